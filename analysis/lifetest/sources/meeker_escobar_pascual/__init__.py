"""Meeker, Escobar and Pascual (2021), under the names of earlier releases. New code uses `lifetest_papers`."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers.common import normal_quantile
from lifetest_papers.meeker_escobar_pascual import (
    exponential_variance_factor,
    precision_factor,
    sample_size,
    sample_size_unrestricted,
)

from lifetest.model.quantities import Quantile
from lifetest.planning.problem import Problem
from lifetest.sources import engine
from lifetest.sources.meeker_escobar_pascual.study import MeekerEscobarPascual, fit_for, simulated_fits


def multiple_censoring_variance_factor(
    distribution: str, fractions: Sequence[float], shares: Sequence[float], quantile: float
) -> float:
    Z = engine.standard(distribution)
    return float(meeker.variance_factor(meeker.mixed_information(fractions, shares, Z) / sum(shares), quantile, Z))


def information_table(distribution: str, zeta: Iterable[float]) -> pd.DataFrame:
    return meeker.table_c_20(list(zeta), engine.standard(distribution))


def trade_off(problem: Problem, plans: Iterable[tuple[int, float, int]], seed: int = 1) -> pd.DataFrame:
    (guess, p), criterion = _guess(problem), problem.criterion
    aim = p, criterion.target or np.inf, criterion.level
    rows = [meeker.judged(guess, *plan, *aim, seed, fit_for(guess)) for plan in plans]
    return pd.DataFrame(rows).set_index(["units", "stop_time"])


def simulated_intervals(problem: Problem, units: int, stop_time: float, tests: int, seed: int = 1) -> pd.DataFrame:
    guess, p = _guess(problem)
    runs = meeker.simulated_tests(guess, units, stop_time, tests, p, problem.criterion.level, seed, fit_for(guess))
    return runs[["failures", "estimate", "lower", "upper", "factor"]]


def _guess(problem: Problem) -> tuple[meeker.Guess, float]:
    """A problem's planning values, and its quantile."""
    life, typical, quantity = problem.model.distribution, problem.belief.typical, problem.quantity
    assert isinstance(quantity, Quantile), "the slides estimate a quantile"
    return meeker.Guess(life.name, 1 / float(typical.sigma), float(life.quantile(0.1, typical)), 0.1), quantity.p
