"""Probability paper, on which a distribution is a straight line."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from lifetest.inference.mle import Estimates
from lifetest.inference.nonparametric import plotting_positions
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.numerics import Array
from lifetest.planning.problem import Problem
from lifetest.plots.style import BLUE, GUIDE, ORANGE, panel

TICKS = np.array(
    [0.1, 0.5, 0.01, 0.9, 1e-3, 0.99, 1e-4, 1e-5, 1e-6, 1e-8, 0.999, 0.03, 0.2, 0.003, 0.7, 0.05, 0.3, 0.02]
)
"""In order of preference."""
MAX_POINTS = 300


def paper(
    distribution: Distribution,
    low: float,
    high: float,
    time_name: str = "Time",
    title: str = "",
    ax: Axes | None = None,
) -> Axes:
    """Paper for fractions failed from `low` to `high`. Its vertical coordinate is z."""
    name = distribution.title if len(distribution.title) < 18 else distribution.name  # to fit the axis
    axes = panel(time_name, f"Percent failed ({name} scale)", title, "x" * distribution.logarithmic, ax)
    bottom, top = distribution.family.ppf(np.array([low, high]))
    ticks: dict[float, str] = {}
    for p, z in zip(TICKS, distribution.family.ppf(TICKS), strict=True):
        if bottom <= z <= top and all(abs(z - other) > (top - bottom) / 12 for other in ticks):
            ticks[z] = f"{100 * p:g}"
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_ylim(bottom, top)
    return axes


def add_line(axes: Axes, distribution: Distribution, life: Parameters, **style: Any) -> None:
    z = np.array(axes.get_ylim())
    times = np.clip(distribution.time(life.mu + life.sigma * z), 1e-200 if distribution.logarithmic else -np.inf, 1e200)
    axes.plot(times, z, **{"linestyle": "-", **style})


def add_points(axes: Axes, distribution: Distribution, data: LifeData, **style: Any) -> None:
    times, fractions = plotting_positions(data)
    z = distribution.family.ppf(fractions)
    if len(z) > MAX_POINTS:  # thinned evenly along the paper, which keeps the tails
        kept = np.unique(np.searchsorted(z, np.linspace(z[0], z[-1], MAX_POINTS)).clip(max=len(z) - 1))
        times, z = times[kept], z[kept]
    axes.plot(times, z, **{"marker": "o", "markersize": 4, "linestyle": "none", "color": "black", **style})


def planning_values(problem: Problem, stop_time: float | None = None, title: str = "") -> Axes:
    distribution, life = problem.model.distribution, problem.belief.typical
    axes = paper(distribution, 0.001, 0.99, title=title)
    add_line(axes, distribution, life, color=BLUE, label="planning values", linewidth=2.2, zorder=3)
    ends = distribution.quantile(np.array([0.0005, 0.999]), life)
    axes.set_xlim(min(ends[0], 0.8 * (stop_time or np.inf)), max(ends[1], 1.2 * (stop_time or -np.inf)))
    if stop_time:
        axes.axvline(stop_time, label="stop time", **GUIDE)
    axes.legend(loc="upper left")
    return axes


def simulated_fits(problem: Problem, stop_time: float, fitted: Estimates, title: str) -> Axes:
    """The fitted lines of simulated tests about the true one."""
    axes = planning_values(problem, stop_time, title)
    for mu, sigma in zip(*fitted.life[:2], strict=True):
        add_line(axes, problem.model.distribution, Parameters(mu, sigma), color=ORANGE, linewidth=0.6, alpha=0.55)
    return axes


def single_test(problem: Problem, stop_time: float, batch: Batch, fitted: Estimates, test: int, title: str) -> Axes:
    """One simulated test: its failures, its fitted line and the true line."""
    distribution, one = problem.model.distribution, batch.take(np.array([test]))
    axes = planning_values(problem, stop_time, title)
    if one.failures[0]:
        time, count, failed = _columns(one)
        add_points(
            axes,
            distribution,
            LifeData.from_times(distribution.time(time), failed=failed, count=count),
            label="failures",
            zorder=4,
        )
        add_line(
            axes,
            distribution,
            Parameters(*(each[test] for each in fitted.life)),
            color=ORANGE,
            linestyle="--",
            label="fit",
        )
    axes.legend(loc="upper left")
    return axes


def _columns(one: Batch) -> Array:
    return np.hstack([[r.y[:, 0], r.weight[:, 0], np.full(len(r.y), r.kind == "exact")] for r in one.rows])
