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
from itertools import product

import lifetest
import numpy as np
import pandas as pd
from lifetest.show import (
    BLUE,
    DATA,
    GREEN,
    GUIDE,
    ORANGE,
    Page,
    Simulated,
    audit,
    counted,
    coverage,
    findings,
    panel,
    percent,
    read_claims,
    with_error,
)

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
# Six Weibull tests show how much the choice matters.

# %%
METHODS = {"wald": "Wald", "likelihood": "Likelihood ratio", "calibrated": "Calibrated"}


def in_percent(share):
    return Simulated(100 * share.value, 100 * share.se)


six = {
    "11 units, to failure 2": coverage.weibull_test(11, 4000, failures=2),
    "20 units, to failure 3": coverage.weibull_test(20, 4000, failures=3),
    "20 units, to failure 10": coverage.weibull_test(20, 4000, failures=10),
    "45 units, to a time with 15% failing": coverage.weibull_test(45, 4000, failing=0.15),
    "10 units, to a time with 50% failing": coverage.weibull_test(10, 4000, failing=0.5),
    "500 units, to a time with 1% failing": coverage.weibull_test(500, 4000, failing=0.01),
}
page.table(
    "six-tests",
    "Percent of 95% intervals for the 0.1 quantile that lie wholly above or below the truth, in 4,000 simulated tests. "
    "Each should be 2.5.",
    ["Test", "Side", *METHODS.values()],
    [
        [name, side, *(in_percent(getattr(each, side)) for each in found.values())]
        for name, found in six.items()
        for side in ("above", "below")
    ],
)
three, spring = six["20 units, to failure 3"], six["45 units, to a time with 15% failing"]
page.say(f"""With three failures, Wald's lower bound is too high in {percent(three["wald"].above)} of tests, and the likelihood
    ratio's in {percent(three["likelihood"].above)}. The calibrated bound is too high in {percent(three["calibrated"].above)}.
    An honest interval is a longer one: on log time, its median length there is
    {three["calibrated"].width / three["likelihood"].width:.1f} times the likelihood ratio's. In the test of 45 units, which
    expects about seven failures, it is {spring["calibrated"].width / spring["likelihood"].width:.2f} times.""")

# %% [markdown]
# ### Ten kinds of test
#
# A method can look good on six tests by luck. The grid below crosses ten ways to run a test with five numbers of
# failures and five questions: a Weibull quantile far beyond the data, a lognormal quantile at their edge, a loglogistic
# chance of early failure, a Fréchet median and a Weibull mean. From 1% to 90% of the units fail. The second question is
# awkward on purpose, because an interval for the very quantile at which the test stops depends on little but the count
# of failures.

# %%
TESTS = 1000
grid = {case: coverage.of_case(*case, METHODS, TESTS, seed) for seed, case in enumerate(coverage.CASES)}
rates = pd.DataFrame(
    [
        [*case, coverage.is_exact(*case[:2]), method, side, *in_percent(getattr(found, side)), found.with_interval]
        for case, methods in grid.items()
        for method, found in methods.items()
        for side in ("above", "below")
    ],
    columns=["kind", "question", "failures", "exact", "method", "side", "rate", "se", "with_interval"],
)
calibrated = rates[rates.method == "calibrated"]

# %%
panels = []
for kind in coverage.KINDS:
    axes = panel("Failures, seen or expected", "Percent missed on one side", kind, log="xy")
    worst = rates[rates.kind == kind].groupby(["method", "failures"]).rate.max()
    axes.plot(worst["wald"], color=ORANGE, linestyle="--", label="Wald, worst")
    axes.plot(worst["likelihood"], color=GREEN, linestyle="-.", label="likelihood ratio, worst")
    for side, marker, nudge in (("above", "^", 0.96), ("below", "v", 1.04)):
        own = calibrated[(calibrated.kind == kind) & (calibrated.side == side)]
        look = {"marker": marker, "markersize": 5, "linestyle": "none", "color": BLUE, "alpha": 0.7, "clip_on": False}
        axes.plot(nudge * own.failures, own.rate.clip(0.5), label=f"calibrated, {side}", **look)
    axes.axhline(2.5, **GUIDE)
    axes.set(xlim=(1.7, 60), ylim=(0.5, 80), xticks=coverage.FAILURES, yticks=(0.5, 1, 2.5, 4.5, 10, 25, 50))
    axes.legend()
    panels.append(axes)
page.figure(
    "coverage",
    f"How often a 95% interval misses on one side; the level line is the promised 2.5%. Each triangle is the calibrated "
    f"interval for one question, from {TESTS:,} tests (fewer where the quadrature is slow), with a standard error of about "
    f"{calibrated.se.median():.1f}. Rates under 0.5 are drawn at 0.5. The lines are the worst question and side for the other "
    "two intervals. The loglogistic and Fréchet questions are left out of the second, fourth and sixth panels, to save time.",
    *panels,
)

# %% [markdown]
# ### Where the interval is exact
#
# Every miss rate of an exact interval is 2.5%, so the questions and the numbers of failures can be pooled for a sharper
# check. The build fails if a pooled rate, or any single one, is more than four standard errors from 2.5%. Since the
# theory leaves no room for error, this checks the quadrature too.


# %%
def pooled(rows):
    return Simulated(rows.rate.mean(), np.sqrt((rows.se**2).sum()) / len(rows))


exact = {
    (kind, method, side): pooled(rows)
    for (kind, method, side), rows in rates[rates.exact].groupby(["kind", "method", "side"])
}
assert all(abs(rate.value - 2.5) < 4 * rate.se for (_, method, _), rate in exact.items() if method == "calibrated")
singly = calibrated[calibrated.exact]
assert (abs(singly.rate - 2.5) < 4 * singly.se.clip(lower=singly.groupby("kind").se.transform("median"))).all()
page.table(
    "exact-coverage",
    "Percent missed on each side where the calibrated interval is exact, averaged over the questions and the numbers of failures.",
    ["Test", "Side", *METHODS.values()],
    [
        [kind, side, *(exact[kind, method, side] for method in METHODS)]
        for kind, side in product(coverage.AT_FAILURES, ("above", "below"))
    ],
)

# %% [markdown]
# ### Where it is not
#
# Elsewhere the aim is that no side should miss in more than 3.5% of tests, and the build fails if one exceeds 4.5% by
# three standard errors. Among hundreds of noisy rates, the highest are high partly by chance. So each case with a rate
# over 3.5% is simulated again, with fresh random numbers and more tests, and is judged on that second run.

# %%
AGAIN = 5000
inexact = calibrated[~calibrated.exact]
suspects = inexact[inexact.rate > 3.5]
again = {
    (row.kind, row.question, row.failures, row.side): coverage.of_case(
        row.kind, row.question, row.failures, ["calibrated"], AGAIN, len(grid) + seed
    )["calibrated"]
    for seed, row in enumerate(suspects.itertuples())
}
second = {case: in_percent(getattr(found, case[3])) for case, found in again.items()}
assert all(rate.value < 4.5 + 3 * rate.se for rate in second.values())
short = sorted((case for case in second if second[case].value > 3.5), key=second.get, reverse=True)
over = (rates[~rates.exact].rate > 4.5).groupby(rates.method).sum()
page.say(f"""Of these {len(inexact)} rates, Wald's interval exceeds 4.5% in {over["wald"]} and the likelihood ratio's in
    {over["likelihood"]}. The calibrated interval averages {inexact.rate.mean():.1f}%. It exceeds 3.5% in {len(suspects)} on the
    first run, and in {len(short)} of those on the second.""")
if short:
    page.table(
        "shortfalls",
        f"Where the calibrated interval falls short of the aim of 3.5%, in a second run of {AGAIN:,} tests.",
        ["Test", "Question", "Failures", "Side", "Percent missed", "Tests with an interval"],
        [[*case, second[case], percent(again[case].with_interval)] for case in short],
    )
    near = sum(second[case].value + 2 * second[case].se > 4.5 for case in short)
    page.say(f"""The worst is {with_error(second[short[0]], "%")}. Allowing two standard errors, {counted(near, "rate")} may
        be over 4.5%. On this grid, no test that expects more than {max(case[2] for case in short)} failures falls short.""")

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
# The argument for the conditional interval also makes the predictive interval exact, under flat priors, for a test
# that stops at a failure.

# %%
predicted = {r: coverage.of_prediction(r, 2 * TESTS) for r in (3, 10, 50)}
assert all(abs(share.value - 0.95) < 4 * share.se for share in predicted.values())
shares = ", ".join(f"{percent(share)} with {r} failures" for r, share in predicted.items())
page.say(f"""In Weibull tests that stop when half of the units have failed, the 95% predictive interval holds the life of a
    new unit in {shares}.""")

# %% [markdown]
# ### A ratio of lives, and a series system
#
# [Groups and failure modes](fit-groups.py) bring intervals that join several fits: the ratio of two groups' 0.1 quantiles, and
# the 0.1 quantile of a system of modes. Besides Wald's and the likelihood ratio's, the table has the interval from draws of each
# part's posterior under flat priors. That is what `--posterior` gives, and the calibrated interval of a ratio whose groups
# stopped at a failure. If a clock stopped them, the calibrated ratio joins the groups' own intervals.

# %%
JOINED = {  # the Weibull shapes and scales, the units, and the stop time
    "Ratio: 5 units each, all failing": ([2, 3], [1, 1.6], 5, np.inf),
    "Ratio: 20 units each, about 14 and 5 failing": ([2, 3], [1, 1.6], 20, 1.1),
    "Two modes: 12 units, all failing": ([1, 4], [2, 1], 12, np.inf),
    "Two modes: 30 units, about 18 failing": ([1, 4], [2, 1], 30, 0.85),
    "Two modes: 20 units, about 7 failing": ([1.3, 6.5], [4, 1.25], 20, 1.02),
    "Five like modes: 25 units, all failing": ([2] * 5, [1] * 5, 25, np.inf),
}
rng = np.random.default_rng(1)
joined = {
    (name, side, method): in_percent(Simulated.share(missed))
    for name, design in JOINED.items()
    for method, misses in coverage.of_joined(name.startswith("Ratio"), *design, rng).items()
    for side, missed in zip(("above", "below"), misses, strict=True)
}
JOINING = ("Wald", "Likelihood ratio", "Flat-prior draws", "Own intervals joined")
page.table(
    "joined-coverage",
    "Percent of 95% intervals that lie wholly above or below the truth, in 1,000 simulated tests. Each should be 2.5.",
    ["Test", "Side", *JOINING],
    [
        [name, side, *(joined.get((name, side, each)) for each in JOINING)]
        for name, side in product(JOINED, ("above", "below"))
    ],
)
worst = {
    (ratio, each): max(rate for (name, _, method), rate in joined.items() if (name[0] == "R", method) == (ratio, each))
    for ratio, each in [*product((True, False), JOINING[:3]), (True, JOINING[3])]
}
assert all(worst[case].value < 4.5 + 3 * worst[case].se for case in [(True, JOINING[2]), (True, JOINING[3])])
assert worst[False, JOINING[1]].value < worst[False, JOINING[2]].value
said = {case: with_error(rate, "%") for case, rate in worst.items()}
page.say(f"""For a ratio, the likelihood ratio's worst side misses in {said[True, JOINING[1]]} of tests, that of the draws in
    {said[True, JOINING[2]]}, and that of the joined intervals in {said[True, JOINING[3]]}. For a system the likelihood ratio does better than the draws: {said[False, JOINING[1]]} against {said[False, JOINING[2]]}.
    Every mode with few failures might have a long early tail, and the draws add up those fears. So a system keeps the likelihood
    ratio even with `--interval calibrated`, and with few failures `fit` warns that it may miss too often.""")

# %% [markdown]
# ### Delayed entry
#
# With [delayed entry](fit-entry.py) no interval is exact unless the shape is known. Here life is Weibull with shape 2 and scale 1, so the
# 0.1 quantile is about a third. A late unit enters at a random age, and every unit is watched for the same time.

# %%
ENTERING = {  # the units, those of them seen from new, the range of the others' ages, and the time watched
    "10 units, 3 from new": (10, 3, (0.1, 1), 0.5),
    "20 units, 10 from new": (20, 10, (0.3, 1), 0.6),
    "20 units, none from new": (20, 0, (0.1, 1), 0.6),
    "25 units, all older than the quantile": (25, 0, (0.4, 1.5), 0.6),
}
rng, rows, late = np.random.default_rng(1), [], {}
for name, design in ENTERING.items():
    failures, found = coverage.of_late_entry(*design, TESTS, rng)
    counts = [f"{failures:.0f}", round(TESTS * (1 - found["calibrated"].with_interval))]
    for side in ("above", "below"):
        late |= {(name, side, method): in_percent(getattr(found[method], side)) for method in METHODS}
        rows.append([name, *counts, side, *(late[name, side, each] for each in METHODS)])
page.table(
    "entry-coverage",
    f"Percent of 95% intervals that lie wholly above or below the truth, in {TESTS:,} simulated fleets. Each should be 2.5.",
    ["Fleet", "Mean failures", "No result", "Side", *METHODS.values()],
    rows,
)
worst = {each: max(rate for (_, _, method), rate in late.items() if method == each) for each in METHODS}
assert worst["calibrated"].value < 3 + 3 * worst["calibrated"].se
page.say(f"""On its worst side the calibrated interval misses in {with_error(worst["calibrated"], "%")} of the fleets, the likelihood
    ratio's in {with_error(worst["likelihood"], "%")}, and Wald's in {with_error(worst["wald"], "%")}.""")

# %% [markdown]
# ## Plans
#
# A plan that is 80% sure should reach its target in 80% of real tests. For each plan below we draw new lives, unit by
# unit, stop the test as the plan says, and give the data to `lifetest.fit`. The test suite does the same for a hundred
# questions.

# %%
FITS, rng = 120, np.random.default_rng(1)
known = ["shape ~ lognormal(mean=2, sd=0.4)"]
QUESTIONS = {
    "No prior, stopped at a time": {"shape": 2, "stop_time": 50, "precision": 1.7},
    "No prior, stopped when 30% fail": {"shape": 2, "stop_fraction": 0.3, "precision": 1.7},
    "A prior, stopped at a time": {"prior": known, "stop_time": 50, "precision": 1.7},
    "A prior, stopped at failure 3": {"prior": known, "stop_failures": 3, "precision": 2},
}
rows = []
for name, question in QUESTIONS.items():
    plan = lifetest.plan(
        **question, point="40:0.1", assurance=0.8, tests=2000, interval=None if "prior" in question else "calibrated"
    )
    promised = Simulated(plan.probability_met, plan.probability_met_se)
    seen = Simulated.share(coverage.reached_by_fit(plan, FITS, rng, question.get("prior", ())))
    assert abs(seen.value - promised.value) < 4 * np.hypot(seen.se, promised.se)
    rows.append([name, plan.recommended_units, in_percent(promised), in_percent(seen)])
pooled_rates = [
    Simulated(np.mean([row[i].value for row in rows]), np.hypot.reduce([row[i].se for row in rows]) / len(rows))
    for i in (2, 3)
]
page.table(
    "promises",
    f"Percent of tests that reach the target: as the plan promised, and in {FITS} fits of new data.",
    ["Plan", "Units", "Promised", "Seen"],
    [*rows, ["All four", None, *pooled_rates]],
)

# %% [markdown]
# ## Posteriors
#
# Draw the truth from the prior, simulate a test, and find the posterior probability below the truth. If the
# posterior is computed correctly, that rank is uniform. As a control that must fail, the second panel
# analyses the same tests with a wrong prior.

# %%
DRAWS = 2000
truth = ["shape between 1 and 4", "t0.1 between 20 and 80"]
wrong = ["shape between 1 and 4", "t0.1 between 35 and 60"]
panels = []
for title, priors in (("The right prior", truth), ("Control: a wrong prior", wrong)):
    ranks, p = coverage.posterior_ranks(truth, priors, DRAWS)
    assert (p > 0.001) == (priors is truth)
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
