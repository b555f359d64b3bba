# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Plan a demonstration test

# %% [markdown] tags=["book-only"]
# **How do I show that a requirement is met?** A demonstration test estimates nothing. It runs $n$ units for a
# time and passes if at most $c$ fail. It is sized so that a product *just* at the requirement would rarely
# pass:
#
# $$\Pr(\text{at most } c \text{ of } n \text{ fail}) \le 1 - \text{confidence}.$$
#
# The chance that one unit fails in the test comes from the requirement and from the shape. State the requirement
# as `--reliability` with `--at-time`, as `--mean-life`, or as `--scale`. Give `--stop-time` to find the units,
# `--units` to find the time, or both to evaluate a test. `--level` is the confidence, 0.95 unless you give another.
#
# The plainest case needs no shape, because each unit runs for just the mission. To show 90% reliability with 95%
# confidence, test 29 units and see none fail: $0.9^{29} = 0.047$, and 28 units would give 0.052.
#
# ```sh
# lifetest demonstrate --reliability 0.9 --level 0.95
# ```
#
# In the example below the test is shorter than the mission, so it needs a shape, and more units.

# %% tags=["parameters"]
# None is the default. If none of these is set, the worked example runs.
distribution = None  # the life distribution (Weibull, unless given or implied)
shape = None  # the shape, 1/sigma
sigma = None  # the spread of log life (of life itself for normal, sev, logistic, lev)
time_unit = None  # the unit of every time, for the wording; nothing is converted
known_shape = None  # the analysis treats the spread as known
prior = None  # a prior for the analysis, as 'shape between 1.1 and 1.5'; a list
reliability = None  # the reliability to show; without it, the greatest that the test shows
at_time = None  # the mission time, at which the reliability is required
mean_life = None  # the mean life to show
scale = None  # the scale, exp(mu): the mean of an exponential, the median of a lognormal
level = None  # the confidence or credibility
units = None  # the number of units on test
stop_time = None  # stop at this time (Type I)
allowed_failures = None  # the test is passed with at most so many failures (0 unless given)
replacement = None  # failed units are replaced at once (exponential life only)
true_ratio = None  # a good product's life as a multiple of the required life
producer_risk = None  # allow enough failures that a good product fails no more often than this

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, answer_figures, stated

page = Page()
required = {"reliability": 0.9, "at_time": 100, "shape": 1.5, "stop_time": 48}
answer = page.answer(lifetest.demonstrate, **stated(lifetest.demonstrate, globals()) or required)
answer_figures(page, answer)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# The **consumer's risk** is that a product no better than the requirement passes. The **producer's risk** is
# that a good product fails. Allowing no failure gives the smallest test, and the greatest producer's risk.
# Nothing here is simulated; everything rests on the assumed distribution and shape.

# %% [markdown] tags=["book-only"]
# Next: [tests without a shape, with a limit on the producer's risk, or with a prior](demonstrate-options.py).
