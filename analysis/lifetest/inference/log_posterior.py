"""The log posterior density over (log sigma, mu) of each test in a batch without stresses, slice by slice."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from lifetest.inference.likelihood import log_chance, weighted
from lifetest.inference.mle import EVERY, guess
from lifetest.inference.model import Model
from lifetest.inference.quadrature import Moments, integrate
from lifetest.model.batch import Batch, Rows
from lifetest.model.families import SEV
from lifetest.model.marginals import Marginal
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantity
from lifetest.numerics import BLOCK, Array, Index, Values, blocks

LOG_SIGMA_REACH = 25.0
"""How far from its first guess log sigma is followed."""


def combine(centre: Array, precision: Array, prior: Marginal | None) -> tuple[Array, Array]:
    """A first guess at a peak and its width, as if the likelihood and the prior were normal."""
    if prior is None:
        return centre, precision**-0.5
    median, width = prior.bulk
    total = precision + width**-2
    return (centre * precision + median * width**-2) / total, total**-0.5


@dataclass(frozen=True)
class LogPosterior:
    model: Model
    batch: Batch
    quantity: Quantity | None = None

    @cached_property
    def priors(self) -> Priors:
        return self.model.priors or Priors()

    @cached_property
    def line(self) -> tuple[Array, Array, Array]:
        """A rough fit: the last time seen, the z expected there, and sigma."""
        return guess(self.model.distribution.family, self.batch)

    @cached_property
    def spread_guess(self) -> tuple[Array, Array]:
        """A first guess at log sigma, and at its uncertainty."""
        if self.model.sigma:
            return np.full(self.batch.tests, np.log(self.model.sigma)), np.ones(self.batch.tests)
        weight = np.maximum(self.batch.total(("exact", "interval")) - 1, 1e-3 if self.priors.spread else 1)
        return combine(np.log(self.line[2]), weight, self.priors.spread)

    def over_mu(self, log_sigma: Array, tests: Index, reference: Values | None) -> Moments:
        """The integrand over log sigma (nodes, tests): the integral over mu at each."""
        size, count = self.batch.size, len(log_sigma)
        if count > 1 and count * size > 16 * BLOCK:
            return Moments(*np.concatenate([self.over_mu(row[None], tests, reference) for row in log_sigma], axis=1))
        closed = self.model.distribution.family == SEV and self.batch.right_censored and not self.priors.life
        closed = closed and (self.quantity is None or self.quantity.is_time)
        result = np.empty((3, *log_sigma.shape))
        for some in blocks(len(tests), count * max(size // 8, 4 if closed else 16)):
            slices = self.at(log_sigma[:, some], tests[some])
            if closed:
                part = slices.gamma_moments()
            else:
                own = None if reference is None else np.tile(np.broadcast_to(reference, len(tests))[some], count)
                part = integrate(slices.density, *slices.guess, own)
            for row, values in zip(result, part, strict=True):
                row[:, some] = np.reshape(values, (count, -1)) if np.ndim(values) else values
        return Moments(*result)

    def at(self, log_sigma: Array, tests: Index) -> "Slices":
        """The slices at these values of log sigma (nodes, tests)."""
        batch, origin, centre = self.batch.take(tests), self.line[0][tests], self.spread_guess[0][tests]
        held = np.clip(log_sigma, centre - LOG_SIGMA_REACH, centre + LOG_SIGMA_REACH)
        sigma = np.exp(held)
        # One factor of sigma for each exact failure's density, less one for the step from mu to the shift.
        constant = np.where(held == log_sigma, (1 - batch.total(("exact",))) * held, -np.inf)
        if self.priors.spread:
            constant += self.priors.spread.logpdf(held)
        pooled = []
        for rows in batch.rows:
            y, weight = (rows.y - origin)[:, None], np.broadcast_to(rows.weight, (len(rows.y), len(tests)))[:, None]
            if rows.upper is None:
                z, weight, extra = self.model.distribution.family.pool(rows.kind, y, weight, sigma)
                constant += extra
                pooled.append(Rows(rows.kind, z, weight))
            else:
                pooled.append(Rows(rows.kind, y / sigma, weight, (rows.upper - origin)[:, None] / sigma))
        return Slices(self, tests, tuple(pooled), sigma, origin, constant)


@dataclass(frozen=True)
class Slices:
    """The posterior along mu at fixed values of sigma (nodes, tests), in shift = (mu - origin) / sigma."""

    posterior: LogPosterior
    tests: Index
    pooled: tuple[Rows, ...]
    """Standardized at shift 0: (rows, nodes, tests)."""
    sigma: Array
    origin: Array
    constant: Array

    @property
    def guess(self) -> tuple[Array, Array]:
        """A first guess at each slice's peak and width, in one flat row."""
        batch, priors, sigma = self.posterior.batch, self.posterior.priors, self.sigma
        failures, z = batch.failures[self.tests], self.posterior.line[1][self.tests]
        # Under heavy censoring the fraction failed at the end sets mu; in a complete test, the failures' mean does.
        middle = (batch.failure_sum[self.tests] - failures * self.origin) / np.maximum(failures, 1) / sigma
        shift = -z + (failures / batch.total(EVERY)[self.tests]) ** 2 * np.minimum(middle + z, 0)
        anchored = self.origin + sigma * (shift + priors.anchor)
        centre, width = combine(anchored, (failures + 0.1) / sigma**2, priors.life)
        return ((centre - self.origin) / sigma - priors.anchor).ravel(), (width / sigma).ravel()

    @cached_property
    def _flat(self) -> tuple[Batch, Array]:
        """With one column a slice: the rows; and sigma, origin and the constant."""

        def flat(values: Array) -> Array:
            return np.broadcast_to(values, (len(values), *self.sigma.shape)).reshape(len(values), -1)

        rows = tuple(each.map(flat) for each in self.pooled)
        return Batch(rows, self.sigma.size), np.reshape(
            np.broadcast_arrays(self.sigma, self.origin, self.constant), (3, -1)
        )

    def density(self, shift: Array, slices: Index, reference: Array | None = None) -> Moments:
        """The integrand over the shift (nodes, slices): the log density, and the quantity there."""
        family, priors, quantity = (
            self.posterior.model.distribution.family,
            self.posterior.priors,
            self.posterior.quantity,
        )
        pooled, columns = self._flat
        if len(slices) < pooled.tests:
            pooled, columns = pooled.take(slices), columns[:, slices]
        sigma, origin, constant = columns
        mu = origin + sigma * shift
        log = constant + (priors.life.logpdf(mu + priors.anchor * sigma) if priors.life else np.zeros_like(mu))
        for rows in pooled.rows:
            for some in blocks(len(shift), rows.y.size):
                at = shift[some, None]
                terms = weighted(
                    rows, log_chance(family, rows.kind, rows.y - at, None if rows.upper is None else rows.upper - at)
                )
                log[some] += terms[:, 0] if len(rows.y) == 1 else terms.sum(axis=1)
        if reference is None or quantity is None:
            return Moments(log)
        value = quantity.value(mu, sigma)
        return Moments(log, value if quantity.is_time else np.clip(value, -700, 700))

    def gamma_moments(self) -> Moments:
        """The integral in closed form, for a Weibull with flat mu: the total exposure times exp(-shift) is gamma."""
        failures, quantity = self.posterior.batch.failures[self.tests], self.posterior.quantity
        log_exposure = np.log(sum(rows.weight[0] * np.exp(np.minimum(rows.y[0], 0)) for rows in self.pooled))
        exact = sum(rows.weight[0] * rows.y[0] for rows in self.pooled if rows.kind == "exact")
        log_mass = self.constant + exact - failures * log_exposure
        if quantity is None:
            return Moments(log_mass)
        mu = self.origin + self.sigma * (log_exposure - special.digamma(failures))
        return Moments(log_mass, quantity.value(mu, self.sigma), self.sigma**2 * special.zeta(2, failures))
