# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # lifetest
#
# **Plan a life test, analyse its data, and see how sure the answer is.** This book is the manual of a small
# Python package, and a compendium: it regenerates the tables and figures of five publications on life testing, four of them Bayesian, and checks every number that they print.
#
# <div class="ways">
#
# - **I have a test to plan.** Use the [calculator](calculator) now, or [`lifetest plan`](plan) for an exact answer. With data in hand, [analyse them](fit).
# - **I want to learn the methods.** Start with the [primer](primer), or find [the method that you
#   need](which-method).
# - **I want to check the numbers.** The [audit](audit) gives each a verdict and a cause.
#   [Validation](validation) checks the checker.
#
# </div>

# %%
from collections import Counter

import lifetest
import numpy as np
from lifetest.audit import audit
from lifetest.compendium.page import Page
from lifetest.plots.style import GUIDE, add_simulated, curves
from lifetest.text import percent

page, found = Page(), audit()
spring = {"shape": 2, "point": "40:0.1", "stop_time": 50, "precision": 1.5}
usual, sure = lifetest.plan(**spring), lifetest.plan(**spring, assurance=0.9)
sizes = np.arange(20, 131, 10)
answers = [lifetest.plan(**spring, units=units) for units in sizes]
average = curves(
    {"the usual formula": (sizes, [each.precision for each in answers])},
    "Units on test",
    "Precision factor",
    "The formula flatters a small test",
)
average.axhline(spring["precision"], label="target", **GUIDE)
add_simulated(average, sizes, [(each.simulated_precision, each.simulated_precision_se) for each in answers])
chances = 100 * np.array([(each.probability_met, each.probability_met_se) for each in answers])
chance = curves({}, "Units on test", "Percent of tests on target", "And an average is not a promise", ylim=(0, 102))
chance.axvline(usual.units, label="the formula's size", **GUIDE)
page.figure(
    "front",
    f"A test of springs. The usual formula asks for {usual.units} units, and {percent((usual.probability_met, usual.probability_met_se))} of "
    f"such tests reach the target. To be 90% sure takes {sure.units} ± {sure.solved_se:.0f}.",
    average,
    add_simulated(chance, sizes, chances),
)

# %% [markdown]
# ## What the audit found

# %%
numbers = Counter(each.verdict for each in found.findings if each.claim.key and not each.claim.holds)
readings = Counter(each.verdict for each in found.findings if each.claim.holds)
page.say(f"""Of {numbers.total()} comparisons with a printed number, **{numbers["reproduced"] + numbers["within-simulation-error"]} agree**,
    {numbers["last-digit"]} are one off in the last digit, and **{numbers["differs"]} differ**. Of {readings.total()} formulas and statements,
    {readings.total() - readings["differs"]} hold as we read them. Most differences are slips of no consequence, some perhaps in the
    transcriptions that we worked from. Four matter:""")

# %%
narrow, simulated = found["rodrigues-equation-15"], found["hong-simulated-185"]
for finding in (
    f"""**An interval that is far too narrow.** The closed-form posterior of [Rodrigues et al.](rodrigues) fixes the slope. Its 95%
    interval holds the truth in {percent((narrow.computed, narrow.se))} of simulated tests.""",
    f"""**A simulation that does not reproduce.** [Hong et al.](hong) print a mean factor of {simulated.claim.printed}; exact posteriors give
    {simulated.shown}. We do not know why.""",
    f"""**A formula that can be infinite.** Under one of that paper's priors, its large-sample average precision is infinite for every test of up to
    {found["hong-equation-10"].shown} units.""",
    f"""**Plans one failure short.** [Zhang and Meeker](zhang-meeker) round to the nearest whole number, so
    {found["zhang-meeker-table-2-meets"].shown} of their plans just miss their own target.""",
):
    page.say(finding)
