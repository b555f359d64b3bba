"""The types are worth having only if they reject mistakes."""

import subprocess
import sys

import pytest
from oracle import ROOT

MISTAKES = """
from lifetest.answers.request import Stopping
from lifetest.numerics import dot

Stopping(stop_tme=50)
Stopping(stop_time=50).stop_tme
dot("1, 2", "3, 4")
Stopping(stop_time=50).stop_time
"""


@pytest.mark.slow
def test_mypy_rejects_a_misspelt_field_and_a_string_for_an_array(tmp_path):
    (tmp_path / "mistakes.py").write_text(MISTAKES)
    done = subprocess.run(
        [sys.executable, "-m", "mypy", tmp_path / "mistakes.py"], cwd=ROOT, capture_output=True, text=True
    )
    lines = {
        int(line.split(":")[1]) for line in done.stdout.splitlines() if "mistakes.py" in line and ": error" in line
    }
    assert lines == {5, 6, 7}, done.stdout
