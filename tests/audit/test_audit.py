import csv
import io
import json
import re
import shutil

import numpy as np
import pytest
from lifetest.audit import audit, claims, published_claims, read_claims, verdicts, wording
from lifetest.audit.claims import Claim
from lifetest.audit.results import Computed
from lifetest.audit.rows import judge
from lifetest_papers import zhang_meeker
from oracle import EXAMPLES, ROOT

CLAIM = """
- command: plan
  parameters: {shape: 2, point: 40:0.1, stop-time: 50, units: 45, tests: 100}
  key: precision
  printed: 1.50
"""


@pytest.fixture
def audited(cli, tmp_path):
    def run(text, *flags):
        (tmp_path / "claims.yml").write_bytes(text if isinstance(text, bytes) else text.encode())
        return cli("audit --claims", tmp_path / "claims.yml", *flags)

    return run


@pytest.mark.parametrize(
    ("printed", "computed", "error", "verdict"),
    [
        ("1.50", 1.504, 0, "reproduced"),
        ("1.500", 1.504, 0, "differs"),
        ("1.50", 1.51, 0, "last-digit"),
        ("1.500", 1.504, 0.002, "within-simulation-error"),
        ("1.500", 1.504, 0.001, "differs"),
        ("10,676", 10676.4, 0, "reproduced"),
        ("61%", 0.6101, 0, "reproduced"),
        ("−2.5e3", -2549, 0, "reproduced"),
        ("5/6", 0.8333, 0, "differs"),
    ],
)
def test_the_printed_digits_set_the_tolerance(printed, computed, error, verdict):
    assert verdicts.of_number(*verdicts.parse(printed), computed, error) == verdict


def test_both_runs_errors_count():
    assert verdicts.combined_error(0.1, 8000, 1000) == pytest.approx(np.hypot(0.1, 0.1 * np.sqrt(8)))


def test_an_altered_printed_value_fails_the_audit(cli, tmp_path):
    shutil.copytree(ROOT / "data" / "published", tmp_path / "published")
    path = tmp_path / "published" / "draper-guttman.yml"
    path.write_text(path.read_text("utf-8").replace('"5709"', '"5790"'), "utf-8")
    run = cli("audit --claims", path)
    assert run.status == 1 and "draper-guttman-table-1-upper-4: printed 5790" in run.err


def test_an_altered_formula_fails_the_audit(monkeypatch):
    assert not audit(published_claims("zhang-meeker")).surprises
    monkeypatch.setattr(zhang_meeker, "log_variance", lambda a, r, shape: 1 / (a + r) / shape**2)
    assert any("table-2-lsappf" in each for each in audit(published_claims("zhang-meeker")).surprises)


def test_a_disagreement_that_goes_away_fails_too(audited):
    run = audited(CLAIM + "  known: differs\n  cause: unknown")
    assert run.status == 1 and "the verdict is reproduced, where differs is on record" in run.err


def test_other_tools_examples_reproduce():
    assert {each.verdict for each in audit(read_claims(claims.OTHER_TOOLS)).findings} == {"reproduced"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_claims_keep_their_text(audited, encoding):
    (row,) = audited(CLAIM.replace("\n", "\r\n").encode(encoding), "--json").json["claims"]
    assert (row["printed"], row["verdict"], row["se"]) == ("1.50", "reproduced", None)


def test_a_claim_on_data_finds_them_beside_the_file(audited, tmp_path):
    shutil.copy(EXAMPLES / "generator_fan.csv", tmp_path)
    assert audited("- {command: fit, parameters: {data: generator_fan.csv}, key: shape, printed: 1.06}").status == 0


def test_a_claims_data_may_be_in_the_home_folder(audited, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(EXAMPLES))
    assert audited("- {command: fit, parameters: {data: ~/generator_fan.csv}, key: shape, printed: 1.06}").status == 0


def test_a_tiny_bound_on_a_commands_result_is_not_a_formula():
    claim = Claim("rare", "very rare", key="estimate", command="fit", holds=(0, 1e-5))
    assert wording.result(judge(claim, Computed(0.002))) == "0.002"
    assert wording.reading(claim) == "It holds if this is between 0 and 1e-05."


def test_claims_are_counted_one_way_though_they_share_a_cause(audited):
    first = CLAIM.replace("1.50", "1.60") + "  known: differs\n  cause: why"
    for text in (first * 3, first * 3 + "\n  same_as: claim-1"):
        assert "Of the 3 that do not, 3 are unexplained. Dis" in " ".join(audited(text).out.split())


def test_a_disagreement_has_an_unknown_cause_and_a_label_stays_text_in_csv(audited):
    run = audited(CLAIM.replace("1.50", "1.60") + "  where: =1+1", "--csv")
    (row,) = csv.DictReader(io.StringIO(run.out))
    assert (run.status, row["verdict"], row["cause"], row["where"]) == (1, "differs", "unknown", "'=1+1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no claims"),
        ("a: [", "line 1"),
        (CLAIM.replace("precision", "cost"), "no value for 'cost'"),
        ("- {command: plan, key: units, printed: 26,300}", "in quotes"),
        ("about: [a]\nclaims:" + CLAIM, "`about` must be text"),
        ("format: 2\nclaims: []", "Upgrade"),
        (CLAIM + "  printed: 2", "repeated"),
        (CLAIM.replace("key:", "kye:"), "Did you mean 'key'"),
        (CLAIM.replace("precision", "precison"), "Did you mean 'precision'"),
        (CLAIM.replace("precision", "summary"), "not a number"),
        (CLAIM.replace("shape", "shap"), "Did you mean 'shape'"),
        (CLAIM.replace("1.50", "1,50"), "decimal: comma"),
        (CLAIM.replace("plan", "book"), "`command` cannot be"),
        (CLAIM + "  finding: mistake", "`finding` cannot be"),
        (CLAIM + "  finding: error", "needs a `key` and the `known` verdict"),
        (CLAIM + "  finding: remark", "a remark needs a `cause`"),
        (CLAIM + "  weight: 10", "from 1 to 9"),
        (CLAIM + "  same_as: claim-2", "names no claim"),
        (CLAIM + "  same_as: claim-1", "has a `same_as` itself"),
        (CLAIM + "  cell: [Table 1, a]", "[table, row, column]"),
        (CLAIM + "  holds: [2, 1]", "[low, high]"),
        (CLAIM + "  title: [a]", "must be text"),
        (CLAIM + "  variants: [{key: units}]", "needs `what`"),
        (CLAIM + "  variants: [{what: a, parameters: {shap: 1}}]", "Did you mean 'shape'"),
        (CLAIM + "  rounding: units", "no key '0'"),
        ("numbers: [{numbers: [1], as: result}]\nclaims:" + CLAIM, "line 1 of `numbers`"),
        (CLAIM.encode() + b"  where: caf\xe9", "UTF-8"),
    ],
)
def test_bad_claims_files_are_refused(audited, text, message):
    run = audited(text)
    assert (run.status, run.out) == (2, "") and message in run.err


def test_a_known_disagreement_must_keep_its_size(audited):
    known = CLAIM + "  known: differs\n  by: -0.10\n  cause: unknown"
    assert [audited(known.replace("1.50", printed)).status for printed in ("1.60", "9.60")] == [0, 1]


@pytest.mark.parametrize(
    ("printed", "record", "verdict", "finding"),
    [
        ("1.50", "", "reproduced", None),
        ("1.60", "", "differs", "unexplained"),
        ("1.60", "known: differs; cause: why", "differs", "unexplained"),
        ("1.60", "known: differs; cause: why; finding: slip", "differs", "slip"),
        ("1.60", "known: differs; cause: why; finding: error; by: 5", "differs", "unexplained"),
        ("1.50", "known: differs; cause: why; finding: error", "reproduced", None),
        ("1.60", "cause: why; finding: remark", "not-checkable", "remark"),
    ],
)
def test_a_finding_needs_the_disagreement_that_is_on_record(audited, printed, record, verdict, finding):
    text = CLAIM.replace("1.50", printed) + "".join(f"  {each}\n" for each in record.split("; "))
    found = json.loads(audited(text, "--json").out)
    (row,) = found["claims"]
    assert (row["verdict"], row["finding"]) == (verdict, finding)
    assert row["computed"] == pytest.approx(1.4969, abs=1e-4) and found["outcomes"][finding or "agrees"] == 1


def test_variants_are_computed_and_results_are_quoted():
    found = audit(read_claims(ROOT / "data" / "claims" / "spring-plan.yml"))
    row = found["acceptance"]
    least = [int(np.ceil(np.log(1 - level) / np.log(0.9))) for level in (0.95, 0.9)]
    assert [row.computed, row.variants[0].computed] == least == [29, 22]
    assert [each.verdict for each in row.variants] == ["reproduced", "differs"]
    assert "needs 29 springs" in row.claim.effect
    assert [each.claim.id for each in found.weighty] == ["acceptance", "sure"]

    brief, whole = (" ".join(found.text(all=each).split()) for each in (False, True))
    assert row.claim.effect in brief
    assert row.cause not in brief
    assert row.cause in whole
    assert "with 90% confidence: 22" in whole
    assert "units (reproduced): printed 45, we get 45" in found.text(all=True)


def test_quotes_take_formats_and_other_braces_stay(audited):
    what = "{failures:.1f} {failures:.3g} {level:.0%} {units} {simulated_precision:.9f} {x} {a, b} {summary}"
    (row,) = audited(CLAIM + f'  what: "{what}"', "--json").json["claims"]
    assert re.fullmatch(r"6\.8 6\.83 95% 45 1\.\d+ ± 0\.\d+ {x} {a, b} {summary}", row["what"])


@pytest.mark.parametrize(("printed", "verdict"), [("78.8266", "reproduced"), ("78.8272", "differs")])
def test_the_rounding_of_inputs_is_allowed_for(printed, verdict):
    claim = Claim("mode", printed, key="mode")
    assert judge(claim, Computed(78.8260)).verdict == "differs"
    assert judge(claim, Computed(78.8260), allowed=(78.8260, 78.8269)).verdict == verdict


@pytest.mark.parametrize(
    ("gap", "words"),
    [
        (1e-9, "the right value"),
        (0.96, "off by 96%"),
        (0.999, "off by 99.9%"),
        (1.6, "off by 160%"),
        (24.0, "off by a factor of 25"),
        (6.1e10, "off by 11 orders of magnitude"),
    ],
)
def test_a_formulas_gap_is_told_in_words(gap, words):
    assert wording.result(judge(Claim("b", "b = 1/a", key="gap", holds=(0, 1e-6)), Computed(gap))) == words


def test_the_seed_reaches_a_command_and_leaves_the_others_alone(tmp_path):
    (tmp_path / "claims.yml").write_text(CLAIM.replace("key: precision", "key: simulated_precision"))
    own = [*read_claims(tmp_path / "claims.yml"), read_claims(ROOT / "data" / "claims" / "spring-plan.yml")[-1]]
    usual, same, other = ([each.computed for each in audit(own, seed=seed).findings] for seed in (None, 1, 2))
    assert usual == same and other[0] != usual[0] and other[1] == usual[1]
