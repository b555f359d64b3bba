"""Warnings about a plan. A sound one has none."""

from collections.abc import Iterator

import numpy as np

from lifetest import thresholds
from lifetest.answers.plan.preposterior import Preposterior
from lifetest.answers.plan.result import PlanResult
from lifetest.answers.plan.tables import known_shapes_differ
from lifetest.answers.plan.wording import goal, to_enlarge
from lifetest.answers.wording import INTERVALS, named
from lifetest.model import series
from lifetest.numerics import Simulated, Values, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.simulation import Simulation
from lifetest.text import counted, percent


@ignore_float_errors
def of_plan(result: PlanResult, max_time: float | None) -> list[str]:
    warnings = list(result.so_far.data.warnings if result.so_far else ())
    if (tests := result.sizing.simulation) is None:
        return warnings
    warnings += of_precision(result)
    if result.recommended_units is None:
        return warnings
    if not result.so_far or result.so_far.running:
        warnings += _extrapolation(result, tests)
    if result.competing:
        warnings += _of_competing_modes(result, tests)
    if (late := Simulated.share(tests.duration > (max_time or np.inf))).value > thresholds.RARE:
        warnings.append(f"{percent(late)} of tests run past --max-time. Add --stop-time to cut them short.")
    if result.solved == "units" and result.units == 1 and result.problem.model.priors:
        warnings.append("One unit is enough: the prior does nearly all the work, so be sure of it.")
    return warnings


def of_precision(result: Preposterior) -> Iterator[str]:
    # The first two are for a program, which reads no sentence.
    if result.recommended_units is None:
        yield "No plan is recommended."
        return
    if result.sizing.shortfall:
        fault = f"falls short of {goal(result)}" if result.target else "is too small to be of use"
        yield f"This plan {fault}. {to_enlarge(result.design)}"
    problem, tests, target = result.problem, result.sizing.seen, result.target or 0
    if result.criterion == "factor" and problem.quantity.is_time and target >= thresholds.LIKE_A_PERCENTAGE:
        yield f"A factor of {target:g} is very wide. If you meant {target:g}%, give --precision {1 + target / 100:g}."
    if result.average == "median" and not problem.criterion.assurance:
        yield "Rare tests would decide the average, so the median stands in for it. To be surer, give --assurance."
    elif result.method == "approx" and approximation.driven_by_tail(problem, result.design):
        yield "The formula's average is driven by a prior's tail, and may be infinite. Go by --assurance instead."
    yield from _of_the_interval(result)
    if tests.no_result.value >= thresholds.RARE and not problem.criterion.assurance:
        yield "Some tests give no usable result. --assurance allows for them."
    if result.failures < thresholds.FEW_FAILURES and problem.earlier is None:
        yield "With so few failures, the distribution cannot be checked."


def _of_the_interval(result: Preposterior) -> Iterator[str]:
    """Whether an interval whose precision is shown is not one to rely on. The numbers are in the table."""
    sized, model = result.sizing, result.problem.model
    interval = sized.seen.problem.interval
    if _undercovers(sized.seen):
        remedy = "" if interval == "calibrated" else " Add --interval calibrated for a plan that holds."
        if model.bayesian:
            remedy = " Use more units, and check the priors against the planning values."
        yield f"The {INTERVALS[interval]} interval misses more often than it claims.{remedy}"
    elif interval == "wald" and not model.sigma and result.failures < thresholds.LARGE_SAMPLE_FAILURES:
        yield "With so few failures lifetest fit will not report the Wald interval. Plan with --interval calibrated."
    elif sized.as_seen and sized.simulation and not result.solved and _undercovers(sized.simulation):
        yield "Fit its data with --interval calibrated: the formula's Wald interval misses more often than it claims."


def _undercovers(tests: Simulation) -> bool:
    coverage, se = tests.coverage
    allowed = max(thresholds.NOTICEABLE_UNDERCOVERAGE, thresholds.STANDARD_ERRORS * se)
    return tests.problem.criterion.level - coverage > allowed


def _of_competing_modes(result: PlanResult, tests: Simulation) -> Iterator[str]:
    problem, last = result.problem, result.stop_failures or 0
    exhausted = Simulated.share((tests.by_mode.sum(axis=0) == result.units) & (tests.failures < last))
    if exhausted.value > thresholds.RARE:
        yield f"In {percent(exhausted)} of tests no unit is left before failure number {last:,} of the main mode."
    if not problem.system:
        return
    if (missed := Simulated.share(tests.overlooked)).value > thresholds.RARE:
        yield (
            f"In {percent(missed)} of tests a mode that bears on the answer never fails. It is then left out, and the "
            "system looks better than it is. Use more units or time."
        )
    if problem.model.bayesian or known_shapes_differ(result):
        given = "priors" if problem.model.bayesian else "known shape"
        yield (
            f"lifetest fit --mode gives every mode the same {given}, so it will not print this interval. Fit each mode "
            "alone, with the others as survivors, and join them."
        )


def _extrapolation(result: PlanResult, tests: Simulation) -> Iterator[str]:
    """Whether the quantity lies well beyond the part of life that a typical test sees."""
    problem, data = result.problem, result.so_far and result.so_far.data
    life, distribution, quantity = problem.belief.typical, problem.distribution, problem.quantity
    oldest = data.lower[data.survived & (data.count > 0)].max() if data else 0  # of the units that are running

    def failed_by(time: Values) -> float:
        hazards = series.hazards(distribution.family, problem.modes(life), distribution.y(time))[0]
        return -float(np.expm1(-hazards.sum()))

    seen = failed_by(oldest + np.median(tests.duration))
    value = quantity.natural(problem.value_and_gradient(life)[0])
    wanted = failed_by(value) if quantity.is_time else float(value)
    name, leans = named(quantity, result.time_unit), f"The answer leans on the {distribution.title} shape."
    failed = "would have failed by the main mode alone" if problem.competing and not problem.system else "have failed"
    if wanted > thresholds.BEYOND_THE_END * seen and not distribution.sigma:
        yield (
            f"This is an extrapolation: the test ends when about {percent(seen)} {failed}, but the {name} lies at "
            f"{percent(wanted)}. {leans}"
        )
    elif wanted * result.units < thresholds.BEFORE_THE_FIRST and problem.earlier is None:
        yield (
            f"This is an extrapolation: the {name} lies at {percent(wanted)} failed, far below the first failure of "
            f"{counted(result.units, 'unit')}. {leans}"
        )
