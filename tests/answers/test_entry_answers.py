"""Delayed entry through the commands."""

import lifetest
import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats


@pytest.fixture(scope="module")
def fleet():
    rng = np.random.default_rng(3)
    entry = np.round(rng.uniform(100, 900, 60)) * (np.arange(60) >= 12)
    life = np.ceil(1000 * np.sqrt((entry / 1000) ** 2 + rng.exponential(size=60)))
    failed = life < entry + 700
    columns = {"hours": np.minimum(life, entry + 700), "status": np.where(failed, "failed", "censored")}
    return pd.DataFrame({**columns, "entry hours": entry})


def fit(rows, **options):
    return lifetest.fit(rows, entry="entry hours", **options)


def test_the_readers_advice_leads_to_the_direct_fit(fleet):
    with pytest.raises(lifetest.InputError, match="Give --entry 'entry hours'"):
        lifetest.fit(fleet, time="hours")

    def drop(logs):
        life = stats.weibull_min(np.exp(logs[0]), scale=np.exp(logs[1]))
        seen = np.where(fleet.status == "failed", life.logpdf(fleet.hours), life.logsf(fleet.hours))
        return (life.logsf(fleet["entry hours"]) - seen).sum()

    best, result = optimize.minimize(drop, [0.5, 7]), fit(fleet)
    assert [result.shape, result.scale, result.loglik] == pytest.approx([*np.exp(best.x), -best.fun], rel=1e-4)
    assert result.life.ppf(0.1) == pytest.approx(result.estimate)
    assert not result.warnings


def test_groups_and_modes_keep_the_ages(fleet):
    odd = np.arange(60) % 2 == 1
    groups = fit(fleet.assign(lot=np.where(odd, "b", "a")), by="lot", interval="calibrated")
    alone = fit(fleet[odd], interval="calibrated")
    assert groups.groups[1][5:8] == pytest.approx((alone.estimate, alone.lower, alone.upper), rel=1e-3)
    assert groups.contrast.lower < groups.contrast.estimate < groups.contrast.upper
    modes = fit(fleet.assign(cause=np.where(fleet.status == "failed", np.where(odd, "b", "a"), "")), mode="cause")
    alone = fit(fleet.assign(status=np.where(odd, fleet.status, "censored")))
    assert modes.part("b").estimate == pytest.approx(alone.estimate)
    assert next(each.estimate for each in modes.modes if each.name == "b") == pytest.approx(alone.estimate)


def test_extrapolation_before_the_first_entry(fleet):
    late = fleet[fleet["entry hours"] > 400]
    first = f"no unit came under observation before the age of {late['entry hours'].min():.0f}"
    assert any(f"This is an extrapolation: {first}" in each for each in fit(late, failing_by=200).warnings)
    assert any("partly an extrapolation" in each for each in fit(late, quantile=0.7).warnings)
    assert not fit(fleet.assign(**{"entry hours": fleet["entry hours"].clip(lower=1)}), quantile=0.5).warnings


def test_the_plot_follows_the_truth_not_the_survivors():
    rng = np.random.default_rng(1)
    entry = rng.uniform(0.7, 1.2, 3000)
    axes = lifetest.fit(
        lifetest.LifeData.from_times(np.sqrt(entry**2 + rng.exponential(size=3000)), entry=entry)
    ).plot()
    times, z = next(line for line in axes.lines if line.get_label() == "data").get_data()
    assert z[times < 2] == pytest.approx(2 * np.log(times[times < 2]), abs=0.2)


def test_dates_of_entry():
    rows = pd.DataFrame(
        {
            "installed": ["2020-01-01", "2020-12-01", "2021-02-01"],
            "removed": ["2021-03-01", "", "2021-06-01"],
            "entry date": "2021-01-01",
        }
    )
    dates = {"start": "installed", "end": "removed", "until": "2022-01-01"}
    with pytest.raises(lifetest.InputError, match="Give --entry 'entry date'"):
        lifetest.read(rows, **dates)
    assert lifetest.read(rows, **dates, entry="entry date").entry.tolist() == [366, 31, 0]


def test_running_units_keep_their_ages_at_entry(fleet):
    """No further time leaves the posterior as it is. With a known shape, so must the total time."""
    rows = fleet[:25]
    after = {"after": rows, "entry": "entry hours", "running": "all", "method": "simulate", "tests": 200}
    sd = np.log(lifetest.plan(**after, stop_time=1e-6).precision) / 1.96
    draws = fit(rows).draws(40_000)
    assert sd == pytest.approx(np.std(draws.mu + draws.sigma * np.log(-np.log(0.9))), rel=0.03)
    known = lifetest.plan(**after | {"tests": 2000}, stop_time=500, shape=2, known_shape=True)
    assert known.coverage == pytest.approx(0.95, abs=4 * known.coverage_se)
