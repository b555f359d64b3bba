"""The units that a header gives."""

import pytest


@pytest.mark.parametrize(
    ("name", "unit"),
    [
        ("Hours", "hours"),
        ("Time (h)", "hours"),
        ("time_s", "seconds"),
        ("Kilocycles", "thousand cycles"),
        ("Cycles (x1000)", "thousand cycles"),
        ("Millions of revolutions", "million revolutions"),
        ("Cycles x 10⁶", "million cycles"),
        ("Mileage (km)", "km"),
        ("Life", None),
        ("Time to F or S", None),
        ("Hundreds of hours", None),
        ("Cycles x 10000", None),
        ("log hours", None),
        ("hours per day", None),
    ],
)
def test_the_unit_of_time_is_taken_only_where_it_is_plain(read, name, unit):
    assert read(f"{name};status\n5;F", time=name).time_unit == unit


@pytest.mark.parametrize(
    ("name", "scale"),
    [("Temp (°F)", "fahrenheit"), ("DegreesC", "celsius"), ("T_K", "kelvin"), ("temp", None), ("kV", None)],
)
def test_the_scale_of_a_temperature(read, name, scale):
    assert read(f"hours,{name}\n5,300", stress=name).stress_unit == scale


def test_a_row_of_units_gives_both(read):
    data = read("Life,Temp\n[days],°F\n5,300", stress="Temp")
    assert (data.time_unit, data.stress_unit) == ("days", "fahrenheit")
