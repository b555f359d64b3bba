"""Complete a list of failures from the rule that stopped the test (Draper and Guttman 1987)."""

from dataclasses import replace

import numpy as np

from lifetest.answers.request import Stopping, need, refuse_replacement
from lifetest.errors import InputError
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution
from lifetest.text import counted


def completed(data: LifeData, stopping: Stopping, distribution: Distribution) -> LifeData:
    if data.labels and (stopping.replacement or (stopping.units and data.labels.kind == "group")):
        raise InputError(
            "--units and --replacement do not say which units were in each group or open to each mode. "
            "Leave them out, and give the survivors rows of their own."
        )
    if not stopping.units and not stopping.replacement and data.survived.any():
        return _as_stopped(data, stopping)
    need("Completing a test from its stopping rule", units=stopping.units)
    units, stop_time, stop_failures = stopping.units or 0, stopping.stop_time, stopping.stop_failures
    if data.survived.any() or data.stress is not None or data.entry is not None:
        raise InputError(
            "--units completes a plain list of failures, but these data already have survivors, stresses or entry "
            "ages. Leave out --units and the stopping rule."
        )
    data.require(data.upper <= (stop_time or np.inf), data.upper, "the failure at {} is after --stop-time. Correct one")
    data = replace(data, warnings=tuple(each for each in data.warnings if "--stop-time" not in each))  # heeded
    if stop_time and not stopping.replacement:
        data = _without_survivors(data, units, stop_time)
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
        return _pooled(data, units, end, at_a_failure)
    return replace(
        data,
        lower=np.append(data.lower, end),
        upper=np.append(data.upper, np.inf),
        count=np.append(data.count, units - data.units),
        labels=data.labels and data.labels._replace(codes=np.append(data.labels.codes, -1)),
        row=None if data.row is None else np.append(data.row, 0),
        reading=(*data.reading, f"The other {units - failures} of {units} units were taken to survive until {end:g}."),
    )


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


def _without_survivors(data: LifeData, units: int, stop_time: float) -> LifeData:
    """A list with no status may hold the survivors too, at the stop time. Nothing fails at just that instant."""
    at_the_end = (data.lower == stop_time) & (data.count > 0)
    listed = int(data.count @ at_the_end)
    if not listed or data.has_status:
        return data
    if listed == 1 and data.units < units:
        note = f"The one time of {stop_time:g}, the stop time, was read as a failure. If that unit survived, remove it."
        return replace(data, warnings=(*data.warnings, note))
    data = replace(
        data,
        upper=np.where(at_the_end, np.inf, data.upper),
        reading=(*data.reading, f"The {counted(listed, 'unit')} listed at the stop time survived."),
    )
    return data.with_modes(np.array(data.labels.names, dtype=object)[data.labels.codes]) if data.labels else data


def _pooled(data: LifeData, stands: int, end: float, at_a_failure: bool) -> LifeData:
    """Exponential life depends on the failures and the total time alone, however that is shared out.

    Where the clock ended the test, a survivor that outlasts the failures takes two shares, and so records that.
    """
    if (data.lower != data.upper).any():
        raise InputError("--replacement needs the time of each failure, and these data have intervals. Leave it out.")
    data.require(data.upper > 0, data.upper, "the time {} is not positive. Correct it")
    total, survivors = stands * end, int(not at_a_failure)
    share = total / (data.failures + 2 * survivors)
    pooled = LifeData.from_times([share, 2 * share], failed=[True, False], count=[data.failures, survivors])
    note = f"{counted(stands, 'stand')} ran with replacement until {end:g}: a total time of {total:g}."
    return replace(
        pooled,
        time_name=data.time_name,
        time_unit=data.time_unit,
        reading=(*data.reading, note),
        warnings=data.warnings,
    )
