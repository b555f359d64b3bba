"""Hong et al. (2014), under the names that earlier releases offered. New code uses `lifetest_papers`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from lifetest_papers import hong
from lifetest_papers.common import Simulated

from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.stopping import Censoring
from lifetest.numerics import Values
from lifetest.planning import approximation
from lifetest.planning.beliefs import TAIL, Independent
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, analyse, simulate
from lifetest.sources.engine import precision, standard
from lifetest.sources.hong.checks import length_gap
from lifetest.sources.hong.engine import (
    aim_of,
    metropolis,
    prior_of_sigma,
    problem,
    stopping_rules,
    units_for_median,
    units_under,
)
from lifetest.sources.hong.study import FEWEST_FAILURES, Hong
from lifetest.sources.study import paired


def with_prior(problem: Problem, mean: float, sd: float, family: str = "gamma") -> Problem:
    priors = Priors.parse([f"sigma ~ {family}(mean={mean}, sd={sd})"], problem.distribution)
    return replace(problem, model=replace(problem.model, priors=priors), belief=Independent(priors))


def without_prior(problem: Problem) -> Problem:
    known = Priors(Gaussian(np.log(sigma_moments(problem)[0])))
    return replace(problem, model=Model(problem.distribution), belief=Independent(known))


def sigma_moments(problem: Problem) -> tuple[float, float]:
    return float(prior_of_sigma(problem).mean()), float(prior_of_sigma(problem).std())


def precision_factor(problem: Problem, data: LifeData) -> float:
    sd = analyse(problem, Batch.of(data, problem.distribution))[1][0]
    return float(hong.g(sd**2, problem.criterion.level))


def variance_factor(distribution: str, fraction: float, quantile: Values, ratio: float = 0) -> Values:
    return hong.variance_factor(fraction, quantile, ratio, standard(distribution))


def failures(units: int, fraction: float) -> int:
    return hong.failures(units, fraction)


def lsappf(problem: Problem, units: float, fraction: float, cut: float = TAIL) -> float:
    return precision(problem, Censoring(fraction=fraction), units, cut)


def settled_lsappf(problem: Problem, units: int, fraction: float) -> float:
    unsettled = approximation.driven_by_tail(problem, Plan(Censoring(fraction=fraction), units))
    return np.nan if unsettled else lsappf(problem, units, fraction)


def units_needed(problem: Problem, fraction: float, cut: float = TAIL) -> float:
    return units_under(problem, Censoring(fraction=fraction), cut)


def size_curves(
    problem: Problem, mean: float, ratio: float, sizes: Sequence[int], fractions: Sequence[float], fixed: bool = False
) -> dict[str, list[float]]:
    points = hong.size_curves([mean], [ratio], list(dict.fromkeys(fractions)), aim_of(problem), fixed, sizes)
    return {f"{p_c:g}": list(points.lsappf[points.p_c == p_c]) for p_c in fractions}


def units_at_ratio(problem: Problem, mean: float, ratio: float, fraction: float) -> float:
    return aim_of(problem).units_at_ratio(fraction, mean, ratio)


def infinite_up_to(distribution: str, scale: float, fraction: float, level: float = 0.95) -> int:
    return hong.infinite_up_to(scale, fraction, level, standard(distribution))


def simulated_tests(problem: Problem, units: int, fraction: float, tests: int = 10_000, seed: int = 1) -> Simulation:
    return simulate(problem, Plan(Censoring(fraction=fraction), units), Settings(tests, seed))


def stratified_factor(problem: Problem, units: int, fraction: float, tests: int = 1000, seed: int = 1) -> Simulated:
    return hong.stratified_mean(units, failures(units, fraction), prior_of_sigma(problem), aim_of(problem), tests, seed)


def plan_table(
    problem: Problem, sizes: Iterable[int], fraction: float, tests: int = 10_000, seed: int = 1
) -> pd.DataFrame:
    rows = [hong.judged(n, fraction, prior_of_sigma(problem), aim_of(problem), tests, seed) for n in sizes]
    return paired(pd.DataFrame(rows)).set_index("units")


def comparison(
    problem: Problem, sizes: Iterable[int], fraction: float, tests: int = 1000, seed: int = 1
) -> pd.DataFrame:
    points = hong.comparison(list(sizes), [fraction], prior_of_sigma(problem), aim_of(problem), tests, seed)
    return paired(points).drop(columns="p_c").set_index("units")


def prior_families(problem: Problem, fraction: float, sds: Iterable[float]) -> pd.DataFrame:
    units = hong.prior_families(prior_of_sigma(problem), fraction, aim_of(problem), list(sds))
    return units.rename(columns="{:g}".format)
