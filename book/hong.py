# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # Hong et al.: a prior on the shape
#
# **How many units must I test, if experience tells me roughly what the shape is?** The life of a new product may be
# anyone's guess, but it will probably fail by a mechanism that you have met before, and the mechanism largely sets the
# shape of the life distribution. A classical plan throws that knowledge away, and pays in test units to learn the shape
# again. A plan that [takes the shape as known](zhang-meeker.py) goes to the other extreme, and promises too much if the
# shape is a little off. This chapter takes the middle way: you say how sure you are of the shape, and the plan gives
# you credit for exactly that much.
#
# The source is Yili Hong, Caleb King, Yao Zhang and William Q. Meeker (2014), *Bayesian life test planning for the
# log-location-scale family of distributions*, Statistics Preprint 131, Iowa State University. Once the shape is
# uncertain, the posterior has no closed form, and neither has the precision that a test will give. The paper's
# contribution is a large-sample approximation that reduces the problem to a single integral, together with a simulation
# that checks it. Equations carry the numbers that they have in the paper. Our copy has no pictures, so the figures
# follow its captions, and their ranges and curves are our choice. The [primer](primer.py) introduces censoring, priors and
# Fisher information at a slower pace.

# %% tags=["parameters"]
product = "a new insulation"  # what is tested, as the chapter should call it
time_unit = "hours"  # the unit of time, in the plural
distribution = "weibull"  # the life distribution
prior = None  # the prior on sigma or the shape (unless set, sigma is gamma with mean 1.2 and sd 0.1)
stop_fraction = 0.2  # stop when this fraction has failed
quantile = 0.1  # the life by which this fraction fails (0.1 unless another quantity is chosen)
precision = 1.5  # the factor sqrt(upper/lower) of the interval, or of its odds: 1.5 is about 50% either way
level = 0.95  # the confidence or credibility
units = None  # the plan to simulate (unless set, the size that the formula gives)
life_prior = "t0.1 between 50 and 200"  # the prior on life, for Type I censoring and the joint prior
stop_time = None  # of the Type I test (unless set, when the stop fraction typically has failed)
fractions = [0.01, 0.05, 0.2, 0.8]  # fractions failing to add to the paper's Figures 1 to 3; a list
sigma_means = [0.5, 2]  # E(σ) in the paper's Figures 2 and 3; a list
ratios = [0.1, 1, 10]  # the prior precision ratios of the paper's Figure 2; a list
fixed_ratios = [1, 10, 100]  # the priors of the paper's Figure 3, each as (mean/sd)²; a list
compared_units = [10, 20, 30, 50, 75, 100, 150, 200]  # the sizes of test in the paper's Figures 4 and 5; a list
tests = 10000  # tests to simulate for each plan
seed = 1  # the seed of the random numbers

# %% jupyter={"source_hidden": true} tags=["hide-input"]
import lifetest
import numpy as np
import pandas as pd
from lifetest.show import (
    BLUE,
    FEWEST_FAILURES,
    GUIDE,
    Chapter,
    estimate,
    length_gap,
    original,
    paired,
    panel,
    percent,
    shown,
)
from lifetest_papers import hong
from lifetest_papers.common import average, normal_quantile, share
from lifetest_papers.location_scale import information

page = Chapter("hong", globals())
study = page.study  # the parameters, checked and in standard form
product, time_unit, distribution = study.product, study.time_unit, study.distribution
prior, stop_fraction, quantile = study.prior, study.stop_fraction, study.quantile
precision, level, units = study.precision, study.level, study.units
life_prior, stop_time, fractions = study.life_prior, study.stop_time, study.fractions
sigma_means, ratios, compared_units = study.sigma_means, study.ratios, study.compared_units
tests, seed = study.tests, study.seed
printed = page.printed


def count(root):
    """Units for the prose, rounded up."""
    return f"{int(np.ceil(root)):,}" if np.isfinite(root) else "more than ten million"


# %% jupyter={"source_hidden": true} tags=["remove-input"]
page.opening()

# %% [markdown]
# ## The model
#
# Let $T$ be the life of one unit. In a *log-location-scale* model, log life is a fixed standard variable $Z$, stretched
# by a spread $\sigma$ and shifted by a location $\mu$, so that $\log T = \mu + \sigma Z$. Write $\Phi$ for the
# distribution function of $Z$ and $\phi$ for its density, whether or not $Z$ is normal. The chance of failing by time
# $t$, and the density of life there, are
#
# $$\begin{aligned} F(t) &= \Phi\!\left(\frac{\log t - \mu}{\sigma}\right), \\
# f(t) &= \frac{1}{\sigma t}\,\phi\!\left(\frac{\log t - \mu}{\sigma}\right). \end{aligned}\tag{1}$$
#
# A normal $Z$ gives lognormal life. The *smallest extreme value* distribution, $\Phi(u) = 1 - \exp(-e^u)$, gives Weibull
# life, with scale $\eta = e^\mu$ and shape $\beta = 1/\sigma$. Knowing something about the shape is therefore the same
# as knowing something about $\sigma$, and we shall work with $\sigma$ throughout.
#
# The test is to estimate the quantile $t_p$, the time by which a fraction $p$ of units fail. If $z_p$ is the same
# quantile of $Z$, then
#
# $$\log t_p = \mu + z_p \sigma = c'\theta,$$
#
# where $\theta = (\mu, \sigma)'$ collects the two unknowns, $c = (1, z_p)'$, and a prime turns a row into a column or
# back. This linear form will make the variance easy to find.
#
# ### The test and its likelihood
#
# A plan $D$ puts $n$ units on test together and stops at failure number $r$. This is called *Type II censoring*, and
# $p_c = r/n$ is the fraction that fails. The data are the failure times $t_1 \le \dots \le t_r$, and the fact that the
# other $n - r$ units outlived $t_r$. Each failure contributes its density to the likelihood, and each survivor its
# chance of lasting so long. Call $u_i = (\log t_i - \mu)/\sigma$ the *standardized* time. Without the factors that
# do not involve $\theta$, the likelihood is
#
# $$L(\theta) \propto \big[1 - \Phi(u_r)\big]^{n-r}\, \prod_{i=1}^{r} \frac{\phi(u_i)}{\sigma}.$$
#
# ### Two jobs for a prior
#
# Prior knowledge enters a plan twice, and the paper's section 2.3 keeps the two uses apart. The *planning prior*
# $\omega(\theta)$ says what the truth might be, so that you can imagine the tests that might happen. It takes the place
# of the single guess that a classical plan starts from. The *inference prior* is the one that will be multiplied by the
# likelihood when the real data arrive. They can differ, because they answer to different people. You may plan with
# everything that you believe, while the customer who reads the report accepts only a vague prior, or none. Only the
# inference prior can add information to the result, and so only it can stand in for test units.
#
# In the paper's examples one distribution for $\sigma$ does both jobs. It is a *gamma* distribution, with a density
# proportional to $\sigma^{a-1} e^{-\sigma/s}$, whose mean is $as$ and variance $as^2$. The prior for $\mu$ is flat: it
# favours no value over any other. The posterior density is then proportional to $\omega(\sigma)\,L(\mu, \sigma)$.

# %%
omega, aim, Z = study.omega, study.aim, study.aim.Z
mean, sd, (low, high) = omega.mean(), omega.std(), omega.interval(0.95)
page.say(f"""Our example is {page.literal(product)} with {study.life.title} life. The prior for $\\sigma$ has mean
    {shown(mean, 3)} and standard deviation {shown(sd, 3)}, which puts the shape $1/\\sigma$ between {shown(1 / high, 3)}
    and {shown(1 / low, 3)} with 95% probability. The test will run until {percent(stop_fraction)} of the units have
    failed. It is to estimate the {quantile:g} quantile, with an interval at the {percent(level)} level that reaches a factor of
    about {precision:g} to either side. In the code, `omega` is the prior and `Z` the standard variable, both as
    SciPy distributions, and `aim` gathers `Z` with the quantile, the precision and the level.""")

# %% [markdown]
# ## The criterion
#
# Start with a test that is over. The posterior of $\log t_p$ is roughly normal, so a *credible interval*, one that
# holds the truth with a stated posterior probability, reaches $z$ posterior standard deviations to either side of the
# estimate. Here $z$ is the normal quantile for that probability (1.96 for 95%), and has nothing to do with $z_p$.
# Adding and subtracting on the log scale is multiplying and dividing on the time scale. So the interval for $t_p$ runs
# from the estimate divided by $R$ to the estimate times $R$, where $R = g\big(\mathrm{Var}(\log t_p \mid \text{data})\big)$
# and
#
# $$g(v) = \exp\!\big(z\sqrt{v}\big). \tag{3}$$
#
# $R$ is the *precision factor*. It is never below 1, and smaller is better. Let us watch five imagined tests produce
# one. Each draws a $\sigma$ from the prior, draws the lives, and stops when enough units have failed. The location
# $\mu$ only sets the unit of time, and changes no factor, so any value will do. The functions that this chapter shows
# are those of `lifetest_papers.hong`. Unless `units` is set, we borrow the size of the test from the formula that we are
# about to derive, rounded to the nearest unit as the paper does.

# %%
page.source(hong.g, hong.failure_times)

# %%
n = units or round(aim.units_needed(stop_fraction, omega))
r = hong.failures(n, stop_fraction)
rng = np.random.default_rng(seed)
sigmas = omega.rvs(5, rng)
y = hong.failure_times(sigmas, n, r, rng, Z)
_, variances = aim.posterior(y, n, omega, quantile)  # Exercise 3 shows how

print(f"{n} units, {r} failures")
for sigma, R in zip(sigmas, hong.g(variances, level), strict=True):
    print(f"true sigma {sigma:.3f}: R = {R:.3f}")

# %% [markdown]
# The same plan gives a different factor each time, and you must choose the plan before you know which you will get.
# The paper therefore judges a plan by the average factor over all the tests that it might produce:
#
# $$C(D) = \mathrm{E}_{\text{data}}\Big[\,g\big(\mathrm{Var}(\log t_p \mid \text{data})\big)\Big]. \tag{2}$$
#
# This is called a *preposterior* average, since it is a property of the posterior that is worked out before there is
# one. It runs over two sources of chance: which $\theta$ is true, according to the planning prior, and which lives the
# units happen to have, given that $\theta$. To plan a test is to find the smallest $n$ for which $C(D)$ is no greater
# than your target.
#
# ## The large-sample approximation
#
# As it stands, (2) asks for a posterior for every possible data set. Three steps remove the data from it.
#
# ### Step 1: what the test will tell you
#
# The *score* of one unit is the pair of derivatives of its log-likelihood, with respect to $\mu$ and to $\sigma$. Its
# *Fisher information* is the covariance matrix of that score, and measures how sharply the unit tells nearby values of
# $\theta$ apart. We can find both by hand. A unit that fails at the standardized time $u = (\log t - \mu)/\sigma$ has
# the log-likelihood $\log\phi(u) - \log\sigma$. The derivatives of $u$ with respect to $\mu$ and $\sigma$ are
# $-1/\sigma$ and $-u/\sigma$. So, if $k(u)$ is the slope of $\log\phi$ at $u$, the chain rule gives the score
#
# $$-\frac{1}{\sigma}\,\big(k(u),\; 1 + u\,k(u)\big)'.$$
#
# A large test stops very near the standardized time $\zeta$ at which $\Phi(\zeta) = p_c$. A unit that survives it has
# the log-likelihood $\log[1 - \Phi(\zeta)]$, and in the same way the score $(h, \zeta h)'/\sigma$, where
# $h = \phi(\zeta)/(1 - p_c)$.
#
# A score has mean zero, so its covariance is the mean of its product with its own transpose. Leave out the factor
# $1/\sigma$, and call what remains $w(u)$ for a failure and $w_c$ for a survivor. Averaging over both fates gives the
# *scaled information*
#
# $$\begin{aligned} \mathcal{F}(p_c) = {} & \int_{-\infty}^{\zeta} w(u)\,w(u)'\,\phi(u)\,du \\ & + (1 - p_c)\,w_c\,w_c', \end{aligned}$$
#
# which involves neither parameter. Put back $1/\sigma$ twice, and add over $n$ independent units. Then the information
# of the whole test is
#
# $$I_\theta(D) = \frac{n}{\sigma^2}\,\mathcal{F}(p_c). \tag{9}$$
#
# $\mathcal{F}$ is a symmetric 2 × 2 matrix, with $f_{11}$ (for $\mu$) and $f_{22}$ (for $\sigma$) on its diagonal and
# $f_{12}$ off it. In the code, SciPy's `pdf` is $\phi$, `sf` is $1 - \Phi$, `ppf` gives a quantile, and `PSI` holds
# each distribution's $k$.

# %%
page.source(information)

# %%
F = information(stop_fraction, Z)
print(F.round(5))

# %% [markdown]
# For Weibull life $f_{11}$ is exactly $p_c$, so that $n f_{11} = r$: the information about $\mu$ is counted in failures,
# and not in units.
#
# ### Step 2: precisions add
#
# The *precision matrix* of a distribution is the inverse of its covariance matrix. (The word has two
# uses: more of this precision is better, whereas a precision factor should be small.) The log of a normal
# density is a quadratic, and its *curvature*, the matrix of second derivatives with the sign changed, is its precision
# matrix. In a large test the log-likelihood is nearly a quadratic in $\theta$ too, and we borrow the theorem that its mean
# curvature equals the Fisher information of step 1. (The [primer](primer.py) defines the information that way.) The paper
# treats the inference prior as normal. A flat prior has no precision, so the prior's matrix is
#
# $$S^{-1} = \begin{pmatrix} 0 & 0 \\ 0 & 1/\mathrm{Var}(\sigma) \end{pmatrix}, \tag{4}$$
#
# where $\mathrm{Var}(\sigma)$ is the prior variance. The log of the posterior is the sum of the two quadratics. It is
# therefore the log of a normal density, whose precision is the sum of theirs:
#
# $$\mathrm{Var}(\theta \mid \text{data}) \approx \big[S^{-1} + I_{\hat\theta}(D)\big]^{-1}. \tag{5}$$
#
# The data now appear only through $\hat\theta$, the estimate at which the information is evaluated. And since
# $\log t_p = c'\theta$, its variance is this matrix with $c'$ on the left and $c$ on the right.
#
# ### Step 3: average over the prior
#
# It remains to average over the estimates $\hat\theta$ that the test might give. An estimate is the truth plus an
# error, and in a large test the error is small. So the paper averages over the truth itself, whose distribution is the
# planning prior. (Steps 2 and 3 are its equations (6) to (8).) By (9) the information does not
# depend on $\mu$, which leaves one integral, over $\sigma$:
#
# $$\begin{aligned} C(D) &\approx \int \exp\!\big(z\sqrt{v(\sigma)}\big)\,\omega(\sigma)\,d\sigma, \\
# v(\sigma) &= c'\Big[S^{-1} + \frac{n}{\sigma^2}\,\mathcal{F}(p_c)\Big]^{-1} c. \end{aligned}\tag{10}$$
#
# The paper calls this the *large-sample approximate preposterior precision factor*, or LSAPPF. Read it from the inside
# out: add the two precisions, invert to get a covariance, pick out the quantile, turn its variance into a factor, and
# average over what $\sigma$ might be.
#
# ## The worked example
#
# Here is (10) as code. For the integral, `quadrature` lays a grid over a standard normal variable, matches each point to
# the value of $\sigma$ at the same quantile of the prior, and weights it by the normal density. That works for any
# prior. It stops one billionth of probability short of each end, for a reason that we shall come to.

# %%
page.source(hong.lsappf)


# %%
def factor(n):
    return hong.lsappf(n, stop_fraction, omega, quantile, level, Z)


needed = hong.units_needed(factor, target=precision)
print(f"LSAPPF = {precision:g} at n = {needed:.2f}")
print(f"LSAPPF = {factor(n):.5g} at n = {n}")

# %% [markdown]
# We also size the classical test, which has no prior in its analysis and takes the prior mean of $\sigma$ as the truth.
# The figure leaves out any part of a curve where (10) depends on the prior's far tail.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
needed_without = study.classical_root
table = study.compute(hong.insulation_example).set_axis(["Root", "Rounded up"], axis=1).rename_axis("Analysis")
caption = f"The units that the formula needs for a precision factor of {precision:g}."
page.exhibit(hong.insulation_example, caption, table.rename({"prior": "with the prior"}), digits=6, places=2)
page.exhibit(hong.figure_6, "The units needed for each precision. The vertical line is the target.")

# %%
least, least_without = np.ceil(needed), np.ceil(needed_without)
if not study.settled:
    early, median = aim.units_needed(stop_fraction, omega, cut=1e-3), study.median_root
    page.say(f"""**Under this prior the criterion cannot size the test.** Its average is decided by extremely unlikely
        values of $\\sigma$. It asks for {count(needed)} units as computed above, but for {count(early)} if we leave out a
        thousandth of each tail instead of a billionth. The figure omits the curve wherever this is so, and the section
        “When the average is infinite” explains it. A median does not depend on the tail: half of all tests reach the
        target with {count(median)} units, by the same approximation. The classical plan takes {count(needed_without)}.
        We go on with {n:,} units only to show what simulation makes of them.""")
else:
    compared = f"so the prior saves {1 - least / least_without:.0%} of them."
    if least >= least_without:
        compared = """which is no more. That plan is sized for one value of $\\sigma$, whereas ours also allows for the
        larger values that the prior admits, and here the prior does not add enough to the analysis to make up for that."""
    page.say(f"""A test of **{count(needed)} units** is the smallest that meets the target by the formula. The classical
        plan takes {count(needed_without)} units, {compared} The curves steepen towards the left, because $\\log R$
        shrinks only about as $1/\\sqrt{{n}}$: an interval half as long on the log scale costs some four times the units.""")
if printed:
    page.say(f"""The paper, which takes the example from Meeker and Escobar (1998) and adds the prior, prints
        {printed["insulation/plans/least/units"]} and {printed["insulation/classical_root"]} units. These match our
        {needed:.2f} and {needed_without:.2f}, rounded to the nearest whole number. It cautions that the two plans are
        not strictly comparable, since only one averages over $\\sigma$.""")

# %% [markdown]
# ## When does the prior help?
#
# To see where a saving comes from, take the factor $n/\sigma^2$ outside the bracket in (10). What is left of the prior is
# one number, the *prior precision ratio*
#
# $$r_\sigma = \frac{\sigma^2/n}{\mathrm{Var}(\sigma)}. \tag{12}$$
#
# Its numerator is, up to a constant, the variance with which the test would estimate $\sigma$. So the ratio is large
# when the prior knows more about $\sigma$ than the test can find out. The bracket has become $\mathcal{F}$ with
# $f_{22} + r_\sigma$ in place of $f_{22}$. To invert a 2 × 2 matrix, swap its diagonal entries, change the sign of the
# other two, and divide by its determinant. Multiplying by $c$ on both sides then gives the *variance factor*
# $V = n\,v(\sigma)/\sigma^2$,
#
# $$V = \frac{f_{22} + r_\sigma - 2 z_p f_{12} + z_p^2 f_{11}}{f_{11}(f_{22} + r_\sigma) - f_{12}^2},$$
#
# and completing the square in $z_p$ turns that into
#
# $$V = \frac{1}{f_{11}} + \frac{(z_p - f_{12}/f_{11})^2}{f_{22} - f_{12}^2/f_{11} + r_\sigma}. \tag{11}$$
#
# The paper leaves (11) as a matrix product, but this form shows its two parts. Plotted against $z_p$, the log quantile
# $\mu + z_p\sigma$ is a straight line with slope $\sigma$. The first term is the uncertainty in the line's position, at
# the point $z_p = f_{12}/f_{11}$ where the data hold it most firmly. The second is the uncertainty in its slope,
# multiplied by the squared distance from that point to the quantile that you want. **A prior on the shape acts on the
# second term alone.** With $r_\sigma = 0$ you have the classical variance. As $r_\sigma$ grows the second term
# vanishes, and $V$ falls to $1/f_{11}$, its value when the shape is known.

# %%
page.source(hong.precision_ratio, hong.variance_factor)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
caption = f"The {study.life.title} variance factor (11) for each quantile, at six prior precision ratios."
page.exhibit(hong.figure_1, caption)

# %%
(f11, f12), (_, f22) = F
r_sigma = hong.precision_ratio(mean, n, omega)
V, V_with = (hong.variance_factor(stop_fraction, quantile, each, Z) for each in (0, r_sigma))
page.say(f"""In the first panel there is no prior, and each curve is a valley. Its floor is the quantile that such a test
    estimates best, and its walls are the price of extrapolating from there. Going through the panels, the prior flattens
    the walls and leaves the floor where it is. A heavily censored test learns little about the slope by itself, so its
    walls are the first to fall.

    In the example, the best-estimated quantile is $p$ = {Z.cdf(f12 / f11):.2g}, and we want {quantile:g}. With {n:,}
    units and $\\sigma$ at its prior mean, the ratio is {shown(r_sigma, 3)}. The variance factor is
    {shown(V, 3)} without the prior and {shown(V_with, 3)} with it, and no prior on the shape could take it below {shown(1 / f11, 3)}.""")

# %% [markdown]
# ### From variance to units
#
# Putting (11) back into the average turns these curves into sample sizes. The ratio depends on the unknown $\sigma$, so
# the paper labels a prior by the ratio at the prior mean, $\mathrm{E}(\sigma)$. Each panel below takes gamma priors with
# one mean and one such ratio, and shows the units that each precision needs.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(
    hong.figure_2,
    f"Units against precision for the {quantile:g} quantile, at fixed prior precision ratios. The vertical line is the "
    "target. A curve stops short where the far tail of the prior would decide its value.",
)

# %%
page.say("""Read a panel upwards along the vertical line. The smaller the fraction that is allowed to fail, the more units
    the test needs, so you can trade units against time. Between panels, a larger $\\mathrm{E}(\\sigma)$ costs units
    roughly as its square, because lives that scatter more say less about any quantile.""")
if study.published("distribution", "quantile", "fractions", "ratios"):
    page.say("""The four lowest curves nearly coincide when the ratio is small. A test that has already run past the quantile
        of interest gains little by running on, unless a prior on the shape lets the late failures speak for the early ones.""")
m, heavy = sigma_means[0], min(fractions)
steps = [f"{count(aim.units_at_ratio(heavy, m, each))} at a ratio of {each:g}" for each in ratios]
floor = (normal_quantile(level) * m / np.log(precision)) ** 2 / information(heavy, Z)[0, 0]
instance = f"""With $\\mathrm{{E}}(\\sigma)$ = {m:g} and {percent(heavy)} failing, the units needed for the target are
    {"; ".join(steps)}. Even a known shape would need {count(floor)}."""
if floor * heavy < FEWEST_FAILURES:
    instance = "The formula means little, however, for a plan that expects only a failure or two."
page.say(f"""A larger ratio saves units, but only up to a point, because the test must still find $\\mu$, about which the
    prior says nothing. {instance}""")

# %% [markdown]
# That figure is artificial. The ratio (12) has $n$ in it, so to hold it fixed along a curve the prior
# must tighten as the test grows. A real prior is the same whatever test you run. The next figure holds the prior fixed,
# and labels it by $(\text{mean}/\text{sd})^2$, which is the ratio for a test of one unit. A value of 100 means that you
# know $\sigma$ to about 10%.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(
    hong.figure_3,
    "Units against precision again, for gamma priors that stay the same along each curve. Where a curve is missing, it "
    "lies outside the panel, or the far tail of the prior would decide it.",
)

# %% [markdown]
# The curves lie in the same order as before. Follow one through the panels that share a mean: it moves most at its
# right-hand end, where the test is small. A fixed prior is a fixed amount of information, and a large test swamps it.
#
# ## Checking by simulation
#
# Each of the three steps assumed a large test. Simulation assumes nothing of the kind, because it carries out the
# definition (2) literally, as we did for five tests above:
#
# 1. Draw $\theta$ from the planning prior.
# 2. Simulate the test with that $\theta$.
# 3. Find the posterior variance of $\log t_p$ under the inference prior, and from it the factor $R$.
# 4. Repeat many times, and average the factors.
#
# The paper finds each posterior with the Metropolis algorithm, a random walk that visits values of $\theta$ in proportion
# to their posterior probability. With only two parameters we can integrate the posterior numerically instead, which is
# faster and adds no noise of its own. We try the plan from above, a slightly smaller one, and the smallest that meets
# the target by the formula.

# %%
page.source(hong.simulation, hong.simulated_factors)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
table = paired(study.compute(hong.insulation_simulated)).drop_duplicates("units").set_index("units").sort_index()
shown_table = table.set_axis(
    ["Failures", "Formula", "Formula, whole failures", "Simulated", "Reach the target"], axis=1
)
shown_table["Reach the target"] = [percent(each) for each in table.met]
if printed:
    for place, column, key in ((2, "Formula", "insulation/plans/{}/factor"), (5, "Simulated", "simulation/{}/factor")):
        values = {size: printed.get(key.format(name)) for name, size in study.plans.items()}
        shown_table.insert(place, f"{column}, printed", [values[size] for size in table.index])
page.exhibit(
    hong.insulation_simulated,
    f"The mean precision factor by formula and in {tests:,} simulated tests, with standard errors. A real test rounds its "
    "failures up to a whole number, so compare the simulation with the formula at those whole failures.",
    shown_table.rename_axis("Units"),
    digits=5,
)

each_factor = hong.simulation(n, r, omega, aim, tests, seed)
axes = panel("Precision factor R of one test", "Share of tests")
edges = np.linspace(*np.quantile(each_factor, [0.001, 0.99]), 41)
axes.hist(each_factor, edges, weights=np.full(len(each_factor), 1 / tests), color=BLUE, alpha=0.6)
axes.axvline(precision, label="target", **GUIDE)
axes.legend()
page.figure("factors", f"The factors of the simulated tests of {n:,} units, without the extremes.", axes)

# %%
row = table.loc[n]
value, se = row.simulated
if np.isnan(aim.settled_lsappf(n, stop_fraction, omega)):
    verdict = "Neither can be trusted, since the far tail of the prior decides the mean at this size."
elif abs(value - row.whole) <= 2 * se:
    verdict = "The two agree to within the error of the simulation."
else:
    verdict = f"""The formula is {"optimistic" if value > row.whole else "pessimistic"}, by
    {percent(length_gap(row.simulated, row.whole))} in the length of the interval on the log scale."""
middle = np.quantile(each_factor, [0.05, 0.95])
digits = 3 + max(0, int(-np.log10(np.ptp(middle) / middle[0])) - 1)
page.say(f"""With {n:,} units the simulation gives a mean factor of {shown(row.simulated)}, and the formula, at
    {row.failures:,} whole failures, {shown(row.whole, digits + 2)}. {verdict} The histogram shows what no average can: nine tests in ten give a factor between
    {shown(middle[0], digits)} and {shown(middle[1], digits)}, and the share that reach the target is {percent(row.met)}.""")
if printed:
    page.say(f"""The paper's own simulation gave {printed["simulation/nearest/factor"]}, on the other side of the target.
        We return to that under “What the audit found”.""")

# %% [markdown]
# Does it matter that we integrate where the paper samples? The library analyses six simulated tests both ways, using the
# Metropolis sampler of the `emcee` package. The two columns should differ by no more than two or three of the sampler's
# standard errors.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.table(
    "metropolis",
    "The posterior standard deviation of the log quantile in six simulated tests.",
    ["Test", "By integration", "By Metropolis"],
    [[i, each["quadrature"], each["emcee"]] for i, each in enumerate(study.metropolis, 1)],
)

# %% [markdown]
# ### How large is large?
#
# The paper also compares the formula with simulation over a range of
# sizes, under two gamma priors with mean 1: a weak one with standard deviation 1, and a strong one with 0.1. Under the
# weak prior, a few tests with a very large $\sigma$ supply much of the average, and a plain random sample holds too many
# of them or too few. So we spread the values of $\sigma$ evenly over the prior and far into its tail, and
# weight them to match. Each point has 1,000 tests and its own random numbers.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(
    hong.figure_4,
    "Formula and simulation under the weak prior. Bars reach two standard errors, and are themselves rough for tests with "
    "very few failures. The formula is left out where it would depend on the far tail of the prior.",
)
page.exhibit(hong.figure_5, "The same under the strong prior.")


# %%
def widest_gaps(size):
    """A sentence on the worst panel under each prior, of those in which the formula is settled."""
    parts = []
    for name, figure in (("weak", hong.figure_4), ("strong", hong.figure_5)):
        points = paired(study.compute(figure)).dropna()
        gaps = [length_gap(each.simulated, each.formula) for each in points.itertuples() if each.units == size]
        parts.append(
            f"the {name} prior " + (f"leaves a gap of {percent(max(gaps))}" if gaps else "has no formula to compare")
        )
    return f"With {size:,} units, {parts[0]}, and {parts[1]}."


ends = sorted({min(compared_units), max(compared_units)}, reverse=True)
page.say(f"""Where a point lies above the line, the formula promises more than the test delivers. Measure the gap by the
    length of the interval on the log scale, and take the worst of the panels that show the formula.
    {" ".join(map(widest_gaps, ends))}""")
if study.published("distribution", "quantile", "level", "compared_units"):
    page.say("""So the formula is good for the sizes at which most plans end up, and tends to be optimistic for small
        tests. Under the strong prior what counts is the number of failures: the points leave the line only where there
        are fewer than about ten, too few for the posterior of $\\mu$ to be normal. Under the weak prior the test must
        find $\\sigma$ as well, and it takes about a hundred units before the formula is close. The practical rule is the
        paper's own: size the test by the formula, and simulate the plan if it will see few failures.""")

# %% [markdown]
# ### When the average is infinite
#
# We have been leaving out the last billionth of the prior, and leaving gaps in some curves. The reason is our own
# observation, and is not in the paper. For a very large $\sigma$ the ratio (12) is large too, so by (11) the variance is
# about $\sigma^2/(n f_{11})$, and the factor that (10) averages grows like
#
# $$\exp\!\big(z\sigma/\sqrt{n f_{11}}\big).$$
#
# The density of a gamma prior falls like $\exp(-\sigma/s)$, where $s$ is its variance over its mean. The integral is a
# race between these two exponentials, and it is infinite if $z s \ge \sqrt{n f_{11}}$. A computer stops integrating
# somewhere, and reports a finite number that depends on where.

# %%
small = hong.infinite_up_to(scale=1, p_c=0.2, level=level, Z=Z) or 1
large = 10 * (small + 1)
print(f"{'Left out':<10}{f'n = {small}':<12}n = {large}")
for cut in (1e-3, 1e-6, 1e-9, 1e-12):
    values = [aim.lsappf(size, 0.2, hong.WEAK, cut) for size in (small, large)]
    print(f"{cut:<10g}{values[0]:<12.4g}{values[1]:.4g}")

# %%
if limit := study.divergence["units"]:
    page.say(f"""Under the weak prior, with a fifth of the units failing, (10) is infinite for every test of up to {limit}
        units. The smaller test shows the symptom: its factor goes on growing as the cut moves out. The larger one shows
        what a sound average looks like.""")
else:
    page.say("At this level the weak prior leaves (10) finite for every size of test, so both columns have a limit.")

# %% [markdown]
# Under a gamma prior this is mostly a fault of the approximation. A real posterior is pulled back from a huge $\sigma$
# by the prior, which (5) overlooks, so the exact criterion (2) can be finite where (10) is not. It is different if the
# prior is lognormal ($\log\sigma$ is normal) or inverse gamma ($1/\sigma$ is gamma). Those tails fall more slowly than
# any exponential, so (10) is infinite at every $n$. They also pull too weakly against the data, and the exact mean is
# infinite as well.
#
# The values of $\sigma$ responsible are usually absurd, so the useful question is whether the answer stays put when the
# cut moves. The planner cuts at a billionth, and distrusts an average that moves by more than 1% when the cut is made
# at a millionth. It warns you, and if the tail has made the plan more than ten times as large, it sizes for the median
# factor instead.
#
# ## Other priors, and other ways to stop
#
# We compute three extensions that the paper's section 5 describes without numbers.
#
# ### The family of the prior
#
# The paper chose the gamma family for its flexible shape, and reports almost identical plans from the other two. Here
# is why. The approximation (5) sees the inference prior only through its variance, so another family with the same mean
# and variance changes nothing but the weights in the average. The table sizes the test under three families, at the
# example's standard deviation and at a quarter and a half of its mean.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
families = study.compute(hong.prior_families)
shares = dict(zip(hong.CUTS, ["thousandth", "millionth", "billionth", "trillionth"], strict=True))
page.exhibit(
    hong.prior_families,
    "The units needed under three families of prior for σ with the same mean, by the share of each tail that is left out.",
    families.rename_axis(["Prior sd", "Family"]).rename(columns=lambda cut: f"Cut at a {shares[cut]}"),
)

# %%
apart = families[1e-3].groupby("sd").agg(lambda each: each.max() / each.min() - 1)
adrift = families[~(families[1e-12] <= 1.02 * families[1e-6] + 1)]
rows = "; ".join(f"the {family.replace('-', ' ')} with standard deviation {each:.3g}" for each, family in adrift.index)
page.say(
    f"""Read down the first column of sizes. Priors with the same standard deviation need the same units to within
    {max(1, np.ceil(100 * apart.max())):.0f}%. Then read along the rows. """
    + (
        f"""The number keeps growing with the cut for {rows}. Such a number measures the far tail of the prior, which
        nobody chose on purpose, and should not size a test."""
        if len(adrift)
        else "Every row settles as the cut moves out, so none of these plans rests on the far tail of its prior."
    )
)

# %% [markdown]
# ### Stopping at a time, and a prior on life
#
# Most laboratories book a test for a fixed time $t_c$, which is *Type I censoring*. Equation (9) still holds, but the
# fraction failing is no longer yours to choose. It is $\Phi\big((\log t_c - \mu)/\sigma\big)$, which depends on both
# unknowns. So the planning prior must now say something about life, even if the inference prior does not, and (10)
# becomes a double integral.
#
# Once you have stated a belief about life, you may want to use it in the analysis too. The paper's advice is to state
# it for an early quantile $t_q$, and not for $\mu$. Your experience comes from censored tests, and such tests pin down an early quantile almost
# independently of $\sigma$ (it is the floor of the valley again), whereas their estimates of $\mu$ and $\sigma$ are
# strongly correlated. With $d = (1, z_q)'$, an independent prior on $\log t_q = d'\theta$ adds
# $d\,d'/\mathrm{Var}(\log t_q)$ to the precision matrix (4), and the rest is unchanged. The parameter `life_prior`
# holds such a belief: `t0.1 between 50 and 200` gives the 0.1 quantile a 95% chance of lying in that range. The paper
# states none for its example, so that range is our invention. This goes beyond what the paper
# computes, so the table comes from the general library.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
t_c, rules = study.extensions["stop_time"], pd.DataFrame(study.extensions["plans"]).set_index(["type", "joint"])
judged_by = rules.average.iloc[0]
page.table(
    "extensions",
    f"The example with the belief “{life_prior}” about life, in {time_unit}. The factor is the {judged_by} over tests, of "
    "which 2,000 were simulated for each row.",
    ["The test stops", "Prior in the analysis", "Units", "Formula", "Simulated"],
    [
        [
            f"at {percent(stop_fraction)} failed" if kind == "II" else f"at {shown(t_c)} {time_unit}",
            "shape and life" if joint else "shape",
            *each,
        ]
        for (kind, joint), *each in rules[["units", "formula", "simulated"]].itertuples()
    ],
)

# %%
sized = rules.units.map(count)
if judged_by == "median":
    page.say("""For at least one of these plans the mean factor is decided by the far tail of a prior, or cannot reach the
        target at all. So that the rows can still be compared, **all four are sized for the median test**, which is a
        weaker demand than the mean that the rest of this chapter uses.""")
if stop_time is None:
    page.say(f"""The stop time is the one by which a typical product has lost {percent(min(stop_fraction, 0.99))} of its
        units, so the two kinds of test are meant to be alike. But the one that stops by the clock must allow for a
        product so good that fewer units fail.""")
page.say(f"""With a prior on the shape alone, the units needed are {sized["II", False]} for a test that stops at a failure
    and {sized["I", False]} for one that stops by the clock. With the belief about life in the analysis as well, they are {sized["II", True]} and {sized["I", True]}. Unlike a
    prior on the shape, this one can take the variance factor below its floor, $1/f_{{11}}$. It is also much harder to defend, since it is an
    opinion on the very thing that the test is meant to show.""")
if (rules.units == 1).any():
    page.say("A size of 1 means that the belief meets the target almost unaided, so such a test would show nothing.")
missed = sum(value - 2 * se > precision for value, se in rules.simulated)
if missed:
    page.say(f"""In {missed} of the 4 rows the simulated factor is over two standard errors above the target, so there
        the formula asks for too few units.""")

# %% [markdown] tags=["book-only"]
# ## Try it yourself
#
# The live figure plans the insulation test with the prior and without it. The gap between the curves is what the
# prior saves. Move the quantile, and see that the gap closes near the point where it equals the fraction failing, since
# little then hangs on the slope.

# %% jupyter={"source_hidden": true} tags=["book-only", "remove-input"]
page.live_figure()

# %% [markdown]
# ## What it means for your test
#
# - **Look at (11) before you argue about a prior.** If the quantile that you want is near the one that your test
#   estimates best, a prior on the shape saves almost nothing. If you must extrapolate, it can save most of the test.
# - **The saving is borrowed from the prior.** The more units it saves, the more the answer depends on its being right.
#   Use it for a failure mechanism that you know, and make it wide enough to cover your past products (exercise 4).
# - **The criterion is an average.** A plan that just meets it leaves a large chance of a wider interval than you asked
#   for. If the target is a commitment, ask for an *assurance*, a stated chance of reaching it (exercise 5).
# - **Simulate a small plan**, and any plan under a wide prior. With `--method simulate` the planner sizes it that way.
# - **The paper's closing questions** are taken up in [cost and robustness](cost-and-robustness.py) and
#   [competing failure modes](competing-modes.py).
#
# The [planner](plan.py) sizes such a test, and simulates it, in one command:

# %% jupyter={"source_hidden": true} tags=["remove-input"]
goal = {"distribution": distribution, "quantile": quantile, "precision": precision, "level": level}
answer = page.answer(lifetest.plan, brief=True, prior=prior, stop_fraction=stop_fraction, **goal)

# %% [markdown]
# ## What the audit found

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if printed:
    nearest, smaller = (estimate(study.simulation[name]["factor"]) for name in ("nearest", "smaller"))
    error = nearest.se * np.sqrt(tests / 1000)
    page.say(f"""The paper's method holds up. Its large-sample numbers reproduce, and so do the trends that it reads
        from its figures. Its sample size of {printed["insulation/plans/least/units"]} is one unit short of the target, by
        a margin of no practical weight.

        The two simulated factors of section 4.2 do not reproduce. The paper prints
        {printed["simulation/nearest/factor"]} for {n} units and {printed["simulation/smaller/factor"]} for
        {study.plans["smaller"]}, where we get {shown(nearest)} and {shown(smaller)}. A run of 1,000 tests, the size that
        the paper gives for its other simulations, has a standard error of about {error:.4f}, so the first gap is some
        {(nearest.value - float(printed["simulation/nearest/factor"])) / error:.0f} standard errors. The library's engine, which
        shares no code with our simulation, confirms our value. We tried several small departures from the recipe:""")
    recipes = {
        "jacobian_mu": "Prior for μ proportional to 1/η",
        "two_more": "Two more failures",
        "one_more": "One more failure",
        "jacobian_sigma": "Prior for σ divided by σ",
    }
    page.table(
        "slips",
        "The simulated mean factor under other recipes, all with the same draws of σ.",
        ["Recipe", f"{n} units", f"{study.plans['smaller']} units"],
        [
            ["Printed", printed["simulation/nearest/factor"], printed["simulation/smaller/factor"]],
            ["As the paper describes it", nearest, smaller],
            *(
                [label, *(study.variants[plan][name] for plan in ("nearest", "smaller"))]
                for name, label in recipes.items()
            ),
        ],
    )
    page.say("""The first two departures give both printed values, to within about two standard errors of such a run. The first would
        come about if the flat prior for $\\mu$ were written as the density $1/\\eta$ for the scale, and then used in a
        sampler that moves in $\\mu$, without the factor for the change of variable (the Jacobian). But the two printed
        values move together, so they are in effect one clue, and two quite different recipes fit it. We can say only
        that they are consistent with either. The paper's conclusion stands in any case: formula and simulation differ
        by about one failure, though our simulation asks for one more, and the paper's for one fewer.

        The rest of what the audit lists are remarks of our own, and no faults of the paper. The chief one is that the
        average (10) can be infinite. Under the weak and strong priors above, that happens only with a
        handful of failures, where the authors already warn against the approximation.""")
else:
    page.say("""The audit concerns the paper's own example, so it is not repeated for these inputs. The published chapter
        and the [audit](audit.py) give its findings.""")

# %% [markdown]
# ## Exercises
#
# The exercises use the paper's example, whatever inputs the chapter was run with: Weibull life, a gamma prior for
# $\sigma$ with mean 1.2 and standard deviation 0.1, a fifth of the units failing, and a 95% interval within a factor of
# 1.5 for the 0.1 quantile.
#
# **Exercise 1.** A colleague offers to search old records and sharpen the prior. How many units could that save at the
# very most? Find the answer from (11) with a pencil, and then check it by narrowing the prior.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
insulation, example = hong.INSULATION, hong.Aim(p=0.1, precision=1.5)
for width in (0.3, 0.1, 0.03, 0.001):
    sharper = hong.prior_with(mean=1.2, sd=width)
    print(f"sd {width:<6} {example.units_needed(0.2, sharper):.1f} units")

known = (normal_quantile(0.95) * 1.2 / np.log(1.5)) ** 2 / 0.2
page.say(f"""With $\\sigma$ known, $V = 1/f_{{11}} = 1/p_c$. Solving $\\log R = z\\sigma\\sqrt{{V/n}}$ gives
    $n = (z\\sigma/\\log R)^2/p_c$ = {known:.1f}. So the search can save at most about
    {example.units_needed(0.2, insulation) - known:.0f} units. Most of what a prior can give, this one has given already.""")

# %% [markdown]
# **Exercise 2.** Keep the prior and the stopping rule, but suppose that the quantile of interest is 0.01, 0.2 or 0.5.
# For which will the prior save least? Predict it from the variance factor, and then compute it.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
for wanted in (0.01, 0.1, 0.2, 0.5):
    bayesian, plain = hong.insulation_example(aim=hong.Aim(p=wanted)).root
    print(f"p = {wanted:<5} {bayesian:5.0f} units with the prior, {plain:5.0f} without")

page.say("""The 0.2 quantile is where the test ends, almost on the floor of the valley.
    The second term of (11) is nearly zero there, so the prior has nothing to remove.
    The saving appears as you move away, to either side.""")

# %% [markdown]
# **Exercise 3.** For Weibull life, $\mu$ can be integrated out by hand. Let $y_i$ be the log times, with each survivor at
# the stop time, and let $A = \sum e^{y_i/\sigma}$ over all $n$ units. Show that, for a given $\sigma$, the posterior of
# $G = A e^{-\mu/\sigma}$ is gamma with $a = r$ and $s = 1$. Use this to simulate the criterion (2) for 185 units and 37 failures.
# You will need the mean and variance of $\log G$, which are the digamma and trigamma functions
# $\psi(r)$ and $\psi'(r)$. The prior is the gamma distribution with $a = (1.2/0.1)^2 = 144$ and $s = 1.2/144$.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
R = hong.simulation(185, 37, insulation, tests=4000, seed=seed)
page.say(f"""Here $\\phi(u) = \\exp(u - e^u)$, so the likelihood is $\\sigma^{{-r}} e^{{Y/\\sigma}} A^{{-r}}\\,G^r e^{{-G}}$,
    where $Y$ is the sum of the failures' log times. Changing the variable from $\\mu$ to $G$ brings a factor $\\sigma/G$.
    That leaves $G^{{r-1}} e^{{-G}}$, the gamma density, and for $\\sigma$ the posterior
    $\\omega(\\sigma)\\,\\sigma^{{1-r}} e^{{Y/\\sigma}} A^{{-r}}$. Given $\\sigma$,
    $\\log t_p = \\sigma(\\log A - \\log G + z_p)$. Its whole variance is the mean of its variance given $\\sigma$, plus
    the variance of its mean. Over 4,000 tests the mean factor is {shown(average(R))}. This is the function that
    the chapter's simulations of Weibull life use:""")
page.source(hong.weibull_posterior)

# %% [markdown]
# **Exercise 4.** The new insulation turns out to fail by another mechanism, and $\sigma$ is really 0.8. You run the
# test of 185 units and analyse it with the old prior. How often does the 95% interval of (3) hold the true 0.1
# quantile? And the 0.2 and 0.01 quantiles? Use the function from exercise 3.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
y = hong.failure_times(np.full(2000, 0.8), 185, 37, rng)
for wanted in (0.2, 0.1, 0.01):
    centre, variance = hong.weibull_posterior(y, 185, insulation, wanted)
    miss = abs(centre - 0.8 * example.Z.ppf(wanted))
    holds = miss <= np.log(hong.g(variance))
    print(f"p = {wanted:<5} holds the truth in {percent(share(holds))} of tests")

page.say("""Near the end of the test the data fix the quantile whatever the slope, and the interval is merely too wide.
    At the 0.01 quantile the answer comes from the prior's slope, and the interval usually misses. Compare exercise 2:
    the prior does most harm, when it is wrong, where it stood in for the most units.""")

# %% [markdown]
# **Exercise 5.** The customer will reject a report whose factor is above 1.5. How many units make you 90% sure of
# reaching it?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
demand = {"precision": 1.5, "assurance": 0.9}
sure = lifetest.plan(prior=original("hong").prior, stop_fraction=0.2, tests=4000, seed=seed, **demand)
page.say(f"""The plan must now put nine tenths of the histogram of factors below the target, instead of its mean. That takes
    {sure.units} ± {sure.solved_se:.1f} units, stopped at failure {sure.stop_failures}. It is
    {100 * (sure.units / example.units_needed(0.2, insulation) - 1):.0f}% more than the plan that is right on average.""")

# %% [markdown]
# ## Audit and rerun

# %% jupyter={"source_hidden": true} tags=["remove-input"]
page.conclude("stop_fraction", "0.4")
