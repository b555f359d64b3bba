import numpy as np
import pytest
from lifetest import InputError, plan
from oracle import INSULATION, SPRING
from scipy import optimize


@pytest.mark.parametrize(
    "stated",
    [
        {**SPRING, "stop_time": 50, "precision": 1.5},
        {**SPRING, "stop_failures": 6, "precision": 1.5},
        {**SPRING, "stop_time": 60, "stop_failures": 12, "remove": 1, "half_width": 15},
        {**SPRING, "group": ["30:1", "70:3"], "inspect_every": 10, "failing_by": 30, "precision": 2.5},
        {"distribution": "normal", "sigma": 10, "mu": 100, "stop_time": 95, "half_width": 5},
        {"prior": ["shape between 1 and 3", "t0.1 between 20 and 80"], "stop_time": 50, "precision": 1.6},
    ],
)
def test_no_smaller_plan_meets_the_target(stated):
    found = plan(**stated, tests=50)
    assert found.precision <= found.target
    for units in range(max(found.units - 8, 23 if "remove" in stated else 6), found.units):
        assert plan(**stated, units=units, tests=50).precision > found.target


@pytest.mark.parametrize("quantile", [0.05, 0.6])
def test_a_simulated_search_steps_over_the_sawtooth(quantile):
    stated = {"prior": "shape between 1.5 and 2.5", "stop_fraction": 0.2, "quantile": quantile, "precision": 1.55}
    found = plan(**stated, method="simulate", tests=400)
    smaller = [
        plan(**stated, method="simulate", tests=400, units=n).precision for n in range(found.units - 11, found.units)
    ]
    assert found.precision <= 1.55 < min(smaller)
    assert found.solved_se > 0


def test_the_formula_and_the_simulation_agree_on_the_insulation_example():
    assert plan(**INSULATION, precision=1.5).units == plan(**INSULATION, precision=1.5, method="simulate").units == 186


def test_assurance_is_the_least_plan_that_gives_it():
    stated = {**SPRING, "stop_time": 50, "precision": 1.5, "method": "simulate"}
    found = plan(**stated, assurance=0.9)
    assert plan(**stated, units=found.units - 1).probability_met < 0.9 <= found.probability_met
    assert plan(**stated, units=found.units, seed=2).probability_met == pytest.approx(
        0.9, abs=6 * found.probability_met_se
    )


def test_solving_for_the_stop_time_and_the_failures():
    stated = {**SPRING, "units": 80, "precision": 1.4, "tests": 50}
    time, failures = plan(**stated, solve="stop-time").stop_time, plan(**stated, solve="failures").stop_failures
    assert plan(**stated, stop_time=time).precision <= 1.4 < plan(**stated, stop_time=0.999 * time).precision
    assert (
        plan(**stated, stop_failures=failures).precision <= 1.4 < plan(**stated, stop_failures=failures - 1).precision
    )


def test_the_cheapest_plan_beats_every_size():
    """Exponential life, where the stop time for n units has a closed form."""
    costs = {"unit_cost": 30, "hour_cost": 2, "failure_cost": 10}
    found = plan(distribution="exponential", scale=1000, precision=1.5, **costs, tests=10)
    needed, units = (1.959963985 / np.log(1.5)) ** 2, np.arange(24, 500)
    brute = 30 * units - 2 * 1000 * np.log1p(-needed / units) + 10 * needed
    assert found.cost == pytest.approx(brute.min(), rel=1e-3)
    assert found.cost == min(each.cost for each in found.frontier)
    assert (np.diff([each.duration for each in found.frontier]) < 0).all()
    limited = plan(distribution="exponential", scale=1000, precision=1.5, **costs, max_time=200, tests=10)
    assert limited.stop_time <= 200 and limited.units == np.ceil(needed / -np.expm1(-0.2))
    assert plan(distribution="exponential", scale=1000, precision=1.5, **costs, max_units=30, tests=10).units == 30


def test_an_unreachable_target_says_what_can_be_reached():
    best = optimize.minimize_scalar(
        lambda n: plan(**SPRING, stop_failures=5, units=round(n), tests=10).precision, bounds=(10, 200)
    )
    with pytest.raises(InputError, match=f"cannot be reached.*reaches {best.fun:.3g}"):
        plan(**SPRING, stop_failures=5, precision=1.2)
    with pytest.raises(InputError, match="20 units.*reaches"):
        plan(**SPRING, stop_time=50, precision=1.2, max_units=20, method="simulate", tests=200)


def test_extra_units_are_bought_when_they_shorten_a_test_that_stops_by_failures():
    found = plan(distribution="exponential", scale=1000, stop_failures=25, precision=1.5, unit_cost=30, hour_cost=10)
    brute = [30 * n + 10 * (1000 / np.arange(n - 24, n + 1)).sum() for n in range(25, 400)]
    assert brute[found.units - 25] == pytest.approx(min(brute), rel=1e-3)
    assert found.cost == pytest.approx(min(brute), abs=4 * found.cost_se)


def test_a_plan_must_be_able_to_give_an_estimate():
    assert plan(shape=10, point="40:0.1", stop_time=100, precision=1.6).units == 2
    assert plan(shape=8, point="40:0.1", stop_time=35, precision=1.5, method="simulate").probability_no_result <= 0.25


def test_the_median_takes_over_when_a_tail_makes_the_mean_absurd():
    priors = {"prior": "shape between 1.5 and 3", "planning_prior": "t0.1 between 50 and 200"}
    found = plan(distribution="lognormal", **priors, stop_time=186, precision=1.3, tests=500)
    assert found.average == "median" and found.precision == found.median_precision <= 1.3
    assert any("the median stands in" in each for each in found.warnings)


@pytest.mark.parametrize(
    "stated",
    [
        {"shape": 5, "point": "40:0.1", "precision": 2.5, "stop_time": 80, "inspect_every": 20},
        {**SPRING, "precision": 3, "stop_time": 50, "method": "simulate"},
    ],
)
def test_a_size_that_is_set_by_the_chance_of_a_result_has_an_error_too(stated):
    found = [plan(**stated, interval="wald", assurance=0.8, seed=seed, tests=1000) for seed in range(1, 7)]
    assert np.std([each.units for each in found]) <= 0.5 + 2 * np.mean([each.solved_se for each in found]) < 4
    assert "nan" not in str(plan(**stated, tests=300))


def test_the_stated_error_of_a_size_is_its_scatter_over_seeds():
    found = [plan(**SPRING, stop_time=50, precision=1.25, assurance=0.8, seed=seed, tests=1000) for seed in range(20)]
    assert np.std([each.units for each in found], ddof=1) == pytest.approx(
        np.mean([each.solved_se for each in found]), rel=0.5
    )
