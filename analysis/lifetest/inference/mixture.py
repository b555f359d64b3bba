"""A posterior as a mixture: nodes of sigma with their masses, and at each a table of mu.

The chance that a quantity is below some value is then a sum over sigma of the tables' distribution functions.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from lifetest.inference.log_posterior import LogPosterior
from lifetest.inference.model import Model
from lifetest.inference.quadrature import LEVELS, STRETCH, alternating, average, ends, find_peak, nodes, normalized
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution
from lifetest.model.quantities import FailingBy, LogSigma, Quantity
from lifetest.numerics import Array, Index, ValueAndSlope, Values, blocks, dot, floats, ignore_float_errors, stack
from lifetest.thresholds import MAX_NEWTON_STEPS, QUANTILE_REACH, QUANTILE_STEP


@dataclass(frozen=True)
class Table:
    """Distributions known by their shares at the quadrature's nodes. `share` is (nodes, distributions)."""

    level: int
    share: Array

    def cdf(self, u: Array, column: Index) -> ValueAndSlope:
        """The distribution function and the density, `u` widths from the centre of the distribution `column`."""
        count, reach = LEVELS[self.level]
        per_width = (count - 1) / (2 * reach)
        u = u * (1 / STRETCH)
        cosh = np.sqrt(1 + u * u)
        arcsinh = np.copysign(np.log(np.abs(u) + cosh), u)  # several times quicker than NumPy's own
        position = np.fmin(np.fmax(arcsinh * (STRETCH * per_width) + (count + 1) / 2, 0), count + 1)
        cell = position.astype(np.intp)
        within, place = position - cell, cell * self.share.shape[1] + column
        value, slope = self._polynomials[-1].take(place), np.zeros_like(within)
        for coefficient in self._polynomials[-2::-1]:  # Horner's rule, for a polynomial and its derivative
            slope *= within
            slope += value
            value *= within
            value += coefficient.take(place)
        return value, slope * per_width / cosh

    def quantiles(self, p: Array, column: Index) -> Array:
        """The quantile `p` of each distribution `column`, in widths from its centre."""
        return invert(lambda u, live: self.cdf(u, column[live]), p, 0, 1)

    @property
    def error(self) -> Array:
        """About the error of `cdf`: what the nodes are too coarse to follow, and what lies beyond them."""
        return alternating(self.share) / 10 + ends(self.share)  # on all the nodes, under a tenth of that on half

    @cached_property
    def _polynomials(self) -> Array:
        return (_interpolation(len(self.share)) @ self.share).reshape(6, -1)


@cache
def _interpolation(count: int) -> Array:
    """The matrix from shares at the nodes to the distribution function's polynomial in each cell, power by power.

    Between nodes the density is the sinc interpolant, which is as exact as the trapezoid rule on half the nodes. Its
    integral is matched to the second derivative at both ends of each cell (Hermite). The cells run from one node
    before the first, where the function is 0, to one after the last, from where it is 1.
    """
    lag = np.arange(-1, count + 2)[:, None] - np.arange(count)
    cdf = 0.5 + special.sici(np.pi * lag)[0] / np.pi
    density, bend = 1.0 * (lag == 0), np.where(lag == 0, 0, (-1.0) ** lag / np.where(lag == 0, 1, lag))
    cdf[0], cdf[-2:], bend[0], bend[-2:] = 0, 1, 0, 0
    low = np.array([cdf[:-1], density[:-1], bend[:-1] / 2])
    missed = np.array([cdf[1:] - low.sum(axis=0), density[1:] - low[1] - bend[:-1], bend[1:] - bend[:-1]])
    # The three higher coefficients of the quintic that makes up what the lower ones miss at a cell's far end.
    high = np.tensordot([[10, -4, 0.5], [-15, 7, -1], [6, -3, 0.5]], missed, 1)
    return np.concatenate([low, high]).reshape(-1, count)


@ignore_float_errors
def invert(
    cdf: Callable[[Array, Index], ValueAndSlope],
    p: Array,
    middle: Values,
    width: Values,
    start: Values = np.nan,
) -> Array:
    """Where each distribution function reaches its `p`; infinite if it never does.

    `cdf` takes values and the problems' numbers, and gives the function and its density. Newton's method is run on
    the log odds against u = arcsinh((value - middle)/width), which is nearly a line even in a tail that falls as a
    power. A step that would leave the bracket found so far halves it instead. A `start` that is not finite is ignored.
    """
    target, middle, width = stack(special.logit(p), middle, width)
    u = np.arcsinh(np.where(np.isfinite(start), (start - middle) / width, special.ndtri(p)))
    live = np.flatnonzero(np.isfinite(u))
    low, high = floats(-np.inf), floats(np.inf)
    for _ in range(MAX_NEWTON_STEPS):
        if not len(live):
            break
        at = u[live]
        below, density = cdf(middle[live] + width[live] * np.sinh(at), live)
        below = np.clip(below, 0, 1)
        excess = special.logit(below) - target[live]
        low, high = np.where(excess < 0, at, low), np.where(excess < 0, high, at)
        rate = density * width[live] * np.cosh(at) / (below * (1 - below))
        longest = np.maximum(np.abs(at), 1)
        trial = at - np.clip(excess / rate, -longest, longest)
        fallback = np.clip((low + high) / 2, at - longest, at + longest)
        close = np.abs(excess) < QUANTILE_STEP
        u[live] = np.where((low < trial) & (trial < high), trial, np.where(close, at, fallback))
        u[live[low > QUANTILE_REACH]] = np.inf
        u[live[high < -QUANTILE_REACH]] = -np.inf
        u[live[np.isnan(below)]] = np.nan
        going = ~close & np.isfinite(u[live]) & (high - low > 1e-12)
        live, low, high = live[going], low[going], high[going]
    u[live] = np.nan
    return floats(middle + width * np.sinh(u))


class Solution(NamedTuple):
    """Some numbers for each test, with estimates of their errors. The tests are along the last axis."""

    values: Array
    error: Array
    """That which is due to the nodes of sigma."""
    table_error: Array


@dataclass(frozen=True)
class Mixture:
    """Arrays are (nodes of sigma, tests). Given sigma, mu is centre + width u, with u from the table."""

    distribution: Distribution
    level: int
    spread: tuple[Array, Array]
    """The centre and the width of each test's nodes of log sigma."""
    sigma: Array
    mass: Array
    centre: Array
    width: Array
    table: Table
    column: Index
    """The table's column for each node."""

    @classmethod
    @ignore_float_errors
    def build(cls, model: Model, batch: Batch, level: int, inner: int) -> Self:
        """With the nodes of `level` for sigma, and of `inner` for mu."""
        posterior = LogPosterior(model, batch)
        peak = posterior.spread_peak[:]
        if model.sigma:
            log_sigma, log_step = peak[0][None], floats(0)
        else:
            peak = find_peak(posterior.along_spread, *peak)[:2]
            log_sigma, log_step = nodes(*peak, level)
        parts, shares = [], []
        for some in blocks(len(log_sigma), max(1, batch.size * batch.tests // 8)):
            slices = posterior.at(log_sigma[some], np.arange(batch.tests))
            if posterior.is_gamma:
                (centre, width), log_mass = slices.shift_peak(), slices.total()
            else:
                centre, width, _ = find_peak(slices.along_shift, *slices.shift_peak())
                points, log_weight = nodes(centre, width, inner)
                share, log_mass = normalized(
                    slices.along_shift(points, np.arange(len(centre)), rough=False) + log_weight
                )
                shares.append(share)
            parts.append([slices.sigma, slices.origin + slices.sigma * centre, slices.sigma * width, log_mass])
        sigma, centre, width, log_mass = np.hstack(parts).reshape(4, *log_sigma.shape)
        if posterior.is_gamma:  # one table serves every slice with the same number of failures
            counts, place = np.unique(batch.failures, return_inverse=True)
            u, log_weight = nodes(0 * counts, counts**-0.5, inner)
            share, column = normalized(log_weight - counts * (u + np.expm1(-u)))[0], np.tile(place, (len(sigma), 1))
        else:
            share, column = np.hstack(shares), np.arange(sigma.size).reshape(sigma.shape)
        return cls(
            model.distribution,
            level,
            peak,
            sigma,
            normalized(log_mass + log_step)[0],
            centre,
            width,
            Table(inner, share),
            column,
        )

    @ignore_float_errors
    def moments(self, quantity: Quantity) -> Solution:
        """The mean and the standard deviation of a quantity."""
        u = nodes(0.0, 1.0, self.table.level)[0][:, None]
        if quantity.is_time:  # which is linear in mu, so that the tables' own moments serve
            mean, variance, inner = (each[self.column] for each in average(self.table.share, u))
            mean, variance = quantity.value(self.centre + self.width * mean, self.sigma), self.width**2 * variance
        else:
            values = quantity.value(self.centre + self.width * u[:, None], self.sigma)
            mean, variance, inner = average(
                self.table.share[:, self.column], values.clip(-700, 700)
            )  # or odds overflow
        mean, variance, outer = average(self.mass, mean, variance)
        return Solution(stack(mean, np.sqrt(variance)), outer[None], dot(self.mass, inner))

    @ignore_float_errors
    def solve(self, quantity: Quantity, p: Array, start: Values = np.nan) -> Solution:
        """The quantiles `p` of a quantity. The errors are in their probabilities."""
        table_error = dot(self.mass, self.table.error[self.column])
        tests, chances = np.tile(np.arange(len(table_error)), len(p)), np.repeat(p, len(table_error))
        if isinstance(quantity, LogSigma):
            spread = Table(self.level, self.mass)
            u = spread.quantiles(chances, tests).reshape(len(p), -1)
            return Solution(self.spread[0] + self.spread[1] * u, spread.error[None], table_error)
        centre, width = self.centre, self.width
        if isinstance(quantity, FailingBy):  # solved for z, which is linear in mu. It falls as mu rises.
            centre, width = (quantity.distribution.y(quantity.time) - centre) / self.sigma, -width / self.sigma
            start = quantity.pivot(start)[1]
        else:
            centre = quantity.value(centre, self.sigma)
        terms = np.zeros((len(centre), len(tests)))

        def cdf(value: Array, live: Index) -> ValueAndSlope:
            own = tests[live]
            mass, scale = self.mass.take(own, 1), width.take(own, 1)
            below, density = self.table.cdf((value - centre.take(own, 1)) / scale, self.column.take(own, 1))
            terms[:, live] = part = mass * (below if quantity.is_time else 1 - below)
            return part.sum(axis=0), np.abs(dot(mass, density / scale))

        middle, scatter = _bulk(self.mass, centre, width)
        found = invert(cdf, chances, middle[tests], scatter[tests], np.ravel(start))
        if isinstance(quantity, FailingBy):
            found = self.distribution.family.logcdf(found) - self.distribution.family.logsf(found)
        tail = np.where(chances < 0.5, terms, self.mass[:, tests] - terms)
        error = (_aliasing(tail) + ends(self.mass)[tests]) * (len(tail) > 1)
        # An infinite quantile needs no finer nodes if the finite values fall short of it by more than a node's mass.
        error[np.isinf(found) & (np.abs(terms.sum(axis=0) - chances) > tail.max(axis=0) / 2)] = 0
        return Solution(found.reshape(len(p), -1), error.reshape(len(p), -1), table_error)


def _bulk(mass: Array, centre: Array, width: Array) -> tuple[Array, Array]:
    """A middle and a width for each mixture, from its heaviest finite node and the pull of the nodes about it."""
    # These only start and scale Newton's method, so the constants need not be exact.
    mass = np.where(np.isfinite(centre), mass + 1e-300, 0)
    heaviest = mass.argmax(axis=0), np.arange(mass.shape[1])
    middle, near = np.nan_to_num(centre[heaviest], posinf=0), mass > mass[heaviest] / 4
    pull = np.where(near, mass * (centre - middle) ** 2, 0).sum(axis=0) / np.maximum(dot(near * 1.0, mass), 1e-300)
    return middle, np.sqrt(width[heaviest] ** 2 + pull * 1.5)


def _aliasing(terms: Array) -> Array:
    """About the error of the trapezoid sum down `terms`, where a quantity that moves fast with sigma makes a step.

    The error on every third node is the size of the terms' wave with that period, which unlike the gap between
    even and odd nodes cannot vanish by luck. Relative to the step, the error on all nodes is about its cube; the
    factor is the largest seen against finer nodes, near the tolerance.
    """
    angle = 2 * np.pi / 3 * np.arange(len(terms))
    wave = np.hypot(np.cos(angle) @ terms, np.sin(angle) @ terms)
    return floats(wave**3 / 4 / (terms.max(axis=0) ** 2 + 1e-200))
