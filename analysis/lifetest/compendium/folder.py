"""What lets a rerun's folder stand alone: its own copy of the data, and a note on how to repeat it."""

import json
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from platform import python_version

from lifetest_papers.exhibit import LIBRARIES, MANIFEST, checksum, manifest

from lifetest import notebooks
from lifetest.errors import InputError
from lifetest.guards.outputs import PARAMETERS_FILE, RESULTS_FILE
from lifetest.guards.paths import content
from lifetest.resources import commit
from lifetest.text import printable

INPUTS, REPEAT = "inputs", "how-to-repeat.md"


def copies(data: Mapping[str, Path]) -> tuple[dict[str, Path], dict[Path, bytes]]:
    """Where in the folder each parameter's file goes, and the content of each such place, with their manifest."""
    places = {key: Path(INPUTS, key if path.name == MANIFEST else path.name) for key, path in data.items()}
    files = {places[key]: content(path) or b"" for key, path in data.items()}
    entries = [{"file": place.name, "sha256": checksum(each)} for place, each in files.items()]
    return places, files | {Path(INPUTS, MANIFEST): manifest(entries)} if files else {}


@contextmanager
def staged(files: Mapping[Path, bytes]) -> Iterator[Path]:
    """A temporary folder with these files, in which the notebook sees what it will see in its own."""
    with tempfile.TemporaryDirectory() as stage:
        for place, each in files.items():
            Path(stage, place).parent.mkdir(exist_ok=True)
            Path(stage, place).write_bytes(each)
        yield Path(stage)


def how_to_repeat(name: str, files: Mapping[Path, bytes]) -> str:
    data = [
        f"    {checksum(each)}  {printable(place.as_posix())}"
        for place, each in files.items()
        if place.name != MANIFEST
    ]
    versions = {"lifetest": f"{version('lifetest')}, commit {commit()}", "python": python_version()}
    versions |= {each: version(each) for each in (*LIBRARIES, "papermill")}
    parts = [
        "# How to repeat this run",
        f"Open {name}.html for the results. With lifetest installed, this command in this folder makes them again:",
        f"    lifetest run {name} -f {PARAMETERS_FILE} --out .",
        f"{PARAMETERS_FILE} has every input that was used, and the checksums of itself and of {RESULTS_FILE}. To try "
        "another value, edit it; or add `-p NAME VALUE`, and give another folder as `--out`.",
        *(["The data, with its SHA-256 checksum:", *data] if data else []),
        "These versions give the same bytes:",
        "\n".join(f"    {library} {number}" for library, number in versions.items()),
    ]
    return "\n\n".join(parts) + "\n"


def refuse_anothers(out: Path, name: str) -> None:
    """A folder holds one notebook's results, since the next run's would replace them."""
    results = out / RESULTS_FILE
    if not results.is_file():
        return
    owners = [each for each in notebooks.names() if (out / f"{each}.ipynb").is_file()]
    with suppress(OSError, ValueError, LookupError, TypeError):
        owners = [json.loads(results.read_bytes())["source"]]  # a chapter's results say whose they are
    if owners and name not in owners:
        raise InputError(
            f"{out} holds the results of {owners[0]}. Choose another folder, or give --force to replace them."
        )
