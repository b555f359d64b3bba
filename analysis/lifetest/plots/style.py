"""The style, and the one kind of panel that most figures are."""

import io
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Literal, TypedDict

import matplotlib.style
import numpy as np
from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.rcsetup import cycler

from lifetest.numerics import Array
from lifetest.text import printable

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
TITLE_POINTS = 10.5

STYLE = {
    "axes.prop_cycle": cycler(color=COLOURS, linestyle=DASHES),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": TITLE_POINTS,
    "axes.titlelocation": "left",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "font.size": 10,
    "grid.color": "#E4E4E4",
    "legend.fontsize": 9,
    "legend.title_fontsize": 9,
    "legend.edgecolor": "white",
    "lines.linewidth": 1.8,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "lifetest",
    "text.parse_math": False,  # a column name with dollar signs stays text
}
"""The book's look. Importing it leaves matplotlib's settings alone."""


class _Panel(Figure):
    """A figure of ours, which has one pair of axes and makes room for a legend outside them."""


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


@contextmanager
def house_style() -> Iterator[None]:
    """Our style over matplotlib's defaults, whatever the user's matplotlibrc says, for the length of a block."""
    with matplotlib.style.context(["default", STYLE]):
        yield


def adopt() -> None:
    """The same for the rest of the process. It is for a notebook's own kernel."""
    matplotlib.style.use(["default", STYLE])


def panel(
    xlabel: str,
    ylabel: str,
    title: str = "",
    log: str = "",
    ax: Axes | None = None,
    inches: tuple[float, float] = PANEL,
) -> Axes:
    """Labelled axes: the caller's, or new ones in our style. `log` names the logarithmic ones: "x", "y" or "xy"."""
    if (axes := ax) is None:
        with house_style():
            axes = _Panel(figsize=inches, layout="constrained").add_subplot()
    axes.set_xlabel(printable(xlabel)[:48], parse_math=False)
    axes.set_ylabel(printable(ylabel)[:40], parse_math=False)
    if title:
        heading = axes.set_title(printable(title), loc="left", parse_math=False)
        if ax is None:
            heading.set_fontsize(TITLE_POINTS)
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        if name in log:
            axes.set(**{f"{name}scale": "log"})
        axis.set_major_locator(_LogTicks() if name in log else ticker.MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
        axis.set_minor_locator(ticker.NullLocator())
        axis.set_major_formatter(_tick)
    return axes


def curves(
    series: Mapping[str, tuple[Array, Array]],
    xlabel: str,
    ylabel: str,
    title: str = "",
    log: str = "",
    key: str = "",
    ax: Axes | None = None,
    **limits: object,
) -> Axes:
    """One line for each label, under a legend headed `key`."""
    axes = panel(xlabel, ylabel, title, log, ax)
    for label, (x, y) in series.items():
        x, y = (np.where(np.abs(each) < 1e100, each, np.nan) for each in np.array([x, y], dtype=float))
        axes.plot(x, y, label=label)
    axes.set(**limits)
    if key:
        legend_below(axes, key, len(series))
    elif len(series) > 1:
        axes.legend()
    return axes


def legend_below(axes: Axes, title: str | None, columns: int) -> None:
    """For a panel with no empty corner. A caller's figure may have no room below, so there it goes inside the axes."""
    if not isinstance(axes.figure, _Panel):
        axes.legend(title=title)
        return
    _remove_legends(axes)
    _wide_legend(axes.figure, *axes.get_legend_handles_labels(), title, columns, "outside lower center")


def shared_legend(panels: Sequence[Axes]) -> Axes | None:
    """If one panel's legend serves for all, take the legends off the panels, and give it on blank axes of its own."""
    keyed = [(axes, legend) for axes in panels for legend in _legends(axes)[:1]]
    if len(keyed) < 2:
        return None
    axes, fullest = max(keyed, key=lambda each: len(each[1].texts))
    if not all(_entries(legend) <= _entries(fullest) for _, legend in keyed):
        return None
    handles, labels = axes.get_legend_handles_labels()
    drawn = dict(zip(labels, handles, strict=True))  # a legend's own handle lacks the marker of an error bar
    pairs = zip(fullest.texts, fullest.legend_handles, strict=True)
    entries = [(text.get_text(), drawn.get(text.get_text(), handle)) for text, handle in pairs if handle]
    labels, handles = [label for label, _ in entries], [handle for _, handle in entries]
    for each in panels:
        _remove_legends(each)
    with house_style():
        figure = _Panel()
        legend = _wide_legend(figure, handles, labels, fullest.get_title().get_text() or None, len(labels), "center")
        figure.set_size_inches(PANEL[0], legend.get_window_extent().height / figure.dpi + 0.05)
        blank = figure.add_subplot()
    blank.set_axis_off()
    return blank


def _wide_legend(
    figure: Figure,
    handles: Sequence[Artist],
    labels: Sequence[str],
    title: str | None,
    columns: int,
    place: Literal["center", "outside lower center"],
) -> Legend:
    """In as many columns as fit across a panel, up to `columns`."""
    compact = partial(figure.legend, columnspacing=0.9, handletextpad=0.4, handlelength=1.9, borderpad=0.1)
    while True:
        legend = compact(handles, labels, title=title, loc=place, ncols=max(columns, 1))
        if columns <= 1 or legend.get_window_extent().width <= PANEL[0] * figure.dpi:
            return legend
        legend.remove()
        columns -= 1


def _legends(axes: Axes) -> list[Legend]:
    inside = axes.get_legend()
    return ([inside] if inside else []) + (axes.figure.legends if isinstance(axes.figure, _Panel) else [])


def _remove_legends(axes: Axes) -> None:
    for legend in _legends(axes):
        legend.remove()


def _entries(legend: Legend) -> set[tuple[str, str, str]]:
    """What a legend says: its title, and each label with the look of its line."""

    def look(handle: Artist | None) -> str:
        if isinstance(handle, Line2D):
            return f"{to_hex(handle.get_color())} {handle.get_linestyle()} {handle.get_marker()}"
        return to_hex(handle.get_facecolor()) if isinstance(handle, Patch) else ""

    pairs = zip(legend.texts, legend.legend_handles, strict=True)
    return {(legend.get_title().get_text(), text.get_text(), look(handle)) for text, handle in pairs}


def add_simulated(
    axes: Axes, x: Array, simulated: Array, label: str = "simulated", colour: str = ORANGE, marker: str = "o"
) -> Axes:
    """Add simulated values, with bars of two standard errors."""
    value, se = np.reshape(np.array(simulated, dtype=float), (-1, 2)).T
    axes.errorbar(x, value, 2 * se, color=colour, marker=marker, markersize=4, linestyle="", linewidth=1, label=label)
    axes.legend()
    return axes


def svg(axes: Axes) -> str:
    return picture(axes, "svg").decode()


def picture(axes: Axes, form: str) -> bytes:
    """The axes' figure as "png", "svg" or "pdf". It holds no date, so the same figure gives the same bytes."""
    undated: dict[str, dict[str, None]] = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}
    file = io.BytesIO()
    with house_style(), warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", UserWarning)  # glyphs that the browser will find; a panel with no data
        axes.figure.canvas.print_figure(file, format=form, dpi=200, metadata=undated.get(form))
    return file.getvalue()
