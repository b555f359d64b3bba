"""Files that hold something other than one life a unit, under at most one constant stress."""

import re

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import MONTH, is_date, show, spelt
from lifetest.files.names import ENTRY, GROUP, NO_LIFE, TRUNCATION, fold, phrases
from lifetest.files.roles import Roles
from lifetest.files.table import Column, flags, listed
from lifetest.files.units import time_unit
from lifetest.numerics import Array, Index

MAX_STANDS = 3
"""So few machines or engines are more likely the test's stands, or groups, than units that recur."""

_SHIPPED = phrases("shipped shipments shipment ship sold sales produced production built delivered installed")
_PERIOD = re.compile(rf"(\d+\W*)?{MONTH}(\W*\d+)?|\d{{4}}\W\d\d?|\d\d?\W\d{{4}}|(month|week|period|mis|q|m)\W*\d+")
_SHARE = re.compile("%|percent|pct|fraction|proportion", re.IGNORECASE)
_SERIAL = phrases("id serial sn vin")
_OF_A_UNIT = phrases("number no num specimen item device")
_EQUIPMENT = phrases("unit system machine asset equipment tag pump engine vehicle truck aircraft compressor")


class NotCovered(InputError):
    """A file that does not look like life data, so that questions about its columns are idle."""


def refuse_warranty_table(roles: Roles) -> None:
    """A row for each period of sale, and a column for each period of return."""
    columns = roles.columns
    # Periods that are written as numbers keep their row from being taken for the header.
    names = [fold(spelt(c.cell(0)) if c.name.startswith("column ") else c.name) for c in columns]
    shipped = any(_SHIPPED & set(re.findall(r"\w+", name)) for name in names)
    periods = [
        column
        for column, name in zip(columns, names, strict=True)
        if column.numeric and (_PERIOD.fullmatch(name) or (shipped and (name.isdigit() or is_date(name))))
    ]
    stepped = len(periods) > 2 and not periods[0].present[-1] and any(not c.numeric for c in columns)
    counted = [column for column in columns if column.numeric and column.kind != "label"]
    sales_and_returns = any(c.words & _SHIPPED for c in counted) and any(
        c.words & {"returns", "returned"} for c in counted
    )
    if (shipped and len(periods) > 1) or (stepped and "time" not in roles) or (sales_and_returns and not roles.times):
        raise NotCovered(
            "The file looks like a warranty table, with the units shipped in each period and their returns. That is "
            "not covered. Rewrite it with a row for each age: the age, a status (failed or censored) and a count."
        )


def check_coverage(roles: Roles, time: Array) -> None:
    """Refuse a table whose other columns show that its rows are not lives, or about which questions remain."""
    status = roles.get("status")
    if status and status.numeric and not status.coded and _SHARE.search(status.name):
        raise NotCovered(
            f"Column {status} looks like the share that failed. A curve through such points is not covered, since "
            "they do not say how many units were tested. Give the numbers inspected and failed."
        )
    for column in roles.free:
        _refuse_mixed_units(column)
        _check_repeats(roles, column, time)
        _ask_about_truncation(roles, column, time)
    _ask_about_two_stresses(roles)
    roles.notes.refuse_if_in_doubt()


def _refuse_mixed_units(column: Column) -> None:
    units = {time_unit(spelt(cell)) for cell in column.sample} if len(column.sample) < 10 else set()
    if len(units) > 1 and None not in units and all(spelt(cell).isalpha() for cell in column.sample):
        found = ", ".join(map(show, column.sample))
        raise NotCovered(f"Column {column} gives the times in several units: {found}. Convert them to one.")


def _ask_about_truncation(roles: Roles, column: Column, time: Array) -> None:
    """Units that failed too young or too old to be recorded leave no row, so a fit must be told of them."""
    named = bool(TRUNCATION.search(column.name))
    leave = f"Give {flags(ignore=column)} only if no unit could have been missed in that way."
    is_indicator = named and column.spellings <= {"0", "1"}
    if "entry" not in roles and not is_indicator and _holds_entries(roles, column, time):
        intervals = ""
        if column.kind != "entry" and "time" in roles:
            ends = flags(lower=column, upper=roles["time"])
            intervals = f" If each unit failed between the two times, give {ends} in place of the time."
        roles.ask(
            f"Column {column} looks like the {'date on' if column.dated else 'age at'} which each unit came under "
            f"observation. Give {flags(entry=column)} to allow for such delayed entry (left truncation): units "
            f"that failed younger were never seen, so a fit would overstate the life.{intervals} If both are readings "
            f"of a meter, and each unit was new at the first, put their difference in their place. {leave}"
        )
    elif named or (not column.numeric and any(map(TRUNCATION.search, column.spellings))):
        is_right = any("right" in each for each in (*column.words, *column.spellings))
        if column.spellings - {"0", "no", "false"} and (is_right or "entry" not in roles):
            doubt = (
                f"Column {column} speaks of truncation. Right truncation, where units that outlast a limit are never "
                "recorded, is not covered, and a fit would understate the life. For left truncation, name the column "
                f"of ages at which units came under observation with --entry. {leave}"
            )
            if named:
                roles.ask(doubt)
            else:
                roles.doubts.append((column, doubt))


def _holds_entries(roles: Roles, column: Column, time: Array) -> bool:
    """Whether a column looks like the ages, or the dates, at which units came under observation."""
    if column.dated:
        return "start" in roles and bool(column.words & ENTRY)
    named = column.kind in ("entry", "lower", "time") or TRUNCATION.search(column.name)
    if not named or not column.numeric or column.runs or column.words & NO_LIFE:
        return False
    ages = column.roughly
    if not (ages > 0).any() or np.mean(ages >= time) > 0.1:
        return False
    akin = column.words & roles.get("time", column).words
    if column.kind == "time" and not (akin and ((ages == 0).any() or column.name.casefold().endswith(" in"))):
        return False  # a name such as t0 says little, unless some units were seen from new
    return not roles.of_kind("upper")  # with its end, it is a reading of a clock


def _check_repeats(roles: Roles, column: Column, time: Array) -> None:
    """Several rows for one unit: a system that is repaired, or a unit that is measured again and again."""
    serial = bool(column.words & _SERIAL) and column.words <= _SERIAL | _EQUIPMENT | _OF_A_UNIT
    named = serial or bool(column.words & _EQUIPMENT)
    if roles.has("failures", "survivors") or column.words & GROUP or column.kind not in (None, "label"):
        return
    if column.dated or "" in column.values or (not serial and len(column.values) == len(column.codes)):
        return
    rows, units = len(column.levels), int(column.levels.max()) + 1
    if units in (1, rows):
        return
    repeats = f"Column {column} has {units:,} different values in {rows:,} rows"
    leave = f"Give {flags(ignore=column)} only if each row is a different unit."
    one_a_row = "count" not in roles or roles["count"].spellings == {"1"}
    if status := roles.get("status"):
        repaired = any(re.match("repair|replace|recur|retire|end$", word) for word in status.spellings)
        # A few groups may end with one survivor each by chance: the less the words say, the more units it takes.
        enough = units >= (2 if serial or repaired else 3 if named else 4) and (one_a_row or repaired)
        if (repaired and named) or (enough and _each_ends_once(column.levels, time, status, named or repaired)):
            raise NotCovered(
                f"{repeats}, so units repeat: the file looks like the repeated repairs of {units:,} systems. "
                "Repairs are not modelled, and repairable systems are not covered. Keep one row a unit, with its "
                "first failure or its last time if it had none; or, if a repair renews the part, one row for each "
                f"part's own life. {leave}"
            )
    # Numbers may repeat only because each group or stress starts again from 1.
    groups = [other for other in roles.columns if other.words & GROUP or other.kind == "stress"]
    groups += roles.serving("stress", "by")
    if not (named and one_a_row) or any(_combinations(column, group) == rows for group in groups[:10]):
        return
    times = len(np.unique(time))
    if status is None and times > 2 and rows == units * times:
        raise NotCovered(
            f"{repeats}, each at the same times: the file looks like repeated measurements of degradation, which is "
            f"not covered. Keep one row a unit, with the time at which it crossed its limit or was last measured. "
            + leave
        )
    if serial or units > MAX_STANDS:
        doubt = f"{repeats}, so units may repeat. Each row is read as a life of its own, and repairs are not modelled."
        roles.doubts.append((column, f"{doubt} {leave}"))


def _each_ends_once(unit: Index, time: Array, status: Column, is_named: bool) -> bool:
    """Whether one status closes each unit's history, and is found nowhere else. A history has several times.

    Histories that all end together are what any stop time gives, so they count only if a word speaks of units.
    """
    latest = np.full(unit.max() + 1, -np.inf)
    np.fmax.at(latest, unit, time)
    is_last = time == latest[unit]
    if is_last.all() or not (is_named or np.ptp(latest)):
        return False
    for level in np.flatnonzero(np.bincount(status.levels) == len(latest))[:5]:
        closing = status.levels == level
        if len(np.unique(unit[closing])) == len(latest) and is_last[closing].all():
            return True
    return False


def _combinations(first: Column, second: Column) -> int:
    return len(np.unique(first.levels * len(second.values) + second.levels))


def _ask_about_two_stresses(roles: Roles) -> None:
    """Two stresses that were set, not measured, and of which neither is the other in another unit."""
    stresses = roles.serving("stress") + roles.of_kind("stress")
    stresses = [column for column in stresses if 1 < len(column.spellings) <= min(len(column.codes) / 2, 12)]
    for other in stresses[1:]:
        first = stresses[0]
        if _combinations(first, other) > max(len(first.spellings), len(other.spellings)):
            choices = f"{flags(stress=first, by=other)} or {flags(stress=other, by=first)}"
            if "stress" in roles:
                choices = flags(stress=first, by=other)
            apart = "" if roles.has("by", "mode") else f"{choices} to fit against one at each level of the other, or "
            roles.ask(
                f"Columns {listed([first, other])} both vary: the file looks like a test with two stresses. A second "
                f"stress is not covered. Give {apart}{flags(ignore=other)} to pool its levels."
            )
