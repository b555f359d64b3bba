"""The words around Meeker, Escobar and Pascual's numbers."""

import math
from collections.abc import Mapping

import pandas as pd
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers.location_scale import STANDARD, TITLES
from scipy import stats

from lifetest.answers.plan.result import PlanResult
from lifetest.audit import Audit
from lifetest.compendium.cells import Share
from lifetest.compendium.chapters.parts import (
    ADVICE_TABLE,
    PRINTED_TABLE,
    RERUN_TABLE,
    Caption,
    Opening,
    interval_at,
    lead,
    planned,
    plans_table,
    subject,
)
from lifetest.compendium.page import Page
from lifetest.sources import MeekerStudy
from lifetest.text import chance, counted, number, one, percent

PRINTED = {
    f"meeker-escobar-pascual-{name}": words
    for name, words in {
        "units": "Units for the spring",
        "factor-planned": "Their simulated factor, for the Wald interval",
        "exponential-units": "Units for the exponential example",
    }.items()
}
DECISIVE = (
    "distribution",
    "shape",
    "point",
    "stop_time",
    "quantile",
    "precision",
    "level",
    "short_stop_time",
    "long_stop_time",
)


def _advice(study: MeekerStudy) -> tuple[PlanResult | None, str, pd.DataFrame, str]:
    names = ("distribution", "shape", "sigma", "point", "stop_time", "quantile", "precision", "level", "seed")
    unit = None if study.unit == "time units" else study.unit[:40]
    answer, words = planned({name: study.inputs()[name] for name in names} | {"time_unit": unit})
    wald, first = study.rows["planned"], []
    if answer is None or wald.units == answer.units:
        on_target = Share(1 - wald.missed.value, wald.missed.se)
        first = [
            {
                "Plan": "The formula's",
                "Units": wald.units,
                "Interval": "Wald",
                "Mean factor": wald.factor,
                "Median factor": None,
                "On target": on_target,
            }
        ]
    caption = (
        f"Simulated tests that stop at {study.stop_time:g} {study.unit}, for {one(interval_at(study.level))} within a "
        f"factor of {study.precision:g}. The mean is geometric, and is left out where a few tests would carry it."
    )
    return answer, words, plans_table(answer, *first), caption


def as_published(study: MeekerStudy, found: Audit) -> Opening:
    _, _, table, caption = _advice(study)
    units, factor, exponential = (found[each] for each in PRINTED)
    wald, calibrated, *_ = table["On target"]
    *_, advised, sure = table.Units
    paragraphs = [
        "**In brief.** How many units should I test, if all I have is a best guess of their life?",
        f"""**The slides** test **{units.claim.printed} springs** until {study.stop_time:g} {study.unit}, and by
        simulation find a precision factor of {factor.claim.printed} for the usual (Wald) interval. Their exponential
        example takes {exponential.claim.printed} units.""",
        f"""**Recomputed,** every number holds ({PRINTED_TABLE}). We infer that the target is a factor of
        {study.precision:g}. Two formulas are garbled in our copy, and neither affects a plan.""",
        f"""**Our advice** is a larger test. The Wald interval does not reach far enough down, and so looks too precise:
        by it {chance(wald)} of these tests reach the target, but by a calibrated interval, which holds its level, only
        {chance(calibrated)}. Test {advised} units to reach it on average, or {sure} to be 90% sure
        ({ADVICE_TABLE}).""",
    ]
    return Opening(paragraphs, caption, table)


def as_rerun(study: MeekerStudy) -> Opening:
    answer, words, table, caption = _advice(study)
    guess, root = study.guess, study.root(study.factor)
    spread = f"a shape of {guess.shape:.4g}" if study.distribution == "weibull" else f"σ = {guess.sigma:.4g}"
    needed = math.ceil(root)
    size = f"asks for {counted(needed, 'unit')}" if needed > 1 else "would be met by fewer units than any fit needs"
    paragraphs = [
        lead(words),
        f"""The {subject(study)} is expected to have {TITLES[study.distribution]} life with {spread}, and
        {percent(guess.fraction)} should fail by {number(guess.time)} {Page.literal(study.unit)}.""",
        f"""Meeker, Escobar and Pascual's formula {size}. It describes the usual (Wald) interval, which needs many
        failures, and flatters a test with few. The advice is for a calibrated interval, which holds its level.
        {RERUN_TABLE} has both. The simulations below are of {study.sizes[0]:,} and {study.sizes[1]:,} units, with the
        Wald interval.""",
    ]
    return Opening(paragraphs, caption, table, answer.warnings if answer else ())


def planning_values(guess: meeker.Guess) -> Caption:
    paper = TITLES[guess.distribution]
    return Caption(f"The guess, on {paper} probability paper. The test sees only what lies left of the stop time.")


def sample_size_tool(precision: float, level: float) -> Caption:
    return Caption(
        f"The units that the formula needs for each target. The dot is a factor of {precision:g} at {percent(level)}."
    )


def factors_by_quantile(p: float) -> Caption:
    return Caption(
        "The variance factor against the quantile, with a curve for each fraction that fails. The units needed are in "
        f"proportion to it. The dot is the planned test, for the {p:g} quantile."
    )


def variance_factors(p: float) -> Caption:
    return Caption(
        "The same variance factor against the fraction that fails. Where a curve is still steep, a longer test saves "
        f"many units. The dot is the planned test, for the {p:g} quantile."
    )


def single_tests(repeats: int) -> Caption:
    return Caption(
        f"{counted(repeats, 'simulated test')} of each plan. The solid line is the truth, the dots are the failures, "
        "and the sloping dashed line is the fit. A test with no failure has neither."
    )


def summaries(lines: int, p: float) -> Caption:
    return Caption(
        f"The fitted lines of {lines:,} simulated tests of each plan. Each crosses the horizontal line at its "
        f"estimate of the {p:g} quantile. The box counts the tests with no failure, and has the geometric mean factor "
        "of the rest."
    )


def trade_off(runs: Mapping[int, int], p: float, level: float, time_unit: str) -> Caption:
    headings = {"stop_time": "Stop time"}
    for units in runs:
        headings |= {
            f"units={units:g} {name}": f"{name.capitalize()}, {units:,} units" for name in ("factor", "failures")
        }
    text = (
        f"The geometric mean factor of the {percent(level)} Wald interval for the {p:g} quantile, over the simulated "
        f"tests with a failure, and the expected failures. Times are in {time_unit}. Read down for what time buys, "
        "and across for units."
    )
    return Caption(text, headings, digits=3)


SIZES = {"variance_factor": "Variance factor", "root": "Root", "units": "Units"}


def exponential_example(mean: float, exponential_stop_time: float, precision: float) -> Caption:
    text = (
        f"The units for an exponential mean of {number(mean)} within a factor of {precision:g}, in a test that stops "
        f"at {number(exponential_stop_time)}: the root of the formula, and that rounded up."
    )
    return Caption(text, SIZES, digits=5, stub=0)


def multiple_censoring(precision: float, time_unit: str) -> Caption:
    text = (
        f"The units by formula for a factor of {precision:g}, if all stop at one time (in {time_unit}), or an equal "
        "share at each. The mixed test costs less than the average of the others."
    )
    return Caption(text, {"stop": "Stop"} | SIZES)


INFORMATION = {
    "zeta": "ζ",
    "percent": "% failing",
    "f11": "f₁₁",
    "f22": "f₂₂",
    "f12": "f₁₂",
    "v_mu": "V(μ)",
    "v_sigma": "V(σ)",
    "v_mu_sigma": "V(μ,σ)",
    "correlation": "ρ",
    "v_mu_given_sigma": "V(μ∣σ)",
    "v_sigma_given_mu": "V(σ∣μ)",
}


def table_c_20(Z: stats.rv_continuous) -> Caption:
    life = "normal and lognormal" if Z is stats.norm else next(TITLES[name] for name in STANDARD if STANDARD[name] is Z)
    text = (
        f"Information and variance factors for {life} life, by the standardized stop time ζ. The last two columns are "
        "for one parameter when the other is known."
    )
    return Caption(text, INFORMATION, places=4)


CAPTIONS = {
    "planning-values": planning_values,
    "sample-size-tool": sample_size_tool,
    "factors-by-quantile": factors_by_quantile,
    "variance-factors": variance_factors,
    "single-tests": single_tests,
    "summaries": summaries,
    "trade-off": trade_off,
    "exponential-example": exponential_example,
    "multiple-censoring": multiple_censoring,
    "table-C.20": table_c_20,
}
