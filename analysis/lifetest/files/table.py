"""Named columns of raw cells, each row with the number that the user sees."""

import shlex
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, count, islice
from typing import NoReturn, Self, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lifetest.errors import InputError
from lifetest.files.cells import MISSING, Cell, Row, code, filled, has_number, is_date, is_numeric, show, spelt, to_cell
from lifetest.files.header import HEAD_ROWS, find_header, is_units_row
from lifetest.files.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, check_size
from lifetest.files.names import Kind, fold, kind, words
from lifetest.files.options import ROLES, Options
from lifetest.numerics import Array, Index, Mask
from lifetest.parameters import flag

Cells: TypeAlias = NDArray[np.object_]
SAMPLE = 1000
"""How many of a column's values are looked at to tell what it holds."""


@dataclass(eq=False)
class Column:
    """A column as its `values`, and each row's index into them. Equal cells share one, if that saves work."""

    name: str
    values: list[Cell]
    codes: Index
    rows: Index
    unit: str = ""
    """What a row of units holds below the name."""

    def __str__(self) -> str:
        return show(self.name)

    @property
    def heading(self) -> str:
        return f"{self.name} {self.unit}"

    @cached_property
    def kind(self) -> Kind | None:
        return kind(self.name)

    @cached_property
    def words(self) -> set[str]:
        return set(words(self.name))

    @cached_property
    def sample(self) -> list[Cell]:
        """The first distinct values that are not blank."""
        return list(dict.fromkeys(filled(self.values[:SAMPLE])))

    @cached_property
    def as_spelt(self) -> dict[str, Cell]:
        """The `code` of each of the first values, blanks too, and how it was first spelt."""
        first: dict[str, Cell] = {}
        for cell in self.values[:SAMPLE]:
            first.setdefault(code(cell), cell)
        return first

    @cached_property
    def spellings(self) -> set[str]:
        """Those codes that are not marks for a missing value."""
        return self.as_spelt.keys() - MISSING

    @cached_property
    def numeric(self) -> bool:
        """Whether the column is meant to hold numbers, though some cells may be faulty."""
        return 2 * sum(map(is_numeric, self.sample)) >= max(len(self.sample), 1) and not self.dated

    @cached_property
    def dated(self) -> bool:
        return 2 * sum(map(is_date, self.sample)) >= max(len(self.spellings), 1)

    @cached_property
    def runs(self) -> bool:
        """Whether the column numbers its rows, from 0 or 1."""
        return len(self.values) == len(self.codes) > 2 and any(
            all(code(cell) == str(number) for number, cell in enumerate(self.values[:50], start)) for start in (0, 1)
        )

    @property
    def coded(self) -> bool:
        """Whether the column holds only the small numbers that programs use for a status."""
        return self.spellings <= {"-1", "0", "1", "2", "3"}

    @cached_property
    def present(self) -> Mask:
        """The rows with a value."""
        missing = [isinstance(cell, str) and cell.lower() in MISSING for cell in self.values]
        return ~np.array(missing)[self.codes]

    @cached_property
    def levels(self) -> Index:
        """A number from 0 for each row, the same where the cells are."""
        values = list(map(code, self.values)) if len(self.values) <= SAMPLE else self.values
        return pd.factorize(np.array(values, dtype=object))[0][self.codes]

    @cached_property
    def labels(self) -> tuple[Cells, Index]:
        """The cells as names, and each row's place among them.

        Only case, spacing and a closing full stop are ignored: 1.1 is not 1.10.
        """
        texts = [cell if isinstance(cell, str) else repr(cell).removesuffix(".0") for cell in self.values]
        places = pd.factorize(np.array([fold(text).removesuffix(".") for text in texts], dtype=object))[0]
        names = [texts[first] or "(blank)" for first in np.unique(places, return_index=True)[1].tolist()]
        return np.array(names, dtype=object), places[self.codes]

    @cached_property
    def roughly(self) -> Array:
        """The cells as numbers, or NaN, to judge a column by. The decimal mark is not checked."""
        cells = [cell.replace(",", ".") if isinstance(cell, str) else cell for cell in self.values]
        numbers = pd.to_numeric(pd.Series(cells), errors="coerce").to_numpy(dtype=float)
        return np.where(np.isfinite(numbers), numbers, np.nan)[self.codes]

    def only(self, kept: Mask | Index) -> Self:
        """The column in some of its rows."""
        codes, used = pd.factorize(self.codes[kept])
        return replace(self, values=[self.values[index] for index in used.tolist()], codes=codes, rows=self.rows[kept])

    def cell(self, position: int) -> Cell:
        return self.values[int(self.codes[position])]

    def first(self, value: Cell) -> int:
        """The position of the first row that holds a value."""
        return int(np.argmax(self.codes == self.values.index(value)))

    def about(self, position: int, problem: str) -> str:
        """A message about a cell: `problem` continues a sentence that starts with its value."""
        return f"Row {self.rows[position]}, column {self}: {show(self.cell(position))} {problem}."

    def refuse(self, position: int, problem: str) -> NoReturn:
        raise InputError(self.about(position, problem))

    def require(self, sound: Mask, problem: str) -> None:
        if not sound.all():
            self.refuse(int(np.argmin(sound)), problem)


def listed(columns: Iterable[Column]) -> str:
    return ", ".join(map(str, islice(columns, 20)))


def flags(**values: Column | Cell | None) -> str:
    """Options as they would be typed in a shell, for advice. Those that are None are left out."""
    typed = []
    for name, value in values.items():
        if value is not None:
            text = value.name if isinstance(value, Column) else spelt(value)
            quoted = shlex.quote(text)
            if quoted == text and name in (*ROLES, "ignore", "sheet"):  # sets a name off from the sentence
                quoted = f"'{text}'"
            typed.append(flag(name) + ("=" if text.startswith("-") else " ") + quoted)
    return " ".join(typed)


def either(option: str, values: Iterable[Column | str]) -> str:
    """An option with each of these values, as alternatives."""
    return " or ".join(flags(**{option: value}) for value in values)


@dataclass
class Notes:
    """All that is kept beside a source's cells while they are read: what the user said, and what to say in return."""

    options: Options
    separator: str | None = None
    """What separated the cells, if they came from a text file."""
    reading: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    """What the user must still say. Reading goes on with a guess, only so that one refusal can ask them all."""

    def refuse_if_in_doubt(self) -> None:
        if self.questions:
            raise InputError(" ".join(dict.fromkeys(self.questions))) from None


def frame_columns(frame: pd.DataFrame) -> list[Column]:
    check_size(len(frame), MAX_ROWS, "rows")
    check_size(frame.shape[1], MAX_COLUMNS, "columns")
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    cells = []
    for _, series in frame.items():
        values = series.astype(float) if series.dtype.kind in "iuf" else list(map(to_cell, series.astype(object)))
        cells.append(np.where(series.isna(), "", np.array(values, dtype=object)))
    return _columns(list(map(str, frame.columns)), [], cells, np.arange(len(frame)) + 1)


def table_columns(rows: Iterable[Row], notes: Notes) -> list[Column]:
    """The table in a file's rows, which may be blank or of any length, below any title rows."""
    rest = iter(rows)
    head = list(islice(rest, HEAD_ROWS))
    names, units, start = _read_header(head, notes)
    expected = len(names) or len(head[start] if head[start:] else ())
    cells, widths, numbers = _flatten(chain(head[start:], rest), start)
    width, starts = widths.max(initial=expected), np.cumsum(widths) - widths
    check_size(width, MAX_COLUMNS, "columns")
    check_size(width * len(widths), MAX_CELLS, "cells")
    if notes.separator:
        for index in np.flatnonzero((widths != expected) & (widths > 0)).tolist():
            _check_width(cells[starts[index] :][: widths[index]].tolist(), expected, numbers[index], notes.separator)
    transposed = [cells[np.where(widths > place, starts + place, -1)] for place in range(width)]
    return _columns(names, units, transposed, numbers)


def grid_column(rows: Sequence[Row], notes: Notes) -> list[Column]:
    """Every cell below the title as one column, which takes the title for its name."""
    start = grid_start(rows)
    title = " ".join(spelt(cell) for row in rows[:start] for cell in filled(row))
    cells, widths, numbers = _flatten(iter(rows[start:]), start)
    notes.reading.append(f"Every number from row {start + 1} on is a time.")
    return _columns([title[:60] or "time"], [], [cells[:-1]], numbers.repeat(widths))


def grid_start(rows: Sequence[Row]) -> int:
    """The index of the first row that starts with a digit, or is mostly numbers."""
    for index, cells in enumerate(map(filled, rows)):
        if cells and (spelt(cells[0]).strip()[0].isdigit() or 2 * sum(map(is_numeric, cells)) > len(cells)):
            return index
    return len(rows)


def _read_header(head: list[Row], notes: Notes) -> tuple[list[str], list[str], int]:
    """The names of the columns, their units, and the index of the first row of data."""
    at = find_header(head, notes.options)
    if at is None:
        notes.reading.append("There is no header: the columns are named 'column 1', 'column 2' and so on.")
        return [], [], next((index for index, row in enumerate(head) if filled(row)), 0)
    if any(map(filled, head[:at])):
        notes.reading.append(f"The header is row {at + 1}; the rows above it were skipped.")
    if any(has_number(row) and len(filled(row)) >= len(filled(head[at])) for row in head[:at]):
        notes.warnings.append(f"Rows above the header (row {at + 1}) hold numbers that were not read.")
    names = list(map(spelt, head[at]))
    if head[at + 1 :] and is_units_row(head[at + 1]):
        notes.reading.append(f"Row {at + 2} was read as a row of units.")
        return names, list(map(spelt, head[at + 1])), at + 2
    return names, [], at + 1


def _flatten(rows: Iterator[Row], skipped: int) -> tuple[Cells, Index, Index]:
    """All cells in one array, with a blank at its end, and the width and the number of each row."""
    cells: list[Cell] = []
    widths: list[int] = []
    while chunk := list(islice(rows, 200)):
        cells.extend(chain.from_iterable(chunk))
        widths.extend(map(len, chunk))
        check_size(len(widths), MAX_ROWS, "rows")
        check_size(len(cells), MAX_CELLS, "cells")
    cells.append("")
    return np.array(cells, dtype=object), np.array(widths, dtype=int), np.arange(len(widths)) + skipped + 1


def _check_width(row: Row, expected: int, number: int, separator: str) -> None:
    """A row may end early only where separators show which cells it has."""
    if separator.isspace() and separator != "\t":
        remedy = "Where spaces separate cells, write * for an empty one, and quote any that holds a space"
    elif filled(row[expected:]):
        remedy = f"Name every column, and put quotes round any cell that holds {separator!r}"
    else:
        return
    found = show(separator.join(map(str, row)))
    raise InputError(f"Row {number}: {found} has {len(row)} cells, but the table has {expected}. {remedy}.")


def _columns(names: list[str], units: list[str], cells: list[Cells], rows: Index) -> list[Column]:
    """Trimmed columns, without the rows and the unnamed columns that are wholly blank."""
    columns: dict[str, Column] = {}
    used = np.zeros(len(rows), dtype=bool)
    for place, raw in enumerate(cells):
        varied = len(set(raw[:2000])) > 1800  # so few cells are equal that sharing them would save no work
        codes, distinct = (np.arange(len(raw)), raw) if varied else pd.factorize(raw)
        values = [cell.strip() if isinstance(cell, str) else cell for cell in distinct.tolist()]
        present = np.array(values, dtype=object) != ""
        used |= present[codes]
        name = " ".join(names[place].split()) if place < len(names) else ""
        if name or present.any():
            name = name or f"column {place + 1}"
            # Samples side by side often repeat their names: the second "Hours" is "Hours 2".
            numbered = chain([name], (f"{name} {number}" for number in count(2)))
            name = next(unique for unique in numbered if fold(unique) not in columns)
            columns[fold(name)] = Column(name, values, codes, rows, units[place] if place < len(units) else "")
    if not used.any():
        raise InputError("There are no rows of data. Give a table with a row for each unit or group of units.")
    return [column if used.all() else column.only(used) for column in columns.values()]
