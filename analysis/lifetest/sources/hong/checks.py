"""The numbers by which the audit judges what the paper says in words, and the slips that it tries."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from lifetest.answers.large_sample import information
from lifetest.inference.sampling import sample
from lifetest.model.marginals import LogGamma
from lifetest.model.priors import Priors
from lifetest.numerics import Simulated
from lifetest.planning import sample_size
from lifetest.planning.problem import MAX_UNITS, Problem
from lifetest.planning.simulation import Settings, analyse, draw
from lifetest.sources.hong import equations as eq
from lifetest.sources.study import gap

FRACTIONS = (0.2, 0.4, 0.6, 0.8)
"""Those of Figures 4 and 5."""
RATIOS, MEANS = (0.1, 1, 10), (0.5, 2)
"""Those of Figure 2."""
FAMILIES = ("gamma", "lognormal", "inverse-gamma")


def limits(problem: Problem, quantile: float, fraction: float) -> dict[str, float]:
    """What section 3.2 says of (11), as relative gaps."""
    name, unit = problem.model.distribution.name, eq.without_prior(problem)
    floor = 1 / information(name, fraction)[0, 0]
    classical = (np.log(eq.lsappf(unit, 1, fraction)) / problem.criterion.z / eq.sigma_moments(problem)[0]) ** 2
    return {
        "no_prior": gap(eq.variance_factor(name, fraction, quantile, 1e-9), classical),
        "known": gap(eq.variance_factor(name, fraction, quantile, 1e9), floor),
        "curve_minimum": gap(eq.variance_factor(name, fraction, np.linspace(1e-4, 0.9, 90_000)).min(), floor),
    }


def trends(problem: Problem, sizes: Sequence[int]) -> dict[str, float]:
    """What section 3.3 says of Figure 2. A gain is the share of units saved."""
    panels = [[list(eq.size_curves(problem, m, r, sizes, FRACTIONS).values()) for m in MEANS] for r in RATIOS]
    lengths = np.log(panels)
    first, second = 1 - np.exp(2 * np.diff(np.log(lengths[:, 0, 0, sizes.index(100)])))
    exceptions = sum(int((sign * np.diff(lengths, axis=i) <= 0).sum()) for i, sign in enumerate((-1, 1, -1)))
    return {"exceptions": exceptions, "first_gain": first, "second_gain": second, "gain_ratio": first / second}


def simulation_gap(
    problem: Problem, plans: Iterable[tuple[int, float]], simulated: Callable[[Problem, int, float], Simulated]
) -> Simulated:
    """Section 3.4: the greatest relative gap between formula and simulation, in the log of the factor."""
    found = []
    for units, fraction in plans:
        value, se = simulated(problem, units, fraction)
        if np.isfinite(length := np.log(eq.settled_lsappf(problem, units, fraction))):
            found.append(Simulated(abs(np.log(value) / length - 1), se / value / length))
    return max(found, default=Simulated(np.nan, np.nan))


def family_gap(problem: Problem, units: int, cut: float = 1e-6) -> float:
    """Section 5.2: the greatest relative gap from the gamma prior in the log of (10), over the panels of Figure 2."""
    found = []
    for ratio, mean, fraction in product(RATIOS, MEANS, FRACTIONS):
        problems = (eq.with_prior(problem, mean, mean / np.sqrt(units * ratio), each) for each in FAMILIES)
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


def least_failures(problem: Problem, fraction: float, tests: int, seed: int) -> int:
    """The failures of the smallest plan that meets the target in simulation."""
    candidates = sample_size.units_ladder(eq.type_2(1, fraction).rule, MAX_UNITS)
    return eq.failures(sample_size.by_simulation(problem, candidates, Settings(tests, seed)).plan.units, fraction)


def metropolis(problem: Problem, units: int, fraction: float, seed: int, tests: int = 6) -> list[dict[str, object]]:
    """The posterior standard deviation of log t_p in a few simulated tests, by quadrature and by emcee."""
    _, batch, _ = draw(problem, eq.type_2(units, fraction), tests, seed)
    rows: list[dict[str, object]] = []
    for test, exact in enumerate(analyse(problem, batch)[1]):
        chain = sample(problem.model, batch.take(np.array([test])), seed + test, metropolis=True)
        values = np.asarray(problem.quantity.value(chain.life.mu, chain.life.sigma))
        variance, se = Simulated.mean(((values - values.mean()) ** 2).mean(axis=0))
        sampled = Simulated(variance**0.5, se / (2 * variance**0.5))
        rows.append({"quadrature": exact, "emcee": sampled, "effective_size": chain.effective_size})
    return rows
