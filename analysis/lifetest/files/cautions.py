"""What to say about the columns that were not used, and about times that may not be what they seem.

One question decides: could it change the answer? If it probably does, the file is refused until the user says what
the column is. If it possibly does, there is a warning. Otherwise nothing is said.
"""

import re
from functools import cache

import numpy as np

from lifetest.files.cells import show, spelt
from lifetest.files.lives import Lives
from lifetest.files.logrank import LogRank
from lifetest.files.names import GROUP, fold, outcome, phrases
from lifetest.files.options import flags
from lifetest.files.roles import Roles, might_hold
from lifetest.files.status import SURVIVED, Status, plain_words
from lifetest.files.table import Column
from lifetest.files.uncovered import steps_up, stresses
from lifetest.numerics import Array, Index

GROUPS_DIFFER = 0.01
"""How often groups that are alike may bring a warning. It is shared among the columns that are tested."""
MAX_GROUPS = 50
UNITS_PER_GROUP = 3
"""With fewer on average, a column names units and not groups."""
MAX_READOUTS = 30
FAILURES_PER_READOUT = 2.5
"""So many failures at each of a few times are unlikely to have been timed exactly."""

_STANDS = phrases("machine engine system unit")
_TEMPERATURE = phrases("temp temperature deg degrees degc degf celsius kelvin fahrenheit")


def ask_about_counts(roles: Roles) -> None:
    if not roles.keys() & {"count", "failures"}:
        for column in roles.free:
            if column.kind == "maybe count" and _whole(column) and not column.runs:
                roles.ask(might_hold(column, "count", "may hold numbers of units"))


def _whole(column: Column) -> bool:
    return bool(column.spellings) and all(re.fullmatch(r"\d+|\d{1,3}([ ,.]\d{3})+", word) for word in column.spellings)


def warn(roles: Roles, lives: Lives, stratum: Index, entry: Array | None) -> None:
    """`stratum` and `entry` are given for each row of the table."""
    warnings = roles.notes.warnings
    warnings += _about_times(roles, lives)
    for column in stresses(roles):
        warnings += _about_stress(roles, column, lives)
    differing = _differing(roles, lives, stratum[lives.position], None if entry is None else entry[lives.position])
    for column in roles.free:
        if column in differing:
            warnings.append(_pooled(column, lives) + _taking_apart(roles, column, lives))
        elif column.kind == "mode" and len(column.values) <= MAX_GROUPS and len(_modes(column, lives)) > 1:
            roles.notes.reading.append(f"The failure modes of column {column} are pooled: the fit is of any failure.")
        warnings += _about_role(roles, column, lives) + _about_conflict(roles, column, lives)
    status = roles.get("status")
    if status is not None and status.kind == "mode" and "mode" not in roles and len(modes := _modes(status, lives)) > 1:
        warnings.append(
            _pooled_modes(status, modes, "Each was read as a failure") + _taking_apart(roles, status, lives)
        )
    if "mode" in roles:
        warnings += _about_modes(roles["mode"], lives)
        warnings += _about_conflict(roles, roles["mode"], lives) if roles["mode"] is not status else []
    elif "by" in roles and roles["by"].kind == "mode":
        warnings.append(
            f"Column {roles['by']} looks like failure modes, and a fit of a mode's own rows leaves out the units that "
            f"outlasted it. Give {flags(mode=roles['by'].name)} instead if so."
        )


def _taking_apart(roles: Roles, column: Column, lives: Lives) -> str:
    """The flag that would fit a column's groups or modes apart, where it can be added."""
    if roles.keys() & {"by", "mode"} or (column.kind == "mode" and (lives.failed & (lives.lower < lives.upper)).any()):
        return ""
    return f" Give {flags(**{'mode' if column.kind == 'mode' else 'by': column.name})} to fit each apart."


def _about_modes(column: Column, lives: Lives) -> list[str]:
    """Failures with no mode, and survivors with one."""
    named, level = column.present[lives.position], column.levels[lives.position]
    problems = {
        "names no mode for a failure. Such failures were taken as a mode of their own": lives.failed & ~named,
        "is a mode, but the status says that the unit survived. The status was used": (
            ~lives.failed & named & np.isin(level, level[lives.failed]) & (len(column.codes) == len(level))
        ),
    }
    return [column.about(lives.position[rows][0], problem) for problem, rows in problems.items() if rows.any()]


def _about_times(roles: Roles, lives: Lives) -> list[str]:
    """A warning that names --stop-time holds only until `fit` is told of the survivors by that flag."""
    time, warnings = lives.last_seen, []
    unmarked = roles.only_failures
    stop = flags(stop_time=f"{time.max():.12g}")
    found_at_times = roles.options.layout not in (None, "grid")
    if unmarked and lives.failed.all() and (found_at_times or "failures" in roles):
        warnings.append(
            f"The file lists only failures, {lives.count.sum():,.0f} in all. If other units never failed, "
            f"give `fit` --units with the number tested, and {stop} too."
        )
    if found_at_times or "time" not in roles:
        return warnings
    if unmarked and re.search("censor|suspen", fold(roles["time"].name)):
        warnings.append("Every time was read as a failure. If some are not, add a `status` column.")
    if unmarked and len(time) > 3 and abs(time[-1] - sum(time[:-1].tolist())) <= 1e-9 * abs(time[-1]):
        row = roles["time"].rows[-1]
        warnings.append(f"The time in row {row} is the sum of the others. If it is a total, remove it.")

    exact = lives.only((lives.lower == lives.upper) & (lives.count > 0))
    times, which = np.unique(exact.upper, return_inverse=True)
    ties = np.bincount(which, exact.count)
    if unmarked and len(ties) > 1 and ties[-1] >= 2 * ties[:-1].max():
        warnings.append(
            f"{ties[-1]:,.0f} units are tied at the last time, and with no status all were read as failures. If the "
            f"test stopped then, they survived: add a `status` column, or give `fit` "
            f"{flags(units=f'{ties.sum():.0f}')} {stop} to say so."
        )
        ties = ties[:-1]
    if 2 < len(ties) <= MAX_READOUTS and np.median(ties) >= FAILURES_PER_READOUT and roles.options.layout is None:
        warnings.append(
            f"The failures are tied at {len(times)} times, and were read as exact. If they were only found at those "
            f"times, give {flags(layout='readouts')} to read each as failed since the last readout."
        )
    return warnings


def _about_stress(roles: Roles, column: Column, lives: Lives) -> list[str]:
    failures = lives.only(lives.failed & (lives.count > 0))
    if column.numeric and steps_up(column, failures):
        return [
            f"The later a unit failed, the higher is its {column}: the file looks like a step-stress test, which is "
            "not covered. The fit takes each unit to have run at one stress throughout, so do not rely on it."
        ]
    if column is roles.get("stress"):
        return []
    if "stress" in roles:
        stress = roles["stress"]
        follows = len(np.unique(stress.levels * (column.levels.max() + 1) + column.levels)) == stress.levels.max() + 1
        if follows and column.words & _TEMPERATURE and stress.words & _TEMPERATURE:
            return []  # the same temperature on another scale
        return [f"Column {column} looks like a second stress, which is not covered. Its levels are pooled."]
    remedy = f"Give {flags(stress=column.name)} to model them"
    return [f"Column {column} looks like a stress, and its levels are pooled. {remedy}."]


def _about_role(roles: Roles, column: Column, lives: Lives) -> list[str]:
    """A column that possibly holds the counts or the status."""
    if column.runs or column.kind not in (None, "maybe count") or column.words & ((GROUP | _STANDS) - {"type"}):
        return []
    if _whole(column) and (column.kind or outcome(column.name) or _counts_units(roles, column, lives)):
        if roles.keys() & {"count", "failures"}:
            return [f"Column {column} was not used, but may hold numbers of units. Check what was counted."]
        return [might_hold(column, "count", "was not used, but may hold numbers of units")]
    if not roles.keys() <= {"time", "count", "stress", "entry", "by", "mode"}:
        return []
    for cell in column.sample:
        if SURVIVED.search(fold(spelt(cell))):
            return [
                column.about(
                    column.first(cell), "may mark a survivor, but was read as a failure. Add a `status` column"
                )
            ]
    if len(column.spellings) + (not column.present.all()) == 2 and (column.coded or not column.numeric):
        return [might_hold(column, "status", "was not used, but may tell which units failed")]
    return []


def _counts_units(roles: Roles, column: Column, lives: Lives) -> bool:
    """Whether whole numbers look like counts: mostly 1 for failures, and largest for survivors."""
    if roles.keys() & {"count", "failures"}:
        return False
    if column.name.startswith("column "):
        return True
    numbers = column.roughly[lives.position]
    if lives.failed.all() or not lives.failed.any():
        return False
    return bool(
        np.median(numbers[lives.failed]) <= 2 and numbers[~lives.failed].max() > 2 * numbers[lives.failed].max() + 2
    )


def _about_conflict(roles: Roles, column: Column, lives: Lives) -> list[str]:
    """Status words may appear in a second column, such as the failure mode."""
    warnings = []
    for cell, meaning in plain_words(column).items() if "status" in roles else ():
        wrong = (column.codes == column.values.index(cell))[lives.position] & (
            lives.failed == (meaning == Status.RIGHT)
        )
        if wrong.any():
            position = int(lives.position[np.argmax(wrong)])
            warnings.append(column.about(position, "disagrees with the status, which was used. Check it"))
    return warnings


def _differing(roles: Roles, lives: Lives, stratum: Index, entry: Array | None) -> list[Column]:
    """The unused columns whose levels plainly have different lives."""

    @cache
    def test(failures_only: bool) -> LogRank:
        count = lives.count * lives.failed if failures_only else lives.count
        return LogRank(lives.last_seen, lives.failed, count, stratum, entry)

    groupings = {column: group for column in roles.free if (group := _grouping(column, lives)) is not None}
    if "by" in roles:  # a column that only gathers the groups has been taken apart with them
        by = roles["by"].labels[1][lives.position]
        groupings = {c: g for c, g in groupings.items() if len(np.unique(by * MAX_GROUPS + g)) > len(np.unique(by))}
    level = GROUPS_DIFFER / max(len(groupings), 1)
    # Modes are known only for failures. One distribution suits them all if their mix does not change with age.
    return [column for column, group in groupings.items() if test(column.kind == "mode").plainly_differ(group, level)]


def _grouping(column: Column, lives: Lives) -> Index | None:
    """The group of each of the lives, if the column could hold groups."""
    if column.kind not in (None, "label", "mode") or len(column.values) > 4 * MAX_GROUPS or column.runs:
        return None
    group = column.levels[lives.position]
    groups = int(group.max()) + 1
    if not 1 < groups <= min(MAX_GROUPS, lives.count.sum() / UNITS_PER_GROUP) or groups == len(column.codes) > 2:
        return None
    if column.kind != "mode" and not column.words & GROUP:
        mixed = np.intersect1d(group[lives.failed], group[~lives.failed])
        if not lives.failed.all() and not len(mixed):
            return None  # remarks that follow from the status
    return group


def _labels(column: Column, positions: Index) -> list[str]:
    _, first = np.unique(column.levels[positions], return_index=True)
    return [show(column.cell(position)) for position in positions[first].tolist()]


def _modes(column: Column, lives: Lives) -> list[str]:
    return _labels(column, lives.position[lives.failed])


def _some(labels: list[str]) -> str:
    return ", ".join(labels[:6]) + (", ..." if labels[6:] else "")


def _pooled(column: Column, lives: Lives) -> str:
    evidence = f"log-rank test, p below {GROUPS_DIFFER}"
    if column.kind == "mode":
        return _pooled_modes(column, _modes(column, lives), f"They come at different ages ({evidence})")
    return (
        f"The groups of column {column} ({_some(_labels(column, lives.position))}) have plainly different lives "
        f"({evidence}), but are pooled, so the answer holds for none of them."
    )


def _pooled_modes(column: Column, modes: list[str], remark: str) -> str:
    return (
        f"Column {column} holds several failure modes ({_some(modes)}). {remark}, and they are pooled: the fit is of "
        "the time to any failure, with one distribution for all."
    )
