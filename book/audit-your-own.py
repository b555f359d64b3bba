# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["teaching"]
# # Audit a report of your own
#
# A supplier sends you a test plan, and you are asked to sign it. Are its numbers right? This chapter checks such a
# plan with the machinery of [the book's own audit](audit.py), and ends with a page that you could send back.
#
# The plan is invented. It concerns a spring whose life, in thousands of cycles, is thought to be Weibull with a
# shape of 2, with 10% failing by 40. It says three things that can be checked:
#
# > Page 1. We shall test **45** springs until 50 thousand cycles, to estimate the B10 life within a factor of 1.5
# > with 95% confidence. The test **will almost certainly reach this precision**.
# >
# > Page 2. For acceptance, **22** springs must all survive 20 thousand cycles. This shows a reliability of 90%
# > with 95% confidence.
#
# ## The first claim
#
# A *claim* joins something that was printed to the calculation that should give it. You write down where it is and
# what was `printed`. Then you name the `command` that answers the same question, its `parameters`, and the `key` of
# the result to compare with. The parameters are the command's flags, and the keys are those that it prints with
# `--json`.

# %%
claims = """
format: 1
source: the spring test plan
claims:
  - id: units
    title: Units for the estimation test
    where: page 1
    printed: "45"
    what: the fewest springs that give a factor of 1.5 by the large-sample formula
    command: plan
    parameters: {shape: 2, point: "40:0.1", stop_time: 50, precision: 1.5}
    key: units
    inferred: The plan names no method, so we take the large-sample formula.
"""

# %% [markdown]
# The `title` and `what` are for the person who will read your audit. So is `inferred`. A report seldom states every
# input, and if a guess of yours is behind a verdict, its author should be told.
#
# You would save this text as a file, and run `lifetest audit --claims` on it. Here a small function saves and reads it,
# and `audit` does the rest from Python.

# %%
from pathlib import Path
from tempfile import TemporaryDirectory

from lifetest.show import DATA, Page, audit, data_uri, findings, read_claims


def saved(text):
    with TemporaryDirectory() as folder:
        file = Path(folder, "claims.yml")
        file.write_text(text, encoding="utf-8")
        return read_claims(file)


row = audit(saved(claims))["units"]
print(row.claim.printed, row.computed, row.verdict)

# %% [markdown]
# You gave no tolerance, because the printed digits set it. A printed 1.5 stands for anything from 1.45 to 1.55, and
# 1.50 for anything from 1.495 to 1.505. So copy a number exactly as it stands, with any zeros at its end.
#
# ## A statement
#
# “Almost certainly” is not a number. To check it, choose a result that measures it, and the range of that result in
# which the statement `holds`. The range is your reading of the words, so choose it before you see the result, choose
# it generously, and say in `reading` what you chose.

# %%
claims += """\
  - id: sure
    title: How sure the precision is
    where: page 1
    printed: will almost certainly reach this precision
    what: the share of simulated tests of 45 springs that reach a factor of 1.5
    command: plan
    parameters: {shape: 2, point: "40:0.1", stop_time: 50, precision: 1.5,
      units: 45, interval: wald}
    key: probability_met
    unit: "%"
    holds: [0.9, 1]
    reading: We read “almost certainly” as at least nine times in ten.
    inferred: The plan names no kind of interval, so we take Wald's, as the formula does.
"""
for seed in (1, 2, 3):
    row = audit(saved(claims)[-1:], seed=seed)["sure"]
    print(f"seed {seed}: {row.shown}, {row.verdict}")

# %% [markdown]
# This result is simulated, so it comes with a standard error, and the verdict allows for three of them. A verdict
# that changed with the seed would be no ground for a complaint. This one does not change.
#
# A disagreement that nobody has looked into counts as *unexplained*, and makes the command exit with status 1. When
# you understand it, put it on record. `known` is the verdict that you expect, `cause` says why, and `finding` says
# what it amounts to: an `error`, a `slip` such as a misprint, loose `wording`, or a fault of the `transcription` that
# you worked from. A finding that matters gets a `weight` from 1 to 9, and an `effect` that says what it changes.

# %%
claims += """\
    known: differs
    finding: error
    weight: 5
    cause: The formula gives the precision of a typical test, so about half of all
      tests do worse.
    effect: To be that sure of the precision, the test needs more springs.
"""

# %% [markdown]
# The record does not set the verdict, which is always computed. If the two part, the audit fails.
#
# ## Finding a cause
#
# The third claim is a [demonstration test](demonstrate.py). If each spring survives with probability 0.9, then all of
# $n$ survive with probability $0.9^n$, and 95% confidence needs that to be at most 0.05. For 22 springs it is not.
# What might the author have done? Write down each guess as a *variant*, which changes some parameters and is judged
# against the same printed number.

# %%
claims += """\
  - id: acceptance
    title: Springs for the acceptance test
    where: page 2
    printed: "22"
    what: the fewest springs that must all survive to show 90% reliability with
      95% confidence
    command: demonstrate
    parameters: {reliability: 0.9, at_time: 20, stop_time: 20, level: 0.95}
    key: units
    variants:
      - {what: with 90% confidence, parameters: {level: 0.9}}
      - {what: with one failure allowed, parameters: {allowed_failures: 1}}
"""
row = audit(saved(claims)[-1:])["acceptance"]
print(f"as stated: {row.shown}, {row.verdict}")
for variant in row.variants:
    print(f"{variant.claim.what}: {variant.shown}, {variant.verdict}")

# %% [markdown]
# One variant gives the printed number. That does not prove what the author did, so the fair words are “consistent
# with”. In the record, `by` pins the size of the disagreement, as computed less printed. A key in braces quotes a
# result, so that you need not type it in.

# %%
claims += """\
    known: differs
    by: "7"
    finding: error
    weight: 9
    cause: The printed number is consistent with a confidence of 90%, where the
      plan promises 95%.
    effect: The test needs {units} springs to show what the plan says that it shows.
"""
found = audit(saved(claims))
assert not found.surprises
print(found.text())

# %% [markdown]
# ## The page
#
# The finished claims are in the project, as `data/claims/spring-plan.yml`. This command writes their audit as one
# page, which needs no other file and no network:
#
# ```sh
# lifetest audit --claims data/claims/spring-plan.yml --report spring-plan.html
# ```
#
# The page begins as follows. Each finding gives the command that recomputes it, so the author need not take your
# word for anything.

# %% jupyter={"source_hidden": true} tags=["remove-input"]
assert read_claims(DATA / "claims" / "spring-plan.yml") == saved(claims)
page = Page()
findings.overview(page, found)
findings.weighty(page, found, in_book=False)
findings.agreements(page, found, in_book=False)
whole = data_uri("text/html;charset=utf-8", findings.report(found))
page.html(f'<p><a download="spring-plan.html" href="{whole}">Download the whole page.</a></p>')
page.record(found.to_dict())

# %% [markdown]
# ## Before you send it
#
# A false accusation costs more than a missed slip. Read each disagreement as its author would.
#
# - **Are the inputs theirs?** A different distribution, level or kind of interval is the usual cause of a
#   difference. Try each as a variant, and mark what you had to infer.
# - **Which copy did you read?** A draft or a scan may have faults that the final report has not. Say what you read
#   in `about`, beside `source`, and the page will show it.
# - **Were the inputs rounded?** A shape printed as 2.0 may have been 1.95 or 2.05. Try both ends.
# - **Was their number simulated?** Give the size of their simulation as `source_tests`, and its error counts too.
# - **Did they say it?** If you object to something that the report does not claim, file it as a `remark`, which
#   gets no verdict and is not counted against them.
#
# A report that analyses data is audited in the same way, with `command: fit` and the file as the parameter `data`.
# The [reference](reference/stored-files.md) lists every entry that a claim can have.
#
# **Exercise 1.** Page 3 of the plan says that the estimation test is expected to give “4.5 failures”. Check it,
# and find a variant that explains it.

# %% jupyter={"outputs_hidden": true, "source_hidden": true} tags=["solution"]
added = saved("""
- id: failures
  printed: "4.5"
  command: plan
  parameters: {shape: 2, point: "40:0.1", stop_time: 50, units: 45}
  key: failures
  variants:
    - {what: stopping at 40, parameters: {stop_time: 40}}
""")
row = audit(added)["failures"]
page.say(f"""We get {row.shown} failures. Stopping at 40 gives {row.variants[0].shown}, so the printed number is
    consistent with taking the 10% that fail by 40 for the share that fails by the end of the test.""")
