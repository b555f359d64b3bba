"""The book's notebooks. Their libraries are slow to import, so each function imports its own."""

import re
from collections.abc import Collection
from copy import copy
from pathlib import Path
from typing import TYPE_CHECKING

from lifetest.resources import BOOK, FORMAT

if TYPE_CHECKING:
    from nbformat import NotebookNode

RESULTS = "application/json"
"""The type of the output in which a notebook records its results."""
BOOK_ONLY = "book-only"
"""The tag of cells that teach from the book's example, and have no place beside a user's own answer."""
RECORD = "record"
"""The tag of the cell in which a source's chapter records its results."""


def names() -> list[str]:
    return sorted(path.stem for path in BOOK.glob("*.py"))


def title(name: str) -> str:
    heading = re.search(r"(?m)^# # (.*)", (BOOK / f"{name}.py").read_text("utf-8"))
    return heading[1] if heading else name


def load(name: str, without: str = "") -> "NotebookNode":
    """A notebook of the book, not executed. Cells tagged `without` are left out."""
    import jupytext

    notebook: NotebookNode = jupytext.read(BOOK / f"{name}.py", fmt="py:percent")
    notebook.cells = [cell for cell in notebook.cells if without not in cell.metadata.get("tags", ())]
    notebook.metadata.pop("jupytext", None)
    for cell in notebook.cells:
        if cell.metadata.get("jupyter", {}).get("outputs_hidden"):
            cell.metadata["collapsed"] = True  # else JupyterLab adds it, and the file counts as edited
    return notebook


def read(path: Path) -> "NotebookNode":
    import nbformat

    notebook: NotebookNode = nbformat.read(path, 4)  # type: ignore[no-untyped-call]
    return notebook


def only(notebook: "NotebookNode", tags: Collection[str]) -> "NotebookNode":
    """The notebook with none but its parameters, and its cells that have one of these tags."""
    kept = copy(notebook)
    kept.cells = [cell for cell in notebook.cells if {"parameters", *tags} & set(cell.metadata.get("tags", ()))]
    return kept


def text(notebook: "NotebookNode") -> str:
    """The notebook as Jupyter itself would save it."""
    import nbformat

    return f"{nbformat.writes(notebook)}\n"  # type: ignore[no-untyped-call]


def outputs(notebook: "NotebookNode", kind: str) -> "list[NotebookNode]":
    """The outputs that are offered in this media type, each as a mapping from its types."""
    forms = (output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ()))
    return [each for each in forms if kind in each]


def results(notebook: "NotebookNode") -> dict[str, object]:
    recorded = outputs(notebook, RESULTS)
    return recorded[-1][RESULTS] if recorded else {"format": FORMAT, "warnings": []}


def recording(source: "NotebookNode", recorded: object, executed: "NotebookNode") -> "NotebookNode":
    """The cell of `source` that records results, with these as its output, to follow the cells of `executed`."""
    from nbformat.v4 import new_output

    cell: NotebookNode = next(each for each in source.cells if RECORD in each.metadata.get("tags", ()))
    cell.id = f"cell-{len(executed.cells) + 1}"
    cell.execution_count = 1 + sum(each.cell_type == "code" for each in executed.cells)
    cell.outputs = [new_output("display_data", {RESULTS: recorded})]  # type: ignore[no-untyped-call]
    return cell
