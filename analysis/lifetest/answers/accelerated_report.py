"""An accelerated plan as a recommendation."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lifetest.answers import outlook, stated
from lifetest.model.marginals import Gaussian
from lifetest.model.relations import Relation
from lifetest.model.stopping import Groups
from lifetest.numerics import ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.accelerated import Region, chances_of_no_failure, optimum
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import Plan, Problem
from lifetest.text import Table, counted, facts, number, percent

SLOPE_ERRORS = np.array([0.75, 1, 1.25])
"""Without a prior on the slope, a plan is tried at these multiples of its planning value."""


class Level(NamedTuple):
    stress: float
    units: int
    failures: float
    probability_no_failure: float


class Sensitivity(NamedTuple):
    """Precision by formula at one true slope: of this plan, the point-guess plan, and the best plan for it."""

    slope: float
    precision: float
    point_guess: float
    best: float


@dataclass(frozen=True, kw_only=True, repr=False)
class AcceleratedPlanResult(outlook.Outlook):
    """An accelerated test plan, and what to expect of it."""

    levels: tuple[Level, ...]
    """From the lowest stress up: stress, units, expected failures and probability_no_failure."""
    standard_error: float
    """Of the quantity on its working scale, by formula, at the central planning values."""
    probability_empty_level: float
    """The chance that some level sees no failure."""
    point_guess_precision: float
    """The average precision, by formula, of the plan that is best for the central planning values alone."""
    sensitivity: tuple[Sensitivity, ...]
    """For other true slopes: the precision of this plan, of the point_guess plan, and the best possible."""


@ignore_float_errors
def recommend(
    problem: Problem, chosen: Plan, given: stated.Stated, law: Relation, region: Region
) -> AcceleratedPlanResult:
    assert isinstance(chosen.rule, Groups) and isinstance(problem.belief, Independent)
    fields, lines, warnings, work = outlook.assess(problem, chosen, given)
    origin, (empty, any_empty) = (
        law.checked_x(given.use_stress, "--use-stress"),
        chances_of_no_failure(problem, chosen),
    )
    levels = tuple(
        Level(
            float(f"{law.stress(origin + group.x):.10g}") if group.x else given.use_stress,
            int(group.share),
            approximation.expected_failures(problem, Plan(Groups((group,)), int(group.share))),
            chance,
        )
        for group, chance in zip(chosen.rule.groups, empty, strict=True)
    )
    lines.append(("Chance that a level sees no failure", percent(any_empty)))
    if any_empty > 0.05:
        warnings.append(f"The chance is {percent(any_empty)} that some level sees no failure.")
    if not given.allocation and levels[0].stress == given.use_stress:
        warnings.append(
            "The best plan tests at the use stress itself"
            + (
                ". Acceleration gains little here."
                if region.rule.stop_time
                else ", because no stop time limits the test. Mind its duration; give --stop-time or --min-stress."
            )
        )
    elif len(levels) == 2:
        warnings.append("Two levels cannot show whether the relation holds. --design compromise adds a third.")
    if problem.model.priors and problem.model.priors.slope and levels[-1].units < 0.1 * chosen.units:
        warnings.append(
            "Few units are at the highest stress: the plan takes the slope from its prior and will hardly test it. "
            "To make the data carry the slope, state it with --planning-prior in place of --prior."
        )

    typical = problem.belief.typical
    central = _certain(problem, typical.slope)
    region = replace(region, compromise=region.compromise and chosen.units >= region.fewest_units)
    guess = optimum(central, region, chosen.units)
    prior = problem.belief.priors.slope
    slopes = prior.at_score(np.array([-2.0, -1, 0, 1, 2])) if prior and prior.bulk[1] else typical.slope * SLOPE_ERRORS
    sensitivity = []
    for slope in slopes.tolist():
        there = _certain(problem, slope)
        plans = (chosen, guess, optimum(there, region, chosen.units))
        sensitivity.append(Sensitivity(slope, *(approximation.precision(there, each) for each in plans)))
    guessed = approximation.precision(problem, guess)
    if len(problem.belief.nodes()[1]) > 1:
        lines.append(("Point-guess plan, by formula", number(guessed, 5)))

    places = ", ".join(f"{each.units:,} at {each.stress:g}{law.unit}" for each in levels)
    stop = region.rule.describe(chosen.units)
    if given.stop_fraction:
        stop = f"until {percent(given.stop_fraction)} have failed" + (
            f" or time {given.stop_time:g}" if given.stop_time else ""
        )
    by_level = [(f"{v.stress:g}{law.unit}", number(v.units), number(v.failures, 3), percent(v[3])) for v in levels]
    return AcceleratedPlanResult(
        summary=f"Test {counted(chosen.units, 'unit')}: {places}; each level {stop}. "
        + outlook.promise(problem, fields, given),
        levels=levels,
        standard_error=float(approximation.standard_error(central, chosen, central.belief.nodes()[0])[0]),
        probability_empty_level=any_empty,
        point_guess_precision=guessed,
        sensitivity=tuple(sensitivity),
        warnings=tuple(warnings),
        _tables=(
            facts(lines),
            Table("The levels", ("Stress", "Units", "Expected failures", "Chance of none"), by_level),
            Table(
                "Precision by formula if the slope is otherwise",
                ("True slope", "This plan", "Point-guess plan", "Best possible"),
                [tuple(map(number, row)) for row in sensitivity],
            ),
        ),
        _work=work,
        **fields,
    )


def _certain(problem: Problem, slope: float) -> Problem:
    """The problem with the central values of life and spread, and this slope, taken as the truth."""
    assert isinstance(problem.belief, Independent)
    life, spread, _ = (Gaussian(law.bulk[0]) for law in problem.belief.laws)
    return replace(
        problem,
        belief=Independent(replace(problem.belief.priors, life=life, spread=spread, slope=Gaussian(slope))),
    )
