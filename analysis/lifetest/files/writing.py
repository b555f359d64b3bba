"""Writing files that are whole, and safe to open in a spreadsheet."""

import csv
import io
import os
import re
import shutil
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from numbers import Real
from pathlib import Path

from lifetest.errors import InputError

_FORMULA = re.compile(r"[\t\n]|\s*[=+\-@]")
_NUMERAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def csv_text(header: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    """CSV in which text that would run as a formula gets a leading apostrophe. None and NaN are blank."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return out.getvalue()


def _cell(value: object) -> str:
    if value is None or (isinstance(value, Real) and value != value):
        return ""
    text = str(value).replace("\r\n", "\n").replace("\r", "\n")
    runs = _FORMULA.match(unicodedata.normalize("NFKC", text)) and not _NUMERAL.fullmatch(text)
    return f"'{text}" if runs else text


def write_whole(path: str | os.PathLike[str], text: str) -> None:
    """Write UTF-8 text so that the file is either complete or as it was before. Makes its folders."""
    draft = None
    try:
        target = Path(os.path.realpath(path))
        if target.exists() and not target.is_file():
            raise OSError("it is a folder or a device")
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
        with draft.open("x", encoding="utf-8", errors="replace", newline="") as file:
            file.write(text)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot write {os.fspath(path)!r}: {cause}. Choose another path.") from None
    finally:
        if draft:
            with suppress(OSError):
                draft.unlink()
