"""A table or figure as files, and the manifest that says how each file was made."""

import hashlib
import inspect
import json
import math
import platform
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from string import ascii_lowercase
from typing import TypeAlias, TypeVar, cast

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lifetest_papers.style import PANEL, house_style, picture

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

    def files(self, frame: pd.DataFrame, inputs: Inputs) -> dict[str, bytes]:
        """The content of each file, by its name. `frame` is what the exhibit's function returned."""
        pictures = []
        if self.draw:
            with house_style():
                panels = _sheet(len(self.split(frame)))
                self.draw_on(panels, frame, inputs)
                _one_legend(panels)
            pictures.append(picture(panels[0], "svg"))
            cast(Figure, panels[0].figure).set_layout_engine(None)  # it is laid out by now, which is slow
            pictures.append(picture(panels[0], "pdf"))
        return dict(zip(self.names, [*pictures, _csv(frame)], strict=True))

    def entries(self, files: Mapping[str, bytes], inputs: Inputs) -> list[dict[str, object]]:
        """The manifest's entry for each of the exhibit's files."""
        used = arguments(self.function, inputs)
        made = {"function": described(self.function), "inputs": described(used), "seed": used.get("seed")}
        return [{"file": name, **made, "sha256": checksum(content)} for name, content in files.items()]


def _csv(frame: pd.DataFrame) -> bytes:
    """With one row of headings. A column that stands for a value of a named quantity is headed "name=value"."""

    def heading(column: object) -> str:
        parts = zip(frame.columns.names, column if isinstance(column, tuple) else [column], strict=True)
        return " ".join(f"{name}={value:g}" if name else str(value) for name, value in parts)

    flat = frame.set_axis(list(map(heading, frame.columns)), axis="columns")
    return flat.to_csv(index=any(frame.index.names), float_format="%.12g", lineterminator="\n").encode()


def _sheet(count: int) -> list[Axes]:
    """So many panels on one figure, two abreast."""
    rows, columns = math.ceil(count / 2), min(count, 2)
    figure = Figure((PANEL[0] * columns, PANEL[1] * rows + 0.5), layout="constrained")
    return [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def _one_legend(panels: Sequence[Axes]) -> None:
    """Replace the panels' legends by one below them all."""
    handles: dict[str, Artist] = {}
    title = ""
    for axes in panels:
        if legend := axes.get_legend():
            own, labels = axes.get_legend_handles_labels()
            handles |= dict(zip(labels, own, strict=True))
            title = legend.get_title().get_text()
            legend.remove()
    columns = 2 if len(panels) == 1 else 6
    panels[0].figure.legend(handles.values(), list(handles), title=title, loc="outside lower center", ncols=columns)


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
