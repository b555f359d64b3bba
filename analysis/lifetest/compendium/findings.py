"""The audit as pages show it: the sections of the book's audit, which also make the report on a user's claims."""

from collections.abc import Sequence
from importlib.metadata import version

from lifetest.audit import Audit, Finding, verdicts, wording
from lifetest.audit.claims import ROLES
from lifetest.audit.rows import grouped
from lifetest.compendium.claim_markup import HTML, citation, code_link
from lifetest.compendium.page import Page, data_uri
from lifetest.compendium.standalone import Document
from lifetest.sources import STUDIES
from lifetest.text import Table, counted

AUDIT_PAGE = "audit.py"
FOLDED_FROM = 12
"""In an audit of at least so many claims, the rows that need no attention are folded away."""


def overview(page: Page, audit: Audit) -> None:
    """The counts, and a picture with a mark for each claim."""
    order = [*verdicts.FINDINGS, "agrees", "not-checkable"]
    download = data_uri("text/csv;charset=utf-8", "\ufeff" + audit.to_csv())  # the mark is for Excel
    _show(page, HTML.overview(audit, order, download))


def weighty(page: Page, audit: Audit, in_book: bool = True) -> None:
    """The findings that matter, a section each."""
    _show(page, HTML.weighty(audit, in_book))


def others(page: Page, audit: Audit, in_book: bool = True) -> None:
    """The other disagreements and the remarks, by what they amount to."""
    entries = _entries(audit)
    heads = [each for each in audit.others if each.claim.same_as not in entries]
    _show(page, HTML.others(audit, grouped(heads, lambda each: each.outcome), in_book))


def agreements(page: Page, audit: Audit, in_book: bool = True) -> None:
    """For each source: its own tables cell by cell, the other rows that agree, and those that cannot be checked."""
    entries = _entries(audit)
    told = entries | {each.claim.id for each in audit.findings if each.claim.same_as in entries}
    html, fold = "", len(audit.findings) >= FOLDED_FROM
    for source, own in audit.by_source.items():
        lined = [each for each in own.findings if each.claim.id not in told and not _fits_a_cell(each)]
        by_outcome = grouped(sorted(lined, key=lambda each: not each.agrees), lambda each: each.outcome)
        tables = grouped(own.findings, lambda each: each.claim.cell[0] if each.claim.cell else "")
        tables.pop("", None)
        heading = citation(source) if len(audit.by_source) > 1 else ""
        html += HTML.agreements(heading, tables, by_outcome, told | {each.claim.id for each in lined}, fold, in_book)
    _show(page, html)


def ledger(page: Page, audit: Audit) -> None:
    """How many numbers of each source are audited, are inputs, or are neither; and the ledger itself."""
    totals, folds = {}, ""
    for source, own in audit.by_source.items():
        lines = [each for each in audit.ledger if each.source == source]
        inputs, neither = (sum(len(each.numbers) for each in lines if each.role == role) for role in ROLES)
        compared = sum(each.claim.is_number for each in own.findings)
        statements = sum(bool(each.claim.holds) and each.outcome != "remark" for each in own.findings)
        name = citation(source)
        totals[name] = [compared, statements, inputs, neither]
        if rows := [[each.where, "; ".join(each.numbers), each.role, each.reason] for each in lines]:
            folds += HTML.ledger(f"{name}: {counted(inputs + neither, 'number')} not audited", rows, f"ledger-{source}")
    compared, statements, inputs, neither = map(sum, zip(*totals.values(), strict=True))
    page.say(f"""The audit makes {counted(compared, "comparison")} with a printed number, and checks
        {statements:,} {"statement or formula" if statements == 1 else "statements and formulas"}.
        The ledger lists the other numbers that are printed: {counted(inputs, "input")} of the calculations, and
        {neither:,} that {"is" if neither == 1 else "are"} neither an input nor a result. Years, and the numbers of
        equations, sections, pages and references, are left out.""")
    header = ["Source", "Numbers compared", "Statements and formulas", "Inputs", "Neither"]
    page.table("audit-ledger", "The numbers accounted for.", header, [[name, *row] for name, row in totals.items()])
    _show(page, folds)


def method(page: Page) -> None:
    """How verdicts and findings are reached."""
    page.say("""No verdict is typed in. A printed number is kept as text, and its last digit sets the tolerance: 1.50
        stands for anything from 1.495 to 1.505.""")
    _show(page, Table("", ["Verdict", "When"], list(wording.VERDICTS.items())).html())
    page.say("""A statement such as “almost identical” is turned into a number, and a range in which the statement
        counts as true. The range is the auditor's reading, and the row gives it. A formula is evaluated as it is
        printed, and compared with the value that a separate calculation gives for the same inputs. A simulated value
        is shown with its standard error, after the sign ±.

        The verdict says whether two values agree. The *finding* says what a disagreement amounts to, and is a
        judgement, which is recorded with the claim together with its cause. Where a cause can be tested, the value is
        computed another way, with the suspected step put in, and is judged by the same rules. A variant that matches
        is consistent with that cause, but does not prove it. A disagreement that has no finding on record, or that is
        not of the recorded size, counts as unexplained.""")


def report(audit: Audit) -> str:
    """The audit as one page that needs no other file."""
    page = Document()
    overview(page, audit)
    if audit.weighty:
        page.say("## The findings that matter")
        weighty(page, audit, in_book=False)
    if audit.others:
        page.say(f"## {wording.others_heading(bool(audit.weighty))}")
        others(page, audit, in_book=False)
    if any(each.claim.cell or not each.finding for each in audit.findings):
        page.say("## What agrees, and what cannot be checked")
        agreements(page, audit, in_book=False)
    if audit.ledger:
        page.say("## The numbers accounted for")
        ledger(page, audit)
    page.say("## How verdicts and findings are reached")
    method(page)
    seed = "" if audit.seed is None else f", with seed {audit.seed}"
    page.say(f"Recomputed by lifetest {version('lifetest')}{seed}.")
    first, *more = audit.by_source
    return page.whole(f"An audit of {counted(len(more) + 1, 'source') if more else citation(first)}")


def summary(page: Page, audit: Audit) -> None:
    """For the front page: the counts, and the findings that matter, each leading to its section of the audit."""
    _show(page, HTML.summary(audit, AUDIT_PAGE))


def of_source(page: Page, audit: Audit) -> None:
    """End a source's chapter: its counts, and its disagreements and remarks, each leading to its row of the audit."""
    page.say(f"{audit.tally} The [audit](audit.py) has every row, with its cause.")
    first = [row for each in audit.weighty for row in (each, *audit.same_as(each)) if row.finding]
    findings = [*first, *audit.others]
    if findings:
        _show(page, HTML.of_source(findings, AUDIT_PAGE))


def findings_table(page: Page, anchor: str, caption: str, findings: Sequence[Finding], linked: bool = False) -> None:
    """Any rows as a plain table. With `linked`, each names its source, and leads to its chapter and its code."""
    rows, notes, links = [], [], {}
    for i, each in enumerate(findings):
        claim = each.claim
        source = f"{citation(claim.source)}: " if linked else ""
        rows.append([source + claim.where, claim.printed, wording.result(each), wording.verdict(each)])
        cause = f"Cause: {each.cause}" if each.disagrees else each.cause or ""
        notes.append(_sentences(claim.what, wording.reading(claim), cause))
        if linked and claim.source in STUDIES:
            links[i, 0] = f"{claim.source}.py#audit-and-rerun"
            if code := code_link(claim):
                links[i, 2] = code
    page.table(anchor, caption, ["Where", "Printed", "Computed", "Verdict"], rows, links=links, notes=notes)


def _sentences(*phrases: str) -> str:
    return " ".join(wording.sentence(each) for each in phrases if each)


def _show(page: Page, html: str) -> None:
    if html:
        page.html(f'<div class="audit mathjax_ignore">{html}</div>')


def _entries(audit: Audit) -> set[str]:
    """The ids of the rows that are told in full. A row that is the `same_as` one of them is told within its entry."""
    return {each.claim.id for each in audit.findings if each.finding}


def _fits_a_cell(finding: Finding) -> bool:
    """Whether a cell of the source's table can say all that there is to say of the row."""
    claim = finding.claim
    return bool(claim.cell) and finding.agrees and finding.announced and not (finding.variants or finding.allowed)
