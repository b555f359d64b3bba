"""Tests of a fit's assumptions on one data set. Each returns a p-value, which is 1 where it has nothing to go on."""

from dataclasses import replace

import numpy as np
from scipy import special

from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import EVERY, Estimates, estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Parameters
from lifetest.model.marginals import Marginal
from lifetest.numerics import Array, gauss_legendre, golden_minimum, ignore_float_errors

MAX_LEVELS = 30


def _chi_square(gain: Array, freedom: int) -> float:
    return float(special.chdtrc(freedom, 2 * np.asarray(np.fmax(gain, 0)).item()))


def known_shape(model: Model, batch: Batch, fitted: Estimates) -> float:
    """The likelihood ratio against a free shape."""
    return _chi_square(estimate(Model(replace(model.distribution, sigma=None)), batch).loglik - fitted.loglik, 1)


@ignore_float_errors
def straightness(model: Model, batch: Batch, fitted: Estimates) -> float:
    """The likelihood ratio against a curve on probability paper: a Box-Cox transform of time."""
    if batch.accelerated:
        batch = batch.at_use(fitted.life.slope)
    low, high = batch.least(EVERY, lambda rows: rows.y), batch.greatest(EVERY, lambda rows: rows.last)
    standard = batch.standardized((low + high) / 2, high - low)
    exact, total = standard.total(("exact",)), standard.total(("exact",), lambda rows: rows.y)

    def gain(powers: Array) -> Array:
        def transform(y: Array) -> Array:
            return np.expm1(np.multiply(powers, y, order="F")) / powers  # long columns sum faster if contiguous

        bent = Batch(tuple(rows.map_y(transform) for rows in standard.rows), len(powers))
        return estimate(model, bent).loglik + powers * total - exact * np.log(high - low) - fitted.loglik

    down, up = gain(np.array([-1.0, 1.0]))
    bend = max(-(up + down) / 2, 1e-9)
    peak = np.clip((up - down) / (4 * bend), -8, 8)
    best = peak * (up - down) / 2 - bend * peak**2  # of a parabola, which is checked before it can raise an alarm
    return _chi_square(best if best < 1 else np.fmax.reduce([down, up, *gain(np.array([peak]))]), 1)


@ignore_float_errors
def linearity(model: Model, batch: Batch, fitted: Estimates) -> float:
    """The likelihood ratio against a separate mu at each stress."""
    levels = np.unique(np.concatenate([rows.x.ravel() for rows in batch.rows]))
    if not 3 <= len(levels) <= MAX_LEVELS:
        return 1.0
    parts = []
    for x in levels:
        chosen = ((rows, rows.x[:, 0] == x) for rows in batch.rows)
        own = (
            Rows(r.kind, r.y[at], r.weight[at], None if r.upper is None else r.upper[at])
            for r, at in chosen
            if at.any()
        )
        parts.append(Batch(tuple(own)))
    parts = [part for part in parts if part.failures[0] and np.isfinite(part.last_survival[0])]  # others fit perfectly

    def loss(log_sigma: Array) -> float:
        return -sum(estimate(Model(model.distribution, float(np.exp(log_sigma))), part).loglik.item() for part in parts)

    best = np.log(fitted.life.sigma[0])
    if not model.sigma:
        best = golden_minimum(loss, best - 3, best + 1, 14)
    return _chi_square(-loss(best) - fitted.loglik, len(levels) - 2)


@ignore_float_errors
def agreement(prior: Marginal, value: float, se: float) -> float:
    """The two-sided prior chance of an estimate as far out as this one, allowing for its standard error."""
    score, weight = gauss_legendre(-7, 7, 400)
    weight = weight * np.exp(-(score**2) / 2)
    below = weight @ special.ndtr((value - prior.at_score(score)) / se) / weight.sum()
    return float(np.fmin(2 * min(below, 1 - below), 1) if np.isfinite(below) else 1)


@ignore_float_errors
def prior_chance_of_no_failure(model: Model, batch: Batch) -> float:
    priors = model.priors
    if not priors or not priors.life or batch.accelerated or batch.size > 1000:
        return 1.0
    scores = special.ndtri((np.arange(100) + 0.5) / 100)
    sigma = np.exp(priors.spread.at_score(scores[2::5])) if priors.spread else np.array([model.sigma])
    anchored, sigma = (each.ravel() for each in np.meshgrid(priors.life.at_score(scores), sigma))
    life = Parameters(anchored - priors.anchor * sigma, sigma)
    return float(np.exp(loglik(model.distribution.family, batch, life)).mean())
