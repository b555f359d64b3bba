"""Meeker, Escobar and Pascual (2021), chapter 13: planning from point values, by formula and by simulation."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from scipy import special

from lifetest.answers.plan import plan
from lifetest.answers.plan_report import PlanResult
from lifetest.errors import InputError
from lifetest.inference.mle import Estimates, estimate
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.families import Family
from lifetest.model.information import fisher_information
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, solve, stack
from lifetest.parameters import FRACTION, POSITIVE, Parameter, pair
from lifetest.planning import approximation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, draw, simulate
from lifetest.sources.study import CHAPTER_TESTS, LOG_DISTRIBUTION, Study, gap, result, simulated

LARGER = 4
"""The larger test has this many times the units of the formula's."""


def variance_factor(family: Family, fraction: Array, p: float) -> Array:
    c = stack(1, np.full(np.shape(fraction), family.ppf(p)))
    return (c * solve(fisher_information(family, family.ppf(fraction)), c)).sum(axis=0)


@dataclass(frozen=True, kw_only=True)
class MeekerEscobarPascual(Study):
    name = "meeker-escobar-pascual"
    citation = "Meeker, Escobar and Pascual (2021)"
    own_parameters = {
        "distribution": LOG_DISTRIBUTION,
        "point": Parameter(pair(POSITIVE, FRACTION, "TIME:FRACTION"), "a fraction failed by a time"),
        "short_stop_time": Parameter(POSITIVE, "a shorter test to compare"),
        "long_stop_time": Parameter(POSITIVE, "a longer test to compare"),
        "exponential_mean": Parameter(POSITIVE, "the planning mean of the exponential example"),
        "exponential_stop_time": Parameter(POSITIVE, "the stop time of the exponential example"),
        "tests": CHAPTER_TESTS,
    }

    distribution: str = "weibull"
    shape: float = 2
    point: Any = "40:0.1"
    stop_time: float = 50
    short_stop_time: float = 30
    long_stop_time: float = 120
    quantile: float = 0.1
    precision: float = 1.5
    level: float = 0.95
    exponential_mean: float = 1000
    exponential_stop_time: float = 500
    tests: int = 50_000
    seed: int = 1

    def validate(self) -> None:
        if not self.short_stop_time < self.stop_time < self.long_stop_time:
            raise InputError(
                f"stop_time, {self.stop_time:g}, must lie between short_stop_time, {self.short_stop_time:g}, and "
                f"long_stop_time, {self.long_stop_time:g}. Set those too."
            )
        if not 3 <= self.units <= 5000:
            raise InputError(f"The plan has {self.units:,} units; this chapter draws 3 to 5,000. Use `lifetest plan`.")
        self.exponential, self.multiple_censoring  # noqa: B018 - they refuse what they cannot plan

    def ask(self, **more: Any) -> PlanResult:
        stated: dict[str, Any] = {
            "distribution": self.distribution,
            "shape": self.shape,
            "point": [self.point],
            "quantile": self.quantile,
        }
        return plan(**stated, level=self.level, tests=100, **more)

    @cached_property
    def answer(self) -> PlanResult:
        return self.ask(stop_time=self.stop_time, precision=self.precision)

    @property
    def problem(self) -> Problem:
        return self.answer._work.problem

    @property
    def units(self) -> int:
        return self.answer.units

    @property
    def z(self) -> float:
        return float(special.ndtri((1 + self.level) / 2))

    @cached_property
    def plans(self) -> dict[str, Plan]:
        times = {"short": self.short_stop_time, "planned": self.stop_time, "long": self.long_stop_time}
        sizes = {"": self.units, "-large": LARGER * self.units}
        return {a + b: Plan(Censoring(times[a]), sizes[b]) for b, a in product(sizes, times)}

    def simulation(self, name: str) -> Simulation:
        tests = self.tests // LARGER if name.endswith("large") else self.tests
        return simulate(self.problem, self.plans[name], Settings(tests, self.seed))

    def first_tests(self, name: str, count: int) -> tuple[Batch, Estimates]:
        """Some simulated tests of a plan, and their fits."""
        batch = draw(self.problem, self.plans[name], count, self.seed)[1]
        return batch, estimate(self.problem.model, batch)

    @result
    def sample_size(self) -> dict[str, Any]:
        """The sample-size tool: the units needed against the target, at three levels."""
        factor, targets = self.answer.variance_factor or 0, 1 + np.geomspace(0.05, 2, 40)
        unit = factor / self.shape**2
        return {
            "z": self.z,
            "fraction": float(self.problem.model.distribution.cdf(self.stop_time, self.problem.belief.typical)),
            "variance_factor": factor,
            "root": unit * (self.z / np.log(self.precision)) ** 2,
            "units": self.units,
            "targets": targets,
            "curves": {
                f"{v:g}": unit * (special.ndtri((1 + v) / 2) / np.log(targets)) ** 2
                for v in sorted({0.8, 0.9, self.level, 0.99})
            },
        }

    @result
    def variance_factors(self) -> dict[str, Any]:
        fractions = np.geomspace(0.005, 1 - 1e-9, 70)
        families = {name: DISTRIBUTIONS[name].family for name in ("weibull", "lognormal", "loglogistic")}
        curves = {
            k: {f"{p:g}": variance_factor(f, fractions, p) for p in (0.001, 0.01, 0.1, 0.5, 0.9)}
            for k, f in families.items()
        }
        return {"fraction": fractions, **curves}

    @result
    def trade_off(self) -> dict[str, Any]:
        table = {}
        for name, each in self.plans.items():
            tests = self.simulation(name)
            count, log = len(tests.usable), tests.log_precision
            several = replace(tests, log_precision=np.where(tests.failures > 1, log, np.nan))
            failures = approximation.expected_failures(self.problem, each)
            table[name] = {
                "units": each.units,
                "stop_time": each.rule.stop_time,
                "failures": failures,
                "probability_no_failure": (1 - failures / each.units) ** each.units,
                "formula": approximation.precision(self.problem, each),
                "factor": simulated(tests.precision, count),
                "factor_from_two_failures": several.precision,
                "no_failure": simulated(Simulated.share(tests.failures == 0), count),
                "missed": simulated(Simulated.share(~(log <= np.log(self.precision))), count),
            }
        return table

    @result
    def exponential(self) -> dict[str, float]:
        stated: dict[str, Any] = {
            "scale": self.exponential_mean,
            "stop_time": self.exponential_stop_time,
            "precision": self.precision,
        }
        answer = plan(distribution="exponential", mean=True, level=self.level, tests=100, **stated)
        factor = answer.variance_factor or 0
        return {
            "variance_factor": factor,
            "root": factor * (self.z / np.log(self.precision)) ** 2,
            "units": answer.units,
            "formula": gap(-1 / np.expm1(-self.exponential_stop_time / self.exponential_mean), factor),
        }

    @result
    def information_table(self) -> dict[str, list[dict[str, float]]]:
        """Table C.20, for each standard family."""

        def row(family: Family, zeta: float) -> dict[str, float]:
            f = fisher_information(family, np.float64(zeta))
            v = np.linalg.inv(f)
            return {
                "zeta": zeta,
                "percent": 100 * float(family.cdf(np.float64(zeta))),
                "f11": f[0, 0],
                "f22": f[1, 1],
                "f12": f[0, 1],
                "v_mu": v[0, 0],
                "v_sigma": v[1, 1],
                "v_mu_sigma": v[0, 1],
                "correlation": v[0, 1] / np.sqrt(v[0, 0] * v[1, 1]),
                "v_mu_given_sigma": 1 / f[0, 0],
                "v_sigma_given_mu": 1 / f[1, 1],
            }

        starts = {"normal": -3, "sev": -5, "logistic": -5, "lev": -2}
        return {
            k: [row(DISTRIBUTIONS[k].family, zeta) for zeta in np.linspace(low, low + 7, 15)]
            for k, low in starts.items()
        }

    @result
    def unrestricted(self) -> dict[str, float]:
        """The half-width formulas for a normal life, with D a fifth of sigma: for the mean in a complete test, and
        for the 0.1 quantile when half of the units fail."""
        stated: dict[str, Any] = {
            "distribution": "normal",
            "sigma": 1,
            "half_width": 0.2,
            "level": self.level,
            "tests": 100,
        }
        complete, censored = plan(**stated, mean=True), plan(**stated, stop_fraction=0.5)
        factor = variance_factor(DISTRIBUTIONS["normal"].family, np.array([0.5]), 0.1)[0]
        return {
            "half_width": 0.2,
            "mean_units": complete.units,
            "mean_formula": gap(self.z / np.sqrt(complete.units), complete.precision),
            "variance_factor": factor,
            "units": censored.units,
            "formula": gap(self.z * np.sqrt(factor / censored.units), censored.precision),
            "outside_the_root": gap(self.z * factor / np.sqrt(censored.units), censored.precision),
        }

    @result
    def multiple_censoring(self) -> dict[str, float]:
        """Half of the units stopped at the short time and half at the long, against the sum of J as printed."""
        times, distribution = (
            np.array([self.short_stop_time, self.long_stop_time]),
            self.problem.model.distribution,
        )
        answer = self.ask(group=[(time, 0.5) for time in times], precision=self.precision)
        (j11, j12), (_, j22) = fisher_information(
            distribution.family, distribution.z(times, self.problem.belief.typical)
        ).mean(axis=-1)
        z = distribution.family.ppf(self.quantile)
        printed = (j22 + z**2 * j11 - 2 * z * j12) / (j11 * j22 - j12**2)
        return {
            "units": answer.units,
            "variance_factor": answer.variance_factor or 0,
            "formula": gap(printed, answer.variance_factor),
        }

    @result
    def statements(self) -> dict[str, float]:
        """A number for each thing that the slides say. A gain is how much shorter the interval for log t_p gets."""
        curves = np.array([list(self.variance_factors[k].values()) for k in ("weibull", "lognormal", "loglogistic")])
        family, high = self.problem.model.distribution.family, Quantile(DISTRIBUTIONS[self.distribution], 0.9)
        near, extreme = (
            min(variance_factor(family, np.array([0.2]), p)[0] for p in ps) for ps in ((0.25,), (0.01, 0.9))
        )
        upper = [
            approximation.precision(replace(self.problem, quantity=high), self.plans[k]) for k in ("planned", "long")
        ]
        short, planned, long = (np.log(self.trade_off[k]["factor"]["value"]) for k in ("short", "planned", "long"))
        return {
            "longer_exceptions": int((np.diff(curves) > 1e-9).sum()),
            "extreme_ratio": extreme / near,
            "planned_gain": 1 - planned / short,
            "long_gain": 1 - long / planned,
            "long_gain_upper": 1 - np.log(upper[1]) / np.log(upper[0]),
            "short_reach": self.trade_off["short"]["failures"] / self.units / self.quantile,
        }
