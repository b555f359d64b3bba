"""Where a user's path leads. A file that several steps need is read once, and they all read the copy."""

import json
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from lifetest.files.limits import MAX_BYTES
from lifetest.resources import environment

COPIES = "LIFETEST_COPIES"
"""The variable of the environment that says where the copies are, since a notebook's kernel must find them too."""


def located(path: str | os.PathLike[str], folder: Path = Path()) -> Path:
    """The path with `~` expanded. If it is relative, it is taken from `folder`."""
    return folder / os.path.expanduser(path)


def readable(path: str | os.PathLike[str]) -> Path:
    """What to open for the content of a user's file: the file itself, or its copy inside `read_once`."""
    copies: dict[str, str] = json.loads(os.environ.get(COPIES, "{}"))
    return Path(copies.get(os.path.abspath(located(path)), located(path)))


def same_file(one: Path, other: Path) -> bool:
    """Whether two paths lead to one file that exists, by whatever links."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


@contextmanager
def read_once(paths: Iterable[Path]) -> Iterator[None]:
    """Within the block these files have one content, though they be pipes, or be saved again meanwhile."""
    with tempfile.TemporaryDirectory() as folder:
        copies = {}
        for number, path in enumerate(set(paths)):
            if _copied(path, copy := Path(folder, str(number))):
                copies[os.path.abspath(path)] = str(copy)
        with environment(COPIES, json.dumps(copies)):
            yield


def _copied(path: Path, copy: Path) -> bool:
    """A file that is missing or too large is left for the reader to refuse."""
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size > MAX_BYTES:
                return False
            content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError):
        return False
    copy.write_bytes(content)
    return True
