"""Every page of the built book, opened from disk in a real browser at phone width."""

import base64
import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from lifetest.sources import STUDIES
from oracle import ROOT

PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "book" / "_toc.yml").read_text())
PROSE = """() => {
    const copy = document.querySelector("article").cloneNode(true);
    copy.querySelectorAll("pre, code, script, mjx-container").forEach((each) => each.remove());
    return copy.textContent;
}"""
CUT_OFF = """(all) => all.filter((each) => {
    const { left, right } = each.getBoundingClientRect();
    return left < 0 || right > 390;
}).map((each) => each.parentElement.textContent.slice(0, 80))"""
STUBS_IN_A_ROW = """(cells) => cells.filter((each) => {
    const bare = each.querySelector(":scope > details") && !each.querySelector(":scope > .cell_output");
    return bare && each.nextElementSibling?.matches(".cell:has(> details)");
}).map((each) => each.textContent.trim().slice(0, 120))"""
FAULTS = """async () => {
    const faults = [], all = (selector) => document.querySelectorAll(selector);
    async function check(options) {  // axe may not fetch style sheets from disk
        const { violations } = await axe.run("article", { resultTypes: ["violations"], preload: false, ...options });
        const serious = violations.filter((each) => ["serious", "critical"].includes(each.impact));
        faults.push(...serious.map((each) => [each.id, each.nodes[0].html.slice(0, 200)]));
    }
    const name = (each) => `${each.tagName}.${each.className}.${each.open}.${each.getAttribute("style")}`;
    const path = (each) => each.matches("article, section") ? "" : path(each.parentElement) + name(each);
    function keepOneOfEachKind(selector) {
        const seen = new Set();
        for (const each of all(selector)) {
            if (!each.isConnected) continue;
            const kind = path(each) + [...new Set([...each.querySelectorAll("*")].map(name))].sort();
            if (seen.has(kind)) each.remove();
            seen.add(kind);
        }
    }
    // Axe takes minutes over the strokes of formulas, and over thousands of words in the same few colours.
    all("mjx-container > *").forEach((each) => each.replaceChildren());
    keepOneOfEachKind("article pre span");
    await check({ rules: { "color-contrast": { enabled: false } } });
    keepOneOfEachKind("article :is(p, tr, td, li, pre, h2, h3, h4, dt, dd, code, a)");
    for (const theme of ["light", "dark"]) {
        document.documentElement.dataset.theme = theme;
        await check({ runOnly: ["color-contrast"] });
    }
    return faults;
}"""


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text("utf-8")))


def is_broken(link):
    parts = urlsplit(link)
    path = Path(url2pathname(parts.path))
    return parts.scheme == "file" and not (
        path.is_file() and (not parts.fragment or unquote(parts.fragment) in anchors(path))
    )


def accessibility_faults(tab):
    tab.evaluate(pytest.importorskip("axe_playwright_python.sync_playwright").Axe().axe_script)
    return tab.evaluate(FAULTS)


@pytest.mark.parametrize("name", PAGES)
def test_page(site, tab, name):
    tab.goto((site / f"{name}.html").as_uri())
    tab.evaluate("window.MathJax?.startup?.promise")
    assert not re.findall(r"\\[a-zA-Z(\[]+|\$|\bnan\b|np\.float|generated:|\s–[a-z]", tab.evaluate(PROSE))
    assert tab.locator("[data-mjx-error]").count() == 0
    assert list(filter(is_broken, tab.eval_on_selector_all("a[href]", "links => links.map((each) => each.href)"))) == []
    assert tab.evaluate("[...document.images].every((each) => each.naturalWidth > 0 && each.alt)")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    assert tab.eval_on_selector_all("div.math mjx-container > svg, tr.note", CUT_OFF) == []
    assert tab.eval_on_selector_all("div.cell", STUBS_IN_A_ROW) == []
    assert str(ROOT) not in tab.content()
    assert accessibility_faults(tab) == []


def test_the_checks_can_fail(site, tab):
    tab.set_content('<div class="cell"><details></details></div>' * 2)
    assert len(tab.eval_on_selector_all("div.cell", STUBS_IN_A_ROW)) == 1
    page = (site / "plan.html").as_uri()
    tab.goto(page)
    tab.add_style_tag(content="[data-theme=dark] article td { color: #333 !important }")
    assert [fault for fault, _ in accessibility_faults(tab)] == ["color-contrast"]
    assert is_broken(page + "#nowhere") and is_broken(page + "l") and not is_broken(page + "#how-to-read-this")


@pytest.mark.parametrize("name", STUDIES)
def test_on_a_laptop_panels_stand_side_by_side_and_no_table_is_clipped(site, tab, name):
    tab.set_viewport_size({"width": 1280, "height": 800})
    tab.goto((site / f"{name}.html").as_uri())
    first_two = tab.locator(".panels:has(img + img) img").all()[:2]
    assert len({each.bounding_box()["y"] for each in first_two}) <= 1
    tab.evaluate("document.querySelectorAll('details.aside').forEach((each) => each.open = true)")
    assert (
        tab.eval_on_selector_all(
            ".scrolls", "(all) => all.filter((each) => each.scrollWidth > each.clientWidth + 1).length"
        )
        == 0
    )


@pytest.mark.parametrize("name", STUDIES)
def test_a_chapter_gives_its_answer_and_its_exhibits_on_the_first_screen(site, tab, name):
    tab.set_viewport_size({"width": 1280, "height": 800})
    tab.goto((site / f"{name}.html").as_uri())
    box = tab.locator(".in-brief").bounding_box()
    assert box["y"] + box["height"] < 800
    links = tab.locator(".in-brief a[href^='#']").all()
    assert links
    for link in links:
        assert link.inner_text() in tab.locator(f"{link.get_attribute('href')} figcaption b").text_content()


def test_a_cell_that_differs_from_print_is_marked_and_an_input_is_not_rounded(site, tab):
    tab.goto((site / "draper-guttman.html").as_uri())
    table = tab.locator("figure:has(th:text('δ'))")
    assert table.locator("td:first-child").all_inner_texts() == ["0.25", "0.10", "0.05", "0.01"]
    assert table.locator("td a[href^='audit.html#']").all_inner_texts() == ["2,162*"]


def test_search_works_from_disk(site, tab):
    tab.goto((site / "search.html").as_uri() + "?q=orthogonal")
    tab.wait_for_selector("#search-results a[href*=rodrigues]")


def test_the_menu_opens_on_a_phone(site, tab):
    tab.goto((site / "index.html").as_uri())
    tab.locator("button.primary-toggle:visible").click()
    tab.locator(".bd-links a:visible", has_text="A primer").click(timeout=5000)
    tab.wait_for_url("**/primer.html")


def test_a_table_downloads_with_its_errors_and_a_chapter_offers_its_notebook(site, tab):
    tab.goto((site / "hong.html").as_uri())
    links = tab.eval_on_selector_all("figure a[href^=data]", "links => links.map((each) => each.href)")
    tables = [base64.b64decode(link.split(",")[1]).decode() for link in links]
    assert any(", standard error" in text and re.search(r"1\.\d{10}", text) for text in tables)
    assert tab.locator("a[href$='hong.ipynb']").count() >= 1
