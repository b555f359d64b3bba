"""Hong, King, Zhang and Meeker (2014): planning with a prior on the spread, by approximation and by simulation."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference.model import Model
from lifetest.inference.sampling import sample
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.information import information
from lifetest.model.laws import Exponentiated, Gaussian, LogGamma
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, bisect, solve, stack
from lifetest.parameters import TEXT, Parameter, number
from lifetest.planning import approximation, search
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, analyse, draw, simulate
from lifetest.sources.study import CHAPTER_TESTS, LOG_DISTRIBUTION, Study, gap, result, simulated

FRACTIONS = (0.2, 0.4, 0.6, 0.8)
FAMILIES = ("gamma", "lognormal", "inverse-gamma")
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
        found = search.by_approximation(problem, search.units_ladder(rule or self.plan(1).rule, MAX_UNITS))
        return found.plan.units if found.met else None

    def simulate(self, problem: Problem, plan: Plan, tests: int | None = None) -> Simulation:
        return simulate(problem, plan, Settings(tests or self.tests, self.seed))

    def variance_factor(self, ratio: float, fraction: float, p: Array) -> Array:
        """(11): n Var(log t_p) / sigma², at a prior precision ratio."""
        total = (
            information(self.life.family, self.life.family.ppf(np.array([fraction]))) + np.diag([0, ratio])[..., None]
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
    def insulation(self) -> dict[str, Any]:
        """Section 4.1 and Figure 6."""
        problem, sigma = self.problem(self.priors), Exponentiated(self.priors.spread or Gaussian(0)).mean
        point = self.problem(None, Priors(Gaussian(np.log(sigma))))

        def root(of: Problem) -> float:
            return float(
                np.exp(
                    bisect(
                        lambda log: self.precision - approximation.precision(of, self.plan(float(np.exp(log)))),
                        0,
                        16,
                        45,
                    )
                )
            )

        nearest, f = (
            round(root(problem)),
            information(self.life.family, self.life.family.ppf(self.stop_fraction)),
        )
        sizes = np.unique(np.geomspace(nearest / 3, nearest * 3, 30).round().astype(int)).tolist()
        plans = {
            "smaller": nearest - round(1 / self.stop_fraction),
            "nearest": nearest,
            "least": self.least(problem),
        }
        return {
            "information": {"f11": f[0, 0], "f12": f[0, 1], "f22": f[1, 1]},
            "variance_factor": self.variance_factor(0, self.stop_fraction, np.array([self.quantile]))[0],
            "root": root(problem),
            "classical_root": root(point),
            "plans": {
                k: {"units": n, "factor": approximation.precision(problem, self.plan(n))} for k, n in plans.items()
            },
            "figure_6": {
                "units": sizes,
                "prior": [self._formula(problem, self.plan(n)) for n in sizes],
                "classical": [approximation.precision(point, self.plan(n)) for n in sizes],
            },
        }

    @result
    def simulation(self) -> dict[str, Any]:
        """Section 4.2, with exact posteriors."""
        found = {}
        for name, each in self.insulation["plans"].items():
            plan = self.plan(each["units"])
            tests = self.simulate(self.problem(self.priors), plan)
            value, se = tests.precision
            found[name] = {
                "failures": plan.rule.last_failure(plan.units),
                "factor": simulated(tests.precision, self.tests),
                "share_below": simulated(Simulated(1 - value / self.precision, se / self.precision), self.tests),
                "met": tests.share_reaching(self.precision),
            }
        return found

    @result
    def explanations(self) -> dict[str, Simulated]:
        """The simulation of the `nearest` plan under slips that might have been made."""
        plan, spread = self.plan(self.insulation["plans"]["nearest"]["units"]), self.priors.spread
        assert spread is not None
        if isinstance(spread, LogGamma):  # dividing the density by sigma
            tilted: Any = replace(spread, shape=spread.shape - spread.power)
        else:
            tilted = Gaussian(spread.bulk[0] - spread.variance, spread.bulk[1])
        more = Plan(Censoring(failures=min(plan.units, (plan.rule.last_failure(plan.units) or 0) + 1)), plan.units)
        fixed = Priors(Gaussian(np.log(Exponentiated(spread).mean)))
        return {
            "no Jacobian for log σ": self.simulate(self.problem(Priors(tilted), self.priors), plan).precision,
            "true σ fixed at its prior mean": self.simulate(self.problem(self.priors, fixed), plan).precision,
            "one failure more": self.simulate(self.problem(self.priors), more).precision,
        }

    @result
    def metropolis(self) -> list[dict[str, Any]]:
        """The posterior standard deviation of log t_p in six simulated tests, by quadrature and by emcee."""
        problem = self.problem(self.priors)
        _, batch, _ = draw(problem, self.plan(self.insulation["plans"]["nearest"]["units"]), 6, self.seed)
        rows = []
        for test, exact in enumerate(analyse(problem, batch)[1]):
            chain = sample(problem.model, batch.take(np.array([test])), self.seed + test, metropolis=True)
            values = problem.quantity.value(chain.life.mu, chain.life.sigma)
            variance, se = Simulated.mean(((values - values.mean()) ** 2).mean(axis=0))
            sampled = Simulated(variance**0.5, se / (2 * variance**0.5))
            rows.append({"quadrature": exact, "emcee": sampled, "effective_size": chain.effective_size})
        return rows

    @result
    def prior_shapes(self) -> dict[str, Any]:
        """Section 5.2: the units needed under each family of prior, with the same mean and three widths."""
        sigma = Exponentiated(self.priors.spread or Gaussian(0))
        widths = sorted({sigma.variance**0.5, sigma.mean / 4, sigma.mean / 2})
        return {f"{sd:.3g}": {f: self.least(self.by_moments(sigma.mean, sd, f)) for f in FAMILIES} for sd in widths}

    @result
    def extensions(self) -> dict[str, Any]:
        """Sections 5.1 and 5.3. The stop time is that by which a typical product has lost the stop fraction."""
        joint = Priors.parse([self.prior, self.life_prior], self.life)
        time = float(f"{self.life.quantile(self.stop_fraction, Independent(joint).typical):.3g}")
        rows = []
        for (stop, rule), priors in product((("II", self.plan(1).rule), ("I", Censoring(time))), (self.priors, joint)):
            problem = self.problem(priors, joint)
            if units := self.least(problem, rule):  # type: ignore[arg-type]
                formula, tests = (
                    self._formula(problem, Plan(rule, units)),
                    self.simulate(problem, Plan(rule, units), 2000),
                )
                rows.append(
                    {
                        "type": stop,
                        "joint": priors is joint,
                        "units": units,
                        "formula": formula,
                        "simulated": tests.precision,
                    }
                )
        return {"stop_time": time, "plans": rows}

    @result
    def divergence(self) -> dict[str, Any]:
        """Under a gamma prior of scale s, (10) is infinite while z s >= sqrt(n f11). For Figure 4(a), s is 1."""
        f11 = information(self.life.family, self.life.family.ppf(FRACTIONS[0]))[0, 0]
        units = int(special.ndtri((1 + self.level) / 2) ** 2 / f11)
        cuts = {
            f"{tail:g}": approximation.precision(self.by_moments(1, 1), self.plan(max(units, 1), FRACTIONS[0]), tail)
            for tail in (1e-3, 1e-6, 1e-9, 1e-12)
        }
        return {"units": units, "by_tail": cuts}

    @result
    def statements(self) -> dict[str, Any]:
        """A number for each thing that the prose says. Gaps are relative, in the length of the interval for log t_p."""
        c, p, family = FRACTIONS[0], np.array([self.quantile]), self.life.family
        f = information(family, family.ppf(c))
        classical = np.log(approximation.precision(self.problem(None, Priors(Gaussian(0))), self.plan(1, c))) ** 2
        lengths = np.log([list(panel["factor"].values()) for panel in self.figure_2]).reshape(3, 2, len(FRACTIONS), -1)
        middle = lengths[:, 0, 0, SIZES.index(100)]

        def worst(figure: dict[str, Any], chosen: Any) -> dict[str, float]:
            points = [
                each for fraction, own in figure.items() for each in own if chosen(each["units"], float(fraction))
            ]
            gaps = [
                Simulated(abs(np.log(value) / np.log(each["formula"]) - 1), se / value / np.log(each["formula"]))
                for each in points
                for value, se in [each["simulated"]]
            ]
            return simulated(
                max((each for each in gaps if each.value >= 0), default=Simulated(np.nan, np.nan)),
                COMPARED_TESTS,
            )

        def family_gap(ratio: float, mean: float, fraction: float) -> float:
            problems = (self.by_moments(mean, mean / np.sqrt(100 * ratio), each) for each in FAMILIES)
            own = np.log([approximation.precision(problem, self.plan(100, fraction), 1e-6) for problem in problems])
            return float(np.abs(own / own[0] - 1).max())

        ladder = search.units_ladder(self.plan(1).rule, MAX_UNITS)
        exact = search.by_simulation(self.problem(self.priors), ladder, Settings(min(self.tests, 2000), self.seed)).plan
        return {
            "no_prior_limit": gap(
                self.variance_factor(1e-9, c, p)[0], classical / special.ndtri((1 + self.level) / 2) ** 2
            ),
            "known_limit": gap(self.variance_factor(1e9, c, p)[0], 1 / f[0, 0]),
            "curve_minimum": gap(self.variance_factor(0, c, np.linspace(1e-4, 0.9, 90_000)).min(), 1 / f[0, 0]),
            "figure_2_exceptions": sum(
                int((sign * np.diff(lengths, axis=i) <= 0).sum()) for i, sign in enumerate((-1, 1, -1))
            ),
            "first_gain": 1 - (middle[1] / middle[0]) ** 2,
            "second_gain": 1 - (middle[2] / middle[1]) ** 2,
            "figure_4_gap": worst(self.figure_4, lambda n, _: n > 100),
            "figure_5_gap": worst(self.figure_5, lambda n, _: n > 100),
            "few_failures_gap": worst(self.figure_5, lambda n, fraction: n * fraction <= 5),
            "family_gap": max(family_gap(*case) for case in product((0.1, 1, 10), (0.5, 2), FRACTIONS)),
            "failures_apart": abs((exact.rule.last_failure(exact.units) or 0) - self.simulation["nearest"]["failures"]),
        }
