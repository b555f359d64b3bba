"""An accelerated plan in words."""

from collections.abc import Iterator

from lifetest import thresholds
from lifetest.answers.accelerated.result import AcceleratedPlanResult
from lifetest.answers.plan.cautions import of_precision
from lifetest.answers.plan.tables import alternatives, expectations
from lifetest.answers.plan.wording import advice
from lifetest.answers.wording import suffix
from lifetest.text import Table, counted, facts, number, percent

POINT_GUESS = "Plan for the central guess"


def summary(asked: AcceleratedPlanResult) -> str:
    result = asked.recommended
    rule, degrees = result.stresses.rule, result.stresses.relation.unit
    stop = rule.describe(result.units, result.time_unit)
    if rule.fraction:
        stop = f"until {percent(rule.fraction)} have failed"
        stop += f" or {'' if result.time_unit else 'time '}{rule.time:g}{suffix(result.time_unit)}" if rule.time else ""
    places = ", ".join(f"{level.units:,} at {level.stress:g}{degrees}" for level in result.levels)
    test = f"{counted(result.units, 'unit')} ({places}), each level {stop}"
    return advice(asked, f"Test {test}", f"A test of {test}")


def tables(asked: AcceleratedPlanResult) -> Iterator[Table]:
    result = asked.recommended
    lines = [*expectations(result), ("Chance that a level sees no failure", percent(result.probability_empty_level))]
    if uncertain := len(result.problem.belief.nodes()[1]) > 1:
        lines.append((f"{POINT_GUESS}, by formula", number(result.point_guess_precision, 5)))
    if len(result.levels) == 2:
        lines.append(("Check of the relation", "none from two levels; --design compromise adds a third"))
    yield facts([*lines, *alternatives(asked)])
    degrees = result.stresses.relation.unit
    rows = [
        (f"{stress:g}{degrees}", number(units), number(failures, 3), percent(none))
        for stress, units, failures, none in result.levels
    ]
    yield Table("The levels", ("Stress", "Units", "Expected failures", "Chance of none"), rows)
    columns = {"slope": "True slope", "precision": "This plan", "point_guess": POINT_GUESS, "best": "Best possible"}
    if not uncertain and not result.stresses.allocation:  # then this plan is that one
        del columns["point_guess"]
    precisions = [[number(getattr(row, name)) for name in columns] for row in result.sensitivity]
    title = f"The {result.criterion} by formula, if the slope is otherwise"
    yield Table(title, list(columns.values()), precisions)


def cautions(result: AcceleratedPlanResult) -> Iterator[str]:
    yield from of_precision(result)
    if result.probability_empty_level > thresholds.EMPTY_LEVEL:
        yield "It may well be that some level sees no failure. Use more units, a longer test or a higher --min-stress."
    if not result.stresses.allocation and result.levels[0].stress == result.stresses.use_stress:
        yield "The best plan tests at the use stress itself" + (
            ". Acceleration gains little here."
            if result.design.rule.stop_time
            else ", because no stop time limits the test. Mind its duration; give --stop-time or --min-stress."
        )
    priors = result.problem.model.priors
    if priors and priors.slope and result.levels[-1].units < thresholds.TOKEN_SHARE * result.units:
        yield (
            "Few units are at the highest stress: the plan takes the slope from its prior and will hardly test it. "
            "To make the data carry the slope, state it with --planning-prior in place of --prior."
        )
