"""Simulated tests, each analysed as a real one would be: by maximum likelihood, or with a prior by quadrature."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifetest import progress, thresholds
from lifetest.errors import InputError
from lifetest.inference import conditional
from lifetest.inference.conditional import moments
from lifetest.inference.intervals import Bounds, bounds
from lifetest.inference.mle import estimate
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.numerics import Array, Mask, Simulated, ValueAndError, floats, ignore_float_errors
from lifetest.planning import system
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.workers import Workers

TESTS = 10_000
MAX_TESTS = 10_000_000
MAX_ROWS = 10**10
"""The limit on tests times failures in one simulation."""
MAX_FAILURES = 2_000_000
MATCHED = np.array([0.1, 0.5])
"""A true distribution other than the assumed one agrees with it at these two quantiles."""
CHUNK_ROWS = 2**19
"""Rows simulated at a time, which bounds the memory."""
QUICK_ROWS = 3e6
"""Rows that maximum likelihood fits in a fraction of a second."""
POSTERIOR_COST, ACCELERATED_POSTERIOR_COST = 40, 2400
"""Roughly what a posterior costs, in maximum likelihood fits."""
BOUND_COST = 8
"""What a likelihood-ratio or calibrated interval costs, in fits."""
MODE_COST = 3
"""What each of several modes costs, in fits, with the drawing of its failures."""


@dataclass(frozen=True)
class Settings:
    tests: int = TESTS
    seed: int = 1
    workers: Workers = Workers()


class Chunk(NamedTuple):
    """Some of a simulation's tests, with a stream of random numbers of their own."""

    stream: int
    tests: int


@dataclass(frozen=True)
class Simulation:
    """One entry a test."""

    problem: Problem
    log_precision: Array
    """NaN where the test gave no usable result."""
    by_mode: Array
    """The failures of the main mode, and then of any others: (modes, tests)."""
    duration: Array
    covered: Mask
    """Whether the interval that has this precision holds the truth."""
    reach: NDArray[np.float32]
    """How far that interval reaches below its estimate, and above: (2, tests). See `Criterion.reach`."""

    @property
    def failures(self) -> Array:
        """The failures of the modes that the quantity is about."""
        return floats(self.by_mode.sum(axis=0) if self.problem.system else self.by_mode[0])

    @property
    def left_out(self) -> Mask:
        return system.left_out(self.problem.model, self.by_mode)

    @cached_property
    def overlooked(self) -> Mask:
        """Whether a mode that bears on a system's quantity was left out."""
        if not self.problem.system:
            return np.zeros_like(self.covered)
        bearing = np.abs(self.problem.value_and_gradient(self.problem.belief.typical)[1][0])
        material: Mask = self.left_out[bearing > thresholds.MATERIAL_MODE * bearing.sum()].sum(axis=0) > 0
        return material

    @property
    def misled(self) -> Mask:
        """Whether the interval then missed the truth."""
        return self.overlooked & self.usable & ~self.covered

    @cached_property
    def usable(self) -> Mask:
        return ~np.isnan(self.log_precision)

    @property
    def no_result(self) -> Simulated:
        """The share of tests that gave no usable result."""
        return Simulated.share(~self.usable)

    @cached_property
    @ignore_float_errors
    def precision(self) -> Simulated:
        """The problem's average. A mean leaves out the tests with no result; for a median they count as worst."""
        if self.problem.simulated_by_median:
            return self.median_precision
        return self._mean(self.log_precision[self.usable])

    def _mean(self, log: Array) -> Simulated:
        if self.problem.by_arithmetic_mean:
            return Simulated.mean(np.exp(log))
        return _exponentiated(Simulated.mean(log))

    @cached_property
    def median_precision(self) -> Simulated:
        """Of all the tests."""
        return self.precision_reached_by(0.5)

    @cached_property
    @ignore_float_errors
    def typical_precision(self) -> Simulated:
        """The median of the tests that gave a result."""
        return _exponentiated(self._typical(self.log_precision))

    @cached_property
    def typical_reach(self) -> tuple[Simulated, Simulated]:
        """Likewise: below the estimate, and above."""
        below, above = self.reach
        return self._typical(floats(below)), self._typical(floats(above))

    def _typical(self, values: Array) -> Simulated:
        return Simulated.quantile(values[self.usable], 0.5) if self.usable.any() else Simulated(np.inf, np.nan)

    @cached_property
    def coverage(self) -> Simulated:
        """The share of the intervals that hold the truth, among the tests that have one."""
        return Simulated.share(self.covered[self.usable])

    @ignore_float_errors
    def precision_reached_by(self, share: float) -> Simulated:
        """The precision that this share of all tests reach. A test without a result reaches none."""
        return _exponentiated(Simulated.quantile(self.log_precision, share))

    def share_reaching(self, target: float) -> Simulated:
        return Simulated.share(self.log_precision <= np.log(target))

    @cached_property
    @ignore_float_errors
    def carried_by_few(self) -> bool:
        """Whether rare tests decide the average, judged by the mean excess in a tail (Hill's estimator).

        A mean is blown up by its worst tests. A geometric mean of distances is sunk by its best: an estimated
        probability of all but 1 leaves its upper bound no room.
        """
        arithmetic = self.problem.by_arithmetic_mean
        log = self.log_precision[self.usable]
        outward = log if arithmetic else np.negative(log, out=log)
        edge = len(log) - 1 - max(1, int(thresholds.OUTER_SHARE * len(log)))
        if edge < 0:
            return False
        outward.partition(edge)
        excess = outward[edge + 1 :].mean() - outward[edge]
        return not excess <= (thresholds.HEAVY_UPPER_TAIL if arithmetic else thresholds.HEAVY_LOWER_TAIL)

    @cached_property
    @ignore_float_errors
    def mean_is_telling(self) -> bool:
        """Whether the problem's average is a mean that says what to expect: it has most tests in it, is near their
        median, and would be much the same without the few at either extreme."""
        if self.problem.simulated_by_median or self.usable.mean() < thresholds.USABLE:
            return False
        log = np.sort(self.log_precision[self.usable])
        few = int(thresholds.OUTER_SHARE * len(log))
        trimmed = self._mean(log[few : len(log) - few])
        size = self.problem.criterion.size

        def departure(other: Simulated) -> float:
            return float(abs(np.divide(size(self.precision.value), size(other.value)) - 1))

        return departure(trimmed) <= thresholds.CARRIED and departure(self.typical_precision) <= thresholds.SKEWED


def _exponentiated(log: Simulated) -> Simulated:
    value = float(np.exp(log.value))
    return Simulated(value, value * log.se)


def simulate(problem: Problem, plan: Plan, settings: Settings) -> Simulation:
    """The result depends on the seed alone, not on the workers: each chunk of tests has its own stream."""
    chunks, done = _chunks(problem, plan, settings), 0
    log_precision, duration = np.empty((2, settings.tests))
    failures = np.empty((_modes(problem), settings.tests))
    covered = np.empty(settings.tests, dtype=bool)
    reach = np.empty((2, settings.tests), dtype=np.float32)
    for part in settings.workers.map(partial(_run, problem, plan, settings.seed), chunks):
        place = slice(done, done + len(part[0]))
        log_precision[place], failures[:, place], duration[place], covered[place], reach[:, place] = part
        done = place.stop
        progress.report(f"simulating {plan.units:,} units: {done:,} of {settings.tests:,} tests")
    return Simulation(problem, log_precision, failures, duration, covered, reach)


def durations(problem: Problem, plan: Plan, settings: Settings) -> Array:
    """The durations of simulated tests, which are not analysed."""
    chunks = _chunks(problem, plan, settings)
    return np.concatenate([draw(problem, plan, tests, settings.seed, stream)[2] for stream, tests in chunks])


def quick_tests(problem: Problem, plan: Plan, effort: float = 1) -> int:
    """How many tests make a check that takes a fraction of a second, or so many times that `effort`."""
    rows = _rows(problem, plan)
    cost = rows + 10  # a test has its overhead
    if problem.competing:
        cost *= MODE_COST * (1 if problem.model.bayesian and not problem.system else _modes(problem))
    if problem.model.bayesian:
        cost *= ACCELERATED_POSTERIOR_COST if problem.belief.typical.slope else POSTERIOR_COST
    elif problem.interval != "wald":
        cost *= BOUND_COST * (MODE_COST**2 * _modes(problem) if problem.system else 1)
    fewest = 200 if rows < 5000 else 10  # a very large test hardly varies
    return int(np.clip(round(effort * QUICK_ROWS / cost, -2), fewest, TESTS))


@ignore_float_errors
def draw(problem: Problem, plan: Plan, tests: int, seed: int, stream: int = 0) -> tuple[Parameters, Batch, Array]:
    """The true parameters, the data and the duration of some simulated tests."""
    for_truth, for_data = map(np.random.default_rng, np.random.SeedSequence(seed, spawn_key=(stream,)).spawn(2))
    life, true = _matched(problem, problem.belief.draw(tests, for_truth)), _true(problem)
    return life, *true.acting(plan.rule).draw(true.quantity.distribution, life, plan.units, for_data)


def _matched(problem: Problem, life: Parameters) -> Parameters:
    """Parameters of the assumed distribution, as those of the true one."""
    if not problem.truth:
        return life
    z, true_z = problem.model.family.ppf(MATCHED), problem.truth.family.ppf(MATCHED)
    sigma = life.sigma * np.ptp(z) / np.ptp(true_z)
    return Parameters(life.mu + life.sigma * z[0] - sigma * true_z[0], sigma, life.slope)


def _true(problem: Problem) -> Problem:
    """With the quantity and the competing modes in terms of the true distribution."""
    if competing := problem.competing:
        lives = (_matched(problem, Parameters(*life)) for life in competing.lives)
        competing = replace(competing, lives=tuple((float(life.mu), float(life.sigma)) for life in lives))
    quantity = replace(problem.quantity, distribution=problem.truth or problem.distribution)
    return replace(problem, quantity=quantity, competing=competing)


@ignore_float_errors
def analyse(problem: Problem, batch: Batch) -> ValueAndError:
    """Each test's estimate and standard error, or posterior mean and standard deviation, on the working scale."""
    batch = batch + problem.earlier if problem.earlier else batch
    if problem.model.bayesian:
        value, se = moments(problem.model, batch, problem.quantity)
    else:
        value, se = estimate(problem.model, batch).of(problem.quantity)
    return value, np.where(np.isfinite(value), se, np.nan)


@ignore_float_errors
def _run(
    problem: Problem, plan: Plan, seed: int, chunk: Chunk
) -> tuple[Array, Array, Array, Mask, NDArray[np.float32]]:
    """The entries of `Simulation` for one chunk."""
    life, batch, duration = draw(problem, plan, chunk.tests, seed, chunk.stream)
    criterion, quantity = problem.criterion, problem.quantity
    failures = batch.failures.reshape(-1, chunk.tests)
    if not problem.system:
        batch = batch.some(np.arange(chunk.tests))  # the main mode's
    lower, value, upper = _intervals(problem, batch)
    below, above = value - lower, upper - value
    log = criterion.of_interval(quantity, value, below, above)
    if problem.interval != "wald" or problem.system:
        log[log == np.inf] = np.nan  # an endless interval is no result
    error = value - _true(problem).value_and_gradient(life)[0]
    too_high = (error > below) & (criterion.name != "upper-within")
    too_low = (-error > above) & (criterion.name != "lower-within")
    covered = ~(too_high | too_low | np.isnan(log))
    reach = criterion.reach(quantity, value, below, above).astype(np.float32)
    return log, failures, duration, covered, reach


def _intervals(problem: Problem, batch: Batch) -> Bounds:
    """Each test's interval, with the estimate or the posterior median."""
    model, quantity, criterion = problem.model, problem.quantity, problem.criterion
    if problem.system:
        return system.bounds(problem, batch)
    if problem.interval == "wald":
        value, se = analyse(problem, batch)
        return Bounds(value - criterion.z * se, value, value + criterion.z * se)
    if problem.interval != "posterior":
        return bounds(model, batch, quantity, problem.interval, criterion.tails, simulated=True)

    p = np.array([criterion.tails[0], 0.5, criterion.tails[1]])
    wanted = (p > 0) & (p < 1)  # a one-sided bound has no other end
    found = np.full((3, batch.tests), np.nan)
    batch = batch + problem.earlier if problem.earlier else batch
    found[wanted] = conditional.quantiles(model, batch, quantity, p[wanted], simulated=True)
    return Bounds(*found)


def _modes(problem: Problem) -> int:
    return 1 + len(problem.competing.lives) if problem.competing else 1


def _rows(problem: Problem, plan: Plan) -> float:
    """The most rows that a simulated test is likely to have."""
    life = problem.belief.nodes(1e-4)[0]
    own = float(np.max(problem.acting(plan.rule).rows(problem.distribution, life, plan.units)))
    return own + (problem.earlier.size if problem.earlier else 0)


def _chunks(problem: Problem, plan: Plan, settings: Settings) -> list[Chunk]:
    """Sizes are powers of two, so similar plans share random numbers."""
    rows, tests = _rows(problem, plan), settings.tests
    if not rows * tests <= MAX_ROWS or rows > MAX_FAILURES:
        raise InputError(
            f"{tests:,} tests of up to {rows:,.0f} failures each are too many to simulate; the limits are "
            f"{MAX_FAILURES:,} failures in a test and {MAX_ROWS:,} in all. Lower --tests, or shorten the test."
        )
    size = int(2 ** np.clip(np.floor(np.log2(CHUNK_ROWS / max(rows, 1))), 0, 12))
    return [Chunk(stream, min(size, tests - start)) for stream, start in enumerate(range(0, tests, size))]
