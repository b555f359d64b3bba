"""Zhang and Meeker (2005), under the names that earlier releases offered. New code uses `lifetest_papers`."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.zhang_meeker import (
    classical_factor,
    erpcil,
    failures_needed,
    hyperparameters,
    lsappf,
    normal_length,
)
from lifetest_papers.zhang_meeker import plans as table_2

from lifetest.sources.zhang_meeker.study import ZhangMeeker, by_case

FAILURES = np.unique(np.geomspace(1, 300, 30).round())


def table_1(shapes: Sequence[float], cvs: Sequence[float], mean: float = 1) -> pd.DataFrame:
    return by_case(zhang.table_1(list(dict.fromkeys(shapes)), list(dict.fromkeys(cvs)), mean))


def expected_lengths(
    target: float, shapes: Sequence[float], cvs: Sequence[float], mean: float, quantile: float, level: float = 0.95
) -> pd.DataFrame:
    precision = (target + np.hypot(target, 2)) / 2
    return zhang.expected_lengths(precision, shapes, cvs, mean, quantile, level)
