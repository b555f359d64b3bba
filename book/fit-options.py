# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Intervals, distributions and inspections
#
# This page goes on with the 70 generator fans of [the last](fit.py), and with the choices that `fit` leaves to you.

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, answer_figures, compared, example, number

page = Page()
fans = {"data": example("generator_fan.csv")}

# %% [markdown]
# ## Which interval?
#
# The default holds every value that a likelihood-ratio test would not reject. With few failures it misses more
# often than it claims, so `fit` then sets the **calibrated** interval beside it, and `--interval calibrated` makes
# that the answer. What it is depends on how the test stopped, which `fit` tells from the data and names:
#
# | The test | Its calibrated interval |
# | :-- | :-- |
# | stopped at a failure, or ran until all had failed | the conditional interval, which is exact |
# | had exponential life, or Weibull life of known shape | the chi-square interval |
# | stopped at a time, or anything else | the likelihood ratio with a correction for small samples |
#
# The [validation](validation.py) chapter shows how often each misses. The Wald interval (`--interval wald`), which many
# tools report, is the estimate plus and minus $z$ standard errors on the log scale, and is the least trustworthy.
#
# A requirement is usually one-sided: life must be at least so much. `--side lower` puts all of the risk on that
# side.

# %%
_ = page.answer(lifetest.fit, brief=True, **fans, interval="calibrated", side="lower")

# %% [markdown]
# ## Which distribution?
#
# `--compare` fits them all. Differences in AIC below about 2 mean little.

# %%
every = page.answer(lifetest.fit, **fans, quantile=0.5, compare=True)
near = [each.estimate for each in every.comparison if each.aic < every.comparison[0].aic + 2]
page.figure("compared", "The best four distributions, each on its own paper.", *compared(every))
page.say(f"""{len(near)} distributions fit about equally well, yet put the median anywhere from {number(min(near), 3)} to
    {number(max(near), 3)} hours. The data cannot say, because the median lies beyond them.""")

# %% [markdown]
# ## Inspections
#
# A failure may be known only to lie between two times. These turbine parts (Nelson 1982) were inspected for
# cracks eight times.

# %%
cracks = page.answer(lifetest.fit, brief=True, data=example("turbine_cracks.csv"), failing_by=1000)
answer_figures(page, cracks)

# %% [markdown]
# ## When there is no estimate
#
# Some data have no maximum likelihood estimate. Nothing may have failed, or the one failure may be the last
# time seen. `fit` then says why, and what would help. With a known shape, even a test without failures gives
# a lower bound:
#
# ```python
# import lifetest
#
# data = lifetest.LifeData.from_times([1000], failed=[False], count=[20])
# print(lifetest.fit(data, shape=2, known_shape=True))
# ```
