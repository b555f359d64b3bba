"""`python -m lifetest_papers`, and the same files in the book and in a rerun."""

import ast
import hashlib
import json
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import lifetest_papers.__main__ as command
import numpy as np
import pandas as pd
import pytest
from lifetest.answers.result import plain
from lifetest.compendium import exhibits
from lifetest.resources import PAPERS
from lifetest.sources import STUDIES
from lifetest_papers.exhibit import LIBRARIES, arguments, described

EXHIBITS = [(source, each) for source, study in STUDIES.items() for each in study.exhibits]


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_it_imports_only_the_five_libraries():
    nodes = [node for path in PAPERS.glob("*.py") for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    names = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    names += [each.name for node in nodes if isinstance(node, ast.Import) for each in node.names]
    assert {name.split(".")[0] for name in names} - sys.stdlib_module_names == {*LIBRARIES, "lifetest_papers"}


def test_the_command_writes_the_books_files_byte_for_byte(tmp_path, site):
    done = subprocess.run(
        [sys.executable, "-W", "error", "-m", "lifetest_papers", tmp_path], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert len(done.stderr.splitlines()) == len(EXHIBITS)
    files, book = contents(tmp_path), contents(site / "exhibits")
    assert files.keys() == book.keys()
    assert [name for name in files if files[name] != book[name]] == []

    manifest = json.loads(files.pop("manifest.json"))
    assert {each["file"]: each["sha256"] for each in manifest["files"]} == {
        name: hashlib.sha256(content).hexdigest() for name, content in files.items()
    }
    entry = next(each for each in manifest["files"] if each["file"] == "hong/figure-4.pdf")
    assert (entry["function"], entry["seed"], entry["inputs"]["m"]) == ("lifetest_papers.hong.figure_4", 1, 1000)
    assert set(LIBRARIES) < manifest["versions"].keys()

    for page, sources in (("exhibits", STUDIES), *((source, [source]) for source in STUDIES)):
        linked = set(re.findall(r'href="exhibits/([^"]*/[^"]*)"', (site / f"{page}.html").read_text("utf-8")))
        assert linked == {name for name in files if name.split("/")[0] in sources}


def test_a_folder_that_holds_files_is_refused(tmp_path):
    (tmp_path / "mine.txt").write_text("keep")
    for place in (tmp_path, tmp_path / "mine.txt"):
        done = subprocess.run([sys.executable, "-m", "lifetest_papers", place], capture_output=True, text=True)
        assert (done.returncode, done.stderr.endswith("Give a new or empty folder.\n")) == (2, True)
    assert contents(tmp_path) == {"mine.txt": b"keep"}


def test_a_folder_that_cannot_be_written_is_found_before_the_work(tmp_path, monkeypatch):
    def refuse(**_):
        raise PermissionError("read-only")

    monkeypatch.setattr(command.tempfile, "TemporaryFile", refuse)
    monkeypatch.setattr(command, "regenerate", lambda: pytest.fail("the work was begun"))
    with pytest.raises(PermissionError):
        command.write(tmp_path)


def test_a_failed_write_leaves_the_folder_empty(tmp_path, monkeypatch):
    def write_bytes(path, content):
        path.write_text("half")
        if path.suffix == ".json":
            raise OSError("No space left on device")

    monkeypatch.setattr(command, "regenerate", lambda: {"hong/a.csv": b"1", "manifest.json": b"2"})
    monkeypatch.setattr(Path, "write_bytes", write_bytes)
    with pytest.raises(OSError, match="No space"):
        command.write(tmp_path)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("source", STUDIES)
def test_the_index_lists_the_exhibits_and_their_defaults_are_the_published_inputs(source):
    study = STUDIES[source]()
    assert set(exhibits.index(source)) == {each.name for each in study.exhibits}
    functions = [function for each in study.exhibits for function in (each.function, each.draw) if function]
    taken = {name for function in functions for name in arguments(function, {})}
    assert study.arguments().keys() <= taken
    fewer_cases = ("table_2", "expected_lengths")  # as in the paper
    for function in (each for each in functions if each.__name__ not in fewer_cases):
        given, own = (list(numbers(described(arguments(function, each)))) for each in (study.arguments(), {}))
        assert given == pytest.approx(own), function.__name__


def numbers(tree):
    if isinstance(tree, dict | list):
        for each in tree.values() if isinstance(tree, dict) else tree:
            yield from numbers(each)
    elif isinstance(tree, int | float):
        yield tree


@pytest.mark.parametrize("source", STUDIES)
@pytest.mark.slow
def test_the_results_hold_the_numbers_of_the_files(source):
    study = STUDIES[source]()
    held = np.unique(list(numbers(plain(study.results()))))
    inputs = {
        "p",
        "p_c",
        "ratio",
        "level",
        "cv",
        "shape",
        "sd",
        "delta",
        "V",
        "n",
        "r",
        "i",
        "cut=0.001",
        "cut=1e-06",
        "cut=1e-12",
    }
    for exhibit in study.exhibits:
        table = replace(exhibit, complete=pd.DataFrame).flat(study.compute(exhibit.function))
        for name, column in table.select_dtypes("number").items():
            values = column[np.isfinite(column)].to_numpy()
            nearest = held[np.searchsorted(held, values - 1e-9 * np.abs(values)).clip(max=len(held) - 1)]
            assert name in inputs or nearest == pytest.approx(values, rel=1e-9), (exhibit.name, name)


def test_tables_have_the_sources_layout():
    study = STUDIES["zhang-meeker"]()
    first, second = (
        each.files(each.function(), {})[f"{each.name}.csv"].decode().splitlines() for each in study.exhibits[:2]
    )
    assert (len(first), first[0].split(",")[:4]) == (6, ["cv", "shape=0.5 a", "shape=0.5 b", "shape=1 a"])
    assert len(second) == 7 and second[0].startswith("criterion,shape,cv=inf,cv=1,cv=0.5,nearest cv=inf,")
    assert second[1].startswith("erpcil,0.5,87.90") and second[1].endswith(",88,84,71,False,False,True")


@pytest.mark.slow
def test_a_rerun_writes_its_own_exhibits_and_keeps_the_users(cli, tmp_path):
    def run(*more):
        return cli("run draper-guttman -p tests 100 --out", tmp_path, *more)

    folder = tmp_path / "exhibits"
    assert run("-p", "prior_time", "2000").status == 0
    assert pd.read_csv(folder / "table-1.csv", index_col=0).at["posterior_mean", "K=5"] == pytest.approx(
        (11_954 + 2000) / 5
    )
    entry = json.loads((folder / "manifest.json").read_text())["files"][0]
    assert entry["inputs"]["example"]["prior_time"] == 2000

    (folder / "notes.txt").write_text("mine")
    assert (folder / "deadlines.csv").exists()
    assert run("-p", "prior_time", "0", "-p", "prior_failures", "0").status == 0
    assert not (folder / "deadlines.csv").exists()  # no prior, and so no deadline

    for name in ("table-1.csv", "manifest.json"):
        own = (folder / name).read_text()
        (folder / name).write_text(own.replace("5", "6", 1))
        before, refused = contents(tmp_path), run()
        assert (refused.status, f"{name}" in refused.err or "more" in refused.err) == (2, True)
        assert contents(tmp_path) == before
        (folder / name).write_text(own)
    assert (folder / "notes.txt").read_text() == "mine"
