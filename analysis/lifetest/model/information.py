"""Fisher information of one unit that is watched until a standardized time zeta."""

from functools import cache

import numpy as np

from lifetest.model.families import Family
from lifetest.numerics import Array, Values, floats, gauss_legendre, ignore_float_errors


@ignore_float_errors
def fisher_information(family: Family, zeta: Values) -> Array:
    """The scaled information [[f11, f12], [f12, f22]] for (mu, sigma), with the axes of `zeta` after it.

    With h the hazard, it is the integral up to zeta of  e e' phi(z),  e = (h'/h, 1 + z h'/h).
    In this form the information gained between two times is a difference, which every stopping rule uses.
    """
    edges, below = _table(family)
    zeta = np.clip(zeta, edges[0], edges[-1])
    panel = np.minimum(np.searchsorted(edges, zeta, side="right") - 1, len(edges) - 2)
    return below[:, :, panel] + _integral(family, edges[panel], zeta)


@cache
def _table(family: Family) -> tuple[Array, Array]:
    """Panel edges, evenly spaced in log odds, and the integral up to each."""
    edges = family.at_hazard(np.logaddexp(0, np.arange(-150, 45, 0.5)))
    panels = _integral(family, edges[:-1], edges[1:])
    return edges, np.concatenate([np.zeros((2, 2, 1)), panels.cumsum(axis=-1)], axis=-1)


def _integral(family: Family, low: Array, high: Array) -> Array:
    z, weight = gauss_legendre(low, high, 6)
    logpdf = family.logpdf(z)
    location = family.score(z)[0] + np.exp(logpdf - family.logsf(z))
    both = np.array([location, 1 + z * location])
    return floats((both[:, None] * both * (weight * np.exp(logpdf))).sum(axis=2))
