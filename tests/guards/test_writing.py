import csv
import io

import numpy as np
import pytest
from lifetest.errors import InputError
from lifetest.guards.writing import csv_text, write_together


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t1", "＝1", '=A1,"x"'])
def test_formulas_stay_text(text):
    assert list(csv.reader(io.StringIO(csv_text([text], [[text]])))) == [[f"'{text}"]] * 2


def test_numbers_stay_numbers():
    row = [-1.5, np.float64(-2e-9), np.int64(-3), "-0.40", None, np.nan, "a\r=b"]
    assert csv_text("abcdefg", [row]) == 'a,b,c,d,e,f,g\n-1.5,-2e-09,-3,-0.40,,,"a\n=b"\n'


def test_writing_makes_folders_and_leaves_one_file(tmp_path):
    path = tmp_path / "new" / "out.txt"
    write_together({path: b"old"})
    write_together({path: "80 °C\n".encode()})
    assert (path.read_bytes(), list(path.parent.iterdir())) == ("80 °C\n".encode(), [path])


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "out.txt"
    write_together({path: b"old"})
    monkeypatch.setattr("pathlib.Path.replace", fail)
    for target in (path, tmp_path, path / "below"):
        with pytest.raises(InputError, match="Cannot write"):
            write_together({target: b"new"})
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_no_file_is_replaced_unless_all_can_be_written(tmp_path):
    (path := tmp_path / "first.txt").write_text("old")
    with pytest.raises(InputError, match="below"):
        write_together({path: b"new", path / "below": b"new"})
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_a_cell_cannot_steer_a_terminal():
    assert csv_text(["−0.5 °C"], [["a\x1b[2J\x9b\u202e"]]) == "−0.5 °C\na\\x1b[2J\\x9b\\u202e\n"
