# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Formula or simulation?
#
# The textbooks and most other tools size a test by the large-sample formula. That describes the Wald interval, the
# estimate plus and minus so many standard errors, in a test with many failures. `plan` works out the formula, and then
# simulates its test with the interval that you will really use. If the formula flatters, it advises a larger test.

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page

page = Page()
spring = {"shape": 2, "point": "40:0.1", "stop_time": 50, "precision": 1.5}
usual = page.answer(lifetest.plan, brief=True, **spring)
formula, average, sure = usual.choices
page.say(f"""Two things lie between {formula.units} units and {sure.units}. With about {usual.failures:.0f} failures the Wald
    interval is too short on one side, and an interval that holds its level takes {average.units} units to be as
    narrow on average. And an average is not a promise: you will run one test, and many tests do worse than
    the average.""")

# %% [markdown]
# With many failures, simulation confirms the formula.

# %%
_ = page.answer(lifetest.plan, brief=True, **spring | {"precision": 1.05})

# %% [markdown]
# The same holds with a prior, and when a stop time or a number of failures is solved for. To plan for the textbook's
# interval regardless, say `--interval wald`. In Python and JSON, `units` is the formula's size and `recommended_units` is the
# advice. [Methods](reference/methods.md) has the three rules.
