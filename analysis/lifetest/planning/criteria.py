"""Ways to state the precision of an interval. For all of them, less is better."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, Range, ignore_float_errors


@dataclass(frozen=True)
class Criterion:
    name: str = "factor"
    """factor (the square root of the upper end over the lower), half-width, lower-within or upper-within."""
    target: float | None = None
    level: float = 0.95
    assurance: float | None = None
    """The share of all tests that must reach the target. Without one, their average must."""

    @property
    def tails(self) -> Range:
        """The probabilities below the interval's two ends."""
        miss = 1 - self.level
        return {"lower-within": (miss, 1.0), "upper-within": (0.0, 1 - miss)}.get(self.name, (miss / 2, 1 - miss / 2))

    @property
    def z(self) -> float:
        return float(special.ndtri(self.level if "within" in self.name else (1 + self.level) / 2))

    @ignore_float_errors
    def of_interval(self, quantity: Quantity, value: Array, below: Array, above: Array) -> Array:
        """The log of the precision of an interval that runs so far `below` and `above` the value."""
        if self.name == "factor":
            margin = (below + above) / 2
            return margin if quantity.relative else np.where(value > 0, margin / value, np.nan)
        lower, middle, upper = map(quantity.natural, (value - below, value, value + above))
        distances = {"half-width": (upper - lower) / 2, "lower-within": middle - lower, "upper-within": upper - middle}
        return np.log(distances[self.name])

    @ignore_float_errors
    def reach(self, quantity: Quantity, value: Array, below: Array, above: Array) -> Array:
        """How far that interval reaches down and up. For a factor these are ratios, and otherwise distances."""
        if self.name == "factor" and quantity.relative:
            return np.exp([below, above])
        lower, middle, upper = map(quantity.natural, (value - below, value, value + above))
        if self.name == "factor":
            return np.array([middle / np.maximum(lower, 0), upper / middle])
        return np.array([middle - lower, upper - middle])

    @ignore_float_errors
    def size(self, precision: float) -> float:
        """The precision on a scale that shrinks about as 1/sqrt(units)."""
        return float(np.log(precision)) if self.name == "factor" else precision
