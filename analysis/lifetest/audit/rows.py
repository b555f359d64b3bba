"""One row of an audit: a claim, what was computed for it, and the verdict."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from lifetest.audit import verdicts
from lifetest.audit.claims import Claim
from lifetest.audit.results import Computed, Results, code_behind
from lifetest.numerics import Range
from lifetest.parameters import Function
from lifetest.text import number, with_error

COLUMNS = (
    "id",
    "source",
    "where",
    "what",
    "printed",
    "computed",
    "se",
    "verdict",
    "cause",
    "announced",
    "finding",
    "code",
)


@dataclass(frozen=True)
class Finding:
    claim: Claim
    """With the values that its text quotes filled in."""
    computed: float | None
    se: float | None
    verdict: str
    variants: tuple["Finding", ...] = ()
    """The same printed value against other ways to compute it, each described by its claim's `what`."""
    allowed: Range | None = None
    """The range that the rounding of the printed inputs allows."""
    error: float = 0.0
    """The standard error by which it is judged: ours, combined with that of the source's simulation."""

    @property
    def agrees(self) -> bool:
        return self.verdict in verdicts.AGREEING

    @property
    def disagrees(self) -> bool:
        return self.verdict in verdicts.DISAGREEING

    @property
    def announced(self) -> bool:
        """Whether this is on record: agreement; or the disagreement that is `known`, and of the size given."""
        claim = self.claim
        if claim.by and (claim.known or claim.finding) and self.computed is not None:
            printed = verdicts.parse(claim.printed, claim.decimal)[0] if claim.is_number else 0
            error = math.sqrt(2) * (self.se or 0)  # the size on record came from a run like this one
            size = verdicts.of_number(*verdicts.parse(claim.by), self.computed - printed, error)
            if size not in verdicts.AGREEING:
                return False
        return self.verdict == claim.known if claim.known else not self.disagrees

    @property
    def finding(self) -> str | None:
        """What a disagreement amounts to. The record's explanation is not lent to one that departs from the record."""
        if self.disagrees:
            return (self.claim.finding if self.announced else None) or "unexplained"
        return "remark" if self.claim.finding == "remark" else None

    @property
    def outcome(self) -> str:
        """One of `verdicts.OUTCOMES`."""
        return self.finding or ("agrees" if self.agrees else "not-checkable")

    @property
    def cause(self) -> str | None:
        if self.announced and self.claim.cause:
            return self.claim.cause
        return "unknown" if self.disagrees else None

    @property
    def shown(self) -> str:
        """The computed value; against a printed number, with two digits more than were printed."""
        if self.computed is None:
            return ""
        claim = self.claim
        is_percent = claim.printed.endswith("%") or (claim.unit == "%" and not claim.is_number)
        value, sign = (100 * self.computed, "%") if is_percent else (self.computed, "")
        if self.se:
            return with_error((value, 100 * self.se if is_percent else self.se), sign)
        if not claim.is_number:
            return ("0" if abs(value) < 1e-9 else number(value, 3)) + sign
        digits = min(max(sum(map(str.isdigit, claim.printed)) + 2, 4), 15)
        if f"{value:#.{digits}g}".endswith("50"):  # one more shows which way it rounds
            digits += 1
        return f"{value:.{digits}g}{sign}"

    @property
    def code(self) -> str | None:
        """The full name of the function behind the computed value."""
        if (function := code_behind(self.claim)) is None:
            return None
        return f"{'lifetest' if self.claim.command else function.__module__}.{function.__qualname__}"

    def row(self) -> dict[str, object]:
        return {name: getattr(self if hasattr(self, name) else self.claim, name) for name in COLUMNS}


def grouped(findings: Iterable[Finding], by: Callable[[Finding], str]) -> dict[str, list[Finding]]:
    groups = defaultdict(list)
    for each in findings:
        groups[by(each)].append(each)
    return groups


def recompute(claim: Claim, results: Results) -> Finding:
    computed = results.look_up(claim, claim.key) if claim.key else None
    allowed = None
    if claim.rounding:
        low, high = sorted(results.look_up(claim, claim.rounding, end).value for end in "01")
        allowed = (low, high)

    variants = tuple(
        judge(replace(each, what=results.quoted(claim, each.what)), results.look_up(each, str(each.key)))
        for each in claim.variants
    )
    texts = ("title", "what", "reading", "cause", "effect", "inferred")
    quoted = {name: results.quoted(claim, text) for name in texts if (text := getattr(claim, name))}
    copy: Function[Claim] = replace
    filled = copy(claim, parameters=results.seeded(claim) if claim.command else {}, **quoted)
    return replace(judge(filled, computed, allowed), variants=variants)


def judge(claim: Claim, computed: Computed | None, allowed: Range | None = None) -> Finding:
    if computed is None:
        return Finding(claim, None, None, "not-checkable")
    value, se, tests = computed
    error = verdicts.combined_error(se, tests, claim.source_tests)
    if claim.finding == "remark":
        verdict = "not-checkable"
    elif claim.holds:
        verdict = verdicts.of_statement(*claim.holds, value, error)
    else:
        printed, unit = verdicts.parse(claim.printed, claim.decimal)
        verdict = verdicts.of_number(printed, unit, value, error)
        if allowed and allowed[0] - unit / 2 <= printed <= allowed[1] + unit / 2:
            verdict = "reproduced"
    return Finding(claim, value, se, verdict, allowed=allowed, error=error)
