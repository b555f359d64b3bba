"""Numbers that only the audit needs: one for each formula and statement of the paper.

A statement's check takes what it judges as an argument, so that a false version can be put in its place.
"""

from collections.abc import Callable, Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

import numpy as np
from scipy import special

from lifetest.answers import plan
from lifetest.numerics import Array, floats
from lifetest.sources.study import gap
from lifetest.sources.zhang_meeker import equations
from lifetest.sources.zhang_meeker.equations import Criterion, erpcil, hyperparameters, lsappf

SHAPE, A, B, QUANTILE, LEVEL = 1.7, 4.5, 30.0, 0.2, 0.9
TIMES, UNITS = np.array([0.8, 1.3, 2.1]), 7
"""The prior and the test on which formulas are checked. No symbol is 1, since that would hide a misplaced one."""
R = len(TIMES)
TOTAL = float(np.sum(TIMES**SHAPE) + (UNITS - R) * TIMES[-1] ** SHAPE)


def printed_formulas() -> dict[str, float]:
    """The general formulas as they are printed. The likelihood and the densities are taken at a scale of 3."""
    gamma, theta, total = special.gamma, 3**SHAPE, A + R
    low, high = special.gammaincinv(total, [(1 - LEVEL) / 2, (1 + LEVEL) / 2])
    delta, trigamma = low ** (-1 / SHAPE) - high ** (-1 / SHAPE), float(special.polygamma(1, total))
    return {
        "likelihood": (SHAPE / 3) ** R * (TIMES.prod() / 3**R) ** (SHAPE - 1) * np.exp(-TOTAL / theta),
        "equation_1": B**A / gamma(A) / theta ** (A + 1) * np.exp(-B / theta),
        "equation_2": (TOTAL + B) ** total / gamma(total) / theta ** (total + 1) * np.exp(-(TOTAL + B) / theta),
        "equation_3": (-theta * np.log(1 - QUANTILE)) ** (1 / SHAPE),
        "equation_5": trigamma / SHAPE**2,
        "equation_6": np.exp(equations.normal_quantile(LEVEL) * np.sqrt(trigamma)) ** (1 / SHAPE),
        "equation_7": (-np.log(1 - QUANTILE)) ** (1 / SHAPE) * delta * (TOTAL + B) ** (1 / SHAPE),
        "equation_8": gamma(total) / gamma(total - 1 / SHAPE) * delta,
        "equation_11": np.sqrt(gamma(A - 2 / SHAPE) * gamma(A) / gamma(A - 1 / SHAPE) ** 2 - 1),
        "equation_12": B ** (1 / SHAPE) * gamma(A - 1 / SHAPE) / gamma(A),
        "information": R * SHAPE**2 / 3**2,
        "log_mean": -special.digamma(A),
        "log_square": float(special.polygamma(1, A)) + special.digamma(A) ** 2,
    }


def by_integration() -> dict[str, float]:
    """The same quantities from SciPy's densities, multiplied and summed on a fine grid of log theta."""
    from scipy import stats

    def log_likelihood(scale: Array) -> Array:
        failed = np.sum(stats.weibull_min.logpdf(TIMES[:, None], SHAPE, scale=scale), axis=0)
        return floats(failed + (UNITS - R) * stats.weibull_min.logsf(TIMES[-1], SHAPE, scale=scale))

    log_theta, step = np.linspace(-2, 12, 40_001, retstep=True)
    theta, scale = np.exp(log_theta), np.exp(log_theta / SHAPE)
    prior = stats.invgamma.pdf(theta, A, scale=B) * theta * step
    joint = prior * np.exp(log_likelihood(scale))
    posterior = joint / joint.sum()

    life = stats.weibull_min.ppf(QUANTILE, SHAPE, scale=scale)
    variance = posterior @ np.log(life) ** 2 - (posterior @ np.log(life)) ** 2
    low, high = np.interp([(1 - LEVEL) / 2, (1 + LEVEL) / 2], posterior.cumsum() - posterior / 2, life)
    likelihood, density = np.exp(log_likelihood(floats([3]))[0]), stats.invgamma.pdf(3**SHAPE, A, scale=B)
    classical = plan(shape=SHAPE, known_shape=True, units=UNITS, stop_failures=R, interval="wald", tests=10)
    values = {
        "likelihood": likelihood,
        "equation_1": density,
        "equation_2": density * likelihood / joint.sum(),
        "equation_3": stats.weibull_min.ppf(QUANTILE, SHAPE, scale=3),
        "equation_5": variance,
        "equation_6": np.exp(equations.normal_quantile(LEVEL) * np.sqrt(variance)),
        "equation_7": high - low,
        "equation_8": (high - low) / (posterior @ life),
        "equation_11": np.sqrt(prior @ scale**2 / (prior @ scale) ** 2 - 1),
        "equation_12": prior @ scale,
        "information": (equations.normal_quantile(classical.level) / np.log(classical.precision) / 3) ** 2,
        "log_mean": prior @ np.log(theta / B),
        "log_square": prior @ np.log(theta / B) ** 2,
    }
    return {name: float(value) for name, value in values.items()}


def exponential_gaps(mean: float, level: float) -> dict[str, float]:
    """(9), (10) and (13) as printed, against the general solution, at a cv of 0.5 and 10 failures."""
    cv, failures, tail = 0.5, 10, (1 - level) / 2
    a, b = hyperparameters(1, cv, mean)
    total, z = a + failures, equations.normal_quantile(level)
    delta = 1 / special.gammaincinv(total, tail) - 1 / special.gammainccinv(total, tail)
    return {
        "equation_9": gap(np.exp(z * np.sqrt(special.polygamma(1, total))), lsappf(a, failures, 1, level)),
        "equation_10": gap((total - 1) * delta, erpcil(a, failures, 1, level)),
        "equation_13_a": gap(cv**-2 + 2, hyperparameters(1 + 1e-9, cv)[0]),  # at 1 itself the engine uses (13)
        "equation_13_b": gap(1 / (mean * (cv**-2 + 1)), b),
        "equation_13_b_corrected": gap(mean * (cv**-2 + 1), b),
    }


def classical_gap(formula: Callable[[float, float, float], Array], level: float) -> float:
    """Of R = formula(failures, shape, level), from the general planner."""
    found = plan(shape=2, known_shape=True, units=40, stop_failures=10, level=level, interval="wald", tests=10)
    return gap(formula(10, 2, level), found.precision)


def greatest_gap(these: Sequence[float], those: Sequence[float]) -> float:
    """The greatest relative gap between two lists of plans. One that needs no failure has no relative gap."""
    return max((gap(this, that) for this, that in zip(these, those, strict=True) if that), default=0.0)


def least_ratio(these: Sequence[float], those: Sequence[float]) -> float:
    return min((this / that for this, that in zip(these, those, strict=True) if that), default=0.0)


def order_exceptions(
    criterion: Criterion, shapes: Sequence[float], cvs: Sequence[float], failures: Array, level: float
) -> int:
    """The steps at which a greater shape, a smaller cv or more failures do not improve a criterion."""
    values = [[criterion(hyperparameters(b, cv)[0], failures, b, level) for cv in cvs] for b in sorted(set(shapes))]
    return sum(int((sign * np.diff(values, axis=axis) <= 0).sum()) for axis, sign in enumerate((-1, 1, -1)))


def rises(values: Sequence[float]) -> int:
    """The steps at which a sequence does not fall."""
    return int((np.diff(values) >= 0).sum())


def table_1_variants() -> dict[str, float]:
    """Other ways to come to the last digits of five entries of Table 1."""

    def to_places(value: float, places: int, rounding: str = ROUND_HALF_UP) -> float:
        return float(Decimal(str(value)).quantize(Decimal(10) ** -places, rounding))

    (a, b), (flat_a, flat_b) = hyperparameters(2, 0.2), hyperparameters(0.5, 0.1)
    cut_a = to_places(a, 4, ROUND_DOWN)
    return {
        "a_cut": cut_a,
        "b_cut": to_places(b, 4, ROUND_DOWN),
        "b_from_cut_a": float(special.poch(cut_a, -1 / 2)) ** -2,
        "b_rounded_twice": to_places(to_places(hyperparameters(5, 0.2)[1], 5), 4),
        "a_less_b": flat_a - flat_b,
        "a_for_a_cv_step": flat_a - hyperparameters(0.5, 0.1 + 1e-5)[0],
    }
