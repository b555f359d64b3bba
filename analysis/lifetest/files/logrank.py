"""Whether groups of units plainly have different lives."""

import numpy as np
from scipy.special import chdtrc

from lifetest.numerics import Array, Index

MAX_TIMES = 500
"""More distinct times are gathered into this many classes, so that the work is linear in the rows."""
MAX_STRATA = 20
PLAIN_RATIO = 1.25
"""Hazards that are closer than this do not matter, though a large sample can tell them apart."""


class LogRank:
    """The log-rank test (Mantel 1966), for any grouping of one set of units. Each stress is a stratum."""

    def __init__(self, time: Array, failures: Array, count: Array, stress: Array | None) -> None:
        self.failures, self.count = failures, count
        stratum = np.zeros(len(time), dtype=int) if stress is None else _classes(stress, MAX_STRATA)
        step = _classes(time, MAX_TIMES)
        self.shape = int(stratum.max()) + 1, int(step.max()) + 1
        self.cell = stratum * self.shape[1] + step

    def p_value(self, group: Index) -> float:
        """The chance of so large a difference if there is none; 1 if the difference is too small to matter."""
        groups, cells = int(group.max()) + 1, self.shape[0] * self.shape[1]

        def table(weights: Array) -> Array:
            totals = np.bincount(group * cells + self.cell, weights, groups * cells)
            return totals.reshape(groups, *self.shape).astype(float)

        failed = table(self.failures).reshape(groups, cells)
        at_risk = np.cumsum(table(self.count)[..., ::-1], axis=-1)[..., ::-1].reshape(groups, cells)
        all_failed, all_at_risk = failed.sum(axis=0), at_risk.sum(axis=0)
        share = at_risk / np.maximum(all_at_risk, 1)
        observed, expected = failed.sum(axis=1), share @ all_failed
        weight = all_failed * (all_at_risk - all_failed) / np.maximum(all_at_risk - 1, 1)  # hypergeometric
        covariance = np.diag(share @ weight) - (share * weight) @ share.T

        variances, directions = np.linalg.eigh(covariance)
        informative = variances > 1e-9 * max(variances.max(), 1)
        ratios = observed[expected > 0] / expected[expected > 0]
        if not informative.any() or ratios.max() < PLAIN_RATIO * ratios.min():
            return 1.0
        statistic = np.sum(((observed - expected) @ directions[:, informative]) ** 2 / variances[informative])
        return float(chdtrc(informative.sum(), statistic))


def _classes(values: Array, most: int) -> Index:
    """Each value's rank among the distinct values, scaled down if there are more than `most`."""
    distinct, rank = np.unique(values, return_inverse=True)
    return rank * min(most, len(distinct)) // len(distinct)
