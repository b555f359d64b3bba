"""Tests of a fit's assumptions on one data set. Each gives a p-value, which is 1 where it has nothing to go on.

With few failures a likelihood ratio is larger than chi-square says. It is corrected as it would be for a complete
normal sample with as many failures, which holds the rate of false alarms, and under censoring lowers it.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference import conditional
from lifetest.inference.existence import refuse_without_answer
from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import Estimates, estimate
from lifetest.inference.model import Model
from lifetest.inference.profile import likelihood_bounds
from lifetest.inference.samples import Samples
from lifetest.inference.sampling import sample
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.marginals import Marginal
from lifetest.model.priors import Priors
from lifetest.model.quantities import LogSigma, Quantile, Quantity
from lifetest.numerics import Array, Mask, Values, floats, ignore_float_errors, normal_nodes

MAX_LEVELS = 30
SUSPECT = 0.1
"""A prior is checked exactly only if a quick normal approximation gives a p-value below this."""


def chi_square(gain: Values, freedom: int) -> float:
    """The p-value of a gain in the log-likelihood."""
    return float(special.chdtrc(freedom, 2 * np.fmax(gain, 0).item()))


def f_test(gain: Values, freedom: int, failures: float, parameters: int) -> float:
    """The p-value of a gain in the log-likelihood from more terms in the location, when sigma is estimated: Fisher's F.

    `parameters` is the number of those terms in the larger model.
    """
    residual = failures - parameters
    if residual < 1:
        return 1.0
    statistic = np.expm1(2 * np.fmax(gain, 0).item() / failures) * residual / freedom
    return float(special.fdtrc(freedom, residual, statistic))


def known_shape(model: Model, batch: Batch, fitted: Estimates) -> float:
    """The likelihood-ratio test of a known shape against a free one, with Bartlett's correction."""
    free = estimate(Model(replace(model.distribution, sigma=None)), batch)
    return chi_square((free.loglik - fitted.loglik) * _shrinkage(batch.failures, 1 + batch.accelerated), 1)


def _shrinkage(failures: Array, terms: int = 1) -> float:
    """Bartlett's correction for a test of sigma: one over the ratio's mean, for samples with so many failures."""
    failures = np.maximum(failures, terms + 1)
    each = _mean_deviance(failures, failures - terms)
    if len(failures) == 1:
        return 1 / each
    return (len(failures) - 1) / (each - _mean_deviance(failures.sum(), (failures - terms).sum()))


def _mean_deviance(count: Array, freedom: Array) -> float:
    """The expected deviance of the true sigma, summed over normal samples of these sizes and degrees of freedom."""
    return float((freedom - count - count * (special.digamma(freedom / 2) - np.log(count / 2))).sum())


@ignore_float_errors
def straightness(model: Model, batch: Batch, fitted: Estimates) -> float:
    """The likelihood ratio against a curve on probability paper: a Box-Cox transform of time."""
    if batch.accelerated:
        batch = batch.at_use(fitted.life.slope)
    low, high = batch.first_seen, batch.last_seen
    standard = batch.standardized((low + high) / 2, high - low)

    def gain(powers: Array) -> Array:
        def transform(y: Array) -> Array:
            return np.expm1(np.multiply(powers, y, order="F")) / powers  # long columns sum faster if contiguous

        bent = Batch(tuple(rows.map_y(transform) for rows in standard.rows), len(powers))
        return (
            estimate(model, bent).loglik
            + powers * standard.exact_sum
            - batch.exact * np.log(high - low)
            - fitted.loglik
        )

    down, up = gain(np.array([-1.0, 1.0]))
    bend = max(-(up + down) / 2, 1e-9)
    peak = np.clip((up - down) / (4 * bend), -8, 8)  # y spans 1, so a greater power would bend it by over e^8
    best = peak * (up - down) / 2 - bend * peak**2  # of a parabola, which is checked before it can raise an alarm
    if best >= 1:
        best = np.fmax.reduce([down, up, *gain(np.array([peak]))])
    return f_test(best, 1, batch.failures[0], 1)


def _levels(batch: Batch) -> Samples | None:
    """The data at each stress, in order of x; None if the stresses are too many to be levels."""
    levels = batch.stresses
    if len(levels) > MAX_LEVELS:
        return None
    return Samples.by_x(batch.map(lambda rows: rows._replace(x=floats(levels.searchsorted(rows.stress)))), len(levels))


@ignore_float_errors
def linearity(model: Model, batch: Batch, fitted: Estimates) -> float:
    """The test that the levels of stress lie on the line: against a separate mu at each, and at the harshest alone.

    The second is the usual way for a relation to fail, and is diluted among many levels. The two share the risk of a
    false alarm (Bonferroni).
    """
    levels = _levels(batch)
    if levels is None or levels.count < 3:
        return 1.0

    def against(samples: Samples, terms: int) -> float:
        gain = samples.loglik_with_one_sigma(model, fitted.life.sigma[0]) - fitted.loglik
        return chi_square(gain, terms - 2) if model.sigma else f_test(gain, terms - 2, batch.failures[0], terms)

    informative = ~levels.one_sided
    overall = against(levels.where(informative), levels.count)
    if levels.count == 3:  # the two tests are then one
        return overall
    place = 0 if fitted.life.slope[0] > 0 else levels.count - 1
    milder = batch.map(lambda rows: rows._replace(weight=rows.weight * (rows.stress != batch.stresses[place])))
    harshest = levels.where(informative & (np.arange(levels.count) == place))
    apart = Samples(2, (*harshest.batches, (np.array([1]), milder)))
    return min(1.0, 2 * min(overall, against(apart, 3)))


def sigma_by_level(model: Model, batch: Batch) -> Array:
    """Each level of stress's own sigma, in order of x; NaN where it gives no estimate."""
    levels = _levels(batch)
    return levels.estimates(model).life.sigma if levels else np.empty(0)


def same_shape(model: Model, batch: Batch) -> float | None:
    """The test that every level of stress has the same shape, whatever its mu."""
    levels = _levels(batch)
    return common_shape(model, levels) if levels else None


@ignore_float_errors
def common_shape(model: Model, samples: Samples) -> float | None:
    """The test of one shape for the samples that have an estimate from two failures or more; None unless two do."""

    fitted, failures, terms = samples.estimates(model), samples.failures, 1 + samples.accelerated
    kept = np.isfinite(fitted.loglik) & (failures > terms)
    if kept.sum() < 2:
        return None
    guess = float(np.exp(np.average(np.log(fitted.life.sigma[kept]), weights=failures[kept])))
    gain = fitted.loglik[kept].sum() - samples.where(kept).loglik_with_one_sigma(model, guess)
    return chi_square(gain * _shrinkage(failures[kept], terms), int(kept.sum()) - 1)


@ignore_float_errors
def same_distribution(
    model: Model, samples: Samples, pooled: Callable[[Mask], Batch]
) -> tuple[float, float] | tuple[None, None]:
    """The test that one distribution suits all samples: by chi-square, and with Bartlett's correction.

    A sample in which nothing failed, or everything had before it was seen, is fitted perfectly by an infinite mu. Any
    other with no estimate is left out. `pooled` gives the kept samples as one data set.
    """
    logliks = np.where(samples.one_sided, 0, samples.estimates(model).loglik)
    kept = np.isfinite(logliks)
    if kept.sum() < 2 or np.isnan(gain := logliks[kept].sum() - estimate(model, pooled(kept)).loglik[0]):
        return None, None
    failures, terms = samples.failures[kept], 1 + samples.accelerated

    def mean_deviance(count: Array) -> float:
        if model.sigma:  # as for exponential life
            return float((terms + 1 / (6 * np.maximum(count, 1))).sum())
        count = np.maximum(count, terms + 1)
        return terms * count.size + _mean_deviance(count, count - terms)

    freedom = (len(failures) - 1) * (terms + (not model.sigma))
    expected = mean_deviance(failures) - mean_deviance(failures.sum())
    return chi_square(gain, freedom), chi_square(gain * freedom / expected, freedom)


@ignore_float_errors
def prior_agreement(model: Model, batch: Batch, fitted: Estimates) -> dict[str, float]:
    """For each prior, the two-sided prior chance of data that put the parameter as far out as these do.

    What the data alone say of a parameter is its posterior under flat priors.
    """
    priors, found = model.stated, {}
    flat = Model(model.distribution, model.sigma, Priors())
    if not batch.failures[0]:
        found["life"] = _prior_chance_of_no_failure(model, batch)
    if priors.spread and np.isnan(fitted.loglik[0]):  # judge the other priors at the spread's prior median
        flat = replace(flat, known_sigma=priors.central_sigma)
        fitted = estimate(flat, batch)
    if np.isnan(fitted.loglik[0]):
        return found
    scores, weights = normal_nodes(-4, 4, 32)

    def agreement(prior: Marginal, values: Array) -> float:
        below = np.average(special.ndtr(prior.score(values)), weights=weights)
        return float(2 * min(below, 1 - below))

    def checked(prior: Marginal, value: Array, se: Array, quantity: Quantity | None) -> float:
        """The p-value for a prior on a quantity, or else on the slope. After late entry the data alone seldom have a
        proper posterior, and the likelihood is far from normal, so its own bounds are taken."""
        normal, ranks = agreement(prior, value + scores * se), special.ndtr(scores)
        if normal >= SUSPECT:
            return normal
        if quantity is None:
            with suppress(InputError):
                refuse_without_answer(flat, batch)
                return agreement(prior, np.quantile(sample(flat, batch, seed=1).life.slope, ranks))
            return normal
        values = conditional.quantiles(flat, batch, quantity, ranks)
        if batch.truncated and np.isnan(values).any():
            values = likelihood_bounds(flat, batch, fitted, quantity, scores).clip(-1e9, 1e9)
        return normal if np.isnan(values).any() else agreement(prior, values[:, 0])

    if priors.spread and not flat.sigma:
        spread = LogSigma(model.distribution)
        found["the spread"] = checked(priors.spread, *fitted.of(spread), spread)
    if priors.life:
        life = Quantile.at(model.distribution, priors.anchor)
        found["life"] = checked(priors.life, *fitted.of(life), life)
    if priors.slope:
        found["the slope"] = checked(priors.slope, fitted.life.slope, np.sqrt(fitted.covariance[2, 2]), None)
    return found


def _prior_chance_of_no_failure(model: Model, batch: Batch) -> float:
    """The chance that every unit survives, averaged over equally likely values of the priors."""
    priors = model.stated
    if not priors.life or batch.accelerated or batch.size > 1000:
        return 1.0
    scores = special.ndtri((np.arange(100) + 0.5) / 100)
    sigma = np.exp(priors.spread.at_score(scores[2::5])) if priors.spread else np.array([model.sigma])
    anchored, sigma = (each.ravel() for each in np.meshgrid(priors.life.at_score(scores), sigma))
    life = Parameters(anchored - priors.anchor * sigma, sigma)
    return float(np.exp(loglik(model.family, batch, life)).mean())
