"""The Sphinx extension by which `jupyter-book build book` builds the whole book.

Papermill executes the notebooks first. Sphinx then reads each executed notebook in place of its source, and each page
with its generated parts filled in.
"""

import base64
import json
import os
import re
from pathlib import Path

import joblib
from docutils import nodes
from nbformat.v4 import new_markdown_cell
from sphinx.application import Sphinx

from lifetest import notebooks, progress
from lifetest.compendium import cache, calculator, exhibits, folding, portable, reference, repository, search
from lifetest.compendium.standalone import mathjax
from lifetest.guards.site import Site
from lifetest.guards.writing import write_together
from lifetest.resources import ROOT
from lifetest.sources import STUDIES

_SOURCE_LINK = re.compile(r'href="(?P<page>[\w/-]+)\.(?:py|md)(?P<anchor>#[^"]*)?"')


def _executed(app: Sphinx) -> Path:
    """The folder of executed notebooks."""
    return Path(os.environ.get(cache.EXECUTED) or app.outdir.parent / "notebooks")


def _start(app: Sphinx) -> None:
    if cache.EXECUTED not in os.environ:
        with progress.shown():
            cache.refresh(_executed(app))
        # List the book's own files, so that `lifetest book` can take over the folder.
        site = Site(app.outdir, force=True)
        foreign = site.foreign()
        app.connect("build-finished", lambda *_: site.adopt(foreign), priority=900)
    scripts = {"mathjax.js": mathjax().read_bytes(), "live/tables.js": calculator.tables().encode()}
    write_together({app.outdir / "_static" / name: content for name, content in scripts.items()})
    app.parallel = joblib.cpu_count()  # Jupyter Book has no flag for it
    if numbering := app.extensions.get("sphinx_multitoc_numbering"):
        numbering.parallel_read_safe = True  # it does not say so, but acts only once all has been read


def _read(app: Sphinx, name: str, source: list[str]) -> None:
    """Replace a page's source by what is to be compiled."""
    file = Path(app.env.doc2path(name, base=False)).as_posix()
    footer = reference.PARTS.footer(file, repository.links(ROOT / "_config.yml", file))
    app.env.note_dependency(str(ROOT / "_config.yml"))  # which has the address in the footer
    if not file.endswith(".py"):
        if reference.GENERATED.search(source[0]) or "automodule" in source[0]:
            app.env.note_reread()
        source[0] = f"{reference.filled(source[0])}\n{footer}"
        return
    executed = _executed(app) / f"{name}.ipynb"
    app.env.note_dependency(str(executed))
    notebook = notebooks.read(executed)
    if name in STUDIES:
        exhibits.link_to_files(notebook, STUDIES[name])
    notebook.cells = [folding.tagged(cell, way) for cell, way in folding.cells(notebook)]
    notebook.cells.append(new_markdown_cell(footer, id="footer"))  # type: ignore[no-untyped-call]
    source[0] = notebooks.text(notebook)


def _resolve_links(app: Sphinx, tree: nodes.document, name: str) -> None:
    """A link in HTML names a page's source, as one in Markdown does, so that it also works in JupyterLab."""

    def resolved(link: re.Match[str]) -> str:
        address, anchor = app.builder.get_relative_uri(name, link["page"]), link["anchor"] or ""
        return f'href="{anchor if anchor and "#" in address else address + anchor}"'  # on a single page, one anchor

    for node in tree.findall(nodes.raw):
        node[:] = [nodes.Text(_SOURCE_LINK.sub(resolved, node.astext()))]


def _offer_notebook(app: Sphinx, name: str, template: str, context: dict[str, object], tree: object) -> None:
    if context.get("page_source_suffix") == ".py":
        # The theme's menu of downloads then offers what Jupyter and papermill open anywhere.
        context.update(sourcename=f"{name}.ipynb", page_source_suffix=".ipynb")


def _finish(app: Sphinx, error: Exception | None) -> None:
    """Put the executed notebooks and the exhibits' files beside the pages."""
    if error:
        return
    (app.outdir / "_sources").mkdir(exist_ok=True)
    chapters = {}
    for name in sorted(path.stem for path in app.srcdir.glob("*.py")):
        executed = notebooks.read(_executed(app) / f"{name}.ipynb")
        (app.outdir / "_sources" / f"{name}.ipynb").write_bytes(notebooks.text(portable.notebook(executed)).encode())
        if name in STUDIES:
            chapters[f"{name}/"] = executed, STUDIES[name]()
    write_together({app.outdir / exhibits.FOLDER / name: each for name, each in exhibits.files(chapters).items()})
    if app.builder.name == "html":
        _for_use_from_disk(Path(app.outdir), sorted(app.env.found_docs))


def _for_use_from_disk(site: Path, names: list[str]) -> None:
    """Write the search index, and the twin of each file to download: scripts are all that such a page may load."""
    pages = {f"{name}.html": (site / f"{name}.html").read_text("utf-8") for name in names}
    scripts = {site / "_static" / "search-index.js": search.script(pages)}
    for path in (*(site / exhibits.FOLDER).rglob("*.*"), *(site / "_sources").rglob("*.*")):
        twin = site / "_static" / "files" / f"{path.relative_to(site)}.js"
        scripts[twin] = f'saveFile({json.dumps(path.name)}, "{base64.b64encode(path.read_bytes()).decode()}");\n'
    page = site / "search.html"
    sphinxs = r'<script src="_static/searchtools.js">.*?<script src="searchindex.js"></script>'
    scripts[page] = re.sub(
        sphinxs, '<script src="_static/search-index.js"></script>', page.read_text("utf-8"), flags=re.DOTALL
    )
    write_together({path: text.encode() for path, text in scripts.items()})


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("lifetest.compendium.theme")
    app.connect("builder-inited", _start)
    app.connect("source-read", _read)
    app.connect("doctree-resolved", _resolve_links)
    app.connect("html-page-context", _offer_notebook, priority=100)
    app.connect("build-finished", _finish)
    return {"parallel_read_safe": True}
