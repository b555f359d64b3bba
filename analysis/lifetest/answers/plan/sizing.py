"""From the stated stopping rule, target and limits to one plan."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from lifetest import thresholds
from lifetest.answers.plan.policy import Sized, Unreachable, advised, evaluated, with_average
from lifetest.answers.request import Evaluation, Stopping, need, refuse
from lifetest.answers.wording import named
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
    may_diverge = isinstance(quantity, Mean) and distribution.logarithmic and distribution.family.mgf_limit < np.inf
    value = problem.value_and_gradient(life)[0]
    if may_diverge and (np.isinf(value) or (model.bayesian and not model.sigma)):
        raise InputError(
            f"The mean of a {distribution.title} life is infinite when sigma is 1 or more, which the planning "
            "values or the prior allow. Plan for a quantile, such as --quantile 0.5."
        )
    if isinstance(quantity, FailingBy) and not abs(value) < 200:  # in log odds
        raise InputError(
            f"Under the planning values the {named(quantity)} is all but 0 or 1. Choose a time within the life."
        )
    if problem.criterion.name == "factor" and not quantity.relative and value <= 0:
        raise InputError(
            f"Under the planning values the {named(quantity)} is not positive, so has no factor. Use --half-width."
        )


@dataclass(frozen=True)
class Sizing(Stopping, cost.Budget):
    """What is fixed, what is limited, and what is to be solved for."""

    solve: str | None = None

    @property
    def unknown(self) -> str | None:
        return self.solve or (None if self.units else "units")

    @property
    def trades_units_for_time(self) -> bool:
        """Whether no rule is given, so that the cheapest stop time is to be found with the units."""
        has_rule = self.latest_time or self.by_failures
        return self.unknown == "units" and not has_rule and bool(self.priced or self.max_time)

    @property
    def seeks_time(self) -> bool:
        return self.unknown == "stop-time" or self.trades_units_for_time

    @property
    def depends_on_time(self) -> bool:
        return bool(self.latest_time or self.max_time or self.hour_cost is not None or self.seeks_time)

    def plan(self, problem: Problem, evaluation: Evaluation) -> Sized:
        if (self.latest_time or 0) > (self.max_time or np.inf):
            raise InputError("The stop time is later than --max-time. Change one of them.")
        if (self.units or 0) > self.most_units:
            raise InputError("--units is more than --max-units. Change one of them.")
        problem = with_average(problem, self._typical_rule(problem) if self.seeks_time else self.rule())
        if self.units and not self.solve:
            given = Plan(_fitting(self.rule(), self.units), self.units)
            return evaluated(problem, given, evaluation, partial(self._larger, self.units))
        if not problem.criterion.target:
            raise InputError("There is nothing to solve for. Give a target (--precision 1.5), or --units to evaluate.")
        if self.unknown == "units":
            refuse("when the units are solved for", units=self.units)
            return advised(self._units, problem, evaluation)
        need(f"Solving for the {self.solve}", units=self.units)
        assert self.units
        solver = self._failures if self.solve == "failures" else self._stop_time
        return advised(partial(solver, self.units), problem, evaluation)

    def _typical_rule(self, problem: Problem) -> Rule:
        """While the stop time is yet to be found, a rule by whose time ten units are expected to fail."""
        failing = min(2 * thresholds.FEW_FAILURES / (self.units or 100), 0.5)
        time = float(problem.distribution.quantile(failing, problem.belief.typical))
        return replace(self, inspect_every=None).until(time)

    def _units(self, problem: Problem, settings: Settings | None) -> Sized:
        """The least units, or the cheapest number if more of them would save time."""
        by_time = self.trades_units_for_time
        if by_time:
            times = self._times(problem, 1, None)
            rule = times.plan(times.grid[-1]).rule  # the longest
        else:
            rule = self.rule()
        smallest = self._least_units(problem, settings, rule)
        if by_time or (self.hour_cost and self.by_failures):
            sized = partial(self._option, problem, settings, partial(sample_size.least, settings=settings))
            roughly = None
            if settings:
                roughly = partial(self._option, problem, settings, partial(sample_size.roughly, settings=settings))
            if options := cost.frontier(problem, self, sized, smallest.plan.units, roughly):
                best, solved = options[min(options, key=lambda each: each.cost)], "stop-time" if by_time else "units"
                return Sized(
                    problem, best.plan, smallest.simulated, solved, best.se, best.simulation, frontier=tuple(options)
                )
        return smallest

    def _option(
        self, problem: Problem, settings: Settings | None, find: Callable[[Problem, Candidates], Found], units: int
    ) -> tuple[Found, Simulated]:
        """The plan for so many units, and its duration. More units need less time, or bring the failures sooner."""
        if self.trades_units_for_time:
            found = find(problem, self._times(problem, units, settings))
            return found, Simulated(found.plan.rule.stop_time or 0, found.se or 0)
        found = find(problem, Candidates(partial(Plan, self.rule()), [units]))
        timing = replace(settings or Settings(), tests=DURATION_TESTS)
        return found._replace(se=None), Simulated.mean(simulation.durations(problem, found.plan, timing))

    def _larger(self, given: int, problem: Problem, settings: Settings | None) -> Sized:
        """The least test like the given one, with more units. A fixed number of failures grows with them."""

        def plan(units: int) -> Plan:
            failures = self.stop_failures and self.stop_failures * units // given
            return Plan(replace(self, stop_failures=failures).rule(), units)

        candidates = replace(sample_size.more_units(self.rule(), MAX_UNITS, given + 1), plan=plan)
        return least(problem, candidates, settings, "units", "allow more failures or a longer test")

    def _stop_time(
        self, units: int, problem: Problem, settings: Settings | None, remedy: str = "allow more units"
    ) -> Sized:
        refuse("when the stop time is solved for", stop_time=self.stop_time, group=self.group)
        _fitting(self.until(self.inspect_every or 1), units)
        return least(problem, self._times(problem, units, settings), settings, "stop-time", remedy)

    def _failures(self, units: int, problem: Problem, settings: Settings | None) -> Sized:
        reason = "when the failures are solved for"
        refuse(reason, stop_failures=self.stop_failures, stop_fraction=self.stop_fraction, group=self.group)

        def rule(failures: int) -> Rule:
            return replace(self, stop_failures=failures).rule()

        most = MAX_UNITS if self.replacement else units
        if rule(most).fewest_units > units:  # as withdrawals use up the units
            most = search.first(lambda failures: rule(failures).fewest_units > units, 0, most) - 1
        return least(problem, sample_size.more_failures(rule, units, most), settings, "failures", "allow more units")

    def _times(self, problem: Problem, units: int, settings: Settings | None) -> Candidates:
        longest = min(self.max_time or np.inf, MAX_INSPECTIONS * (self.inspect_every or np.inf))
        step = sample_size.TIME_STEP * (10 if settings else 1)  # finer steps would be lost in a simulation's noise
        return sample_size.longer_times(problem, self.until, units, longest, step)

    def _least_units(self, problem: Problem, settings: Settings | None, rule: Rule) -> Sized:
        model, most = problem.model, self.most_units
        spread_known = model.sigma or model.stated.spread or problem.earlier
        fewest = 1 if spread_known else 2
        candidates = sample_size.more_units(_fitting(rule, most), most, fewest)
        if settings and problem.competing and self.stop_failures:
            most = min(most, thresholds.PAST_THE_BEST * sample_size.by_approximation(problem, candidates).plan.units)
            candidates = sample_size.more_units(rule, most, fewest)
        remedy = "allow more units" if self.max_units else "allow more failures or a longer test"
        if self.max_units and self.trades_units_for_time and self.max_time:
            remedy = "raise --max-units or --max-time"
        return least(problem, candidates, settings, "units", remedy)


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
