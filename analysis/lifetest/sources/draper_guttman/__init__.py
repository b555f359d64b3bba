"""Draper and Guttman (1987): the Bayesian analysis of hybrid life tests with exponential life."""

from lifetest.sources.draper_guttman.equations import (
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
    table_1,
)
from lifetest.sources.draper_guttman.study import DraperGuttman

__all__ = [
    "DraperGuttman",
    "classical_interval",
    "coverage",
    "deadline",
    "density",
    "expected_life",
    "hybrid_test",
    "posterior_interval",
    "predictive_density",
    "predictive_interval",
    "predictive_survival",
    "simulated_tests",
    "table_1",
]
