"""Figures for a fit: the probability plot, and life against stress."""

import re
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from lifetest.inference.estimation import Estimation
from lifetest.inference.nonparametric import plotting_positions
from lifetest.inference.parts import Parts
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import Quantile
from lifetest.numerics import Array, floats, ignore_float_errors
from lifetest.plots.paper import add_line, add_points, paper
from lifetest.plots.style import BLUE, COLOURS, DASHES, GUIDE, panel
from lifetest.text import printable
from lifetest.thresholds import PARTS_IN_DETAIL

MARKERS = "osD^vP"
MAX_LINES = 200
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


def _note_unseen_ages(axes: Axes, data: LifeData) -> None:
    if data.entry is not None:
        axes.plot([], [], linestyle="none", label="points use the fit\nat any unseen ages")


@ignore_float_errors
def probability_plot(
    work: Estimation, title: str = "", points: bool = True, unit: str | None = None, ax: Axes | None = None
) -> Axes:
    """The data, and the fit with a pointwise band from the same method as the answer's interval."""
    distribution, levels = work.distribution, _levels(work)
    seen = plotting_positions(work.data, distribution, None if work.relation else work.life)[1]
    low, high = (
        max(min(*seen[:1], work.fraction, 0.05) / 2, 1e-9),
        min(max(*seen[-1:], work.fraction, 0.2) * 1.6, 0.995),
    )
    axes = paper(distribution, low, 0.995 if levels else high, _time_name(work, unit), title, ax)
    mu, sigma, slope = work.life if work.batch.truncated else work.fitted.life
    for i, (stress, data) in enumerate(levels.items()):
        colour = COLOURS[(i + 1) % len(COLOURS)]
        line = Parameters(mu + slope * work.x(floats(stress)), sigma)
        add_points(axes, distribution, data, line, color=colour, label=f"{stress:g}", marker=MARKERS[i % len(MARKERS)])
        add_line(axes, distribution, line, color=colour, linewidth=1)
    if not work.relation and points and work.data.has_lives:
        add_points(axes, distribution, work.data, work.life, label="data", zorder=3)
    if work.placed:
        _add_fit(axes, work.two_sided)
    _note_unseen_ages(axes, work.data)
    axes.legend(loc="upper left", fontsize=8, handlelength=1.2, labelspacing=0.3)
    return axes


def _up_the_paper(axes: Axes, distribution: Distribution) -> tuple[Array, list[Quantile]]:
    """The heights at which a band is worked out, and the quantile at each."""
    z = np.linspace(*axes.get_ylim(), 13)
    return z, [Quantile.at(distribution, each) for each in z]


def _add_fit(axes: Axes, work: Estimation) -> None:
    distribution = work.distribution
    if work.batch.size > MANY_ROWS and not work.model.bayesian:
        work = replace(work, method="wald")
    z, quantiles = _up_the_paper(axes, distribution)
    lower, estimate, upper = np.transpose(list(map(work.interval, quantiles)))
    if work.bound_only:
        axes.plot(lower, z, "-", color=BLUE, label="lower bound")
        return
    axes.plot(estimate, z, "-", color=BLUE, label=f"{work.use_stress:g} (use)" if work.relation else "fit")
    _add_band(axes, distribution, z, lower, upper, BLUE, f"{100 * work.level:g}% band")


def _add_band(
    axes: Axes, distribution: Distribution, z: Array, lower: Array, upper: Array, colour: str, label: str = ""
) -> None:
    """The first band sets the range of time, from what has been drawn."""
    margin = 0.2 * axes.get_autoscalex_on()
    span = axes.dataLim.intervalx if margin else axes.get_xlim()
    limits, far = (_widened(distribution, span, share) for share in (margin, 9))
    lower, upper = np.clip([lower, upper], *far)  # an endless band must still be drawn
    axes.fill_betweenx(z, lower, upper, color=colour, alpha=0.18, linewidth=0, label=label)
    axes.set_xlim(*limits)


def _widened(distribution: Distribution, span: ArrayLike, share: float) -> Array:
    """A range of times, with each end moved out by a share of its width on the paper."""
    ends = distribution.y(np.array(span))
    return distribution.time(ends + share * (ends - ends[::-1]))


@ignore_float_errors
def parts_plot(parts: Parts, unit: str | None = None, ax: Axes | None = None) -> Axes:
    """Each group or mode on one paper, with the system that modes make. Of many, only the extremes stand out."""
    parts = Parts(parts.whole.two_sided) if parts.whole.side else parts
    whole, life, order = parts.whole, parts.life, parts.worst_first
    distribution, shown = whole.distribution, list(range(len(parts)))
    if len(parts) > PARTS_IN_DETAIL:
        shown = order[:PARTS_IN_DETAIL] if parts.are_modes else sorted({*order[:1], *order[-1:]})
    low = max(min(0.5 / parts.units[shown].max(initial=1), whole.fraction, 0.05) / 2, 1e-9)
    axes = paper(distribution, low, 0.995, _time_name(whole, unit), "", ax)
    z, quantities = _up_the_paper(axes, distribution)
    for place, part in enumerate(shown):
        # A leading underscore would hide the name from the legend, and dollar signs would start mathematics.
        name = re.sub("^_", " _", printable(parts.labels.names[part][:24])).replace("$", "\uff04")
        look = {"color": COLOURS[place], "marker": MARKERS[place], "markersize": 4}
        own = Parameters(life.mu[part], life.sigma[part])
        if not whole.relation and parts.failures[part] and (part in order or whole.data.entry is None):
            add_points(axes, distribution, parts.alone(part).data, own, **look)
        line = {"linestyle": DASHES[place], "linewidth": 1.4}
        add_line(axes, distribution, own, color=COLOURS[place], **line)
        axes.plot([], [], label=name, **look, **line)  # type: ignore[arg-type]
    if parts.are_modes and len(order) == len(parts):
        lower, estimate, upper = np.transpose([parts.system(each)[0] for each in quantities])
        if not whole.relation:
            pooled = replace(whole.data, labels=None)
            add_points(axes, distribution, pooled, life, markersize=2.5, zorder=3)
        axes.plot(estimate, z, "-", color="black", label="system")
        axes.set_xlim(*_widened(distribution, estimate[[0, -1]], 0.15))
        _add_band(axes, distribution, z, lower, upper, "#777777", f"{100 * whole.level:g}% band")
    elif len(parts) <= 3:
        for part, (lower, _, upper) in enumerate(np.transpose([parts.intervals(each) for each in quantities])):
            if part in order:
                _add_band(axes, distribution, z, lower, upper, COLOURS[part])

    others = np.setdiff1d(order, shown)
    axes.set_xlim(axes.get_xlim())
    for part in others[:: 1 + len(others) // MAX_LINES].tolist():
        add_line(axes, distribution, Parameters(life.mu[part], life.sigma[part]), color="#BBBBBB", lw=0.5, zorder=1)
    if len(others):
        axes.plot([], [], "-", color="#BBBBBB", label="others" if len(others) < MAX_LINES else "some of the others")
    if not whole.relation:
        _note_unseen_ages(axes, whole.data)
    axes.legend(loc="upper left", fontsize=8, labelspacing=0.3, title=whole.where.replace(" at", "At", 1))
    return axes


@ignore_float_errors
def life_against_stress(work: Estimation) -> Axes:
    assert work.relation is not None and work.data.stress is not None
    data, stress, distribution, relation = work.data, work.data.stress, work.distribution, work.relation
    axes = panel(
        f"Stress{relation.unit and ',' + relation.unit}, spaced by the relation",
        _time_name(work),
        log="y" if distribution.logarithmic else "",
    )
    shown = np.flatnonzero(data.count > 0)[:: 1 + len(data.count) // 1000]
    x, times, failed = floats(relation.x(stress[shown])), data.last_seen[shown], data.failed[shown]
    ends = np.unique([stress.min(), stress.max(), *([] if work.use_stress is None else [work.use_stress])])
    life = work.fitted.life if work.has_estimate else work.life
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
