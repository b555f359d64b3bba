"""The field `choices` of a plan: the test sized in three ways. The advice itself is in `recommended`."""

from typing import NamedTuple

from lifetest.answers.plan.policy import SURE, Advice, Sized
from lifetest.parameters import Inputs, command_line
from lifetest.planning import sample_size
from lifetest.planning.problem import Problem
from lifetest.planning.sample_size import Found
from lifetest.vocabulary import VOCABULARY


class Choice(NamedTuple):
    """One way to size the test, and the command that does. `units` is None if it cannot reach the target."""

    sized_for: str
    units: int | None
    stop_time: float | None
    stop_failures: int | None
    solved_se: float | None
    command: str


def choices(problem: Problem, advice: Advice | None, command: str, asked: Inputs) -> tuple[Choice, ...]:
    """By formula, by simulation on average, and to be sure; none unless the formula's plan was rejected."""
    if not advice or not advice.rejected.candidates:
        return ()
    common = {
        name: value for name, value in asked.items() if name not in ("method", "assurance", "tests", "robustness")
    }

    def choice(sized_for: str, found: Found | Sized | None, **flags: object) -> Choice:
        line = command_line(command, common | flags, VOCABULARY)
        if not found:
            return Choice(sized_for, None, None, None, None, line)
        rule, units = found.plan
        return Choice(sized_for, units, rule.stop_time, rule.last_failure(units), found.se, line)

    assurance = problem.criterion.assurance
    formula = sample_size.by_approximation(problem, advice.rejected.candidates)
    average, sure = (advice.other, advice.recommended) if assurance else (advice.recommended, advice.other)
    seen = {} if problem.model.bayesian or "interval" in asked else {"interval": "calibrated"}
    name, assurance = f"the {seen.get('interval', problem.interval)} interval", assurance or SURE
    return (
        choice("the formula", formula if formula.met else None, method="approx"),
        choice(f"{name}, on average", average, method="simulate", **seen),
        choice(f"{name}, {100 * assurance:g}% sure", sure, assurance=assurance, **seen),
    )
