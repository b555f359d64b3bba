"""The cells of a table: as a reader should see them, and as a spreadsheet should get them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

import numpy as np

from lifetest.answers.result import plain
from lifetest.guards.writing import csv_text
from lifetest.numerics import Simulated
from lifetest.text import number, percent, with_error

Columns: TypeAlias = Sequence[tuple[str, list[object]]]
"""Each heading, with the cells under it."""
_DIGITS = r"-?(?:0|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,14})(?:\.\d+)?(?:e[-+]\d\d)?"
_WRITTEN = re.compile(rf"(?P<value>{_DIGITS})(?P<percent>%?)(?: ± (?P<se>{_DIGITS})%?| \(of [\d,]+ tests\))?")


class Share(NamedTuple):
    """A cell that the page shows as a percentage. Its file has the fraction."""

    value: float
    se: float | None = None


def estimate(cell: object) -> object:
    """A study's simulated result as a `Simulated`; anything else unchanged."""
    return Simulated(cell["value"], cell["se"]) if isinstance(cell, dict) else cell


def shown(cell: object, digits: int = 4) -> str:
    """Text, a number or a simulated value, as a reader should see it."""
    cell = estimate(cell)
    if isinstance(cell, Share):
        return percent(cell if cell.se else max(cell.value, 1e-9))
    if isinstance(cell, tuple):
        return with_error(cell)
    if isinstance(cell, np.ndarray | np.generic):
        cell = cell.item()
    return number(cell, digits) if cell is None or isinstance(cell, int | float) else str(cell)


def as_text(columns: Columns, digits: int, places: int | None, stub: int = 0) -> list[list[str]]:
    """The rows, rounded. The first `stub` columns name the rows, and are not rounded to `places`."""
    texts = (_column(cells, digits, None if i < stub else places) for i, (_, cells) in enumerate(columns))
    return [list(row) for row in zip(*texts, strict=True)]


def _column(cells: Sequence[object], digits: int, places: int | None) -> list[str]:
    """A column as text. Its numbers have the same places, unless they differ too much in size for that."""
    sizes = [abs(each) for each in cells if isinstance(each, float) and 0 < abs(each) < np.inf]
    if places is None and sizes and 1e-4 <= min(sizes) <= max(sizes) < min(1e5 * min(sizes), 1e6):
        # The digits asked for in a typical cell, and two in the smallest; less any that are zero in all.
        most = max(digits - 1 - np.floor(np.log10(np.median(sizes))), 1 - np.floor(np.log10(min(sizes))), 0)
        places = max(len(f"{each:.{int(most)}f}".partition(".")[2].rstrip("0")) for each in sizes)
    errors = [each[1] for each in cells if isinstance(each, tuple) and 0 < (each[1] or 0) < np.inf]
    finest = -int(np.floor(np.log10(min(errors, default=1))))  # the place of the smallest error's first digit

    def text(cell: object) -> str:
        if isinstance(cell, bool | np.bool_):
            return "yes" if cell else "no"
        if places is not None and isinstance(cell, float) and abs(cell) < 1e9:
            return f"{round(cell, places) + 0.0:,.{places}f}"  # which is never minus zero
        if isinstance(cell, tuple) and not isinstance(cell, Share) and errors[1:] and 0 < finest <= 5:
            return with_error(cell, places=finest)
        return "" if cell is None else shown(cell, digits)

    return list(map(text, cells))


def as_csv(columns: Columns, notes: Iterable[str] = ()) -> str:
    """A column with simulated values is followed by one of their standard errors."""
    written: list[Sequence[object]] = []
    for name, cells in columns:
        pairs = [cell if isinstance(cell, tuple) else (cell, None) for cell in map(_as_number, cells)]
        written.append([name, *(plain(value) for value, _ in pairs)])
        if any(error is not None for _, error in pairs):
            written.append([f"{name}, standard error", *(plain(error) for _, error in pairs)])
    if notes:
        written.append(["Note", *notes])
    header, *rows = zip(*written, strict=True)
    return csv_text(header, rows)


def _as_number(cell: object) -> object:
    """A number that has been written out, such as `71.5% ± 0.2%`, as a value and its error again."""
    match = _WRITTEN.fullmatch(cell) if isinstance(cell, str) else None
    if match is None:
        return cell
    scale = Decimal(100 if match["percent"] else 1)
    return tuple(text and float(Decimal(text.replace(",", "")) / scale) for text in match.group("value", "se"))
