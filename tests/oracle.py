"""Plain, slow calculations with scipy.stats alone, which share no code with the package."""

from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, special, stats

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "data" / "examples"
REFERENCE = ROOT.parent / "shared" / "reference"
needs_reference = pytest.mark.skipif(not REFERENCE.is_dir(), reason="the reference data are not beside the project")

STANDARD = {"sev": stats.gumbel_l, "normal": stats.norm, "logistic": stats.logistic, "lev": stats.gumbel_r}
LOGS = {  # the log density and the log chance of survival, which hold further into the tails than SciPy's
    "sev": (lambda z: z - np.exp(z), lambda z: -np.exp(z)),
    "normal": (lambda z: -(z**2) / 2 - np.log(2 * np.pi) / 2, lambda z: special.log_ndtr(-z)),
    "logistic": (lambda z: z - 2 * np.logaddexp(0, z), lambda z: -np.logaddexp(0, z)),
    "lev": (lambda z: -z - np.exp(-z), lambda z: np.where(z > 40, -z, np.log(-np.expm1(-np.exp(-z))))),
}
ON_LOG_TIME = {
    "weibull": "sev",
    "exponential": "sev",
    "lognormal": "normal",
    "loglogistic": "logistic",
    "frechet": "lev",
}
WITH_SHAPE = [name for name in ON_LOG_TIME if name != "exponential"]  # those that do not fix sigma
SPRING = {"shape": 2, "point": "40:0.1"}
INSULATION = {"prior": "sigma ~ gamma(mean=1.2, sd=0.1)", "stop_fraction": 0.2}


def standard(name):
    return STANDARD[ON_LOG_TIME.get(name, name)]


def loglik(name, data, mu, sigma, shift=None):
    """On the scale of y, row by row. `shift` is added to mu in each row."""
    law, total = standard(name), 0.0
    with np.errstate(all="ignore"):
        ends = np.log(np.maximum([data.lower, data.upper], 0)) if name in ON_LOG_TIME else (data.lower, data.upper)
        for i, (lower, upper, count) in enumerate(zip(*ends, data.count, strict=True)):
            a, b = ((y - mu - (0 if shift is None else shift[i])) / sigma for y in (lower, upper))
            if lower == upper:
                total = total + count * (law.logpdf(a) - np.log(sigma))
            else:
                total = total + count * (law.logsf(a) if upper == np.inf else np.log(law.cdf(b) - law.cdf(a)))
    return np.where(np.isnan(total), -np.inf, total)


def maximum(function, start):
    options = {"xatol": 1e-7, "fatol": 1e-10, "maxiter": 2000}
    return -optimize.minimize(lambda point: -function(*point), start, method="Nelder-Mead", options=options).fun


def agrees(simulated, expected, errors=4.0):
    """Whether a (value, standard error) is within so many standard errors of a number."""
    value, se = simulated
    return abs(value - expected) <= errors * se
