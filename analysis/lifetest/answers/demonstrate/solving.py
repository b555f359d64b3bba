"""From what is stated of a demonstration test to the rest of it: its units, its time or what it shows."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import special

from lifetest.answers.request import PlanningValues, at_most_one, need, refuse, refuse_replacement
from lifetest.errors import InputError
from lifetest.model.distributions import WEIBULL, Distribution
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean, Quantile
from lifetest.planning.demonstration import Demonstration, DemonstrationPlan, Requirement
from lifetest.planning.problem import MAX_UNITS
from lifetest.planning.search import bisection, gallop
from lifetest.text import counted, percent
from lifetest.vocabulary import MAX_ALLOWED

TIME_REACH = 15
"""A test time is sought within this many sigmas of the classical one."""


@dataclass(frozen=True)
class Stated:
    """What is to be shown and at what risks, and what is fixed of the test."""

    prior: tuple[str, ...]
    reliability: float | None
    at_time: float | None
    mean_life: float | None
    scale: float | None
    level: float
    true_ratio: float
    producer_risk: float | None
    units: int | None
    stop_time: float | None
    allowed_failures: int | None
    replacement: bool

    def __post_init__(self) -> None:
        at_most_one(reliability=self.reliability, mean_life=self.mean_life, scale=self.scale)
        at_most_one(allowed_failures=self.allowed_failures, producer_risk=self.producer_risk)
        if self.mean_life or self.scale:
            refuse("without --reliability", at_time=self.at_time)

    @property
    def determines_units(self) -> bool:
        """Whether the units are given, or can be found from a stop time and a requirement."""
        return bool(self.units or (self.stop_time and (self.reliability or self.mean_life or self.scale)))


class Solved(NamedTuple):
    demonstration: Demonstration
    plan: DemonstrationPlan
    goal: Stated
    success_run: bool
    """Whether the test lasts the mission time and no shape was given. Where one is needed, it is taken as 1."""
    timeless: bool
    """Whether not even the mission time was given. It is then the unit of time."""
    reliability_shown: float | None

    @property
    def by_total_time(self) -> bool:
        """Whether only the total time on test is fixed, so that any number of units will do."""
        return self.plan.replacement and not self.goal.determines_units


def solve(values: PlanningValues, goal: Stated) -> Solved:
    life, spread = values.life, values.as_priors.spread
    priors = Priors.parse(goal.prior, life, values.as_priors.central_sigma)
    if goal.replacement:
        refuse_replacement(life)
    if priors.slope:
        raise InputError("A demonstration runs at one stress, so it has no slope. Remove the prior on the slope.")

    times = {goal.at_time, goal.stop_time} - {None}
    of_reliability = not (priors or goal.mean_life or goal.scale)
    timeless = (
        of_reliability and not times and not goal.replacement and not (spread and goal.units and goal.reliability)
    )
    success_run = timeless or (of_reliability and not spread and len(times) == 1)
    if success_run:
        mission = times.pop() if times else 1.0
        goal = replace(goal, at_time=mission, stop_time=mission)
        life, spread = life if life.logarithmic else WEIBULL, Gaussian(0)
    if bool(priors.spread) == bool(spread):
        raise InputError(
            "A demonstration needs the shape, once: give either --shape or --sigma, or a prior on it. Only a test of "
            "a reliability that lasts the mission time needs none."
        )
    priors = replace(priors, spread=priors.spread or spread)

    plan, shown = _as_stated(life, goal), None
    if goal.at_time and plan.units and plan.time:
        shown = _reliability_shown(priors, plan, goal.at_time, goal.level)
    demonstration = Demonstration(_requirement(goal, priors, plan, shown), priors)
    if goal.producer_risk:
        plan = _allowing_enough(demonstration, plan, goal)
    plan = completed(demonstration, plan, goal.level)
    return Solved(demonstration, plan, goal, success_run, timeless, shown)


def _as_stated(life: Distribution, goal: Stated) -> DemonstrationPlan:
    """Units or a time of 0 are still to be found."""
    plan = DemonstrationPlan(life, goal.units or 0, goal.stop_time or 0, goal.allowed_failures or 0, goal.replacement)
    if life.sigma and not goal.determines_units:  # only the total time matters, and any stop time is that total
        return replace(plan, units=1, replacement=True)
    if not plan.units and not plan.time:
        raise InputError("Give --units to find the test time, or --stop-time to find the units, or both to evaluate.")
    if 0 < plan.units <= plan.allowed and not plan.replacement:
        allowed, units = counted(plan.allowed, "failure"), counted(plan.units, "unit")
        raise InputError(f"With {allowed} allowed, {units} cannot fail. Use more units.")
    return plan


def _reliability_shown(priors: Priors, plan: DemonstrationPlan, time: float, level: float) -> float:
    def surplus(log_odds: float) -> float:
        requirement = Requirement(Quantile(plan.distribution, float(special.expit(log_odds))), time)
        return Demonstration(requirement, priors).confidence(plan) - level

    return float(special.expit(-bisection(surplus, -34.0, 34.0, 32 if priors.life else 60)))


def _requirement(goal: Stated, priors: Priors, plan: DemonstrationPlan, shown: float | None) -> Requirement:
    """The one that was stated, or else the greatest that the test shows."""
    life = plan.distribution
    if reliability := goal.reliability or shown:
        need("A reliability", at_time=goal.at_time)
        return Requirement(Quantile(life, 1 - reliability), goal.at_time or 0)
    if goal.scale:
        return Requirement(Quantile.at(life), goal.scale)
    assert priors.spread
    if not np.isfinite(Mean(life).value(0.0, np.exp(priors.spread.at_score(6.0)))):
        raise InputError(f"A {life.title} mean is infinite when sigma is 1 or more. Show --reliability at --at-time.")
    if goal.mean_life:
        return Requirement(Mean(life), goal.mean_life)
    if not (plan.units and plan.time) or priors.life or priors.spread.bulk[1]:
        raise InputError(
            "Say what is to be shown: --reliability, --mean-life or --scale. Or give the whole test and --at-time, "
            "to find the reliability that it shows."
        )
    sigma = priors.central_sigma or 1
    mu = life.y(plan.time) - sigma * plan.critical_z(goal.level)
    if (mean := float(life.time(Mean(life).value(mu, sigma)))) <= 0:
        raise InputError("This test shows no positive mean life at that confidence. Use more units or time.")
    return Requirement(Mean(life), mean)


def completed(demonstration: Demonstration, plan: DemonstrationPlan, level: float) -> DemonstrationPlan:
    """The plan with its missing units or time filled in."""
    if not plan.units:
        if units := demonstration.least_units(plan, level):
            return replace(plan, units=units)
        best = percent(demonstration.confidence(replace(plan, units=MAX_UNITS)))
        raise InputError(f"Even {MAX_UNITS:,} units, the limit, give only {best} confidence. Test for longer.")
    if plan.time:
        return plan
    life, sigma = plan.distribution, demonstration.priors.central_sigma or 1
    classical = float(demonstration.requirement.life(sigma).mu) + sigma * plan.critical_z(level)

    def surplus(y: float) -> float:
        return demonstration.confidence(replace(plan, time=float(life.time(y)))) - level

    low, high = classical - TIME_REACH * sigma, classical + TIME_REACH * sigma
    if surplus(high) < 0:
        raise InputError(f"No test time gives {percent(level)} confidence under this prior. Use more units.")
    time = float(life.time(bisection(surplus, low, high)))
    if surplus(low) >= 0 or time <= 0:
        raise InputError(
            "No test is needed: the assumptions alone give that confidence. Check the prior and the spread."
        )
    return replace(plan, time=time)


def _allowing_enough(demonstration: Demonstration, plan: DemonstrationPlan, goal: Stated) -> DemonstrationPlan:
    """The plan with the fewest failures allowed that keep the producer's risk down."""
    if plan.units and plan.time:
        raise InputError("--producer-risk needs room to enlarge the test. Leave out --units or --stop-time.")
    most = min(MAX_ALLOWED, plan.units - 1 if plan.units and not plan.replacement else MAX_ALLOWED)

    def risk(allowed: int) -> float:
        whole = completed(demonstration, replace(plan, allowed=allowed), goal.level)
        return 1 - demonstration.operating_characteristic(whole, goal.true_ratio)

    allowed = gallop(lambda each: risk(each) <= (goal.producer_risk or 0), 0, 0, most)
    if allowed is None:
        raise InputError(
            f"With up to {counted(most, 'failure')} allowed the producer's risk is still {percent(risk(most))}. "
            "Use more units, or a greater --true-ratio."
        )
    return replace(plan, allowed=allowed)
