"""A source's tables and figures as files.

A caption's links hold the files themselves, so they work wherever the notebook goes. The book and a rerun take the
files out of the executed notebook, and write them.
"""

import base64
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from lifetest_papers.exhibit import MANIFEST, manifest

from lifetest.documents import read_document
from lifetest.notebooks import outputs
from lifetest.resources import DATA
from lifetest.sources import Study

if TYPE_CHECKING:
    from nbformat import NotebookNode

FOLDER = "exhibits"
LINK = re.compile(r'<a download="(?P<name>[^"]+)" href="data:[^,]*,(?P<content>[^"]*)">')


def index(source: str) -> dict[str, dict[str, str]]:
    """What the index of exhibits says of each of a source's, by the name of its files."""
    published = read_document(DATA / "published" / f"{source}.yml")
    assert isinstance(published, dict)
    return {each["name"]: each for each in published["exhibits"]}


def files(notebooks: Mapping[str, tuple["NotebookNode", Study]]) -> dict[str, bytes]:
    """The files in executed chapters, with their manifest. Each chapter's key goes before the names of its files."""
    found: dict[str, bytes] = {}
    entries = []
    for prefix, (notebook, study) in notebooks.items():
        links = (link for output in outputs(notebook, "text/html") for link in LINK.finditer(output["text/html"]))
        own = {link["name"]: base64.b64decode(link["content"]) for link in links}
        for exhibit in study.exhibits:
            if exhibit.name in study.unshown_files and exhibit.names[0] not in own:
                own |= exhibit.files(study.compute(exhibit.function), study.changed)
            its = {prefix + name: own[name] for name in exhibit.names if name in own}
            entries += exhibit.entries(its, study.changed)
            found |= its
    return found | {MANIFEST: manifest(entries)}


def link_to_files(notebook: "NotebookNode", study: type[Study]) -> None:
    """Make the captions of an executed chapter link to the book's files, in place of holding them."""
    names = {name for exhibit in study.exhibits for name in exhibit.names}

    def moved(link: re.Match[str]) -> str:
        return f'<a download href="{FOLDER}/{study.name}/{link["name"]}">' if link["name"] in names else link[0]

    for output in outputs(notebook, "text/html"):
        output["text/html"] = LINK.sub(moved, output["text/html"])
