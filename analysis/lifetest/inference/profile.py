"""Likelihood-ratio intervals, from the profile likelihood of a quantity."""

import numpy as np

from lifetest.inference.contour import Contour, is_curved
from lifetest.inference.likelihood import loglik, plateau, unit_theta
from lifetest.inference.mle import Estimates, estimate, maximize
from lifetest.inference.model import Model
from lifetest.inference.signed_root import SignedRoot
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import LogSigma, Quantity
from lifetest.numerics import Array, Index, Values, bisect, blocks, floats, ignore_float_errors
from lifetest.thresholds import PEAK_MARGIN

SCAN, ZOOMS = 15, 7
"""Each scan of the spread narrows its range sevenfold."""
REACH = 700.0
"""On a logarithmic scale, a bound further out than this is beyond floating point and counts as infinite."""


@ignore_float_errors
def deviance(model: Model, batch: Batch, fitted: Estimates, quantity: Quantity, value: Array) -> Array:
    """Twice the drop in the log-likelihood when the quantity is held at `value`, for each test."""
    mu, sigma, slope = fitted.life
    if isinstance(quantity, LogSigma):
        return _through_point(model, batch, fitted, mu, 0.0, np.exp(value), [0])
    if model.sigma:
        return _through_point(model, batch, fitted, quantity.location(value, sigma), 0.0, sigma, [])
    if pivot := quantity.pivot(value):
        y, z = pivot
        # A wide start cannot overflow, and a point far from the data needs one in proportion.
        starts = np.array([sigma, 4 * sigma, 30 * sigma, sigma + np.abs(y - mu) / 3, sigma + 10 * np.abs(y - mu)])
        chances = [loglik(model.family, batch, Parameters(y - s * z, s, slope)) for s in starts]
        start = np.choose(np.nan_to_num(chances, nan=-np.inf).argmax(axis=0), starts)
        return _through_point(model, batch, fitted, y, z, start, [1])

    def at_sigmas(sigmas: Array) -> Array:
        """The deviance with sigma held too, at each of several values (values, tests), in one flat row."""
        tests, held = np.tile(np.arange(batch.tests), len(sigmas)), sigmas.ravel()
        location = quantity.location(value[tests], held)
        return _through_point(model, batch.take(tests), fitted.take(tests), location, 0.0, held, [])

    # The mean of a distribution of log time: scan the spread, as its profile may have two peaks, and zoom in.
    # Ten standard errors hold any bound that is asked for, and a factor of e^8 any sigma that can be computed with.
    reach, limit = np.minimum(10 * np.sqrt(fitted.covariance[1, 1]) / sigma, 8), np.log(model.family.mgf_limit) - 1e-12
    low, high = np.log(sigma) - reach, np.minimum(np.log(sigma) + reach, limit)
    for _ in range(ZOOMS):
        scan = np.linspace(low, high, SCAN)
        parts = [at_sigmas(np.exp(scan[some])) for some in blocks(SCAN, batch.size * batch.tests)]
        drops = np.concatenate(parts).reshape(SCAN, -1)
        low, high = (np.choose(np.clip(drops.argmin(axis=0) + side, 0, SCAN - 1), scan) for side in (-1, 1))
    return floats(drops.min(axis=0))


def _through_point(
    model: Model, batch: Batch, fitted: Estimates, y: Array, z: Values, start: Array, free: list[int]
) -> Array:
    """The deviance of the best line through (y, z), from the spread `start`, which is held unless 1 is `free`."""
    (mu, _, slope), covariance = fitted.life, fitted.covariance
    theta = unit_theta(batch, z)
    if batch.accelerated:  # start by turning the line about the data's own centre, if that is well away from x = 0
        lever = -covariance[0, 2] / covariance[2, 2]
        turn = np.where(lever**2 * covariance[2, 2] > covariance[0, 0] / 4, 1 / lever, 0)
        theta[2], free = -(slope + (mu - y + start * z) * turn) / start, [*free, 2]
    best = maximize(model.family, batch.standardized(y, start), theta, free)[1]
    return 2 * (fitted.loglik - best + batch.exact * np.log(start))


@ignore_float_errors
def likelihood_bounds(
    model: Model,
    batch: Batch,
    fitted: Estimates,
    quantity: Quantity,
    z: Array,
    form: type[SignedRoot] | None = None,
) -> Array:
    """Where the signed root of the deviance, or a modified `form` of it, takes each value of z: (len(z), tests).

    Newton's method finds nearly all, and `search` the rest. A bound that the data do not set is infinite.
    """
    bounds, found = np.full((len(z), batch.tests), np.nan), np.flatnonzero(np.isfinite(fitted.of(quantity)[0]))
    if not len(found):
        return bounds
    batch, fitted = batch.some(found), fitted.take(found)
    contour = Contour.of(model, batch, fitted, quantity)
    root = form.of(contour) if form else None
    for row, own in zip(bounds, z, strict=True):
        cutoff, start = root.cutoff(own) if root else (np.full(batch.tests, own), contour.peak)
        bound = contour.bound(cutoff, start)[0]
        if batch.truncated:
            bound = _checked_after_entry(model, batch, fitted, quantity, cutoff, bound)
        if len(lost := np.flatnonzero(np.isnan(bound))):
            bound[lost] = search(model, batch.take(lost), fitted.take(lost), quantity, cutoff[lost])
        row[found] = np.where(quantity.relative & (np.abs(bound) > REACH), bound * np.inf, bound)
    return bounds


def _checked_after_entry(
    model: Model, batch: Batch, fitted: Estimates, quantity: Quantity, cutoff: Array, bound: Array
) -> Array:
    """Newton's bounds after late entry: NaN for one on a lower ridge, and infinite where the plateau is in reach."""
    family, toward_plateau = model.family, -1 if quantity.is_time else 1
    if len(some := np.flatnonzero(np.isfinite(bound))):
        drop = deviance(model, batch.some(some), fitted.take(some), quantity, bound[some])
        bound[some[drop < cutoff[some] ** 2 - PEAK_MARGIN]] = np.nan
    if isinstance(quantity, LogSigma):  # a heavy tail gets there at a finite sigma
        toward_plateau = 0 if family.heavy_tailed else 1
    within = 2 * (fitted.loglik - plateau(family, batch, model.sigma)) < cutoff**2
    # The spread grows as mu falls, so a mean may go either way.
    if is_curved(model, quantity) and not family.heavy_tailed:
        return np.where(within, np.nan, bound)
    return np.where(within & (cutoff * toward_plateau > 0), cutoff * np.inf, bound)


@ignore_float_errors
def search(model: Model, batch: Batch, fitted: Estimates, quantity: Quantity, cutoff: Array) -> Array:
    """Where the signed root of the deviance reaches each test's `cutoff`, slowly but surely.

    It steps out from the estimate until it has passed the bound, and closes in by false position (the Illinois
    algorithm).
    """
    (centre, se), side, cutoff = fitted.of(quantity), np.copysign(1, cutoff), np.abs(cutoff)
    reach = np.full(batch.tests, REACH) if quantity.relative else np.abs(centre) + 1e9 * se

    def excess(live: Index, values: Array) -> Array:
        drop = np.concatenate(
            [
                deviance(model, batch.take(live[some]), fitted.take(live[some]), quantity, values[some])
                for some in blocks(len(live), max(1, batch.size // 2))
            ]
        )
        # A point at which the likelihood overflows counts as far outside: 100 on the scale of the cutoff.
        return floats(np.sqrt(np.clip(np.nan_to_num(drop, nan=1e4), 0, 1e4)) - cutoff[live])

    bounds = np.full(batch.tests, np.nan)
    near, below = np.clip(centre, -reach, reach), -cutoff
    if len(beyond := np.flatnonzero(np.abs(centre) > reach)):
        below[beyond] = excess(beyond, near[beyond])
        bounds[below > 0] = np.sign(centre[below > 0]) * np.inf
    limit = model.family.mgf_limit
    if is_curved(model, quantity) and limit < np.inf:  # a spread that the data allow makes the mean infinite
        at_limit = estimate(Model(model.distribution, limit), batch).loglik
        if batch.truncated:
            at_limit = np.fmax(at_limit, plateau(model.family, batch, limit))
        bounds[(side > 0) & (2 * (fitted.loglik - at_limit) < cutoff**2)] = np.inf
    step = np.fmin(cutoff * se, reach / 10)
    far, above, moved = np.full((3, batch.tests), np.nan)
    for _ in range(200):  # the steps double, so this is far more than any range needs
        live = np.flatnonzero(np.isnan(bounds) & np.isfinite(centre))
        if not len(live):
            break
        between = near + (far - near) * below / (below - above)
        trial = np.where(np.isnan(far), np.clip(near + side * step, -reach, reach), between)
        error = np.full(batch.tests, np.nan)
        error[live] = excess(live, trial[live])
        inside, outside = error < 0, error >= 0
        # The Illinois rule: an end that stays put twice has its weight halved.
        above = np.where(outside, error, np.where(moved < 0, above / 2, above))
        below = np.where(inside, error, np.where(moved > 0, below / 2, below))
        near, far, moved, step = np.where(inside, trial, near), np.where(outside, trial, far), np.sign(error), 2 * step
        # Done when the root is met past the digits shown, or the bracket has closed on a jump.
        bounds = np.where(
            (np.abs(error) < 1e-7) | (np.isnan(bounds) & (np.abs(far - near) < 1e-10 * np.fmin(se, reach))),
            trial,
            bounds,
        )
        bounds = np.where(inside & (side * trial >= reach), side * np.inf, bounds)
    return bounds


@ignore_float_errors
def no_failure_bound(model: Model, batch: Batch, level: float, sigmas: Array | None = None) -> Array:
    """The lower confidence bound on mu when nothing failed: all survive with chance 1 - level.

    Sigma is the model's known one, unless `sigmas` has one for each test.
    """
    family, last = model.family, batch.last_survival
    sigma = model.sigma or 1.0 if sigmas is None else sigmas

    def excess(mu: Array) -> Array:
        return floats(loglik(family, batch, Parameters(mu, sigma)) - np.log1p(-level))

    # Beyond 30 sigmas before the last survivor, or 100 after, every family's chance is 0 or 1 in floating point.
    low = last - 30 * sigma  # if even that is allowed, the units entered late and were seen too briefly
    return np.where(excess(low) < 0, bisect(excess, low, last + 100 * sigma), -np.inf)
