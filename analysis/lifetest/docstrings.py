"""The parts of `help()` that are written elsewhere: a keyword's text with its flag, and a field's beside the field."""

import inspect
import re
import textwrap
from collections.abc import Mapping

from lifetest.parameters import Function
from lifetest.vocabulary import VOCABULARY, described

_FIELD = re.compile(r'(?ms)^    ([a-z]\w*): [^\n]*\n    """(.*?)"""')


def document(member: Function[object]) -> None:
    """Add the section Attributes to a class's docstring, or Parameters to that of a function with known keywords."""
    if inspect.isclass(member):
        bases = (base for base in reversed(member.__mro__) if base.__module__.startswith("lifetest"))
        _insert(member, "Attributes", {name: text for base in bases for name, text in _FIELD.findall(_source(base))})
    else:
        arguments = inspect.signature(member).parameters.items()
        keywords = [name for name, each in arguments if each.kind is each.KEYWORD_ONLY and name in VOCABULARY]
        _insert(member, "Parameters", {name: described(member, name) for name in keywords})


def _source(cls: type) -> str:
    """The text of a class. `inspect.getsource` would parse its whole module, which would slow the import."""
    return inspect.getsource(inspect.getmodule(cls) or cls).partition(f"class {cls.__name__}")[2].split("\n\n\n")[0]


def _insert(member: Function[object], title: str, entries: Mapping[str, str]) -> None:
    """Put a section before the others."""
    lines = [title, "-" * len(title)]
    for name, text in entries.items():
        lines += [name, textwrap.indent(textwrap.fill(" ".join(text.split()), 84), "    ")]
    if entries:
        start, *rest = re.split(r"\n\n(?=\w+\n---)", inspect.getdoc(member) or "")
        member.__doc__ = "\n\n".join([start, "\n".join(lines), *rest])
