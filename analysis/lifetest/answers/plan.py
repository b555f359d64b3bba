"""How many units, for how long?"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from lifetest.answers import after as so_far
from lifetest.answers import outlook, sizing, stated
from lifetest.answers.plan_report import PlanResult, recommend
from lifetest.answers.vocabulary import READING, VOCABULARY
from lifetest.errors import InputError
from lifetest.model.data import LifeData
from lifetest.parameters import checked
from lifetest.planning.problem import Plan, Problem
from lifetest.text import counted, facts, number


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
    interval: str | None = None,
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
    start: str | None = None,
    end: str | None = None,
    until: str | None = None,
    dates: str | None = None,
    layout: str | None = None,
    codes: str | None = None,
    failures: str | None = None,
    survivors: str | None = None,
    inspected: str | None = None,
) -> PlanResult:
    """Size a life test for a precision, or evaluate a given plan."""
    given = stated.Stated(**locals())
    if after is not None:
        return _plan_after(given, stated.life_data(given, after))
    given.refuse(("running", *READING), "without --after")
    model = stated.model(given)
    quantity = stated.quantity(given, model.distribution)
    problem = Problem(model, stated.belief(given, model), quantity, stated.criterion(given, quantity))
    problem = replace(problem, likelihood_ratio=interval == "likelihood")
    priced = given.given(*sizing.COSTS) and not units and not given.given(*sizing.STOPS)
    outlook.check(
        problem,
        bool(given.given("stop_time", "group", "hour_cost", "max_time") or priced or solve == "stop-time"),
    )
    return recommend(sizing.Sizer(problem, given).size(), given)


def _plan_after(given: stated.Stated, data: LifeData) -> PlanResult:
    model = stated.model(given)
    quantity = stated.quantity(given, model.distribution)
    belief, batch = so_far.learn(given, model, data)
    problem = Problem(model, belief, quantity, criterion := stated.criterion(given, quantity), batch)
    outlook.check(problem, True)
    reached = so_far.precision(problem)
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
        result = recommend(sizing.Sizer(problem, given).size(), given)
    elif given.stop_time:
        given.refuse(("solve", "max_time"), "when --running is given a --stop-time")
        result = recommend(sizing.Sized(problem, Plan(timed(given.stop_time), units)), given)
    elif criterion.target and given.solve in (None, "stop-time"):
        result = recommend(sizing.Sizer(problem, given).duration(timed, units), given)
    else:
        raise InputError("For a running test give a target (--precision) to find the further time, or --stop-time.")
    tables = (*result._tables, reading)
    return replace(result, precision_so_far=reached, warnings=data.warnings + result.warnings, _tables=tables)
