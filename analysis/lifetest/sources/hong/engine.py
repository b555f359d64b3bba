"""Hong et al.'s problem in the engine's terms, for what the chapter takes beyond the paper's own examples."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
from lifetest_papers import hong
from scipy import stats

from lifetest.inference.model import Model
from lifetest.inference.sampling import sample
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.marginals import Gaussian, LogGamma, Marginal
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring
from lifetest.numerics import Simulated
from lifetest.planning import approximation
from lifetest.planning.beliefs import TAIL, Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, analyse, draw, simulate
from lifetest.sources.engine import posterior, precision, standard
from lifetest.sources.study import Branch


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


def prior_of_sigma(problem: Problem) -> hong.Prior:
    """The inference prior of sigma, as a distribution of scipy.stats."""
    return as_scipy(problem.model.stated.spread)


def as_scipy(law: Marginal | None) -> hong.Prior:
    """The distribution of a positive parameter, from the `law` of its logarithm."""
    if isinstance(law, Gaussian):
        return stats.lognorm(law.sd, scale=math.exp(law.mean))
    assert isinstance(law, LogGamma), "there is no prior on this parameter"
    return (stats.gamma if law.power > 0 else stats.invgamma)(law.shape, scale=math.exp(law.location))


def aim_of(problem: Problem) -> hong.Aim:
    """The paper simulates Weibull life. The engine finds the posteriors of any other."""
    name, criterion = problem.distribution.name, problem.criterion
    assert isinstance(problem.quantity, Quantile), "the paper estimates a quantile"
    analysis = hong.weibull_posterior if name == "weibull" else posterior(name)
    return hong.Aim(problem.quantity.p, criterion.target or 1, criterion.level, standard(name), analysis)


def units_under(problem: Problem, rule: Censoring, cut: float = TAIL) -> float:
    """The real n at which the planner's formula meets the problem's target, under either kind of censoring."""
    return hong.units_needed(lambda n: precision(problem, rule, n, cut), problem.criterion.target or 1)


def units_for_median(problem: Problem, fraction: float) -> float:
    """The real n at which the median of (10)'s integrand meets the target. No tail of the prior can decide it."""
    return units_under(replace(problem, by_median=True), Censoring(fraction=fraction))


def stopping_rules(
    alone: Problem, joint: Problem, fraction: float, time: float, tests: int = 2000, seed: int = 1
) -> pd.DataFrame:
    """Sections 5.1 and 5.3: the units needed under Type II and Type I censoring, without and with a prior on life.

    If a prior's tail decides any row's mean factor, every row is sized for its median, so that they stay comparable.
    """
    cases = list(product({"II": Censoring(fraction=fraction), "I": Censoring(time=time)}.items(), (alone, joint)))

    def sized(problem: Problem, rule: Censoring) -> Plan | None:
        units = units_under(problem, rule)
        return Plan(rule, math.ceil(units)) if math.isfinite(units) else None

    by_mean = ((problem, sized(problem, rule)) for (_, rule), problem in cases)
    median = any(plan is None or approximation.driven_by_tail(problem, plan) for problem, plan in by_mean)
    rows: list[Branch] = []
    for (name, rule), problem in cases:
        units, factor, simulated = math.inf, math.nan, Simulated(math.nan, math.nan)
        criterion = replace(problem, by_median=median)
        if plan := sized(criterion, rule):
            found = simulate(problem, plan, Settings(tests, seed))
            units, factor = plan.units, approximation.precision(criterion, plan)
            simulated = found.precision_reached_by(0.5) if median else found.precision
        row: Branch = {"type": name, "joint": problem is joint, "average": "median" if median else "mean"}
        rows.append({**row, "units": units, "formula": factor, "simulated": simulated})
    return pd.DataFrame(rows).set_index(["type", "joint"])


def metropolis(problem: Problem, units: int, fraction: float, seed: int, tests: int = 6) -> list[Branch]:
    """The posterior standard deviation of log t_p in a few simulated tests, by quadrature and by emcee."""
    _, batch, _ = draw(problem, Plan(Censoring(fraction=fraction), units), tests, seed)
    rows: list[Branch] = []
    for test, exact in enumerate(analyse(problem, batch)[1]):
        chain = sample(problem.model, batch.take(np.array([test])), seed + test, metropolis=True)
        values = np.asarray(problem.quantity.value(chain.life.mu, chain.life.sigma))
        variance, se = Simulated.mean(((values - values.mean()) ** 2).mean(axis=0))
        sampled = Simulated(variance**0.5, se / (2 * variance**0.5))
        rows.append({"quadrature": exact, "emcee": sampled, "effective_size": chain.effective_size})
    return rows
