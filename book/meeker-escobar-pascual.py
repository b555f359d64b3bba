# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching", "results"]
# # Meeker, Escobar and Pascual: planning values

# %% tags=["parameters"]
product = "metal spring"  # what is tested, as the chapter should call it
time_unit = "thousand cycles"  # the unit of time, in the plural
distribution = "weibull"  # the life distribution
shape = 2  # the shape, 1/sigma
sigma = None  # the spread of log life, in place of the shape
point = "40:0.1"  # a fraction failed by a time, or two of them in place of a shape
stop_time = 50  # stop at this time (Type I)
short_stop_time = 30  # a shorter test to compare; it follows a stop_time that passes it
long_stop_time = 120  # a longer test to compare; it follows a stop_time that passes it
units = None  # the units of the simulated tests, if not the formula's
large_units = None  # those of the larger test, if not four times as many
quantile = 0.1  # the life by which this fraction fails (0.1 unless another quantity is chosen)
precision = 1.5  # the factor sqrt(upper/lower) of the interval, or of its odds; it seldom reaches as far up as down
level = 0.95  # the confidence or credibility
exponential_mean = 1000  # the planning mean of the exponential example
exponential_stop_time = 500  # the stop time of the exponential example
tests = 50000  # tests to simulate for each plan
seed = 1  # the seed of the random numbers

# %% jupyter={"source_hidden": true} tags=["hide-input", "results"]
import lifetest
import numpy as np
import pandas as pd
from lifetest.show import Lesson, Share, command_line, fit_for, number, percent, shown
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers.common import share
from lifetest_papers.location_scale import SEV, information

page = Lesson("meeker-escobar-pascual", globals())
distribution = page.checked("distribution")

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.opening()

# %% [markdown]
# How much a test reveals depends on how many units fail, and that depends on the very life that it is meant to find. So
# you guess a life distribution, work out what a test would show if the guess were true, and choose one that shows enough.
#
# This chapter follows W. Q. Meeker, L. A. Escobar and F. G. Pascual (2021), *Statistical Methods for Reliability Data*,
# second edition, Wiley, chapter 13, “Planning Life Tests for Estimation”. We work from the authors' slides of 24 May 2021.
# They number no equations, so the numbers here are ours. Our copy has no pictures, so the figures are rebuilt from the slides'
# titles. There is no prior in this method, which makes it the baseline for the four sources that follow.
#
# The inputs are in the first cell of the notebook. In Jupyter, change one, run that cell, and run an exhibit's cell again.
# The exhibit follows, or asks you to run the cells above it first. `page.exhibit` shows a DataFrame or a matplotlib figure of your own in the same way.
#
# In the slides' example, a metal spring is thought to have Weibull life with a shape of 2, and a tenth should fail by 40
# thousand cycles. The test can run to 50 thousand, and is to estimate the life by which a tenth fail.

# %% tags=["results"]
steepness, (by_time, failed) = page.checked("shape", "point")  # which may follow from sigma, or from two points
guess = meeker.Guess(distribution, steepness, by_time, failed)
stop_times = page.checked("short_stop_time", "stop_time", "long_stop_time")

line = meeker.planning_values(guess, stop_time, quantile)
page.exhibit(line, stop_times=stop_times)

# %% [markdown]
# ## The guess
#
# The model is that of the [primer](primer.py),
#
# $$\log T = \mu + \sigma Z, \tag{1}$$
#
# for any standard variable $Z$, with the distribution function $\Phi$ and the density $\phi$. A smallest extreme value $Z$ gives
# Weibull life with the shape $1/\sigma$, a normal one lognormal life, and a logistic one loglogistic life. The test is to estimate
# the quantile $t_p$. With $\Phi(z_p) = p$,
#
# $$\log t_p = \mu + z_p\,\sigma. \tag{2}$$
#
# Guesses of $\mu$ and $\sigma$ are called *planning values*. They serve only to choose the test, and play no part in analysing
# it. Few engineers can guess $\mu$, but many can name a shape and one point on the distribution, which (2) turns into $\mu$.
#
# The test starts $n$ units together and stops at the time $t_c$ (Type I censoring). On the scale of $Z$ it stops at $\zeta$, and
# the fraction expected to fail is $p_c$:
#
# $$\zeta = \frac{\log t_c - \mu}{\sigma}, \qquad p_c = \Phi(\zeta). \tag{3}$$

# %%
Z = guess.Z
p_c = guess.failing(stop_time)  # (3)
print(f"mu = {guess.mu:.4g}, sigma = {guess.sigma:.4g}, p_c = {p_c:.4g}")  # mu by (2)

# %% [markdown]
# ## From a precision to a sample size
#
# The primer shows that in a large test the estimate of $\log t_p$ is nearly normal, with the variance
#
# $$\operatorname{Var}(\log \hat t_p) \approx \frac{\sigma^2}{n}\,V. \tag{4}$$
#
# The *variance factor* $V$ is 1 for the mean of a complete normal sample. It allows for everything by which a life test
# differs: the quantile, the distribution and the censoring. The Wald interval then has the precision factor
#
# $$R = \exp\!\Big(z\,\sigma\sqrt{V/n}\Big), \tag{5}$$
#
# where $z$ is 1.96 at 95%. Set this equal to a target $R_T$, and solve for $n$. That is the slides' main formula:
#
# $$n = \frac{z^2\,\sigma^2\,V}{(\log R_T)^2}. \tag{6}$$
#
# ## Where the variance factor comes from
#
# The slides take $V$ from tables, and the primer finds it for Weibull life. Here we find it for any $Z$. Let $r$ units fail,
# at the standardized times $w_i = (\log t_i - \mu)/\sigma$. The log-likelihood is
#
# $$\begin{aligned} \ell(\mu, \sigma) = {} & \sum_{i=1}^{r} \big[\log\phi(w_i) - \log\sigma\big] \\ & + (n - r)\log\big[1 - \Phi(\zeta)\big]. \end{aligned} \tag{7}$$
#
# The Fisher information is the mean curvature of (7). We borrow the theorem that it is also the mean of the squares and
# products of the first derivatives, which are called the *score* and are easier to find.
#
# So differentiate one unit's term. Both $w$ and $\zeta$ change with $\mu$ at the rate $-1/\sigma$, and with $\sigma$ at the rates
# $-w/\sigma$ and $-\zeta/\sigma$. Write $\psi = \phi'/\phi$ for the slope of $\log\phi$. The slope of $\log[1 - \Phi(\zeta)]$ is $-h$, where
# $h = \phi(\zeta)/(1 - p_c)$ is the *hazard*, the rate at which survivors are failing when the test stops. By the chain rule the
# score, with the derivative in $\mu$ above that in $\sigma$, is $u(w)/\sigma$ for a failure and $u_c/\sigma$ for a survivor, where
#
# $$\begin{aligned} u(w) &= -\begin{pmatrix} \psi(w) \\ 1 + w\,\psi(w) \end{pmatrix}, \\ u_c &= \begin{pmatrix} h \\ \zeta h \end{pmatrix}. \end{aligned}$$
#
# The 1 comes from a failure's $-\log\sigma$. Now average the squares and products over the two things that can happen
# to a unit. It fails at some $w$ below $\zeta$, with density $\phi(w)$, or it survives, with probability $1 - p_c$:
#
# $$\begin{aligned} f = {} & \int_{-\infty}^{\zeta} u(w)\,u(w)^\top \phi(w)\,dw \\ & + (1 - p_c)\,u_c\,u_c^\top. \end{aligned} \tag{8}$$
#
# So $f$ is a symmetric 2 × 2 matrix. Its element $f_{11}$ belongs to $\mu$,
# $f_{22}$ to $\sigma$, and $f_{12}$ links the two. One unit has the information $f/\sigma^2$, and information from
# independent units adds, so $I = nf/\sigma^2$. The covariance matrix of $\hat\mu$ and $\hat\sigma$ is therefore
# $\sigma^2/n$ times
#
# $$\begin{aligned} f^{-1} &= \begin{pmatrix} V_\mu & V_{\mu\sigma} \\ V_{\mu\sigma} & V_\sigma \end{pmatrix} \\ &= \frac{1}{\Delta}\begin{pmatrix} f_{22} & -f_{12} \\ -f_{12} & f_{11} \end{pmatrix}, \end{aligned} \tag{9}$$
#
# where $\Delta = f_{11}f_{22} - f_{12}^2$.
#
# For a given $Z$, (8) depends on $p_c$ alone: two tests in which the same fraction fails have the same $f$, whether they last
# minutes or years. By (2) and the primer's delta method,
#
# $$V = V_\mu + z_p^2\,V_\sigma + 2z_p\,V_{\mu\sigma}. \tag{10}$$
#
# The code follows the equations one by one. All that it needs to know of a distribution, beyond what SciPy has, is
# $\psi$. For Weibull life, $\log\phi(w) = w - e^w$, and so $\psi(w) = 1 - e^w$.

# %%
page.source(information, meeker.covariance_factors, meeker.variance_factor, meeker.sample_size)

# %%
f = information(p_c, Z)  # (8)
V = meeker.variance_factor(f, quantile, Z)  # (9) and (10)
n = meeker.sample_size(guess.sigma, V, precision, level)  # (6)
print(f"f11 = {f[0, 0]:.4g}, f12 = {f[0, 1]:.4g}, f22 = {f[1, 1]:.4g}")
print(f"V = {V:.4g}, n = {n:.2f}")
assert np.isclose(V, lifetest.variance_factor(distribution, p_c, quantile))  # the library's, by another integral

# %% jupyter={"source_hidden": true} tags=["remove-input"]
same_plan = page.published("distribution", "shape", "point", "stop_time", "quantile", "precision", "level")
if same_plan:
    page.say(f"""The slides state no target for the spring. We infer a factor of {precision:g} at {percent(level)}, which is that of
        their other example, and leads to the {np.ceil(n):.0f} units that they go on to simulate.""")

# %% [markdown]
# ## What makes a test expensive
#
# Two things set the size in (6). One is your demand, through $R_T$ and the level. Halving $\log R_T$ takes four times the
# units, so ask what decision depends on the estimate before you choose a target.

# %% tags=["results"]
tool = meeker.sample_size_tool(guess, stop_time, quantile, precision, level)
page.exhibit(tool)

# %% [markdown]
# The other is the length of the test, which acts through $V$. Its effect is easier to see after a little
# algebra of our own. By (9), $V_{\mu\sigma} = -V_\sigma f_{12}/f_{11}$. Put that into (10), and complete the square in
# $z_p$. What is left over is $V_\mu - V_\sigma f_{12}^2/f_{11}^2$, which by (9) is $1/f_{11}$:
#
# $$V = \frac{1}{f_{11}} + V_\sigma\Big(z_p - \frac{f_{12}}{f_{11}}\Big)^2. \tag{11}$$
#
# The first term is all the variance that there would be if $\sigma$ were known. The second comes from estimating the slope of
# the line on probability paper. It is zero at $z_p = f_{12}/f_{11}$, and grows with the square of your quantile's distance from there.

# %% tags=["results"]
by_quantile = meeker.factors_by_quantile(guess, stop_time, quantile)
page.exhibit(by_quantile)

# %% [markdown]
# Each curve is lowest at the quantile that such a test estimates best, which is near the fraction that fails. The slides'
# words leave open which of the two runs along the axis. We follow the R code for the book's first edition (`quantile.var.fact.R` in
# the package SMRD), and Hong et al.'s description. To choose the length of a test, it is handier to turn the figure round.

# %% tags=["results"]
by_fraction = meeker.variance_factors(guess, stop_time, quantile)
page.exhibit(by_fraction)

# %%
page.say(f"""A test that stops well short of its quantile has a very large variance factor, and each further failure lowers it.
    So the slides advise running a test past the quantile where possible. In ours, {percent(round(p_c, 9))} fail, and the
    best-estimated quantile is {Z.cdf(f[0, 1] / f[0, 0]):.2g}. The first term of (11) is {number(1 / f[0, 0])}, and the unknown slope
    adds {number(V - 1 / f[0, 0], 3)}.""")

# %% [markdown]
# ## What the test would really give
#
# A real test takes its standard error from the observed information, so its factor $\hat R$ depends on how many units
# happened to fail, and when. The slides warn that a test sized by (6) misses its target about half of the time, even when
# the guess is right. They therefore simulate four plans: the planned test, a shorter and a longer one, and the shorter
# one with more units.

# %% tags=["results"]
V = meeker.factor_at(distribution, guess.failing(stop_time), quantile)
needed = int(np.ceil(meeker.sample_size(guess.sigma, V, precision, level)))
small = units or max(needed, 3)  # fewer would leave nothing to judge a line by
large = large_units or 4 * small
plans = [(small, each) for each in stop_times] + [(large, stop_times[0])]
fit = fit_for(guess)  # meeker.weibull_fit, or for another distribution the library's

# %% [markdown]
# <details class="aside"><summary>Two simulated tests of each plan</summary>

# %% tags=["results"]
singles = meeker.single_tests(guess, plans, quantile, seed=seed, fit=fit)
page.exhibit(singles, stop_times=stop_times)

# %% [markdown]
# </details>
#
# ### More time, or more units?
#
# Many fits drawn together show how far to trust any one of them.

# %% tags=["results"]
bundles = meeker.summaries(guess, plans, quantile, seed=seed, fit=fit, level=level)
page.exhibit(bundles, stop_times=stop_times)

# %% [markdown]
# Read each panel along its horizontal line. The width of the bundle there is the uncertainty in the quantile
# that we want, and its width at any other height is the uncertainty in another. Tests without a failure draw no line, so
# a sparse bundle is a bad sign.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
spring = same_plan and page.published("short_stop_time", "long_stop_time", "tests", "units", "large_units")
if spring:
    page.say("""In the short test, two or three failures cannot fix a slope. The planned test's bundle is narrowest close to our
        quantile, as (11) says. The long test narrows it for the later quantiles, but hardly for ours.""")

# %% [markdown]
# To put numbers on this, simulate each plan many times and average the factors $\hat R$. The slides use the
# *geometric mean*, which averages $\log\hat R$ and then takes the antilog. That suits a factor, since a test with one or two
# failures can have an enormous one, which would swamp an ordinary mean. They leave out the tests without a failure, which
# have no factor. These two functions run the tests, all at once; `fit` finds the estimates and the observed $V$.

# %%
page.source(meeker.failure_times, meeker.simulated_tests)

# %% tags=["results"]
runs = {small: tests, large: tests // 4}
trade_off = meeker.trade_off(guess, runs, stop_times, quantile, precision, level, seed, fit)
page.exhibit(trade_off)

# %%
outcomes = [
    meeker.judged(guess, size, end, runs[size], quantile, precision, level, seed, fit)
    for size in (small, large)
    for end in stop_times
]
short, planned, long, short_large, *_ = outcomes

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if spring:
    page.say(f"""Going from {short.stop_time:g} to {stop_time:g} thousand cycles brings the factor from {shown(short.factor)} down to
        {shown(planned.factor)}. Going on to {long.stop_time:g} gives four times the failures, yet only reaches
        {shown(long.factor)}, for the late failures say little about an early quantile. And if time is short, units can
        stand in for it: {short_large.units} units stopped at {short.stop_time:g} give {shown(short_large.factor)}. Which plan is best
        depends on what units and time cost you. The slides leave the last two plans of the larger test out.""")
else:
    page.say(f"""The planned test of {planned.units:,} units has a simulated factor of {shown(planned.factor)}, against the target of
        {precision:g}. Read down the table for what more time buys, and across it for what more units buy.""")

# %% [markdown]
# ### What the average hides
#
# An average over the tests that gave an answer is silent about those that did not, and about how much the rest vary. The
# next table is ours. It sets the formula's factor (5) beside the simulated one, and counts *all* tests in its last two
# columns. A test is on target if it has an interval, and its factor is within the target.

# %%
rows = {
    (each.units, each.stop_time): {
        "Factor by formula": each.formula,
        "Simulated factor": each.factor,
        "No failure": Share(each.probability_no_failure),
        "On target": Share(1 - each.missed.value, each.missed.se),
    }
    for each in outcomes
}
against = pd.DataFrame.from_dict(rows, orient="index").rename_axis(["Units", "Stop time"])
page.frame(
    "against-formula",
    f"The formula against the simulation, for the Wald interval and a target of {precision:g}.",
    against,
)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if spring:
    page.say(f"""The formula is good where failures are many, and too hopeful where they are few. For the short test it
        promises {short.formula:.2f}, and the simulation gives {shown(short.factor)}. Tests with a single failure make that
        gap: without them the figure is {shown(short.factor_from_two_failures)}.""")
if (empty := max(each.probability_no_failure for each in outcomes)) > 0.2:
    page.say(f"""Take care with the simulated factors here. In the worst plan {percent(empty)} of the tests have no failure.
        An average covers only tests that have one, and those saw more failures than they should expect. Such a plan can seem to
        beat one with more units or more time. Judge it by the last column; Exercise 4 shows why.""")

# %% [markdown]
# A narrow interval is worth having only if it is in the right place. In a simulation we know the truth, so we can count
# how often the interval lies wholly below it, and how often wholly above. `share` gives such a share with its
# standard error.

# %%
truth, rows = guess.quantile(quantile), {}
for size, end in plans:
    intervals = meeker.simulated_tests(guess, size, end, 2000, quantile, level, seed, fit).dropna()
    rows[size, end] = {
        "Tests with an interval": len(intervals),
        "Wholly below": Share(*share(intervals.upper < truth)) if len(intervals) else None,
        "Wholly above": Share(*share(intervals.lower > truth)) if len(intervals) else None,
    }
misses = pd.DataFrame.from_dict(rows, orient="index").rename_axis(["Units", "Stop time"])
caption = f"How often the Wald interval misses the true quantile. Each side should be {percent((1 - level) / 2)}."
page.frame("misses", caption, misses)

# %% [markdown]
# An interval that lies wholly above the truth is the dangerous kind, for it promises a life that the product does
# not have. Where a share is well above what it should be, the factors in the earlier tables make that plan look more
# precise than it is.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if spring:
    _, too_low, too_high = misses.iloc[1]
    page.say(f"""In the planned test {percent(too_high)} of the intervals are too high, and {percent(too_low)} too low. The Wald
        interval is symmetric on the logarithmic scale, and the uncertainty in a quantile is not. An interval that holds its level
        on both sides, which we call *calibrated*, is longer. The advice at the head of the chapter comes from the same simulation
        with that interval, and so asks for more units than the formula does.""")

# %% [markdown]
# ## The slides' other results
#
# <details class="aside"><summary>An example by hand: exponential life</summary>
#
# The slides' second example needs no integral. Exponential life is Weibull life with the shape known to be 1, so it has
# a single parameter, the mean $\theta$. A failure at time $t$ has the density $e^{-t/\theta}/\theta$, and a unit survives
# the test with probability $e^{-t_c/\theta}$. Add up the running times of all the units, failed or not, and call the sum
# $S$, the *total time on test*. The log-likelihood is
#
# $$\ell(\theta) = -r\log\theta - S/\theta,$$
#
# which is greatest at $\hat\theta = S/r$. Its second derivative, with the sign changed, is $2S/\theta^3 - r/\theta^2$.
# On average $r$ is $np_c$, where $p_c = 1 - e^{-t_c/\theta}$. A unit is still running at time $t$ with probability
# $e^{-t/\theta}$, so its average running time is the integral of that from 0 to $t_c$, which is $\theta p_c$. On average,
# then, $S$ is $n\theta p_c$. Hence the information is
# $np_c/\theta^2$, and the variance of $\hat\theta$ is about $\theta^2/(np_c)$.
#
# We want the variance of $\log\hat\theta$. The derivative of $\log\theta$ is $1/\theta$, so the delta method divides the
# variance by $\theta^2$, which leaves $1/(np_c)$. Compare that with (4), where $\sigma = 1$:
#
# $$V = \frac{1}{p_c} = \frac{1}{1 - \exp(-t_c/\theta)}. \tag{12}$$

# %%
page.source(meeker.exponential_variance_factor)

# %% [markdown]
# In the slides, an electrical insulation at raised voltage is expected to have a mean life of 1,000 hours, and its test must
# end after 500.

# %% tags=["with-exponential"]
insulation = meeker.exponential_example(exponential_mean, exponential_stop_time, precision, level)
page.exhibit(insulation)

# %% [markdown]
# With $V = 1/p_c$, equation (6) becomes $np_c = (z/\log R_T)^2$, and the left side is the expected number of failures. When the
# shape is known, it does not matter whether they come from many units in a short time or from few in a long one.
#
# </details>
#
# <details class="aside"><summary>Two generalizations</summary>
#
# **A quantile that may be negative.** Some measurements follow (1) without the logarithm: a normal strength, say. Their
# precision is a half-width $D$ and not a factor, but nothing in the derivation of $V$ changes. The interval reaches
# $D = z\sqrt{\sigma^2 V/n}$ to either side, and so
#
# $$n = \frac{z^2\,\sigma^2\,V}{D^2}. \tag{13}$$
#
# **Several stop times.** Units may arrive in lots, or run at two sites, so that some are watched for longer than others.
# Suppose that a share $\delta_i$ of the units stops at the standardized time $\zeta_i$. Information adds, so the
# information of an average unit is the weighted average
#
# $$\bar f = \sum_i \delta_i\,f(\zeta_i), \tag{14}$$
#
# and $\bar f$ takes the place of $f$ in (9). Average the information and then invert it: an average of variance factors would
# overstate the cost, because one line is fitted to all the units. The slides give no number, so here is the spring again,
# with half of the units in the shorter test and half in the longer.

# %% tags=["results"]
mixed = meeker.multiple_censoring(guess, stop_times[::2], quantile, precision, level)
page.exhibit(mixed)

# %% [markdown]
# </details>
#
# <details class="aside"><summary>A table of the information</summary>
#
# Since $f$ depends on $\zeta$ alone, one table serves every test of a given kind of distribution. The slides describe
# the book's Table C.20, for normal and lognormal life, without printing it. We rebuild it from that description, and add
# its counterpart for Weibull life.

# %% tags=["results"]
normal = meeker.table_c_20()
page.exhibit(normal)

# %%
symbols = ["% failing", "f₁₁", "f₂₂", "f₁₂", "V(μ)", "V(σ)", "V(μ,σ)", "ρ", "V(μ∣σ)", "V(σ∣μ)"]
weibull = meeker.table_c_20(np.arange(-5, 2.1, 0.5), SEV).set_axis(symbols, axis="columns").rename_axis("ζ")
page.frame("information-sev", "Information and variance factors for Weibull life.", weibull, places=4)

# %% [markdown]
# The columns V(μ), V(σ) and V(μ,σ) are the elements of (9), and ρ is the correlation of $\hat\mu$ and $\hat\sigma$. The
# last two columns are the variance factors of one parameter when the other is known, $1/f_{11}$ and $1/f_{22}$.
#
# The foot of the normal table is the elementary case: nearly every unit fails, V(μ) is 1, and the two estimates are
# uncorrelated. At the head of either table the correlation is close to 1. A few early failures fix a point on the line,
# but cannot tell a long life with a wide spread from a shorter life with a narrow one. There V(μ) is many times V(μ∣σ),
# which is why knowledge of the shape is worth so much in a short test. In the Weibull table, $f_{11}$ is simply the
# fraction that fails.
#
# </details>

# %% [markdown] tags=["book-only"]
# ## Try it yourself
#
# The live figure simulates any plan, starting from the spring. Lengthen the test, and watch the narrowest part of the bundle move up
# towards the later quantiles. Then go back to the example, and add units until the chance of reaching the target is
# nine in ten.

# %% jupyter={"source_hidden": true} tags=["book-only", "remove-input"]
page.live_figure()

# %% [markdown]
# ## What it means for your test
#
# - **Run past the quantile if you can.** A test that stops well short of it needs many more units, and its answer rests on a
#   distribution that the data cannot check.
# - **Count failures, not units.** With only a handful expected, the formula and the Wald interval are both rough guides,
#   and there may be no estimate at all.
# - **Treat the formula's size as a starting point.** It aims at the middle of what may happen. If a miss would be costly,
#   size the test by simulation for a stated chance of success (Exercise 3).
# - **Try other guesses.** All of this takes the planning values as true. Repeat the plan with a longer life (Exercise 2)
#   and another shape, or state your doubt as a distribution, as [Hong and colleagues](hong.py) do.
#
# This command gives the advice at the head of the chapter. [Plan a life test](plan.py) says how.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
names = ("distribution", "shape", "sigma", "point", "stop_time", "quantile", "precision", "level")
page.command(command_line(lifetest.plan, {name: page.study.inputs()[name] for name in names}))

# %% [markdown]
# ## Exercises
#
# These all concern the spring of the slides: Weibull life with shape 2 and 10% failed by 40 thousand cycles, tested to 50
# thousand, with a target factor of 1.5 at 95% confidence.
#
# **Exercise 1.** Suppose that the shape were known for certain. Use (11) to find how many units the test would need for
# the 0.01, 0.1 and 0.5 quantiles, and compare that with the number when the shape is estimated. Where is the knowledge
# worth most?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
f = information(meeker.SPRING.failing(50))
known = meeker.sample_size(sigma=0.5, factor=1 / f[0, 0], precision=1.5)
for p in (0.01, 0.1, 0.5):
    estimated = meeker.sample_size(0.5, meeker.variance_factor(f, p), precision=1.5)
    print(f"p = {p}: n = {estimated:.1f}, or {known:.1f} with the shape known")

page.say("""With the shape known only the first term of (11) remains, and every quantile costs the same. The 0.1 quantile
    lies near the best-estimated one, so it gains little. The other two lie far from it, on opposite sides, and most of their cost is
    the cost of learning the slope.""")

# %% [markdown]
# **Exercise 2.** You test 45 springs to 50 thousand cycles, but the guess was wrong: they last half as long as you
# thought, or twice as long. Find the expected failures and the factor (5) in each case. Which mistake hurts?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
for times_longer in (0.5, 1, 2):
    fraction = meeker.Guess(time=40 * times_longer).failing(50)
    factor = meeker.variance_factor(information(fraction), 0.1)
    R = meeker.precision_factor(sigma=0.5, factor=factor, units=45)
    print(f"life × {times_longer}: {45 * fraction:.1f} failures, R = {R:.2f}")

page.say("""Good news about the product is bad news for the test. Springs that last twice as long seldom fail in the time
    allowed, and the quantile moves beyond the data. A shorter life costs no precision at all. So when you are unsure, plan
    with a life at the long end of what is plausible.""")

# %% [markdown]
# **Exercise 3.** With 45 springs, about half of all tests miss the target. Simulate larger tests, and find roughly how many
# units make you 90% sure of reaching it. Then ask `lifetest.plan`, whose name for that chance is `assurance`.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
slides = {"point": "40:0.1", "stop_time": 50, "precision": 1.5, "interval": "wald"}
sure = lifetest.plan(shape=2, **slides, assurance=0.9)
for size in (45, 60, 75, 90, 105):
    factors = meeker.simulated_tests(meeker.SPRING, size, 50, tests=4000).factor
    print(f"{size} units: {percent(share(factors <= 1.5))} reach the target")

page.say(f"""The planner's search gives about {sure.units} units for the Wald interval. That is about
    twice the formula's number: raising the chance from 50% to 90% doubles the units. The calibrated interval needs more still.""")

# %% [markdown]
# **Exercise 4.** Change the shape to 5, for which the formula asks for only 7 units at a stop of 50 thousand cycles. Now
# stop at 30, where it would ask for 117.
# Compare the geometric mean factor of 7 units with that of 28. The smaller test seems the more precise. Is it?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
for size in (7, 28):
    trials = meeker.simulated_tests(meeker.Guess(shape=5), size, 30, tests=20_000)
    some = trials.dropna()
    right = share((some.lower <= 40) & (some.upper >= 40))
    print(f"{size} units: factor {shown(meeker.geometric_mean(some.factor))}")
    print(f"  tests with no failure: {percent(share(trials.failures == 0))}")
    print(f"  intervals that contain the truth: {percent(right)}")

page.say("""It is not. Most tests of 7 units see no failure, and the average leaves them out. In the rest, at least one unit
    in seven has failed by 30 thousand cycles, so the data seem to have passed the 0.1 quantile, which is really at 40. Many of
    these tests report a narrow interval in the wrong place. Never read an average precision without the share of tests that it
    covers, and the share of their intervals that are right.""")

# %% [markdown]
# ## Audit and rerun

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.conclude("shape", "1.5")

# %% jupyter={"source_hidden": true} tags=["remove-input", "record"]
page.record_results()
