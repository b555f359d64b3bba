"""Meeker, Escobar and Pascual (2021), under the names of earlier releases. New code uses `lifetest_papers`."""

from collections.abc import Iterable, Sequence
from functools import cached_property, partial

import numpy as np
import pandas as pd
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers.common import normal_quantile
from lifetest_papers.meeker_escobar_pascual import (
    exponential_variance_factor,
    precision_factor,
    sample_size,
    sample_size_unrestricted,
)

import lifetest
from lifetest.inference.mle import Estimates, estimate
from lifetest.model.batch import Batch
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, draw, simulate
from lifetest.sources import engine
from lifetest.sources.meeker_escobar_pascual.study import MeekerStudy, fit_for


def multiple_censoring_variance_factor(
    distribution: str, fractions: Sequence[float], shares: Sequence[float], quantile: float
) -> float:
    Z = engine.standard(distribution)
    return float(meeker.variance_factor(meeker.mixed_information(fractions, shares, Z) / sum(shares), quantile, Z))


def information_table(distribution: str, zeta: Iterable[float]) -> pd.DataFrame:
    return meeker.table_c_20(list(zeta), engine.standard(distribution))


def trade_off(problem: Problem, plans: Iterable[tuple[int, float, int]], seed: int = 1) -> pd.DataFrame:
    (guess, p), criterion = guess_of(problem), problem.criterion
    aim = p, criterion.target or np.inf, criterion.level
    rows = [meeker.judged(guess, *plan, *aim, seed, fit_for(guess)) for plan in plans]
    return pd.DataFrame(rows).set_index(["units", "stop_time"])


def simulated_intervals(problem: Problem, units: int, stop_time: float, tests: int, seed: int = 1) -> pd.DataFrame:
    guess, p = guess_of(problem)
    runs = meeker.simulated_tests(guess, units, stop_time, tests, p, problem.criterion.level, seed, fit_for(guess))
    return runs[["failures", "estimate", "lower", "upper", "factor"]]


def guess_of(problem: Problem) -> tuple[meeker.Guess, float]:
    """A problem's planning values, and its quantile."""
    life, typical, quantity = problem.distribution, problem.belief.typical, problem.quantity
    assert isinstance(quantity, Quantile), "the slides estimate a quantile"
    return meeker.Guess(life.name, 1 / float(typical.sigma), float(life.quantile(0.1, typical)), 0.1), quantity.p


class MeekerEscobarPascual(MeekerStudy):
    @property
    def z(self) -> float:
        return normal_quantile(self.level)

    @property
    def ask(self) -> partial[lifetest.PlanResult]:
        return partial(
            lifetest.plan,
            distribution=self.distribution,
            shape=self.shape,
            point=[self.guess[2:]],
            quantile=self.quantile,
            level=self.level,
            interval="wald",
            tests=100,
        )

    @cached_property
    def answer(self) -> lifetest.PlanResult:
        return self.ask(stop_time=self.stop_time, precision=self.precision)

    @cached_property
    def problem(self) -> Problem:
        guess = self.guess
        return engine.problem(self.distribution, guess.mu, guess.sigma, self.quantile, self.level, self.precision)

    @property
    def plans(self) -> dict[str, Plan]:
        return {name: Plan(Censoring(time), units) for name, (units, time, _) in self.runs.items()}

    def simulation(self, name: str) -> Simulation:
        return simulate(self.problem, self.plans[name], Settings(self.runs[name][2], self.seed))

    def first_tests(self, name: str, count: int) -> tuple[Batch, Estimates]:
        return simulated_fits(self.problem, *self.runs[name][:2], count, self.seed)


def simulated_fits(
    problem: Problem, units: int, stop_time: float, tests: int, seed: int = 1
) -> tuple[Batch, Estimates]:
    """The engine's own simulated tests, and their fits."""
    batch = draw(problem, Plan(Censoring(stop_time), units), tests, seed)[1]
    return batch, estimate(problem.model, batch)
