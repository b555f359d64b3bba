"""Confidence bounds for a batch of tests: Wald's, the likelihood ratio's, and the calibrated ones.

The calibrated interval is chosen test by test from the data alone, so that a simulated test and the same data
in a file get the same interval.
"""

from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from lifetest.inference.grid import Grid
from lifetest.inference.mle import Estimates, estimate
from lifetest.inference.model import Model
from lifetest.inference.profile import likelihood_interval
from lifetest.model.batch import Batch, Rows
from lifetest.model.families import SEV
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Mask, bisect, ignore_float_errors

Method = Literal["wald", "likelihood", "calibrated"]
Calibration = Literal["conditional", "chi-square", "signed-root"]
CALIBRATIONS: dict[Calibration, str] = {
    "conditional": "exact conditional",
    "chi-square": "chi-square",
    "signed-root": "modified likelihood-ratio",
}


class Bounds(NamedTuple):
    """On the working scale, one entry a test. NaN is no result, and an infinite end is one that nothing bounds."""

    lower: Array
    estimate: Array
    upper: Array


@ignore_float_errors
def bounds(
    model: Model,
    batch: Batch,
    quantity: Quantity,
    method: Method,
    tails: tuple[float, float],
    fitted: Estimates | None = None,
    *,
    by_clock: bool = False,
) -> Bounds:
    """The interval that covers the ranks `tails`, such as (0.025, 0.975), or (0.05, 1) for a lower bound alone.

    `by_clock` says that the tests stopped at a time, even if a failure is recorded at that very time.
    """
    fitted = fitted or estimate(model, batch)
    value, se = fitted.of(quantity)
    p = np.array(tails)
    if method == "wald":
        ends = value + se * special.ndtri(p)[:, None]
    elif method == "calibrated" and _has_total_time(model, batch):
        ends = _chi_square(model, batch, quantity, p, stopped_at_a_failure(batch) & (not by_clock))
    else:
        z = np.abs(special.ndtri(p))
        ends = likelihood_interval(model, batch, fitted, quantity, z.min())
        if method == "calibrated" and not by_clock and not batch.accelerated:
            flat = Model(model.distribution, model.known_sigma, Priors())
            for test in np.flatnonzero(stopped_at_a_failure(batch) & np.isfinite(value)):
                ends[:, test] = Grid.of(flat, batch.take(np.array([test])), 2).quantiles(quantity, p)
        ends = np.where(np.isinf(z)[:, None] & ~np.isnan(value), special.ndtri(p)[:, None], ends)
    return Bounds(ends[0], value, ends[1])


@ignore_float_errors
def spread_bounds(
    model: Model,
    batch: Batch,
    method: Method,
    tails: tuple[float, float],
    fitted: Estimates | None = None,
    *,
    by_clock: bool = False,
) -> Bounds:
    """The same for log sigma."""
    fitted = fitted or estimate(model, batch)
    value, z = np.log(fitted.life.sigma), special.ndtri(tails)[:, None]
    if model.sigma:
        return Bounds(value, value, value)
    ends = value + z * np.sqrt(fitted.covariance[1, 1]) / fitted.life.sigma
    if method != "wald":

        def root(log_sigma: float, test: int) -> Array:
            held = estimate(Model(model.distribution, np.exp(log_sigma)), batch.take(np.array([test])))
            return np.sign(log_sigma - value[test]) * np.sqrt(2 * max(fitted.loglik[test] - held.loglik[0], 0))

        for side, test in zip(*np.nonzero(np.isfinite(ends)), strict=True):
            ends[side, test] = bisect(
                lambda at, side=side, test=test: root(at, test) - z[side, 0], value[test] - 3, value[test] + 8, 30
            )
    return Bounds(ends[0], value, ends[1])


def calibration(model: Model, batch: Batch, *, by_clock: bool = False) -> Calibration:
    """Which calibrated interval a batch of one data set gets."""
    if _has_total_time(model, batch):
        return "chi-square"
    return "conditional" if stopped_at_a_failure(batch)[0] and not by_clock else "signed-root"


def stopped_at_a_failure(batch: Batch) -> Mask:
    """Whether every survivor left the test at the instant of a failure at its own stress, or none survived."""
    stopped = np.zeros(batch.tests, dtype=bool)
    if not batch.right_censored:
        return stopped
    last_failure = batch.greatest(("exact",), lambda rows: rows.y)
    possible = np.flatnonzero((last_failure >= batch.last_survival) & (batch.failures > 0))
    if len(possible):
        stopped[possible] = _survivors_tie(batch.take(possible))
    return stopped


def _survivors_tie(batch: Batch) -> Mask:
    """Sorted by stress and time, with failures first among equals, no survivor may be the first at its time."""

    def columns(rows: Rows) -> list[Array]:
        y = np.where(rows.weight > 0, rows.y, np.inf)
        values = ((rows.kind == "right") & (y < np.inf), y, 0.0 if rows.x is None else rows.x)
        return [np.broadcast_to(each, (len(y), batch.tests)) for each in values]

    keys = [np.concatenate(parts) for parts in zip(*map(columns, batch.rows), strict=True)]
    order = np.lexsort(keys, axis=0)
    survivor, y, x = (np.take_along_axis(key, order, axis=0) for key in keys)
    tied = (y[1:] == y[:-1]) & (x[1:] == x[:-1])
    return ~(survivor[0] | (survivor[1:] & ~tied).any(axis=0))


def _has_total_time(model: Model, batch: Batch) -> bool:
    """Whether the data reduce to a count of failures and a total time on test, on the clock time^shape."""
    return bool(model.sigma) and model.distribution.family == SEV and batch.right_censored and not batch.accelerated


def _chi_square(model: Model, batch: Batch, quantity: Quantity, p: Array, at_a_failure: Mask) -> Array:
    """Twice the total time over its mean is chi-square with 2r degrees of freedom, if the test stops at failure r.

    Stopped at a time, it may have been about to see one more, so the short-life end takes 2r + 2.
    """
    assert model.sigma
    sigma, top, failures = model.sigma, batch.last_survival, batch.failures
    total = batch.total(("exact", "right"), lambda rows: np.exp(np.minimum(rows.y - top, 0) / sigma))
    ranks = p if quantity.is_time else 1 - p[::-1]
    counts, place = np.unique([failures + ~at_a_failure, failures], return_inverse=True)
    table = np.where(counts > 0, special.gammainccinv(counts, ranks[:, None]), 0)
    half_chi_square = np.take_along_axis(table, place.reshape(2, -1), axis=1)
    mu = top + sigma * np.log(total / half_chi_square)
    return quantity.value(mu if quantity.is_time else mu[::-1], sigma)
