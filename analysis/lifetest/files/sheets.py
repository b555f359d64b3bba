"""A workbook's cells, read by calamine in a process of its own.

A small workbook can ask for any amount of memory, and calamine ends the process when that is refused. So this file is
run as a script under limits: a pickled request on standard input, a pickled answer on standard output. It imports
nothing of the package, so that it starts at once.
"""

import io
import pickle
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum


def _limit(memory: int, seconds: int) -> None:
    if sys.platform != "win32":
        import resource

        for what, limit in ((resource.RLIMIT_AS, memory), (resource.RLIMIT_CPU, seconds), (resource.RLIMIT_CORE, 0)):
            with suppress(ValueError, OSError):  # a lower limit holds already, or the system has none
                resource.setrlimit(what, (limit, limit))


def _read(content: bytes, wanted: str | None, cells: int) -> object:
    """Whether each sheet is visible, and the rows and merged ranges of the `wanted` one, or else of the visible."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    worksheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    visible = {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in worksheets}
    sheets = {}
    for name in visible:
        if visible[name] if wanted is None else name.casefold().split() == wanted.casefold().split():
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            cells -= (last_row + 1) * (last_column + 1)
            if cells < 0:
                raise MemoryError
            sheets[name] = sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges or []
    return visible, sheets


if __name__ == "__main__":
    content, wanted, cells, memory, seconds = pickle.load(sys.stdin.buffer)
    _limit(memory, seconds)
    pickler = pickle.Pickler(sys.stdout.buffer)
    pickler.fast = True  # no record of each object, which would double the memory
    try:
        answer = _read(content, wanted, cells)
    except Exception as error:  # a damaged file can raise nearly anything
        answer = f"{type(error).__name__}: {error}"
    pickler.dump(answer)
