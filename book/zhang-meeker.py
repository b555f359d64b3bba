# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching", "results"]
# # Zhang and Meeker: known shape

# %% tags=["parameters"]
product = "component"  # what is tested, as the chapter should call it
time_unit = "time units"  # the unit of time, in the plural
shapes = [0.5, 1, 2, 5]  # known Weibull shapes; a list
cvs = [0.1, 0.2, 0.5, 1]  # prior coefficients of variation of the scale; an infinite one is always added; a list
scale_mean = 1  # the prior mean of the scale
precision = 1.5  # the target precision factor
quantile = 0.1  # the life by which this fraction fails (0.1 unless another quantity is chosen)
level = 0.95  # the confidence or credibility
seed = 1  # the seed of the random numbers

# %% jupyter={"source_hidden": true} tags=["hide-input", "results"]
import lifetest
import numpy as np
from lifetest.show import GUIDE, Lesson, command_line, counted, curves, percent
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.common import share
from scipy import stats

page = Lesson("zhang-meeker", globals())
shapes, cvs = (sorted(set(each)) for each in page.checked("shapes", "cvs"))

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.opening()

# %% [markdown]
# If your product wears out in the same way as its predecessors, their records may tell you the shape of its life
# distribution well, and its typical life roughly. Planning with such a prior usually means averaging over all the data
# that might turn up. Yao Zhang and William Q. Meeker (2005), in “Bayesian life test planning for the Weibull distribution
# with given shape parameter”, *Metrika* 61, 237–249, give two measures of precision from which the data cancel. The plan
# then comes from a formula, and every test that follows it reaches its target.
#
# Equations, tables and numbered figures have the paper's numbers. Our copy has no pictures, so the figures are rebuilt
# from their captions, and the ranges of their axes are our choice.
#
# The inputs are in the first cell of the notebook. In Jupyter, change one, run that cell, and run an exhibit's cell again.
# The exhibit follows, or asks you to run the cells above it first. `page.exhibit` shows a DataFrame or a matplotlib figure of your own in the same way.
# We work through one of the cases, and begin with a picture of what its prior saves.

# %%
shape = min(shapes, key=lambda each: abs(np.log(each)))  # the nearest to 1
cv = min(cvs, key=lambda each: abs(np.log(each / 0.5)))  # the nearest to 0.5
a, b = zhang.hyperparameters(shape, cv, scale_mean)
root = zhang.failures_needed(zhang.lsappf, precision, a, shape, level)
least = int(np.ceil(root))

r = np.linspace(0, 2 * (a + least), 200)[1:]
factors = {
    "with the prior": (r, zhang.lsappf(a, r, shape, level)),
    "with none": (r, zhang.classical_factor(r, shape, level)),
}
axes = curves(factors, "Failures", "Precision factor", ylim=(1, precision**2))
axes.axhline(precision, **GUIDE)
page.exhibit(axes, "The precision factor as the failures come in. The horizontal line is the target.")

# %% [markdown]
# ## The model and its likelihood
#
# As in the [primer](primer.py), a Weibull life $T$ outlasts $t$ with the chance $\exp[-(t/\eta)^\beta]$. The scale $\eta$ is unknown,
# and the shape $\beta$ is given.
#
# The algebra is easier in terms of $\theta = \eta^\beta$, for then the chance of survival is $\exp(-t^\beta/\theta)$.
# That is the formula for exponential life with mean $\theta$, except that $t^\beta$ stands in the place of $t$.
# Differentiating it, and changing the sign, gives the density of a failure at $t$:
#
# $$f(t) = \frac{\beta\,t^{\beta - 1}}{\theta}\,\exp(-t^\beta/\theta).$$
#
# The test starts $n$ units together and stops at failure $r$ (Type II censoring). With $t_1, \dots, t_r$ for the failure times
# in order, the likelihood has a density for each failure and a chance of survival for each of the other $n - r$ units:
#
# $$\begin{aligned} L(\theta) &= \prod_{i=1}^{r} f(t_i) \times \Big[e^{-t_r^\beta/\theta}\Big]^{n-r} \\ &= \beta^r \prod_{i=1}^{r} t_i^{\beta-1} \times \theta^{-r} e^{-S/\theta}. \end{aligned}$$
#
# In the second line all the exponents have been gathered into one sum,
#
# $$S = \sum_{i=1}^{r} t_i^\beta + (n - r)\,t_r^\beta.$$
#
# To find $S$, raise each unit's running time to the power $\beta$, whether it failed or not, and add. The paper calls
# this the *total transformed time on test*, $TTT_\beta$. The factors before the multiplication sign do not contain
# $\theta$, so they favour no value of it over another. All that a test has to say is therefore in two numbers, $r$
# and $S$.
#
# ## A prior that counts as failures
#
# The posterior is the prior times the likelihood. That product is easiest if the prior is built from the same parts as the
# likelihood, a power of $\theta$ and an exponential in $1/\theta$. The *inverse gamma* distribution, $\mathrm{IG}(a, b)$, is built so:
#
# $$\omega(\theta) = \frac{b^a}{\Gamma(a)}\,\theta^{-a-1} e^{-b/\theta}. \tag{1}$$
#
# We choose the positive *hyperparameters* $a$ and $b$. The *gamma function*, $\Gamma(a) = \int_0^\infty g^{a-1}e^{-g}\,dg$, makes the
# area 1, and obeys $\Gamma(a + 1) = a\,\Gamma(a)$.
#
# Prior times likelihood is proportional to $\theta^{-(a + r) - 1} e^{-(b + S)/\theta}$. This is (1) with other
# numbers in it, so we can name the posterior without doing any integral:
#
# $$\theta \mid \text{data} \sim \mathrm{IG}(a + r,\; b + S). \tag{2}$$
#
# A prior whose posterior is of the same family is called *conjugate*. Notice that $a$ is added to the failures,
# and $b$ to the time on test. The prior acts just like an earlier test, in which $a$ units failed in a total
# transformed time of $b$.
#
# ### The moments of a gamma variable
#
# The inverse gamma has its name because $\theta = b/G$, where $G$ is a *gamma variable* with parameter $a$: one with
# the density $g^{a-1}e^{-g}/\Gamma(a)$. You can check this by putting $g = b/\theta$ in that density and multiplying
# by $|dg/d\theta| = b/\theta^2$, which gives (1). Powers of $G$ are easy to average, since multiplying the density by
# $g^k$ leaves the integral that defines $\Gamma(a + k)$. Writing $E$ for a mean, we have the *moment rule*
#
# $$E(G^k) = \frac{\Gamma(a + k)}{\Gamma(a)},$$
#
# provided that $a + k$ is positive. Otherwise the mean is infinite.
#
# ### From an engineer's opinion to a and b
#
# Nobody has an opinion about hours to the power $\beta$. An engineer can more easily give a best guess of the scale,
# and say how far off it might be. The paper takes the guess as the prior mean of $\eta$, written $\mu_\eta$. It
# measures the doubt by the *coefficient of variation*, cv, which is the prior standard deviation of $\eta$ divided by
# that mean. A cv of 0.2 says that the guess may well be 20% out.
#
# Since $\eta = \theta^{1/\beta} = b^{1/\beta}G^{-1/\beta}$, the moment rule with $k = -1/\beta$ gives the mean:
#
# $$\mu_\eta = b^{1/\beta}\,\frac{\Gamma(a - 1/\beta)}{\Gamma(a)}. \tag{12}$$
#
# With $k = -2/\beta$ it gives the mean of $\eta^2$. A variance is the mean square less the squared mean, so
# $\mathrm{cv}^2 = E(\eta^2)/\mu_\eta^2 - 1$. In that ratio $b$ cancels:
#
# $$\mathrm{cv}^2 = \frac{\Gamma(a - 2/\beta)\,\Gamma(a)}{\Gamma(a - 1/\beta)^2} - 1. \tag{11}$$
#
# So the doubt alone decides $a$, and the guess then decides $b$. For exponential life the rule for $\Gamma(a + 1)$
# reduces the fraction in (11) to $(a - 1)/(a - 2)$, and (12) to $b/(a - 1)$. These can be solved by hand:
#
# $$\begin{aligned} a &= \mathrm{cv}^{-2} + 2, \\ b &= \mu_\eta\,(\mathrm{cv}^{-2} + 1). \end{aligned} \tag{13}$$
#
# Our copy of the paper has the second line upside down. For other shapes, a
# computer must search for the $a$ that satisfies (11).

# %%
page.source(zhang.prior_cv, zhang.prior_mean, zhang.hyperparameters)  # SciPy's poch(a, k) is the moment rule

# %%
print(f"for a shape of {shape:g} and a cv of {cv:g}: a = {a:.5g}, b = {b:.5g}")

# %% tags=["results"]
all_cvs = [*cvs, np.inf]
priors = zhang.table_1(shapes, all_cvs, scale_mean)
page.exhibit(priors)

# %% [markdown]
# Read $a$ as the failures that each prior is worth. For a small cv it is roughly $1/(\beta\,\mathrm{cv})^2$: when lives are widely
# scattered, one failure says little about the scale, and it takes many to match a given cv. Before you claim a cv, ask whether
# your experience amounts to that many failures. The cv becomes infinite as $a$ falls to $2/\beta$, so even the vaguest of
# these priors counts as $2/\beta$ failures.

# %% [markdown]
# ## The first criterion: a precision factor
#
# The test is to estimate the quantile $t_p$. Set the chance of survival equal to $1 - p$, and solve for the time:
#
# $$t_p = \big[{-}\theta\log(1 - p)\big]^{1/\beta}. \tag{3}$$
#
# With enough failures the posterior of $\log t_p$ is nearly normal. A credible interval at the level $1 - \alpha$ then reaches $z$
# standard deviations to either side, where $z$ is 1.96 at 95%. Its precision factor is
#
# $$R = \exp\!\Big[z\sqrt{\operatorname{Var}(\log t_p)}\Big] \tag{4}$$
#
# The paper calls it the LSAPPF, the *large-sample approximate posterior precision factor*.
#
# To find the variance, use the gamma variable again. By (2), after the test $\theta = (b + S)/G$, where $G$ has the
# parameter $a + r$. Put that into (3), and take logarithms:
#
# $$\begin{aligned} \log t_p = {} & \frac{1}{\beta}\log\big[{-}(b + S)\log(1 - p)\big] \\ & - \frac{1}{\beta}\log G. \end{aligned}$$
#
# Once the test is over, the first term is a known number. It places the posterior on the axis, and adds nothing to
# its variance. So we need only the variance of $\log G$, which the paper finds in its appendix.
#
# <details class="aside"><summary>Why that variance is the trigamma function</summary>
#
# Write $c$ for the parameter of $G$, and start from the definition $\Gamma(c) = \int_0^\infty g^{c-1}e^{-g}\,dg$. The
# derivative of $g^{c-1}$ with respect to $c$ is $g^{c-1}\log g$, so each differentiation of $\Gamma$ puts one more
# factor of $\log g$ inside the integral. Dividing by $\Gamma(c)$ turns these integrals into averages over the gamma
# density:
#
# $$\begin{aligned} E(\log G) &= \Gamma'(c)/\Gamma(c), \\ E\big[(\log G)^2\big] &= \Gamma''(c)/\Gamma(c). \end{aligned}$$
#
# The first ratio is called the *digamma function*, $\psi(c)$. Differentiate it by the quotient rule, and out comes
# the mean square less the squared mean:
#
# $$\begin{aligned} \psi'(c) &= \frac{\Gamma''(c)}{\Gamma(c)} - \bigg[\frac{\Gamma'(c)}{\Gamma(c)}\bigg]^2 \\ &= \operatorname{Var}(\log G). \end{aligned}$$
#
# </details>
#
# The variance is the *trigamma function* $\psi'(a + r)$. The function $\psi'(c)$ falls steadily as $c$ grows, and from $c = 3$ onward it is within 2%
# of $1/(c - \tfrac12)$. Our $\log G$ is divided by $\beta$, which divides its variance by $\beta^2$:
#
# $$\operatorname{Var}(\log t_p) = \frac{\psi'(a + r)}{\beta^2}. \tag{5}$$
#
# Putting (5) into (4) gives the paper's first result,
#
# $$R = \exp\!\bigg[\frac{z}{\beta}\sqrt{\psi'(a + r)}\bigg]. \tag{6}$$
#
# With $\beta = 1$ this is its equation (9), for exponential life. Look at what (6) leaves out. It has no $S$, so it
# can be worked out before any unit has failed. It has no $p$, so one plan serves every quantile. It has no $b$, so
# your guess of the scale does not affect the plan, though your doubt about that guess does. And it has no $n$: extra
# units shorten the wait for failure number $r$, but do not sharpen the answer.
#
# We solve (6) for $r$ as if it could be any real number, and round that *root* up.

# %%
page.source(zhang.precision_factor, zhang.log_variance, zhang.lsappf)

# %%
print(f"root = {root:.3f}; with r = {least}, R = {zhang.lsappf(a, least, shape, level):.4f}")

prior = f"scale ~ conjugate(mean={scale_mean:.10g}, sd={cv * scale_mean:.10g})"
known = {"shape": shape, "known_shape": True, "prior": prior, "quantile": quantile, "level": level}
question = {"solve": "failures", "precision": precision, "units": max(2 * least, 10)}
if 0 < least <= 10_000:  # the general planner shares no code with the paper's formula
    assert lifetest.plan(**known, **question, tests=100).stop_failures == least

# %% [markdown]
# ### Seeing the data cancel
#
# Can the precision really be the same whatever the test shows? We simulate three tests, of products whose true scales
# are half, once and twice our guess. Each is analysed with the same prior, and gives an interval for the quantile.

# %%
r = min(max(least, 2), 1000)  # our plan, kept to a handy size
n, rng = 2 * r, np.random.default_rng(seed)
print(f"{n} units, stopped at failure {r}")
for multiple in (0.5, 1, 2):
    lives = np.sort(multiple * scale_mean * rng.weibull(shape, n))
    times, failed = np.minimum(lives, lives[r - 1]), np.arange(n) < r
    data = lifetest.LifeData.from_times(times, failed=failed)
    fit = lifetest.fit(data, **known)
    interval = f"{fit.lower:.4g} to {fit.upper:.4g}"
    print(f"{multiple} × guess: {interval}, ratio {fit.upper / fit.lower:.4f}")

# %% [markdown]
# Each test has an interval of its own, but the upper end is the same multiple of the lower in all three, about $R^2$.
# The interval is just as narrow when the data contradict the prior as when they confirm it, so its width will never tell
# you that the prior was wrong (Exercise 3).
#
# ### What the target and the prior cost
#
# The paper's first figure shows (6) for every shape and cv. Choose a target along the bottom of a panel, go up to the
# curve for your prior, and read off the failures.

# %% tags=["results"]
by_factor = zhang.figure_1(precision, shapes, all_cvs, level)
page.exhibit(by_factor)

# %% [markdown]
# Halving $\log R$ takes about four times the total $a + r$. Two curves in one panel differ by a fixed number of failures, the
# difference between their values of $a$. So a vague prior saves little, and any prior saves a small share of a large test.
#
# ## The second criterion: an exact length
#
# The variance (5) is exact, but the interval that we built on it is not, because it treats $\log t_p$ as normal. With
# few failures the posterior leans toward long lives. To find out whether that matters, the paper builds a second
# criterion with no approximation in it.
#
# Let $q_-$ and $q_+$ be the $\alpha/2$ and $1 - \alpha/2$ quantiles of the gamma variable $G$, whose parameter is
# $a + r$. Then $G$ lies between them with probability exactly $1 - \alpha$. We saw that $t_p = K\,G^{-1/\beta}$,
# where
#
# $$K = \big[{-}(b + S)\log(1 - p)\big]^{1/\beta}.$$
#
# A large $G$ means a short life, so the exact interval runs from $K q_+^{-1/\beta}$ up to $K q_-^{-1/\beta}$. It is
# the interval that our three simulated tests reported. Its length is
#
# $$L_\alpha = K\,\Big(q_-^{-1/\beta} - q_+^{-1/\beta}\Big). \tag{7}$$
#
# We cannot plan with this as it stands, since $K$ contains the data. But a length means little by itself in any case:
# 100 hours is narrow for a life of 10,000 hours, and hopeless for a life of 50. So divide it by the posterior mean of
# $t_p$. By the moment rule that mean is $K\,\Gamma(a + r - 1/\beta)/\Gamma(a + r)$, and $K$ cancels:
#
# $$\begin{aligned} \frac{L_\alpha}{E(t_p)} = {} & \frac{\Gamma(a + r)}{\Gamma(a + r - 1/\beta)} \\ & \times \Big(q_-^{-1/\beta} - q_+^{-1/\beta}\Big). \end{aligned} \tag{8}$$
#
# This is the *exact relative posterior credibility interval length*, or ERPCIL. Like (6), it depends only on $a + r$,
# the shape and the level. For exponential life the ratio of gamma functions is $a + r - 1$, which leaves
#
# $$\frac{L_\alpha}{E(t_p)} = (a + r - 1)\Big(\frac{1}{q_-} - \frac{1}{q_+}\Big). \tag{10}$$
#
# To compare the two criteria we need targets that mean the same. An interval from $\hat t_p/R$ to $\hat t_p R$ has a
# length of $R - 1/R$ times its estimate, so that is the relative length to aim for. A factor of 1.5 becomes a length
# of 5/6.

# %%
page.source(zhang.delta, zhang.erpcil)

# %% tags=["results"]
by_length = zhang.figure_2(precision, shapes, all_cvs, level)
page.exhibit(by_length)

# %% [markdown]
# The paper's second table sets the two criteria side by side. It has only some of the cases of its first.

# %% tags=["results"]
its_shapes = [0.5, 1, 2] if shapes == [0.5, 1, 2, 5] else shapes
its_cvs = [np.inf, 1, 0.5] if cvs == [0.1, 0.2, 0.5, 1] else all_cvs
failures = zhang.table_2(precision, its_shapes, its_cvs, level)
page.exhibit(failures)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
apart = int((np.ceil(failures.loc["erpcil"]) - np.ceil(failures.loc["lsappf"])).abs().max(axis=None))
agreement = f"differ by at most {counted(apart, 'failure')}" if apart else "give the same plans"
page.say(f"Rounded up, the two criteria {agreement}.")
if page.published():
    worst = page.checked("statements")
    page.say(f"""So the normal approximation serves well, even for a handful of failures. A printed plan that was rounded down gives
        at worst a factor of {worst["worst_factor"]:.3f} in place of 1.5, or a length of {worst["worst_length"]:.3f} in place of 0.833.""")
if (by_length.groupby(["shape", "cv"]).erpcil.diff() > 0).any():
    page.say("""Where a curve bends back at its foot, the posterior is so wide that its mean lies far above its median, and
        dividing by that mean flatters the interval. The precision factor is the safer guide there.""")

# %% [markdown]
# <details class="aside"><summary>Lengths in units of time</summary>
#
# Suppose that a contract asks for the quantile within so many hours. Then the length (7) itself matters, and it does
# depend on the data. The best that a planner can do is to average it over all the tests that the prior thinks
# possible, which is called a *preposterior* average. The paper's section 4.4 mentions two such criteria without
# showing them: the expected length of the exact interval, and that of an interval which reaches $z$ posterior
# standard deviations of $t_p$ to either side.
#
# Neither needs a simulation. Each length is the posterior mean of $t_p$ times a ratio that the data cannot change.
# For the exact interval the ratio is (8). For the other it is $2z$ times the posterior cv, which comes from (11) with $a + r$
# in place of $a$. And the posterior mean, averaged over all possible tests, is the prior mean: if you expected the
# test to raise your estimate, you would have raised it already. So the expected length is the ratio times
# $\mu_\eta[-\log(1 - p)]^{1/\beta}$, the prior mean of (3).

# %% tags=["results"]
lengths = zhang.expected_lengths(precision, its_shapes, its_cvs, scale_mean, quantile, level)
page.exhibit(lengths)

# %% [markdown]
# These lengths depend on the quantile and on your guess of the scale, and they are only averages.
#
# </details>
#
# ## Against no prior at all
#
# Without a prior we would use maximum likelihood. The log-likelihood is $-r\log\theta - S/\theta$, which is greatest at
# $\hat\theta = S/r$, and its curvature is $2S/\theta^3 - r/\theta^2$. The Fisher information is the mean of that.
#
# We need the mean of $S$. On the clock $t^\beta$ life is exponential, so a survivor is as good as new. With $m$ units
# running, all outlast a further wait $w$ with the chance $e^{-mw/\theta}$. The wait for the next failure is therefore
# exponential with mean $\theta/m$, and all $m$ add it to $S$. So each of the $r$ failures adds $\theta$ on average, and
# the mean of $S$ is $r\theta$. Put that into the curvature, and the information is $r/\theta^2$, which the paper states
# in terms of the scale as $r\beta^2/\eta^2$.
#
# So $\hat\theta$ has a standard error of $\theta/\sqrt r$, or $1/\sqrt r$ of its own size. By the delta method, that is
# about the standard error of $\log\hat\theta$, and (3) divides it by $\beta$. The precision factor is
#
# $$R = \exp\!\bigg[\frac{z}{\beta\sqrt r}\bigg]. \tag{14}$$
#
# This is (6) with $1/r$ in the place of $\psi'(a + r)$. Once $a + r$ is 3 or more, the latter is close to
# $1/(a + r - \tfrac12)$. So the prior saves about $a - \tfrac12$ failures, if the test needs as many, and the plan
# can be worked out by hand:
#
# $$r \approx \bigg(\frac{z}{\beta\log R}\bigg)^2 + \frac12 - a.$$

# %% tags=["results"]
against_none = zhang.figure_3(precision, shapes, level)
page.exhibit(against_none)

# %% [markdown]
# The gap between the curves is about $2/\beta - \tfrac12$ failures. Beyond a shape of about 4, maximum likelihood asks for
# slightly less, but only because (14) is too hopeful when failures are few.

# %% [markdown] tags=["book-only"]
# ## Try it yourself
#
# The live figure solves for the failures as you move the inputs. Lower the coefficient of variation, and the curve
# slides to the left without changing its form, by just the number of failures that the prior has gained. Then change
# the shape, and see how much more that matters.

# %% jupyter={"source_hidden": true} tags=["book-only", "remove-input"]
page.live_figure()

# %% [markdown]
# ## What it means for your test
#
# - **Choose the failures for precision, and the units for speed.** With a known shape these are separate decisions
#   (Exercise 2).
# - **Turn your prior into failures before you trust it.** If $a$ is more than all the relevant failures that you have
#   ever seen, the cv is too small. The saving is real only if the prior is right (Exercise 3).
# - **Be sure of the shape.** The plan serves quantiles far from the data only by trusting it. A wrong shape
#   moves the interval without widening it (Exercise 4). If you are unsure, give the shape a prior too, as
#   [Hong and colleagues](hong.py) do.
# - **The guarantee needs a test that stops at a failure.** With a deadline the number of failures is left to chance,
#   and so is the precision (Exercise 5).

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if 0 < least <= 10_000:
    page.say(
        "This command makes the chapter's plan, and says how long the test should take. See also [Planning a test](plan.py)."
    )
    page.command(command_line(lifetest.plan, {**known, **question}))

# %% [markdown]
# ## Exercises
#
# These concern a bearing of our own invention. Its life is Weibull with a shape of 2, and its scale is thought to be
# 1,000 hours, with a cv of 0.2. The 0.1 quantile is wanted within a factor of 1.2, at a level of 95%.
#
# **Exercise 1.** Plan the test with a pocket calculator, from $a \approx 1/(\beta\,\mathrm{cv})^2$ and the rule for
# $r$. Then find the exact plan. How many failures does the prior save?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
rough_a = 1 / (2 * 0.2) ** 2
no_prior = (1.96 / (2 * np.log(1.2))) ** 2
print(f"by hand: a = {rough_a:.2f}, r = {no_prior + 0.5 - rough_a:.2f}")

a, b = zhang.hyperparameters(shape=2, cv=0.2, mean=1000)
root = zhang.failures_needed(zhang.lsappf, 1.2, a, shape=2)
r = int(np.ceil(root))
print(f"exactly: a = {a:.2f}, r = {root:.2f}")

page.say(f"""The test needs {r} failures, against {np.ceil(no_prior):.0f} without the prior. The pocket version errs
    on the safe side by about one failure, because its $a$ is a little too small. The other exercises use this plan.""")

# %% [markdown]
# **Exercise 2.** You can put 23, 46, 92 or 184 bearings on test. If the scale really is 1,000 hours, how long must you
# expect to wait for failure number 23 in each case? Simulate it. What happens to the precision?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
rng = np.random.default_rng(seed)
for n in (23, 46, 92, 184):
    lives = np.sort(1000 * rng.weibull(2, size=(4000, n)))
    wait = lives[:, r - 1]
    print(f"{n} units: {wait.mean():.0f} ± {stats.sem(wait):.1f} hours")

page.say("""The precision is the same in all four, by (6). The first doubling saves more than half of the time,
    since you need not wait for the longest lives. After that each doubling saves about a third. For large $n$ the
    wait is near $\\eta\\,(r/n)^{1/\\beta}$, so extra units buy less time when the shape is large.""")

# %% [markdown]
# **Exercise 3.** Suppose that the true scale is 500, 700, 1,000, 1,400 or 2,000 hours. How often does the exact 95%
# interval contain the true quantile? No simulation is needed. The interval is right when $(b + S)/\theta$ lies
# between $q_-$ and $q_+$. And $S/\theta$, being a sum of $r$ exponential waits with mean 1, is a gamma variable with
# parameter $r$.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
q_minus, q_plus = stats.gamma.ppf([0.025, 0.975], a + r)
for true_scale in (500, 700, 1000, 1400, 2000):
    theta = true_scale**2
    too_low = stats.gamma.cdf(q_minus - b / theta, r)
    too_high = stats.gamma.sf(q_plus - b / theta, r)
    right = 1 - too_low - too_high
    print(f"{true_scale}: right {right:.1%}, too high {too_high:.1%}, too low {too_low:.1%}")

page.say("""The level of 95% is an average over the scales that the prior allows. Near the guess the interval does
    better than that, and far from it much worse. Compare 500 with 2,000: optimism is the costly mistake. A prior that
    expects long lives brings a large $b$, which outweighs the small $S$ of a poor product, and the interval then promises a life that the
    product does not have.""")

# %% [markdown]
# **Exercise 4.** This time the scale is right, but the true shape is 1.5. Test 46 bearings to failure number 23, and
# analyse them with a shape of 2. How often does the interval contain the true 0.5, 0.1 and 0.01 quantiles?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
lives = np.sort(1000 * rng.weibull(1.5, size=(10_000, 46)))
S = (np.minimum(lives, lives[:, [r - 1]]) ** 2).sum(axis=1)
for p in (0.5, 0.1, 0.01):
    truth = 1000 * (-np.log(1 - p)) ** (1 / 1.5)
    K = (-(b + S) * np.log(1 - p)) ** (1 / 2)
    lower, upper = K / np.sqrt(q_plus), K / np.sqrt(q_minus)
    print(f"p = {p}: {percent(share((lower <= truth) & (truth <= upper)))}")

page.say("""The test stops when half of the units have failed, and the median comes to little harm. The early
    quantiles are reached by following the assumed shape down from there, and their intervals, as narrow as ever,
    seldom contain the truth. The precision that (6) promises for every quantile rests on your knowledge of
    the shape.""")

# %% [markdown]
# **Exercise 5.** The laboratory wants a fixed end date, which is called *Type I censoring*. The paper suggests that
# its plans are a fair approximation for such a test. Stop 46 bearings at the time when half should have failed if the
# scale is 1,000 hours. Draw the true scale from the prior, and find how the factor (6) varies from test to test.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
deadline = 1000 * np.log(2) ** (1 / 2)
theta = b / rng.gamma(a, size=20_000)
seen = rng.binomial(46, 1 - np.exp(-(deadline**2) / theta))
factors = zhang.lsappf(a, seen, shape=2)
print(f"deadline: {deadline:.0f} hours")
print(f"mean factor: {factors.mean():.4f} ± {stats.sem(factors):.4f}")
print(f"within 1.2: {percent(share(factors <= 1.2))}")
print(f"within 1.25: {percent(share(factors <= 1.25))}")

page.say("""The likelihood has the same form under either rule, so (6) still holds, with the failures that happen to
    occur as $r$. On average the factor is close to the target, as the paper suggests, and it is seldom far above
    it. But the guarantee has gone: a large share of the tests miss, mostly those of bearings that last longer than
    was guessed.""")

# %% [markdown]
# ## Audit and rerun

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.conclude("precision", "1.3")

# %% jupyter={"source_hidden": true} tags=["remove-input", "record"]
page.record_results()
