# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # Meeker, Escobar and Pascual: planning values
#
# **How many units should I test, and for how long, if all I have is a best guess of their life?** The question
# has a circle in it. How much a test reveals depends on how many units fail, that depends on how long they live,
# and how long they live is what the test is meant to find out. The standard way out is to guess. You write down a
# plausible life distribution, work out what a test would show if the guess were true, and choose a test that
# would show enough.
#
# This chapter follows W. Q. Meeker, L. A. Escobar and F. G. Pascual (2021), *Statistical Methods for Reliability
# Data*, second edition, Wiley, chapter 13, “Planning Life Tests for Estimation”. We work from the authors' slides
# for that chapter, dated 24 May 2021, and not from the book itself. The slides come in four segments and number no
# equations, so the equation numbers here are our own. Our copy has the slides' text without their pictures, so the
# figures are rebuilt from their titles, and the ranges of their axes are our choice.
#
# An elementary course gives a sample size for the mean of a normal distribution. The slides carry that formula
# over to what a reliability engineer needs: any quantile, of any of the usual life distributions, from a test that
# stops while most units are still running. Then they show how to check it by simulation. There is no prior in this
# method, which makes it the baseline for the four Bayesian sources that follow.

# %% tags=["parameters"]
product = "metal spring"  # what is tested, as the chapter should call it
time_unit = "thousand cycles"  # the unit of time, in the plural
distribution = "weibull"  # the life distribution
shape = 2  # the shape, 1/sigma
sigma = None  # the spread of log life, in place of the shape
point = "40:0.1"  # a fraction failed by a time
stop_time = 50  # stop at this time (Type I)
short_stop_time = 30  # a shorter test to compare; it follows a stop_time that passes it
long_stop_time = 120  # a longer test to compare; it follows a stop_time that passes it
units = None  # the units of the simulated tests, if not the formula's
large_units = None  # those of the larger test, if not four times as many
quantile = 0.1  # the life by which this fraction fails (0.1 unless another quantity is chosen)
precision = 1.5  # the factor sqrt(upper/lower) of the interval, or of its odds: 1.5 is about 50% either way
level = 0.95  # the confidence or credibility
exponential_mean = 1000  # the planning mean of the exponential example
exponential_stop_time = 500  # the stop time of the exponential example
tests = 50000  # tests to simulate for each plan
seed = 1  # the seed of the random numbers

# %% jupyter={"source_hidden": true} tags=["hide-input"]
import lifetest
import numpy as np
import pandas as pd
from lifetest.show import FEW_FAILURES, GUIDE, Chapter, command_line, counted, curves, number, original, percent, shown
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers.common import normal_quantile, share
from lifetest_papers.location_scale import TITLES, information
from scipy import stats

page = Chapter("meeker-escobar-pascual", globals())
study = page.study  # the parameters, checked and in standard form
product, time_unit, distribution = study.product, study.time_unit, study.distribution
shape, sigma, point = study.shape, study.sigma, study.point
stop_time, short_stop_time, long_stop_time = study.stop_time, study.short_stop_time, study.long_stop_time
units, quantile, precision = study.units, study.quantile, study.precision
level, exponential_mean, exponential_stop_time = study.level, study.exponential_mean, study.exponential_stop_time
published = original("meeker-escobar-pascual")  # the published inputs, whatever was set above
printed, title = page.printed, TITLES[study.distribution]

if study.published("product") and not study.published("distribution", "shape", "point"):
    product = "product"  # it is not the slides' spring
time_unit, unit = study.unit, page.literal(study.unit)
page.opening()

# %% [markdown]
# ## The guess
#
# Write $T$ for the life of one unit. The method covers every distribution of the form
#
# $$\log T = \mu + \sigma Z, \tag{1}$$
#
# where $Z$ is a standard random variable with no unknown parameters. The *location* $\mu$ says how long units live,
# and the *spread* $\sigma$ says how much their lives differ, on a logarithmic scale. We write $\Phi$ for the
# distribution function of $Z$ and $\phi$ for its density, whether or not $Z$ is normal. A normal $Z$ gives lognormal
# life, and a logistic $Z$ gives loglogistic life. The *smallest extreme value* variable, with
# $\Phi(w) = 1 - \exp(-e^w)$, gives Weibull life, and its mirror image gives Fréchet life. Engineers usually describe
# a Weibull by its scale $\eta = e^\mu$ and its shape $\beta$. The shape is the reciprocal of the spread,
# $\sigma = 1/\beta$, so a large shape means lives that are much alike.
#
# The test is to estimate a *quantile* $t_p$, the time by which a fraction $p$ of all units fail. If $z_p$ is the
# same quantile of $Z$, so that $\Phi(z_p) = p$, then (1) gives
#
# $$\log t_p = \mu + z_p\,\sigma. \tag{2}$$
#
# Guesses of $\mu$ and $\sigma$ are called *planning values*; the slides mark them with a small box, as in
# $\sigma^\square$. They serve only to choose the test, and play no part in analysing its data. Few engineers can
# guess $\mu$ directly, but many can name a shape, from experience of the failure mode, and one point on the
# distribution. Equation (2) turns that point into $\mu$.
#
# The test puts $n$ units on at once and stops at a fixed time $t_c$, which makes it a *Type I* test. Units that are still
# running then are *censored*: we learn only that they would have lasted longer. On the scale of $Z$, the test stops at
# $\zeta$, and the fraction expected to fail is $p_c$:
#
# $$\zeta = \frac{\log t_c - \mu}{\sigma}, \qquad p_c = \Phi(\zeta). \tag{3}$$

# %%
page.say(f"""Our engineers expect the {page.literal(product)} to have {title} life with $\\sigma$ = {1 / shape:.4g}, which
    is a shape of {shape:.4g}, and expect {percent(point[1])} of the units to fail by {number(point[0])} {unit}. The test can run for {number(stop_time)} {unit}.
    It is to estimate the {quantile:g} quantile. In the code these inputs are `distribution`, `shape`, `point`, `stop_time`
    and `quantile`. The functions that this chapter shows are those of `lifetest_papers.meeker_escobar_pascual`, which it
    imports as `meeker`. In SciPy, `cdf` is $\\Phi$ and `ppf` is its inverse, `sf` is $1 - \\Phi$, and `pdf` is $\\phi$.""")

# %%
guess = meeker.Guess(distribution, shape, *point)
Z, mu, sigma = guess.Z, guess.mu, guess.sigma  # mu by (2)
p_c = guess.failing(stop_time)  # (3)
print(f"mu = {mu:.4g}, sigma = {sigma:.4g}, p_c = {p_c:.4g}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(meeker.planning_values, f"The planning values on {title} probability paper.")

# %%
reach = (
    "so we expect the test to run past the quantile that it is to estimate"
    if p_c > quantile
    else "so we do not expect the test to pass the quantile, and the estimate will lean on the assumed distribution"
)
page.say(f"""[Probability paper](primer.py) plots $z_p$ against $\\log t$, with the axes labelled in percent failed and in
    time. By (2) the guess is then a straight line: it passes through the guessed point, and its slope is the shape. The
    line meets the stop time at {percent(round(p_c, 9))} failed, {reach}. Everything that the test will see lies to the
    left of the dashed line.""")

# %% [markdown]
# ## From a precision to a sample size
#
# Start with the familiar case. The mean of $n$ normal observations has standard error $\sigma/\sqrt n$, so its
# confidence interval reaches a distance $D = z\sigma/\sqrt n$ to either side. Here $z$, without a subscript, is the
# normal quantile for the confidence level: 1.96 for 95%. To get a chosen half-width $D$, solve for the sample size:
# $n = z^2\sigma^2/D^2$.
#
# A life test differs in three ways. We want a quantile and not a mean, the distribution need not be normal, and some
# lives are censored. It turns out that all three can be packed into one number. In a large test the estimate of
# $\log t_p$ is nearly normal, with variance
#
# $$\operatorname{Var}(\log \hat t_p) \approx \frac{\sigma^2}{n}\,V. \tag{4}$$
#
# A hat marks an estimate, and $V$ is the *variance factor*, which we derive in the next section. It is 1 for the
# normal mean. In general it says how many times more units this estimate needs than that one would, for the same
# spread and the same precision.
#
# The estimate plus or minus $z$ standard errors is called a *Wald interval*. We form it for $\log t_p$, which can take
# any value, and then take antilogs, so that both ends are positive times. Adding and subtracting become multiplying
# and dividing, and the interval runs from $\hat t_p/R$ to $\hat t_p R$, where
#
# $$R = \exp\!\Big(z\,\sigma\sqrt{V/n}\Big) \tag{5}$$
#
# is the *precision factor*. It has no units, and smaller is better. A factor of 1.5 puts the upper end 50% above the
# estimate and the lower end 33% below it. Choose a target $R_T$, set (5) equal to it, and solve for $n$:
#
# $$n = \frac{z^2\,\sigma^2\,V}{(\log R_T)^2}. \tag{6}$$
#
# This is the slides' main formula. It is the elementary one, with $\log R_T$ as the half-width and with $V$ as the
# price of the three differences.
#
# ## Where the variance factor comes from
#
# Three steps lead to $V$: the likelihood of the data, the information that it holds about $\mu$ and $\sigma$, and
# the passage from those two to the quantile. The slides' third and fourth segments state the results, and take the
# information from tables. We fill in the steps, and compute it.
#
# ### The likelihood
#
# Suppose that $r$ of the $n$ units fail, at times $t_1, \dots, t_r$, and standardize each time as
# $w_i = (\log t_i - \mu)/\sigma$. A failure contributes the density of its log life, $\phi(w_i)/\sigma$. A survivor
# contributes its chance of outlasting the test, $1 - \Phi(\zeta)$. Units are independent, so the contributions
# multiply, and the logarithm of the likelihood is a sum:
#
# $$\begin{aligned} \mathcal L(\mu, \sigma) = {} & \sum_{i=1}^{r} \big[\log\phi(w_i) - \log\sigma\big] \\ & + (n - r)\log\big[1 - \Phi(\zeta)\big]. \end{aligned} \tag{7}$$
#
# The *maximum likelihood* estimates $\hat\mu$ and $\hat\sigma$ are the values that make (7) greatest. If nothing fails
# there are none, since a longer life then always fits better.
#
# ### The information
#
# A sharp peak in $\mathcal L$ means that values a little way from the estimates fit much worse, and so that the
# estimates are precise. Sharpness is measured by the matrix of second derivatives, with its sign changed. Before the
# test we have no data to put into it, so we take its average over all the data that the test might give. That average
# is the *Fisher information* $I$. We borrow two facts from the theory of maximum likelihood. In a large test the
# estimates are nearly normal, with covariance matrix $I^{-1}$. And $I$ is also the average of the squares and products
# of the *first* derivatives, which are easier to find.
#
# So differentiate one unit's term of (7). Both $w$ and $\zeta$ change with $\mu$ at the rate $-1/\sigma$, and with
# $\sigma$ at the rates $-w/\sigma$ and $-\zeta/\sigma$. Write $\psi = \phi'/\phi$ for the slope of $\log\phi$. The slope
# of $\log[1 - \Phi(\zeta)]$ is $-h$, where $h = \phi(\zeta)/(1 - p_c)$ is the rate at which survivors are failing when
# the test stops. Apply the chain rule, and stack the derivative in $\mu$ above that in $\sigma$. This column is
# $s(w)/\sigma$ for a unit that fails at $w$, and $s_c/\sigma$ for a survivor, where
#
# $$\begin{aligned} s(w) &= -\begin{pmatrix} \psi(w) \\ 1 + w\,\psi(w) \end{pmatrix}, \\ s_c &= \begin{pmatrix} h \\ \zeta h \end{pmatrix}. \end{aligned}$$
#
# The 1 comes from a failure's $-\log\sigma$. Now average the squares and products over the two things that can happen
# to a unit. It fails at some $w$ below $\zeta$, with density $\phi(w)$, or it survives, with probability $1 - p_c$:
#
# $$\begin{aligned} f = {} & \int_{-\infty}^{\zeta} s(w)\,s(w)^\top \phi(w)\,dw \\ & + (1 - p_c)\,s_c\,s_c^\top. \end{aligned} \tag{8}$$
#
# The sign $\top$ turns a column into a row, so $f$ is a symmetric 2 × 2 matrix. Its element $f_{11}$ belongs to $\mu$,
# $f_{22}$ to $\sigma$, and $f_{12}$ links the two. One unit has the information $f/\sigma^2$, and information from
# independent units adds, so $I = nf/\sigma^2$. The covariance matrix of $\hat\mu$ and $\hat\sigma$ is therefore
# $\sigma^2/n$ times
#
# $$\begin{aligned} f^{-1} &= \begin{pmatrix} V_\mu & V_{\mu\sigma} \\ V_{\mu\sigma} & V_\sigma \end{pmatrix} \\ &= \frac{1}{\Delta}\begin{pmatrix} f_{22} & -f_{12} \\ -f_{12} & f_{11} \end{pmatrix}, \end{aligned} \tag{9}$$
#
# where $\Delta = f_{11}f_{22} - f_{12}^2$.
#
# Notice what has dropped out. For a given kind of distribution, (8) depends on $\zeta$ alone, or equally on $p_c$. Two
# tests in which the same fraction fails have the same $f$, whether they last minutes or years.
#
# ### The delta method
#
# We know how $\hat\mu$ and $\hat\sigma$ vary, but we want some function of them, $g(\hat\mu, \hat\sigma)$. In a large
# test the estimates stay close to the truth, and over a short distance any smooth function is nearly a straight one.
# If $a$ and $b$ are the derivatives of $g$ in $\mu$ and $\sigma$, the error in $g$ is thus about
# $a(\hat\mu - \mu) + b(\hat\sigma - \sigma)$. The rule for the variance of a sum then gives
#
# $$\begin{aligned} \operatorname{Var}(\hat g) \approx {} & a^2\operatorname{Var}(\hat\mu) + b^2\operatorname{Var}(\hat\sigma) \\ & + 2ab\operatorname{Cov}(\hat\mu, \hat\sigma). \end{aligned} \tag{10}$$
#
# This is the *delta method*. It serves for a mean life or a failure probability as well as for a quantile. Our
# function (2) is straight already, with $a = 1$ and $b = z_p$. Putting (9) into (10) gives (4), with
#
# $$V = V_\mu + z_p^2\,V_\sigma + 2z_p\,V_{\mu\sigma}. \tag{11}$$
#
# ## Computing the sample size

# %%
if study.published("distribution", "shape", "point", "stop_time", "quantile", "precision", "level"):
    page.say(f"""The text of the slides states no target for the spring. We infer a factor of {precision:g} at {percent(level)}
        confidence, since that is the target of their other example, and it leads to the number of units that they go on to
        simulate.""")
else:
    page.say(f"Our target is a precision factor of {precision:g}, at {percent(level)} confidence.")

# %% [markdown]
# The code follows the equations one by one. All that it needs to know of a distribution, beyond what SciPy has, is
# $\psi$. For Weibull life, $\log\phi(w) = w - e^w$, and so $\psi(w) = 1 - e^w$.

# %%
page.source(information, meeker.covariance_factors, meeker.variance_factor, meeker.sample_size)

# %%
f = information(p_c, Z)  # (8)
V = meeker.variance_factor(f, quantile, Z)  # (9) and (11)
n = meeker.sample_size(sigma, V, precision, level)  # (6)
print(f"f11 = {f[0, 0]:.4g}, f12 = {f[0, 1]:.4g}, f22 = {f[1, 1]:.4g}")
print(f"V = {V:.4g}, n = {n:.2f}")

# %% [markdown]
# The general library, `lifetest`, finds the information from a different integral, which suits its other stopping
# rules. The build checks that the two routes agree.

# %%
assert np.isclose(V, lifetest.variance_factor(distribution, p_c, quantile))

# %%
needed = study.sample_size["units"]
page.say(f"""Rounding up, the formula asks for **{counted(needed, "unit")}**, of which {number(needed * p_c, 3)} are
    expected to fail. Keep that second number in mind. The formula is exact only in the limit of a large test, and a test
    is large when it has many failures, however many units it has.""")
if study.sizes[0] != needed:
    reason = "as you asked" if units else "since fewer leave nothing to judge a fitted line by"
    page.say(f"The planned test that we simulate below has {study.sizes[0]:,} units, {reason}.")

# %% [markdown]
# ## What makes a test expensive
#
# Equation (6) has two levers. One is the demand that you make, through $R_T$ and the confidence level. The slides show
# its effect with what they call the sample-size tool.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(meeker.sample_size_tool, "The sample-size tool. The dot is our target.")

# %%
page.say(f"""The curves climb steeply to the left, because halving $\\log R_T$ takes four times the units. To tighten our
    factor from {precision:g} to its square root, {precision**0.5:.4g}, we would have to raise $n$ from {number(n)} to
    {number(4 * n)}. So ask what decision hangs on the estimate before you choose a target.""")

# %% [markdown]
# The other lever is the length of the test, which acts through $V$. Its effect is easier to see after a little
# algebra of our own. By (9), $V_{\mu\sigma} = -V_\sigma f_{12}/f_{11}$. Put that into (11), and complete the square in
# $z_p$. What is left over is $V_\mu - V_\sigma f_{12}^2/f_{11}^2$, which by (9) is $1/f_{11}$:
#
# $$V = \frac{1}{f_{11}} + V_\sigma\Big(z_p - \frac{f_{12}}{f_{11}}\Big)^2. \tag{12}$$
#
# Think of the fitted line on probability paper as a rod on a pivot. The data hold it most firmly at the height
# $f_{12}/f_{11}$, and the first term is the play that remains even there. It is all the variance that there would be if
# $\sigma$ were known. The second term comes from not knowing the slope. The rod swings about its pivot, and the farther
# your quantile lies from the pivot, the more it moves.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
caption = "The variance factor against the fraction that fails, for several quantiles. The dot is our test."
page.exhibit(meeker.variance_factors, caption)

# %%
pivot = Z.cdf(f[0, 1] / f[0, 0])
page.say(f"""Every curve falls from left to right: watching the same units for longer can only add information. For each
    quantile the fall is steep while the test stops well short of it, and gentler once the test has passed it. The slides
    advise running a test past the quantile where possible, to avoid extrapolating. Where few units fail, the high quantiles are by far the dearest, because they lie far beyond the data. A very small quantile
    goes on gaining from a long test, since late failures help to fix the slope.

    In our test, where {percent(round(p_c, 9))} fail, the pivot is at {percent(pivot)} failed, and no quantile is estimated
    better than that one. The first term of (12) is {number(1 / f[0, 0])}, and the unknown slope adds
    {number(V - 1 / f[0, 0], 3)}.""")

# %% [markdown]
# ## What the test would really give
#
# The formula gives one number for the precision, but a real test does not. Its analyst has no planning values, and
# takes the standard error from the curvature of the log-likelihood (7) for the data in hand, which is called the
# *observed information*. The factor that results, $\hat R$, depends on how many units happened to fail, and when. It
# falls on either side of the formula's $R$, so the slides warn that a test sized by (6) misses its target about half of
# the time, even when the guess is exactly right.
#
# Their second segment therefore rehearses the test on a computer. Draw $n$ lives from the planning values, censor
# them at the stop time, and analyse them as you would real data. The slides do this for four plans: the planned test,
# a shorter and a longer test of the same units, and the shorter test with more units. One rehearsal says little,
# because the next will differ, so here are two of each.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(meeker.single_tests, f"Two simulated tests of each of four plans. Times are in {time_unit}.")

# %% [markdown]
# In each panel the solid line is the truth, the dots are the failures, and the sloping dashed line is the fit that an engineer
# would report. The product is the same throughout, so every difference between two tests of a plan is chance. A test without
# a failure has no fit at all.
#
# ### More time, or more units?
#
# Many fits drawn together show how far to trust any one of them.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
caption = "The fitted lines of 50 simulated tests of each plan. A line crosses the horizontal one at its estimate of the quantile."
page.exhibit(meeker.summaries, caption)

# %%
page.say("""Read each panel along its horizontal line. The width of the bundle there is the uncertainty in the quantile
    that we want, and its width at any other height is the uncertainty in another. Tests without a failure draw no line, so
    a sparse bundle is a bad sign and not a good one.""")
spring = study.published("distribution", "shape", "point", "stop_time", "short_stop_time", "long_stop_time", "quantile")
spring = spring and study.published("precision", "level", "tests") and study.sizes == published.sizes
if spring:
    page.say("""The short test's lines point in almost any direction, since two or three failures cannot fix a slope. The
        planned test has a waist close to our quantile, and fans out on both sides: this is the rod on its pivot. The long test
        pulls in the top of the fan, but is hardly narrower where we are looking. The large short test has its waist below
        our quantile, which it reaches by extending the line a little beyond the data.""")

# %% [markdown]
# To put numbers on this, simulate each plan many times and average the factors $\hat R$. The slides use the
# *geometric mean*, which averages $\log\hat R$ and then takes the antilog. That suits a factor, since a test with one or two
# failures can have an enormous one, which would swamp an ordinary mean. They leave out the tests without a failure, which
# have no factor. These two functions run the tests, all at once; `fit` finds the estimates and the observed $V$.

# %%
page.source(meeker.failure_times, meeker.simulated_tests)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
n_small, n_large = study.sizes
table = pd.DataFrame(study.rows.values()).set_index(["units", "stop_time"])
columns = {}
for key, heading in {"factor": "Simulated factor", "failures": "Expected failures"}.items():
    columns[heading] = table.factor if key == "factor" else table.failures.round(9)
    if printed:
        columns[f"Printed {key}"] = [printed.get(f"trade_off/{name}/{key}") for name in study.runs]
labelled = table[[]].rename_axis(["Units", "Stop time"])
caption = "Test length against sample size. The factor is a geometric mean over the tests with a failure, ± its standard error."
page.exhibit(
    meeker.trade_off, caption + " The slides leave the last two plans out." * bool(printed), labelled.assign(**columns)
)

# %%
short, planned, long, short_large = list(table.itertuples())[:4]
if spring:
    page.say(f"""Going from {short_stop_time:g} to {stop_time:g} {unit} brings the factor from {shown(short.factor)} down to
        {shown(planned.factor)}. Going on to {long_stop_time:g} gives four times the failures, yet only reaches
        {shown(long.factor)}, for the late failures say little about an early quantile. And if time is short, units can
        stand in for it: {n_large} units stopped at {short_stop_time:g} give {shown(short_large.factor)}. Which plan is best
        depends on what units and time cost you.""")
else:
    page.say(f"""The planned test of {n_small:,} units has a simulated factor of {shown(planned.factor)}, against the target of
        {precision:g}. Read down the first three rows for what more time buys, and compare them with the last three for what
        more units buy.""")

# %% [markdown]
# ### What the average hides
#
# An average over the tests that gave an answer is silent about those that did not, and about how much the rest vary. The
# next table is ours. It sets the formula's factor (5) beside the simulated one, and counts *all* tests in its last two
# columns.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
columns = {
    "Factor by formula": table.formula,
    "Simulated factor": table.factor,
    "No failure": table.probability_no_failure.clip(1e-9).map(percent),
    "Target missed": table.missed.map(percent),
}
page.frame(
    "against-formula",
    f"The formula against the simulation. A test misses the target if its factor is above {precision:g}, or if it has none.",
    labelled.assign(**columns),
)

# %%
page.say(f"""For the planned test the formula promises {shown(planned.formula)}, and the share of simulated tests that
    miss the target is {percent(planned.missed)}. The chance of no failure needs no simulation: it is $(1 - p_c)^n$.""")
if spring:
    page.say(f"""The formula is good where failures are many, and too hopeful where they are few. For the short test it
        promises {short.formula:.2f}, and the simulation gives {shown(short.factor)}. Tests with a single failure make that
        gap: without them the figure is {shown(short.factor_from_two_failures)}.""")
if (empty := table.probability_no_failure.max()) > 0.2:
    page.say(f"""Take care with the simulated factors here. In the worst plan {percent(empty)} of the tests have no failure.
        An average covers only tests that have one, and those saw more failures than they should expect. Such a plan can seem to
        beat one with more units or more time. Judge it by the last column; Exercise 4 shows why.""")

# %% [markdown]
# The whole distribution of $\hat R$ says more again. For the slides' four plans, we keep a row for each
# simulated test, with its estimate, its interval and its factor.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
plans = list(table.index[:4])
rehearsals = [study.rehearsals(name) for name in list(study.runs)[:4]]
asked = precision ** np.linspace(0, 3, 200)
reached = {
    f"{size:,} units, stop at {number(time)}": (asked, 100 * (each.factor.to_numpy()[:, None] <= asked).mean(axis=0))
    for (size, time), each in zip(plans, rehearsals, strict=True)
}
axes = curves(reached, "Precision factor", "Percent of tests that reach it", log="x", key="plan", ylim=(-2, 102))
axes.axvline(precision, **GUIDE)
page.figure(
    "factors-reached",
    f"How often each plan reaches a given factor or a smaller one, in {study.kept_tests:,} simulated tests. The vertical line is the target.",
    axes,
)

# %%
page.say("""A curve that rises steeply to 100% belongs to a plan whose precision you can count on. One that rises slowly
    belongs to a gamble, whatever its average. Tests without a failure reach no factor, and keep a curve below 100%.""")
if spring:
    page.say("""This shows a merit of the long test that the averages hid. It is only a little more precise than the planned
        one on average, but it is far more predictable.""")

# %% [markdown]
# A narrow interval is worth having only if it is in the right place. In a simulation we know the truth, so we can count
# how often the interval lies wholly below it, and how often wholly above. `share` gives such a share with its
# standard error.

# %%
truth = guess.quantile(quantile)
intervals = [each.dropna() for each in rehearsals]  # the tests that have one
too_low = [share(each.upper < truth) for each in intervals]
too_high = [share(each.lower > truth) for each in intervals]

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.table(
    "misses",
    f"How often the {percent(level)} Wald interval misses the true quantile. Each side should be {percent((1 - level) / 2)}.",
    ["Units", "Stop time", "Tests with an interval", "Wholly below", "Wholly above"],
    [
        [size, time, len(each), *(percent(side) if len(each) > 1 else None for side in shares)]
        for (size, time), each, *shares in zip(plans, intervals, too_low, too_high, strict=True)
    ],
)

# %%
page.say("""An interval that lies wholly above the truth is the dangerous kind, for it promises a life that the product does
    not have. Where a share is well above what it should be, the factors in the earlier tables make that plan look more
    precise than it is.""")
if spring:
    page.say(f"""For the planned test the two shares add up to about what they should, but they are not even:
        {percent(too_high[1])} of its intervals are too high, and {percent(too_low[1])} too low. Running longer does not cure that,
        as the long test shows. The two short tests, which must extrapolate, miss on the other side. The Wald interval is
        symmetric on the logarithmic scale, and the uncertainty in a quantile is not.""")
elif len(intervals[1]) > 1:
    page.say(f"""For the planned test, the share of intervals that are too high is {percent(too_high[1])}, and the share that are
        too low is {percent(too_low[1])}.""")

# %% [markdown]
# ## An example by hand: exponential life
#
# The slides' second example needs no integral. Exponential life is Weibull life with the shape known to be 1, so it has
# a single parameter, the mean $\theta$. A failure at time $t$ has the density $e^{-t/\theta}/\theta$, and a unit survives
# the test with probability $e^{-t_c/\theta}$. Add up the running times of all the units, failed or not, and call the sum
# $S$, the *total time on test*. The log-likelihood is
#
# $$\mathcal L(\theta) = -r\log\theta - S/\theta,$$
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
# $$V = \frac{1}{p_c} = \frac{1}{1 - \exp(-t_c/\theta)}. \tag{13}$$

# %%
insulation = study.published("exponential_mean", "exponential_stop_time")
subject, clock = (
    ("An electrical insulation, at raised voltage,", "hours") if insulation else ("A product", "time units")
)
if not insulation and not study.published("time_unit"):
    clock = unit
page.say(f"""{subject} is expected to have a mean life of {number(exponential_mean)} {clock}, and its test must end after
    {number(exponential_stop_time)} {clock}. The mean is wanted within a factor of {precision:g}, at {percent(level)} confidence.""")
page.source(meeker.exponential_variance_factor)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
example = study.compute(meeker.exponential_example).set_axis(["V, by (13)", "n, by (6)", "Rounded up"], axis=1)
page.exhibit(meeker.exponential_example, "The units needed for the exponential mean.", example, digits=5)

# %%
as_printed = (
    f" The slides print $V$ = {printed['exponential/variance_factor']} and {printed['exponential/units']} specimens."
    if printed
    else ""
)
failures_needed = (normal_quantile(level) / np.log(precision)) ** 2
page.say(f"""So the formula asks for **{counted(study.exponential["units"], "specimen")}**.{as_printed}

    There is a simpler way to say it. With $V = 1/p_c$, equation (6) becomes $np_c = (z/\\log R_T)^2$, and the left side is the expected number of
    failures. The test needs {number(failures_needed, 3)} failures on average, and it does not matter whether they
    come from many units in a short time or from few in a long one. That holds only because the shape is known. It is the
    idea on which [Zhang and Meeker](zhang-meeker.py) build.""")
if failures_needed < FEW_FAILURES:
    page.say("That is too few failures for a large-sample formula. Simulate such a test before you rely on it.")

# %% [markdown]
# ## Two generalizations
#
# **A quantile that may be negative.** Some measurements follow (1) without the logarithm: a normal strength, say. Their
# precision is a half-width $D$ and not a factor, but nothing in the derivation of $V$ changes. The interval reaches
# $D = z\sqrt{\sigma^2 V/n}$ to either side, and so
#
# $$n = \frac{z^2\,\sigma^2\,V}{D^2}. \tag{14}$$
#
# The slides give no numbers for this, so take a normal measurement with $\sigma = 10$, to be estimated within $D = 2$.

# %%
V_normal = meeker.variance_factor(information(0.5, stats.norm), 0.1, stats.norm)
n_mean = meeker.sample_size_for_mean(10, half_width=2, level=level)
n_quantile = meeker.sample_size_unrestricted(10, V_normal, half_width=2, level=level)
print(f"the mean, with no censoring: V = 1, n = {n_mean:.1f}")
print(f"the 0.1 quantile, when half fail: V = {V_normal:.3f}, n = {n_quantile:.1f}")

# %% [markdown]
# **Several stop times.** Units may arrive in lots, or run at two sites, so that some are watched for longer than others.
# Suppose that a share $\delta_i$ of the units stops at the standardized time $\zeta_i$. Information adds, so the
# information of an average unit is the weighted average
#
# $$J = \sum_i \delta_i\,f(\zeta_i), \tag{15}$$
#
# and $J$ takes the place of $f$ in (9). Let half of our units stop at the short time and half at the long one.

# %%
fractions = [guess.failing(short_stop_time), guess.failing(long_stop_time)]
J = meeker.mixed_information(fractions, shares=[0.5, 0.5], Z=Z)  # (15)
V_split = meeker.variance_factor(J, quantile, Z)
print(f"V = {V_split:.4g}, n = {meeker.sample_size(sigma, V_split, precision, level):.2f}")

# %%
V_short, V_long = (meeker.planned_factor(guess, time, quantile) for time in (short_stop_time, long_stop_time))
if 1.01 * V_long < V_short < 1e9:
    page.say(f"""With every unit stopped at the short time $V$ would be {number(V_short)}, and with every unit stopped at the
        long time {number(V_long)}. Average the information and then invert it, as here. The average of those two variance
        factors would overstate the cost, because one line is fitted to both halves, and each helps the other to fix it.""")

# %% [markdown]
# ## A table of the information
#
# Since $f$ depends on $\zeta$ alone, one table serves every test of a given kind of distribution. The slides describe
# the book's Table C.20, for normal and lognormal life, without printing it. We rebuild it from that description, and add
# its counterpart for Weibull life.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
symbols = ["% failing", "f₁₁", "f₂₂", "f₁₂", "V(μ)", "V(σ)", "V(μ,σ)", "ρ", "V(μ∣σ)", "V(σ∣μ)"]
normal, weibull = (
    pd.DataFrame(study.information_table[name]).set_index("zeta").set_axis(symbols, axis=1).rename_axis("ζ")
    for name in ("normal", "sev")
)
page.exhibit(meeker.table_c_20, "Information and variance factors for normal and lognormal life.", normal, places=4)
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

# %% [markdown] tags=["book-only"]
# ## Try it yourself
#
# The live figure rehearses any plan for the spring. Lengthen the test, and watch the waist of the bundle move up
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
# This command sizes the test by (6), and simulates it. When failures are few, an interval that holds its level on both
# sides can take many more units than Wald's. [Planning a test](plan.py) shows how to plan for one.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
spread = {"sigma": study.sigma} if study.sigma else {"shape": shape}
aim = {"stop_time": stop_time, "quantile": quantile, "precision": precision, "level": level}
page.command(command_line(lifetest.plan, {"distribution": distribution, **spread, "point": [point], **aim}))

# %% [markdown]
# ## What the audit found
#
# These findings concern the slides' own examples.

# %%
page.say(f"""The slides' numbers hold. Their expected failures and their exponential example come out to the last printed
    digit. Their four simulated factors come from 2,000 tests each, and ours agree with them within the error of such a run.
    Their remarks on the variance factor, and on the four plans, also hold when they are put into numbers.

    Two inputs are our inference, since the text does not state them for the spring: the target of {published.precision:g} and
    the level of {percent(published.level)}. That they lead to {published.units} units shows that they are consistent with the
    slides, and is not an independent check.

    Two formulas do not work as they stand in our copy, which is a transcription. In the half-width that leads to (14), $V$
    stands outside the square root. The sample size that follows it is right, so this is probably a fault of the
    transcription. And the definition of $f$ divides by $n$ although it is written for a single unit. The slide
    before has it right, and we cannot tell where the fault arose, so we put that down to our copy too. Neither touches any number in the slides, or
    any plan.""")

# %% [markdown]
# ## Exercises
#
# These all concern the spring of the slides: Weibull life with shape 2 and 10% failed by 40 thousand cycles, tested to 50
# thousand, with a target factor of 1.5 at 95% confidence.
#
# **Exercise 1.** Suppose that the shape were known for certain. Use (12) to find how many units the test would need for
# the 0.01, 0.1 and 0.5 quantiles, and compare that with the number when the shape is estimated. Where is the knowledge
# worth most?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
f = information(meeker.SPRING.failing(50))
known = meeker.sample_size(sigma=0.5, factor=1 / f[0, 0], precision=1.5)
for p in (0.01, 0.1, 0.5):
    estimated = meeker.sample_size(0.5, meeker.variance_factor(f, p), precision=1.5)
    print(f"p = {p}: n = {estimated:.1f}, or {known:.1f} with the shape known")

page.say("""With the shape known only the first term of (12) remains, and every quantile costs the same. The 0.1 quantile
    lies near the pivot, so it gains little. The other two lie far from it, on opposite sides, and most of their cost is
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

page.say(f"""The planner's search gives {sure.units} units, with a simulation error of {sure.solved_se:.1f}. That is about
    twice the formula's number: going from an even chance to a good one costs as much again as the test itself.""")

# %% [markdown]
# **Exercise 4.** Change the shape to 5, for which the formula asks for only 7 units, and stop at 30 thousand cycles.
# Compare the geometric mean factor of 7 units with that of 28. The smaller test seems the more precise. Is it?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
for size in (7, 28):
    runs = meeker.simulated_tests(meeker.Guess(shape=5), size, 30, tests=20_000)
    some = runs.dropna()
    right = share((some.lower <= 40) & (some.upper >= 40))
    print(f"{size} units: factor {shown(meeker.geometric_mean(some.factor))}")
    print(f"  tests with no failure: {percent(share(runs.failures == 0))}")
    print(f"  intervals that contain the truth: {percent(right)}")

page.say("""It is not. Most tests of 7 units see no failure, and the average leaves them out. In the rest, at least one unit
    in seven has failed by 30 thousand cycles, so the data seem to have passed the 0.1 quantile, which is really at 40. Many of
    these tests report a narrow interval in the wrong place. Never read an average precision without the share of tests that it
    covers, and the share of their intervals that are right.""")

# %% [markdown]
# ## Audit and rerun

# %% jupyter={"source_hidden": true} tags=["remove-input"]
page.conclude("shape", "1.5")
