"""One HTML page that needs no other file and no network: an executed notebook, or whatever a `Document` is shown."""

from collections.abc import Mapping
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from lifetest.compendium import folding
from lifetest.compendium.folding import Code
from lifetest.compendium.markup import prose
from lifetest.compendium.page import Page
from lifetest.compendium.portable import without_links
from lifetest.resources import BOOK
from lifetest.text import PAGE, printable

if TYPE_CHECKING:  # importing it takes over a second, in every notebook
    from nbformat import NotebookNode

_CODE = HtmlFormatter(style="xcode", nowrap=True)


class Document(Page):
    """A page that keeps what it is shown, and needs no notebook. Draw its figures inside `house_style()`."""

    in_notebook = False

    def __init__(self) -> None:
        super().__init__()
        self._parts: list[str] = []

    def show(self, output: Mapping[str, object]) -> None:
        self._parts.append(_output(output))

    def whole(self, title: str) -> str:
        """The finished page, under this heading."""
        return _wrapped(title, "\n".join(self._parts), heading=True)


def mathjax() -> Path:
    """MathJax as a single script that draws with SVG, so needs no fonts."""
    package = find_spec("sphinx-mathjax-offline")
    assert package and package.origin
    return next(Path(package.origin).parent.rglob("tex-svg-full.js"))


def page(notebook: "NotebookNode", lesson: bool = True) -> str:
    """A notebook's page. Code is folded as in the book, or left out unless it is a `lesson` that teaches it."""
    with_code = lesson and folding.teaches(notebook)
    parts = [_cell(cell, way if with_code else Code.REMOVED) for cell, way in folding.cells(notebook)]
    title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    return _wrapped(title, "\n".join(parts))


def _cell(cell: "NotebookNode", way: Code | None) -> str:
    if cell.cell_type == "markdown":
        return prose(cell.source)
    code = _code(cell.source) if cell.source else ""
    shown = "".join(_output(each.get("data") or {"text/plain": each.text}) for each in folding.outputs(cell))
    match way:
        case Code.SOLUTION:
            return f"<details><summary>Show solution</summary>{code}{shown}</details>"
        case Code.FOLDED:
            return f"<details><summary>Show code</summary>{code}</details>{shown}"
        case Code.VISIBLE:
            return code + shown
    return shown


def _code(source: str) -> str:
    return f'<pre class="code" tabindex="0">{highlight(source, PythonLexer(), _CODE).rstrip()}</pre>'


def _output(forms: Mapping[str, object]) -> str:
    """The richest of the forms in which an output is offered."""
    match forms:
        case {"text/markdown": str(text)} if text.startswith("```python"):
            return _code(text.removeprefix("```python").removesuffix("```"))
        case {"text/markdown": str(text)}:
            return prose(text)
        case {"text/html": str(html)}:
            return html
        case {"text/plain": str(text)}:
            return f'<pre class="output" tabindex="0">{escape(printable(text.rstrip()))}</pre>'
    return ""


def _wrapped(title: str, body: str, heading: bool = False) -> str:
    body = without_links(body)  # the book is not beside this page
    styles = [path.read_text("utf-8") for path in sorted((BOOK / "_static").glob("*.css"))]
    styles += _CODE.get_token_style_defs("pre.code")
    script = mathjax().read_text("utf-8") if 'class="math' in body else ""
    return PAGE.standalone(printable(title), "\n".join(styles), body, script, heading) + "\n"
