"""Zhang and Meeker (2005): planning for the Weibull with a known shape and a conjugate prior."""

from lifetest.sources.zhang_meeker.equations import (
    classical_factor,
    erpcil,
    expected_lengths,
    failures_needed,
    hyperparameters,
    lsappf,
    normal_length,
    table_1,
    table_2,
)
from lifetest.sources.zhang_meeker.study import FAILURES, ZhangMeeker

__all__ = [
    "FAILURES",
    "ZhangMeeker",
    "classical_factor",
    "erpcil",
    "expected_lengths",
    "failures_needed",
    "hyperparameters",
    "lsappf",
    "normal_length",
    "table_1",
    "table_2",
]
