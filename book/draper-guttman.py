# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Draper and Guttman: hybrid tests
#
# **What can I say after a test that stops at a deadline or at a set number of failures, whichever comes
# first?** Such a hybrid rule is awkward for confidence intervals. Draper and Guttman (1987) show that for
# exponential life the Bayesian answer is as simple as ever, because the stopping rule drops out.

# %% tags=["parameters"]
units = 10
stop_time = 1300
failure_limits = [4, 5]
failure_times = [836, 974, 1108, 1236]
prior_failures = 2
prior_time = 1000
tail_areas = [0.25, 0.1, 0.05, 0.01]
true_mean = 1000
level = 0.95
tests = 20000
seed = 1

# %%
import numpy as np
from lifetest.compendium import sections
from lifetest.compendium.page import Page, estimate, shown, stated
from lifetest.plots.style import COLOURS, GUIDE, add_simulated, curves, legend_below, panel
from lifetest.sources import DraperGuttman
from lifetest.text import percent

page, study = Page(), DraperGuttman(**stated(DraperGuttman, globals()))

# %% [markdown]
# ## Failures and total time
#
# Put $n$ units on test, and stop at time $t^*$ or at failure $K$. However the test ends, the likelihood for
# the mean life $\theta$ depends only on the failures seen, $k$, and the total time on test, $A$. Without
# replacement, $A$ is the sum of all units' running times. With replacement it is $n$ times the length of the
# test.
#
# An inverse gamma prior acts as an earlier test with $\gamma$ failures in a total time $t_0$:
#
# $$p(\theta) = \frac{t_0^{\gamma}}{\Gamma(\gamma)}\,\theta^{-(\gamma + 1)} e^{-t_0/\theta}, \qquad \frac{2(A + t_0)}{\theta} \,\Big|\, \text{data} \sim \chi^2_{2(k + \gamma)}.$$
#
# The life $X$ of a new unit is far less certain than the mean, since it has its own scatter too:
#
# $$\Pr(X > x \mid \text{data}) = \left(1 + \frac{x}{A + t_0}\right)^{-(k + \gamma)}.$$
#
# Both $\theta$ and $X$ have the posterior mean $(A + t_0)/(k + \gamma - 1)$.

# %%
page.say(f"""In the example, {study.units} units run until {study.stop_time:g} at the latest, and the failures seen are:
    {", ".join(f"{time:g}" for time in study.failure_times) or "none"}. The prior has γ = {study.prior_failures:g} and t₀ = {study.prior_time:g}.
    For the columns with replacement, which the paper does not tabulate, the same times are read off the test's clock.""")

# %%
columns = {
    f"K = {k}" + ", replaced" * (case == "with"): column
    for case, own in study.table_1.items()
    for k, column in own.items()
}
rows = {
    "failures": "Failures, k",
    "total_time": "Total time, A",
    "posterior_mean": "Posterior mean of θ",
    "lower": "Interval for θ, from",
    "upper": "Interval for θ, to",
    "predictive_mean": "Predictive mean of X",
    "predictive_lower": "Interval for X, from",
    "predictive_upper": "Interval for X, to",
}
page.table(
    "estimates",
    f"Estimates and {100 * study.level:g}% intervals (after the source's Table 1).",
    ["Quantity", *columns],
    [[label, *(column[key] for column in columns.values())] for key, label in rows.items()],
)
densities = study.densities
page.figure(
    "densities",
    "The mean life and the life of a new unit, before and after the test.",
    *(
        curves(
            {
                **{f"K = {k}": (densities["time"], own[what]) for k, own in densities[case].items()},
                "prior": (densities["time"], densities["prior"][what]),
            },
            label,
            "Density",
            f"{case.capitalize()} replacement",
        )
        for case in ("without", "with")
        for what, label in (("mean", "Mean life θ"), ("life", "Life of a new unit"))
    ),
)

# %% [markdown]
# ## Choosing the deadline
#
# A deadline that is too early may end the test with nothing failed. The paper picks $t^*$ so that, under the
# prior, one unit outlives it with a small chance $\delta$:
#
# $$t^* = t_0\left(\delta^{-1/\gamma} - 1\right).$$

# %%
page.table("stop-times", "The deadline for each δ.", ["δ", "t*"], study.stop_times["by_delta"].items(), digits=6)
page.say(f"""The deadline {study.stop_time:g} has δ = {study.stop_times["delta"]:.5g}. The prior chance that none of the
    {study.units} units fails by then is {percent(study.stop_times["no_failure"])}. That is not δ to the power n, since the units share one unknown mean.""")

# %% [markdown]
# ## The classical interval
#
# The paper quotes a confidence interval of Fairbanks, Madsen and Dykstra (1982) as its equation (1.2).
# With $\chi^2_{m, q}$ the point that has $q$
# above it,
#
# $$\left[\frac{2A}{\chi^2_{2k + 2,\; \alpha/2}},\;\; \frac{2A}{\chi^2_{2k,\; 1 - \alpha/2}}\right],$$
#
# where $2k + 2$ becomes $2K$ if the test ended at a failure, and the upper end is infinite if $k = 0$. As
# transcribed, it has $n$ times the length of the test in place of $A$. Those are equal only with replacement;
# without, failed units are credited with time that they did not run.

# %%
page.table(
    "classical",
    "The classical interval for θ in the example, without replacement.",
    ["K", "Total time", "Lower", "Upper"],
    [
        [k, label, *own[form]]
        for k, own in study.classical_intervals.items()
        for form, label in (("printed", "as transcribed"), ("total_time", "A"))
    ],
)
forms = {"printed": "(1.2) as transcribed", "total_time": "(1.2) with total time", "posterior": "posterior"}


def coverage(case):
    axes = panel("True mean life θ", "Percent of intervals that cover", f"{case.capitalize()} replacement", "x")
    axes.axhline(100 * study.level, **GUIDE)
    for (form, label), colour, marker in zip(forms.items(), COLOURS, "os^", strict=False):
        values = 100 * np.array([estimate(each[f"{case}-{form}"]) for each in study.coverage_curves["coverage"]])
        axes.plot(study.coverage_curves["mean"], values[:, 0], "-", color=colour, linewidth=0.8)
        add_simulated(axes, study.coverage_curves["mean"], values, label, colour, marker)
    legend_below(axes, None, 2)
    return axes


page.figure(
    "coverage",
    f"Coverage at K = {max(study.failure_limits)}, from {study.tests:,} simulated tests a point, with bars of two "
    "standard errors. The posterior interval covers poorly where the truth is far from its prior.",
    coverage("without"),
    coverage("with"),
)

# %%
found = {name: percent(estimate(value)) for name, value in study.coverage.items()}
page.say(f"""At θ = {shown(study.true_mean)} without replacement, the interval as transcribed covers in {found["without-printed"]} of
    tests, and with the total time on test in {found["without-total_time"]}. With replacement it covers in {found["with-printed"]}.""")

# %% [markdown]
# ## What it means for your test
#
# A hybrid rule caps both time and scrap, and costs nothing in the analysis. The paper leaves other
# distributions to numerical integration, which is what lifetest does: see [hybrid plans for the
# Weibull](plan-options), and [this analysis on your own data](fit-bayesian).
#
# ## Audit and rerun

# %%
sections.conclude(page, study, "prior_failures", "3")
