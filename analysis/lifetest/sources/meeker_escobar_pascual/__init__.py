"""Meeker, Escobar and Pascual (2021), chapter 13: planning from point values, by formula and by simulation."""

from lifetest.sources.meeker_escobar_pascual.equations import (
    exponential_variance_factor,
    information_table,
    multiple_censoring_variance_factor,
    normal_quantile,
    precision_factor,
    sample_size,
    sample_size_unrestricted,
    simulated_fits,
    simulated_intervals,
    trade_off,
)
from lifetest.sources.meeker_escobar_pascual.study import MeekerEscobarPascual

__all__ = [
    "MeekerEscobarPascual",
    "exponential_variance_factor",
    "information_table",
    "multiple_censoring_variance_factor",
    "normal_quantile",
    "precision_factor",
    "sample_size",
    "sample_size_unrestricted",
    "simulated_fits",
    "simulated_intervals",
    "trade_off",
]
