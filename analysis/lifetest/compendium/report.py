"""An answer as a page that can be filed, and as a picture."""

import inspect
from collections.abc import Iterable, Iterator
from importlib.metadata import version
from pathlib import Path

from lifetest import notebooks
from lifetest.answers import COMMANDS, FitResult
from lifetest.answers.result import Result
from lifetest.compendium import figures
from lifetest.compendium.markup import prose
from lifetest.compendium.page import command_line, typed
from lifetest.compendium.rerun import named_files
from lifetest.compendium.standalone import Document
from lifetest.errors import InputError
from lifetest.guards import paths
from lifetest.guards.seals import checksum
from lifetest.parameters import Inputs
from lifetest.plots import style
from lifetest.resources import commit
from lifetest.text import Facts, counted, facts, number
from lifetest.vocabulary import VOCABULARY

TITLES = {
    "plan": "Plan of a life test",
    "plan-accelerated": "Plan of an accelerated life test",
    "demonstrate": "Plan of a demonstration test",
    "fit": "Analysis of life data",
}


def page(command: str, values: Inputs, result: Result) -> str:
    """The answer, its figures, and all that is needed to get it again. Call it inside `read_once`."""
    document, files = Document(), named_files(values)
    document.result(result)
    with style.house_style():
        figures.answer_figures(document, result)
    for cell in notebooks.load(command, notebooks.BOOK_ONLY).cells:
        if cell.source.startswith("## How to read this"):
            document.html(prose(cell.source))
    if files:
        document.say("## Data")
        document.html(facts(_data_facts(files.values(), result)).html())
    document.say("## Inputs")
    document.say(f"Made by lifetest {version('lifetest')} (commit {commit()}), with this command:")
    document.command(command_line(COMMANDS[command], values))
    header = ["Parameter", "Value", "Set by", "Meaning"]
    document.table("parameters", "The parameters.", header, _parameters(command, values, result))
    return document.whole(": ".join([TITLES[command], *(path.name for path in files.values())]))


def picture(result: Result, form: str) -> bytes:
    """The result's main figure, as "png", "svg" or "pdf"."""
    with style.house_style():
        axes = result.plot(style.panel("", "", inches=(6, 4.2)))
        try:
            return style.picture(axes, form, strict=True)
        except UserWarning:
            raise InputError(
                f"The font lacks some letters of the labels, which a {form.upper()} would show as boxes. Give --plot a "
                "name that ends in .svg, whose viewer chooses the font."
            ) from None


def _data_facts(files: Iterable[Path], result: Result) -> Facts:
    """Which files were read; and for a fit, how many units there are of each kind, and the range of their times."""
    for path in files:
        content = paths.content(path) or b""
        yield "File", f"{path}, {counted(len(content), 'byte')}"
        yield "Its SHA-256", checksum(content)
    if not isinstance(result, FitResult):
        return
    data = result.analysis.data
    kinds = {"Failed at a known time": data.exact, "Found failed": data.failed & ~data.exact, "Survived": data.survived}
    for kind, chosen in kinds.items():
        if units := int(data.count[chosen].sum()):
            times = data.last_seen[chosen & (data.count > 0)]
            span = " to ".join(map(number, sorted({times.min(), times.max()})))
            yield kind, f"{counted(units, 'unit')}, at {span} {data.time_unit or ''}".strip()


def _parameters(command: str, values: Inputs, result: Result) -> Iterator[list[str]]:
    """Each parameter that was given, or that has a default in force."""
    for name, argument in inspect.signature(COMMANDS[command]).parameters.items():
        default = result.distribution if name == "distribution" and isinstance(result, FitResult) else argument.default
        if name in values or default:
            meaning = VOCABULARY[name].help if name in VOCABULARY else "the life data"
            value = typed(values.get(name, default))
            yield [name, value, "command" if name in values else "default", meaning]
