"""Numbers and tables as text. A simulated number shows the digits that its standard error supports."""

import math
import re
from collections.abc import Mapping, Sequence
from html import escape
from numbers import Integral
from typing import NamedTuple, SupportsFloat


def number(value: SupportsFloat | None, digits: int = 4) -> str:
    """So many significant digits, without an exponent where a person would not write one."""
    if value is None or math.isnan(value):
        return "none"
    if isinstance(value, Integral):
        return f"{value:,}"
    value = float(value)
    if math.isinf(value):
        return "infinite" if value > 0 else "minus infinity"
    if 1e5 <= abs(value) < 1e9:
        value = float(f"{value:.{max(digits, 3)}g}")
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:,.0f}"
    return f"{value:.{digits}g}"


def with_error(simulated: tuple[float, float], unit: str = "") -> str:
    """`1.557 ± 0.004`: the value, to the place of its standard error."""
    value, se = simulated
    if not math.isfinite(value) or se <= 1e-12 * abs(value):
        return number(value) + unit
    if not math.isfinite(se):
        return f"{number(value, 2)}{unit} (error unknown)"
    if not 1e-5 < max(abs(value), se) < 1e9:
        return f"{value:.2g}{unit} ± {se:.1g}{unit}"
    places = -math.floor(math.log10(min(se / 2, abs(value) / 10 or se)))  # and never fewer than two digits
    return " ± ".join(f"{round(each, places):,.{max(places, 0)}f}{unit}" for each in simulated)


def percent(share: float | tuple[float, float]) -> str:
    if isinstance(share, tuple) and share[0] in (0, 1):
        return f"{100 * share[0]:.0f}% (of {1 / share[1]:,.0f} tests)"  # see Simulated.share
    if isinstance(share, tuple):
        return with_error((100 * share[0], 100 * share[1]), "%")
    if 0 < share < 1e-5:
        return "under 0.001%"
    return number(100 * share, 3 if share < 0.999 else 6) + "%"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def one(phrase: str) -> str:
    """A phrase that may begin with a percentage, with its article: "an 80% interval"."""
    return f"{'an' if re.match(r'8|1[18][.%]', phrase) else 'a'} {phrase}"


def printable(text: str) -> str:
    """Text with its control characters spelt out, so that it cannot steer a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()
    """A line of text under each row."""

    def __str__(self) -> str:
        lines = [self.header, *self.rows] if any(self.header) else list(self.rows)
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        body = ["  " + "  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
        for place, note in enumerate(self.notes, len(lines) - len(self.rows)):
            body[place] += f"\n    {note}"
        return "\n".join([self.title, *body] if self.title else body)

    def html(self, links: Mapping[tuple[int, int], str] | None = None, notes: Sequence[str] = ()) -> str:
        """`links` turns the cell at (row, column) into a link. `notes` stand in for the table's own."""
        notes = notes or self.notes

        def cell(row: int, column: int, text: str) -> str:
            target = (links or {}).get((row, column))
            content = f'<a href="{escape(target)}">{escape(text)}</a>' if target else escape(text)
            width = "prose" if len(text) > 70 else "long" if len(text) > 18 else "short"
            return f'<td class="{width}">{content}</td>'

        body = ""
        for i, row in enumerate(self.rows):
            body += "<tr>" + "".join(cell(i, j, text) for j, text in enumerate(row)) + "</tr>"
            body += f'<tr class="note"><td colspan="{len(row)}">{html_text(notes[i])}</td></tr>' if notes else ""
        title = f"<caption>{escape(self.title)}</caption>" if self.title else ""
        head = "".join(f'<th scope="col">{escape(name)}</th>' for name in self.header)
        head, kind = (f"<thead><tr>{head}</tr></thead>", "columns") if any(self.header) else ("", "facts")
        table = f'<table class="{kind}">{title}{head}<tbody>{body}</tbody></table>'
        return f'<div class="scrolls" tabindex="0">{table}</div>'


def html_text(text: str) -> str:
    """Text for a page: escaped, and with no line break inside a flag."""
    return re.sub(r"(?<!\S)--[a-z-]+", r'<span class="flag">\g<0></span>', escape(text))


def facts(pairs: Sequence[tuple[str, str]], title: str = "") -> Table:
    """A table of labels and values."""
    return Table(title, ("", ""), pairs)
