# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Cost and robustness
#
# Hong et al. (2014) close with three open questions. This chapter computes answers to two: how to bring cost into the
# plan, and what happens when the prior is wrong. [The next](competing-modes.py) takes up the third, several failure modes.

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, frontier, number, percent

page = Page()

# %% [markdown]
# ## The cheapest plan
#
# Many plans meet a target: few units for long, or many briefly. Give the costs and leave out the stopping
# rule, and `lifetest plan` finds the stop time for each number of units, and picks the least of
#
# $$\text{unit cost} \times n + \text{hour cost} \times t_c + \text{failure cost} \times \mathrm{E}(\text{failures}).$$
#
# An “hour” is one unit of your time scale. `--max-units` and `--max-time` set limits. If you do stop by failures, give that rule too, and the question becomes how many extra units are worth the time that they save. Short tests have few
# failures, which is where the formula flatters, so this example plans for the calibrated interval.

# %%
cheap = page.answer(
    lifetest.plan,
    shape=2,
    point="40:0.1",
    precision=1.5,
    unit_cost=100,
    hour_cost=50,
    failure_cost=20,
    max_time=150,
    interval="calibrated",
    tests=2000,
)
page.figure(
    "frontier",
    "The plans that just meet the target, and their cost. Time is in thousands of cycles.",
    *frontier(cheap),
)

# %%
longest = cheap.frontier[0]
page.say(f"""The frontier has an elbow. Using the fewest units, {longest.units}, means running to {number(longest.duration, 3)} and
    costs {longest.cost / cheap.cost:.1f} times as much as the cheapest plan.""")

# %% [markdown]
# ## If you are wrong
#
# `--robustness` keeps the plan and the analysis, and changes the truth: its spread, its life where that
# matters, and its distribution. A different distribution agrees with the assumed one at the 10% and 50%
# points. Precision is what the analysis will *claim*. Coverage is how often that same interval really holds the
# true value.
#
# Here is the insulation test of Hong et al., with their prior.

# %%
insulation = {"stop_fraction": 0.2, "precision": 1.5, "robustness": True, "tests": 1000}
trusting = page.answer(lifetest.plan, prior="sigma ~ gamma(mean=1.2, sd=0.1)", **insulation)

# %% [markdown]
# And here is the same test sized and analysed without it.

# %%
wary = page.answer(lifetest.plan, sigma=1.2, **insulation)


# %%
def worst(answer):
    scenario = min((each for each in answer.robustness if "sigma" in each.truth), key=lambda each: each.coverage)
    return f"{percent((scenario.coverage, scenario.coverage_se))} ({scenario.truth})"


page.say(f"""The prior saves {wary.units - trusting.units} of {wary.units} units. The price appears when it is wrong: coverage falls to
    {worst(trusting)}, while the claimed precision gives little sign of it. Without the prior, the worst coverage under a wrong spread is
    {worst(wary)}; the interval simply widens or narrows.""")

# %% [markdown]
# To try a particular truth, give it as a planning value beside the prior, with `--units` and `--robustness`:
# the row “as planned” is then that case. After the test, [`lifetest fit`](fit-bayesian.py) warns if the data and
# the prior conflict.
