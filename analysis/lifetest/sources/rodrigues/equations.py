"""The report's quantities. Life is exponential with mean theta = alpha / V^beta, and beta is called the power."""

from typing import NamedTuple

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch, Rows
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL
from lifetest.numerics import Array, Mask, Simulated, Values, bisect, golden_minimum
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import draw

LOG_RANGE = 600.0
"""Quantiles of a mean life are sought between e^-600 and e^600, which floating point still holds."""


class Totals(NamedTuple):
    """All that the likelihood needs. The last axis is the stress; any before it are for many tests at once."""

    stresses: Array
    failures: Array
    total_times: Array
    use_stress: float
    """V_1, which need not be among the stresses."""

    @property
    def x(self) -> Array:
        """log(V_i / V_1)."""
        return np.log(self.stresses / self.use_stress)

    @property
    def r(self) -> Values:
        return self.failures.sum(axis=-1)

    def at(self, stress: float) -> "Totals":
        """The same test, with the mean life at another stress as its aim."""
        return self._replace(use_stress=stress)


class Marginal(NamedTuple):
    """The posterior of a mean life: a mixture of inverse gammas along the last axis."""

    weight: Array
    shape: Array
    log_scale: Array

    def _log_ratio(self, theta: Values) -> Array:
        return np.minimum(self.log_scale - np.log(theta)[..., None], LOG_RANGE)

    def cdf(self, theta: Values) -> Array:
        parts = special.gammaincc(self.shape, np.exp(self._log_ratio(theta)))
        return np.asarray((self.weight * parts).sum(axis=-1))

    def pdf(self, theta: Values) -> Array:
        log_ratio = self._log_ratio(theta)
        parts = np.exp(self.shape * log_ratio - np.exp(log_ratio) - special.gammaln(self.shape))
        return np.asarray((self.weight * parts).sum(axis=-1) / theta)

    def quantiles(self, p: Array) -> Array:
        reach = np.full(len(p), LOG_RANGE)
        return np.exp(bisect(lambda log: self.cdf(np.exp(log)) - p, -reach, reach))

    def interval(self, level: float) -> Array:
        """The lower end, the median and the upper end of the equal-tailed interval."""
        return self.quantiles(np.array([1 - level, 1, 1 + level]) / 2)

    def mode(self) -> float:
        """The peak of the density; 0 if it is still rising where only a millionth of the probability is left."""
        low, high = np.log(self.quantiles(np.array([1e-6, 0.9])))
        peak = golden_minimum(lambda log: -self.pdf(np.exp(log)), low, high)
        return float(np.exp(peak)) if peak > low + 1e-3 else 0.0


def totals(data: LifeData, use_stress: float | None = None) -> Totals:
    """The failures r_i and the total time on test A_i at each stress. The use stress defaults to the lowest."""
    if data.stress is None:
        raise InputError("The data have no stresses. Name their column with the parameter `stress`.")
    failed = data.lower == data.upper
    data.require(data.stress > 0, data.stress, "the power rule needs a positive stress, not {}. Correct it")
    data.require(
        failed | np.isinf(data.upper),
        data.upper,
        "a unit failed at some time before {}, but this method needs exact times. Use `lifetest fit`",
    )
    data.require(np.where(failed, data.lower > 0, data.lower >= 0), data.lower, "the time {} is too low. Correct it")
    stresses, group = np.unique(data.stress, return_inverse=True)
    failures, times = np.bincount(group, data.count * failed), np.bincount(group, data.count * data.lower)
    ran = times > 0
    if ran.sum() < 2:
        raise InputError("Units ran at fewer than two stresses, so the power cannot be estimated. Use `lifetest fit`.")
    return Totals(stresses[ran], failures[ran], times[ran], use_stress or float(stresses[ran][0]))


def mean_life(stress: Values, constant: float, power: float) -> Values:
    """(2): the power rule."""
    return np.exp(np.log(constant) - power * np.log(stress))


def centre(test: Totals) -> Values:
    """V-dot: the geometric mean of V_i / V_1, weighted by the failures."""
    return np.exp(test.failures @ test.x / test.r)


def log_equivalent_time(test: Totals, power: Values) -> Array:
    """The log of S = sum A_i (V_i / V_1)^beta: the total time on test, converted to time at the use stress."""
    return np.asarray(special.logsumexp(np.log(test.total_times) + np.multiply.outer(power, test.x), axis=-1))


def log_likelihood(test: Totals, theta: Values, power: Values) -> Values:
    """(3), for the mean life theta at the use stress. At the centre of the failures it is (8)."""
    return test.r * (power * np.log(centre(test)) - np.log(theta)) - np.exp(log_equivalent_time(test, power)) / theta


def information(test: Totals, theta: float) -> Array:
    """(4): the Fisher information of (theta, beta). At the centre of the failures it is (9)."""
    cross = -test.r / theta * np.log(centre(test))
    return np.array([[test.r / theta**2, cross], [cross, test.failures @ test.x**2]])


def at_centre(test: Totals) -> Totals:
    """(6), (7): the test aimed at the stress V_1 V-dot. Its mean life is lambda, which is orthogonal to the power."""
    return test.at(float(test.use_stress * centre(test)))


def power_estimate(test: Totals) -> tuple[Values, Values]:
    """The root of (10), and its standard error from the observed information; NaN where there is no root."""
    failures, times = np.atleast_2d(test.failures).T, np.atleast_2d(test.total_times).T
    each, x = np.log(times / np.maximum(failures, 1)), test.x[:, None]  # any times with these totals will do
    rows = Rows("exact", each, failures, x=x), Rows("right", each, 1.0 * (failures == 0), x=x)
    fitted = estimate(Model(EXPONENTIAL), Batch(rows, failures.shape[1]))
    shape = np.shape(test.r)
    return -np.reshape(fitted.life.slope, shape)[()], np.sqrt(fitted.covariance[2, 2]).reshape(shape)[()]


def mean_estimate(test: Totals) -> float:
    """The maximum likelihood estimate of the mean life at the use stress, S / r."""
    return float(np.exp(log_equivalent_time(test, power_estimate(test)[0])) / test.r)


def closed_form(test: Totals) -> Marginal:
    """(15): the inverse gamma with the power fixed at its estimate. At the centre of the failures it is (14)."""
    log_scale = log_equivalent_time(test, power_estimate(test)[0])
    return Marginal(np.ones(1), np.expand_dims(test.r - 0.5, -1), log_scale[..., None])


def mode(test: Totals, power: float | None = None) -> float:
    """(16): the mode of the closed form, at the estimate of the power unless another is given."""
    log_time = log_equivalent_time(test, power_estimate(test)[0] if power is None else power)
    return float(np.exp(log_time) / (test.r + 0.5))


def leverage(test: Totals) -> Values:
    """How far the use stress lies from the centre of the failures, in standard deviations of their log stress."""
    distance = np.log(centre(test))
    variance = (test.failures * (test.x - np.expand_dims(distance, -1)) ** 2).sum(axis=-1) / test.r
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.abs(distance) / np.sqrt(variance)


def exact_posterior(test: Totals, nodes: int = 2001) -> Marginal:
    """The marginal posterior under Jeffreys' prior (11), without Laplace's method and with the power integrated out.

    Given the power, theta is inverse gamma with shape r and scale S. The trapezoid rule mixes these over nodes
    that spread as a sinh, to 80 standard errors, since with few failures the power has long tails.
    """
    estimated, se = power_estimate(test)
    steps = np.linspace(-4, 4, nodes).reshape(-1, *[1] * np.ndim(se))
    power = estimated + 3 * se * np.sinh(steps)
    log_time = log_equivalent_time(test, power)
    log_density = test.r * (power * np.log(centre(test)) - log_time)
    weight = special.softmax(log_density + np.log(np.cosh(steps)), axis=0)
    return Marginal(weight.T, np.expand_dims(test.r, -1), log_time.T)


def repeats(problem: Problem, plan: Plan, like: Totals, tests: int, seed: int) -> Totals:
    """Simulated runs of a plan at the stresses of `like`, less those that leave the power without an estimate."""
    failures, times = np.zeros((2, tests, len(like.stresses)))
    for rows in draw(problem, plan, tests, seed)[1].rows:
        assert rows.x is not None
        level = np.abs(like.x - rows.x.item()).argmin()
        failures[:, level] += rows.weight.sum(axis=0) * (rows.kind == "exact")
        times[:, level] += (rows.weight * np.exp(rows.y)).sum(axis=0)
    usable = has_estimate(failures)
    return like._replace(failures=failures[usable], total_times=times[usable])


def has_estimate(failures: Array) -> Mask:
    """Whether (10) has a root: the failures must not all be at the lowest stress, nor all at the highest."""
    return np.asarray(failures[..., 1:].any(axis=-1) & failures[..., :-1].any(axis=-1))


def coverage(posterior: Marginal, truth: float, level: float) -> Simulated:
    """The share of many tests whose equal-tailed interval holds the true mean life."""
    return Simulated.share(np.abs(posterior.cdf(truth) - 0.5) <= level / 2)
