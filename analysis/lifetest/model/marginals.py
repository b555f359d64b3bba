"""Distributions of one parameter, from which priors are built. A positive one is described by its logarithm."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from lifetest.numerics import Array, Values, bisect, floats, ignore_float_errors


class Marginal(ABC):
    @abstractmethod
    def logpdf(self, x: Values) -> Array:
        """The log density, up to a constant."""

    @abstractmethod
    def at_score(self, score: Values) -> Array:
        """The quantile that matches a standard normal score."""

    @property
    @abstractmethod
    def variance(self) -> float: ...

    @property
    def tails(self) -> tuple[float, float]:
        """The rates at which the log density falls to the left and to the right; inf if faster than any."""
        return np.inf, np.inf

    def log_mgf(self, k: float) -> float:
        """log E exp(k X)."""
        raise NotImplementedError

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        return self.at_score(rng.standard_normal(count))

    def score(self, x: Values) -> Array:
        """The inverse of `at_score`, kept within 8 either way."""
        return bisect(lambda score: self.at_score(score) - x, -8.0, 8.0)

    @cached_property
    def bulk(self) -> tuple[float, float]:
        """The median, and a width that is the standard deviation of a normal distribution."""
        low, median, high = self.at_score(np.array([-1.0, 0.0, 1.0]))
        return float(median), float(high - low) / 2


@dataclass(frozen=True)
class Gaussian(Marginal):
    """With `sd` 0, a known value."""

    mean: float
    sd: float = 0.0

    def logpdf(self, x: Values) -> Array:
        return floats(-0.5 * ((x - self.mean) / self.sd) ** 2)

    def at_score(self, score: Values) -> Array:
        return floats(self.mean + self.sd * score)

    @property
    def variance(self) -> float:
        return self.sd**2

    def log_mgf(self, k: float) -> float:
        return k * self.mean + (k * self.sd) ** 2 / 2


@dataclass(frozen=True)
class LogGamma(Marginal):
    """location + power log G, where G is Gamma(shape).

    Its exponential is gamma for power 1, inverse gamma for -1, and for -sigma the conjugate prior of a
    Weibull scale.
    """

    shape: Values
    location: Values
    power: float

    def logpdf(self, x: Values) -> Array:
        centred = (x - self.location) / self.power - np.log(self.shape)
        return self.shape * (centred - np.expm1(centred))

    @ignore_float_errors
    def at_score(self, score: Values) -> Array:
        score = score * np.sign(self.power)
        tail = special.ndtr(-np.abs(score))
        gamma = np.where(score < 0, special.gammaincinv(self.shape, tail), special.gammainccinv(self.shape, tail))
        # Where the quantile underflows, the gamma's distribution function is g^shape / shape!.
        tiny = (special.log_ndtr(score) + special.gammaln(self.shape + 1)) / self.shape
        return self.location + self.power * np.where(gamma > 1e-100, np.log(gamma), tiny)

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        # G(a) is G(a + 1) U^(1/a), which does not underflow for a small shape
        log = np.log(rng.standard_gamma(self.shape + 1, count)) - rng.standard_exponential(count) / self.shape
        return self.location + self.power * log

    @property
    def variance(self) -> float:
        return float(self.power**2 * special.zeta(2, self.shape))

    @property
    def tails(self) -> tuple[float, float]:
        rate = float(self.shape) / abs(self.power)
        return (rate, np.inf) if self.power > 0 else (np.inf, rate)

    @ignore_float_errors
    def log_mgf(self, k: float) -> float:
        step = k * self.power
        if self.shape + step <= 0:
            return np.inf
        return float(k * self.location + np.log(special.poch(self.shape, step)))


@dataclass(frozen=True)
class Exponentiated(Marginal):
    """The positive variable whose logarithm has the distribution `log`."""

    log: Marginal

    @ignore_float_errors
    def logpdf(self, x: Values) -> Array:
        log = np.log(x)
        return np.where(x > 0, self.log.logpdf(log) - log, -np.inf)

    def at_score(self, score: Values) -> Array:
        return np.exp(self.log.at_score(score))

    @property
    def mean(self) -> float:
        return float(np.exp(self.log.log_mgf(1)))

    @property
    @ignore_float_errors
    def variance(self) -> float:
        first, second = self.log.log_mgf(1), self.log.log_mgf(2)
        return float(np.exp(2 * first) * np.expm1(second - 2 * first)) if np.isfinite(second) else np.inf


def log_gamma_by_moments(mean: float, cv: float, power: float) -> LogGamma:
    """The distribution whose exponential has this mean and coefficient of variation (which may be infinite)."""
    floor = max(0.0, -2 * power)  # the shape below which the variance is infinite

    @ignore_float_errors
    def excess(log_shape: Array) -> Array:
        shape = floor + np.exp(log_shape)
        return floats(np.log1p(cv**2) - np.log(special.poch(shape + power, power) / special.poch(shape, power)))

    if abs(power) == 1 or np.isinf(cv):
        shape = floor + cv**-2.0
    else:
        shape = floor + float(np.exp(bisect(excess, -40.0, 25.0)))
    return LogGamma(shape, np.log(mean) - LogGamma(shape, 0, power).log_mgf(1), power)


def log_gamma_by_range(low: float, high: float, score: float, power: float) -> LogGamma:
    """The distribution whose exponential has `low` and `high` at the normal scores -`score` and `score`."""

    def ends(log_shape: Array) -> Array:
        return LogGamma(np.exp(log_shape), 0, power).at_score(np.array([-score, score]))

    log_shape = bisect(lambda each: np.log(high / low) - np.ptp(ends(each)), -12.0, 32.0)
    return LogGamma(float(np.exp(log_shape)), float(np.log(low) - ends(log_shape)[0]), power)
