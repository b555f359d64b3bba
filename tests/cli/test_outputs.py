"""Nothing of the user's is replaced, data are read once, and a full disk is told in one line."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import threading
from contextlib import nullcontext

import matplotlib
import pytest
import yaml
from lifetest import notebooks
from lifetest.cli import main
from lifetest.compendium import kernel
from oracle import EXAMPLES

FANS = (EXAMPLES / "generator_fan.csv").read_bytes()
RUN = "run fit -p data fans.csv --out out"
DEMONSTRATE = "demonstrate --reliability 0.9 --at-time 100 --shape 1.5 --stop-time 48"
FILES = ["fit.ipynb", "fit.html", "results.json", "parameters.yml"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs pipes, links or limits of POSIX")


def piped(path):
    """A named pipe that gives the data to its first reader, and is then gone."""

    def feed():
        with open(path, "wb") as pipe:
            os.unlink(path)
            pipe.write(FANS)

    os.mkfifo(path)
    threading.Thread(target=feed, daemon=True).start()
    return path


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    """One real rerun, from a pipe where there are pipes."""
    folder = tmp_path_factory.mktemp("first")
    data = folder / "fans.csv"
    piped(data) if os.name == "posix" else data.write_bytes(FANS)
    assert main(["run", "fit", "-p", "data", str(data), "--out", str(folder / "out")]) == 0
    return folder / "out"


@pytest.fixture
def out(first, tmp_path, monkeypatch):
    """A copy of that rerun. Further ones get its notebook, and start no kernel."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    (tmp_path / "fans.csv").write_bytes(FANS)

    def executed(*_):
        notebook = notebooks.read(first / "fit.ipynb")
        del notebook.metadata["checksum"]
        return notebook

    monkeypatch.setattr(kernel, "started", nullcontext)
    monkeypatch.setattr(kernel, "execute", executed)
    return shutil.copytree(first, tmp_path / "out")


def test_a_rerun_reads_a_pipe_once(first):
    assert json.loads((first / "results.json").read_text())["units"] == 70


@pytest.mark.parametrize("deleted", [[], FILES[:2], FILES[1::2]])
def test_a_rerun_replaces_its_own_output(cli, out, deleted):
    for name in deleted:
        (out / name).unlink()
    assert cli(RUN, "-p", "level", 0.9).status == 0
    assert yaml.safe_load((out / "parameters.yml").read_text())["level"] == 0.9
    before, other = contents(out), cli("run demonstrate --out out")
    assert other.status == 2 and "holds the results of fit" in other.err and contents(out) == before
    assert cli("run demonstrate --out out --force").status == 0


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("how", ["ab", "wb"], ids=["edited", "foreign"])
def test_a_rerun_needs_force_to_replace_the_users_work(cli, out, name, how):
    with open(out / name, how) as file:
        file.write(b"\n" if how == "ab" else b'{"format": 1, "mine": true}')
    before, run = contents(out), cli(RUN)
    assert run.status == 2 and name in run.err and "--force" in run.err and contents(out) == before
    assert cli(RUN, "--force").status == 0 and (out / name).read_bytes() != before[out / name]


def test_the_parameter_file_in_the_folder_is_an_input(cli, out):
    mine = "data: ../fans.csv  # from the field\nlevel: 0.9\n"
    (out / "parameters.yml").write_text(mine)
    assert cli("run fit -f out/parameters.yml --out out").status == 0
    run = cli("run fit -f out/parameters.yml -p level 0.8 --out out")
    assert run.status == 2 and "also an input" in run.err and (out / "parameters.yml").read_text() == mine


@posix
@pytest.mark.parametrize(
    "line",
    [
        "run fit -p data new/fit.html --out new",
        "fit '~/new/fit.html' --report new/fit.html",
        "fit new/fit.html --report '~/new/../new/fit.html'",
        "fit new/fit.html --report soft.html",
        "fit new/fit.html --plot hard.svg",
        "plan --after new/fit.html --precision 2 --report soft.html",
        "audit --claims claims.yml --report soft.html",
    ],
)
def test_an_input_is_not_replaced_under_any_name(cli, out, tmp_path, line):
    (tmp_path / "new").mkdir()
    (data := tmp_path / "new" / "fit.html").write_bytes(FANS)
    os.symlink(data, "soft.html")
    os.link(data, "hard.svg")
    claim = "{command: fit, parameters: {data: new/fit.html}, key: units, printed: 70}"
    (tmp_path / "claims.yml").write_text(f"claims: [{claim}]")
    run = cli(line)
    assert run.status == 2 and "also an input" in run.err and data.read_bytes() == FANS


def test_home_is_expanded_once_for_all(cli, out, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "given.yml").write_text("data: ~/fans.csv")
    assert cli("run fit -f '~/in/given.yml' --out '~/there'").status == 0
    stored = yaml.safe_load((tmp_path / "there" / "parameters.yml").read_text())
    assert (tmp_path / "there" / stored["data"]).read_bytes() == FANS


@pytest.mark.parametrize(
    ("flag", "name", "start"),
    [
        ("--report", "a.html", b"<!doctype"),
        ("--plot", "a.png", b"\x89PNG"),
        ("--plot", "a.svg", b"<?xml"),
        ("--plot", "a.PDF", b"%PDF"),
    ],
)
def test_reports_and_plots_replace_only_their_own(cli, tmp_path, flag, name, start):
    path = tmp_path / name
    assert cli(DEMONSTRATE, flag, path).status == 0 and (made := path.read_bytes()).startswith(start)
    with matplotlib.rc_context({"text.usetex": True, "lines.linewidth": 9, "savefig.bbox": "tight"}):
        assert cli(DEMONSTRATE, flag, path).status == 0 and path.read_bytes() == made
    path.write_bytes(made + b" ")
    assert cli(DEMONSTRATE, flag, path).status == 2 and path.read_bytes() == made + b" "
    assert cli(DEMONSTRATE, flag, path, "--force").status == 0 and path.read_bytes() == made


@pytest.mark.parametrize(
    "line",
    [
        f"fit '{EXAMPLES / 'generator_fan.csv'}'",
        "plan --shape 2 --point 40:0.1 --stop-time 50 --precision 1.5 --tests 100",
        "plan-accelerated --relation arrhenius --slope 0.7 --shape 2 --point 183:0.001 --use-stress 50 "
        "--max-stress 120 --stop-time 183 --units 300 --tests 100",
    ],
    ids=lambda line: line.split()[0],
)
def test_each_command_draws_and_reports(cli, tmp_path, line):
    assert cli(line, "--plot", tmp_path / "a.png", "--report", tmp_path / "a.html").status == 0
    from matplotlib.image import imread

    blue = (abs(imread(tmp_path / "a.png")[..., :3] - [0, 0.447, 0.698]) < 0.01).all(axis=-1)
    page = (tmp_path / "a.html").read_text("utf-8")
    assert blue.sum() > 500 and "<img" in page and "How to read this" in page and "<details" not in page


@posix
def test_a_report_reads_a_pipe_once_and_can_be_filed(cli, tmp_path):
    assert cli("fit --level 0.9", piped(tmp_path / "fans.csv"), "--report", tmp_path / "a.html").status == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    wanted = ["<h1>Analysis of life data: fans.csv", hashlib.sha256(FANS).hexdigest(), "12 units, at 450 to 8,750"]
    wanted += ["58 units, at 460 to 11,500", "Made by lifetest 0.", ">0.9<", ">weibull<"]
    assert [each for each in wanted if each not in page] == []


@posix
@pytest.mark.parametrize(("room", "status"), [(100, 1), (20_000, 2)], ids=["for the data's copy", "for the output"])
def test_a_disk_without_room_leaves_every_file_as_it_was(cli, out, room, status):
    import resource

    before, limits = contents(out), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
    try:
        run = cli(RUN, "-p", "level", 0.9)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert run.status == status and "Free some space" in run.err.splitlines()[-1] and contents(out) == before


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_standard_output_is_one_line():
    with open("/dev/full", "w") as full:
        environment = {**os.environ, "PYTHONUNBUFFERED": ""}
        command = [sys.executable, "-m", "lifetest", *DEMONSTRATE.split()]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, env=environment)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1) and "standard output: No space left" in done.stderr
