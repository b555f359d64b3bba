"""The inputs of the paper's example, and the results that the chapter records and the audit looks up."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from scipy import special

from lifetest.answers.large_sample import information
from lifetest.errors import InputError
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.priors import Priors
from lifetest.model.stopping import Censoring
from lifetest.numerics import Simulated
from lifetest.parameters import TEXT, Parameter, number
from lifetest.planning import approximation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, simulate
from lifetest.sources.hong import checks
from lifetest.sources.hong import equations as eq
from lifetest.sources.hong.checks import FAMILIES, FRACTIONS, MEANS, RATIOS
from lifetest.sources.study import CHAPTER_TESTS, LOG_DISTRIBUTION, Study, result, simulated

SIZES = np.geomspace(10, 1000, 13).round().astype(int).tolist()
COMPARED_SIZES = (10, 20, 30, 50, 75, 100, 150, 200)
COMPARED_TESTS = 1000


@dataclass(frozen=True, kw_only=True)
class Hong(Study):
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
        if not Priors.parse([self.prior], self.life).spread or not Priors.parse([self.life_prior], self.life).life:
            raise InputError("`prior` must be on sigma or the shape, and `life_prior` on the scale or a quantile.")
        if not np.isfinite(eq.sigma_moments(self.problem)[1]) or not 3 <= self.root * self.stop_fraction <= 5000:
            raise InputError(
                "This chapter needs a prior with a finite variance and a plan of 3 to 5,000 failures. Change the "
                "prior or the precision, or use `lifetest plan`, which has no such limit."
            )

    @property
    def life(self) -> Distribution:
        return DISTRIBUTIONS[self.distribution]

    @cached_property
    def problem(self) -> Problem:
        return eq.problem(self.prior, (), self.distribution, self.quantile, self.precision, self.level)

    @cached_property
    def root(self) -> float:
        return eq.units_needed(self.problem, self.stop_fraction)

    @property
    def plans(self) -> dict[str, int]:
        """The units of section 4: one failure fewer than the nearest to the root, that one, and the least to meet."""
        nearest = round(self.root)
        return {"smaller": nearest - round(1 / self.stop_fraction), "nearest": nearest, "least": math.ceil(self.root)}

    def _simulate(self, problem: Problem, units: int, more: int = 0) -> Simulation:
        fraction = min(1, (eq.failures(units, self.stop_fraction) + more) / units) if more else self.stop_fraction
        return eq.simulated_tests(problem, units, fraction, self.tests, self.seed)

    @result
    def figure_1(self) -> dict[str, object]:
        p = special.expit(np.linspace(-7, 2.5, 60))
        ratios, fractions = (0, 0.01, 0.1, 1, 10, 100), (0.01, 0.05, 0.2, 0.5, 0.99)
        factors = {
            f"{r:g}": {f"{c:g}": eq.variance_factor(self.distribution, c, p, r) for c in fractions} for r in ratios
        }
        return {"p": p, "ratio": factors}

    def _panels(self, ratios: tuple[float, ...], fixed: bool) -> list[dict[str, object]]:
        return [
            {
                "mean": m,
                "ratio": r,
                "units": SIZES,
                "factor": eq.size_curves(self.problem, m, r, SIZES, FRACTIONS, fixed),
            }
            for r, m in product(ratios, MEANS)
        ]

    @result
    def figure_2(self) -> list[dict[str, object]]:
        return self._panels(RATIOS, fixed=False)

    @result
    def figure_3(self) -> list[dict[str, object]]:
        return self._panels((1, 10, 100), fixed=True)

    def _compare(self, sd: float) -> dict[str, list[dict[str, object]]]:
        problem = eq.with_prior(self.problem, 1, sd)

        def point(units: int, fraction: float) -> dict[str, object]:
            tests = eq.simulated_tests(problem, units, fraction, COMPARED_TESTS, self.seed)
            formula = eq.settled_lsappf(problem, units, fraction)
            return {
                "units": units,
                "formula": formula,
                "simulated": tests.precision,
                "steady": not tests.carried_by_few,
            }

        return {f"{c:g}": [point(n, c) for n in COMPARED_SIZES] for c in FRACTIONS}

    @result
    def figure_4(self) -> dict[str, list[dict[str, object]]]:
        return self._compare(1)

    @result
    def figure_5(self) -> dict[str, list[dict[str, object]]]:
        return self._compare(0.1)

    @result
    def divergence(self) -> dict[str, object]:
        """For Figure 4(a), whose gamma prior has scale 1."""
        units, weak = (
            eq.infinite_up_to(self.distribution, 1, FRACTIONS[0], self.level),
            eq.with_prior(self.problem, 1, 1),
        )
        cuts = {f"{cut:g}": eq.lsappf(weak, max(units, 1), FRACTIONS[0], cut) for cut in (1e-3, 1e-6, 1e-9, 1e-12)}
        return {"units": units, "by_tail": cuts}

    @result
    def limits(self) -> dict[str, float]:
        return checks.limits(self.problem, self.quantile, FRACTIONS[0])

    @result
    def trends(self) -> dict[str, float]:
        return checks.trends(self.problem, SIZES)

    @result
    def gaps(self) -> dict[str, object]:
        def mean(problem: Problem, units: int, fraction: float) -> Simulated:
            return eq.simulated_tests(problem, units, fraction, COMPARED_TESTS, self.seed).precision

        weak, strong = (eq.with_prior(self.problem, 1, sd) for sd in (1, 0.1))
        plans = list(product(COMPARED_SIZES, FRACTIONS))
        large, few = [(n, c) for n, c in plans if n > 100], [(n, c) for n, c in plans if n * c <= 5]
        return {
            "figure_4": simulated(checks.simulation_gap(weak, large, mean), COMPARED_TESTS),
            "figure_5": simulated(checks.simulation_gap(strong, large, mean), COMPARED_TESTS),
            "few_failures": simulated(checks.simulation_gap(strong, few, mean), COMPARED_TESTS),
            "families_100": checks.family_gap(self.problem, 100),
            "families_50": checks.family_gap(self.problem, 50),
        }

    @result
    def insulation(self) -> dict[str, object]:
        """Section 4.1 and Figure 6."""
        fraction, classical = self.stop_fraction, eq.without_prior(self.problem)
        (f11, f12), (_, f22) = information(self.distribution, fraction)
        sizes = np.unique(np.geomspace(self.root / 3, self.root * 3, 30).round().astype(int)).tolist()
        return {
            "information": {"f11": f11, "f12": f12, "f22": f22},
            "variance_factor": float(eq.variance_factor(self.distribution, fraction, self.quantile)),
            "root": self.root,
            "classical_root": eq.units_needed(classical, fraction),
            "plans": {k: {"units": n, "factor": eq.lsappf(self.problem, n, fraction)} for k, n in self.plans.items()},
            "figure_6": {
                "units": sizes,
                "prior": [eq.settled_lsappf(self.problem, n, fraction) for n in sizes],
                "classical": [eq.lsappf(classical, n, fraction) for n in sizes],
            },
        }

    @result
    def simulation(self) -> dict[str, dict[str, object]]:
        """Section 4.2."""
        found: dict[str, dict[str, object]] = {}
        for name, units in self.plans.items():
            tests = self._simulate(self.problem, units)
            value, se = tests.precision
            found[name] = {
                "failures": eq.failures(units, self.stop_fraction),
                "factor": simulated(tests.precision, self.tests),
                "share_below": simulated(Simulated(1 - value / self.precision, se / self.precision), self.tests),
                "met": tests.share_reaching(self.precision),
            }
        return found

    @result
    def explanations(self) -> dict[str, Simulated]:
        """The simulation of the `nearest` plan under slips that might have been made."""
        problem, units = self.problem, self.plans["nearest"]
        fixed = replace(problem, belief=eq.without_prior(problem).belief)
        return {
            "no Jacobian for log σ": self._simulate(checks.without_jacobian_for_sigma(problem), units).precision,
            "true σ fixed at its prior mean": self._simulate(fixed, units).precision,
            "one failure more": self._simulate(problem, units, more=1).precision,
        }

    @result
    def metropolis(self) -> list[dict[str, object]]:
        return checks.metropolis(self.problem, self.plans["nearest"], self.stop_fraction, self.seed)

    @result
    def prior_shapes(self) -> dict[str, dict[str, float]]:
        """Section 5.2: the units needed under each family of prior, with the same mean and three widths."""
        mean, own = eq.sigma_moments(self.problem)

        def least(sd: float, family: str) -> float:
            return eq.whole_units(eq.units_needed(eq.with_prior(self.problem, mean, sd, family), self.stop_fraction))

        return {f"{sd:.3g}": {each: least(sd, each) for each in FAMILIES} for sd in sorted({own, mean / 4, mean / 2})}

    @result
    def extensions(self) -> dict[str, object]:
        """Sections 5.1 and 5.3. The stop time is that by which a typical product has lost the stop fraction."""
        inputs = (self.life_prior, self.distribution, self.quantile, self.precision, self.level)
        alone, joint = eq.problem(self.prior, *inputs), eq.problem([self.prior, self.life_prior], *inputs)
        time = float(f"{self.life.quantile(self.stop_fraction, joint.belief.typical):.3g}")
        rows, rules = [], {"II": Censoring(fraction=self.stop_fraction), "I": Censoring(time=time)}
        for (name, rule), problem in product(rules.items(), (alone, joint)):
            units = math.ceil(eq.root(lambda n: approximation.precision(problem, Plan(rule, n)), problem))  # noqa: B023
            plan = Plan(rule, units)
            row = {"type": name, "joint": problem is joint, "units": units, "average": "mean"}
            tests = simulate(problem, plan, Settings(2000, self.seed))
            rows.append(row | {"formula": approximation.precision(problem, plan), "simulated": tests.precision})
        return {"stop_time": time, "plans": rows}

    @result
    def failures_apart(self) -> int:
        """The failures of the least plan by simulation, less those of the `nearest` plan by formula."""
        least = checks.least_failures(self.problem, self.stop_fraction, min(self.tests, 2000), self.seed)
        return least - eq.failures(self.plans["nearest"], self.stop_fraction)
