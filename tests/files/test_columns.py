"""Which column serves as what, and what a status means."""

from math import inf

import pytest
from lifetest.errors import InputError


@pytest.mark.parametrize(
    ("header", "failed", "survived", "options"),
    [
        ("status", "Failure", "SUSPENDED", {}),
        ("outcome", "exact", "Right-censored", {}),
        ("x", "F", "C", {}),
        ("failed", "1", "0", {}),
        ("Event", "1.0", "0.0", {}),
        ("censored", "0", "1", {}),
        ("isCensored", "no", "yes", {}),
        ("Failed?", "T", "F", {}),
        ("failed,censored", "1,0", "0,1", {}),
        ("status", "2", "1", {"failed_value": "2"}),
        ("c", "0", "1", {"failed_value": "0"}),
        ("status", "T", "F", {"failed_value": "t"}),
        ("Zustand", "defekt", "intakt", {"status": "zustand", "failed_value": "Defekt"}),
    ],
)
def test_status(read, header, failed, survived, options):
    assert read(f"hours,{header}\n5,{failed}\n7,{survived}", **options).upper.tolist() == [5, inf]


@pytest.mark.parametrize(
    "content",
    [
        "start,end,count\n,1,2\n1,3,4\n3,,5",
        "start,end,event,count\n1,1,L-censored,2\n1,3,interval,4\n3,3,R-censored,5",
        "from to n\n* 1 2\n1 3 4\n3 * 5",
        "Left,Right,Freq\n-inf,1,2\n1,3,4\n3,Inf,5",
        "Lower Upper Event Count\n1 1 Left 2\n1 3 Interval 4\n3 3 Right 5",
        "start\tend\tstatus\tcount\n0\t1\tL\t2\n1\t3\tI\t4\n3\tNA\tR\t5",
    ],
)
def test_intervals(read, lives, content):
    assert lives(read(content)) == [(-inf, 1, 2), (1, 3, 4), (3, inf, 5)]


def test_options_name_columns_and_the_reading_says_so(read, lives):
    data = read("a,b,k,kV,weight\n1,2,3,30,7", lower="A", upper="B", count="K", stress="kv", ignore=("Weight",))
    assert (lives(data), data.stress.tolist(), data.warnings) == ([(1, 2, 3)], [30], ())
    assert data.reading == (
        "Start: column 'a'.",
        "End: column 'b'.",
        "Count: column 'k'.",
        "Stress: column 'kV'.",
        "Not used: 'weight'.",
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("hours,status,kpl\n5,F,1\n7,S,9", "--count 'kpl'"),
        ("hours,tila\n5,rikki\n7,ehjä", "--status 'tila'"),
        ("hours,side\n5,left\n7,right", "--status 'side'"),
        ("hours,status,mode\n5,F,wear\n7,F,censored", "Row 3, column 'mode': 'censored' disagrees"),
        ("start,status,end\n5,F,9", "entry and exit"),
        ("censoring time\n5", "read as a failure"),
        ("hours\n10\n20\n45\n75", "row 5 is the sum"),
    ],
)
def test_warnings(read, content, message):
    (warning,) = read(content).warnings
    assert message in warning


@pytest.mark.parametrize(
    "content",
    [
        "serial,hours,status,celsius,note\n17,5,F,40,a\n23,7,S,40,b",
        "hours,status,vin,inches,Plant\n5,F,1234,12,1\n7,S,5678,14,2",
        "hours,failed,Test,Plant number,Weight (kg)\n5,1,2,3,5\n7,0,4,4,7",
        "hours,status,built,sold\n5,F,2023-01-05,2023-02-01\n7,S,2023-01-09,2023-03-01",
    ],
)
def test_harmless_columns_raise_no_warning(read, lives, content):
    data = read(content)
    assert (lives(data), data.warnings) == ([(5, 5, 1), (7, inf, 1)], ())


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        *(
            (f"hours,{name}\n5,1\n7,0", {}, "--failed-value 1 if 1 means failed.*--failed-value 0")
            for name in ("status", "censor", "c", "not failed", "left censored")
        ),
        ("hours,status\n5,1", {}, "--failed-value 1 if"),
        ("hours,status\n5,yes\n7,no", {}, "--failed-value yes"),
        ("hours,event\n5,1\n7,2", {}, "--failed-value 2"),
        ("days,failed\n5,1\n7,16\n9,4", {}, "numbers of units"),
        ("hours,status\n5,F\n7,", {}, "Row 3, column 'status': a blank is not a known status"),
        ("hours,status\n5,F\n7,faild", {}, "Row 3, column 'status': 'faild'"),
        ("hours,status\n5,1\n7,0\n8,9", {"failed_value": "1"}, "Row 3.*neither"),
        ("hours,status\n5,failed", {"failed_value": "1"}, "neither"),
        ("hours\n5", {"failed_value": "1"}, "needs a status column"),
        ("hours,failed,censored\n5,1,1", {}, "Several columns could hold the status"),
        ("hours,d\n5,1\n7,0", {}, "--status 'd' --failed-value 1 if.*--ignore 'd'"),
        ("hours,weight\n5,3\n7,9", {}, "--count 'weight' to use it"),
        ("n,hours\n1,5\n2,7\n3,9", {}, "row numbers or counts"),
        ("hours,count\n5,1.5", {}, "Row 2, column 'count': '1.5' is not a whole number"),
        ("hours,count\n5,1\n7,", {}, "Row 3, column 'count': a blank"),
        ("hours,cycles\n5,7", {}, "--time 'hours' or --time 'cycles'"),
        ("start,end,duration\n1,3,2", {}, "Several columns could hold the time"),
        ("hours\n5", {"time": "huors"}, "Did you mean 'hours'"),
        ("hours\n5", {"time": "hours", "stress": "hours"}, "two options"),
        ("hours\n5", {"lower": "hours"}, "both --lower and --upper"),
        ("hours\n5", {"time": "hours", "upper": "hours"}, "cannot go with"),
        ("hours,status\n5,interval", {}, "needs two times"),
        ("start,end\n5,2", {}, "Row 2, column 'start': '5' is after the end"),
        ("start,end,n\n*,*,2", {}, "no time"),
        ("start,end,status\n2,5,censored", {}, "disagrees with the start and end"),
    ],
)
def test_refusals(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)
