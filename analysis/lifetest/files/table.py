"""Named columns of raw cells, each row with the number that the user sees."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from numbers import Real
from typing import Any, NoReturn, Self, TypeAlias

import numpy as np
import pandas as pd

from lifetest.errors import InputError
from lifetest.files.header import (
    HEAD_ROWS,
    Cell,
    Row,
    filled,
    find_header,
    has_number,
    is_numeric,
    is_units_row,
)
from lifetest.files.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, check_size
from lifetest.files.names import fold, kind
from lifetest.files.options import Options
from lifetest.numerics import Array

Shortcut: TypeAlias = Callable[[int, int], pd.DataFrame | None]
"""A faster way to all the rows from an index on, given their width. None if it does not apply."""


def show(cell: Cell) -> str:
    """A cell or a name, short and quoted, for a message."""
    if not isinstance(cell, str):
        return f"{cell:.12g}"
    return repr(cell if len(cell) <= 60 else cell[:57] + "...") if cell else "a blank"


def to_cell(value: Any) -> Cell:
    """A value from a workbook or DataFrame. Dates and truth values become text."""
    if isinstance(value, Real) and not isinstance(value, bool | np.timedelta64):
        with suppress(OverflowError):
            return "" if value != value else float(value)
    return "" if value is None else str(value).replace("\0", " ")


@dataclass(eq=False)
class Column:
    """A column as its `values`, and each row's index into them. Equal cells share one, if that saves work."""

    name: str
    values: list[Cell]
    codes: Array
    rows: Array
    unit: str = ""
    """What a row of units holds below the name."""

    @cached_property
    def kind(self) -> str | None:
        return kind(self.name)

    @cached_property
    def sample(self) -> list[Cell]:
        """The first distinct values that are not blank."""
        return list(dict.fromkeys(filled(self.values[:1000])))

    @property
    def numeric(self) -> bool:
        """Whether the column is meant to hold numbers, though some cells may be faulty."""
        return 2 * sum(map(is_numeric, self.sample)) >= max(len(self.sample), 1)

    def cell(self, position: int) -> Cell:
        return self.values[self.codes[position]]

    def first(self, value: Cell) -> int:
        """The position of the first row that holds a value."""
        return int(np.argmax(self.codes == self.values.index(value)))

    def refuse(self, position: int, problem: str) -> NoReturn:
        """Refuse a cell: `problem` continues a sentence that starts with its value."""
        where = f"Row {self.rows[position]}, column {show(self.name)}"
        raise InputError(f"{where}: {show(self.cell(position))} {problem}.")

    def require(self, sound: Array, problem: str) -> None:
        if not sound.all():
            self.refuse(int(np.argmin(sound)), problem)


@dataclass(eq=False)
class Table:
    """Columns of one length, and what to tell the user about how they were read."""

    columns: list[Column]
    reading: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    separator: str | None = None
    """What separated the cells, if they came from a text file."""

    @classmethod
    def from_frame(cls, frame: pd.DataFrame) -> Self:
        check_size(len(frame), MAX_ROWS, "rows")
        check_size(frame.shape[1], MAX_COLUMNS, "columns")
        if any(name is not None and name not in frame.columns for name in frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)
        cells = (_frame_cells(series) for _, series in frame.items())
        columns = _columns(list(map(str, frame.columns)), cells, np.arange(1, len(frame) + 1))
        return cls(columns, ["Rows are numbered by position, from 1."])

    @classmethod
    def from_rows(
        cls,
        rows: Iterable[Row],
        options: Options,
        separator: str | None = None,
        shortcut: Shortcut | None = None,
    ) -> Self:
        """The table in a file's rows, blank ones included, below any title rows."""
        table = cls([], separator=separator)
        rest = iter(rows)
        head = list(islice(rest, HEAD_ROWS))
        names, units, start = table._read_header(head, options)
        width = len(names) or len(head[start] if head[start:] else ())
        frame = shortcut(start, width) if shortcut and len(head) == HEAD_ROWS else None
        if frame is None:
            cells = _transpose(chain(head[start:], rest), start, width, separator)
        else:
            cells = [_frame_cells(series) for _, series in frame.items()]
        numbers = np.arange(len(cells[0]) if cells else 0) + start + 1
        table.columns = _columns(names + [""] * (len(cells) - len(names)), cells, numbers)
        for column in table.columns:
            column.unit = units.get(fold(column.name), "")
        return table

    def _read_header(self, head: list[Row], options: Options) -> tuple[list[str], dict[str, str], int]:
        """The names of the columns, their units, and the index of the first row of data."""
        at = find_header(head, options)
        if at is None:
            self.reading.append("There is no header: the columns are named 'column 1', 'column 2' and so on.")
            return [], {}, next((index for index, row in enumerate(head) if filled(row)), 0)
        if any(map(filled, head[:at])):
            self.reading.append(f"The header is row {at + 1}; the rows above it were skipped.")
        if any(has_number(row) and len(filled(row)) >= len(filled(head[at])) for row in head[:at]):
            self.warnings.append(f"Rows above the header (row {at + 1}) hold numbers that were not read.")
        names = [cell if isinstance(cell, str) else show(cell) for cell in head[at]]
        units = {}
        if head[at + 1 :] and is_units_row(head[at + 1]):
            self.reading.append(f"Row {at + 2} was skipped as a row of units.")
            at += 1
            units = {fold(name): str(unit) for name, unit in zip(names, head[at], strict=False)}
        return names, units, at + 1


def _frame_cells(series: pd.Series) -> Array:
    if series.dtype.kind in "iuf":
        cells = series.to_numpy(dtype=float, na_value=np.nan).astype(object)
    elif pd.api.types.infer_dtype(series) == "string" and "\0" not in "".join(series.dropna().tolist()):
        cells = series.to_numpy(dtype=object, copy=True)
    else:
        cells = np.array([to_cell(value) for value in series.to_numpy(dtype=object)], dtype=object)
    cells[series.isna().to_numpy()] = ""
    return cells


def _transpose(rows: Iterator[Row], start: int, expected: int, separator: str | None) -> list[Array]:
    """Rows of any length as columns."""
    cells, widths = _flatten(rows)
    width, starts = max(expected, int(widths.max(initial=0))), np.cumsum(widths) - widths
    check_size(width, MAX_COLUMNS, "columns")
    check_size(width * len(widths), MAX_CELLS, "cells")
    if separator:
        for index in np.flatnonzero((widths != expected) & (widths > 0)).tolist():
            row = cells[starts[index] : starts[index] + widths[index]]
            _check_width(row, expected, start + index + 1, separator)
    return [cells[np.where(widths > place, starts + place, -1)] for place in range(width)]


def _flatten(rows: Iterator[Row]) -> tuple[Array, Array]:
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


def _trim(cells: list[Any]) -> list[Cell]:
    try:
        return list(map(str.strip, cells))
    except TypeError:
        return [cell.strip() if isinstance(cell, str) else cell for cell in cells]


def _columns(names: list[str], cells: Iterable[Array], rows: Array) -> list[Column]:
    """Trimmed columns, without the rows and the unnamed columns that are wholly blank."""
    columns: dict[str, Column] = {}
    used = np.zeros(len(rows), dtype=bool)
    for place, (name, raw) in enumerate(zip(names, cells, strict=True), start=1):
        varied = len(set(raw[:2000])) > 1800
        codes, distinct = (np.arange(len(raw)), raw) if varied else pd.factorize(raw)
        values = _trim(distinct.tolist())
        present = np.fromiter(values, dtype=object, count=len(values)) != ""
        used |= present[codes]
        if name.strip() or present.any():
            name = " ".join(name.split()) or f"column {place}"
            if fold(name) in columns:
                raise InputError(f"Two columns are named {show(name)}. Rename or remove one.")
            columns[fold(name)] = Column(name, values, codes, rows)
    if not used.any():
        raise InputError("There are no rows of data. Give a table with a row for each unit or group of units.")
    if not used.all():
        rows = rows[used]
        for column in columns.values():
            column.codes, kept = pd.factorize(column.codes[used])
            column.values, column.rows = [column.values[index] for index in kept.tolist()], rows
    return list(columns.values())
