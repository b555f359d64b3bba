"""The tables from which the book's calculator interpolates, so that it needs no special functions of its own."""

import json

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.information import fisher_information
from lifetest.model.marginals import LogGamma
from lifetest.planning.beliefs import TAIL, score_nodes
from lifetest.planning.problem import MAX_UNITS

STEP = 0.25
LOG_ODDS = np.arange(-150, 44.6, STEP)
LOG_SHAPES = np.arange(-10.5, 29, STEP)
LEVEL_ODDS = np.arange(-2, 40, STEP)


def _rounded(values: ArrayLike) -> object:
    """As nested lists, to twelve digits."""
    return np.vectorize(lambda value: float(f"{value:.12g}"))(values).tolist()


def tables() -> str:
    """A script that defines LIFETEST_TABLES. Each table is evenly spaced from its `start`."""
    distributions = {}
    for name, each in DISTRIBUTIONS.items():
        if each.logarithmic:
            z = each.family.at_hazard(np.logaddexp(0, LOG_ODDS))
            (f11, f12), (_, f22) = fisher_information(each.family, np.maximum(z, z[1]))
            # Smooth, and free of cancellation: log f11, f12/f11, and the log of what is left of f22 given mu.
            columns = [z, np.log(f11), f12 / f11, np.log(f22 - f12**2 / f11)]
            distributions[name] = {"title": each.title, "sigma": each.sigma, "columns": _rounded(columns)}
    scores, weights = score_nodes(TAIL, 1)
    gamma = [(LogGamma(np.exp(log), 0, 1).at_score(scores) - log) * np.exp(log / 2) for log in LOG_SHAPES]
    content = {
        "step": STEP,
        "maxUnits": MAX_UNITS,
        "life": {"start": LOG_ODDS[0], "distributions": distributions},
        "normal": {"start": LEVEL_ODDS[0], "scores": _rounded(-special.ndtri(special.expit(-LEVEL_ODDS)))},
        "nodes": {"scores": _rounded(scores), "weights": _rounded(weights / weights.sum())},
        "gamma": {"start": LOG_SHAPES[0], "standardized": _rounded(np.transpose(gamma))},
    }
    return f"const LIFETEST_TABLES = {json.dumps(content, separators=(',', ':'), allow_nan=False)};\n"
