import inspect
import json
import re
from contextlib import nullcontext
from dataclasses import fields

import jupytext
import papermill
import pytest
import yaml
from lifetest import notebooks
from lifetest.answers import COMMANDS
from lifetest.compendium import kernel
from lifetest.compendium.page import stated
from lifetest.sources import STUDIES
from oracle import EXAMPLES, ROOT
from parameter_cells import with_help


@pytest.mark.parametrize("name", [*STUDIES, *COMMANDS])
def test_the_parameters_cell_is_the_signature(name):
    (cell,) = [
        c for c in jupytext.read(ROOT / "book" / f"{name}.py").cells if "parameters" in c.metadata.get("tags", ())
    ]
    exec(cell.source, {}, declared := {})
    if name in STUDIES:
        assert list(declared) == [each.name for each in fields(STUDIES[name])]
        assert STUDIES[name](**stated(STUDIES[name], declared)).as_published
    else:
        assert declared == dict.fromkeys(inspect.signature(COMMANDS[name]).parameters)


@pytest.mark.parametrize("name", [*STUDIES, *COMMANDS])
def test_papermill_lists_each_parameter_with_the_commands_own_help(name):
    assert (ROOT / "book" / f"{name}.py").read_text("utf-8") == with_help(name), "run tests/parameter_cells.py"
    listed = papermill.inspect_notebook(notebooks.load(name))
    assert list(listed) == list(inspect.signature({**STUDIES, **COMMANDS}[name]).parameters)
    assert [key for key, each in listed.items() if not each["help"]] == []


def test_a_list_may_come_as_text_and_text_stays_text():
    given = stated(STUDIES["zhang-meeker"], {"shapes": "[1, 3]", "product": "[a, b]"})
    study = STUDIES["zhang-meeker"](**given)
    assert (study.shapes, study.product) == ((1, 3), "[a, b]")


@pytest.mark.parametrize("name", notebooks.names())
def test_a_notebook_is_an_ordinary_one(name):
    text = (ROOT / "book" / f"{name}.py").read_text("utf-8")
    assert set(re.findall(r"(?m)^ *(?:from|import) (lifetest\b[\w.]*)", text)) <= {"lifetest", "lifetest.show"}
    assert "globals().update" not in text
    links = re.findall(r"\]\(([a-z][\w/.-]*)(?:#[\w-]+)?\)", text)
    assert [link for link in links if not (ROOT / "book" / link).is_file()] == []
    for cell in notebooks.load(name).cells:
        is_folded = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert is_folded or not {"solution", "hide-input"} & set(cell.metadata.get("tags", ())), cell.source


@pytest.mark.slow
def test_a_rerun_follows_its_inputs_and_stops_comparing(cli, tmp_path):
    (tmp_path / "given.yml").write_text("failure_times: [100, 200]\nstop_time: 1e3\nunits: 4\ntests: 200\n")
    out = tmp_path / "a {b} c"
    assert (
        cli("run draper-guttman -p units 5 -p failure-limits '[3]' -f", tmp_path / "given.yml", "--out", out).status
        == 0
    )
    assert {path.name for path in out.iterdir()} == {
        "draper-guttman.ipynb",
        "draper-guttman.html",
        "results.json",
        "parameters.yml",
        "how-to-repeat.md",
        "exhibits",
    }
    results, page = json.loads((out / "results.json").read_text()), (out / "draper-guttman.html").read_text("utf-8")
    assert results["table_1"]["without"]["3"]["posterior_mean"] == pytest.approx((300 + 3000 + 1000) / 3)
    assert "claims" not in results
    assert "5 units, without replacement, saw 2 failures and ended at 1,000" in page
    assert "2163" not in page.split("<script>")[0]
    assert yaml.safe_load((out / "parameters.yml").read_text()) == {"format": 1, **results["parameters"]}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("hung", "Did you mean 'hong'"),
        ("hong -p precison 1.3", "Did you mean 'precision'"),
        ("hong -p precision 0.5", "factor above 1"),
        ("hong -p prior 't0.1 between 1 and 2'", "must be on sigma"),
        ("draper-guttman -p units 3", "more failure_times"),
        ("draper-guttman -p failure_times '[100, 200]'", "How many units"),
        ("draper-guttman -p failure_times '[100, 200]' -p units 9", "When did the test end"),
        ("rodrigues -p failure_times '1 2' -p failure_times 1 -p stresses '[1, 2]'", "your own units"),
        ("rodrigues -p stresses 100,150,220", "in brackets"),
        ("meeker-escobar-pascual -p point 500:0.12 -p point 1000:0.2 -p shape 2", "Leave one of them out"),
        ("meeker-escobar-pascual -p point 500:0.3 -p point 1000:0.2", "more failed by the later"),
        ("sensitivity -p fractions 20", "fraction"),
        ("plan -p units 60", "needs the spread"),
        ("fit -p level 0.9", "needs the parameter `data`"),
        ("primer -p level 0.9", "has no parameters"),
    ],
)
def test_bad_parameters_are_refused_before_the_notebook_starts(cli, tmp_path, monkeypatch, line, message):
    monkeypatch.setattr(kernel, "started", nullcontext)
    monkeypatch.setattr(kernel, "execute", lambda *_: pytest.fail("the notebook was started"))
    run = cli(f"run {line} --out", tmp_path / "out")
    assert run.status == 2 and message in run.err and not (tmp_path / "out").exists()


@pytest.mark.parametrize(("text", "message"), [("", "holds no parameters"), ("stop-time: 1\nstop_time: 2", "twice")])
def test_a_doubtful_parameter_file_is_refused(cli, tmp_path, text, message):
    (tmp_path / "given.yml").write_text(text)
    run = cli("run plan -f", tmp_path / "given.yml", "--out", tmp_path / "out")
    assert run.status == 2 and message in run.err


def test_a_report_stands_alone_and_keeps_text_as_text(cli, tmp_path, tab):
    name = "<b id=mine>$x$ {a} hours"
    path = tmp_path / 'it\'s <i>"mine" $(a).csv'
    path.write_text((EXAMPLES / "generator_fan.csv").read_text().replace("hours", name))
    found = cli(
        "fit --prior 'shape between 1 and 2' --compare --json --time", name, path, "--report", tmp_path / "fit.html"
    ).json
    tab.goto((tmp_path / "fit.html").as_uri())
    text = tab.inner_text("body")
    assert found["summary"] in text and name in text and tab.locator("#mine, i").count() == 0
    assert "Which interval?" not in text  # the book's teaching
    assert tab.evaluate("document.images.length >= 3 && [...document.images].every((each) => each.naturalWidth > 0)")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
