"""From a table to `LifeData`: find the layout and the roles, read the numbers, and say what was done."""

import re

import numpy as np

from lifetest.errors import InputError
from lifetest.files import cautions, layouts
from lifetest.files.cells import spelt
from lifetest.files.dates import holds_durations, read_durations
from lifetest.files.decimals import read_numbers
from lifetest.files.lives import (
    Lives,
    as_found,
    from_dates,
    from_ends,
    from_tallies,
    from_times,
    from_two_columns,
    require_whole,
)
from lifetest.files.names import kind
from lifetest.files.options import ROLES
from lifetest.files.roles import TIMES, Roles, find_count, find_status, find_time, split_marked_survivors
from lifetest.files.status import read_status
from lifetest.files.table import Cells, Column, Notes, flags, listed
from lifetest.files.uncovered import NotCovered, check_coverage, refuse_warranty_table
from lifetest.files.units import temperature_scale, time_unit
from lifetest.model.data import LifeData

_TITLES = {"by": "Group", "mode": "Failure mode", "lower": "Start", "upper": "End", "entry": "Age at entry"}
_SUMMARY = re.compile(r"((grand |sub-?)?totals?\b.*|sum|summe|gesamt|mean|average|median):?", re.IGNORECASE)


def life_data(table: list[Column], notes: Notes) -> LifeData:
    roles = Roles(table, notes)
    numbers = roles.numbers
    if roles.layout == "grid":
        roles["time"] = table[0]
    refuse_warranty_table(roles)
    _refuse_totals(table)
    try:
        _assign(roles)
        _read_numbers(roles)
        lives = _lives(roles)
    except NotCovered:
        raise
    except InputError:
        notes.refuse_if_in_doubt()  # the fault may come from a guess
        raise
    if "entry" in roles and (blank := np.isnan(numbers["entry"])).any():
        numbers["entry"][blank] = 0
        roles.warn(f"A blank under {roles['entry']} was read as a unit that was observed from new.")
    stress = numbers["stress"][lives.position] if "stress" in roles else None
    if "by" in roles and roles["by"] is roles.get("status"):
        raise InputError(f"Column {roles['by']} holds failure modes. Give {flags(mode=roles['by'])} instead.")
    if unused := roles.free + roles.ignored:
        roles.note(f"Not used: {listed(unused)}.")
    if lives.count.any():
        cautions.warn(roles, lives)
    time_name, unit = _time_name_and_unit(roles)
    data = LifeData(
        lives.lower,
        lives.upper,
        lives.count,
        stress,
        row=roles.columns[0].rows[lives.position],
        time_name=time_name,
        reading=tuple(dict.fromkeys(notes.reading)),
        warnings=tuple(dict.fromkeys(notes.warnings)),
        time_unit=unit,
        stress_unit=temperature_scale(roles["stress"].heading) if "stress" in roles else None,
        has_status=not (roles.only_failures and lives.failed.all()),
        entry=numbers["entry"][lives.position] if "entry" in roles else None,
    )
    if "by" in roles:
        return data.grouped(_labels(roles["by"], lives))
    return data.with_modes(_labels(roles["mode"], lives)) if "mode" in roles else data


def _labels(column: Column, lives: Lives) -> Cells:
    names, places = column.labels
    return names[places[lives.position]]


def _refuse_totals(table: list[Column]) -> None:
    for position in range(1, len(table[0].rows))[-10:]:
        column = next(column for column in table if column.cell(position) != "")
        label = str(column.cell(position))
        # "average" may also be one level of a category.
        if _SUMMARY.fullmatch(label) and ("total" in label.lower() or column.first(label) == position):
            column.refuse(position, "marks a row of totals, which is not a unit. Remove the row")


def _assign(roles: Roles) -> None:
    layouts.find_dates(roles)
    if "start" not in roles and not layouts.find_two_columns_of_times(roles):
        layouts.choose_sample(roles)
        find_time(roles)
        layouts.find_tallies(roles)
    if "failures" not in roles:
        find_status(roles)
        split_marked_survivors(roles)
    if not _tallied(roles):
        find_count(roles)
    cautions.ask_about_counts(roles)


def _tallied(roles: Roles) -> bool:
    return roles.has(*TIMES) and "failures" in roles


def _times(roles: Roles) -> list[str]:
    """The roles whose columns hold times."""
    if "start" in roles:
        return []
    return [role for role in TIMES if role in roles] or ["failures", "survivors"]


def _in_durations(roles: Roles) -> bool:
    return any(holds_durations(roles[role]) for role in _times(roles))


def _read_numbers(roles: Roles) -> None:
    """Fill `roles.numbers`, but for dates."""
    columns = {role: roles[role] for role in ROLES if role in roles and role != "status"}
    numbers, others = roles.numbers, ["by", "mode"]
    if "start" in roles:
        others += ["start", "end", "survivors"]
        if "entry" in roles and roles["entry"].dated:
            others.append("entry")
    if _in_durations(roles):
        numbers |= {role: read_durations(roles[role]) for role in (*_times(roles), "entry") if role in roles}
        roles.note("The times are durations, and were read in hours.")
    numbers |= read_numbers({role: roles[role] for role in columns if role not in (*others, *numbers)}, roles.notes)
    for role, column in columns.items():
        roles.note(f"{_TITLES.get(role, role.capitalize())}: column {column}.")
        if role in ("time", "count", "stress"):
            column.require(np.isfinite(numbers[role]), f"is not a {role}. Give a number, or remove the row")


def _lives(roles: Roles) -> Lives:
    require_whole(roles, "count")
    roles.numbers.setdefault("count", np.ones(len(roles.columns[0].rows)))
    if "start" in roles:
        lives = from_dates(roles)
        check_coverage(roles, lives.last_seen)
        return lives
    status = read_status(roles["status"], roles.notes) if "status" in roles else None
    check_coverage(roles, np.fmax.reduce([roles.numbers[role] for role in _times(roles)]))
    if _tallied(roles):
        lives = from_tallies(roles)
    elif "time" in roles:
        lives = from_times(roles, status)
    elif "lower" in roles:
        lives = from_ends(roles, status)
    else:
        lives = from_two_columns(roles)

    if roles.layout == "cumulative" and not _tallied(roles):
        raise InputError("--layout cumulative needs the numbers failed. Name their column with --failures.")
    if roles.layout in ("readouts", "cumulative", "inspected-once") and "lower" not in roles:
        lives = as_found(roles, lives)
    return lives.only(lives.count > 0) if _tallied(roles) else lives


def _time_name_and_unit(roles: Roles) -> tuple[str, str | None]:
    """The name is the time column's, or what the names of two columns share: "days" of start_days and end_days."""
    if "start" in roles:
        return "days", "days"
    if _in_durations(roles):
        return "hours", "hours"
    columns = roles.serving(*_times(roles))
    headings = [column.heading for column in columns]
    headings += [spelt(c.sample[0]) for c in roles.free if c.words & {"unit", "units"} and len(c.sample) == 1]
    units = set(map(time_unit, headings)) - {None}
    unit = units.pop() if len(units) == 1 else None
    if "time" in roles:
        return re.sub(r"^(column \d+|0)$", "time", roles["time"].name), unit  # such a name says nothing
    first, second = (re.findall(r"[^\W_]+", column.name) for column in columns)
    return " ".join(word for word in first if word in second and kind(word) == "time") or "time", unit
