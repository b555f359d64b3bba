"""The fraction failed by each time without a model: the points of a probability plot."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from lifetest.model.data import LifeData
from lifetest.numerics import Array, Index, Mask, floats
from lifetest.thresholds import THIN_RISK_SET, TURNBULL_GROWTH

LogSurvival: TypeAlias = Callable[[Array], Array]
"""The log of the chance of surviving to each time."""


def plotting_positions(data: LifeData, logsf: LogSurvival | None = None) -> tuple[Array, Array]:
    """Times and fractions failed: the middle of each Kaplan-Meier step, or with inspections Turnbull's estimate.

    Late entry may leave ages at which too few units were under observation. A model's log chance of survival,
    `logsf`, fills those in; without it the fractions are conditional on surviving them.
    """
    data = replace(data, stress=None).merged()
    if data.entry is not None:
        return _with_entry(data, data.entry, logsf or np.zeros_like)
    exact, survived = data.lower == data.upper, np.isinf(data.upper)
    if not (exact | survived).all():
        return _turnbull(data)
    at_risk = data.count[::-1].cumsum()[::-1]  # at equal times, failures are sorted first
    after = np.cumprod(1 - data.count[exact] / at_risk[exact])
    return data.lower[exact], 1 - (np.concatenate([[1], after[:-1]]) + after) / 2


def _turnbull(data: LifeData) -> tuple[Array, Array]:
    """Self-consistent masses, one just below each time at which a failure was found, and one beyond them all.

    Each row covers the masses from `first` to before `last`. A round shares its units among them in proportion to
    their size (the EM algorithm), and the estimate is the maximum when no mass would grow.
    """
    times = np.unique(np.append(data.upper, np.inf))
    last = np.searchsorted(times, data.upper) + 1
    first = np.minimum(np.searchsorted(times, data.lower, side="right"), last - 1)
    mass = np.full(len(times), 1 / len(times))
    for _ in _rounds(data):
        growth = _pull(mass, first, last, data.count) / data.units
        mass *= growth
        if growth.max() < 1 + TURNBULL_GROWTH:
            break
    return _points(data, times, mass, mass > 1e-3 / data.units)


def _with_entry(data: LifeData, entry: Array, logsf: LogSurvival) -> tuple[Array, Array]:
    """The same in terms of hazards: at each time, the failures expected there over the units then at risk.

    Where all at risk fail before others enter, half a unit is spared, so that the later ones can be shown.
    """
    entry, failed = np.where(entry > 0, entry, -np.inf), np.isfinite(data.upper)
    times = np.unique(np.concatenate([entry, data.lower, data.upper]))
    times = times[np.isfinite(times)]
    last = np.searchsorted(times, data.upper[failed]) + 1
    first = np.minimum(np.searchsorted(times, data.lower[failed], side="right"), last - 1)
    joins = np.searchsorted(times, entry, side="right") - (entry == data.upper)
    leaves = np.searchsorted(times, data.lower[~failed], side="right")
    entered = np.bincount(joins, data.count, len(times) + 1).cumsum()[:-1]
    uncensored = entered - np.bincount(leaves, data.count[~failed], len(times) + 1).cumsum()[:-1]
    to_come = entered < entered[-1]
    hazard = np.isin(times, data.upper) / len(times)
    for _ in _rounds(data, 2000):
        mass = _masses(hazard)
        failures = mass * _pull(mass, first, last, data.count[failed])
        at_risk = uncensored - (failures.cumsum() - failures)
        before, hazard = hazard, np.clip(np.minimum(failures, at_risk - to_come / 2) / np.maximum(at_risk, 1e-9), 0, 1)
        if np.abs(hazard - before).max() < TURNBULL_GROWTH:
            break
    thin = to_come & (at_risk < THIN_RISK_SET - 1e-6)
    mass = _masses(np.where(thin, -np.expm1(np.diff(logsf(times), prepend=0)), hazard))
    return _points(data, times, mass, (failures > 1e-3) & ~thin)


def _rounds(data: LifeData, most: int = 20_000) -> range:
    """Fewer for many rows, as it is only for a plot."""
    return range(int(np.clip(1e8 // len(data.count), 200, most)))


def _masses(hazard: Array) -> Array:
    return floats(hazard * np.concatenate([[1], np.cumprod(1 - hazard[:-1])]))


def _pull(mass: Array, first: Index, last: Index, count: Array) -> Array:
    """The units that each mass gets for its size, when every row shares its own among the masses that it covers."""
    beyond = np.append(mass[::-1].cumsum()[::-1], 0)
    pull = count / np.maximum(beyond[first] - beyond[last], 1e-300)
    steps = np.bincount(first, pull, len(beyond)) - np.bincount(last, pull, len(beyond))
    return floats(np.maximum(steps.cumsum()[:-1], 0))


def _points(data: LifeData, times: Array, mass: Array, shown: Mask) -> tuple[Array, Array]:
    timed = np.isin(times, data.lower[data.lower == data.upper])
    fraction = mass.cumsum() - timed * mass / 2
    shown = shown & (fraction < 1 - 1e-6) & np.isfinite(times)
    return times[shown], fraction[shown]
