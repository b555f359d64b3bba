"""Likelihood-ratio bounds by Newton's method, after Venzon and Moolgavkar (1988).

A bound is where two things hold: the log-likelihood has dropped by cutoff^2/2, and it cannot rise again without
changing the quantity. The data are taken as residuals from the fit, so that in the concave parameters theta of
`likelihood.derivatives` the peak is at (0, 1, 0). The first step from there is Wald's.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from lifetest.inference.likelihood import derivatives, unit_theta
from lifetest.inference.mle import Estimates
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import LogSigma, Quantity
from lifetest.numerics import Array, Index, Values, dot, floats
from lifetest.thresholds import BOUND_STAGES, BOUND_STEP, MAX_BOUND_STEPS


def is_curved(model: Model, quantity: Quantity) -> bool:
    """Whether a quantity is constant along curves in theta, not lines: the mean of a distribution of log time."""
    return not model.sigma and not isinstance(quantity, LogSigma) and quantity.pivot(0.0) is None


class Point(NamedTuple):
    """The log-likelihood about theta, with its gradient and minus its Hessian."""

    theta: Array
    loglik: Array
    gradient: Array
    curvature: Array

    @classmethod
    def at(cls, model: Model, residuals: Batch, theta: Array) -> Self:
        return cls(theta, *derivatives(model.family, residuals, theta))

    def take(self, tests: Index) -> "Point":
        return Point(*(each.take(tests, -1) for each in self))

    def copy(self) -> "Point":
        return Point(*(each.copy() for each in self))

    def put(self, tests: Index, other: "Point") -> None:
        for own, given in zip(self, other, strict=True):
            own[..., tests] = given


class Frame(NamedTuple):
    """A point's derivatives along the `axes` of a contour: the first changes the quantity, and the others hold it."""

    shear: Array
    """The quantity holds if theta[0] falls by this as theta[1] rises by 1."""
    gradient: Array
    curvature: Array
    bend: Values
    """What a curved quantity adds to the curvature along the second axis."""


@dataclass(frozen=True)
class Contour:
    """The likelihood of each test about its peak, seen along one quantity."""

    model: Model
    quantity: Quantity
    residuals: Batch
    life: Parameters
    """The fit."""
    peak: Point

    @classmethod
    def of(cls, model: Model, batch: Batch, fitted: Estimates, quantity: Quantity) -> Self:
        residuals = fitted.residuals(batch)
        return cls(model, quantity, residuals, fitted.life, Point.at(model, residuals, unit_theta(batch)))

    def take(self, tests: Index) -> Self:
        if len(tests) == self.residuals.tests:
            return self
        return replace(
            self, residuals=self.residuals.take(tests), life=self.life.take(tests), peak=self.peak.take(tests)
        )

    @property
    def axes(self) -> list[int]:
        """The free entries of theta, led by one that moves the quantity."""
        axes = [1, 0] if isinstance(self.quantity, LogSigma) else [0] if self.model.sigma else [0, 1]
        return axes + ([2] if self.residuals.accelerated else [])

    @property
    def direction(self) -> float:
        """The sign of the quantity's change along the first axis."""
        return -1.0 if self.quantity.is_time else 1.0

    def value(self, theta: Array) -> Array:
        sigma = self.life.sigma / theta[1]
        return self.quantity.value(self.life.mu - sigma * theta[0], sigma)

    def frame(self, point: Point) -> Frame:
        """A point's derivatives, sheared so that only the first axis changes the quantity."""
        (a, b), bend = point.theta[:2], floats(0.0)
        if self.axes[:2] != [0, 1]:  # sigma is known, or is the quantity
            shear = np.zeros_like(a)
        elif not self.quantity.is_time:
            pivot = self.quantity.pivot(0.0)
            assert pivot
            shear = (pivot[0] - self.life.mu) / self.life.sigma
        elif not is_curved(self.model, self.quantity):
            shear = (self.quantity.gradient(0.0, 1.0)[1] - a) / b
        else:
            sigma = self.life.sigma / b
            # The mean is mu + m(sigma). Here z is m', and a difference gives m''.
            z, nearby = (self.quantity.gradient(0.0, each)[1] for each in (sigma, sigma * (1 - 1e-7)))
            shear, bend = (z - a) / b, -point.gradient[0] * (z - nearby) * 1e7 / b**2
        gradient, curvature = point.gradient.copy(), point.curvature.copy()
        gradient[1] -= shear * gradient[0]
        curvature[1] -= shear * curvature[0]
        curvature[:, 1] -= shear * curvature[:, 0]
        return Frame(shear, gradient.take(self.axes, 0), curvature.take(self.axes, 0).take(self.axes, 1), bend)

    def bound(self, cutoff: Array, start: Point) -> tuple[Array, Point]:
        """The bound at which the signed root of the deviance is `cutoff`, and a point within `BOUND_STEP` of it.

        The bound is NaN where the steps do not settle, as happens when the data do not bound the quantity.
        """
        if not (is_curved(self.model, self.quantity) and (cutoff > 0).any()):
            return self.solve(cutoff, start)
        # A mean can be large through mu or through sigma, so its upper bound has a rival near the widest spread.
        distribution = self.model.distribution
        log_sigma, widest = replace(self, quantity=LogSigma(distribution)).solve(np.abs(cutoff), self.peak)
        endless = (cutoff > 0) & (log_sigma >= np.log(distribution.family.mgf_limit))
        bound, found = self.solve(np.where(endless | np.isnan(log_sigma), np.nan, cutoff), start)
        rival, other = self._newton(np.where(np.isnan(bound) | (cutoff <= 0), np.nan, cutoff), widest)
        higher = np.flatnonzero(rival > bound)
        found.put(higher, other.take(higher))
        return np.where(endless, np.inf, np.where(cutoff > 0, np.maximum(bound, rival), bound)), found

    def solve(self, cutoff: Array, start: Point) -> tuple[Array, Point]:
        """A bound and a point near it, by Newton's method from `start`. Tests with a cutoff of NaN are skipped.

        Where one leap fails, the cutoff is raised from the peak in stages, which is the method of continuation.
        """
        bound, found = self._newton(cutoff, start)
        if len(lost := np.flatnonzero(np.isnan(bound) & ~np.isnan(cutoff))):
            contour = self.take(lost)
            point = contour.peak
            for share in np.linspace(0, 1, BOUND_STAGES + 1)[1:]:
                bound[lost], point = contour._newton(share * cutoff[lost], point)
            found.put(lost, point)
        return bound, found

    def _newton(self, cutoff: Array, start: Point) -> tuple[Array, Point]:
        """Newton's iteration for each test, until its step is shorter than `BOUND_STEP`; NaN if it never is."""
        bound, found = np.full(len(cutoff), np.nan), start.copy()
        live, contour, point = np.arange(len(cutoff)), self, start
        for _ in range(MAX_BOUND_STEPS):
            step, length = contour._step(point, cutoff[live])
            if len(done := np.flatnonzero(length < BOUND_STEP)):
                bound[live[done]] = contour.value(point.theta + step)[done]
                found.put(live[done], point.take(done))
            going = np.flatnonzero(length >= BOUND_STEP)
            if not len(going):
                break
            live, contour = live[going], contour.take(going)
            point = contour._advance(point.theta.take(going, 1), step.take(going, 1), cutoff[live])
        return bound, found

    def _step(self, point: Point, cutoff: Array) -> tuple[Array, Array]:
        """Newton's step, and its length in standard errors.

        Along the ridge of the local quadratic, the log-likelihood is a parabola with a `slope` and a `sharpness`. The
        step goes to where that has used up its `spare` height, on the side of the cutoff.
        """
        shear, gradient, curvature, bend = self.frame(point)
        spare = point.loglik - self.peak.loglik + cutoff**2 / 2
        slope, sharpness = gradient[0], curvature[0, 0]
        climb = follow = gradient[1:]
        if len(gradient) > 1:
            # The other axes `climb` to the ridge, and `follow` it as the first one moves.
            nuisance, cross = curvature[1:, 1:], curvature[0, 1:]
            inverse = _inverse(nuisance)
            sharpness = sharpness - dot(cross, dot(inverse, cross))
            if self.quantity.is_time and self.axes[:2] == [0, 1]:  # the line of equal values turns as it moves
                cross[0] -= gradient[0] / point.theta[1]
            if is_curved(self.model, self.quantity):  # the bend may take at most 90% of the curvature
                nuisance[0, 0] += np.maximum(bend, -0.9 / inverse[0, 0])
                inverse = _inverse(nuisance)
            climb, follow = dot(inverse, gradient[1:]), -dot(inverse, cross)
            spare, slope = spare + dot(gradient[1:], climb) / 2, slope + dot(gradient[1:], follow)
        root = np.sqrt(np.maximum(slope**2 + 2 * sharpness * spare, 0))
        along = (slope + np.copysign(root, self.direction * cutoff)) / sharpness
        step = np.zeros_like(point.theta)
        step[self.axes] = [along, *(climb + along * follow)]
        step[0] -= shear * step[1]
        return step, np.sqrt(np.abs(dot(step, dot(point.curvature, step[:, None]))))

    def _advance(self, theta: Array, step: Array, cutoff: Array) -> Point:
        """Take a step, shortened to keep sigma in its range and to stay off the likelihood's cliffs."""
        limit = self.model.family.mgf_limit  # of sigma, beyond which a mean is infinite
        floor = self.life.sigma / limit if is_curved(self.model, self.quantity) else 0
        # A fall in theta[1] is taken on a logarithmic scale, so that it never reaches the floor. One step
        # closes the gap by at most e², since the local quadratic says little of anything further.
        fall = np.clip(-step[1] / (theta[1] - floor), 1e-300, None)
        step = step * (-np.expm1(-np.minimum(fall, 2)) / fall)
        return off_the_cliffs(self._at, theta, step, self.peak, cutoff)

    def _at(self, tests: Index, theta: Array) -> Point:
        return Point.at(self.model, self.residuals.some(tests), theta)


def off_the_cliffs(
    at: Callable[[Index, Array], Point], theta: Array, step: Array, peak: Point, cutoff: Values
) -> Point:
    """The point that a step leads to, with the step halved for as long as it falls too far. `at` takes some tests.

    The bound lies cutoff²/2 below the peak. Four times as far, and 5 more for small cutoffs, is over a cliff.
    """
    point = at(np.arange(len(peak.loglik)), theta + step)
    for _ in range(MAX_BOUND_STEPS):
        cliff = np.flatnonzero(~(peak.loglik - point.loglik < 2 * cutoff**2 + 5))
        if not len(cliff):
            break
        step[..., cliff] /= 2
        point.put(cliff, at(cliff, (theta + step)[..., cliff]))
    return point


def _inverse(matrix: Array) -> Array:
    """Invert symmetric matrices of one or two rows, with the tests along the last axis."""
    if len(matrix) == 1:
        return 1 / matrix
    (a, b), (_, c) = matrix
    return floats(np.array([[c, -b], [-b, a]]) / (a * c - b * b))
