"""The page of a chapter in earlier releases, which computed its exhibits from a study that was fixed at the start."""

import shlex
import textwrap
from collections.abc import Sequence

import pandas as pd
from lifetest_papers.exhibit import Function

from lifetest.audit import audit, published_claims
from lifetest.compendium import findings
from lifetest.compendium.cells import shown
from lifetest.compendium.lesson import Lesson, printed_by
from lifetest.compendium.page import Page, typed
from lifetest.parameters import Inputs
from lifetest.sources import Study
from lifetest.text import PAGE, ByCell, Table, without_errors


class Chapter(Lesson):
    def __init__(self, name: str, parameters: Inputs) -> None:
        super().__init__(name, dict(parameters))  # a copy, since those notebooks reuse the parameters' names

    def brief(self, question: str, answer: str, beside: str, found: str, warnings: Sequence[str] = ()) -> None:
        first, stop, rest = answer.partition(". ")
        lead = f"**{self.literal(first + stop.strip())}** {self.literal(without_errors(rest))}"
        if not self.study.as_published:
            found = "This is a rerun. Its inputs are not the publication's."
        self.in_brief([f"**In brief.** {question}", lead, beside, found], warnings)
        opening(self, self.study)

    def conclude(self, *example: str) -> None:
        conclude(self, self.study, *example)

    def exhibit(  # type: ignore[override]
        self,
        function: Function[pd.DataFrame],
        caption: str,
        table: pd.DataFrame | None = None,
        digits: int = 4,
        places: int | None = None,
        keys: ByCell = {},
    ) -> None:
        """The table is set as it is today, unless the notebook gives its own."""
        exhibit = next((each for each in self.study.exhibits if each.function is function), None)
        if exhibit is None:
            super().exhibit(function(), caption)
            return
        frame = self.study.compute(function)
        if table is None:
            self.show_exhibit(exhibit, frame, self.study.changed, caption)
            return
        entry, files = self.index[exhibit.name], self.addresses(exhibit.files(frame, {}))
        starred, note = self.stars(keys) if self.printed else ({}, "")
        self.frame(entry["anchor"], caption + note, table, entry["label"], digits, places, files, starred)


def opening(page: Page, study: Study) -> None:
    """Begin a rerun with what was changed, and how the main results moved. The published chapter has neither."""
    if study.as_published:
        return
    published = type(study)()
    before, after = published.inputs(), study.inputs()
    changes = [[name, _brief(before[name]), _brief(after[name])] for name in after if not study.published(name)]
    tables = [Table("The inputs that were changed", ["Parameter", "Published", "Here"], changes)]
    old, new = published.headline(), study.headline()
    moved = [[label, *(shown(each.get(label, "")) for each in (old, new))] for label in {**new, **old}]
    if moved:
        tables.append(Table("The main results, as computed here", ["Result", "Published inputs", "Your inputs"], moved))
    page.html(PAGE.changes(tables))


def _brief(value: object) -> str:
    return "not set" if value is None else textwrap.shorten(typed(value), 160, placeholder=" …")


def conclude(page: Page, study: Study, *example: str) -> None:
    """End a source's chapter: its audit if the inputs are the published ones, how to rerun it, and its results."""
    results = {
        "source": study.name,
        "as_published": study.as_published,
        "parameters": study.inputs(),
    }
    if study.as_published:
        found = audit(published_claims(study.name), study)
        findings.of_source(page, found)
        results["claims"] = found.to_dict()["claims"]
    page.say("To rerun this chapter on other inputs (see [rerunning](reference/rerunning.md) for all of them):")
    page.command(shlex.join(["lifetest", "run", study.name, "-p", *example, "--out", f"_build/{study.name}"]))
    page.record({**results, **study.results()})


def printed(study: Study) -> dict[str, str]:
    return printed_by(study.name) if study.as_published else {}
