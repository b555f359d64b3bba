# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Zhang and Meeker: known shape
#
# **How many failures do I need, if I know the Weibull shape and have some idea of the scale?** Zhang and
# Meeker (2005) show that the answer is a formula, and that it does not depend on how the test turns out.

# %% tags=["parameters"]
shapes = [0.5, 1, 2, 5]
cvs = [0.1, 0.2, 0.5, 1]
scale_mean = 1
precision = 1.5
quantile = 0.1
level = 0.95

# %%
from lifetest.compendium import sections
from lifetest.compendium.page import Page, stated
from lifetest.plots.style import curves
from lifetest.sources import ZhangMeeker
from lifetest.text import number

page, study = Page(), ZhangMeeker(**stated(ZhangMeeker, globals()))
printed = sections.printed(study)
cases = [(shape, cv) for shape, by_cv in study.table_1.items() for cv in by_cv]

# %% [markdown]
# ## A prior is worth some failures
#
# If life $T$ is Weibull with shape $\beta$ and scale $\eta$, then $T^\beta$ is exponential with mean
# $\theta = \eta^\beta$. Stop the test at failure $r$, and add up $t^\beta$ over all units, failed or not, to
# get $S$. An inverse gamma prior for $\theta$ then updates by addition:
#
# $$\theta \sim \mathrm{IG}(a, b) \quad\Longrightarrow\quad \theta \mid \text{data} \sim \mathrm{IG}(a + r,\; b + S).$$
#
# So $a$ counts failures that you need not wait for. An engineer is more likely to state the mean $m$ of
# $\eta$ and its coefficient of variation, cv. These fix $a$ and $b$:
#
# $$1 + \mathrm{cv}^2 = \frac{\Gamma(a - 2/\beta)\,\Gamma(a)}{\Gamma(a - 1/\beta)^2}, \qquad m = b^{1/\beta}\,\frac{\Gamma(a - 1/\beta)}{\Gamma(a)}.$$

# %%
page.table(
    "hyperparameters",
    f"The prior's a and b when the scale has mean {study.scale_mean:g} (after the source's Table 1).",
    ["cv", *(f"{name}, β={shape}" for shape in study.table_1 for name in "ab")],
    [
        [
            f"{cv:g}".replace("inf", "∞"),
            *(v for own in study.table_1.values() for v in own[f"{cv:g}"].values()),
        ]
        for cv in study.all_cvs
    ],
    digits=6,
)

# %% [markdown]
# An infinite cv is not a flat prior. It is the limit $a = 2/\beta$, at which the prior variance stops being
# finite, and for a small shape that is still worth several failures.
#
# ## Two measures of precision
#
# The quantile $t_p$ is a constant times $\theta^{1/\beta}$, so the posterior variance of $\log t_p$ is
# $\psi'(a + r)/\beta^2$, with $\psi'$ the trigamma function. The first measure is the precision factor of a
# normal interval for $\log t_p$. The paper calls it LSAPPF:
#
# $$R = \exp\left(z\sqrt{\psi'(a + r)}\,/\,\beta\right).$$
#
# The second, ERPCIL, is the length of the exact interval over the posterior mean. With $q_-$ and $q_+$ the
# lower and upper quantiles of a gamma distribution of shape $a + r$,
#
# $$L = \frac{\Gamma(a + r)}{\Gamma(a + r - 1/\beta)}\left(q_-^{-1/\beta} - q_+^{-1/\beta}\right).$$
#
# Neither contains $p$, $b$, the number of units or the data. Precision is bought with failures alone; more
# units only bring them sooner.


# %%
def needed(criterion, label, limits):
    failures = study.curves["failures"]
    return [
        curves(
            {cv.replace("inf", "∞"): (values, failures) for cv, values in by_cv.items()},
            label,
            "Failures needed",
            f"β = {shape}",
            "y",
            "prior cv",
            xlim=limits,
        )
        for shape, by_cv in study.curves[criterion].items()
    ]


widest = max(2.5, 1.2 * study.precision)
page.figure(
    "lsappf",
    "Failures needed against the precision factor (after the source's Figure 1). Where a curve drops, the prior alone is enough.",
    *needed("lsappf", "Precision factor R", (1, widest)),
)
page.figure(
    "erpcil",
    "Failures needed against the relative length of the exact interval (after the source's Figure 2).",
    *needed("erpcil", "Relative length L", (0, widest - 1 / widest)),
)

# %% [markdown]
# ## The plan
#
# An interval from $t/R$ to $tR$ has relative length $R - 1/R$, which pairs the two targets. Each criterion
# meets its target at some real number of failures, the root. A real test needs the next whole number above
# it.


# %%
def plans(criterion):
    for shape, cv in cases:
        own, source = (
            study.table_2[criterion][shape][cv],
            printed.get(f"table_2/{criterion}/{shape}/{cv}/root"),
        )
        if source or not printed:
            note = [source, "one short" if int(source) < own["least"] else ""] if source else []
            yield [criterion.upper(), shape, cv.replace("inf", "∞"), own["root"], own["least"], *note]


page.table(
    "failures-needed",
    f"Failures needed for L = {study.relative_length:.3g} and for R = {study.precision:g}, at the {100 * study.level:g}% level (after the source's Table 2).",
    ["Criterion", "β", "cv", "Root", "Least r", *(["Printed", "Printed plan"] if printed else [])],
    [*plans("erpcil"), *plans("lsappf")],
    digits=5,
)

# %% [markdown]
# ## Against no prior at all
#
# Maximum likelihood gives $R = \exp(z / (\beta\sqrt{r}))$. Since $\psi'(x)$ is close to $1/(x - \tfrac12)$, a
# prior saves about $a - \tfrac12$ failures, whatever the target.

# %%
page.figure(
    "classical",
    "The prior with an infinite cv against maximum likelihood (after the source's Figure 3).",
    *(
        curves(
            {
                "prior, cv = ∞": (study.curves["lsappf"][shape]["inf"], study.curves["failures"]),
                "no prior": (factors, study.curves["failures"]),
            },
            "Precision factor R",
            "Failures needed",
            f"β = {shape}",
            "y",
            xlim=(1, widest),
        )
        for shape, factors in study.curves["classical"].items()
    ),
)

# %% [markdown]
# ## The exponential
#
# With $\beta = 1$ everything is explicit:
#
# $$a = \mathrm{cv}^{-2} + 2, \qquad b = m\,(\mathrm{cv}^{-2} + 1),$$
#
# $$R = \exp\left(z\sqrt{\psi'(a + r)}\right), \qquad L = (a + r - 1)\left(1/q_- - 1/q_+\right).$$

# %%
page.say(f"""At cv = 0.5 and ten failures these formulas agree with the general solution to a relative
    {max(1e-15, *(v for k, v in study.exponential.items() if k != "equation_13_b")):.0e} or better.""")

# %% [markdown]
# ## Lengths on the time scale
#
# Section 4.4 of the paper mentions two more criteria without showing them: the expected length of the exact
# interval, and of a normal interval of $\pm z$ posterior standard deviations. Each length is the posterior
# mean of $t_p$ times a ratio that no data can change. Averaged over tests, the posterior mean is the prior
# mean, so the expected lengths have closed forms too.

# %%
page.table(
    "absolute-lengths",
    f"Expected length of the interval for the {study.quantile:g} quantile, at the least r that meets the relative target.",
    ["β", "cv", "Failures", "Exact interval", "Normal interval"],
    [
        [shape, cv.replace("inf", "∞"), *study.absolute_lengths[shape][cv].values()]
        for shape, cv in cases
        if float(cv) >= min(0.5, max(study.cvs))
    ],
)

# %% [markdown]
# ## What it means for your test

# %%
needed_by_shape = [f"{number(own['inf']['least'])} at shape {shape}" for shape, own in study.table_2["lsappf"].items()]
shape, tight = f"{min(study.shapes):g}", f"{min(study.cvs):g}"
page.say(f"""With a vague prior, the failures needed for a factor of {study.precision:g} are {", ".join(needed_by_shape)}. At shape
    {shape}, knowing the scale to a cv of {tight} makes that {number(study.table_2["lsappf"][shape][tight]["least"])}. Such savings are
    only as good as what you claim to know; [the next source](hong) lets the shape be uncertain.""")

# %% [markdown]
# ## Audit and rerun

# %%
sections.conclude(page, study, "precision", "1.3")
