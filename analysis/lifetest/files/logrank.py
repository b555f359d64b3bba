"""Whether groups of units plainly have different lives."""

import numpy as np
from scipy.special import chdtrc

from lifetest.numerics import Array, Index, Mask

MAX_TIMES = 500
"""More distinct times are gathered into this many classes, so that the work is linear in the rows."""
MAX_STRATA = 20
PLAIN_RATIO = 1.25
"""Hazards that are closer than this do not matter, though a large sample can tell them apart."""
FEW_UNITS = 20
"""With fewer in a group on average, the chi-square p is far too small, so it is checked by shuffling the groups."""
SHUFFLES = 1000


class LogRank:
    """The log-rank test (Mantel 1966), for any grouping of one set of units.

    Units are compared within their `stratum`, and are at risk only after any age of `entry`.
    """

    def __init__(
        self, time: Array, failed: Mask, count: Array, stratum: Index | None, entry: Array | None = None
    ) -> None:
        self.failed, self.count = failed, count
        self.stratum = np.zeros(len(time), dtype=int) if stratum is None else _classes(stratum, MAX_STRATA)
        step = _classes(time if entry is None else np.append(time, entry), MAX_TIMES)
        self.shape = int(self.stratum.max()) + 1, int(step.max()) + 1
        cells = self.stratum * self.shape[1] + step.reshape(-1, len(time))
        self.cell = cells[0]
        self.entered = None if entry is None else (cells[1], (entry > 0) & (cells[1] < cells[0]))

    def plainly_differ(self, group: Index, level: float) -> bool:
        """Whether the groups differ at this level of significance, and by enough to matter."""
        statistic, freedom, ratios = self.compare(group, np.arange(len(group)), self.count)
        if not freedom or chdtrc(freedom, statistic) >= level or ratios.max() < PLAIN_RATIO * ratios.min():
            return False
        if self.count.sum() >= FEW_UNITS * (group.max() + 1):
            return True
        units = np.repeat(np.arange(len(group)), self.count.astype(int))
        units = units[np.argsort(self.stratum[units], kind="stable")]
        rng, as_large = np.random.default_rng(0), 0
        for _ in range(SHUFFLES):
            shuffled = units[np.argsort(self.stratum[units] + rng.random(len(units)))]  # within each stratum
            as_large += self.compare(group[shuffled], units, np.ones(len(units)))[0] >= statistic * (1 - 1e-9)
            if as_large > level * SHUFFLES:
                return False
        return True

    def compare(self, group: Index, rows: Index, count: Array) -> tuple[float, int, Array]:
        """For these rows: the chi-square, its degrees of freedom, and each group's failures over those expected."""
        groups, cells = int(group.max()) + 1, self.shape[0] * self.shape[1]

        def table(weights: Array, cell: Index = self.cell) -> Array:
            totals = np.bincount(group * cells + cell[rows], weights, groups * cells)
            return totals.reshape(groups, *self.shape).astype(float)

        failed = table(count * self.failed[rows]).reshape(groups, cells)
        leaving = table(count)
        if self.entered:  # counted backwards in time, a unit leaves at its entry
            leaving -= table(count * self.entered[1][rows], self.entered[0])
        at_risk = np.cumsum(leaving[..., ::-1], axis=-1)[..., ::-1].reshape(groups, cells)
        all_failed, all_at_risk = failed.sum(axis=0), at_risk.sum(axis=0)
        share = at_risk / np.maximum(all_at_risk, 1)
        observed, expected = failed.sum(axis=1), share @ all_failed
        weight = all_failed * (all_at_risk - all_failed) / np.maximum(all_at_risk - 1, 1)  # hypergeometric
        covariance = np.diag(share @ weight) - (share * weight) @ share.T

        variances, directions = np.linalg.eigh(covariance)
        informative = variances > 1e-9 * max(variances.max(), 1)
        statistic = np.sum(((observed - expected) @ directions[:, informative]) ** 2 / variances[informative])
        return float(statistic), int(informative.sum()), observed[expected > 0] / expected[expected > 0]


def _classes(values: Array | Index, most: int) -> Index:
    """Each value's rank among the distinct values, scaled down if there are more than `most`."""
    distinct, rank = np.unique(values, return_inverse=True)
    return rank * min(most, len(distinct)) // len(distinct)
