"""Tests that only count the failures at periodic inspections."""

import math
from dataclasses import dataclass

import numpy as np

from lifetest.errors import InputError, check_limit
from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.stopping.rule import Drawn, Stop, time_in_words
from lifetest.numerics import Array, floats, ignore_float_errors

MAX_INSPECTIONS = 1000


@dataclass(frozen=True)
class Inspection(Stop):
    """The last inspection is at `time`, or is the first to find that enough units have failed."""

    every: float = 1.0

    def __post_init__(self) -> None:
        if self.time is None:
            raise InputError("Inspections need a last one. Give --stop-time.")
        check_limit(
            "inspections",
            self.time / self.every * (1 - 1e-9),
            MAX_INSPECTIONS,
            "Leave out --inspect-every: inspections so frequent are as good as exact times",
        )

    @property
    def times(self) -> Array:
        assert self.time is not None
        return floats(
            np.minimum(self.every * np.arange(1, math.ceil(self.time / self.every * (1 - 1e-12)) + 1), self.time)
        )

    @ignore_float_errors
    def information(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        """The information in a multinomial count of the failures between inspections."""
        family, z = distribution.family, self._z(distribution, life, units)
        density = np.exp(family.logpdf(z))
        slopes = np.diff(np.array([density, z * density]), axis=1, prepend=0, append=0)
        cells = np.exp([family.logcdf(z[0]), *family.log_between(z[:-1], z[1:]), family.logsf(z[-1])])
        return floats(units * np.where(cells > 1e-300, slopes[:, None] * slopes / cells, 0).sum(axis=2))

    @ignore_float_errors
    def expected_failures(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        return units * distribution.family.cdf(self._z(distribution, life, units)[-1])

    def rows(self, distribution: Distribution, life: Parameters, units: int) -> Array:
        return np.full(np.shape(life.mu), 8 * len(self.times))  # an interval costs about eight exact rows

    @ignore_float_errors
    def draw(self, distribution: Distribution, life: Parameters, units: int, rng: np.random.Generator) -> Drawn:
        times, last = self.times[:, None], self.last_failure(units) or units
        hazards = np.diff(-distribution.family.logsf(distribution.z(times, life)), axis=0, prepend=0)
        chances = np.nan_to_num(-np.expm1(-hazards), nan=1)
        failed, duration = np.zeros(chances.shape[1], dtype=int), np.zeros(chances.shape[1])
        found = np.zeros_like(chances)
        for i, chance in enumerate(chances):
            running = failed < last
            found[i] = new = rng.binomial((units - failed) * running, chance)
            failed, duration = failed + new, np.where(running, times[i], duration)
        y = distribution.y(times)
        rows = (
            Rows("left", y[:1], found[:1]),
            Rows("interval", y[:-1], found[1:], y[1:]),
            Rows("right", distribution.y(duration)[None], (units - failed)[None] * 1.0),
        )
        return Batch(tuple(each for each in rows if len(each.y)), len(failed)), duration

    def describe(self, units: int, unit: str | None = None) -> str:
        return f"{self.until(units, unit)}, inspecting every {time_in_words(self.every, unit)}"

    def _z(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        """The standardized inspection times, held still after the one that would end a large test."""
        z = distribution.z(self.times.reshape(-1, *[1] * np.ndim(life.mu * life.sigma)), life)
        enough = distribution.family.cdf(z) >= self.allowed(units) / units
        return floats(np.minimum(z, np.where(enough, z, np.inf).min(axis=0)))
