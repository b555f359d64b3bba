"""What the user said about how to read a source."""

from collections.abc import Collection
from dataclasses import dataclass

from lifetest.errors import InputError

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
