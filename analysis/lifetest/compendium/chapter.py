"""The page of a source's chapter: how it begins, shows its exhibits, and ends."""

import inspect
import mimetypes
import shlex
import textwrap
from collections.abc import Mapping
from functools import cache

import pandas as pd
from lifetest_papers.exhibit import Function

from lifetest.audit import Audit, audit, published_claims
from lifetest.compendium import findings, live
from lifetest.compendium.exhibits import index
from lifetest.compendium.page import Page, data_uri, shown, stated, typed
from lifetest.plots import style
from lifetest.sources import STUDIES, Study
from lifetest.text import Table, printable


@cache
def original(name: str) -> Study:
    """A source's study at its published inputs. The notebooks that a kernel runs share its results."""
    return STUDIES[name]()


@cache
def published_audit() -> Audit:
    """The audit of all five sources."""
    return audit(study=map(original, STUDIES))


class Chapter(Page):
    """The page of a source's chapter, which shows the code and the exhibits of `lifetest_papers`."""

    def __init__(self, name: str, parameters: Mapping[str, object]) -> None:
        """`parameters` are the notebook's variables. Those that the source takes are checked, and make its `study`."""
        super().__init__()
        study = STUDIES[name](**stated(STUDIES[name], parameters))
        self.study, self.index = original(name) if study.as_published else study, index(name)
        self.printed = printed(self.study)

    def opening(self) -> None:
        opening(self, self.study)

    def live_figure(self) -> None:
        live.figure(self, self.study.name)

    def conclude(self, *example: str) -> None:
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
    ) -> None:
        """Call an exhibit's function on the chapter's inputs, and show the result with links to its files.

        `table` has the same numbers, headed for a reader and with the printed ones beside them.
        """
        exhibit = next(each for each in self.study.exhibits if each.function is function)
        frame, entry = self.study.compute(function), self.index[exhibit.name]
        inputs = {name: printable(each) if isinstance(each, str) else each for name, each in self.study.changed.items()}
        files = {name: _address(name, content) for name, content in exhibit.files(frame, inputs).items()}
        if not exhibit.draw:
            self.frame(
                entry["anchor"], caption, frame if table is None else table, entry["label"], digits, places, files
            )
            return
        panels = [style.panel("", "") for _ in exhibit.split(frame)]
        with style.house_style():
            exhibit.draw_on(panels, frame, inputs)
            if len(panels) == 1 and (legend := panels[0].get_legend()):
                style.legend_below(panels[0], legend.get_title().get_text() or None, len(legend.texts))
        self.figure(entry["anchor"], caption, *panels, source=entry["label"], files=files)


def _address(name: str, content: bytes) -> str:
    return data_uri(mimetypes.types_map["." + name.rpartition(".")[2]], content)


def opening(page: Page, study: Study) -> None:
    """Begin a rerun with what was changed, and how the main results moved. The published chapter has neither."""
    if study.as_published:
        return
    published = type(study)()
    page.say("**This is a rerun on other inputs.** Its numbers and figures are not the publication's.")
    before, after = published.inputs(), study.inputs()
    changes = [[name, _brief(before[name]), _brief(after[name])] for name in after if not study.published(name)]
    tables = [Table("The inputs that were changed", ["Parameter", "Published", "Here"], changes)]
    old, new = published.headline(), study.headline()
    moved = [[label, *(shown(each.get(label, "")) for each in (old, new))] for label in {**new, **old}]
    if moved:
        tables.append(Table("The main results, as computed here", ["Result", "Published inputs", "Your inputs"], moved))
    for table in tables:  # with no numbers, so that the chapter's own tables keep theirs
        page.html(f'<div class="mathjax_ignore">{table.html()}</div>')


def _brief(value: object) -> str:
    return "not set" if value is None else textwrap.shorten(typed(value), 160, placeholder=" …")


def conclude(page: Page, study: Study, *example: str) -> None:
    """End a source's chapter: its audit if the inputs are the published ones, how to rerun it, and its results."""
    results: dict[str, object] = {
        "source": study.name,
        "as_published": study.as_published,
        "parameters": study.inputs(),
    }
    if study.as_published:
        found = audit(published_claims(study.name), study)
        findings.of_source(page, found)
        results["claims"] = found.to_dict()["claims"]
    else:
        page.say("These inputs are not the publication's, so nothing here is compared with its printed values.")
    page.say("To rerun this chapter on other inputs (see [rerunning](reference/rerunning.md) for all of them):")
    page.command(shlex.join(["lifetest", "run", study.name, "-p", *example, "--out", f"_build/{study.name}"]))
    page.record({**results, **study.results()})


def printed(study: Study) -> dict[str, str]:
    """What the source printed for each result key; nothing, if the inputs are not the source's."""
    return (
        {claim.key: claim.printed for claim in published_claims(study.name) if claim.key} if study.as_published else {}
    )
