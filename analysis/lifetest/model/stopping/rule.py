"""What every stopping rule provides."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from scipy import special

from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution, Parameters
from lifetest.numerics import Array, Values, floats

Drawn = tuple[Batch, Array]
"""Simulated tests, and how long each ran."""


class Rule(ABC):
    """Every method takes arrays of parameters: the nodes of a prior, or the truths of simulated tests."""

    @abstractmethod
    def information(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        """The whole test's large-sample Fisher information, times sigma squared."""

    @abstractmethod
    def expected_failures(self, distribution: Distribution, life: Parameters, units: float) -> Array: ...

    @abstractmethod
    def draw(self, distribution: Distribution, life: Parameters, units: int, rng: np.random.Generator) -> Drawn:
        """One simulated test for each set of parameters."""

    @abstractmethod
    def describe(self, units: int, unit: str | None = None) -> str:
        """The rule in words, to follow "Test 45 units". `unit` is that of time, as a plural: "hours"."""

    @property
    def stop_time(self) -> float | None:
        """The latest that the test can end, if the clock ends it."""
        return None

    @property
    def fewest_units(self) -> int:
        return 1

    def last_failure(self, units: int) -> int | None:
        """The failure that stops the test, if one does."""
        return None

    def rows(self, distribution: Distribution, life: Parameters, units: int) -> Array:
        """About how many rows a simulated test takes."""
        return self.expected_failures(distribution, life, units)


@dataclass(frozen=True)
class Stop(Rule):
    """A rule that ends at a time, at a number or a fraction of failures, or at whichever comes first."""

    time: float | None = None
    failures: int | None = None
    fraction: float | None = None

    @property
    def stop_time(self) -> float | None:
        return self.time

    @property
    def fewest_units(self) -> int:
        return self.failures or 1

    def last_failure(self, units: int) -> int | None:
        if self.fraction is None:
            return self.failures
        return max(1, math.ceil(units * self.fraction * (1 - 1e-12)))  # 100 * 0.07 exceeds 7 in binary

    def allowed(self, units: float) -> float:
        """The failures that stop the test in the approximation, where a fraction is not rounded."""
        return self.failures or (np.inf if self.fraction is None else units * self.fraction)

    def until(self, units: int, unit: str | None = None, whose: str = "") -> str:
        last = self.last_failure(units)
        ends = [] if self.time is None else [time_in_words(self.time, unit) if unit else f"time {self.time:g}"]
        ends += [] if last is None else [f"failure number {last}{whose}"]
        if len(ends) == 2:
            return f"until {ends[0]} or {ends[1]}, whichever comes first"
        return f"until {ends[0] if ends else 'all have failed'}"


def time_in_words(time: float, unit: str | None) -> str:
    """Such as "50 hours", "1 hour", or without a unit "50"."""
    if not unit:
        return f"{time:g}"
    return f"{time:g} {unit.removesuffix('s') if time == 1 and len(unit) > 3 else unit}"


def capped_binomial_mean(units: int, p: Values, cap: int) -> Array:
    """E min(X, cap) for a binomial X."""
    if cap >= units:
        return floats(units * p)
    below = special.bdtr(cap - 2, units - 1, p) if cap > 1 else 0.0
    return floats(units * p * below + cap * special.bdtrc(cap - 1, units, p))
