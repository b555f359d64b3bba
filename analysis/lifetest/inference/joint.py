"""Confidence bounds on a function of several independent samples' parameters: a ratio of lives, or a system's life.

A likelihood-ratio bound is the function's extreme over all parameters whose summed log-likelihood has dropped by no
more than z^2/2. Each step finds that extreme for a linear function and a quadratic log-likelihood (sequential
quadratic programming), in the parameters theta of `contour`.
Arrays have the parts and then the tests as their last axes.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from lifetest.inference.contour import Point, off_the_cliffs
from lifetest.inference.likelihood import derivatives, plateau
from lifetest.inference.model import Model
from lifetest.inference.samples import Samples
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Index, ValueAndSlope, dot, floats, ignore_float_errors, solve, stack
from lifetest.thresholds import JOINT_STEP, MAX_JOINT_STEPS, RIVAL_FAILURES

Function: TypeAlias = Callable[[Parameters], ValueAndSlope]
"""From the parts' parameters (parts, tests), a value and its gradient in mu and sigma (2, parts, tests)."""


def difference(quantity: Quantity, lives: Parameters) -> ValueAndSlope:
    """The second part's quantity less the first's, on the working scale."""
    first, second = quantity.value(lives.mu, lives.sigma)
    return second - first, quantity.gradient(lives.mu, lives.sigma) * np.array([[-1], [1]])


@ignore_float_errors
def bounds(
    model: Model, samples: Samples, parts: int, function: Function, z: Array, wald: bool = False, with_mu: bool = True
) -> Array:
    """The bounds at each z: (len(z), tests). The samples are the first part of every test, then the second, and so on.

    A test has NaN if a part has no estimate, and an infinite bound where the data set no limit.
    `with_mu` says that on a part's plateau the function moves as it does when that part's mu falls.
    """
    fitted = samples.estimates(model)
    life = Parameters(*(each.reshape(parts, -1) for each in fitted.life))
    value, gradient = function(life)
    if wald:
        covariance = fitted.covariance[:2, :2].reshape(2, 2, parts, -1)
        return floats(value + z[:, None] * np.sqrt(np.einsum("ipt,ijpt,jpt->t", gradient, covariance, gradient)))

    residuals = tuple((own, fitted.take(own).residuals(batch)) for own, batch in samples.batches)
    region = _Region(model, Samples(samples.count, residuals), life, function)
    # A bound may be reached by moving all parts a little or one of them a lot, so each is tried as a start.
    fewest = samples.failures.reshape(parts, -1).min(axis=1)
    leads = [np.ones(parts), *np.eye(parts)[fewest < RIVAL_FAILURES]]
    # After late entry a part's plateau may be in reach beyond a dip, which no climb crosses.
    gap = (fitted.loglik - samples.map(lambda batch: plateau(model.family, batch, model.sigma))).reshape(parts, -1)
    found = np.full((len(z), len(value)), np.nan)
    for row, own in zip(found, z, strict=True):
        is_open = with_mu & ((gap < own**2 / 2) & (own * gradient[0] < 0)).any(axis=0)
        row[np.isfinite(value) & is_open] = np.copysign(np.inf, own)
        tests = np.flatnonzero(np.isfinite(value) & ~is_open)
        reached, settled = np.swapaxes([region.maximize(tests, own, lead) for lead in leads], 0, 1)
        best = np.where(settled, reached, -np.inf).max(axis=0)
        # A search that never settled, yet passed the best bound by over 1% of its distance, was heading for infinity.
        endless = np.isinf(best) | (np.fmax.reduce(reached) > best + 0.01 * np.abs(best - np.sign(own) * value[tests]))
        row[tests] = np.copysign(1, own) * np.where(endless, np.inf, best)
    return found


@dataclass(frozen=True)
class _Region:
    model: Model
    residuals: Samples
    life: Parameters
    function: Function

    def at(self, tests: Index, theta: Array) -> Point:
        size, (parts, every) = len(theta), self.life.mu.shape
        chosen, thetas = np.zeros((parts, every), dtype=bool), np.zeros((size, parts, every))
        chosen[:, tests], thetas[..., tests] = True, theta

        def listed(batch: Batch, own: Array) -> Array:
            loglik, gradient, curvature = derivatives(self.model.family, batch, own)
            return np.vstack([loglik, gradient, *curvature])

        found = self.residuals.where(chosen.ravel()).map(listed, thetas.reshape(size, -1))
        found = found.reshape(-1, parts, every)[..., tests]
        return Point(theta, found[0].sum(axis=0), found[1 : 1 + size], found[1 + size :].reshape(size, *theta.shape))

    def slope(self, tests: Index, theta: Array) -> ValueAndSlope:
        """The function, and its gradient in theta."""
        sigma = self.life.sigma[:, tests] / theta[1]
        value, (by_mu, by_sigma) = self.function(Parameters(self.life.mu[:, tests] - sigma * theta[0], sigma))
        return value, stack(-sigma * by_mu, sigma * (by_mu * theta[0] - by_sigma) / theta[1], 0)[: len(theta)]

    def maximize(self, tests: Index, z: float, lead: Array) -> tuple[Array, Array]:
        """The greatest value reached of the function times the sign of z, and whether the steps settled there.

        The first step moves only the parts that `lead`. A step that turns back halves the pace of the next.
        """
        reached, settled = np.full(len(tests), -np.inf), np.zeros(len(tests))
        if not len(tests):
            return reached, settled
        sign, free = np.copysign(1, z), self.model.free(self.residuals.accelerated)
        point = peak = self.at(tests, stack(0, np.ones((len(lead), len(tests))), 0)[: 2 + self.residuals.accelerated])
        live, pace, before = np.arange(len(tests)), np.ones(len(tests)), np.zeros_like(peak.theta)
        for count in range(MAX_JOINT_STEPS):
            value, pull = self.slope(tests[live], point.theta)
            pull *= sign * (1 if count else lead[:, None])
            spare = point.loglik - peak.loglik + z**2 / 2
            step = _step(point, peak, pull, spare, free)
            pushed = dot(peak.curvature, step[:, None])
            done = (_inner(step, pushed) < JOINT_STEP**2) & (count > 0)
            inside = np.where(spare > -JOINT_STEP, np.fmax(reached[live], sign * value), reached[live])
            reached[live], settled[live] = np.where(done, sign * value + _inner(pull, step), inside), done
            pace = np.where(_inner(before, pushed) < 0, pace / 2, np.minimum(1.5 * pace, 1))
            going = np.flatnonzero(~done & np.isfinite(_inner(step, pushed)))
            if not len(going):
                break
            live, pace, before, peak = live[going], pace[going], step[..., going], peak.take(going)
            point = self._advance(tests[live], point.theta[..., going], pace * before, peak, z)
        return reached, settled

    def _advance(self, tests: Index, theta: Array, step: Array, peak: Point, z: float) -> Point:
        """Take a step, shortened to keep sigma positive and to stay off the likelihood's cliffs."""
        step = step / np.maximum(1, (-2 * step[1] / theta[1]).max(axis=0))
        return off_the_cliffs(lambda some, there: self.at(tests[some], there), theta, step, peak, z)


def _step(point: Point, peak: Point, pull: Array, spare: Array, free: list[int]) -> Array:
    """Newton's step to the top, and from there along the pull until the `spare` log-likelihood is used up."""

    def solved(vector: Array) -> Array:
        found = np.zeros_like(vector)
        here, there = (solve(each.curvature[np.ix_(free, free)], vector[free]) for each in (point, peak))
        found[free] = np.where(np.isnan(here).any(axis=0), there, here)  # the peak's serves where it is not concave
        return found

    up, along = solved(point.gradient), solved(pull)
    return up + along * np.sqrt(np.maximum(2 * spare + _inner(point.gradient, up), 0) / _inner(pull, along))


def _inner(a: Array, b: Array) -> Array:
    return floats((a * b).sum(axis=(0, 1)))


def recovered_difference(first: Array, second: Array) -> Array:
    """The interval of the second less the first, from their own: lower end, estimate and upper end along axis 0.

    Each end's distance from its estimate serves as that side's standard error, and the two add in squares. This is
    the method of variance estimates recovery (Donner and Zou 2012).
    """
    (first_below, first_above), (second_below, second_above) = np.diff(first, axis=0), np.diff(second, axis=0)
    gap = second[1] - first[1]
    return np.array([gap - np.hypot(second_below, first_above), gap, gap + np.hypot(second_above, first_below)])
