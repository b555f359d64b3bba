"""Fisher information of one unit that is watched until a set time, or until another failure mode removes it."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from lifetest.model import series
from lifetest.model.distributions import Parameters
from lifetest.model.families import Family
from lifetest.numerics import Array, Values, floats, gauss_legendre, ignore_float_errors

_NODES = 6
"""In each panel of an integral."""
_MODE_HAZARDS = np.logaddexp(0, np.r_[-150:-40:11, -40:-4:4, -4:4, 4, 6, 9, 13, 20, 30, 45])
"""The cumulative hazards at which each of several modes ends a panel: closest where it has most of its failures."""
_STANDARD = Parameters(0, 1)
"""A lone mode, whose y is the standardized time."""
_MATRIX = [[1, 2], [2, 3]]
"""Where [[f11, f12], [f12, f22]] lie among the integrals of `_thinned`."""


@ignore_float_errors
def fisher_information(family: Family, zeta: Values) -> Array:
    """The scaled information [[f11, f12], [f12, f22]] for (mu, sigma), with the axes of `zeta` after it.

    With h the hazard, it is the integral up to the standardized time zeta of  e e' phi(z),  e = (h'/h, 1 + z h'/h).
    In this form the information gained between two times is a difference, which every stopping rule uses.
    """
    edges, below = _table(family)
    zeta = np.clip(zeta, edges[0], edges[-1])
    panel = np.minimum(np.searchsorted(edges, zeta, side="right") - 1, len(edges) - 2)
    found = below[:, panel] + _thinned(family, _STANDARD, edges[panel], zeta)[:, 0]
    return np.where(np.isnan(zeta), np.nan, found[_MATRIX])  # `_thinned` takes NaN for nothing


@cache
def _table(family: Family) -> tuple[Array, Array]:
    """Panel edges, evenly spaced in log odds, and the integral up to each."""
    edges = family.at_hazard(np.logaddexp(0, np.arange(-150, 45, 0.5)))
    panels = _thinned(family, _STANDARD, np.r_[edges[0], edges[:-1]], edges)
    return edges, panels[:, 0].cumsum(axis=-1)


@dataclass(frozen=True)
class Incidence:
    """The information integral among competing modes, where a mode's density is thinned by the chance that no other has
    struck. Without e e' it is the chance of being seen to fail by that mode: its cumulative incidence.

    The modes' parameters are (modes, sets), so each set has a table of its own.
    """

    family: Family
    modes: Parameters
    edges: Array
    """The edges of the panels, in y: (edges, sets)."""
    below: Array
    """The incidence, f11, f12 and f22 up to each edge: (4, modes, edges, sets)."""

    @staticmethod
    def of(family: Family, modes: Parameters) -> "Incidence":
        """A search asks for the same table at every step, so the last few are kept."""
        return _incidence(family, np.array(modes[:2]).tobytes(), len(modes.mu))

    @ignore_float_errors
    def until(self, y: Values) -> tuple[Array, Array]:
        """Each mode's incidence by y, and its scaled information (2, 2, modes, sets)."""
        y, sets = np.clip(y, self.edges[0], self.edges[-1]), np.arange(self.edges.shape[1])
        panel = np.maximum((self.edges < y).sum(axis=0) - 1, 0)
        found = self.below[:, :, panel, sets] + _thinned(self.family, self.modes, self.edges[panel, sets], y)
        return found[0], found[_MATRIX]

    @ignore_float_errors
    def reaching(self, chance: Values, modes: int) -> Array:
        """The y by which the first so many `modes` have this incidence together; the last edge if they never do."""
        table, sets = self.below[0, :modes].sum(axis=0), np.arange(self.edges.shape[1])
        panel = np.clip((table < chance).sum(axis=0), 1, len(table) - 1)
        low, high = self.edges[panel - 1, sets], self.edges[panel, sets]
        y = (low + high) / 2
        for _ in range(6):  # Newton's method, on the logarithm
            so_far = self.until(y)[0][:modes].sum(axis=0)
            cumulative, rate = series.hazards(self.family, self.modes, y)
            density = rate[:modes].sum(axis=0) * np.exp(-cumulative.sum(axis=0))
            y = np.clip(y + np.nan_to_num(np.log(chance / so_far) * so_far / density), low, high)
        return floats(np.where(chance < table[-1], y, self.edges[-1]))


@lru_cache(4)
@ignore_float_errors
def _incidence(family: Family, parameters: bytes, count: int) -> Incidence:
    modes = Parameters(*np.frombuffer(parameters).reshape(2, count, -1))
    own = modes.mu + modes.sigma * family.at_hazard(_MODE_HAZARDS)[:, None, None]
    edges = np.sort(np.minimum(own, own[-1].min(axis=0)).reshape(-1, own.shape[-1]), axis=0)
    panels = [_thinned(family, modes, *ends) for ends in zip([edges[0], *edges[:-1]], edges, strict=True)]
    return Incidence(family, modes, edges, np.stack(panels, axis=2).cumsum(axis=2))


def _thinned(family: Family, modes: Parameters, low: Array, high: Array) -> Array:
    """Each mode's incidence, f11, f12 and f22 over one panel: (4, modes, ...)."""
    y, weight = gauss_legendre(low, high, _NODES)
    cumulative, rate = series.hazards(family, modes, y[:, None])
    failing = rate * (weight * np.exp(-cumulative.sum(axis=1)))[:, None]
    z = (y[:, None] - modes.mu) / modes.sigma
    a = family.score(z)[0] + rate * modes.sigma  # e = (a, b): see `fisher_information`
    b = 1 + z * a
    return floats(np.where(failing > 0, np.array([np.ones_like(a), a * a, a * b, b * b]) * failing, 0).sum(axis=1))
