"""Rodrigues, Achcar and Louzada Neto (1990): exponential life under the power rule, by orthogonal parameters."""

from lifetest.sources.rodrigues.equations import (
    Marginal,
    Totals,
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
    totals,
)
from lifetest.sources.rodrigues.study import Rodrigues

__all__ = [
    "Marginal",
    "Rodrigues",
    "Totals",
    "at_centre",
    "centre",
    "closed_form",
    "exact_posterior",
    "information",
    "leverage",
    "log_equivalent_time",
    "log_likelihood",
    "mean_estimate",
    "mean_life",
    "mode",
    "power_estimate",
    "totals",
]
