from itertools import product

import numpy as np
import pytest
from lifetest import InputError, plan_accelerated
from lifetest.model.stopping import Group, Groups
from lifetest.numerics import Simulated
from lifetest.planning.approximation import precision
from lifetest.planning.problem import Plan
from lifetest.planning.simulation import draw
from oracle import agrees
from scipy import stats

BOND = {
    "relation": "arrhenius",
    "shape": 1.667,
    "point": "183:0.001",
    "use_stress": 50,
    "max_stress": 120,
    "tests": 200,
}
TIMED = {**BOND, "slope": 0.726, "stop_time": 183}


@pytest.mark.parametrize(
    "stated",
    [
        TIMED,
        {**TIMED, "design": "compromise"},
        {**TIMED, "distribution": "lognormal", "relation": "power", "slope": -5},
        {**BOND, "relation": "linear", "slope": -0.06, "stop_fraction": 0.5, "min_stress": 80},
        {**BOND, "planning_prior": ["slope between 0.5 and 0.95"], "stop_time": 183},
    ],
)
def test_the_optimum_beats_a_grid_of_plans(stated):
    found = plan_accelerated(**stated, units=100)
    problem, best = found.problem, found.design.rule
    rule, _, top = best.groups[-1]
    middle, least = 20 * ("design" in stated), top * 30 / 70 if "min_stress" in stated else 0
    grid = [
        precision(
            problem,
            Plan(
                Groups((Group(rule, low, x), Group(rule, middle, (x + top) / 2), Group(rule, 100 - middle - low, top))),
                100,
            ),
        )
        for x, low in product(np.linspace(least, top, 24)[:-1], range(4, 99 - middle, 4))
    ]
    assert 0.98 * min(grid) < found.precision <= min(grid) * (1 + 1e-9)
    assert sum(each.units for each in found.levels) == 100 and len(found.levels) == 2 + bool(middle)
    assert found.precision <= found.point_guess_precision * (1 + 1e-6)


def test_a_plan_of_ones_own_is_a_regression_when_nothing_is_censored():
    x, counts = np.array([1.0, 2, 4]), np.array([30, 20, 10])
    found = plan_accelerated(
        distribution="lognormal", sigma=0.5, scale=100, quantile=0.5, relation="linear", slope=-1, use_stress=0,
        allocation=list(zip(x, counts, strict=True)),
    )  # fmt: skip
    design = np.repeat(np.c_[np.ones(3), x], counts, axis=0)
    assert found.standard_error == pytest.approx(0.5 * np.sqrt(np.linalg.inv(design.T @ design)[0, 0]))
    # 60 sigma-hat² / sigma² is chi-square with 58 degrees of freedom.
    expected = np.exp(1.959964 * found.standard_error * stats.chi(58).mean() / np.sqrt(60))
    assert agrees((found.simulated_precision, found.simulated_precision_se), expected)


def test_the_total_is_the_least_that_meets_the_target():
    found = plan_accelerated(**TIMED, precision=2)
    assert found.precision <= 2 < plan_accelerated(**TIMED, units=found.units - 1).precision


def test_the_chance_of_an_empty_level_matches_simulation():
    found = plan_accelerated(
        **BOND, planning_prior="slope between 0.5 and 0.95", stop_time=183, allocation=["80:20", "120:5"]
    )
    batch = draw(found.problem, found.design, 4000, 1)[1]
    empty = np.array([rows.weight.sum(axis=0) == 0 for rows in batch.rows if rows.kind == "exact"])
    assert agrees(Simulated.share(empty.any(axis=0)), found.probability_empty_level)
    assert all(
        agrees(Simulated.share(seen), level.probability_no_failure)
        for seen, level in zip(empty, found.levels, strict=True)
    )
    assert any("sees no failure" in warning for warning in found.warnings)


def test_simulated_posteriors_approach_the_formula():
    found = plan_accelerated(
        **BOND | {"tests": 30}, prior=["slope between 0.6 and 0.85"], stop_time=183, allocation=["95:700", "120:300"]
    )
    assert agrees((found.simulated_precision, found.simulated_precision_se), found.precision)


def test_the_unit_of_temperature_changes_nothing():
    kelvin = plan_accelerated(**TIMED | {"use_stress": 323.15, "max_stress": 393.15}, temperature="kelvin", units=300)
    assert kelvin.levels[0][:2] == (pytest.approx(94.65 + 273.15, abs=0.02), 212)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"slope": -0.7}, "must be positive"),
        ({"relation": "power"}, "must be negative"),
        ({"slope": None}, "needs the slope"),
        ({"max_stress": 40}, "must be above"),
        ({"use_stress": -300}, "above -273.15"),
        ({"units": 1}, "at least 2 units"),
        ({"units": None}, "nothing to solve"),
        ({"allocation": ["95:100"]}, "different stresses"),
        ({"allocation": ["95:100", "130:200"]}, "outside"),
        ({"allocation": ["95:100", "120:100"]}, "has 200 units"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        plan_accelerated(**TIMED | {"units": 300} | change)
