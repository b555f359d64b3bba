# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # Delayed entry
#
# A life test watches each unit from new. Field records seldom do. They begin on the day that someone set up the database,
# and list the units then in service, some of which are already old. Those that failed before that day are not in the file,
# and nobody knows how many there were. This is *delayed entry*, or *left truncation*. This chapter shows why an ordinary fit
# to such a file overstates life, and how one more term in the likelihood puts it right.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
import lifetest
import numpy as np
import pandas as pd
from lifetest.show import (
    BLUE,
    GUIDE,
    ORANGE,
    Page,
    Share,
    Simulated,
    answer_figures,
    curves,
    example,
    number,
    panel,
    percent,
)
from scipy import optimize, stats

page = Page()

# %% [markdown]
# ## A fleet with a missing past
#
# The data are **simulated**, so we know the truth. A utility has installed 300 transformers over 50 years, and their lives are
# Weibull with shape 2 and scale 25 years. Its records cover only the last ten years. A transformer is in them if it was still
# working when they began, or was installed later.

# %%
truth = stats.weibull_min(2, scale=25)


def history(rng):
    """Each unit's age today, its life, and its age when the records began (0 if it came later)."""
    age = rng.uniform(0.1, 50, 300).round(2)
    life = (25 * rng.weibull(2, 300)).round(2)
    entry = np.maximum(age - 10, 0).round(2)
    return age, life, entry


def records(age, life, entry):
    """The file, which has only the units that lived to enter it."""
    status = np.where(life < age, "failed", "censored")
    everything = pd.DataFrame({"years": np.minimum(life, age), "status": status, "entry": entry})
    return everything[life > entry]


age, life, entry = history(np.random.default_rng(1))
fleet = records(age, life, entry)

# %% jupyter={"source_hidden": true} tags=["remove-input"]
transformers = example("simulated_transformers.csv")
assert np.allclose(pd.read_csv(transformers)[["years", "entry"]], fleet[["years", "entry"]])
known = life > entry
axes = panel("Years from today", "Transformers, in order of installation")
units = pd.DataFrame({"start": -age, "end": np.minimum(life - age, 0), "known": known}).sort_values("start")[::8]
units = units.reset_index()
for seen, colour, dashes, name in ((True, BLUE, "-", "in the records"), (False, ORANGE, ":", "never heard of")):
    rows = units[units.known == seen]
    axes.hlines(rows.index, rows.start, rows.end, colour, dashes, label=name)
axes.plot(units.end.where(units.end < 0), units.index, "x", color="black", markersize=4)
axes.axvline(-10, label="records begin", **GUIDE)
axes.set_yticks([])
axes.legend(loc="upper left")
page.figure("history", "Every eighth transformer, from installation to failure (a cross) or to today.", axes)
page.say(f"""The file has {len(fleet)} transformers, of which {(fleet.status == "failed").sum()} failed. The other {(~known).sum()}
    failed before the records began, and left no trace. They are not a random share: among the units installed in any one year,
    they are those with the shortest lives.""")

# %% [markdown]
# Suppose that we overlook this, and fit the ages at failure and the ages of the survivors as usual.

# %%
naive = lifetest.fit(fleet[["years", "status"]])
print(
    f"B10: {naive.estimate:.1f} years, from {naive.lower:.1f} to {naive.upper:.1f}. The truth is {truth.ppf(0.1):.1f}."
)

# %% [markdown]
# The answer is too long, and its interval gives no hint of that. A transformer that entered at 30 is credited with thirty years
# without a failure. But it could not have shown us a failure in those years: had it failed, it would not be in the file. The fit
# counts the years that such units survived, and none of the failures that their fellows suffered in the same years.
#
# ## The likelihood
#
# The remedy is to ask the right question of each row. We did not see a new unit and wait for its fate. We saw a unit *that had
# reached the age* $a$, and waited. Write $f$ for the density of life and $S(t)$ for the chance of lasting beyond $t$. The chance of
# any fate, given survival to $a$, is its plain chance divided by $S(a)$. So the row's likelihood is
#
# $$\frac{f(t)}{S(a)} \quad\text{for a failure at } t, \qquad \frac{S(t)}{S(a)} \quad\text{for a survivor at } t.$$
#
# A unit seen from new has $a = 0$ and $S(a) = 1$, and nothing changes. In code the correction is the last term:


# %%
def loglik(shape, scale):
    model = stats.weibull_min(shape, scale=scale)
    seen = np.where(fleet.status == "failed", model.logpdf(fleet.years), model.logsf(fleet.years))
    return (seen - model.logsf(fleet.entry)).sum()


shape, scale = optimize.minimize(lambda both: -loglik(*both), [1, 20], method="Nelder-Mead").x
print(f"shape {shape:.3f}, scale {scale:.2f} years")

# %% [markdown]
# There is a second way to read this. With the cumulative hazard $H = -\log S$, a survivor's term is $-\{H(t) - H(a)\}$. Each unit is
# charged for the hazard of the ages through which it was watched, and for no others. The young units tell us about the early hazard
# and the old ones about the late, and the model joins the pieces.
#
# `--entry` names the column of ages at entry. They are on the same clock as the lives, counted from new.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
right = page.answer(lifetest.fit, data=transformers, entry="entry")
assert np.allclose([right.shape, right.scale], [shape, scale], rtol=1e-3)
answer_figures(page, right)

# %% [markdown]
# The plot allows for entry too. The Kaplan–Meier estimate multiplies, at each failure, the share of the units at risk that came
# through. Here a unit is at risk only between its entry and its exit, so the number at risk can rise as well as fall.
#
# One fleet could be luck. Here are two hundred more, each fitted both ways. For the next section, we also fit each fleet's old units
# alone, those that were over fifteen when the records began.

# %%
rng = np.random.default_rng(2)
many = pd.concat([records(*history(rng)).assign(fleet=i) for i in range(200)])
ignoring = lifetest.fit(many.drop(columns="entry"), by="fleet").quantiles(0.1)
allowing = lifetest.fit(many, by="fleet", entry="entry").quantiles(0.1)
old_only = lifetest.fit(many[many.entry > 15], by="fleet", entry="entry").quantiles(0.1).dropna()

# %% jupyter={"source_hidden": true} tags=["remove-input"]
b10 = truth.ppf(0.1)


def coverage(fits):
    holds = (fits.lower < b10) & (b10 < fits.upper)
    return Simulated.share(holds.to_numpy())


FITS = {"Ignoring entry": ignoring, "Allowing for entry": allowing, "Allowing for entry, old units only": old_only}
page.table(
    "many-fleets",
    f"The B10 life in simulated fleets, and the coverage of its 95% interval. The truth is {b10:.2f} years.",
    ["Fit", "Fleets", "Mean estimate, years", "Coverage"],
    [
        [name, len(fits), Simulated.mean(fits.estimate.to_numpy()), Share(*coverage(fits))]
        for name, fits in FITS.items()
    ],
)
page.say(f"""Without the ages at entry, the interval holds the truth in only {percent(coverage(ignoring))} of the fleets. With them it
    does so in {percent(coverage(allowing))}. A larger fleet would not help the first fit, since it would only narrow the interval about
    the wrong value. [Validation](validation.py) counts the misses in much smaller fleets.""")

# %% [markdown]
# ## When no unit was seen young
#
# Our fleet had new transformers in it, and they pinned down the early years. Keep only those that were over fifteen when the records
# began, and the file says nothing directly about failures before that age.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
old = fleet[fleet.entry > 15]
aged = lifetest.fit(old, entry="entry")
page.result(aged, True)

# %% [markdown]
# The data still show how fast the old units fail. The B10 life, though, depends on how many failed before anyone was watching, and for
# that the fit can only carry the Weibull hazard back towards age zero. The figure has the best fit, and the best with the shape held at
# each end of its interval.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
years, first = np.linspace(0, 45, 200), old.entry.min()
shapes = (aged.shape_lower, aged.shape, aged.shape_upper)
held = {shape: lifetest.fit(old, entry="entry", shape=shape, known_shape=True) for shape in shapes}
later = years[years > first]
panels = [
    curves({f"shape {k:.1f}": (ages, 100 * fit.life.sf(ages) / fit.life.sf(ages[0])) for k, fit in held.items()}, "Age, years",
           "Percent surviving", title, xlim=(0, 45))
    for ages, title in ((later, f"Of those that reach {first:.0f} years"), (years, "Of new units"))
]  # fmt: skip
page.figure("unseen", "Three fits to the old transformers: what the data can show, and what the fits imply.", *panels)
old_low, old_high = old_only.estimate.quantile([0.1, 0.9])
all_low, all_high = allowing.estimate.quantile([0.1, 0.9])
luck = "holds" if aged.lower < b10 < aged.upper else "happens to miss"
page.say(f"""The data allow all three, and their B10 lives run from {number(held[shapes[0]].estimate, 2)} to
    {number(held[shapes[2]].estimate, 2)} years. This fleet's interval {luck} the true {b10:.1f} years.
    Over the old units of our two hundred fleets, {percent(coverage(old_only))} of the
    intervals hold the truth. But the middle 80% of the estimates run from about {old_low:.0f} to {old_high:.0f} years,
    against {all_low:.0f} to {all_high:.0f} with the young units too. And the interval allows only for other Weibull distributions. A batch that failed in its
    first year would have left no mark on these data.""")

# %% [markdown]
# It can be worse. As the shape goes to 0, the hazard at the ages observed tends to a multiple of $1/t$, while the share that fails
# before entry tends to everything. The likelihood does not mind, since it never sees that share. So it levels off on a *plateau*, where
# the likelihood of units seen from new would fall away. Three things follow.
#
# - If the plateau is nearly as high as the peak, the interval for a life runs down to 0.
# - If nothing is higher than the plateau, no estimate exists, and `fit` says so.
# - A prior that is flat in both parameters gives the plateau infinite weight. There is then no posterior, and `fit` asks for a prior.
#
# Knowledge of the shape is what such data lack, and a [prior](fit-bayesian.py) supplies it:

# %%
informed = lifetest.fit(old, entry="entry", prior="shape between 1.5 and 3")
print(informed.summary)

# %% [markdown]
# ## What entry is not
#
# Truncation is not censoring. A unit that is *known* to have failed before the records began is left-censored: it has a row, with no
# start to its interval. If you know of every such unit, give those rows and no ages at entry. If you know of only some, leave them all out.
#
# The correction also assumes that the age at entry says nothing about a unit's life. If the transformers of forty years ago were built
# differently, then the old units describe one product and the young ones another. Fit the designs apart, with [`--by`](fit-groups.py).
#
# ## With other options
#
# | Option | With `--entry` |
# | :-- | :-- |
# | `--interval calibrated` | The modified likelihood ratio, since the conditional interval is no longer exact; with a known Weibull shape, chi-square on the time under observation. [Validation](validation.py) has the coverage of the first |
# | `--prior`, `--known-shape`, `--stress`, `--by`, `--mode`, `--compare`, inspections | Allowed for |
# | `--start`, `--end` | The column holds ages in days, or the dates on which observation began |
# | `--units`, `--replacement` | Refused if they would add units, since they do not say when those entered |
# | `plan --after` | Allowed for, also with `--running` |
#
# ## Exercises
#
# **Exercise 1.** A colleague avoids the problem by keeping only the transformers that were seen from new. Is that wrong? What does it cost
# for the median?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
young = lifetest.fit(fleet[fleet.entry == 0][["years", "status"]], quantile=0.5)
whole = lifetest.fit(fleet, entry="entry", quantile=0.5)
page.say(f"""It is valid, but wasteful. Those units are at most ten years old, and {young.failures} of them failed. They put the median
    between {number(young.lower, 3)} and {number(young.upper, 3)} years, where the whole file gives {number(whole.lower, 3)} to
    {number(whole.upper, 3)}. The truth is {truth.median():.1f}.""")

# %% [markdown]
# **Exercise 2.** Another restarts each clock at entry, and fits the years under observation. For which distribution is that right? What
# does it do here?

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
restarted = lifetest.LifeData.from_times(fleet.years - fleet.entry, failed=fleet.status == "failed")
one, other = (lifetest.fit(each, distribution="exponential", mean=True) for each in (restarted, right.analysis.data))
wrong = lifetest.fit(restarted)
page.say(f"""It is right only for the exponential, whose hazard does not depend on age: both ways give a mean of
    {number(one.estimate)} and {number(other.estimate)} years. For the Weibull it treats worn units as new. The shape comes out at
    {wrong.shape:.2f}, which hides the wear, and the B10 life at {number(wrong.estimate, 2)} years, which is far too short.""")
