"""Complete a list of failures, or a test's totals, from the rule that stopped it (Draper and Guttman 1987)."""

import re
from dataclasses import replace

import numpy as np

from lifetest.answers.request import Stopping, need, refuse, refuse_replacement
from lifetest.errors import InputError
from lifetest.model.data import ALL_FAILED, LifeData
from lifetest.model.distributions import Distribution
from lifetest.text import counted


def completed(data: LifeData, stopping: Stopping, distribution: Distribution) -> LifeData:
    if not stopping.units and not stopping.replacement and data.survived.any():
        return _as_stopped(data, stopping)
    stop_time, stop_failures = stopping.stop_time, stopping.stop_failures
    lists_run_outs = not (data.has_status or stopping.replacement) and (data.lower == stop_time).any()
    if not lists_run_outs:
        _refuse_unplaced_survivors(data, stopping)
        need("Completing a test from its stopping rule", units=stopping.units)
    units = stopping.units or data.units
    if data.survived.any():
        raise InputError("--units completes a list of failures, but these data already have survivors. Leave it out.")
    if units > data.units:
        _refuse_unplaced_survivors(data, stopping)
    data.require(data.upper <= (stop_time or np.inf), data.upper, "the failure at {} is after --stop-time. Correct one")
    data = replace(data, warnings=tuple(each for each in data.warnings if "--stop-time" not in each))  # heeded
    if stop_time and not stopping.replacement:
        data = _with_run_outs(data, units, stop_time)
    if not stopping.units:
        data = replace(data, reading=(*data.reading, "The file was taken to list every unit."))
    failures, most = data.failures, np.inf if stopping.replacement else units
    if failures > (stop_failures or np.inf) or data.units > most:
        raise InputError(
            f"The data have {data.units} failures, more than --units or --stop-failures allows. Correct it."
        )
    at_a_failure = failures in (stop_failures, most)
    end = float(data.upper[data.count > 0].max()) if at_a_failure else stop_time
    if end is None:
        raise InputError(
            f"With {counted(failures, 'failure')} it is not known when the test ended. "
            "Give --stop-time or --stop-failures."
        )
    if stopping.replacement:
        refuse_replacement(distribution)
        return _replaced(data, units, end, at_a_failure)
    if _is_divided(data):
        return data
    return replace(
        data,
        lower=np.append(data.lower, end),
        upper=np.append(data.upper, np.inf),
        count=np.append(data.count, units - data.units),
        labels=data.labels and data.labels._replace(codes=np.append(data.labels.codes, -1)),
        row=None if data.row is None else np.append(data.row, 0),
        reading=(*data.reading, f"The other {units - failures} of {units} units were taken to survive until {end:g}."),
        warnings=_with_rows_first(data.warnings) if units > data.units else data.warnings,
    )


def from_totals(
    has_data: bool, total_time: float | None, failures: int | None, stopping: Stopping, distribution: Distribution
) -> LifeData:
    """Exponential data with these totals. The clock stopped the test, unless the failures are those to stop at."""
    if has_data:
        raise InputError("--total-time and --total-failures stand in place of the data. Leave out the file, or them.")
    if total_time is None or failures is None:
        raise InputError("Totals need both --total-time and --total-failures. Give the other too.")
    if distribution.name != "exponential":
        raise InputError(
            f"{distribution.title.capitalize()} life needs each unit's own time, and totals serve only for exponential "
            "life. Leave out --distribution, or give the times in a file."
        )
    others = {"units": stopping.units, "stop_time": stopping.stop_time, "replacement": stopping.replacement}
    refuse("to totals, since --total-time is already the sum over all units", **others)
    if failures > (stopping.stop_failures or np.inf):
        raise InputError(f"--total-failures is {failures}, more than --stop-failures allows. Correct one.")
    at_a_failure = failures == stopping.stop_failures
    ending = "at its last failure" if at_a_failure else "by the clock (if by a failure, give --stop-failures)"
    note = f"The total time on test is {total_time:,.15g}. The test stopped {ending}."
    return replace(_pooled(total_time, failures, at_a_failure), reading=(note,))


def _is_divided(data: LifeData) -> bool:
    """Whether a unit has more to it than its time: a stress, a group or an age at entry."""
    has_groups = data.labels is not None and data.labels.kind == "group"
    return has_groups or data.stress is not None or data.entry is not None


def _refuse_unplaced_survivors(data: LifeData, stopping: Stopping) -> None:
    if stopping.replacement and (data.labels or _is_divided(data)):
        raise InputError("--replacement takes a plain list of failures, with no stress, group, mode or entry age.")
    if _is_divided(data) and stopping.units != data.units:
        raise InputError(
            "A stopping rule does not say at which stress, in which group or from what age the other units ran. "
            "Leave out --units and the rule, and give the survivors rows of their own."
        )


def _with_rows_first(warnings: tuple[str, ...]) -> tuple[str, ...]:
    """Units that a rule adds have no cell in any column, so advice to use one takes a further step."""
    step = " To use a column, give every unit a row of its own, and leave out the stopping rule."
    return tuple(each + step if re.search("--(by|stress|entry) ", each) else each for each in warnings)


def ends_on_a_tie(data: LifeData) -> bool:
    """Whether two or more failures share a time at which survivors left, at one stress and in one group."""
    left = data.survived & (data.count > 0)
    tied = data.exact & np.isin(data.lower, np.unique(data.lower[left]))
    if data.count @ tied < 2:
        return False
    groups = data.labels.codes if data.labels and data.labels.kind == "group" else None
    keys = np.array([each[left | tied] for each in (data.lower, data.stress, groups) if each is not None])
    place = np.unique(keys, axis=1, return_inverse=True)[1].ravel()
    failures, survivors = (np.bincount(place, (data.count * rows)[left | tied]) for rows in (tied, left))
    return bool(((failures > 1) & (survivors > 0)).any())


def _as_stopped(data: LifeData, stopping: Stopping) -> LifeData:
    """Data that have their survivors need nothing added. The rule then only says how the test stopped."""
    last = data.last_seen
    data.require(last <= (stopping.stop_time or np.inf), last, "the time {} is after --stop-time. Correct one")
    wanted = stopping.stop_failures or np.inf
    if data.failures > wanted or (data.failures < wanted and not stopping.stop_time):
        raise InputError(f"The data have {counted(data.failures, 'failure')}, unlike --stop-failures. Correct it.")
    return data


def _with_run_outs(data: LifeData, units: int, stop_time: float) -> LifeData:
    """A list with no status may hold the survivors too, at the stop time. Nothing fails at just that instant."""
    at_the_end = (data.lower == stop_time) & (data.count > 0)
    listed = int(data.count @ at_the_end)
    if not listed or data.has_status:
        return data
    if listed == 1 and data.units < units:
        note = f"The one time of {stop_time:g}, the stop time, was read as a failure. If that unit survived, remove it."
        return replace(data, warnings=(*data.warnings, note))
    reading = [each for each in data.reading if each != ALL_FAILED]
    data = replace(
        data,
        upper=np.where(at_the_end, np.inf, data.upper),
        reading=(*reading, f"The {counted(listed, 'unit')} listed at the stop time survived."),
    )
    if data.labels and data.labels.kind == "mode":  # a survivor has none
        return data.with_modes(np.array(data.labels.names, dtype=object)[data.labels.codes])
    return data


def _replaced(data: LifeData, stands: int, end: float, at_a_failure: bool) -> LifeData:
    if (data.lower != data.upper).any():
        raise InputError("--replacement needs the time of each failure, and these data have intervals. Leave it out.")
    data.require(data.upper > 0, data.upper, "the time {} is not positive. Correct it")
    note = f"{counted(stands, 'stand')} ran with replacement until {end:g}: a total time of {stands * end:g}."
    return replace(
        _pooled(stands * end, data.failures, at_a_failure),
        time_name=data.time_name,
        time_unit=data.time_unit,
        reading=(*data.reading, note),
        warnings=_with_rows_first(data.warnings),
    )


def _pooled(total: float, failures: int, at_a_failure: bool) -> LifeData:
    """Exponential life depends on the failures and the total time alone, however that is shared out.

    Where the clock ended the test, a survivor that outlasts the failures takes two shares, and so records that.
    """
    survivors = int(not at_a_failure)
    share = total / (failures + 2 * survivors)
    pooled = LifeData.from_times([share, 2 * share], failed=[True, False], count=[failures, survivors])
    return replace(pooled, has_lives=False)
