"""The page of a source's chapter. It typesets what the notebook's cells return, and computes no exhibit itself."""

import inspect
import mimetypes
import shlex
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from string import ascii_uppercase

import numpy as np
import pandas as pd
from lifetest_papers.exhibit import Exhibit, Function, arguments, call_of, described

from lifetest.audit import Audit, audit, published_claims
from lifetest.compendium import findings, injected, live, sheets
from lifetest.compendium.cells import Share, as_text
from lifetest.compendium.chapters import CHAPTERS
from lifetest.compendium.chapters.parts import Caption, changes, lacking_letters, printed_table, stand_ins
from lifetest.compendium.claim_markup import link, listing
from lifetest.compendium.exhibits import index
from lifetest.compendium.markup import prose
from lifetest.compendium.page import Page, data_uri, stated, unwrapped
from lifetest.compendium.page import described as in_words
from lifetest.errors import InputError
from lifetest.parameters import Inputs, among
from lifetest.sources import STUDIES, Study
from lifetest.sources.study import paired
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


def printed_by(source: str) -> dict[str, str]:
    """What a source printed, by the key of each result."""
    return {claim.key: claim.printed for claim in published_claims(source) if claim.key}


class Lesson(Page):
    def __init__(self, name: str, variables: Inputs) -> None:
        """`variables` are the notebook's own. They are read afresh whenever they are needed, so that edits count."""
        super().__init__()
        self.name, self.variables, self.index = name, variables, index(name)
        self._studies: dict[str, Study] = {}
        self._last = self.study
        self.follow(variables, inspect.signature(STUDIES[name]).parameters)

    # The notebook's parameters

    @property
    def study(self) -> Study:
        """The parameters as they now stand, checked."""
        given = stated(STUDIES[self.name], self.variables)
        if repr(given) not in self._studies:
            with injected.in_parameters():
                study = STUDIES[self.name](**given)
            self._studies[repr(given)] = original(self.name) if study.as_published else study
        self._last = self._studies[repr(given)]
        return self._last

    def checked(self, *names: str) -> object:
        """A parameter in standard form, or several. One that was left unset has the value that follows from the
        rest."""
        values = [getattr(self.study, name) for name in names]
        values = [list(each) if type(each) is tuple else each for each in values]
        return values if len(names) > 1 else values[0]

    def published(self, *names: str) -> bool:
        """Whether these parameters have the source's values; with no name, whether all have."""
        try:
            return self.study.published(*names) if names else self.study.as_published
        except InputError:  # a reader may try in a cell what a whole rerun would refuse
            return False

    @property
    def printed(self) -> dict[str, str]:
        """What the source printed; nothing, if the parameters are not the source's."""
        return printed_by(self.name) if self.published() else {}

    # Prose and code

    def say(self, markdown: str) -> None:
        """Prose, in which a simulated number is rounded to what its error supports. Tables keep the errors."""
        super().say(without_errors(markdown))

    def source(self, *functions: Function[object]) -> None:
        """Show functions as they stand in the package."""
        code = "\n\n".join(map(inspect.getsource, functions))
        self.show({"text/markdown": f"```python\n{code}```"})

    def live_figure(self) -> None:
        """Show the source's figure that a reader can change, from `live.FIGURES`."""
        live.figure(self, self.name)

    # The beginning and the end

    def opening(self) -> None:
        """What a hurried reader came for, and the tables that hold its numbers.

        On the source's inputs that is what it prints, whether that holds, and our advice. On others the advice leads.
        """
        study, chapter = self.study, CHAPTERS[self.name]
        if study.as_published:
            found = audit([each for each in published_claims(self.name) if each.id in chapter.PRINTED], study)
            opening = chapter.as_published(study, found)
            self.in_brief(opening.paragraphs, opening.warnings)
            table, links = printed_table(found, chapter.PRINTED)
            self.frame(
                "printed",
                "What the source prints, and what we get. Each verdict leads to the audit.",
                table,
                links=links,
            )
        else:
            opening = chapter.as_rerun(study)
            warnings = [*opening.warnings, *lacking_letters(study.unit)]
            self.in_brief([*opening.paragraphs, stand_ins(study, chapter.DECISIVE)], warnings)
            self.html(PAGE.changes([changes(study)]))
        self.frame("advice", opening.caption, opening.table)

    def in_brief(self, paragraphs: Sequence[str], warnings: Sequence[str]) -> None:
        """The box at the head of a chapter. The paragraphs are Markdown, and the warnings plain text."""
        own = [each for each in self.index.values() if each["label"].startswith(OWN_NAMES)]
        links = ", ".join(f"[{each['label'].removeprefix('Slide ')}](#{each['anchor']})" for each in own)
        closing = f"Its exhibits: {links}." if self.published() else ""
        text = without_errors("\n\n".join(filter(None, paragraphs)))
        self.html(PAGE.brief(prose(unwrapped(text)), warnings, prose(closing)))

    def conclude(self, *example: str) -> None:
        """End with the audit, and a command that reruns the chapter. `example` is a parameter and a value for it."""
        study = self.study
        if not study.as_published:
            self.say(f"""The method is that of {study.citation}. The book's chapter [{self.name}]({self.name}.py)
            derives it, and says how far to trust it.""")
            return
        findings.of_source(self, audit(published_claims(self.name), study))
        self.say("To rerun this chapter on other inputs (see [rerunning](reference/rerunning.md) for all of them):")
        self.command(shlex.join(["lifetest", "run", self.name, "-p", *example, "--out", f"_build/{self.name}"]))

    def record_results(self) -> None:
        self.record(results_of(self.study))

    # Exhibits

    def label(self, kind: str, source: str, anchor: str) -> tuple[str, str]:
        """A source's exhibit keeps its own name. Ours take capital letters."""
        if source.startswith(OWN_NAMES):
            return source, ""
        rounds, letter = divmod(self.place(kind, anchor), len(ascii_uppercase))
        return f"{kind} {ascii_uppercase[letter] * (1 + rounds)}", source and f"ours, on {source.lower()}"

    def exhibit(self, what: object, caption: str = "", **drawing: object) -> None:
        """Show what a cell has made: a DataFrame, or a matplotlib Figure or Axes.

        A frame from `lifetest_papers` is set as its table or drawn as its figure, with its files and a caption that
        follows the inputs of the call. `drawing` has any further arguments for its drawing function.
        """
        what = what() if inspect.isfunction(what) else what
        call = call_of(what)
        exhibit = next((each for each in STUDIES[self.name].exhibits if call and each.function is call.function), None)
        if not (call and exhibit and isinstance(what, pd.DataFrame)):
            super().exhibit(what, caption)
            return
        with suppress(InputError):
            self.study.adopt(call, what)
        self.show_exhibit(exhibit, what, {**call.inputs, **drawing}, caption)

    def show_exhibit(self, exhibit: Exhibit, frame: pd.DataFrame, given: Inputs, caption: str = "") -> None:
        inputs = {"time_unit": printable(self._last.unit), **arguments(exhibit.function, given), **given}
        entry, table = self.index[exhibit.name], exhibit.flat(frame)
        how: Caption = among(CHAPTERS[self.name].CAPTIONS[exhibit.name], {**inputs, "table": table})
        panels = exhibit.drawn(frame, inputs) if exhibit.draw else []
        contents = exhibit.files(frame, inputs, panels)

        defaults, used = (described(arguments(exhibit.function, each)) for each in ({}, inputs))
        starred, note = self.stars(how.keys, how.star) if self.published() and used == defaults else ({}, "")
        name = self.label("Figure" if panels else "Table", entry["label"], entry["anchor"])
        code = exhibit.function.__name__, listing(exhibit.function)
        heading = PAGE.caption(*name, (caption or how.text) + note, self.addresses(contents), code)
        if panels:
            pictures, legend = sheets.cut(contents[f"{exhibit.name}.svg"])
            images = [
                (data_uri("image/svg+xml", each), in_words(axes)) for each, axes in zip(pictures, panels, strict=True)
            ]
            self.html(PAGE.figure(entry["anchor"], heading, images, data_uri("image/svg+xml", legend)))
        else:
            self.html(PAGE.numbered_table(entry["anchor"], heading, _typeset(table, how, starred)))

    def stars(self, keys: ByCell, words: str = "") -> tuple[ByCell, str]:
        """Of the cells with these keys in the audit, those that differ from print, with their links; and a note."""
        differing = {each.key: each for each in published_claims(self.name) if each.known}
        starred = {cell: differing[key] for cell, key in keys.items() if key in differing}
        prints = "; ".join(each.printed for each in starred.values())
        note = words or f"A star marks a value that differs from the print, which has {prints}."
        return {cell: link(claim, "audit.py") for cell, claim in starred.items()}, f" {note}" if starred else ""

    @staticmethod
    def addresses(files: Mapping[str, bytes]) -> dict[str, str]:
        """Links that hold the files themselves."""
        return {name: data_uri(mimetypes.types_map[Path(name).suffix], each) for name, each in files.items()}


def _typeset(table: pd.DataFrame, how: Caption, starred: ByCell) -> str:
    """A file's table, under headings that also give the file's names."""
    folded = paired(table).astype(object).where(lambda cells: cells.notna(), None)
    headings = how.headings or {name: name.capitalize() for name in folded.columns}
    columns: list[tuple[str, list[object]]] = []
    for name, heading in headings.items():
        cells: list[object] = [how.words.get(cell, cell) for cell in folded[name]]
        columns.append((heading, [Share(*np.ravel(cell)) for cell in folded[name]] if name in how.shares else cells))
    texts = as_text(columns, how.digits, how.places, how.stub)
    for mark, marked in (("*", starred), ("†", how.daggers)):
        for row, column in marked:
            texts[row][column] += mark
    names = ["" if heading.lower() == name.lower() else name for name, heading in headings.items()]
    return Table("", list(headings.values()), texts).html(starred, names=names)


def results_of(study: Study) -> dict[str, object]:
    """What goes into results.json. On the published inputs it has the audit too."""
    results: dict[str, object] = {
        "source": study.name,
        "as_published": study.as_published,
        "parameters": study.inputs(),
    }
    if study.as_published:
        results["claims"] = audit(published_claims(study.name), study).to_dict()["claims"]
    return {**results, **study.results()}
