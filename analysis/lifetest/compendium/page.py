"""What a notebook shows. Figures and tables are plain HTML, so they look the same in Jupyter, the book and a report.

Users' text reaches a page only through here, where it is escaped. `say` is for the notebook's own prose.
"""

import base64
import inspect
import shlex
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

from IPython.display import display
from matplotlib.axes import Axes

from lifetest.answers.result import FORMAT, Result, plain
from lifetest.compendium.notebooks import RESULTS
from lifetest.files import csv_text
from lifetest.numerics import Simulated
from lifetest.parameters import declared, flag
from lifetest.plots.style import svg
from lifetest.resources import ROOT
from lifetest.text import Table, html_text, number, printable, with_error


def example(name: str) -> str:
    """The path of an example data file, short if the notebook runs at the project's root."""
    path = Path("data", "examples", name)
    return str(path if Path.cwd().resolve() == ROOT.resolve() else ROOT / path)


def stated(takes: Callable[..., Any], namespace: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters of a command or a study that a notebook's parameters cell has set."""
    return {name: namespace[name] for name in inspect.signature(takes).parameters if namespace.get(name) is not None}


def command_line(function: Callable[..., Any], values: Mapping[str, Any]) -> str:
    words = ["lifetest", function.__name__.replace("_", "-")]
    for name, value in values.items():
        parameter = declared(function).get(name)
        if parameter is None:
            words.append(str(value))
            continue
        value = parameter.check(name, value)
        for each in value if parameter.repeated else [value] if value is not False else []:
            text = ":".join(map(_word, each)) if isinstance(each, tuple) else _word(each)
            words += (
                [flag(name)]
                if each is True
                else [f"{flag(name)}={text}"]
                if text.startswith("-")
                else [flag(name), text]
            )
    return shlex.join(words)


def _word(value: Any) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def estimate(cell: Any) -> Any:
    """A study's simulated result as a `Simulated`; anything else unchanged."""
    return Simulated(cell["value"], cell["se"]) if isinstance(cell, dict) else cell


def shown(cell: Any, digits: int = 4) -> str:
    cell = estimate(cell)
    return cell if isinstance(cell, str) else with_error(cell) if isinstance(cell, tuple) else number(cell, digits)


def data_uri(kind: str, text: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(text.encode()).decode()}"


class Page:
    """Numbers its figures and tables in order."""

    def __init__(self) -> None:
        self.figures = self.tables = 0
        self.warned: set[str] = set()

    def say(self, markdown: str) -> None:
        """One paragraph."""
        display({"text/markdown": " ".join(markdown.split())}, raw=True)

    def html(self, html: str) -> None:
        display({"text/html": printable(html)}, raw=True)

    def record(self, results: Mapping[str, Any]) -> None:
        """What goes into results.json."""
        display({RESULTS: plain({"format": FORMAT, "warnings": [], **results})}, raw=True)

    def figure(self, anchor: str, caption: str, *panels: Axes) -> None:
        self.figures += 1
        images = "".join(
            f'<img src="{data_uri("image/svg+xml", svg(axes))}" alt="{escape(_alt(axes))}" width="403" height="317">'
            for axes in panels
        )
        self.html(
            f'<figure class="lifetest" id="{anchor}"><div class="panels">{images}</div>'
            f"<figcaption><b>Figure {self.figures}.</b> {escape(caption)}</figcaption></figure>"
        )

    def table(
        self,
        anchor: str,
        caption: str,
        header: Sequence[str],
        rows: Iterable[Sequence[Any]],
        digits: int = 4,
        places: int | None = None,
        links: Mapping[tuple[int, int], str] | None = None,
        notes: Sequence[str] = (),
    ) -> None:
        """Cells are text, numbers or simulated values. The CSV has full digits, and standard errors apart."""
        self.tables += 1
        cells = [[estimate(cell) for cell in row] for row in rows]
        rounded = cells if places is None else [[round(cell, places) + 0.0 for cell in row] for row in cells]
        table = Table("", header, [["" if cell is None else shown(cell, digits) for cell in row] for row in rounded])
        download = data_uri("text/csv;charset=utf-8", "\ufeff" + _csv(header, cells, notes))  # the mark is for Excel
        self.html(
            f'<figure class="lifetest" id="{anchor}"><figcaption><b>Table {self.tables}.</b> {escape(caption)} '
            f'<a download="{anchor}.csv" href="{download}">CSV</a></figcaption>{table.html(links, notes)}</figure>'
        )

    def command(self, line: str) -> None:
        self.html(f'<div class="highlight"><pre class="command">{html_text(line)}</pre></div>')

    def answer(self, function: Callable[..., Any], brief: bool = False, **values: Any) -> Any:
        """Ask one of the four questions, and show the command with its answer.

        `brief` leaves out the plain facts, and any warning that this page has already given word for word.
        """
        result: Result = function(**values)
        self.command(command_line(function, values))
        facts = [table for table in result.tables if not any(table.header)]
        new = [each for each in result.warnings if each not in self.warned]
        self.html(result.html([], new) if brief else result.html(facts, result.warnings))
        self.warned.update(new)
        for table in result.tables:
            if any(table.header) and not brief:
                self.table(f"answer-table-{self.tables + 1}", table.title + ".", table.header, table.rows)
        return result


def _csv(header: Sequence[str], rows: list[list[Any]], notes: Sequence[str]) -> str:
    columns: list[list[Any]] = []
    for i, name in enumerate(header):
        cells = [row[i] for row in rows]
        columns.append([name, *(cell[0] if isinstance(cell, tuple) else cell for cell in cells)])
        if any(isinstance(cell, tuple) for cell in cells):
            columns.append([f"{name}, standard error", *(c[1] if isinstance(c, tuple) else None for c in cells)])
    first, *rest = zip(*plain(columns + ([["Note", *notes]] if notes else [])), strict=True)
    return csv_text(first, rest)


def _alt(axes: Axes) -> str:
    labels = axes.get_legend_handles_labels()[1]
    title = axes.get_title("left")
    return f"{title + ': ' if title else ''}{axes.get_ylabel()} against {axes.get_xlabel()}" + (
        f", for {'; '.join(labels)}." if labels else "."
    )
