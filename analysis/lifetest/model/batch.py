"""Many data sets side by side, on the scale of y: the form that every fit and posterior takes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from operator import itemgetter
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution
from lifetest.model.families import Kind as Kind
from lifetest.numerics import Array, Index, Mask, Values, dot
from lifetest.thresholds import STRESS_BANDS

Kinds: TypeAlias = tuple[Kind, ...]
FAILED: Kinds = ("exact", "left", "interval")
SURVIVED: Kinds = ("exact", "right", "interval")
"""The kinds of row that bound a life from above, and from below."""
EVERY: Kinds = (*FAILED, "right")


class Rows(NamedTuple):
    """Observations of one kind. Arrays are (rows, tests), or (rows, 1) where all tests share them.

    A test with fewer rows than its neighbours is padded with rows of weight 0 at a time it has seen.
    """

    kind: Kind
    """exact; right (a survivor at y); left (failed by y); interval (failed between y and `upper`)."""
    y: Array
    weight: Array
    upper: Array | None = None
    x: Array | None = None
    """Transformed stress, in an accelerated test. All tests share it."""
    entry: Array | None = None
    """The y at which the units came under observation, if not from new. The likelihood is conditional on that."""

    @property
    def last(self) -> Array:
        return self.y if self.upper is None else self.upper

    @property
    def stress(self) -> Array:
        """x, taking rows without one to be at the use stress."""
        return np.zeros((1, 1)) if self.x is None else self.x

    @property
    def outlasted(self) -> Array:
        """The y to which a unit of a `SURVIVED` kind was seen to survive; minus infinity if it never was."""
        return self.y if self.entry is None else np.where(self.y > self.entry, self.y, -np.inf)

    def parts(self) -> "list[tuple[int, Rows]]":
        """Rows without an entry, and signs with which their log-likelihoods add up to that of these."""
        if self.entry is None:
            return [(1, self)]
        return [(1, self._replace(entry=None)), (-1, Rows("right", self.entry, self.weight, x=self.x))]

    def exposure(self, top: Array, shape: Values) -> Array:
        """Each unit's time under observation on the clock exp(shape y), in units of the reading at `top`."""
        reading = np.minimum(self.y - top, 0) * shape  # padding may lie above the last real time
        np.exp(reading, out=reading)
        return reading if self.entry is None else reading * -np.expm1(np.minimum(self.entry - self.y, 0) * shape)

    def map_y(self, change: Callable[[Array], Array]) -> "Rows":
        upper, entry = (None if each is None else change(each) for each in (self.upper, self.entry))
        return Rows(self.kind, change(self.y), self.weight, upper, self.x, entry)

    def take(self, tests: Index) -> "Rows":
        return self.map(lambda values: values if values.shape[1] == 1 else values.take(tests, 1))

    def map(self, change: Callable[[Array], Array]) -> "Rows":
        """The rows with one change made to each of their arrays."""
        return self.map_y(change)._replace(weight=change(self.weight), x=None if self.x is None else change(self.x))


@dataclass(frozen=True)
class Batch:
    rows: tuple[Rows, ...]
    tests: int = 1

    @classmethod
    def of(cls, data: LifeData, distribution: Distribution, x: Array | None = None) -> Self:
        """A batch of one data set."""
        if distribution.logarithmic:
            remedy = "Correct it, or choose a distribution on the time scale itself, such as normal"
            problem = f"the time {{}} is not possible under a {distribution.title} distribution. {remedy}"
            data.require(data.upper > 0, data.upper, problem)
            data.require((data.lower >= 0) | np.isinf(data.lower), data.lower, problem)
        lower, upper = distribution.y(data.lower), distribution.y(data.upper)
        began, ended = np.isfinite(lower), np.isfinite(upper)
        kinds: dict[Kind, Mask] = {
            "exact": lower == upper,
            "right": began & ~ended,
            "left": ended & ~began,
            "interval": began & ended & (lower < upper),
        }
        counted = data.count > 0
        entries: list[tuple[Mask, Array | None]] = [(counted, None)]
        if data.entry is not None:  # a survivor that left as it entered says nothing
            late = (data.entry > 0) & (ended | (data.lower > data.entry))
            entries = [(counted & (data.entry == 0), None), (counted & late, distribution.y(data.entry))]
        rows = []
        for (kind, chosen), (entered, entry) in product(kinds.items(), entries):
            index = np.flatnonzero(chosen & entered)[:, None]
            if len(index):
                y = (upper if kind == "left" else lower)[index]
                end = upper[index] if kind == "interval" else None
                stress, start = (None if each is None else each[index] for each in (x, entry))
                own = Rows(kind, y, data.count[index], end, stress, start)
                if kind == "right" and x is None and entry is None and (y == y[0]).all():  # all stopped at once
                    own = Rows(kind, y[:1], own.weight.sum(keepdims=True))
                rows.append(own)
        return cls(tuple(rows))

    def __add__(self, other: "Batch") -> "Batch":
        """Each test with the observations of both."""
        return Batch(self.rows + other.rows, max(self.tests, other.tests))

    def map(self, change: Callable[[Rows], Rows]) -> "Batch":
        return Batch(tuple(map(change, self.rows)), self.tests)

    def take(self, tests: Index) -> "Batch":
        return Batch(tuple(rows.take(tests) for rows in self.rows), len(tests))

    def some(self, tests: Index) -> "Batch":
        """The batch of some distinct tests, given in order. There is no copy if that is all of them."""
        return self if len(tests) == self.tests else self.take(tests)

    def by_stress(self) -> "list[Batch]":
        """The units at each stress, or in each band of neighbouring stresses if there are very many."""
        if not self.accelerated:
            return [self]

        def within(band: Array) -> Iterator[Rows]:
            for rows in self.rows:
                chosen = (rows.stress[:, 0] >= band[0]) & (rows.stress[:, 0] <= band[-1])
                if chosen.any():
                    own = rows if chosen.all() else rows.map(itemgetter(chosen))
                    yield own._replace(x=own.stress[:1] if len(band) == 1 else own.stress)

        bands = np.array_split(self.stresses, min(len(self.stresses), STRESS_BANDS))
        return [Batch(tuple(within(band)), self.tests) for band in bands]

    def standardized(self, centre: Values, unit: Values) -> "Batch":
        return self.map(lambda rows: rows.map_y(lambda y: (y - centre) / unit))

    def at_use(self, slope: Values) -> "Batch":
        """The data moved to x = 0 along a given slope."""

        return self.map(lambda rows: rows.map_y(lambda y: y - slope * rows.stress)._replace(x=None))

    def total(self, kinds: Kinds, value: Callable[[Rows], Array] | None = None) -> Array:
        """For each test, the number of units of these kinds, or the sum of a value over them."""
        result = np.zeros(self.tests)
        for rows in self.rows:
            if rows.kind in kinds:
                result += rows.weight.sum(axis=0) if value is None else dot(rows.weight, value(rows))
        return result

    def greatest(self, kinds: Kinds, value: Callable[[Rows], Array]) -> Array:
        """For each test, the greatest value over the units of these kinds."""
        result = np.full(self.tests, -np.inf)
        for rows in self.rows:
            if rows.kind in kinds:
                result = np.maximum(result, np.where(rows.weight > 0, value(rows), -np.inf).max(axis=0))
        return result

    def least(self, kinds: Kinds, value: Callable[[Rows], Array]) -> Array:
        return -self.greatest(kinds, lambda rows: -value(rows))

    @property
    def size(self) -> int:
        """Rows in a test, padding included."""
        return sum(len(rows.y) for rows in self.rows)

    @property
    def accelerated(self) -> bool:
        return any(rows.x is not None for rows in self.rows)

    @property
    def truncated(self) -> bool:
        """Whether any units came under observation already aged."""
        return any(rows.entry is not None for rows in self.rows)

    @cached_property
    def from_new(self) -> "Batch":
        """The other units."""
        return Batch(tuple(rows for rows in self.rows if rows.entry is None), self.tests)

    @property
    def late(self) -> Mask:
        """Which tests have any units that entered late."""
        return self.from_new.units < self.units

    def exposure(self, sigma: float) -> Array:
        """Total time under observation, on the clock exp(y/sigma) in units of its reading at `last_survival`."""
        return self.total(("exact", "right"), lambda rows: rows.exposure(self.last_survival, 1 / sigma))

    @cached_property
    def stresses(self) -> Array:
        """The distinct values of x, in order."""
        return np.unique(np.concatenate([rows.stress.ravel() for rows in self.rows]))

    @property
    def right_censored(self) -> bool:
        """Whether there are only exact failures and survivors."""
        return all(rows.kind in ("exact", "right") for rows in self.rows)

    @cached_property
    def failures(self) -> Array:
        return self.total(FAILED)

    @cached_property
    def failure_sum(self) -> Array:
        """The sum of y over the failures, taking an interval at its middle."""
        return self.total(FAILED, lambda rows: rows.y if rows.upper is None else (rows.y + rows.upper) / 2)

    @cached_property
    def last_survival(self) -> Array:
        """The greatest y that some unit was seen to survive to."""
        return self.greatest(SURVIVED, lambda rows: rows.outlasted)

    @cached_property
    def first_failure(self) -> Array:
        """The least y by which some unit is known to have failed."""
        return self.least(FAILED, lambda rows: rows.last)

    @cached_property
    def units(self) -> Array:
        return self.total(EVERY)

    @cached_property
    def exact(self) -> Array:
        """The failures whose times are known exactly."""
        return self.total(("exact",))

    @cached_property
    def exact_sum(self) -> Array:
        """The sum of y over the exact failures."""
        return self.total(("exact",), lambda rows: rows.y)

    @cached_property
    def timed(self) -> Array:
        """The failures whose times are known, if only to lie between two others."""
        return self.total(("exact", "interval"))

    @cached_property
    def first_seen(self) -> Array:
        """The least y in the data."""
        return self.least(EVERY, lambda rows: rows.y)

    @cached_property
    def last_seen(self) -> Array:
        """The greatest y in the data."""
        return self.greatest(EVERY, lambda rows: rows.last)
