"""The parts of the book that are read off the code. They are written in templates/book.md."""

import ast
import inspect
import re
from importlib import import_module
from importlib.metadata import version
from platform import python_version

from lifetest.answers import COMMANDS
from lifetest.audit.claims import MAX_CLAIMS
from lifetest.audit.wording import capitalized
from lifetest.compendium import calculator, code
from lifetest.compendium.exhibits import index
from lifetest.compendium.page import typed
from lifetest.documents import MAX_BYTES, read_document
from lifetest.inference import sampling
from lifetest.model.stopping.inspection import MAX_INSPECTIONS
from lifetest.parameters import SWITCH, Inputs, flag
from lifetest.planning import problem, simulation
from lifetest.resources import DATA, PACKAGE, commit
from lifetest.sources import STUDIES
from lifetest.templates import Macros
from lifetest.vocabulary import SECTIONS

GENERATED = re.compile(r"<!-- generated: (\w+) -->")
LIMITS = {
    "Units in a plan": problem.MAX_UNITS,
    "Simulated tests": simulation.MAX_TESTS,
    "Simulated tests times failures in each": simulation.MAX_ROWS,
    "Inspections": MAX_INSPECTIONS,
    "Distinct rows for `--after`": problem.MAX_EARLIER_ROWS,
    "Distinct ages of running units": problem.MAX_AGES,
    "Distinct rows for the posterior of an accelerated test": sampling.MAX_ROWS,
    "Claims in a file": MAX_CLAIMS,
    "Bytes in a claims or parameter file": MAX_BYTES,
}


def filled(page: str) -> str:
    """A page of Markdown, with each line `<!-- generated: NAME -->` replaced by that part."""
    return GENERATED.sub(lambda match: getattr(PARTS, match[1])(), page)


def commands_with(parameter: str) -> Inputs:
    """The commands that have a parameter, each with its default."""
    arguments = {name: inspect.signature(function).parameters for name, function in COMMANDS.items()}
    return {name: each[parameter].default for name, each in arguments.items() if parameter in each}


PARTS = Macros(
    "book.md",
    **{each.__name__: each for each in (commands_with, commit, flag, index, read_document, typed)},
    DATA=DATA,
    LIMITS=LIMITS,
    PACKAGE=PACKAGE,
    SECTIONS=SECTIONS,
    STUDIES=STUDIES,
    SWITCH=SWITCH,
    about=lambda module: ast.get_docstring(ast.parse(module.read_text("utf-8"))),
    anchor=lambda *names: "-".join(names).replace("_", "-"),
    calculator_form=calculator.markup,
    capital=capitalized,
    python_version=python_version,
    re=re,
    listed=code,
    import_module=import_module,
    version=version,
)
