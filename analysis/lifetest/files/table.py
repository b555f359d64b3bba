"""Named columns of raw cells, each row with the number that the user sees."""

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
from lifetest.files.options import Options
from lifetest.numerics import Array, Index, Mask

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
    def spellings(self) -> set[str]:
        """The `code` of each value of the sample that is not a mark for a missing one."""
        return set(map(code, self.sample)) - MISSING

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
        first = list(map(code, self.values[:50]))
        distinct = len(self.values) == len(self.codes) > 2
        return distinct and any(first == [str(start + step) for step in range(len(first))] for start in (0, 1))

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


@dataclass
class Notes:
    """What to tell the user about a source."""

    reading: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    """What the user must still say. Reading goes on with a guess, only so that one refusal can ask them all."""

    def refuse_if_in_doubt(self) -> None:
        if self.questions:
            raise InputError(" ".join(dict.fromkeys(self.questions))) from None


@dataclass(eq=False)
class Table:
    """Columns of one length."""

    columns: list[Column]
    separator: str | None = None
    """What separated the cells, if they came from a text file."""

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Self:
        check_size(len(frame), MAX_ROWS, "rows")
        check_size(frame.shape[1], MAX_COLUMNS, "columns")
        if any(name is not None and name not in frame.columns for name in frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)
        cells = [_frame_cells(frame, place) for place in range(frame.shape[1])]
        return cls(_columns(list(map(str, frame.columns)), [], cells, np.arange(1, len(frame) + 1)))

    @classmethod
    def from_rows(cls, rows: Iterable[Row], options: Options, notes: Notes, separator: str | None = None) -> Self:
        """The table in a file's rows, blank ones included, below any title rows."""
        rest = iter(rows)
        head = list(islice(rest, HEAD_ROWS))
        names, units, start = _read_header(head, options, notes)
        width = len(names) or len(head[start] if head[start:] else ())
        cells = _transpose(chain(head[start:], rest), start, width, separator)
        numbers = np.arange(len(cells[0]) if cells else 0) + start + 1
        return cls(_columns(names, units, cells, numbers), separator)

    @classmethod
    def from_grid(cls, rows: Sequence[Row], notes: Notes, separator: str | None = None) -> Self:
        """Every cell below the title as one column, which takes the title for its name."""
        start = grid_start(rows)
        title = [spelt(cell) for row in rows[:start] for cell in filled(row)]
        cells, widths = _flatten(iter(rows[start:]))
        numbers = np.repeat(np.arange(len(widths)) + start + 1, widths)
        notes.reading.append(f"Every number from row {start + 1} on is a time.")
        return cls(_columns([" ".join(title)[:60] or "time"], [], [cells[:-1]], numbers), separator)


def grid_start(rows: Sequence[Row]) -> int:
    """The index of the first row that starts with a digit, or is mostly numbers."""
    for index, cells in enumerate(map(filled, rows)):
        if cells and (spelt(cells[0]).strip()[0].isdigit() or 2 * sum(map(is_numeric, cells)) > len(cells)):
            return index
    return len(rows)


def _read_header(head: list[Row], options: Options, notes: Notes) -> tuple[list[str], list[str], int]:
    """The names of the columns, their units, and the index of the first row of data."""
    at = find_header(head, options)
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


def _frame_cells(frame: pd.DataFrame, place: int) -> Cells:
    series = frame.iloc[:, place]
    numeric = series.dtype.kind in "iuf"
    cells = np.array(series.astype(float) if numeric else list(map(to_cell, series.astype(object))), dtype=object)
    cells[series.isna().to_numpy()] = ""
    return cells


def _transpose(rows: Iterator[Row], start: int, expected: int, separator: str | None) -> list[Cells]:
    """Rows of any length as columns."""
    cells, widths = _flatten(rows)
    width, starts = max(expected, int(widths.max(initial=0))), np.cumsum(widths) - widths
    check_size(width, MAX_COLUMNS, "columns")
    check_size(width * len(widths), MAX_CELLS, "cells")
    if separator:
        for index in np.flatnonzero((widths != expected) & (widths > 0)).tolist():
            row = cells[starts[index] : starts[index] + widths[index]].tolist()
            _check_width(row, expected, start + index + 1, separator)
    return [cells[np.where(widths > place, starts + place, -1)] for place in range(width)]


def _flatten(rows: Iterator[Row]) -> tuple[Cells, Index]:
    """All cells in one array, with a blank at its end, and the width of each row."""
    cells: list[Cell] = []
    widths: list[int] = []
    while chunk := list(islice(rows, 200)):
        cells.extend(chain.from_iterable(chunk))
        widths.extend(map(len, chunk))
        check_size(len(widths), MAX_ROWS, "rows")
        check_size(len(cells), MAX_CELLS, "cells")
    cells.append("")
    return np.fromiter(cells, dtype=object, count=len(cells)), np.array(widths, dtype=int)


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
        present = np.fromiter(values, dtype=object, count=len(values)) != ""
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
