"""What the cells of a status column mean."""

import re
from enum import IntEnum

import numpy as np

from lifetest.errors import InputError
from lifetest.files.decimals import UNSAVED_FORMULA
from lifetest.files.header import Cell
from lifetest.files.names import fold, yes_means_failed
from lifetest.files.table import Column, Table, show
from lifetest.numerics import Array


class Status(IntEnum):
    FAILED = 0
    RIGHT = 1
    LEFT = 2
    INTERVAL = 3


_MEANING = ["failed", "survived", "failed by then", "failed in the interval"]
_WORDS = {
    word.replace("_", " "): status
    for status, words in {
        Status.FAILED: "f fail failed failure failures exact event dead died broken uncensored not_censored",
        Status.RIGHT: "s c r censored censor cens suspended suspension susp right right_censored survived "
        "survivor running working alive runout run_out unfailed not_failed no_failure ok pass passed",
        Status.LEFT: "l left left_censored",
        Status.INTERVAL: "i interval interval_censored",
    }.items()
    for word in words.split()
}
_EVERYDAY = {"left", "right", "ok", "pass", "passed", "event", "exact", "interval", "working", "running"}
_YES_NO = {"1": True, "yes": True, "y": True, "true": True, "t": True}
_YES_NO |= {"0": False, "no": False, "n": False, "false": False, "f": False}


def code(cell: Cell) -> str:
    """A cell without differences of spelling: "1.0" is "1", and "Right-Censored." is "right censored"."""
    text = fold(cell) if isinstance(cell, str) else show(cell)
    if re.fullmatch(r"-?\d+([.,]\d*)?(e[+-]?\d+)?", text):
        return show(float(text.replace(",", ".")))
    return re.sub(r"(?<=\w)[-_](?=\w)", " ", text).removesuffix(".")


def holds_status(column: Column) -> bool:
    """Whether the cells alone show a status column. "C" may be a grade, and "left" a side."""
    codes = set(map(code, column.sample))
    return codes <= _WORDS.keys() and (codes in ({"f", "s"}, {"f", "c"}) or bool(plain_words(column)))


def plain_words(column: Column) -> dict[Cell, Status]:
    """The column's values that could hardly be anything but a status."""
    codes = {cell: code(cell) for cell in column.sample}
    return {cell: _WORDS[word] for cell, word in codes.items() if word in _WORDS.keys() - _EVERYDAY and word[1:]}


def read_status(column: Column, failed_value: str | None, table: Table) -> Array:
    """Each row's `Status`."""
    if len(column.values) > 1000:
        raise InputError(f"Column {show(column.name)} has too many values for a status. Leave it out: --ignore.")
    codes = list(map(code, column.values))
    cells = dict(zip(reversed(codes), reversed(column.values), strict=True))  # each code's first spelling
    if failed_value is None:
        meanings = _by_header(column, codes)
    else:
        meanings = _by_option(code(failed_value), codes)
        if code(failed_value) not in codes:
            table.warnings.append(f"No row has the --failed-value {failed_value!r}, so no unit failed.")
    for cell, word in zip(column.values, codes, strict=True):
        if word not in meanings:
            column.refuse(column.first(cell), _why(word, column.name, failed_value))
    key = ", ".join(f"{show(cells[word])} = {_MEANING[meanings[word]]}" for word in dict.fromkeys(codes))
    table.reading.append(f"Status: column {show(column.name)} ({key}).")
    return np.array([meanings[word] for word in codes], dtype=np.int8)[column.codes]


def _by_header(column: Column, codes: list[str]) -> dict[str, Status]:
    found = sorted(set(codes) - {""})
    numeric = all(re.fullmatch(r"-?\d+", word) for word in found)
    yes_no = set(found) <= _YES_NO.keys() and found != ["f"]
    if not found or not (numeric or yes_no):
        return _WORDS
    yes_fails = yes_means_failed(column.name)
    if yes_no and yes_fails is not None:
        return {word: Status.FAILED if _YES_NO[word] == yes_fails else Status.RIGHT for word in found}
    start = f"Column {show(column.name)} holds {', '.join(found[:6])}{', ...' if found[6:] else ''}"
    if len(found) > 2:
        raise InputError(
            f"{start}: more codes than failed and censored. Use words (failed, censored, left, interval). "
            "If these are numbers of units, give each status a row of its own, with a `count` column."
        )
    if len(found) == 1:
        found = sorted({*found, {"1": "0", "2": "1"}.get(found[0], "1")}) if numeric else [*found, "other"]
    raise InputError(
        f"{start}, and programs differ on which code is a failure. "
        f"Give --failed-value {found[1]} if {found[1]} means failed and {found[0]} censored, "
        f"or --failed-value {found[0]} if it is the other way round."
    )


def _by_option(failed: str, codes: list[str]) -> dict[str, Status]:
    """One code is a failure. The others must be status words, or a single code for survivors."""
    others = set(codes) - {failed}
    meanings = {word: status for word, status in _WORDS.items() if status != Status.FAILED}
    if len(others) == 1 and ((word := min(others)) not in _WORDS or (word, failed) == ("f", "t")):
        meanings[word] = Status.RIGHT
    return meanings | {failed: Status.FAILED}


def _why(word: str, name: str, failed_value: str | None) -> str:
    if word.startswith("="):
        return UNSAVED_FORMULA
    if failed_value is not None:
        return (
            f"is neither the --failed-value {failed_value!r} nor the one code for survivors. "
            "Check the option, or use words: failed, censored, left, interval"
        )
    return (
        "is not a known status. Use failed, censored, left or interval; or give the code of a failure with "
        f"--failed-value; or, if this is no status column, give --ignore {show(name)}"
    )
