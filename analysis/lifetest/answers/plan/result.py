"""A plan as a result."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lifetest import progress
from lifetest.answers.plan import without_prior
from lifetest.answers.plan.policy import Sized
from lifetest.answers.plan.preposterior import Preposterior, preposterior, with_advice, with_errors
from lifetest.answers.plan.sizing import Sizing
from lifetest.answers.request import Evaluation
from lifetest.model.data import LifeData
from lifetest.model.distributions import Parameters
from lifetest.numerics import Simulated, ignore_float_errors, solve, stack
from lifetest.planning import approximation
from lifetest.planning.cost import Option
from lifetest.planning.problem import Problem
from lifetest.planning.robustness import scenarios
from lifetest.planning.simulation import simulate

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ROBUSTNESS_TESTS = 2000


class Mode(NamedTuple):
    """A competing failure mode's planning values."""

    shape: float
    scale: float


class Scenario(NamedTuple):
    """What the plan delivers under another truth. The precision and the coverage are those of one interval."""

    truth: str
    precision: float
    precision_se: float
    coverage: float
    coverage_se: float
    probability_no_result: float
    probability_no_result_se: float


class SoFar(NamedTuple):
    """The data in hand, the interval that they give, and whether their survivors stay on test."""

    data: LifeData
    lower: float
    estimate: float
    upper: float
    running: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class PlanResult(Preposterior):
    """A test plan, and what to expect of it.

    Examples
    --------
    >>> import lifetest
    >>> planned = lifetest.plan(shape=2, known_shape=True, units=50, stop_failures=16)
    >>> round(planned.precision, 3), planned.stop_failures
    (1.278, 16)
    """

    stop_time: float | None = None
    """When the test stops at the latest, if it stops by the clock; for a running test, how much longer."""
    stop_failures: int | None = None
    """The failure that stops the test, if one does."""
    variance_factor: float | None = None
    """n Var / sigma² of the quantity on its working scale, by formula, at the central planning values."""
    variance_factor_sigma: float | None = None
    """n Var / sigma² of the estimate of sigma, without any prior."""
    units_without_prior: int | None = None
    """The units that maximum likelihood would need: by formula for the same average, or for the same assurance."""
    units_without_prior_se: float | None = None
    recommended_units_without_prior: int | None = None
    """The size that the text sets beside `recommended_units`: for the same planning belief, target and average, and
    an interval that holds its level. None where no fair comparison can be made."""
    recommended_units_without_prior_se: float | None = None
    precision_so_far: float | None = None
    """The precision that the data in `after` already give."""
    cost: float | None = None
    """The expected cost. Time is charged to the stop time, or for the expected duration if failures stop the test."""
    cost_se: float | None = None
    frontier: tuple[Option, ...] = ()
    """The trade between units and time, when the cheapest plan was sought: units, duration, failures, cost."""
    frontier_cost_se: tuple[float | None, ...] = ()
    """The simulation error of each of those costs."""
    robustness: tuple[Scenario, ...] = ()
    """With `robustness`, for each other truth: precision, coverage and probability_no_result."""
    competing: tuple[Mode, ...] = ()
    """The shape and scale of each competing mode. The modes are taken as independent."""
    system: bool = False
    """Whether the quantity is the whole product's. Then `failures` and a stop count every mode; else the main one."""
    competing_failures: float | None = None
    """The units that the competing modes are expected to remove, by `method`."""
    competing_failures_se: float | None = None
    probability_mode_unseen: float | None = None
    """For a system, the simulated share of tests in which a mode never fails, and so is left out of it."""
    probability_mode_unseen_se: float | None = None
    so_far: SoFar | None = field(default=None, compare=False)
    """With `after`: the data, and the lower end, estimate and upper end that they already give."""

    def _draw(self, ax: "Axes") -> "Axes":
        from lifetest.plots import plans

        if self.recommended.sizing.simulation:
            return plans.chance_of_reaching(self.recommended.sizing.seen, ax)
        assert self.so_far
        return plans.precision_so_far(self.precision, self.problem.criterion, ax)


def planned(problem: Problem, sizing: Sizing, evaluation: Evaluation) -> PlanResult:
    sized = sizing.plan(problem, evaluation)
    result = with_advice(sized, lambda each: _assess(each, evaluation, sizing))
    if sized.advised and (bare := without_prior.beside_advice(sized.advised, evaluation)):
        result = result.updated(
            recommended_units_without_prior=bare.plan.units, recommended_units_without_prior_se=bare.se
        )
    return result


@ignore_float_errors
def _assess(sized: Sized, evaluation: Evaluation, sizing: Sizing) -> PlanResult:
    expected, (rule, units) = preposterior(sized, evaluation), sized.plan
    result = PlanResult(
        **vars(expected),
        stop_time=rule.stop_time,
        stop_failures=rule.last_failure(units),
        frontier=sized.frontier,
        frontier_cost_se=tuple(sizing.cost_se(option.duration_se) for option in sized.frontier),
        robustness=_robustness(expected.sizing, evaluation) if evaluation.robustness else (),
    )
    if sized.problem.competing:
        result = _with_competing_modes(result)
    if sized.problem.earlier is None:
        result = _with_variance_factors(result)
    if bare := without_prior.beside(sized, evaluation):
        result = replace(result, units_without_prior=bare.plan.units, units_without_prior_se=bare.se)
    return _with_cost(result, sizing) if sizing.priced else result


def _with_competing_modes(result: PlanResult) -> PlanResult:
    problem, tests = result.problem, result.sizing.simulation
    assert tests
    removed = float(approximation.failures_by_mode(problem, result.design)[1:].sum())
    estimates = with_errors(
        competing_failures=Simulated.mean(tests.by_mode[1:].sum(axis=0)) if result.sizing.simulated else removed,
        probability_mode_unseen=Simulated.share(tests.left_out.sum(axis=0) > 0) if problem.system else None,
    )
    return result.updated(system=problem.system, **estimates)


def _with_variance_factors(result: PlanResult) -> PlanResult:
    problem, units = result.problem, result.units
    life = Parameters(*np.atleast_2d(problem.belief.typical).T)
    variance = approximation.estimate(problem, result.design, life)[1] ** 2 / life.sigma**2
    information = approximation.information(problem, result.design, life)[:, :, 0]
    of_sigma = None if problem.model.sigma else float(units * solve(information, stack(0, np.ones(1)))[1, 0])
    return replace(result, variance_factor=float(units * variance[0]), variance_factor_sigma=of_sigma)


def _with_cost(result: PlanResult, sizing: Sizing) -> PlanResult:
    duration, se = result.duration, result.duration_se
    if result.stop_time and not (sizing.by_failures or result.stop_failures):
        duration, se = result.stop_time, result.solved_se if result.solved == "stop-time" else None
    return replace(result, cost=sizing.cost(result.problem, result.design, duration or 0), cost_se=sizing.cost_se(se))


def _robustness(sized: Sized, evaluation: Evaluation) -> tuple[Scenario, ...]:
    settings, found = replace(evaluation.settings, tests=evaluation.tests or ROBUSTNESS_TESTS), []
    for truth, problem in scenarios(sized.problem, sized.plan):
        progress.report(f"robustness: {truth}")
        tests = simulate(problem, sized.plan, settings)
        found.append(Scenario(truth, *tests.precision, *tests.coverage, *tests.no_result))
    return tuple(found)
