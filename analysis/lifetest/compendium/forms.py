"""The markup of a live figure: a form that book/_static/live/page.js brings to life, and a still that stands in."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

from matplotlib.axes import Axes

from lifetest.answers.result import plain
from lifetest.compendium.page import data_uri, typed
from lifetest.plots.style import svg


@dataclass(frozen=True)
class Number:
    name: str
    label: str
    value: object
    limits: tuple[float, float]
    symbol: str = ""
    """In HTML, as the chapter writes it."""
    slider: tuple[float, float] | None = None
    kind: Literal["number", "whole", "optional", "list"] = "number"
    wanted: str = ""
    """What a refusal asks for, if the limits would not make that clear."""

    def control(self) -> str:
        least, most = self.limits
        noun = {"whole": "a whole number", "list": "numbers, with spaces between, each"}.get(self.kind, "a number")
        wanted = self.wanted or f"{noun} from {least:,.10g} to {most:,.10g}"
        keys = "text" if self.kind == "list" else "decimal"
        return (
            f'<input {_identity(self, self.kind)} value="{escape(typed(self.value))}" inputmode="{keys}" '
            f'data-least="{least}" data-most="{most}" data-wanted="{escape(wanted)}">'
        )


@dataclass(frozen=True)
class Choice:
    name: str
    label: str
    options: Mapping[str, str]
    """The words for each value. The first is chosen at the start."""

    def control(self) -> str:
        options = "".join(f'<option value="{value}">{escape(words)}</option>' for value, words in self.options.items())
        return f"<select {_identity(self, 'choice')}>{options}</select>"


Field = Number | Choice


@dataclass(frozen=True)
class Form:
    name: str
    """That of its own script."""
    needs: Sequence[str]
    """The scripts that it needs besides the two that all do."""
    groups: Mapping[str, Sequence[Field]]
    """The fields, under headings that may be blank."""
    given: Mapping[str, object]
    """What the script is told, and the reader cannot change."""
    caption: str = ""
    reset: str = "Back to the published example"

    def html(self) -> str:
        """Hidden until its script runs. The theme loads the scripts that it names."""
        scripts = " ".join(["page", "statistics", *self.needs, self.name])
        caption = f'<p class="caption"><b>Live figure.</b> {escape(self.caption)}</p>' if self.caption else ""
        groups = "".join(_group(heading, fields) for heading, fields in self.groups.items())
        return (
            f'<form class="live" id="{self.name}-form" data-scripts="{scripts}" '
            f'data-given="{escape(json.dumps(plain(self.given)))}" autocomplete="off" novalidate hidden>{caption}'
            f'<div class="parts mathjax_ignore"><div>{groups}<button type="reset">{self.reset}</button></div>'
            '<output class="lifetest-result"></output><div class="charts"></div><div class="commands"></div>'
            "</div></form>"
        )


def still(caption: str, axes: Axes) -> str:
    """What follows a form, and shows in its place in print, in a notebook and without scripts."""
    alt = f"{axes.get_ylabel()} against {axes.get_xlabel()}."
    image = f'<img src="{data_uri("image/svg+xml", svg(axes))}" alt="{escape(alt)}" width="403" height="317">'
    return (
        f'<figure class="lifetest mathjax_ignore"><div class="panels">{image}</div>'
        f"<figcaption><b>A still of the live figure.</b> {escape(caption)} "
        "In the book's web page, with JavaScript on, you can change the inputs.</figcaption></figure>"
    )


def _identity(field: Field, kind: str) -> str:
    return f'name="{field.name}" data-label="{escape(field.label)}" data-kind="{kind}"'


def _group(heading: str, fields: Sequence[Field]) -> str:
    legend = f"<legend>{escape(heading)}</legend>" if heading else ""
    return f"<fieldset>{legend}{''.join(map(_field, fields))}</fieldset>"


def _field(field: Field) -> str:
    symbol = slider = ""
    if isinstance(field, Number) and field.symbol:
        symbol = f" <i>{field.symbol}</i>"
    if isinstance(field, Number) and field.slider:
        start, end = field.slider
        slider = (
            f'<input type="range" min="0" max="100" data-field="{field.name}" data-from="{start}" data-to="{end}" '
            f'aria-label="{escape(field.label)}, slider">'
        )
    return f'<div class="field"><label>{escape(field.label)}{symbol} {field.control()}</label>{slider}</div>'
