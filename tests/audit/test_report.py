"""The audit as a page: every row once, every link whole, and a user's text as text."""

import json
from collections import Counter
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest
from lifetest.audit import audit, published_claims, read_claims
from lifetest.compendium import findings
from lifetest.compendium.standalone import Document
from lifetest.resources import DATA

ACCEPTANCE = {
    "command": "demonstrate",
    "parameters": {"reliability": "0.9", "at_time": "20", "stop_time": "20"},
    "key": "units",
}
ON_RECORD = {"printed": "22", "known": "differs", "cause": "a cause"}


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html[html.index("<main>") : html.index("</main>")])

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [attributes[name] for _, attributes in self.tags if name in attributes]


@pytest.fixture
def audited(tmp_path):
    def run(*claims, **beside):
        (tmp_path / "claims.json").write_text(json.dumps({"claims": claims, **beside}))
        return audit(read_claims(tmp_path / "claims.json"))

    return run


def assert_whole(found):
    page = Parsed(findings.report(found))
    ids, wanted = Counter(page.values("id")), {each.claim.id for each in found.findings}
    assert {id: ids[id] for id in wanted} == dict.fromkeys(wanted, 1)
    links = [each for each in page.values("href") if not each.startswith("data:text/csv")]
    assert {unquote(each) for each in links} == {f"#{id}" for id in wanted}
    marks = [each for tag, each in page.tags if tag == "a" and "claim-mark" in each.get("class", "")]
    assert Counter(each["class"].split()[1] for each in marks) == +Counter(found.outcomes)
    return page


def test_a_source_has_each_row_once():
    assert "the authors' manuscript" in assert_whole(audit(published_claims("zhang-meeker"))).text


def test_rows_of_every_kind_appear_once(audited):
    rows = {
        "light": ON_RECORD | {"weight": "1", "title": "The lighter", "cell": ["T", "a", "x"]},
        "heavy": ON_RECORD | {"weight": "9", "title": "The heavier", "finding": "error"},
        "twin": ON_RECORD | {"same_as": "heavy", "finding": "slip"},
        "agreeing twin": {"printed": "29", "same_as": "heavy", "cell": ["T", "a", "y"]},
        "cell": {"printed": "29", "cell": ["T", "b", "x"], "inferred": "We took a level."},
        "varied cell": {"printed": "29", "cell": ["T", "b", "x"], "variants": [{"what": "again"}]},
        "twin of an agreement": {"printed": "22", "same_as": "cell"},
        "mended": ON_RECORD | {"printed": "29", "weight": "5"},
        "remark": {"printed": "a few", "finding": "remark", "cause": "It is many."},
    }
    claims = [ACCEPTANCE | row | {"id": id} for id, row in rows.items()]
    ledger = [{"where": "p. 1", "numbers": ["0.9", "20"], "as": "input", "reason": "the requirement"}]
    text = assert_whole(audited(*claims, {"printed": "[figure]", "cause": "It is lost."}, numbers=ledger)).text
    assert text.index("The heavier") < text.index("The lighter")
    for said in ("Inferred by us: We took a level.", "departs from the record", "2 inputs", "It is lost."):
        assert said in text


def test_a_users_text_stays_text(audited):
    odd = '"><img src=x> <b>&amp; *a* [b](c) $d$ \\(e\\) {f}'
    texts = dict.fromkeys(("source", "where", "what", "title", "reading", "inferred", "unit", "effect", "cause"), odd)
    texts |= {"tex": odd, "corrected_tex": odd, "cell": [odd] * 3}
    statement = ACCEPTANCE | texts | {"printed": odd}
    found = audited(
        statement | {"id": odd, "holds": ["0", "1"], "known": "differs", "weight": "1", "variants": [{"what": odd}]},
        statement | {"id": odd + "2", "holds": ["0", "99"]},
        statement | {"id": odd + "3", "holds": ["0", "99"], "same_as": odd},
        source=odd,
        about=odd,
        numbers=[{"where": odd, "numbers": [odd], "as": "neither", "reason": odd}],
    )
    page = assert_whole(found)
    assert not {"img", "script"} & {tag for tag, _ in page.tags}
    assert page.text.count("<img") == page.text.count(odd) > 20
    assert "<script" not in findings.report(found)


@pytest.mark.parametrize(
    ("tex", "is_typeset"),
    [
        (r"b = \frac{1}{\mu\,(cv^{-2} + 1)} < \infty", True),
        (r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}", True),
        (r"\href{page.html}{x}", False),
        (r"\style{color: red}{x}", False),
        (r"\require{html}", False),
        (r"\def\a{\a}\a", False),
        (r"x \) text \( y", False),
        ("x\\", False),
    ],
)
def test_only_plain_mathematics_is_typeset(audited, tex, is_typeset):
    page = Parsed(findings.report(audited(ACCEPTANCE | {"printed": "22", "tex": tex})))
    assert tex in page.text
    assert any(each.split()[0] == "math" for each in page.values("class")) == is_typeset


@pytest.mark.parametrize("section", [findings.summary, findings.of_source])
def test_other_pages_lead_to_the_audits_rows(section):
    document = Document()
    section(document, audit(read_claims(DATA / "claims" / "spring-plan.yml")))
    page = Parsed(document.whole("A page"))
    assert "1 agrees" in page.text
    assert "error" in page.text
    assert page.text.index("acceptance test") < page.text.index("How sure")
