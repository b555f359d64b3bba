# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # More demonstration tests
#
# A [demonstration test](demonstrate.py) can do without a shape, protect the producer as well, or use a prior.

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, panel

page = Page()
required = {"reliability": 0.9, "at_time": 100, "shape": 1.5, "stop_time": 48}

# %% [markdown]
# ## A test that lasts the mission
#
# If each unit runs for just the time at which the reliability is required, it fails with a known chance, and no
# shape or distribution is needed. This is the success-run test.

# %%
_ = page.answer(lifetest.demonstrate, brief=True, reliability=0.9)

# %% [markdown]
# Leave out the requirement, and you get the reliability that a test shows. Here one of those units has failed.

# %%
_ = page.answer(lifetest.demonstrate, brief=True, units=29, allowed_failures=1)

# %% [markdown]
# ## Protect the producer too
#
# `--producer-risk` allows just enough failures that a good product, with `--true-ratio` times the required
# life, seldom fails the test.

# %%
fair = page.answer(lifetest.demonstrate, brief=True, **required, true_ratio=2, producer_risk=0.1)
page.figure("fair", "A larger test tells good from bad more sharply.", fair.plot(panel("", "")))

# %% [markdown]
# ## Exponential life
#
# With replacement, only the total time on test matters. Leave out both the units and the time, and you get that total, with replacement understood. Give either without `--replacement`, and a failed unit stops adding time and the exact binomial calculation is used. Either
# way the test is a hybrid one: it can stop as soon as one failure too many has occurred, and its expected
# duration allows for that.

# %%
_ = page.answer(
    lifetest.demonstrate,
    brief=True,
    distribution="exponential",
    reliability=0.85,
    at_time=500,
    level=0.9,
    allowed_failures=2,
)

# %% [markdown]
# ## With a prior
#
# With a prior on life, the test is sized so that the requirement has the stated posterior probability when
# all the failures that are allowed occur. That counts the failures and ignores their times. Failures that come
# early are worse news than the count says, so the answer also gives the probability after the worst times that
# would pass. With no failure allowed the two are the same. The **assurance** is the prior chance of passing: look at it before you pay
# for the test. A prior on the shape may replace `--shape`, and is then averaged over.

# %%
_ = page.answer(
    lifetest.demonstrate,
    reliability=0.9,
    at_time=100,
    stop_time=48,
    prior=["t0.1 between 60 and 400", "shape between 1.2 and 1.9"],
)
