"""The report's example: its inputs, and the results that the chapter shows and the audit reads."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from lifetest_papers import rodrigues
from lifetest_papers.common import Simulated, average
from lifetest_papers.draper_guttman import simulated_tests
from lifetest_papers.exhibit import Inputs

from lifetest.errors import InputError
from lifetest.files import read_life_data
from lifetest.inference.model import Model
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean
from lifetest.parameters import NON_NEGATIVE, POSITIVE, TEXT, Kind, Parameter, number, whole
from lifetest.planning import approximation
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, simulate
from lifetest.sources.rodrigues import checks
from lifetest.sources.rodrigues.data import by_stress, plan_of, stopping, totals
from lifetest.sources.study import Branch, Headline, Record, Records, Study, records, result, simulated

MAX_STRESSES = 20
MAX_SIMULATED_FAILURES = 10**7
MAX_LOG_FACTOR = 20
"""Extrapolating by e^20, or with that much doubt, says nothing about life and soon leaves floating point."""


def _items(value: object) -> list[object]:
    if isinstance(value, str):
        return list(re.split(r"\s*,\s+|\s+", value.strip()))
    return list(value) if isinstance(value, Iterable) else [value]


def _times(value: object) -> tuple[float, ...]:
    if value is None or (isinstance(value, str) and value.strip().lower() in ("", "none")):
        return ()
    return tuple(sorted(POSITIVE.convert(item) for item in _items(value)))


def _units(value: object) -> int | tuple[int, ...]:
    counts = tuple(whole(1, 1_000_000).convert(item) for item in _items(value))
    return counts[0] if len(counts) == 1 else counts


@dataclass(frozen=True, kw_only=True)
class Rodrigues(Study):
    name = "rodrigues"
    citation = "Rodrigues et al. (1990)"
    exhibits = rodrigues.EXHIBITS
    code = checks.CODE
    own_parameters = {
        "stresses": Parameter(POSITIVE, "the stresses, in rising order", True),
        "units": Parameter(
            Kind("a whole number up to 1,000,000, or a list of them", _units, "N"),
            "units at each stress: one number, or one for each",
        ),
        "failure_times": Parameter(
            Kind("positive times with spaces between, or none", _times, "TIMES"), "the failures at each stress", True
        ),
        "stop_times": Parameter(
            NON_NEGATIVE, "when testing ended: one time, or one for each stress; 0 or unset is the last failure", True
        ),
        "use_stress": Parameter(POSITIVE, "the stress in service, tested or not; unset, it is the lowest stress"),
        "true_constant": Parameter(POSITIVE, "alpha of the power rule that simulated tests follow"),
        "true_power": Parameter(
            number(-1e-300, 30, "a power from 0 to below 30"),
            "its beta; with other data and neither of the two changed, they follow the fitted rule",
        ),
        "tests": Parameter(whole(100, 20_000), "tests to simulate"),
    }

    stresses: tuple[float, ...] = (10, 20, 30, 40, 50)
    units: int | tuple[int, ...] = 30
    failure_times: tuple[str | Sequence[float], ...] = tuple(" ".join(map(str, t)) for *_, t in rodrigues.TABLE_1)
    stop_times: tuple[float, ...] | None = None
    use_stress: float | None = None
    true_constant: float = 500
    true_power: float = 0.8
    level: float = 0.95
    tests: int = 4000
    seed: int = 1
    product: str = "device"
    time_unit: str = "time units"

    def validate(self) -> None:
        test = totals(self.given_data, self.use_stress)
        if len(test.stresses) > MAX_STRESSES:
            raise InputError(f"The data have more than {MAX_STRESSES} stresses. Use `lifetest fit`.")
        if np.count_nonzero(test.failures) < 2:
            raise InputError(
                "The power cannot be estimated without failures at two stresses. Test for longer, or give "
                "`lifetest fit` a prior on the slope."
            )
        power, se = rodrigues.power_estimate(test)
        if not (np.abs(power) + se) * abs(np.log(rodrigues.centre(test))) < MAX_LOG_FACTOR:
            raise InputError("The use stress is too far from these stresses for them to say anything. Check it.")
        if self.true_power * np.ptp([0, *test.x]) > MAX_LOG_FACTOR:
            raise InputError("With that true_power, life varies by more than 10^8 over the stresses. Lower it.")
        problem, plan = self.design
        failures = plan.rule.expected_failures(EXPONENTIAL, problem.belief.typical, plan.units)
        if max(float(failures), float(test.r)) * self.tests > MAX_SIMULATED_FAILURES:
            raise InputError(f"The simulated tests would have over {MAX_SIMULATED_FAILURES:,} failures. Lower `tests`.")

    @cached_property
    def given_data(self) -> LifeData:
        return self._life_data(self.failure_times)

    def _life_data(self, failure_times: Sequence[str | Sequence[float]]) -> LifeData:
        size = len(self.stresses)
        if len(failure_times) != size or size < 2 or (np.diff(self.stresses) <= 0).any():
            raise InputError("Give two or more rising stresses, and one list of failure_times for each.")
        units, stops = np.atleast_1d(self.units), np.array(self.stop_times or [0])
        if not {len(units), len(stops)} <= {1, size}:
            raise InputError(f"`units` and `stop_times` each take one value, or {size}: one for each stress.")
        rows = []
        levels = zip(*np.broadcast_arrays(self.stresses, units, stops), map(_times, failure_times), strict=True)
        for stress, count, stop, times in levels:
            if len(times) > count:
                raise InputError(f"Stress {stress:g} has {len(times)} failures but only {count} units. Set `units`.")
            if not times and not stop:
                raise InputError(f"Nothing failed at stress {stress:g}. Say how long it ran, with `stop_times`.")
            if times and 0 < stop < times[-1]:
                raise InputError(f"Stress {stress:g} has a failure after its stop time of {stop:g}. Correct one.")
            rows += [(time, 1, 1, stress) for time in times] + [(stop or times[-1], 0, count - len(times), stress)]
        time, failed, counts, stresses = np.transpose(rows)
        return LifeData.from_times(time, failed=failed, count=counts, stress=stresses)

    @property
    def has_report_data(self) -> bool:
        """Whether the data are the report's Table 1, whatever the other inputs are."""
        table = (Rodrigues.stresses, tuple(map(_times, Rodrigues.failure_times)), {Rodrigues.units})
        own = (self.stresses, self.failure_times, set(_items(self.units)))
        return own == table and not any(self.stop_times or ())

    @cached_property
    def versions(self) -> dict[str, LifeData]:
        """The data as given; and, if they are the report's, as corrected."""
        if not self.has_report_data:
            return {"given": self.given_data}
        return {"given": self.given_data, "corrected": self._life_data([each.times for each in rodrigues.CORRECTED])}

    @property
    def data(self) -> dict[str, LifeData]:
        return self.versions

    @property
    def best_data(self) -> LifeData:
        return self.versions.get("corrected", self.given_data)

    @cached_property
    def test(self) -> rodrigues.Totals:
        return totals(self.best_data, self.use_stress)

    @property
    def counts(self) -> list[int]:
        return [int(count) for count in self.test.failures]

    @property
    def truth_is_stated(self) -> bool:
        """The report's alpha and beta say nothing about other data, unless the user has set one of them."""
        unchanged = (self.true_constant, self.true_power) == (Rodrigues.true_constant, Rodrigues.true_power)
        return self.has_report_data or not unchanged

    @cached_property
    def truth(self) -> tuple[float, float]:
        """The mean life at the use stress and the power, in simulated tests."""
        if self.truth_is_stated:
            mean = rodrigues.mean_life(self.test.use_stress, self.true_constant, self.true_power)
            return float(mean), self.true_power
        return rodrigues.mean_estimate(self.test), float(rodrigues.power_estimate(self.test)[0])

    @property
    def design(self) -> tuple[Problem, Plan]:
        """The test as a plan, under the truth."""
        mean, power = self.truth
        truth = Priors(Gaussian(0), Gaussian(np.log(mean)), 0.0, Gaussian(-power))
        problem = Problem(Model(EXPONENTIAL), Independent(truth), Mean(EXPONENTIAL), Criterion(level=self.level))
        return problem, plan_of(self.best_data, self.test)

    @property
    def design_precision(self) -> tuple[Simulated, float, Simulated]:
        """The test as a plan: its mean duration, and its precision factor by formula and by simulation."""
        tests = simulate(*self.design, Settings())
        return average(tests.duration), approximation.precision(*self.design), Simulated(*tests.precision)

    @property
    def by_stress(self) -> pd.DataFrame:
        """The data as given, with a row for each stress."""
        return by_stress(self.given_data)

    @property
    def stops_at_a_time(self) -> bool:
        """Whether any stress was stopped by the clock, and not at a failure."""
        return any(stopping(self.best_data, stress)[1] for stress in self.test.stresses)

    @cached_property
    def runs(self) -> rodrigues.Totals:
        """Simulated repeats of the test, less those with failures at fewer than two stresses."""
        means = self.truth[0] * np.exp(-self.truth[1] * self.test.x)
        runs = rodrigues.repeats(self.test, means, self.tests, self.seed)
        r, A = runs.failures, runs.total_times
        for i, stress in enumerate(self.test.stresses):
            units, time = stopping(self.best_data, stress)
            if time:  # the report stops each stress at a failure, and a user's test may stop by the clock
                seed = MAX_STRESSES * (self.seed + 1) + i
                r[:, i], A[:, i], _ = simulated_tests(np.full(self.tests, means[i]), units, time, units, seed=seed)
        usable = np.count_nonzero(r, axis=1) >= 2
        return runs._replace(failures=r[usable], total_times=A[usable])

    @property
    def unit(self) -> str:
        """The unit of time that was given, or else the data's own."""
        return (self.time_unit == Rodrigues.time_unit and self.best_data.time_unit) or self.time_unit

    @property
    def levels(self) -> list[rodrigues.Level]:
        """The data as given, as the rows of Table 1."""
        data, levels = self.given_data, []
        for stress in self.test.stresses:
            failed = (data.stress == stress) & data.exact
            times = np.sort(np.repeat(data.lower[failed], data.count[failed].astype(int)))
            levels.append(rodrigues.Level(stress, stopping(data, stress)[0], times.tolist()))
        return levels

    @property
    def given_totals(self) -> rodrigues.Totals:
        return totals(self.given_data, self.use_stress)

    @classmethod
    def completed(cls, stated: Inputs) -> Inputs:
        typed_in = stated.get("failure_times", cls().failure_times) != cls().failure_times
        if typed_in and (missing := [name for name in ("stresses", "units") if name not in stated]):
            raise InputError(f"Your own failure_times need your own {' and '.join(missing)}. Give that too.")
        return stated

    def arguments(self) -> Inputs:
        return {
            "levels": self.levels,
            "constant": self.true_constant if self.truth_is_stated else None,
            "power": self.true_power,
            "versions": {name: totals(each, self.use_stress) for name, each in self.versions.items()},
            "test": self.test,
            "seed": self.seed,
            "time_unit": self.unit,
        }

    def headline(self) -> Headline:
        exact, coverage = rodrigues.exact_posterior(self.test), self.coverage["closed_form"]
        lower, median, upper = exact.interval(self.level)
        return {
            "The estimate of the power": float(rodrigues.power_estimate(self.test)[0]),
            "Mean life in use: the report's estimate (16)": rodrigues.mode(self.test),
            "Mean life in use: exact median": median,
            "Lower end of the exact interval": lower,
            "Upper end of the exact interval": upper,
            "Coverage of the closed form, %": Simulated(100 * coverage["value"], 100 * coverage["se"]),
        }

    @result
    def true_means(self) -> list[float]:
        """The mean lives under `true_constant` and `true_power`."""
        return [float(rodrigues.mean_life(v, self.true_constant, self.true_power)) for v in self.test.stresses]

    @result
    def estimates(self) -> Branch:
        rows = zip(self.versions.items(), records(self.compute(rodrigues.estimates)), strict=True)
        return {name: row | self._additions(totals(data, self.use_stress)) for (name, data), row in rows}

    def _additions(self, test: rodrigues.Totals) -> Branch:
        """What we add to the report's estimates."""
        exact, closed_interval = rodrigues.exact_posterior(test), rodrigues.closed_form(test).interval(self.level)
        return {
            "total_times": test.total_times,
            "power_standard_error": rodrigues.power_estimate(test)[1],
            "leverage": rodrigues.leverage(test),
            "exact_mode": exact.mode(),
            "closed_form": closed_interval,
            "exact": exact.interval(self.level),
            "probability_in_closed_form": np.ptp(exact.cdf(closed_interval)),
        }

    @result
    def figure_1(self) -> Branch:
        points, chain = self.compute(rodrigues.figure_1), rodrigues.sample(self.test, self.seed)

        def panel(of: str) -> Branch:
            exact, closed, bins = (
                points[(points.of == of) & (points.curve == each)][["theta", "density"]].to_numpy().T
                for each in ("exact", "closed form", "emcee")
            )
            histogram = {"edges": bins[0], "density": bins[1, :-1]} if chain else None
            return {"theta": exact[0], "closed_form": closed[1], "exact": exact[1], "emcee": histogram}

        return panel("theta_1") | {
            "centre": panel("lambda"),
            "wide": bool(points.wide.any()),
            "emcee_interval": chain.interval(self.level) if chain else None,
            "effective_size": chain.effective_size if chain else None,
        }

    def coverage_at(self, stress: float, exact: bool = False) -> Simulated:
        """How often the interval for the mean life at a stress holds the truth, in simulated repeats."""
        mean, power = self.truth
        truth = mean * (stress / self.test.use_stress) ** -power
        return rodrigues.coverage(self.runs.at(stress), truth, self.level, exact)

    @result
    def coverage(self) -> Records:
        shares = {
            "closed_form": self.coverage_at(self.test.use_stress),
            "exact": self.coverage_at(self.test.use_stress, exact=True),
            "centre": self.coverage_at(rodrigues.at_centre(self.test).use_stress),
        }
        return {name: simulated(share, len(self.runs.failures)) for name, share in shares.items()}

    @result
    def formulas(self) -> Record:
        return checks.formula_gaps(self.best_data, self.test)

    @result
    def variants(self) -> Branch:
        """Other ways to a printed value, for the audit."""
        means = checks.rounded_means(Rodrigues.stresses, Rodrigues.true_constant, Rodrigues.true_power)
        return {"rounded_means": means, "mode_range": checks.mode_range(self.test)}


@dataclass(frozen=True, kw_only=True)
class RodriguesWithFile(Rodrigues):
    """The chapter's study. It is a class apart because here `data` is a file, and in `Rodrigues` the data."""

    own_parameters = Rodrigues.own_parameters | {
        "stress": Parameter(replace(TEXT, metavar="COLUMN"), "the file's column of stresses"),
    }

    data: str | None = None  # type: ignore[assignment]
    stress: str = "stress"
    time: str | None = None
    status: str | None = None
    count: str | None = None
    failed_value: str | None = None

    @cached_property
    def given_data(self) -> LifeData:
        if self.data is None:
            return self._life_data(self.failure_times)
        if not super().has_report_data:
            raise InputError("Give `data`, or stresses, units, failure_times and stop_times, but not both.")
        return read_life_data(
            self.data,
            stress=self.stress,
            time=self.time,
            status=self.status,
            count=self.count,
            failed_value=self.failed_value,
        )

    @property
    def has_report_data(self) -> bool:
        return self.data is None and super().has_report_data

    @classmethod
    def overridden(cls, stored: Inputs, typed: Inputs) -> Inputs:
        outdated = ("stresses", "units", "failure_times", "stop_times") if "data" in typed else ()
        return {**{name: each for name, each in stored.items() if name not in outdated}, **typed}

    def inputs(self) -> Inputs:
        """Beside a file, the report's own test is no input."""
        unused = dict.fromkeys(["stresses", "units", "failure_times"] if self.data else [])
        return {**super().inputs(), **unused}
