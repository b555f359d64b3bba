"""Markdown and mathematics, as the book and standalone pages need them."""

import re
from collections.abc import Mapping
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


def unbroken(html: str) -> str:
    """Keep punctuation on the line of the symbol before it."""
    return re.sub(r'<span class="math[^"]*">[^<]{1,40}</span>[.,;:)]+', r'<span class="unbroken">\g<0></span>', html)


def _maths(tex: str, options: Mapping[str, object]) -> str:
    return formula(tex) if options["display_mode"] else rf"\({escape(tex)}\)"


_PARSER = MarkdownIt().enable("table").use(deflist_plugin).use(dollarmath_plugin, renderer=_maths)


def prose(markdown: str) -> str:
    """Markdown with $maths$."""
    return unbroken(_PARSER.render(markdown))
