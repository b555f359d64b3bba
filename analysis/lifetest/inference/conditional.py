"""Posterior quantiles for a whole batch, by quadrature.

Under priors that are flat in mu, log sigma and the slope they are also the conditional confidence bounds, which
are exact for a test that stops at a failure.
"""

from collections.abc import Callable
from itertools import product

import numpy as np

from lifetest.inference.conjugate import Conjugate
from lifetest.inference.existence import exists
from lifetest.inference.log_posterior import LogPosterior
from lifetest.inference.mixture import Mixture, Variable
from lifetest.inference.model import Model
from lifetest.inference.quadrature import LEVELS
from lifetest.model.batch import Batch
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, blocks, floats, ignore_float_errors
from lifetest.thresholds import FINEST_TABLE, TAIL_FAILURE, TAIL_TOLERANCE


def quantiles(model: Model, batch: Batch, quantity: Quantity, p: Array) -> Array:
    """Of a quantity at x = 0, on its working scale: (len(p), tests). NaN where the posterior is improper."""
    if closed := Conjugate.of(model, batch):
        return np.where(exists(model, batch), closed.quantiles(quantity, floats(p)[:, None]), np.nan)
    return _refined(model, batch, "mu", p, lambda mixture, start: mixture.solve(quantity, floats(p), start))


def spread_quantiles(model: Model, batch: Batch, p: Array) -> Array:
    """The same for sigma itself."""
    cheaper: Variable = "slope" if batch.accelerated else "mu"
    log = _refined(model, batch, cheaper, p, lambda mixture, _: mixture.solve_spread(floats(p)))
    return floats(np.exp(log))


def slope_quantiles(model: Model, batch: Batch, p: Array) -> Array:
    """The same for the slope of an accelerated batch."""
    return _refined(model, batch, "slope", p, lambda mixture, start: mixture.solve(None, floats(p), start))


@ignore_float_errors
def _refined(
    model: Model, batch: Batch, variable: Variable, p: Array, solve: Callable[[Mixture, Array], tuple[Array, Array]]
) -> Array:
    """Solve every test on the coarsest nodes, and again with finer ones for sigma or the tables where it needs them."""
    model = Model(model.distribution, model.known_sigma, model.priors or Priors())
    tail = np.minimum(p, 1 - floats(p))[:, None]
    tolerance = TAIL_TOLERANCE * np.where(tail > 0, np.minimum(tail / 0.025, 1), np.inf)
    result = np.full((len(p), batch.tests), np.nan)
    levels, inners = np.where(exists(model, batch), 0, -1), np.zeros(batch.tests, dtype=int)
    for level, inner in product(range(len(LEVELS)), repeat=2):
        live = np.flatnonzero((levels == level) & (inners == inner))
        size = (1 if model.sigma else LEVELS[level][0]) * LEVELS[inner][0] // 8
        for tests in (live[some] for some in blocks(len(live), size)):
            mixture = Mixture.build(LogPosterior(model, batch.some(tests)), variable, level, inner)
            found, error = solve(mixture, result[:, tests])
            result[:, tests] = np.where(error + mixture.table_error < TAIL_FAILURE, found, np.nan)
            levels[tests] += (error > tolerance).any(axis=0) & (level < len(LEVELS) - 1)
            inners[tests] += (mixture.table_error > tolerance).any(axis=0) & (inner < FINEST_TABLE)
    return result
