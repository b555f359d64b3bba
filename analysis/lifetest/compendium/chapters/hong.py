"""The words around Hong et al.'s numbers."""

import math

import pandas as pd
from lifetest_papers import hong
from lifetest_papers.location_scale import STANDARD, TITLES

from lifetest.answers.plan.result import PlanResult
from lifetest.audit import Audit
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
from lifetest.sources import Hong
from lifetest.text import chance, number, one, percent

PRINTED = {
    "hong-units": "Units with the prior, at the least",
    "hong-classical-units": "Units without it",
    "hong-factor-185": "Mean factor of 185 units, by formula",
    "hong-simulated-185": "Mean factor of 185 units, simulated",
    "hong-simulated-180": "Mean factor of 180 units, simulated",
}
DECISIVE = ("distribution", "stop_fraction", "quantile", "precision", "level")
TAIL_DECIDES = "the prior's far tail decides the formula's average, which may then be infinite"


def _advice(study: Hong) -> tuple[PlanResult | None, str, pd.DataFrame, str]:
    goal = {name: study.inputs()[name] for name in ("prior", *DECISIVE, "seed")}
    answer, words = planned(goal)
    roots = {"Root of (10)": study.root if study.settled else math.nan, "Classical root": study.classical_root}
    first = [{"Plan": name, "Units": f"{root:,.2f}"} for name, root in roots.items() if math.isfinite(root)]
    caption = (
        f"Plans for {one(interval_at(study.level))} within a factor of {study.precision:g}, stopped when "
        f"{percent(study.stop_fraction)} have failed. The classical root is for maximum likelihood, with σ guessed at "
        "its prior mean. Simulated tests get the equal-tailed posterior interval, as from lifetest fit."
    )
    return answer, words, plans_table(answer, *first), caption


def as_published(study: Hong, found: Audit) -> Opening:
    answer, _, table, caption = _advice(study)
    assert answer and answer.seen
    units, classical, _, simulated, _ = (found[each] for each in PRINTED)
    paragraphs = [
        "**In brief.** How many units must I test, if experience tells me roughly what the shape is?",
        f"""**The paper** plans an insulation test for {one(interval_at(study.level))} within a factor of
        {study.precision:g}. It finds **{units.claim.printed} units** with a prior on the shape, and
        {classical.claim.printed} without.""",
        f"""**Recomputed,** both are the nearest whole numbers to the roots, {study.root:.2f} and
        {study.classical_root:.2f} ({ADVICE_TABLE}). For its simulated factor, {simulated.claim.printed}, we get
        {simulated.computed:.3f}, and cannot be sure why ({PRINTED_TABLE}).""",
        f"""**Our advice** is to round up, to {answer.recommended_units} units stopped at failure
        {answer.recommended_stop_failures}. That meets the target on average, and
        {chance(answer.recommended.sizing.seen.share_reaching(study.precision))} of such tests reach it
        ({ADVICE_TABLE}).""",
    ]
    return Opening(paragraphs, caption, table)


def as_rerun(study: Hong) -> Opening:
    answer, words, table, caption = _advice(study)
    (prior,) = study.problem.model.stated.in_words.values()
    formula = (
        f"asks for {_units(study.root)} units" if study.settled else f"cannot size this test, since {TAIL_DECIDES}"
    )
    paragraphs = [
        lead(words),
        f"The {subject(study)} has {study.life.title} life. By the prior, {prior}.",
        f"""Hong et al.'s formula {formula}. The classical formula, which has no prior, asks for
        {_units(study.classical_root)} ({RERUN_TABLE}). Both assume many failures, and so the advice rests on
        simulation.""",
    ]
    warnings = list(answer.warnings if answer else ())
    if study.stop_time:
        where = "the last table sizes one" if not study.published("life_prior") else "give life_prior too, to size one"
        warnings.insert(
            0, f"This advice is for a test that stops at a failure. As for one that stops at stop_time, {where}."
        )
    if study.published("prior"):
        warnings.insert(0, "The prior is still the paper's. Set prior to your own.")
    return Opening(paragraphs, caption, table, warnings)


def _units(root: float) -> str:
    return f"{math.ceil(root):,}" if math.isfinite(root) else "over ten million"


def figure_1(aim: hong.Aim) -> Caption:
    title = next(TITLES[name] for name, Z in STANDARD.items() if Z is aim.Z)
    return Caption(
        f"The {title} variance factor (11) for each quantile, at six prior precision ratios. A curve is lowest at the "
        "quantile that such a test estimates best, and a stronger prior lowers only its sides."
    )


def _size_curves(priors: str, table: pd.DataFrame, aim: hong.Aim) -> Caption:
    text = (
        f"The units for each precision of the {aim.p:g} quantile, under gamma priors {priors}. The vertical line is at "
        f"{aim.precision:g}. Curves lie on one another where more failures add next to nothing for this quantile."
    )
    return Caption(f"{text} A curve ends in mid-air where {TAIL_DECIDES}." if table.lsappf.isna().any() else text)


def figure_2(table: pd.DataFrame, aim: hong.Aim) -> Caption:
    return _size_curves("that tighten as the test grows", table, aim)


def figure_3(table: pd.DataFrame, aim: hong.Aim) -> Caption:
    return _size_curves("that stay the same along each curve", table, aim)


def _comparison(prior: str, table: pd.DataFrame, m: int) -> Caption:
    text = (
        f"Formula and simulation under a {prior}. Each point has {m:,} tests, and bars of two standard errors. Where "
        "it lies above the line, the formula promises too much."
    )
    gap = f" The line is missing at the smaller sizes, where {TAIL_DECIDES}."
    return Caption(text + gap if table.formula.isna().any() else text)


def figure_4(table: pd.DataFrame, m: int) -> Caption:
    return _comparison("weak prior for σ, with mean 1 and sd 1", table, m)


def figure_5(table: pd.DataFrame, m: int) -> Caption:
    return _comparison("strong prior for σ, with mean 1 and sd 0.1", table, m)


def figure_6(table: pd.DataFrame, aim: hong.Aim) -> Caption:
    text = (
        "The units that each formula needs for each precision. Read them off at the vertical line, which is "
        f"{aim.precision:g}."
    )
    return Caption(f"{text} The prior's curve is missing where {TAIL_DECIDES}." if table.prior.isna().any() else text)


def insulation_example(aim: hong.Aim, p_c: float) -> Caption:
    text = (
        f"The units at which each formula gives a factor of {aim.precision:g}, when {percent(p_c)} fail. Round up to "
        "meet it."
    )
    headings = {"analysis": "Analysis", "nearest": "Nearest", "root": "Root", "units": "Rounded up"}
    return Caption(text, headings, {"prior": "with the prior"}, digits=5, keys={(0, 3): "insulation/plans/least/units"})


def insulation_simulated(table: pd.DataFrame, tests: int, aim: hong.Aim, p_c: float, units: int | None) -> Caption:
    plans = "your units, a few fewer, and the least that the formula allows" if units else "three plans near the root"
    text = (
        f"The mean factor of {plans}, and the share of {tests:,} simulated tests that reach {aim.precision:g}. This "
        "is the paper's interval, z posterior standard deviations each way, so it differs a little from the "
        f"advice's. The formula is taken at a fraction of {p_c:g}, and again at the real test's whole failures."
    )
    headings = {name: name.capitalize() for name in ("plan", "units", "failures", "formula")}
    headings |= {"whole": "At whole failures", "simulated": "Simulated", "met": "On target"}
    keys = {(row, 5): f"simulation/{plan}/factor" for row, plan in enumerate(table.plan)}
    return Caption(text, headings, {"nearest": "yours"} if units else {}, digits=5, shares=["met"], keys=keys)


def prior_families(table: pd.DataFrame) -> Caption:
    text = (
        "The units needed under three families of prior for σ with one mean, by the share of each tail that is cut "
        "off. A row that keeps growing measures the prior's extreme tail, and should not size a test."
    )
    cuts = dict(zip(table.columns[2:], ("Thousandth", "Millionth", "Billionth", "Trillionth"), strict=True))
    return Caption(text, {"sd": "Prior sd", "family": "Family"} | cuts, stub=2)


def other_plans(
    table: pd.DataFrame, p_c: float, life: hong.Prior, q: float, stop_time: float, time_unit: str
) -> Caption:
    low, high = life.interval(0.95)
    text = (
        f"The units by formula, when the {q:.3g} quantile is believed to lie between {number(low)} and {number(high)} "
        f"{time_unit} (95%). A Type II test stops when {percent(p_c)} have failed, and a Type I test at "
        f"{number(stop_time)} {time_unit}."
    )
    if table.root.isna().any():
        text += f" A row is blank where {TAIL_DECIDES}."
    return Caption(
        text, {"type": "Type", "prior_on": "Prior in the analysis", "root": "Root", "units": "Units"}, digits=5
    )


CAPTIONS = {
    "figure-1": figure_1,
    "figure-2": figure_2,
    "figure-3": figure_3,
    "figure-4": figure_4,
    "figure-5": figure_5,
    "figure-6": figure_6,
    "insulation-example": insulation_example,
    "insulation-simulated": insulation_simulated,
    "prior-families": prior_families,
    "other-plans": other_plans,
}
