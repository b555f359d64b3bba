"""Hong, King, Zhang and Meeker (2014): planning a life test with a prior on the shape."""

from lifetest.sources.hong.equations import (
    failures,
    infinite_up_to,
    lsappf,
    problem,
    settled_lsappf,
    sigma_moments,
    simulated_tests,
    size_curves,
    units_needed,
    variance_factor,
    with_prior,
    without_prior,
)
from lifetest.sources.hong.study import Hong

__all__ = [
    "Hong",
    "failures",
    "infinite_up_to",
    "lsappf",
    "problem",
    "settled_lsappf",
    "sigma_moments",
    "simulated_tests",
    "size_curves",
    "units_needed",
    "variance_factor",
    "with_prior",
    "without_prior",
]
