"""Which stresses, and how many units at each?"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from lifetest import progress
from lifetest.answers import outlook, sizing, stated
from lifetest.answers.accelerated_report import AcceleratedPlanResult, recommend
from lifetest.answers.vocabulary import VOCABULARY
from lifetest.errors import InputError
from lifetest.model.relations import Relation
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.parameters import checked
from lifetest.planning import approximation, sample_size
from lifetest.planning.accelerated import Region, optimum
from lifetest.planning.problem import MAX_UNITS, Plan, Problem


@checked(VOCABULARY)
def plan_accelerated(
    *,
    distribution: str = "weibull",
    shape: float | None = None,
    sigma: float | None = None,
    scale: float | None = None,
    mu: float | None = None,
    point: Any = (),
    known_shape: bool = False,
    prior: str | Sequence[str] = (),
    planning_prior: str | Sequence[str] = (),
    relation: str | None = None,
    temperature: str | None = None,
    slope: float | None = None,
    use_stress: float | None = None,
    max_stress: float | None = None,
    min_stress: float | None = None,
    design: str | None = None,
    allocation: Any = (),
    units: int | None = None,
    stop_time: float | None = None,
    stop_failures: int | None = None,
    stop_fraction: float | None = None,
    quantile: float | None = None,
    failing_by: float | None = None,
    mean: bool = False,
    precision: float | None = None,
    half_width: float | None = None,
    lower_within: float | None = None,
    upper_within: float | None = None,
    level: float = 0.95,
    assurance: float | None = None,
    method: str = "approx",
    interval: str | None = None,
    tests: int | None = None,
    seed: int = 1,
    jobs: int = 1,
    scheduler: str | None = None,
) -> AcceleratedPlanResult:
    """Choose the stresses of an accelerated test and the units at each. Planning values are at the use stress."""
    given = stated.Stated(**locals())
    given.need(("relation", "use_stress") + (() if allocation else ("max_stress",)), "An accelerated plan")
    model, law = stated.model(given), stated.relation(given)
    belief, quantity = stated.belief(given, model), stated.quantity(given, model.distribution)
    if not belief.priors.slope:
        raise InputError(
            "An accelerated plan needs the slope. Give --slope, or a prior such as 'slope between 0.6 and 0.9'."
        )
    problem = Problem(model, belief, quantity, stated.criterion(given, quantity))
    problem = replace(problem, likelihood_ratio=interval == "likelihood")
    outlook.check(problem, stop_time is not None)
    region = _region(given, law, belief.typical.slope)
    chosen = _own_plan(problem, given, law, region) if allocation else _best_plan(problem, given, law, region)
    return recommend(problem, chosen, given, law, region)


def _x(given: stated.Stated, law: Relation, stress: float) -> float:
    return law.checked_x(stress, "A stress") - law.checked_x(given.use_stress, "--use-stress")


def _region(given: stated.Stated, law: Relation, slope: float) -> Region:
    own = [stress for stress, _ in given.allocation]
    low = min([given.use_stress, *own]) if given.min_stress is None else given.min_stress
    high = max(own) if given.max_stress is None else given.max_stress
    if high <= max(low, given.use_stress):
        raise InputError(f"The highest stress, {high:g}, must be above the use stress and the lowest stress. Raise it.")
    if not all(low <= stress <= high for stress in own):
        raise InputError(f"A stress in --allocation lies outside {low:g} to {high:g}. Change it, or the limits.")
    if slope * _x(given, law, high) >= 0:
        sign = "positive (an activation energy in eV)" if given.relation == "arrhenius" else "negative"
        raise InputError(
            f"With a slope of {slope:g}, stress does not shorten life. In log life = mu + slope x, with {law.formula}, "
            f"the slope must be {sign}."
        )
    rule = sizing.rule(given)
    assert isinstance(rule, Censoring)
    return Region(rule, _x(given, law, low), _x(given, law, high), given.design == "compromise")


def _own_plan(problem: Problem, given: stated.Stated, law: Relation, region: Region) -> Plan:
    given.refuse(("design",), "to a plan of your own (--allocation)")
    stresses, shares = zip(*sorted(given.allocation), strict=True)
    if not 2 <= len(set(stresses)) == len(stresses) <= 100:
        raise InputError("A plan needs from 2 to 100 different stresses, each named once. Correct --allocation.")
    rule = Groups(
        tuple(Group(region.rule, share, _x(given, law, s)) for s, share in zip(stresses, shares, strict=True))
    )
    fractions = math.isclose(sum(shares), 1, abs_tol=0.011)
    if not fractions and not (all(share.is_integer() for share in shares) and sum(shares) <= MAX_UNITS):
        raise InputError(f"--allocation needs whole units, at most {MAX_UNITS:,} in all, or shares that sum to 1.")
    if not fractions and given.units not in (None, sum(shares)):
        raise InputError(f"--allocation has {sum(shares):g} units, but --units is {given.units}. Leave --units out.")
    fewest = math.ceil(region.rule.fewest_units * sum(shares) / min(shares) - 1e-9)

    def sized(units: int) -> Plan:
        whole = zip(rule.groups, rule.allocate(units), strict=True)
        return Plan(Groups(tuple(group._replace(share=count) for group, count in whole)), units)

    return _size(problem, given, sized, fewest, given.units if fractions else int(sum(shares)))


def _best_plan(problem: Problem, given: stated.Stated, law: Relation, region: Region) -> Plan:
    origin = law.checked_x(given.use_stress, "--use-stress")
    digits = 3 - math.floor(math.log10(abs(law.stress(origin + region.x_high) - law.stress(origin + region.x_low))))

    @cache
    def sized(units: int) -> Plan:
        """The optimum, with its inner stresses rounded to a setting that can be dialled."""
        progress.report(f"optimizing a plan of {units:,} units")
        rule = optimum(problem, region, units).rule
        assert isinstance(rule, Groups)
        rounded = (
            g
            if g.x is None or g.x in (region.x_low, region.x_high)
            else g._replace(x=_x(given, law, round(float(law.stress(origin + g.x)), digits)))
            for g in rule.groups
        )
        return Plan(Groups(tuple(rounded)), units)

    return _size(problem, given, sized, region.fewest_units, given.units)


def _size(problem: Problem, given: stated.Stated, sized: Callable[[int], Plan], fewest: int, units: int | None) -> Plan:
    """The plan of the given size, or the least that meets the target."""
    target, size = problem.criterion.target, problem.criterion.size
    if (units or MAX_UNITS) < fewest:
        raise InputError(f"This design needs at least {fewest:,} units, so that each level has enough. Use more.")
    if units:
        return sized(units)
    if not target:
        raise InputError("There is nothing to solve for. Give a target (--precision 1.5), or --units to allocate.")
    start = max(fewest, 200)
    for _ in range(3):  # precision goes about as 1/sqrt(units)
        ratio = size(approximation.precision(problem, sized(start))) / size(target)
        start = round(np.clip(start * np.fmin(ratio, 100) ** 2, fewest, MAX_UNITS))

    @cache
    def measure(units: int) -> float:
        return approximation.precision(problem, sized(units))

    units = sample_size.walk(lambda n: measure(n) <= target, start, 1, fewest, MAX_UNITS)
    if units is None:
        units = sample_size.scan(measure, target, [fewest, min(10 * fewest, MAX_UNITS), MAX_UNITS])
    found = sample_size.Found(sized(units), measure(units), measure(units) <= target)
    if found.met and outlook.simulates(given):
        ladder = sample_size.Candidates(sized, [fewest, MAX_UNITS])
        found = sample_size.by_simulation(problem, ladder, stated.settings(given), given.assurance, units)
    if not found.met:
        raise sizing.unreachable(problem, found.plan, found.precision, given)
    return found.plan
