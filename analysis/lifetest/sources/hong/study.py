"""The inputs of the paper's example, and the results that the chapter records and the audit looks up."""

import math
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pandas as pd
from lifetest_papers import hong
from lifetest_papers.common import Simulated, average
from lifetest_papers.exhibit import Inputs
from lifetest_papers.location_scale import information

from lifetest.errors import InputError
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.priors import Priors
from lifetest.parameters import POSITIVE, TEXT, Parameter, number, whole
from lifetest.planning.problem import Problem
from lifetest.sources.engine import posterior
from lifetest.sources.hong import checks, engine
from lifetest.sources.hong.checks import HEAVY
from lifetest.sources.study import (
    CHAPTER_TESTS,
    LOG_DISTRIBUTION,
    Branch,
    Headline,
    Records,
    Study,
    Tree,
    nested,
    paired,
    records,
    result,
    simulated,
)

FEWEST_FAILURES, MOST_FAILURES = 3, 5000
"""With fewer, a large-sample formula has nothing to teach; with more, the chapter's simulations take too long."""
MOST_CURVES = 6
"""That a user may ask for in a figure."""
STEADY = 0.05
"""A simulated mean whose standard error is a greater share of it rests on a few tests."""

PRIOR = "sigma ~ gamma(mean=1.2, sd=0.1)"
LIFE_PRIOR = "t0.1 between 50 and 200"

_FRACTION = number(0.009, 1 + 2e-16, "a fraction from 0.01 to 1")
_RATIO = number(1e-3, 1e6, "a ratio between 0.001 and a million")


@cache
def sigma_prior(statement: str) -> hong.Prior:
    """A prior on σ or the shape, as `lifetest plan` takes it, as a distribution of σ from scipy.stats."""
    return hong.INSULATION if statement == PRIOR else engine.prior_of_sigma(engine.problem(statement))


@cache
def life_distribution(statement: str, distribution: str) -> tuple[hong.Prior, float]:
    """A prior on life as a distribution of scipy.stats, with the fraction that fails by the life that it is about."""
    life = DISTRIBUTIONS[distribution]
    priors = Priors.parse([statement], life)
    if statement == LIFE_PRIOR:
        return hong.LIFE, 0.1
    return engine.as_scipy(priors.life), float(life.family.cdf(priors.anchor))


def posterior_for(distribution: str) -> hong.Posterior:
    """The paper simulates Weibull life. The engine finds the posteriors of any other."""
    return hong.weibull_posterior if distribution == "weibull" else posterior(distribution)


@dataclass(frozen=True, kw_only=True)
class Hong(Study):
    name = "hong"
    citation = "Hong et al. (2014)"
    exhibits = hong.EXHIBITS
    code = checks.CODE
    own_parameters = {
        "distribution": LOG_DISTRIBUTION,
        "prior": Parameter(
            TEXT, "the prior on sigma or the shape (unless set, sigma is gamma with mean 1.2 and sd 0.1)"
        ),
        "stop_fraction": Parameter(_FRACTION, "stop when this fraction has failed"),
        "units": Parameter(whole(3, 500_000), "the plan to simulate (unless set, the size that the formula gives)"),
        "life_prior": Parameter(TEXT, "the prior on life, for Type I censoring and the joint prior"),
        "stop_time": Parameter(
            POSITIVE, "of the Type I test (unless set, when the stop fraction typically has failed)"
        ),
        "fractions": Parameter(_FRACTION, "fractions failing to add to the paper's Figures 1 to 3", True),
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
    prior: str = PRIOR
    stop_fraction: float = 0.2
    quantile: float = 0.1
    precision: float = 1.5
    level: float = 0.95
    units: int | None = None
    life_prior: str = LIFE_PRIOR
    stop_time: float | None = None
    fractions: tuple[float, ...] = (HEAVY, 0.05, 0.2, 0.8)
    sigma_means: tuple[float, ...] = hong.MEANS
    ratios: tuple[float, ...] = hong.RATIOS
    fixed_ratios: tuple[float, ...] = hong.FIXED_RATIOS
    compared_units: tuple[int, ...] = hong.COMPARED_SIZES
    tests: int = 10_000
    seed: int = 1

    def validate(self) -> None:
        if not Priors.parse([self.prior], self.life).spread or not Priors.parse([self.life_prior], self.life).life:
            raise InputError("`prior` must be on sigma or the shape, and `life_prior` on the scale or a quantile.")
        if not math.isfinite(self.omega.var()):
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

    def arguments(self) -> Inputs:
        life, q = life_distribution(self.life_prior, self.distribution)
        return {
            "life": life,
            "q": q,
            "stop_time": self.type_1_time,
            "prior": self.omega,
            "p_c": self.stop_fraction,
            "aim": self.aim,
            "units": self.units,
            "censoring": sorted({*self.fractions, 0.5, 0.99}),
            "fractions": sorted({*self.fractions, *hong.COMPARED_FRACTIONS}),
            "means": sorted(set(self.sigma_means)),
            "ratios": sorted(set(self.ratios)),
            "fixed_ratios": sorted(set(self.fixed_ratios)),
            "sizes": self.compared_units,
            "sds": self.widths,
            "tests": self.tests,
            "seed": self.seed,
        }

    @property
    def rerun_tags(self) -> set[str]:
        return {"results"} if self.published("life_prior") else {"results", "with-life-prior"}

    def headline(self) -> Headline:
        plan = self._simulated.T["nearest"]
        needed: Headline = {"Units by formula, with the prior": self.plans["least"]}
        if not self.settled:  # then the cut of the prior's tail decides that size
            root = engine.units_for_median(self.problem, self.stop_fraction)
            needed = {"Units by formula for the median test, with the prior": np.ceil(root)}
        found = {
            **needed,
            "Units by formula, without it": np.ceil(self.classical_root),
            "Units in the plan that is simulated": plan.units,
        }
        if math.isfinite(self.aim.settled_lsappf(plan.units, self.stop_fraction, self.omega)):
            found["Its mean precision factor by formula"] = plan.formula
            found["Its mean precision factor by simulation"] = plan.simulated
        return found | {"Its chance of reaching the target": plan.met}

    @property
    def life(self) -> Distribution:
        return DISTRIBUTIONS[self.distribution]

    @cached_property
    def problem(self) -> Problem:
        return engine.problem(self.prior, (), self.distribution, self.quantile, self.precision, self.level)

    @cached_property
    def omega(self) -> hong.Prior:
        """The prior of sigma, as a distribution of scipy.stats."""
        return sigma_prior(self.prior)

    @cached_property
    def aim(self) -> hong.Aim:
        return engine.aim_of(self.problem)

    @cached_property
    def root(self) -> float:
        return self.aim.units_needed(self.stop_fraction, self.omega)

    @property
    def settled(self) -> bool:
        """Whether the root stands, wherever the prior's far tail is cut."""
        return math.isfinite(self.aim.settled_lsappf(self.root, self.stop_fraction, self.omega))

    @property
    def classical_root(self) -> float:
        return float(self.compute(hong.insulation_example).root["classical"])

    @property
    def _simulated(self) -> pd.DataFrame:
        return paired(self.compute(hong.insulation_simulated))

    @property
    def plans(self) -> dict[str, int]:
        """The units of section 4.2's plans, by name."""
        return hong.example_plans(self.root, self.stop_fraction, self.units)

    @property
    def widths(self) -> list[float]:
        """The prior standard deviations for section 5.2: the example's, and a quarter and a half of its mean."""
        mean, own = float(self.omega.mean()), float(self.omega.std())
        return sorted({f"{sd:.3g}": sd for sd in (mean / 4, mean / 2, own)}.values())

    @property
    def type_1_time(self) -> float:
        """`stop_time`, or else the time by which a typical product has lost the stop fraction (at most 99%)."""
        typical = engine.problem(self.prior, self.life_prior, self.distribution).belief.typical
        return self.stop_time or float(f"{self.life.quantile(min(self.stop_fraction, 0.99), typical):.3g}")

    def _slipped(self, plan: str, recipe: str) -> Simulated:
        """The simulated mean factor of a plan, under a departure from the paper's recipe."""
        n, aim = self.plans[plan], self.aim
        r = min(n, hong.failures(n, self.stop_fraction) + {"one_more": 1, "two_more": 2}.get(recipe, 0))
        slips = {"jacobian_mu": checks.without_jacobian_for_mu, "jacobian_sigma": checks.without_jacobian_for_sigma}
        if recipe in slips:
            aim = aim._replace(posterior=posterior(self.distribution, slips[recipe]))
        if recipe == "curvature":
            aim = aim._replace(posterior=checks.by_curvature)
        return average(hong.simulation(n, r, self.omega, aim, self.tests, self.seed))

    @result
    def figure_1(self) -> Tree:
        points = self.compute(hong.figure_1)
        return {"p": points.p.unique(), "ratio": nested(points, "ratio", "p_c", column="V")}

    @result
    def figure_2(self) -> Tree:
        return _panels(self.compute(hong.figure_2))

    @result
    def figure_3(self) -> Tree:
        return _panels(self.compute(hong.figure_3))

    @result
    def figure_4(self) -> Tree:
        return _compared(self.compute(hong.figure_4))

    @result
    def figure_5(self) -> Tree:
        return _compared(self.compute(hong.figure_5))

    @result
    def divergence(self) -> Tree:
        """For Figure 4(a), whose gamma prior has scale 1 and in which a fifth of the units fail."""
        return checks.divergence(self.aim)

    @result
    def limits(self) -> Tree:
        return checks.limits(self.problem)

    @result
    def trends(self) -> Tree:
        return checks.trends(self.compute(hong.figure_2), self.compute(hong.figure_3), self.aim)

    @result
    def gaps(self) -> Tree:
        weak, strong = self.compute(hong.figure_4), self.compute(hong.figure_5)
        plan = self._simulated.T["nearest"]
        return checks.gaps(weak, strong, self.aim, self.seed) | {
            "example": checks.length_gap(plan.simulated, plan.formula)
        }

    @result
    def insulation(self) -> Tree:
        """Section 4.1 and Figure 6."""
        p_c, aim = self.stop_fraction, self.aim
        (f11, f12), (_, f22) = information(p_c, aim.Z)
        return {
            "information": {"f11": f11, "f12": f12, "f22": f22},
            "variance_factor": hong.variance_factor(p_c, aim.p, 0, aim.Z),
            "root": self.root,
            "classical_root": self.classical_root,
            "plans": {k: {"units": n, "factor": aim.lsappf(n, p_c, self.omega)} for k, n in self.plans.items()},
            "figure_6": {str(name): column.tolist() for name, column in self.compute(hong.figure_6).items()},
        }

    @result
    def simulation(self) -> Tree:
        """Section 4.2."""
        found: Branch = {}
        for name, plan in self._simulated.iterrows():
            value, se = plan.simulated
            found[str(name)] = {
                "failures": plan.failures,
                "formula_at_failures": plan.whole,
                "factor": simulated(plan.simulated, self.tests),
                "share_below": simulated(Simulated(1 - value / self.precision, se / self.precision), self.tests),
                "met": plan.met,
            }
        return found

    @result
    def explanations(self) -> dict[str, Simulated]:
        """The simulation of the `nearest` plan under slips that turn out too small to give the printed value."""
        fixed = checks.at_fixed_sigma(
            self.plans["nearest"], self.stop_fraction, self.omega, self.aim, self.tests, self.seed
        )
        return {
            "no Jacobian for log σ": self._slipped("nearest", "jacobian_sigma"),
            "true σ fixed at its prior mean": fixed,
            "one failure more": self._slipped("nearest", "one_more"),
        }

    @result
    def variants(self) -> Tree:
        """Both printed simulations under other recipes. On other inputs there is nothing printed to explain."""
        if not self.published("distribution", "prior", "stop_fraction", "quantile", "precision", "level", "units"):
            return {}
        recipes = ("curvature", "jacobian_mu", "two_more", "one_more", "jacobian_sigma")
        return {
            plan: {recipe: simulated(self._slipped(plan, recipe), self.tests) for recipe in recipes}
            for plan in ("smaller", "nearest")
        }

    @result
    def closing(self) -> Tree:
        """Whether the gap in a small test closes as more units fail: with the exact posterior, and by curvature."""
        if not self.published("distribution", "prior", "stop_fraction", "quantile", "precision", "level", "units"):
            return {}
        # The change is too small for the figure's own tests to tell its sign, so these two points get many more.
        runs = {"exact": (self.aim, 25_000), "curvature": (self.aim._replace(posterior=checks.by_curvature), 1000)}
        return {
            name: simulated(checks.closing(hong.comparison([30], [0.4, 0.8], hong.WEAK, aim, tests, self.seed)), tests)
            for name, (aim, tests) in runs.items()
        }

    @result
    def metropolis(self) -> Tree:
        return engine.metropolis(self.problem, self.plans["nearest"], self.stop_fraction, self.seed)

    @result
    def prior_shapes(self) -> Tree:
        """Section 5.2: the units needed, by the prior's standard deviation and family."""
        found: Records = {}
        for sd, family, units in self.compute(hong.prior_families)[hong.CUT].reset_index().to_numpy():
            found.setdefault(f"{sd:.3g}", {})[family] = int(units) if math.isfinite(units) else units
        return found

    @result
    def other_plans(self) -> Tree:
        """Sections 5.1 and 5.3, by the paper's formula."""
        return records(self.compute(hong.other_plans).reset_index())

    @result
    def extensions(self) -> Tree:
        """The same by the engine, which also simulates each plan."""
        inputs = (self.life_prior, self.distribution, self.quantile, self.precision, self.level)
        alone, joint = engine.problem(self.prior, *inputs), engine.problem([self.prior, self.life_prior], *inputs)
        plans = engine.stopping_rules(alone, joint, self.stop_fraction, self.type_1_time, seed=self.seed)
        return {"stop_time": self.type_1_time, "plans": records(plans.reset_index())}

    @result
    def failures_apart(self) -> int:
        """The failures of the least plan by simulation, less those of the plan nearest to the formula's root."""
        return checks.failures_apart(
            self.root, self.stop_fraction, self.omega, self.aim, min(self.tests, 2000), self.seed
        )


def _panels(points: pd.DataFrame) -> Tree:
    return [
        {**rows[["mean", "ratio"]].iloc[0], "units": hong.SIZES, "factor": nested(rows, "p_c", column="lsappf")}
        for _, rows in points.groupby(["ratio", "mean"])
    ]


def _compared(points: pd.DataFrame) -> Tree:
    points["steady"] = points.simulated_se < STEADY * points.simulated
    return {f"{p_c:g}": records(rows.drop(columns="p_c")) for p_c, rows in points.groupby("p_c")}
