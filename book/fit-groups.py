# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # Groups and failure modes
#
# One line on probability paper says that every unit is like every other, and that all fail in one way. Real files often
# say otherwise. The units come from two suppliers, or some leak while others seize. This chapter takes such data apart,
# and needs nothing beyond [the single fit](fit.py) to do it.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
import lifetest
import numpy as np
import pandas as pd
from lifetest.show import Page, answer_figures, example, number, percent
from scipy import stats

page = Page()

# %% [markdown]
# ## Do two suppliers differ?
#
# Twenty-five parts from each of two suppliers ran for up to 1,500 hours. The data are **simulated**, so we know the
# truth: both lives are Weibull with shape 2.5, and the scales are 1,000 hours for North and 1,800 for South. `--by` names
# the column that holds the groups.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
suppliers = example("simulated_suppliers.csv")
both = page.answer(lifetest.fit, data=suppliers, by="supplier")
answer_figures(page, both)

# %% [markdown]
# Each row of the table is the fit that the group would get alone. There is no estimate for the file as a whole, since a
# pooled life would hold for neither supplier.
#
# ### The test
#
# Two fitted lines always differ a little. The question is whether two lines explain the data so much better than one that
# chance is an unlikely reason. The groups share no units, so their log-likelihoods add. With $\ell_g$ the greatest
# log-likelihood of group $g$, and $\ell_0$ that of one distribution for all the units, the *deviance* is
#
# $$D = 2\Big(\sum_g \ell_g - \ell_0\Big).$$
#
# If one distribution is right, $D$ is roughly chi-square, with a degree of freedom for each parameter that the separate
# fits have in addition. Here that is two.

# %%
both = lifetest.fit(suppliers, by="supplier")
apart = both.part("North").loglik + both.part("South").loglik
deviance = 2 * (apart - lifetest.fit(suppliers).loglik)
print(f"D = {deviance:.1f}, p = {stats.chi2.sf(deviance, 2):.2g}; lifetest has {both.p_same:.2g}")

# %% [markdown]
# With few failures $D$ runs larger than chi-square says, and the excess adds up over the groups. Here are a thousand groups
# of five, all drawn from one distribution:

# %%
lives = np.random.default_rng(1).weibull(2, 5000)
alike = lifetest.fit(lifetest.LifeData.from_times(lives).grouped(np.arange(5000) // 5))
print(f"uncorrected p = {alike.p_same:.1g}, corrected p = {alike.p_same_corrected:.2f}")

# %% [markdown]
# The plain test is sure of a difference that is not there. So `fit` scales $D$ down to the mean that it should have
# (Bartlett's correction), and its sentence goes by the corrected value. Under heavy censoring the correction is too strong,
# and errs towards finding no difference.
#
# ### By how much?
#
# A small $p$ says that the groups differ, and a large one only that these data cannot tell them apart. Neither says whether
# the difference matters. For that, read the ratio of the two lives. Its interval holds every ratio that some pair of lines
# can give while their summed log-likelihood stays within $1.96^2/2$ of its peak. The shapes are not taken to be equal, so the
# ratio depends on which life you ask about.

# %%
for p in (0.01, 0.1, 0.5):
    ratio = lifetest.fit(suppliers, by="supplier", quantile=p).contrast
    print(f"B{100 * p:<3g} {ratio.estimate:.2f}, from {ratio.lower:.2f} to {ratio.upper:.2f}")

# %% [markdown]
# The true ratio is 1.8 at every quantile. The data pin it down best where they have the most failures. Do not judge by whether
# the groups' own intervals overlap: they often do when the interval of the ratio is well clear of 1.
#
# ### More than two groups
#
# Any column can hold the groups, a stress included. These real breakdowns of an insulating fluid (Nelson, through Meeker and
# Escobar 1998) were at four voltages. Fitting each alone is the usual check before [an accelerated model](fit-accelerated.py),
# which needs the lines to be parallel.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
fluid = page.answer(lifetest.fit, brief=True, data=example("insulating_fluid.csv"), by="kV", quantile=0.5)
answer_figures(page, fluid)
page.say(f"""The test of a common shape gives p = {fluid.p_same_shape:.2f}, so the slopes differ no more than chance
    allows.""")

# %% [markdown]
# ## Which failure mode matters?
#
# Eighty pumps ran for up to 2,500 hours, and each that failed did so at its seal or its bearing. These data are **simulated**
# too. Seals have shape 0.8 and scale 9,000 hours, and bearings have shape 4 and scale 2,500.
#
# It is tempting to treat the modes as groups, and fit the seal to the pumps whose seals failed. That is wrong. A pump whose
# bearing failed at 2,000 hours had a seal that lasted at least so long, and leaving it out discards the good news.
#
# Imagine that each pump has a life $T_k$ for each mode $k$, and fails at the least of them. Let mode $k$ have density $f_k$, and
# the chance $S_k(t)$ of lasting beyond $t$. If the modes are independent, a seal failure at $t$ has the likelihood
# $f_\text{seal}(t)\,S_\text{bearing}(t)$, and a survivor has $S_\text{seal}(t)\,S_\text{bearing}(t)$. Multiply over the pumps, and
# collect the factors that belong to the seal. They are an ordinary likelihood, in which every pump that did not fail at its seal
# is a survivor. So each mode can be fitted alone:

# %%
pumps = example("simulated_pumps.csv")
rows = pd.read_csv(pumps)
from_times = lifetest.LifeData.from_times
seal = lifetest.fit(from_times(rows.hours, failed=rows.cause == "seal"))
bearing = lifetest.fit(from_times(rows.hours, failed=rows.cause == "bearing"))
print(f"shapes: seal {seal.shape:.2f}, bearing {bearing.shape:.2f}")

# %% [markdown]
# The pump is a *series system*: it works only while every mode has yet to strike. Its chance of lasting is
#
# $$S(t) = \prod_k S_k(t),$$
#
# which is not Weibull unless the shapes are equal. `--mode` fits each mode and puts them together. Its column may be the status
# as well, as it is here, where the word `censored` marks the survivors.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
system = page.answer(lifetest.fit, data=pumps, mode="cause")
answer_figures(page, system)

# %% [markdown]
# The system's line bends. It follows the seal while the bearings are young, and steepens as they wear out. The product of the two
# fits above confirms its B10 life:

# %%
print(f"{seal.life.sf(system.estimate) * bearing.life.sf(system.estimate):.4f} survive to {system.estimate:.0f} hours")

# %% jupyter={"source_hidden": true} tags=["remove-input"]
gain = {row.name: row.estimate for row in system.without}
late = lifetest.fit(pumps, mode="cause", quantile=0.5)
median = {row.name: row.estimate for row in late.without}
page.say(f"""Bearings caused {bearing.failures} failures and seals {seal.failures}, yet a count is a poor guide to what to mend.
    Perfect bearings would move the B10 life from {number(system.estimate, 3)} to {number(gain["bearing"], 3)} hours, and perfect seals
    to {number(gain["seal"], 3)}. For the median, of {number(late.estimate, 3)} hours, the order is reversed:
    {number(median["bearing"], 3)} without bearing failures, and {number(median["seal"], 3)} without seal failures. The warranty
    depends on the seal, and the overhaul on the bearing.""")

# %% [markdown]
# ### What the data cannot check
#
# Each pump shows only its first failure, so nothing in the file can say whether a pump with a weak seal also had a weak bearing.
# If dirt wears both, the pumps whose seals survive have better bearings than most. The system's life within the range of the data
# is little affected, since it was observed. Each mode's own life is affected, and so is the gain from removing it. Independence has
# to be argued from the physics.
#
# ## With other options
#
# | Option | With `--by` | With `--mode` |
# | :-- | :-- | :-- |
# | `--quantile`, `--mean` | Each group's, and for two their ratio; for a distribution on the time scale, their difference | Each mode's, and the system's |
# | `--failing-by` | Each group's, and for two the ratio of their odds | Each mode's, and the system's |
# | `--side` | Each group's bound; the ratio stays two-sided | Each mode's, and the system's |
# | `--interval calibrated` | Each group's; the ratio by the same method | Each mode's; the system keeps the likelihood ratio, [which does better](validation.py) |
# | `--prior`, `--known-shape` | The same for each group, separately. The tests use the data alone | The same for each mode; the system from posterior draws |
# | `--stress` | Each group has its own slope; it needs `--use-stress` | Each mode has its own slope; likewise |
# | [`--entry`](fit-entry.py) | Allowed for | Allowed for |
# | `--compare` | One distribution for all groups, by their summed log-likelihood | Likewise, with the system's estimate |
# | Failures found at inspections | Allowed for | Refused: it is not known how long the unit outlasted the other modes |
# | `--units` | Refused if it would add units, since it does not say which group they are in | Adds the survivors |
#
# `--replacement` is refused with either, and so are the two together. A group without an estimate is listed with the reason, and
# does not stop the others. A mode without one leaves the system without one.
#
# In Python, `result.groups` and `result.modes` hold the rows of the tables, and `result.part(name)` is the whole fit of one, with its
# own `life` and `draws`. `quantiles` and `failing_by` give a row for each group, or the system's values.
#
# ## Exercises
#
# **Exercise 1.** Fit the seal wrongly, from the pumps whose seals failed and no others. How far out is its median?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
wrong = lifetest.fit(rows.hours[rows.cause == "seal"].to_numpy())
page.say(f"""The wrong fit puts the median at {number(wrong.life.median(), 3)} hours, and the right one at
    {number(seal.life.median(), 3)}. The truth is {number(9000 * np.log(2) ** (1 / 0.8), 3)}. Only the seals that failed early had the
    chance to be seen failing.""")

# %% [markdown]
# **Exercise 2.** Ignore the modes, and fit one Weibull distribution to all the failures. What share of pumps does it expect to fail
# in the first 100 hours, and what share to outlast 4,000?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
ages = np.array([100, 4000])
one = lifetest.fit(pumps).life.cdf(ages)
two = system.failing_by(ages).estimate.to_numpy()
true = 1 - np.exp(-((ages / 9000) ** 0.8) - (ages / 2500) ** 4)
page.say(f"""One distribution has {percent(one[0])} failing early, against {percent(two[0])} from the modes and a truth of
    {percent(true[0])}. It has {percent(1 - one[1])} outlasting 4,000 hours, against {percent(1 - two[1])} and
    {percent(1 - true[1])}. A straight line through a bend is too hopeful at both ends.""")
