"""The slides of Meeker, Escobar and Pascual: their formulas by other routes, hard reruns, and the audit's checks."""

import math

import numpy as np
import pytest
from lifetest import InputError
from lifetest.audit import audit, published_claims
from lifetest.sources import MeekerStudy
from lifetest_papers import meeker_escobar_pascual as meeker
from scipy import integrate, stats

SPRING = MeekerStudy()


def test_the_formulas_give_the_numbers_worked_by_hand():
    assert meeker.sample_size_unrestricted(10, 1, 2) == pytest.approx(1.959964**2 * 25)
    assert meeker.exponential_variance_factor(1000, 1000 * math.log(2)) == pytest.approx(2)
    assert meeker.precision_factor(0.5, 7, meeker.sample_size(0.5, 7, 1.3, 0.9), 0.9) == pytest.approx(1.3)


@pytest.mark.parametrize("zeta", [-2.0, 0.0, 1.5])
def test_the_normal_table_is_the_variance_of_the_score(zeta):
    survivor = stats.norm.pdf(zeta) / stats.norm.sf(zeta) * np.array([1, zeta])
    f = integrate.quad_vec(lambda w: np.outer([w, w * w - 1], [w, w * w - 1]) * stats.norm.pdf(w), -12, zeta)[0]
    f += stats.norm.sf(zeta) * np.outer(survivor, survivor)
    row = meeker.table_c_20([zeta]).loc[zeta]
    assert [row.f11, row.f12, row.f22] == pytest.approx([f[0, 0], f[0, 1], f[1, 1]])
    assert row.correlation == pytest.approx(-f[0, 1] / math.sqrt(f[0, 0] * f[1, 1]))


def test_simulated_estimates_scatter_as_the_formula_says_in_a_large_test():
    tests = meeker.simulated_tests(meeker.SPRING, 2000, 50, tests=1000)
    expected = meeker.precision_factor(0.5, SPRING.factor, 2000)
    assert np.log(tests.estimate / 40).std() * 1.96 == pytest.approx(math.log(expected), rel=0.08)
    assert np.log(tests.factor).mean() == pytest.approx(math.log(expected), rel=0.01)
    assert np.allclose(tests.upper / tests.lower, tests.factor**2)


def test_the_chapters_table_is_the_one_that_is_audited():
    row = meeker.judged(meeker.SPRING, *SPRING.runs["short"], 0.1, 1.5, 0.95, SPRING.seed, meeker.weibull_fit)
    assert row.factor.value == pytest.approx(SPRING.trade_off["short"]["factor"]["value"], rel=1e-9)


def test_at_shape_5_the_smaller_test_only_seems_better():
    rows = MeekerStudy(shape=5, tests=20_000).rows
    small, large = rows["short"], rows["short-large"]
    assert (small.units, large.units) == (7, 28) and small.factor.value < large.factor.value
    assert small.missed.value > large.missed.value and small.probability_no_failure > 0.8


@pytest.mark.parametrize(
    "inputs",
    [
        {"distribution": "lognormal", "sigma": 0.8, "point": "2000:0.05", "stop_time": 3000},
        {"distribution": "frechet", "shape": 30, "stop_time": 41, "quantile": 0.5},
        {"distribution": "loglogistic", "shape": 0.7, "quantile": 0.001, "precision": 4, "level": 0.8},
        {"shape": 40, "stop_time": 100},
        {"units": 12, "large_units": 20},
    ],
)
def test_other_inputs_give_every_result(inputs):
    study = MeekerStudy(**inputs, tests=200)
    results = study.results()
    size = results["sample_size"]
    reached = meeker.precision_factor(1 / study.shape, size["variance_factor"], size["units"], study.level)
    assert 1 < reached <= study.precision
    assert results["trade_off"]["planned"]["units"] == inputs.get("units", max(size["units"], 3))
    assert MeekerStudy(**study.inputs()) == study


def test_sigma_stands_for_the_shape_and_the_other_stop_times_follow():
    study = MeekerStudy(sigma=0.25, point="4000:0.1", stop_time=5000)
    assert (study.shape, study.short_stop_time, study.long_stop_time) == (4, 3000, 12_000)
    assert MeekerStudy(stop_time=60).short_stop_time == 30


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"shape": 3, "sigma": 0.25}, "Leave one of them out"),
        ({"short_stop_time": 70}, "must lie between"),
        ({"large_units": 40}, "more than the 45"),
        ({"precision": 1.01}, "simulates up to"),
    ],
)
def test_inputs_that_do_not_go_together_are_refused(inputs, message):
    with pytest.raises(InputError, match=message):
        MeekerStudy(**inputs)


@pytest.mark.parametrize("seed", [2, 3])
def test_the_verdicts_hold_for_other_seeds(seed):
    assert not audit(published_claims(SPRING.name), seed=seed).surprises
