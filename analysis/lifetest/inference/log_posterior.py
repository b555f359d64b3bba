"""The log posterior density of each test in a batch, in slices of fixed sigma.

Within a slice an observation's z is (y - origin)/sigma - shift - tilt x, where shift = (mu - origin)/sigma and
tilt = slope/sigma. The likelihood is log-concave in those two, so a slice has one peak. With late entry it may have
a long shoulder too, which the quadrature meets with more nodes. Sigma is outermost because the rows at one stress
can often be pooled into one at a fixed sigma, after which a point costs little.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from lifetest.inference.likelihood import log_chance, weighted
from lifetest.inference.mle import guess
from lifetest.inference.model import Model
from lifetest.inference.quadrature import integrate
from lifetest.model.batch import FAILED, Batch, Rows
from lifetest.model.families import SEV
from lifetest.numerics import BLOCK, Array, Index, blocks, dot, floats, stack
from lifetest.thresholds import LOG_SIGMA_REACH, ROUNDING


class Peak(NamedTuple):
    """A first guess at where a density is highest, and at its standard deviation."""

    centre: Array
    width: Array


class RoughFit(NamedTuple):
    """A line on probability paper for each stress level. Arrays are (levels, tests)."""

    last: Array
    """The last y seen."""
    z: Array
    """The z expected there."""
    sigma: Array
    failures: Array
    fraction: Array
    mean_failure: Array
    x: Array


@dataclass(frozen=True)
class LogPosterior:
    model: Model
    batch: Batch

    @cached_property
    def levels(self) -> list[Batch]:
        return self.batch.by_stress()

    @cached_property
    def has_exposures(self) -> bool:
        """Whether each level reduces to its failures and its total time on test, on the clock time^shape."""
        one_stress_each = all(len(level.stresses) == 1 for level in self.levels)
        return self.model.family == SEV and self.batch.right_censored and one_stress_each

    @cached_property
    def is_gamma(self) -> bool:
        """Whether the integral over mu has a closed form: see `WeibullSlices`."""
        return self.has_exposures and not self.model.stated.life and not self.batch.accelerated

    @cached_property
    def rough(self) -> RoughFit:
        def fit(level: Batch) -> Array:
            last, z, sigma = guess(self.model.family, level)
            failures = level.failures
            mean_failure = np.where(failures > 0, level.failure_sum / failures, last)
            return stack(last, z, sigma, failures, failures / level.units, mean_failure, level.stresses.mean())

        return RoughFit(*np.swapaxes([fit(level) for level in self.levels], 0, 1))

    @cached_property
    def origin(self) -> Array:
        return floats(self.rough.last.max(axis=0))

    @cached_property
    def spread_peak(self) -> Peak:
        """The peak of log sigma, as if the likelihood and the prior were normal."""
        if self.model.sigma:
            return Peak(np.full(self.batch.tests, np.log(self.model.sigma)), np.ones(self.batch.tests))
        rough, prior = self.rough, self.model.stated.spread
        # A level whose failures are all at its last time shows no spread.
        weight = rough.failures * (rough.mean_failure < rough.last) + 1e-9
        centre = dot(weight, np.log(rough.sigma)) / weight.sum(axis=0)
        # The variance of log sigma is about 1/(failures - 1). With fewer than two, any prior is left to decide.
        precision = np.maximum(self.batch.timed - 1, 1e-3 if prior else 1)
        if prior:
            median, width = prior.bulk
            centre = (centre * precision + median * width**-2) / (precision + width**-2)
            precision = precision + width**-2
        return Peak(centre, precision**-0.5)

    def along_spread(self, log_sigma: Array, tests: Index) -> Array:
        """The integrand over log sigma (nodes, tests), with mu and any slope integrated out roughly."""
        size, count = self.batch.size, len(log_sigma)
        if count > 1 and count * size > 16 * BLOCK:  # so many rows that one node at a time is enough
            return np.vstack([self.along_spread(row[None], tests) for row in log_sigma])
        parts = blocks(len(tests), count * max(size // 8, 4 if self.is_gamma else 16))
        return np.hstack([self.at(log_sigma[:, some], tests[some]).total().reshape(count, -1) for some in parts])

    def at(self, log_sigma: Array, tests: Index) -> "Slices":
        """The slices at these values of log sigma (nodes, tests)."""
        return (WeibullSlices if self.has_exposures else PooledSlices)(self, log_sigma, tests)


class Slices(ABC):
    """The posterior at fixed values of sigma, in one flat row: every test's first slice, then its second."""

    def __init__(self, posterior: LogPosterior, log_sigma: Array, tests: Index) -> None:
        self.posterior, self.priors, self.accelerated = posterior, posterior.model.stated, posterior.batch.accelerated
        self.tests, self.count = tests, len(log_sigma)
        centre = posterior.spread_peak.centre[tests]
        held = np.clip(log_sigma, centre - LOG_SIGMA_REACH, centre + LOG_SIGMA_REACH)
        self.sigma, self.origin = np.exp(held).ravel(), self.each(posterior.origin)
        # A factor 1/sigma for each exact failure's density, and sigma for the steps to the shift and the tilt.
        power = 1 + self.accelerated - posterior.batch.exact[tests]
        constant = np.where(held == log_sigma, power * held, -np.inf)
        self.constant = (constant + self.priors.spread.logpdf(held) if self.priors.spread else constant).ravel()

    def each(self, values: Array) -> Array:
        """From a value for each test, along the last axis, to one for each slice."""
        return np.tile(values[..., self.tests], self.count)

    @abstractmethod
    def loglik(self, shift: Array, tilt: Array, which: Index) -> Array:
        """The log-likelihood, less what is in the slices' `constant`."""

    def total(self) -> Array:
        """The log integral of each slice. It is rough, except after late entry, where that would miss a shoulder."""
        rough = not self.posterior.batch.truncated
        return integrate(partial(self.along_shift, rough=rough), *self.shift_peak(), rough)

    def along_shift(self, shift: Array, which: Index, rough: bool = True) -> Array:
        """The integrand over the shift (nodes, slices) in `which` slices, with any tilt integrated out."""
        if not self.accelerated:
            return self._density(shift, floats(0), which)

        def over_tilt(held: Array, slices: Index) -> Array:
            peak = Line(*(each[slices] for each in self.line)).tilt_given(held)
            return integrate(lambda tilt, live: self._density(held[live], tilt, slices[live]), *peak, rough)

        shifts, slices = shift.ravel(), np.tile(which, len(shift))
        parts = [over_tilt(shifts[some], slices[some]) for some in blocks(shift.size, 16)]
        return np.concatenate(parts).reshape(shift.shape)

    def shift_peak(self) -> Peak:
        line = self.line
        if not self.accelerated:
            return Peak(line.shift, line.weight**-0.5)
        return Peak(line.shift - line.tilt * line.x, np.sqrt(1 / line.weight + line.x**2 / line.leverage))

    def _density(self, shift: Array, tilt: Array, which: Index) -> Array:
        priors, sigma = self.priors, self.sigma[which]
        log = self.loglik(shift, tilt, which) + self.constant[which]
        if priors.slope and self.accelerated:
            log += priors.slope.logpdf(sigma * tilt)
        if priors.life:
            log += priors.life.logpdf(self.origin[which] + sigma * (shift + priors.anchor))
        return log

    def _level_shifts(self) -> Array:
        """A guess at the shift at each stress level alone: (levels, slices)."""
        last, z, _, _, fraction, mean_failure, _ = map(self.each, self.posterior.rough)
        # Under heavy censoring the fraction failed at the end sets mu; in a complete test, the failures' mean does.
        from_fraction = (last - self.origin) / self.sigma - z
        from_mean = (mean_failure - self.origin) / self.sigma
        return from_fraction + fraction**2 * np.minimum(from_mean - from_fraction, 0)

    @cached_property
    def line(self) -> "Line":
        """Least squares through the levels, each weighted by its failures. A prior on life is a point at x = 0."""
        rough, priors, sigma = self.posterior.rough, self.priors, self.sigma
        shift, weight, x = self._level_shifts(), self.each(rough.failures) + 0.1, self.each(rough.x)  # none weighs 0
        if priors.life:
            median, width = priors.life.bulk
            shift = np.vstack([shift, (median - self.origin) / sigma - priors.anchor])
            weight, x = np.vstack([weight, (sigma / width) ** 2]), np.vstack([x, 0 * sigma])
        total = weight.sum(axis=0)
        mean_shift, mean_x = dot(weight, shift) / total, dot(weight, x) / total
        lever = weight * (x - mean_x)
        leverage, moment = dot(lever, x - mean_x), dot(lever, shift - mean_shift)
        if priors.slope:
            median, width = priors.slope.bulk
            leverage, moment = leverage + (sigma / width) ** 2, moment + median * sigma / width**2
        return Line(mean_x, mean_shift, total, moment / leverage, leverage)


class Line(NamedTuple):
    """A normal approximation to each slice: a line of slope `tilt` through the point (`x`, `shift`)."""

    x: Array
    shift: Array
    weight: Array
    """The precision of `shift`."""
    tilt: Array
    leverage: Array
    """The precision of `tilt`."""

    def tilt_given(self, shift: Array) -> Peak:
        precision = self.leverage + self.weight * self.x**2
        pull = self.leverage * self.tilt + self.weight * self.x * (self.shift - shift)
        return Peak(pull / precision, precision**-0.5)


class PooledSlices(Slices):
    """For any family and any censoring. Rows at one stress are pooled where the family allows."""

    def __init__(self, posterior: LogPosterior, log_sigma: Array, tests: Index) -> None:
        super().__init__(posterior, log_sigma, tests)
        self.family = posterior.model.family
        shape, origin = log_sigma.shape, posterior.origin[tests]
        sigma = self.sigma.reshape(shape)

        def flat(values: Array) -> Array:
            return np.broadcast_to(values, (len(values), *shape)).reshape(len(values), -1)

        self.rows: list[tuple[int, Rows]] = []
        """Standardized at shift 0 and tilt 0, with a column a slice; and their signs."""
        parts = (part for level in posterior.levels for rows in level.rows for part in rows.take(tests).parts())
        for sign, rows in parts:
            y, weight = (rows.y - origin)[:, None], np.broadcast_to(rows.weight, (len(rows.y), len(tests)))[:, None]
            if rows.upper is None and len(rows.stress) == 1:
                z, weight, constant = self.family.pool(rows.kind, y, weight, sigma)
                self.constant += sign * np.ravel(constant)
            else:
                z = y / sigma
            upper = None if rows.upper is None else flat((rows.upper - origin)[:, None] / sigma)
            self.rows.append((sign, Rows(rows.kind, flat(z), flat(weight), upper, rows.x)))

    def loglik(self, shift: Array, tilt: Array, which: Index) -> Array:
        shift, tilt = np.broadcast_arrays(shift, tilt)
        log = np.zeros(shift.shape)
        for sign, rows in self.rows:
            rows = rows.take(which)
            for some in blocks(len(log), len(rows.y) * len(which)):
                at = shift[some, None] if rows.x is None else shift[some, None] + tilt[some, None] * rows.x
                upper = None if rows.upper is None else rows.upper - at
                terms = weighted(rows, log_chance(self.family, rows.kind, rows.y - at, upper))
                total = terms.sum(axis=1)
                if sign > 0:
                    log[some] += total
                else:  # so far into the tail that the difference is rounding, the density is nothing
                    log[some] = np.where(total > -1 / ROUNDING, log[some] - total, -np.inf)
        return log


class WeibullSlices(Slices):
    """For the smallest extreme value family with exact failures and survivors.

    A level's exposure is the sum of exp(z) over its units. The log-likelihood is the sum of z over the r failures
    less the total exposure, so with mu flat that total is Gamma(r), whatever sigma and the slope may be.
    """

    def __init__(self, posterior: LogPosterior, log_sigma: Array, tests: Index) -> None:
        super().__init__(posterior, log_sigma, tests)
        batch, shape = posterior.batch, 1 / self.sigma.reshape(log_sigma.shape)
        self.x, self.failures = posterior.rough.x[:, 0], self.each(batch.failures)
        self.constant += self.each(batch.failure_sum - batch.failures * posterior.origin) / self.sigma
        self.log_exposures = np.empty((len(self.x), len(self.sigma)))
        """The log of each level's exposure, at shift 0 and tilt 0."""
        for row, level in zip(self.log_exposures, posterior.levels, strict=True):
            top, total = level.last_survival[tests], np.zeros_like(shape)
            for rows in (rows.take(tests) for rows in level.rows):
                total += dot(rows.map_y(lambda y: y[:, None]).exposure(top, shape), rows.weight[:, None])
            row[:] = (np.log(total) + (top - posterior.origin[tests]) * shape).ravel()

    @cached_property
    def _failure_x(self) -> Array:
        return self.each(self.posterior.batch.total(FAILED, lambda rows: rows.stress))

    def loglik(self, shift: Array, tilt: Array, which: Index) -> Array:
        log = -self.failures[which] * shift - self._failure_x[which] * tilt
        for log_exposure, x in zip(self.log_exposures, self.x, strict=True):
            log -= np.exp(log_exposure[which] - shift - x * tilt)
        return log

    def shift_peak(self) -> Peak:
        if self.posterior.is_gamma:
            return Peak(self.log_exposures[0] - np.log(self.failures), self.failures**-0.5)
        return super().shift_peak()

    def total(self) -> Array:
        if self.posterior.is_gamma:  # up to a factor Gamma(r), which all of a test's slices share
            return floats(self.constant - self.failures * self.log_exposures[0])
        return super().total()

    def _level_shifts(self) -> Array:
        return self.log_exposures - self.each(np.log(np.maximum(self.posterior.rough.failures, 0.5)))
