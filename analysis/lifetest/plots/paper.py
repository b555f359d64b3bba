"""Probability paper, on which a distribution is a straight line."""

import numpy as np
from lifetest_papers.style import probability_scale
from matplotlib.axes import Axes

from lifetest.inference.nonparametric import plotting_positions
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.plots.style import panel
from lifetest.released import forwarding

MAX_POINTS = 300
__getattr__ = forwarding(__name__)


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
    axes = panel(time_name, f"Percent failed ({name} scale)", title, "x" if distribution.logarithmic else "", ax)
    probability_scale(axes, distribution.family.ppf, low, high)
    return axes


def add_line(axes: Axes, distribution: Distribution, life: Parameters, **style: object) -> None:
    z = np.array(axes.get_ylim())
    times = np.clip(distribution.time(life.mu + life.sigma * z), 1e-200 if distribution.logarithmic else -np.inf, 1e200)
    axes.plot(times, z, **{"linestyle": "-", **style})  # type: ignore[arg-type]


def add_points(
    axes: Axes, distribution: Distribution, data: LifeData, life: Parameters | None = None, **style: object
) -> None:
    """After late entry, the fitted `life` stands in at the ages when too few units were under observation."""
    times, fractions = plotting_positions(data, distribution, life)
    z = distribution.family.ppf(fractions)
    if len(z) > MAX_POINTS:  # thinned evenly along the paper, which keeps the tails
        kept = np.unique(np.searchsorted(z, np.linspace(z[0], z[-1], MAX_POINTS)).clip(max=len(z) - 1))
        times, z = times[kept], z[kept]
    style = {"marker": "o", "markersize": 4, "linestyle": "none", "color": "black", **style}
    axes.plot(times, z, **style)  # type: ignore[arg-type]
