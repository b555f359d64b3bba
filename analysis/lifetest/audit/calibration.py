"""Simulation-based calibration, which checks the engine's posteriors against their own priors."""

import numpy as np
from scipy import stats

from lifetest.inference.existence import exists
from lifetest.inference.grid import Grid
from lifetest.inference.model import Model
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantity
from lifetest.numerics import Array
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import draw
from lifetest.released import forwarding

__getattr__ = forwarding(__name__)


def ranks(model: Model, truth: Priors, quantity: Quantity, plan: Plan, tests: int) -> Array:
    """The posterior rank of each truth. Uniform if the truth follows the prior."""
    life, batch, _ = draw(Problem(model, Independent(truth), quantity), plan, tests, seed=1)
    values, found = quantity.value(life.mu, life.sigma), np.flatnonzero(exists(model, batch))
    result = np.full(tests, np.nan)
    for some in np.array_split(found, 1 + len(found) // 200):
        result[some] = Grid.of(model, batch.take(some)).cdf(quantity, values[some])
    return result


def uniformity(values: Array) -> float:
    """The p-value of a chi-square test on ten equal bins."""
    return float(stats.chisquare(np.histogram(values, 10, (0, 1))[0]).pvalue)
