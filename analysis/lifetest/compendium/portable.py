"""A notebook that is to be used away from the book: it says what it needs, and links to nothing that it lacks."""

import re
from copy import deepcopy
from typing import TYPE_CHECKING

from lifetest.compendium.injected import HEADING

if TYPE_CHECKING:
    from nbformat import NotebookNode

SET_UP = (
    "*This notebook needs the Python package lifetest. In a copy of its repository, `pip install '.[lab]'` installs it "
    "with JupyterLab, and `lifetest book` builds the book that has the other chapters.*"
)
_IN_HTML = re.compile(r'<a (?:class="[^"]*" )?href="(?!#|https://|data:)[^"]*"[^>]*>(.*?)</a>', re.DOTALL)
_TO_CODE = re.compile(r'<a class="made-by" .*?</a>', re.DOTALL)
_IN_MARKDOWN = re.compile(r"\[([^][]+)\]\((?!#|https://)[\w./-]+\.(?:py|md|html)(?:#[^)\s]*)?\)")


def without_links(html: str) -> str:
    """HTML in which each link into the book is left as its words, and a caption's link to its code is left out."""
    return _IN_HTML.sub(r"\1", _TO_CODE.sub("", html))


def _unlinked(markdown: str) -> str:
    return without_links(_IN_MARKDOWN.sub(r"\1", markdown))


def notebook(executed: "NotebookNode") -> "NotebookNode":
    found = deepcopy(executed)
    for cell in found.cells:
        if cell.cell_type == "markdown":
            cell.source = _unlinked(cell.source)
        for forms in (output.get("data", {}) for output in cell.get("outputs", ())):
            for kind, change in (("text/html", without_links), ("text/markdown", _unlinked)):
                if kind in forms:
                    forms[kind] = change(forms[kind])
    title, _, rest = found.cells[0].source.partition("\n")
    found.cells[0].source = f"{title}\n\n{SET_UP}\n{rest}".rstrip()
    _keep_inputs(found)
    return found


def _keep_inputs(found: "NotebookNode") -> None:
    """Papermill replaces its whole injected cell when it is given one parameter, so the others must be defaults."""
    tagged = {tag: cell for cell in found.cells for tag in cell.metadata.get("tags", ())}
    if {"parameters", "injected-parameters"} <= tagged.keys():
        inputs = tagged["injected-parameters"].source.removeprefix(HEADING).rstrip()
        tagged[
            "parameters"
        ].source += f"\n\n# The inputs of this run, which hold unless papermill sets others.\n{inputs}"
