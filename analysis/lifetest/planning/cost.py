"""The cheapest plan that meets a target, and the frontier of units against duration."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from lifetest.numerics import Simulated
from lifetest.planning.approximation import expected_failures, failures_by_mode
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.sample_size import Found
from lifetest.planning.search import golden_section
from lifetest.thresholds import STANDARD_ERRORS


@dataclass(frozen=True)
class Budget:
    unit_cost: float | None = None
    hour_cost: float | None = None
    failure_cost: float | None = None
    max_units: int | None = None
    max_time: float | None = None

    @property
    def priced(self) -> bool:
        return {self.unit_cost, self.hour_cost, self.failure_cost} != {None}

    @property
    def most_units(self) -> int:
        return self.max_units or MAX_UNITS

    def cost(self, problem: Problem, plan: Plan, duration: float) -> float:
        """A failure of any mode is charged. If nothing is priced, a plan costs its number of units."""
        failures = failures_by_mode(problem, plan).sum()
        bill = (self.unit_cost, plan.units), (self.hour_cost, duration), (self.failure_cost, failures)
        return float(sum(price * amount for price, amount in bill if price) if self.priced else plan.units)

    def cost_se(self, duration_se: float | None) -> float | None:
        """The simulation error of a cost, which is all in its duration."""
        return self.hour_cost * duration_se if self.hour_cost and duration_se else None


class Option(NamedTuple):
    """A plan that meets the target. `duration` is its stop time, or the expected one if failures stop it."""

    units: int
    duration: float
    duration_se: float | None
    failures: float
    cost: float


Sizer: TypeAlias = Callable[[int], tuple[Found, Simulated]]
"""Gives the plan for so many units, and its duration."""


def frontier(problem: Problem, budget: Budget, sized: Sizer, fewest: int, roughly: Sizer | None) -> dict[Option, Found]:
    """The plans that meet the target over a spread of sizes, with the cheapest of all among them.

    Where each plan is simulated, a few are sized `roughly`, and only the cheapest is then `sized` in full.
    """
    sized = cache(sized)

    @cache
    def option(units: int, sizer: Sizer = roughly or sized) -> tuple[Option, Found]:
        found, (duration, se) = sizer(units)
        if units == fewest and not found.met:  # a rough search has erred, as so many are known to be enough
            found, (duration, se) = sized(units)
        total = budget.cost(problem, found.plan, duration) if found.met else np.inf
        return Option(units, duration, se or None, expected_failures(problem, found.plan), total), found

    def cost(units: float) -> float:
        return option(round(units))[0].cost

    most = budget.most_units
    spread = np.geomspace(0.02, 8, 7 if roughly else 12)
    sizes = sorted({fewest, *(min(most, int(np.ceil(fewest * (1 + extra)))) for extra in spread)})
    while sizes[-1] < most and min(sizes, key=cost) == sizes[-1]:
        sizes.append(min(most, 3 * sizes[-1]))
    place = sizes.index(min(sizes, key=cost))
    below, above = sizes[max(place - 1, 0)], sizes[min(place + 1, len(sizes) - 1)]
    best = round(golden_section(cost, below, above, 3 if roughly else 22))
    around = [best] if roughly else range(max(below, best - 3), min(above, best + 3) + 1)
    options = dict(map(option, sorted({*sizes, min(around, key=cost)})))
    if roughly:
        options = _confirmed(options, budget, lambda units: option(units, sized))
    return {each: found for each, found in options.items() if found.met}


def _confirmed(
    rough: dict[Option, Found], budget: Budget, in_full: Callable[[int], tuple[Option, Found]]
) -> dict[Option, Found]:
    """The options, with the cheapest sized in full. Any that only their own error makes cheaper are left out."""
    full: dict[Option, Found] = {}
    least = np.inf
    for each in sorted(rough, key=lambda each: each.cost):
        error = budget.cost_se(each.duration_se) or 0
        if each.cost + STANDARD_ERRORS * error < least:
            confirmed, full[confirmed] = in_full(each.units)
            least = min(least, confirmed.cost)
    done = {each.units for each in full}
    dearer = {each: found for each, found in rough.items() if each.units not in done and each.cost > least}
    return dict(sorted((full | dearer).items(), key=lambda pair: pair[0].units))
