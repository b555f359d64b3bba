"""Prose and mathematics as HTML, for pages that Sphinx does not make, and displayed formulas for all pages."""

import re
from collections.abc import Mapping
from functools import cache
from html import escape

from markdown_it import MarkdownIt
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

_TAG = re.compile(r"\\tag\{([^{}]*)\}")


def formula(tex: str) -> str:
    """A displayed formula. Its number is set as text beside it, so that the formula can shrink to fit a phone."""
    numbers = _TAG.findall(tex)
    if len(numbers) == 1:
        return rf'\[{escape(_TAG.sub("", tex))}\]<span class="equation-number">({escape(numbers[0])})</span>'
    if numbers:  # only `align` can number its lines
        tex = tex.replace("{aligned}", "{align*}")
    return rf"\[{escape(tex)}\]"


def prose(markdown: str) -> str:
    """Markdown with $maths$. A link into the book becomes plain text, since the book is not beside the page."""
    return re.sub(r'<a href="(?!#|https://)[^"]*">(.*?)</a>', r"\1", _parser().render(markdown), flags=re.DOTALL)


@cache
def _parser() -> MarkdownIt:
    def maths(tex: str, options: Mapping[str, object]) -> str:
        return formula(tex) if options["display_mode"] else rf"\({escape(tex)}\)"

    return MarkdownIt().enable("table").use(deflist_plugin).use(dollarmath_plugin, renderer=maths)
