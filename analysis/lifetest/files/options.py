"""What the user said about how to read a source."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from lifetest.errors import InputError
from lifetest.parameters import TEXT, Parameter, choice

COLUMN = replace(TEXT, metavar="COLUMN")
READING = {
    "time": Parameter(COLUMN, "the column of times"),
    "status": Parameter(COLUMN, "the column that says which units failed"),
    "count": Parameter(COLUMN, "the column of unit counts"),
    "lower": Parameter(COLUMN, "the column of interval starts"),
    "upper": Parameter(COLUMN, "the column of interval ends"),
    "failed_value": Parameter(replace(TEXT, metavar="CODE"), "the status code that means failed"),
    "ignore": Parameter(COLUMN, "a column to leave out", repeated=True),
    "decimal": Parameter(choice(["point", "comma"]), "the decimal mark, where the file leaves it in doubt"),
    "encoding": Parameter(replace(TEXT, metavar="NAME"), "the text encoding, where the file does not mark it"),
    "sheet": Parameter(replace(TEXT, metavar="NAME"), "the sheet of a workbook"),
    "start": Parameter(COLUMN, "the column of dates on which units entered service"),
    "end": Parameter(COLUMN, "the column of dates on which they failed; blank for a survivor"),
    "until": Parameter(replace(TEXT, metavar="DATE"), "the date on which the data end"),
    "dates": Parameter(choice(["day-first", "month-first"]), "the order of a date, where the file leaves it in doubt"),
    "layout": Parameter(choice(["grid", "readouts"]), "a table that is not one row a unit"),
    "codes": Parameter(replace(TEXT, metavar="CODES"), "what numeric status codes mean"),
    "failures": Parameter(COLUMN, "the column of failures"),
    "survivors": Parameter(COLUMN, "the column of survivors"),
    "inspected": Parameter(COLUMN, "the column of units inspected"),
}
"""How each option is declared as a flag and a keyword."""
ROLES = ("time", "lower", "upper", "status", "count", "stress")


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

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if name != "ignore" and not isinstance(value, str | None):
                raise InputError(
                    f"{_flag(name)} takes text, not {type(value).__name__}. "
                    "To give columns as arrays, use LifeData.from_times or LifeData.from_intervals."
                )
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal cannot be {self.decimal!r}. Choose from: point, comma.")
        if self.time is not None and (self.lower, self.upper) != (None, None):
            raise InputError("--time cannot go with --lower or --upper. Give one time, or two ends.")

    @property
    def named(self) -> dict[str, str]:
        """The column that the user named for each role."""
        return {role: getattr(self, role) for role in ROLES if getattr(self, role) is not None}

    def forbid(self, source: str, names: Collection[str] | None = None) -> None:
        """Refuse options that cannot apply to this kind of source: those in `names`, or else all."""
        for name, value in vars(self).items():
            if value not in (None, ()) and (names is None or name in names):
                raise InputError(f"{_flag(name)} does not apply to {source}. Leave it out.")


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
