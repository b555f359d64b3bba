"""Demonstration tests: run units for a time, and pass if no more than so many fail."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import special

from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, gauss_legendre, ignore_float_errors, stack
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import MAX_UNITS
from lifetest.planning.sample_size import walk


@dataclass(frozen=True)
class Requirement:
    """A life (a quantile or the mean) must be at least `time`."""

    quantity: Quantity
    time: float

    def life(self, sigma: Array, ratio: Array = 1.0) -> Parameters:
        """The product whose life is `ratio` times the required one."""
        return Parameters(self.quantity.location(self.quantity.distribution.y(ratio * self.time), sigma), sigma)


@dataclass(frozen=True)
class DemonstrationPlan:
    distribution: Distribution
    units: int
    time: float
    allowed: int = 0
    replacement: bool = False

    @ignore_float_errors
    def chance_of_passing(self, life: Parameters) -> Array:
        hazard = self._hazard(life)
        if self.replacement:
            return special.gammaincc(self.allowed + 1, self.units * hazard)
        return special.betaincc(self.allowed + 1, self.units - self.allowed, -np.expm1(-hazard))

    @ignore_float_errors
    def log_likelihood(self, life: Parameters) -> Array:
        """Of the worst result that passes, up to a constant."""
        hazard = np.minimum(self._hazard(life), 1e290)
        if self.replacement:
            return special.xlogy(self.allowed, hazard) - self.units * hazard
        return special.xlogy(self.allowed, -np.expm1(-hazard)) - (self.units - self.allowed) * hazard

    def critical_z(self, level: float) -> float:
        """The standardized test time at which the chance of passing is 1 - level."""
        if self.replacement:
            hazard = special.gammaincinv(self.allowed + 1, level) / self.units
        else:
            hazard = -np.log1p(-special.betaincinv(self.allowed + 1, self.units - self.allowed, level))
        return float(self.distribution.family.at_hazard(hazard))

    def _hazard(self, life: Parameters) -> Array:
        return -self.distribution.family.logsf(self.distribution.z(self.time, life))


@dataclass(frozen=True)
class Demonstration:
    """How sure a pass makes us of a requirement, given what is known beforehand."""

    requirement: Requirement
    priors: Priors
    """The spread may be a known value. Without a prior on life, the judgement is classical."""

    @ignore_float_errors
    def confidence(self, trial: DemonstrationPlan) -> float:
        """One less the chance that a product just at the requirement passes; with a prior on life, the posterior
        probability of the requirement after the worst result that passes."""
        if self.priors.life is None:
            return 1 - self.passing(trial)
        life, weight = self.halves
        log = trial.log_likelihood(life) + np.log(weight)
        bad, good = np.exp(log - log.max()).sum(axis=(0, 2))
        return float(good / (bad + good))

    def passing(self, trial: DemonstrationPlan, ratio: float = 1.0) -> float:
        """The chance of passing when life is `ratio` times the requirement."""
        sigma, weight = self.spreads
        return float(weight @ trial.chance_of_passing(self.requirement.life(sigma, ratio)))

    def least_units(self, trial: DemonstrationPlan, level: float) -> int | None:
        fewest = 1 if trial.replacement else trial.allowed + 1
        return walk(lambda n: self.confidence(replace(trial, units=n)) >= level - 1e-13, fewest, 1, fewest, MAX_UNITS)

    def assurance(self, trial: DemonstrationPlan) -> float:
        """The prior chance of passing."""
        life, weight = self.halves
        return float((weight * trial.chance_of_passing(life)).sum())

    @property
    def prior_probability(self) -> float:
        return float(self.halves[1][:, 1].sum())

    @cached_property
    def spreads(self) -> tuple[Array, Array]:
        life, weight = Independent(Priors(self.priors.spread)).nodes()
        return life.sigma, weight

    @cached_property
    def halves(self) -> tuple[Parameters, Array]:
        """Nodes (life, half, spread) over the prior, cut where the requirement is just met: short of it, beyond it."""
        law, anchor, (sigma, spread_weight) = self.priors.life, self.priors.anchor, self.spreads
        assert law is not None
        cut = law.score(self.requirement.life(sigma).mu + anchor * sigma)
        score, weight = gauss_legendre(stack(-8, cut), stack(cut, 8), 200)
        weight = weight * np.exp(-(score**2) / 2) * spread_weight
        return Parameters(law.at_score(score) - anchor * sigma, sigma), weight / weight.sum()
