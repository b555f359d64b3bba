"""From a printed number to its claim and its code; and the book as it works from disk."""

import csv
import io
import json
import pkgutil
import sys
from urllib.parse import quote

import pytest
from bs4 import BeautifulSoup
from counter_cases import forget
from lifetest.audit import published_claims
from lifetest.audit.results import code_behind, look_up
from lifetest.compendium.claim_markup import code_link
from lifetest.sources import STUDIES

CLAIMS = published_claims()
RESULTS = """(queries) => queries.map((query) => {
    history.replaceState(null, "", `?q=${encodeURIComponent(query)}`);
    dispatchEvent(new Event("popstate"));
    return [...document.querySelectorAll("#search-results a")].map((each) => each.getAttribute("href"));
})"""


def found(tab, site, *queries):
    tab.goto((site / "search.html").as_uri())
    return tab.evaluate(RESULTS, list(queries))


def test_search_finds_every_printed_value_with_or_without_its_comma(tab, site):
    wanted = [(claim.paraphrase or claim.printed, f"audit.html#{quote(claim.id)}") for claim in CLAIMS]
    wanted += [(query.replace(",", ""), link) for query, link in wanted if query[0].isdigit() and "," in query]
    wanted += [(number, f"audit.html#ledger-{line.source}") for line in CLAIMS.ledger for number in line.numbers]
    results = found(tab, site, *(query for query, _ in wanted))
    assert [query for (query, link), links in zip(wanted, results, strict=True) if link not in links] == []


def test_search_puts_the_likeliest_first(tab, site):
    number, term, table, nothing = found(tab, site, "1.4928", "B10", "Table 2", "<img src=x> (")
    assert number[0] == "audit.html#hong-simulated-185" and "hong.html" in " ".join(number)
    assert term[0].startswith("glossary.html#term-B-life") and table[0] == "zhang-meeker.html#failures-needed"
    assert nothing == []


def test_a_printed_number_is_two_clicks_from_its_code_and_marked_on_the_way(tab, site):
    tab.goto((site / "search.html").as_uri() + "?q=10676")
    assert tab.locator("#search-results mark").first.inner_text() == "10,676"
    tab.locator("#search-results a").first.click()
    tab.locator("a:target .highlighted").wait_for()
    tab.locator("a:target + a.computed").click()
    assert tab.locator("h4:target").inner_text() == "estimates"


def test_each_computed_claim_links_to_its_code(site):
    page = BeautifulSoup((site / "audit.html").read_text("utf-8"), "html.parser")
    for claim in (each for each in CLAIMS if each.key):
        row = page.find(id=claim.id)
        links = [each["href"] for each in (row.parent if row.name == "a" else row).select("a")]
        assert code_link(claim).replace(".md", ".html") in links, claim.id


def test_json_and_csv_name_the_function(cli):
    rows = cli("audit zhang-meeker --json").json["claims"]
    assert rows[0]["code"] == "lifetest_papers.zhang_meeker.table_1"
    assert [each["code"] or "" for each in rows] == [
        each["code"] for each in csv.DictReader(io.StringIO(cli("audit zhang-meeker --csv").out))
    ]
    assert all(callable(pkgutil.resolve_name(each["code"])) for each in rows if each["computed"] is not None)


@pytest.mark.slow
@pytest.mark.parametrize("source", STUDIES)
def test_the_function_that_a_claim_names_is_one_that_its_result_calls(source):
    calls = {}
    for claim in (each for each in published_claims(source) if each.key):
        name = claim.key.split("/")[0]
        if name not in calls:
            forget()
            called = calls[name] = set()
            sys.setprofile(
                lambda frame, *_, called=called: called.add((frame.f_globals.get("__name__"), frame.f_code.co_qualname))
            )
            try:
                look_up(STUDIES[source](), claim.key)
            finally:
                sys.setprofile(None)
        function = code_behind(claim)
        assert (function.__module__, function.__qualname__) in calls[name], claim.id


@pytest.mark.parametrize(
    ("page", "link", "start"),
    [
        ("hong", "#weak-prior a[href$='.svg']", b"<?xml"),
        ("exhibits", "a[href$='table-2.csv']", b"criterion,"),
        ("exhibits", "a[href$='hong/figure-6.pdf']", b"%PDF"),
        ("plan", ".page-source a[download]", b"{"),
    ],
)
def test_from_disk_a_download_saves_its_file(tab, site, page, link, start):
    tab.goto(address := (site / f"{page}.html").as_uri())
    with tab.expect_download() as saving:
        tab.locator(link).click()
    content = saving.value.path().read_bytes()
    assert content.startswith(start) and tab.url == address
    assert content == (site / tab.locator(link).get_attribute("href")).read_bytes()
    assert start != b"{" or json.loads(content)["cells"]


def test_on_a_phone_the_contents_make_way_for_the_section_that_is_chosen(tab, site):
    tab.goto((site / "hong.html").as_uri())
    tab.locator("button.secondary-toggle:visible").click()
    entry = tab.locator(".page-toc a:visible", has_text="The criterion")
    entry.click()
    entry.wait_for(state="hidden", timeout=5000)
