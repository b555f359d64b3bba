"""An audit: every claim recomputed and judged, with the counts and the forms in which it is written out."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from lifetest import progress
from lifetest.answers.result import Json, plain
from lifetest.audit import verdicts, wording
from lifetest.audit.claims import Claim, Claims, Unaudited, published_claims
from lifetest.audit.results import Results
from lifetest.audit.rows import COLUMNS, Finding, grouped, recompute
from lifetest.errors import InputError
from lifetest.guards.writing import csv_text
from lifetest.resources import FORMAT
from lifetest.sources.study import Study
from lifetest.vocabulary import VOCABULARY

DECISIVE = 5
"""The weight from which a finding would change what a user of the source decides."""
LISTED = 12
"""The terminal lists the lesser findings only if there are at most so many."""


@dataclass(frozen=True)
class Audit:
    findings: tuple[Finding, ...]
    """A row for each claim, whatever its verdict."""
    ledger: tuple[Unaudited, ...] = ()
    seed: int | None = None
    about: Mapping[str, str] = field(default_factory=dict, hash=False)
    """By source: what it is, and which copy was read."""

    def __getitem__(self, id: str) -> Finding:
        return {each.claim.id: each for each in self.findings}[id]

    @property
    def by_source(self) -> dict[str, "Audit"]:
        """The rows of each source, as an audit of its own."""
        return {name: Audit(tuple(own)) for name, own in grouped(self.findings, lambda each: each.claim.source).items()}

    @property
    def counts(self) -> dict[str, int]:
        """By verdict."""
        return dict.fromkeys(verdicts.VERDICTS, 0) | Counter(each.verdict for each in self.findings)

    @property
    def outcomes(self) -> dict[str, int]:
        """The counts with the disagreements told apart by what they amount to."""
        return dict.fromkeys(verdicts.OUTCOMES, 0) | Counter(each.outcome for each in self.findings)

    @property
    def tally(self) -> str:
        """The counts in sentences."""
        return wording.tally(self.findings)

    @property
    def decisive(self) -> list[Finding]:
        """The findings that would change a decision."""
        return [each for each in self.weighty if each.claim.weight >= DECISIVE]

    @property
    def weighty(self) -> list[Finding]:
        """The findings that matter, heaviest first."""
        chosen = [each for each in self.findings if each.finding and each.claim.weight and not each.claim.same_as]
        return sorted(chosen, key=lambda each: -each.claim.weight)

    def same_as(self, finding: Finding) -> list[Finding]:
        """The rows that are told together with this one."""
        return [each for each in self.findings if each.claim.same_as == finding.claim.id]

    @property
    def others(self) -> list[Finding]:
        """The disagreements and remarks that are not told among the findings that matter, gravest first."""
        told = {each.claim.id for each in self.weighty}
        rest = [each for each in self.findings if each.finding and not {each.claim.id, each.claim.same_as} & told]
        return sorted(rest, key=lambda each: verdicts.OUTCOMES.index(each.outcome))

    @property
    def surprises(self) -> list[str]:
        return [wording.surprise(each) for each in self.findings if not each.announced]

    def to_dict(self) -> dict[str, Json]:
        claims = [each.row() | _details(each) for each in self.findings]
        counts = {"counts": self.counts, "outcomes": self.outcomes}
        return plain({"format": FORMAT, "seed": self.seed, **counts, "claims": claims, "warnings": self.surprises})

    def to_csv(self) -> str:
        return csv_text(COLUMNS, [list(each.row().values()) for each in self.findings])

    def text(self, all: bool = False) -> str:
        """The counts, and what each finding that matters comes to. With `all`, the causes too, and every row."""
        parts = [wording.wrapped(self.tally)]
        if self.weighty:
            parts.append("Findings that matter")
        parts += map(wording.in_brief, self.weighty)
        if all:
            return "\n\n".join([*parts, "\n".join(["Every claim", *map(wording.in_full, self.findings)])])
        if 0 < len(self.others) <= LISTED or any(not each.announced for each in self.others):
            parts += [wording.lines(wording.others_heading(bool(self.weighty)), self.others)]
        return "\n\n".join([*parts, "For every row with its cause, add --all; for a page, --report FILE.html."])

    __str__ = text


def _details(finding: Finding) -> dict[str, object]:
    """What JSON has beyond the columns of the CSV."""
    claim = finding.claim
    texts = {name: getattr(claim, name) or None for name in ("title", "reading", "inferred", "weight", "effect")}
    variants = [
        {"what": each.claim.what, "computed": each.computed, "se": each.se, "verdict": each.verdict}
        for each in finding.variants
    ]
    return texts | {"same_as": claim.same_as, "rounding": finding.allowed, "variants": variants}


def audit(
    claims: Iterable[Claim] | None = None, study: Study | Iterable[Study] | None = None, seed: int | None = None
) -> Audit:
    """Audit some claims, or all that the sources print.

    A `study` that is at hand, or several, is not computed again. A `seed` goes to every other study, and to every
    command, that draws random numbers.
    """
    claims = published_claims() if claims is None else claims
    seed = None if seed is None else int(str(VOCABULARY["seed"].check("seed", seed)))
    results, findings = Results([study] if isinstance(study, Study) else study or (), seed), []
    for claim in claims:
        progress.report(f"auditing {claim.id}")
        try:
            findings.append(recompute(claim, results))
        except InputError as error:
            raise InputError(f"Claim {claim.id}: {error}") from None
    beside = claims if isinstance(claims, Claims) else Claims()
    return Audit(tuple(findings), beside.ledger, seed, beside.about)
