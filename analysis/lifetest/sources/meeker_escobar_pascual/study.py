"""The slides' two examples, a spring and an insulation, and their results."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias, overload

import numpy as np
import pandas as pd
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers.common import Simulated, normal_quantile
from lifetest_papers.exhibit import Inputs
from lifetest_papers.location_scale import STANDARD

from lifetest.errors import InputError
from lifetest.parameters import FRACTION, POSITIVE, Kind, Parameter, pair, whole
from lifetest.planning.problem import MAX_UNITS
from lifetest.sources import engine
from lifetest.sources.meeker_escobar_pascual import checks
from lifetest.sources.study import (
    CHAPTER_TESTS,
    LOG_DISTRIBUTION,
    Branch,
    Headline,
    Record,
    Study,
    Tree,
    nested,
    records,
    result,
    simulated,
)

Point: TypeAlias = tuple[float, float]
LARGER = 4
"""The larger test is simulated this much less often, and unless told has this many times the units."""
FEWEST_UNITS = 3
"""Fewer leave nothing to judge a line on probability paper by."""
MOST_FAILURES = 20_000
"""Expected in one test. Beyond it the chapter's simulations would take many minutes."""


def _points(value: object) -> Point | tuple[Point, Point]:
    match sorted(POINT.each(value)):
        case [only]:
            return only
        case [first, second]:
            return first, second
    raise ValueError


POINT = pair(POSITIVE, FRACTION, "TIME:FRACTION")
POINTS = Kind(f"one or two of {POINT.description}", _points, POINT.metavar)


def fit_for(guess: meeker.Guess) -> meeker.Fit:
    """The slides simulate Weibull life. The engine fits any other."""
    return meeker.weibull_fit if guess.distribution == "weibull" else engine.fit(guess.distribution)


class _Units:
    """An input that may be left unset, and then reads as the formula's number. `inputs()` has it as it was given."""

    @overload
    def __get__(self, study: None, owner: type) -> None: ...
    @overload
    def __get__(self, study: "MeekerStudy", owner: type) -> int: ...
    def __get__(self, study: "MeekerStudy | None", owner: type) -> int | None:
        if study is None:
            return None  # the field's default
        return vars(study)["units"] or max(math.ceil(study.root(study.factor)), FEWEST_UNITS)

    def __set__(self, study: "MeekerStudy", units: int | None) -> None:
        vars(study)["units"] = units


@dataclass(frozen=True, kw_only=True)
class MeekerStudy(Study):
    name = "meeker-escobar-pascual"
    citation = "Meeker, Escobar and Pascual (2021)"
    exhibits = meeker.EXHIBITS
    unshown_files = ("exponential-example",)
    code = checks.CODE
    own_parameters = {
        "distribution": LOG_DISTRIBUTION,
        "point": Parameter(POINTS, "a fraction failed by a time, or two of them in place of a shape"),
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
    point: str | Point | tuple[Point, Point] = "40:0.1"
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
        vars(self)["_as_stated"] = self._settle_the_spread()
        if not self.short_stop_time < self.stop_time < self.long_stop_time:
            for name in ("short_stop_time", "long_stop_time"):
                if vars(self)[name] == getattr(slides, name):
                    vars(self)[name] = vars(self)[name] * self.stop_time / slides.stop_time
        if not self.short_stop_time < self.stop_time < self.long_stop_time:
            raise InputError(
                f"stop_time, {self.stop_time:g}, must lie between short_stop_time, {self.short_stop_time:g}, and "
                f"long_stop_time, {self.long_stop_time:g}. Change them."
            )
        if not self.root(self.factor) <= MAX_UNITS:
            raise InputError(f"The target needs over {MAX_UNITS:,} units. Relax the precision, or raise stop_time.")
        small, large = self.sizes
        if large <= small:
            raise InputError(f"large_units, {large:,}, must be more than the {small:,} of the smaller test. Raise it.")
        if (failures := large * self.fraction(self.long_stop_time)) > MOST_FAILURES:
            raise InputError(
                f"The largest plan expects {failures:,.0f} failures, and this chapter simulates up to "
                f"{MOST_FAILURES:,}. Lower large_units or long_stop_time, or use `lifetest plan`."
            )
        if self.exponential_stop_time / self.exponential_mean < 1e-50:
            raise InputError("Nothing would fail by exponential_stop_time. Raise it, or lower exponential_mean.")

    def _settle_the_spread(self) -> Inputs:
        """Leave `shape` and one `point`, however the line was stated. What was stated otherwise is returned."""
        first, *more = POINT.each(self.point)
        if not (more or self.sigma):
            return {}
        stated, shape = {"shape": None, "point": self.point}, 1 / (self.sigma or 1)
        if more:
            (early, few), (late, many) = first, more[0]
            if self.sigma or not (early < late and few < many):
                raise InputError("Two points must have more failed by the later time, and they leave no sigma to give.")
            Z = STANDARD[self.distribution]
            shape = float((Z.ppf(many) - Z.ppf(few)) / np.log(late / early))
        if self.shape != type(self).shape and not math.isclose(self.shape, shape):
            other = "the two points give" if more else "sigma gives"
            raise InputError(f"The shape is {self.shape:g}, but {other} {shape:g}. Leave one of them out.")
        vars(self).update(shape=shape, point=first)
        return stated

    @classmethod
    def completed(cls, stated: Inputs) -> Inputs:
        if stated.get("shape") == cls.shape and not math.isclose(cls(**stated).shape, cls.shape):  # type: ignore[arg-type]
            raise InputError("The shape does not agree with sigma, or with the two points. Leave one of them out.")
        return stated

    @classmethod
    def overridden(cls, stored: Inputs, typed: Inputs) -> Inputs:
        values = {**stored, **typed}
        outdated = []
        if "sigma" in typed or len(POINT.items(typed.get("point"))) == 2:
            outdated += ["shape", "sigma"]
        if "shape" in typed:
            outdated += ["sigma"]
        with suppress(KeyError, TypeError, ValueError):  # a bad value is refused later
            short, planned, long = (POSITIVE.convert(values[f"{each}stop_time"]) for each in ("short_", "", "long_"))
            if "stop_time" in typed and not short < planned < long:
                outdated += ["short_stop_time", "long_stop_time"]
        return {name: each for name, each in values.items() if name in typed or name not in outdated}

    def inputs(self) -> Inputs:
        return {**super().inputs(), **vars(self)["_as_stated"]}

    @property
    def rerun_tags(self) -> set[str]:
        has_own = not self.published("exponential_mean", "exponential_stop_time")
        return {"results", "with-exponential"} if has_own else {"results"}

    def arguments(self) -> Inputs:
        small, large = self.sizes
        return {
            "guess": self.guess,
            "stop_time": self.stop_time,
            "stop_times": (self.short_stop_time, self.stop_time, self.long_stop_time),
            "ends": (self.short_stop_time, self.long_stop_time),
            "plans": [run[:2] for run in self.runs.values()][:4],
            "runs": {small: self.tests, large: self.tests // LARGER},
            "p": self.quantile,
            "precision": self.precision,
            "level": self.level,
            "mean": self.exponential_mean,
            "exponential_stop_time": self.exponential_stop_time,
            "seed": self.seed,
            "fit": fit_for(self.guess),
            "time_unit": self.unit,
        }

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
    def guess(self) -> meeker.Guess:
        return meeker.Guess(self.distribution, self.shape, *POINT.convert(self.point))

    @property
    def unit(self) -> str:
        """The unit of time. Planning values that are not those of the slides' spring do not inherit its unit."""
        inherited = self.time_unit == type(self).time_unit and self.guess[2:] != meeker.SPRING[2:]
        return "time units" if inherited else self.time_unit

    def fraction(self, time: float) -> float:
        return self.guess.failing(time)

    def root(self, factor: float) -> float:
        return float(meeker.sample_size(self.guess.sigma, factor, self.precision, self.level))

    @cached_property
    def factor(self) -> float:
        return meeker.factor_at(self.distribution, self.fraction(self.stop_time), self.quantile)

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

    @cached_property
    def rows(self) -> dict[str, meeker.TradeOff]:
        rest = self.quantile, self.precision, self.level, self.seed, fit_for(self.guess)
        return {name: meeker.judged(self.guess, *run, *rest) for name, run in self.runs.items()}

    def rehearsals(self, name: str) -> pd.DataFrame:
        """A row for each of `kept_tests` simulated tests of a plan."""
        n, t_c, _ = self.runs[name]
        fit = fit_for(self.guess)
        return meeker.simulated_tests(self.guess, n, t_c, self.kept_tests, self.quantile, self.level, self.seed, fit)

    @result
    def sample_size(self) -> Branch:
        """The planned test; and the sample-size tool, which has the units against the target at several levels."""
        points = self.compute(meeker.sample_size_tool)
        return {
            "z": normal_quantile(self.level),
            "fraction": self.fraction(self.stop_time),
            "variance_factor": self.factor,
            "root": self.root(self.factor),
            "units": math.ceil(self.root(self.factor)),
            "targets": points.precision.unique(),
            "curves": nested(points, "level", column="units"),
        }

    @result
    def variance_factors(self) -> Tree:
        points = self.compute(meeker.variance_factors)
        return {"fraction": points.p_c.unique(), **nested(points, "distribution", "p", column="V")}

    @result
    def factors_by_quantile(self) -> Tree:
        points = self.compute(meeker.factors_by_quantile)
        return {"p": points.p.unique(), **nested(points, "distribution", "p_c", column="V")}

    @result
    def stop_time_mixes(self) -> Tree:
        return records(self.compute(meeker.multiple_censoring).reset_index())

    @result
    def probability_plots(self) -> Tree:
        figures = meeker.planning_values, meeker.single_tests, meeker.summaries
        return {each.__name__: records(self.compute(each)) for each in figures}

    @result
    def trade_off(self) -> dict[str, dict[str, object]]:
        return {
            name: row._asdict() | {k: simulated(getattr(row, k), row.tests) for k in ("factor", "no_failure", "missed")}
            for name, row in self.rows.items()
        }

    @result
    def exponential(self) -> Record:
        gap = checks.exponential_gap(self.exponential_mean, self.exponential_stop_time)
        return {**self.compute(meeker.exponential_example).astype(object).iloc[0], "formula": gap}

    @result
    def information_table(self) -> Tree:
        """Table C.20, and its counterparts for the other standard families."""
        starts = {"normal": -3, "sev": -5, "logistic": -5, "lev": -2}
        tables = {k: meeker.table_c_20(list(low + np.arange(15) / 2), engine.standard(k)) for k, low in starts.items()}
        return {name: records(table.reset_index()) for name, table in tables.items()}

    @result
    def unrestricted(self) -> Record:
        """A normal life, to a fifth of sigma: its mean in a complete test, and its 0.1 quantile when half fail."""
        return checks.unrestricted(self.level)

    @result
    def multiple_censoring(self) -> Record:
        """Half of the units stopped at the short time, and half at the long."""
        V, _, units = self.compute(meeker.multiple_censoring).iloc[-1]
        return {"units": int(units), "variance_factor": V, "formula": checks.multiple_censoring_gap()}

    @result
    def formulas(self) -> Record:
        return checks.weibull_gaps(self.units)

    @result
    def gains(self) -> dict[str, Simulated]:
        """From the short test to the planned one, and from that to the long one."""
        short, planned, long = (self.rows[name].factor for name in ("short", "planned", "long"))
        return {"planned": checks.gain(short, planned), "long": checks.gain(planned, long)}

    @result
    def far_off(self) -> dict[str, Simulated]:
        truth, names = self.guess.quantile(self.quantile), ("short", "planned", "short-large")
        return {name: checks.far_off(self.rehearsals(name), float(truth)) for name in names}

    @result
    def statements(self) -> Record:
        """A number for each of the other things that the slides say."""
        fractions = map(self.fraction, (self.short_stop_time, self.stop_time, self.long_stop_time))
        found = checks.statements(self.compute(meeker.variance_factors), self.distribution, self.quantile, *fractions)
        return {**found, "planned_gain": self.gains["planned"].value, "long_gain": self.gains["long"].value}
