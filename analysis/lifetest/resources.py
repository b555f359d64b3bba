"""Where the book's sources and the data are: inside an installed wheel, or beside the code in a clone."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

PACKAGE = Path(__file__).parent
PAPERS = PACKAGE.with_name("lifetest_papers")
ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]
BOOK, DATA = ROOT / "book", ROOT / "data"
FORMAT = 1
"""The version of stored results, parameter files and claims files."""


@contextmanager
def environment(name: str, value: str) -> Iterator[None]:
    """Set a variable for this process and those that it starts, for the length of a block."""
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = before


def commit() -> str:
    """The commit that the sources come from, in a clone or an install from git."""
    import subprocess
    from importlib.metadata import distribution  # both are slow to load, and seldom needed

    try:
        if (ROOT / ".git").exists():
            describe = ["git", "describe", "--always", "--dirty", "--abbrev=12"]
            return subprocess.check_output(describe, cwd=ROOT, text=True, stderr=subprocess.DEVNULL).strip()
        origin = json.loads(distribution("lifetest").read_text("direct_url.json") or "")
        return str(origin["vcs_info"]["commit_id"][:12])
    except (OSError, ValueError, KeyError, subprocess.CalledProcessError):
        return "not recorded"
