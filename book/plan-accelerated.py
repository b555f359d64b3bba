# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Plan an accelerated test

# %% [markdown] tags=["book-only"]
# **Which stresses, and how many units at each?** The highest stress should be as high as the relation allows.
# The lowest is a compromise: too high and the extrapolation is long, too low and little fails in time.
# `lifetest plan-accelerated` finds that level and the allocation, for the [same model](fit-accelerated.py) that
# `fit` uses. Planning values refer to the use stress.

# %% tags=["parameters"]
# None is the default. If none of these is set, the worked example runs.
distribution = None  # the life distribution (Weibull, unless given or implied)
shape = None  # the shape, 1/sigma
sigma = None  # the spread of log life (of life itself for normal, sev, logistic, lev)
scale = None  # the scale, exp(mu): the mean of an exponential, the median of a lognormal
mu = None  # the location of log life (of life itself for normal, sev, logistic, lev)
point = None  # a fraction failed by a time; a list
time_unit = None  # the unit of every time, for the wording; nothing is converted
known_shape = None  # the analysis treats the spread as known
prior = None  # a prior for the analysis, as 'shape between 1.1 and 1.5'; a list
planning_prior = None  # a prior that the truth is drawn from, in place of a planning value; a list
relation = None  # how stress acts: log life is linear in log stress, 1/kT or stress
temperature = None  # the unit of an Arrhenius stress (celsius unless given)
slope = None  # the slope of log life: eV for arrhenius; negative for power and linear
use_stress = None  # the stress in service
max_stress = None  # the highest stress at which the relation still holds
min_stress = None  # the lowest stress to test at (the use stress unless given)
design = None  # two levels (optimum), or three with 20% of units halfway
allocation = None  # a level of your own plan: units or a share; a list
units = None  # the number of units on test
stop_time = None  # stop at this time (Type I)
stop_failures = None  # stop at this failure (Type II; with a stop time, hybrid)
stop_fraction = None  # stop when this fraction has failed, rounded up to whole units
quantile = None  # the life by which this fraction fails (0.1 unless another quantity is chosen)
failing_by = None  # the probability of failing by this time
mean = None  # the mean life
precision = None  # the factor sqrt(upper/lower) of the interval, or of its odds; it seldom reaches as far up as down
half_width = None  # half the length of the interval, in time or in probability
lower_within = None  # a one-sided lower bound is to lie within this distance of the estimate
upper_within = None  # a one-sided upper bound is to lie within this distance of the estimate
level = None  # the confidence or credibility
assurance = None  # size the test so that this share of tests reach the target; simulates
method = None  # the large-sample formula or simulated tests; unless given, the formula where it applies
interval = None  # the interval. The calibrated one holds its level with few failures. Unless given, fit uses likelihood, and a plan's advice calibrated. With a prior, wald plans for the posterior mean ± z sd
tests = None  # tests to simulate (10,000; up to that for the check of a formula)
seed = None  # the seed of the random numbers
jobs = None  # processes that simulate; the result is the same for any number
scheduler = None  # simulate on the Dask cluster at this address

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, answer_figures, stated

page = Page()
bond = {
    "relation": "arrhenius",
    "shape": 1.667,
    "point": "183:0.001",
    "use_stress": 50,
    "max_stress": 120,
    "stop_time": 183,
    "slope": 0.726,
    "units": 300,
}
asked = stated(lifetest.plan_accelerated, globals())
if not asked:
    page.say("The example is an adhesive bond, of which one in a thousand should fail in 183 days at 50 °C.")
answer = page.answer(lifetest.plan_accelerated, **asked or bond)
answer_figures(page, answer)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# An interval with the precision factor R runs from about the estimate divided by R to the estimate
# times R, and its **coverage** is how often it holds the truth. The **formula** is the usual large-sample approximation, and the **simulation** checks it by
# running the plan many times; a number after ± is its standard error. Both take the relation between stress
# and life on trust.

# %% [markdown] tags=["book-only"]
# Next: [three levels, a target, and an uncertain slope](plan-accelerated-options.py).
