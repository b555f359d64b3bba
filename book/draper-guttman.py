# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching", "results"]
# # Draper and Guttman: hybrid tests

# %% tags=["parameters"]
product = "item"  # what is tested, as the chapter should call it
time_unit = "time units"  # the unit of time, in the plural
data = None  # your own life data, read as `fit` reads it
units = 10  # the number of units on test
stop_time = 1300  # stop at this time (Type I)
failure_limits = [4, 5]  # values of K, the failure that stops the test; a list
failure_times = [836, 974, 1108, 1236]  # the failure times seen; no other unit fails before the stop time; a list
replacement = False  # whether a unit that fails is replaced at once
prior_failures = 2  # gamma: the failures that the prior is worth; 0 for no knowledge
prior_time = 1000  # t0: the total time that the prior is worth; 0 for no knowledge
tail_areas = [0.25, 0.1, 0.05, 0.01]  # values of delta, the prior chance that a unit outlives the test; a list
true_mean = None  # the mean life in simulated tests; if not set, it follows the data
level = 0.95  # the confidence or credibility
tests = 20000  # tests to simulate
seed = 1  # the seed of the random numbers

# %% jupyter={"source_hidden": true} tags=["hide-input", "results"]
import lifetest
import numpy as np
from lifetest.show import BLUE, GUIDE, HYBRID_LEAST_SHAPE, Lesson, command_line, legend_below, number, panel, percent
from lifetest_papers import draper_guttman as draper
from lifetest_papers.common import average, share
from scipy import optimize, stats

page = Lesson("draper-guttman", globals())
# A file of data sets the first four.
failure_times, units, stop_time, failure_limits = page.checked("failure_times", "units", "stop_time", "failure_limits")
replacement, tail_areas = page.checked("replacement", "tail_areas")

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.opening()

# %% [markdown]
# A test that stops only at a deadline (Type I censoring) keeps a poor product on the rig long after it has shown itself poor.
# One that stops only at a failure (Type II) may keep you waiting without end. A *hybrid* test, due to Epstein (1954), caps both.
#
# This chapter follows Norman Draper and Irwin Guttman (1987), “Bayesian analysis of hybrid life tests with exponential
# failure times”, *Annals of the Institute of Statistical Mathematics*, doi:10.1007/BF02491461. It is the simplest Bayesian
# life test there is, and every step can be done with a pencil. Numbered equations and Table 1 are the paper's. It has no
# figures, so those are ours.
#
# The inputs are in the first cell of the notebook. In Jupyter, change one, run that cell, and run an exhibit's cell again.
# The exhibit follows, or asks you to run the cells above it first. `page.exhibit` shows a DataFrame or a matplotlib figure of your own in the same way.
# Here is the test, with the two numbers of its prior, which we explain below.

# %% tags=["results"]
example = draper.Example(failure_times, units, stop_time, failure_limits, prior_failures, prior_time)
K = max(failure_limits)
test = draper.hybrid_test(failure_times, units, stop_time, K, replacement)
k, A, end = test

# %% jupyter={"source_hidden": true} tags=["hide-input"]
x = np.sort(failure_times)[:k]  # the failures that this test sees
steps = np.concatenate([[0], x, [end]])
running = np.full(k + 2, units) if replacement else units - np.append(np.arange(k + 1), k)
axes = panel(f"Time ({page.checked('unit')})", "Units running")
axes.fill_between(steps, running, step="post", color=BLUE, alpha=0.2, linewidth=0, label="total time on test, A")
axes.step(steps, running, where="post", color=BLUE)
if stop_time < 3 * end:
    axes.axvline(stop_time, **GUIDE, label="deadline")
axes.set(xlim=(0, None), ylim=(0, 1.08 * units))
axes.locator_params(axis="y", integer=True)
legend_below(axes, None, 2)
caption = "The units on test as time passes. A step down is a failure that is not replaced, and the shaded area is the total time on test."
page.figure("total-time", caption, axes)

# %% [markdown]
# ## The test and the model
#
# Put $n$ units on test together. Before you start, choose a deadline $t^*$ and a number of failures $K$, and stop at
# whichever is reached first. The paper remarks that $K$ is often about half of $n$. Write $k$ for the number of
# failures that you actually see, and $x_1 \le x_2 \le \dots \le x_k$ for their times. There are two ways for the test
# to end. Either $k = K$ and it ends at $x_K$, or $k < K$ and it ends at $t^*$. The units that are still running at
# the end are [censored](primer.py): we know only that they would have lasted longer.
#
# The life $X$ of a unit is taken to be *exponential*. Its density is
#
# $$f(x \mid \theta) = \frac{1}{\theta}\,e^{-x/\theta}, \tag{1.1}$$
#
# where $\theta$ is the *mean life*, the one unknown of this chapter. A unit outlives $x$ with probability $e^{-x/\theta}$.
# Such units do not age: they fail at the constant rate $1/\theta$. That can be a fair description of an electronic assembly
# in its working years, and it is a poor one of a bearing that wears out.

# %% [markdown]
# ## The likelihood, and why the stopping rule drops out
#
# As in the [primer](primer.py), each failure contributes its density (1.1), and each survivor its chance of lasting to the
# end of the test. Call that time $s$; it is $t^*$ or $x_K$. The product is
#
# $$\prod_{j=1}^{k} \frac{e^{-x_j/\theta}}{\theta} \times \big(e^{-s/\theta}\big)^{n - k}.$$
#
# Should there be a further factor, for the chance that the test stopped when it did? No, because the rule looks only at
# the clock and at the failures so far. Once those are given, stopping is certain, and the factor is 1.
# Each failure brings one factor $1/\theta$, and the exponents add. So, however the test ended,
#
# $$L(\theta) \propto \theta^{-k}\,e^{-A/\theta}, \tag{3.1}$$
#
# where $A$, which the paper writes $A_k$, is the sum of the times for which all the units ran, failed or not:
#
# $$A = \begin{cases} \sum_j x_j + (n - k)\,t^*, & k < K, \\ \sum_j x_j + (n - K)\,x_K, & k = K. \end{cases} \tag{3.2}$$
#
# This is the *total time on test*. The stopping rule affects which $k$ and $A$ you are likely to get, but it does not appear
# in (3.1). Two engineers who reach the same $k$ and $A$ by different rules have the same likelihood. Its peak is at
# $\hat\theta = A/k$, the running time per failure.

# %%
page.source(draper.hybrid_test)

# %%
print(f"k = {k}, A = {A:g}")

# %% [markdown]
# <details class="aside"><summary>When failed units are replaced</summary>
#
# Some rigs have $n$ places, and each failed unit is at once replaced by a new one. The argument is unchanged: every
# unit that was ever on test contributes $e^{-(\text{its running time})/\theta}$, and a factor $1/\theta$ if it
# failed. Only the total is different. All $n$ places are always full, so $A$ is $n$ times the length of the test. The
# paper states the deadline of such a test as a total time $T^*$, which in our terms is $nt^*$, and writes $T_K$ for
# the total at failure $K$. Then
#
# $$A = \begin{cases} T^*, & k < K, \\ T_K, & k = K. \end{cases} \tag{3.6}$$
#
# Set the parameter `replacement` to `True`, and the whole chapter is about such a test.
#
# </details>
#
# From here on everything depends on $k$ and $A$ alone, and so holds with or without replacement.
#
# ## The prior
#
# The posterior is proportional to the prior times the likelihood. That product is easy if the prior has the same form as the likelihood (3.1), a power of $\theta$ times an
# exponential in $1/\theta$. Such a prior is called *conjugate*. Here it is the *inverse gamma* distribution,
#
# $$p(\theta) = \frac{t_0^{\,\gamma}}{\Gamma(\gamma)}\,\theta^{-(\gamma + 1)}\,e^{-t_0/\theta}. \tag{2.1}$$
#
# You choose its *shape* $\gamma$ and its *scale* $t_0$, which describe your doubt and have nothing to do with a
# Weibull's. The fraction in front only makes the area 1. In it $\Gamma$ is the gamma function, which extends the
# factorial: $\Gamma(\gamma) = (\gamma - 1)!$ for a whole number, and $\Gamma(\gamma + 1) = \gamma\,\Gamma(\gamma)$
# always.
#
# Set (2.1) beside (3.1), and the two numbers acquire a meaning. Apart from one factor $1/\theta$, the prior is the
# likelihood of a test with $\gamma$ failures in a total time $t_0$. So **the prior is worth $\gamma$ failures in a
# time $t_0$**. If you have run an earlier test of the same product, use its failures and its total time. If not,
# $\gamma$ need not be a whole number.
#
# The spare factor $1/\theta$ is what is left when $\gamma = t_0 = 0$, and the paper takes it to stand for no
# knowledge at all. It gives equal weight to each tenfold range: 10 to 100 is as likely as 100 to 1,000. Its area is
# infinite, so it is called *improper*. It makes no predictions of its own, but a single failure is enough to turn it
# into a *proper* posterior, one with area 1.
#
# ### Choosing the two numbers
#
# To see what a choice of $\gamma$ and $t_0$ says, change the variable to $G = t_0/\theta$. Then $\theta = t_0/G$, and
# a small step in $G$ is a step $t_0/G^2$ times as long in $\theta$. Multiplying (2.1) by that factor gives the
# density of $G$,
#
# $$G^{\gamma - 1}\,e^{-G}/\,\Gamma(\gamma).$$
#
# This is the *gamma* distribution with shape $\gamma$, which explains the prior's name. Twice such a variable has the
# *chi-square* distribution with $2\gamma$ degrees of freedom, and so
#
# $$2t_0/\theta \sim \chi^2_{2\gamma},$$
#
# where $\sim$ is read as “is distributed as”. Any probability about $\theta$ can therefore be had from a chi-square
# table.
#
# <details class="aside"><summary>The prior's mean and variance</summary>
#
# Dividing the gamma density by $G$ lowers its shape by one, so the mean of $1/G$ is
# $\Gamma(\gamma - 1)/\Gamma(\gamma) = 1/(\gamma - 1)$. In the same way the mean of $1/G^2$ is
# $1/[(\gamma - 1)(\gamma - 2)]$. A variance is the mean of the square less the square of the mean, so the mean $E$ and
# the variance $V$ of $\theta = t_0/G$ are
#
# $$\begin{aligned} E(\theta) &= \frac{t_0}{\gamma - 1}, \\ V(\theta) &= \frac{t_0^2}{(\gamma - 1)^2(\gamma - 2)}. \end{aligned} \tag{2.2}$$
#
# The mean is finite only if $\gamma > 1$, and the variance only if $\gamma > 2$. With less than that, the prior
# leaves so much room for very long lives that the integrals do not converge. You can choose $\gamma$ and $t_0$ to
# match a mean and a variance, or to match a range in which you believe $\theta$ to lie. Exercise 1 does both.
#
# </details>

# %% jupyter={"source_hidden": true} tags=["remove-input"]
unit, level_text = page.literal(page.checked("unit")), percent(level)
is_the_papers = page.published(
    "units", "stop_time", "failure_limits", "failure_times", "replacement", "prior_failures", "prior_time", "level"
)
if prior_failures >= HYBRID_LEAST_SHAPE:  # a vaguer prior has ranges too large to compute
    low, high = draper.posterior_interval(prior_failures, prior_time, level)
    page.say(f"""Our prior has $\\gamma$ = {number(prior_failures)} and $t_0$ = {number(prior_time)}. Its mean is
        {number(draper.expected_life(prior_failures, prior_time))}, and it gives a probability of {level_text} to mean lives from {number(low)} to
        {number(high)} {unit}. Always look at that range before you accept a prior, and ask whether you believe it.""")

# %% [markdown]
# ## The posterior
#
# Multiply the prior (2.1) by the likelihood (3.1). The powers of $\theta$ add, and so do the exponents:
#
# $$\begin{aligned} p(\theta \mid \text{data}) \propto {} & \theta^{-(k + \gamma + 1)} \\ & \times e^{-(A + t_0)/\theta}. \end{aligned} \tag{3.3}$$
#
# This is an inverse gamma again.
# **Add the failures to the prior's failures, and add the time to the prior's time.** We shall call the sums
#
# $$a = k + \gamma, \qquad b = A + t_0.$$
#
# All that we found for the prior now holds for the posterior, with $a$ and $b$ in place of $\gamma$ and $t_0$. By
# (2.2), its mean is
#
# $$E(\theta \mid \text{data}) = \frac{A + t_0}{k + \gamma - 1}, \tag{3.4}$$
#
# provided that $k + \gamma > 1$. When the prior has a mean and something has failed, this is a weighted average of the prior mean
# $t_0/(\gamma - 1)$ and the estimate $A/k$, with the weights $\gamma - 1$ and $k$. As failures accumulate, the data
# take over.
#
# For an interval, choose the probability $1 - \alpha$ that it should hold, so that $\alpha = 0.05$ for 95%. Following
# the paper, write $\chi^2_{m,\,q}$ for the point that a chi-square variable with $m$ degrees of freedom *exceeds*
# with probability $q$. After the test, $2b/\theta \sim \chi^2_{2a}$. So with probability $1 - \alpha$ it lies between
# the points for $1 - \alpha/2$ and $\alpha/2$. Solve those two inequalities for $\theta$, which swaps the ends:
#
# $$\frac{2b}{\chi^2_{2a,\,\alpha/2}} < \theta < \frac{2b}{\chi^2_{2a,\,1 - \alpha/2}}. \tag{3.5}$$
#
# This is a *posterior interval*, also called a *credible interval*. Given the model,
# the prior and these data, $\theta$ lies inside with probability $1 - \alpha$. It needs only $k + \gamma > 0$, so
# with a proper prior it exists even when nothing fails. In the code, `chi_square(m, q)` is that point, and
# `shape` and `scale` are $a$ and $b$.

# %%
page.source(draper.posterior, draper.expected_life, draper.posterior_interval)

# %%
a, b = draper.posterior(test, prior_failures, prior_time)
mean = draper.expected_life(a, b)
lower, upper = draper.posterior_interval(a, b, level)
print(f"a = {a:g}, b = {b:g}")
print(f"mean {mean:.5g}, interval {lower:.5g} to {upper:.5g}")

# lifetest.fit agrees, though it is told nothing of how the test stopped. Any units with the same k and A will do.
lives = lifetest.LifeData.from_times([A / (k + 1)] * 2, failed=[True, False], count=[k, 1])
prior = [f"scale ~ inverse-gamma(a={prior_failures}, b={prior_time})"] if prior_failures else []
wanted = {"distribution": "exponential", "mean": True, "level": level}
answer = lifetest.fit(lives, **wanted, prior=prior, posterior=True)
assert np.allclose([lower, upper], [answer.lower, answer.upper], atol=0)

# %% tags=["results"]
beliefs = draper.densities(example, level, replacement)
page.exhibit(beliefs)

# %%
page.say(f"""On this logarithmic scale the posterior has its peak at $b/a$, and its width depends on $a$ alone: in (3.5), $b$ cancels
    from the ratio of the two ends, which is {number(upper / lower, 3)} here. Running time says where the mean life is, but only failures,
    seen or prior, say how precisely. The prior supplies {percent(prior_failures / a)} of the failures in $a$, and
    {percent(prior_time / b)} of the time in $b$.""")
if page.published():
    page.say(
        "So this prior matters. It expected much shorter lives than the test suggests, and it pulls the answer down."
    )

# %% [markdown]
# ## The life of one new unit
#
# To say how long *one* new unit will last, we must allow for two uncertainties: we
# do not know $\theta$, and even if we did, lives would scatter about it. The *predictive distribution* has both. It
# averages the density (1.1) over all values of $\theta$, each weighted by its posterior probability:
#
# $$h(x) = \int_0^\infty f(x \mid \theta)\,p(\theta \mid \text{data})\,d\theta. \tag{4.1}$$
#
# It is a little easier to average the chance of survival, $e^{-x/\theta}$. With the posterior written out in full,
#
# $$\begin{aligned} & \Pr(X > x \mid \text{data}) \\ & = \frac{b^a}{\Gamma(a)} \int_0^\infty \theta^{-(a + 1)}\,e^{-(b + x)/\theta}\,d\theta. \end{aligned}$$
#
# Under the integral sign is an inverse gamma density with the scale $b + x$, lacking only its constant. A density has
# area 1, so by (2.1) the integral is $\Gamma(a)/(b + x)^a$. That leaves
#
# $$\Pr(X > x \mid \text{data}) = \Big(1 + \frac{x}{b}\Big)^{-a}.$$
#
# The density is the rate at which this falls:
#
# $$h(x) = \frac{a}{b}\Big(1 + \frac{x}{b}\Big)^{-(a + 1)}. \tag{4.2}$$
#
# For each $\theta$ the mean of $X$ is $\theta$, so the predictive mean is just the posterior mean, again if
# $k + \gamma > 1$:
#
# $$E(X \mid \text{data}) = \frac{A + t_0}{k + \gamma - 1}. \tag{4.3}$$
#
# To find the life that is exceeded with probability $q$, set the chance of survival equal to $q$ and solve. It is
# $b\,(q^{-1/a} - 1)$. Taking $q = 1 - \alpha/2$ and $q = \alpha/2$ gives the ends of the *predictive interval*.
#
# <details class="aside"><summary>The same interval from a table of F, as the paper writes it</summary>
#
# An F variable is the ratio of two independent chi-square variables, each divided by its degrees of freedom. By
# (1.1), $X/\theta$ is gamma with shape 1. So $2X/\theta$ is chi-square with 2 degrees of freedom whatever $\theta$ is.
# That makes it independent of $2b/\theta$, which is chi-square with $2a$. In their ratio $\theta$ cancels, and $aX/b$
# is F with 2 and $2a$ degrees of freedom. With $F_{2,\,2a,\,q}$ for the point that it exceeds with probability $q$, the
# interval is
#
# $$\frac{b}{a}\,F_{2,\,2a,\,1 - \alpha/2} < X < \frac{b}{a}\,F_{2,\,2a,\,\alpha/2}. \tag{4.4}$$

# %%
page.source(draper.f_point, draper.predictive_interval)

# %% [markdown]
# </details>

# %%
shortest, longest = draper.predictive_interval(a, b, level)
print(f"a new unit lasts from {shortest:.5g} to {longest:.5g}")

assert np.allclose([shortest, longest], [answer.predictive_lower, answer.predictive_upper], atol=0)

# %% tags=["results"]
survival = draper.prediction(example, replacement)
page.exhibit(survival)

# %%
known = stats.expon.interval(level, scale=b / a)
page.say(f"""The ends of this interval differ by a factor of {number(longest / shortest, 3)}, against {number(upper / lower, 3)} for the mean
    life. More testing would narrow it little, because exponential lives vary widely. Even if $\\theta$ were known to be
    $b/a$, it would run from {number(known[0])} to {number(known[1])}. The doubt about $\\theta$ shows only at long lives.""")

# %% [markdown]
# ## The paper's table
#
# We now have all of the paper's Table 1. We apply the stopping rule for each $K$, and tabulate the results.

# %% tags=["results"]
estimates = draper.table_1(example, level, replacement)
page.exhibit(estimates)

# %% [markdown]
# Every estimate in a column is $b = A + t_0$ times a number that depends only on $a = k + \gamma$ and the level. So if two tests
# saw the same failures, and one ran on without another, its estimates are all higher in the same proportion.
#
# ## Choosing the deadline
#
# The predictive distribution is useful before the test starts, too, for the danger of a hybrid
# test is a deadline so early that nothing fails. With no data yet, the average (4.1) is taken over the prior, which
# is the paper's equation (2.3). The result is (4.2) with $\gamma$ and $t_0$ for $a$ and $b$:
#
# $$h(x) = \frac{\gamma}{t_0}\Big(1 + \frac{x}{t_0}\Big)^{-(\gamma + 1)}. \tag{2.4}$$
#
# The paper's advice is to choose a small probability $\delta$, and to set the deadline at the life that one unit
# exceeds with just that probability:
#
# $$\begin{aligned} t^* &= \frac{t_0}{\gamma}\,F_{2,\,2\gamma,\,\delta} \\ &= t_0\big(\delta^{-1/\gamma} - 1\big). \end{aligned}$$
#
# The improper prior predicts nothing, and so cannot choose a deadline.
#
# <details class="aside"><summary>The chance that nothing fails</summary>
#
# The test sees no failure if *all* $n$ units survive, and the probability of that is not $\delta^n$.
# The units share one unknown $\theta$, so if one of them lasts, the others probably will as well.
# For a given $\theta$ the chance is $e^{-nt^*/\theta}$, the same as that of one unit lasting to $nt^*$. Averaging
# over the prior as before,
#
# $$\Pr(\text{no failure}) = \Big(1 + \frac{nt^*}{t_0}\Big)^{-\gamma}.$$
#
# This formula is our addition. It is never more than $\delta$, which bears out the paper's advice.
#
# </details>

# %% tags=["results"]
if prior_failures >= HYBRID_LEAST_SHAPE:  # a vaguer prior predicts next to nothing
    deadlines = draper.deadlines(example, tail_areas)
    page.exhibit(deadlines)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
if is_the_papers and page.published("tail_areas"):
    page.say(f"""The paper chose its deadline arbitrarily, and if the prior is right it is already safe. A small $\\delta$ is
        expensive: going from {tail_areas[0]:g} to {tail_areas[-1]:g} makes the deadline {deadlines.deadline.iloc[-1] / deadlines.deadline.iloc[0]:.0f} times as long, to
        remove a risk that was under 1% to begin with. With ten units, it is better to choose the chance of no failure directly.""")

# %% [markdown]
# ## The classical interval
#
# How does (3.5) compare with an ordinary *confidence interval*, which uses no prior? Such an interval promises that,
# whatever the true $\theta$, it will contain it in at least a share $1 - \alpha$ of repeated tests. The share that it
# achieves is its *coverage*. The paper opens by quoting an interval for hybrid tests from Fairbanks, Madsen and
# Dykstra (1982), which is close to one that Epstein (1960) had proposed. If the clock ended the test, it is
#
# $$\frac{2A}{\chi^2_{2k + 2,\,\alpha/2}} < \theta < \frac{2A}{\chi^2_{2k,\,1 - \alpha/2}}, \tag{1.2}$$
#
# with no upper end if $k = 0$. If failure $K$ ended the test, $2k + 2$ becomes $2K$.
#
# Compare this with (3.5) under the improper prior, where $a = k$ and $b = A$. When a failure ended the test, the two
# are identical. When the clock ended it, the classical lower end counts one failure more, as though the next had been
# just about to happen. So the classical interval needs to know *why* the test stopped, and the Bayesian one does not.
#
# We have written (1.2) with the total time on test. For a test without replacement, our copy of the paper has $n$
# times the length of the test in that place. That is the total only *with* replacement. Without, it credits failed
# units with time that they did not run, which is the unshaded area above the steps in Figure A. We compute both forms.
#
# To find the coverage of each interval, we fix a true mean life, run the
# test many times on the computer, and count the intervals that contain the truth.

# %%
page.source(draper.classical_interval, draper.simulated_tests, draper.coverage)

# %% tags=["results"]
typical, affordable = page.checked("true_mean", "simulation_size")  # `tests`, or fewer if K is very large
coverage = draper.coverage_curves(example, typical, level, affordable, seed)
page.exhibit(coverage)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
lowest = coverage[coverage.replacement == "without"].sort_values("share").drop_duplicates("form")
least = {row.form: percent((row.share, row.share_se)) for row in lowest.itertuples()}
page.say(f"""A confidence interval should stay on or above the line everywhere. Without replacement, the lowest point of (1.2) is
    {least["total_time"]} with the total time on test, and {least["printed"]} as printed. The lowest point of the posterior interval is
    {least["posterior"]}. Where a curve zigzags by more than its bars, that is not noise: tests that the clock ends give
    intervals that move in jumps, since $k$ is a whole number.""")
if not prior_failures:
    page.say("""Where the mean life is so long that many tests see no failure, the posterior's curve falls for that reason: under
        the improper prior those tests give no interval at all.""")
if is_the_papers and page.published("true_mean"):
    page.say("""With the total time, the classical interval reaches its level. It is exact for short lives, where the fifth failure nearly
        always comes before the deadline, and mostly on the cautious side for long ones. The printed form falls short for short lives, where
        half of the units fail and the time wrongly credited to them matters most. The posterior interval covers more often than it claims
        where the prior expected $\\theta$ to be, and less often on either side.""")

# %% [markdown]
# A posterior interval may dip below the line, because it does
# not claim its level at each $\theta$. It claims it *on average over the prior*: among all products whose mean lives
# vary as the prior says, that share of the intervals will be right. That is exact: whatever data
# come up, the interval holds $\theta$ with probability $1 - \alpha$. If your product is not what the prior expected, however, the
# interval is pulled toward the wrong place.
#
# <details class="aside"><summary>Other distributions</summary>
#
# All this was easy because an exponential unit's chance of survival has the same form as its density:
#
# $$\Pr(X > x \mid \theta) = \theta\,f(x \mid \theta). \tag{6.1}$$
#
# That is why failures and survivors merged into one total $A$. For other lives they do not, and the integrals must be done
# numerically, as in [Bayesian fits](fit-bayesian.py). The stopping rule still drops out. A Weibull life of known shape stays
# simple, since a power of it is exponential: see [Zhang and Meeker](zhang-meeker.py).
#
# The paper's section 6 says as much, and gives no example, so here is one. For each Weibull shape, the times raised to that
# power are exponential, and (3.3) applies to them. That leaves one integral, over the shape. It needs two failures, and
# each unit's own running time, which a test with replacement does not record here.

# %% tags=["results"]
if len(set(sorted(failure_times)[:K])) >= 2 and not replacement:
    as_weibull = draper.weibull_posterior(example, level=level)
    page.exhibit(as_weibull)

# %% [markdown]
# </details>

# %% [markdown] tags=["book-only"]
# ## Try it yourself
#
# The live figure starts from the paper's test, and you can type failure times of your own. Raise the prior's failures
# and time together, as if you had seen a much longer test before. The interval for the mean life closes in
# on one value. That for a new unit moves, but its ends stay over a hundred times apart, because the lives themselves scatter.
# Set both to 0 for the improper prior $1/\theta$.

# %% jupyter={"source_hidden": true} tags=["book-only", "remove-input"]
page.live_figure()

# %% [markdown]
# ## What it means for your test
#
# - **Cap both the time and the failures if it suits you.** It costs nothing in a Bayesian analysis. For exponential
#   life, the failures and the total time on test are all that the answer needs.
# - **Precision depends on the failures.** The ratio of the interval's ends depends only on $k + \gamma$. Choose $K$
#   for the precision that you need, and then a deadline that gives a good chance of reaching it (Exercise 3).
# - **State the prior as failures and time.** Anyone can then compare $\gamma$ with $k$, and see how much of the
#   answer was assumed. Report the answer without the prior too.
# - **Do not quote the interval for the mean as the life of a unit.** About 63% of exponential units fail before the
#   mean life. For one unit, use the predictive interval.
# - **Keep the failure times, and check the model.** The two totals cannot reveal wear-out (Exercise 4).
#
# This command makes the chapter's analysis from a file that lists the failures seen.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
rule = {"units": units, "stop_time": stop_time, "stop_failures": K, "replacement": replacement} if k else {}
knowledge = {"prior": prior} if prior else {"posterior": True}
page.command(command_line(lifetest.fit, {"data": "failures.csv", **wanted, **rule, **knowledge}))
if not k:
    page.say(
        "With no failure to list, let the file hold the survivors, with a column that marks them as censored. Replacement then makes no difference, so leave that flag out."
    )

# %% [markdown]
# ## Exercises
#
# These all start from the paper's example: ten units, a deadline of 1,300, failures at 836, 974, 1,108 and 1,236, and
# a prior with $\gamma = 2$ and $t_0 = 1{,}000$.
#
# **Exercise 1.** One colleague expects a mean life of 2,000, with a standard deviation of 1,000. Another is 95% sure
# that it lies between 1,000 and 4,000. Turn each belief into $\gamma$ and $t_0$. How many failures is each worth, and
# what 95% interval does each give after the test with $K = 5$?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
theirs = draper.hybrid_test([836, 974, 1108, 1236], units=10, stop_time=1300, limit=5)


def ratio_of_ends(gamma):
    return stats.chi2.isf(0.025, 2 * gamma) / stats.chi2.isf(0.975, 2 * gamma)


first = 2 + (2000 / 1000) ** 2  # by (2.2), E²/V = gamma - 2
second = optimize.brentq(lambda gamma: ratio_of_ends(gamma) - 4, 1, 100)
priors = [
    (first, 2000 * (first - 1)),
    (second, 1000 * stats.chi2.isf(0.025, 2 * second) / 2),  # puts the lower end at 1,000
]
for gamma, t0 in priors:
    low, high = draper.posterior_interval(theirs.failures + gamma, theirs.total_time + t0)
    print(f"gamma = {gamma:.1f}, t0 = {t0:.0f}: from {low:.0f} to {high:.0f}")

page.say("""In each case the relative spread of the belief fixes $\\gamma$, and its position then fixes $t_0$. Both statements sound modest, yet
    each is worth more failures than the four that the test saw. It is easy to claim more knowledge than you meant to, and counting it in failures
    is the way to notice.""")

# %% [markdown]
# **Exercise 2.** Suppose that none of the ten units had failed by the deadline. What is the probability that the mean
# life exceeds 5,000? Repeat with the priors $\gamma = 1$, $t_0 = 500$ and $\gamma = 4$, $t_0 = 2{,}000$, which have the
# same ratio $t_0/\gamma$. What does the classical interval say?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
time_run = 10 * 1300
for gamma, t0 in ((1, 500), (2, 1000), (4, 2000)):
    chance = stats.chi2.cdf(2 * (time_run + t0) / 5000, 2 * gamma)
    low, high = draper.posterior_interval(gamma, time_run + t0)
    print(f"gamma = {gamma}: chance {chance:.2f}, interval {low:.0f} to {high:.0f}")
low, high = draper.classical_interval(0, time_run, limit=5)
print(f"classical: {low:.0f} to {high:.0f}")

page.say("""The mean life exceeds 5,000 when $2b/\\theta$ is *below* $2b/5000$, which is why the code uses `cdf`. The three priors give very
    different answers, above all at the upper end. A test without a failure says that $\\theta$ is not small, and nothing about how large it is, so
    the classical interval has no upper end. Any upper end that a posterior supplies has come from the prior.""")

# %% [markdown]
# **Exercise 3.** You want the ends of the 95% interval to differ by a factor of at most 4. Find the least $K$ that
# achieves it. Then put twice that many units on test, draw $\theta$ from the prior, and find the chance of reaching
# failure $K$ by each of the deadlines 1,000, 2,000 and 4,000. How long does the test last on average?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
counts = np.arange(1, 100)
low, high = draper.posterior_interval(counts + 2, 1.0)  # b cancels from the ratio
needed = int(counts[high / low <= 4][0])
print(f"K = {needed}, with {2 * needed} units")

mean_lives = 1000 / stats.gamma.rvs(2, size=20_000, random_state=1)
for latest in (1000, 2000, 4000):
    runs = draper.simulated_tests(mean_lives, 2 * needed, latest, needed)
    reached = share(runs.failures == needed)
    lasts = average(runs.duration)
    print(f"t* = {latest}: reached in {percent(reached)}, lasts {lasts.value:.0f} ± {lasts.se:.0f}")

page.say("""The precision fixes $K$ before any data are seen. The deadline decides how often you get that precision. Notice how little a generous
    deadline adds to the average length: most tests end at failure $K$ long before it, and the extra time is spent only on the long-lived products
    that need it. That is the attraction of the hybrid rule.""")

# %% [markdown]
# **Exercise 4.** In the example nothing failed for the first 836 time units, and then four units failed within 400.
# Is that what a constant failure rate looks like? Fit a Weibull distribution, of which the exponential is the case
# with shape 1, and compare what the two models say about the time by which 10% fail.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
record = lifetest.LifeData.from_times(
    [836, 974, 1108, 1236, 1300],
    failed=[True, True, True, True, False],
    count=[1, 1, 1, 1, 6],
)
fits = {name: lifetest.fit(record, distribution=name, quantile=0.1) for name in ("exponential", "weibull")}
for name, fit in fits.items():
    print(f"{name}: shape {fit.shape:.1f}, 10% fail by {fit.estimate:.0f} ({fit.lower:.0f} to {fit.upper:.0f})")
print(f"likelihood ratio: {np.exp(fits['weibull'].loglik - fits['exponential'].loglik):.0f}")

page.say("""Hardly. A shape well above 1 means wear-out, and the best Weibull makes these data many times more likely than the best exponential
    does. The two models put the time to 10% failed about a factor of three apart. With four failures such a ratio overstates the evidence: Table D's interval for the shape, which allows for so few, just includes 1. And the paper offers these
    times only to illustrate its formulas. But had they come from your rig, the choice of model would matter more than the choice of prior, and
    $k$ and $A$ would have given you no hint of it.""")

# %% [markdown]
# ## Audit and rerun

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.conclude("prior_failures", "3")

# %% jupyter={"source_hidden": true} tags=["remove-input", "record"]
page.record_results()
