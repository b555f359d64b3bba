"""The page of a source's chapter: how it begins, shows its exhibits, and ends."""

import inspect
import mimetypes
import shlex
import textwrap
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from string import ascii_uppercase

import pandas as pd
from lifetest_papers.exhibit import Function

from lifetest.audit import Audit, audit, published_claims
from lifetest.compendium import findings, live
from lifetest.compendium.claim_markup import link
from lifetest.compendium.exhibits import index
from lifetest.compendium.markup import prose
from lifetest.compendium.page import Page, data_uri, shown, stated, typed, unwrapped
from lifetest.parameters import Inputs
from lifetest.plots import style
from lifetest.sources import STUDIES, Study
from lifetest.text import PAGE, ByCell, Table, printable, without_errors

OWN_NAMES = ("Table ", "Figure ", "Slide ")
"""How the label of an exhibit begins, if the source itself shows it."""


@cache
def original(name: str) -> Study:
    """A source's study at its published inputs. The notebooks that a kernel runs share its results."""
    return STUDIES[name]()


@cache
def published_audit() -> Audit:
    """The audit of all the sources."""
    return audit(study=map(original, STUDIES))


class Chapter(Page):
    """The page of a source's chapter, which shows the code and the exhibits of `lifetest_papers`."""

    def __init__(self, name: str, parameters: Inputs) -> None:
        """`parameters` are the notebook's variables. Those that the source takes are checked, and make its `study`."""
        super().__init__()
        study = STUDIES[name](**stated(STUDIES[name], parameters))
        self.study, self.index = original(name) if study.as_published else study, index(name)
        self.printed, self.lettered = printed(self.study), {"Figure": 0, "Table": 0}

    def say(self, markdown: str) -> None:
        """Prose, in which a simulated number is rounded to what its error supports. Tables keep the errors."""
        super().say(without_errors(markdown))

    def label(self, kind: str, source: str) -> tuple[str, str]:
        """A source's exhibit keeps its own name. Ours take capital letters."""
        if source.startswith(OWN_NAMES):
            return source, ""
        self.lettered[kind] += 1
        return f"{kind} {ascii_uppercase[self.lettered[kind] - 1]}", source and f"ours, on {source.lower()}"

    def brief(self, question: str, answer: str, beside: str, found: str, warnings: Sequence[str] = ()) -> None:
        """Open the chapter: the question, one answer, what stands `beside` it, and what the audit has `found`.

        The answer and the warnings are plain text, and the rest is Markdown.
        """
        first, stop, rest = answer.partition(". ")
        lead = f"**{self.literal(first + stop.strip())}** {self.literal(without_errors(rest))}"
        if not self.study.as_published:
            found = "This is a rerun. Its inputs are not the publication's, so the audit's findings do not apply to it."
        own = [each for each in self.index.values() if each["label"].startswith(OWN_NAMES)]
        links = ", ".join(f"[{each['label'].removeprefix('Slide ')}](#{each['anchor']})" for each in own)
        top = f"**In brief.** {question}\n\n{lead}\n\n{without_errors(beside)}"
        closing = f"{found}\n\nThe source's exhibits: {links}."
        self.html(PAGE.brief(prose(unwrapped(top)), warnings, prose(unwrapped(closing))))
        opening(self, self.study)

    def live_figure(self) -> None:
        """Show the source's figure that a reader can change, from `live.FIGURES`."""
        live.figure(self, self.study.name)

    def conclude(self, *example: str) -> None:
        """End with the audit, and a command that reruns the chapter. `example` is a parameter and a value for it."""
        conclude(self, self.study, *example)

    def source(self, *functions: Function[object]) -> None:
        """Show functions as they stand in the package."""
        code = "\n\n".join(map(inspect.getsource, functions))
        self.show({"text/markdown": f"```python\n{code}```"})

    def exhibit(
        self,
        function: Function[pd.DataFrame],
        caption: str,
        table: pd.DataFrame | None = None,
        digits: int = 4,
        places: int | None = None,
        keys: ByCell = {},
    ) -> None:
        """Call an exhibit's function on the chapter's inputs, and show the result with links to its files.

        `table` has the same numbers, headed for a reader. `keys` has the audit's key for the cell at a (row, column)
        of the page's table: a cell that differs from print is then marked, and linked to the audit.
        """
        exhibit = next(each for each in self.study.exhibits if each.function is function)
        frame, entry = self.study.compute(function), self.index[exhibit.name]
        inputs = {name: printable(each) if isinstance(each, str) else each for name, each in self.study.changed.items()}
        contents = exhibit.files(frame, inputs)
        files = {name: data_uri(mimetypes.types_map[Path(name).suffix], each) for name, each in contents.items()}
        if not exhibit.draw:
            differing = {each.key: each for each in published_claims(self.study.name) if self.printed and each.known}
            starred = {cell: link(differing[key], "audit.py") for cell, key in keys.items() if key in differing}
            prints = "; ".join(differing[keys[cell]].printed for cell in starred)
            caption += f" A star marks a value that differs from the print, which has {prints}." * bool(starred)
            table = frame if table is None else table
            self.frame(entry["anchor"], caption, table, entry["label"], digits, places, files, starred)
            return
        panels = [style.panel("", "") for _ in exhibit.split(frame)]
        with style.house_style():
            exhibit.draw_on(panels, frame, inputs)
            if len(panels) == 1 and (legend := panels[0].get_legend()):
                style.legend_below(panels[0], legend.get_title().get_text(), len(legend.texts))
        self.figure(entry["anchor"], caption, *panels, source=entry["label"], files=files)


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
    """What the source printed for each result key; nothing, if the inputs are not the source's."""
    return (
        {claim.key: claim.printed for claim in published_claims(study.name) if claim.key} if study.as_published else {}
    )
