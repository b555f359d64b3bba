"""What a notebook shows. Figures and tables are plain HTML, so they look the same in Jupyter, the book and a report.

Users' text reaches a page only through here, where it is escaped. `say` is for the notebook's own prose.
"""

import base64
import inspect
import re
import string
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from matplotlib.axes import Axes

from lifetest import parameters
from lifetest.answers.result import Result, plain, without_points
from lifetest.documents import parse_value
from lifetest.guards.writing import csv_text
from lifetest.notebooks import RESULTS
from lifetest.numerics import Simulated
from lifetest.parameters import Function, Inputs, declared
from lifetest.plots import style
from lifetest.resources import FORMAT, ROOT
from lifetest.sources.study import Study
from lifetest.text import PAGE, ByCell, Table, number, printable, with_error

if TYPE_CHECKING:
    from pandas import DataFrame

R = TypeVar("R", bound=Result)


def example(name: str) -> str:
    """The path of an example data file, short if the notebook runs at the project's root."""
    path = Path("data", "examples", name)
    return str(path if ROOT.samefile(".") else ROOT / path)


def stated(takes: Function[object], namespace: Inputs) -> Inputs:
    """The parameters of a command or a study that a notebook's parameters cell has set.

    Papermill's `-p` gives a list as text in brackets, which is read here.
    """
    own = takes.parameters() if isinstance(takes, type) and issubclass(takes, Study) else declared(takes)
    single = {name for name, parameter in own.items() if not parameter.repeated}
    values = {name: namespace[name] for name in inspect.signature(takes).parameters if namespace.get(name) is not None}
    return {name: parse_value(v) if isinstance(v, str) and name not in single else v for name, v in values.items()}


def command_line(function: Function[object], values: Inputs) -> str:
    """The command that asks the same as `function(**values)`."""
    return parameters.command_line(function.__name__.replace("_", "-"), values, declared(function))


def typed(value: object) -> str:
    """A value as it would be typed, with all its digits."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(typed, value))}]"
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def estimate(cell: object) -> object:
    """A study's simulated result as a `Simulated`; anything else unchanged."""
    return Simulated(cell["value"], cell["se"]) if isinstance(cell, dict) else cell


def shown(cell: object, digits: int = 4) -> str:
    """Text, a number or a simulated value, as a reader should see it."""
    cell = estimate(cell)
    if isinstance(cell, tuple):
        return with_error(cell)
    if isinstance(cell, np.ndarray | np.generic):
        cell = cell.item()
    return number(cell, digits) if cell is None or isinstance(cell, int | float) else str(cell)


def data_uri(kind: str, text: str | bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(text.encode() if isinstance(text, str) else text).decode()}"


class Page:
    """Numbers its figures and tables in order. In a notebook, it also sets the house style for that kernel."""

    in_notebook = True

    def __init__(self) -> None:
        self.figures = self.tables = 0
        self.warned: set[str] = set()
        if "ipykernel" in sys.modules and self.in_notebook:
            style.adopt()
            np.set_printoptions(legacy="1.25")  # 1.5, not np.float64(1.5)

    def show(self, output: Mapping[str, object]) -> None:
        """Send an output to the notebook, by its media type."""
        from IPython.display import display

        display(output, raw=True)  # type: ignore[no-untyped-call]

    def say(self, markdown: str) -> None:
        """Prose, with $maths$. A blank line parts paragraphs, and indentation means nothing."""
        self.show({"text/markdown": unwrapped(markdown)})

    @staticmethod
    def literal(text: object) -> str:
        """A user's text, in a form that `say` shows as it was typed."""
        line = printable(" ".join(str(text).split()))
        coded = "".join(f"&#{ord(each)};" if each in string.punctuation else each for each in line)
        # JupyterLab looks for mathematics after the codes are resolved, but never across elements.
        return re.sub(r"&#(36|92);", r"<span>\g<0></span>", coded)

    def html(self, html: str) -> None:
        self.show({"text/html": printable(html)})

    def record(self, results: Mapping[str, object]) -> None:
        """What goes into results.json."""
        self.show({RESULTS: without_points(plain({"format": FORMAT, "warnings": [], **results}))})

    def figure(self, anchor: str, caption: str, *panels: Axes, source: str = "", files: Mapping[str, str] = {}) -> None:
        """Panels side by side, over one legend if theirs agree.

        `source` is the figure's name in the publication, and `files` has the address of each of its files, by name.
        """
        self.figures += 1
        for letter, axes in zip(string.ascii_lowercase, panels if panels[1:] else (), strict=False):
            if not (title := axes.get_title("left")).startswith(f"({letter})"):
                axes.set_title(f"({letter}) {title}", loc="left", fontsize=style.STYLE["axes.titlesize"])
        self.html(figure(anchor, PAGE.caption(*self.label("Figure", source), caption, files), panels))

    def label(self, kind: str, source: str) -> tuple[str, str]:
        """The name of the "Figure" or "Table" that is being shown, and any other name that it has in its source."""
        return f"{kind} {self.figures if kind == 'Figure' else self.tables}", source

    def table(
        self,
        anchor: str,
        caption: str,
        header: Sequence[str],
        rows: Iterable[Iterable[object]],
        digits: int = 4,
        places: int | None = None,
        links: ByCell = {},
        notes: Sequence[str] = (),
        source: str = "",
        files: Mapping[str, str] = {},
        starred: ByCell = {},
        stub: int = 0,
    ) -> None:
        """Cells are text, numbers or simulated values. The CSV has full digits, and standard errors apart.

        `links` and `starred` give an address for the cell at a (row, column). A starred cell is also marked. The first
        `stub` columns name the rows, and are not rounded to `places`.
        """
        self.tables += 1
        columns = [(name, list(map(estimate, cells))) for name, *cells in zip(header, *rows, strict=True)]
        formatted = (_column(cells, digits, None if i < stub else places) for i, (_, cells) in enumerate(columns))
        texts = [list(row) for row in zip(*formatted, strict=True)]
        for row, column in starred:
            texts[row][column] += "*"
        table = Table("", header, texts)
        download = data_uri("text/csv;charset=utf-8", "\ufeff" + _csv(columns, notes))  # the mark is for Excel
        heading = PAGE.caption(*self.label("Table", source), caption, files or {f"{anchor}.csv": download})
        self.html(PAGE.numbered_table(anchor, heading, table.html({**links, **starred}, notes)))

    def frame(
        self,
        anchor: str,
        caption: str,
        frame: "DataFrame",
        source: str = "",
        digits: int = 4,
        places: int | None = None,
        files: Mapping[str, str] = {},
        starred: ByCell = {},
    ) -> None:
        """A DataFrame as a table. A named index gives the first columns, and a missing value is left blank."""
        named = [name for name in frame.index.names if name is not None]
        flat = frame.reset_index(named, allow_duplicates=True)
        header, rows = list(map(_heading, flat.columns)), flat.astype(object).where(flat.notna(), None).to_numpy()
        self.table(
            anchor, caption, header, rows, digits, places, source=source, files=files, starred=starred, stub=len(named)
        )

    def command(self, line: str) -> None:
        self.html(PAGE.command(line))

    def answer(self, function: Function[R], brief: bool = False, **values: object) -> R:
        """Ask one of the four questions, and show the command with its answer.

        `brief` leaves out the tables, and any warning that this page has already given.
        """
        result = function(**values)
        self.command(command_line(function, values))
        self.result(result, brief)
        return result

    def result(self, result: Result, brief: bool = False) -> None:
        """An answer: its sentence, warnings and facts, then its tables."""
        tables = () if brief else result.tables
        warnings = [each for each in result.warnings if not (brief and each in self.warned)]
        self.html(result.html([table for table in tables if not any(table.header)], warnings))
        self.warned.update(warnings)
        for table in tables:
            if any(table.header):
                self.table(f"answer-table-{self.tables + 1}", f"{table.title}.", table.header, table.rows)


def unwrapped(markdown: str) -> str:
    """Markdown from an indented string in the code, with each paragraph on one line."""
    return "\n\n".join(map(_paragraph, re.split(r"\n\s*\n", markdown.strip())))


def _paragraph(text: str) -> str:
    """On one line; or a list, with a line an item."""
    items = re.split(r"\n\s*(?=(?:-|\d+\.) )", text) if re.match(r"\s*(-|1\.) ", text) else [text]
    return "\n".join(" ".join(item.split()) for item in items)


def _heading(column: object) -> str:
    parts = column if isinstance(column, tuple) else (column,)
    return ", ".join(shown(part) for part in parts if part != "")


def _column(cells: Sequence[object], digits: int, places: int | None) -> list[str]:
    """A column as text. Its numbers have the same places, unless they differ too much in size for that."""
    sizes = [abs(each) for each in cells if isinstance(each, float) and 0 < abs(each) < np.inf]
    if places is None and sizes and 1e-4 <= min(sizes) <= max(sizes) < min(1e5 * min(sizes), 1e6):
        # The digits asked for in a typical cell, and two in the smallest; less any that are zero in all.
        most = max(digits - 1 - np.floor(np.log10(np.median(sizes))), 1 - np.floor(np.log10(min(sizes))), 0)
        places = max(len(f"{each:.{int(most)}f}".partition(".")[2].rstrip("0")) for each in sizes)
    errors = [each[1] for each in cells if isinstance(each, tuple) and 0 < each[1] < np.inf]
    finest = -int(np.floor(np.log10(min(errors, default=1))))  # the place of the smallest error's first digit

    def text(cell: object) -> str:
        if isinstance(cell, bool | np.bool_):
            return "yes" if cell else "no"
        if places is not None and isinstance(cell, float) and abs(cell) < 1e9:
            return f"{round(cell, places) + 0.0:,.{places}f}"  # which is never minus zero
        if isinstance(cell, tuple) and errors[1:] and 0 < finest <= 5:
            return with_error(cell, places=finest)
        return "" if cell is None else shown(cell, digits)

    return list(map(text, cells))


def figure(anchor: str, caption: str, panels: Sequence[Axes]) -> str:
    """The HTML of a figure, whose caption is HTML already."""
    legend = style.shared_legend(panels)
    return PAGE.figure(anchor, caption, [(_address(axes), _alt(axes)) for axes in panels], legend and _address(legend))


def _address(axes: Axes) -> str:
    return data_uri("image/svg+xml", style.picture(axes, "svg"))


def _csv(columns: Iterable[tuple[object, list[object]]], notes: Sequence[str]) -> str:
    """A column with simulated values is followed by one of their standard errors."""
    written: list[Sequence[object]] = []
    for name, cells in columns:
        pairs = [cell if isinstance(cell, tuple) else (cell, None) for cell in cells]
        written.append([name, *(plain(value) for value, _ in pairs)])
        if any(error is not None for _, error in pairs):
            written.append([f"{name}, standard error", *(plain(error) for _, error in pairs)])
    if notes:
        written.append(["Note", *notes])
    header, *rows = zip(*written, strict=True)
    return csv_text(header, rows)


def _alt(axes: Axes) -> str:
    """A panel in words."""
    words = f"{axes.get_ylabel()} against {axes.get_xlabel()}"
    if title := axes.get_title("left"):
        words = f"{title}: {words}"
    if labels := axes.get_legend_handles_labels()[1]:
        words += f", for {'; '.join(labels)}"
    return words + "."
