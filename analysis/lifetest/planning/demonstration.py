"""Demonstration tests: run units for a time, and pass if no more than so many fail."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import special

from lifetest.model.distributions import Distribution, Nodes, Parameters
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Values, floats, gauss_legendre, ignore_float_errors, normal_nodes, stack
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import MAX_UNITS
from lifetest.planning.search import gallop

FAILURE_TIMES = np.concatenate([np.geomspace(1e-9, 0.05, 14), np.linspace(0.1, 1, 10)])
"""The shares of the test's length at which failures are tried, in the search for the worst."""


@dataclass(frozen=True)
class Requirement:
    """A life (a quantile or the mean) must be at least `time`."""

    quantity: Quantity
    time: float

    def life(self, sigma: Values, ratio: float = 1.0) -> Parameters:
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
    def chance_of_passing(self, life: Parameters, time: Values | None = None) -> Array:
        """The chance that the test is passed; or that it has not yet been failed by an earlier `time`."""
        hazard = self._hazard(life, self.time if time is None else time)
        if self.replacement:
            return floats(special.gammaincc(self.allowed + 1, self.units * hazard))
        return floats(special.betaincc(self.allowed + 1, self.units - self.allowed, -np.expm1(-hazard)))

    def expected_duration(self, life: Parameters) -> float:
        """If the test is stopped as soon as it has been failed."""
        times, weights = gauss_legendre(0, self.time, 200)
        return float(weights @ self.chance_of_passing(life, times))

    @ignore_float_errors
    def log_likelihood(self, life: Parameters) -> Array:
        """The log-likelihood of the count alone, when all the failures that are allowed occur; up to a constant."""
        hazard = np.minimum(self._hazard(life, self.time), 1e290)
        if self.replacement:
            return floats(special.xlogy(self.allowed, hazard) - self.units * hazard)
        return floats(special.xlogy(self.allowed, -np.expm1(-hazard)) - (self.units - self.allowed) * hazard)

    @ignore_float_errors
    def timed_log_likelihood(self, life: Parameters, early: int, time: float) -> Array:
        """The log-likelihood of the allowed failures, with `early` of them at `time` and the rest at the very end."""
        at_time, at_end = (
            self.distribution.family.logpdf(self.distribution.z(each, life)) - np.log(life.sigma)
            for each in (time, self.time)
        )
        survivors = (self.units - self.allowed) * self._hazard(life, self.time)
        late = (self.allowed - early) * at_end if early < self.allowed else 0
        return floats(np.fmax(early * at_time + late - survivors, -1e300))

    def critical_z(self, level: float) -> float:
        """The standardized test time at which the chance of passing is 1 - level."""
        if self.replacement:
            hazard = special.gammaincinv(self.allowed + 1, level) / self.units
        else:
            hazard = -np.log1p(-special.betaincinv(self.allowed + 1, self.units - self.allowed, level))
        return float(self.distribution.family.at_hazard(float(hazard)))

    def _hazard(self, life: Parameters, time: Values) -> Array:
        return -self.distribution.family.logsf(self.distribution.z(time, life))


@dataclass(frozen=True)
class Demonstration:
    """How sure a pass makes us of a requirement, given what is known beforehand."""

    requirement: Requirement
    priors: Priors
    """The spread may be a known value. Without a prior on life, the judgement is classical."""

    def confidence(self, plan: DemonstrationPlan) -> float:
        """One less the chance that a product just at the requirement passes; with a prior on life, the posterior
        probability of the requirement on being told that the test passed with all the failures allowed."""
        if self.priors.life is None:
            return 1 - self.operating_characteristic(plan)
        return self._posterior_probability(plan.log_likelihood(self._halves[0]))

    def worst_confidence(self, plan: DemonstrationPlan) -> float:
        """The least posterior probability once the times of those failures are known too.

        With a known shape the earliest failures are the worst. With an uncertain one, late failures can be, so
        they are tried all at one time, and shared between that time and the end.
        """
        if plan.replacement or not plan.allowed:  # the times add nothing to the count
            return self.confidence(plan)
        counts = np.unique(np.linspace(1, plan.allowed, 4).round().astype(int))
        return min(
            self._posterior_probability(plan.timed_log_likelihood(self._halves[0], int(early), float(time)))
            for early in counts
            for time in plan.time * FAILURE_TIMES
        )

    @ignore_float_errors
    def _posterior_probability(self, log_likelihood: Array) -> float:
        log = log_likelihood + np.log(self._halves[1])
        short, enough = np.exp(log - log.max()).sum(axis=(0, 2))
        return float(enough / (short + enough))

    def operating_characteristic(self, plan: DemonstrationPlan, ratio: float = 1.0) -> float:
        """The chance of passing when life is `ratio` times the requirement."""
        sigma, weight = self._spreads
        return float(weight @ plan.chance_of_passing(self.requirement.life(sigma, ratio)))

    def least_units(self, plan: DemonstrationPlan, level: float) -> int | None:
        def enough(units: int) -> bool:
            return self.confidence(replace(plan, units=units)) >= level - 1e-13

        fewest = 1 if plan.replacement else plan.allowed + 1
        return gallop(enough, fewest, fewest, MAX_UNITS)

    def assurance(self, plan: DemonstrationPlan) -> float:
        """The prior chance of passing."""
        life, weight = self._halves
        return float((weight * plan.chance_of_passing(life)).sum())

    @property
    def prior_probability(self) -> float:
        return float(self._halves[1][:, 1].sum())

    @cached_property
    def _spreads(self) -> tuple[Array, Array]:
        life, weight = Independent(Priors(self.priors.spread)).nodes()
        return life.sigma, weight

    @cached_property
    def _halves(self) -> Nodes:
        """Nodes (life, half, spread) over the prior, cut where the requirement is just met: short of it, beyond it."""
        prior, anchor, (sigma, spread_weight) = self.priors.life, self.priors.anchor, self._spreads
        assert prior is not None
        cut = prior.score(self.requirement.life(sigma).mu + anchor * sigma)
        score, weight = normal_nodes(stack(-8, cut), stack(cut, 8), 200)
        weight = weight * spread_weight
        return Parameters(prior.at_score(score) - anchor * sigma, sigma), weight / weight.sum()
