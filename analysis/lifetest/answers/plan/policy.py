"""The rules by which a test is sized, and by which the formula's size is confirmed or replaced.

1. A simulated test gets the interval that its user will see: the posterior's with a prior, and else the calibrated
   one, unless another is asked for.
2. The average that a plan is judged by depends on the problem alone, and never on the target or the seed.
3. The advice is the formula's plan if simulation confirms it, and otherwise the least plan that simulation does.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from lifetest import thresholds
from lifetest.answers.request import Evaluation
from lifetest.errors import InputError
from lifetest.model.stopping import Groups, Rule
from lifetest.numerics import Simulated, ignore_float_errors
from lifetest.planning import approximation, cost, search
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.sample_size import PILOT_TESTS, Candidates, Found, excess, judged
from lifetest.planning.simulation import Settings, Simulation, quick_tests, simulate
from lifetest.text import counted, number, with_error

SURE = 0.9
"""The assurance that is offered beside a plan for the average."""


class Sized(NamedTuple):
    problem: Problem
    plan: Plan
    simulated: bool
    """Whether its precision is by simulation. Otherwise it is by formula, and a simulation only checks it."""
    solved: str | None = None
    se: float | None = None
    simulation: Simulation | None = None
    candidates: Candidates | None = None
    frontier: tuple[cost.Option, ...] = ()
    advice: "Advice | None" = None
    seen: Simulation | None = None
    """For a given plan that the formula flatters, its tests with the interval that its user will see."""

    def tests(self, evaluation: Evaluation) -> Simulation:
        if self.simulation:
            return self.simulation
        settings = evaluation.settings
        if not self.simulated and evaluation.tests is None:
            settings = replace(settings, tests=quick_tests(self.problem, self.plan))
        return simulate(self.problem, self.plan, settings)


class Advice(NamedTuple):
    """What to do in place of a plan that does not hold. A plan is None if it is out of reach, or was not sought."""

    rejected: Sized
    chance: Simulated
    """That the rejected plan reaches the target, by the interval that its user will see."""
    recommended: Sized | None
    other: Sized | None = None
    """The plan to be `SURE`, if the recommended one is for the average; and otherwise that for the average."""
    refusal: str = ""


Solver: TypeAlias = Callable[[Problem, Settings | None], Sized]
"""Finds the least plan: by simulation if it is given settings, and otherwise by formula."""


class Unreachable(InputError):
    """No plan meets the target."""

    @classmethod
    def of(cls, problem: Problem, best: Found, solved: str, remedy: str) -> Self:
        """The refusal says what can be reached."""
        (rule, units), criterion = best.plan, problem.criterion
        plan, bayesian = counted(units, "unit"), problem.model.bayesian
        if solved == "stop-time":
            plan += " run for as long as allowed"
        elif not (isinstance(rule, Groups) and rule.groups[0].x is not None):  # an accelerated rule is too long to say
            plan += f" {problem.acting(rule).describe(units)}"
        if np.isfinite(best.precision):
            reach = f"reaches {with_error(judged(best.simulation)) if best.simulation else number(best.precision)}"
            reach += f" in {100 * criterion.assurance:g}% of tests" if criterion.assurance else ""
            if problem.interval == "calibrated" and best.simulation:
                formula = number(approximation.precision(problem, best.plan))
                reach += f" with the calibrated interval, though the formula reaches {formula}"
            remedy = f"Ask for no better than that, or {remedy}" + ("" if bayesian else ", or add a prior")
        else:
            reach = "too seldom gives an estimate"
            remedy = "Allow more failures or inspections, or " + (
                "narrow the prior" if bayesian else "give a known shape or a prior"
            )
        return cls(f"The target of {criterion.target:g} cannot be reached. The best plan, {plan}, {reach}. {remedy}.")


@ignore_float_errors
def with_average(problem: Problem, rule: Rule) -> Problem:
    """The problem, to be judged by its median test if rare tests would decide the mean.

    That is found from tests of a standard size, and with a fixed seed, so that it is the same for every target.
    """

    def expecting(failures: float) -> Plan:
        def expected(units: int) -> float:
            return approximation.expected_failures(problem, Plan(rule, units))

        wanted = min(failures, 0.9 * expected(MAX_UNITS))  # the rule may stop at fewer
        return Plan(rule, search.first(lambda n: expected(n) >= wanted, max(rule.fewest_units - 1, 1), MAX_UNITS))

    if len(problem.belief.nodes()[1]) > 1:
        plan, size = expecting(thresholds.LARGE_SAMPLE_FAILURES), problem.criterion.size
        mean, median = size(approximation.precision(problem, plan)), size(approximation.median_precision(problem, plan))
        if mean**2 > thresholds.ABSURD * median**2:  # units go as the square of a length
            return replace(problem, by_median=True, simulated_by_median=True)
    if problem.criterion.assurance or (problem.criterion.name == "factor" and not problem.model.bayesian):
        return problem
    probed, plan = replace(problem, interval="wald"), expecting(2 * thresholds.FEW_FAILURES)
    tests = simulate(probed, plan, Settings(min(2 * PILOT_TESTS, quick_tests(probed, plan)), seed=0))
    return replace(problem, simulated_by_median=tests.carried_by_few)


def advised(solve: Solver, problem: Problem, evaluation: Evaluation) -> Sized:
    """The plan as asked for, with advice if it does not hold. One that is no answer at all gives way to the advice."""
    seen = as_seen(problem, evaluation)
    try:
        sized = solve(problem, evaluation.settings if evaluation.simulates(problem.criterion) else None)
    except Unreachable:
        if seen == problem:
            raise
        # The best that can be had is that of the user's interval, so that search makes the refusal.
        return solve(seen, replace(evaluation.settings, tests=evaluation.tests or PILOT_TESTS))
    sized = sized._replace(simulation=(tests := sized.tests(evaluation)))
    if sized.simulated and seen == problem:
        return sized

    quick = evaluation.tests or quick_tests(seen, sized.plan)
    most = quick_tests(seen, sized.plan, 1 if sized.frontier else thresholds.ADVICE_EFFORT)  # a dozen searches, or one
    settings = replace(evaluation.settings, tests=evaluation.tests or max(most, PILOT_TESTS // 2))
    check = tests if seen == problem else simulate(seen, sized.plan, replace(settings, tests=quick))
    if not sized.simulated and not _confirms(check, thresholds.STANDARD_ERRORS) and quick < settings.tests:
        check = simulate(seen, sized.plan, settings)
    if not sized.simulated and _confirms(check):
        return sized

    chance, void = check.share_reaching(problem.criterion.target or 0), _is_void(sized, tests, evaluation)
    try:
        best = solve(seen, settings)
    except Unreachable as refusal:
        if void:
            raise
        return sized._replace(advice=Advice(sized, chance, None, refusal=str(refusal)))
    other, criterion = None, replace(seen.criterion, assurance=None if seen.criterion.assurance else SURE)
    if sized.candidates:
        with suppress(Unreachable):
            other = solve(replace(seen, criterion=criterion), settings)
    return (best if void else sized)._replace(advice=Advice(sized, chance, best, other))


def evaluated(problem: Problem, plan: Plan, evaluation: Evaluation) -> Sized:
    """A given plan. With few failures the formula's interval is not its user's, so that one is simulated too."""
    sized, seen = Sized(problem, plan, evaluation.simulates(problem.criterion)), as_seen(problem, evaluation)
    few = approximation.expected_failures(problem, plan) < thresholds.LARGE_SAMPLE_FAILURES
    if sized.simulated or seen == problem or problem.model.sigma or not few:
        return sized
    return sized._replace(seen=Sized(seen, plan, simulated=False).tests(evaluation))


def as_seen(problem: Problem, evaluation: Evaluation) -> Problem:
    """The problem with the interval that its user will see."""
    return problem if evaluation.interval or problem.model.bayesian else replace(problem, interval="calibrated")


@ignore_float_errors
def _confirms(tests: Simulation, errors: float = 0) -> bool:
    """Whether simulated intervals are as short as the target asks, or nearly, with so many standard errors to spare."""
    value, se = judged(tests)
    return excess(tests.problem, value + errors * se) <= thresholds.CONFIRMED


def _is_void(sized: Sized, tests: Simulation, evaluation: Evaluation) -> bool:
    """Whether a default gave a plan whose tests too seldom have a result, or whose interval too seldom covers."""
    if evaluation.interval:
        return False
    if sized.simulated:
        return not tests.coverage.value >= sized.problem.criterion.level - thresholds.UNDERCOVERAGE
    usable = Simulated.share(tests.usable)
    return not evaluation.method and usable.value + usable.se < thresholds.USABLE
