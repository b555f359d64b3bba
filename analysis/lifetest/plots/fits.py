"""Figures for a fit: the probability plot, and life against stress."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from lifetest.answers.estimation import Estimation
from lifetest.inference.nonparametric import plotting_positions
from lifetest.inference.sampling import Chain
from lifetest.model.data import LifeData
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import Quantile
from lifetest.numerics import ignore_float_errors
from lifetest.plots.paper import add_line, add_points, paper
from lifetest.plots.style import BLUE, COLOURS, GUIDE, panel

MARKERS = "osD^vP"
MANY_ROWS = 20_000
"""From here on a band is the Wald band, which is quicker and cannot be told from the others."""


def _time_name(work: Estimation) -> str:
    return work.data.time_name[:1].upper() + work.data.time_name[1:]


def _levels(work: Estimation) -> dict[float, LifeData]:
    data = work.data
    stresses = np.unique(data.stress[data.count > 0]) if work.relation else ()
    return {s: replace(data, count=data.count * (data.stress == s)) for s in stresses} if len(stresses) <= 12 else {}


@ignore_float_errors
def probability_plot(work: Estimation, title: str = "", points: bool = True) -> Axes:
    """The data, and the fit with a pointwise band from the same method as the answer's interval."""
    distribution, levels = work.model.distribution, _levels(work)
    seen = plotting_positions(work.data)[1]
    wanted = getattr(work.quantity, "p", 0.1)
    low, high = max(min(*seen[:1], wanted, 0.05) / 2, 1e-9), min(max(*seen[-1:], wanted, 0.2) * 1.6, 0.995)
    axes = paper(distribution, low, 0.995 if levels else high, _time_name(work), title)
    for i, (stress, data) in enumerate(levels.items()):
        colour, (mu, sigma, slope) = COLOURS[(i + 1) % 6], work.fitted.life
        add_points(axes, distribution, data, color=colour, marker=MARKERS[i % 6], label=f"{stress:g}")
        add_line(
            axes,
            distribution,
            Parameters(mu + slope * (work.x(stress)), sigma),
            color=colour,
            linewidth=1,
        )
    if not work.relation and points:
        add_points(axes, distribution, work.data, label="data", zorder=3)
    if not work.relation or work.use_stress is not None:
        banded = replace(work, wald=True) if work.batch.size > MANY_ROWS and not work.model.bayesian else work
        z = np.linspace(*axes.get_ylim(), 13)
        band = np.transpose([banded.interval(Quantile(distribution, p)) for p in distribution.family.cdf(z)])
        axes.plot(band[1], z, "-", color=BLUE, label=f"{work.use_stress:g} (use)" if work.relation else "fit")
        if work.bound_only:
            axes.plot(band[0], z, "-", color=BLUE, label="lower bound")
        else:
            left, right = distribution.y(np.array(axes.dataLim.intervalx))
            limits = distribution.time(np.array([left, right]) + (right - left) * np.array([-0.2, 0.2]))
            edges = np.clip(band, *distribution.time(np.array([left, right]) + (right - left) * np.array([-9, 9])))
            axes.fill_betweenx(
                z,
                edges[0],
                edges[2],
                color=BLUE,
                alpha=0.18,
                linewidth=0,
                label=f"{100 * work.level:g}% band",
            )
            axes.set_xlim(*limits)
    axes.legend(loc="upper left", fontsize=8, handlelength=1.2, labelspacing=0.3)
    return axes


@ignore_float_errors
def life_against_stress(work: Estimation) -> Axes:
    assert work.relation is not None and work.data.stress is not None
    data, distribution, law = work.data, work.model.distribution, work.relation
    axes = panel(
        f"Stress{law.unit and ',' + law.unit}, spaced by the relation",
        _time_name(work),
        log="y" * distribution.logarithmic,
    )
    shown = np.flatnonzero(data.count > 0)[:: 1 + len(data.count) // 1000]
    failed = np.isfinite(data.upper[shown])
    x, times = law.x(data.stress[shown]), np.where(failed, data.upper[shown], data.lower[shown])
    ends = np.unique([data.stress.min(), data.stress.max(), *([] if work.use_stress is None else [work.use_stress])])
    life = work.fitted.life
    if np.isnan(life.mu[0]) and isinstance(work.posterior, Chain):
        life = Parameters(*map(np.median, work.posterior.life))
    for p in (0.9, 0.5, 0.1):
        at = Parameters(life.mu + life.slope * work.x(ends), life.sigma)
        axes.plot(law.x(ends), distribution.quantile(p, at), label=f"{p:.0%} failed", linewidth=1.4)
    axes.plot(x[failed], times[failed], "o", color="black", markersize=3.5, label="failures")
    if not failed.all():
        axes.plot(x[~failed], times[~failed], "^", color="black", fillstyle="none", markersize=7, label="survivors")
    if work.use_stress is not None:
        axes.axvline(work.origin, **GUIDE)
    ticks = np.unique([*ends, *_levels(work)])
    ticks = ticks[np.abs(np.diff(law.x(ticks), prepend=np.inf)) > np.ptp(law.x(ticks)) / 12]
    axes.set_xticks(law.x(ticks), [f"{each:g}" for each in ticks])
    axes.xaxis.set_inverted(bool(law.x(ends[-1]) < law.x(ends[0])))
    axes.legend(fontsize=8, labelspacing=0.3)
    return axes
