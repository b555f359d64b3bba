"""Which code a reader sees. The book and a rerun's page follow the same rules."""

import ast
from collections.abc import Iterator
from copy import copy
from enum import Enum
from typing import TYPE_CHECKING

from lifetest.notebooks import RESULTS

if TYPE_CHECKING:  # importing it takes over a second, in every notebook
    from nbformat import NotebookNode

TEACHING = "teaching"
"""The tag, on its first markdown cell, of a notebook whose code is part of the lesson."""


class Code(Enum):
    """How a code cell is shown. Each value is the tag that asks for it."""

    SOLUTION = "solution"
    REMOVED = "remove-input"
    FOLDED = "hide-input"
    VISIBLE = "show-input"


def teaches(notebook: "NotebookNode") -> bool:
    first = next(cell for cell in notebook.cells if cell.cell_type == "markdown")
    return TEACHING in first.metadata.get("tags", ())


def outputs(cell: "NotebookNode") -> "list[NotebookNode]":
    """What a cell shows: all its outputs but the record of results."""
    return [output for output in cell.get("outputs", ()) if RESULTS not in output.get("data", ())]


def cells(notebook: "NotebookNode") -> "Iterator[tuple[NotebookNode, Code | None]]":
    """Each cell, and how its code is shown; None for markdown.

    Code that follows a folded cell with nothing to show is put into the same fold, if it is folded too.
    """
    usual = Code.VISIBLE if teaches(notebook) else Code.FOLDED
    waiting: list[str] = []
    seen = [cell for cell in notebook.cells if outputs(cell) or _way(cell, usual) is not Code.REMOVED]
    ways = [_way(cell, usual) for cell in seen]
    for cell, way, following in zip(seen, ways, [*ways[1:], None], strict=True):
        if way is following is Code.FOLDED and not outputs(cell):
            waiting.append(cell.source)
        else:
            shown = copy(cell)
            shown.source = _without_prose(cell.source) if way is Code.SOLUTION else "\n\n".join([*waiting, cell.source])
            yield shown, way
            waiting = []


def tagged(cell: "NotebookNode", way: Code | None) -> "NotebookNode":
    """The cell with the tags by which Jupyter Book folds it."""
    if way:
        cell.outputs = outputs(cell)
        cell.metadata.tags = [way.value]
    if way is Code.SOLUTION:
        cell.metadata.tags += ["hide-cell"] if cell.source else ["hide-cell", "remove-input"]
        cell.source = cell.source or "pass"  # an empty cell is dropped, with its prose
        cell.metadata.mystnb = {"code_prompt_show": "Show solution", "code_prompt_hide": "Hide solution"}
    return cell


def _without_prose(source: str) -> str:
    """The code less its `page.say` statements, whose words are shown below it."""

    def says(statement: ast.stmt) -> bool:
        if isinstance(statement, ast.If):
            return all(map(says, [*statement.body, *statement.orelse]))
        return ast.unparse(statement).startswith("page.say(")

    lines = source.split("\n")
    for statement in reversed(ast.parse(source).body):
        if says(statement):
            del lines[statement.lineno - 1 : statement.end_lineno]
    return "\n".join(lines).strip()


def _way(cell: "NotebookNode", usual: Code) -> Code | None:
    if cell.cell_type != "code":
        return None
    tags = cell.metadata.get("tags", ())
    for way in Code:
        if way.value in tags:
            return way
    if {"parameters", "injected-parameters"} & set(tags):
        return Code.FOLDED
    return Code.REMOVED if _only_speaks(cell) else usual


def _only_speaks(cell: "NotebookNode") -> bool:
    """Whether a cell is there for its prose, of which on these inputs there may be none."""
    if shown := outputs(cell):
        return all("text/markdown" in output.get("data", ()) for output in shown)
    return "page.say(" in cell.source
