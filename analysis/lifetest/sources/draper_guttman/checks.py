"""Numbers that only the audit needs: each formula as it is printed, and what it should give by another route."""

import numpy as np
from lifetest_papers import draper_guttman as draper
from scipy import optimize, special

from lifetest.numerics import Array, floats, gauss_legendre, golden_minimum

DELTA = 0.1
"""The upper tail area at which formulas for a percentage point are checked."""


def printed_formulas(times: Array, n: int, stop: float, gamma: float, t0: float) -> dict[str, float]:
    """For a test that the clock ended. Moments of the prior are taken at γ + 2, where its variance exists."""
    k, level = len(times), 1 - 2 * DELTA
    test = draper.hybrid_test(list(times), n, stop, k + 1)
    after = draper.estimates(test, gamma, t0, level)
    values = {
        "constant": t0 / special.gamma(gamma),  # as printed
        "constant_corrected": draper.density(t0, gamma, t0) / (t0 ** -(gamma + 1) * np.exp(-1)),
        "equation_2_2_mean": draper.expected_life(gamma + 2, t0),
        "equation_2_2": draper.variance(gamma + 2, t0),
        "prior_chi_square": draper.posterior_interval(gamma, t0, level)[1],
        "equation_2_4_density": draper.predictive_density(stop, gamma, t0),
        "equation_2_4": draper.deadline(DELTA, gamma, t0),
        "subscript": t0 / gamma * draper.f_point(2 * k, DELTA),  # as printed
        "equation_3_2": test.total_time,  # the first case, which as printed holds at k = K too
        "equation_3_2_second": draper.hybrid_test(list(times), n, stop, k).total_time,
        "estimate": draper.maximum_likelihood(test),
        "equation_3_4": after["posterior_mean"],
        "equation_3_5": after["upper"],
        "equation_4_3": after["predictive_mean"],
        "equation_4_4": after["predictive_upper"],
    }
    return {name: float(value) for name, value in values.items()}


def right_values(times: Array, n: int, stop: float, gamma: float, t0: float) -> dict[str, float]:
    """Each formula's value by brute force: the likelihood is multiplied up unit by unit, and θ is integrated out."""

    def likelihood(theta: Array) -> Array:
        failed = np.prod([np.exp(-time / theta) / theta for time in times], axis=0)
        return floats(failed * np.exp(-stop / theta) ** (n - len(times)))

    def integral(gamma: float, data: bool, power: int = 0, life: float = 0, start: float = 0) -> float:
        """The integral over θ above `start` of θ^power exp(−life/θ), times the prior and perhaps the likelihood."""
        log, weight = gauss_legendre(np.log(start or t0 / 1000), np.log(t0) + 25, 400)
        theta = np.exp(log)
        prior = theta ** -(gamma + 1) * np.exp(-t0 / theta)
        return float(
            weight @ (theta ** (power + 1) * np.exp(-life / theta) * prior * (likelihood(theta) if data else 1))
        )

    def moment(gamma: float, data: bool, power: int, life: float = 0) -> float:
        return integral(gamma, data, power, life) / integral(gamma, data)

    def upper_point(data: bool, of: str) -> float:
        """What θ, or a new unit's life, exceeds with probability DELTA."""

        def excess(x: float) -> float:
            above = integral(gamma, data, start=x) if of == "mean" else integral(gamma, data, life=x)
            return above / integral(gamma, data) - DELTA

        return float(optimize.brentq(excess, t0 / 100, 100 * t0))

    log_life, weight = gauss_legendre(np.log(t0) - 25, np.log(t0) + 10, 200)
    survival = np.array([moment(gamma, True, 0, life) for life in np.exp(log_life)])
    running = n - np.arange(len(times))  # between one failure and the next
    at_last_failure = float(running @ np.diff(times, prepend=0))
    return {
        "constant": 1 / integral(gamma, False),
        "constant_corrected": 1 / integral(gamma, False),
        "equation_2_2_mean": moment(gamma + 2, False, 1),
        "equation_2_2": moment(gamma + 2, False, 2) - moment(gamma + 2, False, 1) ** 2,
        "prior_chi_square": upper_point(False, "mean"),
        "equation_2_4_density": moment(gamma, False, -1, stop),
        "equation_2_4": upper_point(False, "life"),
        "subscript": upper_point(False, "life"),
        "equation_3_2": at_last_failure,
        "equation_3_2_second": at_last_failure,
        "estimate": float(golden_minimum(lambda theta: -likelihood(theta), t0 / 10, 10 * t0)),
        "equation_3_4": moment(gamma, True, 1),
        "equation_3_5": upper_point(True, "mean"),
        "equation_4_3": float(weight @ (np.exp(log_life) * survival)),
        "equation_4_4": upper_point(True, "life"),
    }


def deadline_from_table(delta: float, gamma: float, t0: float, places: int = 3) -> float:
    """t*, with the F point rounded as in a printed table."""
    return t0 / gamma * round(float(draper.f_point(2 * gamma, delta)), places)
