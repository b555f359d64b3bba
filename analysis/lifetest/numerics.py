"""Small batched numerical tools. They spare each command the start-up time of `scipy.optimize`."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np
from lifetest_papers import common
from numpy.typing import ArrayLike, NDArray

from lifetest.thresholds import ROUNDING

Array: TypeAlias = NDArray[np.float64]
"""Floats. With no axes it may be a NumPy scalar, which behaves as an array does; `float()` unwraps it."""
Values: TypeAlias = Array | float
"""What an element-by-element function takes. It gives back an `Array`."""
Mask: TypeAlias = NDArray[np.bool_]
Index: TypeAlias = NDArray[np.intp]
ValueAndSlope: TypeAlias = tuple[Array, Array]
"""A function's values, and its derivative or gradient there."""
ValueAndError: TypeAlias = tuple[Array, Array]
"""Estimates, and their standard errors."""
Range: TypeAlias = tuple[float, float]
"""A lower and an upper end."""

P = ParamSpec("P")
R = TypeVar("R")

BLOCK = 2**16
"""Numbers worked on at a time, so that they stay in the processor's cache."""


# glibc hands freed memory back to the system unless it has once freed a larger block. Without this, which touches
# no page, faulting temporary arrays in again and again can take as long as the arithmetic.
np.empty(30_000_000, dtype=np.uint8)


def floats(values: ArrayLike) -> Array:
    """Numbers as an `Array`, without a copy if they are one."""
    array: Array = np.asarray(values, dtype=float)
    return array if array.ndim else array[()]


def blocks(count: int, size: int) -> "list[slice[int, int, None]]":
    """Runs of items that each hold `size` numbers, a cacheful at a time."""
    step = max(1, BLOCK // size)
    return [slice(start, start + step) for start in range(0, count, step)]


def bisect(rising: Callable[[Array], Values], low: Values, high: Values, steps: int = 60) -> Array:
    """Where a rising function crosses zero between `low` and `high`, element by element."""
    low, high = floats(low), floats(high)
    for _ in range(steps):
        middle = (low + high) / 2
        above = rising(middle) >= 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return high


def golden_minimum(function: Callable[[Array], Array], low: Values, high: Values, steps: int = 40) -> Array:
    """Golden-section search for a function's one minimum between `low` and `high`, element by element."""
    low, high = floats(low), floats(high)
    # `best` is a golden share of the way from `low` to `high`. The two ends swap sides to keep it so.
    share = (3 - 5**0.5) / 2
    best = low + share * (high - low)
    least = function(best)
    for _ in range(steps):
        trial = high + share * (low - high)
        value = function(trial)
        better = value < least
        low, high = np.where(better, best, trial), np.where(better, high, low)
        best, least = np.where(better, trial, best), np.where(better, value, least)
    return best


_legendre = cache(np.polynomial.legendre.leggauss)


def gauss_legendre(low: Values, high: Values, count: int) -> tuple[Array, Array]:
    """Nodes and weights for integrals from `low` to `high`, along a new first axis."""
    nodes, weights = _legendre(count)
    half = (np.asarray(high) - low) / 2
    return low + np.multiply.outer(nodes + 1, half), np.multiply.outer(weights, half)


def normal_nodes(low: Values, high: Values, count: int) -> tuple[Array, Array]:
    """Normal scores from `low` to `high`, and weights in proportion to their density."""
    score, weight = gauss_legendre(low, high, count)
    return score, weight * np.exp(-(score**2) / 2)


def solve(matrix: Array, vector: Array) -> Array:
    """Solve many small positive definite systems at once; the batch axes come last. NaN where singular."""
    # Gauss-Jordan elimination, which needs no pivoting here
    rows = [stack(*left, right) for left, right in zip(matrix, vector, strict=True)]
    for i, row in enumerate(rows):
        row /= np.where(row[i] > ROUNDING * matrix[i][i], row[i], np.nan)
        for other in rows:
            if other is not row:
                other -= other[i] * row
    return np.array([row[-1] for row in rows])


def dot(a: Array, b: Array) -> Array:
    """The sum of products down the first axis, without a temporary array."""
    return floats(np.einsum("i...,i...->...", a, b))


def stack(*values: Values) -> Array:
    """Arrays and scalars, broadcast together along a new first axis."""
    result = np.empty((len(values), *np.broadcast(*values).shape))
    for i, value in enumerate(values):
        result[i] = value
    return result


def ignore_float_errors(function: Callable[P, R]) -> Callable[P, R]:
    """Decorate code that meets overflow and NaN on purpose, and deals with them itself."""
    return np.errstate(all="ignore")(function)


class Simulated(NamedTuple):
    """A simulated number and its standard error; NaN where there is too little to go on."""

    value: float
    se: float

    @staticmethod
    @ignore_float_errors
    def mean(values: Array) -> "Simulated":
        if not len(values):
            return Simulated(np.nan, np.nan)
        mean = values.mean(dtype=float)
        parts = np.array_split(values, 1 + len(values) // 10**6)  # to keep the temporary arrays small
        squares = sum(((part - mean) ** 2).sum() for part in parts)
        return Simulated(float(mean), float(np.sqrt(squares / (len(values) - 1) / len(values))))

    @staticmethod
    def share(happened: Mask) -> "Simulated":
        """A share seen never or always has the standard error that one exception would give."""
        return Simulated(*map(float, common.share(happened)))

    @staticmethod
    @ignore_float_errors
    def quantile(values: Array, p: float) -> "Simulated":
        """NaN counts as infinite. The error comes from the order statistics two binomial deviations away."""
        ranks = len(values) * p + 2 * np.sqrt(len(values) * p * (1 - p)) * np.array([-1, 0, 1])
        places = np.clip(np.ceil(ranks - 1e-9).astype(int) - 1, 0, len(values) - 1)
        low, middle, high = np.fmin(np.partition(values, places)[places], np.inf)
        return Simulated(float(middle), float((high - low) / 4))
