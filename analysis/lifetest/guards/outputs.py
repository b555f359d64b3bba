"""What a command may replace: its own output, unedited, that is not also an input. Anything else needs --force."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lifetest import notebooks
from lifetest.errors import InputError
from lifetest.guards.paths import same_file
from lifetest.guards.seals import checksum, is_intact, sealed
from lifetest.guards.writing import check_writable, write_together
from lifetest.released import outputs as released

RESULTS_FILE, PARAMETERS_FILE = "results.json", "parameters.yml"
MAX_OUTPUT = 200_000_000
"""Bytes. No file of ours is larger, so one that is need not be read."""


@dataclass(frozen=True)
class Outputs:
    inputs: Sequence[Path] = ()
    force: bool = False

    def check(self, paths: Iterable[Path]) -> None:
        """Refuse, before the work is done, what `write` would refuse after it."""
        paths = list(paths)
        for path in paths:
            check_writable(path)
        if not self.force:
            refuse([path for path in paths if any(same_file(path, each) for each in self.inputs)], "also an input")
            refuse([path for path in paths if not is_replaceable(path)])

    def write(self, files: Mapping[Path, str | bytes], exhibits: Mapping[Path, bytes] = {}) -> None:
        """Each of `files` gets a checksum of its own. The `exhibits` stay as they are: their manifest has theirs."""
        self.check([*files, *exhibits])
        encoded = {
            path: each.encode(errors="replace") if isinstance(each, str) else each for path, each in files.items()
        }
        write_together({path: sealed(content, path.suffix) for path, content in encoded.items()} | dict(exhibits))


def refuse(paths: Sequence[Path], fault: str = "not written by lifetest, or edited since") -> None:
    if paths:
        names = ", ".join(map(str, paths[:5])) + (f" and {len(paths) - 5} more" if len(paths) > 5 else "")
        raise InputError(f"Will not replace {names}: {fault}. Choose another place, or give --force.")


def is_replaceable(path: Path) -> bool:
    """Whether nothing of the user's would be lost with this file."""
    try:
        if not path.exists() or not path.stat().st_size:
            return True
        if not path.is_file() or path.stat().st_size > MAX_OUTPUT:
            return False
        content = path.read_bytes()
        if path.name == RESULTS_FILE:
            return _are_our_results(content, path.parent)
        return is_intact(content, path.suffix) or path in listed(path.parent) or released.wrote(path, content)
    except (OSError, ValueError, RecursionError):
        return False


def listed(folder: Path) -> list[Path]:
    """The exhibits in a folder that are as their manifest lists them, and the manifest; none if it has been edited."""
    manifest = folder / "manifest.json"
    try:
        record = json.loads(manifest.read_bytes()) if manifest.is_file() else {}
        if record.pop("sha256") != checksum(json.dumps(record).encode()):
            return []
        files = {folder / Path(each["file"]).name: each["sha256"] for each in record["files"]}
        return [manifest, *(path for path in files if path.is_file() and checksum(path.read_bytes()) == files[path])]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return []


def results_text(results: object) -> str:
    return json.dumps(results, indent=1, allow_nan=False) + "\n"


def results_note(text: str) -> str:
    """JSON has no place for a checksum, so that of the results goes into the parameter file."""
    return f"# {RESULTS_FILE} sha256:{checksum(text.encode())}\n"


def _are_our_results(content: bytes, folder: Path) -> bool:
    """The parameter file beside them vouches for them, or else a notebook of ours that recorded the same."""
    text, parameters = content.decode(), folder / PARAMETERS_FILE
    if parameters.is_file() and results_note(text).encode() in parameters.read_bytes():
        return True
    results = json.loads(text)
    beside = (folder / f"{name}.ipynb" for name in notebooks.names())
    ours = (notebooks.read(path) for path in beside if path.is_file() and path.stat().st_size and is_replaceable(path))
    return text == results_text(results) and any(notebooks.results(each) == results for each in ours)
