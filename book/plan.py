# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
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
#    (`--point TIME:FRACTION`), or two points; or [priors](plan-options).
# 2. **How the test stops.** At a time (`--stop-time`), at a failure (`--stop-failures`, `--stop-fraction`),
#    or both.
# 3. **What you need.** By default the life by which 10% fail. `--precision 1.5` asks for an interval from the
#    estimate over 1.5 to the estimate times 1.5, or one as long.
# 4. **Which interval, and how sure.** `--interval calibrated` plans for the interval that keeps to its level when
#    few units fail. `--assurance 0.9` asks that nine tests in ten reach the target.
#
# The example is a spring with shape 2, of which 10% should fail by 40 thousand cycles, in a test that can run
# to 50.

# %% tags=["parameters"]
# None is the default. If none of these is set, the worked example runs.
distribution = None
shape = None
sigma = None
scale = None
mu = None
point = None
time_unit = None
known_shape = None
prior = None
planning_prior = None
units = None
stop_time = None
stop_failures = None
stop_fraction = None
group = None
remove = None
inspect_every = None
replacement = None
quantile = None
failing_by = None
mean = None
precision = None
half_width = None
lower_within = None
upper_within = None
level = None
assurance = None
solve = None
unit_cost = None
hour_cost = None
failure_cost = None
max_units = None
max_time = None
method = None
interval = None
robustness = None
tests = None
seed = None
jobs = None
scheduler = None
after = None
running = None
time = None
status = None
count = None
lower = None
upper = None
failed_value = None
ignore = None
decimal = None
encoding = None
sheet = None
start = None
end = None
until = None
dates = None
layout = None
codes = None
failures = None
survivors = None
inspected = None
entry = None
competing = None
system = None

# %%
import lifetest
from lifetest.compendium import sections
from lifetest.compendium.page import Page, stated
from lifetest.text import percent

page = Page()
spring = {"shape": 2, "point": "40:0.1", "stop_time": 50, "precision": 1.5}
sound = spring | {"interval": "calibrated", "assurance": 0.9, "time_unit": "thousand cycles"}
answer = page.answer(lifetest.plan, **stated(lifetest.plan, globals()) or sound)
sections.plan_figures(page, answer)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# The **precision factor** R of an interval is the square root of its upper end over its lower. An interval that is
# symmetric on the log scale runs from the estimate divided by R to the estimate times R. The **formula** is the usual
# large-sample approximation. The **simulation** runs the plan many times on imagined units, and analyses each
# result as a real one would be analysed. **Coverage** is how often those same intervals held the truth. A number
# after ± is a standard error of the simulation. None of this covers the risk that the planning values, the priors
# or the distribution are wrong.

# %% [markdown] tags=["book-only"]
# When the test is over, give `lifetest fit` the same `--interval calibrated`. It then prints the very interval that
# was planned for.
#
# ## Why not the formula?
#
# Without `--interval` and `--assurance`, `plan` answers as the textbooks and most other tools do, by the
# large-sample formula. That describes the Wald interval, the estimate plus and minus so many standard errors, in a
# test with many failures. Where the formula flatters, `plan` sets the choices beside it.

# %% tags=["book-only"]
usual = page.answer(lifetest.plan, brief=True, **spring)
formula, average, sure = usual.choices
page.say(f"""Two things lie between {formula.units} units and {answer.units}. With about {usual.failures:.0f} failures the Wald
    interval is too short on one side, and an interval that holds its level takes about {average.units} units to be as
    narrow on average. And an average is not a promise: you will run one test, and many tests do worse than
    the average. Of the formula's own tests, {percent((usual.probability_met, usual.probability_met_se))} reach the target, even
    by the Wald interval. The table's simulated sizes are quick estimates; each command gives its size more exactly.""")

# %% [markdown] tags=["book-only"]
# With some tens of failures the formula is close to the calibrated average, and the table is left out.
#
# ## When a default would mislead
#
# `--method simulate` searches for the least plan whose simulated tests meet the target on average. It too plans
# for the Wald interval unless told otherwise, and here that is a trap: a test that stops at its second failure
# usually underestimates the spread, and so reports a short interval that misses the truth. If the Wald interval
# would cover over ten points less than its level, `plan` sizes for the calibrated one, and says so.

# %% tags=["book-only"]
_ = page.answer(lifetest.plan, brief=True, shape=2, point="40:0.1", stop_fraction=0.1, precision=1.5, method="simulate")

# %% [markdown] tags=["book-only"]
# It does the same when more than a quarter of the formula's tests would give no result at all. To have the
# textbook's answer regardless, say `--interval wald`.

# %% [markdown] tags=["book-only"]
# ## Hand it over
#
# `--report FILE.html` writes the answer, its inputs and its figures as one page that can be filed. `--plot FILE`
# saves the main figure, and `--json` prints the answer for a program. [In Python](library), each flag is a keyword.
#
# Next: [other stopping rules, targets and priors](plan-options), [cost and robustness](cost-and-robustness), or
# [competing failure modes](competing-modes). The [methods](reference/methods) page says exactly what is computed.
