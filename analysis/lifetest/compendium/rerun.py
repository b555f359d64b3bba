"""Rerun a notebook on new inputs. Everything is checked before the notebook starts, and written only at the end."""

import os
import re
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from multiprocessing.pool import ThreadPool
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING

import yaml
from jupyter_client.manager import KernelManager
from lifetest_papers.exhibit import MANIFEST

from lifetest import notebooks, parameters, progress
from lifetest.answers import COMMANDS
from lifetest.answers.result import plain
from lifetest.compendium import exhibits, folder, kernel, portable, standalone
from lifetest.compendium.lesson import results_of
from lifetest.compendium.page import as_recorded
from lifetest.documents import parse_value, read_document
from lifetest.errors import InputError, check_known
from lifetest.guards import outputs
from lifetest.guards.outputs import PARAMETERS_FILE, RESULTS_FILE, Outputs
from lifetest.guards.paths import located, read_once, same_file
from lifetest.parameters import Inputs
from lifetest.resources import FORMAT, ROOT
from lifetest.sources import STUDIES, sensitivity
from lifetest.vocabulary import FILES, checked_with_files

if TYPE_CHECKING:
    from nbformat import NotebookNode


def check_name(name: str) -> None:
    check_known("notebook", name, notebooks.names())


def gather(name: str, file: Path | None, pairs: Sequence[Sequence[str]]) -> Inputs:
    """The parameters in a file, overridden by (key, value) pairs. A key that is repeated gathers its values."""
    check_name(name)
    content = read_document(file) if file else {}
    if not isinstance(content, dict):
        raise InputError(f"{file} holds no parameters. It must map their names to values, as in `precision: 1.5`.")
    values = {str(key).replace("-", "_"): value for key, value in content.items()}
    if len(values) < len(content):
        raise InputError(f"{file} gives a parameter twice, once with - and once with _. Remove one.")
    given: dict[str, list[object]] = {}
    for key, text in pairs:
        given.setdefault(key.replace("-", "_"), []).append(parse_value(text))
    typed = {key: each if len(each) > 1 else each[0] for key, each in given.items()}
    beside = file.parent if file and file.is_file() else Path()  # a pipe has no folder of its own
    stored, typed_in = _with_paths(values, lambda path: located(path, beside)), _with_paths(typed, located)
    return STUDIES[name].overridden(stored, typed_in) if name in STUDIES else {**stored, **typed_in}


def named_files(values: Inputs) -> dict[str, Path]:
    """The parameters that are given as the path of a file."""
    return {key: Path(value) for key in FILES if isinstance(value := values.get(key), str | Path)}


def run(
    name: str,
    values: Inputs,
    out: Path,
    file: Path | None = None,
    force: bool = False,
    started: KernelManager | None = None,
) -> list[Path]:
    """Write the notebook, its page, its results, its parameters, any data and exhibits, and how to repeat it all.

    `file` gave the values. `started` is a kernel that is ready for it.
    """
    paths = [out / each for each in (f"{name}.ipynb", f"{name}.html", RESULTS_FILE, folder.REPEAT, PARAMETERS_FILE)]
    data = named_files(values)
    inputs, wanted = [*data.values(), *filter(None, [file])], paths
    if file and not force and same_file(file, paths[-1]) and gather(name, file, []) == values:
        # The folder's own parameter file, and nothing overrides it. If it is the user's work, it stays as it is.
        inputs, wanted = list(data.values()), paths if outputs.is_replaceable(file) else paths[:-1]
    guard, shelf = Outputs(inputs, force), out / exhibits.FOLDER
    names = [each for exhibit in STUDIES[name].exhibits for each in exhibit.names] if name in STUDIES else []
    if not force:
        folder.refuse_anothers(out, name)
    guard.check([*wanted, *(shelf / each for each in names and [*names, MANIFEST])])

    with read_once(data.values()):
        used = checked(name, values)
        places, copies = folder.copies(data)
        if any(same_file(out / places[key], path) for key, path in data.items()):  # it is repeated from its own copy
            new_copies = {out / place: content for place, content in copies.items() if place.name == MANIFEST}
        else:
            new_copies = {out / place: content for place, content in copies.items()}
        guard.check(new_copies)
        stored_inputs = {**used, **{key: place.as_posix() for key, place in places.items()}}
        with folder.staged(copies) as stage, nullcontext(started) if started else kernel.started() as ready:
            notebook, files = _executed(ready, name, used, stored_inputs, stage if used else ROOT)

    texts = _texts(name, notebook, stored_inputs, folder.how_to_repeat(name, copies))
    # An earlier run's exhibits would pass for this one's.
    earlier = [path for path in outputs.listed(shelf) if not any(same_file(path, each) for each in inputs)]
    own = dict(zip(wanted, texts, strict=False))  # the last may not be wanted
    guard.write(own, {shelf / each: content for each, content in files.items()} | new_copies)
    for path in earlier:
        if path.name not in files:
            path.unlink()
    return [*paths, *([shelf] if files else []), *([out / folder.INPUTS] if copies else [])]


def _executed(
    ready: KernelManager, name: str, used: Inputs, stored_inputs: Inputs, place: Path
) -> tuple["NotebookNode", dict[str, bytes]]:
    """The notebook and its exhibits' files. Of a source's chapter only the results are run, and not the lesson."""
    source = notebooks.load(name, notebooks.BOOK_ONLY if used else "")
    if name not in STUDIES:
        with _at_work(name, partial(kernel.execute, ready, name, source, place, stored_inputs)) as executing:
            return executing(), {}

    # While the kernel draws the page on one core, the results are worked out on another.
    study = STUDIES[name](**{key: value for key, value in used.items() if value is not None})
    cells = notebooks.only(source, study.rerun_tags)
    with _at_work(name, partial(kernel.execute, ready, name, cells, place, stored_inputs)) as executing:
        results = as_recorded({**results_of(study), "parameters": stored_inputs})
        notebook = executing()
    notebook.cells.append(notebooks.recording(source, results, notebook))
    return notebook, exhibits.files({"": (notebook, study)})


@contextmanager
def _at_work(name: str, work: Callable[[], "NotebookNode"]) -> Iterator[Callable[[], "NotebookNode"]]:
    """Start the work, and report the time for as long as the block lasts. The function that it gives waits for it."""
    start, over = time.monotonic(), Event()

    def tick() -> None:
        while not over.wait(1):
            progress.report(f"executing {name}: {time.monotonic() - start:.0f} s so far")

    with ThreadPool(2) as pool:
        pool.apply_async(tick)
        try:
            yield pool.apply_async(work).get
        finally:
            over.set()


def execute(name: str, parameters: Inputs, place: Path, without: str = "") -> "NotebookNode":
    """The whole notebook, executed in a folder by a new kernel. Cells tagged `without` are left out."""
    with kernel.started() as started:
        return kernel.execute(started, name, notebooks.load(name, without), place, parameters)


def checked(name: str, values: Inputs) -> Inputs:
    """The parameters in standard form, once they are known to have an answer."""
    used: Inputs = {}
    values = _with_paths(values, os.path.abspath)
    if name in STUDIES:
        own = STUDIES[name].parameters()
        for key, value in values.items():
            if key in own and own[key].repeated and isinstance(value, str) and re.fullmatch(r"[\d.]+(,[\d.]+)+", value):
                raise InputError(f"{key} cannot be {value!r:.60}. Put a list in brackets, as in '[100, 150, 220]'.")
        try:
            used = STUDIES[name](**STUDIES[name].completed(parameters.check(values, own, own))).inputs()
        except InputError as error:  # a chapter has parameters, not flags
            raise InputError(re.sub(r"^--([a-z-]+)", lambda flag: flag[1].replace("-", "_"), str(error))) from None
    elif name in COMMANDS and values:
        used = checked_with_files(COMMANDS[name], values)
        COMMANDS[name](**used)
    elif name == "sensitivity":
        used = parameters.check(values, sensitivity.PARAMETERS, sensitivity.PARAMETERS)
    elif values:
        others = ", ".join([*STUDIES, *COMMANDS, "sensitivity"])
        raise InputError(f"The notebook {name} has no parameters. These have: {others}.")
    return plain(used)


def _with_paths(values: Inputs, change: Callable[[Path], object]) -> Inputs:
    """The parameters, with a change made to the path of each file."""
    return {**values, **{key: str(change(path)) for key, path in named_files(values).items()}}


def _texts(name: str, notebook: "NotebookNode", used: Inputs, repeat: str) -> list[str]:
    results = outputs.results_text(notebooks.results(notebook))
    stored = {"format": FORMAT, **used}
    flow = None if any(isinstance(each, list) for each in stored.values()) else False  # either way, a line a parameter
    stored_text = yaml.safe_dump(stored, sort_keys=False, allow_unicode=True, default_flow_style=flow)
    page = standalone.page(notebook, lesson=name not in STUDIES)
    return [
        notebooks.text(portable.notebook(notebook)),
        page,
        results,
        repeat,
        stored_text + outputs.results_note(results),
    ]
