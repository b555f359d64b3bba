"""Recognise the output of release f9d7144, which has no checksums, by its form and by how its files agree.

A change inside a table or an answer of a `--report` page cannot be seen, since nothing else records it.
"""

import ast
import json
import re
from collections.abc import Iterator
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

import yaml

from lifetest import notebooks
from lifetest.documents import read_document

if TYPE_CHECKING:
    from nbformat import NotebookNode

NOTEBOOKS = (
    "0750b7c9 11569795 11edf085 133ed353 181e52b6 24feb263 2e661dda 3688f5e4 4624a7a1 4881070d 55338bed "
    "613d84c1 84377fb1 a93fd2f1 ae9b449a c3798832 d0a7a557 dc197530 e3ac3d78 e9971a22 eb45b273"
)
"""Checksums of the text of each notebook, with and without the cells that only the book has."""
FRAME = "8060fd82"
"""The checksum of a standalone page, less its title and content."""
REPORTS = ("36620b32", "4f0c3b0c", "9a8344d6", "e1df41ce")
"""The checksums of the fixed prose in each command's report."""
COPYING_SECONDS = 5
"""Files whose times all lie this close were copied, and their order says nothing."""


def wrote(path: Path, content: bytes) -> bool:
    match path.suffix.lower():
        case ".ipynb":
            return _notebook(path) is not None
        case ".html" | ".htm":
            return _is_page(content.decode(), path.with_suffix(".ipynb"))
        case ".yml":
            return _are_parameters(content.decode(), path)
        case ".pdf":  # printed by Chromium beside the one-page book, and never saved again
            printed = b"/Producer (Skia/PDF" in content and content.count(b"%%EOF") == 1
            return path.name == "lifetest.pdf" and printed and is_stamp(path.parent / "singlehtml" / ".lifetest")
    return False


def is_stamp(path: Path) -> bool:
    return path.is_file() and re.fullmatch(rb"[0-9a-f]{64}", path.read_bytes()) is not None


def book_files(stamp: Path) -> Iterator[Path]:
    """The files of a built book that have not changed since its stamp was written, which was done last."""
    times = {path: path.stat().st_mtime for path in stamp.parent.rglob("*") if path.is_file()}
    built = stamp.stat().st_mtime
    copied = built - min(times.values()) < COPYING_SECONDS and max(times.values()) > built
    return (path for path, time in times.items() if time <= built + COPYING_SECONDS * copied)


def _short(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:8]


def _notebook(path: Path) -> "NotebookNode | None":
    """The notebook, if it has the release's text and has not been saved by anything else."""
    try:
        text = path.read_text("utf-8") if path.is_file() else ""
        cells = [cell for cell in json.loads(text)["cells"] if "injected-parameters" not in cell["metadata"]["tags"]]
        if _short("\n".join("".join(cell["source"]) for cell in cells)) not in NOTEBOOKS.split():
            return None
    except (ValueError, LookupError, TypeError):
        return None
    notebook = notebooks.read(path)
    return notebook if notebooks.text(notebook) == text + "\n" else None


def _is_page(text: str, notebook_path: Path) -> bool:
    parts = re.fullmatch(r"(.*?)<title>.*?</title>(.*?)<main>(.*?)</main>(?:<script>.*</script>)?(.*)", text, re.DOTALL)
    if not parts or _short(parts[1] + parts[2] + parts[4]) != FRAME:
        return False
    if notebook := _notebook(notebook_path):
        return parts[3] == _body(notebook)
    return _short(re.sub(r'(?m)^(<(div|figure) class="(highlight|lifetest).*</\2>)?\n', "", parts[3])) in REPORTS


def _body(notebook: "NotebookNode") -> str:
    """A notebook's content as that release set it."""
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def maths(tex: str, options: dict[str, object]) -> str:
        return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"

    markdown = MarkdownIt().enable("table").use(dollarmath_plugin, renderer=maths)

    def prose(text: str) -> str:
        return re.sub(r'(?s)<a href="[^"]*">(.*?)</a>', r"\1", markdown.render(text))

    parts = []
    for cell in notebook.cells:
        parts += [prose(cell.source)] if cell.cell_type == "markdown" else []
        for data in (output.get("data", {}) for output in cell.get("outputs", ())):
            parts.append(prose(data["text/markdown"]) if "text/markdown" in data else data.get("text/html", ""))
    return "\n".join(parts)


def _are_parameters(text: str, path: Path) -> bool:
    """Whether the text is just what a notebook beside it was given, but for the folder of a file."""

    stored = read_document(path)
    if not isinstance(stored, dict):
        return False
    files = {name: stored[name] for name in ("data", "after") if isinstance(stored.get(name), str)}
    for notebook in filter(None, map(_notebook, path.parent.glob("*.ipynb"))):
        given: dict[str, object] = {"format": 1}
        for cell in notebook.cells:
            if "injected-parameters" in cell.metadata.tags:
                lines = (ast.unparse(line).split(" = ", 1) for line in ast.parse(cell.source).body)
                given |= {name: ast.literal_eval(value) for name, value in lines}
        given |= {name: file for name, file in files.items() if Path(file).name == Path(str(given.get(name))).name}
        if text == yaml.safe_dump(given, sort_keys=False, allow_unicode=True, default_flow_style=None):
            return True
    return False
