"""A table or figure as files, and the manifest that says how each file was made."""

import hashlib
import inspect
import json
import math
import platform
import weakref
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from importlib.metadata import version
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from lifetest_papers.ranges import checked
from lifetest_papers.style import house_style, one_legend, picture, sheet

P = ParamSpec("P")
R = TypeVar("R")
Function: TypeAlias = Callable[..., R]  # type: ignore[explicit-any]
Inputs: TypeAlias = Mapping[str, object]
"""Values to use in place of the published ones, by the name of the argument."""
LIBRARIES = ("numpy", "scipy", "pandas", "matplotlib", "emcee")
MANIFEST = "manifest.json"


def arguments(function: Function[object], inputs: Inputs) -> Inputs:
    """Each of a function's optional arguments: its value among the inputs, or else its default."""
    declared = inspect.signature(function).parameters.values()
    return {each.name: inputs.get(each.name, each.default) for each in declared if each.default is not each.empty}


class Call(NamedTuple):
    """How an exhibit's frame was made."""

    function: Function[pd.DataFrame]
    inputs: Inputs
    """All its arguments, by name."""


_CALLS: dict[int, Call] = {}


def traced(function: Callable[P, pd.DataFrame]) -> Callable[P, pd.DataFrame]:
    """An exhibit's function. Its arguments are checked, and `call_of` knows them for as long as the frame lives."""
    signature, compute = inspect.signature(function), checked(function)

    @wraps(function)
    def wrapper(*args: P.args, **keywords: P.kwargs) -> pd.DataFrame:
        frame = compute(*args, **keywords)
        given = signature.bind(*args, **keywords).arguments
        _CALLS[id(frame)] = Call(wrapper, arguments(function, given))
        weakref.finalize(frame, _CALLS.pop, id(frame))
        return frame

    return wrapper


def call_of(frame: object) -> Call | None:
    """The call that returned this very frame, if it is an exhibit's. A caption made from it cannot be stale."""
    return _CALLS.get(id(frame))


@dataclass(frozen=True)
class Exhibit:
    """A table; or, with `draw`, a figure."""

    name: str
    """The name of its files: the source's number, or else what it shows."""
    function: Function[pd.DataFrame]
    draw: Function[None] | None = None
    """Draws one panel's points on matplotlib Axes."""
    panels: Sequence[str] = ()
    """The columns of the points that tell one panel from another."""
    same_range: bool = False
    """Whether the panels are to share the range of their vertical axes."""
    complete: Callable[[pd.DataFrame], pd.DataFrame] = pd.DataFrame
    """Adds the columns that follow from the function's, and that the table has too."""

    def split(self, points: pd.DataFrame) -> list[pd.DataFrame]:
        """The points of each panel."""
        return [rows for _, rows in points.groupby(list(self.panels), sort=False)] if self.panels else [points]

    def draw_on(self, panels: Sequence[Axes], points: pd.DataFrame, inputs: Inputs) -> None:
        """Draw the figure, on one pair of Axes for each panel."""
        assert self.draw, "a table is not drawn"
        for i, (axes, rows) in enumerate(zip(panels, self.split(points), strict=True)):
            self.draw(rows, axes, **arguments(self.draw, inputs))
            if len(panels) > 1:
                axes.set_title(f"({ascii_lowercase[i % 26] * (1 + i // 26)}) {axes.get_title('left')}")
        ends = [end for axes in panels for end in axes.get_ylim()]
        for axes in panels if self.same_range else ():
            axes.set_ylim(min(ends), max(ends))

    @property
    def names(self) -> list[str]:
        """The names of its files."""
        return [f"{self.name}.{form}" for form in (["svg", "pdf", "csv"] if self.draw else ["csv"])]

    def drawn(self, points: pd.DataFrame, inputs: Inputs) -> list[Axes]:
        """The figure's panels, on one sheet and over one legend."""
        with house_style():
            panels = sheet(len(self.split(points)))
            self.draw_on(panels, points, inputs)
            one_legend(panels)
        return panels

    def files(self, frame: pd.DataFrame, inputs: Inputs, panels: Sequence[Axes] = ()) -> dict[str, bytes]:
        """The content of each file, by its name.

        `frame` is what the exhibit's function returned, and `panels` is the figure if it has been `drawn` already.
        """
        pictures = []
        if self.draw:
            first, *_ = panels or self.drawn(frame, inputs)
            pictures = [picture(first, "svg"), picture(first, "pdf")]
        table = self.flat(frame).to_csv(index=False, float_format="%.12g", lineterminator="\n")
        return dict(zip(self.names, [*pictures, table.encode()], strict=True))

    def flat(self, frame: pd.DataFrame) -> pd.DataFrame:
        """The table as its file has it: with one row of headings, and the index as its first columns."""
        table = self.complete(frame)
        table = table.set_axis(headings(table), axis="columns")
        return table.reset_index(drop=not any(table.index.names))

    def entries(self, files: Mapping[str, bytes], inputs: Inputs) -> list[dict[str, object]]:
        """The manifest's entry for each of the exhibit's files."""
        used = arguments(self.function, inputs)
        made = {"function": described(self.function), "inputs": described(used), "seed": used.get("seed")}
        return [{"file": name, **made, "sha256": checksum(content)} for name, content in files.items()]


def headings(frame: pd.DataFrame) -> list[str]:
    """A column that stands for a value of a named quantity is headed "name=value"."""

    def heading(column: object) -> str:
        parts = zip(frame.columns.names, column if isinstance(column, tuple) else [column], strict=True)
        return " ".join(f"{name}={value:g}" if name else str(value) for name, value in parts)

    return list(map(heading, frame.columns))


def described(value: object) -> object:
    """An input as strict JSON data. A function or a distribution of scipy.stats is given by name."""
    match value:
        case np.ndarray() | np.generic():
            return described(value.tolist())
        case tuple() if hasattr(value, "_asdict"):
            return described(value._asdict())
        case dict():
            return {name: described(each) for name, each in value.items()}
        case tuple() | list():
            return list(map(described, value))
        case float() if not math.isfinite(value):
            return str(value)
        case None | str() | int() | float():
            return value
        case object(dist=family, args=shapes, kwds=keywords):
            return {"distribution": described(family), "shapes": described(shapes)} | keywords
        case object(name=name):
            return f"scipy.stats.{name}"
    return f"{value.__module__}.{getattr(value, '__qualname__', type(value).__name__)}"


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def manifest(entries: Sequence[Mapping[str, object]]) -> bytes:
    """The manifest of some files. The package's own version is a checksum of its code."""
    code = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    versions = {"lifetest_papers": checksum(code)[:12], "python": platform.python_version()}
    versions |= {name: version(name) for name in LIBRARIES}
    record = {"format": 1, "versions": versions, "files": sorted(entries, key=lambda each: str(each["file"]))}
    whole = record | {"sha256": checksum(json.dumps(record).encode())}  # so that an edit can be seen
    return json.dumps(whole, indent=1, allow_nan=False).encode() + b"\n"
