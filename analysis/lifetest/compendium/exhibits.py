"""A source's tables and figures on a page, and as files.

A caption's links hold the files themselves, so they work wherever the notebook goes. The book and a rerun take the
files out of the executed notebook, and write them.
"""

import base64
import inspect
import mimetypes
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import pandas as pd
from lifetest_papers.exhibit import MANIFEST, Function, manifest

from lifetest.compendium.page import Page, data_uri
from lifetest.files.documents import read_document
from lifetest.plots import style
from lifetest.resources import DATA
from lifetest.sources import Study
from lifetest.text import printable

if TYPE_CHECKING:
    from nbformat import NotebookNode

FOLDER = "exhibits"
LINK = re.compile(r'<a class="exhibit" download="(?P<name>[^"]+)" href="data:[^,]*,(?P<content>[^"]*)">')


def index(source: str) -> dict[str, dict[str, str]]:
    """What the index of exhibits says of each of a source's, by the name of its files."""
    published = read_document(DATA / "published" / f"{source}.yml")
    assert isinstance(published, dict)
    return {each["name"]: each for each in published["exhibits"]}


class Chapter(Page):
    """The page of a source's chapter, which shows the code and the exhibits of `lifetest_papers`."""

    def __init__(self, study: Study) -> None:
        super().__init__()
        self.study, self.index = study, index(study.name)

    def source(self, *functions: Function[object]) -> None:
        """Show functions as they stand in the package."""
        code = "\n\n".join(map(inspect.getsource, functions))
        self.show({"text/markdown": f"```python\n{code}```"})

    def exhibit(
        self,
        function: Function[pd.DataFrame],
        caption: str,
        table: pd.DataFrame | None = None,
        digits: int = 4,
        places: int | None = None,
    ) -> None:
        """Call an exhibit's function on the chapter's inputs, and show the result with links to its files.

        `table` has the same numbers, headed for a reader and with the printed ones beside them.
        """
        exhibit = next(each for each in self.study.exhibits if each.function is function)
        frame, entry = self.study.compute(function), self.index[exhibit.name]
        inputs = {name: printable(each) if isinstance(each, str) else each for name, each in self.study.changed.items()}
        files = " ".join(_link(*each) for each in exhibit.files(frame, inputs).items())
        if not exhibit.draw:
            self.frame(
                entry["anchor"], caption, frame if table is None else table, entry["label"], digits, places, files
            )
            return
        panels = [style.panel("", "") for _ in exhibit.split(frame)]
        with style.house_style():
            exhibit.draw_on(panels, frame, inputs)
            if len(panels) == 1 and (legend := panels[0].get_legend()):
                style.legend_below(panels[0], legend.get_title().get_text() or None, len(legend.texts))
        self.figure(entry["anchor"], caption, *panels, source=entry["label"], files=files)


def _link(name: str, content: bytes) -> str:
    address = data_uri(mimetypes.types_map["." + name.rpartition(".")[2]], content)
    return f'<a class="exhibit" download="{name}" href="{address}">{name[-3:].upper()}</a>'


def html_outputs(notebook: "NotebookNode") -> Iterator[dict[str, str]]:
    outputs = (output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ()))
    return (each for each in outputs if "text/html" in each)


def files(notebooks: Mapping[str, tuple["NotebookNode", Study]]) -> dict[str, bytes]:
    """The files in executed chapters, with their manifest. Each chapter's key goes before the names of its files."""
    found: dict[str, bytes] = {}
    entries = []
    for prefix, (notebook, study) in notebooks.items():
        links = (link for output in html_outputs(notebook) for link in LINK.finditer(output["text/html"]))
        own = {prefix + link["name"]: base64.b64decode(link["content"]) for link in links}
        for exhibit in study.exhibits:
            its = {name: content for name, content in own.items() if name[:-4] == prefix + exhibit.name}
            entries += exhibit.entries(its, study.changed)
        found |= own
    return found | {MANIFEST: manifest(entries)}
