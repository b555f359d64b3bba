"""What a notebook can check for itself when papermill alone runs it, with no `lifetest run` to check first."""

import ast
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from lifetest.errors import InputError, check_known
from lifetest.parameters import Inputs

HEADING = "# Parameters\n"
"""How the cell that papermill injects begins."""
CHECKED = "LIFETEST_CHECKED"
"""Set in the environment of a kernel that lifetest started."""


def names(variables: Inputs, known: Collection[str]) -> list[str]:
    """The parameters that papermill set. One that the notebook does not have is refused."""
    history = variables.get("In")  # IPython's, with the source of each cell that has run
    cells = [each for each in history if each.startswith(HEADING)] if isinstance(history, list) else []
    statements = ast.parse(cells[-1]).body if cells else []
    found = [ast.unparse(each.targets[0]) for each in statements if isinstance(each, ast.Assign)]
    for name in found:
        if name != "format" and not name.startswith("PAPERMILL_"):  # a stored file has the first
            check_known("parameter", name, known)
    return found


@contextmanager
def in_parameters() -> Iterator[None]:
    """A notebook has parameters and no flags, so a refusal says stop_time for --stop-time."""
    try:
        yield
    except InputError as error:
        raise InputError(re.sub(r"--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), str(error))) from None
