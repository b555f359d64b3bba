"""Adaptive trapezoid quadrature of many peaked integrands at once. Calls nest, one for each dimension.

Each integrand gets its own nodes: `find_peak` finds its peak and width, and the nodes spread from there as a sinh,
which reaches far into a heavy tail at little cost. On a smooth integrand the trapezoid rule converges
exponentially, so the error is about the square of the gap between the even and the odd nodes (Trefethen and
Weideman 2014).
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from lifetest.numerics import Array, Index, Values, dot, floats
from lifetest.thresholds import MAX_CLIMBS, QUADRATURE_FAILURE, QUADRATURE_TOLERANCE

STRETCH = 3.0
"""The nodes are nearly even within this many widths of the peak, and spread exponentially beyond."""
LEVELS = ((23, 6.6), (47, 9.0), (95, 11.5), (191, 13.0), (383, 14.0), (767, 14.0))
"""Nodes, and how far they run before the sinh, in widths."""
LOG_ZERO = -1e300
"""Stands for the log of 0, and for NaN, where infinities would have to be subtracted."""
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


def find_peak(integrand: Integrand, centre: Array, width: Array) -> tuple[Array, Array, Array]:
    """Each integrand's peak, width and rough log integral (Laplace's), from a first guess.

    A round takes the log integrand at the centre and one width to each side. The parabola through the three is
    that of a normal density, whose mean and standard deviation are the next centre and width. Where the parabola
    is not to be trusted, the search strides uphill until it has passed the peak, and then halves the bracket.
    """
    centre, width = (np.array(each, dtype=float) for each in np.broadcast_arrays(centre, width))
    log_mass, live = np.full(len(centre), -np.inf), np.arange(len(centre))
    left, right = np.full(len(centre), -np.inf), np.full(len(centre), np.inf)  # the peak lies between these
    for _ in range(MAX_CLIMBS):
        at, step = centre[live], width[live]
        points = at + np.multiply.outer([-1, 0, 1], step)
        low, middle, high = np.fmax(integrand(points, live, None).log_mass, LOG_ZERO)
        left = np.where(high > middle, at, np.where(low < middle, np.maximum(left, at - step), left))
        right = np.where(low > middle, at, np.where(high < middle, np.minimum(right, at + step), right))
        room = np.abs(right - left)

        bend = np.maximum(2 * middle - low - high, 1e-300)
        vertex, sd = (high - low) / (2 * bend), 1 / np.sqrt(bend)  # of the parabola, in steps
        peak, distance = at + step * vertex, np.abs(vertex)
        in_bracket = (left <= peak) & (peak <= right)
        # A density that is not normal is near its parabola only within a few steps of the three points. So the
        # vertex is trusted at up to 6 steps, if the width that it implies is from 0.4 to 2.5 steps. A closed bracket
        # makes a longer move safe, and a vertex between the points is always sound.
        in_reach = ((distance < 6) & (sd < 2.5)) | (room < np.inf)
        trusted = (in_bracket & in_reach & (sd > 0.4)) | (distance <= 0.5)
        trusted &= middle > LOG_ZERO
        stride = np.sign(high - low) * np.minimum(2 * step, room / 2)
        centre[live] = np.where(trusted, peak, at + stride)
        # One round changes a width only so far, so that one bad parabola cannot lose the peak.
        width[live] = np.where(trusted, step * np.clip(sd, 0.1, 4), np.clip(room / 4, step / 10, 2 * step))
        height = middle + trusted * bend * np.minimum(vertex**2, 36) / 2
        log_mass[live] = height + np.log(2.5 * width[live])  # 2.5 is about the root of 2 pi

        # The nodes span several widths, so a centre within about one, and a width within a factor of 1.8, will do.
        going = ~(trusted & (distance < 1.2) & (sd > 0.55) & (sd < 1.8))
        live, left, right = live[going], left[going], right[going]
        if not len(live):
            break
    return centre, width, log_mass


def integrate(integrand: Integrand, centre: Array, width: Array, reference: Values | None = -np.inf) -> Moments:
    """Integrate from a first guess at each peak. The variance is NaN where the integral did not settle.

    Every integral is tried on the fewest nodes, and those whose error is too large go on to twice as many.
    `reference` is the log mass of the whole of which this is a slice: a slice that hardly counts is not refined.
    With None, only a rough log mass is wanted.
    """
    centre, width, rough = find_peak(integrand, centre, width)
    if reference is None:
        return Moments(rough)
    whole = np.maximum(reference, rough)
    result, live = np.empty((3, len(centre))), np.arange(len(centre))
    for level in range(len(LEVELS)):
        points, log_weight = nodes(centre[live], width[live], level)
        found, error = _trapezoid(integrand(points, live, whole[live] - np.log(width[live])), log_weight)
        for row, values in zip(result, found, strict=True):
            row[live] = values
        error *= np.exp(np.minimum(found.log_mass - whole[live] + 3, 0))  # in full, down to a twentieth of the whole
        unsettled = error > QUADRATURE_TOLERANCE
        live, error = live[unsettled], error[unsettled]
        if not len(live):
            break
    result[2, live[error > QUADRATURE_FAILURE]] = np.nan
    return Moments(*result)


def normalized(log: Array) -> tuple[Array, Array]:
    """Shares that sum to 1 down the first axis, from their logs; and the log of what they summed to."""
    share = np.fmax(log, LOG_ZERO)
    top = share.max(axis=0)
    share -= top
    total = np.exp(share, out=share).sum(axis=0)
    share *= 1 / total
    return share, top + np.log(total)


def _trapezoid(at_nodes: Moments, log_weight: Array) -> tuple[Moments, Array]:
    """The sum over the nodes, and its relative error: from the even less the odd nodes, and from the two ends."""
    share, log_mass = normalized(at_nodes.log_mass + log_weight)
    sign = (-1.0) ** np.arange(len(share))
    gap, ends = np.abs(sign @ share), share[0] + share[-1]
    if not at_nodes.mean.ndim:  # the tails beyond the ends hold up to a few times the ends' own shares
        return Moments(log_mass), gap**2 + 3 * ends

    counts = share > 1e-200  # elsewhere the value may have overflowed
    deviation = np.where(counts, at_nodes.mean, 0)
    mean = dot(share, deviation)
    deviation -= mean
    first = share * deviation
    second = np.where(counts, first * deviation + share * at_nodes.variance, 0)
    variance = second.sum(axis=0)

    scale = np.maximum(variance, 1e-24 * mean**2 + 1e-300)
    # The errors of the mean and the variance, relative to the sd. The sd feels under half of the variance's.
    gap += np.abs(sign @ first) / np.sqrt(scale) + np.abs(sign @ second) / scale / 3
    ends += (second[0] + second[-1]) / scale
    return Moments(log_mass, mean, variance), gap**2 + 3 * ends
