"""The book's executed notebooks. One is executed again when its source, or any code, data or package, has changed."""

import hashlib
import sys
import time
from collections.abc import Iterable
from contextlib import ExitStack
from importlib.metadata import requires, version
from multiprocessing.pool import ThreadPool
from pathlib import Path
from queue import SimpleQueue

import joblib
from jupyter_client.manager import KernelManager
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from lifetest import notebooks, progress
from lifetest.compendium import kernel
from lifetest.guards.outputs import Outputs
from lifetest.guards.seals import is_intact
from lifetest.resources import BOOK, DATA, PACKAGE, PAPERS, ROOT

FIRST = ("validation", "audit", "index", "hong", "meeker-escobar-pascual", "rodrigues", "plan-options")
"""The slowest notebooks, which would leave a core idle if they came last. A kernel's chapters share its audit."""
EXECUTED = "LIFETEST_NOTEBOOKS"
"""The variable of the environment by which `lifetest book` tells the extension where it has put the notebooks."""


def fingerprint(paths: Iterable[Path], salt: str) -> str:
    digest = hashlib.sha256(salt.encode())
    for path in sorted(paths):
        if path.is_file() and not {"__pycache__", ".ipynb_checkpoints"} & set(path.parts):
            digest.update(f"{path.parent.name}/{path.name}".encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def libraries() -> set[str]:
    """The installed packages that lifetest needs, directly or not. The tools of the tests are not among them."""
    found, waiting = set(), {"lifetest"}
    while waiting:
        found.add(name := waiting.pop())
        needs = (each for each in map(Requirement, requires(name) or ()) if not each.marker or each.marker.evaluate())
        waiting |= {canonicalize_name(each.name) for each in needs} - found
    return found


def engine_fingerprint() -> str:
    """A checksum of all that a notebook's result depends on besides its own source: code, data and libraries."""
    versions = " ".join(f"{name}={version(name)}" for name in sorted(libraries()))
    code = [*PACKAGE.rglob("*.py"), *PACKAGE.glob("templates/*"), *PAPERS.glob("*.py")]
    return fingerprint([*code, *DATA.rglob("*")], sys.version + versions)


def refresh(folder: Path, force: bool = False) -> None:
    """Execute, in parallel, each notebook that `folder` lacks or holds out of date."""
    engine, outputs = engine_fingerprint(), Outputs(force=force)
    names = sorted(notebooks.names(), key=lambda name: FIRST.index(name) if name in FIRST else len(FIRST))
    wanted = {folder / f"{name}.ipynb": fingerprint([BOOK / f"{name}.py"], engine) for name in names}

    def is_saved(path: Path) -> bool:
        intact = path.is_file() and is_intact(path.read_bytes(), ".ipynb")
        return intact and notebooks.read(path).metadata.get("fingerprint") == wanted[path]

    def execute(path: Path) -> str:
        """Execute and save a notebook, and say which it was and how long it took."""
        start, own = time.monotonic(), idle.get()
        try:
            notebook = kernel.execute(own, path.stem, notebooks.load(path.stem), ROOT)
        finally:
            idle.put(own)
        notebook.metadata["fingerprint"] = wanted[path]
        outputs.write({path: notebooks.text(notebook)})
        return f"{path.stem} ({time.monotonic() - start:.0f} s)"

    stale = [path for path in wanted if not is_saved(path)]
    outputs.check(stale)
    progress.step(f"Executing {len(stale)} of {len(names)} notebooks; the rest are unchanged.")
    idle: SimpleQueue[KernelManager] = SimpleQueue()
    with ExitStack() as stack:
        for _ in range(workers := min(joblib.cpu_count(), 8, len(stale))):
            idle.put(stack.enter_context(kernel.started()))
        pool = stack.enter_context(ThreadPool(workers or 1))
        for done, timing in enumerate(pool.imap_unordered(execute, stale), 1):
            progress.step(f"  [{done}/{len(stale)}] {timing}")
