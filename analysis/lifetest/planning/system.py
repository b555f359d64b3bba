"""Simulated tests of a series system, analysed mode by mode and then joined."""

from dataclasses import replace
from functools import partial

import numpy as np
from scipy import special

from lifetest.inference import intervals, joint
from lifetest.inference.conditional import moments
from lifetest.inference.intervals import Bounds
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.samples import Samples
from lifetest.model import series
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import Quantile, Quantity
from lifetest.numerics import Array, Mask, ValueAndSlope, floats, ignore_float_errors, stack
from lifetest.planning.problem import Problem


def left_out(model: Model, failures: Array) -> Mask:
    """Whether nothing is known of each mode after each test: it never failed, and has no prior on its life."""
    unknown: Mask = failures == 0
    unknown[0] &= not model.stated.life
    return unknown


@ignore_float_errors
def bounds(problem: Problem, batch: Batch) -> Bounds:
    """The system's interval in each test. The batch has all the tests for each mode in turn.

    As in a fit by modes, one that never failed is no part of the system, one that failed and has no estimate leaves
    the test without a result, and the calibrated interval is the likelihood ratio's. A prior is the main mode's
    alone, and joins the other modes' estimates by the delta method.
    """
    assert problem.competing
    model, count = problem.model, problem.competing.counted
    tails = problem.criterion.tails
    tests, z = batch.tests // count, special.ndtri(tails)
    # Known spreads may differ. Each mode's y is stretched to give it the main mode's, so that one model serves all.
    stretch = np.array([1, *(sigma / (model.sigma or sigma) for _, sigma in problem.competing.lives)])[:, None]
    batch, seen = batch.standardized(0, stretch.repeat(tests)), ~left_out(model, batch.failures.reshape(count, tests))
    plain = replace(model, priors=None)
    fitted = estimate(plain, batch)
    life, covariance = np.reshape(fitted.life[:2], (2, count, tests)), fitted.covariance.reshape(2, 2, count, tests)
    if model.bayesian:
        life[:, 0], covariance[:, :, 0] = _posterior(model, batch.take(np.arange(tests)))

    found, wanted = np.full((3, tests), np.nan), np.isfinite(z)
    for kept in np.unique(seen[:, seen.any(axis=0)], axis=1).T:
        some = np.flatnonzero((kept == seen.T).all(axis=1))
        function = partial(_stretched, problem.quantity, stretch[kept])
        value, gradient = function(Parameters(*life[:, kept][..., some]))
        se = np.sqrt(np.einsum("imt,ijmt,jmt->t", gradient, covariance[:, :, kept][..., some], gradient))
        ends = value + np.where(wanted[:, None], z[:, None] * se, z[:, None])
        if problem.interval in ("likelihood", "calibrated"):
            own = batch.take(np.ravel(tests * np.flatnonzero(kept)[:, None] + some))
            samples = Samples(own.tests, ((np.arange(own.tests), own),))
            if kept.sum() == 1 and not model.sigma:  # a system of one mode is that mode
                alone = intervals.bounds(plain, own, problem.quantity, problem.interval, tails, simulated=True)
                ends = floats(alone[::2])
            else:
                ends[wanted] = joint.bounds(plain, samples, int(kept.sum()), function, z[wanted])
        found[:, some] = np.where(np.isfinite(value), [ends[0], value, ends[1]], np.nan)
    return Bounds(*found)


def _stretched(quantity: Quantity, stretch: Array, modes: Parameters) -> ValueAndSlope:
    value, gradient = series.value_and_gradient(quantity, Parameters(modes.mu * stretch, modes.sigma * stretch))
    return value, gradient * stretch


def _posterior(model: Model, batch: Batch) -> tuple[Array, Array]:
    """The mean and covariance of (mu, sigma), from the moments of mu + z sigma at z = 0, -1 and 1."""

    def at(z: float) -> tuple[Array, Array]:
        mean, sd = moments(model, batch, Quantile.at(model.distribution, z))
        return mean, sd**2

    mu, of_mu = at(0.0)
    if model.sigma:
        return stack(mu, model.sigma), np.multiply.outer([[1, 0], [0, 0]], of_mu)
    (low, of_low), (high, of_high) = at(-1.0), at(1.0)
    cross, of_sigma = (of_high - of_low) / 4, (of_high + of_low) / 2 - of_mu
    return stack(mu, (high - low) / 2), floats([[of_mu, cross], [cross, of_sigma]])
