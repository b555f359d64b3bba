"""Sizing a test as asked, unless the plan that results would be no answer."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from lifetest import thresholds
from lifetest.answers.request import Evaluation
from lifetest.errors import InputError
from lifetest.model.stopping import Groups
from lifetest.numerics import Simulated
from lifetest.planning import approximation, cost, search
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.sample_size import PILOT_TESTS, Candidates, Found, judged
from lifetest.planning.simulation import Settings, Simulation, quick_tests, simulate
from lifetest.text import counted, number


class Sized(NamedTuple):
    problem: Problem
    """As the plan was sized for it: its interval and its average may not be those that were asked for."""
    plan: Plan
    simulated: bool
    """Whether its precision is by simulation. Otherwise it is by formula, and a simulation only checks it."""
    solved: str | None = None
    se: float | None = None
    simulation: Simulation | None = None
    candidates: Candidates | None = None
    place: int = 0
    """The plan's number among the candidates."""
    frontier: tuple[cost.Option, ...] = ()
    rejected: "Sized | None" = None
    """The plan for the Wald interval or by formula, where that would have misled."""

    def tests(self, evaluation: Evaluation) -> Simulation:
        if self.simulation:
            return self.simulation
        settings = evaluation.settings
        if not self.simulated and evaluation.tests is None:
            settings = replace(settings, tests=quick_tests(self.problem, self.plan))
        return simulate(self.problem, self.plan, settings)


Solver: TypeAlias = Callable[[Problem, Settings | None], Sized]
"""Finds the least plan: by simulation if it is given settings, and otherwise by formula."""


class Unreachable(InputError):
    """No plan meets the target."""

    @classmethod
    def of(cls, problem: Problem, best: Found, solved: str, remedy: str) -> Self:
        """The refusal says what can be reached."""
        (rule, units), criterion = best.plan, problem.criterion
        accelerated = isinstance(rule, Groups) and rule.groups[0].x is not None
        how = (
            ""
            if accelerated
            else " run for as long as allowed"
            if solved == "stop-time"
            else f" {problem.acting(rule).describe(units)}"
        )
        median = approximation.median_precision(problem, best.plan)
        if problem.average == "mean" and not criterion.assurance and best.precision > thresholds.SKEWED * median:
            reach = f"has a median of {number(median)} by formula, but a mean that its worst tests make "
            reach += number(best.precision)
            remedy = "Size the test with --assurance, or narrow the prior"
        elif np.isfinite(best.precision):
            reach = f"reaches {number(best.precision)}"
            reach += f" in {100 * criterion.assurance:g}% of tests" if criterion.assurance else ""
            reach += " with the calibrated interval" if problem.interval == "calibrated" else ""
            remedy = f"Ask for no better than that, or {remedy}, or add a prior"
        else:
            reach = "too seldom gives an estimate"
            remedy = "Allow more failures or inspections, or give a known shape or a prior"
        plan = counted(units, "unit") + how
        return cls(f"The target of {criterion.target:g} cannot be reached. The best plan, {plan}, {reach}. {remedy}.")


def soundly(solve: Solver, problem: Problem, evaluation: Evaluation) -> Sized:
    """Two defaults give way to a simulated search for the calibrated interval: the formula, if too many of its
    tests would have no result, and a simulated Wald interval, if it covers far less than its level."""
    chosen = evaluation.interval is not None
    if evaluation.simulates(problem.criterion):
        sized = _by_simulation(solve, problem, evaluation.settings)
        sized = sized._replace(simulation=(tests := sized.tests(evaluation)))
        if chosen or problem.model.bayesian:
            return sized
        if not _undercovers(tests):
            return _no_less_than_a_looser_target(solve, sized, evaluation.settings)
    else:
        sized = _by_formula(solve, problem)
        sized = sized._replace(simulation=(tests := sized.tests(evaluation)))
        usable = Simulated.share(tests.usable)
        if chosen or evaluation.method or usable.value + usable.se >= thresholds.USABLE:
            return sized
    if not problem.model.bayesian:
        problem = replace(problem, interval="calibrated")
    return _by_simulation(solve, problem, evaluation.settings)._replace(rejected=sized)


def _undercovers(tests: Simulation) -> bool:
    return not tests.coverage.value >= tests.problem.criterion.level - thresholds.UNDERCOVERAGE


def _no_less_than_a_looser_target(solve: Solver, sized: Sized, settings: Settings) -> Sized:
    """A Wald plan, enlarged if need be so that a stricter target never gets a smaller test.

    A looser target leads to a plan where the Wald interval undercovers, and so to one for the calibrated interval,
    which is larger. The greatest of those is found from the last candidate that undercovers.
    """
    problem, candidates = sized.problem, sized.candidates
    if candidates is None or approximation.expected_failures(problem, sized.plan) > thresholds.LARGE_SAMPLE_FAILURES:
        return sized
    tests = cache(lambda place: simulate(problem, candidates.plan(place), settings))
    half = candidates.around(sized.place, 5)[0]
    if not _undercovers(tests(half)):
        return sized
    edge = search.first(lambda place: not _undercovers(tests(place)), half, sized.place) - 1
    looser = judged(tests(edge)).value
    if not (problem.criterion.target or 0) < looser < np.inf:
        return sized
    try:
        floor = solve(
            replace(problem, interval="calibrated", criterion=replace(problem.criterion, target=looser)), settings
        )
    except Unreachable:
        return sized
    if floor.place <= sized.place:
        return sized
    # The edge is itself uncertain: by the error of a coverage, over the rate at which coverage rises.
    rise = np.fmax(
        tests(sized.place).coverage.value - np.nan_to_num(tests(half).coverage.value), tests(edge).coverage.se
    )
    edge_error = tests(edge).coverage.se / rise * (candidates.value(floor.place) - candidates.value(half))
    error = float(np.hypot(floor.se or 0, edge_error))
    return sized._replace(plan=floor.plan, place=floor.place, se=error, simulation=None, rejected=sized)


def _by_formula(solve: Solver, problem: Problem) -> Sized:
    """By the average precision; or by the median, if a prior's far tail would make the plan absurd."""
    try:
        sized = solve(problem, None)
    except Unreachable:
        if typical := _by_median(solve, problem):
            return typical
        raise
    if approximation.driven_by_tail(problem, sized.plan) and (typical := _by_median(solve, problem)):
        return typical if thresholds.ABSURD * typical.plan.units < sized.plan.units else sized
    return sized


def _by_median(solve: Solver, problem: Problem) -> Sized | None:
    with suppress(Unreachable):
        sized = solve(replace(problem, by_median=True), None)
        return sized if approximation.driven_by_tail(problem, sized.plan) else None
    return None


def _by_simulation(solve: Solver, problem: Problem, settings: Settings) -> Sized:
    """By the average precision; or by the median, if rare tests decide the average, and so the seed the plan."""
    if problem.criterion.assurance or not (problem.model.bayesian or problem.criterion.name != "factor"):
        return solve(problem, settings)
    median = replace(problem, by_median=True)
    try:
        probe = simulate(
            problem, solve(median, None).plan, replace(settings, tests=min(settings.tests, 2 * PILOT_TESTS))
        )
    except Unreachable:
        return solve(problem, settings)
    if not probe.carried_by_few:
        sized = solve(problem, settings)
        if not (sized.simulation and sized.simulation.carried_by_few):
            return sized
    return solve(median, settings)
