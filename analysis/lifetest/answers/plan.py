"""How many units, for how long?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lifetest import progress
from lifetest.answers import after as so_far
from lifetest.answers import outlook, sizing, stated
from lifetest.answers.vocabulary import READING, VOCABULARY
from lifetest.errors import InputError
from lifetest.inference.posterior import moments
from lifetest.model.data import LifeData
from lifetest.numerics import Simulated, quietly, stack
from lifetest.numerics import solve as solve_linear
from lifetest.parameters import checked
from lifetest.planning import approximation, simulation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.robustness import scenarios
from lifetest.text import Table, counted, facts, number, percent, with_error

ROBUSTNESS_TESTS = 2000


class Option(NamedTuple):
    """A point on the frontier: the shortest test of so many units that meets the target."""

    units: int
    stop_time: float
    stop_time_se: float | None
    failures: float
    cost: float


class Scenario(NamedTuple):
    """What the plan delivers under another truth. Coverage is that of the interval `fit` gives by default."""

    truth: str
    precision: float
    precision_se: float
    coverage: float
    coverage_se: float
    probability_no_result: float
    probability_no_result_se: float


@dataclass(frozen=True, kw_only=True, repr=False)
class PlanResult(outlook.Outlook):
    """A test plan, and what to expect of it."""

    stop_time: float | None = None
    """When the test stops at the latest, if it stops by the clock; for a running test, how much longer."""
    stop_failures: int | None = None
    """The failure that stops the test, if one does."""
    solved: str | None = None
    """What was solved for: units, stop-time or failures. None if a given plan was evaluated."""
    solved_se: float | None = None
    variance_factor: float | None = None
    """n Var / sigma² of the quantity on its working scale, by formula, at the central planning values."""
    variance_factor_sigma: float | None = None
    """The same for the estimate of sigma, without any prior."""
    units_without_prior: int | None = None
    """The units that maximum likelihood would need for the same precision, by formula."""
    precision_so_far: float | None = None
    """The precision that the data in `after` already give."""
    cost: float | None = None
    """The expected cost. Time is charged to the stop time, or for the expected duration if failures stop the test."""
    cost_se: float | None = None
    frontier: tuple[Option, ...] = ()
    """The trade between units and time, when the cheapest plan was sought: units, stop_time, failures, cost."""
    robustness: tuple[Scenario, ...] = ()
    """With `robustness`, for each other truth: precision, coverage and probability_no_result."""


@checked(VOCABULARY)
def plan(
    *,
    distribution: str = "weibull",
    shape: float | None = None,
    sigma: float | None = None,
    scale: float | None = None,
    mu: float | None = None,
    point: Any = (),
    known_shape: bool = False,
    prior: str | Sequence[str] = (),
    planning_prior: str | Sequence[str] = (),
    units: int | None = None,
    stop_time: float | None = None,
    stop_failures: int | None = None,
    stop_fraction: float | None = None,
    group: Any = (),
    remove: int | Sequence[int] = (),
    inspect_every: float | None = None,
    replacement: bool = False,
    quantile: float | None = None,
    failing_by: float | None = None,
    mean: bool = False,
    precision: float | None = None,
    half_width: float | None = None,
    lower_within: float | None = None,
    upper_within: float | None = None,
    level: float = 0.95,
    assurance: float | None = None,
    solve: str | None = None,
    unit_cost: float | None = None,
    hour_cost: float | None = None,
    failure_cost: float | None = None,
    max_units: int | None = None,
    max_time: float | None = None,
    method: str = "approx",
    robustness: bool = False,
    tests: int | None = None,
    seed: int = 1,
    jobs: int = 1,
    scheduler: str | None = None,
    after: Any = None,
    running: str | None = None,
    time: str | None = None,
    status: str | None = None,
    count: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    failed_value: str | None = None,
    ignore: str | Sequence[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> PlanResult:
    """Size a life test for a precision, or evaluate a given plan."""
    given = stated.Stated(**locals())
    if after is not None:
        return _plan_after(given, stated.life_data(given, after))
    given.refuse(("running", *READING), "without --after")
    model = stated.model(given)
    quantity = stated.quantity(given, model.distribution)
    problem = Problem(model, stated.belief(given, model), quantity, stated.criterion(given, quantity))
    priced = given.given(*sizing.COSTS) and not units and not given.given(*sizing.STOPS)
    outlook.check(
        problem,
        bool(given.given("stop_time", "group", "hour_cost", "max_time") or priced or solve == "stop-time"),
    )
    return _recommend(problem, sizing.Sizer(problem, given).size(), given)


def _plan_after(given: stated.Stated, data: LifeData) -> PlanResult:
    model = stated.model(given)
    quantity = stated.quantity(given, model.distribution)
    belief, batch = so_far.learn(given, model, data)
    problem = Problem(model, belief, quantity, criterion := stated.criterion(given, quantity), batch)
    outlook.check(problem, True)
    reached = float(np.exp(criterion.log_precision(quantity, *moments(model, batch, quantity)))[0])
    read = f"{counted(data.units, 'unit')}, {counted(data.failures, 'failure')}; precision {number(reached)}"
    reading = facts([("Data so far", read), *(("", line) for line in data.reading)], "What was read")
    if given.running:
        timed, units, rest = so_far.still_running(given, model, data)
        problem = replace(problem, earlier=rest)
    solving = not given.stop_time if given.running else given.solve or not given.units
    if solving and reached <= (criterion.target or 0):
        result = PlanResult(
            summary=f"Test no further: the data so far give a {criterion.phrase(number(reached))} for {quantity}.",
            units=0,
            failures=0,
            precision=reached,
            probability_met=1,
            criterion=criterion.name,
            target=criterion.target,
            level=criterion.level,
            method=given.method,
            average=problem.average,
            seed=given.seed,
        )
    elif not given.running:
        result = _recommend(problem, sizing.Sizer(problem, given).size(), given)
    elif given.stop_time:
        given.refuse(("solve",), "when --running is given a --stop-time")
        result = _recommend(problem, sizing.Sized(Plan(timed(given.stop_time), units)), given)
    elif criterion.target and given.solve in (None, "stop-time"):
        result = _recommend(problem, sizing.Sizer(problem, given).duration(timed, units), given)
    else:
        raise InputError("For a running test give a target (--precision) to find the further time, or --stop-time.")
    tables = (*result._tables, reading)
    return replace(result, precision_so_far=reached, warnings=data.warnings + result.warnings, _tables=tables)


@quietly
def _recommend(problem: Problem, sized: sizing.Sized, given: stated.Stated) -> PlanResult:
    chosen = sized.plan
    fields, lines, warnings, work = outlook.assess(problem, chosen, given)
    parts = [group.rule for group in getattr(chosen.rule, "groups", ())] or [chosen.rule]
    fields["stop_time"] = max((part.time for part in parts if part.time), default=None)
    fields["stop_failures"] = chosen.rule.last_failure(chosen.units)
    if sized.se is not None:
        lines.append((f"Simulation error of the {sized.solved}".replace("-", " "), f"± {number(sized.se, 2)}"))
    if problem.earlier is None:
        fields |= _variance_factors(problem, chosen)
        if problem.model.bayesian and not approximation.driven_by_tail(problem, chosen):
            aim = problem.criterion.target if sized.solved == "units" and not given.assurance else None
            bare = fields["units_without_prior"] = sizing.without_prior(
                problem, chosen, aim or fields["approximate_precision"]
            )
            lines.append(
                (
                    "Units needed without the prior",
                    f"{bare:,} (by formula)" if bare else "no number is enough",
                )
            )
    if prices := sizing.costs(given):
        by_clock = fields["stop_time"] and not fields["stop_failures"] and not given.stop_fraction
        duration = (
            Simulated(fields["stop_time"], 0)
            if by_clock
            else Simulated(fields.get("duration", 0), fields.get("duration_se", 0))
        )
        cost = prices.total(chosen.units, duration.value, approximation.expected_failures(problem, chosen))
        fields |= {"cost": cost, "cost_se": prices.hour * duration.se or None}
        lines.append(("Expected cost", with_error((cost, fields["cost_se"] or 0))))
    ended = float(np.median(work.simulation.duration)) + max(getattr(part, "age", None) or 0 for part in parts)
    if problem.earlier is None or given.running:
        warnings += outlook.extrapolation(problem, chosen.units, ended)
    if (late := Simulated.share(work.simulation.duration > (given.max_time or np.inf))).value > 0.01:
        warnings.append(f"{percent(late)} of tests run past --max-time. Add --stop-time to cut them short.")
    if sized.solved == "units" and chosen.units == 1 and problem.model.bayesian:
        warnings.append("One unit is enough: the prior does nearly all the work, so be sure of it.")

    tables = [facts(lines)]
    options = tuple(Option(o.found.plan.units, o.stop_time, o.found.se, o.failures, o.cost) for o in sized.frontier)
    if options:
        rows = [
            (
                number(o.units),
                with_error((o.stop_time, o.stop_time_se or 0)),
                number(o.failures, 3),
                number(o.cost),
            )
            for o in options
        ]
        tables.append(Table("Plans that meet the target", ("Units", "Stop time", "Failures", "Cost"), rows))
    truths = _robustness(problem, chosen, given) if given.robustness else ()
    if truths:
        rows = [(s.truth, with_error(s[1:3]), percent(Simulated(*s[3:5])), percent(Simulated(*s[5:]))) for s in truths]
        tables.append(Table("If the truth is otherwise", ("Truth", "Precision", "Coverage", "No result"), rows))
    return PlanResult(
        summary=_sentence(problem, chosen, fields, given),
        solved=sized.solved,
        solved_se=sized.se,
        frontier=options,
        robustness=truths,
        warnings=tuple(warnings),
        _tables=tuple(tables),
        _work=work,
        **fields,
    )


def _sentence(problem: Problem, chosen: Plan, fields: dict[str, Any], given: stated.Stated) -> str:
    if given.running:
        action = f"Keep the {counted(chosen.units, 'survivor')} on test for a further {fields['stop_time']:g}"
    else:
        units = counted(chosen.units, "unit" if problem.earlier is None else "more unit")
        action = f"Test {units} {chosen.rule.describe(chosen.units)}"
    return f"{action}. {outlook.promise(problem, fields, given)}"


def _variance_factors(problem: Problem, chosen: Plan) -> dict[str, float | None]:
    life = type(problem.belief.typical)(*np.atleast_2d(problem.belief.typical).T)
    variance = approximation.standard_error(problem, chosen, life) ** 2 / life.sigma**2
    information = chosen.rule.information(problem.model.distribution, life, chosen.units)
    of_sigma = (
        None if problem.model.sigma else float(chosen.units * solve_linear(information, stack(0, np.ones(1)))[1, 0])
    )
    return {"variance_factor": float(chosen.units * variance[0]), "variance_factor_sigma": of_sigma}


def _robustness(problem: Problem, chosen: Plan, given: stated.Stated) -> tuple[Scenario, ...]:
    how, found = replace(stated.settings(given), tests=given.tests or ROBUSTNESS_TESTS), []
    for truth, changed in scenarios(problem, chosen):
        progress.report(f"robustness: {truth}")
        tests, covered = simulation.simulate(changed, chosen, how), simulation.coverage(changed, chosen, how)
        found.append(Scenario(truth, *tests.precision, *covered, *Simulated.share(~tests.usable)))
    return tuple(found)
