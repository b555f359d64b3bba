"""The report's quantities. Life is exponential with mean theta = alpha / V^beta, and beta is called the power."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch, Rows
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL
from lifetest.numerics import Array, Values, bisect, floats, golden_minimum

if TYPE_CHECKING:
    import pandas as pd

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
        return floats(self.failures.sum(axis=-1))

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
        return floats((self.weight * parts).sum(axis=-1))

    def pdf(self, theta: Values) -> Array:
        log_ratio = self._log_ratio(theta)
        parts = np.exp(self.shape * log_ratio - np.exp(log_ratio) - special.gammaln(self.shape))
        return floats((self.weight * parts).sum(axis=-1) / theta)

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
    return Totals(stresses[ran], floats(failures[ran]), floats(times[ran]), use_stress or float(stresses[ran][0]))


def stopping(data: LifeData, stress: float) -> tuple[int, float | None]:
    """The units at a stress, and the time at which they were stopped; None if that was at a failure.

    Survivors of unequal ages fit neither rule. They count as stopped at a failure, or without one at their mean age.
    """
    here = (data.stress == stress) & (data.count > 0)
    ages, counts, failed = data.lower[here], data.count[here], np.isfinite(data.upper[here])
    if not failed.any():
        return int(counts.sum()), float(np.average(ages, weights=counts))
    ends = np.unique(ages[~failed])
    return int(counts.sum()), float(ends[0]) if len(ends) == 1 and ends[0] > ages[failed].max() else None


def mean_life(stress: Values, constant: float, power: float) -> Values:
    """(2): the power rule."""
    return floats(np.exp(np.log(constant) - power * np.log(stress)))


def centre(test: Totals) -> Values:
    """V-dot: the geometric mean of V_i / V_1, weighted by the failures."""
    return np.exp(test.failures @ test.x / test.r)


def log_equivalent_time(test: Totals, power: Values) -> Array:
    """The log of S = sum A_i (V_i / V_1)^beta: the total time on test, converted to time at the use stress."""
    return floats(special.logsumexp(np.log(test.total_times) + np.multiply.outer(power, test.x), axis=-1))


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


def jeffreys_prior(test: Totals, theta: float) -> float:
    """(11), up to a constant: the root of the determinant of the information."""
    return float(np.sqrt(np.linalg.det(information(test, theta))))


def curvature(test: Totals, theta: float, power: float) -> float:
    """Minus the second derivative of the log-likelihood in the power. At the centre of the failures it is J of (13)."""
    return float(test.total_times @ (test.x**2 * np.exp(power * test.x)) / theta)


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
    return floats(np.abs(distance) / np.sqrt(variance))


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


def table_1(data: LifeData) -> "pd.DataFrame":
    """The data by stress, with each stress's own estimate of the mean life, A_i / r_i."""
    import pandas as pd

    test = totals(data)
    columns = {
        "Units": [stopping(data, stress)[0] for stress in test.stresses],
        "Failures": test.failures.astype(int),
        "Total time": test.total_times,
        "Time per failure": test.total_times / np.where(test.failures, test.failures, np.nan),
    }
    return pd.DataFrame(columns, index=pd.Index(test.stresses, name="Stress"))


def summaries(test: Totals, level: float) -> "pd.DataFrame":
    """The mode, the median and the interval of the closed form and of the exact posterior."""
    import pandas as pd

    exact = exact_posterior(test)
    rows = [[mode(test), *closed_form(test).interval(level)], [exact.mode(), *exact.interval(level)]]
    index = pd.Index(["closed form", "exact"], name="Posterior")
    return pd.DataFrame(rows, index=index, columns=["Mode", "Lower", "Median", "Upper"])
