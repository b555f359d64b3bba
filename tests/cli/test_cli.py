import os
import signal
import subprocess
import sys

import pytest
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


def test_a_plan_imports_nothing_slow():
    script = f"import sys; from lifetest.cli import main; main({SPRING.split()}); print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr.split()
    assert not {"scipy.stats", "scipy.optimize", "pandas", "matplotlib", "joblib", "emcee", "yaml"} & set(loaded)


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_a_long_run_shows_progress_and_stops_cleanly():
    line = [
        sys.executable,
        "-m",
        "lifetest",
        *SPRING.split(),
        "--units",
        "2000",
        "--method",
        "simulate",
        "--tests",
        "5000000",
    ]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(line, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options) as process:
        assert "of 5,000,000 tests" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert (process.returncode, out, err.splitlines()[-1]) == (130, "", "lifetest: stopped.")
