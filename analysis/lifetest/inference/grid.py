"""The whole posterior over (mu, sigma) at x = 0, kept on a grid: for intervals, predictions and draws."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from lifetest.errors import InputError
from lifetest.inference.log_posterior import LogPosterior
from lifetest.inference.mixture import Mixture, invert
from lifetest.inference.model import Model
from lifetest.inference.quadrature import LEVELS, nodes
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Index, floats, ignore_float_errors
from lifetest.thresholds import GRID_FAILURE, GRID_TOLERANCE, NEARLY_NORMAL_FAILURES, NEGLIGIBLE


@dataclass(frozen=True)
class Grid:
    """`mu` and `weight` are (nodes of mu, nodes of sigma, tests). Each sigma has its own nodes of mu."""

    distribution: Distribution
    mixture: Mixture

    @classmethod
    def of(cls, model: Model, batch: Batch, level: int = 1) -> Self:
        return cls(model.distribution, Mixture.build(LogPosterior(model, batch), "mu", level, level))

    @classmethod
    def settled(cls, model: Model, batch: Batch, quantity: Quantity, p: Array) -> Self:
        """The grid of one data set, refined until the quantiles `p` of a quantity stop moving."""
        grid = cls.of(model, batch, 0)
        if batch.failures[0] >= NEARLY_NORMAL_FAILURES and not batch.truncated:
            return grid
        for level in range(1, len(LEVELS)):
            before, grid = grid.quantiles(quantity, p), cls.of(model, batch, level)
            finite = np.isfinite(before)
            moved = np.abs(grid.cdf(quantity, before[finite, None])[:, 0] - p[finite]).max(initial=0)
            if batch.truncated and not model.sigma:  # nodes that have closed in on a false peak do not move either
                moved = max(moved, grid.mixture.mass[[0, -1]].max())
            if moved < GRID_TOLERANCE:
                break
        if not moved < GRID_FAILURE:
            raise InputError(
                "The posterior is too spread out to integrate reliably. Give a narrower prior on the spread or "
                "on life (--prior), or give the shape as known."
            )
        return grid

    @property
    def sigma(self) -> Array:
        return self.mixture.sigma

    @property
    def mu(self) -> Array:
        return nodes(self.mixture.centre, self.mixture.width, self.mixture.table.level)[0]

    @cached_property
    def weight(self) -> Array:
        return self.mixture.table.share[:, self.mixture.column] * self.mixture.mass

    @ignore_float_errors
    def cdf(self, quantity: Quantity, value: Array) -> Array:
        """Pr(quantity <= value), for values (..., tests) on its working scale."""
        mixture = self.mixture
        u = (quantity.location(value[..., None, :], mixture.sigma) - mixture.centre) / mixture.width
        below = np.clip((mixture.mass * mixture.table.cdf(u, mixture.column)[0]).sum(axis=-2), 0, 1)
        return floats(below if quantity.is_time else 1 - below)

    def quantiles(self, quantity: Quantity, p: Array) -> Array:
        """Posterior quantiles for one data set, on the working scale."""
        return self.mixture.solve(quantity, p)[0][:, 0]

    def spread_quantiles(self, p: Array) -> Array:
        """Posterior quantiles of sigma, for one data set."""
        return np.exp(self.mixture.solve_spread(p)[0][:, 0])

    @ignore_float_errors
    def predictive_quantiles(self, p: Array) -> Array:
        """Quantiles of the life of a new unit, for one data set."""
        family, kept = self.distribution.family, self.weight > NEGLIGIBLE
        mu, sigma, weight = self.mu[kept], np.broadcast_to(self.sigma, kept.shape)[kept], self.weight[kept]

        def cdf(y: Array, _: Index) -> tuple[Array, Array]:
            z = (y[:, None] - mu) / sigma
            return family.cdf(z) @ weight, np.exp(family.logpdf(z)) @ (weight / sigma)

        mode = weight.argmax()
        return self.distribution.time(invert(cdf, p, np.full(len(p), mu[mode]), np.full(len(p), sigma[mode])))

    @ignore_float_errors
    def average(self, values: Array) -> float:
        return float(np.where(self.weight > 0, self.weight * values, 0).sum())

    def draws(self, count: int, rng: np.random.Generator) -> Parameters:
        """Draws of the nodes by their weights, for one data set."""
        chosen = rng.choice(self.weight.size, count, p=self.weight.ravel())
        return Parameters(self.mu.ravel()[chosen], np.broadcast_to(self.sigma, self.weight.shape).ravel()[chosen])

    def sample(self, count: int, rng: np.random.Generator) -> Parameters:
        """Independent draws from the continuous posterior of one data set, by inversion. The slope is left out.

        Sigma is drawn first. Mu is the same quantile at the nodes of sigma on each side, interpolated.
        """
        mixture, (for_sigma, for_mu) = self.mixture, rng.uniform(1e-9, 1 - 1e-9, (2, count))
        sigmas = mixture.sigma[:, 0]

        def mu_at(node: Index) -> Array:
            u = mixture.table.quantiles(for_mu, mixture.column[node, 0])
            return floats(mixture.centre[node, 0] + mixture.width[node, 0] * u)

        if len(sigmas) == 1:
            return Parameters(mu_at(np.zeros(count, dtype=np.intp)), np.full(count, sigmas[0]))
        sigma = np.clip(self.spread_quantiles(for_sigma), sigmas[0], sigmas[-1])
        above = np.clip(np.searchsorted(sigmas, sigma), 1, len(sigmas) - 1)
        share = (sigma - sigmas[above - 1]) / np.maximum(sigmas[above] - sigmas[above - 1], 1e-300)
        return Parameters((1 - share) * mu_at(above - 1) + share * mu_at(above), sigma)
