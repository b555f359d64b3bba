"""What the user said about how to read a source."""

from dataclasses import dataclass, field, fields, replace
from typing import TypeVar

from lifetest.errors import InputError
from lifetest.parameters import TEXT, Kind, Parameter, choice, flag

T = TypeVar("T")
COLUMN = Kind("the name of a column; for arrays, use LifeData.from_times", TEXT.convert, "COLUMN")
DATE_ORDERS = ("day-first", "month-first", "year-first")
_STATUS = ("status", "failed_value", "codes")
_EXCLUDES = {
    "time": ("lower", "upper"),
    "start": ("time", "lower", "upper", "failures", "inspected", "layout"),
    "failures": ("count", *_STATUS),
    "inspected": ("count", *_STATUS),
}


def _option(help: str, kind: Kind[T] = COLUMN) -> T | None:  # type: ignore[assignment]
    """A field of `Options`, with what makes its flag and its help."""
    return field(default=None, metadata={"parameter": Parameter(kind, help)})


def _text(metavar: str) -> Kind[str]:
    return replace(TEXT, metavar=metavar)


@dataclass(frozen=True)
class Options:
    """The keywords of `read_life_data`. Each has its check and help here. One that takes a column is a role."""

    time: str | None = _option("the column of times")
    lower: str | None = _option("the column of interval starts")
    upper: str | None = _option("the column of interval ends")
    start: str | None = _option("the column of dates on which units entered service")
    end: str | None = _option("the column of dates on which they failed; blank for a survivor")
    status: str | None = _option("the column that says which units failed")
    count: str | None = _option("the column of unit counts")
    failures: str | None = _option("the column of failure times or, beside a time, of numbers failed")
    survivors: str | None = _option("the column of survivors' times or, beside a time, of their numbers")
    inspected: str | None = _option("the column of numbers inspected, beside the numbers failed")
    stress: str | None = _option("the column of stresses")
    entry: str | None = _option("the column of ages at which units came under observation")
    by: str | None = _option("the column of groups, to fit each and compare them")
    mode: str | None = _option("the column of failure modes, to fit each and the system that they make")
    ignore: tuple[str, ...] = field(
        default=(), metadata={"parameter": Parameter(COLUMN, "a column to leave out", repeated=True)}
    )
    failed_value: str | None = _option("the status code that means failed", _text("CODE"))
    codes: str | None = _option(
        "what each status code means: survived, failed, left or interval", _text("CODE=MEANING,...")
    )
    until: str | None = _option("the date on which the data end, as in 2024-06-30", _text("DATE"))
    dates: str | None = _option("the order of a date, where the file leaves it in doubt", choice(DATE_ORDERS))
    layout: str | None = _option(
        "a grid of failure times, or when counted failures happened",
        choice(["grid", "readouts", "cumulative", "inspected-once", "exact"]),
    )
    decimal: str | None = _option("the decimal mark, where the file leaves it in doubt", choice(["point", "comma"]))
    encoding: str | None = _option("the text encoding, where the file does not mark it", _text("NAME"))
    sheet: str | None = _option("the sheet of a workbook", _text("NAME"))

    def __post_init__(self) -> None:
        if self.by is not None and self.mode is not None:
            raise InputError(
                "--by cannot go with --mode, since each group would be a system of its own. Give --by alone to "
                "compare the times to any failure, or --mode with the rows of one group."
            )
        for name, others in _EXCLUDES.items():
            for other in others:
                if getattr(self, name) is not None and getattr(self, other) is not None:
                    raise InputError(f"{flag(name)} cannot go with {flag(other)}. Leave one of them out.")

    @property
    def named(self) -> dict[str, str]:
        """The column that the user named for each role."""
        return {role: getattr(self, role) for role in ROLES if getattr(self, role) is not None}

    def forbid(self, source: str, *names: str) -> None:
        """Refuse options that cannot apply to this kind of source: those with these `names`, or else all."""
        for name, value in vars(self).items():
            if value not in (None, ()) and (not names or name in names):
                raise InputError(f"{flag(name)} does not apply to {source}. Leave it out.")


READING: dict[str, Parameter] = {each.name: each.metadata["parameter"] for each in fields(Options)}
ROLES = [name for name, each in READING.items() if each.kind is COLUMN and not each.repeated]
"""What a column can serve as."""
