"""Recompute claims, and give each its verdict."""

import math
import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from lifetest import progress
from lifetest.answers import COMMANDS
from lifetest.answers.result import FORMAT, plain
from lifetest.audit import verdicts
from lifetest.audit.claims import Claim, published_claims
from lifetest.errors import InputError, suggest
from lifetest.files import csv_text
from lifetest.sources import STUDIES
from lifetest.sources.study import Study
from lifetest.text import Table, number, printable, with_error

COLUMNS = ("id", "source", "where", "what", "printed", "computed", "se", "verdict", "cause", "announced")


@dataclass(frozen=True)
class Finding:
    claim: Claim
    computed: float | None
    se: float | None
    verdict: str

    @property
    def announced(self) -> bool:
        """Whether this is on record: agreement; or the disagreement that is `known`, and of the size given."""
        claim = self.claim
        if claim.known and claim.by and self.computed is not None:
            gap = self.computed - (0 if claim.holds else verdicts.parse(claim.printed, claim.decimal)[0])
            if verdicts.of_number(*verdicts.parse(claim.by), gap, self.se or 0) not in verdicts.AGREEING:
                return False
        return self.verdict == claim.known if claim.known else not self.disagrees

    @property
    def disagrees(self) -> bool:
        return self.verdict in ("last-digit", "differs")

    @property
    def cause(self) -> str | None:
        return self.claim.cause if self.announced and self.claim.cause else "unknown" if self.disagrees else None

    @property
    def shown(self) -> str:
        """The computed value, with two digits more than were printed."""
        if self.computed is None:
            return ""
        scale, unit = (100, "%") if self.claim.printed.endswith("%") else (1, "")
        if self.se:
            return with_error((scale * self.computed, scale * self.se), unit)
        if self.claim.holds:
            return "0" if abs(self.computed) < 1e-9 else number(self.computed, 3)
        digits = min(max(sum(map(str.isdigit, self.claim.printed)) + 2, 4), 15)
        digits += f"{scale * self.computed:#.{digits}g}".endswith("50")  # which way would that round?
        return f"{scale * self.computed:.{digits}g}{unit}"

    def row(self) -> dict[str, Any]:
        return {name: getattr(self if hasattr(self, name) else self.claim, name) for name in COLUMNS}


@dataclass(frozen=True)
class Audit:
    findings: tuple[Finding, ...]

    def __getitem__(self, id: str) -> Finding:
        return {each.claim.id: each for each in self.findings}[id]

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(each.verdict for each in self.findings)
        return {verdict: counts[verdict] for verdict in verdicts.VERDICTS}

    @property
    def surprises(self) -> list[str]:
        return [
            f"{each.claim.id}: printed {each.claim.printed}, computed {each.shown or 'nothing'}; the verdict is "
            f"{each.verdict}, where {' by '.join(filter(None, (each.claim.known, each.claim.by))) or 'agreement'} "
            "is on record."
            for each in self.findings
            if not each.announced
        ]

    def to_dict(self) -> dict[str, Any]:
        claims = [each.row() for each in self.findings]
        return plain({"format": FORMAT, "counts": self.counts, "claims": claims, "warnings": self.surprises})

    def to_csv(self) -> str:
        return csv_text(COLUMNS, [list(each.row().values()) for each in self.findings])

    def __str__(self) -> str:
        ordered = sorted(self.findings, key=lambda each: not each.disagrees)
        rows = [
            (f.claim.id, textwrap.shorten(f.claim.printed, 34, placeholder="…"), f.shown, f.verdict) for f in ordered
        ]
        causes = [
            textwrap.fill(f"{f.claim.id}: {f.cause}", 100, initial_indent="  ", subsequent_indent="    ")
            for f in ordered
            if f.disagrees
        ]
        counts = ", ".join(f"{count} {verdict}" for verdict, count in self.counts.items())
        parts = [
            str(Table("", ("Claim", "Printed", "Computed", "Verdict"), rows)),
            "\n".join(["Causes", *causes] if causes else []),
        ]
        return printable("\n\n".join(filter(None, [*parts, f"{len(rows)} claims: {counts}"])))


def audit(claims: Iterable[Claim] | None = None, study: Study | None = None) -> Audit:
    """Audit some claims, or all that the sources print. A `study` that is at hand is not computed again."""
    claims = [claim for source in STUDIES for claim in published_claims(source)] if claims is None else list(claims)
    computed: dict[str, Any] = {study.name: study} if study else {}
    findings = []
    for claim in claims:
        progress.report(f"auditing {claim.id}")
        name = f"{claim.command} {claim.parameters}" if claim.command else claim.source
        try:
            if claim.key and name not in computed:
                computed[name] = (
                    COMMANDS[claim.command](**claim.parameters).to_dict() if claim.command else STUDIES[name]()
                )
            findings.append(_judge(claim, computed.get(name)))
        except InputError as error:
            raise InputError(f"Claim {claim.id}: {error}") from None
    return Audit(tuple(findings))


def _judge(claim: Claim, results: Any) -> Finding:
    if claim.key is None:
        return Finding(claim, None, None, "not-checkable")
    value, se, tests = _look_up(results, claim.key)
    if value is None or math.isnan(value):
        raise InputError(f"The result has no value for {claim.key!r} with these parameters. Choose another key.")
    error = verdicts.combined_error(se, tests, claim.source_tests)
    if claim.holds:
        return Finding(claim, value, se, verdicts.of_statement(*claim.holds, value, error))
    return Finding(claim, value, se, verdicts.of_number(*verdicts.parse(claim.printed, claim.decimal), value, error))


def _look_up(results: Any, key: str) -> tuple[float | None, float | None, float | None]:
    """The value at a path such as `levels.0.units` (or with slashes), its standard error, and its number of tests."""
    *path, last = key.split("/" if "/" in key else ".")
    parent = value = results
    for name in (*path, last):
        parent = value
        if isinstance(parent, Study):
            parent = (
                {name: plain(getattr(parent, name))}
                if name in parent.result_names()
                else dict.fromkeys(parent.result_names())
            )
        entries = dict(enumerate(parent)) if isinstance(parent, list) else parent if isinstance(parent, Mapping) else {}
        parent = {str(k): v for k, v in entries.items()}
        if name not in parent:
            raise InputError(f"The result has no key {name!r}. {suggest(name, parent)}")
        value = parent[name]
    if isinstance(value, Mapping) and "value" in value:
        return value["value"], value["se"], value.get("tests")
    if isinstance(value, str | list | Mapping):
        raise InputError(f"The key {key!r} is not a number. Name one inside it, such as levels.0.units.")
    solved = {"units": "units", "stop_time": "stop-time", "stop_failures": "failures"}.get(last, "") == parent.get(
        "solved"
    )
    return value, parent.get("solved_se" if solved else f"{last}_se"), parent.get("tests")
