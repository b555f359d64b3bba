"""A posterior as a mixture: nodes of sigma with their masses, and at each a table of mu, or of the slope.

The chance that a quantity is below some value is then a sum over sigma of the tables' distribution functions.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal, Self, TypeAlias

import numpy as np
from scipy import special

from lifetest.inference.log_posterior import LogPosterior, Slices, WeibullSlices
from lifetest.inference.quadrature import LEVELS, STRETCH, find_peak, nodes, normalized
from lifetest.model.quantities import FailingBy, LogSigma, Quantity
from lifetest.numerics import Array, Index, blocks, dot, floats, ignore_float_errors
from lifetest.thresholds import MAX_NEWTON_STEPS, QUANTILE_REACH, QUANTILE_STEP

Variable: TypeAlias = Literal["mu", "slope"]


@dataclass(frozen=True)
class Table:
    """Distributions known by their shares at the quadrature's nodes. `share` is (nodes, distributions)."""

    level: int
    share: Array

    def cdf(self, u: Array, column: Index) -> tuple[Array, Array]:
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
        return invert(lambda u, live: self.cdf(u, column[live]), p, np.zeros(len(p)), np.ones(len(p)))

    @property
    def error(self) -> Array:
        """About the error of `cdf`: what the nodes are too coarse to follow, and what lies beyond them."""
        sign = (-1.0) ** np.arange(len(self.share))
        # The gap between even and odd nodes is the error on half of them. On all it is under a tenth of that.
        return floats(np.abs(sign @ self.share) / 10 + self.share[0] + self.share[-1])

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
    cdf: Callable[[Array, Index], tuple[Array, Array]],
    p: Array,
    middle: Array,
    width: Array,
    start: Array | None = None,
) -> Array:
    """Where each distribution function reaches its `p`; infinite if it never does.

    `cdf` takes values and the problems' numbers, and gives the function and its density. Newton's method is run on
    the log odds against u = arcsinh((value - middle)/width), which is nearly a line even in a tail that falls as a
    power. A step that would leave the bracket found so far halves it instead.
    """
    target = special.logit(p)
    u = np.arcsinh(special.ndtri(p))
    if start is not None:
        u = np.where(np.isfinite(start), np.arcsinh((start - middle) / width), u)
    live = np.flatnonzero(np.isfinite(u))
    low, high = np.full(len(live), -np.inf), np.full(len(live), np.inf)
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


@dataclass(frozen=True)
class Mixture:
    """Arrays are (nodes of sigma, tests). Given sigma, the variable is centre + width u, with u from the table."""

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
    def build(cls, posterior: LogPosterior, variable: Variable, level: int, inner: int) -> Self:
        """With the nodes of `level` for sigma, and of `inner` for the variable."""
        batch, tests = posterior.batch, np.arange(posterior.batch.tests)
        if posterior.model.sigma:
            peak, whole = posterior.spread_peak[:], np.full(batch.tests, -np.inf)
            log_sigma, log_step = peak[0][None], np.zeros((1, 1))
        else:
            centre, width, rough = find_peak(posterior.along_spread, *posterior.spread_peak)
            peak, whole = (centre, width), rough - np.log(width)
            log_sigma, log_step = nodes(centre, width, level)

        gamma = posterior.is_gamma and not batch.accelerated
        parts, shares = [], []
        for some in blocks(len(log_sigma), max(1, batch.size * batch.tests // 8)):
            slices = posterior.at(log_sigma[some], tests)
            if gamma and isinstance(slices, WeibullSlices):
                centre, width = slices.log_exposures[0] - np.log(slices.failures), slices.failures**-0.5
                log_mass = slices.total(None).log_mass
            else:
                centre, width, share, log_mass = _tabulate(slices, variable, inner, slices.each(whole))
                shares.append(share)
            origin = slices.origin if variable == "mu" else 0
            parts.append([slices.sigma, origin + slices.sigma * centre, slices.sigma * width, log_mass])
        sigma, centre, width, log_mass = np.hstack(parts).reshape(4, *log_sigma.shape)

        if gamma:  # one table serves every slice with the same number of failures
            counts, place = np.unique(batch.failures, return_inverse=True)
            u, log_weight = nodes(0 * counts, counts**-0.5, inner)
            share, column = normalized(log_weight - counts * (u + np.expm1(-u)))[0], np.tile(place, (len(sigma), 1))
        else:
            share, column = np.hstack(shares), np.arange(sigma.size).reshape(sigma.shape)
        return cls(level, peak, sigma, normalized(log_mass + log_step)[0], centre, width, Table(inner, share), column)

    @ignore_float_errors
    def solve(self, quantity: Quantity | None, p: Array, start: Array | None = None) -> tuple[Array, Array]:
        """Quantiles (p, tests) of a quantity, or of the variable itself; and about the error in their probability
        that is due to the nodes of sigma."""
        if isinstance(quantity, LogSigma):
            return self._solve_spread(p)
        centre, width = self.centre, self.width
        if isinstance(quantity, FailingBy):  # solved for z, which is linear in mu. It falls as mu rises.
            centre, width = (quantity.distribution.y(quantity.time) - centre) / self.sigma, -width / self.sigma
            start = None if start is None else quantity.pivot(start)[1]
        elif quantity:
            centre = quantity.value(centre, self.sigma)
        rising = not isinstance(quantity, FailingBy)
        tests, chances = np.tile(np.arange(centre.shape[1]), len(p)), np.repeat(p, centre.shape[1])
        terms = np.zeros((len(centre), len(tests)))

        def cdf(value: Array, live: Index) -> tuple[Array, Array]:
            own = tests[live]
            mass, scale = self.mass.take(own, 1), width.take(own, 1)
            below, density = self.table.cdf((value - centre.take(own, 1)) / scale, self.column.take(own, 1))
            terms[:, live] = part = mass * (below if rising else 1 - below)
            return part.sum(axis=0), np.abs(dot(mass, density / scale))

        middle, scatter = _bulk(self.mass, centre, width)
        found = invert(cdf, chances, middle[tests], scatter[tests], None if start is None else start.ravel())
        if isinstance(quantity, FailingBy):
            found = quantity.distribution.family.logcdf(found) - quantity.distribution.family.logsf(found)
        tail = np.where(chances < 0.5, terms, self.mass[:, tests] - terms)
        error = _aliasing(tail) + self.mass[0, tests] + self.mass[-1, tests] if len(tail) > 1 else 0 * chances
        # An infinite quantile needs no finer nodes if the finite values fall short of it by more than a node's mass.
        error[np.isinf(found) & (np.abs(terms.sum(axis=0) - chances) > tail.max(axis=0) / 2)] = 0
        return found.reshape(len(p), -1), error.reshape(len(p), -1)

    def _solve_spread(self, p: Array) -> tuple[Array, Array]:
        """Quantiles (p, tests) of log sigma and their errors, from the masses of its nodes."""
        (centre, width), count = self.spread, self.mass.shape[1]
        if len(self.mass) == 1:
            return np.tile(centre, (len(p), 1)), np.zeros((len(p), count))
        table = Table(self.level, self.mass)
        u = table.quantiles(np.repeat(p, count), np.tile(np.arange(count), len(p))).reshape(len(p), -1)
        return centre + width * u, np.tile(table.error, (len(p), 1))

    @property
    def table_error(self) -> Array:
        """For each test, about the error in a probability that is due to the tables."""
        return dot(self.mass, self.table.error[self.column])


def _tabulate(slices: Slices, variable: Variable, level: int, whole: Array) -> tuple[Array, Array, Array, Array]:
    """Each slice's centre and width, its shares at the nodes, and its log mass."""
    integrand = slices.along_shift if variable == "mu" else slices.along_tilt
    centre, width, rough = find_peak(integrand, *(slices.shift_peak() if variable == "mu" else slices.tilt_peak()))
    points, log_weight = nodes(centre, width, level)
    log = integrand(points, np.arange(len(centre)), np.maximum(whole, rough) - np.log(width)).log_mass
    return centre, width, *normalized(log + log_weight)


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
