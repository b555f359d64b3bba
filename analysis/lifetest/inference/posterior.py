"""What the posterior of one data set offers, whether it is a closed form, a grid or a Markov chain."""

from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np
from scipy import special

from lifetest.inference.mixture import invert
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Index, ValueAndSlope, ignore_float_errors

Density = tuple[Array, Array]
"""Points, and a density there up to a factor. It is for a plot."""


class Posterior(ABC):
    """In an accelerated test, every quantity is that at the use stress."""

    route: ClassVar[str]
    """How it was found, in a word or two for the user."""

    @abstractmethod
    def quantiles(self, quantity: Quantity, p: Array) -> Array:
        """Posterior quantiles of a quantity, on its working scale."""

    @abstractmethod
    def predictive_quantiles(self, p: Array) -> Array:
        """Quantiles of the life of a new unit."""

    @abstractmethod
    def sample(self, count: int, rng: np.random.Generator) -> Parameters:
        """Draws of the parameters."""

    def errors(self, quantity: Quantity, p: Array) -> Array:
        """The simulation errors of a quantity's quantiles, as times or probabilities."""
        return np.zeros(len(p))

    def mean(self, quantity: Quantity) -> float | None:
        """The posterior mean of a life, if it has a closed form. Otherwise it is often infinite, and is not sought."""
        return None

    def density(self, quantity: Quantity) -> Density:
        """The density of a quantity, on its working scale."""
        scores = np.linspace(-3.2, 3.2, 41)
        points = self.quantiles(quantity, special.ndtr(scores))
        return points, np.exp(-(scores**2) / 2) / np.gradient(points, scores)


@ignore_float_errors
def mixture_quantiles(distribution: Distribution, life: Parameters, weight: Array, p: Array) -> Array:
    """Quantiles of the life of a unit whose parameters take each of these values with its weight."""
    family, (mu, sigma, _) = distribution.family, life

    def cdf(y: Array, _: Index) -> ValueAndSlope:
        z = (y[:, None] - mu) / sigma
        return family.cdf(z) @ weight, np.exp(family.logpdf(z)) @ (weight / sigma)

    mode = weight.argmax()
    return distribution.time(invert(cdf, p, mu[mode], sigma[mode]))
