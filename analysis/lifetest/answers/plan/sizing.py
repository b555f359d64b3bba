"""From the stated stopping rule, target and limits to one plan."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from lifetest import thresholds
from lifetest.answers.plan.policy import Sized, Unreachable, advised, evaluated, with_average
from lifetest.answers.request import Budget, Evaluation, Stopping, need, refuse
from lifetest.errors import InputError
from lifetest.model.quantities import FailingBy, Mean
from lifetest.model.stopping import Rule
from lifetest.model.stopping.inspection import MAX_INSPECTIONS
from lifetest.numerics import Simulated
from lifetest.planning import cost, sample_size, search, simulation
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.sample_size import Candidates, Found
from lifetest.planning.simulation import Settings
from lifetest.text import counted

DURATION_TESTS = 2000


def refuse_unanswerable(problem: Problem, depends_on_time: bool) -> None:
    quantity, model, life = problem.quantity, problem.model, problem.belief.typical
    distribution = model.distribution
    unitless = quantity.is_time and problem.criterion.name == ("factor" if distribution.logarithmic else "half-width")
    if not problem.belief.states_life and (depends_on_time or not unitless):
        raise InputError(
            "This plan depends on how long units live. Give --point TIME:FRACTION or --scale (--mu on the time "
            "scale), or a prior on life such as 't0.1 between 20 and 80'."
        )
    limit = distribution.family.mgf_limit if isinstance(quantity, Mean) and distribution.logarithmic else np.inf
    value = problem.value_and_gradient(life)[0]
    if limit < np.inf and (np.isinf(value) or (model.bayesian and not model.sigma)):
        raise InputError(
            f"The mean of a {distribution.title} life is infinite when sigma is 1 or more, which the planning "
            "values or the prior allow. Plan for a quantile, such as --quantile 0.5."
        )
    if isinstance(quantity, FailingBy) and not abs(value) < 200:  # in log odds
        raise InputError(f"Under the planning values {quantity} is all but 0 or 1. Choose a time within the life.")
    if problem.criterion.name == "factor" and not quantity.relative and value <= 0:
        raise InputError(f"Under the planning values {quantity} is not positive, so has no factor. Use --half-width.")


@dataclass(frozen=True)
class Sizing:
    """What is fixed, what is limited, and what is to be solved for."""

    stopping: Stopping
    budget: Budget
    solve: str | None = None

    @property
    def unknown(self) -> str | None:
        return self.solve or (None if self.stopping.units else "units")

    @property
    def trades_units_for_time(self) -> bool:
        """Whether no rule is given, so that the cheapest stop time is to be found with the units."""
        has_rule = self.stopping.latest_time or self.stopping.by_failures
        return self.unknown == "units" and not has_rule and bool(self.budget.costs or self.budget.max_time)

    @property
    def depends_on_time(self) -> bool:
        timed = self.stopping.latest_time or self.budget.max_time or self.budget.hour_cost is not None
        return bool(timed) or self.trades_units_for_time or self.unknown == "stop-time"

    def plan(self, problem: Problem, evaluation: Evaluation) -> Sized:
        stopping = self.stopping
        if (stopping.latest_time or 0) > (self.budget.max_time or np.inf):
            raise InputError("The stop time is later than --max-time. Change one of them.")
        if (stopping.units or 0) > self.budget.most_units:
            raise InputError("--units is more than --max-units. Change one of them.")
        problem = with_average(problem, self._typical_rule(problem))
        if self.unknown is None:
            assert stopping.units
            chosen = Plan(_fitting(stopping.rule(), stopping.units), stopping.units)
            return evaluated(problem, chosen, evaluation)
        if not problem.criterion.target:
            raise InputError("There is nothing to solve for. Give a target (--precision 1.5), or --units to evaluate.")
        solver = {"units": self._units, "stop-time": self._stop_time, "failures": self._failures}[self.unknown]
        return advised(solver, problem, evaluation)

    def _typical_rule(self, problem: Problem) -> Rule:
        """The stated rule. If its stop time is yet to be found, one by which ten units are expected to fail."""
        if self.unknown != "stop-time" and not self.trades_units_for_time:
            return self.stopping.rule()
        failing = min(2 * thresholds.FEW_FAILURES / (self.stopping.units or 100), 0.5)
        time = float(problem.model.distribution.quantile(failing, problem.belief.typical))
        return replace(self.stopping, stop_time=time, group=(), inspect_every=None).rule()

    def _units(self, problem: Problem, settings: Settings | None) -> Sized:
        refuse("when the units are solved for", units=self.stopping.units)
        if self.trades_units_for_time:
            return self._cheapest_by_time(problem, settings)
        if self.budget.hour_cost and self.stopping.by_failures:
            return self._cheapest_by_failures(problem, settings)
        return self._least_units(problem, settings, self.stopping.rule())

    def _stop_time(self, problem: Problem, settings: Settings | None) -> Sized:
        stopping = self.stopping
        need("Solving for the stop-time", units=stopping.units)
        refuse("when the stop time is solved for", stop_time=stopping.stop_time, group=stopping.group)
        assert stopping.units
        _fitting(self._until(stopping.inspect_every or 1), stopping.units)
        return self.shortest(self._until, stopping.units, problem, settings)

    def _failures(self, problem: Problem, settings: Settings | None) -> Sized:
        stopping, units = self.stopping, self.stopping.units or 0
        need("Solving for the failures", units=stopping.units)
        reason = "when the failures are solved for"
        refuse(reason, stop_failures=stopping.stop_failures, stop_fraction=stopping.stop_fraction, group=stopping.group)

        def rule(failures: int) -> Rule:
            return replace(stopping, stop_failures=failures).rule()

        most = MAX_UNITS if stopping.replacement else units
        if rule(most).fewest_units > units:  # as withdrawals use up the units
            most = search.first(lambda failures: rule(failures).fewest_units > units, 0, most) - 1
        return least(problem, sample_size.more_failures(rule, units, most), settings, "failures", "allow more units")

    def shortest(
        self,
        rule: Callable[[float], Rule],
        units: int,
        problem: Problem,
        settings: Settings | None,
        remedy: str = "allow more units",
    ) -> Sized:
        return least(problem, self._times(problem, rule, units, settings), settings, "stop-time", remedy)

    def _until(self, time: float) -> Rule:
        return replace(self.stopping, stop_time=time).rule()

    def _times(
        self, problem: Problem, rule: Callable[[float], Rule], units: int, settings: Settings | None
    ) -> Candidates:
        longest = min(self.budget.max_time or np.inf, MAX_INSPECTIONS * (self.stopping.inspect_every or np.inf))
        step = sample_size.TIME_STEP * (10 if settings else 1)  # finer steps would be lost in a simulation's noise
        return sample_size.longer_times(problem, rule, units, longest, step)

    def _least_units(self, problem: Problem, settings: Settings | None, rule: Rule) -> Sized:
        model, most = problem.model, self.budget.most_units
        spread_known = model.sigma or model.stated.spread or problem.earlier
        fewest = 1 if spread_known else 2
        candidates = sample_size.more_units(_fitting(rule, most), most, fewest)
        if settings and problem.competing and self.stopping.stop_failures:
            most = min(most, thresholds.PAST_THE_BEST * sample_size.by_approximation(problem, candidates).plan.units)
            candidates = sample_size.more_units(rule, most, fewest)
        remedy = "allow more units" if self.budget.max_units else "allow more failures or a longer test"
        return least(problem, candidates, settings, "units", remedy)

    def _cheapest_by_time(self, problem: Problem, settings: Settings | None) -> Sized:
        def option(units: int) -> tuple[Found, Simulated]:
            found = sample_size.least(problem, self._times(problem, self._until, units, settings), settings)
            return found, Simulated(found.plan.rule.stop_time or 0, found.se or 0)

        times = self._times(problem, self._until, 1, None)
        longest = times.plan(times.grid[-1]).rule
        return self._cheapest(self._least_units(problem, settings, longest), option, "stop-time")

    def _cheapest_by_failures(self, problem: Problem, settings: Settings | None) -> Sized:
        """More units than the target needs bring the failures sooner."""
        rule, timing = self.stopping.rule(), replace(settings or Settings(), tests=DURATION_TESTS)

        def option(units: int) -> tuple[Found, Simulated]:
            found = sample_size.least(problem, Candidates(partial(Plan, rule), [units]), settings)
            return found._replace(se=None), Simulated.mean(simulation.durations(problem, found.plan, timing))

        return self._cheapest(self._least_units(problem, settings, rule), option, "units")

    def _cheapest(self, smallest: Sized, option: Callable[[int], tuple[Found, Simulated]], solved: str) -> Sized:
        problem, costs = smallest.problem, self.budget.costs or cost.Costs(unit=1)
        options = cost.frontier(problem, costs, option, smallest.plan.units, self.budget.most_units, smallest.simulated)
        if not options:
            return smallest
        best = min(options, key=lambda each: each.cost).found
        return Sized(problem, best.plan, smallest.simulated, solved, best.se, best.simulation, frontier=tuple(options))


def least(problem: Problem, candidates: Candidates, settings: Settings | None, solved: str, remedy: str) -> Sized:
    found = sample_size.least(problem, candidates, settings)
    if not found.met:
        raise Unreachable.of(problem, found, solved, remedy)
    return Sized(problem, found.plan, settings is not None, solved, found.se, found.simulation, candidates)


def _fitting(rule: Rule, units: int) -> Rule:
    if rule.fewest_units > units:
        raise InputError(
            f"This stopping rule needs at least {counted(rule.fewest_units, 'unit')}, but there are at most "
            f"{units:,}. Use more units, or stop at fewer failures."
        )
    return rule
