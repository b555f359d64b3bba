"""Tables saved as xlsx, xls or ods."""

import io
import pickle
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import TypeAlias

from lifetest.errors import InputError, suggest
from lifetest.files import limits
from lifetest.files.cells import Cell, filled, has_number, show, to_cell
from lifetest.files.header import HEAD_ROWS, find_header, names_a_time
from lifetest.files.options import Options
from lifetest.files.table import Notes, either
from lifetest.guards.paths import MAX_BYTES

Rows: TypeAlias = list[list[Cell]]
Range: TypeAlias = tuple[tuple[int, int], tuple[int, int]]
Sheets: TypeAlias = dict[str, tuple[list[list[object]], list[Range]]]

_TOO_LARGE = "The workbook takes too much memory or time to read. Save the table as CSV, or alone in a workbook."
_DAMAGED = "The file is damaged, or is not a workbook. Save it as xlsx or CSV."
_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])""")
_FORMULA = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c(?P<attributes>\s[^<>]*)?>\s*<(?P=prefix)f\b[^<>]*(?:/>|>(?P<formula>[^<]*)</(?P=prefix)f>)"
    rb"\s*(?:<(?P=prefix)v\s*/>|<(?P=prefix)v>(?P<result>[^<]*)</(?P=prefix)v>)?\s*</(?P=prefix)c>"
)


def read_sheet(content: bytes, notes: Notes) -> Rows:
    """The rows of the sheet that holds the data, as the user sees them."""
    is_xlsx = False
    if content.startswith(b"PK"):
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                _check_archive(archive, len(content))
                is_xlsx = any(name.endswith("workbook.xml") for name in archive.namelist())
                content = _with_faults_as_text(archive, notes) or content
        except InputError:
            raise
        except MemoryError:
            raise InputError(_TOO_LARGE) from None
        except Exception:  # a damaged archive can raise nearly anything
            raise InputError(_DAMAGED) from None
    visible, sheets = _load(content, notes.options.sheet)
    name = _choose(visible, sheets, notes.options)
    others = ", ".join(
        show(other) if visible[other] else f"{show(other)} (hidden)" for other in visible if other != name
    )
    notes.reading.append(f"Sheet {show(name)} was read" + (f", and not {others}." if others else "."))

    values, merged = sheets.pop(name)
    rows = _cells(values)
    header = find_header(rows[:HEAD_ROWS], notes.options)
    first = 0 if header is None else header + 1
    if _fill_merged(rows, [(start, end) for start, end in merged if start[0] >= first]):
        notes.reading.append("A merged cell's value holds for its whole range.")
    if not is_xlsx and len({len(filled(row)) for row in rows[first:]}) > 1:
        notes.warnings.append(
            "In this format a cell with an error, such as #REF!, reads as a blank. "
            "Check that the blanks are meant, or save the file as xlsx."
        )
    return rows


def _check_archive(archive: zipfile.ZipFile, size: int) -> None:
    """Refuse at once what would otherwise run into the limits of memory and time."""
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > min(MAX_BYTES, limits.MAX_PACKING * size):
        raise InputError(
            f"The workbook unpacks to {unpacked:,} bytes. The limit is {MAX_BYTES:,}, "
            f"and {limits.MAX_PACKING} times its own size. Save the table as CSV."
        )
    left = limits.MAX_ELEMENTS
    for member in archive.infolist():
        with archive.open(member) as part:
            while chunk := part.read(1 << 22):
                left -= chunk.count(b"<") - chunk.count(b"</")
                if left < 0:
                    raise InputError(
                        f"The workbook has more than {limits.MAX_ELEMENTS:,} cells, values and styles, "
                        "which is the limit. Save the table as CSV."
                    )
    if "content.xml" in archive.namelist() and re.search(rb'rows-spanned="(?!1")', archive.read("content.xml")):
        raise InputError("Cells that are merged across rows cannot be read from ods. Save the file as xlsx.")


def _with_faults_as_text(archive: zipfile.ZipFile, notes: Notes) -> bytes | None:
    """A copy of an xlsx file with errors and unsaved formulas as text, which calamine would read as blanks.

    None if it has neither.
    """
    settings = b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    never_run = b"fullCalcOnLoad" in settings
    zero_is_unsaved = never_run and b'rupBuild="4505"' in settings  # XlsxWriter saves 0 for every formula
    changed = {}
    for name in archive.namelist():
        if "worksheets/" not in name:
            continue
        saved = xml = archive.read(name)
        if b'"e"' in xml or b"'e'" in xml:
            xml = _ERROR.sub(rb"\1str", xml)
        formulas = xml.count(b"<f") + xml.count(b":f")
        limits.check_size(formulas + xml.count(b"mergeCell"), limits.MAX_FORMULAS, "formulas and merged ranges")
        if formulas and _FORMULA.search(xml):
            all_zero = all(match["result"] == b"0" for match in _FORMULA.finditer(xml))
            xml = _FORMULA.sub(_as_text if all_zero and zero_is_unsaved else _as_text_if_unsaved, xml)
            if all_zero and never_run and not zero_is_unsaved:
                notes.warnings.append(
                    "Every formula on a sheet has the saved result 0. Some programs save that for formulas "
                    "that they never ran: if so, open the file in a spreadsheet program and save it."
                )
        if xml != saved:
            changed[name] = xml
    if not changed:
        return None
    with zipfile.ZipFile(copy := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in dict.fromkeys(archive.namelist()):
            target.writestr(name, changed.get(name) or archive.read(name))
    return copy.getvalue()


def _as_text_if_unsaved(cell: re.Match[bytes]) -> bytes:
    gives_text = re.search(rb"""\bt=["']str""", cell["attributes"] or b"")  # whose result may be empty
    return cell[0] if cell["result"] or gives_text else _as_text(cell)


def _as_text(cell: re.Match[bytes]) -> bytes:
    attributes = re.sub(rb"""\st=["']\w*["']""", b"", cell["attributes"] or b"")
    prefix, formula = cell["prefix"], cell["formula"] or b""
    return b'<%bc%b t="str"><%bv>=%b</%bv></%bc>' % (prefix, attributes, prefix, formula, prefix, prefix)


def _load(content: bytes, wanted: str | None) -> tuple[dict[str, bool], Sheets]:
    request = content, wanted, limits.MAX_WORKBOOK_CELLS, limits.MAX_WORKBOOK_MEMORY, limits.MAX_WORKBOOK_SECONDS
    command = [sys.executable, "-P", str(Path(__file__).with_name("sheets.py"))]
    try:
        done = subprocess.run(
            command, input=pickle.dumps(request), capture_output=True, timeout=10 * limits.MAX_WORKBOOK_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise InputError(_TOO_LARGE) from None
    if b"ModuleNotFoundError" in done.stderr:
        raise InputError(
            "Workbooks are read by python-calamine, which is missing. Install it, or save the file as CSV."
        )
    if done.returncode:
        raise InputError(_DAMAGED if b"PanicException" in done.stderr else _TOO_LARGE)
    answer: str | tuple[dict[str, bool], Sheets] = pickle.loads(done.stdout)
    if not isinstance(answer, str):
        return answer
    if answer.startswith("Password"):
        raise InputError("The workbook has a password. Save it without one, or as CSV.")
    raise InputError(_TOO_LARGE if re.search("Memory|limit", answer) else _DAMAGED)


def _cells(values: list[list[object]]) -> Rows:
    """Rows of cells. The values are let go row by row, so that a large sheet is not held twice."""
    limits.check_size(len(values[0]) if values else 0, limits.MAX_COLUMNS, "columns")
    values.reverse()
    return [list(map(to_cell, values.pop())) for _ in range(len(values))]


def _choose(visible: dict[str, bool], sheets: Sheets, options: Options) -> str:
    if options.sheet is not None:
        if not sheets:
            raise InputError(f"--sheet: there is no sheet {options.sheet!r}. {suggest(options.sheet, visible)}")
        return next(iter(sheets))
    heads = {name: _cells(values[:HEAD_ROWS]) for name, (values, _) in sheets.items()}
    names = [name for name, head in heads.items() if _holds_data(head, options)]
    names = names or [name for name, head in heads.items() if any(map(filled, head))]
    if len(names) == 1:
        return names[0]
    if names:
        raise InputError(f"Several sheets hold data. Give {either('sheet', names)} to choose one.")
    if hidden := either("sheet", (name for name in visible if not visible[name])):
        raise InputError(f"No visible sheet holds data. Give {hidden} to read a hidden one.")
    raise InputError("There are no rows of data. Give a table with a row for each unit or group of units.")


def _holds_data(head: Rows, options: Options) -> bool:
    """Whether a sheet is more than notes: it has numbers under a time header, or three rows of them."""
    at = find_header(head, options)
    if at is not None and names_a_time(head[at], options) and any(map(has_number, head[at + 1 :])):
        return True
    return sum(map(has_number, head)) >= 3


def _fill_merged(rows: Rows, merged: list[Range]) -> bool:
    """Repeat each merged cell's value, and say whether any was. A row with no cell of its own stays blank."""
    area = sum(len(range(top, min(bottom + 1, len(rows)))) * len(rows[0]) for (top, _), (bottom, _) in merged)
    limits.check_size(area, limits.MAX_CELLS, "cells in rows with merged ones")
    repeated = False
    for (top, left), (bottom, right) in merged:
        for row in rows[top : bottom + 1]:
            if left < len(row) and rows[top][left] != "" and row.count("") < len(row):
                row[left : right + 1] = [rows[top][left]] * len(row[left : right + 1])
                repeated = True
    return repeated
