"""The cheapest plan that meets a target, and the frontier of units against duration."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from lifetest.numerics import Simulated
from lifetest.planning.approximation import expected_failures, failures_by_mode
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.sample_size import Found
from lifetest.planning.search import golden_section


@dataclass(frozen=True)
class Costs:
    unit: float = 0.0
    hour: float = 0.0
    failure: float = 0.0

    def total(self, problem: Problem, plan: Plan, duration: float) -> float:
        """A failure of any mode is charged."""
        failures = float(failures_by_mode(problem, plan).sum())
        return self.unit * plan.units + (self.hour * duration if self.hour else 0) + self.failure * failures


class Option(NamedTuple):
    found: Found
    duration: Simulated
    """The stop time, or the expected duration if failures stop the test."""
    failures: float
    cost: float


def frontier(
    problem: Problem,
    costs: Costs,
    sized: Callable[[int], tuple[Found, Simulated]],
    fewest: int,
    most: int,
    coarse: bool,
) -> list[Option]:
    """The plans that meet the target over a spread of sizes, with the cheapest of all among them.

    `sized` gives the plan for so many units, and its duration. A `coarse` frontier has fewer points and a less
    exact minimum, for when each point is simulated.
    """

    @cache
    def option(units: int) -> Option:
        found, duration = sized(units)
        total = costs.total(problem, found.plan, duration.value) if found.met else np.inf
        return Option(found, duration, expected_failures(problem, found.plan), total)

    def cost(units: float) -> float:
        return option(round(units)).cost

    spread = np.geomspace(0.02, 8, 7 if coarse else 12)
    sizes = sorted({fewest, *(min(most, int(np.ceil(fewest * (1 + extra)))) for extra in spread)})
    while sizes[-1] < most and min(sizes, key=cost) == sizes[-1]:
        sizes.append(min(most, 3 * sizes[-1]))
    place = sizes.index(min(sizes, key=cost))
    below, above = sizes[max(place - 1, 0)], sizes[min(place + 1, len(sizes) - 1)]
    best = round(golden_section(cost, below, above, 4 if coarse else 22))
    around = [best] if coarse else range(max(below, best - 3), min(above, best + 3) + 1)
    return [option(units) for units in sorted({*sizes, min(around, key=cost)}) if option(units).found.met]
