"""The report's equations against the engine, which works from the units' own times and knows none of them."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from lifetest_papers import rodrigues
from lifetest_papers.rodrigues import Totals

from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL, Parameters
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Array, Values, golden_minimum, ignore_float_errors
from lifetest.parameters import Function
from lifetest.sources.study import Record, gap


@ignore_float_errors
def formula_gaps(data: LifeData, test: Totals) -> Record:
    """The relative gap of each equation from the engine's value, which is 0 if the equation holds on these data."""
    assert data.stress is not None
    batch = Batch.of(data, EXPONENTIAL, np.log(data.stress / test.use_stress))
    fitted = estimate(Model(EXPONENTIAL), batch)
    theta, power = np.exp(fitted.life.mu[0]), -fitted.life.slope[0]
    at_use = engine_information(test, 0.0)
    origin = float(-at_use[0, 1] / at_use[0, 0])  # the x at which the information is diagonal
    at_centre, lam, centre = engine_information(test, origin), theta * np.exp(-power * origin), rodrigues.centre(test)

    def log_likelihood(x: float, means: Values, powers: Array) -> Array:
        """For these mean lives at x. The engine's density is of log time."""
        life = Parameters(np.log(means) + powers * x, 1.0, -powers)
        return loglik(EXPONENTIAL.family, batch, life) - batch.failure_sum

    def likelihood_gap(printed: Callable[[Totals, float, float], Values], x: float, mean: float) -> float:
        """The worst gap at the estimate and at two points off it."""
        means, powers = mean * np.array([1, 0.5, 3]), power + np.array([0, 0.2, -0.3])
        return max(map(gap, map(printed, 3 * [test], means, powers), log_likelihood(x, means, powers)))

    def information_gap(printed: Array, mean: float, engine: Array) -> float:
        return float(np.abs(printed * np.outer([mean, 1], [mean, 1]) - engine).max() / np.abs(engine).max())

    # The power that maximizes the likelihood, with lambda held at half and at twice its estimate.
    held, reach = lam * np.array([0.5, 2]), np.full(2, 3 / np.ptp(test.x))
    powers = golden_minimum(lambda each: -log_likelihood(math.log(centre), held, each), power - reach, power + reach)
    jeffreys, p = rodrigues.jeffreys_prior(test, lam), np.linspace(0.05, 0.95, 19)
    laplace, exact = rodrigues.laplace_posterior(test), rodrigues.exact_posterior(rodrigues.at_centre(test))
    return {
        "centre": gap(centre, np.exp(origin)),
        "equation_3": likelihood_gap(rodrigues.log_likelihood, 0.0, theta),
        "equation_4": information_gap(rodrigues.information(test, theta), theta, at_use),
        "equation_6": gap(centre ** (power * lam), theta),  # as transcribed, with lambda in the exponent
        "equation_6_corrected": gap(rodrigues.mean_in_use(test, lam, power), theta),
        "equation_7": gap(rodrigues.mean_at_centre(test, theta * test.use_stress**power, power), lam),
        "equation_8": likelihood_gap(rodrigues.orthogonal_log_likelihood, origin, lam),
        "equation_9": information_gap(rodrigues.orthogonal_information(test, lam), lam, at_centre),
        # Its left side at the estimate, as a share of the sum of its weights.
        "equation_10": abs(float(rodrigues.power_equation(test, power) / (test.r * lam))),
        "stability": float(np.abs(powers / power - 1).max()),
        # The engine's information is of log lambda, so the density of lambda has a further 1 / lambda.
        "equation_11": gap(jeffreys, np.sqrt(np.linalg.det(at_centre)) / lam),
        # The prior of (theta_1, beta), carried over to (lambda, beta) by the derivative of theta_1 in lambda.
        "invariance": gap(np.sqrt(np.linalg.det(rodrigues.information(test, theta))) * theta / lam, jeffreys),
        # J at the estimates is one over the variance of the power.
        "equation_13": gap(rodrigues.curvature(test, lam, power), 1 / fitted.covariance[2, 2, 0]),
        # Not a relative gap: the most by which (14) misstates a cumulative probability of lambda.
        "laplace": float(np.abs(exact.cdf(laplace.quantiles(p)) - p).max()),
        # As transcribed, the sum in (14) lacks V-dot. It should be r times the estimate of lambda.
        "equation_14": gap(np.exp(rodrigues.log_equivalent_time(test, power)), test.r * lam),
        "equation_14_corrected": gap(np.exp(laplace.log_scale[0]), test.r * lam),
        "equation_16": gap(rodrigues.mode(test), rodrigues.closed_form(test).mode()),
    }


def engine_information(test: Totals, origin: float) -> Array:
    """The engine's Fisher information of the log mean life at x = `origin`, and the power."""
    levels = zip(test.failures, test.x - origin, strict=True)
    rule = Groups(tuple(Group(Censoring(failures=int(r)), r, x) for r, x in levels if r))
    matrix = rule.information(EXPONENTIAL, Parameters(0.0, 1.0, 0.0), float(test.r))
    return np.asarray(matrix[::2, ::2] * [[1, -1], [-1, 1]])


def rounded_means(stresses: Sequence[float], constant: float, power: float) -> list[float]:
    """The true means by (2), with the power of each stress rounded to five decimals."""
    return [constant * round(V**-power, 5) for V in stresses]


def mode_range(test: Totals) -> list[float]:
    """The least and the greatest mode (16), over the powers that round to the same five decimals as the estimate."""
    power = round(float(rodrigues.power_estimate(test)[0]), 5)
    return sorted(rodrigues.mode(test, power + half) for half in (-5e-6, 5e-6))


CODE: dict[str, Function[object]] = {
    "true_means": rodrigues.mean_life,
    "estimates": rodrigues.estimates,
    "estimates/corrected/exact_mode": rodrigues.exact_posterior,
    "coverage": rodrigues.coverage,
    "formulas/centre": rodrigues.centre,
    "formulas/equation_3": rodrigues.log_likelihood,
    "formulas/equation_4": rodrigues.information,
    "formulas/equation_6": formula_gaps,
    "formulas/equation_7": rodrigues.mean_at_centre,
    "formulas/equation_8": rodrigues.orthogonal_log_likelihood,
    "formulas/equation_9": rodrigues.orthogonal_information,
    "formulas/equation_10": rodrigues.power_equation,
    "formulas/stability": formula_gaps,
    "formulas/equation_11": rodrigues.jeffreys_prior,
    "formulas/invariance": rodrigues.jeffreys_prior,
    "formulas/equation_13": rodrigues.curvature,
    "formulas/laplace": rodrigues.laplace_posterior,
    "formulas/equation_14": formula_gaps,
    "formulas/equation_16": rodrigues.mode,
}
"""The function behind each result that a claim looks up, by the start of its key."""
