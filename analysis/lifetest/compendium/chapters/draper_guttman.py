"""The words around Draper and Guttman's numbers."""

from collections.abc import Iterator

import pandas as pd
from lifetest_papers import draper_guttman as draper
from lifetest_papers.common import Values
from scipy import stats

from lifetest.answers import fit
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
)
from lifetest.compendium.page import Page
from lifetest.model.data import LifeData
from lifetest.sources import DraperStudy
from lifetest.text import counted, number, one, percent

PRINTED = {
    "draper-guttman-table-1-posterior-mean-5": "Posterior mean of the mean life, for K = 5",
    "draper-guttman-table-1-lower-5": "Its lower end",
    "draper-guttman-table-1-upper-5": "Its upper end",
}
DECISIVE = ("units", "stop_time", "failure_times", "level")


def _time(time: Values) -> str:
    return f"{float(time):,.9g}"


def _answers(study: DraperStudy) -> tuple[pd.DataFrame, str]:
    """The mean life with the prior and without, and the life of a new unit."""
    test, level, rows = study.seen, study.level, {}
    priors = {"Mean life": study.example.prior, "Mean life, without the prior": (0, 0)}
    for name, prior in list(priors.items())[: 2 if study.prior_failures and test.failures else 1]:
        a, b = map(float, draper.posterior(test, *prior))
        lower, upper = map(float, draper.posterior_interval(a, b, level))
        rows[name] = lower, b / stats.gamma.median(a), upper, draper.expected_life(a, b)
    a, b = map(float, draper.posterior(test, *study.example.prior))
    shortest, longest = draper.predictive_interval(a, b, level)
    rows["Life of a new unit"] = shortest, b * (2 ** (1 / a) - 1), longest, draper.expected_life(a, b)
    caption = (
        f"Posterior {interval_at(level)}s, in {study.unit}, after {counted(int(test.failures), 'failure')} among "
        f"{study.units:,} units by time {_time(test.duration)}. The total time on test is "
        f"{_time(test.total_time)}."
    )
    return pd.DataFrame(rows, ["Lower", "Median", "Upper", "Mean"]).T.rename_axis("Quantity"), caption


def as_published(study: DraperStudy, found: Audit) -> Opening:
    table, caption = _answers(study)
    mean, lower, upper = (found[each].claim.printed for each in PRINTED)
    median, bare, _ = map(number, table.Median)
    paragraphs = [
        """**In brief.** My test stops at a deadline or at a set number of failures, whichever comes first. What can I
        say when it ends?""",
        f"""**The paper** tests {study.units} units of exponential life until time {number(study.stop_time)}, and sees
        {len(study.failure_times)} fail, short of its limit of K = {max(study.failure_limits)}. Its posterior mean for
        the mean life is **{mean}**, with {one(interval_at(study.level))} from {lower} to {upper}. The stopping rule
        counts only through the failures and the total time on test.""",
        f"""**Recomputed,** these hold ({PRINTED_TABLE}), as does all of its own table. A classical interval that it
        quotes runs too high if failed units are not replaced.""",
        f"""**Our advice** is to give the posterior median, {median}, and beside it that without the prior, {bare}
        ({ADVICE_TABLE}). And check the model: these failures come late and close together, as in wear-out.""",
    ]
    return Opening(paragraphs, caption, table)


def as_rerun(study: DraperStudy) -> Opening:
    (table, caption), test, unit = _answers(study), study.seen, Page.literal(study.unit)
    (lower, median, upper, mean), (shortest, _, longest, _) = table.iloc[0], table.iloc[-1]
    prior = "states no knowledge"
    if study.prior_failures:
        failures = "failure" if study.prior_failures == 1 else "failures"
        prior = f"is worth {number(study.prior_failures)} {failures} in {number(study.prior_time)} {unit}"
    replaced = "with" if study.replacement else "without"
    paragraphs = [
        lead(
            f"The mean life is {number(median)} {study.unit}, with {percent(study.level)} credible interval "
            f"{number(lower)} to {number(upper)}. That is the posterior median."
        ),
        f"""The test of {counted(study.units, "unit")}, {replaced} replacement, saw
        {counted(int(test.failures), "failure")} and ended at {_time(test.duration)} {unit}. Life is taken as
        exponential, and the prior {prior}.""",
        f"""Draper and Guttman give the posterior mean, which is {number(mean)}. One new {subject(study)} will last from
        {number(shortest, 2)} to {number(longest)} {unit}, with probability {percent(study.level)} ({RERUN_TABLE}). The
        classical interval as they print it runs too high without replacement, and is not used here.""",
    ]
    return Opening(paragraphs, caption, table, list(_warnings(study)))


def _warnings(study: DraperStudy) -> Iterator[str]:
    test, file, limit = study.seen, study.file, max(study.failure_limits)
    if study.published("prior_failures", "prior_time"):
        none = ", or both to 0 for none" if test.failures else ""
        yield f"The prior is still the paper's. Set prior_failures and prior_time to your own{none}."
    elif study.published("prior_failures") or study.published("prior_time"):
        yield "One of prior_failures and prior_time has the paper's value. Check that you mean it."
    if len(study.failure_times) > limit:
        yield (
            f"A test that stops at failure {limit:,} never sees the later ones in your list. To use them, raise "
            "failure_limits."
        )
    if file and file.failures == file.units == study.units and not study.replacement:
        yield (
            "The file lists only failures, so every unit is taken to have failed. If some survived, give units and "
            "stop_time."
        )
    if not test.failures:
        yield "Nothing failed, so the data set no upper limit on life. The interval has one only because of the prior."
    elif study.prior_failures and not study.replacement:
        yield from _of_the_fit(study)
    yield from file.warnings if file else ()


def _of_the_fit(study: DraperStudy) -> list[str]:
    """Whether the prior is at odds with the data. The model is checked by the table for Weibull life."""
    k, end = int(study.seen.failures), float(study.seen.duration)
    times = [*sorted(study.failure_times)[:k], end]
    lives = LifeData.from_times(times, failed=[True] * k + [False], count=[1] * k + [study.units - k])
    prior = f"scale ~ inverse-gamma(a={study.prior_failures}, b={study.prior_time})"
    return [each for each in fit(lives, distribution="exponential", mean=True, prior=prior).warnings if "prior" in each]


def table_1(table: pd.DataFrame, example: draper.Example, level: float, replacement: bool) -> Caption:
    words: dict[object, str] = {
        "posterior_mean": "Posterior mean of θ (3.4)",
        "lower": "θ, lower (3.5)",
        "upper": "θ, upper (3.5)",
        "predictive_mean": "Predictive mean of X (4.3)",
        "predictive_lower": "X, lower (4.4)",
        "predictive_upper": "X, upper (4.4)",
    }
    outcomes = {limit: example.outcome(limit, replacement) for limit in example.limits}
    seen = "; ".join(f"for K = {K}, k = {k} and A = {_time(A)}" for K, (k, A, _) in outcomes.items())
    text = (
        f"Estimates and {interval_at(level)}s for the mean life θ and a new unit's life X, "
        f"{'with' if replacement else 'without'} replacement, if the test stops at failure K at the latest. The "
        f"failures and the total time are: {seen}."
    )
    headings = {"quantity": "Quantity"} | {name: name for name in table.columns[1:]}
    keys = {
        (i, j): f"table_1/without/{K}/{row}" for i, row in enumerate(table.quantity) for j, K in enumerate(outcomes, 1)
    }
    return Caption(text, headings, words, places=0 if table.iloc[:, 1].min() >= 50 else None, keys=keys)


def deadlines(table: pd.DataFrame, example: draper.Example) -> Caption:
    text = (
        "For a next test: the deadline that one unit outlives with the prior chance δ, and the prior chance that no "
        f"unit fails by then, of {example.units:,} on test."
    )
    headings = {"delta": "δ", "deadline": "Deadline", "no_failure": "Chance of no failure"}
    keys = {(row, 1): f"stop_times/by_delta/{delta:g}" for row, delta in enumerate(table.delta)}
    return Caption(text, headings, places=0 if table.deadline.min() >= 100 else None, shares=["no_failure"], keys=keys)


def densities(level: float) -> Caption:
    return Caption(f"What is known about the mean life. The shading is the {percent(level)} posterior interval.")


def prediction() -> Caption:
    return Caption("The chance that a new unit outlives a given time. Both axes are logarithmic.")


def coverage(example: draper.Example, level: float, tests: int) -> Caption:
    text = (
        f"How often each interval holds the true mean life, at K = {max(example.limits):,}, in {tests:,} simulated "
        f"tests a point. Bars reach two standard errors, and the horizontal line is {percent(level)}. Equation (1.2) "
        "is the classical interval; with replacement its two forms are the same."
    )
    return Caption(
        text if example.prior_failures else f"{text} A test with no failure has no posterior, and counts as a miss."
    )


def weibull_posterior(p: float, level: float, time_unit: str) -> Caption:
    return Caption(
        "The same test as Weibull life, with priors flat in the logarithms of the shape and the scale: "
        f"{interval_at(level)}s for the shape, and for the {p:g} quantile in {time_unit}. Exponential life has a "
        "shape of 1. If the two quantiles are far apart, the choice of model matters."
    )


CAPTIONS = {
    "table-1": table_1,
    "deadlines": deadlines,
    "densities": densities,
    "prediction": prediction,
    "coverage": coverage,
    "weibull-posterior": weibull_posterior,
}
