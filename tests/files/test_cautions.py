"""Unused columns that could change the answer, and files outside the model. In the cases, a bar ends a row."""

import numpy as np
import pandas as pd
import pytest
from lifetest.errors import InputError
from lifetest.files import association, read_life_data
from scipy import stats


@pytest.mark.parametrize(
    ("rows", "options", "looks_like"),
    [
        ("pump,days,event|a,9,repair|a,20,end|b,7,repair|b,30,end", {}, "repeated repairs"),
        ("pump,days,event|a,9,repair|a,20,end|b,7,repair|b,30,end", {"failed_value": "repair"}, "repeated repairs"),
        ("x,days,event|a,9,1|a,20,0|b,7,1|b,8,1|b,30,0|c,40,0|d,5,1|d,50,0", {}, "repeated repairs"),
        ("Unit,Hours,Wear|1,10,.1|1,20,.2|1,30,.4|2,10,.1|2,20,.3|2,30,.5", {}, "degradation"),
        ("Month,Shipped,Feb,Mar|Jan,200,2,5|Feb,240,,3", {}, "warranty table"),
        ("Lot,Sold,1,2,3|Jan,200,2,5,7|Feb,240,3,6,|Mar,180,2,,", {}, "warranty table"),
        ("Hours,Celsius,Volts|90,80,5|70,80,9|50,99,5|20,99,9", {}, "two stresses"),
        ("Hours,Celsius,Volts|90,80,5|70,80,9|50,99,5|20,99,9", {"stress": "Volts"}, "two stresses"),
        ("Cycles,Percent failed|100,2|200,7|300,11", {}, "share that failed"),
    ],
)
def test_a_file_outside_the_model_is_told_so(read, rows, options, looks_like):
    with pytest.raises(InputError, match=f"{looks_like}.*not covered"):
        read(rows.replace("|", "\n"), **options)


def test_two_stresses_go_on_as_a_stress_and_groups(read, advice):
    rows = "Hours,Celsius,Volts\n90,80,5\n70,80,9\n50,99,5\n20,99,9"
    with pytest.raises(InputError) as refusal:
        read(rows)
    assert [read(rows, **flags).units for flags in advice(refusal.value)] == [4, 4, 4]
    assert advice(refusal.value)[0] == {"stress": "Celsius", "by": "Volts"}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("hours,truntime,truntype|2,100,Right|5,100,Right", "Right truncation.* is not covered"),
        ("hours,ltrun|9,2|5,0", "--entry 'ltrun'"),
        ("hours,status,truncated|9,F,1|5,S,0", "speaks of truncation"),
        ("engine,days,count,event|1,4,2,Replacement|1,9,0,End|2,8,0,End", "repairs of 2 systems"),
        ("hours|99:99", "minutes .below 60"),
        ("Life,Unit|10,hours|3,days", "several units"),
    ],
)
def test_refusals(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(rows.replace("|", "\n"))


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ("Hours,Status,Truncation Hours|10,F,0|25,S,5|30,F,7", {}),
        ("Age at install,Age,Status|0,10,F|5,25,S|7,30,F", {"time": "Age"}),
        ("entry,exit,event|0,10,1|5,25,0|7,30,1", {}),
        ("start,stop,event|0,10,1|5,25,0|7,30,1", {}),
        ("tstart,tstop,event|0,10,1|5,25,0|7,30,1", {}),
        ("tl,x,event|0,10,1|5,25,0|7,30,1", {}),
    ],
)
def test_entry_ages_are_asked_about_and_the_advice_reads_them(read, advice, lives, rows, options):
    with pytest.raises(InputError, match="delayed entry") as refusal:
        read(rows.replace("|", "\n"), **options)
    suggested = next(flags for flags in advice(refusal.value) if "entry" in flags)
    data = read(rows.replace("|", "\n"), **options, **suggested)
    assert (lives(data), data.entry.tolist()) == ([(10, 10, 1), (25, np.inf, 1), (30, 30, 1)], [0, 5, 7])


def test_two_readings_of_one_clock_are_never_cut_to_one_in_silence(read, advice):
    rows = "Odometer in,Odometer out,event\n2,10,1\n5,25,0\n7,30,1"
    with pytest.raises(InputError) as refusal:
        read(rows)
    assert {"time": "Odometer out", "entry": "Odometer in"} in advice(refusal.value)
    with pytest.raises(InputError, match="delayed entry.*readings of a meter"):
        read(rows, time="Odometer out")


@pytest.mark.parametrize(
    ("name", "ended"),
    [("Cause", "Test ended"), ("Removal reason", "Scheduled"), ("Mode", "End of study"), ("Reason", "In use")],
)
def test_a_reason_that_may_be_no_failure_is_asked_about(read, advice, lives, name, ended):
    rows = f"Hours,{name}\n10,Leak\n25,{ended}\n30,Termination"
    with pytest.raises(InputError, match=f"marked '{ended}'") as refusal:
        read(rows)
    survived, failed, left, _ = advice(refusal.value)
    assert lives(read(rows, **survived)) == [(10, 10, 1), (25, np.inf, 1), (30, 30, 1)]
    assert lives(read(rows, **failed))[1] == (25, 25, 1)
    assert lives(read(rows, **left))[1] == (-np.inf, 25, 1)


def test_yes_and_no_under_a_status_word_are_asked_about(read):
    with pytest.raises(InputError, match="'In service' looks like a status"):
        read("Months,In service\n10,no\n25,yes\n30,no")


def test_n_is_offered_as_the_life_of_a_fatigue_test(read, advice):
    with pytest.raises(InputError) as refusal:
        read("Specimen,Stress,N\n1,300,5200\n2,300,9100\n3,300,7000")
    assert advice(refusal.value) == [{"time": "N"}]


def test_a_failure_that_was_only_found_lies_after_its_entry(read, lives):
    data = read("hours,status,entry\n10,left,4\n20,F,\n30,S,30", entry="entry")
    assert lives(data)[0] == (4, 10, 1)
    assert "observed from new" in data.warnings[0]
    with pytest.raises(InputError, match="Row 3: the entry age 25 is after"):
        read("hours,entry\n10,4\n20,25", entry="entry")


@pytest.mark.parametrize(
    ("rows", "options", "codes"),
    [
        ("Hours,Cause|10,Seal|25,Shaft|30,seal|40,Censored", {"mode": "Cause"}, [0, 1, 0, -1]),
        ("Hours,Status|10,Seal|25,Shaft|30,Seal|40,Censored", {"mode": "Status"}, [0, 1, 0, -1]),
        ("Hours,How|10,Seal|25,Shaft|30,Seal|40,Censored", {"mode": "How", "status": "How"}, [0, 1, 0, -1]),
        ("Hours,Status,How|10,F,Seal|25,F,Shaft|30,F,Seal|40,S,", {"mode": "How"}, [0, 1, 0, -1]),
        ("Hours,How|10,1|25,2|30,1|40,0", {"mode": "How", "codes": "0=survived,other=failed"}, [0, 1, 0, -1]),
        ("Hours,How|10,Seal|25,Shaft|30,seal.", {"mode": "How"}, [0, 1, 0]),
        ("Hours,How|10,A|25,B|30,C", {"mode": "How"}, [0, 1, 2]),
        ("Hours,Lot|10,b|25,a|30,B|40,", {"by": "Lot"}, [0, 1, 0, 2]),
    ],
)
def test_groups_and_modes(read, rows, options, codes):
    data = read(rows.replace("|", "\n"), **options)
    assert (data.labels.codes.tolist(), data.failures, data.warnings) == (codes, len(codes) - codes.count(-1), ())


@pytest.mark.parametrize("repeats", [1, 200])
def test_labels_that_are_only_equal_as_numbers_stay_apart(read, repeats):
    names = ("1.1", "1.10", "01", "1", "1000000000000001", "1000000000000002")
    rows = "hours,version\n" + "".join(f"{place + 5},{name}\n" for place, name in enumerate(names)) * repeats
    assert read(rows, by="version").labels.names == names


def test_a_mode_that_may_mean_survival_is_asked_about(read, advice):
    rows = "Hours,How\n10,Seal\n25,Shaft\n40,"
    with pytest.raises(InputError) as refusal:
        read(rows, mode="How")
    assert [read(rows, mode="How", **flags).failures for flags in advice(refusal.value)[:2]] == [2, 3]


def test_pooled_modes_come_with_the_flag_that_parts_them(read, advice):
    rows = "Cycles,Cause\n10,Seal\n25,Shaft\n40,Censored"
    (flags,) = advice(read(rows).warnings[0])
    assert read(rows, **flags).labels.names == ("Seal", "Shaft")
    with pytest.raises(InputError, match="--mode 'Cause' instead"):
        read(rows, by="Cause")


def test_each_group_has_its_own_readouts(read, lives):
    rows = "lot,hours,failures\na,10,1\na,30,3\nb,20,2\nb,40,3"
    data = read(rows, by="lot", failures="failures", layout="cumulative")
    assert lives(data) == [(-np.inf, 10, 1), (10, 30, 2), (-np.inf, 20, 2), (20, 40, 1)]


def test_groups_that_only_entered_at_different_ages_are_not_said_to_differ():
    lot = np.arange(200) % 2
    hours = lot + np.random.default_rng(4).exponential(size=200)
    frame = pd.DataFrame({"hours": hours, "lot": np.array(["a", "b"])[lot], "entry": lot})
    assert read_life_data(frame, entry="entry").warnings == ()
    assert "--by 'lot'" in read_life_data(frame.drop(columns="entry")).warnings[0]


STEPS = "hours,volts|5,10|9,10|12,15|17,15|21,20|25,20"


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (STEPS, {}, "step-stress test, which is not covered"),
        (STEPS, {"stress": "volts"}, "step-stress test, which is not covered"),
        ("cycles|21|34|59|80|80|80", {}, "--units 6 --stop-time 80 "),
        ("days,fail|30,4|60,5|90,7", {"count": "fail"}, "--layout readouts"),
        ("days,fail|30,4|60,5|90,7", {"layout": "readouts"}, "--units with the number tested, and --stop-time 90 "),
        ("Cycles,Cause|10,Seal|25,Shaft|40,Censored", {}, "several failure modes ('Seal', 'Shaft')"),
        ("Hours,Notes|10,cracked|20,leak|30,stopped with no failure", {}, "may mark a survivor"),
        ("Pump,Hours|a,10|a,25|b,9|b,38|c,2|d,7", {}, "units may repeat"),
        ("Serial,Hours|A,10|A,25|B,9|B,38|C,2", {}, "units may repeat"),
        ("hours,status,note|10,F,left-censored|20,F,|30,S,", {}, "'left-censored' disagrees"),
        ("hours,status,left censored|10,F,1|20,F,0|30,S,0", {"status": "status"}, "speaks of censoring"),
        ("Old,New|50,101|60,110|53,", {"time": "New"}, "belong to other samples"),
    ],
)
def test_warnings(read, rows, options, message):
    (warning,) = read(rows.replace("|", "\n"), **options).warnings
    assert message in warning


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ("Specimen ID,kV,Minutes|1,30,100|2,30,150|1,40,20|2,40,35", {"stress": "kV"}),
        ("Hours,Temp C,Temp K|10,100,373|20,100,373|5,150,423|7,150,423", {"stress": "Temp C"}),
        ("Test ID,Machine,Hours|1,a,10|1,b,25|2,a,9|2,b,38|2,a,2", {}),
        ("start,end,hours|1,30,29|2,52,50", {"time": "hours"}),
        ("Hours,Status,Truncation|10,F,0|25,S,0", {}),
        ("cycles,status|21,F|80,S|80,S|80,S", {}),
    ],
)
def test_what_cannot_change_the_answer_brings_no_warning(read, rows, options):
    assert read(rows.replace("|", "\n"), **options).warnings == ()


def test_the_excess_failures_are_those_of_the_log_rank_test():
    rng = np.random.default_rng(1)
    group = np.arange(400) % 2
    time, failed = rng.weibull(2, 400) * (1 + 0.2 * group), rng.random(400) < 0.7
    samples = [stats.CensoredData.right_censored(time[group == each], ~failed[group == each]) for each in (0, 1)]
    expected = association.expected_failures(time, failed, np.ones(400), np.zeros(400, int), np.zeros(400))
    for covariate in (group, group.astype(float)):
        statistic, freedom = association.log_rank(covariate, failed - expected, expected)
        assert freedom == 1
        assert 0.9 < statistic / stats.logrank(*samples).statistic ** 2 <= 1  # its variance is a little larger


def unrelated(rng, units, columns):
    """Censored lives, beside numbers and labels that have nothing to do with them."""
    life, end = rng.weibull(rng.uniform(0.7, 4), units), rng.uniform(0.7, 3)
    frame = {"hours": np.minimum(life, end), "failed": (life < end).astype(int)}
    kinds = [
        lambda: rng.lognormal(4, 1, units).round(1),
        lambda: rng.choice(list("uvwxyz")[: rng.integers(2, 7)], units),
        lambda: rng.choice([40, 60, 85], units),
    ]
    return pd.DataFrame(frame | {f"x{i}": kinds[rng.integers(3)]() for i in range(columns)})


@pytest.mark.slow
@pytest.mark.parametrize("columns", [1, 12])
def test_one_file_in_a_hundred_is_warned_of_unrelated_columns(columns):
    rng = np.random.default_rng(columns)
    files = (unrelated(rng, rng.choice([12, 25, 60]), columns) for _ in range(600))
    warned = sum(any("pooled" in each for each in read_life_data(frame).warnings) for frame in files)
    print(f"{columns} columns: {warned} of 600 files")
    assert 0 < warned <= stats.binom.isf(0.001, 600, association.LEVEL)


@pytest.mark.parametrize("name", ["pstress", "colour", "Temp (°C)"])
def test_a_number_that_goes_with_life_is_found_under_any_name(name):
    rng = np.random.default_rng(5)
    frame = unrelated(rng, 40, 10).drop(columns="failed").assign(**{name: rng.uniform(80, 140, 40)})
    frame["hours"] = rng.weibull(2, 40) * (frame[name] / 100) ** -6
    warnings = [each for each in read_life_data(frame).warnings if "pooled" in each]
    assert len(warnings) == 1
    assert f"--stress '{name}'" in warnings[0]


def test_a_rare_failure_in_a_large_file_is_not_lost_by_sampling():
    rng = np.random.default_rng(6)
    lot = rng.choice(["a", "b"], 20_000)
    life = rng.exponential(np.where(lot == "a", 100, 500))
    frame = pd.DataFrame({"hours": np.minimum(life, 1), "failed": life < 1, "source": lot})
    assert "--by 'source'" in read_life_data(frame).warnings[0]


def test_what_only_restates_the_time_or_the_status_brings_no_warning():
    frame = unrelated(np.random.default_rng(7), 60, 0)
    frame = frame.assign(y=np.log(frame.hours), remark=np.where(frame.failed, "cracked", "whole"))
    assert read_life_data(frame).warnings == ()


def test_groups_are_named_only_when_their_lives_differ():
    rng = np.random.default_rng(2)
    lot = np.tile(["a", "b", "c"], 15)

    def warnings(ratio, **options):
        hours = rng.weibull(2, 45) * np.where(lot == "b", ratio, 1)
        frame = pd.DataFrame({"hours": hours, "source": lot, "x": 1 + (lot == "b")})
        return read_life_data(frame if options else frame.drop(columns="x"), **options).warnings

    assert "groups of column 'source' ('a', 'b', 'c') have plainly different lives" in warnings(4)[0]
    assert warnings(4, stress="x") == ()  # the stress explains it
    assert sum(bool(warnings(1)) for _ in range(100)) <= 4


def test_failure_modes_that_come_at_different_ages_are_named():
    modes = ["solder"] * 8 + ["wear"] * 8
    frame = pd.DataFrame({"hours": np.arange(16) + 5.5, "status": "F", "failure mode": modes})
    assert "come at different ages" in read_life_data(frame).warnings[0]
    assert read_life_data(frame.assign(**{"failure mode": ["solder", "wear"] * 8})).warnings == ()
