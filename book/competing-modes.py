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
from lifetest.show import COLOURS, GUIDE, Page, Simulated, add_simulated, curves, number, panel, percent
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
KNOWN = 1e-9
found = {
    (name, p): [units(mode, p, d) for d in (np.inf, prior_sd, KNOWN)]
    for p in (0.1, 0.01)
    for name, mode in MODES.items()
}
cost = {(name, p): sizes[0] - found["None", p][0] for (name, p), sizes in found.items()}
saved = {key: sizes[0] - sizes[1] for key, sizes in found.items()}


def arm(name, p):
    return Z.ppf(p) - 1 - summary(MODES[name])[1]


page.table(
    "won-back",
    "Units for a factor of 1.5, by the formula. The early mode has shape 0.5 and scale 500 hours, and wear-out has shape 4 and "
    "scale 200.",
    ["Life", "Competing mode", "Arm", "Units", "The mode costs", "The prior saves", "A known shape saves"],
    [
        [f"B{100 * p:g}", name, arm(name, p), plain, cost[name, p], saved[name, p], plain - known]
        for (name, p), (plain, _, known) in found.items()
    ],
    places=2,
)


def won_back(name, p):
    return f"{saved[name, p] / cost[name, p]:.0%}"


assert abs(arm("Connector", 0.1)) < abs(arm("None", 0.1)) and saved["Connector", 0.1] < saved["None", 0.1]
assert arm("Wear-out", 0.1) > 0 and saved["Wear-out", 0.1] > saved["None", 0.1]
assert saved["Connector", 0.01] > cost["Connector", 0.01]
page.say(f"""**In Hong et al.'s example the connector costs {cost["Connector", 0.1]} units, and the prior wins back
    {saved["Connector", 0.1]} of them.** That is less than the {saved["None", 0.1]} that it saved with no competing mode. The
    arm explains it. Alone, the test has its pivot beyond the B10 life. The connector pulls the pivot back almost onto it, so
    that the tilt no longer matters. What is missing is breakdowns, and only units can supply those.

    Wear-out goes further, and ends the test before the B10 life is reached. The answer is then an extrapolation, with an arm of
    {arm("Wear-out", 0.1):.2f}. That mode costs {cost["Wear-out", 0.1]} units, and the prior wins back {won_back("Wear-out", 0.1)}.

    For the B1 life the arm is long in every case, and the prior saves more than the connector costs:
    {saved["Connector", 0.01]:,} units against {cost["Connector", 0.01]}. But it would have saved {saved["None", 0.01]} anyway.
    Compare like with like, the prior in both tests, and the connector's cost falls from {cost["Connector", 0.01]} units to
    {found["Connector", 0.01][1] - found["None", 0.01][1]}.""")

# %% jupyter={"source_hidden": true} tags=["remove-input"]
scales = np.geomspace(120, 4000, 25)
ANALYSES = {"no prior": np.inf, "the prior": prior_sd, "shape known": KNOWN}
page.figure(
    "units-against-scale",
    "Units needed as a competing mode of shape 2 comes earlier, from right to left. The gap between the top two curves is what "
    "the prior saves.",
    *(
        curves(
            {name: (scales, [units((2, scale), p, d) for scale in scales]) for name, d in ANALYSES.items()},
            "Scale of the competing mode, hours",
            "Units",
            f"For the B{100 * p:g} life",
            "xy",
        )
        for p in (0.1, 0.01)
    ),
)
useless = optimize.brentq(lambda scale: Z.ppf(0.1) - 1 - summary((2, scale))[1], 120, 4000)
page.say(f"""For the B10 life the three curves touch at a scale of {number(useless, 3)} hours, where the arm is zero.

    So a competing mode takes two things, knowledge of the pivot and knowledge of the tilt, and a prior on the shape gives back
    only the second. That is much when your quantile lies far from the breakdowns that remain, and next to nothing when it
    lies at their pivot. The lowest curve, $n = (z\\sigma/\\log R)^2/P$, is a floor that only more breakdowns can lower.""")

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
# It is a large-sample formula, and the sample that counts is the breakdowns. So we simulate tests of growing size, analyse each as
# a real one would be, and divide the length of their average interval, on the log scale, by the formula's.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
SIZES = {50: 1000, 100: 600, 200: 300, 400: 200, 800: 100}  # units, and tests to simulate
CASES = {"main mode": {}, "with the prior": {"prior": prior}, "system": {"system": True}}


def simulated(size, tests, **more):
    return lifetest.plan(**insulation, competing=connector, units=size, tests=tests, method="simulate", **more)


def ratio(plan):
    formula = np.log(plan.approximate_precision)
    return Simulated(np.log(plan.precision) / formula, plan.precision_se / plan.precision / formula)


ratios = {name: [ratio(simulated(*each, **more)) for each in SIZES.items()] for name, more in CASES.items()}
axes = panel("Units", "Simulated length / formula's", "The formula improves with size", "x")
axes.axhline(1, **GUIDE)
for (name, values), colour, marker, nudge in zip(ratios.items(), COLOURS, "os^", (0.95, 1, 1.05), strict=False):
    add_simulated(axes, nudge * np.array(list(SIZES)), values, name, colour, marker)
page.figure("formula-and-simulation", "Simulation against the formula, with two standard errors either way.", axes)
first, last = (
    max((values[place] for values in ratios.values()), key=lambda each: abs(each.value - 1)) for place in (0, -1)
)
assert abs(last.value - 1) < abs(first.value - 1)
page.say(f"""With {min(SIZES)} units, and some {min(SIZES) * thinned[0]:.0f} breakdowns, the formula is out by as much as
    {percent((abs(first.value - 1), first.se))}. With {max(SIZES)} the largest gap is {percent((abs(last.value - 1), last.se))}.""")

# %% [markdown]
# ### Do the intervals hold?
#
# A short interval is no use if it misses. Without a competing mode, a test that stops at a failure has an exact interval. That is
# lost here, because units leave at times that have nothing to do with the breakdowns. The calibrated interval then corrects the
# likelihood ratio instead, just as `lifetest fit` does on such data. For a system it is the plain likelihood ratio.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
small = 60
LIVES = {
    "Main B10": {},
    "Main B1": {"quantile": 0.01},
    "System B10": {"system": True},
}
plans = {
    (life, interval): simulated(small, 1000, interval=interval, **more)
    for life, more in LIVES.items()
    for interval in ("Wald", "Calibrated")
}
covers = {key: (plan.coverage, plan.coverage_se) for key, plan in plans.items()}
page.table(
    "coverage",
    f"95% intervals from {small} units, in 1,000 simulated tests.",
    ["Life", "Interval", "Coverage, %", "Median factor"],
    [
        [*key, tuple(100 * each for each in covers[key]), (plan.median_precision, plan.median_precision_se)]
        for key, plan in plans.items()
    ],
)
wald, calibrated = (
    max((covers[life, each] for life in LIVES), key=lambda c: abs(c[0] - 0.95)) for each in ("Wald", "Calibrated")
)
assert abs(calibrated[0] - 0.95) < abs(wald[0] - 0.95)
page.say(f"""With about {small * thinned[0]:.0f} breakdowns, the Wald interval's coverage strays as far as {percent(wald)}. The
    calibrated interval is longer, and strays no further than {percent(calibrated)}.
    A competing mode can make a test of many units a small one, so look at the expected failures before you trust the formula.
    If they are few, add `--interval calibrated`.""")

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
free, limited = lifetest.plan(**longer), lifetest.plan(**longer, competing=connector)
page.say(f"""Alone, the units fall from {units(None, d=prior_sd)} to {free.units}. With the connector they go from
    {units(connector, d=prior_sd)} to
    {limited.units}. Only {percent(np.exp(-((stop_time / connector[1]) ** connector[0])))} of connectors last 1,000 hours, so there
    is next to nothing left to watch.""")

# %% [markdown]
# **Exercise 3.** A better connector would last twice as long. A specimen costs 40. How much more could you pay for each, to have
# that connector in the test with the prior?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
before, after = units(connector, d=prior_sd), units((connector[0], 2 * connector[1]), d=prior_sd)
page.say(f"""The test shrinks from {before} units to {after}, so it costs the same at {40 * before / after:.0f} a specimen: up to
    {40 * (before / after - 1):.0f} more. Mending the fixture saves {before - after} units, where the prior saved
    {saved["Connector", 0.1]}.""")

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
page.say(f"""The log of the estimate has a standard deviation of {scatter:.3f} ± {scatter / np.sqrt(2 * 99):.3f}. The formula has
    $s = \\log R/z$ = {np.log(main.precision) / stats.norm.ppf(0.975):.3f}.""")
