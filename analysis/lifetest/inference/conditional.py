"""Posterior quantiles and moments for a whole batch, by quadrature. No Markov chain is run.

Under priors that are flat in mu, log sigma and the slope, the quantiles are also the conditional confidence bounds,
which are exact for a test that stops at a failure.
"""

from collections.abc import Callable
from itertools import product

import numpy as np

from lifetest.inference.condensing import condensed
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.existence import exists
from lifetest.inference.mixture import Mixture, Solution
from lifetest.inference.model import Model
from lifetest.inference.quadrature import LEVELS
from lifetest.model.batch import Batch
from lifetest.model.quantities import Quantile, Quantity
from lifetest.numerics import Array, blocks, ignore_float_errors
from lifetest.thresholds import (
    FINEST_TABLE,
    QUADRATURE_TOLERANCE,
    TAIL_FAILURE,
    TAIL_TOLERANCE,
    TAIL_TOLERANCE_SIMULATED,
)


@ignore_float_errors
def quantiles(model: Model, batch: Batch, quantity: Quantity, p: Array, *, simulated: bool = False) -> Array:
    """Posterior quantiles (len(p), tests) of a quantity at x = 0, on its working scale; NaN if it is improper.

    `simulated` tests are only averaged, so each is worked out to fewer digits.
    """
    if closed := Conjugate.of(model, batch):
        return np.where(exists(model, batch), closed.quantiles(quantity, p[:, None]), np.nan)
    model, tail = Model(model.distribution, model.known_sigma, model.stated), np.minimum(p, 1 - p)[:, None]
    tolerance = np.where(tail > 0, np.minimum(tail / 0.025, 1), np.inf)

    def solve(mixture: Mixture, start: Array) -> Solution:
        return mixture.solve(quantity, p, start)

    if simulated:
        batch = condensed(model.family, batch)
        return _refined(model, batch, solve, tolerance * TAIL_TOLERANCE_SIMULATED, coarsest=min(LEVELS))
    return _refined(model, batch, solve, tolerance * TAIL_TOLERANCE)


@ignore_float_errors
def moments(model: Model, batch: Batch, quantity: Quantity) -> Array:
    """The posterior mean and standard deviation of a quantity on its working scale; NaN where there are none."""
    priors = model.stated
    has_own_prior = priors.life and isinstance(quantity, Quantile) and quantity.value(0, 1) == priors.anchor
    grows_with_sigma = quantity.is_time and not has_own_prior
    tolerance = np.full((2, 1), QUADRATURE_TOLERANCE)
    return _refined(model, batch, lambda mixture, _: mixture.moments(quantity), tolerance, 2 * grows_with_sigma)


def _refined(
    model: Model,
    batch: Batch,
    solve: Callable[[Mixture, Array], Solution],
    tolerance: Array,
    moments: int = 0,
    coarsest: int = 0,
) -> Array:
    """Solve every test on the `coarsest` nodes, and again on finer ones for sigma or mu while an error asks for it.

    There is a row of values for each `tolerance`, and `solve` is given those found so far. A test has NaN unless so
    many `moments` of its sigma are finite.
    """
    result = np.full((len(tolerance), batch.tests), np.nan)
    proper = exists(model, batch, moments)
    levels, inners = np.full((2, batch.tests), coarsest)
    for level, inner in product(LEVELS, repeat=2):
        live = np.flatnonzero(proper & (levels == level) & (inners == inner))
        size = (1 if model.sigma else LEVELS[level][0]) * LEVELS[inner][0] // 8
        for tests in (live[some] for some in blocks(len(live), size)):
            mixture = Mixture.build(model, batch.some(tests), level, inner)
            found, error, table_error = solve(mixture, result[:, tests])
            result[:, tests] = np.where(error + table_error < TAIL_FAILURE, found, np.nan)
            levels[tests] += (error > tolerance).any(axis=0) & (level < max(LEVELS))
            inners[tests] += (table_error > tolerance).any(axis=0) & (inner < FINEST_TABLE)
    return result
