"""Where the table starts, below any title rows."""

import re
from collections.abc import Sequence
from statistics import mode

from lifetest.files.cells import Row, filled, has_number, is_numeric
from lifetest.files.names import STRESS, TIME_UNITS, fold, kind, words
from lifetest.files.options import ROLES, Options

HEAD_ROWS = 200
"""How many rows are looked at to find the header and the separator."""

_UNITS = TIME_UNITS | STRESS | {"h", "s", "d", "ms", "v", "k", "c", "f", "pcs"}


def names_a_time(row: Row, options: Options) -> bool:
    roles = _roles(row, options)
    return "time" in roles or {"lower", "upper"} <= roles or {"start", "end"} <= roles


def find_header(head: Sequence[Row], options: Options) -> int | None:
    """The index of the row that best names the columns, or None if the data come with no header."""
    width = mode([len(row) for row in head if has_number(row)] or [0])
    merits = {}
    for index, row in enumerate(head):
        cells = filled(row)
        if not cells:
            continue
        if is_numeric(cells[0]):
            break
        timed, first = names_a_time(cells, options), str(cells[0]).strip()[0]
        above = filled(head[index - 1]) if index else []
        # Neither a mistyped number, such as "12O", nor the units below a header may pass for one.
        if not timed and (has_number(cells) or first.isdigit()):
            continue
        if index - 1 in merits and len(above) >= max(len(cells), 2) and is_units_row(row):
            continue
        plain = not has_number(cells) and first != "#"
        roles, after_gap = len(_roles(cells, options)), index > 0 and not above
        merits[index] = (timed, len(row) == width, roles, plain, len(cells), after_gap)
    return max(merits, key=merits.__getitem__, default=None)


def is_units_row(row: Row) -> bool:
    """Whether a row holds only units, such as "h" or "[kV]", and dashes."""
    cells = [fold(str(cell)) for cell in filled(row)]
    if has_number(row) or set(cells) <= {"s", "c", "f"}:  # alone, these are status letters
        return False
    return all(
        re.fullmatch(r"[-–—:=]+|%|\(\D*\)|\[\D*\]", cell) or (words(cell) and set(words(cell)) <= _UNITS)
        for cell in cells
    ) and not any(map(str.isdigit, "".join(cells)))


def _roles(row: Row, options: Options) -> set[str]:
    named = {fold(name): role for role, name in options.named.items()}
    found = {named.get(fold(cell)) or kind(cell) for cell in filled(row) if isinstance(cell, str)}
    return set(ROLES) & found
