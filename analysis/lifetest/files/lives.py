"""From a table to `LifeData`."""

import re

import numpy as np

from lifetest.files.decimals import read_numbers
from lifetest.files.names import fold, kind
from lifetest.files.options import ROLES, Options
from lifetest.files.roles import assign_roles
from lifetest.files.status import Status, plain_words, read_status
from lifetest.files.table import Column, Table, show
from lifetest.files.units import temperature_scale, time_unit
from lifetest.model.data import LifeData
from lifetest.numerics import Array

_TITLES = {"time": "Time", "lower": "Start", "upper": "End", "count": "Count", "stress": "Stress"}
_SUMMARY = re.compile(r"((grand |sub-?)?totals?\b.*|sum|summe|gesamt|mean|average|median):?", re.IGNORECASE)


def life_data(table: Table, options: Options) -> LifeData:
    _refuse_totals(table)
    roles = assign_roles(table, options)
    numeric = {role: roles[role] for role in ROLES if role in roles and role != "status"}
    numbers = dict(zip(numeric, read_numbers(table, numeric.values(), options.decimal), strict=True))
    for role, column in numeric.items():
        table.reading.append(f"{_TITLES[role]}: column {show(column.name)}.")
        if role not in ("lower", "upper"):
            column.require(np.isfinite(numbers[role]), f"is not a {role}. Give a number, or remove the row")
    rows = table.columns[0].rows
    count = numbers.get("count", np.ones(len(rows)))
    if "count" in roles:
        whole = (count >= 0) & (count == np.floor(count)) & (count <= 2**53)
        roles["count"].require(whole, "is not a whole number of units. Correct it")

    status = read_status(roles["status"], options.failed_value, table) if "status" in roles else None
    if "time" in roles:
        lower, upper = _from_time(numbers["time"], status, roles, table)
    else:
        lower, upper = _from_ends(numbers["lower"], numbers["upper"], status, roles, table)
    if unused := [column for column in table.columns if column not in roles.values()]:
        table.reading.append(f"Not used: {', '.join(show(column.name) for column in unused)}.")
    for column in unused:
        if status is not None and fold(column.name) not in map(fold, options.ignore):
            _warn_of_conflict(column, status, table)
    reading, warnings = tuple(table.reading), tuple(table.warnings)
    units = {time_unit(f"{roles[role].name} {roles[role].unit}") for role in roles.keys() & {"time", "lower", "upper"}}
    unit = units.pop() if len(units) == 1 else None
    scale = temperature_scale(f"{roles['stress'].name} {roles['stress'].unit}") if "stress" in roles else None
    stress = numbers.get("stress")
    return LifeData(lower, upper, count, stress, rows, _time_name(roles), reading, warnings, unit, scale)


def _refuse_totals(table: Table) -> None:
    size = len(table.columns[0].rows)
    for position in range(max(size - 10, 1), size):
        column = next(column for column in table.columns if column.cell(position) != "")
        label = str(column.cell(position))
        # "average" may also be one level of a category.
        if _SUMMARY.fullmatch(label) and ("total" in label.lower() or column.first(label) == position):
            column.refuse(position, "marks a row of totals, which is not a unit. Remove the row")


def _from_time(time: Array, status: Array, roles: dict[str, Column], table: Table) -> tuple[Array, Array]:
    if status is None:
        table.reading.append("There is no status column, so every row is a failure.")
        if re.search("censor|suspen", fold(roles["time"].name)):
            table.warnings.append("Every time was read as a failure. If some are not, add a `status` column.")
        if len(time) > 3 and abs(time[-1] - sum(time[:-1].tolist())) <= 1e-9 * abs(time[-1]):
            row = roles["time"].rows[-1]
            table.warnings.append(f"The time in row {row} is the sum of the others. If it is a total, remove it.")
        return time, time
    roles["status"].require(status != Status.INTERVAL, "needs two times. Name them with --lower and --upper")
    return np.where(status == Status.LEFT, -np.inf, time), np.where(status == Status.RIGHT, np.inf, time)


def _from_ends(start: Array, end: Array, status: Array, roles: dict[str, Column], table: Table) -> tuple[Array, Array]:
    start, end = np.where(np.isnan(start), -np.inf, start), np.where(np.isnan(end), np.inf, end)
    has_start, has_end = np.isfinite(start), np.isfinite(end)
    roles["lower"].require(has_start | has_end, "leaves the row with no time. Give one, or remove the row")
    roles["lower"].require(start <= end, f"is after the end, {show(roles['upper'].name)}. Swap them")
    if status is None:
        return start, end
    failed, right, left = status == Status.FAILED, status == Status.RIGHT, status == Status.LEFT
    spans = has_start & has_end & (start < end)
    sound = np.select([failed, right, left], [has_end, has_start & ~spans, ~spans | (start == 0)], True)
    roles["status"].require(
        sound,
        "disagrees with the start and end. A survivor has a start only, and a failure needs an end. "
        "If they are times of entry and exit, give their difference as one time column",
    )
    if (failed & spans).any():
        table.warnings.append(
            "Each failure is read as lying between its start and its end. "
            "If those are times of entry and exit, give their difference as one time column."
        )
    return np.where(left, -np.inf, start), np.where(right, np.inf, np.where(left & ~has_end, start, end))


def _warn_of_conflict(column: Column, status: Array, table: Table) -> None:
    """Status words may appear in a second column, such as the failure mode."""
    for cell, meaning in plain_words(column).items():
        holds = column.codes == column.values.index(cell)
        wrong = holds & ((status == Status.RIGHT) != (meaning == Status.RIGHT))
        if wrong.any():
            where = f"Row {column.rows[np.argmax(wrong)]}, column {show(column.name)}"
            table.warnings.append(f"{where}: {show(cell)} disagrees with the status, which was used. Check it.")


def _time_name(roles: dict[str, Column]) -> str:
    """The time column's name, or what the names of two ends share: "days" of start_days and end_days."""
    if "time" in roles:
        return "time" if re.fullmatch(r"column \d+|0", roles["time"].name) else roles["time"].name
    start, end = (re.findall(r"[^\W_]+", roles[role].name) for role in ("lower", "upper"))
    return " ".join(word for word in start if word in end and kind(word) == "time") or "time"
