# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Plan a life test

# %% [markdown] tags=["book-only"]
# **How many units, for how long?** Tell `lifetest plan` what you expect of the product, how the test will
# stop, and how precise the answer must be.
#
# 1. **What you expect.** A spread (`--shape`) with a point on the life distribution
#    (`--point TIME:FRACTION`), or two points; or [priors](plan-options.py).
# 2. **How the test stops.** At a time (`--stop-time`), at a failure (`--stop-failures`, `--stop-fraction`),
#    or both.
# 3. **What you need.** By default the life by which 10% fail. `--precision 1.5` asks for an interval whose upper
#    end is 1.5 × 1.5 times its lower. The answer says how that divides between the two sides of the estimate.
# 4. **How sure.** By default the average test reaches the target. `--assurance 0.9` asks that nine tests in ten do.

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
units = None  # the number of units on test
stop_time = None  # stop at this time (Type I)
stop_failures = None  # stop at this failure (Type II; with a stop time, hybrid)
stop_fraction = None  # stop when this fraction has failed, rounded up to whole units
group = None  # a share of the units with its own stop time; a list
remove = None  # survivors withdrawn at the first failure, the second, ...; the last value repeats; a list
inspect_every = None  # failures are only counted, at inspections this far apart
replacement = None  # failed units are replaced at once (exponential life only)
quantile = None  # the life by which this fraction fails (0.1 unless another quantity is chosen)
failing_by = None  # the probability of failing by this time
mean = None  # the mean life
precision = None  # the factor sqrt(upper/lower) of the interval, or of its odds; it seldom reaches as far up as down
half_width = None  # half the length of the interval, in time or in probability
lower_within = None  # a one-sided lower bound is to lie within this distance of the estimate
upper_within = None  # a one-sided upper bound is to lie within this distance of the estimate
level = None  # the confidence or credibility
assurance = None  # size the test so that this share of tests reach the target; simulates
solve = None  # what to find: units, unless they are given
unit_cost = None  # the cost of a unit on test
hour_cost = None  # the cost of running the whole test for one unit of time
failure_cost = None  # the further cost of a unit that fails
max_units = None  # the most units that can be had
max_time = None  # the longest that the test can run
method = None  # the large-sample formula or simulated tests; unless given, the formula where it applies
interval = None  # the interval. The calibrated one holds its level with few failures. Unless given, fit uses likelihood, and a plan's advice calibrated. With a prior, wald plans for the posterior mean ± z sd
robustness = None  # also simulate the plan when the planning values or the distribution are wrong
tests = None  # tests to simulate (10,000; up to that for the check of a formula)
seed = None  # the seed of the random numbers
jobs = None  # processes that simulate; the result is the same for any number
scheduler = None  # simulate on the Dask cluster at this address
after = None  # data so far, whose posterior becomes the prior
running = None  # with --after: keep testing all the survivors, or those with the latest time
time = None  # the column of times
status = None  # the column that says which units failed
count = None  # the column of unit counts
lower = None  # the column of interval starts
upper = None  # the column of interval ends
failed_value = None  # the status code that means failed
ignore = None  # a column to leave out; a list
decimal = None  # the decimal mark, where the file leaves it in doubt
encoding = None  # the text encoding, where the file does not mark it
sheet = None  # the sheet of a workbook
start = None  # the column of dates on which units entered service
end = None  # the column of dates on which they failed; blank for a survivor
until = None  # the date on which the data end, as in 2024-06-30
dates = None  # the order of a date, where the file leaves it in doubt
layout = None  # a grid of failure times, or when counted failures happened
codes = None  # what each status code means: survived, failed, left or interval
failures = None  # the column of failure times or, beside a time, of numbers failed
survivors = None  # the column of survivors' times or, beside a time, of their numbers
inspected = None  # the column of numbers inspected, beside the numbers failed
entry = None  # the column of ages at which units came under observation
competing = None  # another failure mode, independent and of the same distribution, that removes units; a list
system = None  # with --competing: the quantity is the whole product's, not the main mode's

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, answer_figures, stated

page = Page()
spring = {"shape": 2, "point": "40:0.1", "stop_time": 50, "precision": 1.5}
sound = spring | {"interval": "calibrated", "assurance": 0.9, "time_unit": "thousand cycles"}
asked = stated(lifetest.plan, globals())
if not asked:
    page.say("""The example is a spring with shape 2, of which 10% should fail by 40 thousand cycles, in a test that can
        run to 50.""")
answer = page.answer(lifetest.plan, **asked or sound)
answer_figures(page, answer)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# The **precision factor** R of an interval is the square root of its upper end over its lower. An interval that is
# symmetric on the log scale runs from the estimate divided by R to the estimate times R. Few intervals are,
# so the answer says how far the median one reaches each way: if you will act on the lower end, go by that. The
# **formula** is the usual large-sample approximation. The **simulation** runs the plan many times on imagined units, and analyses each
# result as a real one would be analysed. **Coverage** is how often those same intervals held the truth. A number
# after ± is a standard error of the simulation. None of this covers the risk that the planning values, the priors
# or the distribution are wrong.

# %% [markdown] tags=["book-only"]
# When the test is over, give `lifetest fit` the same priors, or without them `--interval calibrated`. It then prints
# the very interval that was planned for.
#
# ## Formula or simulation?
#
# The textbooks and most other tools size a test by the large-sample formula. That describes the Wald interval, the
# estimate plus and minus so many standard errors, in a test with many failures. With few, that interval is too short on
# one side. So `plan` works out the formula, and then simulates its test with the interval that you will really use. If
# the simulation does not confirm the formula, the first sentence says so and advises a larger test.
#
# Give `--units` to ask about a test of your own. The answer again describes the interval that you will see. If the test
# misses your target, or is too small to be of use, the first sentence says so, and the last gives a size that would do.
#
# In Python and JSON, `recommended_units` is the advice, and `units` is the formula's size. To plan for the textbook's
# interval regardless, say `--interval wald`.
#
# ## Hand it over
#
# `--report FILE.html` writes the answer, its inputs and its figures as one page that can be filed. `--plot FILE`
# saves the main figure, and `--json` prints the answer for a program. [In Python](library.py), each flag is a keyword.
#
# Next: [other stopping rules, targets and priors](plan-options.py), [cost and robustness](cost-and-robustness.py), or
# [competing failure modes](competing-modes.py). The [methods](reference/methods.md) page says exactly what is computed.
