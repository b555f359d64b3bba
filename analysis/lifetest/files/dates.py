"""Dates as days, and durations as hours."""

import re
from datetime import date

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import DATE, DURATION, MISSING, UNSAVED_FORMULA, Cell, code, spelt
from lifetest.files.names import fold
from lifetest.files.options import DATE_ORDERS
from lifetest.files.status import WORDS, Status
from lifetest.files.table import Column, Notes
from lifetest.files.units import time_unit
from lifetest.numerics import Array

YEARS = range(1901, 2200)
"""A year outside these is a placeholder, such as 9999, or a spreadsheet's zero."""

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]


def read_dates(columns: dict[str, Column], notes: Notes) -> tuple[dict[str, Array], str | None]:
    """Each role's column in days, NaN where it has no date; and the order of day and month, if that matters.

    One order holds for the whole table. Those are kept under which every cell is a date, and they must agree.
    """
    order = notes.options.dates
    cells = {cell: column for column in columns.values() for cell in column.values if not _is_open(cell)}
    readings: dict[str, dict[Cell, float]] = {each: {} for each in ([order] if order else DATE_ORDERS)}
    for cell, column in cells.items():
        for each in list(readings):
            if day := to_day(cell, each):
                readings[each][cell] = day
            else:
                del readings[each]
        if not readings:
            column.refuse(column.first(cell), _why(cell, order))
    chosen, reading = next(iter(readings.items()))
    doubt = next((cell for cell in cells if len({days[cell] for days in readings.values()}) > 1), None)
    if doubt is not None:
        choices = " and ".join(f"{iso(days[doubt])} with --dates {each}" for each, days in readings.items())
        notes.questions.append(cells[doubt].about(cells[doubt].first(doubt), f"is {choices} instead. Give one of them"))
    elif len(readings) == 1:
        notes.reading.append(f"Dates are {chosen}.")
    arrays = {
        role: np.array([reading.get(cell, np.nan) for cell in column.values])[column.codes]
        for role, column in columns.items()
    }
    return arrays, chosen if len(readings) == 1 else None


def read_until(text: str, order: str | None) -> float:
    possible = {day for each in ([order] if order else DATE_ORDERS) if (day := to_day(text, each))}
    if len(possible) != 1:
        raise InputError(
            f"--until {text!r} is not plainly one date. Write it as year-month-day, with four digits first."
        )
    return possible.pop()


def iso(day: float) -> str:
    return date.fromordinal(int(day)).isoformat()


def to_day(cell: Cell, order: str) -> float | None:
    """A date as a number of days, or None if it is no date in this order."""
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", fold(spelt(cell)))
    if not (match := DATE.fullmatch(text)):
        return None
    first, second, third = re.findall(r"[a-z]+|\d+", match["date"])
    if first.isalpha():
        year, month, day = third, first, second
    elif len(first) == 4 or (order == "year-first" and second.isdigit()):
        year, month, day = first, second, third
    elif second.isalpha() or order == "day-first":
        year, month, day = third, second, first
    else:
        year, month, day = third, first, second
    full_year = int(year) + ((2000 if int(year) < 69 else 1900) if len(year) == 2 else 0)
    try:
        found = date(full_year, _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month), int(day))
    except ValueError:
        return None
    return found.toordinal() + _hour_of_day(match) / 24 if full_year in YEARS else None


def _hour_of_day(match: re.Match[str]) -> float:
    hour, minute, second, *_ = map(float, f"{match['clock'] or 0}:0:0".split(":"))
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] == "pm")
    if zone := match["zone"]:
        hour, minute = hour - int(zone[:3]), minute - int(zone[0] + (zone[3:].lstrip(":") or "0"))
    return hour + minute / 60 + second / 3600


def _is_open(cell: Cell) -> bool:
    """Whether a cell says that there is no date: a blank, "NA", "still running"."""
    word = code(cell)
    return word in MISSING or WORDS.get(word) == Status.RIGHT


def _why(cell: Cell, order: str | None) -> str:
    if spelt(cell).startswith("="):
        return UNSAVED_FORMULA
    if any(to_day(cell, each) for each in DATE_ORDERS):
        return (
            f"does not fit --dates {order} as given. Correct either"
            if order
            else ("has its day and month in another order than the dates before it. Use one order throughout")
        )
    if re.fullmatch(r"\d{5}([.,]\d+)?", spelt(cell)):
        return "is not a date. If it is a spreadsheet's number for one, format the column as dates and save again"
    return "is not a date. Write it as year-month-day; or, for a survivor, leave the end blank"


def holds_durations(column: Column) -> bool:
    """Whether cells such as 12:30 are elapsed times. They may be times of day, or minutes and seconds."""
    matches = [match for cell in column.sample if (match := DURATION.fullmatch(spelt(cell)))]
    if not matches:
        return False
    if any(match[1] for match in matches) or time_unit(column.heading) == "hours":
        return True
    elapsed = column.words & {"duration", "elapsed", "life", "runtime", "ttf"}
    if all(match[4] for match in matches):
        return bool(elapsed) or any(int(match[2]) >= 24 for match in matches)
    return "h:mm" in fold(column.heading).replace("]", "")


def read_durations(column: Column) -> Array:
    """Hours, and NaN for a missing value."""
    hours = np.full(len(column.values), np.nan)
    for place, cell in enumerate(column.values):
        if match := DURATION.fullmatch(spelt(cell)):
            days, hour, minute, second = (float((part or "0").replace(",", ".")) for part in match.groups())
            hours[place] = 24 * days + hour + minute / 60 + second / 3600
        elif code(cell) not in MISSING:
            column.refuse(column.first(cell), "is not a duration, as other times are. Write them all in one way")
    return hours[column.codes]
