"""The two numbers behind every sample-size formula: Fisher information, and the variance factor."""

import numpy as np
from numpy.typing import ArrayLike

from lifetest.errors import InputError
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.information import fisher_information
from lifetest.numerics import Array, ignore_float_errors
from lifetest.vocabulary import VOCABULARY


@ignore_float_errors
def information(distribution: str, fraction: ArrayLike) -> Array:
    """The Fisher information of one unit for (mu, sigma), times sigma², in a censored test.

    Parameters
    ----------
    distribution : str
        The life distribution, as in `plan`.
    fraction : array_like
        The fraction that fails, above 0 and at most 1.

    Returns
    -------
    numpy.ndarray
        The matrix [[f11, f12], [f12, f22]]. Several fractions give a stack of them, of shape (..., 2, 2).

    Examples
    --------
    >>> import lifetest
    >>> lifetest.information("lognormal", 1).diagonal().round(6).tolist()
    [1.0, 2.0]
    """
    family = _named(distribution).family
    matrix = fisher_information(family, family.ppf(_fractions("fraction", fraction, may_be_one=True)))
    return np.moveaxis(matrix, (0, 1), (-2, -1))


def variance_factor(distribution: str, fraction: ArrayLike, quantile: ArrayLike) -> Array:
    """n Var(log t_p) / sigma², for the maximum likelihood estimate of a quantile t_p from a large test.

    Parameters
    ----------
    distribution : str
        The life distribution, as in `plan`. For the exponential, whose sigma is known, the factor is 1 / fraction.
    fraction : array_like
        The fraction that fails, above 0 and at most 1.
    quantile : array_like
        The quantile's p, between 0 and 1. It broadcasts against `fraction`.

    Examples
    --------
    >>> import lifetest
    >>> float(lifetest.variance_factor("lognormal", 1, 0.5).round(6))
    1.0
    """
    life, matrix = _named(distribution), information(distribution, fraction)
    f11, f12, f22 = matrix[..., 0, 0], matrix[..., 0, 1], matrix[..., 1, 1]
    z = life.family.ppf(_fractions("quantile", quantile))
    try:
        from_sigma = (z - f12 / f11) ** 2 / (f22 - f12**2 / f11)
    except ValueError:
        raise InputError(
            f"`fraction` has shape {f11.shape} and `quantile` {np.shape(z)}. Give shapes that broadcast."
        ) from None
    factor: Array = 1 / f11 + from_sigma * (not life.sigma)
    return factor


def _named(distribution: str) -> Distribution:
    return DISTRIBUTIONS[str(VOCABULARY["distribution"].check("distribution", distribution))]


def _fractions(name: str, values: ArrayLike, may_be_one: bool = False) -> Array:
    remedy = f"Give numbers above 0 and {'at most' if may_be_one else 'below'} 1 (0.2 for 20%)"
    try:
        numbers = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"`{name}` must hold numbers. {remedy}.") from None
    sound = (numbers > 1e-60) & ((numbers <= 1) if may_be_one else (numbers < 1))
    if not sound.all():
        raise InputError(f"`{name}` cannot be {numbers[~sound].flat[0]:g}. {remedy}.")
    return numbers
