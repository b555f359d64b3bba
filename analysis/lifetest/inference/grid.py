"""The whole posterior over (mu, sigma) at x = 0, kept on a grid: for intervals, predictions and draws."""

from functools import cached_property
from typing import Self

import numpy as np

from lifetest.errors import InputError
from lifetest.inference.mixture import Mixture
from lifetest.inference.model import Model
from lifetest.inference.posterior import Posterior, mixture_quantiles
from lifetest.inference.quadrature import LEVELS, nodes
from lifetest.model.batch import Batch
from lifetest.model.distributions import Nodes, Parameters
from lifetest.model.quantities import LogSigma, Quantity
from lifetest.numerics import Array, Index, floats, ignore_float_errors
from lifetest.thresholds import GRID_FAILURE, GRID_TOLERANCE, NEARLY_NORMAL_FAILURES, NEGLIGIBLE


class Grid(Mixture, Posterior):
    """`mu` and `weight` are (nodes of mu, nodes of sigma, tests). Each sigma has its own nodes of mu."""

    route = "quadrature"

    @classmethod
    def of(cls, model: Model, batch: Batch, level: int = 1) -> Self:
        return cls.build(model, batch, level, level)

    @classmethod
    def settled(cls, model: Model, batch: Batch, quantity: Quantity, p: Array) -> Self:
        """The grid of one data set, refined until the quantiles `p` of a quantity stop moving."""
        grid = cls.of(model, batch, 0)
        if batch.failures[0] >= NEARLY_NORMAL_FAILURES and not batch.truncated:
            return grid
        for level in range(1, max(LEVELS) + 1):
            before, grid = grid.quantiles(quantity, p), cls.of(model, batch, level)
            finite = np.isfinite(before)
            moved = np.abs(grid.cdf(quantity, before[finite, None])[:, 0] - p[finite]).max(initial=0)
            if batch.truncated and not model.sigma:  # nodes that have closed in on a false peak do not move either
                moved = max(moved, grid.mass[[0, -1]].max())
            if moved < GRID_TOLERANCE:
                break
        if not moved < GRID_FAILURE:
            raise InputError(
                "The posterior is too spread out to integrate reliably. Give a narrower prior on the spread or "
                "on life (--prior), or give the shape as known."
            )
        return grid

    @property
    def mu(self) -> Array:
        return nodes(self.centre, self.width, self.table.level)[0]

    @cached_property
    def weight(self) -> Array:
        return self.table.share[:, self.column] * self.mass

    @ignore_float_errors
    def cdf(self, quantity: Quantity, value: Array) -> Array:
        """Pr(quantity <= value), for values (..., tests) on its working scale."""
        u = (quantity.location(value[..., None, :], self.sigma) - self.centre) / self.width
        below = np.clip((self.mass * self.table.cdf(u, self.column)[0]).sum(axis=-2), 0, 1)
        return floats(below if quantity.is_time else 1 - below)

    def quantiles(self, quantity: Quantity, p: Array) -> Array:
        return self.solve(quantity, p).values[:, 0]

    def nodes(self, least: float) -> Nodes:
        """The nodes that have more than the `least` weight, in one flat row, and weights that sum to 1."""
        kept = self.weight > least
        life = Parameters(self.mu[kept], np.broadcast_to(self.sigma, kept.shape)[kept])
        return life, self.weight[kept] / self.weight[kept].sum()

    def predictive_quantiles(self, p: Array) -> Array:
        return mixture_quantiles(self.distribution, *self.nodes(NEGLIGIBLE), p)

    def sample(self, count: int, rng: np.random.Generator) -> Parameters:
        """Independent draws from the continuous posterior of one data set, by inversion. The slope is left out.

        Sigma is drawn first. Mu is the same quantile at the nodes of sigma on each side, interpolated.
        """
        for_sigma, for_mu = rng.uniform(1e-9, 1 - 1e-9, (2, count))
        sigmas = self.sigma[:, 0]

        def mu_at(node: Index) -> Array:
            u = self.table.quantiles(for_mu, self.column[node, 0])
            return floats(self.centre[node, 0] + self.width[node, 0] * u)

        if len(sigmas) == 1:
            return Parameters(mu_at(np.zeros(count, dtype=np.intp)), np.full(count, sigmas[0]))
        sigma = np.clip(np.exp(self.quantiles(LogSigma(self.distribution), for_sigma)), sigmas[0], sigmas[-1])
        above = np.clip(np.searchsorted(sigmas, sigma), 1, len(sigmas) - 1)
        share = (sigma - sigmas[above - 1]) / np.maximum(sigmas[above] - sigmas[above - 1], 1e-300)
        return Parameters((1 - share) * mu_at(above - 1) + share * mu_at(above), sigma)
