"""From the stated stopping rule, target and limits to one plan."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from lifetest.answers.outlook import simulates
from lifetest.answers.stated import Stated, settings
from lifetest.errors import InputError
from lifetest.model.stopping import Censoring, Group, Groups, Inspection, Rule
from lifetest.model.stopping.inspection import MAX_INSPECTIONS
from lifetest.numerics import Simulated
from lifetest.planning import approximation, cost, sample_size, simulation
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.text import counted, number

COSTS = ("unit_cost", "hour_cost", "failure_cost")
ABSURD = 10
"""A plan for the mean precision is absurd if a tail makes it this many times the plan for the median."""
STOPS = ("stop_time", "stop_failures", "stop_fraction", "group")


class Unreachable(InputError):
    """No plan meets the target."""


class Sized(NamedTuple):
    problem: Problem
    plan: Plan
    solved: str | None = None
    se: float | None = None
    frontier: tuple[cost.Option, ...] = ()


def rule(stated: Stated, time: float | None = None, failures: int | None = None) -> Rule:
    """The stated rule, with a stop time or a number of failures filled in."""
    stated.one_of("stop_failures", "stop_fraction")
    stated.one_of("inspect_every", "remove", "replacement")
    time, failures = time or stated.stop_time, failures or stated.stop_failures
    if stated.replacement:
        if stated.distribution != "exponential":
            raise InputError("Replacement is supported for exponential life only. Use --distribution exponential.")
        if not (time or failures or stated.stop_fraction or stated.group):
            raise InputError("With replacement a test never ends by itself. Give --stop-time or --stop-failures.")
    if stated.remove:
        stated.refuse(("stop_fraction", "group"), "with --remove, which stops by time or by a number of failures")

    def single(time: float | None) -> Rule:
        if stated.inspect_every:
            return Inspection(time, failures, stated.stop_fraction, stated.inspect_every)
        return Censoring(time, failures, stated.stop_fraction, stated.remove or (), bool(stated.replacement))

    if stated.group:
        stated.refuse(("stop_time", "stop_failures"), "with --group, where each group stops at its own time")
        if len(stated.group) > 100:
            raise InputError(f"There are {len(stated.group)} groups; the limit is 100. Merge those with similar times.")
        return Groups(tuple(Group(single(time), share) for time, share in stated.group))
    return single(time)


def costs(stated: Stated) -> cost.Costs | None:
    return cost.Costs(*(getattr(stated, name) or 0 for name in COSTS)) if stated.given(*COSTS) else None


@dataclass(frozen=True)
class Sizer:
    problem: Problem
    stated: Stated

    @property
    def most_units(self) -> int:
        return self.stated.max_units or MAX_UNITS

    def size(self) -> Sized:
        """By the mean precision; or by the median, if a prior's far tail would make the plan absurd."""
        try:
            sized = self._size()
            if simulates(self.stated) or not sized.solved or not approximation.driven_by_tail(self.problem, sized.plan):
                return sized
        except Unreachable:
            if simulates(self.stated) or not (typical := self._by_median()):
                raise
            return typical
        typical = self._by_median()
        return typical if typical and ABSURD * typical.plan.units < sized.plan.units else sized

    def _by_median(self) -> Sized | None:
        try:
            sized = Sizer(replace(self.problem, by_median=True), self.stated)._size()
        except Unreachable:
            return None
        return sized if approximation.driven_by_tail(self.problem, sized.plan) else None

    def _size(self) -> Sized:
        stated = self.stated
        solve = stated.solve or (None if stated.units else "units")
        if max([stated.stop_time or 0, *(time for time, _ in stated.group)]) > (stated.max_time or np.inf):
            raise InputError("The stop time is later than --max-time. Change one of them.")
        if (stated.units or 0) > self.most_units:
            raise InputError("--units is more than --max-units. Change one of them.")
        if solve and not self.problem.criterion.target:
            raise InputError("There is nothing to solve for. Give a target (--precision 1.5), or --units to evaluate.")
        if solve == "units":
            stated.refuse(("units",), "when the units are solved for")
            if not stated.given(*STOPS) and stated.given(*COSTS, "max_time"):
                return self._cheapest_by_time()
            if stated.hour_cost and stated.given("stop_failures", "stop_fraction"):
                return self._cheapest_by_failures()
            return self._solved(self._least_units(rule(stated)), solve)
        stated.need(("units",), f"Solving for the {solve}")
        if solve == "stop-time":
            stated.refuse(("stop_time", "group"), "when the stop time is solved for")
            self._fits(rule(stated, time=stated.inspect_every or 1), stated.units)
            return self.duration(lambda time: rule(stated, time=time), stated.units)
        if solve == "failures":
            stated.refuse(("stop_failures", "stop_fraction", "group"), "when the failures are solved for")
            most = MAX_UNITS if stated.replacement else stated.units
            if rule(stated, failures=most).fewest_units > stated.units:
                most = sample_size.first(lambda r: rule(stated, failures=r).fewest_units > stated.units, 0, most) - 1
            ladder = sample_size.failures_ladder(lambda failures: rule(stated, failures=failures), stated.units, most)
            return self._solved(self._least(ladder), solve)
        return Sized(self.problem, Plan(self._fits(rule(stated), stated.units), stated.units))

    def duration(self, timed: Callable[[float], Rule], units: int) -> Sized:
        return self._solved(self._shortest(timed, units), "stop-time")

    def _fits(self, chosen: Rule, units: int) -> Rule:
        if chosen.fewest_units > units:
            raise InputError(
                f"This stopping rule needs at least {counted(chosen.fewest_units, 'unit')}, but there are at most "
                f"{units:,}. Use more units, or stop at fewer failures."
            )
        return chosen

    def _least(self, ladder: sample_size.Candidates) -> sample_size.Found:
        if simulates(self.stated):
            return sample_size.by_simulation(self.problem, ladder, settings(self.stated), self.stated.assurance)
        return sample_size.by_approximation(self.problem, ladder)

    def _least_units(self, chosen: Rule) -> sample_size.Found:
        model = self.problem.model
        spread_known = model.sigma or (model.priors and model.priors.spread) or self.problem.earlier
        return self._least(
            sample_size.units_ladder(self._fits(chosen, self.most_units), self.most_units, 1 if spread_known else 2)
        )

    @property
    def _longest(self) -> float:
        return min(self.stated.max_time or np.inf, MAX_INSPECTIONS * (self.stated.inspect_every or np.inf))

    def _shortest(self, timed: Callable[[float], Rule], units: int) -> sample_size.Found:
        step = sample_size.TIME_STEP * (10 if simulates(self.stated) else 1)
        return self._least(sample_size.time_ladder(self.problem, timed, units, self._longest, step))

    def _cheapest_by_time(self) -> Sized:
        def timed(time: float) -> Rule:
            return rule(self.stated, time=time)

        def sized(units: int) -> tuple[sample_size.Found, Simulated]:
            found = self._shortest(timed, units)
            return found, Simulated(found.plan.rule.stop_time or 0, found.se or 0)

        ladder = sample_size.time_ladder(self.problem, timed, 1, self._longest)
        return self._cheapest(ladder.plan(ladder.grid[-1]).rule, sized, "stop-time")

    def _cheapest_by_failures(self) -> Sized:
        """More units than the target needs bring the failures sooner."""
        chosen = rule(self.stated)

        def sized(units: int) -> tuple[sample_size.Found, Simulated]:
            found = self._least(sample_size.Candidates(partial(Plan, chosen), [units]))
            durations = simulation.durations(self.problem, found.plan, replace(settings(self.stated), tests=2000))
            return found._replace(se=None), Simulated.mean(durations)

        return self._cheapest(chosen, sized, "units")

    def _cheapest(self, longest: Rule, sized: Callable[[int], tuple[sample_size.Found, Simulated]], what: str) -> Sized:
        fewest = self._solved(self._least_units(longest), "units").plan.units
        prices = costs(self.stated) or cost.Costs(unit=1)
        options = cost.frontier(self.problem, prices, sized, fewest, self.most_units, simulates(self.stated))
        best = min(options, key=lambda option: option.cost)
        return Sized(self.problem, best.found.plan, what, best.found.se, tuple(options))

    def _solved(self, found: sample_size.Found, what: str) -> Sized:
        if found.met:
            return Sized(self.problem, found.plan, what, found.se)
        raise unreachable(self.problem, found.plan, found.precision, self.stated, what)


def unreachable(problem: Problem, best: Plan, precision: float, stated: Stated, what: str = "units") -> Unreachable:
    """The refusal of a target, which says what can be reached."""
    how = "run for as long as allowed" if what == "stop-time" else best.rule.describe(best.units)
    plan = counted(best.units, "unit") + ("" if stated.relation else f" {how}")
    share = f" in {100 * stated.assurance:g}% of tests" if stated.assurance else ""
    if (
        problem.model.bayesian
        and not stated.assurance
        and precision > 1.5 * (median := approximation.median_precision(problem, best))
    ):
        reach = f"has a median of {number(median)} by formula, but a mean that its worst tests make {number(precision)}"
        remedy = "Size the test with --assurance, or narrow the prior"
    elif np.isfinite(precision):
        more = "more units" if what != "units" or best.units == stated.max_units else "more failures or a longer test"
        reach = f"reaches {number(precision)}{share}"
        remedy = (
            f"Ask for no better than that, or {'test new units' if stated.running else f'allow {more}'}, or add a prior"
        )
    else:
        reach = "too seldom gives an estimate"
        remedy = "Allow more failures or inspections, or give a known shape or a prior"
    target = f"{problem.criterion.target:g}"
    return Unreachable(f"The target of {target} cannot be reached. The best plan, {plan}, {reach}. {remedy}.")


def without_prior(problem: Problem, plan: Plan, precision: float) -> int | None:
    """The units that maximum likelihood needs for the same precision, both by formula."""
    bare = replace(
        problem,
        model=replace(problem.model, priors=None),
        criterion=replace(problem.criterion, target=precision),
    )
    found = sample_size.by_approximation(bare, sample_size.units_ladder(plan.rule, MAX_UNITS))
    return found.plan.units if found.met else None
