"""The tables under a plan's sentences. They give each simulated number with its standard error."""

from collections.abc import Iterator

import numpy as np

from lifetest import thresholds
from lifetest.answers.plan.policy import SURE, Sized
from lifetest.answers.plan.preposterior import Preposterior
from lifetest.answers.plan.result import PlanResult
from lifetest.answers.plan.wording import VAST, size, surer
from lifetest.answers.wording import INTERVALS, level, prior_facts, suffix
from lifetest.numerics import Simulated
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import Problem
from lifetest.text import Facts, Table, counted, facts, number, percent, with_error


def tables(asked: PlanResult) -> Iterator[Table]:
    result = asked.recommended
    if asked.recommended_units is None:  # the formula's plan is not one to describe
        return
    if result.units:
        yield facts([*expectations(result), *_more_facts(result), *alternatives(asked)])
    elif priors := prior_facts(result.problem.model.stated.in_words.values()):
        yield facts(priors)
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
        how = "with that assurance" if result.problem.criterion.assurance else "on average"
        yield Table(
            f"Plans that meet the target {how}; the cheapest is advised",
            ("Units", "Duration", "Failures", "Cost"),
            options,
        )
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
        title = f"If the truth is otherwise ({_interval(result.problem)})"
        yield Table(title, ("Truth", f"Precision, {result.simulated_average}", "Coverage", "No result"), truths)
    if so_far := result.so_far:
        read = f"{counted(so_far.data.units, 'unit')}, {counted(so_far.data.failures, 'failure')}"
        lines = [("Data so far", f"{read}; precision {number(result.precision_so_far)}")]
        yield facts(lines + [("", line) for line in so_far.data.reading], "What was read")


def expectations(result: Preposterior) -> Facts:
    """The facts that every plan has."""
    tests = result.sizing.seen
    yield from _assumptions(tests.problem)
    yield "Expected failures", _failures(result)
    yield from _precisions(result)
    yield "Tests simulated", number(len(tests.usable))
    yield "Coverage of that interval", percent(tests.coverage)
    if result.target and not result.problem.criterion.assurance:
        yield "Chance of reaching the target", percent(tests.share_reaching(result.target))
    yield "Chance of no usable result", percent(tests.no_result)
    if result.duration is not None:
        unit = suffix(result.time_unit)
        yield "Expected duration", with_error((result.duration, result.duration_se)) + unit
        if np.ptp(tests.duration):
            yield "90% of tests end by", with_error((result.duration_90, result.duration_90_se)) + unit
    if result.solved and result.solved_se is not None:
        yield f"Simulation error of the {result.solved.replace('-', ' ')}", _error(result.sizing)


def alternatives(asked: Preposterior) -> Facts:
    """How to ask for the other size that the first sentence names, or for the one that it replaces."""
    why, shortfall = asked.sizing.advice, asked.sizing.shortfall
    if why and why.rejected.simulated:
        assert why.rejected.simulation
        coverage = percent(why.rejected.simulation.coverage)
        yield "With --interval wald", f"{size(asked, why.rejected)}, for an interval whose coverage is {coverage}"
    elif sure := surer(asked):
        error = f" (simulation error {_error(sure)})" if sure.se else ""
        yield f"To be {level(SURE)} sure", f"add --assurance {SURE}{error}"
    elif asked.sizing.frontier and not asked.problem.criterion.assurance:
        yield f"To be {level(SURE)} sure", f"add --assurance {SURE}"
    elif shortfall and shortfall.enough and shortfall.enough.se:
        yield "Simulation error of the larger test", _error(shortfall.enough)


def _assumptions(problem: Problem) -> Facts:
    model = problem.model
    known = ", shape known" if model.known_sigma and not model.distribution.sigma else ""
    yield "Analysis", f"{model.distribution.title}{known}; {_interval(problem)}"
    stated = model.stated.in_words.values()
    yield from prior_facts(stated)
    if isinstance(problem.belief, Independent):
        believed = problem.belief.priors.in_words.values()
        yield from prior_facts((words for words in believed if words not in stated), "Planning prior")


def _interval(problem: Problem) -> str:
    if problem.interval == "wald" and problem.model.bayesian:
        return "posterior mean ± z standard deviations"
    return f"{INTERVALS[problem.interval]} interval"


def _failures(result: Preposterior) -> str:
    problem, seen = result.problem, result.sizing.seen.failures
    count = _mean_count(result.failures, result.failures_se)
    if not result.design.rule.stop_time and np.ptp(seen) == 0:
        count = number(int(seen[0]))
    if not problem.competing:
        return count
    return f"{count} of all modes" if problem.system else f"{count} of the main mode"


def _precisions(result: Preposterior) -> Facts:
    """Each average under its name. One that a few tests carry is shown only if the plan was sized by it."""
    tests, problem = result.sizing.seen, result.problem
    name = result.criterion.replace("-", " ").capitalize()

    def shown(precision: Simulated) -> str:
        vast = result.criterion == "factor" and VAST < precision.value < np.inf
        return f"over {VAST:,}" if vast else with_error(precision)

    sized_by_average = result.solved and not problem.criterion.assurance
    some_fail = tests.no_result.value >= thresholds.RARE
    among = " of those with a result" if some_fail else ""
    averages = {f"median{among}": tests.typical_precision}
    if not problem.simulated_by_median and (tests.mean_is_telling or sized_by_average):
        averages = {problem.average(simulated=True) + among: tests.precision} | averages
    elif sized_by_average and some_fail:
        averages = {"median of all tests": tests.median_precision} | averages
    yield name, "; ".join(f"{shown(value)} ({average})" for average, value in averages.items())
    if result.sizing.as_seen or not result.sizing.simulated:
        how = "Wald interval" if result.sizing.simulated else "large-sample formula"
        average = f" ({result.average})" if result.sizing.simulated or len(problem.belief.nodes()[1]) > 1 else ""
        yield f"{name} by the {how}", with_error((result.precision, result.precision_se)) + average
    if result.criterion == "factor" and problem.quantity.relative:
        yield "The factor meant", "the square root of the upper end over the lower"


def _error(sized: Sized) -> str:
    """That of what was solved for. Units and failures are whole."""
    se = sized.se or 0
    return f"± {number(se, 2)}" if sized.solved == "stop-time" else f"± {max(round(se), 1):,}"


def _mean_count(value: float | None, se: float | None) -> str:
    return with_error((value, se)) if se else number(value, 3)


def _more_facts(result: PlanResult) -> Facts:
    if result.competing:
        yield from _competing_facts(result)
    if result.recommended_units_without_prior:
        yield "Units needed without the prior", _without_prior(result, result.recommended_units_without_prior)
    if result.cost is not None:
        yield "Expected cost", with_error((result.cost, result.cost_se))


def _without_prior(result: PlanResult, units: int) -> str:
    if units <= result.units:
        return "no more than with it"
    se = result.recommended_units_without_prior_se
    error = f" ± {max(round(se), 1):,}" if se else ""
    same = "assurance" if result.problem.criterion.assurance else "average"
    words = f"{units:,}{error}, for the same planning belief and {same}"
    if result.method == "approx" and result.units_without_prior not in (None, units):
        words += f" (the formula has {result.units_without_prior:,})"
    return words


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
