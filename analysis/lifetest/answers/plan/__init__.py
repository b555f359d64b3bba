"""How many units, for how long?"""

from collections.abc import Sequence
from functools import partial

from lifetest.answers.plan import cautions, wording
from lifetest.answers.plan.after import plan_after
from lifetest.answers.plan.result import Mode, PlanResult, planned
from lifetest.answers.plan.sizing import Sizing, refuse_unanswerable
from lifetest.answers.plan.tables import tables
from lifetest.answers.request import (
    Evaluation,
    Knowledge,
    Pairs,
    Texts,
    competing_modes,
    quantity_of_interest,
    refuse,
    refuse_replacement,
    target,
)
from lifetest.answers.result import command
from lifetest.files.options import Options
from lifetest.files.reading import Source, read_with
from lifetest.parameters import among
from lifetest.planning.problem import Problem
from lifetest.vocabulary import COMPETING


@command
def plan(
    *,
    distribution: str = "weibull",
    shape: float | None = None,
    sigma: float | None = None,
    scale: float | None = None,
    mu: float | None = None,
    point: Pairs = (),
    time_unit: str | None = None,
    known_shape: bool = False,
    prior: Texts = (),
    planning_prior: Texts = (),
    units: int | None = None,
    stop_time: float | None = None,
    stop_failures: int | None = None,
    stop_fraction: float | None = None,
    group: Pairs = (),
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
    method: str | None = None,
    interval: str | None = None,
    robustness: bool = False,
    tests: int | None = None,
    seed: int = 1,
    jobs: int = 1,
    scheduler: str | None = None,
    after: Source | None = None,
    running: str | None = None,
    time: str | None = None,
    status: str | None = None,
    count: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    failed_value: str | None = None,
    ignore: Texts = (),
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
    entry: str | None = None,
    competing: Pairs = (),
    system: bool = False,
) -> PlanResult:
    """Size a life test for a precision, or evaluate a given plan.

    Returns
    -------
    PlanResult
        `recommended_units` is the size to test. `units` is the size by the method that was asked for.

    Examples
    --------
    >>> import lifetest
    >>> lifetest.plan(prior="sigma ~ gamma(mean=1.2, sd=0.1)", stop_fraction=0.2, precision=1.5).recommended_units
    186
    """
    asked = locals()
    knowledge, sizing = among(Knowledge, asked), among(Sizing, asked)
    evaluation, reading, others = among(Evaluation, asked), among(Options, asked), COMPETING.each(competing)

    model = knowledge.model(bayesian=after is not None)
    quantity = quantity_of_interest(model.distribution, quantile, failing_by, mean)
    criterion = among(partial(target, quantity), asked)
    kind = evaluation.first_interval(model)
    if replacement:
        refuse_replacement(model.distribution)
    if after is not None:
        refuse("with --after, which reads the data so far as failures of one mode", competing=others)
    modes = competing_modes(model.distribution, others, system, sizing)
    if after is None:
        refuse("without --after", running=running, **vars(reading))
        problem = Problem(model, knowledge.belief(model), quantity, criterion, interval=kind, competing=modes)
        refuse_unanswerable(problem, sizing.depends_on_time or bool(modes))
        result = planned(problem, sizing, evaluation)
    else:
        result = plan_after(read_with(after, reading), knowledge, quantity, criterion, sizing, evaluation, running)
    result = result.updated(time_unit=time_unit or result.time_unit, competing=tuple(Mode(*each) for each in others))
    warnings = tuple(cautions.of_plan(result.recommended, max_time))
    return result.updated(summary=wording.summary(result), warnings=warnings, _tabulate=tables)
