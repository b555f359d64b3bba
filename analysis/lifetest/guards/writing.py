"""Writing files that are whole, and safe to open in a spreadsheet."""

import csv
import errno
import io
import os
import re
import shutil
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from numbers import Real
from pathlib import Path

from lifetest.errors import InputError

FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
"""The ways in which a disk says that it has no room."""
_FORMULA = re.compile(r"[\t\n]|\s*[=+\-@]")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")  # what could steer a terminal
_NUMERAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def csv_text(header: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    """CSV in which text that would run as a formula gets a leading apostrophe. None and NaN are blank."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_cell, row) for row in [header, *rows])
    return out.getvalue()


def _cell(value: object) -> str:
    if value is None or (isinstance(value, Real) and value != value):
        return ""
    text = str(value).replace("\r\n", "\n").replace("\r", "\n")
    text = _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)
    runs = _FORMULA.match(unicodedata.normalize("NFKC", text)) and not _NUMERAL.fullmatch(text)
    return f"'{text}" if runs else text


def write_together(files: Mapping[Path, bytes]) -> None:
    """No file is replaced until all have been written out, so a full disk leaves each as it was. Makes folders."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            target = Path(os.path.realpath(path))
            if target.exists() and not target.is_file():
                raise OSError("it is a folder or a device")
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = target.with_name(f".{os.urandom(8).hex()}.tmp")
            with drafts[path].open("xb") as file:
                file.write(content)
            if target.exists():
                shutil.copymode(target, drafts[path])
        for path, draft in drafts.items():
            draft.replace(os.path.realpath(path))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot write {str(path)!r}: {cause}. {remedy(error)}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def remedy(error: Exception) -> str:
    """What to do about a file that could not be written."""
    is_full = any(os.strerror(code) in str(error) for code in FULL)  # copying a folder keeps only its errors' words
    return "Free some space, or choose another place." if is_full else "Choose another path."


def check_writable(path: Path) -> None:
    """Refuse, before the work is done, a file that could not be written after it."""
    folder = next(each for each in path.absolute().parents if os.path.lexists(each))
    if (os.path.exists(path) and not path.is_file()) or not folder.is_dir() or not os.access(folder, os.W_OK):
        raise InputError(
            f"{path} cannot be written: it is not a plain file, or {folder} is not a writable folder. "
            "Choose another place."
        )
