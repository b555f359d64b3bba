"""What the five chapters' openings and captions are made of."""

import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import pandas as pd
from matplotlib import font_manager

from lifetest.answers import plan
from lifetest.answers.plan.policy import SURE, Sized
from lifetest.answers.plan.result import PlanResult
from lifetest.answers.plan.wording import surer
from lifetest.audit import Audit, Claim, wording
from lifetest.compendium.cells import Share
from lifetest.compendium.claim_markup import link
from lifetest.compendium.page import Page, typed
from lifetest.errors import InputError
from lifetest.parameters import Function, Inputs
from lifetest.sources import Study
from lifetest.text import ByCell, Table, percent

PRINTED_TABLE, ADVICE_TABLE, RERUN_TABLE = "[Table A](#printed)", "[Table B](#advice)", "[Table A](#advice)"


class Opening(NamedTuple):
    paragraphs: Sequence[str]
    """In Markdown."""
    caption: str
    table: pd.DataFrame
    """The advice beside the source's method. It holds the numbers of the paragraphs."""
    warnings: Sequence[str] = ()


class Caption(NamedTuple):
    """What an exhibit shows and how to read it; and for a table, how to set it."""

    text: str
    headings: Mapping[str, str] = {}
    """For each column of the file, in the page's order. A standard error stands with its value."""
    words: Mapping[object, str] = {}
    """What to show for a cell that has this value."""
    digits: int = 4
    places: int | None = None
    stub: int = 1
    """How many columns name the rows."""
    shares: Collection[str] = ()
    """The columns to show as percentages."""
    keys: ByCell = {}
    """The audit's key for a cell, which gets a star if it differs from print."""
    star: str = ""
    """What the stars mean, if the usual words will not do."""
    daggers: Collection[tuple[int, int]] = ()


def value(number: float) -> str:
    return f"{number:g}".replace("inf", "∞")


def lead(answer: str) -> str:
    """Plain text as Markdown, with its first sentence in bold."""
    first, stop, rest = answer.partition(". ")
    return f"**{Page.literal(first + stop.strip())}** {Page.literal(rest)}"


def subject(study: Study) -> str:
    """What is tested. A rerun does not inherit the source's product."""
    return "product" if study.published("product") else Page.literal(study.inputs()["product"])


def printed_table(found: Audit, names: Mapping[str, str]) -> tuple[pd.DataFrame, ByCell]:
    """The headline claims, and the link of each verdict."""
    rows = [
        (name, _as_printed(found[id].claim), found[id].shown, wording.verdict(found[id])) for id, name in names.items()
    ]
    links = {(row, 3): link(found[id].claim, "audit.py") for row, id in enumerate(names)}
    return pd.DataFrame(rows, columns=["Result", "Printed", "Recomputed", "Verdict"]), links


def _as_printed(claim: Claim) -> str:
    return claim.printed if claim.is_number else f"“{claim.printed}”"


def planned(asked: Inputs) -> tuple[PlanResult | None, str]:
    """The library's plan and its advice; or else no plan, and why."""
    ask: Function[PlanResult] = plan
    try:
        answer = ask(**asked)
    except InputError as refusal:
        return None, str(refusal)
    return answer, answer.summary


def plans_table(answer: PlanResult | None, *first: Mapping[str, object]) -> pd.DataFrame:
    """Some `first` rows, and then each plan that an answer names, with what its simulated tests give."""
    named: dict[str, Sized | None] = {}
    if answer:
        why = answer.sizing.advice
        named = {
            "The formula's": why and why.rejected,
            "Advised": answer.sizing.advised,
            f"{SURE:.0%} sure": surer(answer),
        }
    rows = [*first, *(_plan_row(name, sized) for name, sized in named.items() if sized)]
    table = pd.DataFrame(rows, dtype=object).dropna(axis="columns", how="all")
    has_means = all(row["Mean factor"] for row in rows if "Mean factor" in row)
    return table.drop(columns="Median factor", errors="ignore") if has_means else table


def _plan_row(name: str, sized: Sized) -> Mapping[str, object]:
    (rule, units), tests = sized.plan, sized.seen
    return {
        "Plan": name,
        "Units": units,
        "Failures": rule.last_failure(units),
        "Interval": tests.problem.interval,
        "Mean factor": tests.precision if tests.mean_is_telling else None,
        "Median factor": tests.typical_precision,
        "On target": Share(*tests.share_reaching(tests.problem.criterion.target or 0)),
    }


def changes(study: Study) -> Table:
    """The inputs that are not the source's."""
    parameters = study.parameters()
    changed = {name: each for name, each in study.inputs().items() if each is not None and not study.published(name)}
    return Table(
        "",
        ["Parameter", "Your value", "Meaning"],
        [[name, _short(each), parameters[name].help] for name, each in changed.items()],
    )


def stand_ins(study: Study, names: Sequence[str]) -> str:
    """A sentence that names those of these inputs that still have the source's values."""
    inputs = study.inputs()
    left = [
        f"`{name}` {Page.literal(_short(inputs[name]))}"
        for name in names
        if study.published(name) and inputs[name] is not None
    ]
    return f"These inputs have the values of the book's example: {'; '.join(left)}." if left else ""


def _short(given: object) -> str:
    return textwrap.shorten(typed(given), 120, placeholder=" …")


def lacking_letters(time_unit: str) -> Iterator[str]:
    """A warning, if the font of the PDF figures cannot write the unit of time."""
    font = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
    if not all(font.get_char_index(ord(letter)) for letter in time_unit):
        yield "The PDF figures show boxes for some letters of time_unit. Use the SVG files, or a unit in Latin letters."


def interval_at(level: float) -> str:
    return f"{percent(level)} interval"
