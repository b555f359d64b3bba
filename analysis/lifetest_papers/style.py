"""How figures look. Nothing here computes a result."""

import io
import math
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, TypedDict

import matplotlib.style
import numpy as np
from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from numpy.typing import ArrayLike

from lifetest_papers.common import Array

if TYPE_CHECKING:
    from pandas import DataFrame

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#555555")
"""Okabe and Ito's palette. Each colour has its own dashes too, so no figure needs colour to be read."""
DASHES = ("-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (1, 3)))
BLUE, ORANGE, GREEN = COLOURS[:3]


class _Look(TypedDict):
    color: str
    linewidth: float
    linestyle: tuple[int, tuple[int, int]]


GUIDE: _Look = {"color": "#555555", "linewidth": 0.9, "linestyle": (0, (4, 3))}
"""A line that marks a target or a limit."""
PANEL = (4.2, 3.3)
"""Inches. Two fit across the book's page, and one across a phone."""
MARGINS = (0.85, 0.55, 0.2, 0.3)
"""Inches left of a panel's axes, below, right and above. Fitting them to the text would double the work."""
LEGEND = 0.62
"""Inches below a sheet's panels, for their legend."""
STYLE = {
    "axes.prop_cycle": cycler(color=2 * COLOURS, linestyle=DASHES + DASHES[::-1]),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # which spares the search for a free place
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "font.size": 10,
    "grid.color": "#E4E4E4",
    "legend.fontsize": 9,
    "legend.title_fontsize": 9,
    "legend.edgecolor": "#BBBBBB",  # a frame, or the title of a legend below the axes reads as their label
    "lines.linewidth": 1.8,
    "pdf.fonttype": 3,  # cutting a TrueType font down to the letters used would take as long as the drawing
    "svg.fonttype": "none",
    "svg.hashsalt": "lifetest",
    "text.parse_math": False,  # a name with dollar signs stays text
}
PAPER_TICKS = (0.1, 0.5, 0.01, 0.9, 1e-3, 0.99, 1e-4, 1e-5, 1e-6, 1e-8, 0.999, 0.03, 0.2, 0.003, 0.7, 0.05, 0.3, 0.02)
"""The fractions to mark on probability paper, in order of preference."""


def house_style() -> AbstractContextManager[None]:
    """Our style over matplotlib's defaults, whatever the user's matplotlibrc says, for the length of a block."""
    return matplotlib.style.context(["default", STYLE])


def _tick(value: float, _: object = None) -> str:
    if value == 0 or 1e-4 <= abs(value) < 1e6:
        return f"{value:,.10g}"
    return f"{value:.3g}".replace("e+0", "e").replace("e+", "e")


class _LogTicks(ticker.Locator):
    """Round values for a logarithmic axis of any span."""

    def __call__(self) -> Sequence[float]:
        assert self.axis is not None
        low, high = sorted(self.axis.get_view_interval())
        decades = np.log10(high / low)
        if decades < 0.7:
            return ticker.MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high)
        powers = np.arange(np.floor(np.log10(low)), np.ceil(np.log10(high)) + 1, np.ceil(decades / 5))
        crowding = decades * (1.4 if low < 1e6 and high > 2e5 else 1)  # labels such as 200,000 are the widest
        multiples = (1, 2, 5) if crowding < 2.1 else (1, 3) if crowding < 3 else (1,)
        return [multiple * 10.0**power for power in powers for multiple in multiples]


def label(axes: Axes, xlabel: str, ylabel: str, title: str = "", log: str = "") -> None:
    """Name the axes, and give them round ticks. `log` lists the logarithmic ones: "x", "y" or "xy"."""
    axes.set_xlabel(xlabel[:48], parse_math=False)
    axes.set_ylabel(ylabel[:40], parse_math=False)
    if title:
        axes.set_title(title, loc="left", parse_math=False)
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        if name in log:
            axes.set(**{f"{name}scale": "log"})
        axis.set_major_locator(_LogTicks() if name in log else ticker.MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
        axis.set_minor_locator(ticker.NullLocator())
        axis.set_major_formatter(_tick)


def probability_scale(axes: Axes, ppf: Callable[[Array], Array], low: float, high: float) -> None:
    """Mark the vertical axis, whose coordinate is ppf(fraction failed), in percent from `low` to `high`."""
    bottom, top = ppf(np.array([low, high]))
    ticks: dict[float, str] = {}
    for p, z in zip(PAPER_TICKS, ppf(np.array(PAPER_TICKS)), strict=True):
        if bottom <= z <= top and all(abs(z - other) > (top - bottom) / 12 for other in ticks):
            ticks[z] = f"{100 * p:g}"
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_ylim(bottom, top)


def add_curves(axes: Axes, series: Mapping[str, tuple[ArrayLike, ArrayLike]]) -> None:
    """A line through (x, y) for each label. Values too large for matplotlib are left out."""
    for name, pair in series.items():
        points = np.array(pair, dtype=float)
        axes.plot(*np.where(np.abs(points) < 1e100, points, np.nan), label=name)


def add_lines(axes: Axes, points: "DataFrame", x: str, y: str, by: str, key: str | None = None) -> None:
    """A line of column `y` against column `x` for each value of column `by`, under a legend headed `key`."""
    for value, rows in points.groupby(by, sort=False):
        name = value if isinstance(value, str) else format(value, "g").replace("inf", "∞")
        add_curves(axes, {name: (rows[x], rows[y])})
    axes.legend(title=key)


def add_simulated(
    axes: Axes, x: ArrayLike, simulated: ArrayLike, label: str = "simulated", colour: str = ORANGE, marker: str = "o"
) -> Axes:
    """Add simulated values, given as pairs (value, standard error), with bars of two standard errors."""
    value, se = np.reshape(np.array(simulated, dtype=float), (-1, 2)).T
    axes.errorbar(x, value, 2 * se, color=colour, marker=marker, markersize=4, linestyle="", linewidth=1, label=label)
    axes.legend()
    return axes


def sheet(count: int) -> list[Axes]:
    """So many panels on one figure, two abreast, each in a cell of the size `PANEL`."""
    (width, height), (left, below, right, above) = PANEL, MARGINS
    rows, columns = math.ceil(count / 2), min(count, 2)
    figure = Figure((width * columns, height * rows + LEGEND))
    panels = []
    for place in range(count):
        row, column = divmod(place, 2)
        corner = width * column + left, height * (rows - 1 - row) + LEGEND + below
        inches = np.array([corner, (width - left - right, height - below - above)])
        panels.append(figure.add_axes(tuple((inches / figure.get_size_inches()).ravel())))
    return panels


def one_legend(panels: Sequence[Axes]) -> None:
    """Replace the legends of a sheet's panels by one below them all, no wider than one of them."""
    handles: dict[str, Artist] = {}
    title = ""
    for axes in panels:
        if legend := axes.get_legend():
            own, labels = axes.get_legend_handles_labels()
            handles |= dict(zip(labels, own, strict=True))
            title = legend.get_title().get_text()
            legend.remove()
    columns = max(2, 62 // (6 + max(map(len, handles), default=0)))  # some 60 letters fit, and a sample takes 6
    compact = {"columnspacing": 0.9, "handletextpad": 0.4, "handlelength": 1.9, "labelspacing": 0.2, "borderpad": 0.3}
    figure = panels[0].figure
    figure.legend(
        handles.values(), list(handles), title=title, loc="lower center", ncols=columns, borderaxespad=0.2, **compact
    )


def picture(axes: Axes, form: str, strict: bool = False) -> bytes:
    """The axes' whole figure as "png", "svg" or "pdf". It holds no date, so the same figure gives the same bytes.

    If `strict`, a letter that the font lacks raises UserWarning.
    """
    undated = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}
    file = io.BytesIO()
    with house_style(), warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", UserWarning)  # a panel with no data
        if strict and form != "svg":  # there the browser finds a font
            warnings.filterwarnings("error", "Glyph .* missing")
        axes.figure.canvas.print_figure(file, format=form, dpi=200, metadata=undated.get(form))
    content = file.getvalue()
    if form == "svg":  # a clipping path's id is a hash of how NumPy prints its corners, so it is replaced by a count
        for number, name in enumerate(re.findall(rb'<clipPath id="(\w+)"', content)):
            content = content.replace(name, b"clip%d" % number)
    return content
