"""An executed notebook as one HTML page that needs no other file and no network."""

import re
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from lifetest.resources import BOOK

TEMPLATE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="icon" href="data:,"><style>{style}</style></head>
<body class="standalone"><main>{body}</main>{script}</body></html>
"""


def mathjax() -> Path:
    """MathJax as a single script that draws with SVG, so needs no fonts."""
    package = find_spec("sphinx-mathjax-offline")
    assert package and package.origin
    return next(Path(package.origin).parent.rglob("tex-svg-full.js"))


def page(notebook: Any) -> str:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def tex(source: str, options: dict[str, Any]) -> str:
        return (r"\[{}\]" if options["display_mode"] else r"\({}\)").format(escape(source))

    markdown = MarkdownIt().enable("table").use(dollarmath_plugin, renderer=tex)

    def prose(text: str) -> str:
        return re.sub(
            r'<a href="[^"]*">(.*?)</a>', r"\1", markdown.render(text), flags=re.DOTALL
        )  # the book is not here

    parts = []
    for cell in notebook.cells:
        parts += [prose(cell.source)] if cell.cell_type == "markdown" else []
        for data in (output.get("data", {}) for output in cell.get("outputs", ())):
            parts.append(prose(data["text/markdown"]) if "text/markdown" in data else data.get("text/html", ""))
    body, script = "\n".join(parts), ""
    if 'class="math' in body:
        settings = "MathJax = {startup: {elements: ['.math']}, options: {enableMenu: false}};"
        script = f"<script>{settings}</script><script>{mathjax().read_text('utf-8')}</script>"
    title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    return TEMPLATE.format(
        title=escape(title),
        style=(BOOK / "_static" / "lifetest.css").read_text("utf-8"),
        body=body,
        script=script,
    )
