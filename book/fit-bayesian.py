# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Priors, and the next test
#
# `lifetest fit` takes the same [priors](plan-options.py) as `lifetest plan`. The estimate is then the posterior
# median, the interval is equal-tailed, and you also get an interval for the life of a new unit. `--posterior`
# does this with flat priors.

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, answer_figures, example, prior_and_posterior

page = Page()
fans = example("generator_fan.csv")
answer = page.answer(lifetest.fit, data=fans, prior=["shape between 0.8 and 2", "t0.1 between 1000 and 20000"])
answer_figures(page, answer)

# %% [markdown]
# ## When the prior and the data disagree
#
# A posterior is always a compromise, even between two things that cannot both be true. `fit` warns when the
# data's own estimate lies in the outer 1% of what the prior would lead you to expect. Suppose we had been
# sure that these fans wear out:

# %%
clash = page.answer(lifetest.fit, brief=True, data=fans, prior="shape between 3 and 4")
page.figure(
    "conflict",
    "A prior at odds with the data. The posterior for σ sits where neither puts much weight.",
    *prior_and_posterior(clash),
)

# %% [markdown]
# ## A hybrid test
#
# If your file lists only the failure times, give the units and the stopping rule, and `fit` supplies the
# survivors. With `--replacement` the times are read from the test's clock. This is the example of [Draper and
# Guttman](draper-guttman.py), whose prior is worth two failures in 1,000 hours.

# %%
_ = page.answer(
    lifetest.fit,
    data=example("hybrid_test.csv"),
    units=10,
    stop_time=1300,
    stop_failures=5,
    distribution="exponential",
    mean=True,
    prior="scale ~ inverse-gamma(a=2, b=1000)",
)

# %% [markdown]
# ## How many more units?
#
# `lifetest plan --after FILE` takes the posterior from the data so far as its prior. It draws the truth from
# that posterior, and analyses each simulated test together with the old data. With flat priors it needs four
# timed failures or more; with fewer, add a prior on the shape.

# %%
_ = page.answer(lifetest.plan, after=fans, stop_time=5000, precision=1.5)

# %% [markdown]
# ## How much longer?
#
# For a test that is still running, add `--running`. With `all`, every survivor in the file stays on test;
# with `latest`, only those with the latest time, the others having been taken off. The time is then the
# *further* time. Give a target to find it, or `--stop-time` to learn the chance that it is enough.

# %%
_ = page.answer(lifetest.plan, after=fans, running="all", precision=2, method="simulate", tests=1000)

# %% [markdown]
# Waiting cannot make up for too few units: the best that these fans could ever give is their precision with
# all of them failed. If the target is beyond that, `plan` says so.
