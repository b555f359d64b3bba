"""The least plan that meets a target. Units, failures and stop time are all searched as whole numbers."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from lifetest import thresholds
from lifetest.model.stopping import Rule
from lifetest.model.stopping.rule import Stop
from lifetest.numerics import Simulated, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.search import Measure, Meets, crossing, first, scan
from lifetest.planning.simulation import Settings, Simulation, simulate

TIME_STEP = 0.0005
"""Stop times are tried at steps of this many sigmas."""
TIME_REACH = 30.0
"""Stop times are tried up to this many sigmas either side of mu."""
KEPT_TESTS = 100_000
"""A search keeps its last runs, of so many tests in all, so that the answer's need not be repeated."""
PILOT_TESTS = 1000
"""So many tests find the neighbourhood of an answer, to within a few percent."""


@dataclass(frozen=True)
class Candidates:
    """Plans of growing size, numbered by whole numbers from the first point of a grid to the last."""

    plan: Callable[[int], Plan]
    grid: Sequence[int]
    """Where to look first. Precision need not improve all the way: with failures fixed, it has a best size."""
    value: Callable[[int], float] = float
    """What is solved for, in its own unit."""
    stride: Callable[[int], int] = lambda index: max(1, index // 10)
    """How many steps make a change that stands well above the noise of a simulation."""
    start: int | None = None
    """Where the formula meets the target, if that is known and would be slow to find again."""

    @property
    def limits(self) -> tuple[int, int]:
        return self.grid[0], self.grid[-1]

    def around(self, index: int, strides: int) -> tuple[int, int]:
        reach = strides * self.stride(index)
        return max(index - reach, self.grid[0]), min(index + reach, self.grid[-1])

    def failures(self, index: int) -> int | None:
        """The failure that stops a candidate, if one does."""
        rule, units = self.plan(index)
        return rule.last_failure(units)


class Found(NamedTuple):
    plan: Plan
    precision: float
    met: bool
    """If false, no plan meets the target and this is the best."""
    se: float | None = None
    """The simulation error of what was solved for."""
    simulation: Simulation | None = None


def _geometric(low: int, high: int) -> list[int]:
    inner = np.geomspace(low, high, 2 + int(3 * math.log(high / low)))
    return sorted({low, high, *(round(each) for each in inner)})


def more_units(rule: Rule, most: int, fewest: int = 1) -> Candidates:
    """Plans with one rule, and more and more units."""
    return Candidates(lambda units: Plan(rule, units), _geometric(min(max(rule.fewest_units, fewest), most), most))


def more_failures(rule: Callable[[int], Rule], units: int, most: int) -> Candidates:
    """Plans of one size, stopped at a later and later failure."""
    return Candidates(lambda failures: Plan(rule(failures), units), _geometric(1, most))


def longer_times(
    problem: Problem, rule: Callable[[float], Rule], units: int, longest: float, step: float = TIME_STEP
) -> Candidates:
    """Plans of one size, stopped at a later and later time: candidate k at mu + k step sigma."""
    distribution, typical = problem.distribution, problem.belief.typical
    mu, sigma = float(typical.mu), float(typical.sigma)
    least_y, greatest_y = (-200.0, 200.0) if distribution.logarithmic else (0.0, np.inf)

    def exact_time(index: int) -> float:
        return float(distribution.time(min(mu + sigma * step * index, greatest_y)))

    def time(index: int) -> float:
        """Rounded to the digits that the step supports."""
        here = exact_time(index)
        gap = exact_time(index + 1) - here or here
        return min(max(round(here, -math.floor(math.log10(gap))), gap), longest)

    low = max(-TIME_REACH, (least_y - mu) / sigma)
    high = min(TIME_REACH, (float(distribution.y(longest)) - mu) / sigma)
    grid = [math.floor(min(low, high) / step), math.ceil(high / step)]
    return Candidates(lambda index: Plan(rule(time(index)), units), grid, time, lambda _: round(0.1 / step))


def least(problem: Problem, candidates: Candidates, settings: Settings | None) -> Found:
    """By simulation if there are `settings` for it, and otherwise by formula."""
    return by_simulation(problem, candidates, settings) if settings else by_approximation(problem, candidates)


def by_approximation(problem: Problem, candidates: Candidates) -> Found:
    """The least plan that meets the target by the formula, or else the one that comes closest."""
    index, measure = _by_formula(problem, candidates)
    return Found(candidates.plan(index), measure(index), measure(index) <= (problem.criterion.target or 0))


def _by_formula(problem: Problem, candidates: Candidates) -> tuple[int, Measure]:
    """Where the formula meets the target or comes closest, and the formula's precision of any candidate."""
    measure = cache(lambda index: approximation.precision(problem, candidates.plan(index)))
    if candidates.start is not None:
        return candidates.start, measure
    return scan(measure, problem.criterion.target or 0, candidates.grid), measure


def judged(tests: Simulation) -> Simulated:
    """The precision that is held against the target: that which the assured share of tests reach, or the average."""
    if tests.misled.mean() > thresholds.UNDERCOVERAGE:  # a test too small to show a mode only looks precise
        return Simulated(np.inf, np.nan)
    if assurance := tests.problem.criterion.assurance:
        return tests.precision_reached_by(assurance)
    return tests.precision if tests.usable.mean() >= thresholds.USABLE else Simulated(np.inf, np.nan)


class _Search:
    """Simulated precision along the candidates, as its excess over the target: the log of a ratio of lengths."""

    def __init__(
        self, problem: Problem, candidates: Candidates, settings: Settings, pilot: "_Search | None" = None
    ) -> None:
        self.problem, self.candidates, self.pilot = problem, candidates, pilot
        kept = max(2, KEPT_TESTS // settings.tests)
        self.simulation = lru_cache(kept)(lambda index: simulate(problem, candidates.plan(index), settings))
        self.simulated: dict[int, Simulated] = {}

    def judged(self, index: int) -> Simulated:
        if index not in self.simulated:
            self.simulated[index] = judged(self.simulation(index))
        return self.simulated[index]

    def measure(self, index: int) -> float:
        return float(np.fmin(self.judged(index).value, np.inf))

    def excess(self, index: int) -> float:
        """A candidate is not simulated in full if the pilot run shows that it misses.

        Neighbouring plans share their random numbers, so the pilot errs alike at both. Corrected by its error at the
        nearest full run, it is good to a fraction of its own standard error. One wild test in any of the three runs
        would spoil that, so the correction must be of a likely size, and a change in the error is allowed for.
        """
        if self.pilot and self.simulated and index not in self.simulated:
            nearest = min(self.simulated, key=lambda other: abs(other - index))
            correction = self.excess(nearest) - self.pilot.excess(nearest)
            corrected = self.pilot.excess(index) + correction
            here, there = self.pilot.noise(index), self.pilot.noise(nearest)
            likely = abs(correction) <= thresholds.STANDARD_ERRORS * there
            if likely and here + 2 * abs(here - there) < corrected < math.inf:
                return corrected
        return excess(self.problem, self.measure(index))

    def noise(self, index: int) -> float:
        """The standard error of the excess."""
        value, se = self.judged(index)
        return excess(self.problem, value + se) - excess(self.problem, value)

    def meets(self, index: int) -> bool:
        return self.excess(index) <= 0

    def found(self, index: int, se: float | None = None) -> Found:
        return Found(self.candidates.plan(index), self.measure(index), self.meets(index), se, self.simulation(index))

    def crossing(self, start: int, slope: float, resolution: int = 1) -> int | None:
        return crossing(self.excess, start, slope, self.candidates.limits, self.candidates.stride, resolution)

    def slope(self, index: int) -> float:
        """Over a span wide enough to stand above the noise. Smaller plans may too seldom give a result."""
        below, above = self.candidates.around(index, 2)
        below = below if math.isfinite(self.excess(below)) else index
        return float(np.divide(self.excess(above) - self.excess(below), above - below))

    def share(self, index: int) -> Simulated:
        """The share of tests that reach the target, under an assurance; otherwise the share that give a result."""
        tests, criterion = self.simulation(index), self.problem.criterion
        good = tests.log_precision <= np.log(criterion.target or 0) if criterion.assurance else tests.usable
        return Simulated.share(good & ~tests.misled)

    def steps_of_error(self, index: int, slope: float) -> float:
        """How many candidates apart two plans must be for their precisions to differ by one standard error."""
        return float(abs(np.divide(self.noise(index), slope)))

    def error(self, index: int, slope: float) -> float | None:
        """The simulation error of an answer: that of its precision over the slope. But where a smaller plan fails
        for want of results, the precision jumps, and it is that of a share of the tests over the share's slope."""
        steps, candidates, pilot = self.steps_of_error(index, slope), self.candidates, self.pilot or self
        below, above = candidates.around(index, 1)
        if not np.isfinite(steps) or (below < index and np.isinf(pilot.excess(below))):
            rise = pilot.share(above).value - pilot.share(below).value
            steps = float(np.divide(self.share(index).se * (above - below), rise))
        error = _in_its_unit(candidates, index, float(abs(steps)))
        return error if math.isfinite(error) else None


def excess(problem: Problem, precision: float) -> float:
    """The log of the ratio of an interval's length to the target's."""
    size = problem.criterion.size
    return float(np.fmin(np.log(np.divide(size(precision), size(problem.criterion.target or 0))), np.inf))


@ignore_float_errors
def by_simulation(problem: Problem, candidates: Candidates, settings: Settings) -> Found:
    """A plan that meets the target while a smaller one does not: the next smaller, or one within the simulation error.

    The formula gives a start, a pilot run the neighbourhood and the slope, and the full run the answer.
    """
    target, (low, high) = problem.criterion.target or 0, candidates.limits
    start, slope, formula = _start(problem, candidates)
    if formula > target and approximation.expected_failures(problem, candidates.plan(start)) > thresholds.FORMULA_HOLDS:
        return Found(candidates.plan(start), formula, False)

    failures_fixed = candidates.failures(low) is not None and candidates.failures(low) == candidates.failures(high)
    if failures_fixed and candidates.plan(high).units == high and not problem.competing:
        typical = replace(problem, by_median=True)
        best = scan(lambda index: approximation.precision(typical, candidates.plan(index)), 0, candidates.grid)
        high = min(high, thresholds.PAST_THE_BEST * max(best, start))
        candidates = replace(candidates, grid=_geometric(low, high))

    full = pilot = _Search(problem, candidates, settings)
    if settings.tests > PILOT_TESTS:
        pilot = _Search(problem, candidates, pilot_of(settings))
        full = _Search(problem, candidates, settings, pilot)
    index = pilot.crossing(start, slope, candidates.stride(start))
    if index is None:
        # Simulation is too slow to scan everywhere, unless more units bring no more failures to simulate.
        index = scan(pilot.measure, target, candidates.grid) if failures_fixed else high
    if not (pilot.meets(index) or full.meets(index)):
        return full.found(index)

    if (measured := pilot.slope(index)) < 0:
        slope = measured
    index = pilot.crossing(index, slope, max(1, candidates.stride(index) // 20)) or index
    index = _least_of_sawtooth(candidates, index, pilot.meets)
    resolution = np.clip(np.nan_to_num(full.steps_of_error(index, slope)), 1, candidates.stride(index))
    if (crossed := full.crossing(index, slope, int(resolution))) is not None:
        index = crossed
    index = _least_of_sawtooth(candidates, index, full.meets)
    return full.found(index, full.error(index, slope))


@ignore_float_errors
def roughly(problem: Problem, candidates: Candidates, settings: Settings) -> Found:
    """A plan that meets the target and is within a few percent of the least, from a pilot run alone."""
    start, slope, _ = _start(problem, candidates)
    pilot = _Search(problem, candidates, pilot_of(settings))
    index = pilot.crossing(start, slope, max(1, candidates.stride(start) // 4))
    if index is None:
        return pilot.found(candidates.limits[1])
    return pilot.found(index, pilot.error(index, slope))


def pilot_of(settings: Settings) -> Settings:
    return replace(settings, tests=min(settings.tests, max(PILOT_TESTS // 2, settings.tests // 10)))


def _start(problem: Problem, candidates: Candidates) -> tuple[int, float, float]:
    """Where the formula meets the target or comes closest, the slope of its excess there, and its precision."""
    start, measure = _by_formula(problem, candidates)
    missed = measure(start) > (problem.criterion.target or 0)
    if not problem.by_median and (missed or approximation.driven_by_tail(problem, candidates.plan(start))):
        return _start(replace(problem, by_median=True), candidates)
    other = candidates.around(start, 1)[start < candidates.grid[-1]]
    slope = np.divide(excess(problem, measure(other)) - excess(problem, measure(start)), other - start)
    return start, float(slope), measure(start)


def _in_its_unit(candidates: Candidates, index: int, steps: float) -> float:
    """So many steps of error, in the unit of what is solved for.

    Under a stop fraction, answers lie a whole failure's worth of units apart, and a small error now and then
    jumps that far: rounding a normal error to a grid gives a variance of about 0.56 error × spacing.
    """
    rule, units = candidates.plan(index)
    if isinstance(rule, Stop) and rule.fraction and units == index:
        steps = max(steps, math.sqrt(0.56 * steps / rule.fraction))
    below, above = candidates.around(index, 1)
    return float(steps * np.divide(candidates.value(above) - candidates.value(below), above - below))


def _least_of_sawtooth(candidates: Candidates, index: int, meets: Meets) -> int:
    """A fraction of failures is rounded up, which makes precision a sawtooth in the units: it may be best at the
    start of a run of sizes that share a number of failures. Step back while such a start meets the target."""
    (low, high), failures = candidates.limits, candidates.failures

    def start_of_run(member: int) -> int:
        return first(lambda other: failures(other) == failures(member), low - 1, member)

    while index > low and failures(index) is not None:
        start = start_of_run(index - 1)
        if failures(start) == failures(high) or not meets(start):
            break
        index = start
    return index
