"""The standard location-scale families: the distribution of Z in  log T = mu + sigma Z."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, Literal, TypeAlias

import numpy as np
from scipy import special

from lifetest.numerics import Array, ValueAndSlope, Values, dot, floats, ignore_float_errors

Kind: TypeAlias = Literal["exact", "right", "left", "interval"]
"""The kind of an observation: see `batch.Rows`."""


@dataclass(frozen=True)  # so that a copy in another process is equal
class Family(ABC):
    """A standard distribution with a log-concave density. Its functions stay accurate far into both tails."""

    mean = 0.0
    mgf_limit = np.inf
    """E exp(sigma Z) is finite for sigma below this."""
    pooled: ClassVar[tuple[Kind, ...]] = ()
    """The kinds of row that have sufficient statistics: see `pool`."""

    @abstractmethod
    def logpdf(self, z: Values) -> Array: ...

    @abstractmethod
    def logcdf(self, z: Values) -> Array: ...

    @abstractmethod
    def logsf(self, z: Values) -> Array: ...

    @abstractmethod
    def ppf(self, p: Values) -> Array: ...

    @abstractmethod
    def at_hazard(self, cumulative: Values) -> Array:
        """The z at which the cumulative hazard, -logsf, has this value."""

    @abstractmethod
    def score(self, z: Values) -> ValueAndSlope:
        """The first two derivatives of `logpdf`."""

    @abstractmethod
    def log_mgf(self, sigma: Values) -> ValueAndSlope:
        """log E exp(sigma Z) and its derivative, for sigma below `mgf_limit`."""

    @property
    def heavy_tailed(self) -> bool:
        """Whether the hazard levels off, at 1, so that the far right tail is exponential."""
        return self.mgf_limit < np.inf

    def cdf(self, z: Values) -> Array:
        return np.exp(self.logcdf(z))

    @ignore_float_errors
    def log_between(self, lower: Values, upper: Values) -> Array:
        """log Pr(lower < Z <= upper). The chances of survival give it, except where they are 1 in floating point."""
        at_upper = self.logsf(upper)
        log = _log_difference(self.logsf(lower), at_upper)
        far_left = at_upper > -1e-290
        if far_left.any():
            return np.where(far_left, _log_difference(self.logcdf(upper), self.logcdf(lower)), log)
        return log

    def pool(self, kind: Kind, y: Array, weight: Array, sigma: Array) -> tuple[Array, Array, Values]:
        """Rows (z, weight) and a constant that give the log-likelihood of z = y/sigma at every shift of z.

        y and weight are (rows, 1, tests), and sigma is (nodes, tests). A family with sufficient statistics
        overrides this to return one row, which makes its posteriors much faster.
        """
        return y / sigma, weight, 0.0


def _log_difference(larger: Array, smaller: Array) -> Array:
    """The log of the difference of two numbers, from their logs."""
    return larger + np.log(-np.expm1(np.fmin(smaller - larger, 0)))


def _log_one_minus_exp(x: Values) -> Array:
    """log(1 - exp(-x)) for positive x. Each of the two forms is worked out only where it is the accurate one."""
    minus, log = -np.asarray(x), np.empty(np.shape(x))
    near = minus > -1
    log[near] = np.log(-np.expm1(minus[near]))
    log[~near] = np.log1p(-np.exp(minus[~near]))
    return floats(log)


class SmallestExtremeValue(Family):
    mean = -np.euler_gamma
    pooled = ("exact", "right")

    def logpdf(self, z: Values) -> Array:
        return z - np.exp(z)

    @ignore_float_errors
    def logcdf(self, z: Values) -> Array:
        return np.where(z < -40, z, _log_one_minus_exp(np.exp(z)))

    def logsf(self, z: Values) -> Array:
        return -np.exp(z)

    def ppf(self, p: Values) -> Array:
        return np.log(-np.log1p(-p))

    def at_hazard(self, cumulative: Values) -> Array:
        return np.log(cumulative)

    def score(self, z: Values) -> ValueAndSlope:
        curvature = -np.exp(z)
        return 1 + curvature, curvature

    def log_mgf(self, sigma: Values) -> ValueAndSlope:
        return floats(special.gammaln(1 + sigma)), floats(special.digamma(1 + sigma))

    def pool(self, kind: Kind, y: Array, weight: Array, sigma: Array) -> tuple[Array, Array, Values]:
        """One z whose exp(z) is the rows' mean. Exact rows also have the term z, which the constant puts right."""
        if kind not in self.pooled:
            return super().pool(kind, y, weight, sigma)
        top, count = y.max(axis=0), weight.sum(axis=0)
        terms = (y - top) * (1 / sigma)
        total = dot(np.exp(terms, out=terms), weight)
        pooled = top / sigma + np.log(np.maximum(total, 1e-300) / np.maximum(count, 1))
        constant = dot(weight, y) / sigma - count * pooled if kind == "exact" else 0.0
        return pooled[None], count[None], constant


class LargestExtremeValue(Family):
    """The mirror image of the smallest extreme value family."""

    mean = np.euler_gamma
    mgf_limit = 1.0
    pooled = ("exact", "left")

    def logpdf(self, z: Values) -> Array:
        return SEV.logpdf(-z)

    def logcdf(self, z: Values) -> Array:
        return SEV.logsf(-z)

    def logsf(self, z: Values) -> Array:
        return SEV.logcdf(-z)

    def log_between(self, lower: Values, upper: Values) -> Array:
        return SEV.log_between(-upper, -lower)

    def ppf(self, p: Values) -> Array:
        return -np.log(-np.log(p))

    @ignore_float_errors
    def at_hazard(self, cumulative: Values) -> Array:
        return np.where(cumulative > 40, cumulative, -np.log(-_log_one_minus_exp(cumulative)))

    def score(self, z: Values) -> ValueAndSlope:
        slope, curvature = SEV.score(-z)
        return -slope, curvature

    def log_mgf(self, sigma: Values) -> ValueAndSlope:
        value, slope = SEV.log_mgf(-sigma)
        return value, -slope

    def pool(self, kind: Kind, y: Array, weight: Array, sigma: Array) -> tuple[Array, Array, Values]:
        mirrored: dict[Kind, Kind] = {"left": "right", "right": "left"}
        pooled, count, constant = SEV.pool(mirrored.get(kind, kind), -y, weight, sigma)
        return -pooled, count, constant


class Normal(Family):
    pooled = ("exact",)

    def logpdf(self, z: Values) -> Array:
        return floats(-0.5 * z * z - 0.5 * np.log(2 * np.pi))

    def logcdf(self, z: Values) -> Array:
        return floats(special.log_ndtr(z))

    def logsf(self, z: Values) -> Array:
        return floats(special.log_ndtr(-z))

    def ppf(self, p: Values) -> Array:
        return floats(special.ndtri(p))

    def at_hazard(self, cumulative: Values) -> Array:
        return floats(-special.ndtri_exp(-cumulative))

    def score(self, z: Values) -> ValueAndSlope:
        return floats(-z), floats(-1)

    def log_mgf(self, sigma: Values) -> ValueAndSlope:
        return floats(sigma**2 / 2), floats(sigma)

    def pool(self, kind: Kind, y: Array, weight: Array, sigma: Array) -> tuple[Array, Array, Values]:
        if kind not in self.pooled:
            return super().pool(kind, y, weight, sigma)
        count = weight.sum(axis=0)
        mean = dot(weight, y) / np.maximum(count, 1)
        return (mean / sigma)[None], count[None], -0.5 * dot(weight, (y - mean) ** 2) / sigma**2


class Logistic(Family):
    mgf_limit = 1.0

    def logpdf(self, z: Values) -> Array:
        left = -np.abs(z)
        return floats(left - 2 * np.log(1 + np.exp(left)))  # log1p is slower, and gains nothing beside `left`

    def logcdf(self, z: Values) -> Array:
        return np.minimum(z, 0) - np.log1p(np.exp(-np.abs(z)))

    def logsf(self, z: Values) -> Array:
        return self.logcdf(-z)

    def ppf(self, p: Values) -> Array:
        return floats(special.logit(p))

    def at_hazard(self, cumulative: Values) -> Array:
        return cumulative + np.log(-np.expm1(-cumulative))

    def score(self, z: Values) -> ValueAndSlope:
        slope = np.tanh(-0.5 * z)
        return slope, 0.5 * (slope * slope - 1)

    def log_mgf(self, sigma: Values) -> ValueAndSlope:
        (up, up_slope), (down, down_slope) = SEV.log_mgf(sigma), SEV.log_mgf(-sigma)
        return up + down, up_slope - down_slope


SEV, LEV, NORMAL, LOGISTIC = SmallestExtremeValue(), LargestExtremeValue(), Normal(), Logistic()
