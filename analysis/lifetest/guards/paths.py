"""Where a user's path leads. A file that several steps need is read once, and they all read the copy."""

import json
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from lifetest.resources import environment

MAX_BYTES = 300_000_000
"""The size of a data file, and of a workbook once unpacked."""
COPIES = "LIFETEST_COPIES"
"""The variable of the environment that says where the copies are, since a notebook's kernel must find them too."""


def located(path: str | os.PathLike[str], folder: Path = Path()) -> Path:
    """The path with `~` expanded. If it is relative, it is taken from `folder`."""
    return folder / os.path.expanduser(path)


def content(path: str | os.PathLike[str], limit: int = MAX_BYTES) -> bytes | None:
    """The bytes of a user's file, or inside `read_once` of its copy; None if there are more than the `limit`."""
    copies: dict[str, str] = json.loads(os.environ.get(COPIES, "{}"))
    with open(copies.get(os.path.abspath(located(path)), located(path)), "rb") as file:
        found = None if os.fstat(file.fileno()).st_size > limit else file.read(limit + 1)  # a pipe has no size
    return found if len(found or b"") <= limit else None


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
            # A file that is missing or too large is left for the reader to refuse.
            try:
                found = content(path)
            except (OSError, ValueError):
                continue
            if found is not None:
                Path(folder, str(number)).write_bytes(found)
                copies[os.path.abspath(path)] = os.path.join(folder, str(number))
        with environment(COPIES, json.dumps(copies)):
            yield
