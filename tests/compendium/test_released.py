"""The releases, taken from git history: their notebooks still run, and what they wrote is still known as ours."""

import io
import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
import yaml
from freeze import exhibit_files
from lifetest import notebooks
from lifetest.compendium.page import Page
from lifetest.guards import outputs
from lifetest.planning import simulation
from lifetest.plots.style import house_style
from lifetest.sources import STUDIES
from lifetest.sources.study import result
from oracle import EXAMPLES, ROOT

pytestmark = pytest.mark.slow

RELEASED = ROOT / "tests" / "released"
NOTEBOOKS = {"f9d7144": 17, "5cca3fb": 23, "72930f4": 26}


def checked_out(release, folder):
    command = ["git", "archive", "--format=zip", release, "analysis", "book", "data"]
    done = shutil.which("git") and subprocess.run(command, cwd=ROOT, capture_output=True)
    if not done or done.returncode:
        pytest.skip(f"this copy has no git history back to {release}")
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)
    return folder


def missing(wanted, found, path=""):
    """The keys, at any depth, that `found` lacks. The first item of a list stands for them all."""
    found = found[0] if isinstance(found, list) and found else found
    for key, below in (wanted or {}).items():
        if isinstance(found, dict) and key in found:
            yield from missing(below, found[key], f"{path}/{key}")
        else:
            yield f"{path}/{key}"


@pytest.fixture
def nothing_twice(monkeypatch):
    """Equal studies share their results and equal simulations their tests, as many notebooks ask for the same ones."""
    known, compute, run = {}, result.__get__, simulation._run

    def once(key, work, *arguments):
        if key not in known:
            known[key] = work(*arguments)
        return known[key]

    def shared(self, study, owner=None):
        if study is None:
            return self
        return once((study.name, repr(study.inputs()), self.attrname), compute, self, study, owner)

    monkeypatch.setattr(result, "__get__", shared)
    monkeypatch.setattr(simulation, "_run", lambda *arguments: once(repr(arguments), run, *arguments))


@pytest.mark.usefixtures("nothing_twice")
def test_their_notebooks_run_and_record_every_key_that_they_did(tmp_path, monkeypatch):
    shown, faults = [], {}
    monkeypatch.setattr(Page, "show", lambda _, output: shown.append(output))
    monkeypatch.chdir(ROOT)
    for release, count in NOTEBOOKS.items():
        paths = sorted((checked_out(release, tmp_path / release) / "book").glob("*.py"))
        assert len(paths) == count
        keys = json.loads((RELEASED / release / "result-keys.json").read_text())
        for path in paths:
            shown.clear()
            try:
                with house_style():
                    exec(compile(path.read_text("utf-8"), path, "exec"), {"__name__": "__main__"})
            except Exception as error:
                faults[release, path.stem] = repr(error)
                continue
            recorded = [each[notebooks.RESULTS] for each in shown if notebooks.RESULTS in each]
            assert any("text/html" in each for each in shown), (release, path.stem)
            if lost := list(missing(keys.get(path.stem), recorded[-1:] or {"format": 1, "warnings": []})):
                faults[release, path.stem] = lost
    assert faults == {}


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/exhibits.json")), ids=lambda path: path.parent.name)
def test_its_exhibits_keep_their_files_and_columns(site, path):
    found = exhibit_files(site / "exhibits")
    for name, columns in json.loads(path.read_text()).items():
        assert [each for each in found[name] if each in columns] == columns, name


@pytest.mark.parametrize(
    "path", sorted(RELEASED.glob("*/reruns/*.yml")), ids=lambda path: f"{path.parents[1].name}-{path.stem}"
)
def test_a_chapters_stored_parameters_run(cli, tmp_path, path):
    assert cli("run", path.stem, "-f", path, "--out", tmp_path).status == 0
    stored, used = (yaml.safe_load(each.read_text()) for each in (path, tmp_path / "parameters.yml"))
    if stored.get("sigma"):  # a shape that only restated it is no longer stored
        stored["shape"] = None
    assert stored.items() <= used.items()
    assert len(list((tmp_path / "exhibits").glob("*.csv"))) >= len(STUDIES[path.stem].exhibits) - 1


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """A rerun and a report, as the first release itself writes them, without checksums."""
    release = checked_out("f9d7144", tmp_path_factory.mktemp("release"))
    out = release / "written"
    (release / "analysis/lifetest/compendium/handler.py").write_text("HANDLER = None")  # papermill looks for today's
    shutil.copy(EXAMPLES / "generator_fan.csv", release / "fans.csv")
    script = f"""from lifetest.cli import main
main("run fit -p data fans.csv -p level 0.9 --out {out.name}".split())
main("demonstrate --reliability 0.9 --at-time 1 --shape 2 --units 9 --report {out.name}/report.html".split())"""
    environment = {**os.environ, "PYTHONPATH": str(release / "analysis")}
    subprocess.run([sys.executable, "-c", script], cwd=release, env=environment, check=True, capture_output=True)
    assert len(list(out.iterdir())) == 5 and not any(b"sha256" in path.read_bytes() for path in out.iterdir())
    return out


@pytest.fixture
def out(written, tmp_path):
    return shutil.copytree(written, tmp_path / "out")


def test_its_output_is_replaced_as_before(cli, out):
    assert cli("run fit -f", out / "parameters.yml", "--out", out).status == 0
    assert cli("fit", EXAMPLES / "generator_fan.csv", "--report", out / "report.html").status == 0
    assert all(b"lifetest sha256" in path.read_bytes() for path in out.glob("*.*") if path.suffix != ".json")


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("fit.ipynb", "page = Page()", "page = Page()  # mine"),
        ("fit.html", "</main>", "<p>Mine</p></main>"),
        ("fit.html", "70 units", "70 fans"),
        ("report.html", "</main>", "<p>Mine</p></main>"),
        ("report.html", "52rem", "60rem"),
        ("results.json", '"units": 70', '"units": 71'),
        ("parameters.yml", "0.9", "0.8"),
        ("parameters.yml", "\n", "  # mine\n"),
    ],
)
def test_its_output_is_kept_once_edited(out, name, old, new):
    path = out / name
    assert outputs.is_replaceable(path) and old in (text := path.read_text("utf-8"))
    path.write_text(new.join(text.rsplit(old, 1)), "utf-8")
    assert not outputs.is_replaceable(path)
