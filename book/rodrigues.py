# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Rodrigues et al.: acceleration
#
# **What is the mean life at the use stress, from a test run mostly at higher ones?** Rodrigues, Achcar and
# Louzada Neto (1990) give a closed-form posterior for exponential life under the power rule. Its mode is
# useful. Its width is not, and this chapter shows why.

# %% tags=["parameters"]
stresses = [10, 20, 30, 40, 50]
units = 30
failure_times = [
    "6 8 10 12 14",
    "4 5 5 6 8 8 9 10",
    "2 3 3 5 6 7 7 8 8 9 10 17",
    "3 3 4 5 6 6 8 9 10 10 12 12 13 14 14 14 15 24",
    "2 3 4 5 5 8 8 8 9 10 12 13 14 14 15 18 18 18 19 20 20 27",
]
true_constant = 500
true_power = 0.8
level = 0.95
tests = 4000
seed = 1

# %%
from lifetest.compendium import sections
from lifetest.compendium.page import Page, estimate, shown, stated
from lifetest.plots.style import GREEN, curves
from lifetest.sources import Rodrigues
from lifetest.text import percent

page, study = Page(), Rodrigues(**stated(Rodrigues, globals()))
printed = sections.printed(study)

# %% [markdown]
# ## The model and the data
#
# At stress $V_i$ life is exponential with mean $\theta_i = \alpha / V_i^{\beta}$. Here $\beta$ is the power,
# not a Weibull shape. Each level runs until its failure $r_i$, for a total time on test $A_i$. The aim is
# $\theta_1$, the mean at the first stress.

# %%
page.table(
    "data",
    f"The data (after the source's Table 1), with {study.units} units a level. The true means are for α = {study.true_constant:g} and β = {study.true_power:g}.",
    ["Stress", "True mean", "Failures", "Total time", "Failure times"],
    [
        [stress, mean, len(times), total, ", ".join(f"{time:g}" for time in times)]
        for stress, mean, times, total in zip(
            study.stresses,
            study.true_means,
            study.failure_times,
            study.estimates["given"]["total_times"],
            strict=True,
        )
    ],
)

# %% [markdown]
# ## Orthogonal parameters
#
# The estimates of $\theta_1$ and $\beta$ are strongly correlated: tilt the line and its end moves. The line
# is pinned best at the centre of the failures, a stress $V_1\dot V$ where
#
# $$\dot V = \prod_i (V_i / V_1)^{r_i / r}, \qquad r = \sum_i r_i.$$
#
# The mean life there, $\lambda = \theta_1 / \dot V^{\beta}$, is orthogonal to $\beta$: their Fisher
# information is diagonal. With $u_i = V_i/(V_1\dot V)$, the estimate of $\beta$ solves an equation without
# $\lambda$,
#
# $$\sum_i A_i\, u_i^{\beta} \log u_i = 0.$$
#
# Jeffreys' prior is $1/\lambda$, and Laplace's method makes the posterior of $\lambda$ inverse gamma. The
# report then sets $\beta = \hat\beta$ to return to $\theta_1$. With $S(\beta) = \sum_i A_i (V_i/V_1)^\beta$,
# its equation (15) and mode are
#
# $$p(\theta_1 \mid \text{data}) \propto \theta_1^{-(r + 1/2)} e^{-S(\hat\beta)/\theta_1}, \qquad \hat\theta_1 = \frac{S(\hat\beta)}{r + 1/2}.$$

# %%
labels = {"given": "as transcribed" if len(study.estimates) > 1 else "as given", "corrected": "as corrected"}
page.table(
    "estimates",
    "The orthogonal parameters, and the mode of the closed form.",
    ["Data", "V̇", "λ", "β", "Mode of θ₁"],
    [[labels[name], own["centre"], own["lambda"], own["power"], own["mode"]] for name, own in study.estimates.items()]
    + ([["printed", None, None, printed["estimates/given/power"], printed["estimates/given/mode"]]] if printed else []),
    digits=7,
)

# %%
if "corrected" in study.estimates:
    page.say(f"""The table as transcribed does not give the report's results. One change does: reading the last failure at stress
        {study.stresses[1]:g} as {study.data["corrected"].lower[study.data["corrected"].stress == study.stresses[1]].max():g}, not
        {study.failure_times[1][-1]:g}. That is our inference, and the slip may well be the transcription's. The figure below uses the corrected data.""")

# %% [markdown]
# ## The exact posterior
#
# Setting $\beta = \hat\beta$ is harmless for $\lambda$, but $\theta_1 = \lambda\dot V^\beta$ inherits all the
# doubt about $\beta$. No approximation is needed to keep it. Under the same prior,
#
# $$p(\theta_1 \mid \text{data}) \propto \int \dot V^{\,r\beta}\, \theta_1^{-(r + 1)} e^{-S(\beta)/\theta_1}\, d\beta,$$
#
# a single integral. emcee, run by the same code as [`lifetest fit`](fit-accelerated), gives an independent
# check.

# %%
figure = study.figure_1
axes = curves(
    {
        "exact": (figure["theta"], figure["exact"]),
        "closed form (15)": (figure["theta"], figure["closed_form"]),
    },
    "Mean life at the use stress, θ₁",
    "Posterior density",
)
axes.stairs(figure["emcee"]["density"], figure["emcee"]["edges"], fill=True, color=GREEN, alpha=0.3, label="emcee")
axes.legend()
page.figure("posterior", "The posterior of θ₁. The source's Figure 1 is the closed form alone.", axes)
page.table(
    "intervals",
    f"Posterior medians and {100 * study.level:g}% intervals for θ₁. emcee's effective sample size is {figure['effective_size']:,.0f}.",
    ["Data", "Posterior", "Lower", "Median", "Upper"],
    [
        [labels[name], form.replace("_", " "), *own[form]]
        for name, own in study.estimates.items()
        for form in ("closed_form", "exact")
    ]
    + [[labels[list(study.estimates)[-1]], "emcee", *figure["emcee_interval"]]],
)

# %% [markdown]
# ## What it means for your test

# %%
page.say(f"""In {study.tests:,} simulated repeats of this design, the {100 * study.level:g}% interval from the closed form held the true θ₁
    in **{percent(estimate(study.coverage["closed_form"]))}** of tests, and the exact interval in
    **{percent(estimate(study.coverage["exact"]))}**. The power itself has a standard error of
    {shown(list(study.estimates.values())[-1]["power_standard_error"], 2)}. Never extrapolate along a slope as if it were known.
    The chapter on [accelerated plans](plan-accelerated) asks how the same units could have been used better.""")

# %% [markdown]
# ## Audit and rerun

# %%
sections.conclude(page, study, "level", "0.9")
