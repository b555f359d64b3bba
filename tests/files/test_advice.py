"""What is said of a file's columns and layout leads to the right fit."""

import re
import shlex

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lifetest import InputError, LifeData, fit


def test_a_file_of_totals_is_pointed_to_the_totals(read, advice):
    for content, totals in {
        "units,hours,failures\n6,500,4\n": [(3000, 4), (500, 4)],
        "hours;failures\n525,5;15\n": [(525.5, 15)],
        "pump,hours,failures\nA,900,3\nB,400,0\nC,700,5\n": [(2000, 8)],
    }.items():
        with pytest.raises(InputError) as asked:
            read(content)
        offered = [each for each in advice(asked.value) if "total_time" in each]
        assert [(float(each["total_time"]), int(each["total_failures"])) for each in offered] == totals
        assert content.startswith("pump") or "--layout exact" not in str(asked.value)


def test_one_letter_is_the_time_only_if_nothing_else_could_be(read, advice):
    content = "L,U,T\n66,72,18\n91,inf,19\n52,58,10\n90,inf,12\n76,82,10\n33,39,15\n"
    with pytest.raises(InputError, match="Several columns") as asked:
        read(content)
    assert {"lower": "L", "upper": "U", "entry": "T"} in advice(asked.value)
    assert {"entry": "T"} in advice(read(content, lower="L", upper="U").warnings[0])
    assert read("t,failed\n12,1\n30,0\n17,1\n").failures == 2
    assert read("t (h),x\n12,3.5\n30,1.2\n17,8.8\n").upper.tolist() == [12, 30, 17]


def test_unused_columns_share_a_warning_that_leads_with_the_plainest_cause():
    rng = np.random.default_rng(0)
    lot, shift = rng.integers(0, 2, (2, 300))
    life = rng.weibull(1.5, 300) * 3.0**lot * 2.0**shift
    failed, fan = life < 3, rng.random(300) < 0.5
    frame = pd.DataFrame({"years": np.minimum(life, 3), "status": np.where(failed, "failed", "running")})
    frame["n_events"] = rng.poisson(np.where(failed, 0.8, 0.05))
    frame["fan_fault"], frame["psu_fault"] = failed & fan, np.where(failed & ~fan, "x", "")
    frame["shift"], frame["lot"] = np.array(["day", "night"])[shift], np.array(["A", "B"])[lot]
    (warning,) = fit(frame).analysis.data.warnings
    assert re.findall("|".join(frame.columns[2:]), warning) == ["lot", "lot", "lot", "shift"]


def followed(cli, words, true, advice):
    """The last answer, after taking every offer that is true of the data. One that is then refused fails the test."""
    for _ in range(6):
        run = cli("fit", *words, "--json")
        message = " ".join(run.json["warnings"]) if run.status == 0 else run.err
        offers = [each for each in advice(message) if each and each.items() <= true.items()]
        new = {f"--{key.replace('_', '-')}": value for each in offers for key, value in each.items()}
        new = {flag: value for flag, value in new.items() if flag not in words}
        if not new:
            assert run.status == 0, f"{shlex.join(map(str, words))}: {message}"
            return run.json
        words += [word for pair in new.items() for word in pair]
    raise AssertionError("the advice goes round in a circle")


@settings(max_examples=80, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(seed=st.integers(0, 10**9), has=st.sets(st.sampled_from(["stress", "by", "entry", "status"])))
def test_following_the_warnings_reaches_the_true_fit_with_stresses_groups_and_entry_ages(
    cli, advice, tmp_path, seed, has
):
    rng = np.random.default_rng(seed)
    load, lot = np.tile([20, 24, 30], 16), np.repeat(["A", "B"], 24)
    entry = rng.uniform(0, 40, 48).round() if "entry" in has else None
    scale = 900 * (load / 20) ** (-2 if "stress" in has else 0) * np.where((lot == "B") & ("by" in has), 1.5, 1)
    life = (41 + scale * rng.weibull(3, 48)).round(1)
    stop = round(np.quantile(life, 0.85))
    times, failed = np.minimum(life, stop), life < stop
    columns = {"stress": ("load_kN", load), "by": ("lot", lot), "entry": ("entry_age", entry)}
    columns["status"] = "status", np.where(failed, "failed", "run-out")
    frame = pd.DataFrame({"cycles": times, **dict(columns[role] for role in sorted(has))})
    frame.to_csv(tmp_path / "test.csv", index=False)

    words, model = [tmp_path / "test.csv"], {}
    if "stress" in has:
        words += ["--stress", "load_kN", "--relation", "power", "--use-stress", "20"]
        model = {"relation": "power", "use_stress": 20}
    if "by" in has:
        words += ["--by", "lot"]
    found = followed(cli, words, {"units": "48", "stop_time": str(stop), "entry": "entry_age"}, advice)

    data = LifeData.from_times(times, failed=failed, stress=load if "stress" in has else None, entry=entry)
    right = fit(data.grouped(lot) if "by" in has else data, **model).to_dict()
    for ours, theirs in zip(found["groups"] or [found], right["groups"] or [right], strict=True):
        assert (ours["failures"], ours["estimate"]) == pytest.approx((theirs["failures"], theirs["estimate"]))


@pytest.mark.parametrize("roles", [{}, {"stress": "volts", "relation": "power", "use_stress": 5}, {"by": "volts"}])
def test_the_stop_time_alone_marks_run_outs(roles):
    frame = pd.DataFrame({"hours": [300, 650, 900, 900, 80, 210, 330, 900], "volts": [10] * 4 + [20] * 4})
    marked = frame.assign(status=np.where(frame.hours < 900, "failed", "censored"))
    ours, theirs = fit(frame, stop_time=900, **roles), fit(marked, **roles)
    assert (ours.failures, ours.estimate, ours.groups) == (5, theirs.estimate, theirs.groups)
    assert not any("every row is a failure" in each for each in ours.reading)


@pytest.mark.parametrize("role", ["stress", "by"])
def test_no_flag_is_offered_to_add_units_whose_stress_or_group_is_unknown(read, role):
    content = "volts,hours,failures\n10,100,2\n10,200,3\n20,100,4\n20,200,5\n"
    with pytest.raises(InputError, match="column `survivors`") as asked:
        read(content, **{role: "volts"})
    assert "--units" not in str(asked.value) + " ".join(read(content, layout="readouts", **{role: "volts"}).warnings)
