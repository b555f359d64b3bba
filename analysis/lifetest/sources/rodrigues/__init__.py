"""Rodrigues et al. (1990), under the names that earlier releases offered. New code uses `lifetest_papers`."""

import numpy as np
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
from lifetest.sources.rodrigues.study import Rodrigues, RodriguesWithFile, summaries


def jeffreys_prior(test: Totals, theta: float) -> float:
    return float(np.sqrt(np.linalg.det(information(test, theta))))


def curvature(test: Totals, theta: float, power: float) -> float:
    return float(test.total_times @ (test.x**2 * np.exp(power * test.x)) / theta)
