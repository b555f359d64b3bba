"""Whether an estimate or a posterior exists, decided from the data. Each obstacle says what would help.

The likelihood has one peak unless it fails to fall in some direction: mu up or down, the slope up or down, sigma to
0 or to infinity. Each direction is checked in turn. A proper prior closes its own, and one on sigma does so if its
tail falls faster than the likelihood rises.

Late entry adds a direction. Units that are far into the right tail have a nearly constant hazard, so unless some unit
survived from new, the likelihood levels off as life goes to 0 (`likelihood.plateau`). Whether a peak stands above that
is known only after the search.
"""

import numpy as np

from lifetest.errors import InputError
from lifetest.inference.model import Model
from lifetest.model.batch import FAILED, SURVIVED, Batch, Kinds
from lifetest.model.families import NORMAL, SEV
from lifetest.model.priors import Priors
from lifetest.numerics import Array, Mask, golden_minimum, ignore_float_errors
from lifetest.thresholds import ON_A_LINE

_GIVE_SPREAD = "Give the shape as known (--known-shape with --shape or --sigma), or a prior on it (--prior)"
NO_FAILURE = (
    "no unit failed, so the data set no upper limit on life. Give {}a prior on life (--prior), or test for longer"
)
OR_A_BOUND = (
    "a known shape (--known-shape with --shape or --sigma) or a range for it (as in --prior 'shape between 1.5 and 3') "
    "for a lower bound, or "
)
NO_SURVIVOR = (
    "every unit had already failed when first seen, so the data set no lower limit on life. "
    "Inspect earlier, or give a prior on life (--prior)"
)
ANY_SLOPE = (
    "the data put no limit on the slope, as happens when all failures are at the highest stress. "
    "Get failures at a second stress, or give a prior on the slope (--prior)"
)
NO_SPREAD = (
    "the data fit all units (at each stress) failing at one instant, as when the only failure is the last time "
    f"or all failures share a time, so they say nothing of the spread. {_GIVE_SPREAD}"
)
ANY_SPREAD = f"the data set no upper limit on the spread. {_GIVE_SPREAD}, or get more failures with known times"
NO_PEAK = (
    "the likelihood keeps rising without reaching a peak. With delayed entry that happens when the failure rate falls "
    "so fast over the ages observed that the best fit has nearly all units failing before they could enter, with a "
    "scale or a shape of 0. Add units that were observed from new, try another distribution, or give a prior on the "
    "shape and perhaps on life (--prior)"
)
AT_ENTRY = (
    "units that failed at their very ages of entry, older than any unit was seen to survive to, make the likelihood "
    "infinite. Give their times more exactly, or remove them if they had failed before they entered"
)
_UNSEEN = "too few units were observed from new to rule out that nearly all fail before they could enter"
ANY_EARLY_LIFE = f"{_UNSEEN}, and a flat prior gives that infinite weight. Give a prior on life (--prior)"
ANY_EARLY_SLOPE = f"{_UNSEEN} at some stress, and a flat prior gives that infinite weight. Give a prior on the slope"
ANY_EARLY_SPREAD = f"{_UNSEEN}, and a flat or very wide prior on the spread gives that infinite weight. {_GIVE_SPREAD}"


@ignore_float_errors
def obstacles(model: Model, batch: Batch, moments: int = 0) -> dict[str, Mask]:
    """Reasons why there may be no answer, each with the tests that it applies to.

    `moments` asks for more of a posterior: that so many moments of sigma be finite.
    """
    priors, found = model.stated, {}
    if priors.life is None:
        found[NO_FAILURE.format("" if model.sigma or priors.spread or batch.accelerated else OR_A_BOUND)] = (
            batch.failures == 0
        )
        found[NO_SURVIVOR] = np.isinf(batch.last_survival)
    if batch.accelerated and priors.slope is None:
        found[ANY_SLOPE] = _turns(priors, batch, batch)
    if not model.sigma:
        spread = _posterior_spread(priors, batch, moments) if model.bayesian else _likelihood_spread(batch)
        found[NO_SPREAD], found[ANY_SPREAD] = spread
    if batch.truncated:
        found[AT_ENTRY] = _fail_on_entering(model, batch)
        if model.bayesian:
            found |= {
                reason: batch.late & blocked for reason, blocked in _on_the_plateau(model, batch, moments).items()
            }
    return found


def _fail_on_entering(model: Model, batch: Batch) -> Mask:
    """Whether failures at their very ages of entry let the hazard there rise without limit and at no cost.

    That is so if no unit was seen to survive at all, or if a Weibull hazard gains more at them than it loses earlier.
    """
    top = batch.last_survival
    if model.sigma or model.family != SEV:
        return np.isinf(top) & (batch.exact > 0)
    found = batch.total(("left", "interval"), lambda rows: np.minimum(rows.last - top, 0))
    return batch.total(("exact",), lambda rows: rows.y - top) + found > 0


def _on_the_plateau(model: Model, batch: Batch, moments: int) -> dict[str, Mask]:
    """Whether a flat prior may give the plateau infinite mass. Only units that survived from new hold it off.

    A heavy tail reaches it at any sigma. The others do as sigma grows, and there a late failure gives no factor
    1/sigma, while mu and the slope range over a multiple of sigma, or for the normal family of its square.
    """
    priors, family, new, found = model.stated, model.family, batch.from_new, {}
    flat_life, flat_slope = priors.life is None, batch.accelerated and priors.slope is None
    slides, turns = flat_life & (new.total(SURVIVED) == 0), flat_slope & _turns(priors, batch, new)
    if family.heavy_tailed:
        found[ANY_EARLY_LIFE], found[ANY_EARLY_SLOPE] = slides, turns
    if not model.sigma:
        rate = (priors.spread.tails[1] if priors.spread else 0) + new.timed
        found[ANY_EARLY_SPREAD] = (slides | turns) & (
            rate <= (flat_life + flat_slope + moments) * (1 + (family == NORMAL))
        )
    return found


def _turns(priors: Priors, failed: Batch, survived: Batch) -> Mask:
    """Whether the line can turn for ever, about a stress with failures on one side and survivors on the other."""
    failed_from, failed_to = _stresses(priors, failed, FAILED)
    survived_from, survived_to = _stresses(priors, survived, SURVIVED)
    return (failed_from >= survived_to) | (failed_to <= survived_from)


def _likelihood_spread(batch: Batch) -> tuple[Mask, Mask]:
    """Whether the likelihood is greatest as sigma goes to 0, and as it goes to infinity."""
    unbounded = (batch.timed == 0) & (not batch.accelerated and not batch.truncated)
    if unbounded.any():  # inspected once each: the failures must be the older units, on average
        failed, survived = (
            batch.total(kinds, lambda rows: rows.y) / batch.total(kinds) for kinds in (FAILED, SURVIVED)
        )
        unbounded &= ~(failed > survived)
    return _at_one_time(batch), unbounded


def _posterior_spread(priors: Priors, batch: Batch, moments: int) -> tuple[Mask, Mask]:
    """Whether the posterior's mass is infinite as sigma goes to 0, and as it goes to infinity.

    At each end the density of log sigma is a power of sigma. A failure with a time gives a factor 1/sigma, and
    each of mu and the slope that ranges over a multiple of sigma gives one back. The prior adds its tail's rate.
    """
    left_rate, right_rate = priors.spread.tails if priors.spread else (0, 0)
    exact = batch.exact
    at_zero = _at_one_time(batch) & (left_rate <= np.maximum(exact - 1, 0))
    if len(batch.stresses) > 1 and left_rate < np.inf:
        at_zero |= _on_a_line(batch) & (left_rate <= np.maximum(exact - 2, 0))
    flat_priors = (priors.life is None) + (batch.accelerated and priors.slope is None)
    return at_zero, right_rate + batch.timed - flat_priors <= moments


def _at_one_time(batch: Batch) -> Mask:
    """Whether one time lies inside every observation, so that the likelihood does not fall as sigma goes to 0."""
    return batch.last_survival <= batch.first_failure


def _stresses(priors: Priors, batch: Batch, kinds: Kinds) -> tuple[Array, Array]:
    """The range of x among some units. A prior on life pins the line at x = 0, as a failure there would."""
    low, high = batch.least(kinds, lambda rows: rows.stress), batch.greatest(kinds, lambda rows: rows.stress)
    return (np.minimum(low, 0), np.maximum(high, 0)) if priors.life else (low, high)


def _on_a_line(batch: Batch) -> Mask:
    """Whether some line in the stress passes through every observation.

    Moved to x = 0 along a slope, the observations share a time unless some unit outlasts a failure. The most by
    which one does is convex in the slope, so a golden-section search finds its least.
    """
    height = np.abs(batch.last_survival - batch.first_failure)
    scale = height / np.ptp(batch.stresses)

    def overlap(angle: Array) -> Array:
        moved = batch.at_use(scale * np.sinh(angle))
        return moved.last_survival - moved.first_failure

    best = golden_minimum(overlap, np.full(batch.tests, -10.0), 10.0, 55)
    return np.less_equal(overlap(best), ON_A_LINE * height)


def exists(model: Model, batch: Batch, moments: int = 0) -> Mask:
    found = np.ones(batch.tests, dtype=bool)
    for blocked in obstacles(model, batch, moments).values():
        found &= ~blocked
    return found


def refuse_without_answer(model: Model, batch: Batch, moments: int = 0) -> None:
    for reason, applies in obstacles(model, batch, moments).items():
        if applies[0]:
            raise InputError(f"{'There is no usable posterior' if model.bayesian else 'No estimate exists'}: {reason}.")
