"""The audit as pages show it: the sections of the book's audit, which also make the report on a user's claims."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from html import escape
from importlib.metadata import version

from lifetest.audit import Audit, Finding, verdicts, wording
from lifetest.audit.claims import ROLES
from lifetest.compendium import claim_markup as markup
from lifetest.compendium.page import Page, data_uri
from lifetest.compendium.standalone import Document
from lifetest.sources import STUDIES
from lifetest.text import counted

AUDIT_PAGE = "audit.html"
FOLDED_FROM = 12
"""In an audit of at least so many claims, the rows that need no attention are folded away."""


def overview(page: Page, audit: Audit) -> None:
    """The counts, and a picture with a mark for each claim."""
    order = [*verdicts.FINDINGS, "agrees", "not-checkable"]
    bands = ""
    for source, findings in _grouped(audit.findings, _source).items():
        marks = "".join(map(markup.mark, sorted(findings, key=lambda each: order.index(each.outcome))))
        name = f"<b>{escape(wording.capitalized(markup.citation(source)))}</b>"
        counts = f'<span class="place">{wording.brief_tally(Audit(tuple(findings)).outcomes)}</span>'
        bands += f'<p>{name} {counts}</p><div class="claim-marks">{marks}</div>'
    legend = ""
    for outcome in order:
        if count := audit.outcomes[outcome]:
            words = wording.OUTCOMES[outcome]
            legend += f"<li>{markup.badge(outcome)} <b>{words.label.capitalize()} ({count}).</b> {words.meaning}</li>"
    about = "".join(
        f"<p><b>{escape(wording.capitalized(markup.citation(source)))}.</b> {escape(text)}</p>"
        for source, text in audit.about.items()
    )
    download = data_uri("text/csv;charset=utf-8", "\ufeff" + audit.to_csv())  # the mark is for Excel
    _show(
        page,
        f"<p>{escape(audit.tally)}</p>"
        f'<div class="claim-picture">{bands}<p class="place">Each mark is a claim, and leads to its row. '
        f'Every row is also in this <a download="audit.csv" href="{download}">CSV file</a>.</p>'
        f'<ul class="claim-legend">{legend}</ul></div>'
        + (about and markup.folded("What we read, and the terms that the rows use", about)),
    )


def weighty(page: Page, audit: Audit, in_book: bool = True) -> None:
    """The findings that matter, a section each."""
    _show(page, "".join(markup.entry(each, audit.same_as(each), 3, in_book) for each in audit.weighty))


def others(page: Page, audit: Audit, in_book: bool = True) -> None:
    """The other disagreements and the remarks, by what they amount to."""
    related = _related(audit)
    heads = [each for each in audit.others if each.claim.id not in related]
    html = ""
    for outcome, findings in _grouped(heads, lambda each: each.outcome).items():
        words = wording.OUTCOMES[outcome]
        html += f"<h3>{words.heading}</h3><p>{words.meaning}</p>"
        html += "".join(markup.entry(each, audit.same_as(each), 4, in_book) for each in findings)
    _show(page, html)


def agreements(page: Page, audit: Audit, in_book: bool = True) -> None:
    """For each source: its own tables cell by cell, the other rows that agree, and those that cannot be checked."""
    told = _related(audit) | {each.claim.id for each in audit.findings if each.finding}
    html, sources = "", _grouped(audit.findings, _source)
    for source, findings in sources.items():
        rest = [each for each in findings if each.claim.id not in told]
        lined = [each for each in rest if not _fits_a_cell(each)]
        elsewhere = told | {each.claim.id for each in lined}
        tables = _grouped(findings, lambda each: each.claim.cell[0] if each.claim.cell else "")
        parts = [markup.grid(name, cells, elsewhere) for name, cells in tables.items() if name]
        for outcome, rows in _grouped(sorted(lined, key=lambda each: not each.agrees), lambda f: f.outcome).items():
            lines = "".join(markup.line(each, in_book) for each in rows)
            count = counted(len(rows), "further claim" if outcome == "agrees" and parts else "claim")
            summary = f"{count} that {wording.OUTCOMES[outcome].after(len(rows))}"
            parts += [markup.folded(summary, lines) if len(audit.findings) >= FOLDED_FROM else lines]
        if parts and len(sources) > 1:
            html += f"<h3>{escape(markup.citation(source))}</h3>"
        html += "".join(parts)
    _show(page, html)


def ledger(page: Page, audit: Audit) -> None:
    """How many numbers of each source are audited, are inputs, or are neither; and the ledger itself."""
    totals, folds = {}, ""
    for source, findings in _grouped(audit.findings, _source).items():
        lines = [each for each in audit.ledger if each.source == source]
        inputs, neither = (sum(len(each.numbers) for each in lines if each.role == role) for role in ROLES)
        compared = sum(each.claim.is_number for each in findings)
        statements = sum(bool(each.claim.holds) and each.outcome != "remark" for each in findings)
        name = markup.citation(source)
        totals[name] = [compared, statements, inputs, neither]
        cells = ([each.where, "; ".join(each.numbers), each.role, each.reason] for each in lines)
        rows = ["".join(f"<td>{escape(cell)}</td>" for cell in row) for row in cells]
        if rows:
            table = markup.table(["Where", "Numbers", "As", "Reason"], rows, "claim-ledger")
            folds += markup.folded(f"{name}: {counted(inputs + neither, 'number')} not audited", table)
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
    rows = [f"<td><b>{name}</b></td><td>{when}</td>" for name, when in wording.VERDICTS.items()]
    _show(page, markup.table(["Verdict", "When"], rows, "claim-variants"))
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
        page.html("<h2>The findings that matter</h2>")
        weighty(page, audit, in_book=False)
    if audit.others:
        page.html(f"<h2>{wording.others_heading(bool(audit.weighty))}</h2>")
        others(page, audit, in_book=False)
    if any(each.claim.cell or not each.finding for each in audit.findings):
        page.html("<h2>What agrees, and what cannot be checked</h2>")
        agreements(page, audit, in_book=False)
    if audit.ledger:
        page.html("<h2>The numbers accounted for</h2>")
        ledger(page, audit)
    page.html("<h2>How verdicts and findings are reached</h2>")
    method(page)
    seed = "" if audit.seed is None else f", with seed {audit.seed}"
    page.say(f"Recomputed by lifetest {version('lifetest')}{seed}.")
    first, *more = _grouped(audit.findings, _source)
    return page.whole(f"An audit of {counted(len(more) + 1, 'source') if more else markup.citation(first)}")


def summary(page: Page, audit: Audit) -> None:
    """For the front page: the counts, and the findings that matter, each leading to its section of the audit."""
    items = ""
    for each in audit.weighty:
        claim = each.claim
        title = f'<a href="{markup.link(claim, AUDIT_PAGE)}">{escape(wording.capitalized(claim.name))}</a>'
        place = f"{escape(markup.citation(claim.source))} · {wording.OUTCOMES[each.outcome].label}"
        items += f'<li>{markup.badge(each.outcome)} <b>{title}</b> <span class="place">{place}</span>'
        items += f"<br>{escape(claim.effect)}</li>"
    _show(page, f'<p>{escape(audit.tally)}</p><ul class="claim-legend weighty">{items}</ul>')


def of_source(page: Page, audit: Audit) -> None:
    """End a source's chapter: its counts, and its disagreements and remarks, each leading to its row of the audit."""
    page.say(f"{audit.tally} The [audit](audit) has every row, with its cause.")
    first = [row for each in audit.weighty for row in (each, *audit.same_as(each)) if row.finding]
    findings = [*first, *audit.others]
    rows, notes, links = [], [], {}
    for i, each in enumerate(findings):
        claim = each.claim
        label = wording.OUTCOMES[each.outcome].label
        rows.append([wording.capitalized(claim.name), claim.printed, wording.result(each), label])
        computed = f"We compute {claim.what}" if claim.key and claim.title and claim.what else ""
        notes.append(_sentences(claim.where, computed))
        links[i, 0] = markup.link(claim, AUDIT_PAGE)
    if rows:
        header = ["Claim", "Printed", "We get", "Finding"]
        paraphrased = any("[" in each.claim.printed for each in findings)
        caption = "Disagreements and remarks." + (" Words in square brackets are ours." if paraphrased else "")
        page.table("disagreements", caption, header, rows, links=links, notes=notes)


def findings_table(page: Page, anchor: str, caption: str, findings: Sequence[Finding], linked: bool = False) -> None:
    """Any rows as a plain table. With `linked`, each names its source, and leads to its chapter and its code."""
    rows, notes, links = [], [], {}
    for i, each in enumerate(findings):
        claim = each.claim
        source = f"{markup.citation(claim.source)}: " if linked else ""
        rows.append([source + claim.where, claim.printed, wording.result(each), wording.verdict(each)])
        cause = f"Cause: {each.cause}" if each.disagrees else each.cause or ""
        notes.append(_sentences(claim.what, wording.reading(claim), cause))
        if linked and claim.source in STUDIES:
            links[i, 0] = f"{claim.source}.html#audit-and-rerun"
            if code := markup.code_link(claim):
                links[i, 2] = code
    page.table(anchor, caption, ["Where", "Printed", "Computed", "Verdict"], rows, links=links, notes=notes)


def _show(page: Page, html: str) -> None:
    if html:
        page.html(f'<div class="audit mathjax_ignore">{html}</div>')


def _sentences(*phrases: str) -> str:
    return " ".join(wording.sentence(each) for each in phrases if each)


def _source(finding: Finding) -> str:
    return finding.claim.source


def _grouped(findings: Iterable[Finding], by: Callable[[Finding], str]) -> dict[str, list[Finding]]:
    groups = defaultdict(list)
    for each in findings:
        groups[by(each)].append(each)
    return groups


def _related(audit: Audit) -> set[str]:
    """The rows that are told within another row's entry."""
    entries = {each.claim.id for each in audit.findings if each.finding}
    return {each.claim.id for each in audit.findings if each.claim.same_as in entries}


def _fits_a_cell(finding: Finding) -> bool:
    """Whether a cell of the source's table can say all that there is to say of the row."""
    claim = finding.claim
    return bool(claim.cell) and finding.agrees and finding.announced and not (finding.variants or finding.allowed)
