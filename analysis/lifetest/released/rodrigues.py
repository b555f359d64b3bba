"""Rodrigues et al. (1990), under the names that earlier releases offered. New code uses `lifetest_papers`."""

import numpy as np
import pandas as pd
from lifetest_papers.rodrigues import (
    Marginal,
    Totals,
    approximate_coverage,
    at_centre,
    centre,
    closed_form,
    exact_posterior,
    information,
    leverage,
    log_equivalent_time,
    log_likelihood,
    mean_estimate,
    mean_life,
    mode,
    power_estimate,
)

from lifetest.sources.rodrigues.data import by_stress as table_1
from lifetest.sources.rodrigues.data import stopping, totals
from lifetest.sources.rodrigues.study import Rodrigues, RodriguesWithFile


def jeffreys_prior(test: Totals, theta: float) -> float:
    return float(np.sqrt(np.linalg.det(information(test, theta))))


def curvature(test: Totals, theta: float, power: float) -> float:
    return float(test.total_times @ (test.x**2 * np.exp(power * test.x)) / theta)


def summaries(test: Totals, level: float) -> pd.DataFrame:
    """The mode, the median and the interval of the closed form and of the exact posterior."""
    exact = exact_posterior(test)
    rows = [
        [mode(test), *closed_form(test).interval(level)],
        [exact.mode(), *exact.interval(level)],
    ]
    index = pd.Index(["closed form", "exact"], name="Posterior")
    return pd.DataFrame(rows, index=index, columns=["Mode", "Lower", "Median", "Upper"])
