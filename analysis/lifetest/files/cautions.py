"""What to say about the columns that were not used, and about times that may not be what they seem.

One question decides: could it change the answer? If it probably does, the file is refused until the user says what
the column is. If it possibly does, there is a warning. Otherwise nothing is said.
"""

import re
from dataclasses import replace
from itertools import compress

import numpy as np
import pandas as pd

from lifetest.files import association
from lifetest.files.cells import show, spelt
from lifetest.files.lives import Lives, strata
from lifetest.files.names import CENSORING, GROUP, fold, is_a_letter, outcome, phrases
from lifetest.files.roles import Roles, adding_survivors, might_hold
from lifetest.files.status import SURVIVED, Status, plain_words
from lifetest.files.table import Column, flags, listed
from lifetest.numerics import Array, Index

MAX_GROUPS = 50
UNITS_PER_GROUP = 3
"""With fewer on average, a column names units and not groups."""
MAX_READOUTS = 30
FAILURES_PER_READOUT = 2.5
"""So many failures at each of a few times are unlikely to have been timed exactly."""
DOUBTS_IN_FULL = 3
"""The columns of any further doubts are only named."""

_OFF = phrases("0 false no n none na n/a -") | {""}
_STANDS = phrases("machine engine system unit")


def ask_about_counts(roles: Roles) -> None:
    if not roles.has("count", "failures"):
        for column in roles.of_kind("maybe count"):
            if _could_count(column) and not column.runs:
                roles.ask(might_hold(column, "count", "may hold numbers of units"))


def _is_whole(column: Column) -> bool:
    return bool(column.spellings) and all(re.fullmatch(r"\d+|\d{1,3}([ ,.]\d{3})+", word) for word in column.spellings)


def _could_count(column: Column) -> bool:
    """Whether the cells are whole numbers, and not so often zero that there would be fewer units than rows."""
    if not _is_whole(column):
        return False
    numbers = np.nan_to_num(column.roughly)
    return bool(np.mean(numbers == 0) < 0.5 or numbers.sum() >= len(numbers))


def warn(roles: Roles, lives: Lives) -> None:
    _about_times(roles, lives)
    warnings = roles.notes.warnings
    stepped = [column for column in roles.columns if _steps_up(roles, column, lives)]
    steps = {
        column: f"The later a unit failed, the higher is its {column}: the file looks like a step-stress test, which "
        "is not covered. The fit takes each unit to have run at one stress throughout, so do not rely on it."
        for column in stepped
    }
    warnings += [steps.pop(column) for column in stepped if column not in roles.free]
    warnings += _about_unused(roles, lives, steps)
    status = roles.get("status")
    if status is not None and status.kind == "mode" and "mode" not in roles and _modes(status, lives)[1:]:
        warnings.append(_pooled_modes(roles, status, lives, "Each was read as a failure"))
    if "mode" in roles:
        warnings += _about_modes(roles["mode"], lives)
        warnings += _about_words(roles, roles["mode"], lives) if roles["mode"] is not status else []
    elif "by" in roles and roles["by"].kind == "mode":
        warnings.append(
            f"Column {roles['by']} looks like failure modes, and a fit of a mode's own rows leaves out the units that "
            f"outlasted it. Give {flags(mode=roles['by'])} instead if so."
        )


def _about_unused(roles: Roles, lives: Lives, steps: dict[Column, str]) -> list[str]:
    """One warning for all the unused columns. What the data show comes before what a name or a pattern suggests."""
    associated = _associated(roles, [column for column in roles.free if column not in steps], lives)
    doubts = [*steps.items(), *((column, _pooled(roles, column, lives)) for column in associated[:1])]
    for column in roles.free:
        is_mode = column.kind == "mode" and len(column.values) <= MAX_GROUPS and len(_modes(column, lives)) > 1
        if is_mode and column not in associated:
            roles.note(f"The failure modes of column {column} are pooled: the fit is of any failure.")
        doubts += [(column, each) for each in _about_words(roles, column, lives) or _about_role(roles, column, lives)]
    doubts += roles.doubts
    sentences = [sentence for _, sentence in doubts[:DOUBTS_IN_FULL]]
    if associated[1:]:
        sentences.insert(len(steps) + 1, f"Life also varies, less plainly, with {listed(associated[1:])}.")
    if rest := dict.fromkeys(column for column, _ in doubts[DOUBTS_IN_FULL:]):
        sentences.append(f"Check {listed(rest)} too.")
    return [" ".join(sentences)] if sentences else []


def _about_modes(column: Column, lives: Lives) -> list[str]:
    """Failures with no mode, and survivors with one."""
    named, level = column.present[lives.position], column.levels[lives.position]
    problems = {
        "names no mode for a failure. Such failures were taken as a mode of their own": lives.failed & ~named,
        "is a mode, but the status says that the unit survived. The status was used": (
            lives.survived & named & np.isin(level, level[lives.failed]) & (len(column.codes) == len(level))
        ),
    }
    return [column.about(lives.position[rows][0], problem) for problem, rows in problems.items() if rows.any()]


def _about_times(roles: Roles, lives: Lives) -> None:
    """A warning that names --stop-time holds only until `fit` is told of the survivors by that flag."""
    time = lives.last_seen
    unmarked = roles.only_failures
    stop = flags(stop_time=time.max())
    found_at_times = roles.options.layout not in (None, "grid")
    if unmarked and lives.failed.all() and (found_at_times or "failures" in roles):
        roles.warn(
            f"The file lists only failures, {lives.count.sum():,.0f} in all. If other units never failed, "
            f"{adding_survivors(roles, time.max())}."
        )
    if found_at_times or "time" not in roles:
        return
    if unmarked and CENSORING.search(roles["time"].name):
        roles.warn("Every time was read as a failure. If some are not, add a `status` column.")
    if unmarked and len(time) > 3 and abs(time[-1] - sum(time[:-1].tolist())) <= 1e-9 * abs(time[-1]):
        row = roles["time"].rows[-1]
        roles.warn(f"The time in row {row} is the sum of the others. If it is a total, remove it.")

    exact = lives.only(lives.exact & (lives.count > 0))
    times, which = np.unique(exact.upper, return_inverse=True)
    ties = np.bincount(which, exact.count)
    has_run_outs = unmarked and len(ties) > 1 and ties[-1] >= 2 * ties[:-1].max()
    if has_run_outs:
        roles.warn(
            f"{ties[-1]:,.0f} units are tied at the last time, and with no status all were read as failures. If the "
            f"test stopped then, they survived: add a `status` column, or give `fit` "
            f"--units {ties.sum():.0f} {stop} to say so."
        )
        ties = ties[:-1]
    if 2 < len(ties) <= MAX_READOUTS and np.median(ties) >= FAILURES_PER_READOUT and roles.layout is None:
        remedy = "give --layout readouts to read each as failed since the last readout"
        if has_run_outs:
            remedy = f"mark any survivors in a `status` column, and then {remedy}"
        if "mode" in roles:
            remedy = f"the modes cannot be fitted apart: leave out --mode, and {remedy}"
        roles.warn(
            f"The failures are tied at {len(times)} times, and were read as exact. If they were only found at those "
            f"times, {remedy}."
        )


def _steps_up(roles: Roles, column: Column, lives: Lives) -> bool:
    """Whether every failure at a higher stress came later than every one at a lower, as when stress is stepped up."""
    if not (column.kind == "stress" or column is roles.get("stress")) or not column.numeric:
        return False
    failures = lives.only(lives.failed & (lives.count > 0))
    level = column.roughly[failures.position]
    levels = len(np.unique(level))
    named = column.words & {"step", "end", "final", "last", "failure", "breakdown"}
    # Fewer failures fall into that order by chance.
    if failures.count.sum() < 6 or levels < (2 if named else 3) or len(np.unique(failures.upper)) < levels:
        return False
    return _rises(level, failures.upper)


def _rises(numbers: Array, time: Array) -> bool:
    return bool((np.diff(numbers[np.lexsort((numbers, time))]) >= 0).all())


def _about_role(roles: Roles, column: Column, lives: Lives) -> list[str]:
    """A column that possibly holds the counts, the status or the ages at entry."""
    if column.kind == "time" and is_a_letter(column.name) and _precedes(column, lives) and "entry" not in roles:
        return [might_hold(column, "entry", "was not used, but may be the age at which each unit was first seen")]
    if CENSORING.search(column.name) and column.spellings - {"0"} and not _follows_status(column, lives):
        return [might_hold(column, "status", "speaks of censoring, but was not used")]
    if column.runs or column.kind not in (None, "maybe count") or column.words & ((GROUP | _STANDS) - {"type"}):
        return []
    if _could_count(column) and (column.kind or outcome(column.name) or _counts_units(roles, column, lives)):
        if roles.has("count", "failures"):
            return [f"Column {column} was not used, but may hold numbers of units. Check what was counted."]
        return [might_hold(column, "count", "was not used, but may hold numbers of units")]
    two_codes = len(column.spellings) + (not column.present.all()) == 2 and (column.coded or not column.numeric)
    if two_codes and roles.only_failures and "time" in roles:
        return [might_hold(column, "status", "was not used, but may tell which units failed")]
    return []


def _precedes(column: Column, lives: Lives) -> bool:
    """Whether a column's number is always below the unit's time, and does not merely restate it."""
    if not column.numeric or column.runs or len(column.sample) < 2:
        return False
    ages = column.roughly[lives.position]
    return bool((ages < lives.last_seen).all()) and not _rises(ages, lives.last_seen)


def _counts_units(roles: Roles, column: Column, lives: Lives) -> bool:
    """Whether whole numbers look like counts: mostly 1 for failures, and largest for survivors."""
    if roles.has("count", "failures"):
        return False
    if column.name.startswith("column "):
        return column is not roles.columns[0]  # there R and pandas put the names of the rows
    numbers = column.roughly[lives.position]
    failed, survived = numbers[lives.failed], numbers[lives.survived]
    return bool(failed.size and survived.size and np.median(failed) <= 2 and survived.max() > 2 * failed.max() + 2)


def _about_words(roles: Roles, column: Column, lives: Lives) -> list[str]:
    """A cell that speaks of a status, in a remark or a failure mode, must agree with how its row was read."""
    if column.numeric or "failures" in roles:
        return []
    said = {cell: Status.RIGHT for cell in column.sample if SURVIVED.search(fold(spelt(cell)))} | plain_words(column)
    found_failed = lives.failed & ~lives.exact
    for cell, meaning in said.items():
        agrees = {Status.FAILED: lives.failed, Status.RIGHT: lives.survived}.get(meaning, found_failed)
        wrong = (column.codes == column.values.index(cell))[lives.position] & ~agrees
        if wrong.any():
            problem = "disagrees with the status, which was used. Check it"
            if roles.only_failures:
                problem = "may mark a survivor, but was read as a failure. Add a `status` column"
            return [column.about(lives.position[wrong][0], problem)]
    return []


def _associated(roles: Roles, columns: list[Column], lives: Lives) -> list[Column]:
    """Those of the columns that are associated with life, within each stress and group; the plainest first."""
    if lives.count.max() > 1:  # where a row is many units, a value that no other row has describes only that row
        columns = [each for each in columns if len(each.values) < len(each.codes) or each.kind == "stress"]
    columns = [column for column in columns if not column.runs]
    if not columns or not lives.count[lives.failed].any():
        return []
    rows, weight = association.sample(lives.failed, lives.count)
    units = replace(lives.only(rows), count=weight)
    # A mode, or a remark that tells the status, is tested among the failures: does its mix change with age?
    remarks = [column for column in columns if column.kind == "mode" or _records_outcome(column, units)]
    families = [([each for each in columns if each not in remarks], units), (remarks, units.only(units.failed))]
    found: list[tuple[float, Column]] = []
    for family, among in families:
        tested = [(column, covariate) for column in family for covariate in _covariates(column, among)]
        if tested:
            stratum = strata(roles)[among.position]
            ages = roles.numbers["entry"][among.position] if "entry" in roles else np.zeros(len(stratum))
            ages = np.where(ages > 0, ages, -np.inf)
            expected = association.expected_failures(among.last_seen, among.failed, among.count, stratum, ages)
            owners, covariates = zip(*tested, strict=True)
            observed = among.count * among.failed
            p = association.p_values(covariates, observed, expected, stratum)
            strengths = [association.strength(each, observed - expected, expected) for each in covariates]
            found += compress(zip(strengths, owners, strict=True), p <= association.LEVEL * len(family) / len(columns))
    found.sort(key=lambda each: -each[0])
    return list(dict.fromkeys(column for _, column in found))


def _records_outcome(column: Column, lives: Lives) -> bool:
    """Whether the column tells what befell a unit, and so is no cause of its life.

    It follows the status, is off for every survivor, or tallies events of which most units had none.
    """
    if column.kind == "stress" or column.words & GROUP:
        return _follows_status(column, lives)
    is_tally = _is_whole(column) and not _could_count(column) and bool(column.spellings - {"0", "1"})
    of_survivors = np.unique(column.codes[lives.position[lives.survived]])
    spellings = {fold(spelt(column.values[code])) for code in of_survivors[: len(_OFF) + 1]}
    is_off = bool(spellings) and spellings <= _OFF
    return is_off or is_tally or _follows_status(column, lives)


def _follows_status(column: Column, lives: Lives) -> bool:
    """Whether the column alone tells failures from survivors: by its labels, or by where it has a number."""
    cells = column.only(lives.position)
    marks = cells.present if cells.numeric and not cells.coded else cells.levels
    mixed = np.intersect1d(marks[lives.failed], marks[lives.survived])
    return not (lives.failed.all() or len(mixed) or column.words & GROUP)


def _covariates(column: Column, units: Lives) -> list[Array | Index]:
    """The column as labels, if it could hold groups, and as the ranks of its numbers."""
    cells, covariates = column.only(units.position), list[Array | Index]()
    groups = int(cells.levels.max()) + 1
    is_grouping = 1 < groups <= min(MAX_GROUPS, len(cells.codes) / UNITS_PER_GROUP)
    if is_grouping:
        covariates.append(cells.levels)
    # Numbers that rise with every time only restate it, as a rank or a logarithm does.
    if cells.numeric and groups > 1 and (is_grouping or not _rises(cells.roughly, units.last_seen)):
        covariates.append(np.asarray(pd.Series(cells.roughly).rank(pct=True).fillna(0.5), dtype=np.float64))
    return covariates


def _labels(column: Column, positions: Index) -> list[str]:
    _, first = np.unique(column.levels[positions], return_index=True)
    return [show(column.cell(position)) for position in positions[first].tolist()]


def _modes(column: Column, lives: Lives) -> list[str]:
    return _labels(column, lives.position[lives.failed])


def _some(labels: list[str]) -> str:
    return ", ".join(labels[:6]) + (", ..." if labels[6:] else "")


def _pooled(roles: Roles, column: Column, lives: Lives) -> str:
    evidence = f"log-rank test, p below {association.LEVEL}"
    if column.kind == "mode":
        return _pooled_modes(roles, column, lives, f"They come at different ages ({evidence})")
    if _records_outcome(column, lives):
        return (
            f"Column {column} seems to record how a unit failed, and the failures that it tells apart come at "
            f"different ages ({evidence}). They are pooled: the fit is of the time to any failure. Give "
            f"{flags(ignore=column)} if that is what you want."
        )
    remedies = []
    if column.numeric and "stress" not in roles:
        remedies.append(f"{flags(stress=column)} to model it as a stress, with a --relation")
    if len(column.values) <= MAX_GROUPS and not roles.has("by", "mode"):
        remedies.append(f"{flags(by=column)} to fit each level apart")
    remedies.append(f"{flags(ignore=column)} if it is no cause of the lives")
    subject = f"The levels of column {column}"
    if not column.numeric:
        subject = f"The groups of column {column} ({_some(_labels(column, lives.position))})"
    return (
        f"{subject} have plainly different lives ({evidence}), but are pooled, so the answer holds for none of them. "
        f"Give {', or '.join(remedies)}."
    )


def _pooled_modes(roles: Roles, column: Column, lives: Lives, remark: str) -> str:
    can_part = not roles.has("by", "mode") and not (lives.failed & ~lives.exact).any()
    remedy = f" Give {flags(mode=column)} to fit each apart." if can_part else ""
    return (
        f"Column {column} holds several failure modes ({_some(_modes(column, lives))}). {remark}, and they are pooled: "
        "the fit is of the time to any failure, with one distribution for all."
    ) + remedy
