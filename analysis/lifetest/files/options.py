"""What the user said about how to read a source."""

import shlex
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

from lifetest.errors import InputError
from lifetest.parameters import TEXT, Parameter, choice, flag

COLUMN = replace(TEXT, metavar="COLUMN")
CHOICES = {
    "decimal": ("point", "comma"),
    "dates": ("day-first", "month-first", "year-first"),
    "layout": ("grid", "readouts", "cumulative", "inspected-once", "exact"),
}
READING = {
    "time": Parameter(COLUMN, "the column of times"),
    "status": Parameter(COLUMN, "the column that says which units failed"),
    "count": Parameter(COLUMN, "the column of unit counts"),
    "lower": Parameter(COLUMN, "the column of interval starts"),
    "upper": Parameter(COLUMN, "the column of interval ends"),
    "failed_value": Parameter(replace(TEXT, metavar="CODE"), "the status code that means failed"),
    "ignore": Parameter(COLUMN, "a column to leave out", repeated=True),
    "decimal": Parameter(choice(CHOICES["decimal"]), "the decimal mark, where the file leaves it in doubt"),
    "encoding": Parameter(replace(TEXT, metavar="NAME"), "the text encoding, where the file does not mark it"),
    "sheet": Parameter(replace(TEXT, metavar="NAME"), "the sheet of a workbook"),
    "start": Parameter(COLUMN, "the column of dates on which units entered service"),
    "end": Parameter(COLUMN, "the column of dates on which they failed; blank for a survivor"),
    "until": Parameter(replace(TEXT, metavar="DATE"), "the date on which the data end, as in 2024-06-30"),
    "dates": Parameter(choice(CHOICES["dates"]), "the order of a date, where the file leaves it in doubt"),
    "layout": Parameter(choice(CHOICES["layout"]), "a grid of failure times, or when counted failures happened"),
    "codes": Parameter(replace(TEXT, metavar="CODES"), "what status codes mean, as in 0=survived,1=failed,2=left"),
    "failures": Parameter(COLUMN, "the column of failure times or, beside a time, of numbers failed"),
    "survivors": Parameter(COLUMN, "the column of survivors' times or, beside a time, of their numbers"),
    "inspected": Parameter(COLUMN, "the column of numbers inspected, beside the numbers failed"),
    "entry": Parameter(COLUMN, "the column of ages at which units came under observation"),
    "by": Parameter(COLUMN, "the column of groups, to fit each and compare them"),
    "mode": Parameter(COLUMN, "the column of failure modes, to fit each and the system that they make"),
}
"""How each option is declared as a flag and a keyword."""
ROLES = (
    "time",
    "lower",
    "upper",
    "start",
    "end",
    "status",
    "count",
    "failures",
    "survivors",
    "inspected",
    "stress",
    "entry",
    "by",
    "mode",
)
"""The options that name a column."""

_STATUS = ("status", "failed_value", "codes")
_EXCLUDES = {
    "time": ("lower", "upper"),
    "start": ("time", "lower", "upper", "failures", "inspected", "layout"),
    "failures": ("count", *_STATUS),
    "inspected": ("count", *_STATUS),
}


@dataclass(frozen=True)
class Options:
    """The keywords of `read_life_data`."""

    stress: str | None = None
    time: str | None = None
    status: str | None = None
    count: str | None = None
    lower: str | None = None
    upper: str | None = None
    failed_value: str | None = None
    ignore: tuple[str, ...] = ()
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    start: str | None = None
    end: str | None = None
    until: str | None = None
    dates: str | None = None
    layout: str | None = None
    codes: str | None = None
    failures: str | None = None
    survivors: str | None = None
    inspected: str | None = None
    entry: str | None = None
    by: str | None = None
    mode: str | None = None

    def __post_init__(self) -> None:
        if self.by is not None and self.mode is not None:
            raise InputError(
                "--by cannot go with --mode, since each group would be a system of its own. Give --by alone to "
                "compare the times to any failure, or --mode with the rows of one group."
            )
        for name, value in vars(self).items():
            if name != "ignore" and not isinstance(value, str | None):
                raise InputError(
                    f"{flag(name)} takes text, not {type(value).__name__}. "
                    "To give columns as arrays, use LifeData.from_times or LifeData.from_intervals."
                )
            if value is None:
                continue
            if name in CHOICES and value not in CHOICES[name]:
                raise InputError(f"{flag(name)} cannot be {value!r}. Choose from: {', '.join(CHOICES[name])}.")
            for other in _EXCLUDES.get(name, ()):
                if getattr(self, other) is not None:
                    raise InputError(f"{flag(name)} cannot go with {flag(other)}. Leave one of them out.")

    @classmethod
    def among(cls, values: Mapping[str, object]) -> Self:
        """The options among a function's arguments. One column to ignore needs no list, and a code may be a number."""
        given = {each.name: values[each.name] for each in fields(cls) if values.get(each.name) is not None}
        ignore = given.get("ignore", ())
        given["ignore"] = tuple(
            map(str, ignore if isinstance(ignore, Iterable) and not isinstance(ignore, str) else [ignore])
        )
        if "failed_value" in given:
            given["failed_value"] = str(given["failed_value"])
        return cls(**given)  # type: ignore[arg-type]  # __post_init__ checks each

    @property
    def named(self) -> dict[str, str]:
        """The column that the user named for each role."""
        return {role: getattr(self, role) for role in ROLES if getattr(self, role) is not None}

    def forbid(self, source: str, names: Collection[str] | None = None) -> None:
        """Refuse options that cannot apply to this kind of source: those in `names`, or else all."""
        for name, value in vars(self).items():
            if value not in (None, ()) and (names is None or name in names):
                raise InputError(f"{flag(name)} does not apply to {source}. Leave it out.")


def flags(**values: str | None) -> str:
    """Options as they would be typed in a shell, for advice. Those that are None are left out."""
    typed = []
    for name, value in values.items():
        if value is not None:
            quoted = shlex.quote(value)
            if quoted == value and name in (*ROLES, "ignore", "sheet"):  # sets a name off from the sentence
                quoted = f"'{value}'"
            typed.append(flag(name) + ("=" if value.startswith("-") else " ") + quoted)
    return " ".join(typed)


def either(choices: Sequence[str]) -> str:
    return " or ".join(choices)
