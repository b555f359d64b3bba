# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # A primer
#
# **Twenty pump seals went on test, and we stopped when the eighth had failed. How long do such seals last, how sure can
# we be, and how large should the next test be?** This chapter answers those three questions, and on the way it builds
# the tools that the five sources take for granted. It assumes one course in statistics: you should have met a density,
# a variance, and the confidence interval for a mean, and be able to differentiate. The little that we need of matrices
# is explained when we get there.
#
# The seals are simulated, so we have the rare luxury of knowing the truth and can see how well each method finds it.
# We compute each main result twice, first in a few lines of NumPy and SciPy and then with this book's library,
# `lifetest`. A line that begins with `assert` stops the book from being built if the two disagree.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
import lifetest
import numpy as np
from lifetest.show import BLUE, GUIDE, ORANGE, Page, Share, curves, legend_below, panel, percent, shown
from lifetest_papers.location_scale import SEV
from lifetest_papers.style import probability_scale
from scipy import optimize, stats

page = Page()

# %% [markdown]
# ## Censoring
#
# A life test seldom waits for every unit to fail, because the last few would take too long. A unit that is still
# working when the test stops is *censored*, and we call it a *survivor*. Its life is unknown, but longer than the test.
#
# There are two plain ways to stop. *Type I* censoring stops at a set time, and leaves the number of failures to chance.
# *Type II* censoring stops at a set failure, and leaves the duration to chance. Ours is of Type II, with $n = 20$ units
# and $r = 8$ failures. Write $t_i$ for the time that unit $i$ ran, whether it failed or not.

# %%
rng = np.random.default_rng(1)
n, r = 20, 8
lives = np.sort(1000 * rng.weibull(2, n)).round()  # the truth, in hours

t = np.minimum(lives, lives[r - 1])  # what the test shows
failed = np.arange(n) < r
print("failures at", t[failed])

# %% jupyter={"source_hidden": true} tags=["hide-input"]
rows = np.arange(1, n + 1)
axes = panel("Hours", "Seal, in order of life")
axes.hlines(rows, 0, t, color=BLUE, linewidth=1.2)
axes.plot(t[failed], rows[failed], "x", color=ORANGE, label="failure")
axes.plot(t[~failed], rows[~failed], ">", color=BLUE, markersize=4, label="survivor")
axes.hlines(rows[~failed], t[-1], lives[~failed], color="#777777", linewidth=1, linestyle=":", label="never seen")
axes.set_yticks([1, 5, 10, 15, 20])
legend_below(axes, None, 3)
page.figure("censoring", f"The test of {n} seals, stopped at failure {r}.", axes)

# %%
page.say(f"""The solid lines are all that the engineer sees. If we dropped the survivors, the mean life would seem to be
    {t[failed].mean():.0f} hours, and if we counted them as failures, {t.mean():.0f}. The twenty lives really average
    {lives.mean():.0f}. Both shortcuts slight the product, because the lives that were cut short are just the longest
    ones. To use the survivors properly we need a model for the part that was never seen.""")

# %% [markdown]
# ## A model for life
#
# Write $T$ for the life of a unit, and $F(t)$ for its chance of failing by the time $t$. The commonest model is the
# *Weibull* distribution,
#
# $$F(t) = 1 - \exp\!\big[{-}(t/\eta)^\beta\big].$$
#
# The *scale* $\eta$ is the time by which 63% of units fail, since $F(\eta) = 1 - e^{-1}$. The *shape* $\beta$ tells how
# they fail. Above 1 they wear out, and below 1 the weak ones fail early. At exactly 1 age makes no difference, and life
# is called *exponential*. Our seals have $\eta = 1000$ and $\beta = 2$, which the analysis is not told.
#
# The model is simpler in logarithms, which in this book are always natural ones. Define the *location* $\mu = \log\eta$
# and the *spread* $\sigma = 1/\beta$, and standardize a time as you would a normal variable:
#
# $$w = \frac{\log t - \mu}{\sigma}.$$
#
# Then $(t/\eta)^\beta = e^w$, so $F(t) = 1 - \exp(-e^w)$, a formula in which no parameter is left. So the standardized
# life $Z = (\log T - \mu)/\sigma$ has the same distribution for every Weibull product. It is known as the *smallest
# extreme value* variable. Solved for the log life, its definition reads
#
# $$\log T = \mu + \sigma Z. \tag{1}$$
#
# Other models have the same form with another $Z$. A normal $Z$, for instance, gives *lognormal* life. The methods
# below carry over to them, with other formulas.
#
# ### Quantiles and probability paper
#
# An engineer cares less about the typical unit than about the first few to fail. The time by which a fraction $p$ fails
# is the *quantile* $t_p$. We shall estimate $t_{0.1}$, which the trade calls the *B10 life*. Solving
# $1 - \exp(-e^w) = p$ for $w$ gives the same quantile of $Z$, which is $z_p = \log[-\log(1 - p)]$. So by (1),
#
# $$\log t_p = \mu + z_p\,\sigma. \tag{2}$$
#
# This is the equation of a straight line. *Probability paper* plots $z_p$ upwards against $\log t$ across, but labels its
# axes with the percent failed and the time. On it every Weibull distribution is a line, whose slope is the shape. Data
# go on the paper too. At failure $i$, the fraction failed steps from $(i - 1)/n$ to $i/n$, and we plot the middle of the
# step.

# %%
z_p = np.log(-np.log(1 - 0.1))
truth = np.exp(np.log(1000) + z_p / 2)  # (2)
data = lifetest.LifeData.from_times(t, failed=failed)
print(f"z_p = {z_p:.3f}, and the true B10 life is {truth:.1f} hours")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
shapes = panel("Hours", "Percent failed (Weibull scale)", "Three shapes, one scale", "x")
ours = panel("Hours", "Percent failed (Weibull scale)", "Our test", "x")
ends = np.array([30, 3000])
for shape, dashes in ((0.7, ":"), (2, "-"), (5, "--")):
    shapes.plot(ends, shape * np.log(ends / 1000), linestyle=dashes, label=f"β = {shape}")
ours.plot(ends, 2 * np.log(ends / 1000), color=ORANGE, label="the truth")
seen = np.sort(t[failed])
ours.plot(seen, SEV.ppf((np.arange(len(seen)) + 0.5) / len(t)), "o", color="black", markersize=4, label="failures")
for axes in (shapes, ours):
    probability_scale(axes, SEV.ppf, 0.01, 0.9)
    axes.axhline(z_p, **GUIDE)
    axes.set_xlim(ends)
    axes.legend(loc="upper left")
page.figure("paper", "Weibull probability paper. A line crosses the horizontal one at its B10 life.", shapes, ours)

# %% [markdown]
# The three lines in the first panel meet at the scale, yet their B10 lives are far apart. Data pin a line down near
# where the test ends, and a wrong shape does more harm the further you follow the line from there. Much of this book
# turns on that fact. In the second panel, our failures scatter about the true line. Points that clearly curved would be
# a warning against the Weibull. The survivors have no points of their own, but they are the reason why the last failure
# is plotted near 40% and not near 100%.
#
# ## The likelihood
#
# We could fit a line by eye, but a better way is to ask how probable each line makes the data. That probability, regarded
# as a function of $\mu$ and $\sigma$, is the *likelihood* $L$. Units are independent, so it is a product with one factor
# for each unit. A survivor's factor is its chance of lasting so long, $\exp(-e^w)$. A failure's factor is the density
# at its log life. To find that, differentiate $1 - \exp(-e^w)$ with respect to $\log t$, which gives
# $e^w \exp(-e^w)/\sigma$.
#
# So every unit brings the factor $\exp(-e^w)$, and a failure brings $e^w/\sigma$ as well. Taking logarithms turns the
# product into a sum, the *log-likelihood*:
#
# $$\ell = \sum_{\text{failed}} (w_i - \log\sigma) - \sum_{\text{all}} e^{w_i}. \tag{3}$$
#
# The *maximum likelihood estimates*, $\hat\mu$ and $\hat\sigma$, are the values that make it greatest. A hat always marks
# an estimate. There is no formula for these two, so the computer climbs to the top, and (2) then gives the B10 life.


# %%
def loglik(mu, sigma):  # (3)
    w = [(np.log(time) - mu) / sigma for time in t]
    return sum(w[:r]) - r * np.log(sigma) - sum(np.exp(w))


top = optimize.minimize(lambda x: -loglik(*x), [7, 1], method="Nelder-Mead", tol=1e-9)
mu, sigma = top.x  # the estimates
estimate = np.exp(mu + z_p * sigma)  # (2)
print(f"scale {np.exp(mu):.0f}, shape {1 / sigma:.2f}, B10 life {estimate:.1f}")

assert np.isclose(estimate, lifetest.fit(data, quantile=0.1).estimate)

# %% [markdown]
# To see the whole likelihood, we evaluate it on a grid. By (2), a B10 life and a spread fix $\mu$, so we may lay the grid
# over the B10 life itself. For each B10 life, the greatest log-likelihood that any spread can give is called its
# *profile*. The code measures each as a `drop` from the top.

# %%
b10 = np.geomspace(1, 2000, 1000)
spread = np.geomspace(0.1, 5, 200)[:, None]  # a row of the grid for each
drop = loglik(mu, sigma) - loglik(np.log(b10) - z_p * spread, spread)
profile_drop = drop.min(axis=0)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
axes = panel("B10 life (hours)", "Shape", log="xy")
axes.contour(b10, 1 / spread[:, 0], drop, -np.log([0.5, 0.1, 0.01]), colors=BLUE, linewidths=1.3, linestyles="solid")
axes.plot(estimate, 1 / sigma, "o", color=BLUE, label="estimate")
axes.plot(truth, 2, "x", color=ORANGE, label="truth")
axes.set(xlim=(50, 800), ylim=(0.5, 7))
legend_below(axes, None, 2)
page.figure("likelihood", "The likelihood, with contours at 50%, 10% and 1% of its greatest height.", axes)

# %% [markdown]
# Many lines explain eight failures nearly as well as the best one does. The contours lean, because a shallower line through
# the same points reaches 10% sooner: doubt about the shape becomes doubt about the B10 life. Notice also that the hill is
# lopsided, with a long slope towards short lives.
#
# ## How precise is the estimate?
#
# ### Curvature and standard errors
#
# Another twenty seals would give another estimate. The standard deviation of an estimate over such repeats is its
# *standard error*, and we can read it from the sharpness of the peak. Take the case that you know, the mean $\bar y$ of $n$
# normal observations with standard deviation $\sigma$. Apart from a constant, the log-likelihood is the parabola
# $-n(\mu - \bar y)^2/2\sigma^2$. Its second derivative with the sign changed, which we call its *curvature*, is
# $n/\sigma^2$. And the variance of $\bar y$ is $\sigma^2/n$, which is one over the curvature.
#
# We borrow one theorem, which says that this holds quite generally. **In a large test, maximum likelihood estimates are
# nearly normal, and their variance is the inverse of the curvature.**
#
# With two parameters there are three curvatures. Write $\partial\ell/\partial\mu$ for the derivative in $\mu$ with
# $\sigma$ held still. Differentiating twice in $\mu$, and changing the sign, gives $J_{11}$. Twice in $\sigma$ gives
# $J_{22}$, and once in each gives $J_{12}$. Set out in a square, or *matrix*, they are the *observed information* $J$.
# The theorem then calls for the *inverse* of that matrix, which is
#
# $$J^{-1} = \frac{1}{J_{11}J_{22} - J_{12}^2} \begin{pmatrix} J_{22} & -J_{12} \\ -J_{12} & J_{11} \end{pmatrix}.$$
#
# This is the *covariance matrix*. Its top left entry is the variance of $\hat\mu$, and its bottom right that of
# $\hat\sigma$. The other two are their *covariance*, the average product of their errors, which is positive if the two
# tend to err in the same direction. When $J_{12} = 0$, each variance is again one over its own curvature.
#
# So differentiate (3). Each $w$ changes with $\mu$ at the rate $-1/\sigma$, and with $\sigma$ at the rate $-w/\sigma$.
# With sums over all units unless marked otherwise,
#
# $$\begin{aligned} \sigma\,\frac{\partial\ell}{\partial\mu} &= \sum e^{w_i} - r, \\ \sigma\,\frac{\partial\ell}{\partial\sigma} &= \sum w_i e^{w_i} - \sum_{\text{failed}} w_i - r. \end{aligned}$$
#
# At the peak both are zero, so there $\sum e^{w_i} = r$. Differentiating the first line in $\mu$ gives
# $J_{11} = \sum e^{w_i}/\sigma^2$, which is therefore $r/\sigma^2$. Differentiating it in $\sigma$ gives $J_{12}$. (The
# product rule adds a term on the left, but that term is the first derivative, which is zero.) The second line,
# differentiated in $\sigma$, gives
#
# $$\begin{aligned} \sigma^2 J_{22} = {} & \sum w_i^2 e^{w_i} \\ & + \sum w_i e^{w_i} - \sum_{\text{failed}} w_i, \end{aligned}$$
#
# and the last two sums come to $r$, because that line is zero too. Altogether,
#
# $$J = \frac{1}{\sigma^2} \begin{pmatrix} r & \sum w_i e^{w_i} \\ \sum w_i e^{w_i} & r + \sum w_i^2 e^{w_i} \end{pmatrix}. \tag{4}$$
#
# Look at the first entry. It has $r$ where the normal mean had $n$. Information is counted in failures, and a test is
# “large” when many units fail, however many were started.
#
# ### The delta method
#
# We want the variance of a function $g$ of the estimates. Over a short distance a smooth function is nearly straight, so
# if $c_1$ and $c_2$ are its derivatives in $\mu$ and $\sigma$, its error is about
# $c_1(\hat\mu - \mu) + c_2(\hat\sigma - \sigma)$. The rule for the variance of a sum then gives
#
# $$\begin{aligned} \operatorname{Var}(\hat g) \approx {} & c_1^2\operatorname{Var}(\hat\mu) + c_2^2\operatorname{Var}(\hat\sigma) \\ & + 2c_1c_2\operatorname{Cov}(\hat\mu, \hat\sigma). \end{aligned} \tag{5}$$
#
# This is the *delta method*. Matrix notation shortens the right side to $c^\top J^{-1} c$, where $c$ is the column of
# the two derivatives and $\top$ turns it into a row. You need only read that as another way to write (5). (Python
# writes a matrix product as `@`.) For $g = \log t_p$, equation (2) gives $c_1 = 1$ and $c_2 = z_p$.
#
# ### The precision factor
#
# Let $s$ be the standard error of $\log\hat t_p$, and $z$, without a subscript, the normal quantile for the confidence
# level: 1.96 for 95%. The *Wald interval* is $\log\hat t_p \pm zs$. Taking antilogs turns adding into multiplying, so the
# interval for the life itself runs from $\hat t_p/R$ to $\hat t_p R$, where
#
# $$R = e^{zs} = \sqrt{\text{upper}/\text{lower}}. \tag{6}$$
#
# This is the *precision factor*, the book's measure of how much a test has found out. It is a pure number, and the nearer it is
# to 1 the better. The second form serves for any interval, even one that reaches further to one side than to the other.


# %%
def curvature(w, r):  # (4), times sigma squared
    cross = np.sum(w * np.exp(w))
    return np.array([[r, cross], [cross, r + np.sum(w**2 * np.exp(w))]])


J = curvature((np.log(t) - mu) / sigma, r) / sigma**2
c, z = np.array([1, z_p]), stats.norm.ppf(0.975)
s = np.sqrt(c @ np.linalg.inv(J) @ c)  # (5)
R = np.exp(z * s)  # (6)
print(f"s = {s:.3f}, R = {R:.2f}: from {estimate / R:.0f} to {estimate * R:.0f} hours")

wald = lifetest.fit(data, quantile=0.1, interval="wald")
assert np.allclose([wald.lower, wald.upper], [estimate / R, estimate * R])

# %% [markdown]
# ## Fisher information: precision before the test
#
# Equation (4) needs data. To plan a test, we take the curvature at the true $\mu$ and $\sigma$, and average it over all
# the data that the test might give. That average is the *Fisher information* $I$. (The two derivatives that were zero
# at the peak are zero on average at the truth, so we may average (4) as it stands.) Each unit adds its own term to the
# sums in (4), and adds 1 to $r$ if it fails. So the average is $n$ times that of one unit:
#
# $$I = \frac{n}{\sigma^2}\,f.$$
#
# The first entry of the matrix $f$ is the fraction of the units that fail. The others need the averages of $we^w$ and
# $w^2e^w$. But $w$ is just a value of $Z$, cut off where the test stops, so they too depend only on that fraction, and
# not on $\mu$ or $\sigma$. This is exact for a test that stops at a time, and nearly so for a large one that stops at a
# failure.
#
# Putting $I$ for $J$ in (5) gives $s^2 = \sigma^2 V/n$, where
# $V = c^\top f^{-1} c$ is called the *variance factor*. Now set (6) equal to the factor $R$ that you want, and solve for
# the number of units:
#
# $$n = \frac{z^2\sigma^2\,V}{(\log R)^2}. \tag{7}$$
#
# The formula needs $\sigma$, which the test has yet to find, so you must supply a guess, called a *planning value*. Suppose
# that the next test is again to run until 40% have failed, that we guess a shape of 2, and that we want $R = 1.3$. To
# average over $Z$, we imagine a huge test whose lives lie at evenly spaced quantiles.

# %%
fractions = (np.arange(100_000) + 0.5) / 100_000
w = np.log(-np.log(1 - np.minimum(fractions, 0.4)))  # survivors stop at 40%
f = curvature(w, 0.4 * len(w)) / len(w)
V = c @ np.linalg.inv(f) @ c
needed = z**2 * 0.5**2 * V / np.log(1.3) ** 2  # (7)
print(f"f =\n{f.round(3)}\nV = {V:.3f}, n = {needed:.1f}")

goal = {"quantile": 0.1, "stop_fraction": 0.4, "precision": 1.3}
classical = lifetest.plan(shape=2, **goal, interval="wald", tests=100)  # simulate little
assert np.allclose(f, lifetest.information("weibull", 0.4), atol=1e-4)
assert classical.units == np.ceil(needed)

# %%
looser, tighter = np.ceil(needed * (np.log(1.3) / np.log([1.5, 1.1])) ** 2)
page.say(f"""The next test needs **{classical.units} units**. Precision is dear, because halving $\\log R$ takes four times
    the units. By (7), a factor of 1.5 would take {looser:.0f}, and a factor of 1.1 would take {tighter:.0f}.""")

# %% [markdown]
# ## What a confidence interval promises
#
# A 95% confidence interval is a promise about a recipe: if you repeated the test many times, 95% of the intervals would
# hold the truth. The share that really does is the recipe's *coverage*. Wald's recipe keeps its promise in a large test.
# With few failures it has two faults. It takes the likelihood for a symmetric hill, which we saw that it is not. And it
# trusts $\hat\sigma$, which tends to be too small, so that the interval is shortest just when the estimate is too hopeful.
#
# The *likelihood-ratio interval* mends the first fault. Wald treats the profile as a parabola in $\log t_p$ with
# curvature $1/s^2$. At the ends of the interval, $zs$ from the top, that parabola has dropped by $z^2/2$. So keep that
# drop, but use the real profile: accept every B10 life whose profile is within $z^2/2$ of the top.

# %%
accepted = b10[profile_drop <= z**2 / 2]
ratio = lifetest.fit(data, quantile=0.1, interval="likelihood")
assert np.allclose(accepted[[0, -1]], [ratio.lower, ratio.upper], rtol=0.01)
print(f"from {ratio.lower:.0f} to {ratio.upper:.0f} hours")

# %% [markdown]
# The second fault has a cure that you have met. For the mean of a small normal sample, Student's $t$ widens the interval by
# just enough to allow for an estimated spread. The library's *calibrated interval* does that job for a life test. When the
# test stops at a failure, it is the *conditional interval*, whose coverage for a quantile is exact. It is conditional on the
# *pattern* of the failures: their log times standardized by the *estimates*, $(\log t_i - \hat\mu)/\hat\sigma$. Those can be worked out from the data,
# and say nothing of $\mu$ or $\sigma$, but they do say how precise this test is. We shall compute it in the next section. When a clock stops the test, it is a close approximation, which [Validation](validation.py) describes.
#
# Since we know the truth, we can hold each recipe to its promise. First we repeat our test sixty times. (The library
# estimates the B10 life unless it is asked for something else.)


# %%
def repeat(n, r, shape=2):
    """The data of another test, stopped at failure r."""
    lives = np.sort(1000 * rng.weibull(shape, n))
    times = np.minimum(lives, lives[r - 1])
    return lifetest.LifeData.from_times(times, failed=np.arange(n) < r)


repeats = [repeat(n, r) for _ in range(60)]
calibrated = lifetest.fit(data, interval="calibrated")  # and our own test

# %% jupyter={"source_hidden": true} tags=["hide-input"]
panels = []
for recipe in ("Wald", "Calibrated"):
    fits = sorted((lifetest.fit(each, interval=recipe) for each in repeats), key=lambda each: each.estimate)
    lower, upper = np.transpose([(each.lower, each.upper) for each in fits])
    holds, place = (lower <= truth) & (truth <= upper), np.arange(1, len(fits) + 1)
    axes = panel("B10 life (hours)", "Test, in order of estimate", f"{recipe}: {(~holds).sum()} miss", log="x")
    axes.hlines(place[holds], lower[holds], upper[holds], color=BLUE, linewidth=0.8)
    axes.hlines(place[~holds], lower[~holds], upper[~holds], color=ORANGE, linewidth=2.2)
    axes.axvline(truth, **GUIDE)
    axes.set_xlim(10, 1200)
    panels.append(axes)
page.figure("coverage", "Two 95% intervals from the same sixty tests. The thick ones miss the true B10 life.", *panels)

# %% [markdown]
# About three of sixty should miss, some on each side. Wald's intervals miss at the top of the picture, where they lie wholly
# above the truth. That is the dangerous side, since it promises a life that the seals do not have. The calibrated intervals
# reach much further towards short lives. Sixty tests are too few to measure a coverage, so we ask the planner to simulate
# thousands, and to try other numbers of failures too. [Validation](validation.py) does the same for many other tests.

# %%
coverage = {}
for failures in (3, r, 40):
    units = round(failures / 0.4)  # so that about 40% fail, as in our test
    for recipe in ("wald", "likelihood", "calibrated"):
        plan = lifetest.plan(shape=2, units=units, stop_failures=failures, interval=recipe)
        coverage[failures, recipe] = plan.coverage, plan.coverage_se

# %% jupyter={"source_hidden": true} tags=["hide-input"]
names = {"wald": "Wald", "likelihood": "Likelihood ratio", "calibrated": "Calibrated"}
page.table(
    "coverages",
    f"The coverage of three 95% intervals for the B10 life, in {plan.tests:,} simulated tests. The number after ± is the "
    "standard error of the simulation.",
    ["Failures", *names.values()],
    [[failures, *(Share(*coverage[failures, recipe]) for recipe in names)] for failures in (3, r, 40)],
)

# %%
honest = np.sqrt(calibrated.upper / calibrated.lower)  # (6)
page.say(f"""With {r} failures, Wald's “95%” interval holds the truth in {percent(coverage[r, "wald"])} of tests. The likelihood
    ratio does better, and both improve as the failures grow in number. Only the calibrated interval keeps its promise in
    every row. For our seals it runs from
    **{calibrated.lower:.0f} to {calibrated.upper:.0f} hours**, a factor of {honest:.2f}
    where Wald claimed {R:.2f}. Wald's interval was narrower only because it hid some of the doubt. Formula (7) is
    built on Wald's interval, so distrust it too when it asks for few failures.""")

# %% [markdown]
# ## Priors and posteriors
#
# Eight failures say little about the shape, but we may know something about it already. The shape belongs to the way of
# failing more than to the product, and other seals have worn out before. A Bayesian analysis states such knowledge as a
# probability distribution for the parameters, the *prior*. The seals have only one true shape; the distribution describes
# our doubt about which it is. *Bayes' theorem* says how the data change it:
#
# $$\text{posterior} \propto \text{prior} \times \text{likelihood}. \tag{8}$$
#
# The sign $\propto$ means “is proportional to”, and the missing constant is whatever makes the total probability 1. The
# *posterior* is what we believe after the test. An interval that holds 95% of it, leaving 2.5% on each side, is a *credible
# interval*. It says that, given the model, the prior and these data, the truth is inside with probability 95%.
#
# Suppose that experience puts the shape between 1.5 and 3, with probability 95%. We take $\log\beta$ to be normal, with those
# limits $z$ standard deviations from its mean. About the life we claim nothing, so its prior is *flat*: all values of
# $\log t_p$ have the same weight. Our grid is evenly spaced in both logarithms, and so (8) is one multiplication at each
# point. Adding up over the spreads then leaves the posterior of the B10 life alone, its *marginal* posterior. Where the
# profile took the best spread, this gives every spread its due weight.


# %%
def posterior(prior):
    """The probability at each B10 life of the grid, and the 95% interval."""
    weight = (prior * np.exp(-drop)).sum(axis=0)  # (8)
    weight /= weight.sum()
    return weight, np.interp([0.025, 0.975], weight.cumsum() - weight / 2, b10)


low, high = np.log([1.5, 3])
mean, sd = (low + high) / 2, (high - low) / (2 * z)
on_shape = stats.norm.pdf(np.log(1 / spread), mean, sd)
weight, interval = posterior(on_shape)
flat_weight, flat_interval = posterior(1)  # no knowledge of the shape either
print("with the prior", interval.round(), "and without", flat_interval.round())

prior = "shape between 1.5 and 3"
informed = lifetest.fit(data, prior=prior)
assert np.allclose(interval, [informed.lower, informed.upper], rtol=1e-3)
assert np.allclose(flat_interval, [calibrated.lower, calibrated.upper], rtol=1e-2)


# %% jupyter={"source_hidden": true} tags=["hide-input"]
def density(grid, weights):
    """The grid, and the weights as a density on its logarithm."""
    step = abs(np.log(grid[1] / grid[0]))
    return grid, weights / weights.sum() / step


shape_grid = 1 / spread[:, 0]
by_shape = np.exp(-drop).sum(axis=1)
of_shape = {
    "with the prior": density(shape_grid, by_shape * on_shape[:, 0]),
    "under flat priors": density(shape_grid, by_shape),
    "the prior alone": density(shape_grid, on_shape[:, 0]),
}
of_life = {"with the prior": density(b10, weight), "under flat priors": density(b10, flat_weight)}
height = "Density on the logarithmic scale"
page.figure(
    "prior",
    f"What the prior “{prior}” does to the posterior.",
    curves(of_shape, "Shape", height, "The shape", log="x", xlim=(0.5, 7)),
    curves(of_life, "B10 life (hours)", height, "The B10 life", log="x", xlim=(50, 800)),
)

# %%
page.say(f"""In the first panel, the posterior of the shape is narrower than either the prior or the data would make it alone.
    The prior all but rules out the shallow lines, and in the second panel the long tail of short lives goes with them. The precision
    factor falls from {honest:.2f} to {np.sqrt(informed.upper / informed.lower):.2f},
    with no more testing. That gain is borrowed from the prior, and Exercise 3 shows the price if the prior is wrong.

    The last `assert` shows something remarkable. With flat priors on both logarithms, the credible interval *is* the
    conditional confidence interval of the previous section. For a test that stops at a failure, the Bayesian who claims to
    know nothing and the classical statistician who insists on exact coverage give the same answer.""")

# %% [markdown]
# ## Planning with a prior
#
# A prior sharpens the answer, so it should let us run a smaller test. But the posterior depends on data that we do not
# have yet. The way out is to rehearse: draw a truth from the prior, simulate the test, analyse it, and note the
# precision factor. This is called *preposterior* analysis, since it studies the posterior before there is one. Here are
# four rehearsals of a test of 60 seals, stopped at failure 24. We draw only the shape. A flat prior cannot be drawn
# from, but any scale will do, since it stretches both ends of the interval alike and cancels from (6).

# %%
for log_shape in rng.normal(mean, sd, 4):
    answer = lifetest.fit(repeat(60, 24, np.exp(log_shape)), prior=prior)
    factor = np.sqrt(answer.upper / answer.lower)  # (6)
    print(f"true shape {np.exp(log_shape):.2f}: R = {factor:.3f}")

# %% [markdown]
# One plan gives many factors, so “a factor of 1.3” can mean two things. You may ask that the factor be 1.3 *on
# average*, as [Hong and colleagues](hong.py) do. Or you may ask for a stated chance of reaching 1.3, which is called the
# *assurance*. The planner rehearses thousands of tests at each size that it tries, and finds the smallest that meets
# either demand.

# %%
average = lifetest.plan(prior=prior, **goal, method="simulate")
assured = lifetest.plan(prior=prior, **goal, assurance=0.9)
print(f"{average.units} units on average, {assured.units} to be 90% sure")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
asked, series = np.linspace(1.15, 1.45, 150), {}
for name, each in (("on average", average), ("90% sure", assured)):
    reached = each.simulated.precision.to_numpy()[:, None] <= asked
    series[f"{name}: {each.units} units"] = asked, 100 * reached.mean(axis=0)
axes = curves(series, "Precision factor", "Percent of tests that reach it", key="Sized for the target")
axes.axvline(goal["precision"], **GUIDE)
page.figure("assurance", f"The factors of {average.tests:,} rehearsals of each plan, and the target.", axes)

# %%
page.say(f"""Read the curves where they cross the target. The plan that is right on average takes {average.units} units, against
    the {classical.units} of formula (7), but it reaches the target in only
    {percent((average.probability_met, average.probability_met_se))} of tests. To be 90% sure takes {assured.units}.
    (The simulation leaves these sizes uncertain by about {max(average.solved_se, assured.solved_se, 1):.0f} unit.) Plan for the
    average if a slightly wider interval would be a small loss, and for an assurance if the target is a commitment.""")

# %% [markdown]
# ## Where to go from here
#
# Each source develops one part of this chapter. [Meeker, Escobar and Pascual](meeker-escobar-pascual.py) take formula (7) to other
# distributions and to tests that stop at a time. [Draper and Guttman](draper-guttman.py) find the posterior with a pencil, for
# exponential life, and [Zhang and Meeker](zhang-meeker.py) use it to plan a test for any known shape. [Hong and colleagues](hong.py)
# turn our rehearsals into a formula. [Rodrigues and colleagues](rodrigues.py) raise the stress to get failures sooner. A
# [closing chapter](one-model.py) puts one problem through all five. The [notation](notation.md) maps their symbols, and the
# [glossary](glossary.md) collects the terms.
#
# ## Exercises
#
# **Exercise 1.** Suppose that the shape is known to be 2. Set $\partial\ell/\partial\mu$ to zero, and find a formula for the
# estimate of the scale. Then use (4) to find the Wald precision factor of any quantile. Where has $n$ gone?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
scale = (np.sum(t**2) / r) ** (1 / 2)
factor = np.exp(z / (2 * np.sqrt(r)))

known = lifetest.fit(data, shape=2, known_shape=True, interval="wald")
assert np.allclose([scale, factor], [known.scale, known.upper / known.estimate])
page.say(f"""The derivative is zero when $\\sum e^{{w_i}} = \\sum (t_i/\\eta)^\\beta = r$, so $\\hat\\eta^\\beta = \\sum t_i^\\beta / r$,
    and the scale is {scale:.0f} hours. Only the first entry of (4) is needed, so $s = \\sigma/\\sqrt r$ for every quantile, and
    $R$ = {factor:.2f}. The number of units has dropped out. More units bring the eighth failure sooner, but with a known shape
    they do not make it more informative.""")

# %% [markdown]
# **Exercise 2.** The seals are guaranteed for 200 hours. Estimate the fraction that will fail by then. Use the delta method to
# find a Wald interval for the standardized time $w$ at 200 hours, and turn its ends into fractions. Why not apply the method
# to the fraction itself?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
w = (np.log(200) - mu) / sigma
slopes = np.array([-1 / sigma, -w / sigma])
error = np.sqrt(slopes @ np.linalg.inv(J) @ slopes)  # (5)
least, middle, most = 1 - np.exp(-np.exp(w + z * error * np.array([-1, 0, 1])))

direct = z * error * np.exp(w - np.exp(w))  # times the slope of F in w
assert np.isclose(middle, lifetest.fit(data, failing_by=200).estimate)
page.say(f"""The estimate is {100 * middle:.1f}%, with an interval from {100 * least:.1f}% to {100 * most:.0f}%. Applied to the
    fraction itself, the method gives {100 * middle:.1f}% ± {100 * direct:.1f}%, which reaches below zero. A fraction is far from
    a straight function of the parameters. Use the delta method on a scale that has no limits, and transform the ends.""")

# %% [markdown]
# **Exercise 3.** A new material fails in another way, and its shape is really 1. You run the plan that was right on average, and
# analyse it with the old prior. How often does the 95% credible interval hold the true B10 life? Would the interval's width warn
# you?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
test = {"units": average.units, "stop_fraction": 0.4, "method": "simulate"}
misled = lifetest.plan(shape=1, scale=1000, prior=prior, **test)
unaided = lifetest.plan(shape=1, scale=1000, interval="calibrated", **test)
page.say(f"""Given both planning values and a prior, the planner simulates from the first and analyses with the second. The
    interval holds the truth in {percent((misled.coverage, misled.coverage_se))} of tests, against
    {percent((unaided.coverage, unaided.coverage_se))} for the calibrated interval, which uses no prior. Its factor
    averages {shown((misled.precision, misled.precision_se))}, where the calibrated one has
    {shown((unaided.precision, unaided.precision_se))}, so the wrong answer looks the better of the two. Always analyse the data
    without the prior as well, and compare.""")
