"""What a notebook shows. Figures and tables are plain HTML, so they look the same in Jupyter, the book and a report.

Users' text reaches a page only through here, where it is escaped. `say` is for the notebook's own prose.
"""

import ast
import base64
import inspect
import os
import re
import string
import sys
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lifetest import parameters
from lifetest.answers.result import Result, plain, without_points
from lifetest.compendium import injected
from lifetest.compendium.cells import as_csv, as_text, estimate, shown
from lifetest.documents import parse_value
from lifetest.errors import InputError
from lifetest.notebooks import RESULTS
from lifetest.parameters import TEXT, Function, Inputs, declared
from lifetest.plots import style
from lifetest.resources import FORMAT, ROOT
from lifetest.sources.study import Study, paired
from lifetest.text import PAGE, ByCell, Table, printable

if TYPE_CHECKING:
    from pandas import DataFrame

R = TypeVar("R", bound=Result)


def example(name: str) -> str:
    """The path of an example data file, short if the notebook runs at the project's root."""
    path = Path("data", "examples", name)
    return str(path if ROOT.samefile(".") else ROOT / path)


def stated(takes: Function[object], namespace: Inputs) -> Inputs:
    """The parameters of a command or a study that a notebook's parameters cell has set.

    Papermill gives a list or a tuple as text, which is read here. A parameter of its that is not one is refused.
    """
    own = takes.parameters() if isinstance(takes, type) and issubclass(takes, Study) else declared(takes)
    names = inspect.signature(takes).parameters
    injected.names(namespace, names)
    single = {name for name, parameter in own.items() if not parameter.repeated}
    values = {name: namespace[name] for name in names if namespace.get(name) is not None}
    return {name: value if name in single else _from_text(value) for name, value in values.items()}


def _from_text(value: object) -> object:
    if not isinstance(value, str):
        return value
    with suppress(ValueError, SyntaxError):
        if value.startswith("(") and isinstance(items := ast.literal_eval(value), tuple):
            return list(items)
    return parse_value(value)


def listed(value: object) -> list[object]:
    """A notebook's parameter that is a list, though it came as one value, or as text in brackets."""
    return TEXT.items(_from_text(value))


def command_line(function: Function[object], values: Inputs) -> str:
    """The command that asks the same as `function(**values)`."""
    return parameters.command_line(function.__name__.replace("_", "-"), values, declared(function))


def typed(value: object) -> str:
    """A value as it would be typed, with all its digits."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(typed, value))}]"
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def as_recorded(results: Mapping[str, object]) -> object:
    return without_points(plain({"format": FORMAT, "warnings": [], **results}))


def data_uri(kind: str, text: str | bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(text.encode() if isinstance(text, str) else text).decode()}"


class Page:
    """Numbers its figures and tables in order. In a notebook, it also sets the house style for that kernel."""

    in_notebook = True

    def __init__(self) -> None:
        self.anchors: dict[str, list[str]] = {"Figure": [], "Table": []}
        self.warned: set[str] = set()
        if "ipykernel" in sys.modules and self.in_notebook:
            style.adopt()
            np.set_printoptions(legacy="1.25")  # 1.5, not np.float64(1.5)

    def follow(self, variables: Inputs, parameters: Collection[str]) -> None:
        """Look after a notebook's `parameters`: check those that papermill set, and let no edit leave stale numbers."""
        given = injected.names(variables, parameters)
        if given and injected.CHECKED not in os.environ:
            self.say(f"""Papermill set {self.literal(", ".join(given))}. Every other parameter is as the first cell has
            it, even if an earlier run by papermill set it otherwise.""")
        if "IPython" in sys.modules:
            from lifetest.compendium import staleness

            staleness.watch(self, variables, parameters)

    @property
    def figures(self) -> int:
        return len(self.anchors["Figure"])

    @property
    def tables(self) -> int:
        return len(self.anchors["Table"])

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
        self.show({RESULTS: as_recorded(results)})

    def figure(self, anchor: str, caption: str, *panels: Axes, source: str = "", files: Mapping[str, str] = {}) -> None:
        """Panels side by side, over one legend if theirs agree.

        `source` is the figure's name in the publication, and `files` has the address of each of its files, by name.
        """
        for letter, axes in zip(string.ascii_lowercase, panels if panels[1:] else (), strict=False):
            if not (title := axes.get_title("left")).startswith(f"({letter})"):
                axes.set_title(f"({letter}) {title}", loc="left", fontsize=style.STYLE["axes.titlesize"])
        self.html(figure(anchor, PAGE.caption(*self.label("Figure", source, anchor), caption, files), panels))

    def label(self, kind: str, source: str, anchor: str) -> tuple[str, str]:
        """The name of the "Figure" or "Table" that is being shown, and any other name that it has in its source."""
        return f"{kind} {self.place(kind, anchor) + 1}", source

    def place(self, kind: str, anchor: str) -> int:
        """How many of its kind were shown before this one was first. So a cell that runs again keeps its label."""
        if anchor not in self.anchors[kind]:
            self.anchors[kind].append(anchor)
        return self.anchors[kind].index(anchor)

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
        columns = [(name, list(map(estimate, cells))) for name, *cells in zip(header, *rows, strict=True)]
        texts = as_text(columns, digits, places, stub)
        for row, column in starred:
            texts[row][column] += "*"
        table = Table("", header, texts)
        download = data_uri("text/csv;charset=utf-8", "\ufeff" + as_csv(columns, notes))  # the mark is for Excel
        heading = PAGE.caption(*self.label("Table", source, anchor), caption, files or {f"{anchor}.csv": download})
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
        links: ByCell = {},
    ) -> None:
        """A DataFrame as a table. A named index gives the first columns, and a missing value is left blank."""
        named = [name for name in frame.index.names if name is not None]
        flat = frame.reset_index(named, allow_duplicates=True)
        header, rows = list(map(_heading, flat.columns)), flat.astype(object).where(flat.notna(), None).to_numpy()
        self.table(
            anchor,
            caption,
            header,
            rows,
            digits,
            places,
            links,
            source=source,
            files=files,
            starred=starred,
            stub=len(named),
        )

    def exhibit(self, what: object, caption: str = "") -> None:
        """Show a DataFrame, or a matplotlib Figure or Axes. Its caption tells it from the others, and so keeps its
        label."""
        import pandas as pd

        anchor = "-".join(["own", *re.findall(r"[a-z0-9]+", caption.lower())])[:80]
        what = np.ravel(what)[0] if isinstance(what, np.ndarray | list) and len(what) else what
        if isinstance(what, pd.Series | pd.DataFrame):
            frame = pd.DataFrame(what)
            is_labelled = not any(frame.index.names) and not pd.api.types.is_integer_dtype(frame.index)
            self.frame(
                anchor, caption, paired(frame.rename_axis([" "] * frame.index.nlevels) if is_labelled else frame)
            )
        elif isinstance(what, Figure | Axes):
            from matplotlib import pyplot

            axes = what.axes[0] if isinstance(what, Figure) else what
            self.figure(anchor, caption, axes)
            pyplot.close(axes.get_figure(root=True))  # or Jupyter would show it a second time
        else:
            raise InputError(
                f"A {type(what).__name__} cannot be shown. Give a DataFrame, or a matplotlib Figure or Axes."
            )

    def command(self, line: str) -> None:
        self.html(PAGE.command(line))

    def answer(self, function: Function[R], brief: bool = False, **values: object) -> R:
        """Ask one of the four questions, and show the command with its answer.

        `brief` leaves out the tables, and any warning that this page has already given.
        """
        with injected.in_parameters():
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


def figure(anchor: str, caption: str, panels: Sequence[Axes]) -> str:
    """The HTML of a figure, whose caption is HTML already."""
    legend = style.shared_legend(panels)
    return PAGE.figure(
        anchor, caption, [(_address(axes), described(axes)) for axes in panels], legend and _address(legend)
    )


def _address(axes: Axes) -> str:
    return data_uri("image/svg+xml", style.picture(axes, "svg"))


def described(axes: Axes) -> str:
    """A panel in words."""
    words = f"{axes.get_ylabel()} against {axes.get_xlabel()}"
    if title := axes.get_title("left"):
        words = f"{title}: {words}"
    if labels := axes.get_legend_handles_labels()[1]:
        words += f", for {'; '.join(labels)}"
    return words + "."
