"""The report's equations against the engine, which works from the units' own times and knows none of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL, Parameters
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Array
from lifetest.sources.rodrigues import equations
from lifetest.sources.study import gap


@dataclass(frozen=True)
class Formulas:
    """Each method gives a relative gap, which is 0 if the equation holds on these data."""

    data: LifeData
    test: equations.Totals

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

    def _loglik_gap(self, test: equations.Totals, origin: float, mean: float) -> float:
        """The worst gap at the estimate and at two points off it. The engine's density is of log time."""
        means, powers = mean * np.array([1, 0.5, 3]), self._fit[1] + np.array([0, 0.2, -0.3])
        life = Parameters(np.log(means) + powers * origin, 1.0, -powers)
        engine = loglik(EXPONENTIAL.family, self._batch, life) - self._batch.failure_sum
        return max(map(gap, np.ravel(equations.log_likelihood(test, means, powers)), engine))

    def _information_gap(self, test: equations.Totals, origin: float, mean: float) -> float:
        printed = equations.information(test, mean) * np.outer([mean, 1], [mean, 1])
        engine = self._information(origin)
        return float(np.abs(printed - engine).max() / np.abs(engine).max())

    def centre(self) -> float:
        test = self.test
        return gap(len(test.x) / np.pi * np.exp(test.x) @ test.failures / test.r, np.exp(self._origin))

    def equation_3(self) -> float:
        return self._loglik_gap(self.test, 0.0, np.exp(self._fit[0]))

    def equation_4(self) -> float:
        return self._information_gap(self.test, 0.0, np.exp(self._fit[0]))

    def equation_6(self) -> float:
        """As transcribed, with lambda in the exponent."""
        log_theta, power = self._fit
        return gap(equations.centre(self.test) ** (power * self._lambda), np.exp(log_theta))

    def equation_8(self) -> float:
        return self._loglik_gap(equations.at_centre(self.test), self._origin, self._lambda)

    def equation_9(self) -> float:
        return self._information_gap(equations.at_centre(self.test), self._origin, self._lambda)

    def equation_10(self) -> float:
        """Its left side at the engine's estimate, as a share of the sum of its weights."""
        log_u = equations.at_centre(self.test).x
        return abs(float(np.average(log_u, weights=self.test.total_times * np.exp(self._fit[1] * log_u))))

    def equation_14(self) -> float:
        """As transcribed, its sum lacks V-dot. The sum should be r times the estimate of lambda."""
        return gap(np.exp(equations.log_equivalent_time(self.test, self._fit[1])), self.test.r * self._lambda)

    def equation_16(self) -> float:
        return gap(equations.mode(self.test), equations.closed_form(self.test).mode())

    def gaps(self) -> dict[str, float]:
        names = [name for name in vars(type(self)) if not name.startswith("_") and name != "gaps"]
        with np.errstate(all="ignore"):
            return {name: getattr(self, name)() for name in names}
