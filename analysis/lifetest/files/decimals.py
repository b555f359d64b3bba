"""Cells as numbers, with one decimal mark for the whole table."""

import re
import unicodedata
from itertools import repeat
from typing import NoReturn

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import MISSING, UNSAVED_FORMULA, show
from lifetest.files.table import Column, Notes
from lifetest.numerics import Array

_INFINITE = re.compile(r"[+-]?inf(inity)?", re.IGNORECASE)
_DATE = re.compile(r"\d+:\d\d|\d+[-/]\d+[-/]\d|^\d\d?\.\d\d?\.\d{2,4}$|^\d+ days|^\d\d?[- ][A-Z][a-z]{2}\b")
_SPELLING = {
    mark: re.compile(
        rf"[+-]?((\d+|[1-9]\d{{0,2}}([{group} ']\d{{3}})+)([{point}]\d*)?|[{point}]\d+)([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, point, group in (("point", ".", ","), ("comma", ",", "."))
}
_SHAPE = str.maketrans("23456789", "11111111")


class _Texts:
    """A column's text cells, joined so that they are cleaned and classified at the speed of `str` methods.

    A cell's shape is its text with the digits above 1 made 1. A million numbers have few shapes.
    """

    def __init__(self, column: Column) -> None:
        self.column = column
        self.cells = np.array(column.values, dtype=object)
        self.is_text = np.fromiter(map(isinstance, column.values, repeat(str)), dtype=bool)
        joined = "\0".join(self.cells[self.is_text].tolist())
        joined = re.sub("[²³¹⁰-⁹]", "^", joined) if not joined.isascii() else joined  # 10³ is not 103
        joined = unicodedata.normalize("NFKC", joined)
        self.joined = joined.replace("−", "-").replace("’", "'").replace("∞", "inf")
        shapes = dict.fromkeys(self._shapes())
        self.missing = {shape for shape in shapes if shape.lower() in MISSING}
        self.marks = {
            shape: {mark for mark, spelling in _SPELLING.items() if spelling.fullmatch(shape)}
            for shape in shapes
            if shape not in self.missing and not _INFINITE.fullmatch(shape)
        }

    def _shapes(self) -> list[str]:
        return self.joined.translate(_SHAPE).split("\0")

    def position(self, shape: str) -> int:
        return self.column.first(self.cells[self.is_text][self._shapes().index(shape)])

    def refuse(self, shape: str, problem: str) -> NoReturn:
        self.column.refuse(self.position(shape), problem)

    def numbers(self, mark: str) -> Array:
        for shape, marks in self.marks.items():
            if mark not in marks:
                self.refuse(shape, f"does not fit --decimal {mark}. Correct either" if marks else _why(shape))
        plain = self.joined.replace("," if mark == "point" else ".", "").replace(",", ".")
        texts = plain.replace(" ", "").replace("'", "").split("\0")
        if self.missing:
            texts = ["nan" if not text or text in self.missing else text for text in texts]
        numbers = np.empty(len(self.cells))
        numbers[~self.is_text] = self.cells[~self.is_text]
        numbers[self.is_text] = np.fromiter(map(float, texts), dtype=float)
        return numbers[self.column.codes]


def read_numbers(columns: dict[str, Column], notes: Notes) -> dict[str, Array]:
    """Each role's column as numbers. A missing value is NaN."""
    texts, decimal = list(map(_Texts, columns.values())), notes.options.decimal
    if decimal and notes.separator is None and not any(text.marks for text in texts):
        raise InputError("--decimal does not apply, as no number here is stored as text. Leave it out.")
    mark = decimal or _decimal_mark(texts, notes)
    if not decimal and notes.separator == "\t" and len(texts) == 1:
        _ask_if_several(texts[0], notes)
    if mark == "comma":
        notes.reading.append("The decimal mark is a comma.")
    elif any("," in text.joined for text in texts):
        notes.reading.append("Commas in numbers separate thousands.")
    return {role: text.numbers(mark) for role, text in zip(columns, texts, strict=True)}


def _ask_if_several(text: _Texts, notes: Notes) -> None:
    """Lines such as 210,480,690 are rows of a grid, or hundreds of millions. A grid's last row may be shorter."""
    shapes = list(text.marks)
    full_rows = shapes[:-1] or shapes
    in_threes = all(re.fullmatch(r"\d{3}([ ,]\d{3}){2,}", shape) for shape in full_rows)
    if shapes and in_threes and not all(shape.endswith("000") for shape in shapes):
        problem = "may be several numbers. Give --decimal point if it is one"
        notes.questions.append(text.column.about(text.position(shapes[0]), problem))


def _decimal_mark(texts: list[_Texts], notes: Notes) -> str:
    """The mark that the cells prove. One such as 1.234 proves nothing, and needs the proof of another."""
    proofs: dict[str, tuple[_Texts, str]] = {}
    doubts = []
    for text in texts:
        for shape, marks in text.marks.items():
            if not marks:
                text.refuse(shape, _why(shape))
            elif len(marks) == 1:
                proofs.setdefault(min(marks), (text, shape))
            elif "," in shape or ("." in shape and notes.separator != ","):
                doubts.append((text, shape))
    if len(proofs) == 2:
        first, second = proofs  # the marks, in the order in which they were met
        other, seen = proofs[first]
        text, shape = proofs[second]
        at = other.position(seen)
        earlier = f"{show(other.column.cell(at))} in row {other.column.rows[at]}"
        text.refuse(shape, f"has another decimal mark than {earlier}. Use one mark throughout")
    if doubts and not proofs:
        text, shape = doubts[0]
        cell = str(text.column.cell(text.position(shape)))
        point, comma = cell.replace(",", ""), cell.replace(".", "").replace(",", ".")
        problem = f"is {point} with --decimal point and {comma} with --decimal comma instead. Give one of them"
        notes.questions.append(text.column.about(text.position(shape), problem))
    return next(iter(proofs), "point")


def _why(shape: str) -> str:
    if shape.startswith("="):
        return UNSAVED_FORMULA
    if re.fullmatch(r"\d+:\d\d(:\d\d)?", shape):
        return "is not a time on test. For a duration, write hours and minutes (below 60), and name the column `hours`"
    if _DATE.search(shape):
        return "is a date or a clock time. Give the time on test as a number, or two columns of dates"
    if re.fullmatch(r"[<>] ?[\d.,]+|[\d.,]+ ?[+*]|[\d.,]+ ?\(?[FSCfsc]\)?", shape):
        return "is not a number. Mark censored units in a `status` column instead"
    if re.search(r"\d[\s,;|]+\S+[\s,;|]+\S|\d[\t;|]", shape):
        return "is not a number. If it is several cells, give the header one name, without spaces, for each"
    return "is not a number. Correct it, or remove the row"
