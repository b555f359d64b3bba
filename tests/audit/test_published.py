"""The five sources' claims files: what is asked of them beyond what the reader asks of any file."""

import re
from functools import cache

import pytest
from lifetest.audit import audit, published_claims
from lifetest.audit.results import QUOTE
from lifetest.compendium.claim_markup import is_plain_tex
from lifetest.sources import STUDIES
from oracle import ROOT

pytestmark = pytest.mark.slow

OTHER_SEEDS = (2, 3, 4)


@cache
def audited(source):
    return audit(published_claims(source))


@pytest.fixture(params=STUDIES)
def source(request):
    return request.param


def rows_of(source):
    return audited(source).findings


def test_a_source_is_described_and_accounts_for_its_other_numbers(source):
    assert audited(source).about[source], "its file in data/published needs `about`"
    assert audited(source).ledger, "its file in data/published needs the ledger `numbers`"


def test_every_verdict_is_as_announced(source):
    found = audited(source)
    assert found.surprises == []
    assert all(each.claim.id.startswith(source) and each.claim.source == source for each in found.findings)
    assert [each.claim.id for each in found.findings if not each.agrees and not each.cause] == []


def test_every_row_can_be_read(source):
    faults = []
    for row in rows_of(source):
        claim = row.claim
        texts = [claim.title, claim.what, claim.reading, claim.cause or "", claim.effect, claim.inferred]
        texts += [each.claim.what for each in row.variants]
        wanting = {
            "a finding": row.disagrees and not claim.finding,
            "the size of its disagreement": row.disagrees and not claim.by,
            "a title": not claim.title and not claim.cell,
            "what is computed": claim.key and not claim.what,
            "a reading": claim.holds and not (claim.reading or claim.is_formula or claim.finding == "remark"),
            "an effect": claim.weight and not claim.same_as and not claim.effect,
            "a finding, to have weight": claim.weight and not row.finding,
            "quotes that name results": any(map(QUOTE.search, texts)),
            "plain text": any(re.search(r"[$\\]", each) for each in texts),
            "formulas that are typeset": not is_plain_tex(claim.tex + " " + claim.corrected_tex),
        }
        faults += [f"{claim.id} needs {what}" for what, is_wanting in wanting.items() if is_wanting]
    assert faults == []


def test_the_terminal_names_every_row_within_100_columns(source):
    found = audited(source)
    assert max(map(len, (found.text() + "\n" + found.text(all=True)).splitlines())) <= 100
    assert all(f"{each.claim.id} ({each.verdict}" in found.text(all=True) for each in found.findings)
    assert all(each.claim.id in found.text() for each in [*found.weighty, *found.others])


def test_the_ledger_gives_places_and_reasons(source):
    rows_of(source)
    assert [each for each in audited(source).ledger if not (each.where and each.reason)] == []


def standing(row):
    """What must not depend on the seed. A simulated value may pass between the two kinds of agreement."""
    return row.outcome, row.announced, [each.agrees for each in row.variants]


def values(row):
    return [each.computed for each in (row, *row.variants)]


def test_verdicts_hold_for_other_seeds(source):
    """The first seed is tried on every claim, and the others on those that depend on the seed."""
    usual, claims = audited(source), published_claims(source)
    rows_of(source)
    for seed in OTHER_SEEDS:
        again = audit(claims, seed=seed).findings
        assert [(seed, row.claim.id) for row in again if standing(row) != standing(usual[row.claim.id])] == []
        moved = {row.claim.id for row in again if values(row) != values(usual[row.claim.id])}
        simulated = {row.claim.id for row in again if row.se}  # a share of tests can come out the same by chance
        assert moved or not simulated, "the seed did not reach the simulations"
        claims = [claim for claim in claims if claim.id in moved | simulated]


def test_no_printed_result_is_in_the_package():
    code = " ".join(path.read_text("utf-8") for path in (ROOT / "analysis").rglob("*.py"))
    printed = {claim.printed for claim in published_claims() if re.fullmatch(r"\d+\.\d{3,}", claim.printed)}
    assert len(printed) > 20 and not [each for each in printed if each in code]
