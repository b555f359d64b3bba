"""How often the calibrated 95% interval misses on either side, over a grid of tests and where fits are joined."""

from collections.abc import Sequence
from functools import partial
from itertools import product

import numpy as np
import pytest
from lifetest.inference import intervals, joint
from lifetest.inference.grid import Grid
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
from lifetest.released.calibration import TAILS, TRUTH, expecting, miss_rates
from numpy.typing import NDArray

pytestmark = pytest.mark.slow

LOGNORMAL, LOGLOGISTIC, FRECHET = (DISTRIBUTIONS[name] for name in ("lognormal", "loglogistic", "frechet"))
B10 = Quantile(WEIBULL, 0.1)


def _time_by(fraction: float, life: Distribution = WEIBULL) -> float:
    """The time by which this fraction of the simulated units fail."""
    return float(life.quantile(fraction, TRUTH))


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


def missed(kind, question, failures, tests, seed):
    """The shares missed above and below. Where the quadrature is slowest, two fifths of the tests are run."""
    quantity, fraction = QUESTIONS[question]
    model = Model(quantity.distribution, float(TRUTH.sigma) if kind.startswith("Known") else None)
    plan = _designs(quantity.distribution, fraction, failures)[kind]
    slow = kind == _ACCELERATED or (kind == _TYPE_II and quantity.distribution in (LOGLOGISTIC, FRECHET))
    return miss_rates(model, quantity, plan, ["calibrated"], tests * 2 // 5 if slow else tests, seed)["calibrated"][:2]


@pytest.mark.parametrize("kind", AT_FAILURES)
def test_an_exact_interval_misses_as_often_as_it_says(kind):
    cases = [(seed, case) for seed, case in enumerate(CASES) if case[0] == kind and is_exact(*case[:2])]
    rates, errors = np.transpose([missed(*case, 1000, seed) for seed, case in cases])  # each (sides, cases)
    assert (abs(rates - 0.025) < 4 * np.maximum(errors, np.median(errors))).all()
    assert (abs(rates.mean(axis=1) - 0.025) < 4 * np.hypot.reduce(errors, axis=1) / len(cases)).all()


@pytest.mark.parametrize("kind", KINDS)
def test_no_side_of_another_misses_much_too_often(kind):
    """Among hundreds of noisy rates the highest are high partly by chance, so those are judged on a second run."""
    for seed, case in enumerate(CASES):
        if case[0] == kind and not is_exact(*case[:2]) and max(missed(*case, 1000, seed)).value > 0.035:
            rate, se = max(missed(*case, 5000, len(CASES) + seed))
            assert rate < 0.045 + 3 * se, case


# Intervals that join several fits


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

    lower, upper = joint.bounds(Model(WEIBULL), samples, parts, function, np.array([-1.96, 1.96]))
    found = {"Likelihood ratio": np.array([lower > truth, upper < truth])[:, ~np.isnan(lower)]}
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


def worst(misses):
    return max(map(Simulated.share, misses))


@pytest.mark.parametrize(
    "units, stop, method",
    [(5, np.inf, "Flat-prior draws"), (20, 1.1, "Own intervals joined")],
    ids=["failure", "clock"],
)
def test_the_calibrated_ratio_of_two_lives_holds_its_level(units, stop, method):
    rate, se = worst(of_joined(True, [2, 3], [1, 1.6], units, stop, np.random.default_rng(1))[method])
    assert rate < 0.045 + 3 * se


def test_for_a_system_of_many_modes_the_likelihood_ratio_does_better_than_flat_priors():
    found = of_joined(False, [2] * 5, [1] * 5, 25, np.inf, np.random.default_rng(1))
    assert 2 * worst(found["Likelihood ratio"]).value < worst(found["Flat-prior draws"]).value
