"""The book's search index: printed numbers, terms, exhibits, and the text of each section. search.js reads it."""

import json
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from bs4 import BeautifulSoup, Tag

from lifetest.audit import published_claims, wording
from lifetest.compendium.claim_markup import link
from lifetest.compendium.exhibits import index
from lifetest.sources import STUDIES

NOT_TEXT = "script, style, form, .math, .headerlink, .page-source, .listing pre, summary"


class Entry(NamedTuple):
    kind: str
    """claim, input, term, exhibit or section. Results come in that order."""
    key: str
    """What a query must equal, or for a section hold, to lead straight here."""
    title: str
    address: str
    text: str


def script(pages: Mapping[str, str]) -> str:
    """A script that defines LIFETEST_INDEX, from the HTML of each page by its address."""
    entries = [*_of_the_sources(), *(each for address, html in pages.items() for each in _of_page(address, html))]
    return f"const LIFETEST_INDEX = {json.dumps(entries, separators=(',', ':'))};\n"


def _of_the_sources() -> Iterator[Entry]:
    for name, study in STUDIES.items():
        claims = published_claims(name)
        for claim in claims:
            title = f"{study.citation}, {claim.where}: {claim.paraphrase or claim.printed}"
            yield Entry("claim", claim.printed, title, link(claim, "audit.html"), wording.sentence(claim.name))
        for line in claims.ledger:
            for printed in dict.fromkeys(line.numbers):
                title = f"{study.citation}, {line.where}: {printed}"
                yield Entry("input", printed, title, f"audit.html#ledger-{name}", line.reason)
        for each in index(name).values():
            yield Entry(
                "exhibit",
                each["label"],
                f"{study.citation}: {each['label']}",
                f"{name}.html#{each['anchor']}",
                each["shows"],
            )


def _of_page(address: str, html: str) -> Iterator[Entry]:
    article = BeautifulSoup(html, "html.parser").select_one("article.bd-article")
    assert article, address
    for each in article.select(NOT_TEXT):
        each.decompose()
    for term in article.select("dl.glossary > dt[id]"):
        meaning = term.find_next_sibling("dd")
        yield Entry("term", _words(term), f"Glossary: {_words(term)}", f"{address}#{term['id']}", _words(meaning))
    page, sections = _words(article.find("h1")), []
    for section in reversed(article.select("section[id]")):  # the inner ones first, so that no text comes twice
        heading = _words(section.find(["h1", "h2", "h3", "h4"]))
        title = page if heading == page else f"{page}: {heading}"
        sections.append(Entry("section", heading, title, f"{address}#{section['id']}", _words(section.extract())))
    yield from reversed(sections)


def _words(element: object) -> str:
    return " ".join(element.get_text(" ").split()) if isinstance(element, Tag) else ""
