"""The large-sample precision of a plan: prior precision plus Fisher information, averaged over the belief."""

from functools import lru_cache

import numpy as np
from scipy import special

from lifetest import thresholds
from lifetest.inference.conjugate import prior_failures
from lifetest.model.distributions import Parameters
from lifetest.model.marginals import Exponentiated
from lifetest.model.priors import Priors
from lifetest.numerics import Array, ValueAndError, Values, floats, ignore_float_errors, solve
from lifetest.planning.beliefs import TAIL, weighted_median
from lifetest.planning.problem import Plan, Problem


@ignore_float_errors
def precision(problem: Problem, plan: Plan, tail: float = TAIL) -> float:
    """The average precision; infinite if the plan cannot estimate the quantity."""
    if problem.by_median:
        return median_precision(problem, plan)
    life, weight = problem.belief.nodes(tail)
    log = log_precision(problem, plan, life)
    return float(weight @ np.exp(log) if problem.by_arithmetic_mean else np.exp(weight @ log))


@ignore_float_errors
def median_precision(problem: Problem, plan: Plan) -> float:
    life, weight = problem.belief.nodes()
    return float(np.exp(weighted_median(np.minimum(log_precision(problem, plan, life), 1e300), weight)))


def driven_by_tail(problem: Problem, plan: Plan) -> bool:
    """Whether the last millionth of the belief's tails moves the average."""
    return not abs(precision(problem, plan, 1e-6) / precision(problem, plan) - 1) <= thresholds.TAIL_EFFECT


def expected_failures(problem: Problem, plan: Plan) -> float:
    """The failures of the modes that the quantity is about."""
    each = failures_by_mode(problem, plan)
    return float(each.sum() if problem.system else each[0])


def failures_by_mode(problem: Problem, plan: Plan) -> Array:
    """The expected failures of the main mode, and then of any others."""
    life, weight = problem.belief.nodes()
    each = problem.acting(plan.rule).expected_failures(problem.distribution, life, plan.units)
    return floats([weight @ own for own in np.atleast_2d(each)])


def information(problem: Problem, plan: Plan, life: Parameters) -> Array:
    """The test's scaled information about each mode: (parameters, parameters, modes, sets)."""
    found = problem.acting(plan.rule).information(problem.distribution, life, plan.units)
    return found if problem.competing else found[:, :, None]


@ignore_float_errors
def log_precision(problem: Problem, plan: Plan, life: Parameters) -> Array:
    value, se = estimate(problem, plan, life)
    margin = problem.criterion.z * se
    log = problem.criterion.of_interval(problem.quantity, value, margin, margin)
    return np.where(np.isnan(log), np.inf, log)


@ignore_float_errors
def estimate(problem: Problem, plan: Plan, life: Parameters) -> ValueAndError:
    """The quantity on its working scale and its standard error, at each set of parameters (one flat row).

    Each mode adds to the variance. Their estimates are independent, and a prior is the main one's.
    """
    value, gradient = problem.value_and_gradient(life)
    model, scaled = problem.model, information(problem, plan, life)
    size, earlier = len(scaled), prior_failures(model)
    gradient = np.concatenate([gradient, np.zeros_like(gradient[:1])])
    free = [i for i in range(size) if i != 1 or not model.sigma]

    def variance(mode: int, sigma: Values, prior: Values = 0.0) -> Array:
        known, own = scaled[:, :, mode] / sigma**2 + prior, gradient[free, mode]
        return floats((own * solve(known[free][:, free], own)).sum(axis=0))

    if earlier and model.sigma and size == 2 and problem.earlier is None:
        total = (gradient[0, 0] * model.sigma) ** 2 * special.zeta(2, earlier + scaled[0, 0, 0])
    else:
        total = variance(0, model.sigma or life.sigma, _prior_precision(problem)[:size, :size, None])
    if problem.competing and problem.system:
        each = [total, *(variance(mode, sigma) for mode, (_, sigma) in enumerate(problem.competing.lives, 1))]
        # A mode that has no bearing on the quantity adds nothing, even if the test says nothing of it.
        bearing = np.abs(gradient[0])
        total = np.where(bearing > thresholds.NEGLIGIBLE * bearing.sum(axis=0), each, 0).sum(axis=0)
    return value, np.sqrt(total)


def _prior_precision(problem: Problem) -> Array:
    """The inverse covariance of (mu, sigma, slope) before the test."""
    if problem.earlier is None:
        return _stated_precision(problem.model.stated)
    life, weight = problem.belief.nodes()
    size = 1 if problem.model.sigma else 2
    matrix = np.zeros((3, 3))
    matrix[:size, :size] = np.linalg.inv(np.atleast_2d(np.cov(life[:size], aweights=weight, ddof=0)))
    return matrix


@lru_cache(64)
def _stated_precision(priors: Priors) -> Array:
    matrix = np.zeros((3, 3))
    if priors.life:
        matrix[:2, :2] = np.outer([1, priors.anchor], [1, priors.anchor]) / priors.life.variance
    if priors.spread:
        matrix[1, 1] += 1 / Exponentiated(priors.spread).variance
    if priors.slope:
        matrix[2, 2] = 1 / priors.slope.variance
    return matrix
