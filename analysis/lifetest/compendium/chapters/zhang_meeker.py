"""The words around Zhang and Meeker's numbers."""

import math

import numpy as np
import pandas as pd
from lifetest_papers import zhang_meeker as zhang
from scipy import stats

from lifetest.audit import Audit
from lifetest.compendium.chapters.parts import (
    ADVICE_TABLE,
    PRINTED_TABLE,
    RERUN_TABLE,
    Caption,
    Opening,
    interval_at,
    lead,
    subject,
    value,
)
from lifetest.planning.search import gallop
from lifetest.sources import ZhangStudy
from lifetest.text import counted, number, one, percent

EXAMPLE, VAGUE = "zhang-meeker-table-2-lsappf-shape-1-cv-0.5", "zhang-meeker-table-2-lsappf-shape-1-cv-inf"
SHORT = "zhang-meeker-table-2-meets"
PRINTED = {
    EXAMPLE: "Failures for a factor of 1.5, with shape 1 and cv 0.5",
    VAGUE: "The same, with an infinite cv",
    SHORT: "Plans of the 18 in Table 2 that miss their target",
}
OF_SEVERAL = (
    "Of the values listed, those are the nearest to a shape of 1 and a cv of 0.5. [Table 2](#failures-needed) has the "
    "other cases, some of which may need more."
)
DECISIVE = ("shapes", "cvs", "precision", "level")


def _plans(study: ZhangStudy) -> tuple[pd.DataFrame, str]:
    """The worked case: by the paper's formula, by the exact interval that a fit prints, and without the prior."""
    (shape, cv), level = study.example, study.level
    a = zhang.hyperparameters(shape, cv)[0]

    @np.errstate(all="ignore")
    def exact(worth: float) -> float:
        low, high = stats.gamma.interval(level, worth)
        return float((high / low) ** (0.5 / shape))

    formula = math.ceil(zhang.failures_needed(zhang.lsappf, study.precision, a, shape, level))
    advised = gallop(lambda r: exact(a + r) <= study.precision, formula, formula, 2 * formula + 10**4) or formula
    classical = math.ceil(zhang.classical_failures(study.precision, shape, level))
    rows = [
        ("The paper's formula, rounded up", "by (6)", formula, float(zhang.lsappf(a, formula, shape, level))),
        ("Advised", "exact posterior", advised, exact(a + advised)),
        ("Maximum likelihood", "by (14)", classical, float(zhang.classical_factor(classical, shape, level))),
    ]
    caption = (
        f"The failures needed for {one(interval_at(level))} within a factor of {study.precision:g}, with a shape of "
        f"{shape:g} and a cv of {cv:g}. The prior is worth {number(a, 3)} failures."
    )
    return pd.DataFrame(rows, columns=["Plan", "Interval", "Failures", "Factor"]), caption


def as_published(study: ZhangStudy, found: Audit) -> Opening:
    table, caption = _plans(study)
    _, advised, classical = table.Failures
    example, vague = found[EXAMPLE], found[VAGUE]
    paragraphs = [
        "**In brief.** How many failures must I wait for, if I know the Weibull shape and have a rough idea of the "
        "scale?",
        f"""**The paper** tabulates them for {one(interval_at(study.level))} within a factor of {study.precision:g}.
        With a shape of 1, and a scale that is known to about half its value, it takes **{example.claim.printed}
        failures**; with next to no knowledge of the scale, {vague.claim.printed}.""",
        f"""**Recomputed,** all its plans hold to the nearest whole number: those two roots are {example.shown} and
        {vague.shown} ({PRINTED_TABLE}). But {found[SHORT].shown} of its 18 plans are rounded down, and just miss their
        target. Formula (13), for the prior's *b*, is upside down in our copy.""",
        f"""**Our advice** is always to round up. Here that changes nothing: stop at failure {advised}, where a test
        with no prior would need {classical} ({ADVICE_TABLE}). More units only end the test sooner.""",
    ]
    return Opening(paragraphs, caption, table)


def as_rerun(study: ZhangStudy) -> Opening:
    (shape, cv), (table, caption) = study.example, _plans(study)
    formula, advised, classical = table.Failures
    action = f"Test until {counted(advised, 'failure')}" if advised else "No test is needed, if the prior is right"
    several = len(study.all_shapes) > 1 or len(study.all_cvs) > 2
    paragraphs = [
        lead(
            f"{action}. The {interval_at(study.level)} for any quantile of life is then within a factor of "
            f"{study.precision:g}."
        ),
        f"""That is for the {subject(study)} if its Weibull shape is {shape:g} and its scale is known to about
        {percent(cv)}. {OF_SEVERAL if several else ""}""",
        f"""Zhang and Meeker's formula asks for {formula:,}, and maximum likelihood alone for {classical:,}
        ({RERUN_TABLE}). Their table rounds to the nearest whole number, which can miss the target, so round up. More
        units only end the test sooner.""",
    ]
    warnings = [] if advised else ["The prior alone meets the target. That is no evidence about the product."]
    return Opening(paragraphs, caption, table, warnings)


def table_1(table: pd.DataFrame, mean: float) -> Caption:
    headings = {"cv": "cv"}
    keys: dict[tuple[int, int], str] = {}
    for column, name in enumerate(table.columns[1:], 1):
        shape, letter = name.removeprefix("shape=").split()
        headings[name] = f"{letter}, β = {shape}"
        keys |= {(row, column): f"table_1/{shape}/{cv:g}/{letter}" for row, cv in enumerate(table.cv)}
    text = (
        f"The prior's a and b, when the scale has a prior mean of {number(mean)}. Read a as the failures that it is "
        "worth."
    )
    return Caption(text, headings, {np.inf: "∞"}, places=4 if mean == 1 else None, keys=keys)


def table_2(table: pd.DataFrame, precision: float, level: float) -> Caption:
    roots = [name for name in table.columns if name.startswith("cv=")]
    cvs = [value(float(name.removeprefix("cv="))) for name in roots]
    headings = {"criterion": "Criterion", "shape": "β"}
    headings |= {f"nearest {name}": f"r, cv = {cv}" for name, cv in zip(roots, cvs, strict=True)}
    headings |= {name: f"Root, cv = {cv}" for name, cv in zip(roots, cvs, strict=True)}
    short = np.argwhere(table[[f"short {name}" for name in roots]].to_numpy())
    text = (
        f"The failures r for {one(interval_at(level))} with a relative length (ERPCIL) of "
        f"{zhang.matching_length(precision):.4g}, or a precision factor (LSAPPF) of {precision:g}. Each r is the "
        "whole number nearest to its root. One marked † is rounded down, and so just misses its target: add one. The "
        "file marks those as short."
    )
    words: dict[object, str] = {"erpcil": "ERPCIL", "lsappf": "LSAPPF"}
    return Caption(text, headings, words, places=2, stub=2, daggers=[(row, 2 + column) for row, column in short])


def _curves(what: str, target: float) -> Caption:
    return Caption(
        f"{what} Go up from a target to the curve for your prior, and read off the failures. The vertical line is at "
        f"{target:.4g}, in the panels that reach as far. A curve ends at one failure, and any looser target needs "
        "one or none."
    )


def figure_1(precision: float) -> Caption:
    return _curves("The failures needed for a precision factor (LSAPPF).", precision)


def figure_2(precision: float) -> Caption:
    what = "The failures needed for a relative length of the exact interval (ERPCIL)."
    return _curves(what, zhang.matching_length(precision))


def figure_3(precision: float) -> Caption:
    return _curves("The vaguest prior against no prior.", precision)


def expected_lengths(p: float, time_unit: str) -> Caption:
    text = (
        f"The expected length of two intervals for the {p:g} quantile, in {time_unit}, at the least plans by ERPCIL. "
        "The normal one reaches z posterior standard deviations each way."
    )
    headings = {"shape": "β", "cv": "cv", "failures": "Failures", "exact": "Exact", "normal": "Normal"}
    return Caption(text, headings, {np.inf: "∞"}, stub=2)


CAPTIONS = {
    "table-1": table_1,
    "table-2": table_2,
    "figure-1": figure_1,
    "figure-2": figure_2,
    "figure-3": figure_3,
    "expected-lengths": expected_lengths,
}
