"""Confidence bounds for a batch of tests: Wald's, the likelihood ratio's, and the calibrated ones.

The calibrated interval is chosen test by test from the data alone, so that a simulated test and the same data
in a file get the same interval.
"""

from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from lifetest.inference import conditional
from lifetest.inference.contour import is_curved
from lifetest.inference.mle import Estimates, estimate
from lifetest.inference.model import Model
from lifetest.inference.profile import likelihood_bounds
from lifetest.inference.signed_root import EmpiricalRoot, FlatPriorRoot
from lifetest.model.batch import Batch, Rows
from lifetest.model.families import SEV
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Mask, Range, ignore_float_errors
from lifetest.thresholds import (
    EXPANDED_FAILURES,
    EXPANDED_FAILURES_ACCELERATED,
    EXPANDED_FAILURES_SIMULATED,
    MEAN_FAILURES,
)

Method = Literal["wald", "likelihood", "calibrated"]
Calibration = Literal["conditional", "chi-square", "signed-root"]
CALIBRATIONS = {
    "conditional": "conditional",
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
    tails: Range,
    fitted: Estimates | None = None,
    *,
    by_clock: bool = False,
    simulated: bool = False,
) -> Bounds:
    """The interval that covers the ranks `tails`, such as (0.025, 0.975), or (0.05, 1) for a lower bound alone.

    `by_clock` says that any survivors were stopped at a time, even if a failure is recorded at that very time.
    `simulated` tests are only averaged, so their conditional intervals are worked out to fewer digits.
    """
    fitted = fitted or estimate(model, batch)
    value, se = fitted.of(quantity)
    z = special.ndtri(tails)
    wanted = np.isfinite(z)
    p, ends = np.array(tails)[wanted], np.repeat(z[:, None], batch.tests, axis=1)
    if method == "wald":
        ends[wanted] = value + se * z[wanted, None]
    elif method == "likelihood":
        ends[wanted] = likelihood_bounds(model, batch, fitted, quantity, z[wanted])
    else:
        ends[wanted] = _calibrated(model, batch, fitted, quantity, p, _exact(batch, by_clock), simulated)
    ends[:, np.isnan(ends).any(axis=0)] = np.nan
    return Bounds(ends[0], value, ends[1])


def calibration(model: Model, batch: Batch, *, by_clock: bool = False) -> Calibration:
    """Which calibrated interval a batch of one data set gets."""
    if _has_total_time(model, batch):
        return "chi-square"
    return "conditional" if is_conditional(batch, by_clock)[0] else "signed-root"


def is_conditional(batch: Batch, by_clock: bool) -> Mask:
    """Whether each test's calibrated interval is its posterior's under flat priors."""
    return _exact(batch, by_clock) & ~batch.late


def stopped_at_a_failure(batch: Batch) -> Mask:
    """Whether every survivor left the test at the instant of a failure at its own stress, or none survived."""
    stopped = np.zeros(batch.tests, dtype=bool)
    if not batch.right_censored:
        return stopped
    last_failure = batch.greatest(("exact",), lambda rows: rows.y)
    possible = np.flatnonzero((last_failure >= batch.last_survival) & (batch.failures > 0))
    if len(possible):
        stopped[possible] = _survivors_tie(batch.some(possible))
    return stopped


def _exact(batch: Batch, by_clock: bool) -> Mask:
    """Whether each test stopped at a failure. A clock changes nothing if every unit failed before it ran out."""
    return batch.right_censored & (batch.total(("right",)) == 0) if by_clock else stopped_at_a_failure(batch)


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
    alone: Mask = survivor[0] | (survivor[1:] & ~tied).any(axis=0)
    return ~alone


def _calibrated(
    model: Model, batch: Batch, fitted: Estimates, quantity: Quantity, p: Array, exact: Mask, simulated: bool
) -> Array:
    """The bounds of rank p: (len(p), tests). The `exact` tests stopped at a failure.

    Ages at entry are fixed times, like a clock's, so they leave no conditional interval. A total time allows for them.
    """
    if _has_total_time(model, batch):
        return _chi_square(model, batch, quantity, p, exact)
    exact = exact & ~batch.late
    enough = EXPANDED_FAILURES_SIMULATED if simulated else EXPANDED_FAILURES
    many = batch.failures >= (EXPANDED_FAILURES_ACCELERATED if batch.accelerated else enough)
    ends, found = np.full((len(p), batch.tests), np.nan), np.isfinite(fitted.of(quantity)[0])
    if len(some := np.flatnonzero(found & exact & ~many)):
        flat = Model(model.distribution, model.known_sigma)
        ends[:, some] = _conditional(flat, batch.some(some), quantity, p, simulated)
    for root, chosen in ((FlatPriorRoot, exact & many), (EmpiricalRoot, ~exact)):
        if len(some := np.flatnonzero(found & chosen)):
            z = special.ndtri(p)
            ends[:, some] = likelihood_bounds(model, batch.some(some), fitted.take(some), quantity, z, root)
    return ends


def _conditional(model: Model, batch: Batch, quantity: Quantity, p: Array, simulated: bool) -> Array:
    """The conditional bounds of rank p (Fisher 1934), which are the posterior's under flat priors.

    A mean has no exact interval, so with few failures its lower tail is cut: see `MEAN_FAILURES`.
    """
    if not is_curved(model, quantity):
        return conditional.quantiles(model, batch, quantity, p, simulated=simulated)
    shares = np.minimum((batch.failures - batch.accelerated + 2) / (MEAN_FAILURES + 2), 1)
    ends = np.empty((len(p), batch.tests))
    for share in np.unique(shares):
        some, ranks = np.flatnonzero(shares == share), np.where(p < 0.5, share * p, p)
        ends[:, some] = conditional.quantiles(model, batch.some(some), quantity, ranks, simulated=simulated)
    return ends


def _has_total_time(model: Model, batch: Batch) -> bool:
    """Whether the data reduce to a count of failures and a total time on test, on the clock time^shape."""
    return bool(model.sigma) and model.family == SEV and batch.right_censored and not batch.accelerated


def _chi_square(model: Model, batch: Batch, quantity: Quantity, p: Array, at_a_failure: Mask) -> Array:
    """Twice the total time over its mean is chi-square with 2r degrees of freedom, if the test stops at failure r.

    Stopped at a time, it may have been about to see one more, so the short-life end takes 2r + 2.
    """
    assert model.sigma
    sigma, top, failures = model.sigma, batch.last_survival, batch.failures
    total = batch.exposure(sigma)
    ends = []
    for rank in p if quantity.is_time else 1 - p:
        counts, place = np.unique(failures + (~at_a_failure & (rank < 0.5)), return_inverse=True)
        half_chi_square = np.where(counts > 0, special.gammainccinv(counts, rank), 0)[place]
        ends.append(quantity.value(top + sigma * np.log(total / half_chi_square), sigma))
    return np.array(ends)
