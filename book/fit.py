# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Analyse life data

# %% [markdown] tags=["book-only"]
# **What do my data say?** Give `lifetest fit` the file as it was saved. It finds the columns, says what it
# read, and [refuses what is ambiguous](reference/data-files). The example is 70 generator fans in service
# (Nelson 1969), most of them still running.

# %% tags=["parameters"]
# None is the default. If none of these is set, the worked example runs.
data = None
distribution = None
shape = None
sigma = None
known_shape = None
prior = None
time_unit = None
quantile = None
failing_by = None
mean = None
level = None
side = None
interval = None
posterior = None
compare = None
stress = None
relation = None
temperature = None
use_stress = None
units = None
stop_time = None
stop_failures = None
replacement = None
seed = None
steps = None
time = None
status = None
count = None
lower = None
upper = None
failed_value = None
ignore = None
decimal = None
encoding = None
sheet = None
start = None
end = None
until = None
dates = None
layout = None
codes = None
failures = None
survivors = None
inspected = None
entry = None
by = None
mode = None

# %%
import lifetest
from lifetest.compendium import sections
from lifetest.compendium.page import Page, example, stated
from lifetest.text import number

page = Page()
fans = {"data": example("generator_fan.csv")}
answer = page.answer(lifetest.fit, **stated(lifetest.fit, globals()) or fans)
sections.fit_figures(page, answer, points=not replacement)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# The interval allows for the scatter of the data, given the model named above. It does not allow for that
# model being wrong, which matters most beyond the range of the data. If the distribution suits the data, the
# points of the probability plot lie near its line; the first few always stray.

# %% [markdown] tags=["book-only"]
# ## Which interval?
#
# The default holds every value that a likelihood-ratio test would not reject. With few failures it misses more
# often than it claims, so `fit` then sets the **calibrated** interval beside it, and `--interval calibrated` makes
# that the answer. What it is depends on how the test stopped, which `fit` tells from the data and names:
#
# | The test | Its calibrated interval |
# | --- | --- |
# | stopped at a failure, or ran until all had failed | the conditional interval, which is exact |
# | had exponential life, or Weibull life of known shape | the chi-square interval |
# | stopped at a time, or anything else | the likelihood ratio with a correction for small samples |
#
# The [validation](validation) chapter shows how often each misses. The Wald interval (`--interval wald`), which many
# tools report, is the estimate plus and minus $z$ standard errors on the log scale, and is the least trustworthy.
#
# A requirement is usually one-sided: life must be at least so much. `--side lower` puts all of the risk on that
# side.

# %% tags=["book-only"]
_ = page.answer(lifetest.fit, brief=True, **fans, interval="calibrated", side="lower")

# %% [markdown] tags=["book-only"]
# ## Which distribution?
#
# `--compare` fits them all. Differences in AIC below about 2 mean little.

# %% tags=["book-only"]
compared = page.answer(lifetest.fit, **fans, quantile=0.5, compare=True)
near = [each.estimate for each in compared.comparison if each.aic < compared.comparison[0].aic + 2]
page.figure("compared", "The best four distributions, each on its own paper.", *sections.compared(compared))
page.say(f"""{len(near)} distributions fit about equally well, yet put the median anywhere from {number(min(near), 3)} to
    {number(max(near), 3)} hours. The data cannot say, because the median lies beyond them.""")

# %% [markdown] tags=["book-only"]
# ## Inspections
#
# A failure may be known only to lie between two times. These turbine parts (Nelson 1982) were inspected for
# cracks eight times.

# %% tags=["book-only"]
cracks = page.answer(lifetest.fit, brief=True, data=example("turbine_cracks.csv"), failing_by=1000)
sections.fit_figures(page, cracks)

# %% [markdown] tags=["book-only"]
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
#
# [In Python](library), `fit` also takes a pandas DataFrame, an array of failure times, or SciPy's `CensoredData`. Next:
# [priors and the next test](fit-bayesian), [accelerated tests](fit-accelerated), [groups and failure modes](fit-groups),
# or [delayed entry](fit-entry).
