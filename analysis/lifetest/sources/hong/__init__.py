"""Hong, King, Zhang and Meeker (2014): planning a life test with a prior on the shape."""

from lifetest.sources.hong.checks import metropolis
from lifetest.sources.hong.equations import (
    failures,
    infinite_up_to,
    length_gap,
    lsappf,
    precision_factor,
    prior_of_sigma,
    problem,
    settled_lsappf,
    sigma_moments,
    simulated_tests,
    size_curves,
    stratified_factor,
    units_at_ratio,
    units_for_median,
    units_needed,
    variance_factor,
    with_prior,
    without_prior,
)
from lifetest.sources.hong.study import FEWEST_FAILURES, Hong
from lifetest.sources.hong.tables import comparison, plan_table, prior_families, stopping_rules

__all__ = [
    "FEWEST_FAILURES",
    "Hong",
    "comparison",
    "failures",
    "infinite_up_to",
    "length_gap",
    "lsappf",
    "metropolis",
    "plan_table",
    "precision_factor",
    "prior_families",
    "prior_of_sigma",
    "problem",
    "settled_lsappf",
    "sigma_moments",
    "simulated_tests",
    "size_curves",
    "stopping_rules",
    "stratified_factor",
    "units_at_ratio",
    "units_for_median",
    "units_needed",
    "variance_factor",
    "with_prior",
    "without_prior",
]
