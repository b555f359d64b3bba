# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # A sensitivity study
#
# **How much does a plan depend on what I assumed?** Run it over a grid of the inputs that you doubt, and look at the
# answers together. This notebook does so for [Hong et al.'s insulation test](hong.py), over the width of the prior for
# $\sigma$ and the fraction of units that fail. It is one loop, and takes seconds. Copy it for a grid of your own.

# %% tags=["parameters", "show-input"]
sigma_mean = 1.2  # the prior mean of sigma
sigma_sds = [0.05, 0.1, 0.2, 0.4]  # prior standard deviations of sigma; a list
fractions = [0.05, 0.1, 0.2, 0.4, 0.8]  # fractions of the units that fail; a list
quantile = 0.1  # the life by which this fraction fails
precision = 1.5  # the target precision factor
level = 0.95  # the credibility

# %%
import pandas as pd
from lifetest.show import Page, curves, listed
from lifetest_papers import hong

page = Page()
page.follow(globals(), ["sigma_mean", "sigma_sds", "fractions", "quantile", "precision", "level"])

# %%
aim = hong.Aim(quantile, precision, level)

rows = []
for sd in listed(sigma_sds):  # which also reads a list that papermill gives as text
    for fraction in listed(fractions):
        sizes = hong.insulation_example(hong.prior_with(sigma_mean, sd), fraction, aim)
        rows.append({"sd": sd, "fraction": fraction, "units": sizes.units["prior"]})
grid = pd.DataFrame(rows)

# %%
table = grid.pivot_table("units", index="fraction", columns="sd")
caption = f"The units that the formula needs for a factor of {precision:g}, by the fraction failing and the prior's sd."
page.frame("units", caption, table.rename(columns="sd = {:g}".format).rename_axis("Fraction failing"))

# %%
lines = {f"{sd:g}": (table.index, table[sd]) for sd in table.columns}
axes = curves(lines, "Fraction failing", "Units needed", log="xy", key="Prior sd of σ")
page.figure("sensitivity", "The same sizes. Where the curves are far apart, the plan rests on the prior.", axes)
page.record({"plans": rows})

# %% [markdown]
# Read across a row for what a sharper prior is worth, and down a column for what a longer test is. The curves meet
# where the test ends at about the quantile that is wanted, since the shape then hardly matters. These sizes are the
# formula's. Before you buy units, give the plan that you choose to [`lifetest plan`](plan.py), which checks it by
# simulation.

# %% [markdown] tags=["book-only"]
# ## The same with whole reruns
#
# If you want every table and figure for each case, loop over [reruns](reference/rerunning.md), each into a folder of
# its own, and gather their results. That takes some seconds a case.
#
# ```python
# import json
# import subprocess
# from pathlib import Path
#
# for fraction in (0.2, 0.4):
#     out = Path(f"_build/grid/{fraction}")
#     subprocess.run(["lifetest", "run", "hong", "-p", "stop_fraction", str(fraction), "--out", out], check=True)
#     results = json.loads((out / "results.json").read_text())
#     print(fraction, results["insulation"]["root"])
# ```
#
# This notebook has parameters too: `lifetest run sensitivity -p sigma_sds '[0.1, 0.3]' --out _build/mine`.
