"""A Sphinx extension that keeps the book off the network and open to keyboards and screen readers."""

import re

from docutils import nodes
from sphinx.application import Sphinx

from lifetest.compendium.markup import formula, unbroken
from lifetest.text import PAGE

Context = dict[str, object]


def _formulas(app: Sphinx, tree: nodes.document, page: str) -> None:
    """Sphinx wraps a formula of several lines in `split`, where it can have no number."""
    for node in list(tree.findall(nodes.math_block)):
        html = f'<div class="math notranslate nohighlight">{formula(node.astext())}</div>'
        node.replace_self(nodes.raw("", html, format="html"))


def _prune(app: Sphinx, page: str, template: str, context: Context, tree: object) -> None:
    """Jupyter Book gives every page the scripts for live code, which use a CDN, and every script in _static."""

    def wanted(name: str, attributes: dict[str, str]) -> bool:
        if name.endswith("mathjax.js"):
            return "defer" in attributes  # Sphinx's own tag, which only pages with mathematics have
        if name.endswith("search.js"):
            return page == "search"
        return "thebe" not in f"{name}{attributes}".lower() and not name.startswith("_static/live/")

    for files in (context.get("script_files"), context.get("css_files")):
        if isinstance(files, list):
            files[:] = [file for file in files if wanted(str(file.filename), file.attributes)]


def _body(app: Sphinx, page: str, template: str, context: Context, tree: object) -> None:
    """The single page for printing keeps its stills, where any other brings its live figures to life."""
    if isinstance(body := context.get("body"), str):
        body = _accessible(body)
        context["body"] = _for_printing(app, body) if app.builder.name == "singlehtml" else body + _scripts(page, body)


def _scripts(page: str, body: str) -> str:
    """The scripts that the forms of a page's live figures name."""
    names = dict.fromkeys(" ".join(re.findall(r'<form class="live"[^>]* data-scripts="([^"]*)"', body)).split())
    folder = "../" * page.count("/") + "_static/live"
    return "".join(f'<script defer src="{folder}/{name}.js"></script>' for name in names)


def _accessible(body: str) -> str:
    """What scrolls sideways must take the focus. Sphinx gives citations a list with no list items."""
    body = unbroken(body).replace('<div class="math ', '<div tabindex="0" class="math ')
    body = body.replace("<pre>", '<pre tabindex="0">')
    return body.replace('<div role="list" class="citation-list">', '<div class="citation-list">')


def _for_printing(app: Sphinx, body: str) -> str:
    """The single page gets a title page and contents. It loses its links to files, which a PDF does not have."""
    parts = app.config.external_site_map.root.subtrees
    contents = {part.caption: {name: app.env.titles[name].astext() for name in part.items} for part in parts}
    body = body.replace(f'href="{app.config.root_doc}.html#', 'href="#').replace(
        '<details class="aside"', "<details open"
    )
    body = re.sub(r'(<a [^>]*?)href="(?!#|https?:)[^"]*"', r"\1", body)
    return PAGE.front_matter(app.config.html_title, app.config.author, contents) + body


def _sections(app: Sphinx, kind: str, name: str, member: object, options: object, lines: list[str]) -> None:
    """Set a docstring's sections as rubrics. Those generated for `help()` go, as the book has them elsewhere."""
    generated = r"(Parameters|Attributes)\n-+\n(\w+\n(    .*\n)+)+\n"  # their entries have no types
    text = re.sub(generated, "", "\n".join(lines))
    lines[:] = re.sub(r"(?m)^(\w+)\n-+$", r".. rubric:: \1\n", text).split("\n")


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("sphinx.ext.autodoc")
    app.connect("autodoc-process-docstring", _sections)
    app.connect("doctree-resolved", _formulas)
    app.connect("html-page-context", _prune, priority=900)
    app.connect("html-page-context", _body)
    return {"parallel_read_safe": True}
