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

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from lifetest import progress
from lifetest.compendium import calculator, exhibits, folding, notebooks, reference
from lifetest.compendium.outputs import Outputs
from lifetest.compendium.repository import Repository
from lifetest.compendium.site import Site
from lifetest.compendium.standalone import mathjax
from lifetest.errors import BuildError, InputError
from lifetest.files.seals import is_intact
from lifetest.files.writing import FULL, write_together
from lifetest.resources import BOOK, DATA, PACKAGE, PAPERS, ROOT
from lifetest.sources import STUDIES

BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    os.path.expanduser("~/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
    os.path.expandvars(r"%ProgramFiles%\Google\Chrome\Application\chrome.exe"),
)
"""Names on the PATH, then where macOS and Windows install them."""
FIRST = ("audit", "validation")
"""The notebooks to start with: the likeliest to fail, and the slowest, which would otherwise leave a core idle."""
PRINTING = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-pdf-header-footer",
    "--virtual-time-budget=60000",
)


def build(out: Path, builder: str = "html", force: bool = False) -> Path:
    """The index page of the built book."""
    site = Site(out / builder, force)
    engine = engine_fingerprint()
    whole = _fingerprint([*BOOK.rglob("*"), ROOT / "_config.yml"], engine + reference.commit())
    if site.is_current(whole):
        progress.step("The book is up to date.")
        return site.folder / "index.html"
    site.check()
    _execute_all(out / "notebooks", engine, Outputs(force=force))
    with tempfile.TemporaryDirectory(dir=out, prefix="staging-") as folder:
        staging = Path(folder).resolve()
        _stage(staging / "book", out / "notebooks")
        progress.step("Compiling the book.")
        built = _compile(staging, builder)
        for download in (built / "_sources").glob("*.ipynb"):
            shutil.copyfile(out / "notebooks" / download.name, download)  # with its cells as they were written
        chapters = [name for name in notebooks.names() if name in STUDIES]
        executed = {
            f"{name}/": (notebooks.read(out / "notebooks" / f"{name}.ipynb"), STUDIES[name]()) for name in chapters
        }
        write_together({built / exhibits.FOLDER / name: each for name, each in exhibits.files(executed).items()})
        site.replace(built, whole)
    return site.folder / "index.html"


def print_to_pdf(out: Path, force: bool = False) -> Path:
    browser = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser is None:
        raise InputError("Printing needs Chromium or Chrome. Install one, or put it on the PATH.")
    pdf = out / "lifetest.pdf"
    Outputs(force=force).check([pdf])
    before = pdf.read_bytes() if pdf.exists() else None
    page = build(out, "singlehtml", force).resolve()
    with tempfile.TemporaryDirectory(dir=out) as folder:
        printed = Path(folder).resolve() / "book.pdf"
        flags = [*PRINTING, f"--user-data-dir={printed.parent}", f"--print-to-pdf={printed}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")  # it will not start as root otherwise
        done = subprocess.run([browser, *flags, page.as_uri()], capture_output=True, text=True, errors="replace")
        if not printed.exists() or b"startxref" not in (content := printed.read_bytes()):
            raise BuildError(f"The browser printed nothing, or not all.\n{done.stderr[-1000:]}")
    as_checked = pdf.exists() and pdf.read_bytes() == before
    Outputs(force=force or as_checked).write({pdf: content})
    return pdf


def engine_fingerprint() -> str:
    """Of all that a notebook's result depends on besides its own source: code, data and installed packages."""
    versions = " ".join(sorted({f"{each.name}={each.version}" for each in distributions()}))
    return _fingerprint([*PACKAGE.rglob("*.py"), *PAPERS.glob("*.py"), *DATA.rglob("*")], sys.version + versions)


def _fingerprint(paths: Iterable[Path], salt: str) -> str:
    digest = hashlib.sha256(salt.encode())
    for path in sorted(paths):
        if path.is_file() and not {"__pycache__", ".ipynb_checkpoints"} & set(path.parts):
            digest.update(f"{path.parent.name}/{path.name}".encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def _execute_all(cache: Path, engine: str, outputs: Outputs) -> None:
    """Execute each notebook whose source has changed, or all if any code, data or package has."""
    paths = {name: cache / f"{name}.ipynb" for name in notebooks.names()}
    wanted = {name: _fingerprint([BOOK / f"{name}.py"], engine) for name in paths}

    def is_saved(name: str) -> bool:
        intact = paths[name].is_file() and is_intact(paths[name].read_bytes(), ".ipynb")
        return intact and notebooks.read(paths[name]).metadata.get("fingerprint") == wanted[name]

    def execute(name: str) -> tuple[str, float]:
        start = time.monotonic()
        notebook = notebooks.execute(name, {}, ROOT)
        notebook.metadata["fingerprint"] = wanted[name]
        outputs.write({paths[name]: notebooks.text(notebook)})
        return name, time.monotonic() - start

    stale = sorted((name for name in paths if not is_saved(name)), key=lambda name: name not in FIRST)
    outputs.check(paths[name] for name in stale)
    progress.step(f"Executing {len(stale)} of {len(paths)} notebooks; the rest are unchanged.")
    import papermill  # noqa: F401 - once, before the threads do

    with ThreadPool(min(os.cpu_count() or 1, 8)) as pool:
        for done, (name, seconds) in enumerate(pool.imap_unordered(execute, stale), 1):
            progress.step(f"  [{done}/{len(stale)}] {name} ({seconds:.0f} s)")


def _stage(folder: Path, cache: Path) -> None:
    """Gather what Jupyter Book compiles."""
    unwanted = shutil.ignore_patterns("*.py", "*.ipynb", "__pycache__", ".*")
    shutil.copytree(BOOK, folder, ignore=unwanted, copy_function=shutil.copyfile)
    shutil.copyfile(mathjax(), folder / "_static" / "mathjax.js")
    (folder / "_static" / "live").mkdir(exist_ok=True)
    (folder / "_static" / "live" / "tables.js").write_text(calculator.tables(), "utf-8")
    repository = Repository.configured(ROOT / "_config.yml")
    for path in folder.rglob("*.md"):
        links = repository.links(path.relative_to(folder).as_posix()) if repository else ""
        ending = f'\n<p class="page-source">{links}</p>\n' if links else ""
        path.write_text(reference.filled(path.read_text("utf-8")) + ending, "utf-8")
    for name in notebooks.names():
        notebook = notebooks.read(cache / f"{name}.ipynb")
        links = repository.links(f"{name}.py") if repository else ""
        footer = new_markdown_cell(reference.footer(name, links), id="footer")  # type: ignore[no-untyped-call]
        for output in exhibits.html_outputs(notebook):
            link = rf'<a class="exhibit" download href="{exhibits.FOLDER}/{name}/\g<name>">'
            output["text/html"] = exhibits.LINK.sub(link, output["text/html"])
        notebook.cells = [*(_tagged(cell, way) for cell, way in folding.cells(notebook)), footer]
        (folder / f"{name}.ipynb").write_text(notebooks.text(notebook), "utf-8")


def _tagged(cell: NotebookNode, way: folding.Code | None) -> NotebookNode:
    """The cell with the tags by which Jupyter Book folds it."""
    if way:
        cell.outputs = folding.outputs(cell)
        cell.metadata.tags = [way.value]
    if way is folding.Code.SOLUTION:
        cell.metadata.tags += ["hide-cell"] if cell.source else ["hide-cell", "remove-input"]
        cell.source = cell.source or "pass"  # an empty cell is dropped, with its prose
        cell.metadata.mystnb = {"code_prompt_show": "Show solution", "code_prompt_hide": "Hide solution"}
    return cell


def _compile(staging: Path, builder: str) -> Path:
    """The folder of the compiled book. Any warning is a failure."""
    command = [sys.executable, "-P", "-c", "from jupyter_book.cli.main import main; main()"]
    command += ["build", str(staging / "book"), "--config", str(ROOT / "_config.yml"), "--path-output", str(staging)]
    command += ["--builder", builder, "-W", "-n", "--keep-going", "-q"]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if not done.returncode:
        return staging / "_build" / builder
    said = re.sub(r"\x1b\[[\d;]*m", "", done.stdout + done.stderr).replace(f"{staging}{os.sep}", "")
    for code in FULL:
        if os.strerror(code) in said:
            raise OSError(code, os.strerror(code), str(staging.parent))
    complaints = [line for line in said.splitlines() if "WARNING" in line or "ERROR" in line]
    raise BuildError("\n".join(["Jupyter Book failed:", *(complaints or said.splitlines()[-15:])]))
