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
#    estimate over 1.5 to the estimate times 1.5.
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

# %%
import lifetest
from lifetest.compendium import sections
from lifetest.compendium.page import Page, stated
from lifetest.text import percent

page = Page()
spring = {"shape": 2, "point": "40:0.1", "stop_time": 50, "precision": 1.5}
answer = page.answer(lifetest.plan, **stated(lifetest.plan, globals()) or spring)
sections.plan_figures(page, answer)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# A precision factor of R means that the interval will run from the estimate divided by R to the estimate
# times R. The **formula** is the usual large-sample approximation. The **simulation** runs the plan many
# times on imagined units and analyses each result, so it shows what the formula misses. A
# number after ± is a standard error of the simulation. It does not cover the risk that the planning values,
# the priors or the distribution are wrong.

# %% [markdown] tags=["book-only"]
# ## Size it by simulation
#
# `--method simulate` searches for the least plan whose simulated tests meet the target on average.

# %% tags=["book-only"]
exact = page.answer(lifetest.plan, brief=True, **spring, method="simulate")
page.say(f"Even so, only {percent((exact.probability_met, exact.probability_met_se))} of these tests reach the target.")

# %% [markdown] tags=["book-only"]
# ## Be sure of it
#
# An average is not a promise, and you will run only one test. `--assurance` sizes the test so that a stated
# share of tests reach the target. A test with no estimate counts as a miss.

# %% tags=["book-only"]
sure = page.answer(lifetest.plan, **spring, assurance=0.9)
page.say(f"Assurance is dear: {sure.units} units against the formula's {answer.units}.")

# %% [markdown] tags=["book-only"]
# ## Plan for the interval that you will report
#
# Without a prior, the formula and the publications describe the Wald interval. With few failures that interval is
# [too short](validation), and `lifetest fit` reports the likelihood-ratio interval in its place. `--interval likelihood`
# simulates that one. Its factor is the square root of its upper end over its lower.

# %% tags=["book-only"]
_ = page.answer(lifetest.plan, brief=True, **spring, interval="likelihood", tests=2000)

# %% [markdown] tags=["book-only"]
# ## Hand it over
#
# `--report FILE.html` writes the answer and its figures as one page, and `--json` prints it for a program. In
# Python, each flag is a keyword:
#
# ```python
# import lifetest
#
# answer = lifetest.plan(shape=2, point="40:0.1", stop_time=50, precision=1.5)
# print(answer.units, answer.probability_met)
# ```
#
# Next: [other stopping rules, targets and priors](plan-options), or [cost and
# robustness](cost-and-robustness). The [methods](reference/methods) page says exactly what is computed.
