"""How a source's chapter begins and ends."""

import shlex
import textwrap

from lifetest.audit import audit, published_claims
from lifetest.compendium import findings
from lifetest.compendium.page import Page, shown, typed
from lifetest.sources.study import Study
from lifetest.text import Table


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
    page.say("To rerun this chapter on other inputs (see [rerunning](reference/rerunning) for all of them):")
    page.command(shlex.join(["lifetest", "run", study.name, "-p", *example, "--out", f"_build/{study.name}"]))
    page.record({**results, **study.results()})


def printed(study: Study) -> dict[str, str]:
    """What the source printed for each result key; nothing, if the inputs are not the source's."""
    return (
        {claim.key: claim.printed for claim in published_claims(study.name) if claim.key} if study.as_published else {}
    )
