"""Maximum likelihood for right-censored Weibull data: one Newton root in the shape."""

import numpy as np

from lifetest.model.batch import Batch
from lifetest.numerics import Array, Mask, dot, stack


def estimate(batch: Batch, known: float | None, wanted: Mask) -> tuple[Array, Array]:
    """(mu, sigma, 0, log-likelihood) and the covariance of (mu, sigma); NaN if not `wanted`, or not found.

    With weights exp(y/sigma), sigma is the weighted mean of y over all units less the failures' plain mean.
    """
    failures, top = batch.failures, batch.last_survival
    # One test's rows lie side by side in memory if there are more rows than tests, so that NumPy's loops are long.
    y, weight = (np.empty((batch.size, batch.tests), order="F" if batch.size > batch.tests else "C") for _ in range(2))
    start = 0
    for rows in batch.rows:
        place = slice(start, start := start + len(rows.y))
        y[place], weight[place] = rows.y - top, rows.weight
    np.minimum(y, 0, out=y)  # padding may lie above the last real time, and its exponential must not overflow
    gap = batch.total(("exact",), lambda rows: top - rows.y) / failures
    shape, term = np.full(batch.tests, 1 / known) if known else 1 / gap, np.empty_like(y)
    for _ in range(50):
        np.exp(np.multiply(y, shape, out=term), out=term)
        term *= weight
        total = term.sum(axis=0)
        term *= y
        mean = term.sum(axis=0) / total
        variance = (dot(term, y) / total - mean**2) * shape**2
        step = 0 * shape if known else (1 - shape * (gap + mean)) / (1 + variance)
        if (settled := wanted & (np.abs(step) < 1e-9)).sum() == wanted.sum():
            break
        shape = np.maximum(shape * (1 + step), 1 / gap)
    sigma, offset = 1 / shape, np.log(total / failures)
    z_mean = shape * mean - offset
    var_sigma = 0 * sigma if known else sigma**2 / (failures * (1 + variance))
    cross = -z_mean * var_sigma
    covariance = np.array([[sigma**2 / failures - z_mean * cross, cross], [cross, var_sigma]])
    values = stack(top + sigma * offset, sigma, 0, failures * (np.log(shape) - shape * gap - offset - 1))
    return np.where(settled, values, np.nan), np.where(settled, covariance, np.nan)
