"""A plan's opening sentences. Each number in them comes from tests with the interval that the user will see."""

import numpy as np

from lifetest import thresholds
from lifetest.answers.plan.policy import SURE, Advice, Sized
from lifetest.answers.plan.preposterior import Preposterior
from lifetest.answers.plan.result import PlanResult
from lifetest.answers.wording import INTERVALS, level, named, suffix
from lifetest.model.stopping.rule import time_in_words
from lifetest.numerics import Simulated
from lifetest.planning.problem import MAX_UNITS, Plan
from lifetest.text import chance, counted, number, one, percent, supported

PHRASES = {
    "factor": "{kind} interval within a factor of {value}",
    "half-width": "{kind} interval of half-width {value}",
    "lower-within": "one-sided {kind} lower bound within {value} of the estimate",
    "upper-within": "one-sided {kind} upper bound within {value} of the estimate",
}
SHORT = 0.1
"""A test in which a smaller share of the units fail may gain more from time than from units."""
VAST = 1000
"""A sentence gives no factor above this: its digits would mean nothing, and it would read as a time."""


def summary(asked: PlanResult) -> str:
    result = asked.recommended
    so_far, units = result.so_far, result.design.units
    if so_far and not units:
        reached = _phrase(result, result.interval, number(result.precision) + _unit(result))
        return f"Test no further: the data so far give {one(reached)} for the {_about(result)}. {_so_far(result)}."
    if so_far and so_far.running:
        test = f"the {counted(units, 'survivor')} on test for a further {_duration(result, result.design)}"
        return advice(asked, f"Keep {test}", f"Keeping {test}")
    stop = result.problem.acting(result.design.rule).describe(units, result.time_unit)
    test = f"{counted(units, 'more unit' if so_far else 'unit')} {stop}"
    text = advice(asked, f"Test {test}", f"A test of {test}")
    return f"{text} The modes are taken as independent." if result.competing else text


def advice(asked: Preposterior, action: str, subject: str) -> str:
    """The `action` to take, and what it gives. A given test that will not do is the `subject` of a verdict instead."""
    why, result = asked.sizing.advice, asked.recommended
    if why and why.recommended is None:
        return f"Simulation confirms no plan: {_fault(asked, why)}. {why.refusal}"
    if shortfall := result.sizing.shortfall:
        verdict = "is too small to be of use" if shortfall.too_small else f"falls short of {goal(result)}"
        pause = "," if ", " in subject else ""
        sentences = [
            f"{subject}{pause} {verdict}.",
            _promise(result),
            _reach(result),
            _remedy(result, shortfall.enough),
        ]
    elif why and not why.rejected.simulated:
        promise = _promise(result, f"With {size(asked, result.sizing)}, for")  # one of several that were just named
        sentences = [f"{action}{_to_be_sure(asked)}: {_fault(asked, why)}.", promise, _reach(result)]
    else:
        sentences = [f"{action}.", _promise(result), _reach(result)]
    return " ".join(filter(None, sentences))


def goal(result: Preposterior) -> str:
    assurance = result.problem.criterion.assurance
    return f"the assurance of {percent(assurance)}" if assurance else f"the target of {result.target:g}"


def surer(asked: Preposterior) -> Sized | None:
    """The plan to be `SURE`, if it is to be named: it must be larger than the one that is advised."""
    why = asked.sizing.advice
    if why is None or why.rejected.simulated or why.recommended is None or why.other is None:
        return None
    return why.other if why.other.solved_value > why.recommended.solved_value else None


def _to_be_sure(asked: Preposterior) -> str:
    sure = surer(asked)
    return f", or {size(asked, sure)} to be {level(SURE)} sure{_its_stop(asked, sure)}" if sure else ""


def _fault(asked: Preposterior, why: Advice) -> str:
    whose = "the Wald interval's" if why.rejected.simulated else "the formula's"
    share = chance(why.chance)
    if not share.startswith(("under", "over")):
        share = f"only {share}"
    return f"with {whose} {size(asked, why.rejected).removeprefix('a ')}, {share} of tests reach the target"


def size(result: Preposterior, sized: Sized) -> str:
    """What was solved for, with its unit. It is the very size that was simulated: one less may lose a failure."""
    rule, units = sized.plan
    if sized.frontier:
        return f"{counted(units, 'unit')} {rule.describe(units, result.time_unit)}"
    if sized.solved == "stop-time":
        return f"a stop time of {time_in_words(sized.solved_value, result.time_unit)}"
    if sized.solved == "failures":
        return f"a stop at failure {sized.solved_value:,.0f}"
    return counted(units, "unit")


def _its_stop(result: Preposterior, other: Sized) -> str:
    """The failure that stops another size of test, where that changes with the units."""
    rule, units = other.plan
    last = rule.last_failure(units)
    if other.solved != "units" or last in (None, units, result.recommended_stop_failures):
        return ""
    return f" (stopping at failure {last:,}{' at the latest' if rule.stop_time else ''})"


def _promise(result: Preposterior, lead: str = "For") -> str:
    """The precision to expect, and the chance of the target."""
    tests, target = result.sizing.seen, result.target
    opening = f"{lead} the {_about(result)},"
    if result.problem.criterion.assurance and target:
        wanted = _phrase(result, tests.problem.interval, f"{target:g}{_unit(result)}")
        promise = f"{opening} the chance of {one(wanted)} is {percent(tests.share_reaching(target))}"
        if tests.no_result.value >= thresholds.RARE:
            promise += f", and {chance(tests.no_result)} of tests give no interval"
        return f"{promise}."
    if tests.no_result.value >= 0.5:
        return f"{opening} {chance(tests.no_result)} of tests give no interval at all."

    promise = f"{opening} {_expected(result)}"
    reaching = f"{chance(tests.share_reaching(target))} of tests reach the target of {target:g}" if target else ""
    if tests.no_result.value >= thresholds.RARE:
        promise += f", leaving out the {chance(tests.no_result)} of tests that give no interval."
        promise += f" In all, {reaching}." if reaching else ""
    else:
        promise += f", and {reaching}." if reaching else "."
    if result.solved and not tests.mean_is_telling and not tests.problem.simulated_by_median:
        promise += " A few give far wider intervals, and the size allows for them."
    return promise


def _expected(result: Preposterior) -> str:
    """The median test's interval; and first the mean, by its name, unless a few tests carry it."""
    tests = result.sizing.seen
    interval, median = tests.problem.interval, _amount(result, tests.typical_precision)
    if not tests.mean_is_telling:
        return f"the median test gives {one(_phrase(result, interval, median))}"
    mean, name = _amount(result, tests.precision), tests.problem.average(simulated=True)
    which = f"both the {name} and the median" if mean == median else f"the {name}; the median test gives {median}"
    return f"expect {one(_phrase(result, interval, mean))} ({which})"


def _reach(result: Preposterior) -> str:
    """What the interval will look like. It is seldom even about its estimate."""
    tests = result.sizing.seen
    if result.criterion.endswith("within") or tests.no_result.value >= 0.5:
        return ""
    below, above = tests.typical_reach
    down, up = _amount(result, below), _amount(result, above)
    if result.criterion == "half-width":
        return f"Typically the interval runs from {down} below the estimate to {up} above."
    estimate = "the estimate" if result.problem.quantity.is_time else "the estimated odds"
    lower = f"{estimate} divided by {down}" if below.value <= VAST else "about zero"
    upper = f"{estimate} times {up}" if above.value <= VAST else f"{up} times {estimate}"
    return f"Typically the interval runs from {lower} to {upper}."


def _remedy(result: Preposterior, enough: Sized | None) -> str:
    if enough is None:
        return to_enlarge(result.design)
    target = enough.problem.criterion.target or 0
    aim = "the target" if result.target else f"a factor of {target:g}"
    share = chance(enough.seen.share_reaching(target))
    if enough.solved == "stop-time":
        needed = f"a further {_duration(result, enough.plan)}"
    else:
        needed = size(result, enough) + _its_stop(result, enough)
    remedy = f"For {aim} it takes {needed}, with which {share} of tests reach it."
    if enough.solved == "units" and enough.seen.failures.mean() < SHORT * enough.plan.units:
        remedy += " A test that runs longer may need far fewer."
    return remedy


def to_enlarge(plan: Plan) -> str:
    """How to make a plan more precise. More units do little if a fixed number of failures stops the test."""
    rule, units = plan
    last = rule.last_failure(units)
    if last and last == rule.last_failure(MAX_UNITS):
        return "Allow more failures, with the units or time to see them." if rule.stop_time else "Allow more failures."
    return "Use more units or time." if rule.stop_time else "Use more units."


def _amount(result: Preposterior, simulated: Simulated) -> str:
    if result.criterion != "factor":
        return supported(simulated) + _unit(result)
    if simulated.value > VAST:
        return f"over {VAST:,}"
    digits = 3 if simulated.value >= 1.1 else 4 if simulated.value >= 1.01 else 6  # what counts is the part above 1
    return supported(simulated, digits)


def _unit(result: Preposterior) -> str:
    """That of a precision: a distance in time has one, and a factor has none."""
    return suffix(result.time_unit) if result.criterion != "factor" and result.problem.quantity.is_time else ""


def _duration(result: Preposterior, plan: Plan) -> str:
    return f"{plan.rule.stop_time:.10g}{suffix(result.time_unit)}"


def _phrase(result: Preposterior, interval: str, value: str) -> str:
    return PHRASES[result.criterion].format(kind=f"{level(result.level)} {INTERVALS[interval]}", value=value)


def _about(result: Preposterior) -> str:
    name = named(result.problem.quantity, result.time_unit)
    name = name.replace("probability", "odds") if result.criterion == "factor" else name
    if result.problem.belief.typical.slope:
        return f"{name} at the use stress"
    if not result.problem.competing:
        return name
    return f"system's {name}" if result.problem.system else f"main mode's {name}"


def _so_far(result: PlanResult) -> str:
    """The interval in hand. It may be far from symmetric, so a factor alone would mislead."""
    so_far, quantity = result.so_far, result.problem.quantity
    assert so_far
    unit = suffix(result.time_unit) if quantity.is_time else ""
    words = f"They put it at {number(so_far.estimate)}{unit}"
    if result.criterion.endswith("within"):
        return words
    words += f" ({number(so_far.lower)} to {number(so_far.upper)})"
    if result.criterion != "factor" or not quantity.relative:
        return words
    ends = np.array([so_far.lower, so_far.estimate, so_far.upper])
    below, above = np.exp(np.diff(np.log(ends if quantity.is_time else ends / (1 - ends))))
    return f"{words}: a factor of {below:.2f} downward and {above:.2f} upward, whose geometric mean is the factor meant"
