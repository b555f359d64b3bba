"""An audit's rows and counts in words, for the terminal and for pages."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lifetest.audit import verdicts
from lifetest.audit.claims import Claim
from lifetest.audit.rows import Finding
from lifetest.text import Table, counted, number, percent, printable

WIDTH = 100


class Words(NamedTuple):
    label: str
    one: str
    many: str
    """These two follow a count."""
    meaning: str


OUTCOMES = {
    "agrees": Words("agrees", "agrees", "agree", "The printed value is recomputed, or the statement holds."),
    "error": Words(
        "error",
        "shows an error",
        "show an error",
        "The source's method or result is wrong, and the cause can be shown.",
    ),
    "unexplained": Words(
        "unexplained",
        "is unexplained",
        "are unexplained",
        "The values differ and the cause is not established. It may lie on either side.",
    ),
    "slip": Words(
        "slip",
        "is a slip",
        "are slips",
        "A misprint, or a matter of rounding. The method stands.",
    ),
    "wording": Words(
        "loose wording",
        "is loose wording",
        "are loose wording",
        "The words, taken literally, say more than is true. What is meant stands.",
    ),
    "transcription": Words(
        "transcription",
        "is probably the transcription's",
        "are probably the transcription's",
        "The fault is probably in the copy that was audited, and is not held against the authors.",
    ),
    "remark": Words(
        "our remark",
        "is a remark of ours",
        "are remarks of ours",
        "An observation of ours, on something that the source does not claim.",
    ),
    "not-checkable": Words(
        "not checkable", "cannot be checked", "cannot be checked", "There is nothing to compare with."
    ),
}


def listed(parts: Sequence[str]) -> str:
    return parts[0] if len(parts) == 1 else f"{', '.join(parts[:-1])} and {parts[-1]}"


def tally(outcomes: Mapping[str, int]) -> str:
    """The counts in sentences, with the disagreements told apart."""

    def counts(*names: str) -> list[str]:
        words = ((outcomes[name], OUTCOMES[name]) for name in names if outcomes[name])
        return [f"{count:,} {each.one if count == 1 else each.many}" for count, each in words]

    kinds = [name for name in verdicts.FINDINGS if name != "remark"]
    disagreeing = sum(outcomes[name] for name in kinds)
    checked = outcomes["agrees"] + disagreeing
    sentences = []
    if checked:
        agreeing = counts("agrees") or ["none agrees"]
        sentences += [f"Of {counted(checked, 'claim')} checked, {agreeing[0]} with the recomputation."]
    if disagreeing:
        sentences += [
            f"Of the {disagreeing:,} that {'does' if disagreeing == 1 else 'do'} not, {listed(counts(*kinds))}."
        ]
    if rest := counts("remark", "not-checkable"):
        total = counted(outcomes["remark"] + outcomes["not-checkable"], "further row" if checked else "row")
        sentences += [f"Of {total}, {listed(rest)}."]
    return " ".join(sentences)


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
        return f"off by {number(100 * gap, 2)}%"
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
    if math.isinf(low) or math.isinf(high):
        return f"It holds if this is at most {last}." if math.isinf(low) else f"It holds if this is at least {first}."
    return f"It holds if this is between {first} and {last}."


def sentence(text: str) -> str:
    """A phrase as a sentence. A first word that may be a symbol, such as `a` or `β`, keeps its case."""
    text = text.strip()
    first = text.split(" ")[0].rstrip(",:;")
    if first.isascii() and first.replace("'", "").replace("-", "").isalpha() and len(first) > 1 and first != "cv":
        text = text[0].upper() + text[1:]
    return text if not text or text.rstrip("”’'\")")[-1:] in (".", "?", "!") else text + "."


def surprise(finding: Finding) -> str:
    claim = finding.claim
    record = " by ".join(filter(None, (claim.known, claim.by))) or "agreement"
    return (
        f"{claim.id}: printed {claim.printed}, computed {finding.shown or 'nothing'}; "
        f"the verdict is {finding.verdict}, where {record} is on record."
    )


def paragraph(finding: Finding, same: Sequence[Finding]) -> str:
    """A finding that matters, for the terminal."""
    claim = finding.claim
    parts = [f"{claim.where}: printed {claim.printed}".lstrip(": ")]
    if finding.computed is not None:
        parts += [f"We get: {result(finding)}" + (f" ({claim.what})" if claim.what else "")]
    parts += [f"Also {each.claim.id}: printed {each.claim.printed}, we get {result(each)}" for each in same]
    parts += [f"Inferred by us: {claim.inferred}"] if claim.inferred else []
    parts += [f"Why: {finding.cause}"] if finding.cause else []
    parts += [f"Effect: {claim.effect}"] if claim.effect and finding.announced else []
    heading = _wrapped(f"{claim.name} [{OUTCOMES[finding.outcome].label}: {claim.id}]", 2)
    return "\n".join([heading, *(_wrapped(part, 4) for part in parts)])


def lines(title: str, findings: Sequence[Finding], causes: bool = False) -> str:
    """Rows for the terminal, a line each. With `causes` each has its verdict, and under it any cause."""
    rows = []
    for each in findings:
        label = OUTCOMES[each.outcome].label if each.finding else ""
        judged = ", ".join(filter(None, [each.verdict, label])) if causes else label
        printed = textwrap.shorten(each.claim.printed, 30, placeholder="…") or each.claim.printed[:29]
        rows.append([printable(" ".join(cell.split())) for cell in (each.claim.id, printed, result(each), judged)])
    header = ("Claim", "Printed", "We get", "Verdict" if causes else "Finding")
    head, *body = str(Table("", header, rows)).split("\n")
    text = [title, head]
    for each, line in zip(findings, body, strict=True):
        text += [line, _wrapped(each.cause, 6)] if causes and each.cause else [line]
    return "\n".join(text)


def _wrapped(text: str, indent: int) -> str:
    return printable(textwrap.fill(text, WIDTH, initial_indent=" " * indent, subsequent_indent=" " * (indent + 2)))
