# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Validation
#
# Why believe lifetest, when it disagrees with a publication? This chapter checks it in five ways that do not
# depend on those publications. The test suite adds more: R's `survreg` on thirteen real data sets,
# brute-force integrals for every information matrix, and brute-force grids for posteriors and optimum plans.

# %% jupyter={"source_hidden": true}
import lifetest
import numpy as np
from lifetest.show import (
    BLUE,
    DATA,
    GREEN,
    GUIDE,
    ORANGE,
    Page,
    Simulated,
    audit,
    calibration,
    findings,
    panel,
    percent,
    read_claims,
    with_error,
)
from scipy import stats

page = Page()

# %% [markdown]
# ## Tiny cases, by hand
#
# 1. **Exponential.** Units fail at 1 and 3, and one survives to 4. The mean is estimated by the total time
#    over the failures, $8/2$, and its log has standard error $1/\sqrt 2$.
# 2. **Lognormal.** Units fail at $e$ and $e^3$. The logs have mean 2 and root mean square deviation 1.
# 3. **No failures.** Twenty units of shape 2 survive to 1000. All survive with chance
#    $\exp(-20\,(1000/\eta)^2)$, which is 5% at $\eta = 1000\sqrt{20/\log 20}$.
# 4. **A posterior.** One exponential failure at 1, with a flat prior, makes $1/\theta$ a standard
#    exponential. The median of $\theta$ is $1/\log 2$.
# 5. **A plan.** With a known shape of 2 and 16 failures, the log quantile has standard error $1/8$.
# 6. **A demonstration.** Showing 90% reliability at 90% confidence without a failure takes the least $n$ with
#    $0.9^n \le 0.1$.

# %%
times = lifetest.LifeData.from_times
exponential = lifetest.fit(times([1, 3, 4], failed=[True, True, False]), distribution="exponential", mean=True)
lognormal = lifetest.fit(np.exp([1, 3]), distribution="lognormal")
survivors = lifetest.fit(times([1000], failed=[False], count=[20]), shape=2, known_shape=True, quantile=1 - np.exp(-1))
cases = [
    ("1. mean", 8 / 2, exponential.estimate),
    ("1. standard error", 1 / np.sqrt(2), exponential.se_mu),
    ("2. μ", 2.0, lognormal.mu),
    ("2. σ", 1.0, lognormal.sigma),
    ("3. bound on η", 1000 * np.sqrt(20 / np.log(20)), survivors.lower),
    (
        "4. median",
        1 / np.log(2),
        lifetest.fit([1], distribution="exponential", mean=True, posterior=True).estimate,
    ),
    (
        "5. factor",
        np.exp(1.959963985 / 8),
        lifetest.plan(shape=2, known_shape=True, units=50, stop_failures=16).precision,
    ),
    (
        "6. units",
        np.ceil(np.log(0.1) / np.log(0.9)),
        lifetest.demonstrate(reliability=0.9, at_time=1, stop_time=1, shape=2, level=0.9).units,
    ),
]
assert all(np.isclose(hand, own, rtol=1e-7) for _, hand, own in cases)
page.table(
    "by-hand",
    "By hand and by lifetest. The build fails if they differ.",
    ["Case", "By hand", "lifetest"],
    cases,
    digits=7,
)

# %% [markdown]
# ## Other tools' worked examples
#
# These are kept as a [claims file](reference/stored-files.md), which you can run yourself:
#
# ```sh
# lifetest audit --claims data/claims/other-tools.yml
# ```

# %%
others = audit(read_claims(DATA / "claims" / "other-tools.yml"))
assert not others.surprises, others.surprises
findings.findings_table(
    page, "other-tools", "Worked examples from other tools' documentation.", others.findings, linked=True
)

# %% [markdown]
# ## Coverage
#
# A 95% interval makes two promises. It should lie wholly above the truth in 2.5% of tests, and wholly below it in
# 2.5%. They must be kept separately. If the quantity is a life, an interval that lies above the truth sends out a
# product that is worse than its data sheet, and it is no comfort that the other end was cautious. So this section
# counts each side's misses, among the simulated tests that give an interval at all.
#
# ### Three intervals
#
# **Wald's** interval is the estimate plus or minus 1.96 standard errors. It takes the log-likelihood $\ell$ for a
# parabola, which with few failures it is not.
#
# The **likelihood-ratio** interval follows the real shape. Hold the quantity at a trial value $\psi$, fit everything
# else, and see how far $\ell$ has dropped from its peak at $\hat\psi$. The *signed root*
#
# $$r(\psi) = \operatorname{sign}(\psi - \hat\psi)\sqrt{2\,[\ell(\hat\psi) - \ell(\psi)]}$$
#
# is roughly standard normal at the true value, and the interval holds every $\psi$ with $|r| \le 1.96$. But a few
# failures tend to lie closer together than the lives that they came from. The fitted spread is then too small, and
# $r$ is off centre.
#
# The **calibrated** interval (`--interval calibrated`) uses the best method that the way of stopping allows. It
# tells which that is from the data, so a test in a plan's simulation gets the same interval as its data would in `fit`.
#
# 1. *The test stopped at a failure, or ran to the end.* Shift or stretch all the log lives, and the moment of stopping
#    moves with them. The pattern of the failures, once their location and spread are taken out, therefore has the same
#    distribution whatever the truth. Given that pattern, the error of the estimate has a known distribution too, and
#    its quantiles give the *conditional* interval (Fisher 1934). It is exact with as few as two
#    failures. It equals the posterior interval under priors flat in $\mu$, $\log\sigma$ and any slope, and lifetest
#    computes it that way. The mean of a Weibull or lognormal life does not simply move with the log lives, so its
#    interval is not exact. Below eight failures its lower bound would be too high too often, and lifetest lowers it.
# 2. *The Weibull shape $\beta$ is known.* Then $t^\beta$ is exponential, and twice its total over all units, divided
#    by its mean, is *chi-square* with two degrees of freedom for each failure. That is exact if the test stopped at a
#    failure. If the clock stopped it, the next failure may have been a moment away. The standard remedy gives the
#    lower bound on life two more degrees of freedom, and errs on the safe side.
# 3. *Anything else:* a stop time, inspections, or units of many ages in the field. The clock does not move with the
#    lives, so the first argument fails and no interval is exact. Here lifetest puts $r$ back on centre. The *modified*
#    signed root is $r^* = r + \log(u/r)/r$ (Barndorff-Nielsen 1986), where $u$ is a second measure of the distance
#    from $\hat\psi$ to $\psi$, which allows for the spread having been estimated. The interval holds every $\psi$ with
#    $|r^*| \le 1.96$. [Methods](reference/methods.md) gives the details.
#
# ### How often each misses
#
# Unless a row says otherwise, life is Weibull with shape 2 and scale 1, and the interval is for the B10 life. You can repeat
# any row, or try your own test: `lifetest plan`, with the test's options and `--interval calibrated --level 0.975 --lower-within 1`,
# reports the coverage of the lower bound alone. With `--upper-within 1` in place of the last, it reports that of the upper.

# %%
METHODS = {"wald": "Wald", "likelihood": "Likelihood ratio", "calibrated": "Calibrated"}
SIDES = {"above": "lower_within", "below": "upper_within"}
TESTS = 4000


def misses(question, method, side):
    """The percent of simulated tests whose interval lies wholly on this side of the truth."""
    ask = lifetest.plan_accelerated if "relation" in question else lifetest.plan
    bound = {SIDES[side]: 1, "level": 0.975, "interval": method, "method": "simulate"}
    plan = ask(**{"shape": 2, "scale": 1, "tests": TESTS} | question, **bound)
    return Simulated(100 * (1 - plan.coverage), 100 * plan.coverage_se)


def tabulated(anchor, caption, cases, measure=misses, most=4.5):
    """Show each case's misses by side and method, and return the calibrated interval's, once held to the `most`."""
    rows = [
        [name, side, *(measure(case, method, side) for method in METHODS)]
        for name, case in cases.items()
        for side in SIDES
    ]
    page.table(anchor, f"{caption} Each should be 2.5.", ["Test", "Side", *METHODS.values()], rows)
    rates = [row[-1] for row in rows]
    assert all(rate < most + 3 * se for rate, se in rates)
    return rates


# %% [markdown]
# In the first table the calibrated interval is exact in theory. The build fails if one of its rates is more than four standard
# errors from 2.5%, which checks the quadrature too.

# %%
stressed = {"relation": "linear", "slope": -1, "use_stress": 0, "allocation": ["0.75:10", "1:10"]}
cases = {
    "11 units, to failure 2": {"units": 11, "stop_failures": 2},
    "20 units, to failure 3": {"units": 20, "stop_failures": 3},
    "20 units, to failure 10": {"units": 20, "stop_failures": 10},
    "Lognormal, 30 units, to failure 6, withdrawing 2 at each": {
        "distribution": "lognormal",
        "units": 30,
        "stop_failures": 6,
        "remove": 2,
    },
    "Known shape, 20 units, to failure 3": {"known_shape": True, "units": 20, "stop_failures": 3},
    "Two stresses, 10 units each, to failure 3": stressed | {"stop_failures": 3, "tests": 1000},
}
rates = tabulated("exact-coverage", "Percent of 95% intervals that miss, in tests that stop at a failure.", cases)
assert all(abs(rate - 2.5) < 4 * se for rate, se in rates)

# %%
length = {}
for method in ("likelihood", "calibrated"):
    plan = lifetest.plan(shape=2, units=20, stop_failures=3, interval=method, tests=TESTS)
    length[method] = np.log(plan.median_precision)
page.say(f"""Wald's lower bound is far too often too high, and with few failures so is the likelihood ratio's. The price of an honest
    interval is a longer one. In the test of 20 units that stops at failure 3, the calibrated interval's median length on log time is
    about {length["calibrated"] / length["likelihood"]:.1f} times the likelihood ratio's.""")

# %% [markdown]
# When a clock stops the test, no interval is exact. The aim is that no side should miss in more than 3.5% of tests, and the build
# fails if one exceeds 4.5% by three standard errors. The test suite holds the same line on a grid of over 200 cases, which crosses
# ten kinds of test with five questions and with 2 to 50 failures.

# %%
cases = {
    "45 units, with 15% failing": {"units": 45, "stop_time": 0.4},
    "10 units, with 50% failing": {"units": 10, "stop_time": 0.83},
    "500 units, with 1% failing": {"units": 500, "stop_time": 0.1},
    "The mean life, 7 units, with 90% failing": {"mean": True, "units": 7, "stop_time": 1.52},
    "Loglogistic, 12 units, with 50% failing": {"distribution": "loglogistic", "units": 12, "stop_time": 1},
    "Field data of three ages, 45 units, with 15% failing": {"units": 45, "group": ["0.2:1", "0.4:1", "0.55:1"]},
    "Inspected six times, 10 units, with 20% failing": {"units": 10, "stop_time": 0.48, "inspect_every": 0.08},
    "Two stresses, 10 units each, with 40% failing": stressed | {"stop_time": 0.3},
}
rates = tabulated("clock-coverage", "Percent of 95% intervals that miss, in tests that stop at a time.", cases)

# %% [markdown]
# ### From two failures to fifty
#
# How many failures does each interval need? The figure follows three ways to run a test as the failures grow in number. It asks two
# questions of each: the Weibull B10 life when only 1% of the units fail, and the lognormal B20 life when 20% do. The second is
# awkward on purpose, because an interval for the very quantile at which the clock stops the test depends on little but the count
# of failures.

# %%
FAILURES, GRID_TESTS = (2, 3, 6, 15, 50), 1000
LIVES = {  # the question, the true life, and the share of the units that fail
    "Weibull B10": ({"quantile": 0.1}, stats.weibull_min(2), 0.01),
    "lognormal B20": ({"distribution": "lognormal", "quantile": 0.2}, stats.lognorm(0.5), 0.2),
}

grid = {}
for life, (question, truth, failing) in LIVES.items():
    end = truth.ppf(failing)
    for failures in FAILURES:
        kinds = {
            "Stopped at a failure": {"stop_failures": failures},
            "Stopped at a time": {"stop_time": end},
            "Inspected six times": {"stop_time": end, "inspect_every": end / 6},
        }
        size = {"units": round(failures / failing), "tests": GRID_TESTS}
        for kind, stop in kinds.items():
            grid[kind, life, failures] = question | stop | size

missed = {}
for case, question in grid.items():
    for method in METHODS:
        for side in SIDES:
            missed[*case, method, side] = misses(question, method, side)

# %% jupyter={"source_hidden": true}
panels = []
for kind in kinds:
    axes = panel("Failures, seen or expected", "Percent missed on one side", kind, log="xy")
    for method, colour, dashes in (("wald", ORANGE, "--"), ("likelihood", GREEN, "-.")):
        worst = [max(missed[kind, life, r, method, side].value for life in LIVES for side in SIDES) for r in FAILURES]
        axes.plot(FAILURES, worst, color=colour, linestyle=dashes, label=f"{METHODS[method]}, at its worst")
    for side, marker, nudge in (("above", "^", 0.96), ("below", "v", 1.04)):
        across = [nudge * r for r in FAILURES for life in LIVES]
        up = [max(missed[kind, life, r, "calibrated", side].value, 0.5) for r in FAILURES for life in LIVES]
        axes.plot(across, up, marker, color=BLUE, markersize=5, alpha=0.7, clip_on=False, label=f"Calibrated, {side}")
    axes.axhline(2.5, **GUIDE)
    axes.set(xlim=(1.7, 60), ylim=(0.5, 80), xticks=FAILURES, yticks=(0.5, 1, 2.5, 4.5, 10, 25, 50))
    axes.legend()
    panels.append(axes)
calibrated_rates = {key: rate for key, rate in missed.items() if "calibrated" in key}
typical_error = np.median([rate.se for rate in calibrated_rates.values()])
page.figure(
    "coverage",
    "How often a 95% interval misses on one side; the level line is the promised 2.5%. Each triangle is the calibrated interval "
    f"for one question, from {GRID_TESTS:,} tests, with a standard error of about {typical_error:.1f}. Rates under 0.5 are drawn "
    "at 0.5. The lines are the worst question and side for the other two intervals.",
    *panels,
)

# %%
*case, method, side = max(calibrated_rates, key=calibrated_rates.get)
kind, life, failures = case
again = misses(grid[kind, life, failures] | {"tests": 10_000, "seed": 2}, method, side)
assert again.value < 4.5 + 3 * again.se
page.say(f"""Wald's interval misses too often even with fifty failures. The likelihood ratio's does better, but is far out when a test
    stops at an early failure. The
    calibrated interval's highest rate is for the {life} life, in the test that is {kind.lower()} and expects {failures} failures. The
    highest of many noisy rates is high partly by chance, so we simulate that case again, with fresh random numbers and more tests.
    The interval then lies {side} the truth in {with_error(again, "%")} of them, against the aim of 3.5% at most.""")

# %% [markdown]
# Two things stand in the way when a test expects only two or three failures. One is that failures come in whole
# numbers. If the interval depends mainly on the count, it either covers the truth at five failures or does not, and
# the miss rate jumps by the whole chance of that count. The other is that many such tests give no interval, and the
# rates here leave those out. If 70% of tests have an interval and 2.5% of all tests miss on one side, then 3.6% of
# the intervals do. For the same reasons the other side often misses far less than it may.
#
# All of this assumes that the distribution is the right one. No calibration protects against the wrong one, least of
# all far from the data; [the chapter on robustness](cost-and-robustness.py) shows what that costs.
#
# ### The life of a new unit
#
# The argument for the conditional interval also makes the predictive interval exact, under flat priors, for a test that stops at a
# failure. We fit many Weibull tests that stop when half of the units have failed. For each, the true distribution gives the chance
# that a new unit's life falls in the interval, and the coverage is the average of those chances.

# %%
REPEATS, rng, truth = 150, np.random.default_rng(1), stats.weibull_min(2)
held = {}
for failures in (3, 10):
    lives = np.sort(rng.weibull(2, (REPEATS, 2 * failures)))
    end = lives[:, [failures - 1]]
    data = times(np.minimum(lives, end).ravel(), failed=(lives <= end).ravel())
    fitted = lifetest.fit(data.grouped(np.repeat(np.arange(REPEATS), 2 * failures)), posterior=True)
    fits = [fitted.part(group.name) for group in fitted.groups]
    chances = [truth.cdf(fit.predictive_upper) - truth.cdf(fit.predictive_lower) for fit in fits]
    held[failures] = Simulated.mean(np.array(chances))
assert all(abs(share - 0.95) < 4 * se for share, se in held.values())
page.say(f"""The 95% predictive interval holds the life of a new unit with the chance {percent(held[3])} after 3 failures, and
    {percent(held[10])} after 10.""")

# %% [markdown]
# ### A series system
#
# The life of a [system of failure modes](fit-groups.py) joins several fits. Its interval is the likelihood ratio's even with
# `--interval calibrated`, and with few failures `fit` warns that it may miss too often. Draws from each mode's posterior under flat
# priors do worse, as the test suite confirms: every mode with few failures might have a long early tail, and the draws add up those
# fears. The suite also holds the calibrated ratio of two groups' lives to the line above.

# %%
system = {"system": True, "shape": 4, "competing": "1:2", "tests": 1000}
cases = {
    "Two modes, 12 units, all failing": system | {"units": 12},
    "Two modes, 30 units, with 60% failing": system | {"units": 30, "stop_time": 0.85},
}
rates = tabulated("system-coverage", "Percent of 95% intervals for a system that miss.", cases)

# %% [markdown]
# ### Delayed entry
#
# With [delayed entry](fit-entry.py) no interval is exact unless the shape is known. In each of 1,000 fleets, the units that were
# not seen from new enter at random ages, and every unit is watched for a time of 0.6. The B10 life is about a third.


# %%
def fleets(units, new, ages):
    rng, shape = np.random.default_rng(1), (1000, units)
    entry = (rng.uniform(*ages, shape) * (np.arange(units) >= new)).ravel()
    life = np.sqrt(entry**2 + rng.exponential(size=entry.size))
    data = lifetest.LifeData.from_times(np.minimum(life, entry + 0.6), failed=life < entry + 0.6, entry=entry)
    data = data.grouped(np.arange(entry.size) // units)
    return {method: lifetest.fit(data, interval=method).quantiles(0.1).dropna() for method in METHODS}


def misses_in_fleets(fitted, method, side):
    ends, b10 = fitted[method], np.sqrt(-np.log(0.9))
    share, se = Simulated.share(ends.lower > b10 if side == "above" else ends.upper < b10)
    return Simulated(100 * share, 100 * se)


cases = {
    "10 units, 3 from new": fleets(10, 3, (0.1, 1)),
    "20 units, 10 from new": fleets(20, 10, (0.3, 1)),
    "20 units, none from new": fleets(20, 0, (0.1, 1)),
    "25 units, all older than the B10 life": fleets(25, 0, (0.4, 1.5)),
}
rates = tabulated(
    "entry-coverage", "Percent of 95% intervals that miss, after delayed entry.", cases, misses_in_fleets, most=3
)

# %% [markdown]
# ## Plans
#
# A plan that is 80% sure should reach its target in 80% of real tests. For each plan below we draw new lives, unit by
# unit, stop the test as the plan says, and give the data to `lifetest.fit`. The test suite does the same for fifty
# questions.

# %%
FITS, rng = 120, np.random.default_rng(1)
calibrated, informed = {"interval": "calibrated"}, {"prior": "shape ~ lognormal(mean=2, sd=0.4)"}
QUESTIONS = {
    "No prior, stopped at a time": (calibrated, {"shape": 2, "stop_time": 50, "precision": 1.7}),
    "No prior, stopped when 30% fail": (calibrated, {"shape": 2, "stop_fraction": 0.3, "precision": 1.7}),
    "A prior, stopped at a time": (informed, {"stop_time": 50, "precision": 1.7}),
    "A prior, stopped at failure 3": (informed, {"stop_failures": 3, "precision": 2}),
}


def reaches(plan, analysis, mu, sigma):
    lives = np.sort(np.exp(mu) * rng.weibull(1 / sigma, plan.units))
    end = plan.stop_time or lives[plan.stop_failures - 1]
    if end < lives[0]:
        return False
    found = lifetest.fit(lifetest.LifeData.from_times(np.minimum(lives, end), failed=lives <= end), **analysis)
    return found.upper <= plan.target**2 * found.lower


rows = []
for name, (analysis, question) in QUESTIONS.items():
    plan = lifetest.plan(**analysis, **question, point="40:0.1", assurance=0.8, tests=2000)
    truths = np.transpose(plan.problem.belief.draw(FITS, rng)[:2])
    seen = Simulated.share(np.array([reaches(plan, analysis, *truth) for truth in truths]))
    assert abs(seen.value - plan.probability_met) < 4 * np.hypot(seen.se, plan.probability_met_se)
    rows.append([name, plan.units, Simulated(plan.probability_met, plan.probability_met_se), seen])
page.table(
    "promises",
    f"The share of tests that reach the target: as the plan promised, and in {FITS} fits of new data.",
    ["Plan", "Units", "Promised", "Seen"],
    rows,
)

# %% [markdown]
# ## Posteriors
#
# Draw the truth from the prior, simulate a test, and find the posterior probability below the truth. If the
# posterior is computed correctly, that rank is uniform. As a control that must fail, the second panel
# analyses the same tests with a wrong prior. The test suite checks the predictive interval for a new unit too.

# %%
DRAWS = 2000
on_shape, truth, panels = "shape between 1 and 4", "t0.1 between 20 and 80", []
for title, on_life in (("The right prior", truth), ("Control: a wrong prior", "t0.1 between 35 and 60")):
    plan = lifetest.plan(prior=[on_shape, on_life], planning_prior=truth, units=20, stop_time=50, tests=10)
    ranks = calibration.ranks(plan.problem.model, plan.problem.belief.priors, plan.problem.quantity, plan.design, DRAWS)
    p = calibration.uniformity(ranks)
    assert (p > 0.001) == (on_life == truth)
    axes = panel("Posterior rank of the truth", "Tests", f"{title} ({'p < 0.001' if p < 0.001 else f'p = {p:.2f}'})")
    axes.hist(ranks, bins=10, range=(0, 1), color=BLUE, edgecolor="white")
    for side in (-2, 2):
        axes.axhline(DRAWS / 10 + side * np.sqrt(DRAWS * 0.09), **GUIDE)
    panels.append(axes)
page.figure(
    "calibration",
    "Ranks in simulated Type I tests of 20 units. The lines are two standard errors about uniform; p is from a chi-square test.",
    *panels,
)
