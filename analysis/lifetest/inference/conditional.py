"""Posterior quantiles for a whole batch, by quadrature.

Under priors that are flat in mu, log sigma and the slope they are also the conditional confidence bounds, which
are exact for a test that stops at a failure.
"""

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
from lifetest.model.quantities import LogSigma, Quantity
from lifetest.numerics import Array, blocks, ignore_float_errors
from lifetest.thresholds import FINEST_TABLE, TAIL_FAILURE, TAIL_TOLERANCE


@ignore_float_errors
def quantiles(model: Model, batch: Batch, quantity: Quantity | None, p: Array) -> Array:
    """Posterior quantiles (len(p), tests) of a quantity at x = 0, on its working scale; with None, of the slope.

    They are NaN where the posterior is improper. Every test is solved on the coarsest nodes, and again with finer
    ones for sigma or for the tables where its estimated error asks for them.
    """
    if quantity and (closed := Conjugate.of(model, batch)):
        return np.where(exists(model, batch), closed.quantiles(quantity, p[:, None]), np.nan)
    model = Model(model.distribution, model.known_sigma, model.priors or Priors())
    # Sigma's quantiles need no table of mu, and one of the slope is cheaper.
    variable: Variable = "slope" if batch.accelerated and isinstance(quantity, LogSigma | None) else "mu"
    tail = np.minimum(p, 1 - p)[:, None]
    tolerance = TAIL_TOLERANCE * np.where(tail > 0, np.minimum(tail / 0.025, 1), np.inf)
    result = np.full((len(p), batch.tests), np.nan)
    levels, inners = np.where(exists(model, batch), 0, -1), np.zeros(batch.tests, dtype=int)
    for level, inner in product(range(len(LEVELS)), repeat=2):
        live = np.flatnonzero((levels == level) & (inners == inner))
        size = (1 if model.sigma else LEVELS[level][0]) * LEVELS[inner][0] // 8
        for tests in (live[some] for some in blocks(len(live), size)):
            mixture = Mixture.build(LogPosterior(model, batch.some(tests)), variable, level, inner)
            found, error = mixture.solve(quantity, p, result[:, tests])
            result[:, tests] = np.where(error + mixture.table_error < TAIL_FAILURE, found, np.nan)
            levels[tests] += (error > tolerance).any(axis=0) & (level < len(LEVELS) - 1)
            inners[tests] += (mixture.table_error > tolerance).any(axis=0) & (inner < FINEST_TABLE)
    return result
