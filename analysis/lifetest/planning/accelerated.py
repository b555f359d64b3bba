"""Accelerated test plans: which stresses, and how many units at each. The highest stress is the limit."""

from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Array, golden_minimum, ignore_float_errors
from lifetest.planning.approximation import precision
from lifetest.planning.problem import Plan, Problem

MIDDLE_SHARE = 0.2
"""The share of units that a compromise plan puts halfway, to check the relation (Meeker and Escobar 1998)."""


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

    def plan(self, units: int, position: float, low_units: float) -> Plan:
        """The low level at `position` from 0 (least stress) to 1, with so many units."""
        x = self.x_low + position * (self.x_high - self.x_low)
        middle = self.middle_units(units)
        levels = [(low_units, x), (middle, (x + self.x_high) / 2), (units - middle - low_units, self.x_high)]
        return Plan(Groups(tuple(Group(self.rule, count, at) for count, at in levels if count)), units)

    def middle_units(self, units: int) -> int:
        return round(MIDDLE_SHARE * units) if self.compromise else 0


def optimum(problem: Problem, region: Region, units: int) -> Plan:
    """The plan in whole units with the best large-sample precision, averaged over the belief."""
    from scipy.optimize import minimize  # slow to import

    least = region.rule.fewest_units
    room = units - region.middle_units(units) - 2 * least

    def loss(position: float, low_units: float) -> float:
        size = problem.criterion.size(precision(problem, region.plan(units, position, low_units)))
        return float(np.log(np.fmin(size, 1e300)))

    def smooth(point: Array) -> float:
        return loss(point[0], least + point[1] * room)

    @cache
    def best_position(low_units: int) -> float:
        low, high = max(rough[0] - 0.05, 0), min(rough[0] + 0.05, 0.999)
        inside = float(golden_minimum(lambda position: loss(float(position), low_units), low, high, 16))
        return min(low, inside, key=lambda position: loss(position, low_units))

    start = min(product(np.linspace(0, 0.9, 7), (0.4, 0.8)), key=smooth)
    simplex = np.array(start) + [[0, 0], [0.08, 0], [0, 0.15]]
    options = {"xatol": 1e-3, "fatol": 1e-7, "initial_simplex": simplex}
    rough = minimize(smooth, start, method="Nelder-Mead", bounds=[(0, 0.999), (0, 1)], options=options).x
    whole = {least + int(rounding(rough[1] * room)) for rounding in (np.floor, np.ceil)}
    count = min(sorted(whole), key=lambda each: loss(best_position(each), each))
    return region.plan(units, best_position(count), count)


@ignore_float_errors
def chances_of_no_failure(problem: Problem, plan: Plan) -> tuple[list[float], float]:
    """The chance that each level sees no failure, and that at least one sees none."""
    assert isinstance(plan.rule, Groups)
    life, weight = problem.belief.nodes()
    distribution, each = problem.model.distribution, []
    for group, units in zip(plan.rule.groups, plan.rule.allocate(plan.units), strict=True):
        time = group.rule.stop_time or np.inf
        each.append(np.exp(units * distribution.family.logsf(distribution.z(time, group.life(life)))))
    return (np.array(each) @ weight).tolist(), float(weight @ (-np.expm1(np.log1p(-np.array(each)).sum(axis=0))))
