"""Figures for a fit: the probability plot, and life against stress."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from lifetest.inference.estimation import Estimation
from lifetest.inference.nonparametric import plotting_positions
from lifetest.inference.sampling import Chain
from lifetest.model.data import LifeData
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import Quantile
from lifetest.numerics import Array, floats, ignore_float_errors
from lifetest.plots.paper import add_line, add_points, paper
from lifetest.plots.style import BLUE, COLOURS, GUIDE, panel

MARKERS = "osD^vP"
MANY_ROWS = 20_000
"""From here on a band is the Wald band, which is quicker and cannot be told from the others."""


def _time_name(work: Estimation, unit: str | None = None) -> str:
    name = work.data.time_name
    if unit and unit != work.data.time_unit and unit.lower() not in name.lower():
        name = unit if name == "time" else f"{name} ({unit})"
    return name[:1].upper() + name[1:]


def _levels(work: Estimation) -> dict[float, LifeData]:
    data = work.data
    stresses = [] if data.stress is None else np.unique(data.stress[data.count > 0]).tolist()
    return {s: replace(data, count=data.count * (data.stress == s)) for s in stresses} if len(stresses) <= 12 else {}


@ignore_float_errors
def probability_plot(
    work: Estimation, title: str = "", points: bool = True, unit: str | None = None, ax: Axes | None = None
) -> Axes:
    """The data, and the fit with a pointwise band from the same method as the answer's interval."""
    distribution, levels = work.model.distribution, _levels(work)
    seen = plotting_positions(work.data)[1]
    wanted = work.quantity.p if isinstance(work.quantity, Quantile) else 0.1
    low, high = max(min(*seen[:1], wanted, 0.05) / 2, 1e-9), min(max(*seen[-1:], wanted, 0.2) * 1.6, 0.995)
    axes = paper(distribution, low, 0.995 if levels else high, _time_name(work, unit), title, ax)
    mu, sigma, slope = work.fitted.life
    for i, (stress, data) in enumerate(levels.items()):
        colour = COLOURS[(i + 1) % len(COLOURS)]
        add_points(axes, distribution, data, color=colour, marker=MARKERS[i % len(MARKERS)], label=f"{stress:g}")
        add_line(axes, distribution, Parameters(mu + slope * work.x(floats(stress)), sigma), color=colour, linewidth=1)
    if not work.relation and points:
        add_points(axes, distribution, work.data, label="data", zorder=3)
    if work.placed:
        _add_fit(axes, work.two_sided)
    axes.legend(loc="upper left", fontsize=8, handlelength=1.2, labelspacing=0.3)
    return axes


def _add_fit(axes: Axes, work: Estimation) -> None:
    distribution = work.model.distribution
    if work.batch.size > MANY_ROWS and not work.model.bayesian:
        work = replace(work, method="wald")
    z = np.linspace(*axes.get_ylim(), 13)
    lower, estimate, upper = np.transpose(
        [work.interval(Quantile(distribution, p)) for p in distribution.family.cdf(z)]
    )
    if work.bound_only:
        axes.plot(lower, z, "-", color=BLUE, label="lower bound")
        return
    axes.plot(estimate, z, "-", color=BLUE, label=f"{work.use_stress:g} (use)" if work.relation else "fit")
    left, right = distribution.y(np.array(axes.dataLim.intervalx))

    def widened(share: float) -> Array:
        return distribution.time(np.array([left - share * (right - left), right + share * (right - left)]))

    lower, upper = np.clip([lower, upper], *widened(9))  # an endless band must still be drawn
    axes.fill_betweenx(z, lower, upper, color=BLUE, alpha=0.18, linewidth=0, label=f"{100 * work.level:g}% band")
    axes.set_xlim(*widened(0.2))


@ignore_float_errors
def life_against_stress(work: Estimation) -> Axes:
    assert work.relation is not None and work.data.stress is not None
    data, stress, distribution, relation = work.data, work.data.stress, work.model.distribution, work.relation
    axes = panel(
        f"Stress{relation.unit and ',' + relation.unit}, spaced by the relation",
        _time_name(work),
        log="y" * distribution.logarithmic,
    )
    shown = np.flatnonzero(data.count > 0)[:: 1 + len(data.count) // 1000]
    failed = np.isfinite(data.upper[shown])
    x, times = floats(relation.x(stress[shown])), np.where(failed, data.upper[shown], data.lower[shown])
    ends = np.unique([stress.min(), stress.max(), *([] if work.use_stress is None else [work.use_stress])])
    life = work.fitted.life
    if np.isnan(life.mu[0]) and isinstance(work.posterior, Chain):
        life = Parameters(*map(np.median, work.posterior.life))
    for p in (0.9, 0.5, 0.1):
        at = Parameters(life.mu + life.slope * work.x(ends), life.sigma)
        axes.plot(relation.x(ends), distribution.quantile(p, at), label=f"{p:.0%} failed", linewidth=1.4)
    axes.plot(x[failed], times[failed], "o", color="black", markersize=3.5, label="failures")
    if not failed.all():
        axes.plot(x[~failed], times[~failed], "^", color="black", fillstyle="none", markersize=7, label="survivors")
    if work.use_stress is not None:
        axes.axvline(work.origin, **GUIDE)
    ticks = np.unique([*ends, *_levels(work)])
    ticks = ticks[np.abs(np.diff(relation.x(ticks), prepend=np.inf)) > np.ptp(relation.x(ticks)) / 12]
    axes.set_xticks(relation.x(ticks), [f"{each:g}" for each in ticks])
    axes.xaxis.set_inverted(bool(relation.x(ends[-1]) < relation.x(ends[0])))
    axes.legend(fontsize=8, labelspacing=0.3)
    return axes
