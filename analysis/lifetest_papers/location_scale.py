"""Log-location-scale life, log T = μ + σZ, and the Fisher information of a censored test of it.

Both Meeker, Escobar and Pascual (2021) and Hong et al. (2014) take this information from tables or from the algorithm
LSINF. Here it is integrated. The standard variable Z is a distribution of scipy.stats: its `cdf` is Φ, its `pdf` is φ,
its `ppf` is the inverse of Φ, and its `sf` is 1 − Φ.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import special, stats

from lifetest_papers.common import Array
from lifetest_papers.ranges import checked

SEV = stats.gumbel_l
"""The smallest extreme value distribution, which gives Weibull life."""
STANDARD = {"weibull": SEV, "lognormal": stats.norm, "loglogistic": stats.logistic, "frechet": stats.gumbel_r}
TITLES = {"weibull": "Weibull", "lognormal": "Lognormal", "loglogistic": "Loglogistic", "frechet": "Fréchet"}
PSI: dict[stats.rv_continuous, Callable[[Array], Array]] = {
    SEV: lambda w: 1 - np.exp(w),
    stats.norm: lambda w: -w,
    stats.logistic: lambda w: -np.tanh(w / 2),
    stats.gumbel_r: lambda w: np.exp(-w) - 1,
}
"""ψ(w), the slope of log φ(w)."""
NODES, WEIGHTS = special.roots_legendre(200)


@cache
@checked
def information(p_c: float, Z: stats.rv_continuous = SEV) -> Array:
    """[[f11, f12], [f12, f22]]: one unit's information about (μ, σ), times σ².

    The test stops when the fraction p_c has failed. The information is the mean of
    minus the second derivatives of the log-likelihood, which equals the mean product
    of its first derivatives, the score.
    """
    start, zeta = Z.ppf(np.array([1e-16 * p_c, min(p_c, 1 - 1e-15)]))  # next to no failure comes before the start
    w = start + (zeta - start) * (NODES + 1) / 2  # Gauss-Legendre quadrature
    dw = (zeta - start) * WEIGHTS / 2

    psi = PSI[Z](w)
    failure = -np.array([psi, 1 + w * psi])  # the score of a failure at w
    surviving = Z.sf(zeta)
    survivor = Z.pdf(zeta) / surviving * np.array([1, zeta])
    from_failures = (failure * Z.pdf(w) * dw) @ failure.T
    return from_failures + surviving * np.outer(survivor, survivor)
