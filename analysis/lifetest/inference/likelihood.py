"""The log-likelihood of a batch, on the scale of y, and its derivatives."""

from typing import TypeAlias

import numpy as np

from lifetest.model.batch import SURVIVED, Batch, Kind, Rows
from lifetest.model.distributions import Parameters
from lifetest.model.families import Family
from lifetest.numerics import Array, Values, dot, golden_minimum, ignore_float_errors, stack

Term: TypeAlias = tuple[Array, list[Array]]
"""A factor, and a vector d with an entry for each theta, at each row. It adds factor d to a gradient, or factor d d'
to a Hessian."""
ONE = np.ones((1, 1))
"""The same for every row and every test."""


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


def unit_theta(batch: Batch, z: Values = 0.0) -> Array:
    """The theta (see `derivatives`) of each test's line through y = 0 at this z, with a sigma of 1 and no slope."""
    return stack(z, np.ones(batch.tests), 0)[: 2 + batch.accelerated]


def derivatives(family: Family, batch: Batch, theta: Array) -> tuple[Array, Array, Array]:
    """The log-likelihood, its gradient and minus its Hessian where z = theta[0] + theta[1] y + theta[2] x.

    In these parameters (-mu/sigma, 1/sigma, -slope/sigma) the log-likelihood is concave, unless units entered late.
    """
    value, gradient, curvature = np.zeros(batch.tests), np.zeros_like(theta), np.zeros((len(theta), *theta.shape))
    for sign, rows in (part for whole in batch.rows for part in whole.parts()):
        if sign < 0:
            rows = rows._replace(weight=-rows.weight)
        log, (first, design), seconds = row_derivatives(family, rows, theta)
        value += weighted(rows, log).sum(axis=0)
        first = weighted(rows, first)
        gradient += [_sum(first, column) for column in design]
        for second, design in seconds:
            second = weighted(rows, second)
            for i, column in enumerate(design):
                scaled = second if column is ONE else second * column
                for j in range(i + 1):
                    curvature[i, j] = curvature[j, i] = curvature[i, j] - _sum(scaled, design[j])
    exact = batch.exact  # each has the factor 1/sigma in its density
    gradient[1] += exact / theta[1]
    curvature[1, 1] += exact / theta[1] ** 2
    return value + exact * np.log(theta[1]), gradient, curvature


def row_derivatives(family: Family, rows: Rows, theta: Array) -> tuple[Array, Term, list[Term]]:
    """Each row's `log_chance`, its gradient in theta, and terms that add up to its Hessian. Entry is left out.

    A row with one end, and derivatives l' and l'' in z, has the gradient l' d and the Hessian l'' d d', where
    d = (1, y, x).
    """
    intercept = theta[0] if rows.x is None else theta[0] + theta[2] * rows.x
    z, design = intercept + theta[1] * rows.y, [ONE, rows.y, rows.stress][: len(theta)]
    if rows.upper is None:
        log, (first, second) = log_chance(family, rows.kind, z), family.score(z)
        if rows.kind != "exact":
            pull = np.exp(family.logpdf(z) - log) * (1 if rows.kind == "left" else -1)  # a survivor's: minus the hazard
            first, second = pull, np.where(pull == 0, 0, pull * (first - pull))
        return log, (first, design), [(second, design)]
    # For the log of a chance P between two ends, the gradient is P'/P and the Hessian P''/P less its square.
    z_upper = intercept + theta[1] * rows.upper
    log, pulls, seconds = family.log_between(z, z_upper), [], []
    for sign, end, y in ((-1, z, rows.y), (1, z_upper, rows.upper)):
        pull = np.where(rows.weight > 0, sign * np.exp(family.logpdf(end) - log), 0)
        seconds.append((np.where(pull == 0, 0, pull * family.score(end)[0]), [ONE, y, *design[2:]]))
        pulls.append(pull)
    lower, upper = pulls
    gradient = [lower + upper, lower * rows.y + upper * rows.upper, (lower + upper) * rows.stress][: len(theta)]
    return log, (ONE, gradient), [*seconds, (-ONE, gradient)]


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
        return rate * exposure - exact * log_rate - found

    most = np.log(batch.timed / exposure)
    best = np.full(batch.tests, -np.log(known)) if known else golden_minimum(drop, most - 20, most)
    return np.where(all_late, -drop(best), -np.inf)


def _sum(values: Array, factor: Array) -> Array:
    return values.sum(axis=0) if factor is ONE else dot(values, factor)
