# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The audit
#
# Every result that the five sources print is recomputed here, and each number was reached twice. A
# [small package](reference/code.md) follows each source's own equations, and a test has the general library, which shares
# none of those calculations, confirm what it finds. We worked from text transcriptions, some of a preprint or a report, so a fault may belong to the
# transcription and not to the authors. The counts keep the two apart.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
from lifetest.show import Page, findings, published_audit

page, found = Page(), published_audit()
assert not found.surprises, "\n".join(["A verdict changed unannounced.", *found.surprises])
findings.overview(page, found)
page.record(found.to_dict())

# %% [markdown]
# ## The findings that matter
#
# These are the ones to know of before you use a source's method, in order of weight. A simulated value is
# given with its standard error, after the sign $\pm$.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
findings.weighty(page, found)

# %% [markdown]
# ## Other disagreements and remarks
#
# They are listed so that a reader who works through a source, and meets one of them, need not doubt their own
# arithmetic.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
findings.others(page, found)

# %% [markdown]
# ## What agrees, and what cannot be checked
#
# Each source's tables are set out cell by cell. A cell with a mark leads to its finding above, and any other
# cell agrees. Our value under it leads to the code. No figure survives in the transcriptions, so none can be compared with its original. The figures
# are [rebuilt from captions and prose](exhibits.md), and what the prose says of them is checked.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
findings.agreements(page, found)

# %% [markdown]
# ## Every number accounted for
#
# An audit could look thorough by checking only what is easy. So each source has a ledger, which goes through it
# number by number and says why any that is not audited is not.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
findings.ledger(page, found)

# %% [markdown]
# ## How verdicts and findings are reached

# %% jupyter={"source_hidden": true} tags=["remove-input"]
findings.method(page)

# %% [markdown]
# The project's tests guard the audit itself. If any verdict or size departs from the record, the book is not
# built. Each statement and formula that passes has a counter-case: a test makes it false in the code that the audit
# runs, and the verdict must turn. And the verdicts that rest on simulation must hold with other random numbers.
#
# ## Run it yourself
#
# The first command gives the counts and the findings. The second lists every row of one source, with other
# random numbers. Add `--json` or `--csv` for a file.
#
# ```sh
# lifetest audit
# lifetest audit draper-guttman --all --seed 2
# ```
#
# The same machinery will [audit a report of your own](audit-your-own.py), and write a page like this one.
