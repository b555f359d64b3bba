"""Claims files: what a source printed, where, and which result it is to be compared with."""

import math
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from lifetest import parameters
from lifetest.answers import COMMANDS
from lifetest.answers.vocabulary import FILES, checked_with_files
from lifetest.audit import verdicts
from lifetest.errors import InputError, suggest
from lifetest.files.documents import read_document
from lifetest.resources import DATA
from lifetest.sources import STUDIES

MAX_CLAIMS = 2000
OTHER_TOOLS = DATA / "claims" / "other-tools.yml"


@dataclass(frozen=True)
class Claim:
    id: str
    printed: str
    source: str = ""
    where: str = ""
    what: str = ""
    key: str | None = None
    """The result to compare with. Without one the claim is not checkable."""
    command: str | None = None
    """Without one, `key` names a result of the chapter that `source` names."""
    parameters: dict[str, Any] = field(default_factory=dict)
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

    @property
    def description(self) -> str:
        """What is computed, and for a statement when it is taken to hold."""
        if not self.key or not self.what:
            return ""
        low, high = self.holds or (0, 0)
        reading = f"at {low:g}" if low == high else f"from {low:g} " + ("up" if high == math.inf else f"to {high:g}")
        return f"Computed: {self.what}" + (f"; taken to hold {reading}." if self.holds else ".")


def published_claims(source: str) -> list[Claim]:
    return read_claims(DATA / "published" / f"{source}.yml")


def read_claims(path: Path) -> list[Claim]:
    content = read_document(path)
    content = {"claims": content} if isinstance(content, list) else content
    if not isinstance(content, dict) or not isinstance(entries := content.get("claims"), list) or not entries:
        raise InputError(
            f"{path} has no claims. It needs a list `claims`, each with command, parameters, key and printed."
        )
    for name in content.keys() - {"claims", "source", "exhibits"}:
        raise InputError(f"{path} has an unknown entry {name!r}. {suggest(str(name), ['format', 'source', 'claims'])}")
    if len(entries) > MAX_CLAIMS:
        raise InputError(f"{path} has {len(entries):,} claims; the limit is {MAX_CLAIMS:,}. Split it.")
    claims: dict[str, Claim] = {}
    for number, entry in enumerate(entries, 1):
        try:
            claim = _claim(entry, {"id": f"claim-{number}", "source": content.get("source") or path.stem}, path.parent)
            if claims.setdefault(claim.id, claim) is not claim:
                raise InputError(f"the id {claim.id!r} is used twice. Change one")
        except InputError as error:
            raise InputError(f"{path}, claim {number}: {str(error).rstrip('.')}.".replace("?.", "?")) from None
    return list(claims.values())


def _claim(entry: Any, defaults: dict[str, Any], folder: Path) -> Claim:
    if not isinstance(entry, dict) or entry.get("printed") is None:
        raise InputError("it needs `printed`, the value as it was printed")
    for name in (each for each in entry if str(each)[:1].isdigit()):
        raise InputError(f"a comma has cut {name!r} off a value. Put the value in quotes")
    values, names = (
        defaults | {k: v for k, v in entry.items() if v is not None},
        [each.name for each in fields(Claim)],
    )
    for name, value in values.items():
        if name not in names:
            raise InputError(f"there is no entry {name!r}. {suggest(str(name), names)}")
        if not isinstance(value, {"parameters": dict, "holds": list}.get(name, str)):
            raise InputError(f"`{name}` has the wrong form. `parameters` is a mapping, `holds` a list, the rest text")
    for name, known in (("command", COMMANDS), ("known", verdicts.VERDICTS), ("decimal", ("point", "comma"))):
        if name in values and values[name] not in known:
            raise InputError(f"`{name}` cannot be {values[name]!r}. {suggest(values[name], known)}")
    try:
        if "source_tests" in values:
            values["source_tests"] = parameters.whole(1, 10**12).convert(values["source_tests"])
        if "holds" in values:
            low, high = values["holds"]
            values["holds"] = (-math.inf if low is None else float(low), math.inf if high is None else float(high))
            if not values["holds"][0] <= values["holds"][1]:
                raise ValueError
    except (ValueError, TypeError):
        raise InputError(
            "`holds` must be [low, high] (null for an open end), and `source_tests` a whole number"
        ) from None
    if "key" not in values:
        if "command" in values or "cause" not in values:
            raise InputError("it needs `key`, the result to compare with (or, if it cannot be checked, a `cause`)")
    elif "holds" not in values:
        verdicts.parse(values["printed"], values.get("decimal", "point"))
    if "by" in values:
        verdicts.parse(values["by"])
    if "command" in values:
        values["parameters"] = _parameters(values["command"], values.get("parameters", {}), folder)
    elif "parameters" in values or ("key" in values and values["source"] not in STUDIES):
        raise InputError(f"it needs a `command`. {suggest('', COMMANDS)}")
    if "known" in values and "cause" not in values:
        raise InputError("a `known` disagreement needs a `cause`, if only 'unknown'")
    return Claim(**values)


def _parameters(command: str, given: dict[str, Any], folder: Path) -> dict[str, Any]:
    """The command's parameters, checked. A data file is found from the claims file's folder."""
    values = checked_with_files(COMMANDS[command], {str(name).replace("-", "_"): v for name, v in given.items()})
    return {name: folder / v if name in FILES and isinstance(v, str) else v for name, v in values.items()}
