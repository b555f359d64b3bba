"""Numbers and tables as text. A simulated number shows the digits that its standard error supports."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from typing import NamedTuple, SupportsFloat

from lifetest.templates import Macros

Estimate = tuple[float | None, float | None]
"""A value and its simulation error. A value that was not simulated has None for that."""
Facts = Iterable[tuple[str, str]]
"""Labels, each with its value."""
ByCell = Mapping[tuple[int, int], str]
"""A text for some cells of a table, by (row, column)."""

PAGE = Macros("page.html")
_NUMBER = re.compile(r"[-−]?\d[\d,]*(?P<rest>(\.\d+)?(e[-+]\d+)?%?( ± [^\s*]+)?[*†]?)|none|infinite|")
"""A cell that a column of numbers may have, with what follows its units digit."""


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
    if 10 ** (digits - 1) <= abs(float(f"{value:.{digits}g}")) and abs(value) < 1e9:
        return f"{value:,.0f}"
    return f"{value:.{digits}g}"


def with_error(simulated: Estimate, unit: str = "", places: int | None = None) -> str:
    """`1.557 ± 0.004`: the value, to the place of its standard error, or to so many `places`."""
    value, se = simulated
    if value is None or not se or not math.isfinite(value) or se <= 1e-12 * abs(value):
        return number(value) + unit
    if not math.isfinite(se):
        return f"{number(value, 2)}{unit} (error unknown)"
    if not 1e-5 < max(abs(value), se) < 1e9:
        return f"{value:.2g}{unit} ± {se:.1g}{unit}"
    if places is None:
        places = -math.floor(math.log10(min(se / 2, abs(value) / 10 or se)))  # and at least two digits
    return " ± ".join(f"{round(each, places):,.{max(places, 0)}f}{unit}" for each in (value, se))


def supported(simulated: Estimate, most_digits: int = 3) -> str:
    """`1.56`: a positive simulated number for a sentence, with only the digits that its standard error supports."""
    value, se = simulated
    if value is None or not 1e-5 < value < 1e9:
        return number(value, 2)
    first_place = -math.floor(math.log10(value))
    last_place = -math.ceil(math.log10(min(value, (se or 1e-9 * value) / 2)))
    places = min(max(last_place, first_place + 1), first_place + most_digits - 1)  # two digits at least
    return f"{round(value, places):,.{max(places, 0)}f}"


def chance(simulated: Estimate) -> str:
    """`79%`: a simulated share for a sentence, rounded to what its standard error supports, and never certain."""
    value, se = (100 * (each or 0) for each in simulated)
    step = 1 if se <= 1.5 else 5 if se <= 5 else 10
    rounded = step * round(value / step)
    if rounded in (0, 100):
        margin = step * math.ceil((abs(value - rounded) + 2 * se) / step)
        return f"under {margin}%" if rounded == 0 else f"over {100 - margin}%"
    return f"{rounded}%" if step == 1 else f"about {rounded}%"


def without_errors(prose: str) -> str:
    """Prose in which each `1.5537 ± 0.0019` has become `1.554`: rounded to what its error supports."""

    def rounded(match: re.Match[str]) -> str:
        value, se = (float(match[name].replace(",", "")) for name in ("value", "se"))
        places = -math.floor(math.log10(min(2 * se, value / 10) or 1))
        return f"{round(value, places):,.{max(places, 0)}f}{match['unit']}"

    return re.sub(
        r"(?P<value>\d[\d,]*\.?\d*)(?P<unit>%?) ± (?P<se>\d(?:[\d,]*\d)?(?:\.\d+)?)(?P=unit)(?![\de])", rounded, prose
    )


def percent(share: float | Estimate) -> str:
    """A share as a percentage, with its standard error if it was simulated."""
    if isinstance(share, tuple):
        value, se = (100 * (each or 0) for each in share)
        if value in (0, 100):
            return f"{value:.0f}% (of {100 / se:,.0f} tests)"  # see Simulated.share
        return with_error((value, se), "%")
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
    return re.sub(r"[^\n -~]", lambda c: c[0] if c[0].isprintable() else ascii(c[0])[1:-1], text)


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def __str__(self) -> str:
        lines = [self.header, *self.rows] if any(self.header) else list(self.rows)
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        body = ["  " + "  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
        return "\n".join([self.title, *body] if self.title else body)

    def html(self, links: ByCell = {}, notes: Sequence[str] = (), names: Sequence[str] = ()) -> str:  # noqa: B006
        """`links` turns the cell at (row, column) into a link. `notes` are a line of text under each row. `names` are
        those that the columns have in the table's file, where they differ from the headings."""
        columns = enumerate(zip(*self.rows, strict=True)) if any(self.header) else ()
        padding = {j: spaces for j, column in columns if (spaces := _padding(column))}
        return PAGE.table(self.header, self.rows, self.title, notes, links, padding, "", names)


def _padding(column: Sequence[str]) -> list[float]:
    """The space after each number, in widths of a digit, that puts their points in line; none for a column of text."""
    numbers = [match["rest"] or "" for match in map(_NUMBER.fullmatch, column) if match]
    widths = [len(rest) - (rest.count(".") + rest.count(" ")) / 2 for rest in numbers]
    return [max(widths) - width for width in widths] if len(widths) == len(column) else []


def facts(pairs: Facts, title: str = "") -> Table:
    """A table of labels and values."""
    return Table(title, ("", ""), list(pairs))
