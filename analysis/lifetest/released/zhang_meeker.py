"""Zhang and Meeker (2005), under the names that earlier releases offered. New code uses `lifetest_papers`."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.common import normal_quantile
from lifetest_papers.zhang_meeker import (
    classical_factor,
    erpcil,
    failures_needed,
    hyperparameters,
    lsappf,
    normal_length,
)
from lifetest_papers.zhang_meeker import plans as table_2

from lifetest.model.marginals import LogGamma, log_gamma_by_moments
from lifetest.sources.zhang_meeker.checks import by_case
from lifetest.sources.zhang_meeker.study import ZhangStudy

FAILURES = np.unique(np.geomspace(1, 300, 30).round())


def table_1(shapes: Sequence[float], cvs: Sequence[float], mean: float = 1) -> pd.DataFrame:
    return by_case(zhang.table_1(list(dict.fromkeys(shapes)), list(dict.fromkeys(cvs)), mean))


def expected_lengths(
    target: float, shapes: Sequence[float], cvs: Sequence[float], mean: float, quantile: float, level: float = 0.95
) -> pd.DataFrame:
    precision = (target + np.hypot(target, 2)) / 2
    return zhang.expected_lengths(precision, shapes, cvs, mean, quantile, level)


class ZhangMeeker(ZhangStudy):
    @property
    def z(self) -> float:
        return normal_quantile(self.level)

    def prior(self, shape: float, cv: float) -> LogGamma:
        return log_gamma_by_moments(self.scale_mean, cv, -1 / shape)

    def factor(self, shape: float, total: float) -> float:
        return float(lsappf(total, 0, shape, self.level))

    def length(self, shape: float, total: float) -> float:
        return float(erpcil(total, 0, shape, self.level))

    def normal_length(self, shape: float, total: float) -> float:
        return float(normal_length(total, 0, shape, self.level))
