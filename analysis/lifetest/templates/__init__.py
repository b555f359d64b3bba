"""All HTML, and the book's generated pages, as macros in Jinja2 templates.

In a template of HTML every value is escaped, unless it is marked `safe`. Its line breaks and indentation are only for
the reader, and are dropped: Markdown would end a block of HTML at a blank line.
"""

import re
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from lifetest.parameters import Function

if TYPE_CHECKING:
    from jinja2.environment import TemplateModule


class Macros:
    """The macros of one template, as methods that give text. `helpers` are the names that the template may use."""

    def __init__(self, file: str, **helpers: object) -> None:
        self._file, self._helpers = file, helpers

    def __getattr__(self, name: str) -> Function[str]:
        macro = getattr(self._module, name)
        return lambda *arguments: str(macro(*arguments))

    @cached_property
    def _module(self) -> "TemplateModule":
        import jinja2  # only now, since a command that prints text does not need it

        environment = jinja2.Environment(
            loader=jinja2.FunctionLoader(_source),
            autoescape=jinja2.select_autoescape(),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        environment.filters["flags"] = _flags
        return environment.get_template(self._file).make_module(self._helpers)


def _source(file: str) -> str:
    text = Path(__file__).with_name(file).read_text("utf-8")
    return re.sub(r"\n *", "", text) if file.endswith(".html") else text


def _flags(text: str) -> str:
    """Text for a page, with no line break inside a flag."""
    from markupsafe import Markup, escape

    return Markup(re.sub(r"(?<!\S)--[a-z-]+", r'<span class="flag">\g<0></span>', str(escape(text))))
