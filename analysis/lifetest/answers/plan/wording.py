"""A plan in words."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from lifetest.answers.plan.preposterior import Preposterior
from lifetest.answers.wording import INTERVALS, level, named, suffix
from lifetest.numerics import Simulated
from lifetest.planning import approximation
from lifetest.text import Table, counted, facts, number, one, percent, with_error

if TYPE_CHECKING:
    from lifetest.answers.plan.result import PlanResult

PHRASES = {
    "factor": "{kind} interval within a factor of {value}",
    "half-width": "{kind} interval of half-width {value}",
    "lower-within": "one-sided {kind} lower bound within {value} of the estimate",
    "upper-within": "one-sided {kind} upper bound within {value} of the estimate",
}


def simulated(value: float | None, se: float | None) -> Simulated:
    return Simulated(np.nan if value is None else value, se or 0)


def _phrase(result: Preposterior, value: str) -> str:
    problem = result.problem
    kind = level(result.level) + ("" if problem.model.bayesian else f" {INTERVALS[problem.interval]}")
    in_time = result.criterion != "factor" and problem.quantity.is_time
    return PHRASES[result.criterion].format(kind=kind, value=value + suffix(result.time_unit) * in_time)


def _about(result: Preposterior) -> str:
    name = named(result.problem.quantity, result.time_unit)
    name = name.replace("probability", "odds") if result.criterion == "factor" else name
    if not result.problem.competing:
        return name
    return f"system's {name}" if result.problem.system else f"main mode's {name}"


def promise(result: Preposterior) -> str:
    """What the plan gives, and why it is not the plan that was asked for if it is not."""
    if result.problem.criterion.assurance:
        chance = percent(simulated(result.probability_met, result.probability_met_se))
        gives = f"the chance of {one(_phrase(result, format(result.target, 'g')))} is {chance}"
    elif not np.isfinite(result.precision):
        gives = f"the median test gives {one(_phrase(result, number(result.median_precision)))}"
    else:
        source = "by simulation" if result.method == "simulate" else "by the large-sample formula"
        source += ", for the median test" * (result.average == "median")
        reached = with_error(simulated(result.precision, result.precision_se))
        gives = f"expect {one(_phrase(result, reached))} ({source})"
    return f"For the {_about(result)}, {gives}.{_why_resized(result)}"


def _why_resized(result: Preposterior) -> str:
    rejected = result.sizing.rejected
    if rejected is None or rejected.simulation is None:
        return ""
    plan, tests = counted(rejected.plan.units, "unit"), rejected.simulation
    if result.solved != "units":
        plan += " " + result.problem.acting(rejected.plan.rule).describe(rejected.plan.units, result.time_unit)
    if result.interval == "wald":
        return (
            f" The target alone would take {plan}. But a looser one takes this many, because in a slightly smaller "
            "test the Wald interval covers too seldom to be sized for."
        )
    if rejected.simulated:
        return (
            f" It is sized for the calibrated interval because the Wald interval, from {plan}, would cover in only "
            f"{percent(tests.coverage)} of tests."
        )
    no_result = percent(Simulated.share(~tests.usable))
    return f" It is sized by simulation because the formula's {plan} would give no result in {no_result} of tests."


def summary(result: "PlanResult") -> str:
    so_far, units, unit = result.so_far, result.design.units, suffix(result.time_unit)
    rule = result.problem.acting(result.design.rule)
    if so_far and not units:
        reached = _phrase(result, number(result.precision))
        return f"Test no further: the data so far give a {reached} for the {_about(result)}. {_so_far(result)}."
    if so_far and so_far.running:
        action = f"Keep the {counted(units, 'survivor')} on test for a further {result.stop_time:g}{unit}"
    else:
        action = f"Test {counted(units, 'more unit' if so_far else 'unit')} {rule.describe(units, result.time_unit)}"
    if not result.competing:
        return f"{action}. {promise(result)}"
    modes, removed = "mode" + "s" * (len(result.competing) > 1), _removed(result)
    return (
        f"{action}. {promise(result)} Expect the competing {modes} to remove {removed} of the units. The modes are "
        "taken as independent."
    )


def _removed(result: "PlanResult") -> str:
    if result.competing_failures_se:
        return with_error(simulated(result.competing_failures, result.competing_failures_se))
    return number(result.competing_failures, 3) if (result.competing_failures or 0) >= 0.005 else "all but none"


def _so_far(result: "PlanResult") -> str:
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


def expectations(result: Preposterior) -> Iterator[tuple[str, str]]:
    """The facts that every plan has."""
    model, tests, unit = result.problem.model, result.sizing.simulation, suffix(result.time_unit)
    assert tests
    known = ", shape known" if model.known_sigma and not model.distribution.sigma else ""
    interval = "posterior" if model.bayesian else f"{INTERVALS[result.problem.interval]} interval"
    yield "Analysis", f"{model.distribution.title}{known}; {interval}"
    if not result.design.rule.stop_time and np.ptp(tests.failures) == 0:
        failures = number(int(tests.failures[0]))
    elif result.failures_se is None:
        failures = number(result.failures, 3)
    else:
        failures = with_error((result.failures, result.failures_se))
    whose = " of all modes" if result.problem.system else " of the main mode" * bool(result.problem.competing)
    yield "Expected failures", failures + whose

    name = result.criterion.replace("-", " ").capitalize()
    lopsided = result.interval not in ("wald", "posterior")
    notes = ["median"] * result.problem.by_median + ["for the Wald interval"] * lopsided
    yield f"{name}, by formula", number(result.approximate_precision, 5) + (f" ({', '.join(notes)})" if notes else "")
    count = len(tests.usable) if tests.problem.by_median else int(tests.usable.sum())
    yield f"{name}, simulated", f"{with_error(tests.precision)} ({tests.problem.average} of {counted(count, 'test')})"
    if lopsided and result.criterion == "factor" and result.problem.quantity.relative:
        yield "The factor meant", "the square root of the upper end over the lower"
    yield "Coverage of that interval", percent(tests.coverage)
    if result.target:
        yield "Chance of reaching the target", percent(simulated(result.probability_met, result.probability_met_se))
    yield "Chance of no usable result", percent(Simulated.share(~tests.usable))
    if result.duration is not None:
        yield "Expected duration", with_error(simulated(result.duration, result.duration_se)) + unit
    if result.duration is not None and np.ptp(tests.duration):
        yield "90% of tests end by", with_error(simulated(result.duration_90, result.duration_90_se)) + unit
    if result.solved and result.solved_se is not None:
        yield f"Simulation error of the {result.solved.replace('-', ' ')}", f"± {number(result.solved_se, 2)}"


def choices(result: Preposterior) -> Iterator[Table]:
    if not result.choices:
        return
    rows = []
    for choice in result.choices:
        size, se = getattr(choice, result.solved_key), choice.solved_se or 0
        if size is None:
            rows.append((choice.sized_for, "out of reach"))
        elif isinstance(size, int):
            rows.append((choice.sized_for, f"{size:,}" + (f" ± {max(round(se), 1):,}" if se else "")))
        else:
            rows.append((choice.sized_for, with_error((size, se))))
    header = ("Sized for", (result.solved or "").replace("-", " ").capitalize())
    title = "The formula flatters a test this small. Your choices"
    yield Table(title, header, rows, [choice.command for choice in result.choices])


def compares_without_prior(result: "PlanResult") -> bool:
    """An average that a prior's tail decides makes no fair comparison."""
    problem = result.problem
    if not problem.model.bayesian or problem.earlier is not None:
        return False
    return bool(problem.criterion.assurance) or not (
        problem.by_median or approximation.driven_by_tail(problem, result.design)
    )


def tables(result: "PlanResult") -> Iterator[Table]:
    if result.units:
        yield from choices(result)
        yield facts([*expectations(result), *_more_facts(result)])
    if result.frontier:
        options = [
            (
                number(each.units),
                with_error(simulated(each.duration, each.duration_se)),
                number(each.failures, 3),
                with_error(simulated(each.cost, cost_se)),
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


def _more_facts(result: "PlanResult") -> Iterator[tuple[str, str]]:
    if result.competing:
        yield from _competing_facts(result)
    if compares_without_prior(result):
        units, se = result.units_without_prior, result.units_without_prior_se
        how = f" ± {max(round(se), 1):,} (for the same assurance)" if se else " (by formula)"
        none = "no number is enough" + " at this failure" * bool(result.stop_failures)
        yield "Units needed without the prior", f"{units:,}{how}" if units else none
    if result.cost is not None:
        yield "Expected cost", with_error(simulated(result.cost, result.cost_se))


def _competing_facts(result: "PlanResult") -> Iterator[tuple[str, str]]:
    unit = suffix(result.time_unit)
    for place, (shape, scale) in enumerate(result.competing):
        yield "" if place else "Competing", f"shape {shape:g} (sigma {number(1 / shape)}), scale {scale:,.10g}{unit}"
    yield "Units they remove" if result.competing[1:] else "Units it removes", _removed(result)
    if result.system:
        unseen = simulated(result.probability_mode_unseen, result.probability_mode_unseen_se)
        yield "Chance that a mode goes unseen", f"{percent(unseen)}; it is then left out"
        yield "The system's interval", _joining(result)


def _joining(result: "PlanResult") -> str:
    """How the modes are joined, and whether a fit does the same."""
    model = result.problem.model
    if model.bayesian:
        return "the main mode's posterior and the others' estimates, by the delta method"
    how = "delta method" if result.interval == "wald" else "likelihood ratio"
    return f"{how}, with each mode's own known shape" if known_shapes_differ(result) else f"{how}, as in fit --mode"


def known_shapes_differ(result: "PlanResult") -> bool:
    known = result.problem.model.sigma
    return bool(known and not np.allclose([1 / mode.shape for mode in result.competing], known, rtol=1e-3))
