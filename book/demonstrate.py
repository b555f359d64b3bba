# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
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
# `--units` to find the time, or both to evaluate a test.

# %% tags=["parameters"]
# None is the default. If none of these is set, the worked example runs.
distribution = None
shape = None
sigma = None
time_unit = None
known_shape = None
prior = None
reliability = None
at_time = None
mean_life = None
scale = None
level = None
units = None
stop_time = None
allowed_failures = None
replacement = None
true_ratio = None
producer_risk = None

# %%
import lifetest
from lifetest.compendium.page import Page, stated
from lifetest.plots import plans

page = Page()
required = {"reliability": 0.9, "at_time": 100, "shape": 1.5, "stop_time": 48}
answer = page.answer(lifetest.demonstrate, **stated(lifetest.demonstrate, globals()) or required)
page.figure(
    "operating-characteristic",
    "The chance of passing, against the true life.",
    plans.operating_characteristic(answer),
)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# The **consumer's risk** is that a product no better than the requirement passes. The **producer's risk** is
# that a good product fails. Allowing no failure gives the smallest test, and the greatest producer's risk.
# Nothing here is simulated; everything rests on the assumed distribution and shape.

# %% [markdown] tags=["book-only"]
# ## A test that lasts the mission
#
# If each unit runs for just the time at which the reliability is required, it fails with a known chance, and no
# shape or distribution is needed. This is the success-run test.

# %% tags=["book-only"]
_ = page.answer(lifetest.demonstrate, brief=True, reliability=0.9)

# %% [markdown] tags=["book-only"]
# Leave out the requirement, and you get the reliability that a test shows. Here one of those units has failed.

# %% tags=["book-only"]
_ = page.answer(lifetest.demonstrate, brief=True, units=29, allowed_failures=1)

# %% [markdown] tags=["book-only"]
# ## Protect the producer too
#
# `--producer-risk` allows just enough failures that a good product, with `--true-ratio` times the required
# life, seldom fails the test.

# %% tags=["book-only"]
fair = page.answer(lifetest.demonstrate, brief=True, **required, true_ratio=2, producer_risk=0.1)
page.figure("fair", "A larger test tells good from bad more sharply.", plans.operating_characteristic(fair))

# %% [markdown] tags=["book-only"]
# ## Exponential life
#
# With replacement, only the total time on test matters. Leave out both the units and the time, and you get that total, with replacement understood. Give either without `--replacement`, and a failed unit stops adding time and the exact binomial calculation is used. Either
# way the test is a hybrid one: it can stop as soon as one failure too many has occurred, and its expected
# duration allows for that.

# %% tags=["book-only"]
_ = page.answer(
    lifetest.demonstrate,
    brief=True,
    distribution="exponential",
    reliability=0.85,
    at_time=500,
    level=0.9,
    allowed_failures=2,
)

# %% [markdown] tags=["book-only"]
# ## With a prior
#
# With a prior on life, the test is sized so that the requirement has the stated posterior probability when
# all the failures that are allowed occur. That counts the failures and ignores their times. Failures that come
# early are worse news than the count says, so the answer also gives the probability after the worst times that
# would pass. With no failure allowed the two are the same. The **assurance** is the prior chance of passing: look at it before you pay
# for the test. A prior on the shape may replace `--shape`, and is then averaged over.

# %% tags=["book-only"]
_ = page.answer(
    lifetest.demonstrate,
    reliability=0.9,
    at_time=100,
    stop_time=48,
    prior=["t0.1 between 60 and 400", "shape between 1.2 and 1.9"],
)
