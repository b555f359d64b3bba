"""`lifetest book`, which wraps `jupyter-book build`. A new book replaces the old only when all of it has been built."""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import unquote

from lifetest import progress
from lifetest.compendium import cache
from lifetest.errors import BuildError, InputError
from lifetest.guards.outputs import Outputs
from lifetest.guards.site import Site
from lifetest.guards.writing import FULL
from lifetest.resources import BOOK, ROOT, commit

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
CONTENTS = ".printed-contents"
PRINTING = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
    "--virtual-time-budget=60000",
)


def build(out: Path, builder: str = "html", force: bool = False) -> Path:
    """The index page of the built book."""
    site = Site(out / builder, force)
    settings = (ROOT / "_config.yml").read_text("utf-8")  # by its text: its path has the name of the clone's folder
    whole = cache.fingerprint(BOOK.rglob("*"), settings + cache.engine_fingerprint() + commit())
    if site.is_current(whole):
        progress.step("The book is up to date.")
        return site.folder / "index.html"
    site.check()
    cache.refresh(out / "notebooks", force)
    progress.step("Compiling the book.")
    with tempfile.TemporaryDirectory(dir=out, prefix="compiling-") as folder:
        site.replace(_compile(Path(folder).resolve(), builder, out.resolve() / "notebooks"), whole)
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
        copy = Path(shutil.copytree(page.parent, Path(folder, "book"))).resolve() / page.name
        content = _with_page_numbers(browser, copy)
    as_checked = pdf.exists() and pdf.read_bytes() == before
    Outputs(force=force or as_checked).write({pdf: content})
    return pdf


def _with_page_numbers(browser: str, page: Path) -> bytes:
    """A browser cannot number a table of contents, so each printing takes the numbers from the one before.

    Two printings can break their pages differently. If no two in a row agree, the contents go without numbers.
    """
    html = page.read_text("utf-8")
    content = plain = _printed(browser, page)
    for _ in range(3):
        numbers = _page_numbers(content)
        page.write_text(html.replace("</head>", f"<style>{numbers}</style></head>", 1), "utf-8")
        content = _printed(browser, page)
        if _page_numbers(content) == numbers:
            return content
    progress.report("The pages broke differently each time, so the contents have no page numbers.")
    return plain


def _printed(browser: str, page: Path) -> bytes:
    with tempfile.TemporaryDirectory(dir=page.parent) as profile:
        printed = Path(profile, "book.pdf")
        flags = [*PRINTING, f"--user-data-dir={profile}", f"--print-to-pdf={printed}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")  # it will not start as root otherwise
        done = subprocess.run([browser, *flags, page.as_uri()], capture_output=True, text=True, errors="replace")
        if not printed.exists() or b"startxref" not in (content := printed.read_bytes()):
            raise BuildError(f"The browser printed nothing, or not all.\n{done.stderr[-1000:]}")
    return content


def _page_numbers(pdf: bytes) -> str:
    """A style sheet that ends each line of the contents with the page to which it leads."""
    from pypdf import PdfReader

    reader, rules = PdfReader(io.BytesIO(pdf)), []
    for name, place in reader.named_destinations.items():
        anchor, page = unquote(name.removeprefix("/")), reader.get_destination_page_number(place) or 0
        rules.append(f'{CONTENTS} a[href$="#{anchor}"]::after {{ content: "{page + 1}"; float: right; }}')
    return "\n".join(rules)


def _compile(folder: Path, builder: str, executed: Path) -> Path:
    """Compile the book into `folder` from its `executed` notebooks, and say where it is. Any warning is a failure."""
    command = [sys.executable, "-P", "-c", "from jupyter_book.cli.main import main; main()"]
    command += ["build", str(BOOK), "--config", str(ROOT / "_config.yml"), "--path-output", str(folder)]
    command += ["--builder", builder, "-W", "-n", "--keep-going", "-q"]
    environment = os.environ | {cache.EXECUTED: str(executed)}
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", env=environment)
    if not done.returncode:
        built = folder / "_build" / builder
        (built / ".buildinfo").unlink()  # Sphinx's hash of its settings, which depends on where the sources lie
        return built
    said = re.sub(r"\x1b\[[\d;]*m", "", done.stdout + done.stderr).replace(f"{ROOT}{os.sep}", "")
    for code in FULL:
        if os.strerror(code) in said:
            raise OSError(code, os.strerror(code), str(folder.parent))
    complaints = [line for line in said.splitlines() if "WARNING" in line or "ERROR" in line]
    raise BuildError("\n".join(["Jupyter Book failed:", *(complaints or said.splitlines()[-15:])]))
