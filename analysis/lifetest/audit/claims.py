"""Claims files: what a source printed, where, and which result it is to be compared with."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from functools import cache
from pathlib import Path

from lifetest import parameters
from lifetest.answers import COMMANDS
from lifetest.audit import verdicts
from lifetest.documents import read_document
from lifetest.errors import InputError, suggest
from lifetest.guards.paths import located
from lifetest.resources import DATA
from lifetest.sources import STUDIES
from lifetest.vocabulary import FILES, checked_with_files

MAX_CLAIMS = 2000
MAX_VARIANTS = 20
OTHER_TOOLS = DATA / "claims" / "other-tools.yml"
TEXTS = "id printed source where what key by title reading unit effect same_as tex corrected_tex inferred rounding"
"""The entries of a claim that may be any text."""
ROLES = ("input", "neither")
"""What a number that is not audited can be: an input of the calculation, or neither an input nor a result."""


@dataclass(frozen=True)
class Variant:
    """Another way to compute a claim's value, which may explain what was printed."""

    what: str
    key: str
    parameters: dict[str, object]


@dataclass(frozen=True)
class Claim:
    """The entries are described in the book's reference, under "Claims files"."""

    id: str = ""
    printed: str = ""
    source: str = ""
    where: str = ""
    what: str = ""
    key: str | None = None
    """The result to compare with. Without one the claim is not checkable."""
    command: str | None = None
    """The command to run. Without one, `key` names a result of the chapter that `source` names."""
    parameters: dict[str, object] = field(default_factory=dict)
    holds: tuple[float, float] | None = None
    """For a statement or a formula: the range of the result in which it holds."""
    source_tests: int | None = None
    """The size of the source's own simulation."""
    decimal: str = "point"
    known: str | None = None
    """The verdict that has been announced, for a disagreement. It is compared with the computed one."""
    by: str | None = None
    """The size of the announced disagreement: computed less printed, or for a statement the computed value."""
    cause: str | None = None
    finding: str | None = None
    title: str = ""
    reading: str = ""
    unit: str = ""
    weight: int = 0
    effect: str = ""
    same_as: str | None = None
    tex: str = ""
    corrected_tex: str = ""
    variants: tuple[Variant, ...] = ()
    inferred: str = ""
    rounding: str | None = None
    """The key of the range that the result can take, given that the printed inputs are rounded."""
    cell: tuple[str, str, str] | None = None
    """The source's table, and the row and column in it."""

    @property
    def is_number(self) -> bool:
        """Whether `printed` is a number to compare with, and not a statement, a formula or a remark's subject."""
        return bool(self.key) and not self.holds and self.finding != "remark"

    @property
    def is_formula(self) -> bool:
        """Whether the result is a relative gap from the right value, which only rounding may leave above zero."""
        if self.command or not self.holds:  # no command gives a gap, but one may give a tiny probability
            return False
        return self.holds[0] == 0 < self.holds[1] <= verdicts.FORMULA_GAP

    @property
    def paraphrase(self) -> str | None:
        """The auditor's words for what was printed, which square brackets mark."""
        return self.printed[1:-1] if re.fullmatch(r"\[[^][]+\]", self.printed) else None

    @property
    def name(self) -> str:
        return self.title or self.what or self.id


@dataclass(frozen=True)
class Unaudited:
    """A line of the ledger: numbers that a source prints and that are not results."""

    source: str
    where: str
    numbers: tuple[str, ...]
    role: str
    reason: str


class Claims(list[Claim]):
    """Claims, with the ledger of their sources' other numbers, and what a reader should know `about` each source."""

    def __init__(
        self, claims: Iterable[Claim] = (), ledger: Iterable[Unaudited] = (), about: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(claims)
        self.ledger = tuple(ledger)
        self.about = dict(about or {})


def published_claims(source: str | None = None) -> Claims:
    """What one source prints, or all of them."""
    if source is not None and source not in STUDIES:
        raise InputError(f"There is no source {source!r}. {suggest(source, STUDIES)}")
    files = [_published(name) for name in ([source] if source else STUDIES)]
    return Claims(
        (claim for file in files for claim in file),
        (line for file in files for line in file.ledger),
        {name: text for file in files for name, text in file.about.items()},
    )


@cache
def _published(source: str) -> Claims:
    return read_claims(DATA / "published" / f"{source}.yml")


def read_claims(path: Path | str) -> Claims:
    path = Path(path)
    content = read_document(path)
    content = {"claims": content} if isinstance(content, list) else content
    if not isinstance(content, dict) or not isinstance(entries := content.get("claims"), list) or not entries:
        raise InputError(
            f"{path} has no claims. It needs a list `claims`, each with command, parameters, key and printed."
        )
    for name in content.keys() - {"claims", "source", "about", "exhibits", "numbers"}:
        known = ["format", "source", "about", "claims", "numbers"]
        raise InputError(f"{path} has an unknown entry {name!r}. {suggest(str(name), known)}")
    if len(entries) > MAX_CLAIMS:
        raise InputError(f"{path} has {len(entries):,} claims; the limit is {MAX_CLAIMS:,}. Split it.")

    if not isinstance(about := content.get("about") or "", str):
        raise InputError(f"{path}: `about` must be text. Put it in quotes.")

    source = content.get("source") or path.stem
    claims: dict[str, Claim] = {}
    ledger = []
    place = ""
    try:
        for number, entry in enumerate(entries, 1):
            place = f"claim {number}"
            claim = _claim(entry, {"id": f"claim-{number}", "source": source}, path.parent)
            if claims.setdefault(claim.id, claim) is not claim:
                raise InputError(f"the id {claim.id!r} is used twice. Change one")
        for number, claim in enumerate(claims.values(), 1):
            place = f"claim {number}"
            _check_same_as(claim, claims)
        place = "`numbers`"
        for number, entry in enumerate(_list("numbers", content.get("numbers") or []), 1):
            place = f"line {number} of `numbers`"
            ledger.append(_unaudited(entry, str(source)))
    except InputError as error:
        raise InputError(f"{path}, {place}: {str(error).rstrip('.')}.".replace("?.", "?")) from None
    return Claims(claims.values(), ledger, {str(source): about} if about else {})


class _Entries:
    """A mapping from a file, whose entries are taken out in the form that each must have."""

    def __init__(self, given: object, names: list[str]) -> None:
        if not isinstance(given, dict):
            raise InputError(f"it must be a mapping, with entries such as {', '.join(names[:3])}")
        self.given: dict[str, object] = {}
        for name, value in given.items():
            if str(name)[:1].isdigit():
                raise InputError(f"a comma has cut {name!r} off a value. Put the value in quotes")
            if value is not None and name not in names:
                raise InputError(f"there is no entry {name!r}. {suggest(str(name), names)}")
            if value is not None:
                self.given[name] = value

    def text(self, name: str) -> str:
        value = self.given.get(name, "")
        if not isinstance(value, str):
            raise InputError(f"`{name}` must be text. Put it in quotes")
        return value

    def choice(self, name: str, choices: Iterable[str]) -> str | None:
        if name in self.given and self.text(name) not in choices:
            raise InputError(f"`{name}` cannot be {self.text(name)!r}. {suggest(self.text(name), choices)}")
        return self.text(name) or None

    def whole(self, name: str, most: int) -> int | None:
        try:
            return int(parameters.whole(1, most).convert(self.given[name])) if name in self.given else None
        except (ValueError, TypeError):
            raise InputError(f"`{name}` must be a whole number from 1 to {most:,}") from None

    def texts(self, name: str) -> tuple[str, ...]:
        values = _list(name, self.given.get(name, []))
        if not all(isinstance(each, str) for each in values):
            raise InputError(f"`{name}` must be a list of texts. Put each in quotes")
        return tuple(map(str, values))

    def parameters(self) -> dict[str, object]:
        given = self.given.get("parameters", {})
        if not isinstance(given, dict):
            raise InputError("`parameters` must be a mapping, such as {shape: 2, units: 45}")
        return {str(name).replace("-", "_"): value for name, value in given.items()}


def _list(name: str, value: object) -> list[object]:
    if not isinstance(value, list):
        raise InputError(f"`{name}` must be a list")
    return value


def _claim(entry: object, defaults: dict[str, object], folder: Path) -> Claim:
    if not isinstance(entry, dict) or entry.get("printed") is None:
        raise InputError("it needs `printed`, the value as it was printed")
    entries = _Entries(entry, [each.name for each in fields(Claim)])
    entries.given = defaults | entries.given
    command = entries.choice("command", COMMANDS)
    texts = {name: entries.text(name) for name in TEXTS.split() if entries.text(name)}
    make: parameters.Function[Claim] = Claim
    claim = make(
        **texts,
        command=command,
        parameters=_checked(command, entries.parameters(), folder),
        holds=_range(entries.given["holds"]) if "holds" in entries.given else None,
        source_tests=entries.whole("source_tests", 10**12),
        decimal=entries.choice("decimal", ("point", "comma")) or "point",
        known=entries.choice("known", verdicts.VERDICTS),
        cause=entries.text("cause") if "cause" in entries.given else None,
        finding=entries.choice("finding", verdicts.FINDINGS),
        weight=entries.whole("weight", 9) or 0,
        variants=_variants(entries, command, folder),
        cell=_cell(entries.texts("cell")),
    )
    _check_together(claim)
    return claim


def _check_together(claim: Claim) -> None:
    """Refuse entries that are each well formed, but do not go together."""
    if not claim.key and (claim.command or claim.cause is None):
        raise InputError("it needs `key`, the result to compare with (or, if it cannot be checked, a `cause`)")
    if claim.is_number:
        verdicts.parse(claim.printed, claim.decimal)
    if claim.by:
        verdicts.parse(claim.by)
    if (claim.key or claim.variants) and not claim.command and claim.source not in STUDIES:
        raise InputError(f"it needs a `command`. {suggest('', COMMANDS)}")
    if claim.known and claim.cause is None:
        raise InputError("a `known` disagreement needs a `cause`, if only 'unknown'")
    if claim.finding == "remark":
        if claim.known or not claim.cause:
            raise InputError("a remark needs a `cause`, which says what is remarked, and has no `known` verdict")
    elif claim.finding and not (claim.key and claim.known):
        raise InputError("a `finding` says what a disagreement amounts to, so it needs a `key` and the `known` verdict")
    if claim.rounding and not claim.is_number:
        raise InputError("`rounding` is for a printed number that has a `key`. For a statement, widen `holds`")


def _check_same_as(claim: Claim, claims: Mapping[str, Claim]) -> None:
    if claim.same_as is None:
        return
    if claim.same_as not in claims:
        raise InputError(f"`same_as` names no claim of this file. {suggest(claim.same_as, claims)}")
    if claims[claim.same_as].same_as:
        raise InputError(f"`same_as` names {claim.same_as!r}, which has a `same_as` itself. Name the first of them")


def _range(given: object) -> tuple[float, float]:
    try:
        low, high = _list("holds", given)
        ends = (-math.inf if low is None else float(str(low)), math.inf if high is None else float(str(high)))
        if ends[0] <= ends[1]:
            return ends
    except ValueError:
        pass
    raise InputError("`holds` must be [low, high], with null for an open end")


def _cell(names: tuple[str, ...]) -> tuple[str, str, str] | None:
    if len(names) not in (0, 3):
        raise InputError("`cell` must be [table, row, column]. Put a name that has a comma in quotes")
    return (names[0], names[1], names[2]) if names else None


def _variants(claim: _Entries, command: str | None, folder: Path) -> tuple[Variant, ...]:
    """A variant has the claim's key and parameters, but for those that it gives itself."""
    listed = _list("variants", claim.given.get("variants", []))
    if len(listed) > MAX_VARIANTS:
        raise InputError(f"it has {len(listed)} variants; the limit is {MAX_VARIANTS}")
    variants = []
    for entry in listed:
        entries = _Entries(entry, ["what", "key", "parameters"])
        key = entries.text("key") or claim.text("key")
        if not entries.text("what") or not key:
            raise InputError("a variant needs `what`, and the `key` or the `parameters` that make it different")
        given = claim.parameters() | entries.parameters()
        variants.append(Variant(entries.text("what"), key, _checked(command, given, folder)))
    return tuple(variants)


def _checked(command: str | None, given: dict[str, object], folder: Path) -> dict[str, object]:
    """The command's parameters, checked. A data file is found from the claims file's folder."""
    if command is None:
        if given:
            raise InputError(f"it needs a `command`. {suggest('', COMMANDS)}")
        return {}
    values = checked_with_files(COMMANDS[command], given)
    return {name: located(v, folder) if name in FILES and isinstance(v, str) else v for name, v in values.items()}


def _unaudited(entry: object, source: str) -> Unaudited:
    entries = _Entries(entry, ["where", "numbers", "as", "reason"])
    role, numbers = entries.choice("as", ROLES), entries.texts("numbers")
    if not role or not numbers:
        raise InputError("it needs `numbers`, a list, and `as`, which is input or neither")
    return Unaudited(source, entries.text("where"), numbers, role, entries.text("reason"))
