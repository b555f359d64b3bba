"""Quantities of interest. Each has an unbounded working scale, on which intervals are symmetric."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import special

from lifetest.model.distributions import Distribution, Parameters
from lifetest.numerics import Array, ValueAndSlope, Values, floats, ignore_float_errors, stack

Pivot = tuple[Array, Array]
"""A point (y, z) on probability paper."""


@dataclass(frozen=True)
class Quantity(ABC):
    distribution: Distribution

    is_time = True
    """A time is mu plus a function of sigma on its working scale. A probability falls as mu rises."""

    @abstractmethod
    def value(self, mu: Values, sigma: Values) -> Array:
        """The quantity on its working scale: log time, time or log odds."""

    @abstractmethod
    def gradient(self, mu: Values, sigma: Values) -> Array:
        """The derivatives of `value` in (mu, sigma), along a first axis."""

    def location(self, value: Values, sigma: Values) -> Array:
        """The mu that gives this value."""
        return value - self.value(0.0, sigma)

    def natural(self, value: Values) -> Array:
        """From the working scale to a time or a probability."""
        return self.distribution.time(value)

    def pivot(self, value: Values) -> Pivot | None:
        """The point that every distribution with this value passes through, if there is one."""
        return None

    @property
    def relative(self) -> bool:
        """Whether the working scale is logarithmic, so that a step on it is a factor."""
        return self.distribution.logarithmic or not self.is_time


@dataclass(frozen=True)
class Quantile(Quantity):
    p: float

    @classmethod
    def at(cls, distribution: Distribution, z: float = 0.0) -> Self:
        """The quantile mu + z sigma. At z = 0 it is the scale, or on the time scale itself the location."""
        return cls(distribution, float(distribution.family.cdf(z)))

    def value(self, mu: Values, sigma: Values) -> Array:
        return mu + sigma * self.distribution.family.ppf(self.p)

    def gradient(self, mu: Values, sigma: Values) -> Array:
        return stack(np.ones_like(mu * sigma), self.distribution.family.ppf(self.p))

    def pivot(self, value: Values) -> Pivot:
        return floats(value), self.distribution.family.ppf(self.p)


@dataclass(frozen=True)
class Mean(Quantity):
    @ignore_float_errors
    def _offset(self, sigma: Values) -> ValueAndSlope:
        family = self.distribution.family
        if not self.distribution.logarithmic:
            return floats(family.mean * sigma), floats(family.mean)
        value, slope = family.log_mgf(sigma)
        return np.where(sigma >= family.mgf_limit, np.inf, value), slope

    def value(self, mu: Values, sigma: Values) -> Array:
        return mu + self._offset(sigma)[0]

    def gradient(self, mu: Values, sigma: Values) -> Array:
        return stack(np.ones_like(mu * sigma), self._offset(sigma)[1])

    def pivot(self, value: Values) -> Pivot | None:
        return None if self.distribution.logarithmic else (floats(value), floats(self.distribution.family.mean))


@dataclass(frozen=True)
class FailingBy(Quantity):
    time: float

    is_time = False

    @ignore_float_errors
    def value(self, mu: Values, sigma: Values) -> Array:
        family, z = self.distribution.family, self.distribution.z(self.time, Parameters(mu, sigma))
        return family.logcdf(z) - family.logsf(z)

    @ignore_float_errors
    def gradient(self, mu: Values, sigma: Values) -> Array:
        family, z = self.distribution.family, self.distribution.z(self.time, Parameters(mu, sigma))
        logpdf = family.logpdf(z)
        slope = -(np.exp(logpdf - family.logcdf(z)) + np.exp(logpdf - family.logsf(z))) / sigma
        return stack(slope, slope * z)

    def location(self, value: Values, sigma: Values) -> Array:
        y, z = self.pivot(value)
        return floats(y - sigma * z)

    def natural(self, value: Values) -> Array:
        return floats(special.expit(value))

    @ignore_float_errors
    def pivot(self, value: Values) -> Pivot:
        return self.distribution.y(self.time), self.distribution.family.at_hazard(np.logaddexp(0, value))


@dataclass(frozen=True)
class LogSigma(Quantity):
    """The spread, so that it is estimated and bounded as any other quantity is."""

    def value(self, mu: Values, sigma: Values) -> Array:
        return np.log(sigma) + 0 * mu

    def gradient(self, mu: Values, sigma: Values) -> Array:
        return stack(0 * mu, 1 / sigma)

    def natural(self, value: Values) -> Array:
        return np.exp(value)

    @property
    def relative(self) -> bool:
        return True
