"""Simulated tests, each analysed exactly: by maximum likelihood, or with a prior by quadrature."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from lifetest import progress
from lifetest.errors import InputError
from lifetest.inference.coverage import rank
from lifetest.inference.mle import estimate
from lifetest.inference.posterior import moments
from lifetest.inference.profile import likelihood_interval
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.stopping import Groups
from lifetest.numerics import Array, Simulated, ignore_float_errors
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.workers import Workers

TESTS = 10_000
MAX_TESTS = 10_000_000
MAX_ROWS = 10**10
"""The limit on tests times failures in one simulation."""
MATCHED = np.array([0.1, 0.5])
"""A true distribution other than the assumed one agrees with it at these two quantiles."""


@dataclass(frozen=True)
class Settings:
    tests: int = TESTS
    seed: int = 1
    workers: Workers = Workers()


@dataclass(frozen=True)
class Simulation:
    """One entry a test."""

    problem: Problem
    log_precision: Array
    """NaN where the test gave no usable result."""
    failures: Array
    duration: Array

    @cached_property
    def usable(self) -> Array:
        return ~np.isnan(self.log_precision)

    @cached_property
    @ignore_float_errors
    def precision(self) -> Simulated:
        """The average over tests with a result: the mean with a prior, and without one the geometric mean."""
        log = self.log_precision[self.usable]
        if self.problem.model.bayesian:
            return Simulated.mean(np.exp(log, out=log))
        mean, se = Simulated.mean(log)
        return Simulated(float(np.exp(mean)), float(np.exp(mean) * se))

    @ignore_float_errors
    def precision_reached_by(self, share: float) -> Simulated:
        """The precision that this share of all tests reach. A test without a result reaches none."""
        log, se = Simulated.quantile(self.log_precision, share)
        return Simulated(float(np.exp(log)), float(np.exp(log) * se))

    def share_reaching(self, target: float) -> Simulated:
        return Simulated.share(self.log_precision <= np.log(target))

    @property
    @ignore_float_errors
    def carried_by_few(self) -> bool:
        """Whether the worst tests, one in a thousand, raise a mean by over 2%."""
        if not self.problem.model.bayesian or self.usable.sum() < 2:
            return False
        values = self.log_precision[self.usable]
        kept = len(values) - max(1, len(values) // 1000)
        values.partition(kept)
        return not self.precision.value <= 1.02 * np.exp(values, out=values)[:kept].mean()


def simulate(problem: Problem, plan: Plan, settings: Settings) -> Simulation:
    """The result depends on the seed alone, not on the workers: each chunk of tests has its own stream."""
    chunks = _chunks(problem, plan, settings)
    log_precision, duration = np.empty((2, settings.tests))
    failures, done = np.empty(settings.tests, dtype=np.float32), 0
    for part in settings.workers.map(partial(_run, problem, plan, settings.seed), chunks):
        place = slice(done, done := done + len(part[0]))
        log_precision[place], failures[place], duration[place] = part
        progress.report(f"simulating {plan.units:,} units: {done:,} of {settings.tests:,} tests")
    return Simulation(problem, log_precision, failures, duration)


def coverage(problem: Problem, plan: Plan, settings: Settings, wald: bool = False) -> Simulated:
    """The share of intervals that contain the truth, among the tests that have one."""
    task = partial(_ranks, problem, plan, settings.seed, wald)
    ranks = np.concatenate(list(settings.workers.map(task, _chunks(problem, plan, settings))))
    ranks, (low, high) = ranks[~np.isnan(ranks)], problem.criterion.tails
    return Simulated.share((low <= ranks) & (ranks <= high))


def durations(problem: Problem, plan: Plan, settings: Settings) -> Array:
    """Of simulated tests that need not be analysed."""
    chunks = _chunks(problem, plan, settings)
    return np.concatenate([draw(problem, plan, tests, settings.seed, chunk)[2] for chunk, tests in chunks])


def quick_tests(problem: Problem, plan: Plan) -> int:
    """How many tests make a check that takes a fraction of a second."""
    rows = _rows(problem, plan)
    accelerated = isinstance(plan.rule, Groups) and plan.rule.groups[0].x is not None
    cost = (rows + 10) * (1 if not problem.model.bayesian else 1000 if accelerated else 40)
    return int(np.clip(round(3e6 / cost, -2), 200 if rows < 5000 else 10, TESTS))


@ignore_float_errors
def draw(problem: Problem, plan: Plan, tests: int, seed: int, chunk: int = 0) -> tuple[Parameters, Batch, Array]:
    """The true parameters, the data and the duration of some simulated tests."""
    for_truth, for_data = map(np.random.default_rng, np.random.SeedSequence(seed, spawn_key=(chunk,)).spawn(2))
    life, assumed = problem.belief.draw(tests, for_truth), problem.model.distribution
    if problem.truth:
        z, true_z = assumed.family.ppf(MATCHED), problem.truth.family.ppf(MATCHED)
        sigma = life.sigma * np.ptp(z) / np.ptp(true_z)
        life = Parameters(life.mu + life.sigma * z[0] - sigma * true_z[0], sigma, life.slope)
    return life, *plan.rule.draw(problem.truth or assumed, life, plan.units, for_data)


@ignore_float_errors
def analyse(problem: Problem, batch: Batch) -> tuple[Array, Array]:
    """Each test's estimate and standard error, or posterior mean and standard deviation, on the working scale."""
    batch = batch + problem.earlier if problem.earlier else batch
    if problem.model.bayesian:
        return moments(problem.model, batch, problem.quantity)
    value, se = estimate(problem.model, batch).of(problem.quantity)
    return value, np.where(np.isfinite(value), se, np.nan)


@ignore_float_errors
def _run(problem: Problem, plan: Plan, seed: int, chunk: tuple[int, int]) -> tuple[Array, Array, Array]:
    _, batch, duration = draw(problem, plan, chunk[1], seed, chunk[0])
    criterion, quantity = problem.criterion, problem.quantity
    if not problem.likelihood_ratio:
        return criterion.log_precision(quantity, *analyse(problem, batch)), batch.failures, duration
    fitted = estimate(problem.model, batch)
    lower, upper = likelihood_interval(problem.model, batch, fitted, quantity, criterion.z)
    value = fitted.of(quantity)[0]
    log = criterion.of_interval(quantity, value, value - lower, upper - value)
    return np.where(log < np.inf, log, np.nan), batch.failures, duration  # an endless interval is no result


def _ranks(problem: Problem, plan: Plan, seed: int, wald: bool, chunk: tuple[int, int]) -> Array:
    life, batch, _ = draw(problem, plan, chunk[1], seed, chunk[0])
    quantity = replace(problem.quantity, distribution=problem.truth or problem.model.distribution)
    batch = batch + problem.earlier if problem.earlier else batch
    return rank(problem.model, batch, problem.quantity, quantity.value(life.mu, life.sigma), wald)


def _rows(problem: Problem, plan: Plan) -> float:
    life = problem.belief.nodes(1e-4)[0]
    own = float(np.max(plan.rule.rows(problem.model.distribution, life, plan.units)))
    return own + (problem.earlier.size if problem.earlier else 0)


def _chunks(problem: Problem, plan: Plan, settings: Settings) -> list[tuple[int, int]]:
    """The number and size of each chunk. Sizes are powers of two, so similar plans share random numbers."""
    rows, tests = _rows(problem, plan), settings.tests
    if not rows * tests <= MAX_ROWS or rows > 2_000_000:
        raise InputError(
            f"{tests:,} tests of up to {rows:,.0f} failures each are too many to simulate; the limits are "
            f"2,000,000 failures in a test and {MAX_ROWS:,} in all. Lower --tests, or shorten the test."
        )
    size = int(2 ** np.clip(np.floor(np.log2(2**19 / max(rows, 1))), 0, 12))
    return [(number, min(size, tests - start)) for number, start in enumerate(range(0, tests, size))]
