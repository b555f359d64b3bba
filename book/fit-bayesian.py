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
# ## From the totals alone
#
# A handbook or a maintenance log often gives only the failures and the time in which they came. For exponential life that is
# all that the data have to say, so `fit` needs no file. Here six stands ran for 500 hours each, failed units were replaced,
# and there were four failures.

# %%
_ = page.answer(lifetest.fit, total_time=3000, total_failures=4, mean=True, time_unit="hours")

# %% [markdown]
# With $r$ failures in a total time $T$, the interval runs from $2T/\chi^2_{0.975}(2r + 2)$ to $2T/\chi^2_{0.025}(2r)$. That is for a test
# that the clock stopped. If it stopped at its last failure, say so with `--stop-failures`, and both ends have $2r$ degrees of
# freedom. A prior works as in the example before. Totals cannot show whether life is exponential: that is your assumption.
#
# ## A test in which nothing failed
#
# With no failure the data set no upper limit on life, so there is no estimate. They do rule out lives so short that a failure would
# almost surely have come. How short depends on the shape, so give it as known, or give a range for it.

# %%
_ = page.answer(lifetest.fit, brief=True, data=example("no_failure.csv"), prior="shape between 1.5 and 3")

# %% [markdown]
# For each shape, the bound is the life at which all 30 units of this imagined test would survive their 2,000 hours with a chance of only 5%. The answer
# is the lowest of those bounds, so it holds whichever shape in the range is true. It is a confidence bound and not a posterior:
# only the prior's central 95% range is used. Add a prior on life if you want a posterior.
#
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
