"""Numbers that only the audit needs: each formula as it is printed, and what it should give by another route."""

import numpy as np
from lifetest_papers import draper_guttman as draper
from scipy import optimize, special

from lifetest.numerics import Array, floats, gauss_legendre, golden_minimum
from lifetest.parameters import Function
from lifetest.sources.study import Record, gap

TIMES, UNITS, STOP_TIME, _, GAMMA, T0 = draper.EXAMPLE
"""Formulas are checked on the paper's example, with a K that leaves the clock to end the test."""
DELTA = 0.1
"""The upper tail area at which formulas for a percentage point are checked."""


def likelihood(theta: Array) -> Array:
    """Multiplied up unit by unit."""
    failed = np.prod([np.exp(-time / theta) / theta for time in TIMES], axis=0)
    return floats(failed * np.exp(-STOP_TIME / theta) ** (UNITS - len(TIMES)))


def integral(data: bool, power: int = 0, life: float = 0, start: float = T0 / 1000, gamma: float = GAMMA) -> float:
    """The integral over θ above `start` of θ^power exp(−life/θ), times the prior and, with `data`, the likelihood."""
    log, weight = gauss_legendre(np.log(start), np.log(T0) + 25, 400)
    theta = np.exp(log)
    prior = theta ** -(gamma + 1) * np.exp(-T0 / theta)
    return float(weight @ (theta ** (power + 1) * np.exp(-life / theta) * prior * (likelihood(theta) if data else 1)))


def moment(data: bool, power: int, life: float = 0, gamma: float = GAMMA) -> float:
    """The mean of θ^power exp(−life/θ)."""
    return integral(data, power, life, gamma=gamma) / integral(data, gamma=gamma)


def upper_point(data: bool, of: str) -> float:
    """What θ, or a new unit's life, exceeds with probability DELTA."""

    def excess(x: float) -> float:
        above = integral(data, start=x) if of == "mean" else integral(data, life=x)
        return above / integral(data) - DELTA

    return optimize.brentq(excess, T0 / 100, 100 * T0)


def formula_gaps() -> Record:
    """The relative gap of each formula from its value by brute force.

    Moments of the prior are taken at γ + 2, where its variance exists.
    """
    k, level = len(TIMES), 1 - 2 * DELTA
    test = draper.hybrid_test(TIMES, UNITS, STOP_TIME, k + 1)
    after = draper.estimates(test, GAMMA, T0, level)

    constant, deadline = 1 / integral(False), upper_point(False, "life")
    mean, square = (moment(False, power, gamma=GAMMA + 2) for power in (1, 2))
    at_last_failure = (UNITS - np.arange(k)) @ np.diff(TIMES, prepend=0)  # the units running, times each wait
    peak = golden_minimum(lambda theta: -likelihood(theta), T0 / 10, 10 * T0)
    log_life, weight = gauss_legendre(np.log(T0) - 25, np.log(T0) + 10, 200)
    survival = [moment(True, 0, life) for life in np.exp(log_life)]
    return {
        "constant": gap(T0 / special.gamma(GAMMA), constant),  # as printed
        "constant_corrected": gap(draper.density(T0, GAMMA, T0) / (T0 ** -(GAMMA + 1) * np.exp(-1)), constant),
        "equation_2_2_mean": gap(draper.expected_life(GAMMA + 2, T0), mean),
        "equation_2_2": gap(draper.variance(GAMMA + 2, T0), square - mean**2),
        "prior_chi_square": gap(draper.posterior_interval(GAMMA, T0, level)[1], upper_point(False, "mean")),
        "equation_2_4_density": gap(draper.predictive_density(STOP_TIME, GAMMA, T0), moment(False, -1, STOP_TIME)),
        "equation_2_4": gap(draper.deadline(DELTA, GAMMA, T0), deadline),
        "subscript": gap(T0 / GAMMA * draper.f_point(2 * k, DELTA), deadline),  # as printed
        "equation_3_2": gap(test.total_time, at_last_failure),  # the first case, which as printed holds at k = K too
        "equation_3_2_second": gap(draper.hybrid_test(TIMES, UNITS, STOP_TIME, k).total_time, at_last_failure),
        "estimate": gap(draper.maximum_likelihood(test), peak),
        "equation_3_4": gap(after["posterior_mean"], moment(True, 1)),
        "equation_3_5": gap(after["upper"], upper_point(True, "mean")),
        "equation_4_3": gap(after["predictive_mean"], weight @ (np.exp(log_life) * survival)),
        "equation_4_4": gap(after["predictive_upper"], upper_point(True, "life")),
    }


def deadline_from_table() -> float:
    """t* at δ = 0.1, with the F point rounded to three decimals as in a printed table."""
    return T0 / GAMMA * round(float(draper.f_point(2 * GAMMA, 0.1)), 3)


CODE: dict[str, Function[object]] = {
    "table_1": draper.estimates,
    "coverage": draper.coverages,
    "least_coverage": draper.coverage_curves,
    "stop_times": draper.predictive_survival,
    "stop_times/prior_mean": draper.expected_life,
    "stop_times/by_delta": draper.deadlines,
    "formulas/constant": formula_gaps,
    "formulas/equation_2_2_mean": draper.expected_life,
    "formulas/equation_2_2": draper.variance,
    "formulas/prior_chi_square": draper.posterior_interval,
    "formulas/equation_2_4_density": draper.predictive_density,
    "formulas/equation_2_4": draper.deadline,
    "formulas/subscript": formula_gaps,
    "formulas/equation_3_2": draper.hybrid_test,
    "formulas/equation_3_4": draper.expected_life,
    "formulas/equation_3_5": draper.posterior_interval,
    "formulas/estimate": draper.maximum_likelihood,
    "formulas/equation_4_3": draper.expected_life,
    "formulas/equation_4_4": draper.predictive_interval,
    "formulas/means_ratio": draper.estimates,
}
"""The function behind each result that a claim looks up, by the start of its key."""
