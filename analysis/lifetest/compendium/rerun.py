"""Rerun a notebook on new inputs. Everything is checked before a kernel starts, and written only at the end."""

import os
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import yaml
from lifetest_papers.exhibit import MANIFEST

from lifetest import notebooks, parameters, progress
from lifetest.answers import COMMANDS
from lifetest.answers.result import plain
from lifetest.compendium import exhibits
from lifetest.documents import parse_value, read_document
from lifetest.errors import InputError, check_known
from lifetest.guards import outputs
from lifetest.guards.outputs import PARAMETERS_FILE, RESULTS_FILE, Outputs
from lifetest.guards.paths import located, read_once, same_file
from lifetest.parameters import Inputs
from lifetest.resources import FORMAT, ROOT
from lifetest.sources import STUDIES
from lifetest.vocabulary import FILES, checked_with_files

if TYPE_CHECKING:
    from nbformat import NotebookNode


def check_name(name: str) -> None:
    check_known("notebook", name, notebooks.names())


def gather(name: str, file: Path | None, pairs: Sequence[Sequence[str]]) -> Inputs:
    """The parameters in a file, overridden by (key, value) pairs. A key that is repeated gathers its values."""
    check_name(name)
    stored = read_document(file) if file else {}
    if not isinstance(stored, dict):
        raise InputError(f"{file} holds no parameters. It must map their names to values, as in `precision: 1.5`.")
    values = {str(key).replace("-", "_"): value for key, value in stored.items()}
    if len(values) < len(stored):
        raise InputError(f"{file} gives a parameter twice, once with - and once with _. Remove one.")
    given: dict[str, list[object]] = {}
    for key, text in pairs:
        given.setdefault(key.replace("-", "_"), []).append(parse_value(text))
    typed = {key: each if len(each) > 1 else each[0] for key, each in given.items()}
    folder = file.parent if file and file.is_file() else Path()  # a pipe has no folder of its own
    return {**_with_paths(values, lambda path: located(path, folder)), **_with_paths(typed, located)}


def named_files(values: Inputs) -> dict[str, Path]:
    """The parameters that are given as the path of a file."""
    return {key: Path(value) for key in FILES if isinstance(value := values.get(key), str | Path)}


def run(name: str, values: Inputs, out: Path, file: Path | None = None, force: bool = False) -> list[Path]:
    """Write the notebook, its page, its results, its parameters and any exhibits. `file` gave the values."""
    paths = [out / each for each in (f"{name}.ipynb", f"{name}.html", RESULTS_FILE, PARAMETERS_FILE)]
    data = list(named_files(values).values())
    inputs, wanted = [*data, *filter(None, [file])], paths
    if file and not force and same_file(file, paths[-1]) and gather(name, file, []) == values:
        # The folder's own parameter file, and nothing overrides it. If it is the user's work, it stays as it is.
        inputs, wanted = data, paths if outputs.is_replaceable(file) else paths[:-1]
    guard, folder = Outputs(inputs, force), out / exhibits.FOLDER
    names = [each for exhibit in STUDIES[name].exhibits for each in exhibit.names] if name in STUDIES else []
    guard.check([*wanted, *(folder / each for each in names and [*names, MANIFEST])])
    with read_once(data):
        used = checked(name, values)
        progress.report(f"executing {name}")
        notebook = execute(name, used, Path.cwd() if used else ROOT, notebooks.BOOK_ONLY if used else "")
        texts = dict(zip(wanted, _texts(notebook, used), strict=False))  # the last may not be wanted
        files = exhibits.files({"": (notebook, STUDIES[name](**used))}) if names else {}
    # An earlier run's exhibits would pass for this one's.
    earlier = [path for path in outputs.listed(folder) if not any(same_file(path, each) for each in inputs)]
    guard.write(texts, {folder / each: content for each, content in files.items()})
    for path in earlier:
        if path.name not in files:
            path.unlink()
    return [*paths, folder] if files else paths


def execute(name: str, parameters: Inputs, folder: Path, without: str = "") -> "NotebookNode":
    """The notebook, executed in `folder` by a new kernel. Cells tagged `without` are left out."""
    from lifetest.compendium import kernel  # slow to import

    with kernel.started(folder) as started:
        return kernel.execute(started, name, parameters, without)


def checked(name: str, values: Inputs) -> Inputs:
    """The parameters in standard form, once they are known to have an answer."""
    used: Inputs = {}
    # A full path, so that the notebook runs again in the folder where it lies.
    values = _with_paths(values, os.path.abspath)
    if name in STUDIES:
        own = STUDIES[name].parameters()
        try:
            used = STUDIES[name](**parameters.check(values, own, own)).inputs()
        except InputError as error:  # a chapter has parameters, not flags
            raise InputError(re.sub(r"^--([a-z-]+)", lambda flag: flag[1].replace("-", "_"), str(error))) from None
    elif name in COMMANDS and values:
        used = checked_with_files(COMMANDS[name], values)
        COMMANDS[name](**used)
    elif values:
        raise InputError(f"The notebook {name} has no parameters. These have: {', '.join([*STUDIES, *COMMANDS])}.")
    return plain(used)


def _with_paths(values: Inputs, change: Callable[[Path], object]) -> Inputs:
    """The parameters, with a change made to the path of each file."""
    return {**values, **{key: str(change(path)) for key, path in named_files(values).items()}}


def _texts(notebook: "NotebookNode", used: Inputs) -> list[str]:
    from lifetest.compendium import standalone

    results = outputs.results_text(notebooks.results(notebook))
    stored = {"format": FORMAT, **_with_paths(used, lambda path: path.resolve() if path.is_file() else path)}
    flow = None if any(isinstance(each, list) for each in stored.values()) else False  # either way, a line a parameter
    stored_text = yaml.safe_dump(stored, sort_keys=False, allow_unicode=True, default_flow_style=flow)
    return [notebooks.text(notebook), standalone.page(notebook), results, stored_text + outputs.results_note(results)]
