"""Write every table and figure of the five publications into a new or empty folder.

Each publication gets a folder. A table is a CSV file, and a figure is an SVG and a PDF file with its points as CSV.
manifest.json lists each file with its function, inputs, seed and checksum. The work takes under a minute.
"""

import argparse
import shutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

MODULES = ("meeker_escobar_pascual", "draper_guttman", "zhang_meeker", "hong", "rodrigues")


def regenerate() -> dict[str, bytes]:
    """The content of every file, by its path."""
    from lifetest_papers.exhibit import MANIFEST, manifest  # here, so that a refusal need not wait for the libraries

    exhibits = [(name, each) for name in MODULES for each in import_module(f"lifetest_papers.{name}").EXHIBITS]
    files: dict[str, bytes] = {}
    entries = []
    for done, (module, exhibit) in enumerate(exhibits, 1):
        chapter = module.replace("_", "-")
        print(f"[{done}/{len(exhibits)}] {chapter}/{exhibit.name}", file=sys.stderr)
        own = {f"{chapter}/{name}": content for name, content in exhibit.files(exhibit.function(), {}).items()}
        files |= own
        entries += exhibit.entries(own, {})
    return files | {MANIFEST: manifest(entries)}


def check_empty(folder: Path) -> None:
    if any(folder.iterdir()):
        raise FileExistsError("it already holds files")


def write(folder: Path) -> int:
    """Write all the files or none, and return their number."""
    folder.mkdir(parents=True, exist_ok=True)
    check_empty(folder)
    tempfile.TemporaryFile(dir=folder).close()  # fail now, and not after the work, if it cannot be written
    files = regenerate()
    check_empty(folder)
    try:
        for name, content in files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(content)
    except BaseException:
        for name in files:
            (folder / name).unlink(missing_ok=True)
        for module in MODULES:
            shutil.rmtree(folder / module.replace("_", "-"), ignore_errors=True)
        raise
    return len(files)


def main() -> None:
    parser = argparse.ArgumentParser("python -m lifetest_papers", description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    folder = parser.parse_args().folder
    try:
        print(f"Wrote {write(folder)} files to {folder}.")
    except OSError as error:
        parser.exit(2, f"Cannot write to {folder}: {error.strerror or error}. Give a new or empty folder.\n")
    except KeyboardInterrupt:
        parser.exit(130, "Stopped. No file was written.\n")


if __name__ == "__main__":
    main()
