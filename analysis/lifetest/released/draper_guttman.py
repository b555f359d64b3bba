"""Draper and Guttman (1987), under the names that earlier releases offered. New code uses `lifetest_papers`."""

from functools import partial

import numpy as np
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

import lifetest
from lifetest.inference.conjugate import Conjugate
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL
from lifetest.numerics import Array, floats, ignore_float_errors
from lifetest.sources.draper_guttman.study import DraperStudy, column


def table_1(tests: dict[int, Outcome], prior_failures: float, prior_time: float, level: float = 0.95) -> pd.DataFrame:
    return pd.DataFrame({limit: column(test, prior_failures, prior_time, level) for limit, test in tests.items()})


class DraperGuttman(DraperStudy):
    @property
    @ignore_float_errors
    def prior(self) -> Conjugate:
        return Conjugate(EXPONENTIAL, 1.0, floats(self.prior_failures or np.nan), floats(np.log(self.prior_time)))

    def analysis(self, limit: int, replacement: bool = False) -> lifetest.FitResult:
        """What `lifetest fit` makes of the failures that a test with this K would see."""
        seen = sorted(self.failure_times)[:limit]
        prior = [f"scale ~ inverse-gamma(a={self.prior_failures}, b={self.prior_time})"] if self.prior_time else []
        fit = partial(lifetest.fit, distribution="exponential", mean=True, prior=prior, level=self.level)
        if not seen:
            return fit(LifeData.from_times([self.stop_time], failed=[False], count=[self.units]))
        return fit(
            LifeData.from_times(seen, failed=[True] * len(seen)),
            posterior=True,
            units=self.units,
            stop_time=self.stop_time,
            stop_failures=limit,
            replacement=replacement,
        )

    def classical(self, failures: Array, total: Array, limit: int) -> tuple[Array, Array]:
        return classical_interval(failures, total, limit, self.level)
