"""A chapter rerun on a user's own problem: its page is theirs alone, and its folder stands alone."""

import json
import re
import shlex
import shutil

import pandas as pd
import pytest
import yaml
from bs4 import BeautifulSoup
from lifetest import notebooks
from lifetest.compendium import rerun
from lifetest.compendium.chapters import CHAPTERS
from lifetest.compendium.chapters.parts import lacking_letters, stand_ins
from lifetest.sources import STUDIES

COMPLETE = "hours\n120\n260\n340\n510\n690\n1140\n"
ACCELERATED = "volts,hours,status\n" + "".join(
    f"{volts},{hours},{'failed' if hours < 900 else 'censored'}\n"
    for volts, lives in {100: (700, 900, 900, 900), 150: (150, 410, 800, 900), 220: (30, 90, 200, 260)}.items()
    for hours in lives
)
PROBLEMS = {
    "meeker-escobar-pascual": "-p point 500:0.12 -p point 1000:0.2 -p stop_time 1000 -p precision 2 -p tests 1000",
    "draper-guttman": "-p data lives.csv -p prior_failures 0 -p prior_time 0 -p tests 500",
    "zhang-meeker": "-p shapes 2 -p cvs 0.2 -p precision 1.2 -p scale_mean 800",
    "hong": "-p prior 'shape between 1.5 and 3' -p stop_fraction 0.4 -p precision 1.4 -p tests 500",
    "rodrigues": "-p data accelerated.csv -p stress volts -p use_stress 60 -p tests 500",
}
OF_THE_EXAMPLES = r"Exercise|[Ii]nsulation|spring|thousand cycles|\b836\b|1,?300\b|\b185\b|corrected|between 50 and 200"


def study_of(name, line, file=None):
    words = shlex.split(line)
    pairs = list(zip(words[1::3], words[2::3], strict=True))
    return STUDIES[name](**rerun.checked(name, rerun.gather(name, file, pairs)))


def opening_of(name, line):
    opening = CHAPTERS[name].as_rerun(study_of(name, line))
    return " ".join(BeautifulSoup(" ".join([*opening.paragraphs, *opening.warnings]), "html.parser").text.split())


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    (tmp_path / "lives.csv").write_text(COMPLETE)
    (tmp_path / "accelerated.csv").write_text(ACCELERATED)
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("name", PROBLEMS)
def test_the_page_is_the_users_own_and_a_copy_of_the_folder_repeats_itself(cli, tmp_path, monkeypatch, name):
    assert cli(f"run {name} {PROBLEMS[name]} --out first").status == 0
    text = BeautifulSoup((tmp_path / "first" / f"{name}.html").read_text("utf-8"), "html.parser").main.get_text(" ")
    assert len(text.split()) < 2000 and re.findall(OF_THE_EXAMPLES, text) == []
    before = contents(tmp_path / "first")
    assert not [path for path, content in before.items() if str(tmp_path).encode() in content]
    assert notebooks.results(notebooks.read(tmp_path / "first" / f"{name}.ipynb"))["source"] == name

    moved = shutil.move(tmp_path / "first", tmp_path / "else where")
    for path in (*tmp_path.glob("*.csv"), *moved.glob("exhibits/*"), moved / "results.json"):
        path.unlink()
    monkeypatch.chdir(moved)
    (command,) = re.findall(r"(?m)^ +lifetest (run .*)", (moved / "how-to-repeat.md").read_text("utf-8"))
    assert cli(command).status == 0 and contents(moved) == before
    assert study_of(name, "-p level 0.9", moved / "parameters.yml").level == 0.9


@pytest.mark.slow
def test_the_files_and_the_results_of_a_rerun_are_the_same_numbers_and_another_chapter_is_refused(cli, tmp_path):
    assert cli("run draper-guttman -p replacement true -p tests 200 --out mine").status == 0
    table = pd.read_csv("mine/exhibits/table-1.csv", index_col=0)
    results = json.loads((tmp_path / "mine" / "results.json").read_text())["table_1"]["with"]
    assert list(table.loc["posterior_mean"]) == [each["posterior_mean"] for each in results.values()] == [2672, 2800]
    before, run = contents(tmp_path / "mine"), cli("run zhang-meeker --out mine")
    assert run.status == 2 and "--force" in run.err and contents(tmp_path / "mine") == before


def test_a_complete_sample_gets_none_of_the_papers_survivors():
    words = opening_of("draper-guttman", PROBLEMS["draper-guttman"])
    assert "The test of 6 units" in words and "every unit is taken to have failed" in words
    assert STUDIES["draper-guttman"](data="lives.csv").seen == (6, 3060, 1140)


def test_the_papers_own_values_can_be_stated_for_a_file():
    study = study_of("draper-guttman", "-p data lives.csv -p units 10 -p stop_time 1300")
    assert study.seen == (6, 3060 + 4 * 1300, 1300)


def test_with_replacement_there_may_be_more_failures_than_units():
    study = study_of(
        "draper-guttman", "-p data lives.csv -p units 2 -p stop_time 1500 -p replacement true -p tests 100"
    )
    assert study.seen == (6, 3000, 1500) and list(study.results()["table_1"]) == ["with"]


def test_no_prior_is_advised_that_would_be_refused():
    assert "both to 0" in opening_of("draper-guttman", "-p level 0.9")
    assert "both to 0" not in opening_of("draper-guttman", "-p failure_times []")


def test_two_points_give_the_planning_values():
    study = study_of("meeker-escobar-pascual", PROBLEMS["meeker-escobar-pascual"])
    assert (round(study.shape, 4), study.sample_size["units"]) == (0.8037, 91)


def test_lognormal_life_has_a_sigma_that_can_be_changed(tmp_path):
    line = "-p distribution lognormal -p sigma 0.8 -p tests 100"
    assert "σ = 0.8" in (words := opening_of("meeker-escobar-pascual", line)) and "shape" not in words
    stored = rerun.checked("meeker-escobar-pascual", {"distribution": "lognormal", "sigma": 0.8})
    assert stored["shape"] is None
    for shape in (None, 1.25):  # as it is stored now, and as a release stored it
        (tmp_path / "stored.yml").write_text(yaml.safe_dump(stored | {"shape": shape}))
        assert study_of("meeker-escobar-pascual", "-p sigma 1", tmp_path / "stored.yml").guess.sigma == 1


def test_a_tiny_plan_has_one_size_by_formula():
    words = opening_of("meeker-escobar-pascual", "-p shape 12 -p precision 2 -p quantile 0.5 -p tests 100")
    assert not re.search(r"\b1 unit", words) and "are of 3 and 12 units, with the Wald interval" in words


def test_a_number_in_a_warning_is_one_that_the_page_gives_and_the_finding_is_said():
    words = opening_of("rodrigues", "-p use_stress 5 -p tests 100")
    assert "maximum likelihood 138" in words and "too narrow" in words and "the report's own data" in words


def test_what_still_stands_in_is_named():
    study = study_of("hong", "-p precision 1.4 -p tests 100")
    assert "`stop_fraction` 0" in (words := stand_ins(study, CHAPTERS["hong"].DECISIVE)) and "precision" not in words
    assert "The prior is still the paper's" in opening_of("hong", "-p precision 1.4")


def test_letters_that_a_pdf_cannot_show_are_warned_of():
    assert list(lacking_letters("小时")) and not list(lacking_letters("часы µs"))
