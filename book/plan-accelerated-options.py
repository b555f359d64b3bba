# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # More accelerated plans
#
# This page goes on with the adhesive bond of [the last](plan-accelerated.py), and then returns to one of the five sources.

# %% jupyter={"source_hidden": true}
import lifetest
import numpy as np
from lifetest.show import Page, original, percent

page = Page()
bond = {
    "relation": "arrhenius",
    "shape": 1.667,
    "point": "183:0.001",
    "use_stress": 50,
    "max_stress": 120,
    "stop_time": 183,
}

# %% [markdown]
# ## Three levels, and a target
#
# Two levels always lie on a line. The compromise plan puts a fifth of the units halfway, so that the line can
# be checked. Give `--precision` in place of `--units` to find the total. To evaluate a plan of your own,
# repeat `--allocation STRESS:UNITS`. `--interval calibrated` and `--assurance` work as they do for [any plan](plan.py).

# %%
target = {"precision": 2, "interval": "calibrated", "tests": 1000}
_ = page.answer(lifetest.plan_accelerated, brief=True, **bond, slope=0.726, design="compromise", **target)

# %% [markdown]
# ## An uncertain slope
#
# Precision leans hard on the slope: if it is less than you guessed, the low level sees few failures, whatever the plan. With a
# planning prior, the plan is the best on average. The last table shows what the plan for the central guess loses at
# each true slope. With `--prior` the analysis uses the prior too, and the plan then spends fewer units on the
# slope.

# %%
_ = page.answer(lifetest.plan_accelerated, **bond, planning_prior="slope between 0.45 and 1", units=300)

# %% [markdown]
# ## Could Rodrigues et al. have done better?
#
# [Their test](rodrigues.py) spreads its units evenly over five stresses, and runs the higher ones to more
# failures. The designs below use the same units, to estimate the same mean life at stress 10.

# %%
study = original("rodrigues")
duration, formula, simulated = study.design_precision
same = {
    "distribution": "exponential",
    "scale": study.true_means[0],
    "relation": "power",
    "slope": -study.true_power,
    "mean": True,
    "use_stress": study.stresses[0],
    "max_stress": study.stresses[-1],
    "units": study.units * len(study.stresses),
    "stop_time": round(duration.value),
}
others = {
    "Optimum": lifetest.plan_accelerated(**same),
    "Compromise": lifetest.plan_accelerated(**same, design="compromise"),
    "Optimum, from stress 20": lifetest.plan_accelerated(**same, min_stress=study.stresses[1]),
}
page.table(
    "designs",
    f"Their design, which lasts {duration.value:.1f} ± {duration.se:.1f} on average, and others that stop at {same['stop_time']}.",
    ["Design", "Units at each stress", "Failures", "Factor, formula", "Factor, simulated"],
    [["Theirs", f"{study.units} at each of five", sum(study.counts), formula, simulated]]
    + [
        [
            name,
            ", ".join(f"{each.units} at {each.stress:.3g}" for each in own.levels),
            own.failures,
            own.precision,
            (own.simulated_precision, own.simulated_precision_se),
        ]
        for name, own in others.items()
    ],
    digits=3,
)
best = others["Optimum"]
page.say(f"""The optimum would match their precision with {percent((np.log(best.precision) / np.log(formula)) ** 2)} of the units, by formula.
    It puts {best.levels[0].units} of them at stress {best.levels[0].stress:g}. When life at the use stress is short enough to see
    failures there, acceleration has little to offer.""")
