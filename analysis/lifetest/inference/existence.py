"""Whether an estimate or a posterior exists, decided from the data. Each obstacle says what would help."""

import numpy as np

from lifetest.inference.model import Model
from lifetest.model.batch import FAILED, SURVIVED, Batch, Kinds
from lifetest.model.priors import Priors
from lifetest.numerics import Array, Mask, golden_minimum, ignore_float_errors

SPREAD = "Give the shape as known (--known-shape with --shape or --sigma), or a prior on it (--prior)"


@ignore_float_errors
def obstacles(model: Model, batch: Batch, moments: int = 0) -> dict[str, Mask]:
    """Reasons why there may be no answer, each with the tests that it applies to.

    `moments` asks for more of a posterior: that so many moments of sigma be finite.
    """
    priors, found = model.priors or Priors(), {}
    if priors.life is None:
        bound = "" if model.sigma else "a known shape (--known-shape with --shape or --sigma) for a lower bound, or "
        found[
            f"no unit failed, so the data set no upper limit on life. Give {bound}a prior on life (--prior), or test "
            "for longer"
        ] = batch.failures == 0
        found[
            "every unit had already failed when first seen, so the data set no lower limit on life. "
            "Inspect earlier, or give a prior on life (--prior)"
        ] = np.isinf(batch.last_survival)
    if batch.accelerated and priors.slope is None:
        failed, survived = (_stresses(batch, kinds, pinned=priors.life is not None) for kinds in (FAILED, SURVIVED))
        found[
            "the data put no limit on the slope, as happens when all failures are at the highest stress. "
            "Get failures at a second stress, or give a prior on the slope (--prior)"
        ] = (failed[0] >= survived[1]) | (failed[1] <= survived[0])
    if model.sigma:
        return found

    # With one time inside every observation, the likelihood does not fall as sigma goes to 0.
    common = batch.last_survival <= batch.first_failure
    timed = batch.total(("exact", "interval"))
    if model.bayesian:
        left, right = priors.spread.tails if priors.spread else (0, 0)
        flat = (priors.life is None) + (batch.accelerated and priors.slope is None)
        exact = batch.total(("exact",))
        narrow = common & (left <= np.maximum(exact - 1, 0))
        if batch.accelerated and left < np.inf:
            narrow |= _on_a_line(batch) & (left <= np.maximum(exact - 2, 0))
        wide = right + timed - flat <= moments
    else:
        narrow, wide = common, (timed == 0) & (not batch.accelerated)
        if wide.any():  # inspected once each: the failures must be the older units, on average
            wide &= ~(_mean_y(batch, ("left",)) > _mean_y(batch, ("right",)))
    found[
        "the data fit all units (at each stress) failing at one instant, as when the only failure is the last time "
        f"or all failures share a time, so they say nothing of the spread. {SPREAD}"
    ] = narrow
    found[f"the data set no upper limit on the spread. {SPREAD}, or get more failures with known times"] = wide
    return found


def _mean_y(batch: Batch, kinds: Kinds) -> Array:
    return batch.total(kinds, lambda rows: rows.y) / batch.total(kinds)


def _stresses(batch: Batch, kinds: Kinds, pinned: bool) -> tuple[Array, Array]:
    """The range of x among some units. A prior on life pins the line at x = 0, as a failure there would."""
    low, high = batch.least(kinds, lambda rows: rows.stress), batch.greatest(kinds, lambda rows: rows.stress)
    return (np.minimum(low, 0), np.maximum(high, 0)) if pinned else (low, high)


def _on_a_line(batch: Batch) -> Mask:
    """Whether some line in the stress passes through every observation.

    Moved to x = 0 along a slope, the observations share a time unless some unit outlasts a failure. The most by
    which one does is convex in the slope, so a golden-section search finds its least.
    """
    found = np.full(batch.tests, len(batch.stresses) > 1)
    for level in batch.by_stress():  # most tests are ruled out at a single stress
        if len(level.stresses) == 1:
            found &= level.last_survival <= level.first_failure
    if not found.any():
        return found
    batch = batch.some(np.flatnonzero(found))
    height = np.abs(batch.last_survival - batch.first_failure)
    scale = height / np.ptp(batch.stresses)

    def overlap(angle: Array) -> Array:
        moved = batch.at_use(scale * np.sinh(angle))
        return moved.last_survival - moved.first_failure

    found[found] = overlap(golden_minimum(overlap, np.full(batch.tests, -10.0), 10.0, 55)) <= 1e-8 * height
    return found


def exists(model: Model, batch: Batch, moments: int = 0) -> Mask:
    found = np.ones(batch.tests, dtype=bool)
    for blocked in obstacles(model, batch, moments).values():
        found &= ~blocked
    return found
