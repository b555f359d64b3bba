"""Build the book. A new book replaces the old only when all of it has been built."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from importlib.metadata import distributions
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import Any

from lifetest import progress
from lifetest.compendium import calculator, notebooks, reference
from lifetest.compendium.rerun import check_writable
from lifetest.compendium.standalone import mathjax
from lifetest.errors import BuildError, InputError
from lifetest.files import write_whole
from lifetest.resources import BOOK, DATA, PACKAGE, ROOT

STAMP = ".lifetest"
"""A file that marks a folder as a built book, and holds the fingerprint of what it was built from."""
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")


def build(out: Path, builder: str = "html") -> Path:
    """The index page of the built book."""
    site = out / builder
    check_writable(site / STAMP)
    if site.exists() and any(site.iterdir()) and not (site / STAMP).exists():
        raise InputError(f"{site} holds files that are not a lifetest book. Move them, or choose another --out.")
    engine = engine_fingerprint()
    whole = _fingerprint([*BOOK.rglob("*"), ROOT / "_config.yml"], engine + reference.commit())
    if (site / "index.html").exists() and (site / STAMP).read_text() == whole:
        progress.step("The book is up to date.")
        return site / "index.html"
    _execute_all(out / "notebooks", engine)
    with tempfile.TemporaryDirectory(dir=out, prefix="staging-") as folder:
        staging = Path(folder).resolve()
        _stage(staging / "book", out / "notebooks")
        progress.step("Compiling the book.")
        _compile(staging, builder)
        for download in (staging / "_build" / builder / "_sources").glob("*.ipynb"):
            shutil.copyfile(out / "notebooks" / download.name, download)  # with its cells as they were written
        (staging / "_build" / builder / STAMP).write_text(whole)
        if site.exists():
            site.rename(staging / "previous")
        (staging / "_build" / builder).rename(site)
    return site / "index.html"


def print_to_pdf(out: Path) -> Path:
    browser = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser is None:
        raise InputError("Printing needs Chromium or Chrome on the PATH. Install one.")
    page, pdf = build(out, "singlehtml").resolve(), out / "lifetest.pdf"
    with tempfile.TemporaryDirectory(dir=out) as folder:
        printed = Path(folder).resolve() / "book.pdf"
        flags = [
            "--headless",
            "--disable-gpu",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
        ]
        flags += ["--no-sandbox"] * (
            hasattr(os, "geteuid") and os.geteuid() == 0
        )  # it will not start as root otherwise
        flags += [
            f"--user-data-dir={printed.parent}",
            "--no-pdf-header-footer",
            "--virtual-time-budget=60000",
        ]
        done = subprocess.run(
            [browser, *flags, f"--print-to-pdf={printed}", page.as_uri()], capture_output=True, text=True
        )
        if not printed.exists():
            raise BuildError(f"The browser printed nothing.\n{done.stderr[-1000:]}")
        printed.replace(pdf)
    return pdf


def engine_fingerprint() -> str:
    """Of all that a notebook's result depends on besides its own source: code, data and installed packages."""
    versions = " ".join(sorted({f"{each.name}={each.version}" for each in distributions()}))
    return _fingerprint([*PACKAGE.rglob("*.py"), *DATA.rglob("*")], sys.version + versions)


def _fingerprint(paths: Iterable[Path], salt: str) -> str:
    digest = hashlib.sha256(salt.encode())
    for path in sorted(paths):
        if path.is_file() and not {"__pycache__", ".ipynb_checkpoints"} & set(path.parts):
            digest.update(f"{path.parent.name}/{path.name}".encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def _execute_all(cache: Path, engine: str) -> None:
    """Execute each notebook whose source has changed, or all if any code, data or package has."""
    import nbformat

    def saved(name: str) -> str | None:
        try:
            return nbformat.read(cache / f"{name}.ipynb", 4).metadata.get("fingerprint")
        except (OSError, ValueError):
            return None

    def execute(name: str) -> tuple[str, float]:
        start = time.monotonic()
        notebook = notebooks.execute(name, {}, ROOT)
        notebook.metadata["fingerprint"] = wanted[name]
        write_whole(cache / f"{name}.ipynb", nbformat.writes(notebook))
        return name, time.monotonic() - start

    wanted = {name: _fingerprint([BOOK / f"{name}.py"], engine) for name in notebooks.names()}
    stale = [name for name in wanted if saved(name) != wanted[name]]  # "audit" sorts first, so it fails early
    progress.step(f"Executing {len(stale)} of {len(wanted)} notebooks; the rest are unchanged.")
    import papermill  # noqa: F401 - once, before the threads do

    with ThreadPool(min(os.cpu_count() or 1, 8)) as pool:
        for done, (name, seconds) in enumerate(pool.imap_unordered(execute, stale), 1):
            progress.step(f"  [{done}/{len(stale)}] {name} ({seconds:.0f} s)")


def _stage(folder: Path, cache: Path) -> None:
    import nbformat

    shutil.copytree(
        BOOK,
        folder,
        ignore=shutil.ignore_patterns("*.py", "*.ipynb", "__pycache__", ".*"),
        copy_function=shutil.copyfile,
    )
    shutil.copyfile(mathjax(), folder / "_static" / "mathjax.js")
    (folder / "_static" / "calculator-tables.js").write_text(calculator.tables(), "utf-8")
    for path in folder.rglob("*.md"):
        path.write_text(reference.filled(path.read_text("utf-8")), "utf-8")
    for name in notebooks.names():
        notebook = _folded(nbformat.read(cache / f"{name}.ipynb", 4))
        notebook.cells.append(nbformat.v4.new_markdown_cell(reference.footer(name), id="footer"))
        nbformat.write(notebook, folder / f"{name}.ipynb")


def _folded(notebook: Any) -> Any:
    """The notebook with the tags by which Jupyter Book folds."""
    import nbformat

    from lifetest.compendium import folding

    cells = []
    for cell, way in folding.cells(notebook):
        if way:
            cell.outputs = folding.outputs(cell)
            cell.metadata.tags = sorted({*cell.metadata.tags, way.value})
        if way is folding.Code.SOLUTION:
            cell.metadata.tags.append("hide-cell")
            cell.metadata.mystnb = {"code_prompt_show": "Show solution", "code_prompt_hide": "Hide solution"}
        cells.append(cell)
    return nbformat.from_dict({**notebook, "cells": cells})


def _compile(staging: Path, builder: str) -> None:
    command = [
        sys.executable,
        "-P",
        "-c",
        "from jupyter_book.cli.main import main; main()",
        "build",
        str(staging / "book"),
    ]
    command += ["--config", str(ROOT / "_config.yml"), "--path-output", str(staging), "--builder", builder]
    done = subprocess.run(
        [*command, "-W", "-n", "--keep-going", "-q"], capture_output=True, text=True, errors="replace"
    )
    if done.returncode:
        lines = re.sub(r"\x1b\[[\d;]*m", "", done.stdout + done.stderr).replace(f"{staging}{os.sep}", "").splitlines()
        raise BuildError(
            "\n".join(
                [
                    "Jupyter Book failed:",
                    *([x for x in lines if "WARNING" in x or "ERROR" in x] or lines[-15:]),
                ]
            )
        )
