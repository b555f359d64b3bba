"""The fraction failed by each time without a model: the points of a probability plot."""

from dataclasses import replace

import numpy as np

from lifetest.model.data import LifeData
from lifetest.numerics import Array
from lifetest.thresholds import TURNBULL_GROWTH


def plotting_positions(data: LifeData) -> tuple[Array, Array]:
    """Times and fractions failed: the middle of each Kaplan-Meier step, or with inspections Turnbull's estimate."""
    data = replace(data, stress=None).merged()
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
    rounds = int(np.clip(1e8 // len(first), 200, 20_000))  # fewer for many rows, as it is only for a plot
    for _ in range(rounds):
        failed = np.concatenate([[0], mass.cumsum()])
        pull = data.count / np.maximum(failed[last] - failed[first], 1e-300) / data.units
        growth = (np.bincount(first, pull, len(failed)) - np.bincount(last, pull, len(failed))).cumsum()[:-1]
        mass *= np.maximum(growth, 0)
        if growth.max() < 1 + TURNBULL_GROWTH:
            break
    timed = np.isin(times, data.lower[data.lower == data.upper])
    fraction = mass.cumsum() - timed * mass / 2
    shown = (mass > 1e-3 / data.units) & (fraction < 1 - 1e-6) & np.isfinite(times)
    return times[shown], fraction[shown]
