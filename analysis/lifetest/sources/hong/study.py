"""The inputs of the paper's example, and the results that the chapter records and the audit looks up."""

import itertools
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, cast

import numpy as np
from scipy import special

from lifetest.answers.large_sample import information
from lifetest.errors import InputError
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.priors import Priors
from lifetest.numerics import Simulated
from lifetest.parameters import POSITIVE, TEXT, Parameter, number, whole
from lifetest.planning.beliefs import TAIL
from lifetest.planning.problem import Problem
from lifetest.planning.simulation import Simulation
from lifetest.sources.hong import checks, tables
from lifetest.sources.hong import equations as eq
from lifetest.sources.hong.checks import COMPARED_TESTS, FRACTIONS, HEAVY, MEANS, RATIOS, SIZES
from lifetest.sources.study import CHAPTER_TESTS, LOG_DISTRIBUTION, Headline, Study, Tree, result, simulated

if TYPE_CHECKING:
    from pandas import DataFrame

FEWEST_FAILURES, MOST_FAILURES = 3, 5000
"""With fewer, a large-sample formula has nothing to teach; with more, the chapter's simulations take too long."""
MOST_CURVES = 6
"""The line styles that a figure has."""
STEADY = 0.05
"""A simulated mean whose standard error is a greater share of it rests on a few tests."""
FIXED_RATIOS = (1, 10, 100)

_FRACTION = number(0.009, 1 + 2e-16, "a fraction from 0.01 to 1")
_RATIO = number(1e-3, 1e6, "a ratio between 0.001 and a million")


@dataclass(frozen=True, kw_only=True)
class Hong(Study):
    name = "hong"
    citation = "Hong et al. (2014)"
    own_parameters = {
        "distribution": LOG_DISTRIBUTION,
        "prior": Parameter(TEXT, "the prior on sigma or the shape"),
        "stop_fraction": Parameter(_FRACTION, "stop when this fraction has failed"),
        "units": Parameter(whole(3, 500_000), "the plan to simulate (unless set, the size that the formula gives)"),
        "life_prior": Parameter(TEXT, "the prior on life, for Type I censoring and the joint prior"),
        "stop_time": Parameter(
            POSITIVE, "of the Type I test (unless set, when the stop fraction typically has failed)"
        ),
        "fractions": Parameter(_FRACTION, "the fractions failing in the paper's Figures 1 to 3", True),
        "sigma_means": Parameter(
            number(0.01, 20, "a mean between 0.01 and 20"), "E(σ) in the paper's Figures 2 and 3", True
        ),
        "ratios": Parameter(_RATIO, "the prior precision ratios of the paper's Figure 2", True),
        "fixed_ratios": Parameter(_RATIO, "the priors of the paper's Figure 3, each as (mean/sd)²", True),
        "compared_units": Parameter(whole(10, 2000), "the sizes of test in the paper's Figures 4 and 5", True),
        "tests": CHAPTER_TESTS,
    }

    product: str = "a new insulation"
    time_unit: str = "hours"
    distribution: str = "weibull"
    prior: str = "sigma ~ gamma(mean=1.2, sd=0.1)"
    stop_fraction: float = 0.2
    quantile: float = 0.1
    precision: float = 1.5
    level: float = 0.95
    units: int | None = None
    life_prior: str = "t0.1 between 50 and 200"
    stop_time: float | None = None
    fractions: tuple[float, ...] = (HEAVY, 0.05, 0.2, 0.8)
    sigma_means: tuple[float, ...] = MEANS
    ratios: tuple[float, ...] = RATIOS
    fixed_ratios: tuple[float, ...] = FIXED_RATIOS
    compared_units: tuple[int, ...] = (10, 20, 30, 50, 75, 100, 150, 200)
    tests: int = 10_000
    seed: int = 1

    def validate(self) -> None:
        if not Priors.parse([self.prior], self.life).spread or not Priors.parse([self.life_prior], self.life).life:
            raise InputError("`prior` must be on sigma or the shape, and `life_prior` on the scale or a quantile.")
        if not math.isfinite(eq.sigma_moments(self.problem)[1]):
            raise InputError("The paper's formula needs a prior under which sigma has a finite variance. Narrow it.")
        for name in ("fractions", "sigma_means", "ratios", "fixed_ratios", "compared_units"):
            most = 20 if name == "compared_units" else MOST_CURVES
            if not 1 <= len(getattr(self, name)) <= most:
                raise InputError(f"`{name}` needs from 1 to {most} values.")
        if math.isinf(self.root):
            raise InputError(
                "No number of units meets this target on average: it is too strict, or the prior's far tail decides "
                "the average. Relax the precision or narrow the prior, or use `lifetest plan`."
            )
        for units, remedy in ((self.root, "the prior or the precision"), (self.units or self.root, "`units`")):
            if not FEWEST_FAILURES - 1e-9 <= (failures := units * self.stop_fraction) <= MOST_FAILURES:
                raise InputError(
                    f"This chapter needs a plan of {FEWEST_FAILURES} to {MOST_FAILURES:,} failures, and these inputs "
                    f"give {failures:,.1f}. Change {remedy}, or use `lifetest plan`, which has no such limit."
                )

    def headline(self) -> Headline:
        units = self.plans["nearest"]
        tests = self._simulate(self.problem, units)
        needed: Headline = {"Units needed with the prior": self.plans["least"]}
        if not self.settled:
            median = eq.whole_units(eq.units_for_median(self.problem, self.stop_fraction))
            needed = {"Units for the median test (the prior's tail decides the mean)": median}
        means: Headline = {}
        if math.isfinite(formula := eq.settled_lsappf(self.problem, units, self.stop_fraction)):
            means = {
                "Its mean precision factor by formula": formula,
                "Its mean precision factor by simulation": tests.precision,
            }
        return {
            **needed,
            "Units needed without it": eq.whole_units(self.classical_root),
            "Units in the plan that is simulated": units,
            **means,
            "Its chance of reaching the target": tests.share_reaching(self.precision),
        }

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
    def settled(self) -> bool:
        """Whether the root stands, wherever the prior's far tail is cut."""
        return math.isfinite(eq.settled_lsappf(self.problem, self.root, self.stop_fraction))

    @cached_property
    def classical_root(self) -> float:
        return eq.units_needed(eq.without_prior(self.problem), self.stop_fraction)

    @property
    def plans(self) -> dict[str, int]:
        """Section 4: the units `nearest` the root (or those given), one failure `smaller`, and the `least`."""
        nearest = self.units or round(self.root)
        return {"smaller": nearest - round(1 / self.stop_fraction), "nearest": nearest, "least": math.ceil(self.root)}

    @property
    def widths(self) -> list[float]:
        """The prior standard deviations for section 5.2: the example's, and a quarter and a half of its mean."""
        mean, own = eq.sigma_moments(self.problem)
        return sorted({f"{sd:.3g}": sd for sd in (mean / 4, mean / 2, own)}.values())

    @property
    def type_1_time(self) -> float:
        """`stop_time`, or else the time by which a typical product has lost the stop fraction (at most 99%)."""
        typical = eq.problem(self.prior, self.life_prior, self.distribution).belief.typical
        return self.stop_time or float(f"{self.life.quantile(min(self.stop_fraction, 0.99), typical):.3g}")

    def _simulate(self, problem: Problem, units: int, more_failures: int = 0) -> Simulation:
        fraction = self.stop_fraction
        if more_failures:
            fraction = min(1, (eq.failures(units, fraction) + more_failures) / units)
        return eq.simulated_tests(problem, units, fraction, self.tests, self.seed)

    @result
    def figure_1(self) -> Tree:
        p, fractions = special.expit(np.linspace(-7, 2.5, 60)), sorted({*self.fractions, 0.5, 0.99})
        factors = {
            f"{ratio:g}": {f"{each:g}": eq.variance_factor(self.distribution, each, p, ratio) for each in fractions}
            for ratio in (0, 0.01, 0.1, 1, 10, 100)
        }
        return {"p": p, "ratio": factors}

    def _panels(self, ratios: tuple[float, ...], fixed: bool) -> Tree:
        panels: list[Tree] = []
        for ratio, mean in itertools.product(ratios, self.sigma_means):
            factor = eq.size_curves(self.problem, mean, ratio, SIZES, sorted({*self.fractions, *FRACTIONS}), fixed)
            panels.append({"mean": mean, "ratio": ratio, "units": SIZES, "factor": factor})
        return panels

    @result
    def figure_2(self) -> Tree:
        return self._panels(self.ratios, fixed=False)

    @result
    def figure_3(self) -> Tree:
        return self._panels(self.fixed_ratios, fixed=True)

    def _compare(self, sd: float) -> Tree:
        problem, panels = eq.with_prior(self.problem, 1, sd), {}
        for fraction in FRACTIONS:
            table = tables.comparison(problem, self.compared_units, fraction, COMPARED_TESTS, self.seed)
            panels[f"{fraction:g}"] = _rows(table.assign(steady=[se < STEADY * value for value, se in table.simulated]))
        return panels

    @result
    def figure_4(self) -> Tree:
        return self._compare(1)

    @result
    def figure_5(self) -> Tree:
        return self._compare(0.1)

    @result
    def divergence(self) -> Tree:
        """For Figure 4(a), whose gamma prior has scale 1."""
        weak, fraction = eq.with_prior(self.problem, 1, 1), FRACTIONS[0]
        units = eq.infinite_up_to(self.distribution, 1, fraction, self.level)
        by_tail = {f"{cut:g}": eq.lsappf(weak, max(units, 1), fraction, cut) for cut in tables.CUTS}
        return {"units": units, "failures": units * fraction, "by_tail": by_tail}

    @result
    def limits(self) -> Tree:
        return checks.limits(self.problem, self.quantile, FRACTIONS[0])

    @result
    def trends(self) -> Tree:
        heavy, light = (checks.variance_saved(self.distribution, each, self.quantile) for each in (HEAVY, 0.8))
        return {
            "exceptions": checks.exceptions(self.problem, RATIOS, fixed=False),
            "exceptions_fixed": checks.exceptions(self.problem, FIXED_RATIOS, fixed=True),
            **checks.gains(self.problem),
            "fifth_failing": checks.gains(self.problem, 0.2),
            "variance_saved": {"heavy": heavy, "light": light, "difference": heavy - light},
        }

    @result
    def gaps(self) -> Tree:
        def between(sd: float, sizes: tuple[int, ...], fractions: tuple[float, ...] = FRACTIONS) -> Simulated:
            return checks.simulation_gap(self.problem, sd, sizes, fractions, self.seed)

        units, large = self.plans["nearest"], (105, 150, 200)
        formula = eq.lsappf(self.problem, units, self.stop_fraction)
        weak, strong = (between(sd, (30,), (0.8,)) for sd in (1, 0.1))
        narrowing = Simulated(weak.value - strong.value, math.hypot(weak.se, strong.se))
        return {
            "figure_4": simulated(between(1, large), COMPARED_TESTS),
            "figure_5": simulated(between(0.1, large), COMPARED_TESTS),
            "few_failures": simulated(between(0.1, (10, 20), (0.2,)), COMPARED_TESTS),
            "small_test": {"weak": weak, "strong": strong, "narrowing": narrowing},
            "example": eq.length_gap(self._simulate(self.problem, units).precision, formula),
            "families_100": checks.family_gap(self.problem, 100),
            "families_50": checks.family_gap(self.problem, 50),
            "families_50_early_cut": checks.family_gap(self.problem, 50, 1e-3),
        }

    @result
    def insulation(self) -> Tree:
        """Section 4.1 and Figure 6."""
        fraction, classical = self.stop_fraction, eq.without_prior(self.problem)
        (f11, f12), (_, f22) = information(self.distribution, fraction)
        sizes = np.unique(np.geomspace(self.root / 3, self.root * 3, 30).round().astype(int)).tolist()
        return {
            "information": {"f11": f11, "f12": f12, "f22": f22},
            "variance_factor": float(eq.variance_factor(self.distribution, fraction, self.quantile)),
            "root": self.root,
            "classical_root": self.classical_root,
            "plans": {k: {"units": n, "factor": eq.lsappf(self.problem, n, fraction)} for k, n in self.plans.items()},
            "figure_6": {
                "units": sizes,
                "prior": [eq.settled_lsappf(self.problem, n, fraction) for n in sizes],
                "classical": [eq.lsappf(classical, n, fraction) for n in sizes],
            },
        }

    @result
    def simulation(self) -> Tree:
        """Section 4.2."""
        found: dict[str, Tree] = {}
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
        """The simulation of the `nearest` plan under slips that turn out too small to give the printed value."""
        problem, units = self.problem, self.plans["nearest"]
        fixed = replace(problem, belief=eq.without_prior(problem).belief)
        return {
            "no Jacobian for log σ": self._simulate(checks.without_jacobian_for_sigma(problem), units).precision,
            "true σ fixed at its prior mean": self._simulate(fixed, units).precision,
            "one failure more": self._simulate(problem, units, more_failures=1).precision,
        }

    @result
    def variants(self) -> Tree:
        """Both printed simulations under other recipes. On other inputs there is nothing printed to explain."""
        if not self.published("distribution", "prior", "stop_fraction", "quantile", "precision", "level", "units"):
            return {}
        recipes = {
            "jacobian_mu": (checks.without_jacobian_for_mu(self.problem), 0),
            "two_more": (self.problem, 2),
            "one_more": (self.problem, 1),
            "jacobian_sigma": (checks.without_jacobian_for_sigma(self.problem), 0),
        }
        return {
            plan: {
                name: simulated(self._simulate(problem, self.plans[plan], more).precision, self.tests)
                for name, (problem, more) in recipes.items()
            }
            for plan in ("smaller", "nearest")
        }

    @result
    def metropolis(self) -> Tree:
        return checks.metropolis(self.problem, self.plans["nearest"], self.stop_fraction, self.seed)

    @result
    def prior_shapes(self) -> Tree:
        """Section 5.2: the units needed, by the prior's standard deviation and family."""
        units = tables.prior_families(self.problem, self.stop_fraction, self.widths)[f"{TAIL:g}"].to_dict()
        return {f"{sd:.3g}": {family: units[sd, family] for family in eq.FAMILIES} for sd in self.widths}

    @result
    def extensions(self) -> Tree:
        """Sections 5.1 and 5.3."""
        inputs = (self.life_prior, self.distribution, self.quantile, self.precision, self.level)
        alone, joint = eq.problem(self.prior, *inputs), eq.problem([self.prior, self.life_prior], *inputs)
        plans = tables.stopping_rules(alone, joint, self.stop_fraction, self.type_1_time, seed=self.seed)
        return {"stop_time": self.type_1_time, "plans": _rows(plans)}

    @result
    def failures_apart(self) -> int:
        """The failures of the least plan by simulation, less those of the plan nearest to the formula's root."""
        least = checks.least_failures(self.problem, self.stop_fraction, min(self.tests, 2000), self.seed)
        return least - eq.failures(round(self.root), self.stop_fraction)


def _rows(table: "DataFrame") -> Tree:
    return cast(Tree, table.reset_index().to_dict("records"))
