"""Warnings about a plan."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from lifetest.numerics import Simulated
from lifetest.planning import approximation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Simulation
from lifetest.text import counted, number, percent, with_error

FEW_FAILURES = 10
DISAGREEMENT = 0.025
"""The formula and its check disagree when intervals differ in length by this share, which is 5% in units."""
WALD_FAILURES = 30
"""With fewer failures, likelihood-ratio intervals are noticeably wider than Wald's."""


def cautions(tests: Simulation, plan: Plan, fields: dict[str, Any], assurance: float | None) -> Iterator[str]:
    problem, target, failures = tests.problem, fields["target"], tests.failures.mean()
    if assurance and fields["probability_met"] < assurance:
        yield f"This plan falls short of the assurance of {percent(assurance)}. Use more units or time."
    elif target and not assurance and not fields["precision"] <= target:
        yield f"This plan falls short of the target of {target:g}. Use more units or time."
    if fields["probability_no_result"] >= 0.01:
        share = percent(Simulated.share(~tests.usable))
        yield f"The chance of no usable result is {share}, and the simulated average leaves those tests out."
    yield from _against_the_formula(tests, plan, fields)
    if failures < FEW_FAILURES:
        yield (
            f"Expect few failures (about {failures:.0f}). Precision then varies much from test to test, and the "
            "distribution cannot be checked."
        )
    if failures < WALD_FAILURES and not (problem.model.bayesian or problem.model.sigma or problem.likelihood_ratio):
        yield (
            "This is the precision of Wald intervals. With so few failures the likelihood-ratio interval, the "
            "default of lifetest fit, covers better and is wider. To plan for that, add --interval likelihood."
        )
    if failures < WALD_FAILURES and problem.model.bayesian and problem.criterion.name.endswith("within"):
        yield "The bound is planned from the posterior standard deviation. A skewed posterior may put it further out."


def _against_the_formula(tests: Simulation, plan: Plan, fields: dict[str, Any]) -> Iterator[str]:
    problem, formula, (value, se) = tests.problem, fields["approximate_precision"], tests.precision
    size = problem.criterion.size
    if problem.by_median or approximation.driven_by_tail(problem, plan) or tests.carried_by_few:
        sized = ", so this plan is sized for the median test" if problem.by_median else ""
        yield (
            f"The average precision is driven by a prior's tail or by a few unlucky tests, and may be infinite{sized}. "
            f"The median simulated test reaches {with_error(tests.precision_reached_by(0.5))}. Size the test with "
            "--assurance, or narrow the prior."
        )
    elif problem.likelihood_ratio:  # which the formula does not describe
        return
    elif abs(value - formula) > 3 * se and abs(np.divide(size(value), size(formula)) - 1) > DISAGREEMENT:
        advice = " Size the test with --method simulate." if fields["method"] == "approx" else ""
        if value < formula and not problem.model.bayesian and not problem.model.sigma:
            advice = " Do not bank on that: few failures underestimate the spread, which shortens the interval."
        yield f"The formula promises {number(formula)}, but simulated tests deliver {with_error((value, se))}.{advice}"


def extrapolation(problem: Problem, units: int, duration: float) -> list[str]:
    """A warning if the quantity lies well beyond the part of life that a typical test sees."""
    life, distribution = problem.belief.typical, problem.model.distribution
    quantity = problem.quantity
    seen = float(distribution.cdf(duration, life))
    value = quantity.value(life.mu, life.sigma)
    wanted = float(distribution.cdf(distribution.time(value), life) if quantity.is_time else quantity.natural(value))
    if wanted > 1.2 * seen and not distribution.sigma:
        return [
            f"This is an extrapolation: the test ends when about {percent(seen)} have failed, but {quantity} lies at "
            f"{percent(wanted)}. The answer leans on the {distribution.title} shape."
        ]
    if wanted * units < 0.1 and problem.earlier is None:
        return [
            f"This is an extrapolation: {quantity} lies at {percent(wanted)} failed, far below the first failure "
            f"of {counted(units, 'unit')}. The answer leans on the {distribution.title} shape."
        ]
    return []
