"""The notebooks away from `make`: in conda, under papermill alone, downloaded, and edited in a live kernel."""

import json
import os
import re
import shutil
import subprocess
import sys

import joblib
import lifetest
import nbformat
import papermill
import pytest
from lifetest import notebooks
from lifetest.compendium import kernel, portable
from lifetest.compendium.handler import HANDLER
from lifetest.errors import BuildError
from lifetest.resources import ROOT
from nbformat.v4 import new_code_cell

CONDA = shutil.which("micromamba") or shutil.which("conda")


@pytest.mark.slow
@pytest.mark.skipif(not CONDA, reason="needs micromamba or conda")
def test_the_conda_environment_reruns_a_chapter_and_make_uses_it(tmp_path):
    clone, prefix = tmp_path / "clone", tmp_path / "env"
    shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".*", "_build", "tests", "__pycache__"))

    def run(*command):
        done = subprocess.run(command, cwd=clone, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    run(CONDA, "env", "create", "--yes", "--quiet", "--file", "environment.yml", "--prefix", prefix)
    inside = CONDA, "run", "--prefix", prefix
    run(*inside, "lifetest", "run", "zhang-meeker", "-p", "precision", "1.2", "--out", "mine")
    assert "458.7" in (clone / "mine" / "exhibits" / "table-2.csv").read_text()
    assert run(*inside, "make", "--dry-run", "--no-print-directory").strip() == f"{prefix}/bin/lifetest book"
    assert list((prefix / "conda-meta").glob("numpy-2*")) and (prefix / "bin" / "jupyter-lab").exists()


@pytest.mark.parametrize("path", ["bookings/a.py", "book/a.py", "book.ipynb"])
def test_another_persons_file_is_read_as_ever(tmp_path, monkeypatch, path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / path).parent.mkdir(exist_ok=True)
    (tmp_path / path).write_text(text := '{"cells": [], "about": "lifetest"}')
    assert HANDLER.read(path) == text


@pytest.mark.slow
def test_papermill_loads_beside_a_file_named_lifetest(tmp_path):
    (tmp_path / "lifetest.py").write_text("raise SystemExit(1)")
    subprocess.run([sys.executable, "-c", "import papermill"], cwd=tmp_path, check=True)


def alone(source, out, **parameters):
    return papermill.execute_notebook(source, out, parameters, progress_bar=False, cwd=ROOT)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("zhang-meeker", {"precison": 1.3}, "Did you mean 'precision'"),
        ("sensitivity", {"fraction": 0.3}, "Did you mean 'fractions'"),
        ("fit", {"level": 0.9}, "needs data"),
        ("plan", {"shape": 2, "point": 18000.05, "stop_time": 400, "precision": 2}, "^point cannot.*in quotes"),
        ("hong", {"stop_fraction": 20}, "^stop_fraction cannot be 20"),
    ],
)
def test_with_papermill_alone_a_bad_parameter_gets_a_plain_message(tmp_path, name, parameters, message):
    with pytest.raises(papermill.PapermillExecutionError) as failed:
        alone(notebooks.load(name), tmp_path / "out.ipynb", **parameters)
    assert re.search(message, failed.value.evalue) and "--" not in failed.value.evalue
    assert failed.value.traceback == [f"InputError: {failed.value.evalue}"]


@pytest.mark.slow
def test_papermill_changes_one_input_of_a_rerun_and_keeps_the_others(cli, tmp_path):
    assert cli("run zhang-meeker -p precision 1.3 --out", tmp_path).status == 0
    again = alone(tmp_path / "zhang-meeker.ipynb", tmp_path / "again.ipynb", level=0.9, shapes=(1, 3))
    used = notebooks.results(again)["parameters"]
    assert (used["precision"], used["level"], used["shapes"]) == (1.3, 0.9, [1, 3])
    assert "Papermill set level" in json.dumps(again)


@pytest.mark.slow
@pytest.mark.parametrize("name", notebooks.names())
def test_a_downloaded_notebook_says_what_it_needs_and_has_no_dead_link(site, name):
    notebook = nbformat.read(site / "_sources" / f"{name}.ipynb", 4)
    assert portable.SET_UP in notebook.cells[0].source
    shown = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    shown += [each[kind] for kind in ("text/html", "text/markdown") for each in notebooks.outputs(notebook, kind)]
    assert re.findall(r'(?:\]\(|href=")(?!https:|data:)[\w./-]+\.(?:py|md|html|csv)\b', " ".join(shown)) == []


@pytest.mark.slow
def test_in_a_kernel_an_edit_is_followed_or_the_cell_is_refused():
    def after(name, until, *sources):
        notebook = notebooks.load(name)
        end = next(place for place, cell in enumerate(notebook.cells) if until in cell.source) + 1
        notebook.cells = [
            *notebook.cells[:end],
            *map(new_code_cell, sources),
            new_code_cell(notebook.cells[end - 1].source),
        ]
        return json.dumps(kernel.execute(started, name, notebook, ROOT).cells[-1])

    with kernel.started() as started:
        assert "458.75" in after("zhang-meeker", "failures = zhang.table_2", "precision = 1.2")
        with pytest.raises(BuildError, match="`example` was made before `prior_time` became 5000"):
            after("draper-guttman", "estimates = draper.table_1", "prior_time = 5000")
        rebuilt = "example = example._replace(prior_time=prior_time)"
        assert "3,391" in after("draper-guttman", "estimates = draper.table_1", "prior_time = 5000", rebuilt)


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="needs fork")
def test_two_jobs_under_a_backend_that_cannot_stream():
    asked = {"shape": 2, "point": "40:0.1", "stop_time": 50, "units": 80, "tests": 2000}
    with joblib.parallel_config(backend="multiprocessing"):
        assert lifetest.plan(**asked, jobs=2).summary == lifetest.plan(**asked).summary
