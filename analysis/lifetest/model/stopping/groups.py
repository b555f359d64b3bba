"""Tests in several groups, which differ in their stopping rule or their stress."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.stopping.rule import Drawn, Rule
from lifetest.numerics import Array, floats


class Group(NamedTuple):
    rule: Rule
    share: float
    """In proportion to the other groups' shares."""
    x: float | None = None
    """Transformed stress, less that of the use stress."""

    def life(self, life: Parameters) -> Parameters:
        return life if self.x is None else life._replace(mu=life.mu + life.slope * self.x)


@dataclass(frozen=True)
class Groups(Rule):
    """Groups that run side by side. The approximation keeps exact shares; a real test has whole units."""

    groups: tuple[Group, ...]

    @property
    def stop_time(self) -> float | None:
        return max((group.rule.stop_time for group in self.groups if group.rule.stop_time), default=None)

    @property
    def fewest_units(self) -> int:
        return sum(group.rule.fewest_units for group in self.groups)

    def allocate(self, units: int) -> list[int]:
        """Whole units for each group, in proportion to the shares (largest remainders)."""
        shares = floats([group.share for group in self.groups])
        exact = units * shares / shares.sum()
        whole = np.floor(exact + 1e-9).astype(int)
        whole[np.argsort(whole - exact, kind="stable")[: units - whole.sum()]] += 1
        return [int(count) for count in whole]

    def information(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        """For (mu, sigma), and then the slope if the groups have stresses."""
        total = floats(0)
        for group, count in self._exact(units):
            own = group.rule.information(distribution, group.life(life), count)
            if group.x is not None:
                design = np.array([[1, 0, group.x], [0, 1, 0]])
                own = np.einsum("ai,ab...,bj->ij...", design, own, design)
            total = total + own
        return total

    def expected_failures(self, distribution: Distribution, life: Parameters, units: float) -> Array:
        return floats(sum(g.rule.expected_failures(distribution, g.life(life), n) for g, n in self._exact(units)))

    def rows(self, distribution: Distribution, life: Parameters, units: int) -> Array:
        return floats(sum(3 + g.rule.rows(distribution, g.life(life), n) for g, n in self._whole(units)))

    def draw(self, distribution: Distribution, life: Parameters, units: int, rng: np.random.Generator) -> Drawn:
        rows: list[Rows] = []
        duration = np.zeros(len(life.mu))
        for (group, count), stream in zip(self._whole(units), rng.spawn(len(self.groups)), strict=False):
            batch, own = group.rule.draw(distribution, group.life(life), count, stream)
            rows += [each._replace(x=None if group.x is None else np.full((1, 1), group.x)) for each in batch.rows]
            duration = np.maximum(duration, own)
        return Batch(tuple(rows), batch.tests), duration

    def describe(self, units: int, unit: str | None = None) -> str:
        return "in groups: " + "; ".join(f"{n} {group.rule.describe(n, unit)}" for group, n in self._whole(units))

    def _exact(self, units: float) -> list[tuple[Group, float]]:
        total = sum(group.share for group in self.groups)
        return [(group, units * (group.share / total) * (1 + 1e-14)) for group in self.groups if group.share]

    def _whole(self, units: int) -> list[tuple[Group, int]]:
        return [(group, n) for group, n in zip(self.groups, self.allocate(units), strict=True) if n]
