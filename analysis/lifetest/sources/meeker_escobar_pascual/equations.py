"""The slides' formulas and simulations. The slides number no equation, so each is placed by its segment.

The variance factor V of a singly censored test is `lifetest.variance_factor`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import special

from lifetest.answers.large_sample import information
from lifetest.inference.mle import Estimates, estimate
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, Values, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, draw, simulate

if TYPE_CHECKING:
    import pandas as pd


def normal_quantile(level: float) -> float:
    """The z of a two-sided interval at this level."""
    return float(special.ndtri((1 + level) / 2))


def sample_size_unrestricted(sigma: float, factor: float, half_width: Values, level: float = 0.95) -> Values:
    """Segment 1: n = z² σ² V / D², not rounded. The mean of a complete normal sample has V = 1."""
    return (normal_quantile(level) * sigma / half_width) ** 2 * factor


def sample_size(sigma: float, factor: float, precision: Values, level: float = 0.95) -> Values:
    """Segment 1: n = z² σ² V / (log R)² for a positive quantile, not rounded."""
    return sample_size_unrestricted(sigma, factor, np.log(precision), level)


def precision_factor(sigma: float, factor: Values, units: Values, level: float = 0.95) -> Values:
    """Segment 1: R = exp(z σ √(V/n))."""
    return np.exp(normal_quantile(level) * sigma * np.sqrt(factor / units))


def exponential_variance_factor(mean: float, stop_time: float) -> float:
    """Segment 3: V = 1 / (1 − exp(−t_c/θ)) for the log of an exponential mean."""
    return float(-1 / np.expm1(-stop_time / mean))


def multiple_censoring_variance_factor(
    distribution: str, fractions: Array, shares: Sequence[float], quantile: float
) -> float:
    """Segment 4: V from J = Σ δ f, when each share δ of the units runs until its fraction is expected to fail."""
    (j11, j12), (_, j22) = np.average(information(distribution, fractions), axis=0, weights=shares)
    z = DISTRIBUTIONS[distribution].family.ppf(quantile)
    return float((j22 + z**2 * j11 - 2 * z * j12) / (j11 * j22 - j12**2))


def information_table(distribution: str, zeta: Iterable[float]) -> "pd.DataFrame":
    """Segment 4, the book's Table C.20: a row for each standardized stop time."""
    import pandas as pd

    return pd.DataFrame([information_row(distribution, each) for each in zeta]).set_index("zeta")


def information_row(distribution: str, zeta: float) -> dict[str, float]:
    fraction = float(DISTRIBUTIONS[distribution].family.cdf(np.float64(zeta)))
    f = information(distribution, fraction)
    v = np.linalg.inv(f)
    return {
        "zeta": zeta,
        "percent": 100 * fraction,
        "f11": f[0, 0],
        "f22": f[1, 1],
        "f12": f[0, 1],
        "v_mu": v[0, 0],
        "v_sigma": v[1, 1],
        "v_mu_sigma": v[0, 1],
        "correlation": v[0, 1] / np.sqrt(v[0, 0] * v[1, 1]),
        "v_mu_given_sigma": 1 / f[0, 0],
        "v_sigma_given_mu": 1 / f[1, 1],
    }


class TradeOff(NamedTuple):
    """What a plan gives, by formula and in simulated tests with Wald intervals."""

    units: int
    stop_time: float
    tests: int
    failures: float
    """Expected."""
    probability_no_failure: float
    formula: float
    """The large-sample precision factor."""
    factor: Simulated
    """The geometric mean of the factors, over the tests with a failure."""
    factor_from_two_failures: Simulated
    no_failure: Simulated
    missed: Simulated
    """The share of all tests that do not reach the target. A test without an estimate is one of them."""


def trade_off(problem: Problem, plans: Iterable[tuple[int, float, int]], seed: int = 1) -> "pd.DataFrame":
    """Segment 2, the trade-off table: a `TradeOff` row for each plan (units, stop time, tests to simulate)."""
    import pandas as pd

    return pd.DataFrame([trade_off_row(problem, *each, seed) for each in plans]).set_index(["units", "stop_time"])


def trade_off_row(problem: Problem, units: int, stop_time: float, tests: int, seed: int) -> TradeOff:
    plan = Plan(Censoring(stop_time), units)
    run = simulate(problem, plan, Settings(tests, seed))
    several = replace(run, log_precision=np.where(run.failures > 1, run.log_precision, np.nan))
    failures = approximation.expected_failures(problem, plan)
    return TradeOff(
        units=units,
        stop_time=stop_time,
        tests=tests,
        failures=failures,
        probability_no_failure=max(1 - failures / units, 0) ** units,
        formula=approximation.precision(problem, plan),
        factor=run.precision,
        factor_from_two_failures=several.precision,
        no_failure=Simulated.share(run.failures == 0),
        missed=Simulated.share(~(run.log_precision <= np.log(problem.criterion.target or np.inf))),
    )


def simulated_fits(
    problem: Problem, units: int, stop_time: float, tests: int, seed: int = 1
) -> tuple[Batch, Estimates]:
    """Segment 2: the data of some simulated tests, and their maximum likelihood fits."""
    batch = draw(problem, Plan(Censoring(stop_time), units), tests, seed)[1]
    return batch, estimate(problem.model, batch)


@ignore_float_errors
def simulated_intervals(problem: Problem, units: int, stop_time: float, tests: int, seed: int = 1) -> "pd.DataFrame":
    """Segment 2: a row for each simulated test, with its Wald interval. A test without a failure has none."""
    import pandas as pd

    batch, fitted = simulated_fits(problem, units, stop_time, tests, seed)
    log_estimate, se = fitted.of(problem.quantity)
    margin = problem.criterion.z * se
    logs = {"estimate": log_estimate, "lower": log_estimate - margin, "upper": log_estimate + margin, "factor": margin}
    return pd.DataFrame({"failures": batch.failures.astype(int), **{name: np.exp(log) for name, log in logs.items()}})
