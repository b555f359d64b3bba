"""The least plan that meets a target. Units, failures and stop time are all searched as whole numbers."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from lifetest.model.stopping import Rule
from lifetest.numerics import Simulated, golden_minimum, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, simulate

USABLE = 0.75
"""So many tests must give a result for their average to count. That of a lucky few says nothing of a plan."""
TIME_STEP = 0.0005
"""Stop times are tried at steps of this many sigmas."""


@dataclass(frozen=True)
class Candidates:
    """Plans of growing size, numbered by whole numbers from the first landing to the last."""

    plan: Callable[[int], Plan]
    grid: Sequence[int]
    """Where to look first. Precision need not improve all the way: with failures fixed, it has a best size."""
    value: Callable[[int], float] = float
    """What is solved for, in its own unit."""
    stride: Callable[[int], int] = lambda rung: max(1, rung // 10)
    """How many rungs make a change that stands well above the noise of a simulation."""


class Found(NamedTuple):
    plan: Plan
    precision: float
    met: bool
    """If false, no plan meets the target and this is the best."""
    se: float | None = None
    """The simulation error of what was solved for."""


def _geometric(low: int, high: int) -> list[int]:
    return sorted({low, high, *np.geomspace(low, high, 2 + int(3 * math.log(high / low))).round().astype(int).tolist()})


def units_ladder(rule: Rule, most: int, fewest: int = 1) -> Candidates:
    return Candidates(lambda units: Plan(rule, units), _geometric(min(max(rule.fewest_units, fewest), most), most))


def failures_ladder(rule: Callable[[int], Rule], units: int, most: int) -> Candidates:
    return Candidates(lambda failures: Plan(rule(failures), units), _geometric(1, most))


def time_ladder(
    problem: Problem, rule: Callable[[float], Rule], units: int, longest: float, step: float = TIME_STEP
) -> Candidates:
    distribution, (mu, sigma, _) = problem.model.distribution, problem.belief.typical

    def time(rung: int) -> float:
        """Rounded to the digits that the step supports."""
        here, above = (
            float(distribution.time(min(mu + sigma * step * k, 200.0 if distribution.logarithmic else np.inf)))
            for k in (rung, rung + 1)
        )
        gap = above - here or here
        return min(max(round(here, -math.floor(math.log10(gap))), gap), longest)

    low = -30.0 if distribution.logarithmic else max(-30.0, -mu / sigma)
    low = max(low, (-200 - mu) / sigma) if distribution.logarithmic else low
    high = min(30.0, (distribution.y(longest) - mu) / sigma)
    return Candidates(
        lambda rung: Plan(rule(time(rung)), units),
        [math.floor(min(low, high) / step), math.ceil(high / step)],
        time,
        lambda _: round(0.1 / step),
    )


def by_approximation(problem: Problem, ladder: Candidates) -> Found:
    measure = cache(lambda rung: approximation.precision(problem, ladder.plan(rung)))
    target = problem.criterion.target or 0
    rung = scan(measure, target, ladder.grid)
    return Found(ladder.plan(rung), measure(rung), measure(rung) <= target)


@ignore_float_errors
def by_simulation(
    problem: Problem,
    ladder: Candidates,
    settings: Settings,
    assurance: float | None = None,
    start: int | None = None,
) -> Found:
    """Starts from the approximate answer. With an assurance, that share of all tests must reach the target."""
    target, size = problem.criterion.target or 0, problem.criterion.size
    low, high = ladder.grid[0], ladder.grid[-1]
    approximate = cache(lambda rung: approximation.precision(problem, ladder.plan(rung)))

    @cache
    def simulated(rung: int) -> Simulated:
        tests = simulate(problem, ladder.plan(rung), settings)
        if assurance is not None:
            return tests.precision_reached_by(assurance)
        return tests.precision if tests.usable.mean() >= USABLE else Simulated(np.inf, np.nan)

    def measure(rung: int) -> float:
        return float(np.fmin(simulated(rung).value, np.inf))

    def neighbour(rung: int) -> int:
        return min(high, rung + ladder.stride(rung)) if rung < high else max(low, rung - ladder.stride(rung))

    if start is None:
        start = scan(approximate, target, ladder.grid)
    if approximate(start) > target or approximation.driven_by_tail(problem, ladder.plan(start)):
        start = scan(lambda k: approximation.median_precision(problem, ladder.plan(k)), target, ladder.grid)
        best = approximation.median_precision(problem, ladder.plan(start))
        if best > target and approximation.expected_failures(problem, ladder.plan(start)) > 1000:
            return Found(ladder.plan(start), best, False)  # the formula is reliable here, and simulation slow
    slope = np.divide(size(approximate(neighbour(start))) - size(approximate(start)), neighbour(start) - start)
    step = abs(np.divide(size(measure(start)) - size(target), slope))
    rung = walk(lambda k: measure(k) <= target, start, math.ceil(np.fmin(step, 5 * ladder.stride(start))), low, high)
    if rung is None:
        # Simulation is too slow to scan everywhere; a plan whose size costs nothing more to simulate is not.
        flat = ladder.plan(low).rule.last_failure(low) == ladder.plan(high).rule.last_failure(high) is not None
        rung = scan(measure, target, ladder.grid) if flat else high
    rung = _back_over_teeth(ladder, rung, lambda k: measure(k) <= target)
    other = neighbour(rung)
    error = simulated(rung).se * np.divide(ladder.value(other) - ladder.value(rung), measure(other) - measure(rung))
    return Found(ladder.plan(rung), measure(rung), measure(rung) <= target, float(abs(error)))


def scan(measure: Callable[[int], float], target: float, grid: Sequence[int]) -> int:
    """The first whole number whose measure meets the target; if none does, the one with the best measure."""
    for below, above in zip([grid[0] - 1, *grid], grid, strict=False):
        if measure(above) <= target:
            return first(lambda k: measure(k) <= target, below, above)
    values = np.fmin([measure(k) for k in grid], np.inf)
    best = int(np.argmax(values <= values.min() * (1 + 1e-12)))  # the first of equals
    if best == len(grid) - 1 or np.isinf(values[best]):
        return grid[-1]
    below, above = grid[max(best - 1, 0)], grid[best + 1]
    dip = round(float(golden_minimum(lambda k: measure(round(float(k))), below, above, 24)))
    dip = dip if measure(dip) < values[best] * (1 - 1e-12) else grid[best]
    return first(lambda k: measure(k) <= target, below, dip) if measure(dip) <= target else dip


def walk(meets: Callable[[int], bool], start: int, step: int, low: int, high: int) -> int | None:
    """The nearest whole number that meets while the one below does not, by doubling steps from `start`."""
    step, here = max(step, 1), start
    if meets(start):
        while (there := max(here - step, low - 1)) >= low and meets(there):
            here, step = there, 2 * step
        return first(meets, there, here)
    while here < high:
        if meets(there := min(here + step, high)):
            return first(meets, here, there)
        here, step = there, 2 * step
    return None


def first(meets: Callable[[int], bool], below: int, above: int) -> int:
    """Bisect between a number that does not meet and one that does."""
    while above - below > 1:
        middle = (below + above) // 2
        below, above = (below, middle) if meets(middle) else (middle, above)
    return above


def _back_over_teeth(ladder: Candidates, rung: int, meets: Callable[[int], bool]) -> int:
    """A fraction of failures is rounded up, which makes precision a sawtooth in the units: it may be best at the
    start of a run of sizes that share a number of failures. Step back while such a start meets the target."""
    low = ladder.grid[0]

    def failures(k: int) -> int | None:
        return ladder.plan(k).rule.last_failure(ladder.plan(k).units)

    def start_of_run(k: int) -> int:
        return first(lambda other: failures(other) == failures(k), low - 1, k)

    while rung > low and failures(rung) is not None:
        start = start_of_run(rung - 1)
        if failures(start) == failures(ladder.grid[-1]) or not meets(start):
            break
        rung = start
    return rung
