"""The closed forms for Weibull life of known shape, where theta = scale^shape has an inverse gamma posterior."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import special

from lifetest.inference.model import Model
from lifetest.inference.posterior import Posterior
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.families import SEV
from lifetest.model.marginals import Exponentiated, LogGamma
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Values


def prior_failures(model: Model) -> float | None:
    """How many failures a conjugate prior on life is worth (0 if flat); None if the model is not conjugate."""
    if model.priors is None or not model.sigma or model.family != SEV:
        return None
    life = model.priors.life
    if life is None:
        return 0.0
    return float(life.shape) if isinstance(life, LogGamma) and life.power == -model.sigma else None


@dataclass(frozen=True)
class Conjugate(Posterior):
    """mu = location - sigma log G, with G ~ Gamma(shape). `shape` counts failures, seen and prior."""

    route = "closed form"

    distribution: Distribution
    sigma: float
    shape: Array
    location: Array

    @classmethod
    def of(cls, model: Model, batch: Batch) -> Self | None:
        """The posterior of each test, if it has this form. The prior adds to the failures and to the total time."""
        earlier = prior_failures(model)
        if earlier is None or not batch.right_censored or batch.accelerated:
            return None
        assert model.priors is not None and model.sigma
        sigma, life, top = model.sigma, model.priors.life, batch.last_survival
        log_total = np.log(batch.exposure(sigma)) + top / sigma
        if isinstance(life, LogGamma):
            log_total = np.logaddexp(log_total, life.location / sigma - model.priors.anchor)
        return cls(model.distribution, sigma, batch.failures + earlier, sigma * log_total)

    @property
    def law(self) -> LogGamma:
        """The distribution of mu."""
        return LogGamma(self.shape, self.location, -self.sigma)

    def mean(self, quantity: Quantity) -> float | None:
        if not (quantity.is_time and quantity.relative):
            return None
        location = quantity.value(self.location, self.sigma).item()
        return Exponentiated(LogGamma(self.shape.item(), location, -self.sigma)).mean

    def sample(self, count: int, rng: np.random.Generator) -> Parameters:
        return Parameters(self.law.draw(count, rng), np.full(count, self.sigma))

    def quantiles(self, quantity: Quantity, p: Values) -> Array:
        score = special.ndtri(p) * (1 if quantity.is_time else -1)
        return quantity.value(self.law.at_score(score), self.sigma)

    def predictive_quantiles(self, p: Values) -> Array:
        return self.distribution.time(self.location + self.sigma * np.log(np.expm1(-np.log1p(-p) / self.shape)))

    def predictive_survival(self, time: Values) -> Array:
        z = self.distribution.z(time, Parameters(self.location, self.sigma))
        return np.exp(-self.shape * np.logaddexp(0, z))
