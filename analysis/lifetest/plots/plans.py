"""Figures for a plan, an accelerated plan and a demonstration test. Results are known here by what they offer."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from matplotlib.axes import Axes

from lifetest.numerics import Array, ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.cost import Option
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import MAX_UNITS, Plan
from lifetest.planning.simulation import Simulation
from lifetest.plots.style import BLUE, GUIDE, ORANGE, add_simulated, curves, panel


class HasFrontier(Protocol):
    @property
    def frontier(self) -> Sequence[Option]: ...


class HasLevels(Protocol):
    @property
    def levels(self) -> Sequence[tuple[float, int, float, float]]:
        """Stress, units, expected failures and the chance of none."""


class HasCharacteristic(Protocol):
    @property
    def true_ratio(self) -> float: ...

    def operating_characteristic(self, ratio: float) -> float: ...


def _label(criterion: Criterion) -> str:
    return "Precision factor" if criterion.name == "factor" else criterion.name.replace("-", " ").capitalize()


def precision_against_units(tests: Simulation, plan: Plan) -> Axes:
    """The formula over a range of sizes, and the simulation at the plan's own."""
    problem, (rule, units) = tests.problem, plan
    spread = np.geomspace(units / 2.5, units * 4, 25).round()
    sizes = np.unique(np.clip(spread, rule.fewest_units, MAX_UNITS))
    values = [approximation.precision(problem, Plan(rule, int(size))) for size in sizes]
    name = "formula" if problem.interval == "wald" else "formula (Wald)"
    axes = curves(
        {name: (sizes, values)}, "Units on test", _label(problem.criterion), "More units, more precision", "x"
    )
    if problem.criterion.target:
        axes.axhline(problem.criterion.target, label="target", **GUIDE)
    if tests.mean_is_telling:
        return add_simulated(axes, [units], [tests.precision], f"simulated: {problem.average(simulated=True)}")
    return add_simulated(axes, [units], [tests.typical_precision], "simulated: median")


@ignore_float_errors
def chance_of_reaching(tests: Simulation, ax: Axes | None = None) -> Axes:
    """The share of simulated tests that reach each precision. The worst 3% are left off the axis."""
    log, criterion = np.sort(tests.log_precision), tests.problem.criterion
    places = np.linspace(0.005 * len(log), 0.97 * np.isfinite(log).sum(), 120).astype(int)
    axes = panel(_label(criterion), "Percent of tests that reach it", "One test can do better or worse", ax=ax)
    axes.plot(
        np.exp(log[places]), 100 * (places + 1) / len(log), "-", color=BLUE, label=f"{len(log):,} simulated tests"
    )
    axes.set_ylim(0, 100)
    if criterion.target:
        axes.axvline(criterion.target, label="target", **GUIDE)
    axes.legend(loc="lower right")
    return axes


def precision_so_far(precision: float, criterion: Criterion, ax: Axes | None = None) -> Axes:
    """Where no further test is needed."""
    axes = panel(_label(criterion), "", "The data so far meet the target", ax=ax)
    axes.barh(0, precision, 0.4, color=BLUE, label="data so far")
    axes.axvline(criterion.target or 0, label="target", **GUIDE)
    axes.set(yticks=[], ylim=(-1, 1), xlim=(1 if criterion.name == "factor" else 0, None))
    axes.legend(loc="lower left")
    return axes


def frontier(result: HasFrontier) -> tuple[Axes, Axes]:
    units, times, _, _, costs = np.array(result.frontier, dtype=float).T

    def against_time(values: Array, name: str, title: str) -> Axes:
        axes = curves({"meets the target": (times, values)}, "Duration", name, title, "xy")
        axes.plot(times[costs.argmin()], values[costs.argmin()], "o", color=ORANGE, label="cheapest")
        axes.legend()
        return axes

    return against_time(units, "Units on test", "Units against time"), against_time(costs, "Cost", "What each costs")


def levels(result: HasLevels, ax: Axes | None = None, unit: str = "") -> Axes:
    stresses, units, failures, _ = np.array(result.levels).T
    axes = panel("Stress" + (f",{unit}" if unit else ""), "Units", "Where the units go", ax=ax)
    places = np.arange(len(stresses))
    axes.bar(places - 0.2, units, 0.4, color=BLUE, label="on test")
    axes.bar(places + 0.2, failures, 0.4, color=ORANGE, hatch="//", edgecolor="white", label="expected to fail")
    axes.set_xticks(places, [f"{stress:g}" for stress in stresses])
    axes.margins(y=0.25)
    axes.legend()
    return axes


@ignore_float_errors
def operating_characteristic(result: HasCharacteristic, ax: Axes | None = None) -> Axes:
    def chance(ratio: float) -> float:
        return 100 * result.operating_characteristic(ratio)

    ratios = np.geomspace(0.5, max(10, 1.2 * result.true_ratio), 80)
    axes = panel("True life / required life", "Percent chance of passing", log="x", ax=ax)
    axes.plot(ratios, [chance(ratio) for ratio in ratios], "-", color=BLUE, label="this test")
    axes.plot(1, chance(1), "o", color=ORANGE, label="just at the requirement")
    axes.plot(result.true_ratio, chance(result.true_ratio), "s", color="black", label="a good product")
    axes.set_ylim(0, 100)
    axes.legend()
    return axes
