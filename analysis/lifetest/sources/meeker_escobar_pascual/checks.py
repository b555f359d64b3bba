"""Numbers that only the audit needs: one for each formula and statement of the slides.

A formula is an argument of its check, so that a false one can be put in its place. It is compared with the general
planner at inputs where no symbol is 1 and no two shares are equal, since those would hide a misplaced one.
"""

from collections.abc import Callable, Sequence

import numpy as np

from lifetest.answers import plan
from lifetest.answers.large_sample import information, variance_factor
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.numerics import Array, Simulated, Values, gauss_legendre, ignore_float_errors
from lifetest.planning.problem import Problem
from lifetest.sources.meeker_escobar_pascual import equations
from lifetest.sources.study import gap

PLOTTED = ("weibull", "lognormal", "loglogistic")
"""The distributions of which the slides' statements on variance factors speak."""
QUANTILES = (0.001, 0.01, 0.1, 0.5, 0.9)
SIGMA, UNITS, FRACTION, QUANTILE = 0.7, 200, 0.5, 0.1
"""The test on which formulas are checked."""

Factor = Callable[[str, Array, float], Array]
"""A variance factor, from the distribution, the fractions that fail and the quantile."""


def size_gap(formula: Callable[[float, float, float], Values], distribution: str, mean: bool = False) -> float:
    """Whether n = formula(sigma, V, target) gives back the units, from the precision that the planner finds."""
    if mean:
        found, factor = plan(distribution=distribution, sigma=SIGMA, units=UNITS, mean=True, tests=100), 1.0
    else:
        found = plan(
            distribution=distribution, sigma=SIGMA, units=UNITS, stop_fraction=FRACTION, quantile=QUANTILE, tests=100
        )
        factor = float(variance_factor(distribution, FRACTION, QUANTILE))
    return gap(formula(SIGMA, factor, found.precision), UNITS)


def half_width_gap(formula: Callable[[float, float, float, int], float]) -> float:
    """Of D = formula(z, sigma, V, n), for a censored normal test."""
    found = plan(distribution="normal", sigma=SIGMA, units=UNITS, stop_fraction=FRACTION, quantile=QUANTILE, tests=100)
    factor = float(variance_factor("normal", FRACTION, QUANTILE))
    return gap(formula(equations.normal_quantile(found.level), SIGMA, factor, UNITS), found.precision)


def exponential_gap(formula: Callable[[float, float], float], mean: float, stop_time: float) -> float:
    """Of V = formula(mean, stop time), from the general information integral."""
    return gap(formula(mean, stop_time), 1 / information("exponential", -np.expm1(-stop_time / mean))[0, 0])


def quantile_factor_gap(formula: Callable[[float, float, float, float], float]) -> float:
    """Of V = formula(V of mu, V of sigma, their covariance factor, z_p), for a censored Weibull test."""
    v = np.linalg.inv(information("weibull", FRACTION))
    z = float(DISTRIBUTIONS["weibull"].family.ppf(QUANTILE))
    return gap(formula(v[0, 0], v[1, 1], v[0, 1], z), variance_factor("weibull", FRACTION, QUANTILE))


def multiple_censoring_gap(formula: Callable[[str, Array, Sequence[float], float], float]) -> float:
    """Of V = formula(distribution, fractions, shares, quantile), for Weibull units with two stop times."""
    times, shares = np.array([0.3, 1.2]), (0.7, 0.3)
    groups = list(zip(times, shares, strict=True))
    found = plan(sigma=SIGMA, scale=1, units=UNITS, group=groups, quantile=QUANTILE, tests=100)
    fractions = -np.expm1(-(times ** (1 / SIGMA)))
    return gap(formula("weibull", fractions, shares, QUANTILE), found.variance_factor or np.nan)


def information_gap(units_in_likelihood: int, units: int) -> float:
    """Of f11 = (σ²/n) E(−∂²L/∂μ²), when the log-likelihood L sums over so many of the n Weibull units."""
    family = DISTRIBUTIONS["weibull"].family
    zeta = family.ppf(FRACTION)
    z, weight = gauss_legendre(family.ppf(1e-15), zeta, 100)
    from_failures = -np.sum(weight * family.score(z)[1] * np.exp(family.logpdf(z)))
    hazard = np.exp(family.logpdf(zeta) - family.logsf(zeta))
    from_survivors = (1 - FRACTION) * hazard * (hazard + family.score(zeta)[0])
    f11 = units_in_likelihood / units * (from_failures + from_survivors)
    return gap(f11, information("weibull", FRACTION)[0, 0])


def longer_exceptions(fractions: Array, factor: Factor = variance_factor) -> int:
    """The steps along rising fractions at which a variance factor does not fall."""
    return sum(int((np.diff(factor(name, fractions, p)) >= 0).sum()) for name in PLOTTED for p in QUANTILES)


def late_returns(factor: Factor = variance_factor) -> float:
    """The fall in log V as the fraction goes from 0.8 to 0.9, over that from 0.1 to 0.2: the greatest such ratio."""
    steps = [np.diff(np.log(factor(name, np.array([0.1, 0.2, 0.8, 0.9]), p))) for name in PLOTTED for p in QUANTILES]
    return float(max(late / early for early, _, late in steps))


def extreme_ratio(distributions: Sequence[str], fractions: Sequence[float], factor: Factor = variance_factor) -> float:
    """V at p = 0.01 or 0.9, over V at a p that is a quarter above the fraction that fails: the least such ratio."""
    return float(
        min(
            factor(name, np.array(fraction), extreme) / factor(name, np.array(fraction), 1.25 * fraction)
            for name in distributions
            for fraction in fractions
            for extreme in (0.01, 0.9)
        )
    )


@ignore_float_errors
def gain(before: Simulated, after: Simulated) -> Simulated:
    """The share by which the interval for log t_p shortens when its factor goes from `before` to `after`."""
    ratio = np.log(after.value) / np.log(before.value)
    relative_errors = [each.se / (each.value * np.log(each.value)) for each in (before, after)]
    return Simulated(float(1 - ratio), float(ratio * np.hypot(*relative_errors)))


def formula_gain(distribution: str, before: float, after: float, quantile: float) -> float:
    """The same by formula, when the fraction that fails goes from `before` to `after`."""
    first, second = variance_factor(distribution, [before, after], quantile)
    return float(1 - np.sqrt(second / first))


def far_off(problem: Problem, units: int, stop_time: float, tests: int, seed: int) -> Simulated:
    """The share of tests with no estimate, or with one that is out by more than a factor of 2."""
    life = problem.belief.typical
    estimates = equations.simulated_fits(problem, units, stop_time, tests, seed)[1].of(problem.quantity)[0]
    return Simulated.share(~(np.abs(estimates - problem.quantity.value(life.mu, life.sigma)) <= np.log(2)))
