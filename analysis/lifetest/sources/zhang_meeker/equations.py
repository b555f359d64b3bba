"""The paper's quantities. Life is Weibull of known `shape`, and scale^shape has the inverse gamma prior IG(a, b)."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from scipy import special

from lifetest.inference.conjugate import Conjugate
from lifetest.model.distributions import WEIBULL
from lifetest.model.marginals import log_gamma_by_moments
from lifetest.numerics import Array, Values, bisect, floats

if TYPE_CHECKING:
    from pandas import DataFrame

Criterion = Callable[[float, Values, float, float], Array]
"""A measure of precision, from a, the failures, the shape and the level. Smaller is better."""
RISES_UNTIL = 100
"""The relative length peaks before 1/shape² failures, and the chapter's least shape is 0.1."""


def normal_quantile(level: float) -> float:
    return float(special.ndtri((1 + level) / 2))


def hyperparameters(shape: float, cv: float, mean: float = 1) -> tuple[float, float]:
    """a and b, from the prior mean of the scale and its coefficient of variation, which may be infinite: (11), (12)."""
    law = log_gamma_by_moments(mean, cv, -1 / shape)
    return float(law.shape), float(np.exp(law.location * shape))


def _posterior(a: float, failures: Values, shape: float) -> Conjugate:
    """(2), with 1 for b plus the total transformed time on test, since that sum cancels from every criterion."""
    return Conjugate(WEIBULL, 1 / shape, floats(a + failures), floats(0))


def lsappf(a: float, failures: Values, shape: float, level: float = 0.95) -> Array:
    """The large-sample approximate posterior precision factor of any quantile: (6)."""
    return floats(np.exp(normal_quantile(level) * _posterior(a, failures, shape).log_sd))


def erpcil(a: float, failures: Values, shape: float, level: float = 0.95) -> Array:
    """The exact relative posterior credibility interval length, which is the length over the posterior mean: (8)."""
    law, z = _posterior(a, failures, shape).law, normal_quantile(level)
    length = np.exp(law.at_score(z)) - np.exp(law.at_score(-z))
    return floats(length / special.poch(a + failures, -1 / shape))


def normal_length(a: float, failures: Values, shape: float, level: float = 0.95) -> Array:
    """2z posterior standard deviations of a quantile, over its posterior mean: section 4.4."""
    mean, mean_square = (special.poch(a + failures, -power / shape) for power in (1, 2))
    return floats(2 * normal_quantile(level) * np.sqrt(np.maximum(mean_square / mean**2 - 1, 0)))


def classical_factor(failures: Values, shape: float, level: float = 0.95) -> Array:
    """The precision factor of maximum likelihood: (14)."""
    return floats(np.exp(normal_quantile(level) / shape / np.sqrt(failures)))


def failures_needed(criterion: Criterion, target: float, a: float, shape: float, level: float = 0.95) -> float:
    """The real number of failures from which a criterion stays within its target; 0 if it always does.

    The relative length of a very wide posterior rises before it falls, so the search starts from the worst point.
    """
    few = floats(np.arange(RISES_UNTIL))
    worst = few[np.argmax(criterion(a, few, shape, level))]
    if criterion(a, worst, shape, level) <= target:
        return 0.0
    return float(bisect(lambda failures: target - criterion(a, failures, shape, level), worst, 1e9, 64))


def table_1(shapes: Sequence[float], cvs: Sequence[float], mean: float = 1) -> "DataFrame":
    """The hyperparameters a and b, by shape and cv."""
    return _by_case(shapes, cvs, lambda shape, cv: dict(zip("ab", hyperparameters(shape, cv, mean), strict=True)))


def table_2(
    criterion: Criterion, target: float, shapes: Sequence[float], cvs: Sequence[float], level: float = 0.95
) -> "DataFrame":
    """The failures needed, by shape and cv: the real `root`, and the `least` whole number that meets the target."""

    def row(shape: float, cv: float) -> dict[str, float]:
        root = failures_needed(criterion, target, hyperparameters(shape, cv)[0], shape, level)
        return {"root": root, "least": int(np.ceil(root - 1e-9))}

    return _by_case(shapes, cvs, row)


def expected_lengths(
    target: float, shapes: Sequence[float], cvs: Sequence[float], mean: float, quantile: float, level: float = 0.95
) -> "DataFrame":
    """Section 4.4: the expected lengths of two intervals for the quantile, at the least failures for an ERPCIL target.

    Each is a relative length, which no data change, times the posterior mean, whose average is the prior mean.
    """

    def row(shape: float, cv: float) -> dict[str, float]:
        a = hyperparameters(shape, cv)[0]
        failures = int(np.ceil(failures_needed(erpcil, target, a, shape, level) - 1e-9))
        prior_mean = mean * (-np.log1p(-quantile)) ** (1 / shape)
        exact, normal = (float(prior_mean * length(a, failures, shape, level)) for length in (erpcil, normal_length))
        return {"failures": failures, "exact": exact, "normal": normal}

    return _by_case(shapes, cvs, row)


def _by_case(
    shapes: Sequence[float], cvs: Sequence[float], row: Callable[[float, float], Mapping[str, float]]
) -> "DataFrame":
    import pandas as pd

    cases = list(dict.fromkeys(product(shapes, cvs)))
    return pd.DataFrame([row(*case) for case in cases], pd.MultiIndex.from_tuples(cases, names=["shape", "cv"]))
