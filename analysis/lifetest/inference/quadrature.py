"""Adaptive trapezoid quadrature of many peaked integrands at once. Calls nest, one for each dimension.

Each integrand gets its own nodes: `climb` finds its peak and width, and the nodes spread from there as a sinh,
which reaches far into a heavy tail at little cost. On a smooth integrand the trapezoid rule converges
exponentially, so the error is about the square of the gap between the even and the odd nodes.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from lifetest.numerics import Array, Index, Values, floats

STRETCH = 3.0
LEVELS = ((23, 6.6), (47, 9.0), (95, 11.5), (191, 13.0), (383, 14.0), (767, 14.0))
"""Nodes, and how far they run before the sinh, in widths."""
GAP = 4e-3
"""The gap between even and odd nodes that is accepted."""


ZERO = floats(0)


class Moments(NamedTuple):
    """The log of an integral, and the mean and variance of some value under the normalized integrand."""

    log_mass: Array
    mean: Array = ZERO
    variance: Array = ZERO


Integrand: TypeAlias = Callable[[Array, Index, Array | None], Moments]
"""Takes points (nodes, problems), the problems' numbers, and a `reference` (see `integrate`)."""


def nodes(centre: Array, width: Array, level: int) -> tuple[Array, Array]:
    """Points and log weights, along a new first axis."""
    count, reach = LEVELS[level]
    u = np.linspace(-reach, reach, count).reshape(-1, *[1] * np.ndim(centre)) / STRETCH
    return centre + width * (STRETCH * np.sinh(u)), np.log(width) + np.log(np.cosh(u) * 2 * reach / (count - 1))


def node_position(x: Array, centre: Array, width: Array, level: int) -> Array:
    """Where x falls among the nodes, counting from 0."""
    count, reach = LEVELS[level]
    return (STRETCH * np.arcsinh((x - centre) / (STRETCH * width)) + reach) * (count - 1) / (2 * reach)


def climb(integrand: Integrand, centre: Array, width: Array) -> tuple[Array, Array, Array]:
    """Each integrand's peak, width and rough log integral, from parabolas through three points."""
    centre, width = (np.array(each, dtype=float) for each in np.broadcast_arrays(centre, width))
    log_mass, live = np.full(len(centre), -np.inf), np.arange(len(centre))
    left, right = np.full((2, len(centre)), [[-np.inf], [np.inf]])  # the peak lies between these
    for _ in range(60):
        c, w = centre[live], width[live]
        low, middle, high = np.fmax(integrand(c + np.multiply.outer([-1, 0, 1], w), live, None).log_mass, -1e300)
        left = np.where(high > middle, c, np.where(low < middle, np.maximum(left, c - w), left))
        right = np.where(low > middle, c, np.where(high < middle, np.minimum(right, c + w), right))
        bend = np.maximum(2 * middle - low - high, 1e-300)
        vertex, ratio = (high - low) / (2 * bend), bend**-0.5
        peak, room = c + w * vertex, np.abs(right - left)
        near = (
            (ratio > 0.4)
            & (left <= peak)
            & (peak <= right)
            & (((np.abs(vertex) < 6) & (ratio < 2.5)) | (room < np.inf))
        )
        trusted = (near | (np.abs(vertex) <= 0.5)) & (middle > -1e300)
        centre[live] = np.where(trusted, peak, c + np.sign(high - low) * np.minimum(2 * w, room / 2))
        width[live] = np.where(trusted, w * np.clip(ratio, 0.1, 4), np.clip(room / 4, w / 10, 2 * w))
        log_mass[live] = middle + trusted * bend * np.minimum(vertex**2, 36) / 2 + np.log(2.5 * width[live])
        going = ~(trusted & (np.abs(vertex) < 1.2) & (ratio > 0.55) & (ratio < 1.8))
        live, left, right = live[going], left[going], right[going]
        if not len(live):
            break
    return centre, width, log_mass


def integrate(integrand: Integrand, centre: Array, width: Array, reference: Values | None = -np.inf) -> Moments:
    """Integrate from a first guess at each peak. The variance is NaN where the integral did not settle.

    `reference` is the log mass of the whole of which this is a slice: a slice that hardly counts is not refined.
    With None, only a rough log mass is wanted.
    """
    centre, width, rough = climb(integrand, centre, width)
    if reference is None:
        return Moments(rough)
    reference = np.maximum(reference, rough)
    result, live = np.empty((3, len(centre))), np.arange(len(centre))
    for level in range(len(LEVELS)):
        x, log_weight = nodes(centre[live], width[live], level)
        part = integrand(x, live, reference[live] - np.log(width[live]))
        log = np.fmax(part.log_mass + log_weight, -1e300)
        top = log.max(axis=0)
        p = np.exp(log - top)
        total = p.sum(axis=0)
        p /= total
        deviation = np.where(p > 1e-200, part.mean, 0)
        mean = (p * deviation).sum(axis=0)
        deviation -= mean
        spread = p * np.where(p > 1e-200, part.variance + deviation**2, 0)
        variance = spread.sum(axis=0)
        result[:, live] = log_mass, _, _ = top + np.log(total), mean, variance

        scale = np.maximum(variance, 1e-24 * mean**2 + 1e-300)
        sign = (-1.0) ** np.arange(len(x))
        gap = np.abs(sign @ p) + np.abs(sign @ (p * deviation)) / np.sqrt(scale) + np.abs(sign @ spread) / scale / 3
        edge = p[0] + p[-1] + (spread[0] + spread[-1]) / scale
        error = (gap**2 + 3 * edge) * np.exp(np.minimum(log_mass - reference[live] + 3, 0))
        unsettled = error > GAP**2
        live, error = live[unsettled], error[unsettled]
        if not len(live):
            break
    result[2, live[error > 1e-2]] = np.nan
    return Moments(*result)
