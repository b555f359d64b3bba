"""Encodings, separators, headers and numbers of text files."""

import gzip
import random
from math import inf

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lifetest.errors import InputError
from lifetest.files import read_life_data

TIDY = "hours,status,count\n12.5,failed,1\n1300,censored,2\n"
seeded = settings(derandomize=True, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.mark.parametrize(
    "content",
    [
        *(TIDY.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(TIDY.replace(",", mark) for mark in (";", "\t", "\t\t", "|", " ", "\xa0", "   ", ", ", " ; ")),
        *(TIDY.replace("\n", end) for end in ("\r\n", "\r", ",\n", "\n \n", "\n,,\n")),
        *(top + TIDY for top in ("sep=,\n", "Life of fans, lot 3\n\n", "Test time,1000\n", "2024-01-05\n")),
        f"```csv\n{TIDY}```\n",
        TIDY.replace("failed", "Failed.\0\0"),
        TIDY.replace("1300", '"1,300"'),
        TIDY.replace("1300", "１.3E+03"),
        "HOURS;Status;Qty\n12,5;F;1\n1.300;S;2",
        "hours status n\n12,5 F 1\n1300 C 2",
        "hours;status;n\n12,5;F;1\n1\u202f300,0;S;2",
        "Time (h)   Status       Count\n12.5       failed       1\n1300       not failed   2",
        "Time (h) Status n\n12.5 F 1\n1300 S 2",
        "Value,status,count\nh,-,pcs\n12.5,F,1\n1300,S,2",
        "| hours | status | n |\n|---|---|---|\n| 12.5 | F | 1 |\n| 1300 | S | 2 |",
        "\thours\tmode\t\tevent\tn\n\t12.5\tM1\t\tFail\t1\n\t1300.\tCensored\tCensored\t2\n",
        ",hours,status,count\n0,12.5,F,1\n1,1300,S,2",
    ],
)
def test_ways_of_saving_one_table(read, lives, content):
    assert lives(read(content)) == [(12.5, 12.5, 1), (1300, inf, 2)]


@pytest.mark.parametrize(
    ("content", "options", "times"),
    [
        ("12\n13\n", {}, [12, 13]),
        ("12,F\n13,S\n", {}, [12, 13]),
        ("right,12\nfailed,13\n", {}, [12, 13]),
        ("Time to failure\n12,5\n13\n", {}, [12.5, 13]),
        ("12,5\n13,7\n", {"decimal": "comma"}, [12.5, 13.7]),
        ("hours\n1.234\n", {"decimal": "point"}, [1.234]),
        ("hours\n1.234\n", {"decimal": "comma"}, [1234]),
        ("hours\n1.234\n0.567\n", {}, [1.234, 0.567]),
        ("hours,status\n1.234,F\n", {}, [1.234]),
        ("hours\n-1\n0\n", {}, [-1, 0]),
    ],
)
def test_times(read, content, options, times):
    assert read(content, **options).lower.tolist() == times


def test_rows_are_numbered_as_in_the_file(read):
    data = read("Fans\n\nHours\n5\n\n7\n")
    assert (data.row.tolist(), data.time_name) == ([4, 6], "Hours")


def test_a_code_page_is_announced_or_chosen(read):
    content = "Часы\n5\n".encode("cp1251")
    assert "--encoding" in read(content).warnings[0]
    assert read(content, encoding="cp1251").time_name == "Часы"


def test_ditto_marks_that_swallow_a_row_are_noticed(read):
    assert "stray quote" in read('hours,status,note\n1,F,"\n2,F,"\n3,F,x\n').warnings[0]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        ("hours,status\n", {}, "no rows"),
        (random.Random(1).randbytes(5000), {}, "not text"),
        (gzip.compress(b"hours\n1", mtime=0), {}, "compressed"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", {}, "damaged"),
        (b"PK\x03\x04 cut short", {}, "damaged"),
        ("hours on test status n\n5 F 1", {}, "one name, without spaces, for each"),
        ("hours,Hours\n1,2", {}, "--time 'hours' or --time 'Hours 2'"),
        ("hours\nn/a\n2", {}, "Row 2, column 'hours': 'n/a' is not a time"),
        ("12O\n13", {}, "Row 1, .*'12O' is not a number"),
        *((f"hours\n1\n{cell}", {}, "Row 3, column 'hours'") for cell in ("1_0", "10³", "1\x002", "inf", "1 2")),
        ("hours,status\n1,F\n,F", {}, "Row 3, column 'hours': a blank"),
        ("hours\n1\n<100", {}, "`status` column"),
        ("time\n2024-01-05", {}, "date or a clock time"),
        ("time\n12:30", {}, "not a time on test"),
        ("hours\n1.234", {}, "is 1.234 with --decimal point and 1234 with --decimal comma"),
        ('hours,status\n"1,234",F', {}, "is 1234 with --decimal point and 1.234 with --decimal comma"),
        ("hours\n1.5\n2,5", {}, "'2,5' has another decimal mark than '1.5' in row 2"),
        ("hours\n1.5", {"decimal": "comma"}, "does not fit --decimal comma"),
        ("12,5\n13,7\n", {}, "Several columns"),
        ("hours,count\n5,1\n1,200,3", {}, "Row 3: '1,200,3' has 3 cells"),
        ("lower upper count\n1 2 3\n4 5", {}, r"Row 3: .* write \*"),
        ('hours,status\n1,F\n2,"F\n3,F', {}, "Row 3 .* quotes"),
        ("unit,hours\na,1\nb,2\nTotal,3", {}, "Row 4, column 'unit': 'Total' marks a row of totals"),
        (TIDY + TIDY, {}, "Row 4, column 'hours'"),
        (TIDY, {"encoding": "klingon"}, "not known"),
        (TIDY, {"encoding": "zip"}, "not known"),
        (TIDY.encode("utf-8-sig"), {"encoding": "cp1252"}, "marks itself as utf-8"),
        (TIDY, {"sheet": "a"}, "--sheet does not apply"),
        (TIDY, {"decimal": "dot"}, "point, comma"),
    ],
)
def test_refusals(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "last", ["7.5,True,2", " 1e3 ,false,1", ",,", "nan,True,1", "7,True", "7,True,1,1\n7,True", "1_0,True,1"]
)
def test_long_tables_read_alike_with_either_parser(read, lives, separator, last):
    def outcome(title):
        lines = [title, "hours,failed,n", *["0.1,False,3"] * 300, last]
        try:
            data = read("\n".join(lines).replace(",", separator))
        except InputError as error:
            return str(error)
        return lives(data), data.row.tolist()

    assert outcome("Fans") == outcome('"Fans"')  # a quote rules out the faster parser


def test_paths_that_are_not_files(tmp_path):
    for path in (tmp_path, tmp_path / "absent.csv", "a\0b"):
        with pytest.raises(InputError, match="Cannot read"):
            read_life_data(path)


def test_size_limits(read, monkeypatch):
    with pytest.raises(InputError, match="more than 5,000,000 rows"):
        read("1\n" * 5_000_001)
    monkeypatch.setattr("lifetest.files.reading.MAX_BYTES", 10)
    with pytest.raises(InputError, match="more than 10 bytes"):
        read(TIDY)


@seeded
@given(
    rows=st.lists(st.tuples(st.floats(1e-9, 1e12), st.booleans(), st.integers(1, 10**6)), max_size=8),
    form=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
)
def test_numbers_come_back_exactly(read, lives, rows, form):
    rows = [*rows, (0.5, True, 1)]
    lines = [("time", "status", "count"), *((repr(t), "SF"[failed], str(n)) for t, failed, n in rows)]
    text = "\n".join(form[0].join(line).replace(".", form[1]) for line in lines)
    assert lives(read(text)) == [(t, t if failed else inf, n) for t, failed, n in rows]


PIECES = ["hours", "status", "n", "lower", "upper", "F", "left", "1", "0", "2.5", "1e999", "inf"]


@settings(seeded, max_examples=300)
@given(pieces=st.lists(st.sampled_from([*PIECES, *',,,\n\n\n;\t "*.-\0é']), max_size=30))
def test_any_text_is_read_or_refused(read, pieces):
    try:
        assert read("".join(pieces)).units > 0
    except InputError as error:
        assert str(error).endswith((".", "?"))
