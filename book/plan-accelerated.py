# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Plan an accelerated test

# %% [markdown] tags=["book-only"]
# **Which stresses, and how many units at each?** The highest stress should be as high as the relation allows.
# The lowest is a compromise: too high and the extrapolation is long, too low and little fails in time.
# `lifetest plan-accelerated` finds that level and the allocation, for the [same model](fit-accelerated) that
# `fit` uses. Planning values refer to the use stress.
#
# The example is an adhesive bond, of which one in a thousand should fail in 183 days at 50 °C.

# %% tags=["parameters"]
# None is the default. If none of these is set, the worked example runs.
distribution = None
shape = None
sigma = None
scale = None
mu = None
point = None
time_unit = None
known_shape = None
prior = None
planning_prior = None
relation = None
temperature = None
slope = None
use_stress = None
max_stress = None
min_stress = None
design = None
allocation = None
units = None
stop_time = None
stop_failures = None
stop_fraction = None
quantile = None
failing_by = None
mean = None
precision = None
half_width = None
lower_within = None
upper_within = None
level = None
assurance = None
method = None
interval = None
tests = None
seed = None
jobs = None
scheduler = None

# %%
import lifetest
from lifetest.compendium import sections
from lifetest.compendium.page import Page, stated
from lifetest.plots import plans

page = Page()
bond = {
    "relation": "arrhenius",
    "shape": 1.667,
    "point": "183:0.001",
    "use_stress": 50,
    "max_stress": 120,
    "stop_time": 183,
}
answer = page.answer(
    lifetest.plan_accelerated,
    **stated(lifetest.plan_accelerated, globals()) or bond | {"slope": 0.726, "units": 300},
)
page.figure("levels", "Units and expected failures at each stress.", plans.levels(answer))
sections.plan_figures(page, answer)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# An interval with the precision factor R runs from about the estimate divided by R to the estimate
# times R, and its **coverage** is how often it holds the truth. The **formula** is the usual large-sample approximation, and the **simulation** checks it by
# running the plan many times; a number after ± is its standard error. Both take the relation between stress
# and life on trust.

# %% [markdown] tags=["book-only"]
# ## Three levels, and a target
#
# Two levels always lie on a line. The compromise plan puts a fifth of the units halfway, so that the line can
# be checked. Give `--precision` in place of `--units` to find the total. To evaluate a plan of your own,
# repeat `--allocation STRESS:UNITS`. `--interval calibrated` and `--assurance` work as they do for [any plan](plan).

# %% tags=["book-only"]
_ = page.answer(lifetest.plan_accelerated, brief=True, **bond, slope=0.726, design="compromise", precision=2)

# %% [markdown] tags=["book-only"]
# ## An uncertain slope
#
# Precision leans hard on the slope: if it is less than you guessed, the low level sees few failures, whatever the plan. With a
# planning prior, the plan is the best on average. The last table shows what the point-guess plan loses at
# each true slope. With `--prior` the analysis uses the prior too, and the plan then spends fewer units on the
# slope.

# %% tags=["book-only"]
_ = page.answer(lifetest.plan_accelerated, **bond, planning_prior="slope between 0.45 and 1", units=300)

# %% [markdown] tags=["book-only"]
# ## Could Rodrigues et al. have done better?
#
# [Their test](rodrigues) spreads its units evenly over five stresses, and runs the higher ones to more
# failures. The designs below use the same units, to estimate the same mean life at stress 10.

# %% tags=["book-only"]
from lifetest.numerics import Simulated
from lifetest.planning import approximation
from lifetest.planning.simulation import Settings, simulate
from lifetest.sources import Rodrigues
from lifetest.text import percent

study = Rodrigues()
problem, theirs = study.design
tests = simulate(problem, theirs, Settings())
duration, formula = Simulated.mean(tests.duration), approximation.precision(problem, theirs)
same = {
    "distribution": "exponential",
    "scale": study.true_means[0],
    "relation": "power",
    "slope": -study.true_power,
    "mean": True,
    "use_stress": study.stresses[0],
    "max_stress": study.stresses[-1],
    "units": theirs.units,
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
    [["Theirs", f"{study.units} at each of five", sum(study.counts), formula, tests.precision]]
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
best, size = others["Optimum"], problem.criterion.size
page.say(f"""The optimum would match their precision with {percent((size(best.precision) / size(formula)) ** 2)} of the units, by formula.
    It puts {best.levels[0].units} of them at stress {best.levels[0].stress:g}. When life at the use stress is short enough to see
    failures there, acceleration has little to offer.""")
