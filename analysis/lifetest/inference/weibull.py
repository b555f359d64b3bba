"""Maximum likelihood for right-censored Weibull data: one Newton root in the shape."""

import numpy as np

from lifetest.model.batch import Batch
from lifetest.numerics import Array, stack


def estimate(batch: Batch, known: float | None) -> tuple[Array, Array]:
    """(mu, sigma, 0, log-likelihood) and the covariance of (mu, sigma); NaN where the root was not found.

    With weights exp(y/sigma), sigma is the weighted mean of y over all units less the failures' plain mean.
    """
    failures, top = batch.failures, batch.last_survival
    # Padding may lie above the last real time; its weight is 0, but its exponential must not overflow.
    blocks = [(np.minimum(rows.y - top, 0), rows.weight) for rows in batch.rows]
    gap = -sum(_dot(y, w) for (y, w), rows in zip(blocks, batch.rows, strict=True) if rows.kind == "exact") / failures
    shape = np.full(batch.tests, 1 / known) if known else 1 / gap
    for _ in range(50):
        total = first = second = 0.0
        for y, weight in blocks:
            term = np.exp(shape * y)
            term *= weight
            total = total + term.sum(axis=0)
            term *= y
            first, second = first + term.sum(axis=0), second + _dot(term, y)
        mean = first / total
        variance = (second / total - mean**2) * shape**2
        step = 0 * shape if known else (1 - shape * (gap + mean)) / (1 + variance)
        if np.abs(step).max() < 1e-9:
            break
        shape = np.maximum(shape * (1 + step), 1 / gap)
    sigma, offset = 1 / shape, np.log(total / failures)
    z_mean = shape * mean - offset
    var_sigma = 0 * sigma if known else sigma**2 / (failures * (1 + variance))
    cross = -z_mean * var_sigma
    covariance = np.array([[sigma**2 / failures - z_mean * cross, cross], [cross, var_sigma]])
    values = stack(top + sigma * offset, sigma, 0, failures * (np.log(shape) - shape * gap - offset - 1))
    return np.where(np.abs(step) < 1e-9, values, np.nan), covariance


def _dot(a: Array, b: Array) -> Array:
    return np.einsum("ij,ij->j", a, b)
