"""The fraction failed by each time without a model: the points of a probability plot."""

from dataclasses import replace

import numpy as np

from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.numerics import Array, Index, floats
from lifetest.thresholds import THIN_RISK_SET, TURNBULL_STEP


def plotting_positions(
    data: LifeData, distribution: Distribution, life: Parameters | None = None
) -> tuple[Array, Array]:
    """Times and fractions failed, by Turnbull's (1976) estimate. For exact times that is Kaplan and Meier's.

    A failure with an exact time is plotted at the middle of its step. Late entry may leave ages at which too few
    units were under observation. A fitted `life`, which may be several modes in series, fills those in; without one
    the fractions are conditional on surviving them.
    """
    data = replace(data, stress=None).merged()
    entry = np.full(len(data.count), -np.inf) if data.entry is None else np.where(data.entry > 0, data.entry, -np.inf)
    times = np.unique(np.concatenate([entry, data.lower, data.upper]))
    times, failed = times[np.isfinite(times)], data.failed
    # A failure lies at one of the times from `first` to before `last`.
    last = np.searchsorted(times, data.upper[failed]) + 1
    first = np.minimum(np.searchsorted(times, data.lower[failed], side="right"), last - 1)
    joins = np.searchsorted(times, entry, side="right") - (entry == data.upper)
    leaves = np.searchsorted(times, data.lower[~failed], side="right")
    entered = np.bincount(joins, data.count, len(times) + 1).cumsum()[:-1]
    uncensored = entered - np.bincount(leaves, data.count[~failed], len(times) + 1).cumsum()[:-1]
    to_come = entered < entered[-1]

    # The EM algorithm: share each row's failures among its times, and divide by the units then at risk.
    hazard = np.isin(times, data.upper) / len(times)
    for _ in range(int(np.clip(1e8 // len(data.count), 200, 20_000))):  # a few seconds at most, as it is for a plot
        failures = _shared(_masses(hazard), first, last, data.count[failed])
        at_risk = uncensored - (failures.cumsum() - failures)
        # Where all at risk fail before others enter, half a unit is spared, so that the later ones can be shown.
        before, hazard = hazard, np.clip(np.minimum(failures, at_risk - to_come / 2) / np.maximum(at_risk, 1e-9), 0, 1)
        if np.abs(hazard - before).max() < TURNBULL_STEP:
            break

    thin = to_come & (at_risk < THIN_RISK_SET - 1e-6)
    fitted = np.zeros_like(times)
    if life and thin.any() and np.isfinite(life.mu).all():
        fitted = distribution.family.logsf(distribution.z(times[:, None], life)).sum(axis=1)
    mass = _masses(np.where(thin, -np.expm1(np.diff(fitted, prepend=0)), hazard))
    fraction = mass.cumsum() - np.isin(times, data.lower[data.exact]) * mass / 2
    shown = (failures > 1e-3) & ~thin & (fraction < 1 - 1e-6)  # neither a dying mass nor 100% has a place on the paper
    return times[shown], fraction[shown]


def _masses(hazard: Array) -> Array:
    return floats(hazard * np.concatenate([[1], np.cumprod(1 - hazard[:-1])]))


def _shared(mass: Array, first: Index, last: Index, count: Array) -> Array:
    """The units at each time, when every row shares its own among its times in proportion to their masses."""
    beyond = np.append(mass[::-1].cumsum()[::-1], 0)
    each = count / np.maximum(beyond[first] - beyond[last], 1e-300)
    steps = np.bincount(first, each, len(beyond)) - np.bincount(last, each, len(beyond))
    return floats(mass * np.maximum(steps.cumsum()[:-1], 0))
