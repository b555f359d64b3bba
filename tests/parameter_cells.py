"""Write each parameter's help into its notebook, where papermill reads it: `python tests/parameter_cells.py`."""

import re

from lifetest.answers import COMMANDS
from lifetest.resources import BOOK
from lifetest.sources import STUDIES
from lifetest.sources.study import DATA_FILE
from lifetest.vocabulary import VOCABULARY

CELL = re.compile(r'(?s)(?<=tags=\["parameters"\]\n).*?(?=\n\n# %%)')


def with_help(name):
    """The text of a notebook, with the help of `--help` after each value."""
    own = STUDIES[name].parameters() if name in STUDIES else VOCABULARY | {"data": DATA_FILE}

    def commented(match):
        parameter = own[match["name"]]
        # Papermill passes over a line that has a second equals sign.
        words = re.sub(r"'[^']*=[^']*' or ", "", parameter.help).replace("=", " for ")
        return f"{match['statement']}  # {words}{'; a list' * parameter.repeated}"

    statement = re.compile(r"(?m)^(?P<statement>(?P<name>\w+) = (?:\[\n[^\]]*\]|.*?))(?:  # .*)?$")
    return CELL.sub(lambda cell: statement.sub(commented, cell[0]), (BOOK / f"{name}.py").read_text("utf-8"))


if __name__ == "__main__":
    for name in [*STUDIES, *COMMANDS]:
        (BOOK / f"{name}.py").write_text(with_help(name), "utf-8")
