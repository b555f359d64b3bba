"""What every answer has: a sentence, tables, warnings and a figure; as text, as HTML and as strict JSON."""

import inspect
import math
import textwrap
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, wraps
from typing import TYPE_CHECKING, ParamSpec, Self, TypeAlias, TypeVar, overload

import numpy as np

from lifetest.parameters import Function, Inputs, check
from lifetest.resources import FORMAT
from lifetest.text import PAGE, Table, printable
from lifetest.vocabulary import VOCABULARY

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Json: TypeAlias = "str | float | bool | list[Json] | dict[str, Json] | None"
P = ParamSpec("P")
R = TypeVar("R", bound="Result")


@overload
def plain(value: Mapping[str, object]) -> dict[str, Json]: ...
@overload
def plain(value: object) -> Json: ...
def plain(value: object) -> Json:
    """A value as strict JSON data: NaN and the infinities become None."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {str(key): plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if value is None or isinstance(value, str | int) else str(value)


def without_points(value: Json) -> Json:
    """JSON data with 2 in place of 2.0, as a person types it and as JupyterLab saves it."""
    if isinstance(value, dict):
        return {key: without_points(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(without_points, value))
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """A field that is not compared holds working, and is left out of the JSON too."""

    summary: str = ""
    """The answer in a sentence."""
    warnings: tuple[str, ...] = ()
    """What to know before acting on it."""
    time_unit: str | None = None
    """The unit of every time, if it was given or the data name it."""
    _asked: Inputs = field(default_factory=dict, compare=False)
    _tabulate: Function[Iterable[Table]] = field(default=lambda _: (), compare=False)
    """The command's wording, which is called only when the tables are wanted, as some take work."""

    @cached_property
    def tables(self) -> tuple[Table, ...]:
        """The tables that are printed under the sentence."""
        return tuple(self._tabulate(self))

    def updated(self, **changes: object) -> Self:
        """A copy with these fields changed."""
        copy: Function[Self] = replace
        return copy(self, **changes)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the answer's main figure, and return its matplotlib Axes.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. Without it, a new pyplot figure is opened.
        """
        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.figure(layout="constrained").add_subplot()
        return self._draw(ax)

    def _draw(self, ax: "Axes") -> "Axes":
        raise NotImplementedError

    def to_dict(self) -> dict[str, Json]:
        """The object that `--json` prints."""
        stored = (each.name for each in fields(self) if each.compare)
        return {"format": FORMAT} | {name: plain(getattr(self, name)) for name in stored}

    def __repr__(self) -> str:
        notes = [
            textwrap.fill(f"Warning: {each}", 100, subsequent_indent="  ", break_on_hyphens=False)
            for each in self.warnings
        ]
        parts = [textwrap.fill(self.summary, 100), *map(str, self.tables), "\n".join(notes)]
        return printable("\n\n".join(filter(None, parts)))

    def _repr_html_(self) -> str:
        return self.html(self.tables, self.warnings)

    def html(self, tables: Iterable[Table], warnings: Iterable[str]) -> str:
        """The sentence as HTML, with these of its tables and warnings."""
        return PAGE.result(self.summary, warnings, tables)


def command(function: Callable[P, R]) -> Callable[P, R]:
    """Check a function's keywords by the vocabulary, and let its result remember them."""
    arguments = inspect.signature(function).parameters
    own = {name: VOCABULARY[name] for name, each in arguments.items() if each.kind is each.KEYWORD_ONLY}
    call: Function[R] = function

    @wraps(function)
    def checked(*args: P.args, **values: P.kwargs) -> R:
        positional = {name: values.pop(name) for name in arguments.keys() - own.keys() if name in values}
        asked = check(values, own, own)
        return replace(call(*args, **positional, **asked), _asked=asked)

    vars(checked)["parameters"] = own
    return checked
