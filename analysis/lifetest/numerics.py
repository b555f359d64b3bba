"""Small batched numerical tools. They spare each command the start-up time of `scipy.optimize`."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = Any
"""A NumPy array, or a scalar that broadcasts like one."""


def bisect(rising: Callable[[Array], Array], low: Array, high: Array, steps: int = 60) -> Array:
    """Where a rising function crosses zero between `low` and `high`, element by element."""
    for _ in range(steps):
        middle = (low + high) / 2
        above = rising(middle) >= 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return high


def golden_minimum(function: Callable[[Array], Array], low: Array, high: Array, steps: int = 40) -> Array:
    """Where a function with one dip is least between `low` and `high`, element by element."""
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


@cache
def _legendre(count: int) -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(count)


def gauss_legendre(low: Array, high: Array, count: int) -> tuple[Array, Array]:
    """Nodes and weights for integrals from `low` to `high`, along a new first axis."""
    nodes, weights = _legendre(count)
    half = (np.asarray(high) - low) / 2
    return low + np.multiply.outer(nodes + 1, half), np.multiply.outer(weights, half)


def apportion(total: int, shares: Array) -> Array:
    """Whole numbers in proportion to `shares` that sum to `total` (largest remainders)."""
    exact = total * np.asarray(shares, dtype=float) / np.sum(shares)
    whole = np.floor(exact + 1e-9).astype(int)
    whole[np.argsort(whole - exact, kind="stable")[: total - whole.sum()]] += 1
    return whole
