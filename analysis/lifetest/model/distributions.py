"""Life distributions: a standard family, on log time or on time itself."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifetest.model.families import LEV, LOGISTIC, NORMAL, SEV, Family
from lifetest.numerics import Array, ignore_float_errors


class Parameters(NamedTuple):
    """y = mu + slope x + sigma Z, where x is the transformed stress (0 in an ordinary test)."""

    mu: Array
    sigma: Array
    slope: Array = 0.0


@dataclass(frozen=True)
class Distribution:
    name: str
    title: str
    family: Family
    logarithmic: bool = True
    """Whether y is log time or time itself."""
    sigma: float | None = None
    """The spread, where the distribution fixes it."""

    @ignore_float_errors
    def y(self, time: Array) -> Array:
        return np.log(np.maximum(time, 0)) if self.logarithmic else time

    @ignore_float_errors
    def time(self, y: Array) -> Array:
        return np.exp(y) if self.logarithmic else y

    def z(self, time: Array, life: Parameters) -> Array:
        return (self.y(time) - life.mu) / life.sigma

    def cdf(self, time: Array, life: Parameters) -> Array:
        return self.family.cdf(self.z(time, life))

    def quantile(self, p: Array, life: Parameters) -> Array:
        return self.time(life.mu + life.sigma * self.family.ppf(p))


DISTRIBUTIONS = {
    each.name: each
    for each in (
        Distribution("weibull", "Weibull", SEV),
        Distribution("lognormal", "lognormal", NORMAL),
        Distribution("loglogistic", "loglogistic", LOGISTIC),
        Distribution("frechet", "Fréchet", LEV),
        Distribution("exponential", "exponential", SEV, sigma=1.0),
        Distribution("normal", "normal", NORMAL, logarithmic=False),
        Distribution("sev", "smallest extreme value", SEV, logarithmic=False),
        Distribution("logistic", "logistic", LOGISTIC, logarithmic=False),
        Distribution("lev", "largest extreme value", LEV, logarithmic=False),
    )
}
WEIBULL, EXPONENTIAL = DISTRIBUTIONS["weibull"], DISTRIBUTIONS["exponential"]
