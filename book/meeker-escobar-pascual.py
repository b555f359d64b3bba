# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Meeker, Escobar and Pascual: planning values
#
# **How many units, and for how long, if all I have is a best guess?** Chapter 13 of Meeker, Escobar and
# Pascual (2021), here from the authors' slides, is the standard method. A formula suggests a size, and
# simulation shows what that size would really deliver.

# %% tags=["parameters"]
distribution = "weibull"
shape = 2
point = "40:0.1"
stop_time = 50
short_stop_time = 30
long_stop_time = 120
quantile = 0.1
precision = 1.5
level = 0.95
exponential_mean = 1000
exponential_stop_time = 500
tests = 50000
seed = 1

# %%
from lifetest.compendium import sections
from lifetest.compendium.page import Page, estimate, shown, stated
from lifetest.plots import paper
from lifetest.plots.style import GUIDE, curves
from lifetest.sources import MeekerEscobarPascual
from lifetest.text import percent

page, study = Page(), MeekerEscobarPascual(**stated(MeekerEscobarPascual, globals()))
printed, size = sections.printed(study), study.sample_size
title = study.problem.model.distribution.title

# %% [markdown]
# ## Planning values

# %%
page.say(f"""A metal spring is expected to have {title} life with shape {study.shape:g}, and {percent(study.point[1])} failed by
    {study.point[0]:g} thousand cycles. The test can run to {study.stop_time:g} thousand, by when {percent(size["fraction"])} should have
    failed. It is to estimate the {study.quantile:g} quantile within a factor of {study.precision:g}. On probability paper the guess
    is a straight line.""")

# %%
axes = paper.planning_values(study.problem, study.stop_time)
axes.set_xlabel("Thousands of cycles")
page.figure("planning-values", f"The planning values on {title} probability paper.", axes)

# %% [markdown]
# ## The formula
#
# In a large test the estimate of $\log t_p$ is nearly normal, with variance $\sigma^2 V/n$. Setting the
# interval's factor to the target $R$ gives
#
# $$n = \frac{z^2 \sigma^2 V}{(\log R)^2}.$$
#
# The variance factor $V$ depends only on the distribution, the quantile $p$ and the fraction $p_c$ that fails
# before the test stops. It comes from the scaled Fisher information of one unit:
#
# $$V = \frac{f_{22} - 2 z_p f_{12} + z_p^2 f_{11}}{f_{11} f_{22} - f_{12}^2}.$$

# %%
page.say(
    f"""For the spring, V = {size["variance_factor"]:.4g} and n = {size["root"]:.2f}, so the test takes **{size["units"]} units**."""
)

# %%
axes = curves(
    {percent(float(level)): (size["targets"], units) for level, units in size["curves"].items()},
    "Precision factor R",
    "Units needed",
    log="y",
    key="confidence",
)
axes.axvline(study.precision, **GUIDE)
page.figure("sample-size-tool", "The sample-size tool. Halving log R takes four times the units.", axes)
page.figure(
    "variance-factors",
    "The variance factor against the fraction that fails. Running longer always helps: steeply until that fraction nears p, and more gently after.",
    *(
        curves(
            {p: (study.variance_factors["fraction"], values) for p, values in study.variance_factors[name].items()},
            "Fraction failing by the stop time",
            "Variance factor",
            name.capitalize(),
            "xy",
            "quantile p",
        )
        for name in ("weibull", "lognormal", "loglogistic")
    ),
)

# %% [markdown]
# ## What the test would really give
#
# The formula assumes many failures, and this test may have few. So simulate it: draw lives from the planning
# values, stop at the stop time, and fit by maximum likelihood.


# %%
def heading(name):
    return f"n = {study.plans[name].units}, stop at {study.plans[name].rule.stop_time:g}"


shown_plans = {name: study.first_tests(name, 50) for name in ("short", "planned", "long", "short-large")}
page.figure(
    "single-tests",
    "Two simulated tests of each plan, with time in thousands of cycles. A test in which nothing failed has no fit.",
    *(
        paper.single_test(
            study.problem,
            study.plans[name].rule.stop_time,
            batch,
            fitted,
            test,
            f"{heading(name)}: {batch.failures[test]:.0f} failed",
        )
        for name, (batch, fitted) in shown_plans.items()
        for test in (0, 1)
    ),
)
page.figure(
    "summaries",
    "The fitted lines of 50 simulated tests of each plan. They are tightest where the test ends, and fan out beyond it.",
    *(
        paper.simulated_fits(study.problem, study.plans[name].rule.stop_time, fitted, heading(name))
        for name, (_, fitted) in shown_plans.items()
    ),
)

# %% [markdown]
# Each fit has its own factor, from its own observed information. A few are enormous, so they are summarized
# by their geometric mean, over the tests with at least one failure.

# %%
table = study.trade_off
page.table(
    "trade-off",
    "Test length against sample size (the slides' trade-off table, with its two empty cells filled).",
    [
        "Units",
        "Stop time",
        "Expected failures",
        "Factor, formula",
        "Factor, simulated",
        *(["Printed"] if printed else []),
        "Chance of no failure",
    ],
    [
        [
            row["units"],
            row["stop_time"],
            row["failures"],
            row["formula"],
            row["factor"],
            *([printed.get(f"trade_off/{name}/factor")] if printed else []),
            percent(row["probability_no_failure"]),
        ]
        for name, row in table.items()
    ],
)

# %%
page.say(f"""For the planned test the formula promises {shown(table["planned"]["formula"])} and the simulation gives
    {shown(table["planned"]["factor"])}; {percent(estimate(table["planned"]["missed"]))} of such tests miss the target.
    Tests with a single failure count in these averages. Without them the first row would read
    {shown(table["short"]["factor_from_two_failures"])}.""")

# %% [markdown]
# ## The exponential
#
# With no shape to estimate, only the failures matter, and the variance factor of the log mean is one over the
# fraction that fails:
#
# $$V = \frac{1}{1 - \exp(-t_c/\theta)}.$$

# %%
page.say(f"""For an insulation with a mean life of {study.exponential_mean:g} hours, tested for {study.exponential_stop_time:g},
    V = {study.exponential["variance_factor"]:.6g} and n = {study.exponential["root"]:.2f}: **{study.exponential["units"]} specimens**.""")

# %% [markdown]
# ## Two generalizations
#
# **A quantile that may be negative**, such as one of a normal life, has no factor. Ask for a half-width $D$
# in its place:
#
# $$n = \frac{z^2\sigma^2 V}{D^2}.$$
#
# **Several stop times.** If a share $\delta_i$ of the units stops at the standardized time $\zeta_i$,
# information adds. Use $J = \sum_i \delta_i f(\zeta_i)$ in place of each $f$.

# %%
page.say(f"""The 0.1 quantile of a normal life, to within {study.unrestricted["half_width"]:g} standard deviations in a test where half fail, takes
    {study.unrestricted["units"]} units. Stopping half of the springs at {study.short_stop_time:g} and half at {study.long_stop_time:g}
    gives V = {study.multiple_censoring["variance_factor"]:.4g}, and takes {study.multiple_censoring["units"]} springs.""")

# %% [markdown]
# ## The information elements
#
# The slides describe the book's Table C.20 without printing it. With $\phi$ the standard density and $h$ its
# hazard, a unit watched until $\zeta = (\log t_c - \mu)/\sigma$ gives
#
# $$\begin{pmatrix} f_{11} & f_{12} \\ f_{12} & f_{22} \end{pmatrix} = \int_{-\infty}^{\zeta} e(z)\,e(z)^\top \phi(z)\,dz, \qquad e = \begin{pmatrix} h'/h \\ 1 + z\,h'/h \end{pmatrix}.$$
#
# The inverse matrix holds the variance factors of $\hat\mu$ and $\hat\sigma$; ρ is their correlation. The
# last two columns apply when the other parameter is known.

# %%
names = {
    "normal": "normal (lognormal)",
    "sev": "smallest extreme value (Weibull)",
    "logistic": "logistic (loglogistic)",
    "lev": "largest extreme value (Fréchet)",
}
for family, rows in study.information_table.items():
    page.table(
        f"information-{family}",
        f"Information elements and variance factors of the {names[family]} family.",
        ["ζ", "% failing", "f₁₁", "f₂₂", "f₁₂", "V(μ)", "V(σ)", "V(μ,σ)", "ρ", "V(μ∣σ)", "V(σ∣μ)"],
        [list(row.values()) for row in rows],
        places=4,
    )

# %% [markdown]
# ## What it means for your test
#
# Run at least until the quantile of interest. Beyond it the returns to extra time diminish, though a very
# small quantile goes on gaining. Treat the formula's size as a starting point, since about half of all tests
# fall short of it even when the guess is right. [`lifetest plan`](plan) always simulates the plan that it
# recommends.
#
# ## Audit and rerun

# %%
sections.conclude(page, study, "shape", "1.5")
