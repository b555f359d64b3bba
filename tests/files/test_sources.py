"""Python objects, the example files, and real files as their keepers saved them."""

import csv
import subprocess
import sys
from math import inf
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from lifetest.errors import InputError
from lifetest.files import read_life_data
from scipy.stats import CensoredData

EXAMPLES = Path(__file__).parents[2] / "data" / "examples"
REFERENCE = Path(__file__).parents[3] / "shared" / "reference"


@pytest.mark.parametrize("times", [[3, 1], (3.0, 1.0), np.array([3, 1]), pd.Series([3, 1])])
def test_failure_times(times, lives):
    data = read_life_data(times)
    assert lives(data) == [(3, 3, 1), (1, 1, 1)]
    assert read_life_data(data) is data


def test_censored_data(lives):
    data = read_life_data(CensoredData([1], left=[2], right=[3], interval=[[4, 5]]))
    assert lives(data) == [(1, 1, 1), (-inf, 2, 1), (3, inf, 1), (4, 5, 1)]


def test_data_frames(lives):
    frame = pd.DataFrame({"Hours": [1.234, 7], "failed": [True, False], "n": pd.array([2, 3], dtype="Int64")})
    for source in (frame, frame.set_index("Hours"), frame.astype("category")):
        assert lives(read_life_data(source)) == [(1.234, 1.234, 2), (7, inf, 3)]
    assert lives(read_life_data(pd.DataFrame({"time": pd.to_timedelta([90], "min")}))) == [(1.5, 1.5, 1)]
    ends = pd.DataFrame({"lower": [None, 2], "upper": [1, pd.NA]})
    assert lives(read_life_data(ends)) == [(-inf, 1, 1), (2, inf, 1)]


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        *((bad, {}, "flat list") for bad in (None, 5, {}, [[1, 2]], [[1], [2, 3]], ["a"], [True], [1j])),
        (np.ma.array([1, 2], mask=[0, 1]), {}, "plain numbers"),
        (np.array([1], dtype="timedelta64[h]"), {}, "plain numbers"),
        ([], {}, "no units"),
        ([1, np.nan], {}, "Row 2"),
        ([1], {"failed_value": "1"}, "--failed-value does not apply"),
        ([1], {"status": np.ones(2)}, "LifeData.from_times"),
        (read_life_data([1]), {"stress": "kV"}, "--stress does not apply"),
        (pd.DataFrame(), {}, "no rows"),
        (pd.DataFrame({"time": [1]}), {"sheet": "a"}, "--sheet does not apply"),
        (pd.DataFrame({"time": pd.to_datetime(["2024-01-05"])}), {}, "date or a clock time"),
    ],
)
def test_refusals(source, options, message):
    with pytest.raises(InputError, match=message):
        read_life_data(source, **options)


def test_a_list_loads_no_heavy_library():
    script = (
        "import sys; from lifetest.files import read_life_data; read_life_data([1, 2]);"
        "assert not {'pandas', 'scipy.stats', 'python_calamine'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("name", "stress", "expected"),
    [
        ("generator_fan", None, (70, 12, "hours")),
        ("insulating_fluid", "kV", (41, 41, "minutes")),
        ("motor_insulation", "celsius", (40, 17, "hours")),
        ("turbine_cracks", None, (167, 94, "days")),
    ],
)
def test_examples(name, stress, expected):
    data = read_life_data(EXAMPLES / f"{name}.csv", stress=stress)
    assert (data.units, data.failures, data.time_name, data.warnings) == (*expected, ())


def tidy_units(path):
    """One (lower, upper, stress) for each unit of a tidy file, read without the package."""
    for row in csv.DictReader(path.read_text().splitlines()):
        lower = row.get("time") or row["lower"] or -inf
        upper = inf if row.get("status") == "censored" else row.get("time") or row["upper"] or inf
        yield from [(float(lower), float(upper), float(row.get("stress", 0)))] * int(row.get("count", 1))


@pytest.mark.skipif(not REFERENCE.is_dir(), reason="the reference data are not beside this checkout")
@pytest.mark.parametrize(
    ("saved", "tidy", "stress"),
    [
        ("AT7987", "alloy_t7987", None),
        ("DeviceA", "device_a", "Celsius"),
        ("Fan", "generator_fan", None),
        ("HeatExchanger", "heat_exchanger", None),
        ("RocketMotor", "rocket_motor", None),
        ("ShockAbsorber", "shock_absorber", None),
        ("lfp1370", "integrated_circuit", None),
        ("lzbearing", "ball_bearing", None),
        ("mylarpoly", "mylar", "Ratio"),
    ],
)
def test_files_as_saved_give_their_tidy_copies(saved, tidy, stress):
    data = read_life_data(REFERENCE / "as-saved" / f"{saved}.txt", stress=stress)
    rows = np.column_stack([data.lower, data.upper, data.stress if stress else 0 * data.count])
    units = map(tuple, rows.repeat(data.count.astype(int), axis=0).tolist())
    assert sorted(units) == sorted(tidy_units(REFERENCE / "life-data" / f"{tidy}.csv"))
    assert data.warnings == ()


def test_data_say_whether_they_could_mark_survivors(read):
    unmarked = [read_life_data([3]), read("hours\n3"), read("days,failures\n3,2", layout="readouts")]
    marked = [read("hours,status\n3,F"), read("start,end\n1,3")]
    assert [data.has_status for data in unmarked + marked] == [False, False, False, True, True]
