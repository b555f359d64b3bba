"""The log posterior density of each test in a batch, in slices of fixed sigma.

Within a slice an observation's z is (y - origin)/sigma - shift - tilt x, where shift = (mu - origin)/sigma and
tilt = slope/sigma. The likelihood is log-concave in those two, so a slice has one peak. With late entry it may have
a long shoulder too, which the quadrature meets with more nodes. Sigma is outermost because the rows at one stress
can often be pooled into one at a fixed sigma, after which a point costs little.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from lifetest.inference.likelihood import log_chance, weighted
from lifetest.inference.mle import guess
from lifetest.inference.model import Model
from lifetest.inference.quadrature import ZERO, Integrand, Moments, integrate
from lifetest.model.batch import EVERY, FAILED, Batch, Rows
from lifetest.model.families import SEV
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantity
from lifetest.numerics import BLOCK, Array, Index, Values, blocks, dot, floats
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
    quantity: Quantity | None = None
    """Whose mean and variance the integrals carry along."""

    @cached_property
    def priors(self) -> Priors:
        return self.model.priors or Priors()

    @cached_property
    def levels(self) -> list[Batch]:
        return self.batch.by_stress()

    @cached_property
    def has_exposures(self) -> bool:
        """Whether each level reduces to its failures and its total time on test, on the clock time^shape."""
        one_stress_each = all(len(level.stresses) == 1 for level in self.levels)
        return self.model.distribution.family == SEV and self.batch.right_censored and one_stress_each

    @cached_property
    def is_gamma(self) -> bool:
        """Whether the integral over mu has a closed form: see `WeibullSlices`."""
        return self.has_exposures and not self.priors.life and (self.quantity is None or self.quantity.is_time)

    @cached_property
    def rough(self) -> RoughFit:
        def fit(level: Batch) -> list[Array]:
            last, z, sigma = guess(self.model.distribution.family, level)
            failures = level.failures
            mean_failure = np.where(failures > 0, level.failure_sum / failures, last)
            x = np.full(level.tests, level.stresses.mean())
            return [last, z, sigma, failures, failures / level.total(EVERY), mean_failure, x]

        return RoughFit(*np.swapaxes([fit(level) for level in self.levels], 0, 1))

    @cached_property
    def origin(self) -> Array:
        return floats(self.rough.last.max(axis=0))

    @cached_property
    def spread_peak(self) -> Peak:
        """The peak of log sigma, as if the likelihood and the prior were normal."""
        if self.model.sigma:
            return Peak(np.full(self.batch.tests, np.log(self.model.sigma)), np.ones(self.batch.tests))
        rough, prior = self.rough, self.priors.spread
        # A level whose failures are all at its last time shows no spread.
        weight = rough.failures * (rough.mean_failure < rough.last) + 1e-9
        centre = dot(weight, np.log(rough.sigma)) / weight.sum(axis=0)
        # The variance of log sigma is about 1/(failures - 1). With fewer than two, any prior is left to decide.
        precision = np.maximum(self.batch.total(("exact", "interval")) - 1, 1e-3 if prior else 1)
        if prior:
            median, width = prior.bulk
            centre = (centre * precision + median * width**-2) / (precision + width**-2)
            precision = precision + width**-2
        return Peak(centre, precision**-0.5)

    def along_spread(self, log_sigma: Array, tests: Index, reference: Values | None) -> Moments:
        """The integrand over log sigma (nodes, tests), with mu and any slope integrated out."""
        size, count = self.batch.size, len(log_sigma)
        if count > 1 and count * size > 16 * BLOCK:  # so many rows that one node at a time is enough
            parts = [self.along_spread(row[None], tests, reference) for row in log_sigma]
            return Moments(*np.concatenate(parts, axis=1))
        result = np.empty((3, *log_sigma.shape))
        closed = self.is_gamma and not self.batch.accelerated
        for some in blocks(len(tests), count * max(size // 8, 4 if closed else 16)):
            whole = None if reference is None else np.tile(np.broadcast_to(reference, len(tests))[some], count)
            for row, values in zip(result, self.at(log_sigma[:, some], tests[some]).total(whole), strict=True):
                row[:, some] = values.reshape(count, -1) if values.ndim else values
        return Moments(*result)

    def at(self, log_sigma: Array, tests: Index) -> "Slices":
        """The slices at these values of log sigma (nodes, tests)."""
        return (WeibullSlices if self.has_exposures else PooledSlices)(self, log_sigma, tests)


class Slices(ABC):
    """The posterior at fixed values of sigma, in one flat row: every test's first slice, then its second.

    The methods that take `which` slices and a `reference` are integrands, for `quadrature.integrate`.
    """

    def __init__(self, posterior: LogPosterior, log_sigma: Array, tests: Index) -> None:
        self.posterior, self.priors, self.accelerated = posterior, posterior.priors, posterior.batch.accelerated
        self.tests, self.count = tests, len(log_sigma)
        centre = posterior.spread_peak.centre[tests]
        held = np.clip(log_sigma, centre - LOG_SIGMA_REACH, centre + LOG_SIGMA_REACH)
        self.sigma, self.origin = np.exp(held).ravel(), self.each(posterior.origin)
        # A factor 1/sigma for each exact failure's density, and sigma for the steps to the shift and the tilt.
        power = 1 + self.accelerated - posterior.batch.total(("exact",))[tests]
        constant = np.where(held == log_sigma, power * held, -np.inf)
        self.constant = (constant + self.priors.spread.logpdf(held) if self.priors.spread else constant).ravel()

    def each(self, values: Array) -> Array:
        """From a value for each test, along the last axis, to one for each slice."""
        return np.tile(values[..., self.tests], self.count)

    @abstractmethod
    def loglik(self, shift: Array, tilt: Array, which: Index) -> Array:
        """The log-likelihood, less what is in the slices' `constant`."""

    def total(self, reference: Array | None) -> Moments:
        """The integral of each slice."""
        if reference is None and self.posterior.batch.truncated:  # a rough mass would miss a shoulder, and jump about
            reference = np.full(len(self.sigma), -np.inf)
        if self.accelerated:
            return integrate(self.along_tilt, *self.tilt_peak(), reference)
        return integrate(self.along_shift, *self.shift_peak(), reference)

    def along_shift(self, shift: Array, which: Index, reference: Array | None) -> Moments:
        """The integrand over the shift (nodes, slices), with any tilt integrated out."""
        if not self.accelerated:
            return self._density(shift, ZERO, which, reference)
        return self._integrate_out(shift, which, reference, tilt_is_held=False)

    def along_tilt(self, tilt: Array, which: Index, reference: Array | None) -> Moments:
        """The integrand over the tilt (nodes, slices), with the shift integrated out."""
        return self._integrate_out(tilt, which, reference, tilt_is_held=True)

    def shift_peak(self) -> Peak:
        line = self.line
        if not self.accelerated:
            return Peak(line.shift, line.weight**-0.5)
        return Peak(line.shift - line.tilt * line.x, np.sqrt(1 / line.weight + line.x**2 / line.leverage))

    def tilt_peak(self) -> Peak:
        return Peak(self.line.tilt, self.line.leverage**-0.5)

    def _density(self, shift: Array, tilt: Array, which: Index, reference: Array | None) -> Moments:
        """The log density, and the quantity there unless only a rough mass is wanted."""
        priors, quantity, sigma = self.priors, self.posterior.quantity, self.sigma[which]
        log = self.loglik(shift, tilt, which) + self.constant[which]
        if priors.slope and self.accelerated:
            log += priors.slope.logpdf(sigma * tilt)
        if priors.life:
            log += priors.life.logpdf(self.origin[which] + sigma * (shift + priors.anchor))
        if reference is None or quantity is None:
            return Moments(log)
        value = quantity.value(self.origin[which] + sigma * shift, sigma)
        return Moments(log, value if quantity.is_time else np.clip(value, -700, 700))  # beyond, odds overflow

    def _integrate_out(self, held: Array, which: Index, reference: Array | None, tilt_is_held: bool) -> Moments:
        """Integrate over one of the shift and the tilt, at each value (nodes, slices) of the other."""
        values, slices = held.ravel(), np.tile(which, len(held))
        whole = None if reference is None else np.tile(reference, len(held))
        line = Line(*(each[slices] for each in self.line))
        centre, width = line.shift_given(values) if tilt_is_held else line.tilt_given(values)

        def integrand(values: Array, slices: Index) -> Integrand:
            if tilt_is_held:
                return lambda shift, live, whole: self._density(shift, values[live], slices[live], whole)
            return lambda tilt, live, whole: self._density(values[live], tilt, slices[live], whole)

        result = np.empty((3, held.size))
        for some in blocks(held.size, 16):
            own = None if whole is None else whole[some]
            found = integrate(integrand(values[some], slices[some]), centre[some], width[some], own)
            for row, part in zip(result, found, strict=True):
                row[some] = part
        log_mass, mean, variance = result.reshape(3, *held.shape)
        return Moments(log_mass, mean, variance) if self.posterior.quantity else Moments(log_mass)

    def _level_shifts(self) -> Array:
        """A guess at the shift at each stress level alone: (levels, slices)."""
        last, z, _, _, fraction, mean_failure, _ = map(self.each, self.posterior.rough)
        # Under heavy censoring the fraction failed at the end sets mu; in a complete test, the failures' mean does.
        from_fraction = (last - self.origin) / self.sigma - z
        from_mean = (mean_failure - self.origin) / self.sigma
        return floats(from_fraction + fraction**2 * np.minimum(from_mean - from_fraction, 0))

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

    def shift_given(self, tilt: Array) -> Peak:
        return Peak(self.shift - tilt * self.x, self.weight**-0.5)

    def tilt_given(self, shift: Array) -> Peak:
        precision = self.leverage + self.weight * self.x**2
        pull = self.leverage * self.tilt + self.weight * self.x * (self.shift - shift)
        return Peak(pull / precision, precision**-0.5)


class PooledSlices(Slices):
    """For any family and any censoring. Rows at one stress are pooled where the family allows."""

    def __init__(self, posterior: LogPosterior, log_sigma: Array, tests: Index) -> None:
        super().__init__(posterior, log_sigma, tests)
        self.family = posterior.model.distribution.family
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
            if self.accelerated or len(which) < len(self.sigma):  # otherwise `which` is every slice in order
                rows = rows.take(which)
            for some in blocks(len(log), len(rows.y) * len(which)):
                at = shift[some, None] if rows.x is None else shift[some, None] + tilt[some, None] * rows.x
                upper = None if rows.upper is None else rows.upper - at
                terms = weighted(rows, log_chance(self.family, rows.kind, rows.y - at, upper))
                total = terms[:, 0] if len(rows.y) == 1 else terms.sum(axis=1)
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
        if not self.accelerated:
            return floats(-self.failures[which] * shift - np.exp(self.log_exposures[0, which] - shift))
        log = -self.failures[which] * shift - self._failure_x[which] * tilt
        for log_exposure, x in zip(self.log_exposures, self.x, strict=True):
            log -= np.exp(log_exposure[which] - shift - x * tilt)
        return log

    def total(self, reference: Array | None) -> Moments:
        if self.posterior.is_gamma and not self.accelerated:
            return self._gamma(self.log_exposures[0], ZERO, np.arange(len(self.sigma)), reference)
        return super().total(reference)

    def along_tilt(self, tilt: Array, which: Index, reference: Array | None) -> Moments:
        if not self.posterior.is_gamma:
            return super().along_tilt(tilt, which, reference)
        terms = self.log_exposures[:, None, which] - self.x[:, None, None] * tilt
        top = terms.max(axis=0)
        terms -= top
        log_exposure = top + np.log(np.exp(terms, out=terms).sum(axis=0))
        log = -self._failure_x[which] * tilt
        if self.priors.slope:
            log += self.priors.slope.logpdf(self.sigma[which] * tilt)
        return self._gamma(log_exposure, log, which, reference)

    def _gamma(self, log_exposure: Array, log: Array, which: Index, reference: Array | None) -> Moments:
        """The integral over the shift, which is log_exposure - log G with G ~ Gamma(r)."""
        quantity = self.posterior.quantity
        log_gamma, mean, variance = (each[which] for each in self._gamma_constants)
        log_mass = log + (self.constant[which] + log_gamma) - self.failures[which] * log_exposure
        if reference is None or quantity is None:
            return Moments(log_mass)
        sigma = self.sigma[which]
        value = quantity.value(self.origin[which] - sigma * mean, sigma) + sigma * log_exposure
        return Moments(log_mass, value, sigma**2 * variance)

    @cached_property
    def _gamma_constants(self) -> Array:
        """log Gamma(r), and the mean and variance of log G."""
        counts, place = np.unique(self.posterior.batch.failures[self.tests], return_inverse=True)
        table = np.array([special.gammaln(counts), special.digamma(counts), special.zeta(2, counts)])
        return np.tile(table[:, place], self.count)

    def _level_shifts(self) -> Array:
        return floats(self.log_exposures - self.each(np.log(np.maximum(self.posterior.rough.failures, 0.5))))
