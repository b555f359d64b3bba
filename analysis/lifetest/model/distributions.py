"""Life distributions: a standard family, on log time or on time itself."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Self

import numpy as np

from lifetest.model.families import LEV, LOGISTIC, NORMAL, SEV, Family
from lifetest.numerics import Array, Index, Values, floats, ignore_float_errors

if TYPE_CHECKING:
    from scipy.stats._distn_infrastructure import rv_continuous_frozen


class _Parameters(NamedTuple):
    mu: Array
    sigma: Array
    slope: Array


class Parameters(_Parameters):
    """y = mu + slope x + sigma Z, where x is the transformed stress (0 in an ordinary test)."""

    def __new__(cls, mu: Values, sigma: Values, slope: Values = 0.0) -> Self:
        return super().__new__(cls, floats(mu), floats(sigma), floats(slope))

    def take(self, tests: Index) -> "Parameters":
        return Parameters(*(each[tests] for each in self))


Nodes = tuple[Parameters, Array]
"""Sets of parameters with their weights, for an average by quadrature."""


@dataclass(frozen=True)
class Distribution:
    name: str
    title: str
    family: Family
    scipy_name: str
    """The same distribution in scipy.stats, which `FitResult.life` returns."""
    logarithmic: bool = True
    """Whether y is log time or time itself."""
    sigma: float | None = None
    """The spread, where the distribution fixes it."""

    @ignore_float_errors
    def y(self, time: Values) -> Array:
        return np.log(np.maximum(time, 0)) if self.logarithmic else floats(time)

    @ignore_float_errors
    def time(self, y: Values) -> Array:
        return np.exp(y) if self.logarithmic else floats(y)

    def z(self, time: Values, life: Parameters) -> Array:
        return (self.y(time) - life.mu) / life.sigma

    def cdf(self, time: Values, life: Parameters) -> Array:
        return self.family.cdf(self.z(time, life))

    def quantile(self, p: Values, life: Parameters) -> Array:
        return self.time(life.mu + life.sigma * self.family.ppf(p))

    def frozen(self, mu: float, sigma: float) -> "rv_continuous_frozen":
        """The distribution of life at these parameters, from scipy.stats."""
        from scipy import stats  # slow to import

        twin: stats.rv_continuous = getattr(stats, self.scipy_name)
        mu, sigma = float(mu), float(sigma)
        if not self.logarithmic:
            return twin(loc=mu, scale=sigma)
        scale = float(self.time(mu))
        if not twin.shapes:
            return twin(scale=scale)
        return twin(sigma if self.family == NORMAL else 1 / sigma, scale=scale)


DISTRIBUTIONS = {
    each.name: each
    for each in (
        Distribution("weibull", "Weibull", SEV, "weibull_min"),
        Distribution("lognormal", "lognormal", NORMAL, "lognorm"),
        Distribution("loglogistic", "loglogistic", LOGISTIC, "fisk"),
        Distribution("frechet", "Fréchet", LEV, "invweibull"),
        Distribution("exponential", "exponential", SEV, "expon", sigma=1.0),
        Distribution("normal", "normal", NORMAL, "norm", logarithmic=False),
        Distribution("sev", "smallest extreme value", SEV, "gumbel_l", logarithmic=False),
        Distribution("logistic", "logistic", LOGISTIC, "logistic", logarithmic=False),
        Distribution("lev", "largest extreme value", LEV, "gumbel_r", logarithmic=False),
    )
}
WEIBULL, EXPONENTIAL = DISTRIBUTIONS["weibull"], DISTRIBUTIONS["exponential"]
