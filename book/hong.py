# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching", "results"]
# # Hong et al.: a prior on the shape

# %% tags=["parameters"]
product = "a new insulation"  # what is tested, as the chapter should call it
time_unit = "hours"  # the unit of time, in the plural
distribution = "weibull"  # the life distribution
prior = None  # the prior on sigma or the shape (unless set, sigma is gamma with mean 1.2 and sd 0.1)
stop_fraction = 0.2  # stop when this fraction has failed
quantile = 0.1  # the life by which this fraction fails (0.1 unless another quantity is chosen)
precision = 1.5  # the factor sqrt(upper/lower) of the interval, or of its odds; it seldom reaches as far up as down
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

# %% jupyter={"source_hidden": true} tags=["hide-input", "results"]
import lifetest
import numpy as np
from lifetest.show import Lesson, command_line, life_distribution, percent, posterior_for, shown, sigma_prior
from lifetest_papers import hong
from lifetest_papers.common import normal_quantile, share
from lifetest_papers.location_scale import STANDARD, information

page = Lesson("hong", globals())
distribution, fractions, compared_units = page.checked("distribution", "fractions", "compared_units")
sigma_means, ratios, fixed_ratios = (
    sorted(set(each)) for each in page.checked("sigma_means", "ratios", "fixed_ratios")
)

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.opening()

# %% [markdown]
# The life of a new product may be unknown, but its failure mechanism is usually familiar, and the mechanism largely sets
# the shape. A classical plan ignores this, and spends units to learn the shape again. A plan that
# [takes the shape as known](zhang-meeker.py) promises too much if the shape is a little off. Here you say how sure you are.
#
# The source is Yili Hong, Caleb King, Yao Zhang and William Q. Meeker (2014), *Bayesian life test planning for the
# log-location-scale family of distributions*, Statistics Preprint 131, Iowa State University. It gives a large-sample
# approximation that reduces planning to one integral, and checks it by simulation. Equations and numbered figures have
# the paper's numbers. Our copy has no pictures, so the figures follow its captions, and their ranges are our choice.
#
# The inputs are in the first cell of the notebook. In Jupyter, change one, run that cell, and run an exhibit's cell again.
# The exhibit follows, or asks you to run the cells above it first. `page.exhibit` shows a DataFrame or a matplotlib figure of your own in the same way.
#
# In the paper's example a new insulation has Weibull life, and is tested until a fifth of the units have failed. Its 0.1 quantile
# is wanted. The prior for $\sigma$, which is one over the shape, is a gamma distribution with mean 1.2 and standard deviation 0.1.
# The paper's last figure shows what that prior saves.

# %% tags=["results"]
omega = sigma_prior(prior) if prior else hong.prior_with(mean=1.2, sd=0.1)
Z = STANDARD[distribution]
aim = hong.Aim(quantile, precision, level, Z, posterior_for(distribution))

saving = hong.figure_6(omega, stop_fraction, aim)
page.exhibit(saving)

# %% [markdown]
# ## The model
#
# As in the [primer](primer.py), log life is $\log T = \mu + \sigma Z$, where the standard variable $Z$ has the
# distribution function $\Phi$ and the density $\phi$. The chance of failing by time $t$, and the density there, are
#
# $$\begin{aligned} F(t) &= \Phi\!\left(\frac{\log t - \mu}{\sigma}\right), \\
# f(t) &= \frac{1}{\sigma t}\,\phi\!\left(\frac{\log t - \mu}{\sigma}\right). \end{aligned}\tag{1}$$
#
# The Weibull shape is $1/\sigma$, so a prior on the shape is a prior on $\sigma$. The test is to estimate the quantile
# $t_p$. With $\theta = (\mu, \sigma)^\top$ and $c = (1, z_p)^\top$, where $\Phi(z_p) = p$, its logarithm is $\mu + z_p\sigma = c^\top\theta$.
#
# A plan $D$ starts $n$ units together and stops at failure $r$ (Type II censoring), so that the fraction $p_c = r/n$
# fails. With $w_i = (\log t_i - \mu)/\sigma$ for the standardized failure times, the likelihood is
#
# $$L(\theta) \propto \big[1 - \Phi(w_r)\big]^{n-r}\, \prod_{i=1}^{r} \frac{\phi(w_i)}{\sigma}.$$
#
# ### Two jobs for a prior
#
# Prior knowledge enters a plan twice. The *planning prior* $\omega(\theta)$ says what the truth might be, so that you can
# imagine the tests that might happen. The *inference prior* is multiplied by the likelihood when the real data arrive.
# They can differ: you may plan with all that you believe, while your customer accepts only a vague prior. Only the
# inference prior adds information, and so only it can replace test units.
#
# In the paper one distribution for $\sigma$ does both jobs, and the prior for $\mu$ is flat. The posterior density is then
# proportional to $\omega(\sigma)\,L(\mu, \sigma)$.
#
# ## The criterion
#
# Once a test is over, the posterior of $\log t_p$ is roughly normal. The paper's interval for it reaches $z$ posterior
# standard deviations to either side, where $z$ is 1.96 at 95%. So the precision factor is
# $R = g\big(\mathrm{Var}(\log t_p \mid \text{data})\big)$, with
#
# $$g(v) = \exp\!\big(z\sqrt{v}\big). \tag{3}$$
#
# For Weibull life that variance takes only one integral. Let $A = \sum e^{y_i/\sigma}$ over the log times $y_i$ of all $n$
# units, with each survivor at the stop time, and let $G = A e^{-\mu/\sigma}$. Since $\phi(w) = \exp(w - e^w)$, the
# likelihood is $\sigma^{-r} e^{Y/\sigma} A^{-r}\,G^r e^{-G}$, where $Y$ is the sum of the failures' log times. Changing the
# variable from $\mu$ to $G$ brings a factor $\sigma/G$. So, given $\sigma$, $G$ is gamma with shape $r$. Integrating $G$ out gives the
# constant $\Gamma(r)$, which leaves $\sigma$ with the
# posterior $\omega(\sigma)\,\sigma^{1-r} e^{Y/\sigma} A^{-r}$.
#
# Given $\sigma$, $\log t_p = \sigma(\log A - \log G + z_p)$, and $\log G$ has the mean $\psi(r)$ and the variance $\psi'(r)$,
# the [digamma and trigamma functions](zhang-meeker.py). The whole variance is the mean of the variance given $\sigma$, plus
# the variance of the mean. We compute it for five imagined tests of the formula's size. Each draws its $\sigma$ from
# the prior, `omega`; any $\mu$ will do, since it changes no factor.

# %%
page.source(hong.weibull_posterior)

# %%
n = units or int(np.ceil(aim.units_needed(stop_fraction, omega)))
r, rng = hong.failures(n, stop_fraction), np.random.default_rng(seed)
sigmas = omega.rvs(5, rng)
y = hong.failure_times(sigmas, n, r, rng, Z)
_, variances = aim.posterior(y, n, omega, quantile)  # by that function, for Weibull life
for sigma, R in zip(sigmas, hong.g(variances, level), strict=True):
    print(f"true sigma {sigma:.3f}: R = {R:.3f}")

# %% [markdown]
# The same plan gives a different factor each time. The paper therefore judges a plan by the *preposterior* average, over
# all the tests that it might produce:
#
# $$C(D) = \mathrm{E}_{\text{data}}\Big[\,g\big(\mathrm{Var}(\log t_p \mid \text{data})\big)\Big]. \tag{2}$$
#
# The average runs over $\theta$, drawn from the planning prior, and over the lives, given $\theta$. To plan a test is to find
# the smallest $n$ for which $C(D)$ meets your target.
#
# ## The large-sample approximation
#
# As it stands, (2) asks for a posterior for every possible data set. Three steps remove the data from it.
#
# **Step 1: the information.** The Fisher information of the test is
#
# $$I_\theta(D) = \frac{n}{\sigma^2}\,f(p_c), \tag{9}$$
#
# where the symmetric 2 × 2 matrix $f$, which is the paper's $\mathcal F$ and not the density in (1), depends only on the fraction that fails. The primer finds it
# for Weibull life, and the chapter on [planning values](meeker-escobar-pascual.py) for any $Z$. Its entry $f_{11}$ belongs to
# $\mu$, $f_{22}$ to $\sigma$, and $f_{12}$ links them.
#
# **Step 2: precisions add.** The *precision matrix* of a normal distribution is the inverse of its covariance matrix, and is
# the curvature of its log density. In a large test the log-likelihood is nearly a quadratic with the curvature (9). The
# paper treats the inference prior as normal too. A flat prior has no precision, so the prior's matrix is
#
# $$S^{-1} = \begin{pmatrix} 0 & 0 \\ 0 & 1/\mathrm{Var}(\sigma) \end{pmatrix}, \tag{4}$$
#
# where $\mathrm{Var}(\sigma)$ is the prior variance. The log of the posterior is the sum of the two quadratics. It is
# therefore the log of a normal density, whose precision is the sum of theirs:
#
# $$\mathrm{Var}(\theta \mid \text{data}) \approx \big[S^{-1} + I_{\hat\theta}(D)\big]^{-1}. \tag{5}$$
#
# The data now appear only through $\hat\theta$, the estimate at which the information is evaluated. And since
# $\log t_p = c^\top\theta$, its variance is this matrix with $c^\top$ on the left and $c$ on the right.
#
# **Step 3: average over the prior.** It remains to average over the estimates $\hat\theta$. An estimate is the truth plus an
# error, and in a large test the error is small. So the paper averages over the truth itself, whose distribution is the
# planning prior. (Steps 2 and 3 are its equations (6) to (8).) By (9) the information does not
# depend on $\mu$, which leaves one integral, over $\sigma$:
#
# $$\begin{aligned} C(D) &\approx \int \exp\!\big(z\sqrt{v(\sigma)}\big)\,\omega(\sigma)\,d\sigma, \\
# v(\sigma) &= c^\top\Big[S^{-1} + \frac{n}{\sigma^2}\,f(p_c)\Big]^{-1} c. \end{aligned}\tag{10}$$
#
# The paper calls this the *large-sample approximate preposterior precision factor*, or LSAPPF. Read it from the inside
# out: add the two precisions, invert to get a covariance, pick out the quantile, turn its variance into a factor, and
# average over what $\sigma$ might be.
#
# In the code, `quadrature` gives values of $\sigma$ with their weights under the prior. It leaves out the outermost billionth
# of each tail, because under a wide prior those extreme values can decide the average, or make it infinite. Wherever the
# result depends on that cut, the figures leave a gap.

# %%
page.source(hong.lsappf)

# %% tags=["results"]
sizes = hong.insulation_example(omega, stop_fraction, aim)
page.exhibit(sizes)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if np.isnan(aim.settled_lsappf(sizes.root["prior"], stop_fraction, omega)):
    page.say(f"""**Under this prior the first row means little.** It would be {shown(aim.units_needed(stop_fraction, omega, cut=1e-3))}
        units if we left out a thousandth of each tail instead of a billionth.""")
page.say("""The paper gives the whole number nearest to each root. The formula treats $np_c$ failures as exact, and the test must wait for a
    whole number, so it does slightly better, as the next table shows. The classical plan takes the prior mean of $\\sigma$ as the truth.""")

# %% [markdown]
# ## When does the prior help?
#
# To see where a saving comes from, take the factor $n/\sigma^2$ outside the bracket in (10). What is left of the prior is
# one number, the *prior precision ratio*
#
# $$r_\sigma = \frac{\sigma^2/n}{\mathrm{Var}(\sigma)}. \tag{12}$$
#
# Its numerator is, up to a constant, the variance with which the test would estimate $\sigma$. So the ratio is large
# when the prior knows more about $\sigma$ than the test can find out. The bracket has become $f$ with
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
# the point $z_p = f_{12}/f_{11}$ where the data fix it best. The second is the uncertainty in its slope,
# multiplied by the squared distance from that point to the quantile that you want. **A prior on the shape acts on the
# second term alone.** With $r_\sigma = 0$ you have the classical variance. As $r_\sigma$ grows the second term
# vanishes, and $V$ falls to $1/f_{11}$, its value when the shape is known.

# %% tags=["results"]
variance = hong.figure_1(sorted({*fractions, 0.5, 0.99}), aim)
page.exhibit(variance)

# %%
(f11, f12), _ = information(stop_fraction, Z)
r_sigma = hong.precision_ratio(omega.mean(), n, omega)
V, V_with = (hong.variance_factor(stop_fraction, quantile, each, Z) for each in (0, r_sigma))
page.say(f"""Panel (a) has no prior. Each curve is lowest at the quantile that such a test estimates best, and rises as you
    extrapolate from there. From panel to panel, the prior lowers the sides and leaves the lowest point where it is.

    Here the best-estimated quantile is {Z.cdf(f12 / f11):.2g}, and we want {quantile:g}. With {n:,} units the
    ratio is {shown(r_sigma, 3)}. The variance factor is {shown(V, 3)} without the prior and {shown(V_with, 3)} with it, and no
    prior on the shape could take it below {shown(1 / f11, 3)}.""")

# %% [markdown]
# ### From variance to units
#
# Putting (11) back into the average turns these curves into sample sizes. The ratio depends on the unknown $\sigma$, so
# the paper labels a prior by the ratio at the prior mean, $\mathrm{E}(\sigma)$. Each panel below takes gamma priors with
# one mean and one such ratio, and shows the units that each precision needs.

# %% tags=["results"]
failing = sorted({*fractions, 0.2, 0.4, 0.6, 0.8})
by_ratio = hong.figure_2(sigma_means, ratios, failing, aim)
page.exhibit(by_ratio)

# %% [markdown]
# The smaller the fraction that is allowed to fail, the more units the test needs, so you can trade units against time. A
# larger $\mathrm{E}(\sigma)$ costs units roughly as its square. A larger ratio saves units only up to a point, because the test
# must still find $\mu$.
#
# That figure is artificial. The ratio (12) has $n$ in it, so to hold it fixed along a curve the prior
# must tighten as the test grows. A real prior is the same whatever test you run. The next figure holds the prior fixed,
# and labels it by $(\text{mean}/\text{sd})^2$, which is the ratio for a test of one unit. A value of 100 means that you
# know $\sigma$ to about 10%.

# %% tags=["results"]
by_prior = hong.figure_3(sigma_means, fixed_ratios, failing, aim)
page.exhibit(by_prior)

# %% [markdown]
# A fixed prior is a fixed amount of information, so it saves the greatest share of a small test.
#
# ## Checking by simulation
#
# All three steps assumed a large test. A simulation carries out the definition (2) itself: draw $\theta$ from the planning
# prior, simulate the test, find the factor from its posterior, and average over many tests. The paper finds each
# posterior by the Metropolis algorithm. We integrate, which is faster and adds no noise. We try three plans near the
# formula's root.

# %%
page.source(hong.simulation, hong.simulated_factors)

# %% tags=["results"]
plans = hong.insulation_simulated(omega, stop_fraction, aim, units, tests, seed)
page.exhibit(plans)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if page.published():
    page.say("""The printed factors are lower than ours by more than simulation error, and we do not know why. Of three causes that would give
        both, the likeliest is a posterior variance taken from the curvature at the mode, as in (5). The paper says that it sampled, so that is
        only our inference; the <a href="audit.py#hong-simulated-185">audit</a> shows the runs.""")
factors = hong.simulation(n, r, omega, aim, tests, seed)
low, high = np.quantile(factors, [0.05, 0.95])
page.say(f"""An average hides the scatter. With {n:,} units and the interval (3), nine tests in ten give a factor between {shown(low, 3)} and
    {shown(high, 3)}, and the share that reach the target is {percent(share(factors <= precision))}. The advice at the head of the chapter is for the
    equal-tailed interval that `lifetest fit` prints, which is a little longer.""")

# %% [markdown]
# ### How large is large?
#
# The paper also compares the formula with simulation over a range of sizes, under gamma priors with mean 1: a weak one with standard deviation
# 1, and a strong one with 0.1. Under the weak prior a few tests with a very large $\sigma$ supply much of the average. So we
# spread the 1,000 values of $\sigma$ at each point evenly over the prior and far into its tail, and weight them to match.

# %% tags=["results"]
weak = hong.figure_4(compared_units, aim, seed=seed)
page.exhibit(weak)

# %% tags=["results"]
strong = hong.figure_5(compared_units, aim, seed=seed)
page.exhibit(strong)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if page.published("distribution", "quantile", "level", "compared_units"):
    above = (strong.simulated > strong.formula).sum()
    page.say(f"""Under the strong prior {above} of the {len(strong)} points lie above the line, but the gap matters only with fewer than
        about ten failures. Under the weak prior the test must find $\\sigma$ as well, and it takes about a hundred units before the formula
        is close. So, as the paper advises, check a plan by simulation, above all if it is small or its prior is weak.""")

# %% [markdown]
# <details class="aside"><summary>When the average is infinite</summary>
#
# This is our observation, and not the paper's. For a very large $\sigma$ the ratio (12) is large too, so by (11) the factor
# that (10) averages grows like $\exp\!\big(z\sigma/\sqrt{n f_{11}}\big)$. A gamma density falls like $\exp(-\sigma/s)$, where $s$ is its
# variance over its mean. The integral is therefore infinite if $z s \ge \sqrt{n f_{11}}$, which takes a test with a handful of
# failures. A real posterior is pulled back from a huge $\sigma$ by the prior, so the exact criterion (2) can be finite there.
#
# Lognormal and inverse gamma priors fall more slowly than any exponential, so under them both (10) and (2) are infinite at
# every $n$. The values of $\sigma$ responsible are usually absurd, and the useful question is whether the answer changes
# when less of the prior's tail is left out. If it does, `lifetest plan` [sizes for the median test](reference/methods.md).
#
# </details>
#
# ## Other priors, and other ways to stop
#
# The paper's section 5 describes these without numbers.
#
# <details class="aside"><summary>The family of the prior</summary>
#
# The paper chose the gamma family for its flexible shape, and reports almost identical plans from lognormal and inverse gamma priors. Here
# is why. The approximation (5) sees the inference prior only through its variance, so another family with the same mean
# and variance changes nothing but the weights in the average. The table sizes the test under three families, at the
# example's standard deviation and at a quarter and a half of its mean.

# %% tags=["results"]
sds = page.checked("widths")  # the prior's own, and a quarter and a half of its mean
families = hong.prior_families(omega, stop_fraction, aim, sds)
page.exhibit(families)

# %% [markdown]
# </details>
#
# <details class="aside"><summary>Stopping at a time, and a prior on life</summary>
#
# Most laboratories book a test for a fixed time $t_c$, which is *Type I censoring*. Equation (9) still holds, but the
# fraction failing is no longer yours to choose. It is $\Phi\big((\log t_c - \mu)/\sigma\big)$, which depends on both
# unknowns. So the planning prior must now say something about life, even if the inference prior does not, and (10)
# becomes a double integral.
#
# Once you have stated a belief about life, you may want to use it in the analysis too. The paper's advice is to state
# it for an early quantile $t_q$, and not for $\mu$. Your experience comes from censored tests, and such tests pin down an early quantile almost
# independently of $\sigma$, whereas their estimates of $\mu$ and $\sigma$ are
# strongly correlated. With $d = (1, z_q)^\top$, an independent prior on $\log t_q = d^\top\theta$ adds
# $d\,d^\top/\mathrm{Var}(\log t_q)$ to the precision matrix (4), and the rest is unchanged. The parameter `life_prior`
# holds such a belief: `t0.1 between 50 and 200` gives the 0.1 quantile a 95% chance of lying in that range. The paper
# states none for its example, so that range is our invention. Unless `stop_time` is set, the Type I test
# ends when a typical product has lost the same fraction as in the Type II test.

# %% tags=["with-life-prior"]
life, q = life_distribution(life_prior, distribution)
others = hong.other_plans(omega, stop_fraction, aim, life, q, page.checked("type_1_time"))
page.exhibit(others)

# %% [markdown]
# A test that stops by the clock must allow for a product so good that few units fail. A prior on life, unlike one on the
# shape, can take the variance factor below $1/f_{11}$. It is also much harder to defend, since it is an opinion on the very
# thing that the test is meant to show. These sizes are the formula's. For a test that stops by the clock it is a
# little hopeful, so let `lifetest plan` check it by simulation.
#
# </details>

# %% [markdown] tags=["book-only"]
# ## Try it yourself
#
# The live figure plans the insulation test with the prior and without it, and checks both by simulation. The gap between
# the curves is what the prior saves by formula. Move the quantile, and see that the gap closes near the point where it equals the fraction failing, since
# the slope then matters little.

# %% jupyter={"source_hidden": true} tags=["book-only", "remove-input"]
page.live_figure()

# %% [markdown]
# ## What it means for your test
#
# - **Look at (11) before you argue about a prior.** If the quantile that you want is near the one that your test
#   estimates best, a prior on the shape saves almost nothing. If you must extrapolate, it can save most of the test.
# - **The more units the prior saves, the more the answer depends on its being right.**
#   Use it for a failure mechanism that you know, and make it wide enough to cover your past products (exercise 3).
# - **The criterion is an average.** A plan that just meets it leaves a large chance of a wider interval than you asked
#   for. If the target is a commitment, ask for an *assurance*, a stated chance of reaching it (exercise 4).
# - **The paper's closing questions** are taken up in [cost and robustness](cost-and-robustness.py) and
#   [competing failure modes](competing-modes.py).
#
# This command gives the advice at the head of the chapter:

# %% jupyter={"source_hidden": true} tags=["remove-input"]
asked = {
    name: page.checked(name) for name in ("prior", "stop_fraction", "distribution", "quantile", "precision", "level")
}
page.command(command_line(lifetest.plan, asked))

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

page.say("""The 0.2 quantile is where the test ends, almost at the lowest point of its curve in Figure 1.
    The second term of (11) is nearly zero there, so the prior has nothing to remove.
    The saving appears as you move away, to either side.""")

# %% [markdown]
# **Exercise 3.** The new insulation turns out to fail by another mechanism, and $\sigma$ is really 0.8. You run the
# test of 185 units and analyse it with the old prior. How often does the 95% interval of (3) hold the true 0.1
# quantile? And the 0.2 and 0.01 quantiles?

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
# **Exercise 4.** The customer will reject a report whose factor is above 1.5. How many units make you 90% sure of
# reaching it?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
demand = {"precision": 1.5, "assurance": 0.9}
sure = lifetest.plan(prior="sigma ~ gamma(mean=1.2, sd=0.1)", stop_fraction=0.2, tests=4000, seed=seed, **demand)
page.say(f"""Now 90% of the factors must be below the target, and not just their mean. That takes
    about {sure.units} units, stopped at failure {sure.stop_failures}. It is
    {100 * (sure.units / np.ceil(example.units_needed(0.2, insulation)) - 1):.0f}% more than the plan that is right on average.""")

# %% [markdown]
# ## Audit and rerun

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.conclude("stop_fraction", "0.4")

# %% jupyter={"source_hidden": true} tags=["remove-input", "record"]
page.record_results()
