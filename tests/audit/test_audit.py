import csv
import io
import re
import shutil

import numpy as np
import pytest
from lifetest.audit import audit, claims, published_claims, read_claims, verdicts
from lifetest.inference.conjugate import Conjugate
from lifetest.sources import STUDIES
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


def test_the_published_values_are_as_announced(cli):
    found = cli("audit --json").json
    rows = found["claims"]
    assert found["warnings"] == [] and len({row["id"] for row in rows}) == len(rows) > 100
    assert {row["source"] for row in rows} == set(STUDIES)
    assert all(row["cause"] for row in rows if row["verdict"] not in verdicts.AGREEING)


def test_an_altered_printed_value_fails_the_audit(cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data" / "published", tmp_path / "published")
    path = tmp_path / "published" / "draper-guttman.yml"
    path.write_text(path.read_text("utf-8").replace('"5709"', '"5790"'), "utf-8")
    monkeypatch.setattr(claims, "DATA", tmp_path)
    run = cli("audit")
    assert run.status == 1 and "draper-guttman-table-1-upper-4: printed 5790" in run.err


def test_an_altered_formula_fails_the_audit(monkeypatch):
    assert not audit(published_claims("zhang-meeker")).surprises
    monkeypatch.setattr(Conjugate, "log_sd", property(lambda self: self.sigma / np.sqrt(self.shape)))
    assert any("table-2-lsappf" in each for each in audit(published_claims("zhang-meeker")).surprises)


def test_a_disagreement_that_goes_away_fails_too(audited):
    run = audited(CLAIM + "  known: differs\n  cause: unknown")
    assert run.status == 1 and "the verdict is reproduced, where differs is on record" in run.err


def test_no_printed_result_is_in_the_package():
    code = " ".join(path.read_text("utf-8") for path in (ROOT / "analysis").rglob("*.py"))
    printed = {
        claim.printed
        for name in STUDIES
        for claim in published_claims(name)
        if re.fullmatch(r"\d+\.\d{3,}", claim.printed)
    }
    assert len(printed) > 20 and not [each for each in printed if each in code]


def test_other_tools_examples_reproduce():
    assert {each.verdict for each in audit(read_claims(claims.OTHER_TOOLS)).findings} == {"reproduced"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_users_claims_keep_their_text(audited, encoding):
    (row,) = audited(CLAIM.replace("\n", "\r\n").encode(encoding), "--json").json["claims"]
    assert (row["printed"], row["verdict"], row["se"]) == ("1.50", "reproduced", None)


def test_a_claim_on_data_finds_them_beside_the_file(audited, tmp_path):
    shutil.copy(EXAMPLES / "generator_fan.csv", tmp_path)
    assert audited("- {command: fit, parameters: {data: generator_fan.csv}, key: shape, printed: 1.06}").status == 0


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
        ("format: 2\nclaims: []", "Upgrade"),
        (CLAIM + "  printed: 2", "repeated"),
        (CLAIM.replace("key:", "kye:"), "Did you mean 'key'"),
        (CLAIM.replace("precision", "precison"), "Did you mean 'precision'"),
        (CLAIM.replace("precision", "summary"), "not a number"),
        (CLAIM.replace("shape", "shap"), "Did you mean 'shape'"),
        (CLAIM.replace("1.50", "1,50"), "decimal: comma"),
        (CLAIM.replace("plan", "book"), "`command` cannot be"),
        (CLAIM.encode() + b"  where: caf\xe9", "UTF-8"),
    ],
)
def test_bad_claims_files_are_refused(audited, text, message):
    run = audited(text)
    assert (run.status, run.out) == (2, "") and message in run.err


def test_a_known_disagreement_must_keep_its_size(audited):
    known = CLAIM + "  known: differs\n  by: -0.10\n  cause: unknown"
    assert [audited(known.replace("1.50", printed)).status for printed in ("1.60", "9.60")] == [0, 1]
