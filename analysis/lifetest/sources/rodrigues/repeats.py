"""Simulated repeats of a test, and how often each posterior's interval holds the truth in them."""

import numpy as np
from scipy import special

from lifetest.model.data import LifeData
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Simulated, Values, blocks
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import draw
from lifetest.sources.rodrigues.equations import Totals, closed_form, exact_posterior, leverage, stopping


def plan_of(data: LifeData, test: Totals) -> Plan:
    """The plan that would run this test again."""
    groups = []
    for stress, failures, x in zip(test.stresses, test.failures, test.x, strict=True):
        units, time = stopping(data, stress)
        groups.append(Group(Censoring(time=time) if time else Censoring(failures=int(failures)), units, x))
    return Plan(Groups(tuple(groups)), int(sum(group.share for group in groups)))


def run(problem: Problem, plan: Plan, like: Totals, tests: int, seed: int) -> Totals:
    """Runs of a plan at the stresses of `like`, less those with failures at fewer than two stresses."""
    failures, times = np.zeros((2, tests, len(like.stresses)))
    for rows in draw(problem, plan, tests, seed)[1].rows:
        assert rows.x is not None
        level = np.abs(like.x - rows.x.item()).argmin()
        failures[:, level] += rows.weight.sum(axis=0) * (rows.kind == "exact")
        times[:, level] += (rows.weight * np.exp(rows.y)).sum(axis=0)
    usable = np.count_nonzero(failures, axis=1) >= 2
    return like._replace(failures=failures[usable], total_times=times[usable])


def coverage(runs: Totals, truth: float, level: float, exact: bool = False) -> Simulated:
    """The share of runs whose equal-tailed interval, from (15) or from the exact posterior, holds the true mean."""
    ranks = np.empty(len(runs.failures))
    for block in blocks(len(ranks), 64):
        some = runs._replace(failures=runs.failures[block], total_times=runs.total_times[block])
        nodes = int(np.clip(30 * np.median(leverage(some)), 101, 801))  # the further out, the more the power matters
        ranks[block] = (exact_posterior(some, nodes) if exact else closed_form(some)).cdf(truth)
    return Simulated.share(np.abs(ranks - 0.5) <= level / 2)


def approximate_coverage(test: Totals, level: float) -> Values:
    """The large-sample coverage of the interval from (15), which is too narrow by the root of 1 + leverage^2."""
    return 2 * special.ndtr(special.ndtri((1 + level) / 2) / np.hypot(1, leverage(test))) - 1
