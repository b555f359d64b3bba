"""The report's equations against the engine, which works from the units' own times and knows none of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from lifetest_papers import rodrigues
from lifetest_papers.rodrigues import Totals

from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL, Parameters
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Array, Values, golden_minimum
from lifetest.sources.study import gap


@dataclass(frozen=True)
class Formulas:
    """Each method gives a relative gap, which is 0 if the equation holds on these data."""

    data: LifeData
    test: Totals

    @cached_property
    def _batch(self) -> Batch:
        assert self.data.stress is not None
        return Batch.of(self.data, EXPONENTIAL, np.log(self.data.stress / self.test.use_stress))

    @cached_property
    def _fit(self) -> tuple[float, float]:
        """The engine's log theta and power."""
        life = estimate(Model(EXPONENTIAL), self._batch).life
        return np.asarray(life.mu).item(), -np.asarray(life.slope).item()

    def _information(self, origin: float = 0.0) -> Array:
        """The engine's Fisher information of the log mean life at x = `origin`, and the power."""
        levels = zip(self.test.failures, self.test.x - origin, strict=True)
        rule = Groups(tuple(Group(Censoring(failures=int(r)), r, x) for r, x in levels if r))
        matrix = rule.information(EXPONENTIAL, Parameters(0.0, 1.0, 0.0), float(self.test.r))
        return np.asarray(matrix[::2, ::2] * [[1, -1], [-1, 1]])

    @cached_property
    def _origin(self) -> float:
        """The x at which the engine's information is diagonal."""
        matrix = self._information()
        return float(-matrix[0, 1] / matrix[0, 0])

    @property
    def _lambda(self) -> float:
        log_theta, power = self._fit
        return float(np.exp(log_theta - power * self._origin))

    def _loglik_gap(self, printed: Callable[[Totals, float, float], Values], origin: float, mean: float) -> float:
        """The worst gap at the estimate and at two points off it. The engine's density is of log time."""
        means, powers = mean * np.array([1, 0.5, 3]), self._fit[1] + np.array([0, 0.2, -0.3])
        life = Parameters(np.log(means) + powers * origin, 1.0, -powers)
        engine = loglik(EXPONENTIAL.family, self._batch, life) - self._batch.failure_sum
        return max(map(gap, map(printed, 3 * [self.test], means, powers), engine))

    def _information_gap(self, printed: Callable[[Totals, float], Array], origin: float, mean: float) -> float:
        own, engine = printed(self.test, mean) * np.outer([mean, 1], [mean, 1]), self._information(origin)
        return float(np.abs(own - engine).max() / np.abs(engine).max())

    def centre(self) -> float:
        return gap(rodrigues.centre(self.test), np.exp(self._origin))

    def equation_3(self) -> float:
        return self._loglik_gap(rodrigues.log_likelihood, 0.0, np.exp(self._fit[0]))

    def equation_4(self) -> float:
        return self._information_gap(rodrigues.information, 0.0, np.exp(self._fit[0]))

    def equation_6(self) -> float:
        """As transcribed, with lambda in the exponent."""
        log_theta, power = self._fit
        return gap(rodrigues.centre(self.test) ** (power * self._lambda), np.exp(log_theta))

    def equation_6_corrected(self) -> float:
        log_theta, power = self._fit
        return gap(rodrigues.mean_in_use(self.test, self._lambda, power), np.exp(log_theta))

    def equation_7(self) -> float:
        (log_theta, power), first = self._fit, self.test.use_stress
        constant = np.exp(log_theta + power * np.log(first))
        return gap(rodrigues.mean_at_centre(self.test, constant, power), self._lambda)

    def equation_8(self) -> float:
        return self._loglik_gap(rodrigues.orthogonal_log_likelihood, self._origin, self._lambda)

    def equation_9(self) -> float:
        return self._information_gap(rodrigues.orthogonal_information, self._origin, self._lambda)

    def equation_10(self) -> float:
        """Its left side at the engine's estimate, as a share of the sum of its weights."""
        return abs(float(rodrigues.power_equation(self.test, self._fit[1]) / (self.test.r * self._lambda)))

    def stability(self) -> float:
        """The power that maximizes the engine's likelihood, with lambda held at half and at twice its estimate."""
        origin, power = np.log(rodrigues.centre(self.test)), self._fit[1]
        held, reach = np.log(self._lambda * np.array([0.5, 2])), np.full(2, 3 / np.ptp(self.test.x))

        def loss(powers: Array) -> Array:
            return -loglik(EXPONENTIAL.family, self._batch, Parameters(held + powers * origin, 1.0, -powers))

        return float(np.abs(golden_minimum(loss, power - reach, power + reach) / power - 1).max())

    def equation_11(self) -> float:
        """The engine's information is of log lambda, so the density of lambda has a further 1 / lambda."""
        engine = np.sqrt(np.linalg.det(self._information(self._origin))) / self._lambda
        return gap(rodrigues.jeffreys_prior(self.test, self._lambda), engine)

    def invariance(self) -> float:
        """The prior of (theta_1, beta), carried over to (lambda, beta) by the derivative of theta_1 in lambda."""
        theta = np.exp(self._fit[0])
        carried = np.sqrt(np.linalg.det(rodrigues.information(self.test, theta))) * theta / self._lambda
        return gap(carried, rodrigues.jeffreys_prior(self.test, self._lambda))

    def equation_13(self) -> float:
        """J at the estimates is one over the variance of the power."""
        variance = estimate(Model(EXPONENTIAL), self._batch).covariance[2, 2, 0]
        return gap(rodrigues.curvature(self.test, self._lambda, self._fit[1]), 1 / variance)

    def laplace(self) -> float:
        """Not a relative gap: the most by which (14) misstates a cumulative probability of lambda."""
        centred, p = rodrigues.at_centre(self.test), np.linspace(0.05, 0.95, 19)
        exact = rodrigues.exact_posterior(centred).cdf(rodrigues.laplace_posterior(self.test).quantiles(p))
        return float(np.abs(exact - p).max())

    def equation_14(self) -> float:
        """As transcribed, its sum lacks V-dot. The sum should be r times the estimate of lambda."""
        return gap(np.exp(rodrigues.log_equivalent_time(self.test, self._fit[1])), self.test.r * self._lambda)

    def equation_14_corrected(self) -> float:
        (log_time,) = rodrigues.laplace_posterior(self.test).log_scale
        return gap(np.exp(log_time), self.test.r * self._lambda)

    def equation_16(self) -> float:
        return gap(rodrigues.mode(self.test), rodrigues.closed_form(self.test).mode())

    def gaps(self) -> dict[str, float]:
        names = [name for name in vars(type(self)) if not name.startswith("_") and name != "gaps"]
        with np.errstate(all="ignore"):
            return {name: getattr(self, name)() for name in names}


def rounded_means(stresses: Sequence[float], constant: float, power: float) -> list[float]:
    """The true means by (2), with the power of each stress rounded to five decimals."""
    return [constant * round(float(stress**-power), 5) for stress in stresses]


def mode_range(test: Totals) -> list[float]:
    """The least and the greatest mode (16) over the powers that round to the same five decimals as the estimate."""
    power = round(float(rodrigues.power_estimate(test)[0]), 5)
    return sorted(rodrigues.mode(test, power + half) for half in (-5e-6, 5e-6))
