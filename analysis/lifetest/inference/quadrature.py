"""Adaptive trapezoid quadrature of many peaked integrands at once. Calls nest, one for each dimension.

Each integrand gets its own nodes: `find_peak` finds its peak and width, and the nodes spread from there as a sinh,
which reaches far into a heavy tail at little cost. On a smooth integrand the trapezoid rule converges
exponentially, so the error is about the square of the gap between the even and the odd nodes (Trefethen and
Weideman 2014).
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from lifetest.numerics import Array, Index, Values, dot, floats, stack
from lifetest.thresholds import FINEST_TABLE, MAX_CLIMBS, QUADRATURE_TOLERANCE

STRETCH = 3.0
"""The nodes are nearly even within this many widths of the peak, and spread exponentially beyond."""
LEVELS = {-1: (17, 4.8), 0: (23, 6.6), 1: (47, 9.0), 2: (95, 11.5), 3: (191, 13.0), 4: (383, 14.0), 5: (767, 14.0)}
"""Nodes, and how far they run before the sinh, in widths. Real data start at level 0, and simulated tests below it."""
LOG_ZERO = -1e300
"""Stands for the log of 0, and for NaN, where infinities would have to be subtracted."""
Integrand: TypeAlias = Callable[[Array, Index], Array]
"""The log of an integrand, from points (nodes, problems) and the problems' numbers."""


def nodes(centre: Values, width: Values, level: int) -> tuple[Array, Array]:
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
    centre, width = stack(centre, width)
    log_mass, live = np.full(len(centre), -np.inf), np.arange(len(centre))
    left, right = floats(-np.inf), floats(np.inf)  # the peak lies between these
    for _ in range(MAX_CLIMBS):
        at, step = centre[live], width[live]
        points = at + np.multiply.outer([-1, 0, 1], step)
        low, middle, high = np.fmax(integrand(points, live), LOG_ZERO)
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


def integrate(integrand: Integrand, centre: Array, width: Array, rough: bool) -> Array:
    """The log of each integral, from a first guess at its peak. A `rough` one is Laplace's approximation.

    Any other is tried on the fewest nodes, and goes on to twice as many while its error is too large.
    """
    centre, width, log_mass = find_peak(integrand, centre, width)
    live = np.arange(len(centre))
    for level in range(0 if rough else FINEST_TABLE):
        points, log_weight = nodes(centre[live], width[live], level)
        share, log_mass[live] = normalized(integrand(points, live) + log_weight)
        live = live[alternating(share) ** 2 + 3 * ends(share) > QUADRATURE_TOLERANCE]
        if not len(live):
            break
    return log_mass


def normalized(log: Array) -> tuple[Array, Array]:
    """Shares that sum to 1 down the first axis, from their logs; and the log of what they summed to."""
    share = np.fmax(log, LOG_ZERO)
    top = share.max(axis=0)
    share -= top
    total = np.exp(share, out=share).sum(axis=0)
    share *= 1 / total
    return share, top + np.log(total)


def average(share: Array, values: Array, variances: Values = 0.0) -> tuple[Array, Array, Array]:
    """The mean and variance of values at the nodes, which may have `variances` of their own, and the relative error."""
    counts = share > 1e-200  # elsewhere the value may have overflowed
    deviation = np.where(counts, values, 0)
    mean = dot(share, deviation)
    deviation -= mean
    first = share * deviation
    second = np.where(counts, first * deviation + share * variances, 0)
    variance = second.sum(axis=0)
    scale = np.maximum(variance, 1e-24 * mean**2 + 1e-300)
    # The errors of the mean and the variance are relative to the sd, which feels under half of the variance's.
    gap = alternating(share) + alternating(first) / np.sqrt(scale) + alternating(second) / scale / 3
    return mean, variance, (gap**2 + 3 * ends(share + second / scale)) * (len(share) > 1)


def alternating(terms: Array) -> Array:
    """The gap between the sums over the even and the odd nodes, which is the error on half of them."""
    return np.abs(np.tensordot((-1.0) ** np.arange(len(terms)), terms, 1))


def ends(terms: Array) -> Array:
    """The terms at the two outermost nodes. The tails beyond hold up to a few times as much."""
    return floats(terms[0] + terms[-1])
