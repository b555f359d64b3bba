"""Each layout's numbers as one tidy table: so many units whose lives lie between two times."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from lifetest.files.dates import iso, read_dates, read_until
from lifetest.files.names import CUMULATIVE, REMOVED
from lifetest.files.roles import Roles
from lifetest.files.status import Status, read_status
from lifetest.files.table import flags
from lifetest.model.data import ALL_FAILED, Spans
from lifetest.numerics import Array, Index, Mask


@dataclass(frozen=True, eq=False)
class Lives(Spans):
    """The lives that a table holds."""

    position: Index
    """The row of the table that each came from, counted from 0."""

    def only(self, kept: Mask | Index) -> Self:
        return type(self)(self.lower[kept], self.upper[kept], self.count[kept], self.position[kept])

    def with_survivors(self, time: Array, count: Array) -> Self:
        """These lives and survivors, both given for every row of the table."""
        return type(self)(
            lower=np.append(self.lower, time),
            upper=np.append(self.upper, np.full(len(time), np.inf)),
            count=np.append(self.count, count),
            position=np.tile(self.position, 2),
        )


def _by_row(roles: Roles, lower: Array, upper: Array) -> Lives:
    return Lives(lower, upper, roles.numbers["count"], np.arange(len(lower)))


def require_whole(roles: Roles, *counts: str) -> None:
    """Check the numbers of those of these roles that have a column."""
    for role in counts:
        if role in roles:
            numbers = roles.numbers[role]
            whole = (numbers >= 0) & (numbers == np.floor(numbers)) & (numbers <= 2**53)
            roles[role].require(whole, "is not a whole number of units. Correct it")


def from_times(roles: Roles, status: Index | None) -> Lives:
    time = roles.numbers["time"]
    if status is None:
        roles.note(ALL_FAILED)
        return _by_row(roles, time, time)
    roles["status"].require(status != Status.INTERVAL, "needs two times. Name them with --lower and --upper")
    lower, upper = np.where(status == Status.LEFT, -np.inf, time), np.where(status == Status.RIGHT, np.inf, time)
    return _by_row(roles, lower, upper)


def from_ends(roles: Roles, status: Index | None) -> Lives:
    start, end = np.fmax(roles.numbers["lower"], -np.inf), np.fmin(roles.numbers["upper"], np.inf)  # NaN is an open end
    roles["lower"].require(
        np.isfinite(start) | np.isfinite(end), "leaves the row with no time. Give one, or remove the row"
    )
    roles["lower"].require(start <= end, f"is after the end, {roles['upper']}. Swap them")
    if status is None:
        return _by_row(roles, start, end)
    failed, right, left = status == Status.FAILED, status == Status.RIGHT, status == Status.LEFT
    inspections = "inspected" in roles["lower"].words
    if inspections:  # "Last Inspected" beside "State End Time": a survivor ran to the end of its state
        start = np.where(right & np.isfinite(end), end, start)
    if (status == Status.INTERVAL).any():  # as in R, an exact failure then needs no second time
        end = np.where(failed & np.isinf(end), start, end)
    has_start, has_end = np.isfinite(start), np.isfinite(end)
    spans = has_start & has_end & (start < end)
    ages = flags(entry=roles["lower"], time=roles["upper"])
    entry = f"If they are ages at entry and exit, the file has delayed entry: give {ages} instead"
    sound = np.select([failed, right, left], [has_end, has_start & ~spans, ~spans | (start == 0)], True)
    roles["status"].require(
        sound, f"disagrees with the start and end. A survivor has a start only, and a failure needs an end. {entry}"
    )
    if (failed & spans).any() and not inspections and "entry" not in roles:
        roles.warn(f"Each failure is read as lying between its start and its end. {entry}.")
    lower, upper = np.where(left, -np.inf, start), np.where(right, np.inf, np.where(left & ~has_end, start, end))
    return _by_row(roles, lower, upper)


def from_two_columns(roles: Roles) -> Lives:
    """A column of failure times, and one of survivors' times."""
    failures, survivors = roles.numbers["failures"], roles.numbers["survivors"]
    both = ~np.isnan(failures) & ~np.isnan(survivors)
    if "count" in roles:
        roles["count"].require(~both, "could count the row's failure or its survivor. Give each a row of its own")
    if both.any():  # then each column is a list, and a gap in it is a unit that lost its time
        for role, times in (("failures", failures), ("survivors", survivors)):
            listed = np.arange(len(times)) <= np.flatnonzero(~np.isnan(times))[-1]
            roles[role].require(np.isfinite(times) | ~listed, "is not a time. Give a number, or close the gap")
    lives = _by_row(roles, failures, failures).with_survivors(survivors, roles.numbers["count"])
    return lives.only(~np.isnan(lives.lower))


def from_dates(roles: Roles) -> Lives:
    """Days from the start to the end. A unit with no end survives to its own last date, or else to the data's.

    Dates of entry are added to `roles.numbers` as ages. A unit that started later was observed from new.
    """
    options, notes = roles.options, roles.notes
    dated = [role for role in ("start", "end", "survivors", "entry") if role in roles and role not in roles.numbers]
    days, order = read_dates({role: roles[role] for role in dated}, notes)
    start, end = days["start"], days["end"]
    if "entry" in days:
        roles.numbers["entry"] = np.maximum(days.pop("entry") - start, 0)
    roles["start"].require(~np.isnan(start), "is not a date. Give one, or remove the row")
    failed = ended = ~np.isnan(end)
    if "status" in roles:
        stated = ended | roles["status"].present
        status = np.full(len(end), Status.RIGHT)
        status[stated] = read_status(roles["status"].only(stated), notes)
        failed = status != Status.RIGHT
    last = np.where(ended, end, days.get("survivors", end))
    if np.isnan(last).any() and options.until is None:
        latest = f"; the latest date in the file is {iso(np.nanmax([start, last]))}"
        roles.ask(
            f"Units with no date under {roles['end']} are survivors. Give --until DATE with the date on which the "
            f"data end, as year-month-day{'' if any('--dates' in each for each in notes.questions) else latest}."
        )
    notes.refuse_if_in_doubt()

    if "status" in roles:
        roles["status"].require(status <= Status.RIGHT, "cannot go with dates. Use failed or censored")
        roles["status"].require(ended | ~failed, f"has no date under {roles['end']}. Give one")
    roles["end"].require(~(last < start), f"is before the start, {roles['start']}. Correct it")
    if options.until is not None:
        until = read_until(options.until, order)
        for role, day in days.items():
            roles[role].require(~(day >= until + 1), f"is after the data end, on {iso(until)}. Correct either")
        last = np.where(np.isnan(last), np.maximum(until, start), last)
        roles.note(f"Units with no end survived until {iso(until)}.")
    roles.note("Lives are in days.")
    return _by_row(roles, last - start, np.where(failed, last - start, np.inf))


def from_tallies(roles: Roles) -> Lives:
    """Numbers failed at each time or in each interval, with the survivors that the other numbers imply."""
    numbers = roles.numbers
    failed = numbers["failures"]
    survived = numbers.setdefault("survivors", np.zeros_like(failed))
    failed[np.isnan(failed)] = survived[np.isnan(survived)] = 0
    require_whole(roles, "failures", "survivors", "inspected")
    if roles.layout != "cumulative" and roles["failures"].words & CUMULATIVE:
        roles["failures"].refuse(0, "is a running total, going by its name. Give --layout cumulative to read it so")
    if "inspected" in roles:
        roles["failures"].require(failed <= numbers["inspected"], f"is more than {roles['inspected']}. Correct either")
    if "time" in roles:
        lives = _by_row(roles, numbers["time"], numbers["time"])
    else:
        lives = from_ends(roles, None)
        roles["failures"].require(lives.failed | (failed == 0), "failed in an interval with no end. Give one")
    time = lives.last_seen

    if roles.layout == "inspected-once":
        survived = numbers["inspected"] - failed if "inspected" in roles else survived
    else:
        for rows in _in_each_stratum(strata(roles), time):  # each reads and replaces only its own rows
            failed[rows], survived[rows] = _follow(roles, rows)
        if survived.any():
            roles.note("Survivors left the test at the last time of their row.")
    return replace(lives, count=failed).with_survivors(time, survived)


def _follow(roles: Roles, rows: Index) -> tuple[Array, Array]:
    """One set of units through its readouts: how many failed before each, and how many then left unfailed."""
    failed = stated = roles.numbers["failures"][rows]
    if roles.layout == "cumulative":
        failed = np.diff(stated, prepend=0)
        problem = "is less than the total before it. Correct it, or give another --layout"
        roles["failures"].only(rows).require(failed >= 0, problem)
    role = "inspected" if "inspected" in roles else "survivors"
    running = roles.numbers[role][rows]
    if role == "inspected":
        running = running - (np.cumsum(failed) if np.ptp(running) == 0 else stated)  # constant: the sample size
    left = running - np.append((running + failed)[1:], 0)
    if role == "survivors":
        # Numbers that fall by at least the failures are those still running, unless the name says otherwise.
        still_running = role in roles and len(rows) > 1 and (left >= 0).all()
        if not still_running or (roles[role].words & REMOVED and left[:-1].any()):
            return failed, running
        roles.note(f"Column {roles[role]} counts the units still running.")
    problem = "leaves fewer units than the later rows have. Correct it, or give another --layout"
    roles[role].only(rows).require(left >= 0, problem)
    return failed, left


def strata(roles: Roles) -> Index:
    """A number for each row of the table, which is the same for one group at one stress."""
    stress = roles.numbers.get("stress", np.zeros_like(roles.numbers["count"]))
    level = np.unique(stress).searchsorted(stress)
    return roles["by"].labels[1] * (level.max() + 1) + level if "by" in roles else level


def _in_each_stratum(stratum: Index, time: Array) -> list[Index]:
    """The positions of each stratum's rows, in order of time."""
    order = np.lexsort((time, stratum))
    return np.split(order, np.flatnonzero(np.diff(stratum[order])) + 1)


def as_found(roles: Roles, lives: Lives) -> Lives:
    """Failures that were only found at their times: since the readout before, or at any time before."""
    lower, time = np.full_like(lives.lower, -np.inf), lives.last_seen
    if roles.layout in ("readouts", "cumulative"):
        for rows in _in_each_stratum(strata(roles)[lives.position], time):
            readouts = np.append(-np.inf, np.unique(time[rows]))
            lower[rows] = readouts[readouts.searchsorted(time[rows]) - 1]
        roles.note("Each failure lies between its time and the readout before.")
    else:
        roles.note("Each unit was inspected once: a failure lies at any time before.")
    return replace(lives, lower=np.where(lives.exact, lower, lives.lower))
