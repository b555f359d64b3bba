"""Tests that record each failure's time: Type I, Type II, hybrid, progressive, and with replacement."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.information import fisher_information
from lifetest.model.stopping.rule import Drawn, Stop, capped_binomial_mean
from lifetest.numerics import Array, Index, floats, ignore_float_errors


@dataclass(frozen=True)
class Censoring(Stop):
    remove: tuple[int, ...] = ()
    """Survivors withdrawn at the first failure, the second and so on. The last entry repeats."""
    replacement: bool = False
    """Failed units are replaced at once. For exponential life only."""
    age: float | None = None
    """The time that the units have already survived. `time` is then the time still to run."""

    @property
    def fewest_units(self) -> int:
        if self.replacement or not self.failures:
            return 1
        return self.failures + int(self._removed(self.failures - 1).sum())

    @ignore_float_errors
    def information(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        family = distribution.family
        start, span = self._hazards(distribution, life)
        if self.replacement:
            return np.multiply.outer([[1, 0], [0, 0]], np.minimum(units * span, self.allowed(units)))
        if self.remove:
            edges, share, step, end = self._progress(units, span)
            at_edges = fisher_information(family, family.at_hazard(edges))
            # Each step gains information for the share still on test. The last step is cut short at the end.
            before = np.cumsum(share * np.diff(at_edges), axis=-1) - share * at_edges[..., 1:]
            return floats(units * (before[..., step] + share[step] * fisher_information(family, family.at_hazard(end))))
        span = np.minimum(span, -np.log1p(-min(self.allowed(units) / units, 1)))
        gained = fisher_information(family, family.at_hazard(start + span))
        if self.age is not None:  # given survival so far, whose chance is exp(-start)
            gained = np.exp(np.minimum(start, 45)) * (gained - fisher_information(family, family.at_hazard(start)))
        return units * gained

    @ignore_float_errors
    def expected_failures(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        span = self._hazards(distribution, life)[1]
        if self.remove:
            edges, share, step, end = self._progress(units, span)
            return floats(step + units * share[step] * (np.exp(-edges[step]) - np.exp(-end)))
        last = self.last_failure(int(units))
        mean = units * (span if self.replacement else -np.expm1(-span))
        if last is None or self.time is None:
            return np.minimum(mean, self.allowed(units))
        if self.replacement:  # the mean of a Poisson count that is capped at `last`
            return mean * (special.pdtr(last - 2, mean) if last > 1 else 0) + last * special.pdtrc(last - 1, mean)
        return capped_binomial_mean(int(units), mean / units, last)

    @ignore_float_errors
    def draw(self, distribution: Distribution, life: Parameters, units: int, rng: np.random.Generator) -> Drawn:
        """Failures are drawn in order on the scale of the cumulative hazard, so the survivors cost nothing."""
        start, span = self._hazards(distribution, life)
        expected = float(np.max(self.expected_failures(distribution, life, units)))
        hazard = self._spacings(units, span, expected, rng)
        end, reached = np.minimum(hazard[-1], span), hazard <= span
        kept = max(1, int(reached.any(axis=1).sum()))
        hazard, reached = hazard[:kept], reached[:kept]
        failed = reached.astype(float)

        def y(cumulative: Array) -> Array:
            return life.mu + life.sigma * distribution.family.at_hazard(start + cumulative)

        last = y(end)
        duration = distribution.time(last) - (self.age or 0)
        if self.time is not None:
            duration = np.where(end == span, self.time, duration)
        if self.replacement:
            # The likelihood depends on the failures and the total time alone, so the time is shared out evenly. If
            # the clock ended the test, a survivor takes two shares: it shows that by outlasting the failures.
            count, by_clock = failed.sum(axis=0)[None], (end == span)[None]
            share = units * end / (count + 2 * by_clock)
            rows = [Rows("exact", y(share), count), Rows("right", y(share * (1 + by_clock)), 1.0 * by_clock)]
            return Batch(tuple(rows), len(span)), duration
        z = np.empty_like(hazard)
        z[:] = distribution.family.at_hazard(start + end)  # failures not reached are padding at the end
        z[reached] = distribution.family.at_hazard((hazard if self.age is None else start + hazard)[reached])
        rows, survivors = [Rows("exact", life.mu + life.sigma * z, failed)], units - failed.sum(axis=0)
        if self.remove:
            at_risk = self._at_risk(units, kept)
            removed = np.minimum(self._removed(kept), at_risk - 1)[:, None] * failed
            rows.append(Rows("right", rows[0].y, removed))
            survivors = survivors - removed.sum(axis=0)
        rows.append(Rows("right", last[None], survivors[None]))
        return Batch(tuple(rows), len(span)), duration

    def describe(self, units: int, unit: str | None = None) -> str:
        counts = ", then ".join(map(str, self.remove))
        extra = f", withdrawing {counts} of the survivors at each failure" if self.remove else ""
        return self.until(units, unit) + extra + (", replacing each unit that fails" if self.replacement else "")

    def _spacings(self, units: int, span: Array, expected: float, rng: np.random.Generator) -> Array:
        """The cumulative hazard at each failure (failures, tests), until every test has ended.

        Its spacings are exponential. They are drawn failure by failure, so plans of different sizes share them.
        """
        most, blocks, drawn = self._most_failures(units), list[Array](), 0
        step = int(expected + 4 * expected**0.5 + 2)  # nearly always enough at the first go
        while not blocks or (drawn < most and (blocks[-1][-1] <= span).any()):
            at_risk = self._at_risk(units, int(min(most, drawn + step)))[drawn:]
            block = rng.standard_exponential((len(at_risk), len(span)))
            block *= 1 / at_risk[:, None]
            block[0] += blocks[-1][-1] if blocks else 0
            blocks.append(accumulated(block))
            drawn, step = drawn + len(block), 2 + int(expected**0.5)
        return np.concatenate(blocks)

    def _hazards(self, distribution: Distribution, life: Parameters) -> tuple[Array, Array]:
        """The cumulative hazard at the start, and what it gains by the stop time."""
        logsf = distribution.family.logsf
        start = floats(0) if self.age is None else -logsf(distribution.z(self.age, life))
        if self.time is None:
            return start, np.full(np.shape(life.mu * life.sigma), np.inf)
        gained = -logsf(distribution.z((self.age or 0) + self.time, life)) - start
        return start, np.maximum(gained, 1e-300)

    def _removed(self, count: int) -> Array:
        scheme = np.array(self.remove or (0,))
        return scheme[np.minimum(np.arange(count), len(scheme) - 1)]

    def _at_risk(self, units: float, count: int) -> Array:
        """The units on test just before each of the first `count` failures."""
        if self.replacement:
            return np.full(count, float(units))
        leaving = 1 + self._removed(count)
        return floats(units - (leaving.cumsum() - leaving))

    def _most_failures(self, units: int) -> float:
        last = self.last_failure(units) or np.inf
        if self.replacement:
            return last
        return min(last, int((self._at_risk(units, units) > 0).sum()) if self.remove else units)

    def _progress(self, units: float, span: Array) -> tuple[Array, Array, Index, Array]:
        """A progressive test in the large: the cumulative hazard at each failure (product-limit), the share of
        units not withdrawn before each, and the step and the hazard at which the test ends."""
        at_risk = self._at_risk(int(units), int(self._most_failures(int(units))))
        edges = np.concatenate([[0], -np.log1p(-1 / at_risk).cumsum()])
        end = np.minimum(span, edges[-1])
        step = np.clip(np.searchsorted(edges, end) - 1, 0, len(at_risk) - 1)
        return edges, at_risk * np.exp(edges[:-1]) / units, step, end


def accumulated(rows: Array) -> Array:
    """The running sum down the rows, in place. Over long rows, a loop is several times quicker than `cumsum`."""
    if rows.shape[1] < 256:
        return rows.cumsum(axis=0, out=rows)
    for above, row in zip(rows, rows[1:], strict=False):
        row += above
    return rows
