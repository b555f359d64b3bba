"""An audit's rows and counts in words, for the terminal and for pages."""

import math
import re
import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from lifetest.audit import verdicts
from lifetest.audit.claims import Claim
from lifetest.audit.rows import Finding
from lifetest.text import counted, number, percent, printable

WIDTH, ROW_WIDTH = 80, 100
"""The columns of a paragraph in the terminal, and of a row, which starts with a long id."""


class Words(NamedTuple):
    """How an outcome is spoken of."""

    label: str
    heading: str
    one: str
    many: str
    meaning: str

    def after(self, count: int) -> str:
        return self.one if count == 1 else self.many


OUTCOMES = {
    "agrees": Words(
        label="agrees",
        heading="Agreements",
        one="agrees",
        many="agree",
        meaning="The printed value is recomputed, or the statement holds.",
    ),
    "error": Words(
        label="error",
        heading="Errors",
        one="shows an error in the source",
        many="show an error in the source",
        meaning="A method or a result, used as printed, gives a materially wrong answer, and the cause can be shown.",
    ),
    "unexplained": Words(
        label="unexplained",
        heading="Unexplained differences",
        one="is unexplained",
        many="are unexplained",
        meaning="The values differ, and the cause is not established. It may lie on either side.",
    ),
    "slip": Words(
        label="slip",
        heading="Slips",
        one="is a slip",
        many="are slips",
        meaning="A misprint, or a matter of rounding. The method stands.",
    ),
    "wording": Words(
        label="loose wording",
        heading="Loose wording",
        one="is loose wording",
        many="are loose wording",
        meaning="Taken literally, the words say more than is true. What they mean stands.",
    ),
    "transcription": Words(
        label="transcription",
        heading="Put down to the transcription",
        one="is put down to the transcription",
        many="are put down to the transcription",
        meaning="The fault may well lie in the copy that we worked from, so it is not held against the authors.",
    ),
    "remark": Words(
        label="our remark",
        heading="Our remarks",
        one="is a remark of ours",
        many="are remarks of ours",
        meaning="An observation of ours, on something that the source does not claim.",
    ),
    "not-checkable": Words(
        label="not checkable",
        heading="Not checkable",
        one="cannot be checked",
        many="cannot be checked",
        meaning="There is nothing to compare with.",
    ),
}
VERDICTS = {
    "reproduced": "The computed value rounds to the printed digits, or the statement holds. Where the inputs are "
    "themselves printed rounded, any value that their rounding allows counts.",
    "within-simulation-error": f"It is within {verdicts.ERRORS:g} standard errors of that. The error of the source's "
    "simulation is combined with that of ours, if its size is known.",
    "last-digit": "It rounds to one unit away in the last place.",
    "differs": "Anything else.",
    "not-checkable": "There is nothing to compare with, or the row is a remark.",
}


def listed(parts: Sequence[str]) -> str:
    return parts[0] if len(parts) == 1 else f"{', '.join(parts[:-1])} and {parts[-1]}"


def tally(findings: Sequence[Finding]) -> str:
    """The counts in sentences. Every count in an audit is one of claims, by their outcome."""
    outcomes = Counter(each.outcome for each in findings)

    def counts(*names: str) -> list[str]:
        return [f"{outcomes[name]:,} {OUTCOMES[name].after(outcomes[name])}" for name in names if outcomes[name]]

    kinds = [name for name in verdicts.FINDINGS if name != "remark"]
    disagreeing = sum(outcomes[name] for name in kinds)
    checked = outcomes["agrees"] + disagreeing
    sentences = []
    if checked:
        (agreeing,) = counts("agrees") or ["none agrees"]
        sentences += [f"Of {counted(checked, 'claim')} checked, {agreeing} with the recomputation."]
    if disagreeing == 1:
        sentences += [f"The one that does not {counts(*kinds)[0].removeprefix('1 ')}."]
    elif disagreeing:
        sentences += [f"Of the {disagreeing:,} that do not, {listed(counts(*kinds))}."]
    if last_digit := sum(each.verdict == "last-digit" for each in findings):
        sentences += [f"In {last_digit:,} of these the difference is only one in the last digit."]
    rest = [counted(outcomes["remark"], "remark") + " of our own"] if outcomes["remark"] else []
    if outcomes["not-checkable"]:
        rest += [counted(outcomes["not-checkable"], "claim") + " that cannot be checked"]
    if rest:
        sentences += [f"The audit {'also ' if checked else ''}lists {listed(rest)}."]
    return " ".join(sentences)


def brief_tally(outcomes: Mapping[str, int]) -> str:
    """The counts in a few words: `24 agree, 2 slips, 1 transcription`."""
    parts = []
    for name, words in OUTCOMES.items():
        count = outcomes[name]
        if count and name in ("error", "slip", "remark"):
            parts += [counted(count, name)]
        elif count:
            parts += [f"{count:,} {words.after(count) if name == 'agrees' else words.label}"]
    return ", ".join(parts)


def others_heading(after_weighty: bool) -> str:
    return "Other disagreements and remarks" if after_weighty else "Disagreements and remarks"


def verdict(finding: Finding) -> str:
    return "one off in the last digit" if finding.verdict == "last-digit" else finding.verdict.replace("-", " ")


def result(finding: Finding) -> str:
    """What was computed, in a few words: a number with its unit, or how far a formula is from the right value."""
    claim, gap = finding.claim, finding.computed
    if gap is None:
        return ""
    if not claim.is_formula:
        return f"{finding.shown} {claim.unit}" if claim.unit not in ("", "%") else finding.shown
    if claim.holds and gap <= claim.holds[1]:
        return "the right value"
    if gap < 9:
        return f"off by {number(100 * gap, 3 if 0.99 < gap < 1 else 2)}%"
    power = math.log10(1 + gap)
    return f"off by a factor of {number(1 + gap, 2)}" if power < 6 else f"off by {power:.0f} orders of magnitude"


def reading(claim: Claim) -> str:
    """When a statement is taken to hold."""
    if claim.reading or not claim.holds or claim.is_formula or claim.finding == "remark":
        return claim.reading
    low, high = claim.holds
    first, last = (percent(end) if claim.unit == "%" and end > 0 else f"{end:g}" for end in claim.holds)
    if low == high:
        return f"It holds if this is {first}."
    if math.isinf(low):
        return f"It holds if this is at most {last}."
    if math.isinf(high):
        return f"It holds if this is at least {first}."
    return f"It holds if this is between {first} and {last}."


def allowance(finding: Finding) -> str:
    """What is allowed for beyond the printed digits: the rounding of the inputs, and the source's own simulation."""
    claim, sentences = finding.claim, []
    if finding.allowed:
        low, high = (replace(finding, computed=end, se=None).shown for end in finding.allowed)
        sentences += [f"The rounding of the printed inputs allows anything from {low} to {high}."]
    if claim.source_tests and finding.se and finding.error > finding.se:
        error = f"{number(100 * finding.error, 2)}%" if finding.shown.endswith("%") else number(finding.error, 2)
        sentences += [f"With the source's run of {claim.source_tests:,} tests, the two errors combine to {error}."]
    return " ".join(sentences)


def capitalized(text: str) -> str:
    """A first word that may be a symbol, such as `b`, `cv` or `β`, keeps its case."""
    is_word = re.match(r"(?!cv\b)([a-z]{2,}\b|a (?!for |at |in |of |from )[a-z]{2})", text)
    return text[0].upper() + text[1:] if is_word else text


def sentence(phrase: str) -> str:
    text = capitalized(phrase.strip())
    return text if text.rstrip("”’'\")").endswith((".", "?", "!")) else text + "."


def record(claim: Claim) -> str:
    return " by ".join(filter(None, (claim.known or claim.finding, claim.by))) or "agreement"


def surprise(finding: Finding) -> str:
    claim = finding.claim
    return (
        f"{claim.id}: printed {claim.printed}, computed {finding.shown or 'nothing'}; "
        f"the verdict is {finding.verdict}, where {record(claim)} is on record."
    )


def in_brief(finding: Finding) -> str:
    """A finding that matters, for the terminal: what it is, and what it comes to."""
    claim = finding.claim
    title = f"{OUTCOMES[finding.outcome].label.capitalize()}: {capitalized(claim.name)} ({claim.id})"
    effect = claim.effect if finding.announced else ""
    return "\n".join([wrapped(title, 2, ROW_WIDTH), wrapped(effect or capitalized(gist(finding)), 4, ROW_WIDTH)])


def gist(finding: Finding) -> str:
    """A number with ours beside it. A statement or a formula would not fit on a line, so it goes by its name."""
    claim = finding.claim
    if claim.is_number:
        return f"printed {claim.printed}, we get {result(finding)}"
    return capitalized(claim.title or claim.what or claim.paraphrase or claim.printed)


def lines(title: str, findings: Sequence[Finding]) -> str:
    """Rows for the terminal, a line each, under what they amount to."""
    text = [title]
    for outcome, rows in groupby(findings, lambda each: each.outcome):
        text += [wrapped(OUTCOMES[outcome].heading, 2)]
        text += [wrapped(f"{each.claim.id}: {gist(each)}", 4, ROW_WIDTH) for each in rows]
    return "\n".join(text)


def in_full(finding: Finding) -> str:
    """A row for the terminal with its verdict, and under it any cause and variants."""
    claim = finding.claim
    judged = finding.verdict + (f", {OUTCOMES[finding.outcome].label}" if finding.finding else "")
    ours = f". We get: {result(finding)}" if claim.key and not claim.is_number else ""
    below = [f"Why: {finding.cause}"] if finding.cause else []
    below += [f"Variant, {each.claim.what}: {result(each)} ({verdict(each)})" for each in finding.variants]
    row = wrapped(f"{claim.id} ({judged}): {gist(finding)}{ours}", 2, ROW_WIDTH)
    return "\n".join([row, *(wrapped(each, 4) for each in below)])


def wrapped(text: str, indent: int = 0, width: int = WIDTH) -> str:
    """A paragraph for the terminal. If it is indented, its later lines hang."""
    first, later = " " * indent, " " * (indent + 2 if indent else 0)
    return printable(textwrap.fill(text, width, initial_indent=first, subsequent_indent=later, break_on_hyphens=False))
