"""Rerun a notebook on new inputs. Everything is checked before a kernel starts, and written only at the end."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from lifetest import parameters, progress
from lifetest.answers import COMMANDS
from lifetest.answers.result import plain
from lifetest.answers.vocabulary import FILES, checked_with_files
from lifetest.compendium import notebooks, standalone
from lifetest.errors import InputError, suggest
from lifetest.files import write_whole
from lifetest.files.documents import FORMAT, parse_value, read_document
from lifetest.resources import ROOT
from lifetest.sources import STUDIES

BOOK_ONLY = "book-only"
"""The tag of cells that teach from the book's example, and have no place beside a user's own answer."""


def gather(name: str, file: Path | None, pairs: Sequence[Sequence[str]]) -> dict[str, Any]:
    """The parameters in a file, overridden by (key, value) pairs. A key that is repeated gathers its values."""
    if name not in notebooks.names():
        raise InputError(f"There is no notebook {name!r}. {suggest(name, notebooks.names())}")
    stored = read_document(file) if file else {}
    if not isinstance(stored, dict):
        raise InputError(f"{file} holds no parameters. It must map their names to values, as in `precision: 1.5`.")
    values = {str(key).replace("-", "_"): value for key, value in stored.items()}
    if len(values) < len(stored):
        raise InputError(f"{file} gives a parameter twice, once with - and once with _. Remove one.")
    values |= {key: str(file.parent / values[key]) for key in FILES if file and isinstance(values.get(key), str)}
    given: dict[str, list[Any]] = {}
    for key, text in pairs:
        given.setdefault(key.replace("-", "_"), []).append(parse_value(text))
    return values | {key: each if len(each) > 1 else each[0] for key, each in given.items()}


def run(name: str, values: Mapping[str, Any], out: Path) -> list[Path]:
    import nbformat

    paths = [out / file for file in (f"{name}.ipynb", f"{name}.html", "results.json", "parameters.yml")]
    used = checked(name, values)
    for path in paths:
        check_writable(path)
    notebook = _execute(name, used)
    stored = {"format": FORMAT} | {
        k: str(Path(v).resolve()) if k in FILES and isinstance(v, str) else v for k, v in used.items()
    }
    texts = [
        nbformat.writes(notebook),
        standalone.page(notebook),
        json.dumps(notebooks.results(notebook), indent=1, allow_nan=False) + "\n",
        yaml.safe_dump(stored, sort_keys=False, allow_unicode=True, default_flow_style=None),
    ]
    for path, text in zip(paths, texts, strict=True):
        write_whole(path, text)
    return paths


def check_report(path: Path, values: Mapping[str, Any]) -> None:
    if path.suffix.lower() not in (".html", ".htm") or any(
        path.resolve() == Path(values[k]).resolve() for k in FILES if k in values
    ):
        raise InputError(f"--report writes a web page, so {path} will not do. Give a new name that ends in .html.")
    check_writable(path)


def report(command: str, values: Mapping[str, Any], path: Path) -> None:
    write_whole(path, standalone.page(_execute(command, plain(checked_with_files(COMMANDS[command], values)))))


def check_writable(path: Path) -> None:
    folder = next(each for each in path.absolute().parents if os.path.lexists(each))
    if os.path.isdir(path) or not folder.is_dir() or not os.access(folder, os.W_OK):
        raise InputError(
            f"{path} cannot be written: it is a folder, or {folder} is not a writable one. Choose another place."
        )


def checked(name: str, values: Mapping[str, Any]) -> dict[str, Any]:
    if name in STUDIES:
        own = STUDIES[name].parameters()
        try:
            return plain(STUDIES[name](**parameters.check(values, own, own)).inputs())
        except InputError as error:  # a chapter has parameters, not flags
            raise InputError(re.sub(r"^--([a-z-]+)", lambda flag: flag[1].replace("-", "_"), str(error))) from None
    if name in COMMANDS and values:
        used = checked_with_files(COMMANDS[name], values)
        COMMANDS[name](**used)
        return plain(used)
    if values:
        raise InputError(f"The notebook {name} has no parameters. These have: {', '.join([*STUDIES, *COMMANDS])}.")
    return {}


def _execute(name: str, values: Mapping[str, Any]) -> Any:
    progress.report(f"executing {name}")
    return notebooks.execute(name, values, Path.cwd() if values else ROOT, BOOK_ONLY if values else "")
