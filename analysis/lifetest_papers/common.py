"""What the sources' modules use: types, the normal quantile, and simulated numbers with their standard errors."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from lifetest_papers.ranges import check

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = Array | float
"""One number, or an array of them that is worked on element by element."""


def normal_quantile(level: float) -> float:
    """z_(1 − α/2), for a two-sided interval at the level 1 − α. It is 1.96 at 0.95."""
    check(level=level)
    return special.ndtri((1 + level) / 2)


class Simulated(NamedTuple):
    """A simulated number and its standard error. In a DataFrame, the error of a column `x` is in `x_se`."""

    value: float
    se: float


def average(values: ArrayLike) -> Simulated:
    """The mean of independent simulated values. It is NaN if there are fewer than two."""
    values = np.asarray(values)
    if values.size < 2:
        return Simulated(np.nan, np.nan)
    return Simulated(values.mean(), values.std(ddof=1) / np.sqrt(values.size))


def share(happened: ArrayLike) -> Simulated:
    """The share of tests in which something happened. At 0 or 1, its error is what one exception would give."""
    count, tests = np.count_nonzero(happened), np.size(happened)
    if not tests:
        return Simulated(np.nan, np.nan)
    return Simulated(count / tests, np.sqrt(max(count * (tests - count) / tests, 1)) / tests)


def with_errors(**estimates: Simulated) -> dict[str, float]:
    """Simulated numbers as the entries of a row: `x` and `x_se` for each."""
    return {name + ending: each[i] for name, each in estimates.items() for i, ending in enumerate(("", "_se"))}
