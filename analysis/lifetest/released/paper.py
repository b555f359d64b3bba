"""The plots on probability paper that earlier releases drew for Meeker, Escobar and Pascual."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from lifetest.inference.mle import Estimates
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import Parameters
from lifetest.planning.problem import Problem
from lifetest.plots.paper import add_line, add_points, paper
from lifetest.plots.style import BLUE, GUIDE, ORANGE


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
