"""A series system: a unit fails when the first of its independent modes does, so their cumulative hazards add.

`modes` holds the parameters of every mode along a first axis. Any further axes are tests or draws.
"""

from collections.abc import Sequence

import numpy as np
from scipy import special

from lifetest.model.distributions import Parameters
from lifetest.model.families import Family
from lifetest.model.quantities import FailingBy, Quantile, Quantity
from lifetest.numerics import ValueAndSlope, Values, bisect, ignore_float_errors, stack

_HAZARDS = np.exp(np.arange(-18, 6.5, 1 / 3))
"""Nodes for the mean. The cumulative hazard at failure is standard exponential, whatever the system."""
_WEIGHTS = _HAZARDS * np.exp(-_HAZARDS) / (_HAZARDS @ np.exp(-_HAZARDS))


def of(lives: Sequence[Parameters]) -> Parameters:
    """The modes' own parameters, broadcast together along a first axis."""
    mu, sigma = np.split(stack(*(life.mu for life in lives), *(life.sigma for life in lives)), 2)
    return Parameters(mu, sigma)


@ignore_float_errors
def hazards(family: Family, modes: Parameters, y: Values) -> ValueAndSlope:
    """Each mode's cumulative hazard at y, and its rate of change in y."""
    z = (y - modes.mu) / modes.sigma
    logsf = family.logsf(z)
    return -logsf, np.exp(family.logpdf(z) - logsf) / modes.sigma


@ignore_float_errors
def value_and_gradient(quantity: Quantity, modes: Parameters) -> ValueAndSlope:
    """The system's quantity on its working scale, and its derivatives in (mu, sigma): an array (2, modes, ...)."""
    distribution, family = quantity.distribution, quantity.distribution.family
    if isinstance(quantity, Quantile):
        return reaching(family, modes, -np.log1p(-quantity.p))
    if isinstance(quantity, FailingBy):
        y = distribution.y(quantity.time)
        cumulative, rate = hazards(family, modes, y)
        total = cumulative.sum(axis=0)
        failed = -np.expm1(-total)
        return np.log(failed) + total, -stack(rate, rate * (y - modes.mu) / modes.sigma) / failed

    y, gradient = reaching(family, Parameters(modes.mu[..., None], modes.sigma[..., None]), _HAZARDS)
    if not distribution.logarithmic:
        return y @ _WEIGHTS, gradient @ _WEIGHTS
    terms = y + np.log(_WEIGHTS)
    finite = (family.mgf_limit / modes.sigma).sum(axis=0) > 1  # the powers of heavy tails add
    mean = np.where(finite, special.logsumexp(terms, axis=-1), np.inf)
    return mean, (gradient * special.softmax(terms, axis=-1)).sum(axis=-1)


def reaching(family: Family, modes: Parameters, hazard: Values) -> ValueAndSlope:
    """The y at which the system reaches a cumulative hazard, with its gradient.

    By then no mode has more than all of it, and some mode has an equal share. Newton's method ends the search.
    """
    shares = (hazard / len(modes.mu), hazard)
    low, high = ((modes.mu + modes.sigma * family.at_hazard(share)).min(axis=0) for share in shares)
    y = bisect(lambda y: -family.logsf((y - modes.mu) / modes.sigma).sum(axis=0) - hazard, low, high, 10)
    for _ in range(3):
        cumulative, rate = hazards(family, modes, y)
        total = cumulative.sum(axis=0)
        y = np.clip(y - np.log(total / hazard) * total / rate.sum(axis=0), low, high)
    share = rate / rate.sum(axis=0)
    return y, stack(share, share * (y - modes.mu) / modes.sigma)
