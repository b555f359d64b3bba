"""The audit as a page shows it."""

from collections.abc import Sequence
from html import escape

from lifetest.audit import Audit, Finding, wording
from lifetest.compendium.page import Page
from lifetest.sources import STUDIES


def findings_table(page: Page, anchor: str, caption: str, findings: Sequence[Finding], linked: bool = False) -> None:
    """With `linked`, each row names its source, and leads to its chapter and to the code that computed it."""
    rows, notes, links = [], [], {}
    for i, each in enumerate(findings):
        claim, study = each.claim, STUDIES.get(each.claim.source)
        source = f"{study.citation if study else claim.source}: " if linked else ""
        rows.append([source + claim.where, claim.printed, each.shown, each.verdict.replace("-", " ")])
        cause = f"Cause: {each.cause}" if each.disagrees else each.cause
        notes.append(" ".join(filter(None, [wording.sentence(claim.what), wording.reading(claim), cause])))
        if linked and study:
            links[i, 0] = f"{claim.source}.html#audit-and-rerun"
        if linked and study and claim.key:
            links[i, 2] = f"reference/code.html#{claim.source}-{claim.key.split('/')[0].replace('_', '-')}"
    page.table(anchor, caption, ["Where", "Printed", "Computed", "Verdict"], rows, links=links, notes=notes)


def of_source(page: Page, audit: Audit) -> None:
    """End a source's chapter with its counts, disagreements and remarks."""
    page.say(f"{wording.tally(audit.outcomes)} The [audit](audit) has every row.")
    if noted := [each for each in audit.findings if each.finding]:
        findings_table(page, "disagreements", "Disagreements and remarks.", noted)


def report(audit: Audit) -> str:
    """The audit as one page that needs no other file."""
    return f'<!doctype html><meta charset="utf-8"><title>Audit</title><pre>{escape(audit.text(all=True))}</pre>'
