"""Maximum likelihood for right-censored Weibull data: one Newton root in the shape."""

import numpy as np

from lifetest.model.batch import Batch
from lifetest.numerics import Array, Mask, dot, stack
from lifetest.thresholds import MAX_SHAPE_STEPS, SHAPE_STEP


def estimate(batch: Batch, known: float | None, wanted: Mask) -> tuple[Array, Array]:
    """(mu, sigma, 0, log-likelihood) and the covariance of (mu, sigma); NaN if not `wanted`, or not found.

    With weights exp(y/sigma), sigma is the weighted mean of y over all units less the failures' plain mean.
    That is one equation in the shape, which Newton's method solves from below. Mu follows from the total time.
    """
    failures, top = batch.failures, batch.last_survival
    # One test's rows lie side by side in memory if there are more rows than tests, so that NumPy's loops are long.
    y = np.empty((batch.size, batch.tests), order="F" if batch.size > batch.tests else "C")
    weight, term = np.empty_like(y), np.empty_like(y)
    start = 0
    for rows in batch.rows:
        end = start + len(rows.y)
        y[start:end], weight[start:end] = rows.y - top, rows.weight
        start = end
    np.minimum(y, 0, out=y)  # padding may lie above the last real time, and its exponential must not overflow
    gap = batch.total(("exact",), lambda rows: top - rows.y) / failures
    shape = np.full(batch.tests, 1 / known) if known else 1 / gap
    for _ in range(MAX_SHAPE_STEPS):
        np.exp(np.multiply(y, shape, out=term), out=term)
        term *= weight
        total = term.sum(axis=0)
        term *= y
        mean = term.sum(axis=0) / total
        variance = (dot(term, y) / total - mean**2) * shape**2
        step = 0 * shape if known else (1 - shape * (gap + mean)) / (1 + variance)
        settled = wanted & (np.abs(step) < SHAPE_STEP)
        if (settled == wanted).all():
            break
        shape = np.maximum(shape * (1 + step), 1 / gap)

    # The observed information is that of a regression on z, with the weighted mean and variance above.
    sigma, offset = 1 / shape, np.log(total / failures)
    z_mean = shape * mean - offset
    var_sigma = 0 * sigma if known else sigma**2 / (failures * (1 + variance))
    cross = -z_mean * var_sigma
    covariance = np.array([[sigma**2 / failures - z_mean * cross, cross], [cross, var_sigma]])
    loglik = failures * (np.log(shape) - shape * gap - offset - 1)
    values = stack(top + sigma * offset, sigma, 0, loglik)
    return np.where(settled, values, np.nan), np.where(settled, covariance, np.nan)
