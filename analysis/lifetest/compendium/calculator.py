"""The book's calculator: its form, and the tables in which its formula interpolates."""

import json

import numpy as np
from numpy.typing import ArrayLike

from lifetest.answers import plan
from lifetest.compendium.forms import Choice, Field, Form, Number
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.information import fisher_information
from lifetest.model.marginals import LogGamma
from lifetest.planning.beliefs import TAIL, score_nodes
from lifetest.planning.problem import MAX_UNITS
from lifetest.plots.style import house_style, panel

STEP = 0.25
LOG_ODDS = np.arange(-150, 44.6, STEP)
LOG_SHAPES = np.arange(-10.5, 29, STEP)

SPREADS = {
    "shape": "a planning shape",
    "between": "a prior: shape between two values",
    "gamma": "a prior: σ is gamma",
    "lognormal": "a prior: σ is lognormal",
    "inverse-gamma": "a prior: σ is inverse gamma",
}
SHAPES, POSITIVE, FRACTIONS = (1e-4, 1e6), (1e-100, 1e100), (1e-15, 1 - 1e-15)
A_NUMBER, A_FRACTION = "a positive number", "a fraction between 0 and 1, such as 0.1 for 10%"


def markup() -> str:
    """The form, which starts at the spring of Meeker, Escobar and Pascual, and its still."""
    shape, time, fraction, stop_time, precision = 2, 40, 0.1, 50, 1.5
    titles = {name: each.title for name, each in DISTRIBUTIONS.items() if each.logarithmic}
    groups: dict[str, list[Field]] = {
        "What you expect": [
            Choice("distribution", "Distribution", titles),
            Choice("spread", "What you know of the spread", SPREADS),
            Number("shape", "Shape (1/σ)", shape, SHAPES),
            Number("low", "Shape at least", 1.5, SHAPES),
            Number("high", "Shape at most", 2.7, SHAPES),
            Number("mean", "Prior mean of σ", 0.5, SHAPES),
            Number("sd", "Prior sd of σ", 0.05, POSITIVE, wanted=A_NUMBER),
            Number("time", "By this time", time, POSITIVE, wanted=A_NUMBER),
            Number("fraction", "This fraction fails", fraction, FRACTIONS, wanted=A_FRACTION),
        ],
        "When the test stops (either, both or neither)": [
            Number("stop_time", "Stop time", stop_time, POSITIVE, kind="optional", wanted=A_NUMBER),
            Number("stop_fraction", "Stop fraction", "", (FRACTIONS[0], 1), kind="optional", wanted=A_FRACTION),
        ],
        "What you need": [
            Number("quantile", "Quantile", 0.1, FRACTIONS, wanted=A_FRACTION),
            Number(
                "precision", "Precision factor", precision, (1 + 1e-12, 1e100), wanted="a factor above 1, such as 1.5"
            ),
            Number("level", "Level", 0.95, (0.5, FRACTIONS[1]), wanted="a level from 0.5 to below 1, such as 0.95"),
        ],
    }
    form = Form(
        "calculator",
        ["tables", "formula", "simulation", "intervals", "advice"],
        groups,
        {},
        reset="Back to the example",
    )
    sure = plan(
        shape=shape,
        point=f"{time}:{fraction}",
        stop_time=stop_time,
        precision=precision,
        assurance=0.9,
        interval="calibrated",
    )
    example = f"Life is Weibull with shape {shape}, and {fraction:.0%} fail by time {time}."
    with house_style():
        return form.html(f"{example} {sure.summary}", sure.plot(panel("", "")))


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
            distributions[name] = {"sigma": each.sigma, "columns": _rounded(columns)}
    scores, weights = score_nodes(TAIL, 1)
    gamma = [(LogGamma(np.exp(log), 0, 1).at_score(scores) - log) * np.exp(log / 2) for log in LOG_SHAPES]
    content = {
        "step": STEP,
        "maxUnits": MAX_UNITS,
        "life": {"start": LOG_ODDS[0], "distributions": distributions},
        "nodes": {"scores": _rounded(scores), "weights": _rounded(weights / weights.sum())},
        "gamma": {"start": LOG_SHAPES[0], "standardized": _rounded(np.transpose(gamma))},
    }
    return f"const LIFETEST_TABLES = {json.dumps(content, separators=(',', ':'), allow_nan=False)};\n"
