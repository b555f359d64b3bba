"""The layers, the pins, the wheel, and the two promises to those who use a release."""

import ast
import inspect
import json
import re
import subprocess
import sys
import tomllib
import zipfile
from dataclasses import fields

import lifetest
import pytest
import yaml
from lifetest.answers import COMMANDS
from lifetest.audit import audit, read_claims
from lifetest.compendium import rerun
from lifetest.sources import STUDIES
from oracle import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PACKAGE, RELEASED = ROOT / "analysis" / "lifetest", ROOT / "tests" / "released"
LAYERS = [
    "errors",
    "thresholds",
    "numerics",
    "text",
    "parameters",
    "progress",
    "resources",
    "model",
    "inference",
    "planning",
    "files",
]
LAYERS += ["plots", "answers", "sources", "audit", "__init__", "compendium", "cli", "__main__"]


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom | ast.Import):
            assert not getattr(node, "level", 0), "imports are absolute"
            names = [f"{node.module}.{a.name}" if isinstance(node, ast.ImportFrom) else a.name for a in node.names]
            yield from (f"{name}.__init__".split(".")[1] for name in names if name.split(".")[0] == "lifetest")


def test_imports_run_one_way():
    edges = {
        (path.relative_to(PACKAGE).parts[0].removesuffix(".py"), to)
        for path in PACKAGE.rglob("*.py")
        for to in imported(path)
    }
    assert ("planning", "inference") in edges
    assert [(own, to) for own, to in edges if LAYERS.index(to) > LAYERS.index(own)] == []


def test_a_notebook_does_not_wait_for_what_only_the_build_needs():
    script = "import sys, lifetest.compendium.sections, lifetest.compendium.live; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "lifetest.compendium.standalone" in loaded and not {"nbformat", "papermill", "jupytext"} & set(loaded)


def test_the_pins_cover_the_project_and_conda_installs_the_same():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+( ; .*)?", line) for line in lines)
    pins = {canonicalize_name(line.split("==")[0]): line.split("==")[1].split()[0] for line in lines}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for wanted in map(Requirement, project["dependencies"] + project["optional-dependencies"]["test"]):
        assert pins[canonicalize_name(wanted.name)] in wanted.specifier
    python, _, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert python == "python=" + project["requires-python"].removeprefix(">=")
    assert " ".join(pip["pip"]) in (ROOT / "Makefile").read_text()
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
    assert [path for path in wanted if path.suffix != ".pyc" and not (shipped / path.relative_to(ROOT)).exists()] == []


def surface():
    found = {"lifetest": lifetest.__all__}
    for name, function in COMMANDS.items():
        signature = inspect.signature(function)
        found[f"{name} parameters"] = list(signature.parameters)
        found[f"{name} keys"] = [
            each.name for each in fields(signature.return_annotation) if not each.name.startswith("_")
        ]
    for name, study in STUDIES.items():
        found |= {f"{name} parameters": list(study.parameters()), f"{name} keys": study.result_names()}
    return found


def test_no_released_name_has_gone():
    """Add new names to the file when they are released. Never take one out."""
    for place, names in yaml.safe_load((RELEASED / "names.yml").read_text()).items():
        assert set(names.split()) <= set(surface()[place]), place


def test_files_of_format_1_open_whole():
    stored = json.loads((RELEASED / "format-1" / "results.json").read_text())
    found = lifetest.plan(**rerun.gather("plan", RELEASED / "format-1" / "parameters.yml", [])).to_dict()
    assert stored.keys() <= found.keys()
    assert (found["units"], found["precision"]) == pytest.approx((stored["units"], stored["precision"]))
    assert not audit(read_claims(RELEASED / "format-1" / "claims.yml")).surprises
