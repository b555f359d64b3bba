"""The log-likelihood of a batch, on the scale of y, and its derivatives."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Parameters
from lifetest.model.families import Family
from lifetest.numerics import Array, dot, ignore_float_errors


def log_chance(family: Family, kind: str, z: Array, upper: Array | None = None) -> Array:
    """The log density or log probability of standardized observations."""
    if upper is not None:
        return family.log_between(z, upper)
    return {"exact": family.logpdf, "right": family.logsf, "left": family.logcdf}[kind](z)


def weighted(rows: Rows, values: Array) -> Array:
    """Values times weights. An empty censored row counts for nothing even where it is impossible."""
    product = rows.weight * values
    return product if rows.kind == "exact" else np.where(rows.weight > 0, product, 0)


@ignore_float_errors
def loglik(family: Family, batch: Batch, life: Parameters) -> Array:
    """The log-likelihood of each test; or of one test at many parameter values."""
    standard = (batch.at_use(life.slope) if batch.accelerated else batch).standardized(life.mu, life.sigma)
    sums = (weighted(rows, log_chance(family, rows.kind, rows.y, rows.upper)).sum(axis=0) for rows in standard.rows)
    return sum(sums) - batch.total(("exact",)) * np.log(life.sigma)


def derivatives(family: Family, batch: Batch, theta: Array) -> tuple[Array, Array, Array]:
    """The log-likelihood, its gradient and minus its Hessian where z = theta[0] + theta[1] y + theta[2] x.

    In these parameters (-mu/sigma, 1/sigma, -slope/sigma) the log-likelihood is concave.
    """
    size = len(theta)
    value = np.zeros(batch.tests)
    gradient, curvature = np.zeros((size, batch.tests)), np.zeros((size, size, batch.tests))

    def add_outer(factor: Array, vector: Sequence[Array | None]) -> None:
        for i in range(size):
            column = vector[i]
            scaled = factor if column is None else factor * column
            for j in range(i + 1):
                curvature[i, j] -= _sum(scaled, vector[j])

    for rows in batch.rows:
        shift = theta[0] if size == 2 else theta[0] + theta[2] * rows.stress
        z, design = shift + theta[1] * rows.y, [None, rows.y, rows.x]
        if rows.upper is not None:
            z_upper = shift + theta[1] * rows.upper
            log = family.log_between(z, z_upper)
            slopes = []
            for sign, at, y in ((-1, z, rows.y), (1, z_upper, rows.upper)):
                share = np.where(rows.weight > 0, sign * np.exp(family.logpdf(at) - log), 0)
                add_outer(rows.weight * np.where(share == 0, 0, share * family.score(at)[0]), [None, y, rows.x])
                slopes.append([share, share * y] + ([share * rows.stress] if size == 3 else []))
            design = [a + b for a, b in zip(*slopes, strict=True)]
            first, second = rows.weight, -rows.weight
        else:
            log = log_chance(family, rows.kind, z)
            first, second = family.score(z)
            if rows.kind != "exact":
                share = np.exp(family.logpdf(z) - log) * (1 if rows.kind == "left" else -1)
                first, second = share, np.where(share == 0, 0, share * (first - share))
            first, second = weighted(rows, first), weighted(rows, second)
        value += weighted(rows, log).sum(axis=0)
        for i in range(size):
            gradient[i] += _sum(first, design[i])
        add_outer(second, design)
    exact = batch.total(("exact",))
    gradient[1] += exact / theta[1]
    curvature[1, 1] += exact / theta[1] ** 2
    for i, j in combinations(range(size), 2):
        curvature[i, j] = curvature[j, i]
    return value + exact * np.log(theta[1]), gradient, curvature


def _sum(values: Array, factor: Array | None) -> Array:
    return values.sum(axis=0) if factor is None else dot(values, factor)
