"""Tables saved as xlsx."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing
from functools import cache
from itertools import islice
from typing import Any

import openpyxl

from lifetest.errors import InputError, suggest
from lifetest.files.header import HEAD_ROWS, Cell, filled, find_header, has_number, names_a_time
from lifetest.files.limits import MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_PACKING, MAX_ROWS, check_size
from lifetest.files.names import fold
from lifetest.files.options import Options
from lifetest.files.table import Table, show, to_cell


def read_workbook(content: bytes, options: Options) -> Table:
    try:
        _check_archive(content)
        with warnings.catch_warnings(), ExitStack() as stack:
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl drops

            @cache
            def book(results: bool) -> Any:
                opened = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=results)
                return stack.enter_context(closing(opened))

            sheets = {sheet.title: sheet for sheet in book(False).worksheets}
            name = _choose(sheets, options)
            formulas: dict[tuple[int, int], Cell] = {}
            rows = list(_rows(sheets[name], formulas))
            if formulas:
                _fill_results(rows, formulas, book(True)[name])
    except InputError:
        raise
    except Exception as error:  # a damaged archive can raise nearly anything
        raise InputError(
            f"The file is damaged, or is not a workbook ({type(error).__name__}). Save it as xlsx or CSV."
        ) from None
    table = Table.from_rows(rows, options)
    others = ", ".join(show(other) for other in sheets if other != name)
    table.reading.insert(0, f"Sheet {show(name)} was read" + (f", and not {others}." if others else "."))
    return table


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > min(MAX_BYTES, MAX_PACKING * len(content)):
        raise InputError(
            f"The workbook unpacks to {unpacked:,} bytes. The limit is {MAX_BYTES:,}, "
            f"and {MAX_PACKING} times its own size. Save the table as CSV."
        )


def _choose(sheets: dict[str, Any], options: Options) -> str:
    if options.sheet is not None:
        for name in sheets:
            if fold(name) == fold(options.sheet):
                return name
        raise InputError(f"--sheet: there is no sheet {options.sheet!r}. {suggest(options.sheet, sheets)}")
    heads = {name: list(islice(_rows(sheet, {}), HEAD_ROWS)) for name, sheet in sheets.items()}
    names = [name for name, head in heads.items() if _holds_data(head, options)]
    names = names or [name for name, head in heads.items() if any(map(filled, head))]
    if len(names) > 1:
        raise InputError(f"Several sheets hold data: {', '.join(map(show, names))}. Choose one with --sheet.")
    return (names or list(sheets))[0]


def _holds_data(head: list[list[Cell]], options: Options) -> bool:
    """Whether a sheet is more than notes: it has numbers under a time header, or three rows of them."""
    at = find_header(head, options)
    if at is not None and names_a_time(head[at], options) and any(map(has_number, head[at + 1 :])):
        return True
    return sum(map(has_number, head)) >= 3


def _rows(sheet: Any, formulas: dict[tuple[int, int], Cell]) -> Iterator[list[Cell]]:
    """A sheet's rows, with zero in place of each formula; those are put in `formulas`."""
    sheet.reset_dimensions()  # some programs declare them wrongly
    size = 0
    for index, cells in enumerate(sheet.iter_rows()):
        size += len(cells)
        check_size(index, MAX_ROWS, "rows")
        check_size(size, MAX_CELLS, "cells")
        row = [to_cell(cell.value) for cell in cells]
        for place, cell in enumerate(cells):
            if cell.data_type == "f":
                formulas[index, place], row[place] = to_cell(getattr(cell.value, "text", cell.value)), 0.0
        while row and row[-1] == "":
            row.pop()
        check_size(len(row), MAX_COLUMNS, "columns")
        yield row


def _fill_results(rows: list[list[Cell]], formulas: dict[tuple[int, int], Cell], sheet: Any) -> None:
    """Put in each formula's saved result. Without one it stays text, to be refused if it is needed."""
    sheet.reset_dimensions()
    results = {
        (index, place): to_cell(cell.value)
        for index, cells in enumerate(sheet.iter_rows())
        for place, cell in enumerate(cells)
        if (index, place) in formulas and (cell.value is not None or cell.data_type != "n")
    }
    if set(results.values()) == {0}:  # what some programs save for a formula that they never ran
        results = {}
    for (index, place), formula in formulas.items():
        rows[index][place] = results.get((index, place), formula or "=")
