"""The whole posterior over (mu, sigma), kept on a grid: for intervals, predictions and draws."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference.log_posterior import LogPosterior
from lifetest.inference.model import Model
from lifetest.inference.quadrature import LEVELS, climb, node_position, nodes
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, bisect, blocks, floats, ignore_float_errors

LARGE = 5000
"""With this many failures a posterior is so nearly normal that the coarsest grid is exact enough."""


@dataclass(frozen=True)
class Grid:
    """Arrays are (nodes of mu, nodes of sigma, tests). Each sigma has its own nodes of mu."""

    distribution: Distribution
    level: int
    sigma: Array
    centre: Array
    width: Array
    weight: Array

    @classmethod
    @ignore_float_errors
    def of(cls, model: Model, batch: Batch, level: int = 1) -> Self:
        density, tests = LogPosterior(model, batch), np.arange(batch.tests)
        if model.sigma:
            log_sigma, log_step = density.spread_guess[0][None], np.zeros((1, 1))
        else:
            log_sigma, log_step = nodes(*climb(density.over_mu, *density.spread_guess)[:2], level)
        lines = []
        for some in blocks(len(log_sigma), max(1, batch.size * batch.tests // 8)):
            slices = density.at(log_sigma[some], tests)
            centre, width, _ = climb(slices.density, *slices.guess)
            shift, log_weight = nodes(centre, width, level)
            log = slices.density(shift, np.arange(len(centre))).log_mass + log_weight
            sigma, origin = slices.sigma.ravel(), np.tile(slices.origin, len(slices.sigma))
            lines.append(np.vstack([sigma, origin + sigma * centre, sigma * width, log]))
        table = np.hstack(lines).reshape(-1, *log_sigma.shape)
        log = np.fmax(table[3:] + log_step, -np.inf)
        weight = np.exp(log - log.max(axis=(0, 1)))
        return cls(model.distribution, level, table[0], table[1], table[2], weight / weight.sum(axis=(0, 1)))

    @classmethod
    def settled(cls, model: Model, batch: Batch, quantity: Quantity, p: Array) -> Self:
        """The grid of one data set, refined until the quantiles `p` of a quantity stop moving."""
        grid = cls.of(model, batch, 0)
        if batch.failures[0] >= LARGE:
            return grid
        for level in range(1, len(LEVELS)):
            before, grid = grid.quantiles(quantity, p), cls.of(model, batch, level)
            finite = np.isfinite(before)
            moved = np.abs(grid.cdf(quantity, before[finite, None])[:, 0] - p[finite]).max(initial=0)
            if moved < 1e-5:
                break
        if not moved < 1e-3:
            raise InputError(
                "The posterior is too spread out to integrate reliably. Give a narrower prior on the spread or "
                "on life (--prior), or give the shape as known."
            )
        return grid

    @property
    def mu(self) -> Array:
        return nodes(self.centre, self.width, self.level)[0]

    @ignore_float_errors
    def cdf(self, quantity: Quantity, value: Array) -> Array:
        """Pr(quantity <= value), for values (..., tests) on its working scale. Integrates the sinc interpolant."""
        count = len(self.weight)
        edge = quantity.location(value[..., None, :], self.sigma)
        position = np.clip(node_position(edge, self.centre, self.width, self.level), -1, count)
        mass = self.weight.sum(axis=0)
        share = np.where(position >= count, mass, 0.0)
        inside = np.nonzero((position > -1) & (position < count) & (mass > 1e-14))
        sine = special.sici(np.pi * (position[inside] - np.arange(count)[:, None]))[0]
        share[inside] = (self.weight[:, inside[-2], inside[-1]] * (0.5 + sine / np.pi)).sum(axis=0)
        below = np.clip(share.sum(axis=-2), 0, 1)
        return floats(below if quantity.is_time else 1 - below)

    @ignore_float_errors
    def quantiles(self, quantity: Quantity, p: Array) -> Array:
        """Posterior quantiles for one data set, on the working scale."""
        values = quantity.value(self.mu, self.sigma)
        return self._invert(lambda value: self.cdf(quantity, value[:, None])[:, 0], values, p)

    @ignore_float_errors
    def predictive_quantiles(self, p: Array) -> Array:
        """Quantiles of the life of a new unit, for one data set."""
        kept = self.weight > 1e-14
        mu, sigma, weight = self.mu[kept], np.broadcast_to(self.sigma, kept.shape)[kept], self.weight[kept]
        cdf = self.distribution.family.cdf
        y = self._invert(lambda y: cdf((y[:, None] - mu) / sigma) @ weight, self.mu, p, self.average(self.sigma))
        return self.distribution.time(y)

    @ignore_float_errors
    def average(self, values: Array) -> float:
        return float(np.where(self.weight > 0, self.weight * values, 0).sum())

    def draws(self, count: int, rng: np.random.Generator) -> Parameters:
        """Draws of the nodes by their weights, for one data set."""
        chosen = rng.choice(self.weight.size, count, p=self.weight.ravel())
        return Parameters(self.mu.ravel()[chosen], np.broadcast_to(self.sigma, self.weight.shape).ravel()[chosen])

    def _invert(self, cdf: Callable[[Array], Array], values: Array, p: Array, least_width: float = 0.0) -> Array:
        """Solve cdf = p on an arcsinh scale about the bulk of `values`; infinite where p is never reached."""
        finite = np.isfinite(values)
        order = np.argsort(values[finite])
        share = self.weight[finite][order].cumsum()
        if not len(share) or share[-1] < 1e-12:
            return np.full(len(p), values.flat[self.weight.argmax()])
        low, middle, high = np.interp([0.05, 0.5, 0.95], share / share[-1], values[finite][order])
        width = max(min(high - middle, middle - low), min(least_width, 1e3 * (high - low)), 1e-12 * abs(middle))
        u = bisect(lambda u: cdf(middle + width * np.sinh(u)) - p, np.full(len(p), -30.0), 30.0, 42)
        return np.where(np.abs(u) > 29.9, u * np.inf, middle + width * np.sinh(u))
