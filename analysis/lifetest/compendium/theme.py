"""A Sphinx extension that keeps the book off the network."""

from typing import Any


def _drop_thebe(app: Any, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Jupyter Book adds the scripts for live code to every page, and they point at a CDN."""
    for files in (context.get("script_files", []), context.get("css_files", [])):
        files[:] = [each for each in files if "thebe" not in f"{each.filename}{each.attributes}".lower()]
    if page != "calculator":
        scripts = context.get("script_files", [])
        scripts[:] = [each for each in scripts if "calculator" not in str(each.filename)]


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _drop_thebe, priority=900)
    return {"parallel_read_safe": True}
