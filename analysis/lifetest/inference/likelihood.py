"""The log-likelihood of a batch, on the scale of y, and its derivatives."""

from itertools import combinations
from typing import TypeAlias

import numpy as np

from lifetest.model.batch import SURVIVED, Batch, Kind, Rows
from lifetest.model.distributions import Parameters
from lifetest.model.families import Family
from lifetest.numerics import Array, dot, floats, golden_minimum, ignore_float_errors

Design: TypeAlias = list[Array | None]
"""The derivatives of something in each theta, for each row. None stands for 1, which saves a product."""


def log_chance(family: Family, kind: Kind, z: Array, upper: Array | None = None) -> Array:
    """The log density or log probability of standardized observations."""
    if upper is not None:
        return family.log_between(z, upper)
    return {"exact": family.logpdf, "right": family.logsf, "left": family.logcdf}[kind](z)


def weighted(rows: Rows, values: Array) -> Array:
    """Values times weights. An empty censored row counts for nothing even where it is impossible."""
    product = rows.weight * values
    return product if rows.kind == "exact" else np.where(rows.weight != 0, product, 0)


@ignore_float_errors
def loglik(family: Family, batch: Batch, life: Parameters) -> Array:
    """The log-likelihood of each test; or of one test at many parameter values."""
    standard = (batch.at_use(life.slope) if batch.accelerated else batch).standardized(life.mu, life.sigma)
    sums = (
        sign * weighted(rows, log_chance(family, rows.kind, rows.y, rows.upper)).sum(axis=0)
        for whole in standard.rows
        for sign, rows in whole.parts()
    )
    return sum(sums) - batch.exact * np.log(life.sigma)


def derivatives(family: Family, batch: Batch, theta: Array) -> tuple[Array, Array, Array]:
    """The log-likelihood, its gradient and minus its Hessian where z = theta[0] + theta[1] y + theta[2] x.

    In these parameters (-mu/sigma, 1/sigma, -slope/sigma) the log-likelihood is concave, unless units entered late.
    A row with derivatives l' and l'' in z adds l' d to the gradient and l'' d d' to the Hessian, where d = (1, y, x).
    """
    size = len(theta)
    value = np.zeros(batch.tests)
    gradient, curvature = np.zeros((size, batch.tests)), np.zeros((size, size, batch.tests))

    def add_to_hessian(factor: Array, design: Design) -> None:
        for i, column in enumerate(design[:size]):
            scaled = factor if column is None else factor * column
            for j in range(i + 1):
                curvature[i, j] -= _sum(scaled, design[j])

    for part_sign, rows in (part for whole in batch.rows for part in whole.parts()):
        if part_sign < 0:
            rows = rows._replace(weight=-rows.weight)
        intercept = theta[0] if size == 2 else theta[0] + theta[2] * rows.stress
        z = intercept + theta[1] * rows.y
        design: Design = [None, rows.y, rows.x]
        if rows.upper is None:
            log, first, second = _derivatives_in_z(family, rows.kind, z)
            first, second = weighted(rows, first), weighted(rows, second)
        else:
            # For the log of a chance P between two ends, the gradient is P'/P and the Hessian P''/P less its square.
            z_upper = intercept + theta[1] * rows.upper
            log, pulls = family.log_between(z, z_upper), []
            for sign, end, y in ((-1, z, rows.y), (1, z_upper, rows.upper)):
                pull = np.where(rows.weight > 0, sign * np.exp(family.logpdf(end) - log), 0)
                add_to_hessian(rows.weight * np.where(pull == 0, 0, pull * family.score(end)[0]), [None, y, rows.x])
                pulls.append(pull)
            lower, upper = pulls
            design = [lower + upper, lower * rows.y + upper * rows.upper, (lower + upper) * rows.stress]
            first, second = rows.weight, -rows.weight
        value += weighted(rows, log).sum(axis=0)
        for i in range(size):
            gradient[i] += _sum(first, design[i])
        add_to_hessian(second, design)

    exact = batch.exact  # each has the factor 1/sigma in its density
    gradient[1] += exact / theta[1]
    curvature[1, 1] += exact / theta[1] ** 2
    for i, j in combinations(range(size), 2):
        curvature[i, j] = curvature[j, i]
    return value + exact * np.log(theta[1]), gradient, curvature


@ignore_float_errors
def plateau(family: Family, batch: Batch, known: float | None) -> Array:
    """The log-likelihood of the best constant hazard on the scale of y; minus infinity if a new unit survived at all.

    Every family's far right tail tends to that model. So when all units entered late the likelihood does not fall
    to nothing as life goes to 0, but levels off at this height. With sigma `known`, only an exponential tail gets
    there, and its hazard is 1/sigma.
    """
    all_late = batch.late & (batch.from_new.total(SURVIVED) == 0)
    if not all_late.any() or (known and not family.heavy_tailed):
        return np.full(batch.tests, -np.inf)
    exact = batch.exact
    exposure = batch.total(SURVIVED, lambda rows: 0 * rows.y if rows.entry is None else rows.y - rows.entry)

    def drop(log_rate: Array) -> Array:
        rate = np.exp(log_rate)
        found = batch.total(("interval",), lambda rows: np.log(-np.expm1(rate * (rows.y - rows.last))))
        return floats(rate * exposure - exact * log_rate - found)

    most = np.log(batch.timed / exposure)
    best = np.full(batch.tests, -np.log(known)) if known else golden_minimum(drop, most - 20, most)
    return np.where(all_late, -drop(best), -np.inf)


def _derivatives_in_z(family: Family, kind: Kind, z: Array) -> tuple[Array, Array, Array]:
    """`log_chance` of rows with one end, and its first two derivatives."""
    log, (score, bend) = log_chance(family, kind, z), family.score(z)
    if kind == "exact":
        return log, score, bend
    first = np.exp(family.logpdf(z) - log) * (1 if kind == "left" else -1)  # for a survivor, minus the hazard
    return log, first, np.where(first == 0, 0, first * (score - first))


def _sum(values: Array, factor: Array | None) -> Array:
    return values.sum(axis=0) if factor is None else dot(values, factor)
