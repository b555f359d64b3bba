"""Figures for a fit."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from scipy import special

from lifetest.answers.estimation import Estimation
from lifetest.inference import profile
from lifetest.inference.grid import Grid
from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.nonparametric import plotting_positions
from lifetest.inference.sampling import Chain
from lifetest.model.data import LifeData
from lifetest.model.distributions import Parameters
from lifetest.model.laws import Law
from lifetest.model.quantities import Quantile
from lifetest.numerics import Array, quietly
from lifetest.plots.paper import add_line, add_points, paper
from lifetest.plots.style import BLUE, COLOURS, GUIDE, curves, panel

MARKERS = "osD^vP"
MANY_ROWS = 20_000
"""From here on a band is the Wald band, which is quicker and cannot be told from the others."""


def _time_name(work: Estimation) -> str:
    return work.data.time_name[:1].upper() + work.data.time_name[1:]


def _levels(work: Estimation) -> dict[float, LifeData]:
    data = work.data
    stresses = np.unique(data.stress[data.count > 0]) if work.relation else ()  # type: ignore[index]
    return {s: replace(data, count=data.count * (data.stress == s)) for s in stresses} if len(stresses) <= 12 else {}


@quietly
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
            Parameters(mu + slope * (work.relation.x(stress) - work.origin), sigma),
            color=colour,
            linewidth=1,
        )  # type: ignore[union-attr]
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


@quietly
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
        at = Parameters(life.mu + life.slope * (law.x(ends) - work.origin), life.sigma)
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


@quietly
def prior_and_posterior(work: Estimation) -> list[Axes]:
    """For life, and for sigma unless it is known: prior, profile likelihood and posterior, each scaled to its peak."""
    priors, distribution, posterior = work.model.priors, work.model.distribution, work.posterior
    assert priors is not None
    p = float(distribution.family.cdf(np.float64(priors.anchor))) if priors.life else getattr(work.quantity, "p", 0.1)
    life, bare = Quantile(distribution, p), Model(distribution, work.model.sigma)

    def likelihood(values: Array) -> Array:
        if np.isfinite(work.fitted.loglik[0]):
            return [-profile.deviance(bare, work.batch, work.fitted, life, np.array([v]))[0] / 2 for v in values]
        sigma = work.model.sigma or (np.exp(priors.spread.bulk[0]) if priors.spread else np.nan)
        return loglik(distribution.family, work.batch, Parameters(life.location(values, sigma), sigma, np.nan))

    scores = np.linspace(-2.6, 2.6, 15) if isinstance(posterior, Chain) else np.linspace(-3.2, 3.2, 41)
    where = posterior.quantiles(life, special.ndtr(scores))
    density = np.exp(-(scores**2) / 2) / np.gradient(where, scores)
    label = f"Life by which {100 * p:.3g}% fail"
    panels = [_three(label, priors.life, likelihood, where, density, distribution.logarithmic, work.batch.size)]
    if not work.model.sigma:
        if isinstance(posterior, Chain):
            where = np.quantile(np.log(posterior.life.sigma), special.ndtr(scores))
            density = np.exp(-(scores**2) / 2) / np.gradient(where, scores)
        else:
            fine = Grid.of(work.model, work.batch, 2 if work.batch.size < 1000 else 0)
            where = np.log(fine.sigma[:, 0])
            density = fine.weight.sum(axis=0)[:, 0] / np.gradient(where)
            where, density = (each[density > 1e-3 * density.max()] for each in (where, density))

        def of_spread(values: Array) -> Array:
            return [estimate(Model(distribution, float(np.exp(v))), work.batch).loglik[0] for v in values]

        panels.append(_three("Sigma", priors.spread, of_spread, where, density, True, work.batch.size))
    return panels


def _three(
    label: str, prior: Law | None, likelihood: Array, where: Array, density: Array, log: bool, rows: int
) -> Axes:
    reach = [where[0], where[-1], *(prior.at_score(np.array([-2.8, 2.8])) if prior else ())]
    margin = np.ptp(reach) * 0.15
    x = np.linspace(min(reach) - margin, max(reach) + margin, 200)
    coarse = np.union1d(x[:: 5 if rows < 1000 else 25], where[::4])
    height = np.array(likelihood(coarse), dtype=float)
    series = {"posterior": (where, density / density.max())}
    series["prior" if prior else "prior (flat)"] = (
        x,
        np.exp(prior.logpdf(x) - prior.logpdf(x).max()) if prior else x * 0 + 0.1,
    )
    if np.isfinite(height).any():
        series["likelihood"] = (coarse, np.exp(height - np.nanmax(height)))
    shown = {name: (np.exp(at) if log else at, y) for name, (at, y) in series.items()}
    axes = curves(shown, label, "Height, relative to the peak", log="x" * log, ylim=(0, 1.25))
    axes.legend(ncols=3, loc="upper center", columnspacing=0.8, handlelength=1.6, handletextpad=0.4, fontsize=8.5)
    axes.set_yticks([0, 0.5, 1])
    return axes
