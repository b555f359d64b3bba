"""Seeded life data, saved as four programs save them. A user who knows the truth follows the reader's messages."""

import csv

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lifetest import InputError, LifeData, fit
from lifetest.files import read_life_data
from lifetest.files.cells import to_cell

TIMES = ["hours", "stime", "futime", "Life (h)", "y", "Zeit", "cycles"]
STATUSES = ["status", "event", "cens", "Censor", "d", "failed"]
CODES = [(1, 0), ("F", "C"), ("Failed", "R-censored"), ("TRUE", "FALSE"), ("yes", "no"), ("dead", "alive")]
ODD_NAMES = ["age", "lead.time", "pressure", "X.1", "lot", "weight", "sample", "it's", "größe", "$x", "score %", "temp"]


def r_csv(frame):
    return frame.set_axis([str(i + 1) for i in range(len(frame))]).to_csv(quoting=csv.QUOTE_NONNUMERIC).encode()


def r_table(frame):
    return r_csv(frame).replace(b",", b" ").removeprefix(b'"" ')


def minitab(frame):
    return frame.to_csv(sep="\t", index=False, na_rep="*", lineterminator="\r\n").encode("utf-16")


DIALECTS = [
    r_csv,
    r_table,
    minitab,
    lambda frame: frame.to_csv().encode(),
    lambda frame: frame.sample(frac=1, random_state=0).to_csv().encode(),
    lambda frame: frame.to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig"),
    lambda frame: frame.to_csv(index=False, sep=";", decimal=",", lineterminator="\r\n").encode("cp1252"),
]


def unrelated(rng, units):
    kinds = [rng.normal(50, 9, units).round(1), rng.integers(4, 90, units), rng.choice(list("uvw"), units)]
    return [*kinds, rng.integers(0, 2, units)][rng.integers(4)]


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(seed=st.integers(0, 10**9), save=st.sampled_from(DIALECTS))
def test_following_the_messages_reaches_the_true_fit(read, advice, seed, save):
    rng = np.random.default_rng(seed)
    units = rng.integers(8, 40)
    life = 5 + 400 * rng.weibull(2, units)
    failed = life < np.quantile(life, 0.7)
    times = np.minimum(life, np.quantile(life, 0.7)).round(1)
    time, status, codes = str(rng.choice(TIMES)), str(rng.choice(STATUSES)), CODES[rng.integers(len(CODES))]
    others = rng.choice(ODD_NAMES, rng.integers(4), replace=False).tolist()
    frame = pd.DataFrame({time: times, status: np.where(failed, *codes)} | {n: unrelated(rng, units) for n in others})
    content = save(frame[rng.permutation(frame.columns)])

    true = {"time": time, "status": status, "failed_value": str(codes[0]).lower()}
    options = {"ignore": []}
    for _ in range(6):
        try:
            data = read(content, **options)
            message = " ".join(data.warnings)
        except InputError as refusal:
            data, message = None, str(refusal)
        before = repr(options)
        for flags in advice(message):
            if flags.items() <= true.items():
                options |= flags
            elif flags.keys() == {"ignore"} and flags["ignore"] in others:
                options["ignore"].append(flags["ignore"])
        if repr(options) == before:
            break
    assert data, f"{message}\n{options}\n{content[:150]}"
    assert fit(data).estimate == pytest.approx(fit(LifeData.from_times(times, failed=failed)).estimate), content[:150]


def test_a_duration_of_a_day_or_more_as_ods_holds_it():
    assert read_life_data(pd.DataFrame({"life": [to_cell("PT30H15M00S"), "12:00:00"]})).upper.tolist() == [30.25, 12]
