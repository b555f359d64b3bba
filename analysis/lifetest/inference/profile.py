"""Likelihood-ratio intervals, from the profile likelihood of a quantity."""

from functools import cache

import numpy as np
from scipy import special

from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import Estimates, maximize
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, bisect, golden_minimum, quietly, stack

REACH = 700.0
"""On a logarithmic scale, a bound further out than this is beyond floating point and counts as infinite."""


@quietly
def deviance(model: Model, batch: Batch, fitted: Estimates, quantity: Quantity, value: Array) -> Array:
    """Twice the drop in the log-likelihood when the quantity is held at `value`, for each test."""
    family, (mu, sigma, slope) = model.distribution.family, fitted.life
    covariance, exact = fitted.covariance, batch.total(("exact",))
    # The slope is measured from the data's own centre, about which the line turns.
    lever = -covariance[0, 2] / covariance[2, 2] if batch.accelerated else 0.0

    def best(y: Array, z: Array, start: Array, free: list[int]) -> Array:
        """The greatest log-likelihood among the lines through (y, z), starting from the spread `start`."""
        theta = stack(z, np.ones(batch.tests), 0)[: 2 + batch.accelerated]
        if batch.accelerated:
            turn = np.where(np.abs(lever) * np.sqrt(covariance[2, 2]) > np.sqrt(covariance[0, 0]) / 2, 1 / lever, 0)
            theta[2], free = -(slope + (mu - y + start * z) * turn) / start, [*free, 2]
        return maximize(family, batch.standardized(y, start), theta, free)[1] - exact * np.log(start)

    def at_spread(log_sigma: Array) -> Array:
        spread = np.exp(log_sigma)
        return -best(quantity.location(value, spread), 0 * value, spread, [])

    if model.sigma:
        return 2 * (fitted.loglik + at_spread(np.log(sigma)))
    if pivot := quantity.pivot(value):
        y, z = pivot
        starts = np.multiply.outer([1, 4, 30, 1000], sigma)  # a wide start cannot overflow
        chances = [loglik(family, batch, Parameters(y - s * z, s, slope)) for s in starts]
        start = np.choose(np.nan_to_num(chances, nan=-np.inf).argmax(axis=0), starts)
        return 2 * (fitted.loglik - best(y, z, start, [1]))

    # The mean: scan the spread, as its profile may have two peaks, then refine the best.
    reach = np.minimum(10 * np.sqrt(covariance[1, 1]) / sigma, 8)
    limit = np.log(family.mgf_limit) - 1e-9 if model.distribution.logarithmic else np.inf
    scan = np.linspace(np.log(sigma) - reach, np.minimum(np.log(sigma) + reach, limit), 21)
    peak = np.argmin([at_spread(each) for each in scan], axis=0)
    low, high = (np.choose(np.clip(peak + side, 0, 20), scan) for side in (-1, 1))
    return 2 * (fitted.loglik + at_spread(golden_minimum(at_spread, low, high, 24)))


@quietly
def likelihood_interval(
    model: Model, batch: Batch, fitted: Estimates, quantity: Quantity, level: float
) -> tuple[float, float]:
    """The interval for one data set, on the working scale. An end that the data do not bound is infinite."""
    from scipy.optimize import brentq  # slow to import, and only needed here

    centre, se = (float(each[0]) for each in fitted.of(quantity))
    cutoff = float(special.ndtri((1 + level) / 2))
    reach = REACH if quantity.relative else abs(centre) + 1e12 * se

    @cache
    def excess(value: float) -> float:
        drop = deviance(model, batch, fitted, quantity, np.array([value]))[0]
        return float(np.sqrt(np.clip(np.nan_to_num(drop, nan=1e4), 0, 1e4)) - cutoff)

    def bound(side: int) -> float:
        near, step = float(np.clip(centre, -reach, reach)), min(cutoff * se, reach / 10)
        if near != centre and excess(near) > 0:
            return np.sign(centre) * np.inf
        while excess(far := float(np.clip(near + side * step, -reach, reach))) < 0:
            if side * far >= reach:
                return side * np.inf
            near, step = far, 2 * step
        return brentq(excess, near, far, xtol=1e-8 * min(se, 1e3 * step))

    return bound(-1), bound(1)


@quietly
def no_failure_bound(model: Model, batch: Batch, level: float) -> float:
    """The lower confidence bound on mu when nothing failed and sigma is known: all survive with chance 1 - level."""
    family, last, sigma = model.distribution.family, batch.last_survival, model.sigma or 1.0

    def excess(mu: Array) -> Array:
        return loglik(family, batch, Parameters(mu, sigma)) - np.log1p(-level)

    return float(bisect(excess, last - 50 * sigma, last + 100 * sigma)[0])
