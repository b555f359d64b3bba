"""A plan as a recommendation."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lifetest import progress
from lifetest.answers import outlook, plan_cautions, sizing, stated
from lifetest.numerics import Simulated, ignore_float_errors, stack
from lifetest.numerics import solve as solve_linear
from lifetest.planning import approximation, simulation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.robustness import scenarios
from lifetest.text import Table, counted, facts, number, percent, with_error

ROBUSTNESS_TESTS = 2000


class Option(NamedTuple):
    """A plan that meets the target. `duration` is its stop time, or the expected one if failures stop it."""

    units: int
    duration: float
    duration_se: float | None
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
    """The trade between units and time, when the cheapest plan was sought: units, duration, failures, cost."""
    robustness: tuple[Scenario, ...] = ()
    """With `robustness`, for each other truth: precision, coverage and probability_no_result."""


@ignore_float_errors
def recommend(sized: sizing.Sized, given: stated.Stated) -> PlanResult:
    problem, chosen = sized.problem, sized.plan
    fields, lines, warnings, work = outlook.assess(problem, chosen, given)
    parts = [group.rule for group in getattr(chosen.rule, "groups", ())] or [chosen.rule]
    fields["stop_time"] = chosen.rule.stop_time
    fields["stop_failures"] = chosen.rule.last_failure(chosen.units)
    if sized.se is not None:
        lines.append((f"Simulation error of the {sized.solved}".replace("-", " "), f"± {number(sized.se, 2)}"))
    if problem.earlier is None:
        fields |= _variance_factors(problem, chosen)
        if problem.model.bayesian and not problem.by_median and not approximation.driven_by_tail(problem, chosen):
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
            Simulated(fields["stop_time"], sized.se or 0 if sized.solved == "stop-time" else 0)
            if by_clock
            else Simulated(fields.get("duration", 0), fields.get("duration_se", 0))
        )
        cost = prices.total(chosen.units, duration.value, approximation.expected_failures(problem, chosen))
        fields |= {"cost": cost, "cost_se": prices.hour * duration.se or None}
        lines.append(("Expected cost", with_error((cost, fields["cost_se"] or 0))))
    ended = float(np.median(work.simulation.duration)) + max(getattr(part, "age", None) or 0 for part in parts)
    if problem.earlier is None or given.running:
        warnings += plan_cautions.extrapolation(problem, chosen.units, ended)
    if (late := Simulated.share(work.simulation.duration > (given.max_time or np.inf))).value > 0.01:
        warnings.append(f"{percent(late)} of tests run past --max-time. Add --stop-time to cut them short.")
    if sized.solved == "units" and chosen.units == 1 and problem.model.priors:
        warnings.append("One unit is enough: the prior does nearly all the work, so be sure of it.")

    tables = [facts(lines)]
    options = tuple(
        Option(o.found.plan.units, o.duration.value, o.duration.se or None, o.failures, o.cost) for o in sized.frontier
    )
    if options:
        rows = [
            (
                number(o.units),
                with_error((o.duration, o.duration_se or 0)),
                number(o.failures, 3),
                with_error((o.cost, (given.hour_cost or 0) * (o.duration_se or 0))),
            )
            for o in options
        ]
        tables.append(Table("Plans that meet the target", ("Units", "Duration", "Failures", "Cost"), rows))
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
