# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Stopping rules, targets and priors
#
# `lifetest plan` combines any stopping rule with any target and any state of knowledge. Unless said
# otherwise, the examples are the spring of the [first plan](plan.py), sized for the calibrated interval on average
# from 2,000 simulated tests. Each shows its recommendation and
# any warning not given above it; the command prints the rest.

# %% jupyter={"source_hidden": true}
from functools import partial

import lifetest
from lifetest.show import Page

page = Page()
ask = partial(page.answer, lifetest.plan, brief=True)
spring = {"shape": 2, "point": "40:0.1", "interval": "calibrated", "tests": 2000}

# %% [markdown]
# ## How the test stops
#
# **At a failure** (Type II). The precision is steadier than with a stop time, and the duration is what
# varies.

# %%
_ = ask(**spring, stop_fraction=0.2, precision=1.5)

# %% [markdown]
# **At a time or a failure, whichever comes first** (hybrid). Draper and Guttman solve this for the
# exponential and leave the Weibull open.

# %%
_ = ask(**spring, stop_time=55, stop_failures=10, precision=1.5)

# %% [markdown]
# **In groups**, each with its own stop time and share of the units.

# %%
_ = ask(**spring, group=["40:2", "80:1"], precision=1.5)

# %% [markdown]
# **With progressive removal.** Here two survivors are withdrawn at each failure, say for teardown. Repeat
# `--remove` to give a number for the first failure, the second and so on; the last repeats.

# %%
_ = ask(**spring, stop_failures=10, remove=2, precision=1.5)

# %% [markdown]
# **With periodic inspection.** Failures are only counted at each inspection. A handful of inspections usually
# loses little.

# %%
_ = ask(**spring, stop_time=60, inspect_every=10, precision=1.5)

# %% [markdown]
# **With replacement**, for exponential life. The units are then test stands.

# %%
_ = ask(distribution="exponential", scale=1000, mean=True, stop_time=500, replacement=True, precision=1.5)

# %% [markdown]
# ## What to solve for
#
# With `--units` the plan is evaluated. Add `--solve stop-time` or `--solve failures` to find the least that
# meets the target with those units.

# %%
_ = ask(**spring, units=80, solve="stop-time", precision=1.5)

# %% [markdown]
# A target that cannot be reached is refused, with the best that can.

# %%
try:
    lifetest.plan(shape=2, point="40:0.1", stop_failures=5, precision=1.2)
except lifetest.InputError as refusal:
    page.say(f"Asking for a factor of 1.2 from five failures gives: “{refusal}”")

# %% [markdown]
# ## What to estimate, and how well
#
# The quantity is a quantile (`--quantile`), the mean (`--mean`), or the probability of failing by a time
# (`--failing-by`). For a probability, a factor applies to its odds.

# %%
_ = ask(**spring, stop_time=50, failing_by=30, precision=2)

# %% [markdown]
# In place of a factor, ask for a half-width (`--half-width`), or for a one-sided bound within a distance of
# the estimate (`--lower-within`, `--upper-within`), as Minitab does. The `precision` of the result is then in
# those terms. A half-width is the natural target for the normal, logistic, `sev` and `lev` distributions,
# whose quantiles can be negative; a factor for them is $\exp(z\,\mathrm{se}/\text{estimate})$.

# %%
_ = ask(point=["500:0.12", "1000:0.2"], stop_time=1000, lower_within=200)

# %% [markdown]
# ## What you already know
#
# If the analysis may treat the shape as known, say `--known-shape`. More often you know it roughly. A prior
# is written in one of these ways:
#
# | Prior | Meaning |
# | :-- | :-- |
# | `shape between 1.1 and 1.5` | lognormal, with that central 95% range |
# | `sigma ~ gamma(mean=1.2, sd=0.1)` | `gamma`, `lognormal` or `inverse-gamma`, on `sigma`, `shape`, `scale` or a quantile |
# | `t0.1 ~ gamma(low=20, high=80)` | the same families by a central 95% range; here on the life by which 10% fail |
# | `shape ~ lognormal(mu=0.7, sigma=0.25)` | by the mean and sd of the logarithm, as textbooks and Stan have it; R's `meanlog` and `sdlog` serve too |
# | `shape ~ gamma(shape=16, rate=8)` | or with `scale=0.125`. Unnamed numbers, or `alpha` and `beta`, could mean either, and are asked about |
# | `scale ~ conjugate(mean=1000, sd=500)` | for a known Weibull shape, the prior of [Zhang and Meeker](zhang-meeker.py) |
# | `scale ~ inverse-gamma(a=2, b=1000)` | worth `a` failures in a total time `b`; `conjugate` takes these too |
# | `rate ~ gamma(a=2, b=1000)` | for exponential life, the same prior as handbooks state it, on the failure rate |
# | `slope between 0.6 and 0.9` | normal, for an [accelerated test](plan-accelerated.py); or `slope ~ normal(mean=0.7, sd=0.1)` |
#
# Give at most one for the spread and one for life; they are independent. Without one on life, $\mu$ is flat.
# Without one on the spread, $\log\sigma$ is. State life by a low quantile where you can: under censoring the
# scale lies far beyond your experience, and depends on the shape.

# %%
belief = ["shape between 1.5 and 2.7", "t0.1 between 25 and 65"]
_ = ask(prior=belief, stop_time=50, precision=1.4)

# %% [markdown]
# A prior has two jobs. It says what the truth may be, which matters for the plan, and it enters the analysis.
# `--prior` does both. A `--planning-prior` does only the first, for when those who will read the result do
# not share your belief. For each parameter, the truth comes from the planning prior, or else the planning
# value, or else the prior.

# %%
_ = ask(planning_prior=belief, stop_time=50, precision=1.4, interval="calibrated", tests=2000)
