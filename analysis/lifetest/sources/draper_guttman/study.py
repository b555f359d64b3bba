"""The paper's example: its inputs, and the results that the chapter shows and the audit reads."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from lifetest_papers import draper_guttman as draper
from lifetest_papers.common import Simulated
from lifetest_papers.exhibit import Inputs
from pandas import DataFrame

from lifetest.errors import InputError
from lifetest.files import read_life_data
from lifetest.model.data import LifeData
from lifetest.numerics import Array
from lifetest.parameters import FRACTION, NON_NEGATIVE, POSITIVE, SWITCH, Parameter, whole
from lifetest.sources.draper_guttman import checks
from lifetest.sources.draper_guttman.own_test import TEST, own_test
from lifetest.sources.study import Branch, Headline, Record, Records, Study, Tree, nested, records, result, simulated
from lifetest.thresholds import HYBRID_LEAST_SHAPE, HYBRID_MAX_FAILURES, HYBRID_SIMULATED_FAILURES

CASES = {"without": False, "with": True}
"""Whether failed units are replaced."""


def column(test: draper.Outcome, prior_failures: float, prior_time: float, level: float) -> Record:
    """A column of Table 1, with what the test saw."""
    seen = {"failures": int(test.failures), "total_time": float(test.total_time)}
    return seen | draper.estimates(test, prior_failures, prior_time, level)


@dataclass(frozen=True, kw_only=True)
class DraperStudy(Study):
    name = "draper-guttman"
    citation = "Draper and Guttman (1987)"
    exhibits = draper.EXHIBITS
    code = checks.CODE
    own_parameters = {
        "failure_times": Parameter(POSITIVE, "the failure times seen; no other unit fails before the stop time", True),
        "failure_limits": Parameter(
            whole(1, HYBRID_MAX_FAILURES), "values of K, the failure that stops the test", True
        ),
        "replacement": Parameter(SWITCH, "whether a unit that fails is replaced at once"),
        "prior_failures": Parameter(NON_NEGATIVE, "gamma: the failures that the prior is worth; 0 for no knowledge"),
        "prior_time": Parameter(NON_NEGATIVE, "t0: the total time that the prior is worth; 0 for no knowledge"),
        "tail_areas": Parameter(FRACTION, "values of delta, the prior chance that a unit outlives the test", True),
        "true_mean": Parameter(POSITIVE, "the mean life in simulated tests; if not set, it follows the data"),
        "tests": Parameter(whole(100, 100_000), "tests to simulate"),
    }

    product: str = "item"
    time_unit: str = "time units"
    data: str | None = None
    units: int = 10
    stop_time: float = 1300
    failure_limits: tuple[int, ...] = (4, 5)
    failure_times: tuple[float, ...] = (836, 974, 1108, 1236)
    replacement: bool = False
    prior_failures: float = 2
    prior_time: float = 1000
    tail_areas: tuple[float, ...] = (0.25, 0.1, 0.05, 0.01)
    true_mean: float | None = None
    level: float = 0.95
    tests: int = 20_000
    seed: int = 1

    def validate(self) -> None:
        if self.file:
            vars(self).update(own_test(self._stated(self.file), self.file))
        if not 1 <= len(self.failure_limits) <= 4 or not self.tail_areas:
            raise InputError("Give from 1 to 4 failure_limits, and at least one of tail_areas.")
        if max(self.failure_times, default=0) > self.stop_time:
            raise InputError(
                f"Some failure_times are after the stop_time of {self.stop_time:g}. Give the test's own stop_time."
            )
        if max(len(self.failure_times), *self.failure_limits) > self.units and not self.replacement:
            raise InputError(
                f"There are more failure_times or failure_limits than the {self.units} units. Use more units."
            )
        if (self.prior_failures == 0) != (self.prior_time == 0):
            raise InputError("Give prior_failures and prior_time both positive, or both 0 for no prior knowledge.")
        if len(self.failure_times) + self.prior_failures < HYBRID_LEAST_SHAPE:
            raise InputError(
                "With no failure, and a prior that is worth next to none, nothing bounds the mean life from above. "
                f"Give prior_failures of {HYBRID_LEAST_SHAPE} or more, with a prior_time."
            )
        if self.true_mean is None:
            vars(self)["true_mean"] = self._typical_mean()

    @cached_property
    def file(self) -> LifeData | None:
        """The reader's own data, if there are any."""
        return read_life_data(self.data) if self.data else None

    @classmethod
    def completed(cls, stated: Inputs) -> Inputs:
        file = read_life_data(str(stated["data"])) if stated.get("data") else None
        return {**stated, **own_test(stated, file)} if file or stated.get("failure_times") else stated

    @classmethod
    def overridden(cls, stored: Inputs, typed: Inputs) -> Inputs:
        outdated: tuple[str, ...] = ()
        if "data" in typed:
            outdated = (*TEST, "true_mean")
        elif "failure_times" in typed:
            outdated = ("data", "failure_limits", "true_mean")
        elif stored.get("data") and {"units", "stop_time"} & set(typed):
            outdated = ("failure_limits", "true_mean")
        return {**{name: each for name, each in stored.items() if name not in outdated}, **typed}

    def _stated(self, file: LifeData) -> Inputs:
        """Here a value that is the paper's counts as not stated, unless the file's own failures have been filled in."""
        is_the_papers = np.array_equal(self.failure_times, np.repeat(file.lower, file.count.astype(int)))
        filled_in = is_the_papers or not self._left_alone("failure_times")
        names = [name for name in (*TEST, "time_unit") if (filled_in and name in TEST) or not self._left_alone(name)]
        return {name: getattr(self, name) for name in names}

    def _left_alone(self, *names: str) -> bool:
        return all(getattr(self, name) == getattr(type(self), name) for name in names)

    def _typical_mean(self) -> float:
        """For the paper's data, the mean of the paper's prior. For others, their own estimate to two digits."""
        if self._left_alone("units", "stop_time", "failure_times"):
            return draper.expected_life(*draper.EXAMPLE.prior)
        test = self.seen
        return float(f"{test.total_time / max(int(test.failures), 1):.2g}")

    @property
    def example(self) -> draper.Example:
        test = self.failure_times, self.units, self.stop_time, self.failure_limits
        return draper.Example(*test, self.prior_failures, self.prior_time)

    def arguments(self) -> Inputs:
        simulation = {"true_mean": self.true_mean, "tests": self.simulation_size, "seed": self.seed}
        shown = {"deltas": self.tail_areas, "level": self.level, "time_unit": self.time_unit}
        return {"example": self.example, "replacement": self.replacement, **simulation, **shown}

    def headline(self) -> Headline:
        column = self.table_1["with" if self.replacement else "without"][str(max(self.failure_limits))]
        labels = {
            "failures": "Failures seen, at the greatest K",
            "posterior_mean": "Posterior mean of the mean life",
            "lower": "Mean life, lower end",
            "upper": "Mean life, upper end",
            "predictive_lower": "A new unit's life, lower end",
            "predictive_upper": "A new unit's life, upper end",
        }
        return {label: column[key] for key, label in labels.items()}

    @property
    def simulation_size(self) -> int:
        return min(self.tests, HYBRID_SIMULATED_FAILURES // max(self.failure_limits))

    @property
    def seen(self) -> draper.Outcome:
        """What the test saw, at the greatest K."""
        return self.example.outcome(replacement=self.replacement)

    @property
    def cases(self) -> dict[str, bool]:
        """Those that these failures could have come from."""
        return CASES if len(self.failure_times) <= self.units else {"with": True}

    def outcome(self, limit: int, replacement: bool = False) -> draper.Outcome:
        return self.example.outcome(limit, replacement)

    def covered(self, mean: float) -> Records:
        """The share of simulated tests, at the greatest K, whose interval contains the true mean."""
        return self._shares(draper.coverages(mean, self.example, self.level, self.simulation_size, self.seed))

    def _shares(self, rows: DataFrame) -> Records:
        names, shares = rows.replacement + "-" + rows.form, map(Simulated, rows.share, rows.share_se)
        return {name: simulated(each, self.simulation_size) for name, each in zip(names, shares, strict=True)}

    @result
    def table_1(self) -> dict[str, Records]:
        prior = self.example.prior
        return {
            case: {str(K): column(self.outcome(K, replacement), *prior, self.level) for K in self.failure_limits}
            for case, replacement in self.cases.items()
        }

    @result
    def stop_times(self) -> Branch:
        """Section 2: the t* that a unit outlives with prior chance delta."""
        prior, deadlines = self.example.prior, self.compute(draper.deadlines).rename("{:g}".format)
        return {
            "prior_mean": draper.expected_life(*prior),
            "delta": float(draper.predictive_survival(self.stop_time, *prior)),
            "no_failure": float(draper.predictive_survival(self.units * self.stop_time, *prior)),
            "by_delta": dict(deadlines.deadline),
            "no_failure_by_delta": dict(deadlines.no_failure),
        }

    @result
    def densities(self) -> Branch:
        """The densities of the mean life and of a new unit's life: before the test, and after it at each K."""
        points = self.compute(draper.densities)
        time = points.theta.unique()

        def curves(failures: float = 0, total_time: float = 0) -> Tree:
            belief = failures + self.prior_failures, total_time + self.prior_time
            return {"mean": draper.density(time, *belief), "life": draper.predictive_density(time, *belief)}

        after = {
            case: {limit: curves(column["failures"], column["total_time"]) for limit, column in columns.items()}
            for case, columns in self.table_1.items()
        }
        drawn = nested(points, "curve", column="density_of_log")
        return {"time": time, "prior": curves(), **after, "of_logarithm": drawn}

    @result
    def prediction(self) -> Tree:
        points = self.compute(draper.prediction)
        return {"life": points.life.unique(), "chance": nested(points, "curve", column="chance")}

    @result
    def classical_intervals(self) -> dict[str, dict[str, Array]]:
        """(1.2) on the data, without replacement: as printed, and with the total time on test."""
        found = {}
        for limit in self.failure_limits if "without" in self.cases else ():
            k, total, end = self.outcome(limit)
            found[str(limit)] = {
                name: np.array(draper.classical_interval(k, time, limit, self.level))
                for name, time in {"printed": self.units * end, "total_time": total}.items()
            }
        return found

    @result
    def coverage(self) -> Records:
        assert self.true_mean
        return self.covered(self.true_mean)

    @result
    def coverage_curves(self) -> Branch:
        points = self.compute(draper.coverage_curves)
        return {"mean": points["mean"].unique(), "coverage": [self._shares(rows) for _, rows in points.groupby("mean")]}

    @result
    def least_coverage(self) -> Records:
        """The lowest point of each of the coverage curves."""
        points = self.compute(draper.coverage_curves).sort_values("share", kind="stable")
        return self._shares(points.drop_duplicates(["replacement", "form"]))

    @result
    def weibull_posterior(self) -> Tree:
        """Section 6. It needs failures at two times, and each unit's own running time."""
        if self.replacement or len(set(sorted(self.failure_times)[: max(self.failure_limits)])) < 2:
            return None
        return records(self.compute(draper.weibull_posterior).reset_index())

    @result
    def formulas(self) -> Record:
        """Relative gaps from the right values. Formulas are checked on the paper's example, whatever the inputs."""
        means = [column["posterior_mean"] for column in next(iter(self.table_1.values())).values()]
        return checks.formula_gaps() | {
            "means_ratio": means[0] / means[-1],
            "deadline_from_table": checks.deadline_from_table(),
        }
