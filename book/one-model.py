# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # One model, five methods
#
# **Five methods offer to plan my test. Why do they disagree, and which should I believe?** The sources were written
# over more than thirty years, each with its own symbols and its own example, and it is easy to take them for five
# theories. They are one model, with different parts held fixed. Whatever a method holds fixed, it need not learn from
# the test, and so it saves units or time. Whatever it holds fixed may also be wrong.
#
# This chapter follows no source. It derives one posterior that contains all five, gives them the same problem, and
# measures both sides of the bargain. It uses the ideas of the [primer](primer.py), and results from the five chapters.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
import lifetest
import numpy as np
from lifetest.show import BLUE, GUIDE, Page, Simulated, panel, percent, shown
from lifetest_papers import draper_guttman as draper
from lifetest_papers import rodrigues
from scipy import optimize, special, stats

page, rng = Page(), np.random.default_rng(1)

# %% [markdown]
# ## The problem
#
# A new capacitor will work at 100 volts. We want its B10 life, the time by which a tenth of the units fail, with a 95%
# interval whose precision factor $R = \sqrt{\text{upper}/\text{lower}}$ is 1.5. The laboratory will run a test until about
# 40% of the units have failed. The engineers have three beliefs, which come from earlier capacitors.
#
# - **The shape.** Life is Weibull with a shape of about 1, so nearly exponential. They are 95% sure that it lies
#   between 0.8 and 1.25.
# - **The life.** The scale is about 10,000 hours, with a standard deviation of half of that.
# - **The stress.** Life falls as a power of the voltage, at least up to 300 volts. The power in this *power rule* is
#   about 4, so doubling the voltage divides life by 16.
#
# We have chosen a shape of 1 so that all five methods can be right at once. The question is how far to lean on each belief.
#
# ## The model
#
# Let $x = \log(\text{volts}/100)$ measure the stress, so that $x = 0$ in service. The life $T$ of a unit follows
#
# $$\log T = \mu + \kappa x + \sigma Z, \tag{1}$$
#
# where $Z$ is the smallest extreme value variable that makes life Weibull. The location $\mu$ is the logarithm of the scale in
# service, the spread $\sigma$ is one over the shape, and the *slope* $\kappa$ is minus the power. With $z_p$ the $p$ quantile
# of $Z$, the quantile of life in service is given by $\log t_p = \mu + z_p\sigma$. Each method is a decision about these three
# parameters: to fix one, to give it a prior, or to leave it *free* for the data to find.
#
# | Method | Shape | Life | Slope |
# | :-- | :-- | :-- | :-- |
# | [Meeker](meeker-escobar-pascual.py) | free | free | not used |
# | [Hong](hong.py) | prior | free | not used |
# | [Zhang](zhang-meeker.py) | fixed | prior | not used |
# | [Draper](draper-guttman.py) | fixed at 1 | prior | not used |
# | [Rodrigues](rodrigues.py) | fixed at 1 | free | free |
#
# We name each method by its first author. The first four test at the voltage of service, the *use stress*, where
# $x = 0$ and the slope drops out. The fifth *accelerates* the test with higher ones. Meeker and Hong also allow other
# distributions for $Z$.
#
# The methods ask different questions as well. Meeker asks how many units are needed if a guess is right, and Hong how many
# on average over a prior. Zhang asks how many failures guarantee the precision. The last two look back from the end of
# the test: Draper asks what is known when a deadline or a failure has stopped it, and Rodrigues what failures at higher
# stresses say about life in service.
#
# ### One posterior
#
# Suppose for a moment that $\sigma$ and $\kappa$ are known. Unit $i$ runs for the time $t_i$ at the stress $x_i$. Convert that
# to time in service, and raise it to the power of the shape:
#
# $$u_i = \big(t_i\,e^{-\kappa x_i}\big)^{1/\sigma}.$$
#
# On this clock life is exponential, with mean $\theta = e^{\mu/\sigma}$. To see why, standardize the time as in the
# primer: $w_i = (\log t_i - \mu - \kappa x_i)/\sigma$, so that $e^{w_i} = u_i/\theta$. The primer's factors of the
# likelihood then become $e^{-u_i/\theta}$ for every unit, which is an exponential's chance of lasting so long, and
# $u_i/(\sigma\theta)$ as well for a failure. With $r$ failures,
#
# $$L = \frac{P}{\sigma^r}\,\theta^{-r} e^{-S/\theta},$$
#
# where $P$ is the product of the $u_i$ of the failures, and $S$ is the sum of the $u_i$ of all units. The stopping rule
# does not appear, for the reason given in [Draper's chapter](draper-guttman.py).
#
# Give $\theta$ the inverse gamma prior, proportional to $\theta^{-a-1}e^{-b/\theta}$, which is worth $a$ failures in a time $b$.
# Multiplying by $L$ adds the exponents, so the posterior is inverse gamma with $a + r$ and $b + S$. That is to say,
# $G = (b + S)/\theta$ is a gamma variable with shape $a + r$. Since $\mu = \sigma\log\theta$,
#
# $$\log t_p = \sigma\Big[z_p + \log\frac{b + S}{G}\Big]. \tag{2}$$
#
# This is the whole of Zhang's posterior, and with $\sigma = 1$ it is Draper's. To leave the life free, take a prior that is
# flat in $\mu$. Because $d\mu = \sigma\,d\theta/\theta$, that is the case $a = b = 0$, with an extra factor $\sigma$.
#
# Now let $\sigma$ and $\kappa$ be uncertain, with the prior $\omega$. The posterior weight of a pair of values is its prior
# weight times the area under the rest, taken over $\theta$. The area under $\theta^{-(a+r)-1}e^{-(b+S)/\theta}$ is a constant
# times $(b + S)^{-(a+r)}$, so
#
# $$\text{weight} \propto \frac{\omega\,P}{\sigma^{r-1}\,(b + S)^{a+r}}. \tag{3}$$
#
# (We use $a > 0$ only with a fixed $\sigma$, where the extra factor is a constant and does no harm.) For each pair, the
# quantile lies below a given life just when $G$ exceeds the value that (2) gives for that life. The posterior chance of
# this is the average of those gamma tail areas over all pairs, with these weights. Hong averages over $\sigma$, and
# Rodrigues over $\kappa$. Meeker uses no prior at all, and reports a Wald interval. But with many failures that is
# close to the credible interval under a prior flat in $\log\sigma$, which will stand in for it here.
#
# So one function serves for all five. It takes a grid of values for whatever is uncertain, and a single value for
# whatever is fixed. It works with the logarithms of the weights, which `softmax` turns back into weights with a total
# of one. Then it seeks the lives that have 2.5%, 50% and 97.5% of the posterior below them.

# %%
z_p, z = np.log(-np.log(1 - 0.1)), stats.norm.ppf(0.975)


def interval(t, failed, x=0, sigma=1, slope=0, prior=1, a=0, b=0):
    """The 95% credible interval for the B10 life in service, with its median."""
    grid = np.broadcast_arrays(sigma, slope, prior)
    sigma, slope, prior = (each.reshape(-1, 1) for each in grid)  # a row for each pair
    log_u, r = (np.log(t) - slope * x) / sigma, failed.sum()
    log_P = log_u[:, failed].sum(axis=1, keepdims=True)
    total = b + np.exp(log_u).sum(axis=1, keepdims=True)
    log_weight = log_P - (r - 1) * np.log(sigma) - (a + r) * np.log(total)
    weight = special.softmax(np.log(prior) + log_weight)  # (3)

    def excess(log_life, chance):
        G = total * np.exp(z_p - log_life / sigma)  # (2), solved for G
        return np.sum(weight * stats.gamma.sf(G, a + r)) - chance

    return np.exp([optimize.brentq(excess, 0, 20, (p,)) for p in (0.025, 0.5, 0.975)])


# %% [markdown]
# ## Five plans
#
# Each method now sizes its own test. Meeker takes the beliefs as planning values, and stops at the time by which 40%
# should have failed. Hong takes the range of the shape as a prior, and stops at a failure. (We make $\log\sigma$
# normal, as in the primer, where the paper's main example has a gamma prior.) Zhang fixes the shape, and turns the
# belief about life into a prior. By equation (2.2) of Draper's chapter, that prior has the mean $b/(a - 1)$, and its
# standard deviation is $1/\sqrt{a - 2}$ of the mean. Setting these to 10,000 and a half gives $a = 6$ and
# $b = 50{,}000$.

# %%
a, b, scale, power = 6, 50_000, 10_000, 4
on_shape, on_life = "shape between 0.8 and 1.25", f"scale ~ inverse-gamma(a={a}, b={b})"
stop_time = -scale * np.log(1 - 0.4)
goal = {"quantile": 0.1, "precision": 1.5, "tests": 100}  # simulate little here

meeker = lifetest.plan(shape=1, scale=scale, stop_time=stop_time, interval="wald", **goal)
hong = lifetest.plan(prior=on_shape, stop_fraction=0.4, **goal)
zhang = lifetest.plan(shape=1, known_shape=True, prior=on_life, stop_fraction=0.4, **goal)
print(f"Meeker {meeker.units} units, Hong {hong.units}, Zhang {zhang.units}")

# %% [markdown]
# The other two sources analyse a test, and give no sample size, so we supply one. Draper has Zhang's posterior, so we
# give it the same units and failures, and add a deadline a quarter beyond Meeker's stop time. For Rodrigues, whose own
# example also has units at the use stress, we test half of the units at 150 volts and half at 300, and stop each half
# at a failure. [That chapter](rodrigues.py) shows that the variance of the estimated log life is about $(1 + h^2)/r$, where the
# *leverage* $h$ is the distance from the failures' mean $x$ to the use stress, in standard deviations of their $x$. We
# set $z\sqrt{(1 + h^2)/r}$ equal to $\log 1.5$ and solve for $r$.

# %%
volts = np.array([150, 300])
levels = np.log(volts / 100)
h = levels.mean() / levels.std()
each_level = int(np.ceil((1 + h**2) * (z / np.log(1.5)) ** 2 / 2))  # failures

plans = {  # units, the failure that stops them, and the deadline
    "Meeker": (meeker.units, meeker.units, stop_time),
    "Hong": (hong.units, hong.stop_failures, np.inf),
    "Zhang": (zhang.units, zhang.stop_failures, np.inf),
    "Draper": (zhang.units, zhang.stop_failures, 1.25 * stop_time),
    "Rodrigues": (round(each_level / 0.4), each_level, np.inf),  # at each voltage
}
print(f"leverage {h:.2f}, so {each_level} failures at each voltage")

# %% [markdown]
# ## Five answers
#
# Let us run each test once, on capacitors that are just as the engineers believe. Every stopping rule here is a case of the
# hybrid one, so one function simulates them all. It can run many tests at once, which we shall need later.


# %%
def run(method, scale, shape=1, tests=1):
    """The running times and which units failed, with a row for each test."""
    units, last, deadline = plans[method]
    lives = np.sort(scale * rng.weibull(shape, (tests, units)))
    end = np.minimum(lives[:, [last - 1]], deadline)
    return np.minimum(lives, end), lives <= end


def accelerated(shape=1):
    """One test at both voltages: the times, which units failed, and the stresses."""
    halves = [run("Rodrigues", scale * np.exp(-power * x), shape) for x in levels]
    t, failed = map(np.ravel, zip(*halves, strict=True))
    return t, failed, np.repeat(levels, len(t) // 2)


seen = {name: [each[0] for each in run(name, scale)] for name in list(plans)[:4]}
seen["Rodrigues"] = accelerated()

# %% [markdown]
# Here is the table of methods again, as five calls of one function.

# %%
sigmas = np.geomspace(0.25, 4, 201)  # evenly spaced in log sigma
slopes = np.linspace(-6, -2, 201)
belief = stats.norm.pdf(np.log(sigmas), 0, np.log(1.25) / z)

answers = {
    "Meeker": interval(*seen["Meeker"], sigma=sigmas),
    "Hong": interval(*seen["Hong"], sigma=sigmas, prior=belief),
    "Zhang": interval(*seen["Zhang"], sigma=1, a=a, b=b),
    "Draper": interval(*seen["Draper"], a=a, b=b),
    "Rodrigues": interval(*seen["Rodrigues"], slope=slopes),
}

# %% [markdown]
# The library is built on the same model, so its one function `fit` must give the same five intervals. For Rodrigues we ask for
# the calibrated interval, which for this test is the posterior under flat priors. It is the *exact* posterior of that chapter, and
# not the report's closed form, which fixes the slope at its estimate and so is too narrow by a factor of about $\sqrt{1 + h^2}$.

# %%
stressed = {"relation": "power", "use_stress": 100, "interval": "calibrated"}
options = {
    "Meeker": {"posterior": True},
    "Hong": {"prior": on_shape},
    "Zhang": {"shape": 1, "known_shape": True, "prior": on_life},
    "Draper": {"distribution": "exponential", "prior": on_life},
    "Rodrigues": {"distribution": "exponential", **stressed},
}


def life_data(t, failed, x=None):
    stress = None if x is None else 100 * np.exp(x)
    return lifetest.LifeData.from_times(t, failed=failed, stress=stress)


for name, (lower, _, upper) in answers.items():
    fit = lifetest.fit(life_data(*seen[name]), quantile=0.1, **options[name])
    assert np.allclose([lower, upper], [fit.lower, fit.upper], rtol=1e-3)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
rows = []
for name, (t, failed, *_) in seen.items():
    lower, _, upper = answers[name]
    took = len(t), failed.sum(), round(t.max())
    rows.append([name, *took, f"{lower:,.0f} to {upper:,.0f}", f"{np.sqrt(upper / lower):.2f}"])
page.table(
    "answers",
    "One test by each method: what it took, and its 95% interval for the B10 life, in hours.",
    ["Method", "Units", "Failures", "Hours", "Interval", "Factor"],
    rows,
)
lower, median, upper = np.array(list(answers.values())).T
axes = panel("B10 life (hours)", "", log="x", inches=(4.2, 2.4))
axes.errorbar(median, range(5), xerr=[median - lower, upper - median], fmt="o", color=BLUE)
axes.axvline(scale * np.exp(z_p), **GUIDE)
axes.set_yticks(range(5), list(answers))
axes.set(xlim=(400, 2500), ylim=(4.6, -0.6))
page.figure("intervals", "The five 95% intervals, each with its median. The dashed line is the truth.", axes)

# %% [markdown]
# The intervals lie in different places, because each comes from its own test. They have about the same width, as they were sized
# to, but at very different prices. Assuming nothing about the parameters takes the most units at the use stress. A range for the
# shape saves some of them, and fixing the shape and adding a prior on life saves more. Acceleration makes another trade: it takes
# more units still, and ends far sooner.

# %% [markdown]
# ## When a belief is wrong
#
# One test cannot show whether a method is to be trusted. So we keep the five plans and their analyses as they are, change the
# capacitors behind the engineers' backs, and simulate each plan many times. We change one thing at a time: the shape, the scale,
# or the power rule. For the last, a second way of failing sets in at 300 volts and halves the life there.
#
# The library's planner simulates the first two methods under any truth, Meeker's with its Wald interval. The other three take life
# to be exponential, so they need only the failures and the total time on test, which we hand to the functions of their chapters.
# For each test we note whether the interval holds the true B10 life, its precision factor, and how long the test ran.
# (An interval holds the truth just when between 2.5% and 97.5% of the posterior lies below it.)

# %%
TESTS = 2000


def rehearse(method, shape=1, scale=scale, at_300=1):
    mean = scale * np.exp(z_p / shape - z_p)  # of the exponential life that has the true B10 life
    if method in ("Meeker", "Hong"):
        own = {"stop_time": stop_time, "interval": "wald"}
        if method == "Hong":
            own = {"stop_fraction": 0.4, "prior": on_shape}
        tests = lifetest.plan(shape=shape, scale=scale, units=plans[method][0], tests=TESTS, **own).simulated
        return tests.covered, tests.precision.values, tests.duration.values

    if method in ("Zhang", "Draper"):
        t, failed = run(method, scale, shape, TESTS)
        low, high = draper.posterior_interval(a + failed.sum(1), b + t.sum(1))
        return (low <= mean) & (mean <= high), np.sqrt(high / low), t.max(1)

    scales = scale * np.exp(-power * levels) * [1, at_300]
    t = np.stack([run(method, each, shape, TESTS)[0] for each in scales], axis=1)  # by test, voltage and unit
    tests = rodrigues.Totals(volts, np.full((TESTS, 2), each_level), t.sum(2), 100)
    below = rodrigues.exact_posterior(tests, nodes=101).cdf(mean)
    low, _, high = answers[method]  # with two stresses, every test has this ratio
    return abs(below - 0.5) <= 0.475, np.full(TESTS, np.sqrt(high / low)), t.max((1, 2))


truths = {
    "As believed": {},
    "Shape 1.5": {"shape": 1.5},
    "Shape 0.7": {"shape": 0.7},
    "Life ÷ 3": {"scale": scale / 3},
    "Life × 3": {"scale": scale * 3},
    "Rule bends": {"at_300": 0.5},
}
covers, factor, hours = {}, {}, {}
for name in plans:
    for case, truth in truths.items():
        covered, factors, durations = rehearse(name, **truth)
        covers[case, name] = Simulated.share(covered)
        factor[case, name] = Simulated.quantile(factors, 0.5)
        hours[case, name] = Simulated.mean(durations)


def compare(anchor, caption, found, cases=truths):
    rows = [[case, *(found[case, name] for name in plans)] for case in cases]
    page.table(anchor, caption, ["The truth", *plans], rows)


pct = {key: percent(each) for key, each in covers.items()}
compare("costs", f"Coverage in {TESTS:,} tests. Each method promises 95%.", pct)

# %%
least = min(covers[case, "Meeker"] for case in truths)
page.say(f"""When the beliefs are right, every method comes close to its promise. The three with a prior exceed it,
    because here the truth lies at the centre of the prior, which is better luck than a prior expects.

    **A wrong shape** is the costly mistake. The test sees 40% fail, and the B10 life is found by following the line back from
    there, so a line of the wrong steepness on probability paper misplaces it. At a shape of 1.5, Zhang's interval holds the truth in
    {pct["Shape 1.5", "Zhang"]} of tests. Hong's prior is wrong too, but the data can pull against it, and the coverage is
    {pct["Shape 1.5", "Hong"]}. With wear-out, all the methods that lean on the shape understate the life. At a shape of 0.7 they overstate it, which is
    worse: early failures will surprise the customer.

    **A wrong belief about life** misleads only the methods that put a prior on it. If the capacitors last a third as long as believed, the
    prior supplies nearly half of the hours, and Zhang's coverage is {pct["Life ÷ 3", "Zhang"]}.

    **A bent rule** harms only the accelerated test. The short lives at 300 volts steepen the line, which then overstates the life
    in service, and the coverage is {pct["Rule bends", "Rodrigues"]}. With two voltages nothing in the data can reveal the bend.

    Meeker's coverage is never below {percent(least)}, since the guesses never enter its analysis. But a wrong guess has other
    costs, which the next two tables show.""")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
compare(
    "precision",
    "The median precision factor, for a target of 1.5. A value without an error is the same in most tests, or in all.",
    factor,
)
compare("duration", "The mean length of the test, in hours.", hours, ["As believed", "Life ÷ 3", "Life × 3"])

# %%
page.say(f"""At a shape of 0.7 Meeker's factor grows to {shown(factor["Shape 0.7", "Meeker"])}. The test misses its target, but the
    interval says so. Zhang's factor is {shown(factor["Shape 0.7", "Zhang"])} whatever the truth, even where most of its
    intervals are wrong. **A wrong planning value changes the width of the interval, which you can see. A wrong assumption changes
    its place, which you cannot.**

    The rows for a long life show the difference between the stopping rules. Zhang's test waits for its failures, so it keeps its
    precision and takes three times as long. Draper's, with the same prior, stops at the deadline and accepts a wider interval.
    Meeker's test also stops by the clock, and sees far fewer failures than planned, yet its factor hardly grows. Even then it runs
    past the B10 life, and when the shape must be found, the failures beyond that point add little.""")

# %% [markdown]
# ## Which to choose
#
# Ask what you could defend to a customer who doubts you, and fix no more than that.
#
# - **Choose Meeker** if the way of failing is new, or if the report may use no prior. Try the plan under other guesses, and
#   with few failures use the calibrated interval.
# - **Choose Hong** if you know the way of failing and have shapes from past products. Make the prior wide enough to span them
#   all, and report the answer without it too.
# - **Choose Zhang** if much data fixes the shape. Ending the test near your quantile limits the harm of an error in it
#   (Exercise 2). Let the prior be worth no more failures than you have really seen.
# - **Choose Draper** if units do not age and you need a deadline. Check the first on probability paper, and work out the
#   chance that the deadline leaves you too few failures.
# - **Choose Rodrigues** if too few units would fail in time at the use stress. Use the exact posterior, add a third stress to
#   check the rule, and make sure that the failures look like those in service.
#
# For most tests Hong's is the place to start, since it has Meeker's method at one extreme and a known shape at the other
# (Exercise 1). You are not confined to the five, either. Any choice of what to fix is a method (Exercise 3), and the library's
# [`plan`](plan.py) and [`plan-accelerated`](plan-accelerated.py) size the test for it. Whichever you choose,
# [`--robustness`](cost-and-robustness.py) tries a plan at the use stress against other truths, as we did here.
#
# ## Exercises
#
# **Exercise 1.** Make Hong's prior very wide, and then very narrow. Which answers should the interval approach? Check on the data
# of that method's test. What share of the saving from Meeker's plan to Zhang's comes from the shape, and what from the prior on life?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
t, failed = seen["Hong"]
print("shape free ", interval(t, failed, sigma=sigmas).round())
for width in (3, 0.3, 0.1, 0.01):  # the prior standard deviation of log sigma
    grid = np.exp(np.linspace(-1, 1, 201) * min(6 * width, 1.4))
    weights = stats.norm.pdf(np.log(grid), 0, width)
    print(f"width {width:<5}", interval(t, failed, sigma=grid, prior=weights).round())
print("shape fixed", interval(t, failed, sigma=1).round())

known = lifetest.plan(shape=1, known_shape=True, stop_fraction=0.4, interval="wald", **goal)
page.say(f"""The interval moves from Meeker's to Zhang's with $a = b = 0$. With a known shape and no prior, the plan takes
    {known.units} units. Of the {meeker.units - zhang.units} units that Zhang saves, {meeker.units - known.units} come from fixing
    the shape, and only {known.units - zhang.units} from the prior on life. So argue about the shape before you argue about the prior.""")

# %% [markdown]
# **Exercise 2.** A wrong shape did harm because the test ran far past the quantile. Keep Zhang's number of failures, but start ten
# times that many units, so that the test ends at the B10 life. Leave out the prior on life. How does a shape of 1.5 or 0.7 affect
# the coverage then?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
r = zhang.stop_failures
rows = []
for units in (zhang.units, 10 * r):
    row = [units]
    for shape in (1.5, 0.7):
        lives = np.sort(scale * rng.weibull(shape, (TESTS, units)))
        total = np.minimum(lives, lives[:, [r - 1]]).sum(axis=1)
        low, high = draper.posterior_interval(r, total)
        mean = scale * np.exp(z_p / shape - z_p)  # of the exponential life that has the true B10 life
        row.append(percent(Simulated.share((low <= mean) & (mean <= high))))
    rows.append(row)
caption = f"Coverage in {TESTS:,} tests that stop at failure {r}, and are analysed with a shape of 1."
page.table("ending-early", caption, ["Units", "True shape 1.5", "True shape 0.7"], rows)

page.say("""When the test ends at the quantile, the estimate is close to the time of the last failure whatever the shape, so it is in
    the right place. Only its width is wrong: too great if the true shape is above 1, and too small if it is below. The protection is
    paid for in units, about as many as Meeker's plan takes, but the test is much shorter.""")

# %% [markdown]
# **Exercise 3.** No source treats an accelerated test whose shape is unknown. Simulate Rodrigues's test with a true shape of 1.5, and
# analyse it with `interval`, first as exponential life and then with both the shape and the slope free. Check the second against
# the library.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
worn = accelerated(shape=1.5)
fixed = interval(*worn, slope=slopes)
free = interval(*worn, sigma=np.geomspace(0.4, 1.2, 61)[:, None], slope=slopes)

fit = lifetest.fit(life_data(*worn), distribution="weibull", **stressed)
assert np.allclose(free[::2], [fit.lower, fit.upper], rtol=1e-3)
page.say(f"""The true B10 life is {scale * np.exp(z_p / 1.5):,.0f} hours. Taking life as exponential gives {fixed[0]:,.0f} to
    {fixed[2]:,.0f}, and freeing the shape gives {free[0]:,.0f} to {free[2]:,.0f}. One test proves little, but we saw above that
    the first holds the truth in only {pct["Shape 1.5", "Rodrigues"]} of such tests. A test with {2 * each_level} failures can well afford
    to estimate the shape, which it puts between {fit.shape_lower:.2f} and {fit.shape_upper:.2f}. No new theory was needed, only a grid
    with two dimensions.""")
