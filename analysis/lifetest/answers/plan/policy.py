"""The rules by which a test is sized, and by which the formula's size is confirmed or replaced.

1. A simulated test gets the interval that its user will see: the posterior's with a prior, and else the calibrated
   one, unless another is asked for.
2. The average that a plan is judged by depends on the problem alone, and never on the target or the seed.
3. The advice is the formula's plan if simulation confirms it, and otherwise the least plan that simulation does.
4. A given plan that falls short, or is too small to be of use, is set beside the least of its kind that would do.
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
from lifetest.planning.simulation import TESTS, Settings, Simulation, quick_tests, simulate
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
    as_seen: Simulation | None = None
    """Its tests with the interval that its user will see, where `simulation` has another."""
    shortfall: "Shortfall | None" = None

    @property
    def seen(self) -> Simulation:
        """The tests that every sentence about the plan rests on."""
        tests = self.as_seen or self.simulation
        assert tests
        return tests

    @property
    def solved_value(self) -> float:
        rule, units = self.plan
        return {"stop-time": rule.stop_time, "failures": rule.last_failure(units)}.get(self.solved or "", units) or 0

    @property
    def advised(self) -> "Sized | None":
        """This plan, or the one that is recommended in its place."""
        return self.advice.recommended if self.advice else self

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


class Shortfall(NamedTuple):
    """What is wrong with a given plan."""

    too_small: bool
    """Whether it is too small to be of use. Otherwise it only misses its target."""
    enough: Sized | None
    """The least plan of its kind that would do, if one was found."""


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
            average = problem.average(simulated=best.simulation is not None)
            reach += f" in {100 * criterion.assurance:g}% of tests" if criterion.assurance else f" ({average})"
            if problem.interval == "calibrated" and best.simulation:
                formula = number(approximation.precision(problem, best.plan))
                reach += f" with the calibrated interval, though the formula reaches {formula}"
            remedy = f"Loosen the target to a little above that, or {remedy}" + ("" if bayesian else ", or add a prior")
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

    sized = _with_tests(sized, evaluation)
    holds = seen == problem if sized.simulated else _confirms(sized.seen)
    if holds:
        return sized
    advice = _advice(solve, sized, evaluation)
    if not _is_void(sized, evaluation):
        return sized._replace(advice=advice)
    if advice.recommended is None:
        raise Unreachable(advice.refusal)
    return advice.recommended._replace(advice=advice)


def _advice(solve: Solver, rejected: Sized, evaluation: Evaluation) -> Advice:
    seen = rejected.seen.problem
    chance = rejected.seen.share_reaching(seen.criterion.target or 0)
    settings = _settings(seen, rejected.plan, evaluation)
    if not evaluation.tests:
        settings = replace(settings, tests=max(settings.tests, PILOT_TESTS // 2))
    try:
        advice = Advice(rejected, chance, solve(seen, settings))
    except Unreachable as refusal:
        return Advice(rejected, chance, None, refusal=str(refusal))
    if rejected.candidates:
        criterion = replace(seen.criterion, assurance=None if seen.criterion.assurance else _sure(settings.tests))
        with suppress(Unreachable):
            advice = advice._replace(other=solve(replace(seen, criterion=criterion), settings))
    return advice


def _sure(tests: int) -> float:
    """The share to aim at, in order to promise `SURE`. The added noise of a short run is put on the safe side."""
    added_error = np.sqrt(SURE * (1 - SURE)) * (tests**-0.5 - TESTS**-0.5)
    return float(SURE + np.clip(2 * added_error, 0, (1 - SURE) / 2))


def evaluated(problem: Problem, plan: Plan, evaluation: Evaluation, enlarge: Solver) -> Sized:
    """A given plan. If it will not do, `enlarge` finds one that would."""
    sized = _with_tests(Sized(problem, plan, evaluation.simulates(problem.criterion)), evaluation)
    seen = sized.seen.problem
    if seen.criterion.target and not _falls_short(sized.seen):
        return sized
    too_small = _too_small(sized.seen)
    if not (too_small or seen.criterion.target):
        return sized
    if not seen.criterion.target and seen.quantity.relative:
        useful = thresholds.USEFUL_FOR_A_TIME if seen.quantity.is_time else thresholds.USEFUL_FOR_ODDS
        seen = replace(seen, criterion=replace(seen.criterion, target=useful))
    enough = least_that_holds(enlarge, seen, evaluation) if seen.criterion.target else None
    return sized._replace(shortfall=Shortfall(too_small, enough))


def least_that_holds(solve: Solver, seen: Problem, evaluation: Evaluation) -> Sized | None:
    """A plan to compare with, found as the advice is, for the interval of `seen`; None if there is none."""
    evaluation = replace(evaluation, tests=evaluation.tests and min(evaluation.tests, TESTS))
    try:
        formula = solve(seen, None)  # what it cannot reach, a simulation need not seek
        settings = _settings(seen, formula.plan, evaluation)
        if not evaluation.simulates(seen.criterion):
            tests = simulate(seen, formula.plan, settings)
            if _confirms(tests):
                return formula._replace(simulation=tests)
        return solve(seen, settings)
    except InputError:  # out of reach, or too large to simulate
        return None


def as_seen(problem: Problem, evaluation: Evaluation) -> Problem:
    """The problem with the interval that its user will see."""
    return problem if evaluation.interval or problem.model.bayesian else replace(problem, interval="calibrated")


def _with_tests(sized: Sized, evaluation: Evaluation) -> Sized:
    """The plan with its simulated tests: those that were asked for, and those that its user will see."""
    seen = as_seen(sized.problem, evaluation)
    settings = _settings(seen, sized.plan, evaluation)
    if seen == sized.problem:
        tests = sized.tests(evaluation) if sized.simulated else simulate(seen, sized.plan, settings)
        return sized._replace(simulation=tests)
    if sized.simulated:  # --tests is then for the other simulation, which may be vast
        usual = _settings(seen, sized.plan, replace(evaluation, tests=None))
        settings = min(settings, usual, key=lambda each: each.tests)
    return sized._replace(simulation=sized.tests(evaluation), as_seen=simulate(seen, sized.plan, settings))


def _settings(seen: Problem, plan: Plan, evaluation: Evaluation) -> Settings:
    """As many tests as were asked for, or else as take a second or so."""
    affordable = quick_tests(seen, plan, thresholds.ADVICE_EFFORT)
    return replace(evaluation.settings, tests=evaluation.tests or affordable)


@ignore_float_errors
def _confirms(tests: Simulation) -> bool:
    """Whether simulated intervals are as short as the target asks, or nearly."""
    return excess(tests.problem, judged(tests).value) <= _allowance(tests)


def _allowance(tests: Simulation) -> float:
    reaching = tests.share_reaching(tests.problem.criterion.target or 0)
    return thresholds.CONFIRMED if reaching.value >= thresholds.FAIR_CHANCE else 0.0


@ignore_float_errors
def _falls_short(tests: Simulation) -> bool:
    """Whether they miss the target by more than chance explains, so that a size once advised is not then faulted."""
    criterion = tests.problem.criterion
    if criterion.assurance:
        share, se = tests.share_reaching(criterion.target or 0)
        return share + thresholds.STANDARD_ERRORS * se < criterion.assurance
    value, se = judged(tests)
    over = excess(tests.problem, value)
    noise = np.fmin(excess(tests.problem, value + se) - over, thresholds.DISAGREEMENT)  # a wild mean is no excuse
    return bool(over > _allowance(tests) + thresholds.STANDARD_ERRORS * noise)


def _too_small(tests: Simulation) -> bool:
    """Whether many tests give no interval, or the median one spans too much to tell an engineer anything."""
    quantity, criterion = tests.problem.quantity, tests.problem.criterion
    if tests.usable.mean() < thresholds.USABLE:
        return True
    if criterion.name != "factor" or not quantity.relative:
        return False
    useless = thresholds.USELESS_FOR_A_TIME if quantity.is_time else thresholds.USELESS_FOR_ODDS
    return bool(tests.typical_precision.value > np.sqrt(useless))


def _is_void(sized: Sized, evaluation: Evaluation) -> bool:
    """Whether a default gave a plan whose tests too seldom have a result, or whose interval too seldom covers."""
    if evaluation.interval:
        return False
    tests = sized.tests(evaluation)
    if sized.simulated:
        return not tests.coverage.value >= sized.problem.criterion.level - thresholds.UNDERCOVERAGE
    usable = Simulated.share(tests.usable)
    return not evaluation.method and usable.value + usable.se < thresholds.USABLE
