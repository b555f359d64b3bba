"""The numbers by which the audit judges what the paper says in words, and the slips that it tries."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product

import numpy as np

from lifetest.answers.large_sample import information
from lifetest.inference.sampling import sample
from lifetest.model.marginals import Gaussian, LogGamma
from lifetest.model.priors import Priors
from lifetest.numerics import Simulated, ignore_float_errors
from lifetest.planning import sample_size
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import MAX_UNITS, Problem
from lifetest.planning.simulation import Settings, analyse, draw
from lifetest.sources.hong import equations as eq
from lifetest.sources.study import Tree, gap

FRACTIONS = (0.2, 0.4, 0.6, 0.8)
"""Those of Figures 4 and 5."""
RATIOS, MEANS = (0.1, 1, 10), (0.5, 2)
"""Those of Figure 2."""
HEAVY = 0.01
"""Our choice for the small fraction failing that the paper speaks of but does not name."""
SIZES: list[int] = np.geomspace(10, 100_000, 25).round().astype(int).tolist()
COMPARED_TESTS = 1000


def engine_variance_factor(problem: Problem, units: int, fraction: float) -> float:
    """n Var(log t_p) / sigma² by (5), as the planner computes it, when sigma has its central value."""
    sigma = float(problem.belief.typical.sigma)
    known = replace(problem, belief=Independent(Priors(Gaussian(np.log(sigma)))))
    return float(units * (np.log(eq.lsappf(known, units, fraction)) / problem.criterion.z / sigma) ** 2)


def limits(problem: Problem, quantile: float, fraction: float, small: float = 1e-9) -> dict[str, float]:
    """What section 3.2 says of (11), as relative gaps. `small` stands for a ratio near 0."""
    factor = partial(eq.variance_factor, problem.model.distribution.name, fraction)
    floor = 1 / information(problem.model.distribution.name, fraction)[0, 0]
    ratio = float(problem.belief.typical.sigma) ** 2 / 100 / eq.sigma_moments(problem)[1] ** 2
    return {
        "equation_11": gap(factor(quantile, ratio), engine_variance_factor(problem, 100, fraction)),
        "no_prior": gap(factor(quantile, small), engine_variance_factor(eq.without_prior(problem), 100, fraction)),
        "known": gap(factor(quantile, 1 / small), floor),
        "curve_minimum": gap(factor(np.linspace(1e-4, 0.9, 90_000)).min(), floor),
    }


def variance_saved(distribution: str, fraction: float, quantile: float) -> float:
    """The share of (11) that a small amount of prior information, a ratio of 0.1, removes."""
    without, with_prior = (eq.variance_factor(distribution, fraction, quantile, ratio) for ratio in (0, 0.1))
    return float(1 - with_prior / without)


def gains(problem: Problem, fraction: float = HEAVY, ratios: Sequence[float] = RATIOS) -> dict[str, float]:
    """Section 3.3: the shares of units saved by each of two steps in the ratio, for the smaller prior mean."""
    low, middle, high = (eq.units_at_ratio(problem, MEANS[0], ratio, fraction) for ratio in ratios)
    first, second = 1 - middle / low, 1 - high / middle
    return {"first_gain": first, "second_gain": second, "gain_ratio": first / second if second else np.nan}


@ignore_float_errors
def exceptions(problem: Problem, ratios: Sequence[float], fixed: bool, means: Sequence[float] = MEANS) -> int:
    """The points of Figure 2 or 3 where the next ratio or fraction does not lower (10), or the next mean raise it."""
    fractions = (HEAVY, 0.05, *FRACTIONS)
    panels = [[list(eq.size_curves(problem, m, r, SIZES, fractions, fixed).values()) for m in means] for r in ratios]
    return sum(int((sign * np.diff(panels, axis=axis) <= 0).sum()) for axis, sign in enumerate((-1, 1, -1)))


def simulation_gap(
    problem: Problem, sd: float, sizes: Iterable[int], fractions: Iterable[float], seed: int
) -> Simulated:
    """Section 3.4: the greatest gap between formula and simulation, under a gamma prior with mean 1."""
    problem = eq.with_prior(problem, 1, sd)
    found = [
        eq.length_gap(eq.stratified_factor(problem, units, fraction, COMPARED_TESTS, seed), formula)
        for units, fraction in product(sizes, fractions)
        if math.isfinite(formula := eq.settled_lsappf(problem, units, fraction))
    ]
    return max(found, default=Simulated(np.nan, np.nan))


@ignore_float_errors
def family_gap(problem: Problem, units: int, cut: float = 1e-6) -> float:
    """Section 5.2: the greatest relative gap from the gamma prior in the log of (10), over the panels of Figure 2."""
    found = []
    for ratio, mean, fraction in product(RATIOS, MEANS, FRACTIONS):
        problems = (eq.with_prior(problem, mean, mean / np.sqrt(units * ratio), each) for each in eq.FAMILIES)
        lengths = np.log([eq.lsappf(each, units, fraction, cut) for each in problems])
        found.append(np.abs(lengths / lengths[0] - 1).max())
    return float(max(found))


def without_jacobian_for_sigma(problem: Problem) -> Problem:
    """The analysis of a sampler that moves in log sigma, but is given the density of sigma."""
    law = eq.log_sigma_prior(problem)
    if isinstance(law, LogGamma):
        law = replace(law, shape=law.shape - law.power)
    else:
        law = replace(law, mean=law.mean - law.variance)
    return replace(problem, model=replace(problem.model, priors=Priors(law)))


def without_jacobian_for_mu(problem: Problem) -> Problem:
    """The analysis of a sampler that moves in mu, but is given the flat prior as the density 1/eta of eta.

    That is a density exp(-mu), which a normal law of variance v about -v matches wherever mu² is far below v.
    """
    priors = Priors(eq.log_sigma_prior(problem), life=Gaussian(-1e6, 1e3))
    return replace(problem, model=replace(problem.model, priors=priors))


def least_failures(problem: Problem, fraction: float, tests: int, seed: int) -> int:
    """The failures of the smallest plan that meets the target in simulation."""
    candidates = sample_size.more_units(eq.type_2(1, fraction).rule, MAX_UNITS)
    return eq.failures(sample_size.by_simulation(problem, candidates, Settings(tests, seed)).plan.units, fraction)


@lru_cache(4)
def metropolis(problem: Problem, units: int, fraction: float, seed: int, tests: int = 6) -> list[dict[str, Tree]]:
    """The posterior standard deviation of log t_p in a few simulated tests, by quadrature and by emcee."""
    _, batch, _ = draw(problem, eq.type_2(units, fraction), tests, seed)
    rows: list[dict[str, Tree]] = []
    for test, exact in enumerate(analyse(problem, batch)[1]):
        chain = sample(problem.model, batch.take(np.array([test])), seed + test, metropolis=True)
        values = np.asarray(problem.quantity.value(chain.life.mu, chain.life.sigma))
        variance, se = Simulated.mean(((values - values.mean()) ** 2).mean(axis=0))
        sampled = Simulated(variance**0.5, se / (2 * variance**0.5))
        rows.append({"quadrature": exact, "emcee": sampled, "effective_size": chain.effective_size})
    return rows
