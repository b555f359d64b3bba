"""The field `choices` of a plan, which release 5cca3fb printed as a table. Today's advice is in `recommended`."""

from typing import NamedTuple

from lifetest.answers.plan.policy import SURE, Sized
from lifetest.answers.plan.preposterior import Preposterior
from lifetest.parameters import command_line
from lifetest.planning import sample_size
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


def choices(result: Preposterior) -> tuple[Choice, ...]:
    advice, assurance = result.sizing.advice, result.problem.criterion.assurance
    if not advice or not advice.rejected.candidates:
        return ()
    formula = sample_size.by_approximation(result.problem, advice.rejected.candidates)
    average, sure = (advice.other, advice.recommended) if assurance else (advice.recommended, advice.other)
    seen = {} if result.problem.model.bayesian or "interval" in result._asked else {"interval": "calibrated"}
    name, assurance = f"the {seen.get('interval', result.interval)} interval", assurance or SURE
    return (
        _choice(result, "the formula", formula if formula.met else None, method="approx"),
        _choice(result, f"{name}, on average", average, method="simulate", **seen),
        _choice(result, f"{name}, {100 * assurance:g}% sure", sure, assurance=assurance, **seen),
    )


def _choice(result: Preposterior, sized_for: str, found: Found | Sized | None, **flags: object) -> Choice:
    left_out = ("method", "assurance", "tests", "robustness")
    asked = {name: value for name, value in result._asked.items() if name not in left_out}
    line = command_line(result.COMMAND, asked | flags, VOCABULARY)
    if not found:
        return Choice(sized_for, None, None, None, None, line)
    rule, units = found.plan
    return Choice(sized_for, units, rule.stop_time, rule.last_failure(units), found.se, line)
