"""The general engine on the papers' terms: it checks their formulas, and analyses lives that are not Weibull."""

from collections.abc import Callable
from functools import cache
from typing import cast

import numpy as np
from lifetest_papers.hong import Posterior, Prior, Standard
from lifetest_papers.location_scale import STANDARD
from lifetest_papers.meeker_escobar_pascual import Fit

from lifetest.inference.conditional import moments
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.marginals import Gaussian, LogGamma
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Rule
from lifetest.numerics import Array, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.beliefs import TAIL, Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem


def standard(distribution: str) -> Standard:
    """The standard variable of one of the engine's distributions, from scipy.stats."""
    return next(Z for name, Z in STANDARD.items() if DISTRIBUTIONS[name].family is DISTRIBUTIONS[distribution].family)


def problem(
    distribution: str, mu: float, sigma: float, p: float = 0.1, level: float = 0.95, target: float | None = None
) -> Problem:
    """Estimating a quantile by maximum likelihood, at these planning values."""
    life, guess = DISTRIBUTIONS[distribution], Priors(Gaussian(np.log(sigma)), Gaussian(mu))
    criterion = Criterion("factor" if life.logarithmic else "half-width", target, level)
    return Problem(Model(life), Independent(guess), Quantile(life, p), criterion)


def precision(problem: Problem, rule: Rule, units: float, cut: float = TAIL) -> float:
    """The planner's large-sample precision, for any real number of units."""
    return approximation.precision(problem, Plan(rule, cast(int, units)), cut)


def _batch(y: Array, units: int, end: Array) -> Batch:
    """Tests from their log failure times, a row each and padded with NaN, and the log times at which they ended."""
    failed = np.isfinite(y.T)
    survivors = Rows("right", end[None], units - failed.sum(axis=0, keepdims=True, dtype=float))
    return Batch((Rows("exact", np.where(failed, y.T, y[:, 0]), 1.0 * failed), survivors), len(y))


@cache
def fit(distribution: str) -> Fit:
    """What `weibull_fit` of Meeker, Escobar and Pascual gives, for any distribution."""
    life = DISTRIBUTIONS[distribution]

    @ignore_float_errors
    def fitted(y: Array, units: int, stop_time: float, p: float) -> tuple[Array, Array, Array]:
        end = np.where(np.isfinite(y).sum(axis=1) < units, np.log(stop_time), np.nanmax(y, axis=1))
        found = estimate(Model(life), _batch(y, units, end))
        mu, sigma = np.array(found.life[:2])
        return mu, sigma, units * (found.of(Quantile(life, p))[1] / sigma) ** 2

    return fitted


@cache
def posterior(distribution: str, priors: Callable[[Gaussian | LogGamma], Priors] = Priors) -> Posterior:
    """What Hong et al.'s `weibull_posterior` gives, for any distribution. `priors` takes the law of log sigma."""
    life = DISTRIBUTIONS[distribution]

    @ignore_float_errors
    def integrated(y: Array, n: int, prior: Prior, p: float) -> tuple[Array, Array]:
        shape, location = np.array(prior.args).item(), np.log(np.array(prior.kwds["scale"]).item())
        power = {"gamma": 1, "invgamma": -1}.get(prior.dist.name)
        law = LogGamma(shape, location, power) if power else Gaussian(location, shape)
        mean, sd = moments(Model(life, None, priors(law)), _batch(y, n, y[:, -1]), Quantile(life, p))
        return mean, sd**2

    return integrated
