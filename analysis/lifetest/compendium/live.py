"""Each source's live figure. It starts at the published example, whatever inputs its chapter was run with."""

from lifetest.compendium.forms import Form, Number
from lifetest.compendium.page import Page
from lifetest.plots.style import house_style, panel
from lifetest.sources import DraperStudy, Hong, MeekerStudy, RodriguesWithFile, Study, ZhangStudy
from lifetest.text import percent

DRAWN_FITS = 50
TIMES = (1e-6, 1e9)
LEVELS = (0.5, 0.9999)


def figure(page: Page, source: str) -> None:
    """Show a source's live figure. Tag its cell `book-only`, since a rerun's page has no scripts."""
    page.html(FIGURES[source]())


def _html(study: Study, form: Form, name: str, number: int = 0) -> str:
    """The form, with the panel of this `number` in one of the source's exhibits as its still."""
    exhibit, axes = next(each for each in study.exhibits if each.name == name), panel("", "")
    with house_style():
        exhibit.draw_on([axes], exhibit.split(study.compute(exhibit.function))[number], {})
    return form.html("This is the published example.", axes)


def _meeker() -> str:
    study = MeekerStudy()
    units, percents, times = study.units, (0.1, 0.3, 1, 3, 10, 30, 60, 90, 99), (3, 500)
    fields = [
        Number("units", "Units", units, (2, 2000), "n", (5, 1000), "whole"),
        Number("stop_time", "Stop time", study.stop_time, times, "t<sub>c</sub>", (10, 300)),
        Number("precision", "Target", study.precision, (1.01, 100), "R<sub>T</sub>", (1.1, 3)),
    ]
    given = {name: study.inputs()[name] for name in ("shape", "point", "quantile", "level", "time_unit")}
    given |= {"times": times, "percents": percents, "drawn": DRAWN_FITS}
    caption = f"The fitted lines of {DRAWN_FITS} simulated tests of the spring, on Weibull paper."
    return _html(study, Form(study.name, ["simulation"], {"": fields}, given, caption), "summaries", 1)


def _draper() -> str:
    study = DraperStudy()
    times, limit = " ".join(f"{time:g}" for time in study.failure_times), max(study.failure_limits)
    fields = [
        Number("failure_times", "Failure times, with spaces between", times, TIMES, kind="list"),
        Number("units", "Units", study.units, (1, 1000), "n", kind="whole"),
        Number("stop_failures", "Failure limit", limit, (1, 1000), "K", kind="whole"),
        Number("prior_failures", "Prior failures", study.prior_failures, (0, 1000), "γ", (0.5, 50)),
        Number("prior_time", "Prior time", study.prior_time, (0, TIMES[1]), "t<sub>0</sub>", (100, 100_000)),
        Number("stop_time", "Deadline", study.stop_time, TIMES, "t*"),
    ]
    caption = f"The mean life θ and the life of a new unit, with their {percent(study.level)} intervals shaded."
    return _html(study, Form(study.name, [], {"": fields}, {"level": study.level}, caption), "densities")


def _zhang() -> str:
    study = ZhangStudy()
    (shape, cv), target = study.example, study.precision
    fields = [
        Number("shape", "Shape", shape, (0.3, 10), "β", (0.5, 5)),
        Number("cv", "Prior cv", cv, (0.05, 10), slider=(0.05, 2)),
        Number("precision", "Target", target, (1.05, 10), "R", (1.1, 3)),
    ]
    caption = f"The precision factor (6) as the failures come in, at a level of {percent(study.level)}."
    return _html(study, Form(study.name, [], {"": fields}, {"level": study.level}, caption), "figure-1", 1)


def _hong() -> str:
    study, fractions = Hong(), (0.01, 1)
    mean, sd = (round(float(each), 9) for each in (study.omega.mean(), study.omega.std()))
    fields = [
        Number("mean", "Prior mean of σ", mean, (0.05, 5), slider=(0.3, 3)),
        Number("sd", "Prior sd of σ", sd, (0.001, 2.5), slider=(0.01, 0.6)),
        Number("stop_fraction", "Fraction failing", study.stop_fraction, fractions, "p<sub>c</sub>", fractions),
        Number("quantile", "Quantile", study.quantile, (0.0001, 0.99), "p", (0.001, 0.9)),
        Number("precision", "Target", study.precision, (1.01, 100), "R", (1.1, 3)),
        Number("level", "Level", study.level, LEVELS),
    ]
    caption = "The units that the formulas ask for, with Weibull life."
    needs = ["tables", "formula", "simulation", "intervals", "advice"]
    form = Form(study.name, needs, {"": fields}, {"fractions": fractions}, caption)
    return _html(study, form, "figure-6")


def _rodrigues() -> str:
    study, stresses = RodriguesWithFile(), (2, 100)
    test, level = study.test, study.level
    fields = [Number("use_stress", "Use stress", test.use_stress, stresses, "V<sub>1</sub>", stresses)]
    caption = f"The {percent(level)} intervals for the mean life, from the report's corrected data."
    given = {"stresses": test.stresses, "failures": test.failures, "totals": test.total_times}
    form = Form(study.name, [], {"": fields}, {**given, "level": level, "range": stresses}, caption)
    return _html(study, form, "figure-1", 1)


FIGURES = {
    "meeker-escobar-pascual": _meeker,
    "draper-guttman": _draper,
    "zhang-meeker": _zhang,
    "hong": _hong,
    "rodrigues": _rodrigues,
}
