"""Hong, King, Zhang and Meeker (2014): the inputs, and the general results of section 3."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference.model import Model
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.information import fisher_information
from lifetest.model.marginals import Exponentiated, Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, solve, stack
from lifetest.parameters import TEXT, Parameter, number
from lifetest.planning import approximation, sample_size
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, simulate
from lifetest.sources.study import CHAPTER_TESTS, LOG_DISTRIBUTION, Study, gap, result, simulated

FRACTIONS = (0.2, 0.4, 0.6, 0.8)
FAMILIES = ("gamma", "lognormal", "inverse-gamma")
SIZES = np.geomspace(10, 1000, 13).round().astype(int).tolist()
COMPARED_SIZES = (10, 20, 30, 50, 75, 100, 150, 200)
COMPARED_TESTS = 1000


@dataclass(frozen=True, kw_only=True)
class HongCriterion(Study):
    name = "hong"
    citation = "Hong et al. (2014)"
    own_parameters = {
        "distribution": LOG_DISTRIBUTION,
        "prior": Parameter(TEXT, "the prior on the spread"),
        "life_prior": Parameter(TEXT, "the prior on life, for Type I censoring and the joint prior"),
        "stop_fraction": Parameter(
            number(0.009, 1, "a fraction from 0.01 to below 1"), "stop when this fraction has failed"
        ),
        "tests": CHAPTER_TESTS,
    }

    distribution: str = "weibull"
    prior: str = "sigma ~ gamma(mean=1.2, sd=0.1)"
    life_prior: str = "t0.1 between 50 and 200"
    stop_fraction: float = 0.2
    quantile: float = 0.1
    precision: float = 1.5
    level: float = 0.95
    tests: int = 10_000
    seed: int = 1

    def validate(self) -> None:
        if not self.priors.spread or not Priors.parse([self.life_prior], self.life).life:
            raise InputError("`prior` must be on sigma or the shape, and `life_prior` on the scale or a quantile.")
        least = self.least(self.problem(self.priors))
        if (
            not np.isfinite(Exponentiated(self.priors.spread).variance)
            or not least
            or not 3 <= least * self.stop_fraction <= 5000
        ):
            raise InputError(
                "This chapter needs a prior with a finite variance and a plan of 3 to 5,000 failures. Change the "
                "prior or the precision, or use `lifetest plan`, which has no such limit."
            )

    @property
    def life(self) -> Distribution:
        return DISTRIBUTIONS[self.distribution]

    @cached_property
    def priors(self) -> Priors:
        return Priors.parse([self.prior], self.life)

    def problem(self, priors: Priors | None, truth: Priors | None = None) -> Problem:
        belief = Independent(truth or priors or Priors())
        criterion = Criterion("factor", self.precision, self.level)
        return Problem(Model(self.life, None, priors), belief, Quantile(self.life, self.quantile), criterion)

    def by_moments(self, mean: float, sd: float, family: str = "gamma") -> Problem:
        return self.problem(Priors.parse([f"sigma ~ {family}(mean={mean}, sd={sd})"], self.life))

    def plan(self, units: Any, fraction: float | None = None) -> Plan:
        return Plan(Censoring(fraction=fraction or self.stop_fraction), units)

    def least(self, problem: Problem, rule: Censoring | None = None) -> int | None:
        found = sample_size.by_approximation(problem, sample_size.units_ladder(rule or self.plan(1).rule, MAX_UNITS))
        return found.plan.units if found.met else None

    def simulate(self, problem: Problem, plan: Plan, tests: int | None = None) -> Simulation:
        return simulate(problem, plan, Settings(tests or self.tests, self.seed))

    def variance_factor(self, ratio: float, fraction: float, p: Array) -> Array:
        """(11): n Var(log t_p) / sigma², at a prior precision ratio."""
        total = (
            fisher_information(self.life.family, self.life.family.ppf(np.array([fraction])))
            + np.diag([0, ratio])[..., None]
        )
        c = stack(1, self.life.family.ppf(p))
        return (c * solve(total, c)).sum(axis=0)

    @staticmethod
    def _formula(problem: Problem, plan: Plan) -> float:
        """(10); NaN where a prior's tail decides it."""
        return np.nan if approximation.driven_by_tail(problem, plan) else approximation.precision(problem, plan)

    @result
    def figure_1(self) -> dict[str, Any]:
        p = special.expit(np.linspace(-7, 2.5, 60))
        ratios, fractions = (0, 0.01, 0.1, 1, 10, 100), (0.01, 0.05, 0.2, 0.5, 0.99)
        return {
            "p": p,
            "ratio": {f"{r:g}": {f"{c:g}": self.variance_factor(r, c, p) for c in fractions} for r in ratios},
        }

    def _panels(self, ratios: tuple[float, ...], per_unit: bool) -> list[dict[str, Any]]:
        panels = []
        for ratio, mean in product(ratios, (0.5, 2)):
            problems = {n: self.by_moments(mean, mean / np.sqrt(ratio * (n if per_unit else 1))) for n in SIZES}
            curves = {f"{c:g}": [self._formula(problems[n], self.plan(n, c)) for n in SIZES] for c in FRACTIONS}
            panels.append({"mean": mean, "ratio": ratio, "units": SIZES, "factor": curves})
        return panels

    @result
    def figure_2(self) -> list[dict[str, Any]]:
        """The prior's precision grows with n, so that its ratio to the test's stays fixed."""
        return self._panels((0.1, 1, 10), per_unit=True)

    @result
    def figure_3(self) -> list[dict[str, Any]]:
        return self._panels((1, 10, 100), per_unit=False)

    def _compare(self, ratio: float) -> dict[str, list[dict[str, Any]]]:
        problem = self.by_moments(1, ratio**-0.5)

        def point(plan: Plan) -> dict[str, Any]:
            tests = self.simulate(problem, plan, COMPARED_TESTS)
            value = {
                "formula": self._formula(problem, plan),
                "simulated": tests.precision,
                "steady": not tests.carried_by_few,
            }
            return {"units": plan.units, **value}

        return {f"{c:g}": [point(self.plan(n, c)) for n in COMPARED_SIZES] for c in FRACTIONS}

    @result
    def figure_4(self) -> dict[str, Any]:
        return self._compare(1)

    @result
    def figure_5(self) -> dict[str, Any]:
        return self._compare(100)

    @result
    def divergence(self) -> dict[str, Any]:
        """Under a gamma prior of scale s, (10) is infinite while z s >= sqrt(n f11). For Figure 4(a), s is 1."""
        f11 = fisher_information(self.life.family, self.life.family.ppf(FRACTIONS[0]))[0, 0]
        units = int(special.ndtri((1 + self.level) / 2) ** 2 / f11)
        cuts = {
            f"{tail:g}": approximation.precision(self.by_moments(1, 1), self.plan(max(units, 1), FRACTIONS[0]), tail)
            for tail in (1e-3, 1e-6, 1e-9, 1e-12)
        }
        return {"units": units, "by_tail": cuts}

    @result
    def limits(self) -> dict[str, float]:
        """What section 3.2 says of (11), as relative gaps."""
        c, p, family = FRACTIONS[0], np.array([self.quantile]), self.life.family
        floor = 1 / fisher_information(family, family.ppf(c))[0, 0]
        problem = self.problem(None, Priors(Gaussian(0)))
        classical = (np.log(approximation.precision(problem, self.plan(1, c))) / problem.criterion.z) ** 2
        return {
            "no_prior": gap(self.variance_factor(1e-9, c, p)[0], classical),
            "known": gap(self.variance_factor(1e9, c, p)[0], floor),
            "curve_minimum": gap(self.variance_factor(0, c, np.linspace(1e-4, 0.9, 90_000)).min(), floor),
        }

    @result
    def trends(self) -> dict[str, float]:
        """What section 3.3 says of Figure 2. A gain is the share of units saved."""
        lengths = np.log([list(panel["factor"].values()) for panel in self.figure_2]).reshape(3, 2, len(FRACTIONS), -1)
        first, second = 1 - np.exp(2 * np.diff(np.log(lengths[:, 0, 0, SIZES.index(100)])))
        exceptions = sum(int((sign * np.diff(lengths, axis=i) <= 0).sum()) for i, sign in enumerate((-1, 1, -1)))
        return {"exceptions": exceptions, "first_gain": first, "second_gain": second, "gain_ratio": first / second}

    @result
    def gaps(self) -> dict[str, Any]:
        """What sections 3.4 and 5.2 say: the greatest relative gaps in the length of the interval for log t_p."""

        def simulation_gap(figure: dict[str, Any], chosen: Callable[[int, float], bool]) -> dict[str, float]:
            found = []
            for fraction, points in figure.items():
                for each in points:
                    (value, se), length = each["simulated"], np.log(each["formula"])
                    if chosen(each["units"], float(fraction)) and np.isfinite(length):
                        found.append(Simulated(abs(np.log(value) / length - 1), se / value / length))
            return simulated(max(found, default=Simulated(np.nan, np.nan)), COMPARED_TESTS)

        def family_gap(units: int) -> float:
            found = []
            for ratio, mean, fraction in product((0.1, 1, 10), (0.5, 2), FRACTIONS):
                problems = (self.by_moments(mean, mean / np.sqrt(units * ratio), each) for each in FAMILIES)
                lengths = np.log([approximation.precision(each, self.plan(units, fraction), 1e-6) for each in problems])
                found.append(np.abs(lengths / lengths[0] - 1).max())
            return float(max(found))

        return {
            "figure_4": simulation_gap(self.figure_4, lambda n, _: n > 100),
            "figure_5": simulation_gap(self.figure_5, lambda n, _: n > 100),
            "few_failures": simulation_gap(self.figure_5, lambda n, fraction: n * fraction <= 5),
            "families_100": family_gap(100),
            "families_50": family_gap(50),
        }
