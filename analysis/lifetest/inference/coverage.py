"""Whether each test's interval contains the truth."""

import numpy as np
from scipy import special

from lifetest.inference.existence import exists
from lifetest.inference.grid import Grid
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.profile import deviance
from lifetest.model.batch import Batch
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array, ignore_float_errors


@ignore_float_errors
def rank(model: Model, batch: Batch, quantity: Quantity, truth: Array, wald: bool = False) -> Array:
    """Where the truth falls in each test's interval: the level of the upper bound that would just reach it.

    It is uniform over tests when the intervals are exact, and NaN where there is no interval.
    """
    ranks = np.full(batch.tests, np.nan)
    if model.bayesian:
        found = np.flatnonzero(exists(model, batch))
        for start in range(0, len(found), 200):
            some = found[start : start + 200]
            ranks[some] = Grid.of(model, batch.take(some)).cdf(quantity, truth[some])
        return ranks
    fitted = estimate(model, batch)
    value, se = fitted.of(quantity)
    if wald:
        return special.ndtr((truth - value) / se)
    found = np.flatnonzero(np.isfinite(value))
    if len(found):
        drop = deviance(model, batch.take(found), fitted.take(found), quantity, truth[found])
        ranks[found] = special.ndtr(np.sign((truth - value)[found]) * np.sqrt(np.maximum(drop, 0)))
    return ranks
