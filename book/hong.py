# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Hong et al.: a prior on the shape
#
# **How many units do I need, if experience tells me roughly what the shape is?** Engineers often know the
# shape of a familiar failure mode far better than they know a new product's life. Hong, King, Zhang and
# Meeker (2014) turn that into a smaller test, by a large-sample formula and by simulation.

# %% tags=["parameters"]
distribution = "weibull"
prior = "sigma ~ gamma(mean=1.2, sd=0.1)"
life_prior = "t0.1 between 50 and 200"
stop_fraction = 0.2
quantile = 0.1
precision = 1.5
level = 0.95
tests = 10000
seed = 1

# %%
import numpy as np
from lifetest.compendium import sections
from lifetest.compendium.page import Page, estimate, shown, stated
from lifetest.plots.style import GUIDE, ORANGE, add_simulated, curves
from lifetest.sources import Hong
from lifetest.text import percent

page, study = Page(), Hong(**stated(Hong, globals()))
printed = sections.printed(study)

# %% [markdown]
# ## The criterion
#
# Log life is $\mu + \sigma Z$, and the test is to estimate $\log t_p = \mu + z_p\sigma$. It runs $n$ units
# until a fraction $p_c$ has failed. The prior is flat on $\mu$ and informative on $\sigma$. A finished test
# has the precision factor $\exp(z\,\mathrm{sd}(\log t_p \mid \text{data}))$, and a plan is judged by the mean
# of that factor over the tests that it might produce.
#
# In a large test, precisions add: the prior's to the Fisher information $n F/\sigma^2$, where the matrix $F$
# depends on $p_c$ alone. With $c = (1, z_p)$,
#
# $$\mathrm{Var}(\log t_p \mid \text{data}) \approx \frac{\sigma^2}{n}\; c^\top \left[F + \begin{pmatrix} 0 & 0 \\ 0 & r_\sigma \end{pmatrix}\right]^{-1} c, \qquad r_\sigma = \frac{\sigma^2 / n}{\mathrm{Var}(\sigma)}.$$
#
# The ratio $r_\sigma$ weighs the prior against the test. At 0 this is maximum likelihood. As it grows, the
# variance factor (the part after $\sigma^2/n$) falls to $1/f_{11}$, its value for a known shape.

# %%
page.figure(
    "variance-factor",
    f"The {study.life.title} variance factor against the quantile of interest (after the source's Figure 1). A prior flattens the "
    "curves: it makes extrapolation cheap, but cannot lower their floor.",
    *(
        curves(
            {fraction: (study.figure_1["p"], values) for fraction, values in by_fraction.items()},
            "Quantile of interest p",
            "Variance factor",
            f"Precision ratio {ratio}",
            "xy",
            "fraction failing",
            ylim=(0.7, 5000),
        )
        for ratio, by_fraction in study.figure_1["ratio"].items()
    ),
)

# %% [markdown]
# Averaging the factor over the prior for $\sigma$ gives the paper's criterion, LSAPPF, and with it the units
# needed for any target. The next figure holds $r_\sigma$ (at the prior mean) fixed, so the prior tightens as
# $n$ grows. The one after holds the prior fixed, as it is in practice.


# %%
def sizes(panels, name):
    return [
        curves(
            {fraction: (factors, panel["units"]) for fraction, factors in panel["factor"].items()},
            "Precision factor R",
            "Units needed",
            f"E(σ) = {panel['mean']:g}, {name} = {panel['ratio']:g}",
            "y",
            "fraction failing",
            xlim=(1, 1 + 2 * panel["mean"]),
        )
        for panel in panels
    ]


page.figure(
    "fixed-ratio",
    f"Units against precision for the {study.quantile:g} quantile, at fixed precision ratios (after the source's Figure 2). "
    "A curve stops where the prior's far tail would decide it.",
    *sizes(study.figure_2, "ratio"),
)
page.figure(
    "fixed-prior", "The same for fixed priors (after the source's Figure 3).", *sizes(study.figure_3, "(mean/sd)²")
)

# %% [markdown]
# ### The approximation can be infinite
#
# The approximate factor grows like $\exp(z\sigma/\sqrt{n f_{11}})$ in $\sigma$. A gamma prior of scale $s$ falls like
# $\exp(-\sigma/s)$, so the mean is infinite whenever $z s \ge \sqrt{n f_{11}}$. Lognormal and inverse gamma
# priors fall more slowly still, so under them it is infinite at every $n$, though the cause may lie absurdly
# far out. Any quadrature stops somewhere, and so reports a finite number.
# The fault is the approximation's; the exact mean need not share it.

# %%
cuts = study.divergence["by_tail"]
page.say(f"""For a prior with mean and standard deviation 1 and a fifth of the units failing, the mean is infinite up to
    n = {study.divergence["units"]}. There, leaving out {", ".join(cuts)} of each tail gives {", ".join(shown(v, 3) for v in cuts.values())}:
    it never settles. lifetest leaves out a billionth, and warns when leaving out a millionth moves the answer by over 1%.""")

# %% [markdown]
# ## The formula against simulation
#
# Simulation needs no approximation: draw $\sigma$ from the prior, simulate the test, compute the posterior,
# and average the factors. The paper samples each posterior by Metropolis. Here each is integrated
# numerically, which is faster and adds no noise.


# %%
def comparison(figure):
    for fraction, points in figure.items():
        steady = [each for each in points if each["steady"]]
        formula = [each["units"] for each in points], [each["formula"] for each in points]
        axes = curves(
            {"formula": formula},
            "Units on test",
            "Mean precision factor",
            f"Fraction failing {fraction}",
            "xy",
        )
        if shaky := [(each["units"], each["simulated"].value) for each in points if not each["steady"]]:
            axes.plot(*zip(*shaky, strict=True), "o", color=ORANGE, fillstyle="none", label="carried by one test")
        yield add_simulated(axes, [each["units"] for each in steady], [each["simulated"] for each in steady])


page.figure(
    "weak-prior",
    "Formula and simulation under a weak prior, with mean 1 and standard deviation 1 (after the source's Figure 4). Bars are two "
    "standard errors. The formula is left out where the prior's far tail would decide it.",
    *comparison(study.figure_4),
)
page.figure(
    "strong-prior",
    "The same with standard deviation 0.1 (after the source's Figure 5).",
    *comparison(study.figure_5),
)

# %% [markdown]
# ## The insulation example

# %%
example, simulation = study.insulation, study.simulation
least, nearest = example["plans"]["least"], example["plans"]["nearest"]
page.say(f"""A new insulation has {study.life.title} life, with the prior `{" ".join(study.prior.split())}`. The test runs until
    {percent(study.stop_fraction)} of the specimens fail, and is to estimate the {study.quantile:g} quantile within a factor
    of {study.precision:g}. The information elements are {", ".join(f"{k} = {v:.6g}" for k, v in example["information"].items())},
    for a variance factor of {example["variance_factor"]:.6g} without a prior. The formula meets the target at
    n = {example["root"]:.2f}, so it takes **{least["units"]} specimens**. Without the prior the root is {example["classical_root"]:.2f}.""")

# %%
curve = example["figure_6"]
axes = curves(
    {"with the prior": (curve["prior"], curve["units"]), "without": (curve["classical"], curve["units"])},
    "Precision factor R",
    "Units needed",
)
axes.axvline(study.precision, **GUIDE)
page.figure(
    "insulation",
    "Units against precision in the example (after the source's Figure 6). The vertical line is the target.",
    axes,
)
page.table(
    "insulation-simulated",
    f"The example by formula, and by {study.tests:,} simulated tests with exact posteriors.",
    [
        "Units",
        "Failures",
        "Formula",
        "Simulated",
        "Share reaching the target",
        *(["Printed, simulated"] if printed else []),
    ],
    [
        [
            plan["units"],
            own["failures"],
            plan["factor"],
            own["factor"],
            own["met"],
            *([printed.get(f"simulation/{name}/factor")] if printed else []),
        ]
        for name, plan in example["plans"].items()
        for own in [simulation[name]]
        if name != "least" or plan != nearest
    ],
    digits=6,
)

# %%
if printed:
    value, se = estimate(simulation["nearest"]["factor"])
    error = se * np.sqrt(study.tests / 1000)
    page.say(f"""The simulated values do not reproduce. A run of 1,000 tests, the size that the paper gives in section 3.4, has a standard error of about {error:.4f},
        and the gap at n = {nearest["units"]} is {(value - float(printed["simulation/nearest/factor"])) / error:.0f} times that.
        We do not know the cause. The table tries three slips that are easy to make; none gives the printed value.
        The recommended plan hardly changes.""")
    page.table(
        "slips",
        f"The simulated factor at n = {nearest['units']} under three slips.",
        ["Slip", "Mean factor"],
        study.explanations.items(),
    )

# %% [markdown]
# As a check on the quadrature, emcee samples the posteriors of the same simulated tests with a Metropolis
# move, which is the paper's own route.

# %%
page.table(
    "metropolis",
    "The posterior standard deviation of the log quantile in six simulated tests.",
    ["Test", "Quadrature", "emcee", "Effective sample size"],
    [[i, row["quadrature"], row["emcee"], round(row["effective_size"])] for i, row in enumerate(study.metropolis, 1)],
)

# %% [markdown]
# ## What section 5 only describes
#
# **Stopping by time.** The fraction that fails is then unknown, so the plan needs a belief about life as
# well, and the average runs over both parameters. **A joint prior.** That belief may also be used in the
# analysis. It is stated on a low quantile, not on $\mu$, because censored data estimate such a quantile
# almost independently of $\sigma$.

# %%
page.table(
    "extensions",
    f"The example with life drawn from “{study.life_prior}”. The Type I test stops at {study.extensions['stop_time']:g}, when a typical "
    f"product has lost {percent(study.stop_fraction)}.",
    ["Censoring", "Prior in the analysis", "Units", "Formula", "Simulated"],
    [
        [
            f"Type {row['type']}",
            "spread and life" if row["joint"] else "spread",
            row["units"],
            shown(row["formula"]) + " (median)" * (row["average"] == "median"),
            row["simulated"],
        ]
        for row in study.extensions["plans"]
    ],
)

# %% [markdown]
# **Other families of prior.** The formula sees a prior mostly through its mean and variance, so the family
# matters little until the prior is wide.
# Then, in a small test, it matters a great deal.

# %%
page.table(
    "prior-shapes",
    "Units needed in the example under three families of prior for σ with the same mean.",
    ["Prior sd", "Gamma", "Lognormal", "Inverse gamma"],
    [[sd, *units.values()] for sd, units in study.prior_shapes.items()],
)

# %% [markdown]
# ## What it means for your test

# %%
page.say(f"""Here the plan takes {least["units"]} units with the prior, and {np.ceil(example["classical_root"]):.0f} from a point guess
    without one. A prior on the shape saves most when it is tight, and the quantile is far from the fraction that fails. The
    criterion is an average: at n = {nearest["units"]}, the chance of reaching the target is {percent(simulation["nearest"]["met"])}.
    To be surer than that, ask [`lifetest plan`](plan) for an assurance.""")

# %% [markdown]
# ## Audit and rerun

# %%
sections.conclude(page, study, "stop_fraction", "0.4")
