"""The layers, the pins, the wheel, and the two promises to those who use a release."""

import ast
import json
import re
import subprocess
import sys
import tomllib
import zipfile

import lifetest
import pytest
import yaml
from freeze import surface
from lifetest.audit import audit, read_claims
from lifetest.compendium import cache, rerun
from oracle import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PACKAGE, RELEASED = ROOT / "analysis" / "lifetest", ROOT / "tests" / "released"
RELEASES = sorted(path.name for path in RELEASED.iterdir())
ENGINE = "errors thresholds numerics parameters templates text progress resources model inference planning"
TOOL = """notebooks guards documents files vocabulary docstrings plots answers sources audit public __init__ compendium
show cli __main__"""
LAYERS = f"{ENGINE} {TOOL}".split()


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom | ast.Import):
            assert not getattr(node, "level", 0), "imports are absolute"
            names = [f"{node.module}.{a.name}" if isinstance(node, ast.ImportFrom) else a.name for a in node.names]
            yield from (f"{name}.__init__".split(".")[1] for name in names if name.split(".")[0] == "lifetest")


def test_imports_run_one_way():
    """What is kept for earlier releases is apart: it may use anything, and it is loaded only when it is asked for."""
    edges = {
        (path.relative_to(PACKAGE).parts[0].removesuffix(".py"), to)
        for path in PACKAGE.rglob("*.py")
        for to in imported(path)
    }
    edges = {edge for edge in edges if "released" not in edge}
    assert ("planning", "inference") in edges
    assert ("sources", "answers") not in edges
    assert [(own, to) for own, to in edges if LAYERS.index(to) > LAYERS.index(own)] == []


def test_a_result_does_not_import_its_wording():
    results = list(PACKAGE.glob("answers/*/result.py"))
    assert len(results) == 4
    assert [path for path in results if re.search(rf"answers\.{path.parent.name}\b.*wording", path.read_text())] == []


@pytest.mark.slow
def test_a_notebook_does_not_wait_for_what_only_the_build_needs():
    script = "import sys, lifetest.show; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "lifetest.compendium.standalone" in loaded and not {"nbformat", "papermill", "jupytext"} & set(loaded)


def test_the_engine_loads_none_of_the_tool():
    script = "import sys, lifetest.planning.sample_size, lifetest.inference.estimation; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    tool = [*TOOL.split(), "released"]
    assert [name for name in loaded if name.startswith("lifetest.") and name.split(".")[1] in tool] == []


def test_the_book_installs_only_what_it_needs():
    book, test = (set((ROOT / name).read_text().splitlines()) for name in ("requirements.txt", "requirements-test.txt"))
    assert book < test
    names = {line.split("==")[0] for line in book}
    assert cache.libraries() - names == {"lifetest"}
    assert not names & {"pytest", "mypy", "playwright", "dask"}


def test_the_pins_cover_the_project_and_conda_installs_the_same():
    lines = (ROOT / "requirements-test.txt").read_text().splitlines()
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+( ; .*)?", line) for line in lines)
    pins = {canonicalize_name(line.split("==")[0]): line.split("==")[1].split()[0] for line in lines}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for wanted in map(Requirement, project["dependencies"] + project["optional-dependencies"]["test"]):
        assert pins[canonicalize_name(wanted.name)] in wanted.specifier
    python, *conda, _, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert python == "python=" + project["requires-python"].removeprefix(">=")
    listed = {each.replace("-base", "") for each in (*conda, *pip["pip"])}
    assert listed == {*project["dependencies"], *project["optional-dependencies"]["lab"], "--editable ."}
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == project["version"]


def test_the_wheel_carries_the_book_and_the_data(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
    script = "from lifetest.resources import ROOT; print(ROOT)"
    shipped = tmp_path / "lifetest" / "_shipped"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True).strip() == str(
        shipped.resolve()
    )
    wanted = [ROOT / "_config.yml", *(ROOT / "book").rglob("*.*"), *(ROOT / "data").rglob("*.*")]
    assert (tmp_path / "lifetest" / "templates" / "book.md").exists()
    assert (tmp_path / "lifetest_papers" / "__main__.py").exists()
    assert [path for path in wanted if path.suffix != ".pyc" and not (shipped / path.relative_to(ROOT)).exists()] == []


@pytest.mark.parametrize("release", RELEASES)
def test_no_released_name_has_gone(release):
    offered = surface()
    for place, names in yaml.safe_load((RELEASED / release / "names.yml").read_text()).items():
        assert set(names.split()) <= set(offered[place]), place
        if place.endswith("arguments"):
            assert names.split() == [name for name in offered[place] if name in names.split()], "their order counts"


@pytest.mark.parametrize("release", RELEASES)
def test_stored_files_open_whole(release):
    stored = json.loads((RELEASED / release / "results.json").read_text())
    found = lifetest.plan(**rerun.gather("plan", RELEASED / release / "parameters.yml", [])).to_dict()
    assert stored.keys() <= found.keys()
    assert (found["units"], found["precision"]) == pytest.approx((stored["units"], stored["precision"]))
    assert not audit(read_claims(RELEASED / release / "claims.yml")).surprises
