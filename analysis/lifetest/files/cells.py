"""One cell: what it looks like, and how it is shown."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from numbers import Real
from typing import TypeAlias

import numpy as np
import pandas as pd

from lifetest.files.names import fold

Cell: TypeAlias = str | float
"""Text, or a number that a workbook or DataFrame holds as one. A blank is the empty text."""
Row: TypeAlias = Sequence[Cell]

MISSING = {"", "*", "-", "–", "—", ".", "na", "n/a", "nan", "nat", "none", "null"}
UNSAVED_FORMULA = "is a formula with no saved result. Open the file in a spreadsheet program and save it"

MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?"
DATE = re.compile(
    rf"(?P<date>\d{{1,4}}([-/.])\d\d?\2\d{{1,4}}|\d\d?[-/. ]*{MONTH}[-/., ]*\d{{2,4}}|{MONTH}[. ]+\d\d?[, ]+\d{{4}})"
    r"(?:(?:[t:]|,? )(?P<clock>\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(?P<half>[ap]m)?"
    r" ?(?:z|utc|(?P<zone>[+-]\d\d(?::?\d\d)?))?)?",
    re.IGNORECASE | re.ASCII,
)
DURATION = re.compile(r"(?:(\d{1,9}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?", re.ASCII)
_ISO_DURATION = re.compile(r"PT(\d+)H(\d\d?)M(\d\d?(?:\.\d+)?)S")
"""How ods holds a day or more."""
_NUMERIC = re.compile(r"[<>~+\-−]?[.,]?\d[\d.,'’\s]*([eE][+-]?\d+)?\+?")


def to_cell(value: object) -> Cell:
    """A value from a workbook or DataFrame. Dates, durations and truth values become text."""
    if type(value) is float:
        return value if value == value else ""
    if not isinstance(value, str):
        with suppress(OverflowError, ValueError):
            if isinstance(value, timedelta | np.timedelta64):
                return str(pd.Timedelta(value))
            if isinstance(value, Real) and not isinstance(value, bool):
                return to_cell(float(value))
    elif span := _ISO_DURATION.fullmatch(value):
        return f"0 days {span[1]}:{span[2]:0>2}:{span[3]:0>2}"
    return "" if value is None else str(value).replace("\0", " ")


def show(cell: Cell) -> str:
    """A cell or a name, short and quoted, for a message."""
    if not isinstance(cell, str):
        return f"{cell:.12g}"
    return repr(cell if len(cell) <= 60 else cell[:57] + "...") if cell else "a blank"


def spelt(cell: Cell) -> str:
    """A cell as it would be typed."""
    return cell if isinstance(cell, str) else show(cell)


def code(cell: Cell) -> str:
    """A cell without differences of spelling: "1.0" is "1", and "Right-Censored." is "right censored"."""
    text = fold(spelt(cell))
    if re.fullmatch(r"-?\d+([.,]\d*)?(e[+-]?\d+)?", text):
        return show(float(text.replace(",", ".")))
    return re.sub(r"(?<=\w)[-_](?=\w)", " ", text).removesuffix(".")


def is_numeric(cell: Cell) -> bool:
    """Whether a cell is meant as a number, in any locale."""
    return not isinstance(cell, str) or bool(_NUMERIC.fullmatch(cell.strip()))


def is_date(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(DATE.fullmatch(cell.strip()))


def filled(row: Row) -> list[Cell]:
    return [cell for cell in row if not isinstance(cell, str) or cell.strip()]


def has_number(row: Row) -> bool:
    """Whether a row holds a number, a date or a duration, as a row of data does."""
    return any(is_numeric(cell) or is_date(cell) or DURATION.fullmatch(str(cell).strip()) for cell in row)
