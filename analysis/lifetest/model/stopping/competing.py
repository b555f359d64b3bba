"""Independent failure modes that compete for the units. To each mode, the others are random censoring."""

from dataclasses import dataclass, replace

import numpy as np

from lifetest.model import series
from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.information import Incidence
from lifetest.model.stopping.censoring import Censoring, accumulated
from lifetest.model.stopping.groups import Groups
from lifetest.model.stopping.rule import Drawn, Rule, Stop, capped_binomial_mean
from lifetest.numerics import Array, Index, floats, ignore_float_errors


@dataclass(frozen=True)
class Competing:
    """The modes besides the main one, which have its distribution."""

    lives: tuple[tuple[float, float], ...]
    """The mu and sigma of each."""
    system: bool = False
    """Whether the test is about the whole product, and not the main mode."""

    @property
    def counted(self) -> int:
        """How many of the modes the test is about. Only their failures count towards a stop."""
        return 1 + self.system * len(self.lives)

    def beside(self, main: Parameters) -> Parameters:
        """All the modes along a first axis, the main one first."""
        return series.of([main, *(Parameters(*life) for life in self.lives)])

    def acting_on(self, rule: Rule) -> Rule:
        if isinstance(rule, Groups):
            return Groups(tuple(group._replace(rule=self.acting_on(group.rule)) for group in rule.groups))
        assert isinstance(rule, Censoring) and rule == Censoring(rule.time, rule.failures, rule.fraction)
        return RandomCensoring(rule.time, rule.failures, rule.fraction, self)

    def shifted(self, shift: float) -> "Competing":
        return replace(self, lives=tuple((mu + shift, sigma) for mu, sigma in self.lives))


@dataclass(frozen=True)
class RandomCensoring(Stop):
    """A test that also ends when no unit is left. It answers for every mode: information and expected failures
    gain an axis of modes before that of the parameters, and a batch has all the tests for each mode in turn."""

    competing: Competing = Competing(())

    @ignore_float_errors
    def information(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        incidence, end = Incidence.of(distribution.family, self.competing.beside(life)), self._clock(distribution)
        if (share := self.allowed(units) / units) < 1:
            end = np.minimum(end, incidence.reaching(share, self.competing.counted))
        return units * incidence.until(end)[1]

    @ignore_float_errors
    def expected_failures(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        """Where failures may stop the test, each mode's are those by the time that the expected count is reached."""
        incidence, end = Incidence.of(distribution.family, self.competing.beside(life)), self._clock(distribution)
        if last := self.last_failure(int(units)):
            chance = np.minimum(incidence.until(end)[0][: self.competing.counted].sum(axis=0), 1)
            share = capped_binomial_mean(int(units), chance, last) / int(units)
            end = np.where(share < chance, incidence.reaching(share, self.competing.counted), end)
        return units * incidence.until(end)[0]

    def rows(self, distribution: Distribution, life: Parameters, units: int) -> Array:
        return floats(self.expected_failures(distribution, life, units).sum(axis=0))

    @ignore_float_errors
    def draw(self, distribution: Distribution, life: Parameters, units: int, rng: np.random.Generator) -> Drawn:
        modes, clock = self.competing.beside(life), self._clock(distribution)
        y, mode, stopped = self._failures(distribution, modes, units, rng)
        failed = mode >= 0
        end = np.where(stopped, np.where(failed, y, -np.inf).max(axis=0), clock)

        count, own = len(modes.mu), np.hstack([mode == each for each in range(len(modes.mu))])
        y, ends = np.tile(np.where(failed, y, end), count), np.tile(end[None], count)
        failed = np.tile(failed, count)
        rows = (
            Rows("exact", np.where(own, y, ends), 1.0 * own),
            Rows("right", y, 1.0 * (failed & ~own)),
            Rows("right", ends, floats(units - failed.sum(axis=0))[None]),
        )
        return Batch(rows, ends.size), np.where(stopped, distribution.time(end), self.time or np.inf)

    def describe(self, units: int, unit: str | None = None) -> str:
        whose = " of any mode" if self.competing.system else " of the main mode"
        return self.until(units, unit, whose)

    def _clock(self, distribution: Distribution) -> Array:
        return distribution.y(self.time or np.inf)

    def _failures(
        self, distribution: Distribution, modes: Parameters, units: int, rng: np.random.Generator
    ) -> tuple[Array, Index, Array]:
        """The y and the mode of each failure (failures, tests), and whether a failure ended the test.

        The system's failures are drawn in order, on the scale of its cumulative hazard, and each goes to a mode in
        proportion to the hazards at that time. One that the test does not reach has the mode -1.
        """
        family, clock, last = distribution.family, self._clock(distribution), self.last_failure(units) or units
        span = -family.logsf((clock - modes.mu) / modes.sigma).sum(axis=0)
        expected = units * -np.expm1(-span.max())
        step, for_modes = int(min(expected + 4 * expected**0.5 + 2, last)), rng.spawn(1)[0]
        times, causes, drawn = list[Array](), list[Index](), 0
        reached, count = np.zeros(len(span)), np.zeros(len(span), dtype=int)
        while drawn < units and ((reached <= span) & (count < last)).any():
            at_risk = units - np.arange(drawn, min(drawn + step, units))[:, None]
            hazard = reached + accumulated(rng.standard_exponential((len(at_risk), len(span))) / at_risk)
            live = (hazard <= span) & (count < last)
            own = Parameters(*(each[:, np.nonzero(live)[1]] for each in modes[:2]))
            y, mode = np.zeros(live.shape), np.full(live.shape, -1)
            y[live], (shares, _) = series.reaching(family, own, hazard[live])
            mode[live] = (shares.cumsum(axis=0)[:-1] < for_modes.random(live.shape)[live]).sum(axis=0)
            counts = live & (mode < self.competing.counted)
            before = count + counts.cumsum(axis=0) - counts
            times.append(np.minimum(y, clock))
            causes.append(np.where(before < last, mode, -1))
            reached, count = hazard[-1], before[-1] + counts[-1]
            drawn, step = drawn + len(at_risk), 2 + drawn // 2
        mode = np.concatenate(causes)
        failures = (mode >= 0).sum(axis=0)
        kept = max(1, failures.max())
        return np.concatenate(times)[:kept], mode[:kept], (count >= last) | (failures == units)
