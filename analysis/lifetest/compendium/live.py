"""Each source's live figure. It starts at the published example, whatever inputs its chapter was run with."""

from lifetest_papers import rodrigues
from lifetest_papers.location_scale import TITLES

from lifetest.compendium.forms import Choice, Field, Form, Number
from lifetest.compendium.page import Page
from lifetest.plots.style import house_style, panel
from lifetest.sources import DraperStudy, Hong, MeekerStudy, RodriguesWithFile, Study, ZhangStudy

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


def _level(value: float) -> Number:
    return Number("level", "Level", value, LEVELS)


def _meeker() -> str:
    study = MeekerStudy()
    _, shape, time, fraction = study.guess
    fields: list[Field] = [
        Choice("distribution", "Distribution", TITLES),
        Number("shape", "Shape (1/σ)", shape, (0.2, 50), "β"),
        Number("time", "By this time", time, TIMES),
        Number("fraction", "This fraction fails", fraction, (0.0001, 0.99)),
        Number("units", "Units", study.units, (3, 2000), "n", (5, 1000), "whole"),
        Number("stop_time", "Stop time", study.stop_time, TIMES, "t<sub>c</sub>", (10, 300)),
        Number("quantile", "Quantile", study.quantile, (0.001, 0.99), "p"),
        Number("precision", "Target", study.precision, (1.01, 100), "R<sub>T</sub>", (1.1, 3)),
        _level(study.level),
    ]
    given = {"percents": (0.1, 0.3, 1, 3, 10, 30, 60, 90, 99), "drawn": DRAWN_FITS}
    caption = f"The fitted lines of {DRAWN_FITS} simulated tests, on probability paper."
    return _html(study, Form(study.name, ["simulation"], {"": fields}, given, caption), "summaries", 1)


def _draper() -> str:
    study = DraperStudy()
    times, limit = " ".join(f"{time:g}" for time in study.failure_times), max(study.failure_limits)
    fields: list[Field] = [
        Number("failure_times", "Failure times, with spaces between", times, TIMES, kind="list"),
        Number("units", "Units", study.units, (1, 1000), "n", kind="whole"),
        Number("stop_failures", "Failure limit", limit, (1, 1000), "K", kind="whole"),
        Number("prior_failures", "Prior failures", study.prior_failures, (0, 1000), "γ", (0.5, 50)),
        Number("prior_time", "Prior time", study.prior_time, (0, TIMES[1]), "t<sub>0</sub>", (100, 100_000)),
        Number("stop_time", "Deadline", study.stop_time, TIMES, "t*"),
        Choice("replacement", "Failed units", {"false": "are not replaced", "true": "are replaced"}),
        _level(study.level),
    ]
    caption = "The mean life θ and the life of a new unit, with their intervals shaded."
    return _html(study, Form(study.name, [], {"": fields}, {}, caption), "densities")


def _zhang() -> str:
    study = ZhangStudy()
    (shape, cv), target = study.example, study.precision
    fields = [
        Number("shape", "Shape", shape, (0.3, 10), "β", (0.5, 5)),
        Number("cv", "Prior cv", cv, (0.05, 10), slider=(0.05, 2)),
        Number("precision", "Target", target, (1.05, 10), "R", (1.1, 3)),
        _level(study.level),
    ]
    caption = "The precision factor (6) as the failures come in."
    return _html(study, Form(study.name, [], {"": fields}, {}, caption), "figure-1", 1)


def _hong() -> str:
    study, fractions = Hong(), (0.01, 1)
    mean, sd = (round(float(each), 9) for each in (study.omega.mean(), study.omega.std()))
    fields: list[Field] = [
        Choice("distribution", "Distribution", TITLES),
        Number("mean", "Prior mean of σ", mean, (0.05, 5), slider=(0.3, 3)),
        Number("sd", "Prior sd of σ", sd, (0.001, 2.5), slider=(0.01, 0.6)),
        Number("stop_fraction", "Fraction failing", study.stop_fraction, fractions, "p<sub>c</sub>", fractions),
        Number("quantile", "Quantile", study.quantile, (0.0001, 0.99), "p", (0.001, 0.9)),
        Number("precision", "Target", study.precision, (1.01, 100), "R", (1.1, 3)),
        _level(study.level),
    ]
    caption = "The units that the formulas ask for."
    needs = ["tables", "formula", "simulation", "intervals", "advice"]
    form = Form(study.name, needs, {"": fields}, {"fractions": fractions}, caption)
    return _html(study, form, "figure-6")


def _rodrigues() -> str:
    study, positive = RodriguesWithFile(), (1e-6, 1e9)
    times = "; ".join(" ".join(map(str, each.times)) for each in rodrigues.CORRECTED)
    fields = [
        Number(
            "stresses",
            "Stresses, with spaces between",
            " ".join(f"{each:g}" for each in study.stresses),
            positive,
            kind="list",
        ),
        Number("units", "Units at each", study.units, (1, 1e6), kind="list"),
        Number("failure_times", "Failure times, with a semicolon after each stress's", times, TIMES, kind="lists"),
        Number("stop_times", "Stop times, if not at the last failures", "", (0, TIMES[1]), kind="list"),
        Number("use_stress", "Use stress", study.test.use_stress, positive, "V<sub>1</sub>", (2, 100)),
        _level(study.level),
    ]
    caption = "The intervals for the mean life at each stress. The data are at first the report's, as corrected."
    return _html(study, Form(study.name, [], {"": fields}, {}, caption), "figure-1", 1)


FIGURES = {
    "meeker-escobar-pascual": _meeker,
    "draper-guttman": _draper,
    "zhang-meeker": _zhang,
    "hong": _hong,
    "rodrigues": _rodrigues,
}
