import io
import json
import os
import re
import shlex
import signal
import subprocess
import sys

import pytest
from lifetest import notebooks
from lifetest.cli import main
from lifetest.compendium import rerun
from lifetest.sources import STUDIES
from oracle import EXAMPLES

SPRING = "plan --shape 2 --point 40:0.1 --stop-time 50 --precision 1.5"
BOND = "--relation arrhenius --slope 0.726 --shape 1.667 --point 183:0.001 --use-stress 50 --max-stress 120"


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (SPRING, {"units": 45, "precision_se": None}),
        (
            "plan --prior 'sigma ~ gamma(mean=1.2, sd=0.1)' --stop-fraction 0.2 --precision 1.5",
            {"units": 186, "stop_failures": 38},
        ),
        (
            "plan --distribution normal --sigma 1 --mu -1e1 --units 9",
            {"probability_met": None, "criterion": "half-width"},
        ),
        (
            "demonstrate --reliability 0.9 --at-time 100 --shape 1.5 --stop-time 48 --allowed-failures 0",
            {"units": 86, "stop_time": 48},
        ),
        (f"plan-accelerated {BOND} --stop-time 183 --units 300", {"units": 300}),
        (f"fit '{EXAMPLES / 'generator_fan.csv'}'", {"units": 70, "failures": 12, "slope": None}),
    ],
)
def test_json_is_strict_and_text_has_the_summary(cli, line, expected):
    found = cli(line, "--json").json
    assert (expected | {"format": 1}).items() <= found.items() and isinstance(found["warnings"], list)
    assert found["summary"].split() == cli(line).out.split("\n\n")[0].replace("-\n", "-").split()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "required"),
        ("plna", "invalid choice"),
        (SPRING + " --quantil 0.5", "Did you mean '--quantile'"),
        (SPRING + " --stop-time 60", "given twice"),
        (SPRING + " --units", "expected one argument"),
        (SPRING + " --units many", "--units cannot be 'many'"),
        (SPRING + " --prior shape between 1 and 2", "Quote"),
        (SPRING + " --report notes.csv", "ends in .html"),
        (SPRING + " --plot a.jpg", "ends in .png, .svg or .pdf"),
        ("run hong", "--out _build/hong"),
        ("run --out there", "needs the name of a chapter"),
        ("run hung --help", "Did you mean 'hong'"),
        ("audit hung", "Did you mean 'hong'"),
        ("audit hong --claims mine.yml", "not both"),
        ("audit --seed -1", "--seed cannot be '-1'"),
        ("fit no-such-file.csv", "no-such-file.csv"),
    ],
)
def test_refusal_is_one_line_and_status_two(cli, line, message):
    run = cli(line)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1) and message in run.err


@pytest.mark.parametrize("command", ["plan", "fit", "plan-accelerated", "demonstrate", "audit", "run", "book"])
def test_help(cli, capsys, command):
    with pytest.raises(SystemExit, match="0"):
        cli(f"{command} --help")
    assert "--json" in capsys.readouterr().out


def test_run_lists_the_chapters(cli):
    listed = [line.split()[0] for line in cli("run").out.splitlines() if line.startswith("  ")]
    assert sorted(listed) == notebooks.names() == list(cli("run --json").json["chapters"])


@pytest.mark.parametrize("name", STUDIES)
def test_the_values_in_a_chapters_help_can_be_typed_back(cli, capsys, name):
    with pytest.raises(SystemExit, match="0"):
        cli(f"run {name} --help")
    lines = re.findall(r"(?m)^  (\w.*)", capsys.readouterr().out.split("published values:")[1])
    assert [line.split()[0] for line in lines] == list(STUDIES[name].parameters())
    pairs = [shlex.split(line) for line in lines if not line.endswith("(not set)")]
    assert STUDIES[name](**rerun.checked(name, rerun.gather(name, None, pairs))).as_published


@pytest.fixture
def claims(tmp_path):
    asked = "{shape: 2, point: '40:0.1', stop_time: 50, units: 45, method: simulate, tests: 200}"
    path = tmp_path / "claims.yml"
    path.write_text(
        f"""claims:
  - {{id: agreed, command: plan, parameters: {asked}, key: units, printed: 45}}
  - {{id: drawn, command: plan, parameters: {asked}, key: precision, printed: 1.5}}
  - {{id: words, printed: "−0.5 \\e[2J", cause: It cannot be computed.}}
""",
        "utf-8",
    )
    return path


def test_the_audits_flags(cli, claims, tmp_path):
    first, second = (json.loads(cli(f"audit --json --seed {seed} --claims", claims).out) for seed in (1, 2))
    assert first["claims"][1]["computed"] != second["claims"][1]["computed"]
    assert len(cli("audit --all --claims", claims).out) > len(cli("audit --claims", claims).out)
    cli("audit --claims", claims, "--report", tmp_path / "audit.html")
    assert "It cannot be computed." in (tmp_path / "audit.html").read_text("utf-8")
    assert {each["source"] for each in cli("audit draper-guttman --json").json["claims"]} == {"draper-guttman"}


@pytest.mark.parametrize(("flag", "expected"), [("--csv", "−0.5 \\x1b[2J"), ("--all", "-0.5")])
def test_a_narrow_console_keeps_a_minus_sign_and_gets_no_escape(claims, monkeypatch, flag, expected):
    monkeypatch.setattr(sys, "stdout", console := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    main(["audit", flag, "--claims", str(claims)])
    assert expected.encode() in console.buffer.getvalue() and b"\x1b" not in console.buffer.getvalue()


def test_a_plan_imports_nothing_slow():
    script = f"import sys; from lifetest.cli import main; main({SPRING.split()}); print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr.split()
    assert not {"scipy.stats", "scipy.optimize", "pandas", "matplotlib", "joblib", "emcee", "yaml"} & set(loaded)


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
@pytest.mark.slow
def test_a_long_run_shows_progress_and_stops_cleanly():
    line = [sys.executable, "-m", "lifetest", *f"{SPRING} --units 2000 --method simulate --tests 5000000".split()]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(line, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options) as process:
        assert "of 5,000,000 tests" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert (process.returncode, out, err.splitlines()[-1]) == (130, "", "lifetest: stopped.")


def test_the_help_on_plans_opens_with_examples_that_run(cli, capsys):
    with pytest.raises(SystemExit):
        cli("plan --help")
    opening = capsys.readouterr().out.splitlines()[:10]
    examples = [line.split("lifetest ")[1] for line in opening if line.startswith("  lifetest plan")]
    assert [cli(line, "--tests", 200).status for line in examples] == [0, 0, 0]


def test_letters_that_the_font_lacks_are_not_drawn_as_boxes(cli, tmp_path):
    (tmp_path / "a.csv").write_text("寿命\n10\n25\n31\n47", "utf-8")
    (tmp_path / "b.csv").write_text("$a to $b\n10\n25\n31\n47", "utf-8")
    refused = cli("fit", tmp_path / "a.csv", "--plot", tmp_path / "a.png")
    assert refused.status == 2
    assert ".svg" in refused.err
    assert cli("fit", tmp_path / "a.csv", "--plot", tmp_path / "a.svg").status == 0
    assert cli("fit", tmp_path / "b.csv", "--plot", tmp_path / "b.png").status == 0
