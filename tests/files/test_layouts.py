"""Layouts other than a time and a status in each row, and the advice that leads to them.

In the cases, a bar ends a row. Lives are (lower, upper, count).
"""

from contextlib import suppress
from datetime import date, timedelta
from math import inf

import pytest
from lifetest.errors import InputError

EXACT = [(10, 10, 1), (25, 25, 1), (40, inf, 1)]
READOUTS = [(-inf, 10, 4), (10, 20, 3), (20, 30, 5)]
INSPECTED = [(-inf, 10, 4), (-inf, 20, 3), (10, inf, 16), (20, inf, 27)]


@pytest.fixture
def table(read):
    return lambda rows, **options: read(rows.replace("|", "\n"), **options)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Failures,Right censored|10,40|25,", EXACT),
        ("Failure time,Suspension time|10,|,40|25,", EXACT),
        ("hours|10|25|40+", EXACT),
        ("Cycles,Failure mode|10,Seal|25,Shaft|40,Suspended", EXACT),
        ('Hours,"Status (1=failed, 0=censored)"|10,1|25,1|40,0', EXACT),
        ("Hours,P/F|10,F|25,F|40,P", EXACT),
        ("Hours,Result|10,Fractured|25,broke|40,Still running", EXACT),
        ("Duration,Status|10:00:00,F|25:00:00,F|40:00:00,S", EXACT),
        ("Hours,Status|10:00,F|25:00,F|40:00,S", EXACT),
        ("Time,Status|0 days 10:00:00,F|1 days 01:00:00,F|1 days 16:00:00,S", EXACT),
        ("Hours,Inspected,Failed|10,20,4|20,30,3", INSPECTED),
        ("From,To,Failed,Suspended|0,10,3,2|10,20,5,9", [(0, 10, 3), (10, 20, 5), (10, inf, 2), (20, inf, 9)]),
        ("Number in State,Last Inspected,State F or S,State End Time|3,0,F,10|9,10,S,20", [(0, 10, 3), (20, inf, 9)]),
    ],
)
def test_a_plain_layout_needs_no_flag(table, lives, rows, expected):
    assert sorted(lives(table(rows))) == sorted(expected)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Belt Age,Survival,Status|2.5,10,F|0.8,25,F|1.1,40,S", EXACT),
        ("Failure time,Censoring time|10,40|25,50", [*EXACT, (50, inf, 1)]),
        ("Hours,Failure mode|10,Seal|25,Shaft|40,", EXACT),
        ("Hours,Cause|10,1|25,2|40,0", EXACT),
        ("Hours,Result|10,Bob's seal|25,$(shaft)|40,Survived", EXACT),
        ("Hours,Reason|10,Failure|25,Failure|40,Upgrade", EXACT),
        ("Time (hours)|10\t25\t40+", EXACT),
        ("10 25 31|44 52", [(t, t, 1) for t in (10, 25, 31, 44, 52)]),
        ("Days,Failures|10,4|20,3|30,5", READOUTS),
        ("Days,Cumulative failures|10,4|20,7|30,12", READOUTS),
        ("Days,Failed,Surviving|10,4,16|20,3,13|30,5,8", [*READOUTS, (30, inf, 8)]),
        ("Days,Failed,Removed|10,4,2|20,3,0|30,5,6", [*READOUTS, (10, inf, 2), (30, inf, 6)]),
        ("Days,At risk,Failed,Censored|10,20,4,2|20,14,3,0|30,11,5,6", [*READOUTS, (10, inf, 2), (30, inf, 6)]),
        ("Hours,Cracked,Not cracked|10,4,16|20,3,27", INSPECTED),
        ("Hours,N,Failures|10,20,4|20,30,3", INSPECTED),
        ("lower,upper,event|5,5,2|5,9,3|9,9,0", [(-inf, 5, 1), (5, 9, 1), (9, inf, 1)]),
        ("time,c|5,-1|7,0|9,1", [(-inf, 5, 1), (7, 7, 1), (9, inf, 1)]),
        ("sold,failed on,state|2024-02-20,2024-03-01,F|2024-01-01,2024-01-26,F|2024-01-01,2024-02-10,S", EXACT),
    ],
)
def test_the_advice_includes_what_leads_to_the_right_lives(table, lives, advice, rows, expected):
    with pytest.raises(InputError) as refusal:
        table(rows)
    choices = [options for options in advice(refusal.value) if "stop_time" not in options]  # that one is for `fit`
    readings = []
    for options in choices:
        with suppress(InputError):
            readings.append(sorted(lives(table(rows, **options))))
    assert sorted(expected) in readings


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        ("Days,n|10,4|20,3|30,5", {"layout": "readouts"}, READOUTS),
        ("Days,x|30,5|10,4|20,3", {"layout": "readouts", "count": "x"}, READOUTS),
        ("Days,Failed|10,0|20,3|30,", {"layout": "readouts"}, [(10, 20, 3)]),
        ("Days,Status|10,F|20,F|20,S", {"layout": "readouts"}, [(-inf, 10, 1), (10, 20, 1), (20, inf, 1)]),
        ("Days,Status|10,F|20,S", {"layout": "inspected-once"}, [(-inf, 10, 1), (20, inf, 1)]),
        ("Days,Sample size,Failed|10,20,4|20,20,3|30,20,5", {"layout": "readouts"}, [*READOUTS, (30, inf, 8)]),
        ("Days,Tested,Failed|10,20,4|20,20,7|30,20,12", {"layout": "cumulative"}, [*READOUTS, (30, inf, 8)]),
        ("t,a,b|10,2,0|20,1,5", {"failures": "a", "survivors": "b"}, [(10, 10, 2), (20, 20, 1), (20, inf, 5)]),
        ("a,b|10,40|25,", {"failures": "a", "survivors": "b"}, EXACT),
        (
            "Days,kV,Failed|10,1,2|30,1,3|5,2,4|20,2,2",
            {"layout": "readouts", "stress": "kV"},
            [(-inf, 10, 2), (10, 30, 3), (-inf, 5, 4), (5, 20, 2)],
        ),
        ("Lives at 80 C|10, 25,|40+", {"layout": "grid"}, EXACT),
        ("12,5 13,5|14", {"layout": "grid"}, [(12.5, 12.5, 1), (13.5, 13.5, 1), (14, 14, 1)]),
        ("Time,Status,Time,Status|7,F,10,F|8,S,25,F|9,F,40,S|11,F,,", {"time": "Time 2"}, EXACT),
        ("Time A,Time B,Status B|7,10,F|8,25,F|9,40,S|11,,", {"time": "Time B"}, EXACT),
        ("Time A,Time B,Status B|7,10,S|8,25,F", {"time": "Time A"}, [(7, 7, 1), (8, 8, 1)]),
        (
            "time,time2,event|10,NA,1|20,30,3|40,NA,0",
            {"lower": "time", "upper": "time2", "codes": "0=survived,1=failed,3=interval"},
            [(10, 10, 1), (20, 30, 1), (40, inf, 1)],
        ),
    ],
)
def test_flags_choose_a_layout(table, lives, rows, options, expected):
    assert sorted(lives(table(rows, **options))) == sorted(expected)


@pytest.mark.parametrize(
    ("rows", "picks"),
    [
        ("ativo,tempo,censura|a,10,0|b,25,0|c,40,1", [0, 2]),
        ("Temp90,Cens90,Temp120,Cens120|48,1,10,1|62,1,25,1|71,0,40,0|85,1,,", [1, 2]),
        ("Zeit;Zustand;Anzahl|10,000;kaputt;1|25,000;kaputt;1|40,000;heil;1", [0, 3, 4]),
    ],
)
def test_one_refusal_names_all_that_is_missing(table, lives, advice, rows, picks):
    with pytest.raises(InputError) as refusal:
        table(rows)
    choices = advice(refusal.value)
    options = {name: value for pick in picks for name, value in choices[pick].items()}
    assert lives(table(rows, **options)) == EXACT


@pytest.mark.parametrize(
    ("form", "order"),
    [
        *((form, None) for form in ("%Y-%m-%d", "%Y%m%d", "%Y/%m/%d 00:00", "%d.%m.%Y", "%m/%d/%y", "%d-%b-%y")),
        *((form, None) for form in ("%B %d, %Y", "%m/%d/%Y 12:00 AM", "%Y-%m-%dT02:00:00+02:00")),
        *((form, None) for form in ("%d%b%Y", "%d%b%Y:00:00:00", "%Y-%m-%d 02:00:00+02")),
        ("%y-%m-%d", "year-first"),
    ],
)
def test_dates_give_days(table, lives, form, order):
    starts = [date(2024, 2, 24), date(2023, 12, 20), date(2024, 5, 21)]
    ends = [(starts[0] + timedelta(10)).strftime(form), (starts[1] + timedelta(25)).strftime(form), ""]
    rows = "|".join(["in;out", *(f"{start.strftime(form)};{end}" for start, end in zip(starts, ends, strict=True))])
    data = table(rows, start="in", end="out", until="2024-06-30", dates=order)
    assert (lives(data), data.time_unit) == (EXACT, "days")


def test_dates_ask_for_all_that_they_need(table, lives, advice):
    rows = "Failed on,Installed,Scrapped|11/01/2024,01/01/2024,|,01/02/2024,|,01/02/2024,06/02/2024"
    with pytest.raises(InputError) as refusal:
        table(rows)
    columns, _, scrapped, _, day_first, _, until = advice(refusal.value)
    assert until == {"until": "DATE"}
    data = table(rows, **columns, **scrapped, **day_first, until="2024-02-21")
    assert lives(data) == [(10, 10, 1), (20, inf, 1), (5, inf, 1)]


DATES = {"start": "a", "end": "b", "until": "2024-06-30"}


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ("a,b|2024-01-05,2024-01-02", DATES, "before the start"),
        ("a,b|2024-01-05,2024-07-01", DATES, "after the data end"),
        ("a,b|2024-01-05,9999-12-31", DATES, "is not a date"),
        ("a,b|,2024-01-05", DATES, "a blank is not a date"),
        ("a,b|13/01/2024,01/14/2024", DATES, "another order"),
        ("a,b|23-01-10,24-02-11", DATES, "--dates day-first.*--dates year-first"),
        ("a,b,status|2024-01-05,,failed", DATES, "has no date"),
        ("a,b|2024-01-05,", DATES | {"until": "06/07/2024"}, "not plainly one date"),
        ("hours|5", {"until": "2024-06-30"}, "two columns of dates"),
        ("serial,hours,celsius|a,10,40|b,25,60|c,,80", {}, "a blank is not a time"),
        ("hours,cycles,status|10,7,F|25,9,F|,12,S", {"time": "hours"}, "a blank is not a time"),
        ("Failures,Suspensions|10,40|25,", {"time": "Failures"}, "--failures 'Failures' --survivors 'Suspensions'"),
        ("Failures,Suspensions|n/a,40|25,50|30,", {}, "'n/a' is not a time"),
        ("a,b|44936,45000", DATES, "format the column as dates"),
        ("Days,Failed,Censored|10,4,2|20,3,9", {"count": "Failed"}, "--survivors 'Censored'"),
        ("Days,Inspected,Failed|10,20,21|20,30,3", {}, "'21' is more than 'Inspected'"),
        ("Days,Inspected,Failed|10,20,4|20,30,3", {"layout": "readouts"}, "fewer units than the later rows"),
        ("Days,Failed|10,4|20,3", {"layout": "cumulative"}, "less than the total before"),
        ("Days,Cum failed|10,4|20,7", {"layout": "readouts"}, "--layout cumulative"),
        ("Days,Failed|10,1e999|20,1e999", {}, "numbers of units that failed"),
        ("Days,Surviving|10,16|20,13", {}, "no column has the numbers failed"),
        ("Lives|210,480,690|305,540,760", {}, "--decimal point.*--layout grid"),
        ("10 2O 30", {"layout": "grid"}, "'2O' is not a number"),
        ("Hours,Mode|10,Seal|25,Censord|40,Censored", {}, "'Censord' is not a known status"),
        ("Hours,Mode|10,Seal|40,Censored", {"ignore": "Mode"}, "Do not ignore it"),
        ("Hours,Status|10,1", {"codes": "1=bust"}, "--codes cannot be"),
        ("Hours|10", {"layout": "wide"}, "one of grid"),
    ],
)
def test_refusals(table, rows, options, message):
    with pytest.raises(InputError, match=message):
        table(rows, **options)


def test_a_table_whose_first_cell_is_blank_is_not_taken_for_a_grid(table):
    with pytest.raises(InputError, match="--decimal point") as refusal:
        table('start,end,count|,186,5|186,606,16|902,"1,077",18')
    assert "grid" not in str(refusal.value)
