"""A Sphinx extension that keeps the book off the network and open to keyboards and screen readers."""

from typing import Any


def _prune(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Jupyter Book gives every page the scripts for live code, which use a CDN, and every script in _static."""

    def wanted(file: Any) -> bool:
        name = str(file.filename)
        if name.endswith("mathjax.js"):
            return "defer" in file.attributes  # Sphinx's own tag, which only pages with mathematics have
        return "thebe" not in f"{name}{file.attributes}".lower() and ("calculator" not in name or page == "calculator")

    for files in (context.get("script_files", []), context.get("css_files", [])):
        files[:] = filter(wanted, files)


def _accessible(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """What scrolls sideways must take the focus. Sphinx gives citations a list with no list items."""
    if "body" in context:
        body = context["body"].replace('<div class="math ', '<div tabindex="0" class="math ')
        body = body.replace("<pre>", '<pre tabindex="0">')
        context["body"] = body.replace('<div role="list" class="citation-list">', '<div class="citation-list">')


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _prune, priority=900)
    app.connect("html-page-context", _accessible)
    return {"parallel_read_safe": True}
