# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The audit
#
# Every result that the five sources print is recomputed here, by the same code that answers your own
# questions. The sources were available as text transcriptions, some of a preprint or report. A fault may
# therefore belong to the transcription and not to the authors.

# %%
from collections import Counter

from lifetest.audit import audit
from lifetest.audit.verdicts import VERDICTS
from lifetest.compendium.page import Page
from lifetest.compendium.sections import findings_table
from lifetest.errors import BuildError
from lifetest.sources import STUDIES

page, found = Page(), audit()
if found.surprises:
    raise BuildError("\n".join(["A verdict changed unannounced.", *found.surprises]))
tally = Counter((each.claim.source, each.verdict) for each in found.findings)
page.say(
    f"Of {len(found.findings)} claims, **{found.counts['differs']} differ** from the recomputation, and "
    f"{found.counts['last-digit']} are one off in the last digit."
)
page.table(
    "counts",
    "Verdicts by source.",
    ["Source", *(verdict.replace("-", " ").capitalize() for verdict in VERDICTS)],
    [[study.citation, *(tally[name, verdict] for verdict in VERDICTS)] for name, study in STUDIES.items()]
    + [["All", *found.counts.values()]],
    links={(i, 0): f"{name}.html" for i, name in enumerate(STUDIES)},
)
page.record(found.to_dict())

# %% [markdown]
# ## Findings
#
# In each row the source links to its chapter, and the computed value to the code that produced it.


# %%
def having(*verdicts):
    return [each for each in found.findings if each.verdict in verdicts]


findings_table(page, "differs", "Claims that differ.", having("differs"), linked=True)
findings_table(page, "last-digit", "Claims that are one off in the last digit.", having("last-digit"), linked=True)

# %% [markdown]
# ## How a verdict is reached
#
# No verdict is typed in. A printed value is kept as a string, and its digits set the tolerance.
#
# | Verdict | When |
# | --- | --- |
# | reproduced | The computed value rounds to the printed digits, or the statement holds |
# | within-simulation-error | It is within three standard errors of doing so. The errors of the source's run and of ours are combined |
# | last-digit | It rounds to one unit away in the last place |
# | differs | Anything else |
# | not-checkable | There is nothing to compare with |
#
# A statement such as “almost identical” is checked as a number against a range. That range is our reading, and each row shows it. Square brackets mark our paraphrase. A formula is evaluated as printed, and its relative gap from the engine must be under
# a millionth.
#
# No figure survives in the transcriptions, so none can be compared with its original. They are [rebuilt from
# captions and prose](exhibits), and what the prose says of them is checked.
#
# Each known disagreement is on record with its size and its cause. If any verdict or size departs from the record, the audit and
# the build fail. To run it without the notebooks (add `--json` or `--csv` for a file):
#
# ```sh
# lifetest audit
# ```
#
# You can also [audit your own list of printed values](reference/stored-files).
#
# ## Everything else

# %%
findings_table(page, "agree", "Claims that agree.", having("reproduced", "within-simulation-error"), linked=True)
findings_table(page, "not-checkable", "Claims that cannot be checked.", having("not-checkable"), linked=True)
