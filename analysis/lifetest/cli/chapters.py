"""What `lifetest run` can rerun, and the parameters of each."""

import inspect
import json
import shlex
import textwrap

from lifetest import notebooks
from lifetest.answers import COMMANDS
from lifetest.answers.result import plain, without_points
from lifetest.compendium.rerun import check_name
from lifetest.parameters import Parameter
from lifetest.sources import STUDIES, sensitivity
from lifetest.sources.study import DATA_FILE
from lifetest.text import facts
from lifetest.vocabulary import VOCABULARY


def listing() -> str:
    others = [name for name in notebooks.names() if name not in (*STUDIES, *COMMANDS, "sensitivity")]
    groups = {
        "The publications. A parameter that you leave out keeps its published value.": list(STUDIES),
        "The commands. Each takes its command's parameters.": list(COMMANDS),
        "A grid of inputs, which ends in one table and one figure.": ["sensitivity"],
        "The other chapters take no parameters.": others,
    }
    tables = [facts([(name, notebooks.title(name)) for name in names], title) for title, names in groups.items()]
    usage = "`lifetest run NAME --help` lists the parameters; `lifetest run NAME -p KEY VALUE --out DIR` sets them."
    return "\n\n".join([*map(str, tables), usage])


def parameters(name: str) -> str:
    check_name(name)
    if name in STUDIES:
        heading, values = "with their published values", STUDIES[name].published_inputs()
        own = STUDIES[name].parameters()
    elif name in COMMANDS:
        arguments = inspect.signature(COMMANDS[name]).parameters
        own = {key: VOCABULARY.get(key, DATA_FILE) for key in arguments}
        heading, values = "with their defaults", {key: arguments[key].default or None for key in own if key != "data"}
    elif name == "sensitivity":
        heading, values, own = "which the notebook's first cell sets unless you do", {}, sensitivity.PARAMETERS
    else:
        return f"The notebook {name} has no parameters."
    return "\n".join([f"parameters of {name}, {heading}:", *(_entry(key, values.get(key), own[key]) for key in own)])


def _entry(name: str, value: object, parameter: Parameter) -> str:
    """The value is shown as it would follow `-p NAME`."""
    text = value if isinstance(value, str) else json.dumps(without_points(plain(value)), ensure_ascii=False)
    shown = "(not set)" if value is None else shlex.quote(text)
    takes = ("a list, each " if parameter.repeated else "") + parameter.kind.description
    meaning = textwrap.fill(f"{parameter.help}; takes {takes}", 100, initial_indent=" " * 6, subsequent_indent=" " * 6)
    return f"  {name} {shown}\n{meaning}"
