import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lifetest import InputError, LifeData, fit
from lifetest.inference.likelihood import loglik
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS, Parameters
from oracle import EXAMPLES, REFERENCE, WITH_SHAPE, needs_reference
from scipy import stats

times = LifeData.from_times
FANS = EXAMPLES / "generator_fan.csv"
AS_SAVED = {
    "lzbearing": "ball_bearing", "ShockAbsorber": "shock_absorber", "Fan": "generator_fan", "AT7987": "alloy_t7987",
    "lfp1370": "integrated_circuit", "DeviceA": "device_a", "mylarpoly": "mylar", "HeatExchanger": "heat_exchanger",
    "RocketMotor": "rocket_motor",
}  # fmt: skip


def numbers(found):
    return [found.mu, found.sigma, found.se_mu, found.se_sigma, found.estimate, found.lower, found.upper]


@pytest.mark.parametrize(
    ("data", "shape", "scale"),
    [
        (times([1, 2, 3, 4, 5, 6], failed=[1] * 5 + [0], count=[1] * 5 + [100]), 1.215545, 71.8322),
        (times([1, 2, 3, 4, 5], failed=[0, 1, 1, 1, 1]), 3.589649, 3.906321),
        (LifeData.from_intervals([1, 10, 100], [10, 100, 1000]), 0.653056, 73.3931),
    ],
)
def test_hard_inputs(data, shape, scale):
    assert (fit(data).shape, fit(data).scale) == pytest.approx((shape, scale), rel=1e-6)


def test_a_probability_stays_within_its_bounds():
    data = times([20, 37, 46, 63, 80], failed=[1, 1, 1, 1, 0], count=[1, 1, 1, 2, 1800])
    for interval in ("likelihood", "wald"):
        found, at_zero = (fit(data, failing_by=time, interval=interval) for time in (720, 0))
        assert 1 - found.estimate == pytest.approx(0.91645, abs=1e-5) and 0 < found.lower < found.upper <= 1
        assert (at_zero.lower, at_zero.estimate, at_zero.upper) == (0, 0, 0)
    assert fit(data, failing_by=0, posterior=True).upper == 0


def test_a_known_shape():
    assert fit([3600, 4000, 2500, 4800, 5500], shape=3, known_shape=True).scale == pytest.approx(4320.501, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "law"), [("weibull", stats.gumbel_l), ("lognormal", stats.norm), ("frechet", stats.gumbel_r)]
)
def test_no_failures_give_the_success_run_bound(name, law):
    stated = {"data": times([1000], failed=[0], count=[20]), "distribution": name, "sigma": 0.5, "known_shape": True}
    found, chance = fit(**stated), 1 - 0.05 ** (1 / 20)
    assert (found.estimate, found.to_dict()["upper"]) == (None, None)
    assert found.lower == pytest.approx(1000 * np.exp(0.5 * (law.ppf(0.1) - law.ppf(chance))))
    assert fit(**stated, failing_by=1000).upper == pytest.approx(chance)


def test_a_survivor_far_in_the_tail_has_a_finite_likelihood():
    life = DISTRIBUTIONS["lognormal"]
    assert loglik(life.family, Batch.of(times([np.exp(40)], failed=[0]), life), Parameters(0, 1)) == pytest.approx(
        -804.6084
    )


def test_a_negative_time_is_refused_by_row_unless_the_distribution_allows_it():
    with pytest.raises(InputError, match="Row 2: the time -1"):
        fit([2, -1, 3])
    assert fit([2, -1, 3], distribution="normal").mu == pytest.approx(4 / 3)
    assert numbers(fit(LifeData.from_intervals([0, 2, 3], [1, 2, 3]))) == numbers(
        fit(LifeData.from_intervals([None, 2, 3], [1, 2, 3]))
    )


def test_every_kind_of_source_gives_the_same_fit():
    frame = pd.read_csv(FANS)
    censored = stats.CensoredData.right_censored(frame.hours, frame.status == "censored")
    assert numbers(fit(frame)) == numbers(fit(FANS)) == pytest.approx(numbers(fit(censored)))


@needs_reference
@pytest.mark.parametrize(("saved", "tidy"), AS_SAVED.items())
def test_files_as_saved_give_their_tidy_copies_result(saved, tidy):
    column = {"DeviceA": "Celsius", "mylarpoly": "Ratio"}.get(saved)
    stated = {"relation": "power", "use_stress": 10} if column else {}
    found = fit(REFERENCE / "as-saved" / f"{saved}.txt", stress=column, **stated)
    assert numbers(found) == pytest.approx(
        numbers(fit(REFERENCE / "life-data" / f"{tidy}.csv", stress=column and "stress", **stated))
    )


@needs_reference
def test_warnings_on_real_data():
    folder = REFERENCE / "life-data"
    assert any("far extrapolation" in each for each in fit(folder / "integrated_circuit.csv").warnings)
    for name in ("weibull", "lognormal"):
        mylar = fit(folder / "mylar.csv", distribution=name, stress="stress", relation="power", use_stress=50)
        assert any("Lack of fit" in each for each in mylar.warnings)
    assert not fit(folder / "ball_bearing.csv").warnings
    device = fit(
        folder / "device_a.csv",
        distribution="lognormal",
        stress="stress",
        relation="arrhenius",
        use_stress=10,
        interval="wald",
    )
    assert (device.lower, device.estimate, device.upper) == pytest.approx((25583, 60536, 143242), abs=0.5)


def sample(seed, name, shape=2.0):
    """Rounded, so that there are ties; with all four kinds of row."""
    rng = np.random.default_rng(seed)
    z = np.round(DISTRIBUTIONS[name].family.ppf(rng.random(40)), 1)
    kind = rng.choice(4, 40, p=[0.6, 0.2, 0.1, 0.1])
    lower = np.select([kind == 1, kind == 2, kind == 3], [z - 0.5, -np.inf, z - 0.3], z)
    upper = np.select([kind == 1, kind > 1], [np.inf, z + 0.4], z)
    return np.exp(lower / shape), np.exp(upper / shape)


NAMES = st.sampled_from(WITH_SHAPE)


@given(st.integers(0, 10**6), NAMES, st.sampled_from([(), "shape between 1 and 3"]))
def test_row_order_and_grouping_change_nothing(seed, name, prior):
    rows = np.c_[sample(seed, name)]
    distinct, counts = np.unique(rows, axis=0, return_counts=True)
    plain = fit(LifeData.from_intervals(*rows.T), distribution=name, prior=prior)
    grouped = fit(LifeData.from_intervals(*distinct[::-1].T, count=counts[::-1]), distribution=name, prior=prior)
    assert [*numbers(grouped), grouped.loglik] == pytest.approx([*numbers(plain), plain.loglik], rel=1e-6, abs=1e-9)


@given(
    st.integers(0, 10**6),
    NAMES,
    st.sampled_from([1e-9, 1 / 3600, 1e12]),
    st.sampled_from([0.1, 1, 7, 100]),
    st.booleans(),
)
def test_any_time_unit_and_shape_is_the_same_problem(seed, name, unit, shape, exact):
    def fitted(unit, shape):
        lower, upper = sample(seed, name, shape)
        lower = np.where(exact & np.isfinite(upper), upper, lower)
        return fit(LifeData.from_intervals(unit * lower, unit * upper), distribution=name)

    plain, found = fitted(1, 1), fitted(unit, shape)
    assert (found.sigma * shape, found.se_mu * shape) == pytest.approx((plain.sigma, plain.se_mu), rel=1e-6)
    assert (np.array(numbers(found)[4:]) / unit) ** shape == pytest.approx(numbers(plain)[4:], rel=1e-5)


def test_a_conflict_of_prior_and_data_is_flagged():
    for prior, clash in (
        ("shape between 3 and 4", True),
        ("t0.1 between 10 and 100", True),
        ("shape between 0.7 and 2", False),
    ):
        assert any("conflict" in each for each in fit(FANS, prior=prior).warnings) == clash
    survivors = times([1000], failed=[0], count=[50])
    assert "conflict" in fit(survivors, prior=["shape between 1 and 2", "t0.1 between 50 and 200"]).warnings[-1]


def test_one_distribution_that_fails_does_not_stop_the_comparison():
    rows = {each.distribution: each for each in fit([-1, 2, 3, 7], distribution="normal", compare=True).comparison}
    assert "Row 1" in rows["weibull"].problem and rows["logistic"].aic == pytest.approx(4 - 2 * rows["logistic"].loglik)


@pytest.mark.parametrize(
    ("limit", "replacement", "total"),
    [(2, False, 10 + 4 * 30), (3, False, 40 + 3 * 50), (2, True, 150), (3, True, 250)],
)
def test_a_hybrid_test_is_completed_from_its_rule(limit, replacement, total):
    found = fit(
        [10, 30], distribution="exponential", units=5, stop_time=50, stop_failures=limit, replacement=replacement
    )
    assert (found.units, found.failures, found.scale) == (5, 2, pytest.approx(total / 2))


def test_memory_is_linear_in_the_rows():
    def peak(rows):
        lives = np.random.default_rng(1).weibull(2, rows)
        tracemalloc.start()
        assert fit(times(np.minimum(lives, 1), failed=lives < 1), interval="wald").shape == pytest.approx(2, abs=0.05)
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    assert peak(1_000_000) < min(11 * peak(100_000), 250e6)


@pytest.mark.parametrize(
    ("stated", "message"),
    [
        ({"known_shape": True}, "needs the shape's value"),
        ({"relation": "power"}, "without a column of stresses"),
        ({"posterior": True, "interval": "wald"}, "does not apply"),
        ({"quantile": 0.5, "mean": True}, "cannot both"),
        ({"units": 100, "stop_time": 1e5}, "already have survivors"),
        ({"level": 95}, "0.95 for 95%"),
    ],
)
def test_refusals(stated, message):
    with pytest.raises(InputError, match=message):
        fit(FANS, **stated)
