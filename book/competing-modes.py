# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # Competing failure modes
#
# You test insulation to learn when it breaks down, but some specimens fail first at a connector. Each of those leaves the
# test before it has told you what you wanted to know. Hong et al. (2014) close by asking how to plan such a test, and
# expect that a prior will add strength to it. This chapter puts two questions to their own example. What does a competing
# mode cost in units? And how much of that does a prior on the shape win back?
#
# It builds on [their chapter](hong.py). [Groups and failure modes](fit-groups.py) shows how the data are analysed afterwards.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
import lifetest
import numpy as np
from lifetest.show import GUIDE, Page, Share, curves, number, percent
from scipy import optimize, stats

page = Page()

# %% [markdown]
# ## The test
#
# The insulation's life is Weibull with a spread $\sigma$ of about 1.2, which earlier work gives with a standard deviation
# of 0.1. We want its B10 life within a factor of 1.5, at 95%. Hong et al. stop when a fifth of the units have failed. A
# competing mode acts by the clock, so we need one: say that a fifth would fail in 1,000 hours, and stop then.
#
# Breakdown is the *main mode*. The connector is our invention, a *competing mode* that is Weibull with shape 2 and scale
# 500 hours. Each unit has a life for each mode, and we see only the shorter, and which it was. We take the two lives as
# independent. No data from such a test can check that, so it has to be argued from the physics.

# %%
sigma, prior_sd, stop_time, precision = 1.2, 0.1, 1000, 1.5
connector = (2, 500)  # shape and scale

Z = stats.gumbel_l  # the standard variable of a Weibull log life
mu = np.log(stop_time) - sigma * Z.ppf(0.2)

# %% [markdown]
# ## What one unit tells you
#
# Let $y$ be log time, and $w = (y - \mu)/\sigma$ its standardized value for the main mode. A unit that is still on test at
# $y$ breaks down in the next short step $dy$ with the chance $h\,dy$, where $h = e^w/\sigma$ is the main mode's *hazard*.
#
# **One step.** That step is the toss of a very lopsided coin. A toss with a small chance $q$ carries the Fisher information
# $(\partial q)^2/q = (\partial \log q)^2\,q$ about a parameter. Here $\log h = w - \log\sigma$, so its derivatives in $\mu$ and
# $\sigma$ are $-1/\sigma$ and $-(1 + w)/\sigma$. The step's information about the two is therefore
#
# $$\frac{1}{\sigma^2} \begin{pmatrix} 1 & 1 + w \\ 1 + w & (1 + w)^2 \end{pmatrix} h\,dy .$$
#
# **The chance of taking it.** The coin is tossed only if the unit is still there. It must have outlasted the main mode, with the
# chance $1 - \Phi(w)$, and the connector, with some chance $S_2(w)$. By independence these multiply. And
# $(1 - \Phi)\,h\,dy$ is $\phi(w)\,dw$, where $\phi$ is the main mode's density.
#
# **All the steps.** Information adds. Up to the standardized stop time $\zeta$, one unit gives $f/\sigma^2$, with
#
# $$f = \int_{-\infty}^{\zeta} \begin{pmatrix} 1 & 1 + w \\ 1 + w & (1 + w)^2 \end{pmatrix} \phi(w)\,S_2(w)\,dw .$$
#
# The competing mode has entered in one place only, as the factor $S_2$. To the main mode it is *random censoring*: a stop time
# that differs from unit to unit. The connector's own parameters need not even be estimated.
#
# The product $\phi\,S_2$ is the density of the breakdowns that you will really see. Call its area $P$, the chance that a unit is
# seen to break down. Call the mean of $w$ among those breakdowns $m$, and its variance $v$. These three numbers are all that
# there is in $f$:
#
# $$f_{11} = P, \qquad \frac{f_{12}}{f_{11}} = 1 + m, \qquad f_{22} - \frac{f_{12}^2}{f_{11}} = P\,v .$$

# %%
edges = np.linspace(-25, Z.ppf(0.2), 5001)
w, dw = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
hours = np.exp(mu + sigma * w)


def seen(mode):
    """The density of the breakdowns that a competing mode leaves to be seen."""
    shape, scale = mode or (1, np.inf)
    return Z.pdf(w) * np.exp(-((hours / scale) ** shape))


def summary(mode):
    """P, m and v."""
    density = seen(mode)
    m = np.average(w, weights=density)
    return density.sum() * dw, m, np.average((w - m) ** 2, weights=density)


# %% [markdown]
# Besides the connector, we shall follow a mode that strikes early in life, and one that wears every unit out long before the
# test is due to end.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
MODES = {"None": None, "Early": (0.5, 500), "Connector": connector, "Wear-out": (4, 200)}
b10 = np.exp(mu + sigma * Z.ppf(0.1))
axes = curves(
    {name.lower(): (hours[hours > 1], seen(mode)[hours > 1]) for name, mode in MODES.items()},
    "Hours",
    "Density of breakdowns, in w",
    "What is left to be seen",
    "x",
)
axes.axvline(b10, label="B10 life", **GUIDE)
axes.legend()
page.figure("seen", "The breakdowns that each competing mode leaves. The area under a curve is P.", axes)
alone, thinned = summary(None), summary(connector)
page.say(f"""The connector does two things. It thins the breakdowns, from {percent(alone[0])} of the units to
    {percent(thinned[0])}. And it takes the late ones most, so that those which remain are earlier: $m$ falls from
    {alone[1]:.2f} to {thinned[1]:.2f}.""")

# %% [markdown]
# ## From information to units
#
# The log of the $p$ quantile is $\mu + z_p\sigma$. With $n$ units, its variance is $c^\top (nf/\sigma^2)^{-1} c$, where
# $c = (1, z_p)$. A prior on $\sigma$ with the standard deviation $d$ adds $1/d^2$ to the lower right entry before the matrix is
# inverted. Invert it by hand, put in the three numbers, and the variance falls into two parts:
#
# $$s^2 = \frac{\sigma^2}{nP} + \frac{(z_p - 1 - m)^2}{nPv/\sigma^2 + 1/d^2} .$$
#
# Think of the fitted line on probability paper as a see-saw, with its pivot at $w = 1 + m$. The first part is the doubt about the
# height of the pivot. It depends on the number of breakdowns, $nP$, and on nothing else. The second is the doubt about the tilt,
# times the square of the arm from the pivot to your quantile. **The prior appears only in the second.** It does nothing for the
# pivot. It steadies the tilt, and that matters only if the arm is long.
#
# The precision factor is $e^{zs}$, with $z = 1.96$, so we raise $n$ until that is 1.5.


# %%
def units(mode, p=0.1, d=np.inf):
    """For the p quantile, if the prior on sigma has the standard deviation d."""
    P, m, v = summary(mode)
    allowed = (np.log(precision) / stats.norm.ppf(0.975)) ** 2

    def variance(n):
        tilt = 1 / (n * P * v / sigma**2 + 1 / d**2)
        return sigma**2 / (n * P) + (Z.ppf(p) - 1 - m) ** 2 * tilt

    return int(np.ceil(optimize.brentq(lambda n: variance(n) - allowed, 1, 1e8)))


print(f"alone:          {units(None)} units, {units(None, d=prior_sd)} with the prior")
print(f"with connector: {units(connector)} units, {units(connector, d=prior_sd)} with the prior")

# %% [markdown]
# The library gets there by its general route, for any of its distributions of log time and for several modes. The build checks
# that the two agree.

# %%
insulation = {"sigma": sigma, "point": "1000:0.2", "stop_time": stop_time}
prior = f"sigma ~ gamma(mean={sigma}, sd={prior_sd})"
asked = insulation | {"competing": connector, "precision": precision}
assert lifetest.plan(**asked, tests=10).units == units(connector)
assert lifetest.plan(**asked, tests=10, prior=prior).units == units(connector, d=prior_sd)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
main = page.answer(lifetest.plan, **asked, time_unit="hours", tests=200)

# %% [markdown]
# ## What the prior wins back
#
# The *cost* of a mode is the units that it adds to a test without a prior. The table sets beside it the units that the prior then
# saves, and those that a shape known exactly would save, which no prior on the shape can better.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
rows = {}
for p in (0.1, 0.01):
    for name, mode in MODES.items():
        plain, helped, known = (units(mode, p, d) for d in (np.inf, prior_sd, 1e-9))
        arm = Z.ppf(p) - 1 - summary(mode)[1]
        rows[f"B{100 * p:g}", name] = arm, plain, plain - units(None, p), plain - helped, plain - known
page.table(
    "won-back",
    "Units for a factor of 1.5, by the formula. The early mode has shape 0.5 and scale 500 hours, and wear-out has shape 4 and "
    "scale 200.",
    ["Life", "Competing mode", "Arm", "Units", "The mode costs", "The prior saves", "A known shape saves"],
    [[*case, *row] for case, row in rows.items()],
    places=2,
)
_, _, cost, saved, _ = rows["B10", "Connector"]
assert saved < rows["B10", "None"][3] < rows["B10", "Wear-out"][3]
page.say(f"**In Hong et al.'s example the connector costs {cost} units, and the prior wins back {saved} of them.**")

# %% [markdown]
# That is less than the prior saved with no competing mode, and the arm explains it. Alone, the test has its pivot beyond the B10
# life. The connector pulls the pivot back almost onto it, so that the tilt no longer matters. What is missing is breakdowns, and
# only units can supply those. Wear-out goes further, and ends the test before the B10 life is reached. The answer is then an
# extrapolation with a long arm, and the prior helps again. For the B1 life the arm is long in every case.
#
# The figure moves the connector's life through a wide range, so that you can watch the arm shrink to nothing and grow again.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
scales = np.geomspace(120, 4000, 25)
ANALYSES = {"no prior": np.inf, "the prior": prior_sd, "shape known": 1e-9}
panels = []
for p in (0.1, 0.01):
    needed = {name: (scales, [units((2, scale), p, d) for scale in scales]) for name, d in ANALYSES.items()}
    panels.append(curves(needed, "Scale of the competing mode, hours", "Units", f"For the B{100 * p:g} life", "xy"))
page.figure(
    "units-against-scale",
    "Units needed as a competing mode of shape 2 comes earlier, from right to left. The gap between the top two curves is what "
    "the prior saves.",
    *panels,
)
no_arm = optimize.brentq(lambda scale: Z.ppf(0.1) - 1 - summary((2, scale))[1], 120, 4000)
page.say(f"For the B10 life the three curves touch at a scale of {number(no_arm, 3)} hours, where the arm is zero.")

# %% [markdown]
# So a competing mode takes two things, knowledge of the pivot and knowledge of the tilt, and a prior on the shape gives back only
# the second. Even a known shape leaves the lowest curve, $n = (z\sigma/\log R)^2/P$, a floor that only more breakdowns can lower.

# %% [markdown]
# ## The whole product
#
# A customer does not care which mode it was. The product is a *series system*, and its B10 life is the $y$ at which the modes'
# cumulative hazards $H_k(y) = e^{w_k}$ add up to $-\log 0.9$. Move $\mu_k$ a little, and that $y$ moves by the share
# $a_k = h_k / \sum_j h_j$ of the hazard that mode $k$ has there. Move $\sigma_k$, and it moves by $a_k w_k$.
#
# Now every mode's parameters must be estimated. The likelihood is a product with a factor for each mode, so in a large test their
# estimates are independent, and their variances add:
#
# $$s^2 = \sum_k a_k^2\,s_k^2 .$$
#
# Here $s_k^2$ is the two-part variance above, for mode $k$ with the others as its censoring, and with $w_k$ in the place of $z_p$.
# `--system` plans for this.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
whole = page.answer(lifetest.plan, brief=True, **asked, system=True, time_unit="hours", interval="wald", tests=1000)
helped = lifetest.plan(**asked, system=True, prior=prior, tests=10)
assert whole.units < main.units
page.say(f"""The system needs {whole.units} units where the main mode needed {main.units}. A failed connector is now
    information and no longer a loss, and connectors' lives scatter less than the insulation's. With the prior on the
    insulation's shape, the formula asks for {helped.units}.""")

# %% [markdown]
# ## Does the formula hold?
#
# It is a large-sample formula, and the sample that counts is the breakdowns. A competing mode can make a test of many units a small
# one, so we simulate tests of three sizes. No interval is exact here, because units leave at times that have nothing to do with the
# breakdowns. The calibrated interval corrects the likelihood ratio instead, just as `lifetest fit` does on such data.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
rows = []
for size in (60, 200, 800):
    for interval in ("Wald", "Calibrated"):
        plan = lifetest.plan(**asked, units=size, interval=interval, method="simulate", tests=60_000 // size)
        simulated = (plan.median_precision, plan.median_precision_se), Share(plan.coverage, plan.coverage_se)
        rows.append([size, round(plan.failures), interval, plan.approximate_precision, *simulated])
page.table(
    "coverage",
    "The factor and the coverage of 95% intervals for the main mode's B10 life.",
    ["Units", "Breakdowns", "Interval", "Factor by formula", "Median factor, simulated", "Coverage"],
    rows,
    digits=3,
)

# %% [markdown]
# With many breakdowns the three factors agree. With few, the interval that holds its level is longer than the formula says, so look at
# the expected failures before you trust it. That is why a plan's advice rests on the calibrated interval.
#
# The next table puts two other questions to the smallest of those tests: the main mode's B1 life, which lies far from the breakdowns,
# and the B10 life of the whole product. For a system, the calibrated interval is the plain likelihood ratio's.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
small = insulation | {"competing": connector, "units": 60, "method": "simulate", "tests": 600}
LIVES = {"Main mode's B1": {"quantile": 0.01}, "System's B10": {"system": True}}
rows, covers = [], {}
for life, question in LIVES.items():
    for interval in ("Wald", "Calibrated"):
        plan = lifetest.plan(**small, **question, interval=interval)
        covers[life, interval] = plan.coverage, plan.coverage_se
        rows.append([life, interval, (plan.median_precision, plan.median_precision_se), Share(*covers[life, interval])])
page.table(
    "other-coverage",
    f"The factor and the coverage of 95% intervals from {small['units']} units, in {small['tests']} simulated tests.",
    ["Life", "Interval", "Median factor, simulated", "Coverage"],
    rows,
)
page.say(f"""For the B1 life, Wald's interval holds the truth in only {percent(covers["Main mode's B1", "Wald"])} of tests, and the
    calibrated one in {percent(covers["Main mode's B1", "Calibrated"])}. The system's life rests on the failures of both modes, which
    are many more, so there the two intervals differ little.""")

# %% [markdown]
# ## With other options
#
# Repeat `--competing SHAPE:SCALE` for up to seven modes. The shape is $1/\sigma$ for every distribution, as it is in `--shape`.
#
# Planning values and priors are the main mode's, and the other modes are fixed. `--robustness` also halves and doubles their lives.
#
# Targets, `--assurance`, `--solve`, `--group` and the other costs work as usual. Inspections, `--remove`, `--replacement`, `--after`
# and the distributions on the time scale are refused, each with its reason. [Methods](reference/methods.md) says which failures
# count towards a stop, and what becomes of a mode that never fails.
#
# ## Exercises
#
# **Exercise 1.** Let the competing mode have the insulation's own shape, and a scale of 500 hours. Find $P$ with a pencil, and check it.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
main_hazard, other_hazard = -np.log(0.8), (stop_time / 500) ** (1 / sigma)
share = main_hazard / (main_hazard + other_hazard)
by_hand = share * (1 - np.exp(-main_hazard - other_hazard))
assert np.isclose(by_hand, summary((1 / sigma, 500))[0])
page.say(f"""With equal shapes the hazards are in proportion at every age, so each failure is a breakdown with the same chance,
    $H_1/(H_1 + H_2)$ = {share:.3f}. A unit fails in some way with the chance $1 - e^{{-H_1 - H_2}}$, where both cumulative hazards
    are taken at the stop time. The product is $P$ = {by_hand:.4f}, as the integral has it.""")

# %% [markdown]
# **Exercise 2.** With the prior and no competing mode, running for 2,000 hours saves units. Does that work with the connector?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
longer = insulation | {"stop_time": 2000, "precision": precision, "prior": prior, "tests": 10}
free = lifetest.plan(**longer)
limited = lifetest.plan(**longer, competing=connector)
lasting = stats.weibull_min.sf(stop_time, connector[0], scale=connector[1])
page.say(f"""It does not. Alone, the units fall from {units(None, d=prior_sd)} to {free.units}. With the connector they go from
    {units(connector, d=prior_sd)} to {limited.units}. Only {percent(lasting)} of connectors last {stop_time:,} hours, so there is next
    to nothing left to watch.""")

# %% [markdown]
# **Exercise 3.** A better connector would last twice as long. A specimen costs 40. How much more could you pay for each, to have
# that connector in the test with the prior?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
before, after = units(connector, d=prior_sd), units((connector[0], 2 * connector[1]), d=prior_sd)
page.say(f"""The test shrinks from {before} units to {after}, so it costs the same at {40 * before / after:.0f} a specimen: up to
    {40 * (before / after - 1):.0f} more. Mending the fixture saves {before - after} units, where the prior saved
    {saved}.""")

# %% [markdown]
# **Exercise 4.** Check the formula without the planner. Draw both lives of every unit in the planned test, keep the shorter, fit the
# main mode, and see how its estimate scatters over 100 tests.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
rng, errors = np.random.default_rng(1), []
for _ in range(100):
    breakdown = np.exp(mu) * rng.weibull(1 / sigma, main.units)
    leaves = np.minimum(connector[1] * rng.weibull(connector[0], main.units), stop_time)
    data = lifetest.LifeData.from_times(np.minimum(breakdown, leaves), failed=breakdown < leaves)
    errors.append(np.log(lifetest.fit(data, interval="wald").estimate / b10))
scatter = np.std(errors, ddof=1)
scatter_se = scatter / np.sqrt(2 * (len(errors) - 1))
by_formula = np.log(precision) / stats.norm.ppf(0.975)
page.say(f"""The log of the estimate has a standard deviation of {scatter:.3f} ± {scatter_se:.3f}. The test was sized to make it
    $s = \\log R/z$ = {by_formula:.3f}.""")
