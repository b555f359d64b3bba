"""Which columns are associated with life: one permutation test, for numbers and for labels.

The statistic is the log-rank test's (Mantel 1966), with the expected failures for its variance. It is referred to
shuffles of the units. Each shuffle serves every column, so the level holds for the file as a whole: this is the method
of the minimum p-value.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import chdtrc

from lifetest.numerics import Array, Index, Mask

LEVEL = 0.01
"""The share of files that get a warning though none of their columns is related to life."""
SHUFFLES = 1000
"""Ten of them lie beyond the level."""
MAX_UNITS = 500
"""The failures tested, and the survivors. It bounds the work, and an effect that so many cannot show is slight."""


def sample(failed: Mask, count: Array) -> tuple[Index, Array]:
    """The row of each unit in a seeded sample, and how many units it stands for."""
    rng, rows, weights = np.random.default_rng(0), [], []
    for kind in (failed, ~failed):
        total = int(count[kind].sum())
        units = np.sort(rng.choice(total, min(total, MAX_UNITS), replace=False))
        rows.append(np.cumsum(count * kind).searchsorted(units, side="right"))
        weights.append(np.full(len(units), total / max(len(units), 1)))
    return np.concatenate(rows), np.concatenate(weights)


def expected_failures(time: Array, failed: Mask, weight: Array, stratum: Index, entry: Array) -> Array:
    """Each unit's weight times the Nelson–Aalen hazard of its stratum, summed over the ages at which it was watched."""
    at_risk = (stratum[:, None] == stratum) & (entry[:, None] < time) & (time[:, None] >= time)
    np.fill_diagonal(at_risk, True)
    expected: Array = weight * (at_risk @ (weight * failed / (weight @ at_risk)))
    return expected


def p_values(covariates: Sequence[Array | Index], observed: Array, expected: Array, stratum: Index) -> Array:
    """For each covariate, the share of shuffles within the strata in which any of them looks as strongly associated.

    A covariate of integers holds labels, counted from 0. One of floats is tested for a trend.
    """
    rng, order = np.random.default_rng(0), np.argsort(stratum, kind="stable")
    keys = stratum[order] + rng.random((SHUFFLES, len(order)))
    shuffles = order[np.argsort(keys)]
    shuffles[0] = order  # the data themselves
    excess, expected = (observed - expected)[shuffles], expected[shuffles]
    evidence = []
    for covariate in covariates:
        statistic, freedom = log_rank(covariate[order], excess, expected)
        statistic = statistic.round(8)  # so that equal sums in another order are ties
        as_large = SHUFFLES - np.sort(statistic).searchsorted(statistic)
        evidence.append(as_large + chdtrc(freedom, statistic))  # the chi-square only breaks ties between covariates
    strongest = np.min(evidence, axis=0)
    return np.array([np.mean(strongest <= each[0]) for each in evidence])


def strength(covariate: Array | Index, excess: Array, expected: Array) -> float:
    """The chi-square as a normal score (Wilson and Hilferty), which ranks covariates beyond the shuffles' reach."""
    statistic, freedom = log_rank(covariate, excess, expected)
    variance = 2 / (9 * freedom)
    return float(((statistic / freedom) ** (1 / 3) - 1 + variance) / variance**0.5)


def log_rank(covariate: Array | Index, excess: Array, expected: Array) -> tuple[Array, int]:
    """The chi-square for each row of failures in `excess` of those `expected`, and its degrees of freedom."""
    if covariate.dtype.kind == "i":
        groups = np.eye(int(covariate.max()) + 1)[covariate.astype(int)]
        return ((excess @ groups) ** 2 / np.maximum(expected @ groups, 1e-9)).sum(axis=-1), groups.shape[1] - 1
    variance = expected @ covariate**2 - (expected @ covariate) ** 2 / expected.sum(axis=-1)
    return (excess @ covariate) ** 2 / np.maximum(variance, 1e-9), 1
