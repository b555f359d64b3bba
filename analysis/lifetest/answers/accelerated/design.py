"""From the stated stresses and target to one accelerated plan."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from lifetest import progress
from lifetest.answers.plan.policy import Sized, advised, evaluated, with_average
from lifetest.answers.plan.sizing import least
from lifetest.answers.request import MAX_GROUPS, Evaluation, Pair, refuse
from lifetest.errors import InputError
from lifetest.model.relations import Relation
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.planning import approximation, search
from lifetest.planning.accelerated import Region, optimum
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.sample_size import Candidates
from lifetest.planning.simulation import Settings

TYPICAL_UNITS = 200
"""The size at which a design is first worked out. Its shares hardly change with the size."""

AtAnyTotal = Callable[[int], Plan]
"""A design, which gives the plan for any total of units."""


@dataclass(frozen=True)
class Stresses:
    relation: Relation
    use_stress: float
    rule: Censoring
    """What stops each level."""
    min_stress: float | None
    max_stress: float | None
    design: str | None
    allocation: tuple[Pair, ...]

    def x(self, stress: float) -> float:
        """Transformed stress, from that of the use stress."""
        return self.relation.checked_x(stress, "A stress") - self.relation.checked_x(self.use_stress, "--use-stress")

    def stress(self, x: float | None) -> float:
        if not x:
            return self.use_stress
        return float(f"{self.relation.stress(self.relation.x(self.use_stress) + x):.10g}")

    def region(self, slope: float) -> Region:
        own = [stress for stress, _ in self.allocation]
        low = min([self.use_stress, *own]) if self.min_stress is None else self.min_stress
        high = max(own) if self.max_stress is None else self.max_stress
        if high <= max(low, self.use_stress):
            raise InputError(
                f"The highest stress, {high:g}, must be above the use stress and the lowest stress. Raise it."
            )
        if not all(low <= stress <= high for stress in own):
            raise InputError(f"A stress in --allocation lies outside {low:g} to {high:g}. Change it, or the limits.")
        x_high = self.x(high)
        if slope * x_high >= 0:
            sign = "positive (an activation energy in eV)" if x_high < 0 else "negative"
            raise InputError(
                f"With a slope of {slope:g}, stress does not shorten life. In log life = mu + slope x, with "
                f"{self.relation.formula}, the slope must be {sign}."
            )
        return Region(self.rule, self.x(low), x_high, self.design == "compromise")


def design_test(
    problem: Problem, stresses: Stresses, region: Region, units: int | None, evaluation: Evaluation
) -> Sized:
    """The plan of the given size, or the least that meets the target."""
    if stresses.allocation:
        plan, fewest, units = _own_plans(stresses, units)
    else:
        plan, fewest = _best_plans(problem, stresses, region), region.fewest_units
    if (units or MAX_UNITS) < fewest:
        raise InputError(f"This design needs at least {fewest:,} units, so that each level has enough. Use more.")
    problem = with_average(problem, plan(max(fewest, TYPICAL_UNITS)).rule)
    if units:
        return evaluated(problem, plan(units), evaluation, partial(_least_total, plan, min(units + 1, MAX_UNITS)))
    if not problem.criterion.target:
        raise InputError("There is nothing to solve for. Give a target (--precision 1.5), or --units to allocate.")
    return advised(partial(_least_total, plan, fewest), problem, evaluation)


def _own_plans(stresses: Stresses, units: int | None) -> tuple[AtAnyTotal, int, int | None]:
    """The user's allocation at any total, the least total that it allows, and the total that it fixes if any."""
    refuse("to a plan of your own (--allocation)", design=stresses.design)
    shares = dict(sorted(stresses.allocation))
    if not 2 <= len(shares) == len(stresses.allocation) <= MAX_GROUPS:
        raise InputError(
            f"A plan needs from 2 to {MAX_GROUPS} different stresses, each named once. Correct --allocation."
        )
    total = sum(shares.values())
    if not math.isclose(total, 1, abs_tol=0.011):  # thirds may be written 0.33
        if total > MAX_UNITS or not all(share.is_integer() for share in shares.values()):
            raise InputError(f"--allocation needs whole units, at most {MAX_UNITS:,} in all, or shares that sum to 1.")
        if units not in (None, total):
            raise InputError(f"--allocation has {total:g} units, but --units is {units}. Leave --units out.")
        units = int(total)
    rule = Groups(tuple(Group(stresses.rule, share, stresses.x(stress)) for stress, share in shares.items()))

    def plan(units: int) -> Plan:
        whole = zip(rule.groups, rule.allocate(units), strict=True)
        return Plan(Groups(tuple(group._replace(share=count) for group, count in whole)), units)

    return plan, math.ceil(stresses.rule.fewest_units * total / min(shares.values()) - 1e-9), units


def _best_plans(problem: Problem, stresses: Stresses, region: Region) -> AtAnyTotal:
    """The optimum at any total, with its inner stresses rounded to a setting that can be dialled."""
    span = abs(stresses.stress(region.x_high) - stresses.stress(region.x_low))
    digits = 3 - math.floor(math.log10(span))

    def dialled(group: Group) -> Group:
        if group.x in (region.x_low, region.x_high):
            return group
        return group._replace(x=stresses.x(round(stresses.stress(group.x), digits)))

    @cache
    def plan(units: int) -> Plan:
        progress.report(f"optimizing a plan of {units:,} units")
        return Plan(Groups(tuple(map(dialled, optimum(problem, region, units).groups))), units)

    return plan


def _least_total(plan: AtAnyTotal, fewest: int, problem: Problem, settings: Settings | None) -> Sized:
    """Each total is a search of its own, so the formula's answer is found by scaling and not by a scan."""
    target, size = problem.criterion.target or 0, problem.criterion.size
    measure = cache(lambda units: approximation.precision(problem, plan(units)))
    units = max(fewest, TYPICAL_UNITS)
    for _ in range(3):  # precision goes about as 1/sqrt(units)
        ratio = np.fmin(size(measure(units)) / size(target), 100)
        units = round(float(np.clip(units * ratio**2, fewest, MAX_UNITS)))
    start = search.gallop(lambda each: measure(each) <= target, units, fewest, MAX_UNITS)
    start = start or search.scan(measure, target, [fewest, min(10 * fewest, MAX_UNITS), MAX_UNITS])
    candidates = Candidates(plan, [fewest, MAX_UNITS], start=start)
    return least(problem, candidates, settings, "units", "allow more failures or a longer test")
