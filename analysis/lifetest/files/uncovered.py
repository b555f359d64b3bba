"""Files that hold something other than one life a unit, under at most one constant stress."""

import re

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import MONTH, is_date, show, spelt
from lifetest.files.lives import Lives
from lifetest.files.names import ENTRY, GROUP, NO_LIFE, fold, phrases
from lifetest.files.options import flags
from lifetest.files.roles import Roles
from lifetest.files.table import Column, listed
from lifetest.files.units import time_unit
from lifetest.numerics import Array, Index

REPEATED_SHARE = 0.2
"""Where this share of rows repeats a serial number, units recur. Fewer may be slips of typing, and bring a warning."""
MAX_STANDS = 3
"""So few machines or engines are more likely the test's stands, or groups, than units that recur."""

_SHIPPED = phrases("shipped shipments shipment ship sold sales produced production built delivered installed")
_PERIOD = re.compile(rf"(\d+\W*)?{MONTH}(\W*\d+)?|\d{{4}}\W\d\d?|\d\d?\W\d{{4}}|(month|week|period|mis|q|m)\W*\d+")
_SHARE = re.compile("%|percent|pct|fraction|proportion", re.IGNORECASE)
_SERIAL = phrases("id serial sn vin")
_OF_A_UNIT = phrases("number no num specimen item device")
_EQUIPMENT = phrases("unit system machine asset equipment tag pump engine vehicle truck aircraft compressor")


class NotCovered(InputError):
    """A file that no flag can make fit the model, so that questions about its columns are idle."""


def refuse_warranty_table(roles: Roles) -> None:
    """A row for each period of sale, and a column for each period of return."""
    if roles.options.layout == "grid":
        return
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
    if (shipped and len(periods) > 1) or (stepped and "time" not in roles) or (sales_and_returns and not roles.timed):
        raise NotCovered(
            "The file looks like a warranty table, with the units shipped in each period and their returns. That is "
            "not covered. Rewrite it with a row for each age: the age, a status (failed or censored) and a count."
        )


def check_coverage(roles: Roles, time: Array) -> None:
    """Refuse a table whose other columns show that its rows are not what the model takes them for."""
    status = roles.get("status")
    if status and status.numeric and not status.coded and _SHARE.search(status.name):
        raise NotCovered(
            f"Column {status} looks like the share that failed. A curve through such points is not covered, since "
            "they do not say how many units were tested. Give the numbers inspected and failed."
        )
    for column in roles.free:
        _refuse_mixed_units(column)
        _check_repeats(roles, column, time)
    for column in roles.free if "entry" not in roles else ():
        _ask_about_entry_ages(roles, column, time)
    _refuse_two_stresses(roles)


def _refuse_mixed_units(column: Column) -> None:
    units = {time_unit(spelt(cell)) for cell in column.sample} if len(column.sample) < 10 else set()
    if len(units) > 1 and None not in units and all(spelt(cell).isalpha() for cell in column.sample):
        found = ", ".join(map(show, column.sample))
        raise NotCovered(f"Column {column} gives the times in several units: {found}. Convert them to one.")


def _ask_about_entry_ages(roles: Roles, column: Column, time: Array) -> None:
    """Ages at which units came under observation. Those that failed younger were never seen."""
    if "start" in roles and column.dated and column.words & ENTRY:
        roles.ask(
            f"Column {column} looks like the date on which each unit came under observation. Give "
            f"{flags(entry=column.name)} to allow for such delayed entry (left truncation). If the column means "
            "something else, take it out of the file."
        )
    if column.kind not in ("entry", "lower", "time") or not column.numeric or column.runs or column.words & NO_LIFE:
        return
    ages = column.roughly
    if not (ages > 0).any() or np.mean(ages >= time) > 0.1:
        return
    akin = column.words & roles.get("time", column).words
    if column.kind == "time" and not (akin and ((ages == 0).any() or column.name.casefold().endswith(" in"))):
        return  # a name such as t0 says little, unless some units were seen from new
    if any(other.kind == "upper" for other in roles.free):
        return  # with its end, it is a reading of a clock
    intervals = ""
    if column.kind != "entry" and "time" in roles:
        ends = flags(lower=column.name, upper=roles["time"].name)
        intervals = f" If each unit failed between the two times, give {ends} in place of the time."
    roles.ask(
        f"Column {column} looks like the age at which each unit came under observation. Give "
        f"{flags(entry=column.name)} to allow for such delayed entry (left truncation): a fit without those ages "
        f"would overstate the life.{intervals} If both are readings of a meter, and each unit was new at the first, "
        "put their difference in their place. If the column means something else, take it out of the file."
    )


def _check_repeats(roles: Roles, column: Column, time: Array) -> None:
    """Several rows for one unit: a system that is repaired, or a unit that is measured again and again."""
    serial = bool(column.words & _SERIAL) and column.words <= _SERIAL | _EQUIPMENT | _OF_A_UNIT
    named = serial or bool(column.words & _EQUIPMENT)
    if not _could_name_units(roles, column) or (not serial and len(column.values) == len(column.codes)):
        return
    unit = column.levels
    rows, units = len(unit), int(unit.max()) + 1
    if units in (1, rows):
        return
    repeats = f"Column {column} has {units:,} different values in {rows:,} rows"
    if status := roles.get("status"):
        repaired = any(re.match("repair|replace|recur|retire|end$", word) for word in status.spellings)
        # A few groups may end with one survivor each by chance: the less the words say, the more units it takes.
        enough = units >= (2 if serial or repaired else 3 if named else 4)
        if (repaired and named) or (enough and _each_ends_once(unit, time, status)):
            raise NotCovered(
                f"{repeats}, so units repeat: the file looks like the repeated repairs of a few systems. Repairs are "
                "not modelled, and repairable systems are not covered. Keep one row a unit, with its first failure or "
                "its last time if it had none; or, if a repair renews the part, one row for each part's own life."
            )
    if not named or _numbered_within_groups(roles, column):
        return
    times = len(np.unique(time))
    if status is None and times > 2 and rows == units * times:
        raise NotCovered(
            f"{repeats}, each at the same times: the file looks like repeated measurements of degradation, which is "
            "not covered. Keep one row a unit, with the time at which it crossed its limit or was last measured."
        )
    advice = (
        f"{repeats}, so units may repeat. Each row is read as a life of its own, and repairs are not modelled. "
        f"Give {flags(ignore=column.name)} only if each row is a different unit."
    )
    if serial and rows - units >= REPEATED_SHARE * rows:
        roles.ask(advice)
    elif serial or units > MAX_STANDS:
        roles.notes.warnings.append(advice)


def _could_name_units(roles: Roles, column: Column) -> bool:
    grouped = roles.keys() & {"failures", "survivors"} or ("count" in roles and roles["count"].spellings != {"1"})
    if grouped or column.words & GROUP or column.kind not in (None, "label") or column.dated:
        return False
    return "" not in column.values


def _each_ends_once(unit: Index, time: Array, status: Column) -> bool:
    """Whether one status closes each unit's history, and is found nowhere else."""
    units = int(unit.max()) + 1
    totals = np.bincount(status.levels)
    if len(totals) < 2:
        return False
    latest = np.full(units, -np.inf)
    np.fmax.at(latest, unit, time)
    for level in np.flatnonzero(totals == units)[:5]:
        closing = status.levels == level
        if len(np.unique(unit[closing])) == units and (time[closing] == latest[unit[closing]]).all():
            return True
    return False


def _numbered_within_groups(roles: Roles, column: Column) -> bool:
    """Whether numbers only repeat because each group or stress starts again from 1."""
    groups = [other for other in roles.columns if other.words & GROUP or other.kind == "stress"]
    groups += [roles[role] for role in ("stress", "by") if role in roles]
    return any(_combinations(column, group) == len(column.codes) for group in groups[:10])


def _combinations(first: Column, second: Column) -> int:
    return len(np.unique(first.levels * (second.levels.max() + 1) + second.levels))


def stresses(roles: Roles) -> list[Column]:
    """The stress, and the unused columns that look like one and have several levels."""
    unused = [column for column in roles.free if column.kind == "stress" and len(column.spellings) > 1]
    return ([roles["stress"]] if "stress" in roles else []) + unused


def _refuse_two_stresses(roles: Roles) -> None:
    """Two stresses that were set, not measured, and of which neither is the other in another unit."""
    set_levels = [column for column in stresses(roles) if 1 < len(column.spellings) <= min(len(column.codes) / 2, 12)]
    for other in set_levels[1:]:
        first = set_levels[0]
        if _combinations(first, other) > max(len(first.spellings), len(other.spellings)):
            raise NotCovered(
                f"Columns {listed([first, other])} both vary: the file looks like a test with two stresses. A second "
                "stress is not covered. Keep the rows at one level of either, and fit against the other."
            )


def steps_up(stress: Column, failures: Lives) -> bool:
    """Whether every failure at a higher stress came later than every one at a lower, as when stress is stepped up."""
    level = stress.roughly[failures.position]
    levels = len(np.unique(level))
    named = stress.words & {"step", "end", "final", "last", "failure", "breakdown"}
    # Fewer failures fall into that order by chance.
    if failures.count.sum() < 6 or levels < (2 if named else 3) or len(np.unique(failures.upper)) < levels:
        return False
    in_time_order = level[np.lexsort((level, failures.upper))]
    return bool((np.diff(in_time_order) >= 0).all())
