"""The paper's quantities.

Prior and posterior are both inverse gamma, so one function serves for either. Its `shape` and `scale` are γ and t₀
before the test, and k + γ and A + t₀ after it. Where the shape is 0 there is no distribution, and the result is NaN.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy import special

from lifetest.inference.conjugate import Conjugate
from lifetest.model.distributions import EXPONENTIAL, Parameters
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, Values, floats, ignore_float_errors

if TYPE_CHECKING:
    from pandas import DataFrame


class Outcome(NamedTuple):
    """What a hybrid test saw: k, A and the time on the clock at its end. Of many tests, each is an array."""

    failures: Values
    total_time: Values
    duration: Values


def hybrid_test(
    failure_times: Sequence[float], units: int, stop_time: float, limit: int, replacement: bool = False
) -> Outcome:
    """Equations (3.2) and (3.6): what is seen by the stop time or by failure number `limit`, whichever is first."""
    seen = sorted(time for time in failure_times if time <= stop_time)[:limit]
    end = seen[-1] if len(seen) == limit else stop_time
    return Outcome(len(seen), units * end if replacement else sum(seen) + (units - len(seen)) * end, end)


def simulated_tests(
    means: Array, units: int, stop_time: float, limit: int, replacement: bool = False, seed: int = 1
) -> Outcome:
    """One hybrid test for each of these true mean lives."""
    rule = Censoring(stop_time, limit, replacement=replacement)
    batch, end = rule.draw(EXPONENTIAL, Parameters(np.log(means), 1.0), units, np.random.default_rng(seed))
    return Outcome(batch.failures, batch.total(("exact", "right"), lambda rows: np.exp(rows.y)), end)


@ignore_float_errors
def belief(shape: Values, scale: Values) -> Conjugate:
    """Equations (2.1) and (3.3), as the engine holds them."""
    return Conjugate(EXPONENTIAL, 1.0, np.where(floats(shape) > 0, shape, np.nan), floats(np.log(scale)))


@ignore_float_errors
def density(theta: Values, shape: float, scale: float) -> Array:
    """Equations (2.1) and (3.3): the density of the mean life."""
    return floats(np.exp(shape * np.log(scale / theta) - scale / theta - special.gammaln(shape)) / theta)


def expected_life(shape: float, scale: float) -> float:
    """Equations (2.2), (3.4) and (4.3): the mean of θ, which is also that of a new unit's life. It may be infinite."""
    return scale / (shape - 1) if shape > 1 else np.inf if shape else np.nan


@ignore_float_errors
def posterior_interval(shape: Values, scale: Values, level: float = 0.95) -> tuple[Array, Array]:
    """Equation (3.5): the interval for the mean life, with equal tails."""
    shapes, place = np.unique(shape, return_inverse=True)  # many tests share a few shapes
    law, score = belief(shapes, 1.0).law, float(special.ndtri((1 + level) / 2))
    lower, upper = (np.exp(law.at_score(end))[place].reshape(np.shape(shape)) for end in (-score, score))
    return scale * lower, scale * upper


@ignore_float_errors
def predictive_density(life: Values, shape: float, scale: float) -> Array:
    """Equations (2.4) and (4.2): the density of a new unit's life."""
    return floats(predictive_survival(life, shape, scale) * shape / (scale + life))


@ignore_float_errors
def predictive_survival(life: Values, shape: float, scale: float) -> Array:
    """The chance that a new unit outlives `life`: the upper tail of (2.4) or (4.2)."""
    return belief(shape, scale).predictive_survival(life)


@ignore_float_errors
def predictive_interval(shape: float, scale: float, level: float = 0.95) -> Array:
    """Equation (4.4): the interval for a new unit's life, with equal tails."""
    return belief(shape, scale).predictive_quantiles(np.array([1 - level, 1 + level]) / 2)


@ignore_float_errors
def deadline(delta: Values, prior_failures: float, prior_time: float) -> Array:
    """Section 2: the t* that one unit outlives with prior chance δ."""
    return belief(prior_failures, prior_time).predictive_quantiles(1 - delta)


def classical_interval(failures: Values, total_time: Values, limit: int, level: float = 0.95) -> tuple[Array, Array]:
    """Equation (1.2), given what is to stand for the total time. Its ends are those of (3.5) with no prior, but for
    one more failure in the lower end if the clock ended the test."""
    seen = floats(failures)
    lower = posterior_interval(seen + (seen < limit), total_time, level)[0]
    upper = posterior_interval(seen, total_time, level)[1]
    return lower, np.where(seen > 0, upper, np.inf)


def coverage(interval: tuple[Array, Array], truth: Values) -> Simulated:
    """The share of intervals that contain the truth. A test that has no interval counts as a miss."""
    lower, upper = interval
    return Simulated.share((lower <= truth) & (truth <= upper))


def estimates(test: Outcome, prior_failures: float, prior_time: float, level: float = 0.95) -> dict[str, float]:
    """One column of Table 1."""
    shape, scale = float(test.failures + prior_failures), float(test.total_time + prior_time)
    lower, upper = posterior_interval(shape, scale, level)
    shortest, longest = predictive_interval(shape, scale, level)
    return {
        "failures": int(test.failures),
        "total_time": float(test.total_time),
        "posterior_mean": expected_life(shape, scale),
        "lower": float(lower),
        "upper": float(upper),
        "predictive_mean": expected_life(shape, scale),
        "predictive_lower": float(shortest),
        "predictive_upper": float(longest),
    }


def table_1(tests: dict[int, Outcome], prior_failures: float, prior_time: float, level: float = 0.95) -> "DataFrame":
    """Table 1: a column for each test, by its K."""
    import pandas as pd

    return pd.DataFrame({limit: estimates(test, prior_failures, prior_time, level) for limit, test in tests.items()})
