# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Analyse an accelerated test
#
# Stress shortens life, so a test at high stress ends sooner. The model is
#
# $$\log T = \mu + \text{slope} \times x + \sigma Z,$$
#
# with the same spread at every stress, and $x$ a transform of the stress:
#
# | `--relation` | $x$ | Usual for |
# | :-- | :-- | :-- |
# | `power` | $\log(\text{stress})$ | voltage, load |
# | `arrhenius` | $11604.518 / \text{kelvin}$, so that the slope is in eV | temperature, in °C unless the column's name or `--temperature` says otherwise |
# | `linear` | the stress itself | anything else |
#
# The example is motor insulation at four temperatures (Nelson and Hahn 1972). Nothing failed at the lowest,
# and those units count too.

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, answer_figures, example, number, prior_and_posterior

page = Page()
motors = {
    "data": example("motor_insulation.csv"),
    "distribution": "lognormal",
    "stress": "celsius",
    "relation": "arrhenius",
    "use_stress": 130,
}
answer = page.answer(lifetest.fit, **motors)
answer_figures(page, answer)

# %% [markdown]
# ## The full posterior
#
# With a prior, or `--posterior`, emcee samples all three parameters. The slope is never fixed at its
# estimate, for the reason that [Rodrigues et al.](rodrigues.py) illustrate. A prior on life refers to the use
# stress. The chain runs until it is 50 autocorrelation times long, and one that cannot get there is refused.
# With a prior on the slope, one stress is enough: that is the usual test at a known activation energy.

# %%
informed = page.answer(lifetest.fit, **motors, prior="slope between 0.7 and 1.1")
page.figure(
    "posterior",
    "Prior, likelihood and posterior at the use stress.",
    *prior_and_posterior(informed),
)

# %% [markdown]
# ## The relation is an assumption
#
# `fit` tests whether the shape is the same at each level, and whether the levels lie on the line when there are
# three or more. It warns if life rises with stress. No test can check the relation between
# the lowest level and the use stress. These breakdowns of an insulating fluid (Nelson, through Meeker and
# Escobar 1998) suit two relations about equally:

# %%
fluid = {"data": example("insulating_fluid.csv"), "stress": "kV", "use_stress": 15}
power, linear = (page.answer(lifetest.fit, brief=True, **fluid, relation=name) for name in ("power", "linear"))
page.say(f"""Their log-likelihoods are {power.loglik:.1f} and {linear.loglik:.1f}, yet their estimates differ by a factor of
    {number(power.estimate / linear.estimate, 2)}. Choose the relation from physics.""")

# %% [markdown]
# To put your own data through any of these analyses as a notebook, use `--report`, or
# [rerun](reference/rerunning.md) the notebook `fit`.
