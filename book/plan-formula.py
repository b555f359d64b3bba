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
# Without `--interval` and `--assurance`, `plan` answers as the textbooks and most other tools do, by the
# large-sample formula. That describes the Wald interval, the estimate plus and minus so many standard errors, in a
# test with many failures. Where the formula flatters, `plan` sets the choices beside it.

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, percent

page = Page()
spring = {"shape": 2, "point": "40:0.1", "stop_time": 50, "precision": 1.5}
usual = page.answer(lifetest.plan, brief=True, **spring)
formula, average, sure = usual.choices
page.say(f"""Two things lie between {formula.units} units and about {sure.units}. With about {usual.failures:.0f} failures the Wald
    interval is too short on one side, and an interval that holds its level takes about {average.units} units to be as
    narrow on average. And an average is not a promise: you will run one test, and many tests do worse than
    the average. Of the formula's own tests, {percent((usual.probability_met, usual.probability_met_se))} reach the target, even
    by the Wald interval. The table's simulated sizes are quick estimates; each command gives its size more exactly.""")

# %% [markdown]
# With some tens of failures the formula is close to the calibrated average, and the table is left out.
#
# ## When a default would mislead
#
# `--method simulate` searches for the least plan whose simulated tests meet the target on average. It too plans
# for the Wald interval unless told otherwise, and here that is a trap: a test that stops at its second failure
# usually underestimates the spread, and so reports a short interval that misses the truth. If the Wald interval
# would cover over ten points less than its level, `plan` sizes for the calibrated one, and says so.

# %%
_ = page.answer(lifetest.plan, brief=True, shape=2, point="40:0.1", stop_fraction=0.1, precision=1.5, method="simulate")

# %% [markdown]
# It does the same when more than a quarter of the formula's tests would give no result at all. To have the
# textbook's answer regardless, say `--interval wald`.
