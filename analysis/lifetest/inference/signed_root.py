"""The modified signed root of the deviance, r* = r + log(u/r)/r (Barndorff-Nielsen 1986).

With few failures the signed root r has a bias, which makes one end of the likelihood-ratio interval miss too often.
r* is far nearer to normal. A bound on it is the likelihood-ratio bound at another cutoff, which is found here.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from lifetest.inference.contour import Contour, Frame, Point
from lifetest.inference.likelihood import row_derivatives
from lifetest.model.batch import EVERY, FAILED, Batch, Rows
from lifetest.model.families import Family
from lifetest.numerics import Array, Index, floats, gauss_legendre, stack
from lifetest.thresholds import (
    IMAGINED_FAILURES,
    LEAST_ROOT,
    MAX_ROOT_STEPS,
    ROOT_MOST_INWARD,
    ROOT_MOST_OUTWARD,
    ROOT_STEP,
    SLOPE_ALLOWANCE,
)


@dataclass(frozen=True)
class SignedRoot(ABC):
    """A form of r*, for each test of a contour."""

    contour: Contour

    @classmethod
    def of(cls, contour: Contour) -> Self:
        return cls(contour)

    def take(self, tests: Index) -> Self:
        return replace(self, contour=self.contour.take(tests))

    @abstractmethod
    def u(self, point: Point, frame: Frame, information: Array) -> Array:
        """At a point of the profile. `information` is the root of the ratio of two determinants of curvature: that
        along the axes which hold the quantity, to the whole at the peak."""

    def target(self, z: float) -> Array:
        """The value of r* at the bound whose normal score is z."""
        return np.full(self.contour.residuals.tests, z)

    def correction(self, point: Point, side: Array) -> Array:
        """r* - r at a point of the profile, on this side of the estimate; infinite where u has the wrong sign."""
        peak, frame, axes = self.contour.peak, self.contour.frame(point), self.contour.axes
        nuisance = frame.curvature[1:, 1:].copy()
        nuisance[:1, :1] += frame.bend
        information = np.sqrt(_determinant(nuisance) / _determinant(peak.curvature[np.ix_(axes, axes)]))
        r = np.copysign(np.sqrt(2 * (peak.loglik - point.loglik)), side)
        return np.log(np.maximum(self.u(point, frame, information) / r, 0)) / r

    def cutoff(self, z: float) -> tuple[Array, Point]:
        """The r at which r* meets its target, by the secant method within a bracket, and a point near that bound.

        Where the correction does not exist, as when the data do not bound the quantity, the search stops short.
        """
        target, outward = self.target(z), np.copysign(1, z)
        least, most = sorted([z - outward * ROOT_MOST_INWARD, z + outward * ROOT_MOST_OUTWARD])
        cutoff, low, high = np.clip(target, least, most), floats(least), floats(most)
        last = last_error = floats(np.nan)
        live, root, point, points = np.arange(len(cutoff)), self, self.contour.peak, self.contour.peak.copy()
        for step in range(MAX_ROOT_STEPS):
            r = cutoff[live]
            apart = np.copysign(np.maximum(np.abs(r), LEAST_ROOT), r)
            bound, point = root.contour.solve(apart, point) if step else root.contour.bound(apart, point)
            points.put(live, point)
            error = np.where(np.isfinite(bound), r + root.correction(point, apart) - target[live], np.nan)
            # The slope of r* in r is near 1. A secant far from that shows only the noise in the bounds.
            slope = np.clip(np.nan_to_num((error - last_error) / (r - last), nan=1.0), 0.2, 5)
            low, high = np.where(error < 0, r, low), np.where(error > 0, r, high)
            trial = np.clip(r - np.clip(error / slope, -1, 1), least, most)
            trial = np.where((low <= trial) & (trial <= high) & (trial != last), trial, (low + high) / 2)
            cutoff[live] = np.where(np.isnan(error), r, trial)
            going = np.flatnonzero(np.abs(cutoff[live] - r) > ROOT_STEP)
            if not len(going):
                break
            if len(going) < len(live):
                live, root, point = live[going], root.take(going), point.take(going)
            low, high, last, last_error = low[going], high[going], r[going], error[going]
        return cutoff, points


class FlatPriorRoot(SignedRoot):
    """The form that gives the posterior's tail under flat priors (DiCiccio and Martin's), and so the conditional
    interval. In theta, that prior is sigma to the power of the number of parameters."""

    def u(self, point: Point, frame: Frame, information: Array) -> Array:
        prior_ratio = point.theta[1] ** len(frame.gradient)
        return floats(-self.contour.direction * frame.gradient[0] * information * prior_ratio)


@dataclass(frozen=True)
class EmpiricalRoot(SignedRoot):
    """The form for any censoring (Severini's).

    It measures the distance from the peak in phi, the sum over units of each one's log-likelihood times its score at
    the peak. That stands in for an exponential family's canonical parameter, and needs no model of the censoring.
    """

    units: Batch
    """The residuals, and the imagined units."""
    weights: list[Array]
    """For each kind of row, the factors of its log-likelihoods in phi: (axes, rows, tests)."""
    at_peak: Array
    """Phi, followed by its derivatives in theta."""

    @classmethod
    def of(cls, contour: Contour) -> Self:
        units = contour.residuals + _imagined(contour)
        terms = [_terms(contour.model.family, rows, contour.peak.theta) for rows in units.rows]
        weights = [rows.weight * each[1:][contour.axes] for rows, each in zip(units.rows, terms, strict=True)]
        mean = sum(each.sum(axis=1, keepdims=True) for each in weights) / units.units
        weights = [each - rows.weight * mean for rows, each in zip(units.rows, weights, strict=True)]
        return cls(contour, units, weights, _sums(weights, terms))

    def take(self, tests: Index) -> Self:
        weights = [each.take(tests, -1) for each in self.weights]
        return type(self)(self.contour.take(tests), self.units.take(tests), weights, self.at_peak.take(tests, -1))

    def u(self, point: Point, frame: Frame, information: Array) -> Array:
        family, axes = self.contour.model.family, self.contour.axes
        sums = _sums(self.weights, [_terms(family, rows, point.theta) for rows in self.units.rows])
        sums[2] -= frame.shear * sums[1]
        moves = sums[1:][axes]
        moves[0] = sums[0] - self.at_peak[0]
        return self.contour.direction * _determinant(moves) / _determinant(self.at_peak[1:][axes]) / information

    def target(self, z: float) -> Array:
        residuals = self.contour.residuals
        allowance = SLOPE_ALLOWANCE if residuals.accelerated and not self.contour.model.sigma else 0
        return floats(z * (1 + allowance / np.maximum(residuals.failures - 1, 1) ** 2))


def _imagined(contour: Contour) -> Batch:
    """What a few more units would be expected to show by the last time seen, at the failures' extreme stresses."""
    family, residuals = contour.model.family, contour.residuals
    tilt = contour.life.slope / contour.life.sigma
    last = residuals.greatest(EVERY, lambda rows: rows.last + tilt * rows.stress)[None]
    stresses: list[Array | None] = [None]
    if residuals.accelerated:
        stresses = [end(FAILED, lambda rows: rows.stress)[None] for end in (residuals.least, residuals.greatest)]
    nodes, weights = (each[:, None] for each in gauss_legendre(0.0, 1.0, 2))
    share, rows = IMAGINED_FAILURES / len(stresses), []
    for x in stresses:
        # Some of these units must fail and some survive, or their weights would not be finite.
        failing = np.clip(family.cdf(last if x is None else last - tilt * x), 1e-12, 0.999)
        rows.append(Rows("exact", family.ppf(nodes * failing), share * weights, x=x))
        rows.append(Rows("right", family.ppf(failing), share * (1 / failing - 1), x=x))
    return Batch(tuple(rows), residuals.tests)


def _terms(family: Family, rows: Rows, theta: Array) -> Array:
    """Each row's log-likelihood, followed by its derivatives in theta."""
    if rows.entry is not None:
        (_, whole), (_, to_entry) = rows.parts()
        return _terms(family, whole, theta) - _terms(family, to_entry, theta)
    log, (first, design), _ = row_derivatives(family, rows, theta)
    terms = stack(log, *(first * column for column in design))
    if rows.kind != "exact":
        return np.where(rows.weight > 0, terms, 0)
    terms[0] += np.log(theta[1])  # a density has the factor 1/sigma
    terms[2] += 1 / theta[1]
    return terms


def _sums(weights: list[Array], terms: list[Array]) -> Array:
    """The canonical parameter phi, followed by its derivatives in theta, from each kind of row's terms."""
    return floats(sum(np.einsum("irt,jrt->ijt", a, b) for a, b in zip(terms, weights, strict=True)))


def _determinant(matrix: Array) -> Array:
    """The determinants of small matrices with the tests along the last axis, by expansion in minors."""
    if len(matrix) < 2:
        return floats(matrix.prod(axis=(0, 1)))
    minors = ((-1) ** j * matrix[0, j] * _determinant(np.delete(matrix[1:], j, axis=1)) for j in range(len(matrix)))
    return floats(sum(minors))
