"""Tables saved as text: their encoding and their separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from lifetest.errors import InputError
from lifetest.files.cells import filled, has_number
from lifetest.files.header import HEAD_ROWS, find_header
from lifetest.files.limits import MAX_CELLS, MAX_ROWS, check_size
from lifetest.files.options import Options
from lifetest.files.table import Column, Notes, table_columns

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces", "  ": "wide gaps"}
_MARKS = {  # UTF-32 first: its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
}
_GAP = re.compile(r"\s{2,}|\t")
_SAMPLE = 200_000


def to_text(content: bytes, notes: Notes) -> str:
    """A file's text, with one kind of line end and without the marks that programs leave round it."""
    text = _decode(content, notes).lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    check_size(text.count("\n"), MAX_ROWS, "rows")
    if not text or text.isspace():
        raise InputError("The file is empty. Save or export the data again.")
    if len(re.findall(r"[\0-\x08\x0e-\x1a]", text[:_SAMPLE])) > 1 + min(len(text), _SAMPLE) / 20:
        raise InputError("The file is not text. Save it as CSV or xlsx, or give its --encoding.")
    if "\0" in text:  # padding after a cell is dropped; a NUL inside one spoils it
        text = re.sub(r"\0+([^\s,;|\"]?)", lambda run: run[1] and "\ufffd" + run[1], text)
    return re.sub(r"(?m)^```\w*$", "", text) if "```" in text else text


def read_text(text: str, notes: Notes) -> list[Column]:
    text = _with_heading_for_row_names(text)
    if declared := re.match(r'"?sep=([\t;|,])"?\n', text):
        text, separator = text[declared.end() - 1 :], declared[1]
    else:
        # No separator has any merit for a single column, and then the first, the tab, is taken.
        separator = max(_SEPARATORS, key=lambda each: _merit(text[:_SAMPLE], each, notes.options))
    if separator.strip(" "):
        check_size(text.count(separator), MAX_CELLS, "cells")
    notes.separator = separator
    columns = table_columns(_rows(text, separator, notes.warnings), notes)
    if separator != "," and len(columns) > 1:
        notes.reading.insert(0, f"Cells are separated by {_SEPARATORS[separator]}.")
    return columns


def _with_heading_for_row_names(text: str) -> str:
    """R's write.table starts each row with its name, quoted or a serial number, and gives that column no heading."""
    header, *lines = text[:_SAMPLE].rstrip("\n").split("\n", HEAD_ROWS)[:HEAD_ROWS]
    if lines and all(re.match(rf'("[^"]*"|{row})[ \t,;]', line) for row, line in enumerate(lines, 1)):
        for separator in "\t;, ":
            with suppress(csv.Error):
                names, *rows = _split("\n".join([header, *lines]), separator, strict=True)
                is_plain = header.startswith('"') or separator == "\t" or len(rows) > 2
                if is_plain and not has_number(names) and all(len(row) == len(names) + 1 and row[-1] for row in rows):
                    return f'"row"{separator}{text}'
    return text


def grid_rows(text: str, notes: Notes) -> list[list[str]]:
    """The rows of a grid of numbers. A comma separates them only where nothing else does."""
    numbers = "\n".join(re.findall(r"(?m)^[ \t|\"]*[>.]?\d.*\S", text[:_SAMPLE]))
    bare = re.sub(r'(?m)"[^"]*"|^ +', "", numbers)
    marks = ["\t", ";", "|", ", ", " ", "\xa0"] + (
        [] if notes.options.decimal == "comma" and '"' not in numbers else [","]
    )
    notes.separator = separator = next((mark[0].replace("\xa0", " ") for mark in marks if mark in bare), "\t")
    check_size(text.count(separator), MAX_ROWS, "cells in a grid")
    return list(_rows(text, separator, []))


def _decode(content: bytes, notes: Notes) -> str:
    """The text. Its encoding may be guessed, since digits are the same in every code page."""
    asked = notes.options.encoding
    for start, what in _NOT_TEXT.items():
        if content.startswith(start):
            raise InputError(f"The file is {what}, which cannot be read. Save the table as CSV or xlsx.")
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    try:
        encoding = marked or _unmarked(content) if asked is None else codecs.lookup(asked).name
        if encoding.startswith(marked or ""):
            text = content.decode(encoding)
            if encoding != "utf-8":
                notes.reading.append(f"The encoding is {encoding}.")
            return text
    except UnicodeError:
        if asked is None and marked in (None, "utf-8"):
            notes.warnings.append("The file is not UTF-8 and was read as cp1252. If names look wrong, give --encoding.")
            return content.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
        raise InputError(f"The file is not valid {asked or marked}. Give its true --encoding.") from None
    except (LookupError, ValueError):
        raise InputError(f"--encoding {asked!r} is not known. Try utf-8, utf-16 or cp1252.") from None
    raise InputError(f"The file marks itself as {marked}, not {asked}. Leave out --encoding.")


def _unmarked(content: bytes) -> str:
    """UTF-8, unless every other byte is zero, as in UTF-16 text of Latin letters and digits."""
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else "utf-8"


def _split(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    if separator == " " and "\xa0" in text:  # pasted from a web page; between thousands it stays
        text = re.sub(r"(?<!\d)\xa0|\xa0(?!\d{3}\b)", " ", text)
    if separator == " " and "(" in text:  # "Time (h)" is one name
        text = re.sub(r"(?<=[A-Za-z]) \(", "\N{NO-BREAK SPACE}(", text)
    lines: Iterator[str] = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), encoding="utf-8")
    if separator == "  ":
        return (_GAP.split(line.strip()) if line.strip() else [] for line in lines)
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _rows(text: str, separator: str, warnings: list[str]) -> Iterator[list[str]]:
    number = 0
    try:
        for number, row in enumerate(_split(text, separator, strict=True), start=1):  # noqa: B007
            yield row
    except csv.Error as error:
        raise InputError(f"Row {number + 1} cannot be split into cells ({error}). Check its quotes.") from None
    if number < text.count("\n") + (not text.endswith("\n")):
        warnings.append("A quoted cell runs over several lines. Check that a stray quote has not hidden rows.")


def _merit(sample: str, separator: str, options: Options) -> tuple[int, int]:
    """How well the rows match the header under a separator."""
    try:
        head = list(islice(_split(sample, separator, strict=False), HEAD_ROWS))
    except csv.Error:
        return 0, 0
    at = find_header(head, options)
    rows = [row for row in head[at or 0 :] if filled(row)]
    if not rows or len(rows[0]) < 2 or (at is None and (separator, options.decimal) == (",", "comma")):
        return 0, 0
    width, body = len(rows[0]), [row for row in rows[at is not None :] if len(row) > 1]
    full = sum(len(row) == width for row in body if has_number(row))
    if not separator.strip(" "):
        return 2 * full, 0
    return full + sum(not filled(row[width:]) for row in body if has_number(row)), len(body)
