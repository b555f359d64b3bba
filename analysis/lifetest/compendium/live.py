"""Each source's live figure. It starts at the published example, whatever inputs its chapter was run with."""

from collections.abc import Callable

import numpy as np
from lifetest_papers import draper_guttman as draper
from lifetest_papers import (
    hong,
    rodrigues,
)
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers import zhang_meeker as zhang

from lifetest.compendium.forms import Form, Number, still
from lifetest.compendium.page import Page
from lifetest.plots.style import BLUE, GUIDE, ORANGE, curves, house_style, panel
from lifetest.sources import DraperGuttman, Hong, MeekerEscobarPascual, Rodrigues, ZhangMeeker
from lifetest.text import number, percent

DRAWN_FITS = 50
TIMES = (1e-6, 1e9)


def figure(page: Page, source: str) -> None:
    """Show a source's live figure. Tag its cell `book-only`, since a rerun's page has no scripts."""
    page.html(FIGURES[source]())


def _meeker() -> str:
    study = MeekerEscobarPascual()
    units, percents, times = study.units, (0.1, 0.3, 1, 3, 10, 30, 60, 90, 99), (3, 500)
    fields = [
        Number("units", "Units", units, (2, 2000), "n", (5, 1000), "whole"),
        Number("stop_time", "Stop time", study.stop_time, times, "t<sub>c</sub>", (10, 300)),
        Number("precision", "Target", study.precision, (1.01, 100), "R<sub>T</sub>", (1.1, 3)),
    ]
    given = {name: study.inputs()[name] for name in ("shape", "point", "quantile", "level", "time_unit")}
    given |= {"times": times, "percents": percents, "drawn": DRAWN_FITS}
    caption = f"The fitted lines of {DRAWN_FITS} simulated tests of the spring, on Weibull paper."
    with house_style():
        meeker.draw_summary(meeker.summaries(plans=[(units, study.stop_time)], lines=DRAWN_FITS), axes := panel("", ""))
    plan = f" Each has {units} units, and stops at {study.stop_time:g} {study.time_unit}."
    return Form(study.name, ["simulation"], {"": fields}, given, caption).html() + still(caption + plan, axes)


def _draper() -> str:
    study = DraperGuttman()
    times, limit = " ".join(f"{time:g}" for time in study.failure_times), max(study.failure_limits)
    fields = [
        Number("failure_times", "Failure times, with spaces between", times, TIMES, kind="list"),
        Number("units", "Units", study.units, (1, 1000), "n", kind="whole"),
        Number("stop_failures", "Failure limit", limit, (1, 1000), "K", kind="whole"),
        Number("prior_failures", "Prior failures", study.prior_failures, (0.1, 1000), "γ", (0.5, 50)),
        Number("prior_time", "Prior time", study.prior_time, TIMES, "t<sub>0</sub>", (100, 100_000)),
        Number("stop_time", "Deadline", study.stop_time, TIMES, "t*"),
    ]
    caption = f"The mean life θ and the life of a new unit, with their {percent(study.level)} intervals shaded."
    a, b = map(float, draper.posterior(study.example.outcome(), *study.example.prior))
    life = draper.predictive_interval(a, b, study.level)
    along, axes = np.geomspace(life[0] / 3, 3 * life[1], 400), panel("Time", "Density of the logarithm", log="x")
    for label, density, (lower, upper), colour in (
        ("posterior of θ", draper.density, draper.posterior_interval(a, b, study.level), BLUE),
        ("life of a new unit", draper.predictive_density, life, ORANGE),
    ):
        height = along * density(along, a, b)
        axes.plot(along, height, label=label)
        axes.fill_between(along, height, where=list((lower < along) & (along < upper)), color=colour, alpha=0.2, lw=0)
    axes.legend()
    form = Form(study.name, [], {"": fields}, {"level": study.level}, caption)
    return form.html() + still(f"{caption} It is the paper's example with K = {limit}.", axes)


def _zhang() -> str:
    study = ZhangMeeker()
    (shape, cv), target = study.example, study.precision
    fields = [
        Number("shape", "Shape", shape, (0.3, 10), "β", (0.5, 5)),
        Number("cv", "Prior cv", cv, (0.05, 10), slider=(0.05, 2)),
        Number("precision", "Target", target, (1.05, 10), "R", (1.1, 3)),
    ]
    caption = f"The precision factor (6) as the failures come in, at a level of {percent(study.level)}."
    a, vaguest = (zhang.hyperparameters(shape, each)[0] for each in (cv, np.inf))
    root = zhang.failures_needed(zhang.lsappf, target, a, shape, study.level)
    r = np.linspace(0, 2 * (a + root), 200)
    factors = {f"cv = {cv:g}": a, "cv = ∞": vaguest}
    series = {label: (r, zhang.lsappf(worth, r, shape, study.level)) for label, worth in factors.items()}
    axes = curves(series, "Failures r", "Precision factor R", ylim=(1, 1 + 2.5 * (target - 1)))
    axes.axhline(target, **GUIDE)
    found = f" With a shape of {shape:g} and a cv of {cv:g}, a target of {target:g} takes {np.ceil(root):g} failures."
    return Form(study.name, [], {"": fields}, {"level": study.level}, caption).html() + still(caption + found, axes)


def _hong() -> str:
    study, fractions = Hong(), (0.01, 1)
    mean, sd = (round(float(each), 9) for each in (study.omega.mean(), study.omega.std()))
    fields = [
        Number("mean", "Prior mean of σ", mean, (0.05, 5), slider=(0.3, 3)),
        Number("sd", "Prior sd of σ", sd, (0.001, 2.5), slider=(0.01, 0.6)),
        Number("stop_fraction", "Fraction failing", study.stop_fraction, fractions, "p<sub>c</sub>", fractions),
        Number("quantile", "Quantile", study.quantile, (0.0001, 0.99), "p", (0.001, 0.9)),
    ]
    caption = f"The units needed for a factor of {study.precision:g} at {percent(study.level)}, with Weibull life."
    along = np.geomspace(*fractions, 20)
    roots = np.transpose([hong.insulation_example(p_c=p_c).root for p_c in along])
    series = {"with the prior": (along, roots[0]), "classical": (along, roots[1])}
    axes = curves(series, "Fraction failing", "Units needed", log="xy")
    axes.axvline(study.stop_fraction, **GUIDE)
    given = {"precision": study.precision, "level": study.level, "fractions": fractions}
    form = Form(study.name, ["tables", "formula"], {"": fields}, given, caption)
    return form.html() + still(
        f"{caption} The prior and the quantile are the paper's, as is the fraction marked.", axes
    )


def _rodrigues() -> str:
    study, stresses = Rodrigues(), (2, 100)
    test, level = study.test, study.level
    fields = [Number("use_stress", "Use stress", test.use_stress, stresses, "V<sub>1</sub>", stresses)]
    caption = f"The {percent(level)} intervals for the mean life, from the report's corrected data."
    along = np.geomspace(*stresses, 25)
    exact = np.array([rodrigues.exact_posterior(test.at(each), 601).interval(level) for each in along])
    closed = np.array([rodrigues.closed_form(test.at(each)).interval(level) for each in along])
    axes = panel("Stress", "Mean life", log="xy")
    axes.fill_between(along, exact[:, 0], exact[:, 2], color=BLUE, alpha=0.2, linewidth=0, label="exact")
    axes.plot(along, closed[:, ::2], color=ORANGE, linestyle="--", label=["closed form", "_"])
    axes.axvline(test.use_stress, **GUIDE)
    axes.legend()
    given = {"stresses": test.stresses, "failures": test.failures, "totals": test.total_times}
    form = Form(study.name, [], {"": fields}, {**given, "level": level, "range": stresses}, caption)
    return form.html() + still(f"{caption} Its use stress is {number(test.use_stress)}.", axes)


FIGURES: dict[str, Callable[[], str]] = {
    "meeker-escobar-pascual": _meeker,
    "draper-guttman": _draper,
    "zhang-meeker": _zhang,
    "hong": _hong,
    "rodrigues": _rodrigues,
}
