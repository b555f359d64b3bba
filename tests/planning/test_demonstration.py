import numpy as np
import pytest
from lifetest import InputError, demonstrate
from lifetest.numerics import Simulated
from oracle import WITH_SHAPE, agrees, standard
from scipy import stats

REQUIRED = {"reliability": 0.9, "at_time": 100}
TESTS = 20_000


@pytest.mark.parametrize("name", WITH_SHAPE)
def test_simulated_pass_rates_and_duration_match(name):
    found = demonstrate(**REQUIRED, distribution=name, sigma=0.6, stop_time=150, allowed_failures=2)
    z = standard(name).rvs(size=(TESTS, found.units), random_state=np.random.default_rng(1))
    third = np.sort(100 * np.exp(0.6 * (z - standard(name).ppf(0.1))))[:, 2]
    assert all(agrees(Simulated.share(ratio * third > 150), chance) for ratio, chance in found.curve)
    assert agrees(Simulated.mean(np.minimum(third, 150)), found.duration)
    fewer = demonstrate(
        **REQUIRED, distribution=name, sigma=0.6, stop_time=150, allowed_failures=2, units=found.units - 1
    )
    assert found.consumer_risk <= 0.05 < fewer.consumer_risk and "falls short" in fewer.warnings[0]


def test_exponential_life_with_replacement_is_the_chi_square_formula():
    found = demonstrate(distribution="exponential", mean_life=500, allowed_failures=3, units=4, replacement=True)
    assert found.total_time == pytest.approx(500 * stats.chi2.ppf(0.95, 8) / 2)
    fourth = np.random.default_rng(1).exponential(2 * 500 / 4, (TESTS, 4)).sum(axis=1)
    assert agrees(Simulated.share(fourth > found.stop_time), found.probability_pass)


def test_the_bayesian_plan_matches_simulation_from_the_prior():
    found = demonstrate(
        **REQUIRED, stop_time=80, allowed_failures=1, prior=["t0.1 between 50 and 400", "shape between 1 and 3"]
    )
    rng = np.random.default_rng(1)
    quantile, shape = (
        np.exp(rng.normal(np.log(a * b) / 2, np.log(b / a) / 3.919928, 200_000)) for a, b in ((50, 400), (1, 3))
    )
    failures = rng.binomial(found.units, 1 - 0.9 ** ((80 / quantile) ** shape))
    assert agrees(Simulated.share(failures <= 1), found.assurance)
    assert agrees(Simulated.share(quantile[failures == 1] >= 100), found.confidence)
    assert agrees(Simulated.share(quantile >= 100), found.prior_probability)
    assert found.confidence >= 0.95 and found.units < found.units_without_prior


def test_a_conjugate_prior_is_worth_its_time():
    found = demonstrate(
        distribution="exponential", mean_life=500, allowed_failures=1, prior="scale ~ inverse-gamma(a=2, b=1500)"
    )
    assert found.total_time == pytest.approx(500 * stats.gamma.ppf(0.95, 3) - 1500)


def test_the_fewest_failures_that_protect_the_producer():
    found = demonstrate(**REQUIRED, shape=1.5, stop_time=48, producer_risk=0.1)
    fewer = demonstrate(**REQUIRED, shape=1.5, stop_time=48, allowed_failures=found.allowed_failures - 1)
    assert found.producer_risk <= 0.1 < fewer.producer_risk


def test_the_shape_matters_only_away_from_the_required_time():
    at, short = (demonstrate(**REQUIRED, shape=2, stop_time=time).sensitivity for time in (100, 30))
    assert {each.units for each in at} == {29} and len({each.units for each in short}) == len(short)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"shape": None}, "needs the shape"),
        ({"at_time": None}, "needs --at-time"),
        ({"mean_life": 5}, "cannot both"),
        ({"stop_time": None}, "Give --units"),
        ({"units": 2, "allowed_failures": 2}, "cannot fail"),
        ({"replacement": True}, "exponential life only"),
        ({"stop_time": 1e-4}, "the limit"),
        ({"reliability": 90}, "fraction between 0 and 1"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        demonstrate(**{**REQUIRED, "shape": 1.5, "stop_time": 48} | change)
