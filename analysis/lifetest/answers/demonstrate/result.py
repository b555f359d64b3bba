"""A demonstration test as a result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lifetest.answers.demonstrate.solving import Solved, completed
from lifetest.answers.result import Result
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean
from lifetest.numerics import ignore_float_errors

if TYPE_CHECKING:
    from matplotlib.axes import Axes

RATIOS = (1, 1.25, 1.5, 2, 3, 4, 6, 10)
SHAPE_ERRORS = (2 / 3, 0.8, 1, 1.25, 1.5)


class Chance(NamedTuple):
    ratio: float
    probability_pass: float


class Shape(NamedTuple):
    """At another true sigma: the confidence that this plan gives, and the units that its test time would need."""

    sigma: float
    confidence: float
    units: int | None


@dataclass(frozen=True, kw_only=True, repr=False)
class DemonstrationResult(Result):
    """A demonstration test, and the risks that it carries.

    Examples
    --------
    >>> import lifetest
    >>> test = lifetest.demonstrate(reliability=0.9, level=0.9)
    >>> test.units, round(test.consumer_risk, 3)
    (22, 0.098)
    """

    units: int
    """Units to test; with replacement, test stands."""
    stop_time: float | None
    """How long each runs. None, like every other time, for a mission whose length was not given."""
    total_time: float | None
    """Units times stop time."""
    allowed_failures: int
    """The test is passed with at most so many failures, and can stop at the next."""
    level: float
    """The confidence asked for."""
    confidence: float
    """The confidence that a pass gives. With a prior on life, the posterior probability after the most failures
    that pass, from their number alone."""
    worst_confidence: float | None = None
    """With a prior on life, the posterior probability after the worst failure times that pass."""
    reliability: float | None
    """The reliability required; if none was, the greatest that the test shows."""
    reliability_shown: float | None
    """If the units and the time were both given, the greatest reliability that a pass shows at `level`."""
    scale: float | None
    """exp(mu) of a product just at the requirement, at the central shape."""
    mean_life: float | None
    """The mean life of a product just at the requirement. Without a requirement or a mission time, the
    requirement is the greatest that the test shows."""
    consumer_risk: float
    """The chance that a product just at the requirement passes."""
    true_ratio: float
    """A good product's life, as a multiple of the required life."""
    probability_pass: float
    """The chance that the good product passes."""
    producer_risk: float
    """The chance that it fails."""
    duration: float | None
    """The expected length of the test of a product just at the requirement, stopped as soon as it has failed."""
    curve: tuple[Chance, ...]
    """The operating characteristic: ratio and probability_pass."""
    sensitivity: tuple[Shape, ...]
    """For other true values of sigma: this plan's confidence, and the units needed."""
    assurance: float | None = None
    """With a prior on life, the prior chance of passing."""
    prior_probability: float | None = None
    """With a prior on life, the probability of the requirement before any test."""
    units_without_prior: int | None = None
    """With a prior on life, the units that the classical test of the same length needs."""
    total_time_without_prior: float | None = None
    """With a prior on life, where any number of units will do, the total time that the classical test needs."""
    solution: Solved = field(compare=False)
    """The engine's view of the requirement and the test."""

    def operating_characteristic(self, ratio: float) -> float:
        """The chance that a product passes the test.

        Parameters
        ----------
        ratio : float
            The product's life, as a multiple of the required life.
        """
        return self.solution.demonstration.operating_characteristic(self.solution.plan, ratio)

    def _draw(self, ax: "Axes") -> "Axes":
        from lifetest.plots import plans

        return plans.operating_characteristic(self, ax)


@ignore_float_errors
def assess(solved: Solved) -> DemonstrationResult:
    demonstration, plan, goal = solved.demonstration, solved.plan, solved.goal
    life, sigma = plan.distribution, demonstration.priors.central_sigma or 1
    required = demonstration.requirement.life(sigma)
    curve = {ratio: demonstration.operating_characteristic(plan, ratio) for ratio in sorted({*RATIOS, goal.true_ratio})}
    result = DemonstrationResult(
        units=plan.units,
        stop_time=plan.time,
        total_time=plan.units * plan.time,
        allowed_failures=plan.allowed,
        level=goal.level,
        confidence=demonstration.confidence(plan),
        reliability=goal.reliability or solved.reliability_shown,
        reliability_shown=solved.reliability_shown,
        scale=float(np.exp(required.mu)) if life.logarithmic else None,
        mean_life=float(life.time(Mean(life).value(required.mu, sigma))),
        consumer_risk=curve[1],
        true_ratio=goal.true_ratio,
        probability_pass=curve[goal.true_ratio],
        producer_risk=1 - curve[goal.true_ratio],
        duration=plan.expected_duration(required),
        curve=tuple(Chance(*each) for each in curve.items()),
        sensitivity=() if life.sigma else tuple(_other_shapes(solved, sigma)),
        solution=solved,
    )
    if solved.timeless:
        return replace(result, stop_time=None, total_time=None, scale=None, mean_life=None, duration=None)
    if demonstration.priors.life is None:
        return result
    classical = replace(demonstration, priors=Priors(demonstration.priors.spread))
    total = completed(classical, replace(plan, time=0), goal.level).time if solved.by_total_time else None
    return replace(
        result,
        worst_confidence=demonstration.worst_confidence(plan),
        assurance=demonstration.assurance(plan),
        prior_probability=demonstration.prior_probability,
        units_without_prior=None if total else classical.least_units(plan, goal.level),
        total_time_without_prior=total,
    )


def _other_shapes(solved: Solved, central: float) -> Iterator[Shape]:
    for error in SHAPE_ERRORS:
        sigma = central / error
        priors = replace(solved.demonstration.priors, spread=Gaussian(math.log(sigma)))
        other = replace(solved.demonstration, priors=priors)
        if np.isfinite(other.requirement.life(sigma).mu):
            yield Shape(sigma, other.confidence(solved.plan), other.least_units(solved.plan, solved.goal.level))
