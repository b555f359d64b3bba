"""Probability paper, on which a distribution is a straight line."""

from collections.abc import Sequence

import numpy as np
from lifetest_papers.style import probability_scale
from matplotlib.axes import Axes

from lifetest.inference.mle import Estimates
from lifetest.inference.nonparametric import LogSurvival, plotting_positions
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.planning.problem import Problem
from lifetest.plots.style import BLUE, GUIDE, ORANGE, panel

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
    probability_scale(axes, distribution.family.ppf, low, high)
    return axes


def add_line(axes: Axes, distribution: Distribution, life: Parameters, **style: object) -> None:
    z = np.array(axes.get_ylim())
    times = np.clip(distribution.time(life.mu + life.sigma * z), 1e-200 if distribution.logarithmic else -np.inf, 1e200)
    axes.plot(times, z, **{"linestyle": "-", **style})  # type: ignore[arg-type]


def add_points(
    axes: Axes, distribution: Distribution, data: LifeData, logsf: LogSurvival | None = None, **style: object
) -> None:
    """After late entry, `logsf` stands in at the ages when too few units were under observation."""
    times, fractions = plotting_positions(data, logsf)
    z = distribution.family.ppf(fractions)
    if len(z) > MAX_POINTS:  # thinned evenly along the paper, which keeps the tails
        kept = np.unique(np.searchsorted(z, np.linspace(z[0], z[-1], MAX_POINTS)).clip(max=len(z) - 1))
        times, z = times[kept], z[kept]
    style = {"marker": "o", "markersize": 4, "linestyle": "none", "color": "black", **style}
    axes.plot(times, z, **style)  # type: ignore[arg-type]


# The rest is for the notebooks of earlier releases.


def planning_values(
    problem: Problem,
    stop_time: float | None = None,
    title: str = "",
    time_name: str = "Time",
    fractions: Sequence[float] = (),
) -> Axes:
    """The line of the planning values, on paper that has room for these `fractions`."""
    distribution, life = problem.model.distribution, problem.belief.typical
    low = min([0.001, *(each / 3 for each in fractions)])
    high = max([0.99, *(1 - (1 - each) / 3 for each in fractions)])
    axes = paper(distribution, low, high, time_name, title)
    add_line(axes, distribution, life, color=BLUE, label="planning values", linewidth=2.2, zorder=3)
    first, last = np.asarray(distribution.quantile(np.array([low / 2, 1 - (1 - high) / 2]), life))
    axes.set_xlim(min(first, 0.8 * (stop_time or np.inf)), max(last, 1.2 * (stop_time or -np.inf)))
    if stop_time:
        axes.axvline(stop_time, label="stop time", **GUIDE)
    axes.legend(loc="upper left")
    return axes


def simulated_fits(
    problem: Problem,
    stop_time: float,
    fitted: Estimates,
    title: str,
    time_name: str = "Time",
    quantile: float | None = None,
) -> Axes:
    """The fitted lines of simulated tests about the true one. Each crosses the `quantile` at its estimate."""
    distribution = problem.model.distribution
    axes = planning_values(problem, stop_time, title, time_name, [quantile] if quantile else [])
    for mu, sigma in np.transpose(fitted.life[:2]):
        add_line(axes, distribution, Parameters(mu, sigma), color=ORANGE, linewidth=0.6, alpha=0.55)
    axes.plot([], [], color=ORANGE, linewidth=0.8, linestyle="-", label="fits")
    if quantile:
        z = float(distribution.family.ppf(quantile))
        axes.axhline(z, color="black", linewidth=1, linestyle="-", label=f"{quantile:g} quantile", zorder=4)
    axes.legend(loc="upper left")
    return axes


def single_test(
    problem: Problem, stop_time: float, batch: Batch, fitted: Estimates, test: int, title: str, time_name: str = "Time"
) -> Axes:
    """One simulated test: its failures, its fitted line and the true line."""
    distribution, one = problem.model.distribution, batch.take(np.array([test]))
    columns = [[rows.y[:, 0], rows.weight[:, 0], np.full(len(rows.y), rows.kind == "exact")] for rows in one.rows]
    y, count, failed = np.hstack(columns)
    axes = planning_values(problem, stop_time, title, time_name, [0.5 / count.sum()])
    if one.failures[0]:
        data = LifeData.from_times(distribution.time(y), failed=failed, count=count)
        add_points(axes, distribution, data, label="failures", zorder=4)
        mu, sigma = np.transpose(fitted.life[:2])[test]
        add_line(axes, distribution, Parameters(mu, sigma), color=ORANGE, linestyle="--", label="fit")
    axes.legend(loc="upper left")
    return axes
