"""The large-sample precision of a plan: prior precision plus Fisher information, averaged over the belief."""

from functools import lru_cache

import numpy as np
from scipy import special

from lifetest import thresholds
from lifetest.inference.conjugate import prior_failures
from lifetest.model.distributions import Parameters
from lifetest.model.marginals import Exponentiated
from lifetest.model.priors import Priors
from lifetest.numerics import Array, floats, ignore_float_errors, solve
from lifetest.planning.beliefs import TAIL, weighted_median
from lifetest.planning.problem import Plan, Problem


@ignore_float_errors
def precision(problem: Problem, plan: Plan, tail: float = TAIL) -> float:
    """The average precision; infinite if the plan cannot estimate the quantity."""
    if problem.by_median:
        return median_precision(problem, plan)
    life, weight = problem.belief.nodes(tail)
    log = log_precision(problem, plan, life)
    return float(weight @ np.exp(log) if problem.model.bayesian else np.exp(weight @ log))


@ignore_float_errors
def median_precision(problem: Problem, plan: Plan) -> float:
    life, weight = problem.belief.nodes()
    return float(np.exp(weighted_median(np.minimum(log_precision(problem, plan, life), 1e300), weight)))


def driven_by_tail(problem: Problem, plan: Plan) -> bool:
    """Whether the last millionth of the belief's tails moves the average."""
    return not abs(precision(problem, plan, 1e-6) / precision(problem, plan) - 1) <= thresholds.TAIL_EFFECT


def expected_failures(problem: Problem, plan: Plan) -> float:
    life, weight = problem.belief.nodes()
    return float(weight @ plan.rule.expected_failures(problem.model.distribution, life, plan.units))


@ignore_float_errors
def log_precision(problem: Problem, plan: Plan, life: Parameters) -> Array:
    value = problem.quantity.value(life.mu, life.sigma)
    log = problem.criterion.log_precision(problem.quantity, value, standard_error(problem, plan, life))
    return np.where(np.isnan(log), np.inf, log)


@ignore_float_errors
def standard_error(problem: Problem, plan: Plan, life: Parameters) -> Array:
    """Of the quantity on its working scale, at each set of parameters (one flat row)."""
    model = problem.model
    information = plan.rule.information(model.distribution, life, plan.units)
    gradient = problem.quantity.gradient(life.mu, life.sigma)
    earlier = prior_failures(model)
    if earlier and model.sigma and len(information) == 2 and problem.earlier is None:
        return floats(np.abs(gradient[0]) * model.sigma * np.sqrt(special.zeta(2, earlier + information[0, 0])))
    size = len(information)
    total = information / (model.sigma or life.sigma) ** 2 + _prior_precision(problem)[:size, :size, None]
    gradient = np.concatenate([gradient, np.zeros_like(gradient[:1])])
    free = [i for i in range(size) if i != 1 or not model.sigma]
    return np.sqrt(floats((gradient[free] * solve(total[free][:, free], gradient[free])).sum(axis=0)))


def _prior_precision(problem: Problem) -> Array:
    """The inverse covariance of (mu, sigma, slope) before the test."""
    if problem.earlier is None:
        return _stated_precision(problem.model.priors or Priors())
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
