"""What to expect of a plan before it is run: its precision by formula and by simulation, coverage and duration."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Self, TypeVar

import numpy as np

from lifetest import thresholds
from lifetest.answers.plan.choices import Choice, choices
from lifetest.answers.plan.policy import Sized
from lifetest.answers.request import Evaluation
from lifetest.answers.result import Json, Result, plain
from lifetest.errors import InputError
from lifetest.numerics import Simulated, ignore_float_errors
from lifetest.planning import approximation, sample_size
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Simulation

if TYPE_CHECKING:
    from pandas import DataFrame

P = TypeVar("P", bound="Preposterior")


class Seen(NamedTuple):
    """Simulated tests of a plan, with the interval that its user will see. `precision` is the named `average`.

    `median_precision` leaves out the tests with no result, as a mean does.
    """

    interval: str
    average: str
    precision: float
    precision_se: float
    median_precision: float
    median_precision_se: float
    probability_met: float | None
    probability_met_se: float | None
    probability_no_result: float
    probability_no_result_se: float
    coverage: float
    coverage_se: float
    tests: int

    @classmethod
    def of(cls, tests: Simulation) -> Self:
        problem, target = tests.problem, tests.problem.criterion.target
        met, met_se = tests.share_reaching(target) if target else (None, None)
        return cls(
            problem.interval,
            problem.average(simulated=True),
            *tests.precision,
            *tests.typical_precision,
            met,
            met_se,
            *tests.no_result,
            *tests.coverage,
            len(tests.usable),
        )


@dataclass(frozen=True, kw_only=True, repr=False)
class Preposterior(Result):
    COMMAND: ClassVar[str] = "plan"

    recommended_units: int | None = None
    """The units that the first sentence says to test; None if simulation confirms no plan."""
    recommended_stop_time: float | None = None
    """That test's stop time."""
    recommended_stop_failures: int | None = None
    """The failure that stops it."""
    recommended_se: float | None = None
    """The simulation error of whichever of those three was solved for."""
    seen: Seen | None = None
    """What the text says of that test: its simulated precision, with the interval that its user will see."""
    reach_below: float | None = None
    """For a factor: the estimate over the lower end, in the median such test. For a probability, in odds."""
    reach_below_se: float | None = None
    reach_above: float | None = None
    """The upper end over the estimate, likewise."""
    reach_above_se: float | None = None
    units_that_would_do: int | None = None
    """If a given test falls short or is too small to be of use, the units of the one that the text offers."""
    units: int
    """The units by `method` and `interval`. The fields from here on describe this plan, though it be not advised."""
    failures: float
    """Expected failures. The formula does not round a stop fraction up to whole units, unless modes compete."""
    failures_se: float | None = None
    precision: float
    """The average precision, by `method`, in the terms of `criterion`."""
    precision_se: float | None = None
    """The precision's simulation error. So is every field that ends in `_se`: None for a number not simulated."""
    probability_met: float | None = None
    """The simulated share of all tests that reach the target; None without a target."""
    probability_met_se: float | None = None
    interval: str
    """The interval that has this precision: wald, likelihood, calibrated or posterior."""
    coverage: float | None = None
    """The simulated share of those intervals that hold the truth, among the tests that have one."""
    coverage_se: float | None = None
    criterion: str
    """factor, half-width, lower-within or upper-within."""
    target: float | None
    """The precision asked for."""
    level: float
    """The level of the interval."""
    method: str
    """approx or simulate."""
    average: str
    """Which average `precision` is: with a prior the mean, else the geometric mean; or the median, where rare tests
    would decide those."""
    solved: str | None = None
    """What was solved for: units, stop-time or failures. None if a given plan was evaluated."""
    solved_se: float | None = None
    approximate_precision: float | None = None
    """The average precision by the large-sample formula."""
    simulated_precision: float | None = None
    """The average precision of the simulated tests that gave a result."""
    simulated_precision_se: float | None = None
    simulated_average: str | None = None
    """Which average that is: mean, geometric mean or median."""
    median_precision: float | None = None
    """The median precision, by `method`."""
    median_precision_se: float | None = None
    probability_no_result: float | None = None
    """The simulated share of tests without a finite interval."""
    probability_no_result_se: float | None = None
    duration: float | None = None
    """The simulated mean length of the test; None if nothing was said of how long units live."""
    duration_se: float | None = None
    duration_90: float | None = None
    """The length that 90% of tests stay within."""
    duration_90_se: float | None = None
    tests: int = 0
    """How many tests were simulated."""
    seed: int
    """The seed of the simulation."""
    sizing: Sized = field(compare=False)
    """The engine's record of how the plan was found."""
    _recommended: Self | None = field(default=None, compare=False)

    @property
    def recommended(self) -> Self:
        """The plan that the text describes, as a result of its own. It is this one, unless another is advised."""
        return self._recommended or self

    def updated(self, **changes: object) -> Self:
        """A copy with these fields changed, in the recommended plan too."""
        return super().updated(_recommended=self._recommended and self._recommended.updated(**changes), **changes)

    @property
    def problem(self) -> Problem:
        """The engine's view of the model, the planning belief and the target."""
        return self.sizing.problem

    @property
    def design(self) -> Plan:
        """The engine's view of the stopping rule and the units."""
        return self.sizing.plan

    @property
    @ignore_float_errors
    def simulated(self) -> "DataFrame":
        """A row for each simulated test: its precision (NaN without a result), failures, duration, and whether
        its interval covered the truth. The duration is NaN if nothing was said of how long units live. With
        competing modes, competing_failures has the units that they removed."""
        import pandas as pd

        if (tests := self.sizing.simulation) is None:
            return pd.DataFrame(columns=["precision", "failures", "duration", "covered"])
        columns = {
            "precision": np.exp(tests.log_precision),
            "failures": tests.failures.astype(int),
            "duration": np.nan if self.duration is None else tests.duration,
            "covered": tests.covered,
        }
        if self.problem.competing:
            columns["competing_failures"] = tests.by_mode[1:].sum(axis=0).astype(int)
        return pd.DataFrame(columns).rename_axis("test")

    @property
    def choices(self) -> "tuple[Choice, ...]":
        """Where the formula flatters, the test sized three ways: by formula, by simulation on average, and to be
        sure. Each has sized_for, units, stop_time, stop_failures, solved_se and command."""
        return choices(self.problem, self.sizing.advice, self.COMMAND, self._asked)

    @property
    def solved_key(self) -> str:
        """The name of the field that was solved for."""
        return {"stop-time": "stop_time", "failures": "stop_failures"}.get(self.solved or "", "units")

    @property
    @ignore_float_errors
    def formula_disagrees(self) -> bool:
        """Whether simulated tests give a materially different precision from the formula's."""
        formula, value, se = self.approximate_precision, self.simulated_precision, self.simulated_precision_se
        if formula is None or value is None or se is None or self.interval not in ("wald", "posterior"):
            return False
        size = self.problem.criterion.size
        material = abs(np.divide(size(value), size(formula)) - 1) > thresholds.DISAGREEMENT
        return bool(material and abs(value - formula) > thresholds.STANDARD_ERRORS * se)

    def to_dict(self) -> dict[str, Json]:
        """The object that `--json` prints."""
        recommended = self._recommended.to_dict() if self._recommended else None
        return super().to_dict() | {"choices": plain(self.choices), "recommended": recommended}


def with_advice(sized: Sized, assess: Callable[[Sized], P]) -> P:
    """The result of a plan, which holds that of any other that is advised."""
    result, best = assess(sized), sized.advised
    if best is None:
        return result
    other = None if best.simulation is sized.simulation else assess(best)
    rule, units = best.plan
    below, above = best.seen.typical_reach if result.criterion == "factor" else (None, None)
    enough = best.shortfall and best.shortfall.enough
    return replace(result, _recommended=other).updated(
        recommended_units=units,
        recommended_stop_time=rule.stop_time,
        recommended_stop_failures=rule.last_failure(units),
        recommended_se=best.se,
        seen=Seen.of(best.seen),
        units_that_would_do=enough.plan.units if enough else None,
        **with_errors(reach_below=below, reach_above=above),
    )


def with_errors(**estimates: Simulated | float | None) -> dict[str, float | None]:
    """Fields of a result: each `x`, and `x_se` if it was simulated."""
    fields: dict[str, float | None] = {}
    for name, each in estimates.items():
        fields[name], fields[f"{name}_se"] = each if isinstance(each, tuple) else (each, None)
    return fields


@ignore_float_errors
def preposterior(sized: Sized, evaluation: Evaluation) -> Preposterior:
    """What to expect of a plan. Simulation gives all of it, or else what the formula cannot."""
    problem, plan, tests = sized.problem, sized.plan, sized.tests(evaluation)
    formula, median = approximation.precision(problem, plan), approximation.median_precision(problem, plan)
    # A few tests that only check the formula may all fail by chance.
    conclusive = sized.simulated or len(tests.usable) >= sample_size.PILOT_TESTS or not np.isfinite(median)
    if conclusive and not tests.usable.any():
        raise InputError(
            f"None of {len(tests.usable):,} simulated tests of this plan gave an estimate (they averaged "
            f"{tests.failures.mean():.2g} failures). Use more units, time or inspections, a known shape or a prior."
        )
    criterion, timed = problem.criterion, problem.belief.states_life
    by_formula = Preposterior(
        units=plan.units,
        failures=approximation.expected_failures(problem, plan),
        precision=formula,
        approximate_precision=formula,
        median_precision=median,
        interval=problem.interval,
        criterion=criterion.name,
        target=criterion.target,
        level=criterion.level,
        method="simulate" if sized.simulated else "approx",
        average=problem.average(sized.simulated),
        simulated_average=problem.average(simulated=True),
        solved=sized.solved,
        solved_se=sized.se,
        tests=len(tests.usable),
        seed=evaluation.seed,
        sizing=sized._replace(simulation=tests),
    )
    simulated = with_errors(
        probability_met=tests.share_reaching(criterion.target) if criterion.target else None,
        coverage=tests.coverage,
        simulated_precision=tests.precision,
        probability_no_result=tests.no_result,
        duration=Simulated.mean(tests.duration) if timed else None,
        duration_90=Simulated.quantile(tests.duration, 0.9) if timed else None,
    )
    if sized.simulated:
        simulated |= with_errors(
            failures=Simulated.mean(tests.failures),
            precision=tests.precision,
            median_precision=tests.median_precision,
        )
    return by_formula.updated(**simulated)
