"""A demonstration test in words."""

import math
from collections.abc import Iterator

from lifetest import thresholds
from lifetest.answers.demonstrate.result import DemonstrationResult
from lifetest.answers.wording import prior_facts, suffix
from lifetest.text import Facts, Table, counted, facts, number, percent

ROUNDING = 1e-6
"""A probability that is solved for may fall short of its level by this much."""


def _rounded_up(time: float) -> str:
    step = 10.0 ** (math.floor(math.log10(time)) - 5)
    return f"{math.ceil(time / step - 1e-6) * step:g}"


def _reliability(value: float) -> str:
    """Six significant digits, and more where they would all be nines."""
    return f"{value:.{max(6, 3 - math.floor(math.log10(1 - value)))}g}"


def summary(result: DemonstrationResult) -> str:
    solved, unit = result.solution, suffix(result.time_unit)
    plan, goal = solved.plan, solved.goal
    time = _rounded_up(plan.time) + unit
    length = "for the mission time" if solved.timeless else f"until {'' if unit else 'time '}{time}"
    test = f"Test {counted(plan.units, 'unit')} {length}"
    if solved.by_total_time:
        test = f"Test any number of units for a total time of {time}"
    if plan.replacement:
        test += ", replacing each that fails"

    if result.reliability:
        shown = "a reliability of " + (
            f"{goal.reliability:.12g}" if goal.reliability else _reliability(result.reliability)
        )
        shown += " for that mission" if solved.timeless else f" at {goal.at_time:g}{unit}"
    else:
        shown = f"a {'scale' if goal.scale else 'mean life'} of {solved.demonstration.requirement.time:g}{unit}"
    passing = f"at most {counted(plan.allowed, 'failure')}" if plan.allowed else "no failure"
    sureness = percent(result.confidence) + (" confidence" if result.assurance is None else " posterior probability")
    if result.worst_confidence is not None and result.worst_confidence < result.confidence - ROUNDING:
        sureness += f" from the count alone, and {percent(result.worst_confidence)} if they fail at the worst times"
    sentence = f"{test}. With {passing}, that shows at least {shown} with {sureness}."
    if goal.reliability and result.reliability_shown and result.confidence < result.level - ROUNDING:
        sentence += f" At {percent(result.level)} it shows {_reliability(result.reliability_shown)}."
    return sentence


def _spread(result: DemonstrationResult, sigma: float) -> tuple[str, str]:
    """The spread's name, and a value of it."""
    return (
        ("shape", number(1 / sigma, 3))
        if result.solution.plan.distribution.logarithmic
        else ("sigma", number(sigma, 3))
    )


def tables(result: DemonstrationResult) -> Iterator[Table]:
    yield facts(_facts(result))
    rows = [(f"{ratio:g}", percent(chance)) for ratio, chance in result.curve]
    yield Table("The chance of passing", ("Life / required life", "Chance"), rows)
    if result.sensitivity and not result.solution.success_run:
        name = _spread(result, 1)[0]
        shapes = [
            (_spread(result, each.sigma)[1], percent(each.confidence), number(each.units))
            for each in result.sensitivity
        ]
        yield Table(f"If the {name} is otherwise", (f"True {name}", "Confidence", "Units needed"), shapes)


def _facts(result: DemonstrationResult) -> Facts:
    unit = suffix(result.time_unit)
    yield from prior_facts(result.solution.demonstration.priors.in_words.values())
    if result.total_time:
        yield "Total time on test", number(result.total_time, 6) + unit
    if result.reliability_shown:
        yield "Reliability shown", f"{_reliability(result.reliability_shown)} at {percent(result.level)}"
    yield "Consumer's risk", f"{percent(result.consumer_risk)} that a product just at the requirement passes"
    yield (
        "Producer's risk",
        f"{percent(result.producer_risk)} that one with {result.true_ratio:g} times that life fails",
    )
    if result.duration:
        stopping = f"stopping at failure {result.allowed_failures + 1}"
        yield "Expected duration", f"{number(result.duration)}{unit} at the requirement, {stopping}"
    if result.solution.success_run:
        yield "Shape", "the plan needs none; the risks for longer lives, and any duration, take it as 1"
    if result.assurance is not None and result.prior_probability is not None:
        yield "Assurance", f"{percent(result.assurance)} prior chance of passing"
        yield "Before any test", f"{percent(result.prior_probability)} probability of the requirement"
        if result.total_time_without_prior:
            yield "Total time needed without the prior", number(result.total_time_without_prior, 6) + unit
        else:
            yield "Units needed without the prior", number(result.units_without_prior)


def cautions(result: DemonstrationResult) -> Iterator[str]:
    if result.solution.by_total_time and result.solution.goal.stop_time:
        yield "The stop time was taken as the total time, as with --units 1 --replacement. Otherwise give --units."
    if result.confidence < result.level - ROUNDING:
        yield f"This test falls short of the {percent(result.level)} asked for. Use more units or time."
    elif result.worst_confidence is not None and result.worst_confidence < result.level - ROUNDING:
        yield (
            f"A test that passes with its failures at the worst times leaves only {percent(result.worst_confidence)}, "
            "and lifetest fit would then not show the requirement. Agree beforehand that the count decides, or allow "
            "no failure."
        )
    if result.producer_risk > thresholds.HARSH:
        shape = " (at shape 1)" if result.solution.success_run else ""
        yield (
            f"Even a product with {result.true_ratio:g} times the required life fails this test "
            f"{percent(result.producer_risk)} of the time{shape}. Allow more "
            "failures, or give --producer-risk."
        )
    if (result.prior_probability or 0) >= result.level:
        yield "The prior alone gives the requirement that probability, so this test shows little."
    worst = min(result.sensitivity, key=lambda each: each.confidence, default=None)
    if worst and 1 - worst.confidence > thresholds.LEANS_ON_SHAPE * (1 - result.confidence):
        name, value = _spread(result, worst.sigma)
        yield (
            f"The answer leans on the {name}: were it {value}, a pass would give only {percent(worst.confidence)}. "
            "A test that ends near the time of the requirement leans on it least."
        )
