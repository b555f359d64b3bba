"""Draper and Guttman (1987), under the names that earlier releases offered. New code uses `lifetest_papers`."""

import pandas as pd
from lifetest_papers.draper_guttman import (
    Outcome,
    classical_interval,
    coverage,
    deadline,
    density,
    expected_life,
    hybrid_test,
    posterior_interval,
    predictive_density,
    predictive_interval,
    predictive_survival,
    simulated_tests,
)

from lifetest.sources.draper_guttman.study import DraperGuttman, column


def table_1(tests: dict[int, Outcome], prior_failures: float, prior_time: float, level: float = 0.95) -> pd.DataFrame:
    return pd.DataFrame({limit: column(test, prior_failures, prior_time, level) for limit, test in tests.items()})
