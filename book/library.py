# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # The library at work
#
# Each command of lifetest is also a Python function, and each flag a keyword. The functions return more than the
# commands print: a fit answers further questions without being fitted again, a plan hands over its simulated
# tests, and every result draws itself. This chapter takes one data set from the file to the plan for the next
# test. The [reference](reference/python.md) lists every field and method.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
from lifetest.show import Page, Simulated, example, number, panel, percent

page = Page()
path = example("generator_fan.csv")

# %% [markdown]
# ## Read and fit
#
# The file at `path` lists the hours of service of 70 generator fans (Nelson 1969), and whether each had failed. `read` finds
# the columns and says what it took each for. You may skip it and give the path straight to `fit`, but reading
# once is quicker when you fit several models.

# %%
import lifetest
import numpy as np

fans = lifetest.read(path)
fitted = lifetest.fit(fans, interval="calibrated")
print(fans, *fans.reading, sep="\n")
print(f"shape {fitted.shape:.2f} ({fitted.shape_lower:.2f} to {fitted.shape_upper:.2f})")

# %% [markdown]
# A Weibull shape of 1 is a constant failure rate, and a greater one is wear-out. The interval allows either, and
# so do the answers that follow, since each carries the doubt about the shape with it.
#
# ## Ask further questions
#
# `quantiles` gives the life by which a fraction fails, and `failing_by` the fraction that fails by a time. Both
# return a pandas DataFrame with a row for each value, and both use the interval that the fit was made with.

# %%
lives = fitted.quantiles([0.01, 0.1, 0.25])
failed = fitted.failing_by([1000, 5000, 8000])

# %% jupyter={"source_hidden": true} tags=["remove-input"]
page.frame("quantiles", "Hours by which a fraction p of the fans fail.", lives)
page.frame("failing-by", "The fraction failed by three ages.", failed, digits=3)

# %% [markdown]
# `life` is the fitted distribution, as a frozen distribution of `scipy.stats`. It knows nothing of the doubt in
# the fit, but it can do whatever SciPy can. Here it gives the chance that a fan which has already run for 5,000
# hours lasts another 3,000.

# %%
life = fitted.life
print(f"{life.sf(8000) / life.sf(5000):.3f}")

# %% [markdown]
# ## Carry the doubt along
#
# To put an interval on a quantity of your own, compute it for each of many draws from the posterior. `draws`
# gives $\mu$ and $\sigma$, the location and the spread of log life. The Weibull scale is $e^\mu$ and its shape
# $1/\sigma$, so the chance of lasting to time $t$ is $\exp\{-(t/e^\mu)^{1/\sigma}\}$.

# %%
informed = lifetest.fit(fans, prior="shape between 0.8 and 2")
draws = informed.draws(100_000)


def surviving(t):
    return np.exp(-((t / np.exp(draws.mu)) ** (1 / draws.sigma)))


further = surviving(8000) / surviving(5000)
print(further.quantile([0.025, 0.5, 0.975]).round(2).to_list())

# %% [markdown]
# Those are the ends of a 95% interval with the median between them, to the two digits that so many draws support.
#
# ## Plan the next test
#
# Suppose that a new fan is expected to live as these do, and that a rig can run for 5,000 hours. The fitted shape
# and scale serve as planning values. `simulated` has a row for each imagined test of the plan, so you can ask
# what the summary does not tell: here, how the precision depends on the failures that a test happens to see.

# %%
planned = lifetest.plan(
    shape=fitted.shape,
    scale=fitted.scale,
    stop_time=5000,
    precision=2,
    interval="calibrated",
    time_unit="hours",
)
tests = planned.simulated
unlucky = tests[tests.failures <= tests.failures.quantile(0.1)]
print(f"{planned.units} fans")

# %%
reached = [percent(Simulated.share((each.precision <= 2).to_numpy())) for each in (tests, unlucky)]
page.say(f"""Of all {len(tests):,} tests, {reached[0]} reach the target. Of those with at most
    {number(int(unlucky.failures.max()))} failures, {reached[1]} do.""")

# %% [markdown]
# ## Draw
#
# `plot` draws a result's main figure on the matplotlib axes that you give it, and returns them for you to change.
# With no axes it opens a new pyplot figure. It leaves your own matplotlib settings as they are. From the command
# line, `--plot FILE` saves the same figure. Here `panel` only makes empty axes in the style of this book.

# %%
left, right = fitted.plot(panel("", "")), planned.plot(panel("", ""))
title = left.set_title("Generator fans")

# %% jupyter={"source_hidden": true} tags=["remove-input"]
caption = "The fit on probability paper, and the chance that the next test reaches each precision."
page.figure("plots", caption, left, right)

# %% [markdown]
# ## The numbers behind the formula
#
# A large-sample plan rests on the Fisher information of one unit, which the [primer](primer.py) explains.
# `information` gives it, times $\sigma^2$, for a test in which a given fraction fails. `variance_factor` turns it
# into $n\,\mathrm{Var}(\log \hat t_p)/\sigma^2$ for the quantile $t_p$. Both take arrays.

# %%
fraction = life.cdf(5000)
factor = lifetest.variance_factor("weibull", fraction, 0.1)
by_hand = factor * (1.959964 * fitted.sigma / np.log(2)) ** 2
by_formula = lifetest.plan(shape=fitted.shape, scale=fitted.scale, stop_time=5000, precision=2)
assert by_formula.units == np.ceil(by_hand)
print(lifetest.information("weibull", fraction).round(4))

# %%
page.say(f"""The formula asks for {by_formula.units} fans, where the simulation above asked for {planned.units}. The
    [chapter on planning](plan.py) explains the gap.""")
