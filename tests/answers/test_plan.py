from dataclasses import FrozenInstanceError

import lifetest
import numpy as np
import pytest
from lifetest import InputError, LifeData, plan
from oracle import EXAMPLES, INSULATION, SPRING, agrees
from scipy import special, stats

EXPONENTIAL = {"distribution": "exponential", "mean": True}


def test_ways_to_state_the_same_planning_values():
    scale = 40 / np.sqrt(-np.log(0.9))
    ways = [
        SPRING,
        {"sigma": 0.5, "scale": scale},
        {"shape": 2, "mu": np.log(scale)},
        {"point": [(40, 0.1), (80, 1 - 0.9**4)]},
    ]
    assert [plan(**way, stop_time=50, units=45, tests=10).precision for way in ways] == pytest.approx(
        [1.49691] * 4, abs=1e-5
    )


def test_the_answer_is_a_recommendation_with_its_check():
    found = plan(**SPRING, stop_time=50, precision=1.5)
    assert (found.units, found.precision_se) == (45, None)
    assert "with the formula's 45 units, only 22% of tests reach the target" in found.summary
    assert agrees((found.probability_no_result, found.probability_no_result_se), 0.9 ** (45 * 1.25**2))
    with pytest.raises(FrozenInstanceError):
        found.units = 1


def test_duration_is_that_of_an_order_statistic():
    found = plan(**EXPONENTIAL, scale=100, units=20, stop_failures=5)
    assert agrees((found.duration, found.duration_se), (100 / np.arange(16, 21)).sum())
    assert agrees((found.duration_90, found.duration_90_se), -100 * np.log1p(-stats.beta.ppf(0.9, 5, 16)))
    assert plan(**INSULATION, units=50, tests=50).duration is None


def test_tests_with_an_improper_posterior_are_counted_and_not_averaged():
    found = plan(
        **SPRING,
        prior="shape between 1.5 and 2.5",
        stop_time=20,
        units=30,
        precision=1e6,
        method="simulate",
        tests=2000,
    )
    assert agrees((found.probability_no_result, found.probability_no_result_se), 0.9 ** (30 / 4))
    assert found.probability_met == pytest.approx(1 - found.probability_no_result) and found.precision < 10
    assert any("no usable result" in each for each in found.warnings) and any(
        "extrapolation" in each for each in found.warnings
    )


def test_a_wrong_prior_loses_coverage():
    rows = {each.truth: each for each in plan(**INSULATION, units=186, robustness=True, tests=300).robustness}
    assert agrees(rows["as planned"][3:5], 0.95) and not agrees(rows["sigma 1.5 times larger"][3:5], 0.95)


def test_after_data_the_failures_so_far_count():
    data = LifeData.from_times([10, 20, 30, 40, 50], failed=[1, 1, 1, 1, 0], count=[1, 1, 1, 1, 16])
    needed = next(r for r in range(4, 99) if np.exp(1.959964 * np.sqrt(special.polygamma(1, r))) <= 1.5)
    found = plan(**EXPONENTIAL, after=data, precision=1.5, method="simulate", tests=100)
    assert found.units == needed - 4
    assert found.precision_so_far == pytest.approx(
        np.sqrt(stats.gamma.ppf(0.975, 4) / stats.gamma.ppf(0.025, 4)), rel=1e-5
    )
    assert plan(**EXPONENTIAL, after=data, precision=3).units == 0


def test_a_running_test_reaches_its_target_when_enough_more_fail():
    data = LifeData.from_times([10, 20, 30, 40, 50, 45], failed=[1, 1, 1, 1, 0, 0], count=[1, 1, 1, 1, 16, 2])
    target = np.exp(1.959964 * np.sqrt(special.polygamma(1, 9.5)))  # six more failures
    chance = stats.gamma(4, scale=1 / 990).expect(lambda rate: stats.binom.sf(5, 16, -np.expm1(-100 * rate)), ub=0.1)
    found = plan(**EXPONENTIAL, after=data, running="latest", stop_time=100, precision=target, method="simulate")
    assert found.units == 16 and agrees((found.probability_met, found.probability_met_se), chance)
    longer = plan(**EXPONENTIAL, after=data, running="latest", precision=target, assurance=chance)
    assert agrees((longer.stop_time, longer.solved_se), 100)


@pytest.mark.parametrize("name", ["weibull", "lognormal"])
def test_the_formula_for_a_large_running_test_agrees_with_simulation(name):
    lives = np.round(np.random.default_rng(1).weibull(2, 1500), 2) + 0.01
    data = LifeData.from_times(np.minimum(lives, 0.5), failed=lives < 0.5)
    found = plan(after=data, distribution=name, running="all", stop_time=0.4, quantile=0.5, tests=100)
    assert np.log(found.simulated_precision) == pytest.approx(np.log(found.precision), rel=0.02)
    assert np.log(found.precision) < 0.6 * np.log(found.precision_so_far)


def test_after_a_file_with_a_free_shape():
    found = plan(after=EXAMPLES / "generator_fan.csv", stop_time=5000, units=2000, tests=50)
    assert agrees((found.simulated_precision, found.simulated_precision_se), found.precision)
    assert "70 units, 12 failures" in str(found)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"precison": 1.5}, "Did you mean 'precision'"),
        ({"precision": 0.9}, "factor above 1"),
        ({"precision": None}, "nothing to solve for"),
        ({"half_width": 3}, "cannot both"),
        ({"sigma": 1}, "cannot both"),
        ({"scale": 100}, "more planning values"),
        ({"shape": None}, "needs the spread"),
        ({"point": None}, "how long units live"),
        ({"shape": None, "point": ["40:0.1", "30:0.2"]}, "more failed by the later"),
        ({"point": "40"}, "TIME:FRACTION"),
        ({"known_shape": True, "prior": "shape between 1 and 2"}, "both known and"),
        ({"distribution": "exponential"}, "has shape 1"),
        ({"distribution": "normal"}, "has no shape"),
        ({"distribution": "frechet", "shape": 0.9, "mean": True}, "infinite"),
        ({"replacement": True}, "exponential life only"),
        ({"units": 5, "stop_failures": 6}, "at least 6 units"),
        ({"units": 1_000_001}, "1,000,000"),
        ({"units": 2.5}, "whole number"),
        ({"units": True}, "whole number"),
        ({"tests": 10**8}, "10,000,000"),
        ({"units": 10**6, "tests": 10**7}, "too many to simulate"),
        ({"inspect_every": 0.001}, "limit is 1,000"),
        ({"inspect_every": 50}, "cannot be reached"),
        ({"stop_time": float("nan")}, "positive number"),
        ({"running": "all"}, "without --after"),
        ({"prior": "slope between 1 and 2"}, "accelerated"),
        ({"max_time": 10}, "later than --max-time"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        lifetest.plan(**{**SPRING, "stop_time": 50, "precision": 1.5} | change)


@pytest.mark.slow
def test_a_plan_for_likelihood_intervals_predicts_what_fit_reports():
    stated, rng, lengths = {**SPRING, "stop_time": 50, "units": 60, "precision": 1.5}, np.random.default_rng(1), []
    for _ in range(150):
        lives = 40 / np.sqrt(-np.log(0.9)) * rng.weibull(2, 60)
        fitted = lifetest.fit(LifeData.from_times(np.minimum(lives, 50), failed=lives < 50))
        lengths.append(np.log(fitted.upper / fitted.lower) / 2)
    naive, found = (np.mean(lengths), stats.sem(lengths)), plan(**stated, interval="likelihood", tests=3000)
    assert (
        agrees(naive, np.log(found.precision)) and found.precision > plan(**stated, method="simulate").precision + 0.1
    )
    assert "falls short" in found.warnings[0]


def test_an_option_of_the_frontier_unpacks_as_five_and_its_cost_has_an_error():
    found = lifetest.plan(**SPRING, stop_failures=30, precision=1.5, unit_cost=10, hour_cost=50, tests=100)
    for (units, duration, duration_se, _, cost), cost_se in zip(found.frontier, found.frontier_cost_se, strict=True):
        assert (cost, cost_se) == pytest.approx((10 * units + 50 * duration, 50 * duration_se))
    assert all("±" in row[3] for row in found.tables[-1].rows)
