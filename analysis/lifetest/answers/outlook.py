"""What to expect of a plan: its precision by formula and by simulation, its duration, and what to beware of."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lifetest.answers import plan_cautions
from lifetest.answers.result import Result
from lifetest.answers.stated import Stated, settings
from lifetest.errors import InputError
from lifetest.model.quantities import FailingBy, Mean
from lifetest.numerics import Simulated, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Simulation, quick_tests, simulate
from lifetest.text import counted, number, percent, with_error


@dataclass(frozen=True, kw_only=True, repr=False)
class Outlook(Result):
    units: int
    """Units to test."""
    failures: float
    """Expected failures. The formula does not round a stop fraction up to whole units."""
    failures_se: float | None = None
    precision: float
    """The average precision, by `method`, in the terms of `criterion`."""
    precision_se: float | None = None
    """Its simulation error. Every field that ends in `_se` is one, and is None for a number not simulated."""
    probability_met: float | None = None
    """The simulated share of all tests that reach the target; None without a target."""
    probability_met_se: float | None = None
    criterion: str
    """factor, half-width, lower-within or upper-within."""
    target: float | None
    """The precision asked for."""
    level: float
    """The level of the interval."""
    method: str
    """approx or simulate."""
    average: str
    """How precision is averaged: the mean with a prior, else the geometric mean; or the median, with a warning."""
    approximate_precision: float | None = None
    """The average precision by the large-sample formula."""
    simulated_precision: float | None = None
    """The average precision of the simulated tests that gave a result."""
    simulated_precision_se: float | None = None
    median_precision: float | None = None
    """The median precision, by `method`. Use it where the average is driven by a prior's tail."""
    median_precision_se: float | None = None
    probability_no_result: float | None = None
    """The simulated share of tests without an estimate, or without a finite posterior variance."""
    probability_no_result_se: float | None = None
    duration: float | None = None
    """The simulated mean length of the test; None if nothing was said of how long units live."""
    duration_se: float | None = None
    duration_90: float | None = None
    """The length that 90% of tests stay within."""
    duration_90_se: float | None = None
    tests: int = 0
    """How many tests were simulated."""
    seed: int
    """The seed of the simulation."""

    @property
    def problem(self) -> Problem:
        return self._work.problem

    @property
    def design(self) -> Plan:
        return self._work.plan


class Work(NamedTuple):
    """What the plots of a plan need."""

    problem: Problem
    plan: Plan
    simulation: Simulation


class Findings(NamedTuple):
    fields: dict[str, Any]
    facts: list[tuple[str, str]]
    warnings: list[str]
    work: Work


def simulates(stated: Stated) -> bool:
    """The formula knows nothing of an assurance or of likelihood-ratio intervals, so they imply simulation."""
    return stated.method == "simulate" or stated.assurance is not None or stated.interval == "likelihood"


def life_is_stated(problem: Problem) -> bool:
    return not isinstance(problem.belief, Independent) or problem.belief.priors.life is not None


def check(problem: Problem, timed: bool) -> None:
    """Refuse a problem that has no answer."""
    quantity, model, (mu, sigma, _) = problem.quantity, problem.model, problem.belief.typical
    distribution = model.distribution
    unitless = quantity.is_time and problem.criterion.name == ("factor" if distribution.logarithmic else "half-width")
    if not life_is_stated(problem) and (timed or not unitless):
        raise InputError(
            "This plan depends on how long units live. Give --point TIME:FRACTION or --scale (--mu on the time "
            "scale), or a prior on life such as 't0.1 between 20 and 80'."
        )
    if isinstance(quantity, Mean) and distribution.logarithmic and distribution.family.mgf_limit < np.inf:  # noqa: SIM102
        if sigma >= distribution.family.mgf_limit or (model.bayesian and not model.sigma):
            raise InputError(
                f"The mean of a {distribution.title} life is infinite when sigma is 1 or more, which the planning "
                "values or the prior allow. Plan for a quantile, such as --quantile 0.5."
            )
    value = quantity.value(mu, sigma)
    if isinstance(quantity, FailingBy) and not abs(value) < 200:
        raise InputError(f"Under the planning values {quantity} is all but 0 or 1. Choose a time within the life.")
    if problem.criterion.name == "factor" and not quantity.relative and value <= 0:
        raise InputError(f"Under the planning values {quantity} is not positive, so has no factor. Use --half-width.")


@ignore_float_errors
def assess(problem: Problem, plan: Plan, stated: Stated) -> Findings:
    exact, criterion, how = simulates(stated), problem.criterion, settings(stated)
    if not exact and stated.tests is None:
        how = replace(how, tests=quick_tests(problem, plan))
    tests = simulate(problem, plan, how)
    formula = approximation.precision(problem, plan)
    if not tests.usable.any() and (
        exact or how.tests >= 1000 or not np.isfinite(approximation.median_precision(problem, plan))
    ):
        raise InputError(
            f"None of {how.tests:,} simulated tests of this plan gave an estimate (they averaged "
            f"{tests.failures.mean():.2g} failures). Use more units, time or inspections, a known shape or a prior."
        )
    simulated = {
        "simulated_precision": tests.precision,
        "probability_no_result": Simulated.share(~tests.usable),
    }
    if criterion.target:
        simulated["probability_met"] = tests.share_reaching(criterion.target)
    if life_is_stated(problem):
        simulated |= {
            "duration": Simulated.mean(tests.duration),
            "duration_90": Simulated.quantile(tests.duration, 0.9),
        }
    fields: dict[str, Any] = {
        "units": plan.units,
        "criterion": criterion.name,
        "target": criterion.target,
        "level": criterion.level,
        "method": "simulate" if exact else "approx",
        "average": "median" if problem.by_median else problem.average,
        "approximate_precision": formula,
        "tests": how.tests,
        "seed": how.seed,
    }
    if exact:
        simulated["precision"], simulated["median_precision"] = (
            tests.precision,
            tests.precision_reached_by(0.5),
        )
        simulated["failures"] = Simulated.mean(tests.failures)
    else:
        fields["precision"], fields["median_precision"] = (
            formula,
            approximation.median_precision(problem, plan),
        )
        fields["failures"] = approximation.expected_failures(problem, plan)
    for name, (value, se) in simulated.items():
        fields |= {name: value, f"{name}_se": se}

    failures = with_error(simulated["failures"]) if exact else number(fields["failures"], 3)
    if not plan.rule.stop_time and np.ptp(tests.failures) == 0:
        failures = number(int(tests.failures[0]))
    name = criterion.name.replace("-", " ").capitalize()
    facts = [
        ("Analysis", _analysis(problem)),
        ("Expected failures", failures),
        (f"{name}, by formula", number(formula, 5) + " (median)" * problem.by_median),
        (
            f"{name}, simulated",
            f"{with_error(tests.precision)} ({problem.average} of {counted(int(tests.usable.sum()), 'test')})",
        ),
    ]
    labels: dict[str, tuple[str, Callable[[Simulated], str]]] = {
        "probability_met": ("Chance of reaching the target", percent),
        "probability_no_result": ("Chance of no usable result", percent),
        "duration": ("Expected duration", with_error),
        "duration_90": ("90% of tests end by", with_error),
    }
    facts += [(label, show(simulated[key])) for key, (label, show) in labels.items() if key in simulated]
    work = Work(problem, plan, tests)
    return Findings(fields, facts, list(plan_cautions.cautions(tests, plan, fields, stated.assurance)), work)


def _analysis(problem: Problem) -> str:
    model = problem.model
    known = ", shape known" if model.known_sigma and not model.distribution.sigma else ""
    interval = "likelihood-ratio interval" if problem.likelihood_ratio else "Wald interval"
    return f"{model.distribution.title}{known}; {'posterior' if model.bayesian else interval}"


def promise(problem: Problem, fields: dict[str, Any], stated: Stated) -> str:
    """What the plan gives, in a sentence."""
    phrase, quantity = problem.criterion.phrase, problem.quantity
    about = (
        f"the odds of failing by {quantity.time:g}"
        if isinstance(quantity, FailingBy) and fields["criterion"] == "factor"
        else quantity
    )
    if stated.assurance:
        share = percent(Simulated(fields["probability_met"], fields["probability_met_se"]))
        return f"For {about}, the chance of a {phrase(format(fields['target'], 'g'))} is {share}."
    if not np.isfinite(fields["precision"]):
        return f"For {about}, the median test gives a {phrase(number(fields['median_precision']))}."
    value = with_error((fields["precision"], fields.get("precision_se", 0)))
    source = "by simulation" if fields["method"] == "simulate" else "by the large-sample formula"
    source += ", for the median test" * problem.by_median
    return f"For {about}, expect a {phrase(value)} ({source})."
