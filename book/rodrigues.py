# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching", "results"]
# # Rodrigues et al.: acceleration

# %% tags=["parameters"]
stresses = [10, 20, 30, 40, 50]  # the stresses, in rising order; a list
units = 30  # units at each stress: one number, or one for each
failure_times = [
    "6 8 10 12 14",
    "4 5 5 6 8 8 9 10",
    "2 3 3 5 6 7 7 8 8 9 10 17",
    "3 3 4 5 6 6 8 9 10 10 12 12 13 14 14 14 15 24",
    "2 3 4 5 5 8 8 8 9 10 12 13 14 14 15 18 18 18 19 20 20 27",
]  # the failures at each stress; a list
stop_times = None  # when testing ended: one time, or one for each stress; 0 or unset is the last failure; a list
use_stress = None  # the stress in service, tested or not; unset, it is the lowest stress
true_constant = 500  # alpha of the power rule that simulated tests follow
true_power = 0.8  # its beta; with other data and neither of the two changed, they follow the fitted rule
level = 0.95  # the confidence or credibility
tests = 4000  # tests to simulate
seed = 1  # the seed of the random numbers
product = "device"  # what is tested, as the chapter should call it
time_unit = "time units"  # the unit of time, in the plural
data = None  # your own life data, read as `fit` reads it
stress = "stress"  # the file's column of stresses
time = None  # the column of times
status = None  # the column that says which units failed
count = None  # the column of unit counts
failed_value = None  # the status code that means failed

# %% jupyter={"source_hidden": true} tags=["hide-input", "results"]
import lifetest
import numpy as np
import pandas as pd
from lifetest.show import (
    BLUE,
    GUIDE,
    ORANGE,
    Lesson,
    add_simulated,
    curves,
    legend_below,
    panel,
    percent,
    printed_by,
    shown,
)
from lifetest_papers import rodrigues
from scipy import special, stats

page = Lesson("rodrigues", globals())

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.opening()

# %% [markdown]
# A good product outlasts any test that you can afford. So you raise the stress until units fail quickly, and follow the trend
# back to the stress of ordinary use. This is an *accelerated life test*. Its answer has two sources of error: how long the
# units last where you tested them, and how steep the trend is.
#
# Josemar Rodrigues, Jorge Alberto Achcar and Francisco Louzada Neto (1990) separate the two in *A Bayesian analysis of the
# accelerated life tests via the orthogonal parameters*, Notas do ICMSC 75, Universidade de São Paulo, São Carlos. They reach
# a posterior and an estimate that fit on one line each. We derive both, find that the last step leaves the second error out,
# and put it back with one integral. Numbered equations, Table 1 and Figure 1 are the report's.
#
# The inputs are in the first cell of the notebook. In Jupyter, change one, run that cell, and run an exhibit's cell again.
# The exhibit follows, or asks you to run the cells above it first. `page.exhibit` shows a DataFrame or a matplotlib figure of your own in the same way.
# One of the report's failure times needs a correction, which we come to with its table.

# %% tags=["results"]
levels, given = page.checked("levels", "given_totals")  # from the parameters, or from your file
versions = {"given": given}
if page.checked("has_report_data"):
    versions["corrected"] = rodrigues.totals(rodrigues.CORRECTED).at(given.use_stress)

test = versions.get("corrected", given)
V, r_i, A, V_1 = test
totals = pd.DataFrame({"Failures": r_i.astype(int), "Total time": A}, pd.Index(V, name="Stress"))
totals["Time per failure"] = A / np.where(r_i > 0, r_i, np.nan)
page.exhibit(totals, "All that the analysis needs of the data.")

# %% jupyter={"source_hidden": true} tags=["hide-input", "results"]
time_name = page.checked("unit")
ends = np.log([min(V_1, V[0]), max(V_1, V[-1])])
along = np.exp(np.linspace(*(ends + 0.04 * np.ptp(ends) * np.array([-1, 1])), 25))
exact_band = np.transpose([rodrigues.exact_posterior(test.at(v), 601).interval(level)[::2] for v in along])
closed_band = [rodrigues.closed_form(test.at(v)).interval(level)[::2] for v in along]
axes = panel("Stress", f"Mean life, {time_name}", log="xy")
axes.fill_between(along, *exact_band, color=BLUE, alpha=0.2, linewidth=0, label="exact")
axes.plot(along, closed_band, color=ORANGE, linestyle="--", label=["closed form", None])
axes.plot(V, totals["Time per failure"], "o", color="black", markersize=4, label="time per failure")
axes.axvline(V_1, label="use stress", **GUIDE)
legend_below(axes, None, 2)
caption = f"The {percent(level)} interval for the mean life at each stress, by the two posteriors. The dots should follow the band."
page.figure("band", caption, axes)

# %% [markdown]
# ## The test and the model
#
# The test uses $k$ levels of stress, $V_1, \dots, V_k$. At stress $V_i$ it starts $n_i$ units together, and stops
# when $r_i$ of them have failed. That is Type II censoring. The stress in service, the
# *use stress*, is $V_1$. The report tests some units there, but nothing below depends on that. An untested use
# stress is simply a level with no units.
#
# The model makes two assumptions. The first is that life at stress $V_i$ is exponential with mean $\theta_i$:
#
# $$f(t) = \frac{1}{\theta_i}\, e^{-t/\theta_i}, \tag{1}$$
#
# The second is the *power rule*,
#
# $$\theta_i = \frac{\alpha}{V_i^{\beta}}. \tag{2}$$
#
# The constant $\alpha$ sets the general length of life. The *power* $\beta$ says how much stress matters: doubling
# the stress divides the mean life by $2^\beta$. (Elsewhere in this book $\beta$ is the Weibull shape, which here is
# 1.) Taking logarithms gives $\log\theta_i = \log\alpha - \beta\log V_i$, so on logarithmic axes the power rule is
# a straight line with slope $-\beta$. We want the height of that line at the use stress, $\theta_1$. Dividing (2)
# by its value there removes $\alpha$:
#
# $$\theta_i = \theta_1\,(V_i/V_1)^{-\beta}.$$
#
# That leaves two unknowns. We care about $\theta_1$. The power is a *nuisance parameter*, one that we must deal with
# although we do not want it for itself.
#
# ## The likelihood
#
# Take one stress, with failures at times $t_{i1} \le \dots \le t_{ir_i}$. As in a [hybrid test](draper-guttman.py), its likelihood is
#
# $$L_i = \theta_i^{-r_i}\, e^{-A_i/\theta_i},$$
#
# where $A_i = \sum_j t_{ij} + (n_i - r_i)\, t_{ir_i}$ is the *total time on test*.
# If a level is stopped by the clock, each survivor adds its own running time to $A_i$, and $L_i$ keeps its form. So
# the data at a stress come down to two numbers, $r_i$ and $A_i$. On their own they would estimate the mean life
# there as the time per failure, $\hat\theta_i = A_i / r_i$.

# %% tags=["results"]
constant = true_constant if page.checked("truth_is_stated") else None  # the report's says nothing of other data
table = rodrigues.table_1(levels, constant, true_power)
page.exhibit(table)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
life = page.checked("best_data")
if "corrected" in versions:
    page.say(f"""The report simulated its data, so the true means are known. It names no unit of stress or time.

        One entry needs care. We work from a transcription of the report, and its table, shown here, does not give
        the report's results. It does if the last failure at stress {V[1]:g} is read as {rodrigues.CORRECTED[1].times[-1]} and not
        {levels[1].times[-1]:g}, which makes that row's total {A[1]:g}. This correction is our inference, and Exercise 2 shows the evidence
        for it. Everywhere else we use the corrected data.""")

# %% [markdown]
# The levels are tested independently (the report runs them in random order to ensure it), so their log-likelihoods
# $-r_i\log\theta_i - A_i/\theta_i$ add. Put the power rule into each, and two sums appear. The first comes from $A_i/\theta_i$:
#
# $$S(\beta) = \sum_i A_i\,(V_i/V_1)^{\beta}.$$
#
# Under the power rule, an hour at stress $V_i$ carries the same risk as $(V_i/V_1)^\beta$ hours in service. So
# $S(\beta)$, which is our shorthand, is the whole test's running time converted into time at the use stress. The
# second sum comes from $-r_i\log\theta_i$, and is $\beta\sum_i r_i \log(V_i/V_1)$. With $r = \sum_i r_i$ the number
# of failures in all, the report writes it as $\beta\, r\log\dot V$, where
#
# $$\dot V = \prod_i (V_i/V_1)^{r_i/r}.$$
#
# This is a geometric mean of the stresses, relative to the use stress, weighted by the failures. We
# call the stress $V_1\dot V$ the *centre of the failures*. The log-likelihood of the whole test is then
#
# $$\begin{aligned} \ell(\theta_1, \beta) = {}& -r\log\theta_1 + \beta\, r\log\dot V \\ & - S(\beta)/\theta_1. \end{aligned} \tag{3}$$
#
# If you knew $\beta$, this would be an ordinary exponential test with $r$ failures in a total time $S(\beta)$, and
# you would estimate $\theta_1$ by $S(\beta)/r$. All the difficulty comes from not knowing it.
#
# ## Orthogonal parameters
#
# In Figure A the band is narrowest in the middle, where the failures are. An error in the slope moves the line more the further
# you go from there. So if the use stress is near one end, an error in $\beta$ brings an error in $\theta_1$ with it.
#
# The [Fisher information](primer.py), the mean curvature of $\ell$, puts this into numbers.
# With $x_i = \log(V_i/V_1)$, it is
#
# $$I = \begin{bmatrix} \dfrac{r}{\theta_1^2} & -\dfrac{r}{\theta_1}\log\dot V \\[2ex] -\dfrac{r}{\theta_1}\log\dot V & \sum_i r_i x_i^2 \end{bmatrix}. \tag{4}$$
#
# <details class="aside"><summary>The derivatives behind (4)</summary>
#
# We have $S(\beta) = \sum_i A_i e^{\beta x_i}$, and each derivative in
# $\beta$ multiplies its terms by $x_i$. Then
#
# $$\begin{aligned}
# -\frac{\partial^2\ell}{\partial\theta_1^2} &= \frac{2S(\beta)}{\theta_1^3} - \frac{r}{\theta_1^2}, \\
# -\frac{\partial^2\ell}{\partial\theta_1\partial\beta} &= -\frac{1}{\theta_1^2}\sum_i A_i\, e^{\beta x_i} x_i, \\
# -\frac{\partial^2\ell}{\partial\beta^2} &= \frac{1}{\theta_1}\sum_i A_i\, e^{\beta x_i} x_i^2.
# \end{aligned}$$
#
# To average these we need one fact. Units that do not age fail once in every $\theta_i$ of running time on average,
# however many are running, so $r_i$ failures take an average total time of $r_i\theta_i$. By the power rule
# $\theta_i e^{\beta x_i} = \theta_1$, so each $A_i e^{\beta x_i}$ has the mean $r_i\theta_1$. Since
# $\sum_i r_i x_i = r\log\dot V$, the averages are the entries of (4).
#
# </details>
#
# Call the entries of (4) $I_{11}$, $I_{12}$ and $I_{22}$, by row and column. The one off the diagonal ties the two estimates
# together: inverting the matrix shows that their correlation is $-I_{12}/\sqrt{I_{11}I_{22}}$. Two parameters are called
# *orthogonal* when that entry is zero, and their estimates are then nearly independent.
#
# Cox and Reid (1987) showed how to look for such a pair. Keep $\beta$, and replace $\theta_1$ by a new parameter
# $\lambda$, so that $\theta_1$ becomes a function of $\lambda$ and $\beta$. A step in $\lambda$ now moves $\theta_1$ alone.
# A step in $\beta$ moves $\beta$, and $\theta_1$ with it at the rate $\partial\theta_1/\partial\beta$. By the chain
# rule, the new entry off the diagonal is
#
# $$\frac{\partial\theta_1}{\partial\lambda}\Big(I_{11}\,\frac{\partial\theta_1}{\partial\beta} + I_{12}\Big).$$
#
# (The chain rule also gives a term in the first derivative of $\ell$, but that averages to zero.) With the entries of
# (4), the bracket vanishes if, at fixed $\lambda$,
#
# $$\frac{d\theta_1}{\theta_1} = \log\dot V\; d\beta. \tag{5}$$
#
# Integrating gives $\log\theta_1 = \beta\log\dot V$ plus a constant, and we are free to call the constant
# $\log\lambda$:
#
# $$\theta_1 = \lambda\,\dot V^{\beta}. \tag{6}$$
#
# Since $\theta_1 = \alpha/V_1^\beta$, this says that
#
# $$\lambda = \frac{\alpha}{(V_1\dot V)^{\beta}}. \tag{7}$$
#
# Compare (7) with the power rule (2). The new parameter is the mean life at the centre of the failures.
# Measure each stress from there, as $u_i = V_i/(V_1\dot V)$, and put (6) into (3). The
# term in $\log\dot V$ cancels, which leaves
#
# $$\ell(\lambda, \beta) = -r\log\lambda - \frac{1}{\lambda}\sum_i A_i u_i^{\beta}. \tag{8}$$
#
# The information follows as before, and because $\sum_i r_i\log u_i = 0$ it is diagonal:
#
# $$I = \begin{bmatrix} r/\lambda^2 & 0 \\ 0 & \sum_i r_i (\log u_i)^2 \end{bmatrix}. \tag{9}$$
#
# The relative precision of the mean life at the centre depends on the number of
# failures alone. The precision of the power depends also on how widely those failures are spread in stress.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
power, power_se = rodrigues.power_estimate(test)
pivot = rodrigues.at_centre(test)
reach = 4.2 * np.linspace(-1, 1, 241)
half_height = 4.2 * np.hypot(test.r**-0.5, power_se * np.log(rodrigues.centre(test)))
panels = []
for aim, title, name in ((test, "At the use stress", "θ₁"), (pivot, "At the centre of the failures", "λ")):
    best = rodrigues.mean_estimate(aim)
    powers, means = power + power_se * reach, best * np.exp(half_height * reach / 4.2)
    drop = rodrigues.log_likelihood(aim, best, power) - rodrigues.log_likelihood(aim, means[:, None], powers)
    axes = panel("Power, β", f"Mean life {name}, {time_name}", title, log="y")
    axes.contour(powers, means, drop, -np.log([0.5, 0.1, 0.01]), colors=BLUE, linewidths=1.3, linestyles="solid")
    axes.plot(power, best, "o", color=ORANGE)
    panels.append(axes)
page.figure(
    "orthogonal",
    "The same likelihood in the two pairs of parameters. The dot is its peak, and the contours are at 50%, 10% and 1% of the peak's height. Both vertical axes span the same factor.",
    *panels,
)

# %%
matrix = rodrigues.information(test, 1.0)
correlation = -matrix[0, 1] / np.sqrt(matrix[0, 0] * matrix[1, 1])
tilt = "the contours lean: a change in the power can be partly made up for by a change in the mean life"
page.say(f"""The centre of the failures is at a stress of {shown(rodrigues.at_centre(test).use_stress)}, and the use stress is {test.use_stress:g}.
    By (4), the estimates of $\\theta_1$ and $\\beta$ have a correlation of {round(correlation, 2) + 0:.2f}. So in panel (a)
    {tilt if abs(correlation) > 0.4 else "the contours lean only a little"}. In panel (b) they do not lean at all. Whatever
    value of $\\lambda$ you pick, the best power is the same.""")

# %% [markdown]
# That last property is exact in this model, and it is what makes the rest easy. In (8) the power appears only in
# the sum $\sum_i A_i u_i^\beta$, so the best power is the one that makes the sum least, whatever $\lambda$ may be.
# Setting the derivative of the sum to zero gives an equation for the estimate $\hat\beta$ with no other unknown:
#
# $$\sum_i A_i\, u_i^{\hat\beta}\log u_i = 0. \tag{10}$$
#
# The left side rises steadily with the power. With failures at two stresses or more, some $u_i$ are below 1 and
# some above, so it runs from negative to positive and has exactly one root.
#
# ## The report's posterior
#
# A Bayesian analysis needs a prior. The report uses *Jeffreys' prior*, a standard choice when you want to bring in no
# outside knowledge. It is proportional to the square root of the determinant of the information, a recipe that gives
# the same answers whichever pair of parameters you apply it to. In (9) the second entry is a constant, so
#
# $$\pi(\lambda, \beta) \propto \sqrt{\det I} \propto \frac{1}{\lambda}. \tag{11}$$
#
# Here $\pi$ stands for a probability density. This one treats all powers alike, and all values of $\log\lambda$
# alike. The posterior is the prior times the likelihood $e^\ell$. To get the posterior of $\lambda$ alone, its
# *marginal* posterior, we add up over all the values that the nuisance parameter might have:
#
# $$\pi(\lambda \mid \text{data}) \propto \frac{1}{\lambda}\int e^{\ell(\lambda, \beta)}\, d\beta. \tag{12}$$
#
# The integral has no simple form, so the report uses *Laplace's method* (Tierney and Kadane, 1986). Nearly all of
# the integral comes from around the peak at $\hat\beta$, and there $\ell$ is close to a parabola:
#
# $$\ell(\lambda, \beta) \approx \ell(\lambda, \hat\beta) - \tfrac12 J\,(\beta - \hat\beta)^2,$$
#
# $$J = \frac{1}{\lambda}\sum_i A_i\, u_i^{\hat\beta} (\log u_i)^2.$$
#
# $J$ is the curvature at the peak: the second derivative of (8) in $\beta$, with its sign changed. The exponential of
# a parabola is a normal curve, here with variance $1/J$, and the area under it is its height times $\sqrt{2\pi/J}$
# (with $\pi$ the number, for once). Dropping the constant,
#
# $$\pi(\lambda \mid \text{data}) \propto \frac{1}{\lambda}\; e^{\ell(\lambda, \hat\beta)}\; J^{-1/2}. \tag{13}$$
#
# Now count the powers of $\lambda$. The prior gives $\lambda^{-1}$, and the likelihood gives $\lambda^{-r}$.
# Because $\hat\beta$ does not depend on $\lambda$, the curvature $J$ is a constant divided by $\lambda$, and
# $J^{-1/2}$ gives back $\lambda^{1/2}$. Together they make
#
# $$\begin{aligned} \pi(\lambda \mid \text{data}) \propto {}& \lambda^{-(r + 1/2)} \\ & \times \exp\Big({-\frac{1}{\lambda}\sum_i A_i u_i^{\hat\beta}}\Big). \end{aligned} \tag{14}$$
#
# A density proportional to $y^{-(a+1)} e^{-b/y}$ is called *inverse gamma* with shape $a$ and scale $b$, because
# $b/y$ then has the *gamma* distribution with shape $a$, whose density at $g$ is proportional to $g^{a-1}e^{-g}$. So
# (14) is inverse gamma with shape $r - \tfrac12$. Had the power been known, there would have been no integral, and
# the shape would have been $r$. At the centre of the failures, not knowing the power costs just half a failure.
#
# It remains to get from $\lambda$ back to $\theta_1$. The report sets $\beta = \hat\beta$ in (6), so that $\theta_1$
# is $\lambda$ times the fixed number $\dot V^{\hat\beta}$. Multiplying an inverse gamma by a number multiplies its
# scale, and $\dot V^{\hat\beta} u_i^{\hat\beta} = (V_i/V_1)^{\hat\beta}$, so
#
# $$\pi(\theta_1 \mid \text{data}) \propto \theta_1^{-(r + 1/2)}\, e^{-S(\hat\beta)/\theta_1}. \tag{15}$$
#
# We call this the *closed form*. The derivative of its logarithm is $-(r + \tfrac12)/\theta_1 + S(\hat\beta)/\theta_1^2$.
# That is zero at the *mode*, the peak of the density, which is the report's main result:
#
# $$\hat\theta_1 = \frac{S(\hat\beta)}{r + \tfrac12}. \tag{16}$$
#
# In words: convert all the running time into time at the use stress, and divide by the number of failures plus a
# half.
#
# <details class="aside"><summary>The calculation in code</summary>
#
# It is one root, found by bisection, and one sum. Here `test` holds the stresses, failures and total times of the data
# above, and `test.x` is $\log(V_i/V_1)$.

# %%
page.source(rodrigues.centre, rodrigues.u, rodrigues.power_equation, rodrigues.log_equivalent_time, rodrigues.mode)

# %%
power, power_se = rodrigues.power_estimate(test)  # the root of (10)
mode = rodrigues.mode(test)
print(f"power {power:.5f}, mode {mode:.7g}")

asked = {"relation": "power", "use_stress": V_1, "mean": True}
exponential = lifetest.fit(page.checked("best_data"), distribution="exponential", **asked)
assert np.isclose(-exponential.slope, power, atol=1e-6)  # by the library's general code

# %% [markdown]
# </details>

# %% tags=["results"]
estimates = rodrigues.estimates(versions)
page.exhibit(estimates)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
r, S = test.r, np.exp(rodrigues.log_equivalent_time(test, power))
unit = page.literal(time_name)
page.say(f"""The power is estimated as {shown(power, 3)}, with a standard error of {shown(power_se, 2)}. The test's {shown(A.sum())} {unit}
    of running time are worth {shown(S)} at the use stress.""")

# %% [markdown]
# ## What the last step leaves out
#
# Two approximations led to (15): Laplace's method, and setting $\beta = \hat\beta$ in (6). To judge them we need the
# exact posterior, and it is within easy reach if we integrate in the other order. Jeffreys' prior for $(\theta_1,
# \beta)$ is $1/\theta_1$, from the determinant of (4). Multiplying by the likelihood (3) gives
#
# $$\pi(\theta_1, \beta \mid \text{data}) \propto \dot V^{\,r\beta}\, \theta_1^{-(r+1)} e^{-S(\beta)/\theta_1}.$$
#
# For any one value of $\beta$, this is inverse gamma in $\theta_1$, with shape $r$ and scale $S(\beta)$. The area
# under $y^{-(a+1)} e^{-b/y}$ is a constant times $b^{-a}$, so $\theta_1$ can be integrated out exactly:
#
# $$\pi(\beta \mid \text{data}) \propto \big(\dot V^{\beta} / S(\beta)\big)^{r}.$$
#
# The exact posterior of $\theta_1$ is therefore an average of inverse gammas, one for each power, weighted by how
# probable that power is. The closed form keeps, in effect, only the one in the middle. To compute the average, lay
# a fine grid over the power. In the code, `logsumexp` and `softmax` add and weight numbers that are given by their logarithms.

# %%
page.source(rodrigues.closed_form, rodrigues.exact_posterior)

# %%
exact = rodrigues.exact_posterior(test)
lower, median, upper = exact.interval(level)
print(f"median {median:.4g}, interval {lower:.4g} to {upper:.4g}")

# %% [markdown]
# As a check, the figure adds a histogram from the sampler emcee, which uses nothing of this chapter but the likelihood (3).

# %% tags=["results"]
densities = rodrigues.figure_1(test, seed)
page.exhibit(densities)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
closed_lower, _, closed_upper = rodrigues.closed_form(test).interval(level)
inside = exact.cdf(closed_upper) - exact.cdf(closed_lower)
page.say(f"""In panel (a), the cumulative probabilities of (14) are within about {page.checked("formulas")["laplace"]:.1g} of the exact ones, which is all
    that Laplace's method costs. In panel (b), the exact posterior gives the closed form's {percent(level)} interval a probability of
    {percent(inside)}. As a single estimate, (16) is the maximum likelihood estimate times $r/(r + \\tfrac12)$. We quote the exact posterior's
    median, and not its mode, because most of this posterior's probability lies above its mode.""")

# %% [markdown]
# ### How much too narrow?
#
# Orthogonality itself tells us what went missing. Take logarithms in (6):
#
# $$\log\theta_1 = \log\lambda + \beta\log\dot V.$$
#
# The two terms are nearly independent, so their variances add. Inverting (9), the variance of $\lambda$ is about
# $\lambda^2/r$. The slope of $\log\lambda$ is $1/\lambda$, so by the delta method its variance is about $1/r$. The
# variance of $\beta$ is about $1/(r s^2)$, where $s^2 = \sum_i r_i (\log u_i)^2 / r$ is the variance of the log
# stress among the failures. Hence
#
# $$\operatorname{Var}(\log\theta_1) \approx \frac{1 + h^2}{r}, \qquad h = \frac{|\log\dot V|}{s}.$$
#
# We call $h$ the *leverage*. It is the distance from the centre of the failures to the use stress, counted in
# standard deviations of the log stress. Setting $\beta = \hat\beta$ keeps the 1 and drops the $h^2$. So on the
# logarithmic scale the closed form is too narrow by a factor of about $\sqrt{1 + h^2}$. More failures, in the same
# proportions, shrink both intervals and leave that factor as it is.

# %%
h = rodrigues.leverage(test)
exact_width, closed_width = (np.ptp(np.log(each.interval(level))) for each in (exact, rodrigues.closed_form(test)))
page.say(f"""At the use stress the leverage is {h:.2f}, so the formula expects the exact interval to be {np.sqrt(1 + h**2):.2f} times as wide as the
    closed form's, on a logarithmic axis. It is {exact_width / closed_width:.2f} times as wide. In Figure A the closed form's band has the same width
    everywhere, and the exact one widens on both sides of the centre of the failures.""")

# %% [markdown]
# ### How often is each interval right?
#
# The report makes no use of intervals, but anyone who is handed a posterior will read one from it. A practical test
# of an interval is its *coverage*: the share of repeated tests in which it holds the true value. An interval should
# reach $z$ standard deviations each way, where $z$ is the normal quantile for its level (1.96 at 95%). The closed form
# reaches only $z/\sqrt{1 + h^2}$ of them. With $\Phi$ the standard normal distribution function, we expect
#
# $$\text{coverage} \approx 2\,\Phi\big(z/\sqrt{1 + h^2}\big) - 1.$$
#
# <details class="aside"><summary>The simulation that checks this</summary>
#
# We simulate the whole test many times from a known power rule, analyse each run, and count. An interval
# holds the truth if the posterior probability below the truth is neither too small nor too large.

# %%
page.source(rodrigues.repeats, rodrigues.coverage)

# %%
runs = page.checked("runs")  # from `repeats`; a level that the clock stopped is stopped at the same time
true_mean, slope = page.checked("truth")  # at the use stress


def coverage_at(stress, exact=False):
    truth = true_mean * (stress / V_1) ** -slope  # by the power rule (2)
    return rodrigues.coverage(runs.at(stress), truth, level, exact)


closed_coverage, exact_coverage = coverage_at(V_1), coverage_at(V_1, exact=True)

# %% [markdown]
# </details>

# %% jupyter={"source_hidden": true} tags=["hide-input"]
fine, some = np.geomspace(along[0], along[-1], 200), np.exp(np.linspace(*ends, 7))
formula = [100 * rodrigues.approximate_coverage(test.at(v), level) for v in fine]
axes = curves(
    {"formula": (fine, formula)}, "Stress at which life is estimated", "Coverage of the closed form, %", log="x"
)
axes.axhline(100 * level, label="stated level", **GUIDE)
add_simulated(axes, some, 100 * np.array([coverage_at(v) for v in some]))
axes.set_ylim(0, 102)
page.figure(
    "coverage",
    f"How often the closed form's {percent(level)} interval holds the true mean life. Bars reach two standard errors.",
    axes,
)

# %%
if len(runs.failures):
    page.say(f"""In {len(runs.failures):,} simulated tests with failures at two stresses or more, the closed form's {percent(level)} interval at the use
        stress held the truth in **{percent(closed_coverage)}**, where the formula expects {percent(rodrigues.approximate_coverage(test, level))}.
        The exact interval held it in **{percent(exact_coverage)}**.""")
if page.checked("stops_at_a_time"):
    page.say("When levels are stopped by the clock, even the exact posterior holds its level only approximately.")

# %% [markdown] tags=["book-only"]
# ## Try it yourself
#
# The live figure starts from the report's data, and takes your own too. Slide the use stress into the middle of the tested stresses, where the
# two intervals nearly agree. Then slide it away in either direction: the exact interval opens out, and the closed
# form's keeps its width on the logarithmic axis.

# %% jupyter={"source_hidden": true} tags=["book-only", "remove-input"]
page.live_figure()

# %% [markdown]
# ## What it means for your test
#
# **Never extrapolate along an estimated slope as if it were known.** The same step is taken whenever someone works
# out an *acceleration factor* $(V_i/V_1)^\beta$ from a test, converts the test's hours into service hours with it, and then
# applies the usual interval for an exponential mean. Use (16) for a quick estimate if you like, but take the interval from a
# method that carries the doubt about the power, such as the exact posterior or
# [`lifetest fit`](fit-accelerated.py).
#
# **Work out the leverage before you test.** It needs only the stresses and the failures that you plan at each. The
# variance $(1 + h^2)/r$ says that $r$ accelerated failures are worth $r/(1 + h^2)$ failures at the use stress.
# You lower the leverage by moving failures towards the use stress, and by spreading the stresses further apart. The
# first makes the test longer, and the second risks a stress so high that units fail in ways that they never would
# in service. The chapter on [accelerated plans](plan-accelerated.py) makes that trade for you.
#
# **Remember what even the exact interval assumes.** It is exact only if life is exponential and the power rule holds
# all the way to the use stress. Exercise 4 checks both within the tested range. No data can check them outside it.

# %% [markdown]
# ## Exercises
#
# **Exercise 1.** Suppose that only two stresses, $V_a$ and $V_b$, are tested. Show that the fitted line passes through
# both times per failure, and so find $\hat\beta$ without solving (10). Check your formula on the lowest and the
# highest stress at which units failed.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
pair = np.flatnonzero(r_i)[[0, -1]]
(V_a, V_b), (mean_a, mean_b) = V[pair], A[pair] / r_i[pair]
by_hand = np.log(mean_a / mean_b) / np.log(V_b / V_a)

two = rodrigues.Totals(V[pair], r_i[pair], A[pair], V_1)
by_library, two_se = rodrigues.power_estimate(two)
assert np.isclose(by_hand, by_library)

page.say(f"""Each level's likelihood $L_i$ is greatest at $\\theta_i = A_i/r_i$. A line can pass through any two points, so
    both can be at their greatest at once, and $\\hat\\beta = \\log(\\hat\\theta_a/\\hat\\theta_b) / \\log(V_b/V_a)$. Here that is
    {shown(by_hand, 3)}, with a standard error of {shown(two_se, 2)}; the whole test gave {shown(power, 3)} and
    {shown(power_se, 2)}. Since the line always fits two stresses perfectly, such a test cannot tell you whether the power rule is
    right.""")

# %% [markdown]
# **Exercise 2.** Play the auditor. The report's Table 1, as transcribed, gives neither its printed power nor its
# printed mode. Suppose that just one of the five totals $A_i$ is wrong. For each in turn, find the value that would
# give the printed power, and then use the printed mode to decide between the five.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
copied = rodrigues.totals(rodrigues.TABLE_1)
printed = printed_by("rodrigues")
printed_power = float(printed["estimates/given/power"])
log_u = np.log(rodrigues.u(copied))
terms = np.exp(printed_power * log_u) * log_u

for i, V_i in enumerate(copied.stresses):
    mended = copied.total_times.copy()
    mended[i] -= (mended @ terms) / terms[i]  # (10) is linear in A_i
    its_mode = rodrigues.mode(rodrigues.Totals(copied.stresses, copied.failures, mended, copied.use_stress))
    print(f"stress {V_i:g}: total {mended[i]:.2f}, mode {its_mode:.3f}")

_, on_test, times = rodrigues.TABLE_1[1]
running = on_test - len(times) + 1
missing = rodrigues.totals(rodrigues.CORRECTED).total_times[1] - copied.total_times[1]
page.say(f"""Any of the five can be changed to give the printed power, but only the second then gives the printed mode,
    {printed["estimates/given/mode"]}. Its total also comes out as a whole number, as a sum of whole times must. It is
    {missing:g} more than the transcribed total. The last failure time at that stress counts {running} times, once for the
    unit that failed and once for each survivor, and {missing:g} = {running} × {missing / running:g}. So adding
    {missing / running:g} to that one time explains everything. This is strong evidence, though not proof: the results depend on
    the times only through their total.""")

# %% [markdown]
# **Exercise 3.** You may test only at the report's second and fifth stresses, with as many units as you need, and can
# wait for as many failures as it had in all. How should you divide the failures between the two, to estimate the mean
# life at its use stress as precisely as you can? Compare the result with the report's design.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
theirs = rodrigues.totals(rodrigues.CORRECTED)
total, chosen = int(theirs.r), theirs.stresses[[1, 4]]
at_low = np.arange(1, total)
splits = np.column_stack([at_low, total - at_low])
designs = rodrigues.Totals(chosen, splits, theirs.total_times[[1, 4]], theirs.use_stress)

variance = (1 + rodrigues.leverage(designs) ** 2) / total
their_variance = (1 + rodrigues.leverage(theirs) ** 2) / total
best = variance.argmin()

page.say(f"""The best split is {splits[best, 0]} failures at stress {chosen[0]:g} and {splits[best, 1]} at {chosen[1]:g}. The
    variance of $\\log\\theta_1$ is then {variance[best]:.3f}, against {their_variance:.3f} for the report's design, although no
    unit runs at the use stress at all. Most of the failures belong at the lower stress, because that moves the centre of the failures towards
    the use stress, while the rest fix the slope from as far away as possible. The report's design does the opposite, with most
    of its failures at high stress. In its favour, those failures come sooner, and five stresses can show whether the line is
    straight.""")

# %% [markdown]
# **Exercise 4.** Check the model's two assumptions on this chapter's data. Compare the power rule with a model that
# gives each stress a mean of its own, and then compare exponential life with Weibull life. In each case use the
# *likelihood-ratio test*: if the simpler model is right, twice the gain in log-likelihood is roughly chi-square, with as
# many degrees of freedom as parameters were added.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
line = rodrigues.log_likelihood(test, S / r, power)
free = np.sum(special.xlogy(r_i, r_i / A) - r_i)  # each theta_i at A_i / r_i
if len(V) > 2:
    p_line = stats.chi2.sf(2 * (free - line), len(V) - 2)
    print(f"power rule: p = {p_line:.5f}")
else:
    print("With two stresses the power rule cannot be tested.")

try:
    weibull = lifetest.fit(life, distribution="weibull", **asked)
except lifetest.InputError:
    page.say("These data are too few to fit a Weibull shape as well.")
else:
    p_shape = stats.chi2.sf(2 * (weibull.loglik - exponential.loglik), 1)
    print(f"exponential life: p = {p_shape:.5f}")
    page.say(f"""A small p-value, say below 0.05, is evidence against the assumption; a large one may only mean that there are few
        failures. The fitted Weibull shape is
        {shown(weibull.shape, 3)}, where exponential life has 1. Allowing for it moves the estimate of the mean life in service from
        {shown(exponential.estimate, 3)} to {shown(weibull.estimate, 3)} {unit}. No interval in this chapter includes that kind
        of doubt.""")
    if "corrected" in versions:
        page.say("""The report describes its data as generated from the model, but they are an unusual sample from it: a
            p-value so near 1 says that the times per failure lie closer to the line than chance would put them, and the Weibull
            shape is high. That does not touch the
            derivation, or the coverages, which come from our own simulated tests. With real data, so small a p-value for
            exponential life would be a reason to change the model.""")

# %% [markdown]
# ## Audit and rerun
#
# To analyse a test of your own, set `data` to a [file](reference/data-files.md) with a row for each unit or group of
# units, and `stress` to the name of its column of stresses. Or type the data in as `stresses`, `units` and
# `failure_times`, with `stop_times` for levels that were stopped by the clock, and `none` for one without a failure.

# %% jupyter={"source_hidden": true} tags=["remove-input", "results"]
page.conclude("use_stress", "5")

# %% jupyter={"source_hidden": true} tags=["remove-input", "record"]
page.record_results()
