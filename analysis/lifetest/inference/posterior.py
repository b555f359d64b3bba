"""Posterior moments of a quantity for a batch of data sets, by nested quadrature: mu inside log sigma inside
the slope. No Markov chain is run."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from lifetest.inference.conjugate import Conjugate
from lifetest.inference.existence import exists
from lifetest.inference.likelihood import log_chance, weighted
from lifetest.inference.mle import EVERY, estimate, guess
from lifetest.inference.model import Model
from lifetest.inference.quadrature import Moments, integrate
from lifetest.model.batch import FAILED, Batch, Rows
from lifetest.model.families import SEV
from lifetest.model.laws import Law
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile, Quantity
from lifetest.numerics import Array, quietly

BLOCK = 2**16
"""Numbers worked on at a time, so that they stay in the processor's cache."""
LOG_SIGMA_REACH = 25.0
"""How far from its first guess log sigma is followed."""


@quietly
def moments(model: Model, batch: Batch, quantity: Quantity) -> tuple[Array, Array]:
    """The posterior mean and standard deviation of a quantity on its working scale; NaN where there are none."""
    priors = model.priors or Priors()
    anchored = priors.life and isinstance(quantity, Quantile) and quantity.value(0, 1) == priors.anchor
    found = np.flatnonzero(exists(model, batch, moments=0 if anchored or not quantity.is_time else 2))
    result = np.full((2, batch.tests), np.nan)
    if len(found):
        batch = batch.take(found)
        if quantity.is_time and (closed := Conjugate.of(model, batch)):
            mu = closed.location - closed.sigma * special.digamma(closed.shape)
            result[:, found] = quantity.value(mu, closed.sigma), closed.log_sd
        else:
            whole = (_over_slope if batch.accelerated else _over_spread)(model, batch, quantity, -np.inf)
            result[:, found] = whole.mean, np.sqrt(whole.variance)
    return result[0], result[1]


def _over_slope(model: Model, batch: Batch, quantity: Quantity, reference: Array) -> Moments:
    prior = (model.priors or Priors()).slope

    def integrand(slope: Array, tests: Array, reference: Array) -> Moments:
        parts = []
        for row in slope:
            part = _over_spread(
                model,
                batch.take(tests).at_use(row),
                quantity,
                reference if reference is None else reference - (prior.logpdf(row) if prior else 0),
            )
            parts.append(np.broadcast_arrays(*part))
        log_mass, mean, variance = np.swapaxes(parts, 0, 1)
        return Moments(log_mass + (prior.logpdf(slope) if prior else 0), mean, variance)

    fitted = estimate(model, batch)
    known = np.isfinite(fitted.life.slope)
    centre, precision = (
        np.where(known, fitted.life.slope, 0),
        np.where(known, 1 / fitted.covariance[2, 2], 1e-6),
    )
    return integrate(integrand, *_combine(centre, precision, prior), reference)


def _over_spread(model: Model, batch: Batch, quantity: Quantity, reference: Array) -> Moments:
    surface = Surface(model, batch, quantity)
    centre, width = surface.spread_guess
    if model.sigma:
        return Moments(
            *(a if np.ndim(a) == 0 else a[0] for a in surface.slices(centre[None], np.arange(batch.tests), reference))
        )
    return integrate(surface.slices, centre, width, reference)


def _combine(centre: Array, precision: Array, prior: Law | None) -> tuple[Array, Array]:
    """A first guess at a peak and its width, as if the likelihood and the prior were normal."""
    if prior is None:
        return centre, precision**-0.5
    median, width = prior.bulk
    total = precision + width**-2
    return (centre * precision + median * width**-2) / total, total**-0.5


@dataclass(frozen=True)
class Surface:
    """The log posterior density over (log sigma, mu) of each test in a batch without stresses."""

    model: Model
    batch: Batch
    quantity: Quantity | None = None

    @property
    def priors(self) -> Priors:
        return self.model.priors or Priors()

    @cached_property
    def spread_guess(self) -> tuple[Array, Array]:
        """A first guess at log sigma, and at its uncertainty."""
        if self.model.sigma:
            return np.full(self.batch.tests, np.log(self.model.sigma)), np.ones(self.batch.tests)
        sigma = guess(self.model.distribution.family, self.batch)[2]
        weight = np.maximum(self.batch.total(("exact", "interval")) - 1, 1e-3 if self.priors.spread else 1)
        return _combine(np.log(sigma), weight, self.priors.spread)

    @cached_property
    def _line(self) -> tuple[Array, Array, Array, Array]:
        """The last time seen, and the z expected there; the same for the middle failure."""
        batch, family = self.batch, self.model.distribution.family
        last, z, _ = guess(family, batch)
        middle = batch.total(FAILED, lambda rows: rows.last - last) / np.maximum(batch.failures, 1) + last
        return last, z, middle, batch.failures / batch.total(EVERY)

    def slices(self, log_sigma: Array, tests: Array, reference: Array) -> Moments:
        """For each log sigma (nodes, tests), the integral over mu."""
        if len(log_sigma) > 1 and len(log_sigma) * self.batch.size > 16 * BLOCK:
            each = [self.slices(row[None], tests, reference) for row in log_sigma]
            return Moments(*np.concatenate(each, axis=1))
        result = np.empty((3, *log_sigma.shape))
        family, batch = self.model.distribution.family, self.batch
        closed = family == SEV and batch.right_censored and not self.priors.life
        closed = closed and (self.quantity is None or self.quantity.is_time)
        step = max(1, 16 * BLOCK // (max(batch.size, 64) * len(log_sigma)))
        for start in range(0, len(tests), step):
            some = slice(start, start + step)
            piece = self.at(log_sigma[:, some], tests[some])
            if closed:
                part = piece.gamma_moments()
            else:
                own = (
                    None if reference is None else np.tile(np.broadcast_to(reference, len(tests))[some], len(log_sigma))
                )
                part = integrate(piece.density, *piece.guess, own)
            for i, values in enumerate(part):
                result[i, :, some] = np.reshape(values, (len(log_sigma), -1)) if np.ndim(values) else values
        return Moments(*result)

    def at(self, log_sigma: Array, tests: Array) -> "Slices":
        """The slices at these values of log sigma (nodes, tests), in one flat row."""
        family, count = self.model.distribution.family, len(log_sigma)
        last, z_last, middle, fraction = (each[tests] for each in self._line)
        offset = log_sigma - self.spread_guess[0][tests]
        held = log_sigma - offset + np.clip(offset, -LOG_SIGMA_REACH, LOG_SIGMA_REACH)
        sigma = np.exp(held)
        batch = self.batch.take(tests)
        constant = np.where(np.abs(offset) <= LOG_SIGMA_REACH, -batch.total(("exact",)) * held, -np.inf)
        if self.priors.spread:
            constant += self.priors.spread.logpdf(held)
        pooled = []
        for rows in batch.rows:
            y, weight = rows.y - last, np.broadcast_to(rows.weight, (len(rows.y), len(tests)))
            upper = None if rows.upper is None else ((rows.upper - last)[:, None] / sigma).reshape(len(y), -1)
            step = max(1, 4 * BLOCK // y.size)
            parts = []
            for start in range(0, count, step):
                z = y[:, None] / sigma[start : start + step]
                if upper is None:
                    z, kept, extra = family.pool(rows.kind, z, weight[:, None])
                    constant[start : start + step] += extra
                else:
                    kept = weight[:, None]
                parts.append(z)
            z = np.concatenate(parts, axis=1)
            flat = (z.reshape(len(z), -1), np.broadcast_to(kept, z.shape).reshape(len(z), -1))
            pooled.append(Rows(rows.kind, *flat, upper))
        start_at = -z_last + fraction**2 * (np.minimum((middle - last) / sigma + z_last, 0))
        failures = np.tile(batch.failures, count)
        return Slices(
            self,
            Batch(tuple(pooled), sigma.size),
            sigma.ravel(),
            np.tile(last, count),
            constant.ravel(),
            failures,
            start_at.ravel(),
        )


@dataclass(frozen=True)
class Slices:
    """The posterior along mu at fixed values of sigma, as a function of shift = (mu - origin) / sigma."""

    surface: Surface
    pooled: Batch
    """Standardized at shift 0, one column a slice."""
    sigma: Array
    origin: Array
    constant: Array
    failures: Array
    start: Array

    @property
    def guess(self) -> tuple[Array, Array]:
        """A first guess at each slice's peak and width, in shift."""
        priors, sigma = self.surface.priors, self.sigma
        anchored = self.origin + sigma * (self.start + priors.anchor)
        centre, width = _combine(anchored, (self.failures + 0.1) / sigma**2, priors.life)
        return (centre - self.origin) / sigma - priors.anchor, width / sigma

    def density(self, shift: Array, slices: Array, reference: Array = None) -> Moments:
        """The log density at shifts (nodes, slices), and the quantity there."""
        family, priors, quantity = (
            self.surface.model.distribution.family,
            self.surface.priors,
            self.surface.quantity,
        )
        sigma = self.sigma[slices]
        log = np.empty_like(shift)
        log[:] = self.constant[slices] + np.log(sigma)
        pooled = self.pooled if len(slices) == self.pooled.tests else self.pooled.take(slices)
        for rows in pooled.rows:
            step = max(1, BLOCK // rows.y.size)
            for start in range(0, len(shift), step):
                at = shift[start : start + step, None]
                chance = log_chance(family, rows.kind, rows.y - at, None if rows.upper is None else rows.upper - at)
                log[start : start + step] += weighted(rows, chance).sum(axis=1)
        mu = self.origin[slices] + sigma * shift
        if priors.life:
            log += priors.life.logpdf(mu + priors.anchor * sigma)
        if reference is None or quantity is None:
            return Moments(log)
        return Moments(
            log,
            quantity.value(mu, sigma) if quantity.is_time else np.clip(quantity.value(mu, sigma), -700, 700),
        )

    def gamma_moments(self) -> Moments:
        """The integral in closed form, for a Weibull with flat mu: total exposure times exp(-shift) is gamma."""
        r, quantity = self.failures, self.surface.quantity
        terms = np.concatenate([rows.y + np.log(rows.weight) for rows in self.pooled.rows])
        top = terms.max(axis=0)
        log_exposure = top + np.log(np.exp(terms - top).sum(axis=0))
        log_mass = (
            self.constant + np.log(self.sigma) + self.pooled.total(("exact",), lambda rows: rows.y) - r * log_exposure
        )
        if quantity is None:
            return Moments(log_mass)
        counts, which = np.unique(r, return_inverse=True)
        mu = self.origin + self.sigma * (log_exposure - special.digamma(counts)[which])
        return Moments(log_mass, quantity.value(mu, self.sigma), self.sigma**2 * special.zeta(2, counts)[which])
