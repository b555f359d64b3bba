# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # Zhang and Meeker: known shape
#
# **How many failures must I wait for, if I know the Weibull shape and have some idea of the scale?** If your product
# wears out in the same way as its predecessors, their records may tell you the shape of its life distribution well, and
# its typical life roughly. A test that ignores this pays to learn it a second time. But to take credit for what you
# know, you need a way to say how much testing it is worth.
#
# This chapter follows Yao Zhang and William Q. Meeker (2005), “Bayesian life test planning for the Weibull
# distribution with given shape parameter”, *Metrika* 61, 237–249. Numbered equations have the paper's numbers, so
# they are not always in order here. Our copy has the paper's text and tables without its pictures, so the figures are
# rebuilt from their captions, and the ranges of their axes are our choice.
#
# Combining a prior with the data, once the test is over, is a standard calculation, which the chapter on [Draper and
# Guttman](draper-guttman.py) does for exponential life. Zhang and Meeker use it *before* the test, for any known shape.
# Planning with a prior usually means averaging over all the data that might turn up, which takes a simulation. The
# paper gives two measures of precision from which the data cancel, so that the plan comes from a formula, and every
# test that follows the plan reaches it.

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

# %% jupyter={"source_hidden": true} tags=["hide-input"]
import lifetest
import numpy as np
from lifetest.show import Chapter, command_line, counted, curves, number, percent
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.common import share
from scipy import stats

page = Chapter("zhang-meeker", globals())
study = page.study  # the parameters, checked and in standard form
product, time_unit, shapes = study.product, study.time_unit, study.shapes
cvs, scale_mean, precision = study.cvs, study.scale_mean, study.precision
quantile, level, seed = study.quantile, study.level, study.seed
shapes, cvs, (shape, cv) = sorted(set(shapes)), study.all_cvs, study.example
printed, unit = page.printed, page.literal(time_unit)
as_in_paper = study.published("shapes", "cvs", "precision", "level")
page.opening()

# %% [markdown]
# ## The model and its likelihood
#
# Write $T$ for the life of one unit. It has a Weibull distribution if its chance of lasting beyond the time $t$ is
#
# $$\Pr(T > t) = \exp\!\big[{-}(t/\eta)^\beta\big].$$
#
# The *scale* $\eta$ is the time by which 63% of all units fail, and it is what we do not know. The *shape* $\beta$
# says how alike the lives are, and we take it as given. A shape of 1 is exponential life, in which age makes no
# difference. A greater shape means wear, with lives that cluster round the scale, and a smaller one means early
# failures and widely scattered lives.
#
# The algebra is easier in terms of $\theta = \eta^\beta$, for then the chance of survival is $\exp(-t^\beta/\theta)$.
# That is the formula for exponential life with mean $\theta$, except that $t^\beta$ stands in the place of $t$.
# Differentiating it, and changing the sign, gives the density of a failure at $t$:
#
# $$f(t) = \frac{\beta\,t^{\beta - 1}}{\theta}\,\exp(-t^\beta/\theta).$$
#
# The test starts $n$ units together and stops when $r$ of them have failed, a rule known as *Type II censoring*. Call
# the failure times, in order, $t_1, \dots, t_r$. Of the other $n - r$ units we learn only that they outlasted $t_r$.
# The [likelihood](primer.py) is the product of a density for each failure and a chance of survival for each of the rest:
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
# A *prior* is a probability distribution that describes what we believe about $\theta$ before the test. Bayes' rule
# multiplies its density by the likelihood, and rescales the product to have an area of 1. The result is the
# *posterior*, our belief after the test. The multiplication is easiest if the prior is built from the same parts as
# the likelihood, a power of $\theta$ and an exponential in $1/\theta$. The *inverse gamma* distribution,
# $\mathrm{IG}(a, b)$, is built so. Its density is
#
# $$\omega(\theta) = \frac{b^a}{\Gamma(a)}\,\theta^{-a-1} e^{-b/\theta}. \tag{1}$$
#
# The positive numbers $a$ and $b$ are ours to choose, and are called *hyperparameters* to tell them from the
# parameters of life. The *gamma function*, $\Gamma(a) = \int_0^\infty g^{a-1}e^{-g}\,dg$, makes the area 1. It
# extends the factorial to all positive numbers, through the rule $\Gamma(a + 1) = a\,\Gamma(a)$.
#
# Prior times likelihood is proportional to $\theta^{-(a + r) - 1} e^{-(b + S)/\theta}$. This is (1) with other
# numbers in it, so we can name the posterior without doing any integral:
#
# $$\theta \mid \text{data} \sim \mathrm{IG}(a + r,\; b + S). \tag{2}$$
#
# A prior whose family survives the data in this way is called *conjugate*. Notice that $a$ is added to the failures,
# and $b$ to the time on test. The prior acts just like an earlier test, in which $a$ units failed in a total
# transformed time of $b$.
#
# ### One tool for all that follows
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
# Our copy of the paper has the second line upside down, a slip to which we return at the end. For other shapes, a
# computer must search for the $a$ that satisfies (11).

# %%
page.say(f"""We shall work through one case. The {page.literal(product)} has Weibull life with shape {shape:g}. Its
    scale, in {unit}, has a prior mean of {number(scale_mean)} and a cv of {cv:g}. In the code these are `shape`,
    `scale_mean` and `cv`. The functions that follow are those of `lifetest_papers.zhang_meeker`, which this
    chapter imports as `zhang`. SciPy's `poch(a, k)` is the ratio in the moment rule, and `brentq` finds where a
    function crosses zero.""")
page.source(zhang.prior_cv, zhang.prior_mean, zhang.hyperparameters)

# %%
a, b = zhang.hyperparameters(shape, cv, scale_mean)
print(f"a = {a:.5g}, b = {b:.5g}")

# %% [markdown]
# The paper's first table does the same for every pair from the lists `shapes` and `cvs`. Here `study.compute` calls
# a function with the chapter's inputs.

# %%
priors = study.compute(zhang.table_1)


# %% jupyter={"source_hidden": true} tags=["hide-input"]
def label(value):
    return f"{value:g}".replace("inf", "∞")


def by_case(table, **columns):
    """Named columns over the cases of a table, ready to be shown."""
    return table[[]].assign(**columns).rename(index=label).rename_axis(["β", "cv"])


def in_print(table, key):
    return [printed.get(key.format(f"{each:g}/{doubt:g}")) for each, doubt in table.index]


priors, columns = priors.stack("shape").swaplevel().sort_index(), {}
for name in "ab":
    columns[name] = priors[name]
    if printed:
        columns[f"Printed {name}"] = in_print(priors, "table_1/{}/" + name)
caption = f"The prior's a and b, when the scale has a prior mean of {number(scale_mean)}."
page.exhibit(zhang.table_1, caption, by_case(priors, **columns), digits=6, places=5 if printed else None)

# %%
page.say("""Read the column of $a$ as the failures that each prior is worth. It grows quickly as the doubt shrinks:
    for a small cv, $a$ is roughly $1/(\\beta\\,\\mathrm{cv})^2$. The shape matters as much. When lives are widely
    scattered, one failure says little about the scale, so it would take many of them to match a given cv.""")
if as_in_paper:
    page.say(f"""A cv of 0.1 is worth {priors.a[0.5, 0.1]:.0f} failures at a shape of 0.5, and only
        {priors.a[5, 0.1]:.1f} at a shape of 5. Before you claim a cv, ask whether your experience amounts to that
        many.""")
page.say("""The rows with an infinite cv are the vaguest priors that (11) can describe. The cv grows without limit
    as $a$ falls to $2/\\beta$, where the mean of $\\eta^2$ stops being finite. Such a prior has a very long upper
    tail, but it is not empty. It still counts as $2/\\beta$ failures.""")

# %% [markdown]
# ## The first criterion: a precision factor
#
# The purpose of the test is to estimate a *quantile* $t_p$, the time by which a fraction $p$ of all units fail. (With
# the subscript $p$, $t$ is always this quantile, and never a failure time.) Set the chance of survival equal to
# $1 - p$, and solve for the time, using natural logarithms:
#
# $$t_p = \big[{-}\theta\log(1 - p)\big]^{1/\beta}. \tag{3}$$
#
# We shall report a *credible interval* (the paper says *credibility interval*), a range that holds $t_p$ with a chosen
# posterior probability. That probability is the *level*, $1 - \alpha$. With enough failures the posterior of $\log t_p$
# is nearly normal, so the interval for $\log t_p$ reaches $z$ standard deviations to either side of its centre. Here
# $z$ is the $1 - \alpha/2$ quantile of the standard normal distribution, which is 1.96 for a level of 95%. Taking
# antilogs gives an interval from $\hat t_p/R$ to $\hat t_p R$ round the estimate $\hat t_p$, where
#
# $$R = \exp\!\Big[z\sqrt{\operatorname{Var}(\log t_p)}\Big] \tag{4}$$
#
# and Var is the variance of the posterior. This $R$ is the *precision factor*, and the nearer it is to 1 the better.
# The paper's name for it is LSAPPF, the *large-sample approximate posterior precision factor*.
#
# To find the variance, use the gamma variable again. By (2), after the test $\theta = (b + S)/G$, where $G$ has the
# parameter $a + r$. Put that into (3), and take logarithms:
#
# $$\begin{aligned} \log t_p = {} & \frac{1}{\beta}\log\big[{-}(b + S)\log(1 - p)\big] \\ & - \frac{1}{\beta}\log G. \end{aligned}$$
#
# Once the test is over, the first term is a known number. It places the posterior on the axis, and adds nothing to
# its variance. So we need only the variance of $\log G$, which the paper finds in its appendix.
#
# ### The variance of a log gamma variable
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
# This derivative is the *trigamma function*. It falls steadily as $c$ grows, and from $c = 3$ onward it is within 2%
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
# Equation (5) also explains the rough rule for $a$. A 1% change in a number changes its logarithm by about 0.01, so a
# small cv is about the standard deviation of $\log\eta$. With $r = 0$ that is near $1/(\beta\sqrt a)$.
#
# ### Computing the plan

# %%
page.say(f"""We want the {quantile:g} `quantile` with a `precision` of {precision:g} at a `level` of {percent(level)}.
    We solve (6) for $r$ as if it could be any real number, and call the solution the *root*. Then we round up, since a test
    cannot stop at part of a failure. SciPy's trigamma function is `polygamma(1, c)`.""")
page.source(zhang.precision_factor, zhang.log_variance, zhang.lsappf)

# %%
root = zhang.failures_needed(zhang.lsappf, precision, a, shape, level)
least = int(np.ceil(root))
factor = zhang.lsappf(a, least, shape, level)
print(f"root = {root:.3f}; with r = {least}, R = {factor:.4f}")

# %% [markdown]
# The library's general planner takes the prior in the engineer's terms, and searches over whole numbers of failures.
# It shares no code with those functions, and the `assert` would stop this page from being made if they disagreed.

# %%
prior = f"scale ~ conjugate(mean={scale_mean:.10g}, sd={cv * scale_mean:.10g})"
known = {"shape": shape, "prior": prior, "quantile": quantile, "level": level}
question = {"known_shape": True, "solve": "failures", "precision": precision}
question["units"] = max(2 * least, 10)  # any number will do, if it is at least r

if 0 < least <= 10_000:  # the planner also simulates its test
    answer = lifetest.plan(**known, **question, tests=100)
    assert answer.stop_failures == least

# %%
if least:
    page.say(f"""The test must run until **{counted(least, "unit")}** {"has" if least == 1 else "have"} failed. The
        target calls for $a + r$ = {number(a + root)}, and the prior supplies {number(a)} of that.""")
else:
    page.say(f"""Here **no failure is needed**: the prior alone gives a factor of {factor:.4g}. That is no
        evidence about the product: you claim to know its life already, to the precision that you asked for.""")

# %% [markdown]
# ### Seeing the data cancel
#
# Can the precision really be the same whatever the test shows? We simulate three tests, of products whose true scales
# are half, once and twice our guess. Each is analysed with the same prior, and gives an interval for the quantile.

# %%
r = min(max(least, 2), 1000)  # our plan, kept to a handy size
n, rng, fits = 2 * r, np.random.default_rng(seed), {}
print(f"{n} units, stopped at failure {r}")
for multiple in (0.5, 1, 2):
    lives = np.sort(multiple * scale_mean * rng.weibull(shape, n))
    times, failed = np.minimum(lives, lives[r - 1]), np.arange(n) < r
    data = lifetest.LifeData.from_times(times, failed=failed)
    fit = fits[multiple] = lifetest.fit(data, **known, known_shape=True)
    interval = f"{fit.lower:.4g} to {fit.upper:.4g}"
    print(f"{multiple} × guess: {interval}, ratio {fit.upper / fit.lower:.4f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
log_G = stats.loggamma(a + r)
grid = np.linspace(*log_G.ppf([0.0005, 0.9995]), 200)
at_lower = log_G.ppf((1 + level) / 2)
densities = {
    f"{multiple:g}": (fit.lower * np.exp((at_lower - grid) / shape), shape * log_G.pdf(grid))
    for multiple, fit in fits.items()
}
axes = curves(
    densities, f"The {quantile:g} quantile ({time_unit})", "Density of its logarithm", log="x", key="true scale ÷ guess"
)
page.figure("posteriors", "The posteriors from the three simulated tests, on a logarithmic axis of time.", axes)

# %% [markdown]
# Each test has an interval of its own, but the upper end is the same multiple of the lower in all three, about $R^2$.
# The figure shows why. On a logarithmic axis the three posteriors are one curve, which the data slide to the left or
# the right. This also carries a warning. The interval is just as narrow when the data contradict the prior as when they
# confirm it, so its width will never tell you that the prior was wrong. Exercise 3 measures the damage.
#
# ### What the target and the prior cost
#
# The paper's first figure shows (6) for every shape and cv. Choose a target along the bottom of a panel, go up to the
# curve for your prior, and read off the failures.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
guide = " The vertical line is our target, in the panels that reach as far."
page.exhibit(zhang.figure_1, "The failures needed for a given precision factor (LSAPPF)." + guide)

# %%
page.say("""Every curve climbs to the left, since halving $\\log R$ takes about four times the total $a + r$. It drops
    to the floor of its panel where the target comes near what the prior gives unaided. Two curves in one panel differ
    by a fixed number of failures, the difference between their values of $a$. The axis is logarithmic, so they draw
    together once the test is much larger than that difference.""")
if as_in_paper:
    page.say("""The curves for a cv of 1 and an infinite cv lie close together, so vague knowledge saves little.
        The large savings come with a cv of 0.2 or less. Compare
        the panels, too, minding their different axes. At a shape of 5 a single failure meets our target, while at a
        shape of 0.5 it can take ninety.""")

# %% [markdown]
# To read the curves exactly at our target, we find the root for every shape and cv.

# %%
by_factor = zhang.plans(zhang.lsappf, precision, shapes, cvs, level)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
tabled = study.compute(zhang.table_2).stack()


def plans_table(criterion):
    table = study.plans(criterion).loc[tabled[criterion.__name__].index].sort_index()
    columns = {"Root": table.root.map("{:,.3f}".format), "Rounded up": table.least}
    if printed:
        sizes = [int(each) for each in in_print(table, f"table_2/{criterion.__name__}/{{}}/root")]
        reached = [criterion(priors.a[case], r, case[0], level) for case, r in zip(table.index, sizes, strict=True)]
        columns |= {"Printed": sizes, "Printed plan gives": [f"{each:.4f}" for each in reached]}
    return by_case(table, **columns)


page.exhibit(zhang.table_2, f"The failures needed for a precision factor of {precision:g}.", plans_table(zhang.lsappf))

# %%
page.say("""For one shape, the root and the prior's $a$ always add up to the same total, unless the prior exceeds
    that total by itself. In that case no failure is needed.""")
if printed:
    page.say("""The table has the nine cases that the paper prints. Its numbers match the roots rounded to the
        *nearest* whole number. Where that means rounding down, the last column shows that the printed plan misses
        the target, though only just.""")

# %% [markdown]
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

# %%
target_length = precision - 1 / precision
print(f"with r = {least} the length is {zhang.erpcil(a, least, shape, level):.4f}")
print(f"the target is {target_length:.4f}")
by_length = zhang.plans(zhang.erpcil, target_length, shapes, cvs, level)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(zhang.figure_2, "The failures needed for a given relative length of the exact interval (ERPCIL)." + guide)
caption = f"The failures needed for a relative length of {target_length:.4g}."
page.frame("failures-needed-exact", caption, plans_table(zhang.erpcil), source="Table 2")

# %%
apart = (by_length.least - by_factor.least).abs()
if apart.any():
    beta, doubt = case = apart.idxmax()
    comparison = f"""The two criteria differ by at most {counted(apart.max(), "failure")}. At a shape of {beta:g} and a
        cv of {label(doubt)}, the exact length asks for {by_length.least[case]:,} and the factor for
        {by_factor.least[case]:,}."""
else:
    comparison = "In every case the two criteria ask for the same number of failures."
page.say(f"""Read the figure as you did the one for the factor, but note that a perfect length is 0, where a perfect
    factor was 1. {comparison}""")
if as_in_paper:
    page.say("""So the normal approximation serves well, even for a handful of failures. [Hong and
        colleagues](hong.py) build on it for an unknown shape, where there is no exact formula.""")
page.say("""Be wary of the relative length when the posterior is very wide. Its long upper tail then drags the mean
    far above the median, and dividing by that mean flatters the interval.""")
if (study.compute(zhang.figure_2).groupby(["shape", "cv"]).erpcil.diff() > 0).any():
    page.say("""That happens here. Where a curve bends back to the left at its foot, the first failures seem to make
        matters worse. The table gives the failures from which the length *stays* within the target, but the precision
        factor is the safer guide in those cases.""")

# %% [markdown]
# ### Lengths in units of time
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

# %% jupyter={"source_hidden": true} tags=["hide-input"]
listed = study.compute(zhang.expected_lengths).sort_index()
page.exhibit(
    zhang.expected_lengths,
    f"The expected length of the interval for the {quantile:g} quantile, in {time_unit}, at the plans of the last table.",
    by_case(listed, Failures=listed.failures, Exact=listed.exact, Normal=listed.normal),
)

# %%
if np.isfinite(listed.normal).all():
    page.say(
        f"Compare the last two columns: they differ by at most {percent((listed.normal / listed.exact - 1).abs().max())}."
    )
else:
    page.say("The normal length is infinite where a prior with an infinite cv meets the target without a test.")
page.say("""Unlike the relative criteria, these lengths depend on which quantile you want and on your guess of the
    scale. They are also only averages. A product that lasts longer than you guessed will tend to have a longer
    interval.""")

# %% [markdown]
# ## Against no prior at all
#
# How much has the prior saved? Without one we would use *maximum likelihood*. The logarithm of the likelihood is
# $-r\log\theta - S/\theta$, apart from a constant, and it is greatest at $\hat\theta = S/r$. In a large test the
# variance of such an estimate is one over the [Fisher information](primer.py), which is the mean curvature of the
# log-likelihood: a sharp peak leaves little doubt. Differentiating twice and changing the sign gives the curvature,
# $2S/\theta^3 - r/\theta^2$.
#
# We need the mean of $S$. On the clock $t^\beta$ life is exponential, so a survivor is as good as new. With $m$ units
# running, all outlast a further wait $w$ with the chance $e^{-mw/\theta}$. The wait for the next failure is therefore
# exponential with mean $\theta/m$, and all $m$ add it to $S$. So each of the $r$ failures adds $\theta$ on average, and
# the mean of $S$ is $r\theta$. Put that into the curvature, and the information is $r/\theta^2$, which the paper states
# in terms of the scale as $r\beta^2/\eta^2$.
#
# So $\hat\theta$ has a standard error of $\theta/\sqrt r$, or $1/\sqrt r$ of its own size. As with the cv, that is
# about the standard error of $\log\hat\theta$, and (3) divides it by $\beta$. The precision factor is
#
# $$R = \exp\!\bigg[\frac{z}{\beta\sqrt r}\bigg]. \tag{14}$$
#
# This is (6) with $1/r$ in the place of $\psi'(a + r)$. Once $a + r$ is 3 or more, the latter is close to
# $1/(a + r - \tfrac12)$. So the prior saves about $a - \tfrac12$ failures, if the test needs as many, and the method
# fits on an envelope:
#
# $$r \approx \bigg(\frac{z}{\beta\log R}\bigg)^2 + \frac12 - a.$$

# %%
without_prior = zhang.classical_failures(precision, shape, level)  # (14)
print(f"without a prior: {without_prior:.3f}")
print(f"by the rule: {max(without_prior + 1 / 2 - a, 0):.3f}")
print(f"by (6): {root:.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
page.exhibit(zhang.figure_3, "The vaguest prior against no prior." + guide)

# %%
page.say("""The paper makes the comparison for its vaguest prior, and the two curves merge as the failures grow. The
    gap between them is about $2/\\beta - \\tfrac12$ failures. The half is the difference between an exact
    variance and a large-sample one, to which the paper points. The rest is what an infinite cv is still worth. Beyond
    a shape of about 4, maximum likelihood asks for slightly less, but only because (14) is too hopeful when failures
    are few.""")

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
#   ever seen, the cv is too small. The saving is real only if the prior is honest (Exercise 3).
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
# ## What the audit found

# %%
if printed:
    found = study.statements
    page.say(f"""The method holds. Its general formulas agree with a numerical integration of prior times
        likelihood, and all the plans of the paper's Table 2 come out as printed when the roots are rounded to the
        nearest whole number. In {found["rounded_down"]} of them that rounds down, so the test needs one failure
        more than is printed. At worst the printed plan gives a factor of {found["worst_factor"]:.3f} in place of
        {precision:g}.

        In our copy, equation (13) gives the reciprocal of $b$. The paper's own Table 1 has the right values, so
        this is a slip, the paper's or the transcription's. No plan depends on $b$, but do not use that line to set
        up an analysis.

        Five entries of Table 1 differ from ours in their last digits. Three are consistent with a digit that was cut
        off, or rounded twice. The other two are the $a$ and $b$ of one prior, where the printed $a$ is
        {printed["table_1/0.5/0.1/a"]} and ours is {priors.a[0.5, 0.1]:.2f}. A search that stopped a little early
        would do that, but we cannot show that it did. None changes a plan.

        Two phrases are looser than the mathematics beside them. The paper describes an infinite cv as no prior
        information, though it is worth $2/\\beta$ failures. And it says that the prior's sample size goes
        as $1/\\mathrm{{cv}}$, whereas by (13) it goes as $1/\\mathrm{{cv}}^2$. Its conclusions stand in both places.""")
else:
    page.say(
        "The [audit](audit.py) compares the paper with this chapter on the published inputs, and so does not apply to this rerun."
    )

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
    seldom contain the truth. The precision that (6) promises for every quantile is borrowed from your knowledge of
    the shape.""")

# %% [markdown]
# **Exercise 5.** The laboratory wants a fixed end date, which is called *Type I censoring*. The paper suggests that
# its plans are a fair approximation for such a test. Stop 46 bearings at the time when half should have failed if the
# scale is 1,000 hours. Draw the true scale from the prior, and find how the factor (6) varies from test to test.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
deadline = 1000 * np.log(2) ** (1 / 2)
theta = b / rng.gamma(a, size=20_000)
failures = rng.binomial(46, 1 - np.exp(-(deadline**2) / theta))
factors = zhang.lsappf(a, failures, shape=2)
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

# %% jupyter={"source_hidden": true} tags=["remove-input"]
page.conclude("precision", "1.3")
