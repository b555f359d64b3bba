"""Claims files: what a source printed, where, and which result it is to be compared with."""

import math
import re
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cache, partial
from pathlib import Path
from typing import TypeVar

from lifetest.answers import COMMANDS
from lifetest.audit import verdicts
from lifetest.documents import read_document
from lifetest.errors import InputError, check_known, check_limit, suggest
from lifetest.guards.paths import located
from lifetest.numerics import Range
from lifetest.parameters import Kind, among, choice, whole
from lifetest.resources import DATA
from lifetest.sources import STUDIES
from lifetest.vocabulary import FILES, checked_with_files

T = TypeVar("T")
Entries = dict[str, object]
"""A mapping in a claims file."""

MAX_CLAIMS = 2000
MAX_VARIANTS = 20
OTHER_TOOLS = DATA / "claims" / "other-tools.yml"
ROLES = ("input", "neither")
"""What a number that is not audited can be: an input of the calculation, or neither an input nor a result."""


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
    parameters: Entries = field(default_factory=dict)
    holds: Range | None = None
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
    variants: tuple["Claim", ...] = ()
    """Other ways to compute the value, which may explain what was printed."""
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
    if source is not None:
        check_known("source", source, STUDIES)
    claims = Claims()
    for file in map(_published, [source] if source else STUDIES):
        claims += file
        claims.ledger += file.ledger
        claims.about |= file.about
    return claims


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
    check_limit(f"claims in {path}", len(entries), MAX_CLAIMS, "Split the file")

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
        for number, entry in enumerate(_entry("numbers", content.get("numbers") or [], _LIST), 1):
            place = f"line {number} of `numbers`"
            ledger.append(_unaudited(entry, str(source)))
    except InputError as error:
        raise InputError(f"{path}, {place}: {str(error).rstrip('.')}.".replace("?.", "?")) from None
    return Claims(claims.values(), ledger, {str(source): about} if about else {})


def _of_type(kind: type[T], value: object) -> T:
    if not isinstance(value, kind):
        raise TypeError
    return value


def _texts(value: object) -> tuple[str, ...]:
    return tuple(_of_type(str, each) for each in _of_type(list, value))


def _cell(value: object) -> tuple[str, ...] | None:
    if len(names := _texts(value)) not in (0, 3):
        raise ValueError
    return names or None


def _range(value: object) -> Range:
    low, high = _of_type(list, value)
    low, high = -math.inf if low is None else float(low), math.inf if high is None else float(high)
    if not low <= high:
        raise ValueError
    return low, high


def _parameters(value: object) -> Entries:
    return {str(name).replace("-", "_"): each for name, each in _of_type(dict, value).items()}


_TEXT, _LIST = Kind("text. Put it in quotes", partial(_of_type, str)), Kind("a list", partial(_of_type, list))
_KINDS: dict[str, Kind[object]] = {
    "command": choice(COMMANDS),
    "parameters": Kind("a mapping, such as {shape: 2, units: 45}", _parameters),
    "holds": Kind("[low, high], with null for an open end", _range),
    "source_tests": whole(1, 10**12),
    "decimal": choice(["point", "comma"]),
    "known": choice(verdicts.VERDICTS),
    "finding": choice(verdicts.FINDINGS),
    "weight": whole(1, 9),
    "variants": _LIST,
    "cell": Kind("[table, row, column]. Put a name that has a comma in quotes", _cell),
    "numbers": Kind("a list of texts. Put each in quotes", _texts),
    "as": choice(ROLES),
}
"""The form of each entry that is not text."""


def _entry(name: str, value: object, kind: Kind[T]) -> T:
    try:
        return kind.convert(value)
    except (ValueError, TypeError):
        raise InputError(f"`{name}` cannot be {reprlib.repr(value)}: it must be {kind.description}") from None


def _entries(given: object, names: Sequence[str]) -> Entries:
    """A mapping from a file, with each of its entries in the form that it must have."""
    if not isinstance(given, dict):
        raise InputError(f"it must be a mapping, with entries such as {', '.join(names[:3])}")
    for name, value in given.items():
        if str(name)[:1].isdigit():
            raise InputError(f"a comma has cut {name!r} off a value. Put the value in quotes")
        if value is not None and name not in names:
            raise InputError(f"there is no entry {name!r}. {suggest(str(name), names)}")
    return {name: _entry(name, value, _KINDS.get(name, _TEXT)) for name, value in given.items() if value is not None}


def _claim(entry: object, defaults: Entries, folder: Path) -> Claim:
    if not isinstance(entry, dict) or entry.get("printed") is None:
        raise InputError("it needs `printed`, the value as it was printed")
    names = [each.name for each in fields(Claim)]
    claim = among(Claim, _entries(defaults, names) | _entries(entry, names))
    check_limit("variants", len(claim.variants), MAX_VARIANTS, "Keep the likeliest")
    variants = tuple(_variant(each, claim, folder) for each in claim.variants)  # so far they are as in the file
    claim = replace(claim, parameters=_checked(claim.command, claim.parameters, folder), variants=variants)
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
    if not claim.same_as:
        return
    if claim.same_as not in claims:
        raise InputError(f"`same_as` names no claim of this file. {suggest(claim.same_as, claims)}")
    if claims[claim.same_as].same_as:
        raise InputError(f"`same_as` names {claim.same_as!r}, which has a `same_as` itself. Name the first of them")


def _variant(entry: object, claim: Claim, folder: Path) -> Claim:
    """A variant is the claim itself, but for `what` it is, and any key and parameters that it gives."""
    own = among(Claim, _entries(entry, ["what", "key", "parameters"]))
    if not own.what or not (key := own.key or claim.key):
        raise InputError("a variant needs `what`, and the `key` or the `parameters` that make it different")
    parameters = _checked(claim.command, claim.parameters | own.parameters, folder)
    return replace(claim, what=own.what, key=key, parameters=parameters, variants=())


def _checked(command: str | None, given: Entries, folder: Path) -> Entries:
    """The command's parameters, checked. A data file is found from the claims file's folder."""
    if command is None:
        if given:
            raise InputError(f"it needs a `command`. {suggest('', COMMANDS)}")
        return {}
    values = checked_with_files(COMMANDS[command], given)
    return {name: located(v, folder) if name in FILES and isinstance(v, str) else v for name, v in values.items()}


def _unaudited(entry: object, source: str) -> Unaudited:
    entries = _entries(entry, ["where", "numbers", "as", "reason"])
    if not (entries.get("as") and entries.get("numbers")):
        raise InputError("it needs `numbers`, a list, and `as`, which is input or neither")
    return among(Unaudited, {"source": source, "where": "", "role": entries["as"], "reason": ""} | entries)
