# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # lifetest
#
# **Five publications on life testing: taught, regenerated and audited.** How many units should go on test, for how
# long, and what do their failures then say? This book derives the answers of Meeker, Escobar and Pascual (2021),
# Draper and Guttman (1987), Zhang and Meeker (2005), Hong et al. (2014) and Rodrigues et al. (1990), and recomputes
# what they print. It is also the manual of the Python package behind it, which puts the same methods to work on your
# own problem.
#
# <div class="ways">
#
# - **I want to learn the methods.** Start with the [primer](primer.py), and go on to
#   [the five sources](meeker-escobar-pascual.py), which are [one model](one-model.py). You need one course in statistics, and none of the papers.
# - **I want to check the numbers.** The [audit](audit.py) gives each a verdict and a cause.
#   [Validation](validation.py) checks the checker.
# - **I have a test to plan.** Use the [calculator](calculator.md) now, or find [the command that you
#   need](which-method.md). With data in hand, [analyse them](fit.py).
#
# </div>
#
# ## What the audit found

# %% jupyter={"source_hidden": true}
import lifetest
import numpy as np
from lifetest.show import BLUE, GUIDE, ORANGE, Page, add_simulated, findings, panel, percent, published_audit

page = Page()
findings.summary(page, published_audit())

# %% [markdown]
# ## A plan that holds
#
# Most life tests see few failures, and there the usual sample-size formula promises more than the test delivers.
# lifetest simulates the test, analyses each imagined result as you will analyse the real one, and sizes the test so
# that you can be as sure of the precision as you choose.

# %%
spring = {"shape": 2, "point": "40:0.1", "stop_time": 50, "precision": 1.5}
usual = lifetest.plan(**spring, interval="wald")
sure = page.answer(lifetest.plan, brief=True, **spring, interval="calibrated", assurance=0.9)
sizes = np.arange(25, 146, 10)
axes = panel("Units on test", "Percent of tests on target")
for interval, label, colour, marker in (("wald", "Wald", ORANGE, "s"), ("calibrated", "calibrated", BLUE, "o")):
    answers = [lifetest.plan(**spring, units=units, interval=interval, tests=4000) for units in sizes]
    chances = 100 * np.array([(each.probability_met, each.probability_met_se) for each in answers])
    add_simulated(axes, sizes, chances, f"{label} interval", colour, marker)
axes.axvline(usual.units, label="the formula's size", **GUIDE)
axes.set_ylim(0, 102)
axes.legend(loc="lower right")
honest = lifetest.plan(**spring, units=usual.units, interval="calibrated")
page.figure(
    "front",
    f"A test of springs. The formula asks for {usual.units} units. By the Wald interval, which it describes, "
    f"{percent((usual.probability_met, usual.probability_met_se))} of such tests reach the target; by the calibrated "
    f"interval, which misses about as often on each side as it claims, {percent((honest.probability_met, honest.probability_met_se))} do.",
    axes,
)
