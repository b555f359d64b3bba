"""The comparisons that the paper makes in figures and in words, as tables."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING

from lifetest.model.stopping import Censoring
from lifetest.numerics import Simulated
from lifetest.planning import approximation
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, simulate
from lifetest.sources.hong import equations as eq
from lifetest.sources.study import Tree

if TYPE_CHECKING:
    from pandas import DataFrame

CUTS = (1e-3, 1e-6, 1e-9, 1e-12)
"""Shares of each tail of a prior to leave out, to see whether an average depends on them."""


def _frame(rows: Sequence[dict[str, Tree]], *index: str) -> "DataFrame":
    import pandas as pd

    return pd.DataFrame(rows).set_index(list(index))


def plan_table(
    problem: Problem, sizes: Iterable[int], fraction: float, tests: int = 10_000, seed: int = 1
) -> "DataFrame":
    """Section 4.2: plans by formula and by simulation. `whole` is the formula at the failures of the real test."""
    rows: list[dict[str, Tree]] = []
    for units in sizes:
        failures, found = eq.failures(units, fraction), eq.simulated_tests(problem, units, fraction, tests, seed)
        rows.append(
            {
                "units": units,
                "failures": failures,
                "formula": eq.lsappf(problem, units, fraction),
                "whole": eq.lsappf(problem, units, failures / units),
                "simulated": found.precision,
                "met": found.share_reaching(problem.criterion.target or 1),
            }
        )
    return _frame(rows, "units")


def comparison(
    problem: Problem, sizes: Iterable[int], fraction: float, tests: int = 1000, seed: int = 1
) -> "DataFrame":
    """A panel of Figure 4 or 5: (10) and the simulated (2), both at a whole number of failures."""
    rows: list[dict[str, Tree]] = [
        {
            "units": units,
            "formula": eq.settled_lsappf(problem, units, eq.failures(units, fraction) / units),
            "simulated": eq.stratified_factor(problem, units, fraction, tests, seed),
        }
        for units in sorted(set(sizes))
    ]
    return _frame(rows, "units")


def prior_families(problem: Problem, fraction: float, sds: Iterable[float]) -> "DataFrame":
    """Section 5.2: the units needed under each family of prior with the problem's mean, at each cut of its tails."""
    rows: list[dict[str, Tree]] = []
    for sd, family in product(sds, eq.FAMILIES):
        other = eq.with_prior(problem, eq.sigma_moments(problem)[0], sd, family)
        needed = {f"{cut:g}": eq.whole_units(eq.units_needed(other, fraction, cut)) for cut in CUTS}
        rows.append({"sd": sd, "family": family, **needed})
    return _frame(rows, "sd", "family")


def stopping_rules(
    alone: Problem, joint: Problem, fraction: float, time: float, tests: int = 2000, seed: int = 1
) -> "DataFrame":
    """Sections 5.1 and 5.3: the units needed under Type II and Type I censoring, without and with a prior on life.

    If a prior's tail decides any row's mean factor, every row is sized for its median, so that they stay comparable.
    """
    cases = list(product({"II": Censoring(fraction=fraction), "I": Censoring(time=time)}.items(), (alone, joint)))

    def sized(problem: Problem, rule: Censoring) -> Plan | None:
        units = eq.units_under(problem, rule)
        return Plan(rule, math.ceil(units)) if math.isfinite(units) else None

    by_mean = ((problem, sized(problem, rule)) for (_, rule), problem in cases)
    median = any(plan is None or approximation.driven_by_tail(problem, plan) for problem, plan in by_mean)
    rows: list[dict[str, Tree]] = []
    for (name, rule), problem in cases:
        units, factor, simulated = math.inf, math.nan, Simulated(math.nan, math.nan)
        criterion = replace(problem, by_median=median)
        if plan := sized(criterion, rule):
            found = simulate(problem, plan, Settings(tests, seed))
            units, factor = plan.units, approximation.precision(criterion, plan)
            simulated = found.precision_reached_by(0.5) if median else found.precision
        row: dict[str, Tree] = {"type": name, "joint": problem is joint, "average": "median" if median else "mean"}
        rows.append({**row, "units": units, "formula": factor, "simulated": simulated})
    return _frame(rows, "type", "joint")
