"""The markup of a live figure: a form that book/_static/live/page.js brings to life, and a still that stands in."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from matplotlib.axes import Axes

from lifetest.answers.result import plain
from lifetest.compendium.page import figure, typed
from lifetest.numerics import Range
from lifetest.parameters import Inputs
from lifetest.templates import Macros

_HTML = Macros("form.html", typed=typed)


@dataclass(frozen=True)
class Number:
    name: str
    label: str
    value: object
    limits: Range
    symbol: str = ""
    """In HTML, as the chapter writes it."""
    slider: Range | None = None
    kind: Literal["number", "whole", "optional", "list", "lists"] = "number"
    wanted: str = ""
    """What a refusal asks for, if the limits would not make that clear."""


@dataclass(frozen=True)
class Choice:
    name: str
    label: str
    options: Mapping[str, str]
    """The words for each value. The first is chosen at the start."""


Field = Number | Choice


@dataclass(frozen=True)
class Form:
    name: str
    """The name of the form's own script."""
    needs: list[str]
    """The scripts that it needs besides the two that all do."""
    groups: Mapping[str, Sequence[Field]]
    """The fields, under headings that may be blank."""
    given: Inputs
    """What the script is told, and the reader cannot change."""
    caption: str = ""
    reset: str = "Back to the published example"

    def html(self, about: str, still: Axes) -> str:
        """The form, and the `still` that shows in its place in print, in a notebook and without scripts."""
        return _HTML.form(self, json.dumps(plain(self.given))) + figure("", _HTML.still(about), [still])
