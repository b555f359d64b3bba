"""The words around Rodrigues et al.'s numbers."""

import textwrap

import pandas as pd
from lifetest_papers import rodrigues

from lifetest.answers import fit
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
    subject,
)
from lifetest.compendium.page import Page
from lifetest.sources import RodriguesWithFile
from lifetest.text import chance, number, percent

PRINTED = {
    "rodrigues-mode-corrected": "Mean life in use, with our correction of one time",
    "rodrigues-power-corrected": "The power, likewise",
    "rodrigues-mode": "Mean life in use, from the table as transcribed",
    "rodrigues-power": "The power, likewise",
}
DECISIVE = ("level",)


def _posteriors(study: RodriguesWithFile) -> tuple[pd.DataFrame, str]:
    test, level = study.test, study.level
    closed_lower, _, closed_upper = rodrigues.closed_form(test).interval(level)
    lower, median, upper = rodrigues.exact_posterior(test).interval(level)
    closed, exact = (Share(*study.coverage_at(test.use_stress, each)) for each in (False, True))
    rows = [
        ("Exact posterior", "median", median, lower, upper, exact),
        ("The report's closed form", "mode (16)", rodrigues.mode(test), closed_lower, closed_upper, closed),
        ("Maximum likelihood", "", rodrigues.mean_estimate(test), None, None, None),
    ]
    caption = (
        f"The mean life at stress {test.use_stress:g}, in {study.unit}, with its {interval_at(level)}. The coverage "
        "is how often that interval holds the truth in simulated repeats of the test, among those that have an "
        "estimate: that is, failures at two stresses or more."
    )
    return pd.DataFrame(rows, columns=["Method", "By its", "Estimate", "Lower", "Upper", "Coverage"]), caption


def as_published(study: RodriguesWithFile, found: Audit) -> Opening:
    table, caption = _posteriors(study)
    mode, power, given, _ = (found[each] for each in PRINTED)
    median, lower, upper = (number(table[name][0], 3) for name in ("Estimate", "Lower", "Upper"))
    paragraphs = [
        "**In brief.** What is the mean life in service, if most of my failures came from harsher conditions?",
        f"""**The report** takes life as exponential, with a mean that falls as a power of the stress. It estimates that
        power as {power.claim.printed}, and the mean life at stress {study.test.use_stress:g} as
        **{mode.claim.printed}**.""",
        f"""**Recomputed,** both hold with a correction to one failure time, which we infer; the table as transcribed
        gives {given.computed:.1f} ({PRINTED_TABLE}). But the report's posterior takes the power as known, and is too
        narrow. It prints no interval, but one at {percent(study.level)} would hold the truth in only
        {chance(table.Coverage[1])} of tests ({ADVICE_TABLE}).""",
        f"**Our advice** is the exact posterior, whose median is {median} and whose interval runs from {lower} to "
        f"{upper}.",
    ]
    return Opening(paragraphs, caption, table)


def as_rerun(study: RodriguesWithFile) -> Opening:
    (table, caption), life, test = _posteriors(study), study.best_data, study.test
    (median, mode, best), (lower, closed_lower, _), (upper, closed_upper, _) = table.Estimate, table.Lower, table.Upper
    whose = "They are the report's own data, with one time corrected." if study.has_report_data else ""
    paragraphs = [
        lead(
            f"The mean life at stress {test.use_stress:g} is {number(median, 3)} {study.unit}, with "
            f"{percent(study.level)} credible interval {number(lower, 3)} to {number(upper, 3)}. That is the median "
            "of the exact posterior, which allows for the doubt about the power."
        ),
        f"""The test of the {subject(study)} had {life.units:,} units at {len(test.stresses)} stresses, and
        {life.failures:,} failed. {whose} Life is taken as exponential, with a mean that falls as a power of the stress.
        {Page.literal(" ".join(life.reading))}""",
        f"""Rodrigues et al.'s formula gives {number(mode, 3)}, and maximum likelihood {number(best, 3)}. Their
        posterior takes the power as known, which makes it too narrow away from the centre of the failures: here it
        would give {number(closed_lower, 3)} to {number(closed_upper, 3)} ({RERUN_TABLE}).""",
    ]
    fitted = fit(life, distribution="exponential", relation="power", use_stress=test.use_stress, mean=True)
    estimate = number(fitted.estimate)
    warnings = [
        each.replace(f": {estimate}", f": the maximum likelihood estimate, {estimate},")
        .replace("the shape that was taken as known", "exponential life")
        .replace("Estimate it.", "Use lifetest fit --stress, which estimates a Weibull shape too.")
        for each in fitted.warnings
    ]
    if life.stress_unit:
        warnings.append(
            "These stresses look like temperatures, which the power rule seldom suits. Use lifetest fit --relation "
            "arrhenius."
        )
    if study.use_stress is None:
        warnings.append("No use_stress was given, so it is taken as the lowest stress tested.")
    return Opening(paragraphs, caption, table, warnings)


def table_1(table: pd.DataFrame, constant: float | None, power: float, time_unit: str) -> Caption:
    text = f"The units n and failures r at each stress V, with the failure times in {time_unit}."
    headings = {"i": "i", "V": "V", "theta": "θ", "n": "n", "r": "r", "failure_times": "Failure times"}
    if constant:
        text += f" The mean lives θ are those of the power rule with α = {constant:g} and β = {power:g}."
    else:
        text += " The true mean lives θ are not known."
    shortened: dict[object, str] = {each: textwrap.shorten(each, 100, placeholder=" …") for each in table.failure_times}
    keys = {(row, 2): f"true_means/{row}" for row in table.index} | {(1, 5): "estimates/given/mode"}
    star = (
        "A starred θ differs from the print in its last digit. The starred time is 10 in our copy, but must be 14 to "
        "give the report's results."
    )
    return Caption(text, headings, shortened, places=2 if constant == 500 else None, stub=2, keys=keys, star=star)


def estimates(table: pd.DataFrame, time_unit: str) -> Caption:
    text = (
        "The power β by maximum likelihood, and the mode (16) of the mean life in use. We add the centre of the "
        f"failures, as a multiple V̇ of the use stress, and the mean life λ there. Lives are in {time_unit}."
    )
    headings = {"data": "Data", "power": "Power", "mode": "Mode", "centre": "V̇", "lambda": "λ"}
    keys = {(0, 1): "estimates/given/power", (0, 2): "estimates/given/mode"}
    return Caption(
        text,
        headings,
        {"given": "as transcribed"} if len(table) > 1 else {},
        digits=7 if len(table) > 1 else 5,
        keys=keys,
    )


def figure_1() -> Caption:
    return Caption(
        "The posterior of the mean life at two stresses. The closed form is (14) in (a) and (15) in (b); where it is "
        "narrower than the exact posterior, it claims too much. That posterior, the sampler emcee and panel (a) are "
        "ours."
    )


CAPTIONS = {"table-1": table_1, "estimates": estimates, "figure-1": figure_1}
