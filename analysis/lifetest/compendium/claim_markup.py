"""An audit's rows as HTML. Every word of a claim may be a user's, so each is escaped here."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from urllib.parse import quote

from lifetest.answers import COMMANDS
from lifetest.audit import Claim, Finding, wording
from lifetest.compendium.page import command_line
from lifetest.sources import STUDIES
from lifetest.text import counted, html_text

TEX_COMMANDS = """
alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho sigma tau upsilon
phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega ell infty partial nabla prime
frac tfrac dfrac binom sqrt sum prod int iint lim min max sup inf exp log ln det sin cos tan Pr operatorname
hat widehat bar overline underline tilde widetilde dot ddot check vec boldsymbol mathrm mathbf mathit mathsf mathcal
mathbb text textrm textit rm le leq ge geq lt gt ne neq ll gg approx sim simeq equiv propto in notin to rightarrow
Rightarrow mid pm mp times div cdot circ ast star top cup cap dots ldots cdots vdots left right middle big Big bigg Bigg
bigl bigr Bigl Bigr biggl biggr lvert rvert vert lfloor rfloor lceil rceil langle rangle quad qquad displaystyle
textstyle limits nolimits overset underset underbrace substack begin end
"""
"""The commands that are typeset. MathJax has others that make links, set styles and load code."""
_TYPESET = {*TEX_COMMANDS.split(), *"\\,;:! {}|%_&"}


def is_plain_tex(tex: str) -> bool:
    return "$" not in tex and set(re.findall(r"\\([A-Za-z]+|.|$)", tex, re.DOTALL)) <= _TYPESET


def formula(tex: str) -> str:
    if not is_plain_tex(tex):
        return f"<code>{escape(tex)}</code>"
    return f'<div class="math mathjax_process">\\(\\displaystyle {escape(" ".join(tex.split()))}\\)</div>'


def link(claim: Claim, page: str = "") -> str:
    """The address of a claim's row."""
    return f"{page}#{quote(claim.id, safe='')}"


def citation(source: str) -> str:
    return STUDIES[source].citation if source in STUDIES else source


def code_link(claim: Claim) -> str | None:
    """Where the book lists the code behind a published claim."""
    if claim.command or not claim.key:
        return None
    return f"reference/code.html#{claim.source}-{claim.key.split('/')[0].replace('_', '-')}"


def badge(outcome: str) -> str:
    return f'<span class="claim-mark {outcome}" aria-hidden="true"></span>'


def mark(finding: Finding, page: str = "") -> str:
    """A claim's mark in the picture. The keyboard passes over the marks, since the rows themselves follow."""
    label = escape(f"{finding.claim.name}: {wording.OUTCOMES[finding.outcome].label}")
    address = link(finding.claim, page)
    return f'<a class="claim-mark {finding.outcome}" href="{address}" title="{label}" tabindex="-1"></a>'


def entry(finding: Finding, same: Sequence[Finding], level: int, in_book: bool) -> str:
    """A disagreement or remark in full, with the rows that share its cause."""
    claim = finding.claim
    is_remark = finding.outcome == "remark"
    source = escape(citation(claim.source))
    if in_book:
        source = f'<a href="{claim.source}.html">{source}</a>'
    place = ", ".join(filter(None, [source, escape(claim.where)]))
    label = f"{badge(finding.outcome)} <b>{wording.OUTCOMES[finding.outcome].label.capitalize()}</b>"
    related = "".join(line(each, in_book, told=finding) for each in same)
    kinds = wording.brief_tally(Counter(each.outcome for each in same))
    words = "" if claim.tex and claim.is_formula else _printed(claim)
    facts = {
        "The source" if is_remark else "Printed": words + (claim.tex and formula(claim.tex)),
        "Corrected": formula(claim.corrected_tex) if claim.corrected_tex else "",
        "We get": _we_get(finding, in_book),
        "Inferred by us": escape(claim.inferred),
        "Our remark" if is_remark else "Why": _why(finding) + _variants(finding),
        "Consequence": escape(claim.effect) if finding.announced else "",
        "Related": related and folded(f"{counted(len(same), 'further row')}: {kinds}", related),
    }
    return (
        f'<div class="claim-entry {finding.outcome}" id="{escape(claim.id)}">'
        f"<h{level}>{escape(wording.capitalized(claim.name))}</h{level}>"
        f'<p class="place">{label} · {place}{"" if is_remark else " · " + _verdict(finding)} {_permalink(claim)}</p>'
        f"<dl>{''.join(f'<dt>{name}</dt><dd>{html}</dd>' for name, html in facts.items() if html)}</dl></div>"
    )


def line(finding: Finding, in_book: bool, told: Finding | None = None) -> str:
    """A row in brief. What has been `told` of the row that it follows is not said again."""
    claim = finding.claim
    place = " · ".join(filter(None, [escape(claim.where), _verdict(finding)]))
    parts = [f"{badge(finding.outcome)} <b>{escape(wording.capitalized(claim.name))}</b>"]
    parts += [f'<span class="place">{place} {_permalink(claim)}</span>']
    body = []
    if claim.tex:
        body += [formula(claim.tex)]
    elif not re.fullmatch(r"\[\w+\]", claim.printed):  # which only stands for a figure or a table
        body += [f"{'The source' if finding.outcome == 'remark' else 'Printed'}: {_printed(claim)}."]
    if claim.corrected_tex:
        body += ["Corrected:", formula(claim.corrected_tex)]
    if finding.computed is not None:
        body += [f"We get: {_we_get(finding, in_book)}"]
    if not (told and told.cause == finding.cause):
        body += [_why(finding)]
    if claim.effect and finding.announced and not (told and told.claim.effect == claim.effect):
        body += [escape(claim.effect)]
    if claim.inferred and not (told and told.claim.inferred == claim.inferred):
        body += [f"<div>{_inferred(claim.inferred)}</div>"]
    return (
        f'<div class="claim-line" id="{escape(claim.id)}"><p>{" ".join(parts)}</p>'
        f"<div>{' '.join(body)}{_variants(finding)}</div></div>"
    )


def grid(name: str, findings: Sequence[Finding], elsewhere: set[str]) -> str:
    """One of a source's tables, with our value under each printed one. A row that is `elsewhere` is linked to."""
    cells: dict[tuple[str, str], str] = {}
    for each in findings:
        assert each.claim.cell
        place = each.claim.cell[1:]
        cells[place] = cells.get(place, "") + _cell(each, each.claim.id in elsewhere)
    rows, columns = (dict.fromkeys(names) for names in zip(*cells, strict=True))
    body = []
    for row in rows:
        values = "".join(f"<td>{cells.get((row, column), '')}</td>" for column in columns)
        body += [f'<th scope="row">{escape(row)}</th>{values}']
    caption = f"{escape(name)} <span>Each printed value, with ours under it.</span>"
    here = [each for each in findings if each.claim.id not in elsewhere]
    notes = [_inferred(each.claim.inferred) for each in here if each.claim.inferred]
    notes += [escape(text) for each in here for text in (each.claim.reading, each.cause) if text]
    if any(each.verdict == "within-simulation-error" for each in here):
        notes += ["A simulated value agrees if the gap is within the error of the two simulations."]
    notes_html = "".join(f'<p class="place">{note}</p>' for note in dict.fromkeys(notes))
    return table(["", *columns], body, "claim-grid", caption) + notes_html


def table(header: Iterable[str], rows: Iterable[str], kind: str, caption: str = "") -> str:
    """The header is text; the rows and the caption are HTML."""
    head = "".join(f'<th scope="col">{escape(name)}</th>' if name else "<td></td>" for name in header)
    return (
        f'<div class="scrolls" tabindex="0"><table class="{kind}">{caption and f"<caption>{caption}</caption>"}'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(f'<tr>{row}</tr>' for row in rows)}</tbody></table></div>"
    )


def folded(summary: str, html: str) -> str:
    return f'<details class="claim-fold"><summary>{escape(summary)}</summary>{html}</details>'


def _cell(finding: Finding, elsewhere: bool) -> str:
    claim = finding.claim
    anchor = "" if elsewhere else f' id="{escape(claim.id)}"'
    about = escape(f"{wording.capitalized(claim.what or claim.name)}: {_verdict(finding)}")
    sign = "" if finding.agrees else f" {badge(finding.outcome)}"
    values = f"{escape(claim.printed)}{'†' if claim.inferred else ''}{sign}<small>{escape(finding.shown)}</small>"
    return f'<a{anchor} href="{link(claim)}" title="{about}">{values}</a>'


def _printed(claim: Claim) -> str:
    text = claim.printed
    if claim.is_number:
        return f"<b>{escape(text)}</b>"
    if claim.paraphrase:
        return f'{escape(claim.paraphrase)} <span class="place">(in our words)</span>'
    return escape(text) if claim.is_formula else f"“{escape(text)}”"


def _we_get(finding: Finding, in_book: bool) -> str:
    """The value, what it is, how it is judged, and how to compute it again."""
    claim = finding.claim
    if finding.computed is None:
        return ""
    result = wording.result(finding)
    parts = [f"{'a value that is ' if result.startswith('off') else ''}<b>{escape(result)}</b>."]
    if claim.what and claim.title:  # without a title, it has served as one
        parts += [escape(wording.sentence(f"We compute {claim.what}"))]
    parts += [escape(wording.reading(claim)), escape(wording.allowance(finding))]
    if in_book and (code := code_link(claim)):
        parts += [f'<a class="place" href="{code}">Code</a>']
    if claim.command:
        command = html_text(command_line(COMMANDS[claim.command], claim.parameters))
        parts += [f'<span class="recipe"><code>{escape(claim.key or "")}</code> from <code>{command}</code></span>']
    return " ".join(filter(None, parts))


def _why(finding: Finding) -> str:
    if finding.claim.known and not finding.announced:
        return f"This departs from the record, which has the verdict {escape(wording.record(finding.claim))}."
    return "No cause has been established." if finding.cause == "unknown" else escape(finding.cause or "")


def _variants(finding: Finding) -> str:
    if not finding.variants:
        return ""
    claim, judged = finding.claim, finding.outcome != "remark"
    rows = []
    for each in finding.variants:
        verdict = f"{badge('agrees')} {_verdict(each)}" if each.agrees else _verdict(each)
        cells = [escape(wording.capitalized(each.claim.what)), escape(wording.result(each))]
        rows += ["".join(f"<td>{cell}</td>" for cell in ([*cells, verdict] if judged else cells))]
    against = f"Against {claim.printed}" if claim.is_number else "Verdict"
    return table(["Computed another way", "Gives", *([against] if judged else [])], rows, "claim-variants")


def _inferred(text: str) -> str:
    return f'<b class="inferred">† Inferred by us:</b> {escape(text)}'


def _verdict(finding: Finding) -> str:
    return "our remark" if finding.outcome == "remark" else wording.verdict(finding)


def _permalink(claim: Claim) -> str:
    return f'<a class="permalink" href="{link(claim)}" title="{escape(claim.id)}">Link</a>'
