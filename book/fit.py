# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Analyse life data

# %% [markdown] tags=["book-only"]
# **What do my data say?** Give `lifetest fit` the file as it was saved. It finds the columns, says what it
# read, and [refuses what is ambiguous](reference/data-files.md).

# %% tags=["parameters"]
# None is the default. If none of these is set, the worked example runs.
data = None  # your own life data, read as `fit` reads it
distribution = None  # the life distribution (Weibull, unless given or implied)
shape = None  # the shape, 1/sigma
sigma = None  # the spread of log life (of life itself for normal, sev, logistic, lev)
known_shape = None  # the analysis treats the spread as known
prior = None  # a prior for the analysis, as 'shape between 1.1 and 1.5'; a list
time_unit = None  # the unit of every time, for the wording; nothing is converted
quantile = None  # the life by which this fraction fails (0.1 unless another quantity is chosen)
failing_by = None  # the probability of failing by this time
mean = None  # the mean life
level = None  # the confidence or credibility
side = None  # a one-sided bound on the quantity, in place of its interval
interval = None  # the interval. The calibrated one holds its level with few failures. Unless given, fit uses likelihood, and a plan's advice calibrated. With a prior, wald plans for the posterior mean ± z sd
posterior = None  # a Bayesian analysis even without --prior, with flat priors
compare = None  # also fit the other distributions, side by side
stress = None  # the column of stresses
relation = None  # how stress acts: log life is linear in log stress, 1/kT or stress
temperature = None  # the unit of an Arrhenius stress (celsius unless given)
use_stress = None  # the stress in service
units = None  # the number of units on test
stop_time = None  # stop at this time (Type I)
stop_failures = None  # stop at this failure (Type II; with a stop time, hybrid)
replacement = None  # failed units are replaced at once (exponential life only)
total_time = None  # in place of data, for exponential life: the time on test, summed over all units
total_failures = None  # the failures in that total time
seed = None  # the seed of the random numbers
steps = None  # steps of each Markov chain (as many as needed unless given)
time = None  # the column of times
status = None  # the column that says which units failed
count = None  # the column of unit counts
lower = None  # the column of interval starts
upper = None  # the column of interval ends
failed_value = None  # the status code that means failed
ignore = None  # a column to leave out; a list
decimal = None  # the decimal mark, where the file leaves it in doubt
encoding = None  # the text encoding, where the file does not mark it
sheet = None  # the sheet of a workbook
start = None  # the column of dates on which units entered service
end = None  # the column of dates on which they failed; blank for a survivor
until = None  # the date on which the data end, as in 2024-06-30
dates = None  # the order of a date, where the file leaves it in doubt
layout = None  # a grid of failure times, or when counted failures happened
codes = None  # what each status code means: survived, failed, left or interval
failures = None  # the column of failure times or, beside a time, of numbers failed
survivors = None  # the column of survivors' times or, beside a time, of their numbers
inspected = None  # the column of numbers inspected, beside the numbers failed
entry = None  # the column of ages at which units came under observation
by = None  # the column of groups, to fit each and compare them
mode = None  # the column of failure modes, to fit each and the system that they make

# %% jupyter={"source_hidden": true}
import lifetest
from lifetest.show import Page, answer_figures, example, stated

page = Page()
asked = stated(lifetest.fit, globals())
if not asked:
    page.say("The example is 70 generator fans in service (Nelson 1969), most of them still running.")
answer = page.answer(lifetest.fit, **asked or {"data": example("generator_fan.csv")})
answer_figures(page, answer)
page.record(answer.to_dict())

# %% [markdown]
# ## How to read this
#
# The interval allows for the scatter of the data, given the model named above. It does not allow for that
# model being wrong, which matters most beyond the range of the data. If the distribution suits the data, the
# points of the probability plot lie near its line; the first few always stray.

# %% [markdown] tags=["book-only"]
# [In Python](library.py), `fit` also takes a pandas DataFrame, an array of failure times, or SciPy's `CensoredData`. Next:
# [intervals, distributions and inspections](fit-options.py), [priors and the next test](fit-bayesian.py),
# [accelerated tests](fit-accelerated.py), [groups and failure modes](fit-groups.py), or [delayed entry](fit-entry.py).
