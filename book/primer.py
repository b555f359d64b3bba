# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A primer
#
# Four ideas carry the whole book: censoring, probability paper, the precision factor and the prior.

# %%
import lifetest
import numpy as np
from lifetest.compendium.page import Page
from lifetest.model.distributions import WEIBULL, Parameters
from lifetest.plots import fits, paper, posteriors
from lifetest.plots.style import BLUE, GUIDE, ORANGE, panel
from lifetest.text import number

page, rng = Page(), np.random.default_rng(1)

# %% [markdown]
# ## Censoring
#
# A life test seldom waits for every unit to fail. A unit still working when the test stops is *censored*: its
# life is unknown, but longer than the test. Dropping such units, or counting them as failures, makes the
# product look worse than it is.
#
# Stopping at a set time is *Type I* censoring, and stopping at a set failure is *Type II*. Either way the
# likelihood has a density $f$ for each failure and a survival probability for each survivor:
#
# $$L = \prod_{\text{failed}} f(t_i) \prod_{\text{survived}} \bigl(1 - F(t_i)\bigr).$$

# %%
lives, stop = 100 * rng.weibull(2, 20), 80
failed, times, units = lives <= stop, np.minimum(lives, stop), np.arange(1, 21)
axes = panel("Hours", "Unit")
axes.hlines(units, 0, times, color=BLUE, linewidth=1.2)
axes.hlines(units[~failed], stop, lives[~failed], color="#999999", linewidth=1, linestyle=":", label="never seen")
axes.plot(times[failed], units[failed], "x", color=ORANGE, label="failure")
axes.plot(times[~failed], units[~failed], ">", color=BLUE, markersize=4, label="survivor")
axes.axvline(stop, **GUIDE)
axes.set_yticks([1, 5, 10, 15, 20])
axes.legend(ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1), columnspacing=0.8, handletextpad=0.3)
page.figure(
    "censoring",
    f"A simulated test of {len(lives)} units, stopped at {stop} hours with {failed.sum()} failed.",
    axes,
)

# %% [markdown]
# ## Probability paper
#
# Most life distributions in use have one form, $\log T = \mu + \sigma Z$, and differ only in the standard
# variable $Z$. The Weibull is the commonest. Its *scale* $\eta = e^\mu$ is the life by which 63% fail, and
# its *shape* $\beta = 1/\sigma$ tells how units fail: early if below 1, at random if 1, by wearing out if
# above.
#
# The life by which a fraction $p$ fails is the quantile $t_p$, and
#
# $$\log t_p = \mu + \sigma z_p.$$
#
# So on axes of $\log t$ and $z_p$, the distribution is a straight line. Estimating it means fixing two
# numbers: where the line lies, and how steep it is.

# %%
shapes = paper.paper(WEIBULL, 0.01, 0.95, "Hours", "Three shapes, one scale")
for shape, dashes in ((0.7, ":"), (2, "-"), (5, "--")):
    paper.add_line(shapes, WEIBULL, Parameters(np.log(100), 1 / shape), linestyle=dashes, label=f"β = {shape}")
shapes.set_xlim(3, 400)
shapes.legend()
data = lifetest.LifeData.from_times(times, failed=failed)
answer = lifetest.fit(data)
fitted = fits.probability_plot(answer.analysis, "The test above")
fitted.set_xlabel("Hours")
page.figure("paper", "Weibull probability paper. The band shows which lines the data allow.", shapes, fitted)

# %% [markdown]
# ## The precision factor
#
# Lives are positive and vary by ratios, so precision is best stated as a ratio too. An interval from
# $\hat t/R$ to $\hat t R$ has the *precision factor* $R$. If the log of the estimate has standard error $s$,
# then $R = \exp(zs)$, where $z$ is 1.96 for a 95% interval.
#
# The standard error shrinks with the square root of the number of units. To plan a test is to choose the
# units and the duration so that $R$ will be small enough.

# %%
needed = {
    factor: lifetest.plan(shape=2, scale=100, stop_time=stop, precision=factor, tests=100).units
    for factor in (2, 1.5, 1.2, 1.1)
}
page.table(
    "factors",
    "Units needed to estimate the 0.1 quantile in a test like the one above, by formula.",
    ["Factor", "Units"],
    needed.items(),
)

# %% [markdown]
# ## Priors
#
# You often know something before the test, most often the shape, which belongs to the failure mode more than
# to the product. A *prior* states that knowledge as a distribution. Multiplied by the likelihood it gives the
# *posterior*, from which intervals are read.

# %%
informed = lifetest.fit(data, prior="shape between 1.7 and 2.4")
page.figure(
    "prior",
    "The same test, with the prior “shape between 1.7 and 2.4”.",
    *posteriors.prior_and_posterior(informed.analysis),
)
page.say(f"""The interval for the 0.1 quantile was {number(answer.lower, 3)} to {number(answer.upper, 3)} hours. With the prior it is
    {number(informed.lower, 3)} to {number(informed.upper, 3)}. A prior that is right saves units; one that is wrong gives a
    [confident wrong answer](cost-and-robustness).""")

# %% [markdown]
# From here, read the sources in order of difficulty: [planning values](meeker-escobar-pascual), [hybrid
# tests](draper-guttman), [known shape](zhang-meeker), [a prior on the shape](hong) and
# [acceleration](rodrigues). One [table](notation) maps their symbols.
