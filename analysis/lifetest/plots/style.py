"""Panels and legends, in the style of `lifetest_papers`."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Literal

import matplotlib.style
from lifetest_papers.style import (
    BLUE,
    COLOURS,
    DASHES,
    GREEN,
    GUIDE,
    ORANGE,
    PANEL,
    STYLE,
    add_curves,
    add_simulated,
    house_style,
    label,
    picture,
)
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import ArrayLike

from lifetest.text import printable


class _Panel(Figure):
    """A figure of ours, which has one pair of axes and makes room for a legend outside them."""


def adopt() -> None:
    """Use our style for the rest of the process. It is for a notebook's own kernel."""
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
    if ax is None:
        with house_style():  # a title too takes the size that is in force when it is set
            return panel(xlabel, ylabel, title, log, _Panel(figsize=inches, layout="constrained").add_subplot())
    label(ax, printable(xlabel), printable(ylabel), printable(title), log)
    return ax


def curves(
    series: Mapping[str, tuple[ArrayLike, ArrayLike]],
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
    add_curves(axes, series)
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
    _wide_legend(axes.figure, axes, title, columns, "outside lower center")


def shared_legend(panels: Sequence[Axes]) -> Axes | None:
    """If one panel's legend serves for all, take the legends off the panels, and give it on blank axes of its own."""
    keyed = [(axes, legend) for axes in panels for legend in _legends(axes)[:1]]
    if len(keyed) < 2:
        return None
    axes, fullest = max(keyed, key=lambda each: len(each[1].texts))
    if not all(_entries(legend) <= _entries(fullest) for _, legend in keyed):
        return None
    for each in panels:
        _remove_legends(each)
    with house_style():
        figure = _Panel()
        legend = _wide_legend(figure, axes, fullest.get_title().get_text(), len(fullest.texts), "center")
        figure.set_size_inches(PANEL[0], legend.get_window_extent().height / figure.dpi + 0.08)
        blank = figure.add_subplot()
    blank.set_axis_off()
    return blank


def _wide_legend(
    figure: Figure, axes: Axes, title: str | None, columns: int, place: Literal["center", "outside lower center"]
) -> Legend:
    """The legend of some axes, put on a figure in as many columns as fit across a panel, up to `columns`."""
    compact = partial(figure.legend, columnspacing=0.9, handletextpad=0.4, handlelength=1.9, borderpad=0.35)
    while True:
        legend = compact(*axes.get_legend_handles_labels(), title=title, loc=place, ncols=max(columns, 1))
        if columns <= 1 or legend.get_window_extent().width <= PANEL[0] * figure.dpi:
            return legend
        legend.remove()
        columns -= 1


def _legends(axes: Axes) -> list[Legend]:
    below = axes.figure.legends if isinstance(axes.figure, _Panel) else []
    return list(filter(None, [axes.get_legend(), *below]))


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
