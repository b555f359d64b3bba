"""Whether an estimate or a posterior exists, decided from the data. Each obstacle says what would help."""

import numpy as np

from lifetest.inference.model import Model
from lifetest.model.batch import FAILED, SURVIVED, Batch
from lifetest.model.priors import Priors
from lifetest.numerics import Array, quietly

SPREAD = "Give the shape as known (--known-shape with --shape or --sigma), or a prior on it (--prior)"


@quietly
def obstacles(model: Model, batch: Batch, moments: int = 0) -> dict[str, Array]:
    """Reasons why there may be no answer, each with the tests that it applies to.

    `moments` asks for more of a posterior: that so many moments of sigma be finite.
    """
    priors, found = model.priors or Priors(), {}
    if priors.life is None:
        found[
            "no unit failed, so the data set no upper limit on life. Give the shape as known (--known-shape with "
            "--shape or --sigma) for a lower bound, give priors on life and shape (--prior), or test for longer"
        ] = batch.failures == 0
        found[
            "every unit had already failed when first seen, so the data set no lower limit on life. "
            "Inspect earlier, or give a prior on life (--prior)"
        ] = np.isinf(batch.last_survival)
    if batch.accelerated and priors.slope is None and priors.life is None:
        failed, survived = (
            (batch.least(k, lambda r: r.x), batch.greatest(k, lambda r: r.x)) for k in (FAILED, SURVIVED)
        )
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
        narrow = common & (left <= np.maximum(batch.total(("exact",)) - 1, 0))
        wide = right + timed - flat <= moments
    else:
        narrow, wide = common, (timed == 0) & (not batch.accelerated)
        if wide.any():  # inspected once each: the failures must be the older units, on average
            failed, survived = (batch.total((k,), lambda r: r.y) / batch.total((k,)) for k in ("left", "right"))
            wide &= ~(failed > survived)
    found[
        "the data fit all units failing at one instant, as when the only failure is the last time or all "
        f"failures share a time, so they say nothing of the spread. {SPREAD}"
    ] = narrow
    found[f"the data set no upper limit on the spread. {SPREAD}, or get more failures with known times"] = wide
    return found


def exists(model: Model, batch: Batch, moments: int = 0) -> Array:
    return ~np.any([np.zeros(batch.tests, dtype=bool), *obstacles(model, batch, moments).values()], axis=0)
