"""What the planner believes about the true parameters: planning values, planning priors, or data so far."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from lifetest.inference.grid import Grid
from lifetest.model.distributions import Nodes, Parameters
from lifetest.model.marginals import Gaussian, Marginal
from lifetest.model.priors import Priors
from lifetest.numerics import Array, Values, normal_nodes

TAIL = 1e-9
"""Left out of each tail of a prior, because the average of a precision factor over all of it can diverge."""


class Belief(ABC):
    @abstractmethod
    def nodes(self, tail: float = TAIL) -> Nodes:
        """The nodes are in one flat row, and their weights sum to 1."""

    @abstractmethod
    def draw(self, count: int, rng: np.random.Generator) -> Parameters: ...

    @property
    @abstractmethod
    def typical(self) -> Parameters:
        """One central set of values."""

    @property
    def states_life(self) -> bool:
        """Whether it says how long units live. Many plans need only the spread."""
        return True


@dataclass(frozen=True)
class Independent(Belief):
    """Independent distributions, of which any may be a known value. One that is missing does not matter to the plan."""

    priors: Priors

    @property
    def marginals(self) -> list[Marginal]:
        return [marginal or Gaussian(0) for marginal in (self.priors.life, self.priors.spread, self.priors.slope)]

    @lru_cache(64)  # noqa: B019 - a belief is a few numbers, so keeping it alive costs nothing
    def nodes(self, tail: float = TAIL) -> Nodes:
        uncertain = [marginal.bulk[1] > 0 for marginal in self.marginals]
        score, weight = score_nodes(tail, sum(uncertain))
        axes = [
            marginal.at_score(score if varies else np.zeros(1))
            for marginal, varies in zip(self.marginals, uncertain, strict=True)
        ]
        weights = [weight if varies else np.ones(1) for varies in uncertain]
        product = np.prod(np.meshgrid(*weights), axis=0).ravel()
        return self._life(*(axis.ravel() for axis in np.meshgrid(*axes))), product / product.sum()

    def draw(self, count: int, rng: np.random.Generator) -> Parameters:
        return self._life(
            *(
                marginal.draw(count, rng) if marginal.bulk[1] else np.full(count, marginal.bulk[0])
                for marginal in self.marginals
            )
        )

    @property
    def typical(self) -> Parameters:
        return self._life(*(marginal.bulk[0] for marginal in self.marginals))

    @property
    def states_life(self) -> bool:
        return self.priors.life is not None

    def _life(self, anchored: Values, log_sigma: Values, slope: Values) -> Parameters:
        sigma = np.exp(np.clip(log_sigma, -300, 300))
        return Parameters(anchored - self.priors.anchor * sigma, sigma, slope)


@dataclass(frozen=True)
class Learned(Belief):
    """The posterior from the data so far."""

    grid: Grid

    def nodes(self, tail: float = TAIL) -> Nodes:
        return self.grid.nodes(tail / 100)  # a tail is spread over many nodes

    def draw(self, count: int, rng: np.random.Generator) -> Parameters:
        life, weight = self.grid.nodes(-1)
        chosen = rng.choice(len(weight), count, p=weight)
        return Parameters(life.mu[chosen], life.sigma[chosen])

    @property
    def typical(self) -> Parameters:
        life, weight = self.nodes()
        return Parameters(weighted_median(life.mu, weight), weighted_median(life.sigma, weight))


def score_nodes(tail: float, dimensions: int) -> tuple[Array, Array]:
    """Normal scores and their weights, for one of so many uncertain parameters."""
    reach = -special.ndtri(tail)
    return normal_nodes(-reach, reach, (1, 96, 40, 22)[dimensions])


def weighted_median(values: Array, weight: Array) -> float:
    order = np.argsort(values)
    return float(np.interp(0.5, weight[order].cumsum() - weight[order] / 2, values[order]))
