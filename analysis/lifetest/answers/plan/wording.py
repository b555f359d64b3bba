"""A plan in words."""

from collections.abc import Iterator

import numpy as np

from lifetest.answers.plan.policy import SURE, Sized
from lifetest.answers.plan.preposterior import Preposterior
from lifetest.answers.plan.result import PlanResult, compares_without_prior
from lifetest.answers.wording import INTERVALS, level, named, suffix
from lifetest.planning.simulation import Simulation
from lifetest.text import Facts, Table, counted, facts, number, one, percent, with_error

PHRASES = {
    "factor": "{kind} interval within a factor of {value}",
    "half-width": "{kind} interval of half-width {value}",
    "lower-within": "one-sided {kind} lower bound within {value} of the estimate",
    "upper-within": "one-sided {kind} upper bound within {value} of the estimate",
}


def _mean_count(value: float | None, se: float | None) -> str:
    return with_error((value, se)) if se else number(value, 3)


def _phrase(result: Preposterior, value: str) -> str:
    problem = result.problem
    kind = f"{level(result.level)} {INTERVALS[problem.interval]}"
    in_time = result.criterion != "factor" and problem.quantity.is_time
    return PHRASES[result.criterion].format(kind=kind, value=value + suffix(result.time_unit) * in_time)


def _about(result: Preposterior) -> str:
    name = named(result.problem.quantity, result.time_unit)
    name = name.replace("probability", "odds") if result.criterion == "factor" else name
    if not result.problem.competing:
        return name
    return f"system's {name}" if result.problem.system else f"main mode's {name}"


def _promise(result: Preposterior) -> str:
    """What the plan gives."""
    if result.problem.criterion.assurance:
        chance = percent((result.probability_met, result.probability_met_se))
        gives = f"the chance of {one(_phrase(result, format(result.target, 'g')))} is {chance}"
    elif not np.isfinite(result.precision):
        gives = f"the median test gives {one(_phrase(result, number(result.median_precision)))}"
    else:
        source = "by simulation" if result.method == "simulate" else "by the large-sample formula"
        source += ", for the median test" * (result.average == "median")
        reached = with_error((result.precision, result.precision_se))
        gives = f"expect {one(_phrase(result, reached))} ({source})"
    promise = f"For the {_about(result)}, {gives}."
    if seen := result.sizing.seen:
        chance = f", and {percent(seen.share_reaching(result.target))} reach the target" if result.target else ""
        promise += (
            f" With the calibrated interval, which holds its level, simulated tests give {_average(seen)}{chance}."
        )
    return promise


def _average(tests: Simulation) -> str:
    """With its name. The median stands in for an average that is too large to be a number."""
    if np.isfinite(tests.precision.value):
        return f"{with_error(tests.precision)} ({tests.problem.average(simulated=True)})"
    return f"{with_error(tests.precision_reached_by(0.5))} (median)"


def advice(asked: Preposterior, action: str) -> str:
    """The `action` to take, why it is not the formula's if it is not, and what it gives."""
    why = asked.sizing.advice
    if why is None or why.rejected.simulated and why.recommended:
        return f"{action}. {_promise(asked.recommended)}"
    whose = "the Wald interval's" if why.rejected.simulated else "the formula's"
    chance = f"{why.chance.value:.0%}" if why.chance.se < 0.015 else percent(why.chance)
    fault = f"with {whose} {_size(asked, why.rejected)}, only {chance} of tests reach the target"
    if why.recommended is None:
        return f"Simulation confirms no plan: {fault}. {why.refusal}"
    sure = f", or about {_size(asked, why.other)} to be {level(SURE)} sure" if why.other else ""
    return f"{action}{sure}: {fault}. {_promise(asked.recommended)}"


def _size(result: Preposterior, sized: Sized) -> str:
    """What was solved for, with its unit. A simulated size is rounded to a step that its error supports."""
    rule, units = sized.plan
    if sized.frontier:
        return f"{counted(units, 'unit')} {rule.describe(units, result.time_unit)}"
    value = {"units": units, "stop-time": rule.stop_time, "failures": rule.last_failure(units)}[sized.solved or ""] or 0
    if sized.se:
        power = 10 ** np.floor(np.log10(2 * sized.se))
        step = 5 * power if sized.solved == "stop-time" or power >= 1 else 1
        value = step * round(value / step) or value
    if sized.solved == "stop-time":
        return f"{value:g} {result.time_unit}" if result.time_unit else f"time {value:g}"
    return counted(int(value), "unit" if sized.solved == "units" else "failure")


def alternatives(asked: Preposterior) -> Facts:
    """How to ask for the other sizes that the first sentence names, or for the one that it replaces."""
    if (why := asked.sizing.advice) and why.rejected.simulated:
        yield "With --interval wald", _size(asked, why.rejected)
    elif why and why.other:
        yield f"To be {level(SURE)} sure", f"add --assurance {SURE}"


def summary(asked: PlanResult) -> str:
    result = asked.recommended
    so_far, units, unit = result.so_far, result.design.units, suffix(result.time_unit)
    if so_far and not units:
        reached = _phrase(result, number(result.precision))
        return f"Test no further: the data so far give a {reached} for the {_about(result)}. {_so_far(result)}."
    if so_far and so_far.running:
        return advice(asked, f"Keep the {counted(units, 'survivor')} on test for a further {result.stop_time:g}{unit}")
    stop = result.problem.acting(result.design.rule).describe(units, result.time_unit)
    text = advice(asked, f"Test {counted(units, 'more unit' if so_far else 'unit')} {stop}")
    return text + " The modes are taken as independent." * bool(result.competing)


def _so_far(result: PlanResult) -> str:
    """The interval in hand. It may be far from symmetric, so a factor alone would mislead."""
    so_far, quantity = result.so_far, result.problem.quantity
    assert so_far
    unit = suffix(result.time_unit) * quantity.is_time
    words = f"They put it at {number(so_far.estimate)}{unit}"
    if result.criterion.endswith("within"):
        return words
    words += f" ({number(so_far.lower)} to {number(so_far.upper)})"
    if result.criterion != "factor" or not quantity.relative:
        return words
    ends = np.array([so_far.lower, so_far.estimate, so_far.upper])
    below, above = np.exp(np.diff(np.log(ends if quantity.is_time else ends / (1 - ends))))
    return f"{words}: a factor of {below:.2f} downward and {above:.2f} upward, whose geometric mean is the factor meant"


def expectations(result: Preposterior) -> Facts:
    """The facts that every plan has."""
    problem, tests, unit = result.problem, result.sizing.simulation, suffix(result.time_unit)
    assert tests
    model = problem.model
    known = ", shape known" if model.known_sigma and not model.distribution.sigma else ""
    interval = f"{INTERVALS[result.interval]} interval"
    if result.interval == "wald" and model.bayesian:
        interval = "posterior mean ± z standard deviations"
    yield "Analysis", f"{model.distribution.title}{known}; {interval}"
    failures = _mean_count(result.failures, result.failures_se)
    if not result.design.rule.stop_time and np.ptp(tests.failures) == 0:
        failures = number(int(tests.failures[0]))
    whose = " of all modes" if problem.system else " of the main mode" * bool(problem.competing)
    yield "Expected failures", failures + whose

    name = result.criterion.replace("-", " ").capitalize()
    if not result.sizing.simulated:
        yield f"{name}, simulated", _average(tests)
    elif problem.criterion.assurance:
        yield f"{name}, {result.average}", with_error(tests.precision)
    if result.interval != "wald" and result.criterion == "factor" and problem.quantity.relative:
        yield "The factor meant", "the square root of the upper end over the lower"
    yield "Tests simulated", number(result.tests)
    yield "Coverage of that interval", percent(tests.coverage)
    if result.target and not problem.criterion.assurance:
        yield "Chance of reaching the target", percent((result.probability_met, result.probability_met_se))
    yield "Chance of no usable result", percent(tests.no_result)
    if result.duration is not None:
        yield "Expected duration", with_error((result.duration, result.duration_se)) + unit
        if np.ptp(tests.duration):
            yield "90% of tests end by", with_error((result.duration_90, result.duration_90_se)) + unit
    if result.solved and result.solved_se is not None:
        yield f"Simulation error of the {result.solved.replace('-', ' ')}", f"± {number(result.solved_se, 2)}"


def tables(asked: PlanResult) -> Iterator[Table]:
    result = asked.recommended
    if asked.recommended_units is None:  # the formula's plan is not one to describe
        return
    if result.units:
        yield facts([*expectations(result), *_more_facts(result), *alternatives(asked)])
    if result.frontier:
        options = [
            (
                number(each.units),
                with_error((each.duration, each.duration_se)),
                number(each.failures, 3),
                with_error((each.cost, cost_se)),
            )
            for each, cost_se in zip(result.frontier, result.frontier_cost_se, strict=True)
        ]
        yield Table("Plans that meet the target", ("Units", "Duration", "Failures", "Cost"), options)
    if result.robustness:
        truths = [
            (
                each.truth,
                with_error((each.precision, each.precision_se)),
                percent((each.coverage, each.coverage_se)),
                percent((each.probability_no_result, each.probability_no_result_se)),
            )
            for each in result.robustness
        ]
        yield Table("If the truth is otherwise", ("Truth", "Precision", "Coverage", "No result"), truths)
    if so_far := result.so_far:
        read = f"{counted(so_far.data.units, 'unit')}, {counted(so_far.data.failures, 'failure')}"
        lines = [("Data so far", f"{read}; precision {number(result.precision_so_far)}")]
        yield facts(lines + [("", line) for line in so_far.data.reading], "What was read")


def _more_facts(result: PlanResult) -> Facts:
    if result.competing:
        yield from _competing_facts(result)
    # The formula's size without the prior says nothing beside a simulated size with it.
    if compares_without_prior(result) and (result.method == "approx" or result.problem.criterion.assurance):
        units, se = result.units_without_prior, result.units_without_prior_se
        how = f" ± {max(round(se), 1):,} (for the same assurance)" if se else " (by formula)"
        none = "no number is enough" + " at this failure" * bool(result.stop_failures)
        yield "Units needed without the prior", f"{units:,}{how}" if units else none
    if result.cost is not None:
        yield "Expected cost", with_error((result.cost, result.cost_se))


def _competing_facts(result: PlanResult) -> Facts:
    unit = suffix(result.time_unit)
    for place, (shape, scale) in enumerate(result.competing):
        yield "" if place else "Competing", f"shape {shape:g} (sigma {number(1 / shape)}), scale {scale:,.10g}{unit}"
    count = _mean_count(result.competing_failures, result.competing_failures_se)
    yield "Units lost to competing modes", f"{count} of the {result.units:,}, on average"
    if result.system:
        unseen = result.probability_mode_unseen, result.probability_mode_unseen_se
        yield "Chance that a mode goes unseen", f"{percent(unseen)}; it is then left out"
        yield "The system's interval", _joining(result)


def _joining(result: PlanResult) -> str:
    """How the modes are joined, and whether a fit does the same."""
    if result.problem.model.bayesian:
        return "the main mode's posterior and the others' estimates, by the delta method"
    how = "delta method" if result.interval == "wald" else "likelihood ratio"
    return f"{how}, with each mode's own known shape" if known_shapes_differ(result) else f"{how}, as in fit --mode"


def known_shapes_differ(result: PlanResult) -> bool:
    known = result.problem.model.sigma
    return bool(known and not np.allclose([1 / mode.shape for mode in result.competing], known, rtol=1e-3))
