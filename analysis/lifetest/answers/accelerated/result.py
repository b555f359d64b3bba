"""An accelerated plan as a result."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lifetest.answers.accelerated.design import Stresses
from lifetest.answers.plan.policy import Sized
from lifetest.answers.plan.preposterior import Preposterior, preposterior
from lifetest.answers.request import Evaluation
from lifetest.model.marginals import Gaussian
from lifetest.model.stopping import Groups
from lifetest.numerics import ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.accelerated import Region, chances_of_no_failure, optimum
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import Plan, Problem

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SLOPE_ERRORS = np.array([0.75, 1, 1.25])
"""Without a prior on the slope, a plan is tried at these multiples of its planning value."""
SLOPE_SCORES = np.array([-2.0, -1, 0, 1, 2])
"""With a prior on the slope, a plan is tried at these normal scores of it."""


class Level(NamedTuple):
    stress: float
    units: int
    failures: float
    probability_no_failure: float


class Sensitivity(NamedTuple):
    """Precision by formula at one true slope: of this plan, the point-guess plan, and the best plan for it."""

    slope: float
    precision: float
    point_guess: float
    best: float


@dataclass(frozen=True, kw_only=True, repr=False)
class AcceleratedPlanResult(Preposterior):
    """An accelerated test plan, and what to expect of it.

    Examples
    --------
    >>> import lifetest
    >>> life = {"shape": 2, "scale": 50_000, "relation": "power", "slope": -3, "use_stress": 10}
    >>> planned = lifetest.plan_accelerated(**life, allocation=["30:40", "50:20"], stop_time=1000)
    >>> [(level.stress, level.units) for level in planned.levels]
    [(30.0, 40), (50.0, 20)]
    """

    COMMAND = "plan-accelerated"

    levels: tuple[Level, ...]
    """From the lowest stress up: stress, units, expected failures and probability_no_failure."""
    standard_error: float
    """The standard error of the quantity on its working scale, by formula, at the central planning values."""
    probability_empty_level: float
    """The chance that some level sees no failure."""
    point_guess_precision: float
    """The average precision, by formula, of the plan that is best for the central planning values alone."""
    sensitivity: tuple[Sensitivity, ...]
    """For other true slopes: the precision of this plan, of the point_guess plan, and the best possible."""
    stresses: Stresses = field(compare=False)
    """The relation, the use stress, the stopping rule and the limits, as they were stated."""

    def _draw(self, ax: "Axes") -> "Axes":
        from lifetest.plots import plans

        return plans.levels(self.recommended, ax, self.stresses.relation.unit)


@ignore_float_errors
def assess(sized: Sized, stresses: Stresses, region: Region, evaluation: Evaluation) -> AcceleratedPlanResult:
    problem, plan = sized.problem, sized.plan
    assert isinstance(plan.rule, Groups) and isinstance(problem.belief, Independent)
    empty, any_empty = chances_of_no_failure(problem, plan.rule)
    levels = []
    for group, chance in zip(plan.rule.groups, empty, strict=True):
        failures = approximation.expected_failures(problem, Plan(Groups((group,)), int(group.share)))
        levels.append(Level(stresses.stress(group.x), int(group.share), failures, chance))

    region = replace(region, compromise=region.compromise and plan.units >= region.fewest_units)
    prior, typical = problem.belief.priors.slope, float(problem.belief.typical.slope)
    slopes = prior.at_score(SLOPE_SCORES) if prior and prior.bulk[1] else typical * SLOPE_ERRORS
    best = {
        slope: Plan(optimum(_certain(problem, slope), region, plan.units), plan.units)
        for slope in {typical, *slopes.tolist()}
    }
    sensitivity = tuple(
        Sensitivity(
            slope,
            *(approximation.precision(_certain(problem, slope), each) for each in (plan, best[typical], best[slope])),
        )
        for slope in slopes.tolist()
    )
    central = _certain(problem, typical)
    return AcceleratedPlanResult(
        **vars(preposterior(sized, evaluation)),
        levels=tuple(levels),
        standard_error=float(approximation.estimate(central, plan, central.belief.nodes()[0])[1][0]),
        probability_empty_level=any_empty,
        point_guess_precision=approximation.precision(problem, best[typical]),
        sensitivity=sensitivity,
        stresses=stresses,
    )


def _certain(problem: Problem, slope: float) -> Problem:
    """The problem with the central values of life and spread, and this slope, taken as the truth."""
    assert isinstance(problem.belief, Independent)
    life, spread, _ = (Gaussian(marginal.bulk[0]) for marginal in problem.belief.marginals)
    priors = replace(problem.belief.priors, life=life, spread=spread, slope=Gaussian(slope))
    return replace(problem, belief=Independent(priors), by_median=False)
