"""The simulations of the book's validation chapter: how often each kind of 95% interval misses, on either side."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import product

import numpy as np
from numpy.typing import NDArray

from lifetest.answers import PlanResult, fit
from lifetest.audit import calibration
from lifetest.audit.calibration import TAILS, TRUTH, Misses, expecting, miss_rates
from lifetest.errors import InputError
from lifetest.inference import intervals, joint
from lifetest.inference.grid import Grid
from lifetest.inference.intervals import Method
from lifetest.inference.model import Model
from lifetest.inference.samples import Samples
from lifetest.model import series
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL, Distribution, Parameters
from lifetest.model.priors import Priors
from lifetest.model.quantities import FailingBy, Mean, Quantile, Quantity
from lifetest.model.stopping import Censoring, Group, Groups, Inspection
from lifetest.numerics import Array, Simulated
from lifetest.planning.problem import Plan

METHODS: tuple[Method, ...] = ("wald", "likelihood", "calibrated")
LOGNORMAL, LOGLOGISTIC, FRECHET = (DISTRIBUTIONS[name] for name in ("lognormal", "loglogistic", "frechet"))
B10 = Quantile(WEIBULL, 0.1)


def _time_by(fraction: float, life: Distribution = WEIBULL) -> float:
    """The time by which this fraction of the simulated units fail."""
    return float(life.quantile(fraction, TRUTH))


def weibull_test(units: int, tests: int, failures: int | None = None, failing: float = 0) -> dict[Method, Misses]:
    """The misses for the 0.1 quantile, in a test that stops at a failure or when the fraction `failing` is due."""
    rule = Censoring(failures=failures) if failures else Censoring(_time_by(failing))
    return miss_rates(Model(WEIBULL), B10, Plan(rule, units), METHODS, tests)


# A grid of kinds of test, questions and numbers of failures

QUESTIONS: dict[str, tuple[Quantity, float]] = {
    "Weibull 0.1 quantile, 1% failing": (B10, 0.01),
    "Lognormal 0.2 quantile, 20% failing": (Quantile(LOGNORMAL, 0.2), 0.2),
    "Loglogistic chance of early failure, 50% failing": (FailingBy(LOGLOGISTIC, _time_by(0.05, LOGLOGISTIC)), 0.5),
    "Fréchet median, 30% failing": (Quantile(FRECHET, 0.5), 0.3),
    "Weibull mean, 90% failing": (Mean(WEIBULL), 0.9),
}
"""The quantity, and the share of units that fail."""
FAILURES = (2, 3, 6, 15, 50)


def _designs(life: Distribution, fraction: float, failures: int) -> dict[str, Plan]:
    """The plans that see, or expect, so many failures."""
    stop, units = _time_by(fraction, life), round(failures / fraction)
    withdrawn = max(1, units // failures // 2)
    ages = Groups(tuple(Group(Censoring(_time_by(fraction * part, life)), 1) for part in (0.25, 0.5, 0.75, 1)))
    # Life at the higher stress is exp(-1) of that in use, and the share that fail is the share there.
    stresses = Groups(tuple(Group(Censoring(stop * np.exp(-1)), 1, x) for x in (0.75, 1.0)))
    counts = (failures - failures // 2, failures // 2)
    to_failures = Groups(tuple(Group(Censoring(failures=r), r, x) for x, r in zip((0.75, 1.0), counts, strict=True)))
    return {
        "Stopped at a failure": Plan(Censoring(failures=failures), units),
        "Progressive withdrawals": Plan(
            Censoring(failures=failures, remove=(withdrawn,)), max(units, failures * (1 + withdrawn))
        ),
        "Known shape, stopped at a failure": Plan(Censoring(failures=failures), units),
        "Accelerated, stopped at failures": Plan(to_failures, units),
        "Stopped at a time": Plan(Censoring(stop), units),
        "Hybrid: whichever comes first": Plan(Censoring(stop, failures), units),
        "Inspected six times": Plan(Inspection(stop, every=stop / 6), units),
        "Field data of four ages": expecting(failures, ages, life),
        "Known shape, stopped at a time": Plan(Censoring(stop), units),
        "Accelerated, stopped at a time": expecting(failures, stresses, life),
    }


KINDS = list(_designs(WEIBULL, 0.5, 2))
AT_FAILURES = _TYPE_II, _PROGRESSIVE, _, _ACCELERATED = KINDS[:4]
_SLOW = [_PROGRESSIVE, _ACCELERATED, "Hybrid: whichever comes first"]  # these need the most quadrature


def _is_run(kind: str, question: str, failures: int) -> bool:
    """Three parameters need three units and, unless survivors help, three failures."""
    quantity, fraction = QUESTIONS[question]
    too_few = kind.startswith("Accelerated") and failures == 2 and (kind in AT_FAILURES or fraction > 0.5)
    return not too_few and not (kind in _SLOW and quantity.distribution in (LOGLOGISTIC, FRECHET))


CASES = [case for case in product(KINDS, QUESTIONS, FAILURES) if _is_run(*case)]


def is_exact(kind: str, question: str) -> bool:
    """Whether the calibrated interval is exact in theory."""
    return kind in AT_FAILURES and (kind.startswith("Known") or "mean" not in question)


def of_case(
    kind: str, question: str, failures: int, methods: Iterable[Method], tests: int, seed: int
) -> dict[Method, Misses]:
    """The misses in one of `CASES`. Where the quadrature is slowest, two fifths of the tests are run."""
    quantity, fraction = QUESTIONS[question]
    model = Model(quantity.distribution, float(TRUTH.sigma) if kind.startswith("Known") else None)
    plan = _designs(quantity.distribution, fraction, failures)[kind]
    slow = kind == _ACCELERATED or (kind == _TYPE_II and quantity.distribution in (LOGLOGISTIC, FRECHET))
    return miss_rates(model, quantity, plan, methods, tests * 2 // 5 if slow else tests, seed)


# Other intervals


def of_prediction(failures: int, tests: int) -> Simulated:
    """How often the predictive interval holds a new unit's life, in Weibull tests in which half of the units fail."""
    return calibration.predictive_coverage(WEIBULL, calibration.type_two(failures), tests)


def of_joined(
    ratio: bool, shapes: Sequence[float], scales: Sequence[float], units: int, stop: float, rng: np.random.Generator
) -> dict[str, NDArray[np.bool_]]:
    """For a `ratio` of two groups' 0.1 quantiles, or else a system's own, in 1,000 tests with these Weibull parts.

    Each method has two rows: whether each test's interval lies above the truth, and whether below.
    """
    tests, draws, parts = 1000, 400, len(shapes)
    function = partial(joint.difference if ratio else series.value_and_gradient, B10)
    life = Parameters(np.log(scales)[:, None], 1 / np.array(shapes)[:, None])
    truth = function(life)[0]
    lives = np.exp(life.mu) * rng.exponential(size=(parts, tests * units)) ** life.sigma
    seen = np.minimum(lives if ratio else np.tile(lives.min(axis=0), (parts, 1)), stop)
    data = LifeData.from_times(seen.ravel(), failed=(lives == seen).ravel())
    samples = Samples.by_x(Batch.of(data, WEIBULL, np.arange(lives.size, dtype=float) // units), parts * tests)

    found = {}
    for method in ("Wald", "Likelihood ratio"):
        lower, upper = joint.bounds(Model(WEIBULL), samples, parts, function, np.array([-1.96, 1.96]), method == "Wald")
        found[method] = np.array([lower > truth, upper < truth])[:, ~np.isnan(lower)]

    if ratio:
        own = samples.map(lambda batch: np.array(intervals.bounds(Model(WEIBULL), batch, B10, "calibrated", TAILS)))
        lower, _, upper = joint.recovered_difference(own[:, :tests], own[:, tests:])
        found["Own intervals joined"] = np.array([lower > truth, upper < truth])[:, ~np.isnan(lower)]

    def drawn(batch: Batch) -> Array:  # from the nodes of each posterior's grid, by their weights
        grid = Grid.of(Model(WEIBULL, priors=Priors()), batch, 0)
        mu, sigma, weight = np.reshape(np.broadcast_arrays(grid.mu, grid.sigma, grid.weight), (3, -1, batch.tests))
        nodes = np.transpose([rng.choice(len(own), draws, p=own / own.sum()) for own in weight.T])
        return np.array([np.take_along_axis(each, nodes, 0) for each in (mu, sigma)])

    proper = (samples.map(lambda batch: batch.failures).reshape(parts, tests) > 1).all(axis=0)
    mu, sigma = samples.only(np.tile(proper, parts)).map(drawn).reshape(2, draws, parts, -1)
    rank = np.mean([function(Parameters(*each))[0] < truth for each in zip(mu, sigma, strict=True)], axis=0)
    return found | {"Flat-prior draws": np.array([rank < 0.025, rank > 0.975])}


def of_late_entry(
    units: int, new: int, ages: tuple[float, float], watched: float, tests: int, rng: np.random.Generator
) -> tuple[float, dict[Method, Misses]]:
    """The mean failures and the misses, in fleets of which all but the `new` units enter at random `ages`."""
    entry = rng.uniform(*ages, (tests, units)) * (np.arange(units) >= new)
    life = np.sqrt(entry**2 + rng.exponential(size=entry.shape))
    seen = np.minimum(life, entry + watched)
    data = LifeData.from_times(seen.ravel(), failed=(life == seen).ravel(), entry=entry.ravel())
    ((_, batch),) = Samples.by_x(Batch.of(data, WEIBULL, np.arange(entry.size, dtype=float) // units), tests).batches
    return batch.failures.mean(), calibration.misses(Model(WEIBULL), B10, batch, METHODS)


def posterior_ranks(truth: Sequence[str], assumed: Sequence[str], tests: int) -> tuple[Array, float]:
    """The posterior ranks of the true 0.1 quantile in Type I tests of 20 units, and the p-value of their uniformity."""
    model = Model(WEIBULL, priors=Priors.parse(assumed, WEIBULL))
    ranks = calibration.ranks(model, Priors.parse(truth, WEIBULL), B10, Plan(Censoring(50), 20), tests)
    return ranks, calibration.uniformity(ranks)


def reached_by_fit(
    plan: PlanResult, tests: int, rng: np.random.Generator, prior: Sequence[str] = ()
) -> NDArray[np.bool_]:
    """Whether `fit` meets the plan's target for a quantile, on each of so many new tests of the advised plan.

    The lives are drawn unit by unit, and share no code with the planner's own simulation.
    """
    plan = plan.recommended
    life, quantity, reached = plan.problem.model.distribution, plan.problem.quantity, []
    assert isinstance(quantity, Quantile) and plan.target
    for mu, sigma in zip(*plan.problem.belief.draw(tests, rng)[:2], strict=True):
        lives = np.sort(life.time(mu + sigma * life.family.ppf(rng.random(plan.units))))
        end = min(plan.stop_time or np.inf, lives[(plan.stop_failures or plan.units) - 1])
        data = LifeData.from_times(np.minimum(lives, end), failed=lives <= end)
        try:
            found = fit(
                data, distribution=life.name, quantile=quantity.p, prior=prior, interval=None if prior else "calibrated"
            )
            reached.append((found.upper or np.inf) <= plan.target**2 * (found.lower or 0))
        except InputError:  # the test has no estimate
            reached.append(False)
    return np.array(reached)
