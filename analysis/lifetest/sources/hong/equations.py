"""The paper's criterion and its two ways of computing it. Numbers in brackets are its equations."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, cast

import numpy as np
from scipy import special

from lifetest.answers.large_sample import information
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import DISTRIBUTIONS, Parameters
from lifetest.model.marginals import Exponentiated, Gaussian, LogGamma
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, Values, bisect, floats, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.beliefs import TAIL, Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, analyse, simulate

if TYPE_CHECKING:
    from scipy.stats._distn_infrastructure import rv_continuous_frozen

FAMILIES = ("gamma", "lognormal", "inverse-gamma")
"""The families of prior for sigma in section 5.2."""
MOST_UNITS = 1e7
"""A target that needs more than this counts as out of reach."""


def problem(
    prior: str | Sequence[str],
    planning_prior: str | Sequence[str] = (),
    distribution: str = "weibull",
    quantile: float = 0.1,
    precision: float | None = None,
    level: float = 0.95,
) -> Problem:
    """Sections 2.1 to 2.3. `prior` is the inference prior; it also stands in where `planning_prior` is silent."""
    life = DISTRIBUTIONS[distribution]
    inference, planning = (Priors.parse([p] if isinstance(p, str) else p, life) for p in (prior, planning_prior))
    belief = Independent(planning.over(inference))
    return Problem(
        Model(life, None, inference), belief, Quantile(life, quantile), Criterion("factor", precision, level)
    )


def with_prior(problem: Problem, mean: float, sd: float, family: str = "gamma") -> Problem:
    """The same problem under another prior for sigma, for planning and for inference."""
    priors = Priors.parse([f"sigma ~ {family}(mean={mean}, sd={sd})"], problem.model.distribution)
    return replace(problem, model=replace(problem.model, priors=priors), belief=Independent(priors))


def without_prior(problem: Problem) -> Problem:
    """The same problem for maximum likelihood, with the prior mean of sigma as its planning value."""
    known = Priors(Gaussian(np.log(sigma_moments(problem)[0])))
    return replace(problem, model=Model(problem.model.distribution), belief=Independent(known))


def log_sigma_prior(problem: Problem) -> Gaussian | LogGamma:
    """The inference prior of log sigma."""
    law = (problem.model.priors or Priors()).spread
    assert isinstance(law, Gaussian | LogGamma), "the problem has no prior on sigma"
    return law


def sigma_moments(problem: Problem) -> tuple[float, float]:
    """The mean and standard deviation of sigma under the inference prior."""
    sigma = Exponentiated(log_sigma_prior(problem))
    return sigma.mean, sigma.variance**0.5


def prior_of_sigma(problem: Problem) -> "rv_continuous_frozen":
    """The inference prior of sigma, as a distribution of scipy.stats."""
    from scipy import stats

    law = log_sigma_prior(problem)
    if isinstance(law, Gaussian):
        return stats.lognorm(law.sd, scale=math.exp(law.mean))
    return (stats.gamma if law.power > 0 else stats.invgamma)(law.shape, scale=math.exp(law.location))


@ignore_float_errors
def precision_factor(problem: Problem, data: LifeData) -> float:
    """(3) of the posterior variance of log t_p: the precision factor of one finished test."""
    sd = analyse(problem, Batch.of(data, problem.model.distribution))[1]
    return float(np.exp(problem.criterion.z * sd[0]))


def variance_factor(distribution: str, fraction: float, quantile: Values, ratio: float = 0) -> Array:
    """(11): n Var(log t_p) / sigma², at the prior precision ratio (12). `quantile` may be an array."""
    (f11, f12), (_, f22) = information(distribution, fraction)
    z_p = DISTRIBUTIONS[distribution].family.ppf(np.asarray(quantile))
    return np.asarray(1 / f11 + (z_p - f12 / f11) ** 2 / (f22 - f12**2 / f11 + ratio))


def type_2(units: float, fraction: float) -> Plan:
    """The plan D = (n, r). The formula takes any real n and r; a simulation rounds r up."""
    return Plan(Censoring(fraction=fraction), cast(int, units))


def failures(units: int, fraction: float) -> int:
    """The whole number of failures that ends a real test."""
    return type_2(units, fraction).rule.last_failure(units) or units


def lsappf(problem: Problem, units: float, fraction: float, cut: float = TAIL) -> float:
    """(10): the large-sample approximate preposterior precision factor, leaving out `cut` of each tail of the prior."""
    return approximation.precision(problem, type_2(units, fraction), cut)


@lru_cache(8192)
def settled_lsappf(problem: Problem, units: float, fraction: float) -> float:
    """(10), or NaN where its value depends on where the prior's tail is cut."""
    return (
        np.nan if approximation.driven_by_tail(problem, type_2(units, fraction)) else lsappf(problem, units, fraction)
    )


def units_needed(problem: Problem, fraction: float, cut: float = TAIL) -> float:
    """Section 3.3: the real n at which (10) equals the problem's target; infinite if there is none."""
    return units_under(problem, Censoring(fraction=fraction), cut)


@lru_cache(256)
def units_under(problem: Problem, rule: Censoring, cut: float = TAIL) -> float:
    """The same under either kind of censoring: section 5.1."""
    return root(lambda units: approximation.precision(problem, Plan(rule, cast(int, units)), cut), problem)


def units_for_median(problem: Problem, fraction: float) -> float:
    """The real n at which the median of (10)'s integrand meets the target. No tail of the prior can decide it."""
    return units_needed(replace(problem, by_median=True), fraction)


def whole_units(root: float) -> float:
    """The least whole number of units from a root; infinite if that is."""
    return math.ceil(root) if math.isfinite(root) else root


def root(factor: Callable[[float], float], problem: Problem) -> float:
    """The real n, from 1 up, at which a factor that falls with n meets the problem's target."""
    target = problem.criterion.target or 1
    if not factor(MOST_UNITS) <= target:
        return np.inf
    if factor(1) <= target:
        return 1.0
    log = bisect(lambda log: floats(target - factor(math.exp(log))), 0.0, math.log(MOST_UNITS), 45)
    return math.exp(log)


def size_curves(
    problem: Problem, mean: float, ratio: float, sizes: Sequence[int], fractions: Sequence[float], fixed: bool = False
) -> dict[str, list[float]]:
    """A panel of Figure 2: (10) at each size, for each fraction failing, under a gamma prior with this mean.

    `ratio` is (12) at the prior mean. With `fixed` it is that of a single unit, as in Figure 3.
    """
    problems = {n: with_prior(problem, mean, mean / np.sqrt(ratio * (1 if fixed else n))) for n in sizes}
    return {f"{fraction:g}": [settled_lsappf(problems[n], n, fraction) for n in sizes] for fraction in fractions}


def units_at_ratio(problem: Problem, mean: float, ratio: float, fraction: float) -> float:
    """Figure 2 read at the problem's target: the real n needed when (12) at the prior mean is `ratio`."""
    return root(lambda n: lsappf(with_prior(problem, mean, mean / np.sqrt(ratio * n)), n, fraction), problem)


def infinite_up_to(distribution: str, scale: float, fraction: float, level: float = 0.95) -> int:
    """The greatest n at which (10) is infinite under a gamma prior of this scale: while z scale >= sqrt(n f11)."""
    return int((Criterion(level=level).z * scale) ** 2 / information(distribution, fraction)[0, 0])


@lru_cache(32)
def simulated_tests(problem: Problem, units: int, fraction: float, tests: int = 10_000, seed: int = 1) -> Simulation:
    """Section 2.5, with each posterior integrated numerically. The result's `precision` estimates (2)."""
    return simulate(problem, type_2(units, fraction), Settings(tests, seed))


@lru_cache(256)
@ignore_float_errors
def stratified_factor(problem: Problem, units: int, fraction: float, tests: int = 1000, seed: int = 1) -> Simulated:
    """(2), from tests whose sigmas are spread evenly over the prior and far into its upper tail, and then weighted.

    Under a wide prior a few large sigmas carry the mean, and a plain sample has too many of them or too few.
    """
    even = special.ndtri((np.arange(tests) + 0.5) / tests)
    score = 0.5 + 1.5 * even
    weight = special.softmax((even**2 - score**2) / 2)
    sigma = np.exp(log_sigma_prior(problem).at_score(score))
    rng = np.random.default_rng([seed, units, failures(units, fraction)])
    batch, _ = type_2(units, fraction).rule.draw(problem.model.distribution, Parameters(0 * sigma, sigma), units, rng)
    factor = np.exp(problem.criterion.z * analyse(problem, batch)[1])
    mean = float(weight @ factor)
    # Neighbours have nearly the same sigma, so their differences measure the noise.
    return Simulated(mean, float(np.sqrt((np.diff(weight * (factor - mean)) ** 2).sum() / 2)))


def length_gap(simulated: Simulated, formula: float) -> Simulated:
    """The relative gap between two factors, in the length of the interval for log t_p."""
    value, se = simulated
    return Simulated(abs(math.log(value) / math.log(formula) - 1), se / value / math.log(formula))
