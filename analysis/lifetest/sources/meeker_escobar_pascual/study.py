"""The slides' two examples, a spring and an insulation, and their results."""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from typing import overload

import numpy as np

from lifetest.answers import PlanResult, plan
from lifetest.answers.large_sample import variance_factor
from lifetest.errors import InputError
from lifetest.inference.mle import Estimates
from lifetest.model.batch import Batch
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, ignore_float_errors
from lifetest.parameters import FRACTION, POSITIVE, Parameter, pair, whole
from lifetest.planning.problem import MAX_UNITS, Plan, Problem
from lifetest.planning.simulation import Settings, Simulation, simulate
from lifetest.sources.meeker_escobar_pascual import checks, equations
from lifetest.sources.study import CHAPTER_TESTS, LOG_DISTRIBUTION, Headline, Study, result, simulated

LARGER = 4
"""The larger test is simulated this much less often, and unless told has this many times the units."""
FEWEST_UNITS = 3
"""Fewer leave nothing to judge a line on probability paper by."""
MOST_FAILURES = 20_000
"""Expected in one test. Beyond it the chapter's simulations would take many minutes."""


class _Units:
    """An input that may be left unset, and then reads as the formula's number. `inputs()` has it as it was given."""

    @overload
    def __get__(self, study: None, owner: type) -> None: ...
    @overload
    def __get__(self, study: "MeekerEscobarPascual", owner: type) -> int: ...
    def __get__(self, study: "MeekerEscobarPascual | None", owner: type) -> int | None:
        if study is None:
            return None  # the field's default
        return vars(study)["units"] or max(math.ceil(study.root(study.factor)), FEWEST_UNITS)

    def __set__(self, study: "MeekerEscobarPascual", units: int | None) -> None:
        vars(study)["units"] = units


@dataclass(frozen=True, kw_only=True)
class MeekerEscobarPascual(Study):
    name = "meeker-escobar-pascual"
    citation = "Meeker, Escobar and Pascual (2021)"
    own_parameters = {
        "distribution": LOG_DISTRIBUTION,
        "point": Parameter(pair(POSITIVE, FRACTION, "TIME:FRACTION"), "a fraction failed by a time"),
        "sigma": Parameter(POSITIVE, "the spread of log life, in place of the shape"),
        "short_stop_time": Parameter(POSITIVE, "a shorter test to compare; it follows a stop_time that passes it"),
        "long_stop_time": Parameter(POSITIVE, "a longer test to compare; it follows a stop_time that passes it"),
        "units": Parameter(whole(FEWEST_UNITS, MAX_UNITS), "the units of the simulated tests, if not the formula's"),
        "large_units": Parameter(whole(FEWEST_UNITS, MAX_UNITS), "those of the larger test, if not four times as many"),
        "exponential_mean": Parameter(POSITIVE, "the planning mean of the exponential example"),
        "exponential_stop_time": Parameter(POSITIVE, "the stop time of the exponential example"),
        "tests": CHAPTER_TESTS,
    }

    product: str = "metal spring"
    time_unit: str = "thousand cycles"
    distribution: str = "weibull"
    shape: float = 2
    sigma: float | None = None
    point: str | tuple[float, float] = "40:0.1"
    stop_time: float = 50
    short_stop_time: float = 30
    long_stop_time: float = 120
    units: _Units = _Units()
    large_units: int | None = None
    quantile: float = 0.1
    precision: float = 1.5
    level: float = 0.95
    exponential_mean: float = 1000
    exponential_stop_time: float = 500
    tests: int = 50_000
    seed: int = 1

    def validate(self) -> None:
        slides = type(self)  # whose attributes are the published values
        if self.sigma:
            if self.shape != slides.shape and not math.isclose(self.shape * self.sigma, 1):
                raise InputError(f"A shape of {self.shape:g} is not 1/sigma, {1 / self.sigma:g}. Give one of the two.")
            vars(self)["shape"] = 1 / self.sigma
        if not self.short_stop_time < self.stop_time < self.long_stop_time:
            for name in ("short_stop_time", "long_stop_time"):
                if vars(self)[name] == getattr(slides, name):
                    vars(self)[name] = vars(self)[name] * self.stop_time / slides.stop_time
        if not self.short_stop_time < self.stop_time < self.long_stop_time:
            raise InputError(
                f"stop_time, {self.stop_time:g}, must lie between short_stop_time, {self.short_stop_time:g}, and "
                f"long_stop_time, {self.long_stop_time:g}. Change them."
            )
        small, large = self.sizes
        if large <= small:
            raise InputError(f"large_units, {large:,}, must be more than the {small:,} of the smaller test. Raise it.")
        if (failures := large * self.fraction(self.long_stop_time)) > MOST_FAILURES:
            raise InputError(
                f"The largest plan expects {failures:,.0f} failures, and this chapter simulates up to "
                f"{MOST_FAILURES:,}. Lower large_units or long_stop_time, or use `lifetest plan`."
            )
        self.exponential  # noqa: B018 - it refuses what it cannot plan

    def headline(self) -> Headline:
        planned = self.rows["planned"]
        return {
            "Variance factor": self.factor,
            "Units needed, by formula": math.ceil(self.root(self.factor)),
            "Expected failures in the planned test": planned.failures,
            "Its precision factor, simulated": planned.factor,
            "Its chance of missing the target": planned.missed,
            "Units needed in the exponential example": self.exponential["units"],
        }

    @property
    def ask(self) -> partial[PlanResult]:
        """`lifetest.plan`, with these planning values, this quantile and this level filled in."""
        return partial(
            plan,
            distribution=self.distribution,
            shape=self.shape,
            point=[self.point],
            quantile=self.quantile,
            level=self.level,
            interval="wald",
            tests=100,
        )

    @cached_property
    def answer(self) -> PlanResult:
        return self.ask(stop_time=self.stop_time, precision=self.precision)

    @property
    def problem(self) -> Problem:
        return self.answer.problem

    @property
    def z(self) -> float:
        return equations.normal_quantile(self.level)

    @ignore_float_errors
    def fraction(self, time: float) -> float:
        """The fraction failed by a time, at the planning values. It is kept above zero, which has no information."""
        return max(float(self.problem.model.distribution.cdf(time, self.problem.belief.typical)), 1e-50)

    def root(self, factor: float) -> float:
        return float(equations.sample_size(1 / self.shape, factor, self.precision, self.level))

    @cached_property
    def factor(self) -> float:
        return float(variance_factor(self.distribution, self.fraction(self.stop_time), self.quantile))

    @property
    def sizes(self) -> tuple[int, int]:
        """The units of the simulated tests: the smaller and the larger."""
        return self.units, self.large_units or LARGER * self.units

    @cached_property
    def runs(self) -> dict[str, tuple[int, float, int]]:
        """Each plan's units and stop time, and how often it is simulated."""
        small, large = self.sizes
        times = {"short": self.short_stop_time, "planned": self.stop_time, "long": self.long_stop_time}
        runs = {name: (small, time, self.tests) for name, time in times.items()}
        return runs | {f"{name}-large": (large, time, self.tests // LARGER) for name, time in times.items()}

    @property
    def kept_tests(self) -> int:
        """How many tests of a plan to look at one by one: as many as the slides', if their data fit in memory."""
        return int(np.clip(2e6 / (1 + self.sizes[1] * self.fraction(self.long_stop_time)), 100, 2000))

    @property
    def plans(self) -> dict[str, Plan]:
        return {name: Plan(Censoring(time), units) for name, (units, time, _) in self.runs.items()}

    @cached_property
    def rows(self) -> dict[str, equations.TradeOff]:
        return {name: equations.trade_off_row(self.problem, *run, self.seed) for name, run in self.runs.items()}

    def simulation(self, name: str) -> Simulation:
        """All the simulated tests of a plan, which its row in `rows` sums up."""
        return simulate(self.problem, self.plans[name], Settings(self.runs[name][2], self.seed))

    def first_tests(self, name: str, count: int) -> tuple[Batch, Estimates]:
        """Some simulated tests of a plan, and their fits."""
        return equations.simulated_fits(self.problem, *self.runs[name][:2], count, self.seed)

    @result
    def sample_size(self) -> dict[str, object]:
        """The sample-size tool: the units needed against the target, at several levels."""
        targets, levels = 1 + np.geomspace(0.05, 2, 40), sorted({0.8, 0.9, self.level, 0.99})
        return {
            "z": self.z,
            "fraction": self.fraction(self.stop_time),
            "variance_factor": self.factor,
            "root": self.root(self.factor),
            "units": math.ceil(self.root(self.factor)),
            "targets": targets,
            "curves": {f"{v:g}": equations.sample_size(1 / self.shape, self.factor, targets, v) for v in levels},
        }

    @result
    def variance_factors(self) -> dict[str, Array | dict[str, Array]]:
        fractions = np.geomspace(0.005, 1 - 1e-9, 70)
        curves = {k: {f"{p:g}": variance_factor(k, fractions, p) for p in checks.QUANTILES} for k in checks.PLOTTED}
        return {"fraction": fractions, **curves}

    @result
    def trade_off(self) -> dict[str, dict[str, object]]:
        return {
            name: row._asdict() | {k: simulated(getattr(row, k), row.tests) for k in ("factor", "no_failure", "missed")}
            for name, row in self.rows.items()
        }

    @result
    def exponential(self) -> dict[str, float]:
        times = self.exponential_mean, self.exponential_stop_time
        factor = equations.exponential_variance_factor(*times)
        root = float(equations.sample_size(1, factor, self.precision, self.level))
        return {
            "variance_factor": factor,
            "root": root,
            "units": math.ceil(root),
            "formula": checks.exponential_gap(equations.exponential_variance_factor, *times),
        }

    @result
    def information_table(self) -> dict[str, list[dict[str, float]]]:
        """Table C.20, for each standard family."""
        starts = {"normal": -3, "sev": -5, "logistic": -5, "lev": -2}
        return {k: [equations.information_row(k, low + step / 2) for step in range(15)] for k, low in starts.items()}

    @result
    def unrestricted(self) -> dict[str, float]:
        """A normal life, to a fifth of sigma: its mean in a complete test, and its 0.1 quantile when half fail."""
        half_width, factor = 0.2, float(variance_factor("normal", 0.5, 0.1))
        return {
            "half_width": half_width,
            "mean_units": math.ceil(equations.sample_size_unrestricted(1, 1, half_width, self.level)),
            "variance_factor": factor,
            "units": math.ceil(equations.sample_size_unrestricted(1, factor, half_width, self.level)),
            "mean_formula": checks.size_gap(equations.sample_size_unrestricted, "normal", mean=True),
            "formula": checks.size_gap(equations.sample_size_unrestricted, "normal"),
            "outside_the_root": checks.half_width_gap(lambda z, sigma, v, n: z * math.sqrt(sigma**2 / n) * v),
            "inside_the_root": checks.half_width_gap(lambda z, sigma, v, n: z * math.sqrt(sigma**2 / n * v)),
        }

    @result
    def multiple_censoring(self) -> dict[str, float]:
        """Half of the units stopped at the short time, and half at the long."""
        fractions = np.array([self.fraction(self.short_stop_time), self.fraction(self.long_stop_time)])
        factor = equations.multiple_censoring_variance_factor(self.distribution, fractions, (0.5, 0.5), self.quantile)
        return {
            "units": math.ceil(self.root(factor)),
            "variance_factor": factor,
            "formula": checks.multiple_censoring_gap(equations.multiple_censoring_variance_factor),
        }

    @result
    def formulas(self) -> dict[str, float]:
        return {
            "positive_quantile": checks.size_gap(equations.sample_size, "weibull"),
            "quantile_factor": checks.quantile_factor_gap(lambda mu, sigma, both, z: mu + z**2 * sigma + 2 * z * both),
            "information_of_one_unit": checks.information_gap(1, self.sizes[0]),
            "information_of_all_units": checks.information_gap(self.sizes[0], self.sizes[0]),
        }

    @result
    def gains(self) -> dict[str, Simulated]:
        """From the short test to the planned one, and from that to the long one."""
        short, planned, long = (self.rows[name].factor for name in ("short", "planned", "long"))
        return {"planned": checks.gain(short, planned), "long": checks.gain(planned, long)}

    @result
    def far_off(self) -> dict[str, Simulated]:
        names = ("short", "planned", "short-large")
        return {name: checks.far_off(self.problem, *self.runs[name][:2], self.kept_tests, self.seed) for name in names}

    @result
    def statements(self) -> dict[str, float]:
        """A number for each of the other things that the slides say."""
        planned, long = self.fraction(self.stop_time), self.fraction(self.long_stop_time)
        return {
            "longer_exceptions": checks.longer_exceptions(np.geomspace(0.005, 1 - 1e-9, 70)),
            "late_returns": checks.late_returns(),
            "extreme_ratio": checks.extreme_ratio([self.distribution], [0.2]),
            "least_extreme_ratio": checks.extreme_ratio(checks.PLOTTED, [0.1, 0.2, 0.3, 0.4, 0.5]),
            "planned_gain": self.gains["planned"].value,
            "long_gain": self.gains["long"].value,
            "long_gain_upper": checks.formula_gain(self.distribution, planned, long, 0.9),
            "short_reach": self.fraction(self.short_stop_time) / self.quantile,
        }
