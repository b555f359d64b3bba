"""The plots on probability paper that earlier releases drew for Meeker, Escobar and Pascual."""

from collections.abc import Sequence

import numpy as np
from lifetest_papers.meeker_escobar_pascual import draw_paper, on_paper
from matplotlib.axes import Axes

from lifetest.inference.mle import Estimates
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.numerics import Array
from lifetest.planning.problem import Problem
from lifetest.plots.paper import add_points
from lifetest.plots.style import panel
from lifetest.released.meeker_escobar_pascual import guess_of
from lifetest.text import printable


def planning_values(
    problem: Problem,
    stop_time: float | None = None,
    title: str = "",
    time_name: str = "Time",
    fractions: Sequence[float] = (),
    **fitted: Array,
) -> Axes:
    """The line of the planning values and any `fitted` ones, on paper that has room for these `fractions`."""
    (guess, _), axes = guess_of(problem), panel("", "", title)
    lines = on_paper(guess, [0.5, *fractions], **fitted)
    draw_paper(lines.assign(stop_time=stop_time), axes, guess, [stop_time or guess.time])
    axes.set_xlabel(printable(time_name)[:48])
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
    axes = planning_values(problem, stop_time, title, time_name, [quantile or 0.5], fits=np.transpose(fitted.life[:2]))
    if quantile:
        z = float(problem.distribution.family.ppf(quantile))
        axes.axhline(z, color="black", linewidth=1, linestyle="-", label=f"{quantile:g} quantile", zorder=4)
        axes.legend(loc="upper left")
    return axes


def single_test(
    problem: Problem, stop_time: float, batch: Batch, fitted: Estimates, test: int, title: str, time_name: str = "Time"
) -> Axes:
    """One simulated test: its failures, its fitted line and the true line."""
    distribution, one = problem.distribution, batch.take(np.array([test]))
    columns = [[rows.y[:, 0], rows.weight[:, 0], np.full(len(rows.y), rows.kind == "exact")] for rows in one.rows]
    y, count, failed = np.hstack(columns)
    line = np.transpose(fitted.life[:2])[[test] if one.failures[0] else []]
    axes = planning_values(problem, stop_time, title, time_name, [0.5 / count.sum()], fit=line)
    if one.failures[0]:
        data = LifeData.from_times(distribution.time(y), failed=failed, count=count)
        add_points(axes, distribution, data, label="failures", zorder=4)
        axes.legend(loc="upper left")
    return axes
