"""Write each parameter's help into its notebook, where papermill reads it: `python tests/parameter_cells.py`."""

import inspect
import re

from lifetest.answers import COMMANDS
from lifetest.resources import BOOK
from lifetest.sources import STUDIES
from lifetest.sources.study import DATA_FILE
from lifetest.vocabulary import VOCABULARY

CELL = re.compile(r'(?s)(?<=tags=\["parameters"\]\n).*?(?=\n\n# %%)')


def with_help(name):
    """The text of a notebook, with the help of `--help` after each value. A command's has all its keywords."""
    own = STUDIES[name].parameters() if name in STUDIES else VOCABULARY | {"data": DATA_FILE}

    def commented(match):
        parameter = own[match["name"]]
        # Papermill passes over a line that has a second equals sign.
        words = re.sub(r"'[^']*=[^']*' or ", "", parameter.help).replace("=", " for ")
        return f"{match['statement']}  # {words}{'; a list' * parameter.repeated}"

    def cell(match):
        if name in STUDIES:
            return statement.sub(commented, match[0])
        lines = [f"{each} = None" for each in inspect.signature(COMMANDS[name]).parameters]
        return "\n".join([match[0].splitlines()[0], statement.sub(commented, "\n".join(lines))])

    statement = re.compile(r"(?m)^(?P<statement>(?P<name>\w+) = (?:\[\n[^\]]*\]|.*?))(?:  # .*)?$")
    return CELL.sub(cell, (BOOK / f"{name}.py").read_text("utf-8"))


if __name__ == "__main__":
    for name in [*STUDIES, *COMMANDS]:
        (BOOK / f"{name}.py").write_text(with_help(name), "utf-8")
