"""Accelerated test plans: which stresses, and how many units at each. The highest stress is the limit."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Array, ignore_float_errors
from lifetest.planning.approximation import precision
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.search import golden_section

MIDDLE_SHARE = 0.2
"""The share of units that a compromise plan puts halfway, to check the relation (Meeker and Escobar 1998)."""
HIGHEST = 0.999
"""The low level stays below the high one."""


@dataclass(frozen=True)
class Region:
    """The designs to choose from. x is measured from the use stress."""

    rule: Censoring
    x_low: float
    x_high: float
    compromise: bool = False

    @property
    def fewest_units(self) -> int:
        return (5 if self.compromise else 2) * self.rule.fewest_units

    def groups(self, units: int, position: float, low_units: float) -> Groups:
        """The low level at `position` from 0 (least stress) to 1, with so many units."""
        x = self.x_low + position * (self.x_high - self.x_low)
        middle = self.middle_units(units)
        levels = [(low_units, x), (middle, (x + self.x_high) / 2), (units - middle - low_units, self.x_high)]
        return Groups(tuple(Group(self.rule, count, at) for count, at in levels if count))

    def middle_units(self, units: int) -> int:
        return round(MIDDLE_SHARE * units) if self.compromise else 0


def optimum(problem: Problem, region: Region, units: int) -> Groups:
    """The levels, in whole units, with the best large-sample precision averaged over the belief.

    Nelder and Mead's simplex, from the best of a coarse grid, finds the low level's position and its share of the
    units. The share is then rounded each way, and the position polished for each.
    """
    from scipy.optimize import minimize  # slow to import

    least = region.rule.fewest_units
    room = units - region.middle_units(units) - 2 * least

    def loss(position: float, low_units: float) -> float:
        plan = Plan(region.groups(units, position, low_units), units)
        return float(np.log(np.fmin(problem.criterion.size(precision(problem, plan)), 1e300)))

    def smooth(point: Array) -> float:
        return loss(point[0], least + point[1] * room)

    def polished(low_units: int) -> tuple[float, int, float]:
        low, high = max(rough[0] - 0.05, 0), min(rough[0] + 0.05, HIGHEST)
        inside = golden_section(lambda position: loss(position, low_units), low, high, 16)
        return min((loss(position, low_units), low_units, position) for position in (low, inside))

    start = min(map(np.array, product(np.linspace(0, 0.9, 7), (0.4, 0.8))), key=smooth)
    simplex = start + np.array([[0, 0], [0.08, 0], [0, 0.15]])
    rough = minimize(
        smooth,
        start,
        method="Nelder-Mead",
        bounds=[(0, HIGHEST), (0, 1)],
        options={"xatol": 1e-3, "fatol": 1e-7, "initial_simplex": simplex},
    ).x
    counts = {least + rounding(rough[1] * room) for rounding in (math.floor, math.ceil)}
    _, count, position = min(map(polished, counts))
    return region.groups(units, position, count)


@ignore_float_errors
def chances_of_no_failure(problem: Problem, levels: Groups) -> tuple[list[float], float]:
    """The chance that each level sees no failure, and that at least one sees none. Their shares are whole units."""
    life, weight = problem.belief.nodes()
    distribution, chances = problem.distribution, []
    for group in levels.groups:
        time = group.rule.stop_time or np.inf
        chances.append(np.exp(group.share * distribution.family.logsf(distribution.z(time, group.life(life)))))
    each = np.array(chances)
    return (each @ weight).tolist(), float(weight @ -np.expm1(np.log1p(-each).sum(axis=0)))
