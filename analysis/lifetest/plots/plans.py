"""Figures for a plan, an accelerated plan and a demonstration test."""

import numpy as np
from matplotlib.axes import Axes

from lifetest.answers.accelerated_report import AcceleratedPlanResult
from lifetest.answers.demonstrate_report import DemonstrationResult
from lifetest.answers.outlook import Outlook
from lifetest.answers.plan_report import PlanResult
from lifetest.numerics import ignore_float_errors
from lifetest.planning import approximation
from lifetest.planning.problem import MAX_UNITS, Plan
from lifetest.plots.style import BLUE, GUIDE, ORANGE, add_simulated, curves, panel


def _label(result: Outlook) -> str:
    return "Precision factor" if result.criterion == "factor" else result.criterion.replace("-", " ").capitalize()


def precision_against_units(result: Outlook) -> Axes:
    """The formula over a range of sizes, and the simulation at the plan's own."""
    problem, (rule, units), tests = result._work
    sizes = np.unique(np.clip(np.geomspace(units / 2.5, units * 4, 25).round(), rule.fewest_units, MAX_UNITS)).astype(
        int
    )
    values = [approximation.precision(problem, Plan(rule, size)) for size in sizes.tolist()]
    axes = curves({"formula": (sizes, values)}, "Units on test", _label(result), "More units, more precision", "x")
    if result.target:
        axes.axhline(result.target, label="target", **GUIDE)
    return add_simulated(axes, [units], [tests.precision], "this plan, simulated")


@ignore_float_errors
def chance_of_reaching(result: Outlook) -> Axes:
    """The share of simulated tests that reach each precision."""
    log = np.sort(result._work.simulation.log_precision)
    places = np.linspace(0.005 * len(log), 0.97 * np.isfinite(log).sum(), 120).astype(int)
    series = {"simulated tests": (np.exp(log[places]), 100 * (places + 1) / len(log))}
    axes = curves(
        series,
        _label(result),
        "Percent of tests that reach it",
        "One test can do better or worse",
        ylim=(0, 100),
    )
    if result.target:
        axes.axvline(result.target, label="target", **GUIDE)
    axes.legend(loc="lower right")
    return axes


def frontier(result: PlanResult) -> tuple[Axes, Axes]:
    units, times, costs = np.transpose([(each.units, each.duration, each.cost) for each in result.frontier])
    panels = (
        curves({"meets the target": (times, units)}, "Duration", "Units on test", "Units against time", "xy"),
        curves({"meets the target": (times, costs)}, "Duration", "Cost", "What each costs", "xy"),
    )
    for axes, best in zip(panels, (result.units, costs.min()), strict=True):
        axes.plot(times[costs.argmin()], best, "o", color=ORANGE, label="cheapest")
        axes.legend()
    return panels


def levels(result: AcceleratedPlanResult) -> Axes:
    axes = panel("Stress", "Units", "Where the units go")
    places = np.arange(len(result.levels))
    axes.bar(places - 0.2, [each.units for each in result.levels], 0.4, color=BLUE, label="on test")
    axes.bar(
        places + 0.2,
        [each.failures for each in result.levels],
        0.4,
        color=ORANGE,
        hatch="//",
        edgecolor="white",
        label="expected to fail",
    )
    axes.set_xticks(places, [f"{each.stress:g}" for each in result.levels])
    axes.margins(y=0.25)
    axes.legend()
    return axes


@ignore_float_errors
def operating_characteristic(result: DemonstrationResult) -> Axes:
    judge, trial = result._work
    ratios = np.geomspace(0.5, max(10, 1.2 * result.true_ratio), 80)
    chances = [100 * judge.passing(trial, ratio) for ratio in ratios]
    axes = curves(
        {"this test": (ratios, chances)},
        "True life / required life",
        "Percent chance of passing",
        log="x",
        ylim=(0, 100),
    )
    axes.plot(1, 100 * result.consumer_risk, "o", color=ORANGE, label="just at the requirement")
    axes.plot(result.true_ratio, 100 * result.probability_pass, "s", color="black", label="a good product")
    axes.legend()
    return axes
