"""The units that a plan would need without its prior. Only the analysis changes: the planning belief, the stopping
rule, the target and the kind of average all stay."""

from dataclasses import replace
from functools import lru_cache, partial

from lifetest.answers.plan.policy import Sized, Unreachable, least_that_holds
from lifetest.answers.plan.sizing import least
from lifetest.answers.request import Evaluation
from lifetest.model.stopping import Rule
from lifetest.planning import approximation, sample_size
from lifetest.planning.problem import MAX_UNITS, Problem
from lifetest.planning.simulation import Settings

TESTS = 2000
"""These place a size within a few percent, which is enough for a comparison."""


def beside(sized: Sized, evaluation: Evaluation) -> Sized | None:
    """By formula, for the plan's own target or precision. An assurance has no formula, and is simulated."""
    if not _comparable(sized):
        return None
    bare = _bare(sized.problem, evaluation)
    if bare.criterion.assurance:
        return _honest(bare, sized.plan.rule, evaluation)
    if sized.solved != "units":
        reached = approximation.precision(sized.problem, sized.plan)
        bare = replace(bare, criterion=replace(bare.criterion, target=reached))
    try:
        return _least_units(sized.plan.rule, bare, None)
    except Unreachable:
        return None


def beside_advice(advised: Sized, evaluation: Evaluation) -> Sized | None:
    """Found as the advised size was, and for an interval that holds its level; None if that is no fair guide."""
    if advised.solved != "units" or advised.frontier or not _comparable(advised):
        return None
    found = _honest(_bare(advised.problem, evaluation), advised.plan.rule, evaluation)
    if found is None or found.problem.criterion.assurance or found.problem.simulated_by_median:
        return found
    return found if found.seen.mean_is_telling else None


def _comparable(sized: Sized) -> bool:
    """Whether there is a prior to do without. An average that a prior's tail decides is no fair guide."""
    problem = sized.problem
    if not problem.model.bayesian or problem.earlier is not None:
        return False
    if problem.criterion.assurance:
        return True
    return not (problem.by_median or approximation.driven_by_tail(problem, sized.plan))


def _bare(problem: Problem, evaluation: Evaluation) -> Problem:
    model = replace(problem.model, priors=None)
    return replace(problem, model=model, interval=evaluation.interval or "calibrated", like_bayesian=True)


@lru_cache(1)  # under an assurance, both comparisons are this one
def _honest(bare: Problem, rule: Rule, evaluation: Evaluation) -> Sized | None:
    evaluation = replace(evaluation, tests=min(evaluation.settings.tests, TESTS))
    return least_that_holds(partial(_least_units, rule), bare, evaluation)


def _least_units(rule: Rule, problem: Problem, settings: Settings | None) -> Sized:
    return least(problem, sample_size.more_units(rule, MAX_UNITS), settings, "units", "")
