"""Searches along one line: for a root, a minimum, or the first whole number at which a target is met."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from lifetest.numerics import bisect, floats, golden_minimum

Meets = Callable[[int], bool]
"""Whether the candidate of this number meets the target."""
Measure = Callable[[int], float]
"""How well it does. Less is better."""


def bisection(rising: Callable[[float], float], low: float, high: float, steps: int = 60) -> float:
    """Where a rising function of one number crosses zero, by bisection."""
    return float(bisect(lambda x: rising(float(x)), low, high, steps))


def golden_section(function: Callable[[float], float], low: float, high: float, steps: int) -> float:
    """Where a function of one number with a single minimum is least, by golden-section search."""
    return float(golden_minimum(lambda x: floats(function(float(x))), low, high, steps))


def first(meets: Meets, below: int, above: int) -> int:
    """Bisect between a number that does not meet and one that does."""
    while above - below > 1:
        middle = (below + above) // 2
        below, above = (below, middle) if meets(middle) else (middle, above)
    return above


def gallop(meets: Meets, start: int, low: int, high: int) -> int | None:
    """The nearest whole number that meets while the one below does not, by galloping search from `start`."""
    step, here = 1, start
    if meets(start):
        while (there := max(here - step, low - 1)) >= low and meets(there):
            here, step = there, 2 * step
        return first(meets, there, here)
    while here < high:
        if meets(there := min(here + step, high)):
            return first(meets, here, there)
        here, step = there, 2 * step
    return None


def scan(measure: Measure, target: float, grid: Sequence[int]) -> int:
    """The first whole number whose measure is at most the target; if there is none, the one with the least.

    The measure may fall and rise again between two points of the grid, so the best point's neighbours are searched.
    """

    def meets(index: int) -> bool:
        return measure(index) <= target

    for below, above in zip([grid[0] - 1, *grid], grid, strict=False):
        if meets(above):
            return first(meets, below, above)
    values = np.fmin([measure(index) for index in grid], np.inf)
    best = int(np.argmax(values <= values.min() * (1 + 1e-12)))  # the first of equals
    if best == len(grid) - 1 or np.isinf(values[best]):
        return grid[-1]
    below, above = grid[max(best - 1, 0)], grid[best + 1]
    least = round(golden_section(lambda index: measure(round(index)), below, above, 24))
    if not measure(least) < values[best] * (1 - 1e-12):
        least = grid[best]
    return first(meets, below, least) if meets(least) else least


def crossing(
    excess: Measure,
    start: int,
    slope: float,
    limits: tuple[int, int],
    stride: Callable[[int], int],
    resolution: int = 1,
) -> int | None:
    """Where a costly and noisy `excess` falls to zero, to within `resolution`; None if it does not by the limit.

    It is the secant method, safeguarded by bisection. Each step goes to where a line of the given `slope` would
    cross, so a good start needs three or four values.
    The slope is renewed only from points that are a good part of a `stride` apart, as closer ones show the noise.
    A step that fails to change sides doubles the next, and one that leaves the bracket bisects it, so the search
    is never much slower than bisection.
    """
    low, high = limits
    misses, meets = low - 1, high + 1
    here, value, least_step = start, excess(start), resolution
    while True:
        misses, meets = (misses, here) if value <= 0 else (here, meets)
        if misses == high:
            return None
        if meets <= high and meets - misses <= resolution:
            return meets
        reach = 5 * stride(here)  # a line is no guide beyond that
        step = -value / slope if slope < 0 and math.isfinite(value) else math.copysign(reach, value)
        step = math.ceil(min(max(step, -reach), reach))
        there = here + (min(step, -least_step) if value <= 0 else max(step, least_step))
        there = min(max(there, low), high)
        if not misses < there < meets:
            there = (misses + meets) // 2
        found = excess(there)
        secant = (found - value) / (there - here)
        if 2 * abs(there - here) >= stride(here) and -math.inf < secant < 0:
            slope = secant
        same_side = (found <= 0) == (value <= 0)
        least_step = 2 * least_step if same_side and abs(there - here) <= least_step else resolution
        if same_side and abs(step) == reach:  # still far away
            least_step = 2 * abs(there - here)
        here, value = there, found
