"""Zhang and Meeker: the criteria by other routes, hard reruns, and the audit's checks."""

import numpy as np
import pytest
from lifetest import InputError
from lifetest.sources import ZhangStudy
from lifetest.sources.zhang_meeker import checks
from lifetest.sources.zhang_meeker.checks import LEVEL, SHAPE, A, B, R
from lifetest_papers import zhang_meeker as zhang
from scipy import special, stats


def test_the_criteria_are_those_of_the_integrated_posterior():
    right = checks.by_integration()
    assert zhang.lsappf(A, R, SHAPE, LEVEL) == pytest.approx(right["equation_6"])
    assert zhang.erpcil(A, R, SHAPE, LEVEL) == pytest.approx(right["equation_8"])
    assert zhang.hyperparameters(SHAPE, right["equation_11"], right["equation_12"]) == pytest.approx((A, B))


def test_the_normal_length_of_exponential_life_is_that_of_an_inverse_gamma():
    law = stats.invgamma(9)
    assert zhang.normal_length(4, 5, 1) == pytest.approx(2 * 1.959964 * law.std() / law.mean())


@pytest.mark.parametrize(
    "inputs",
    [
        {"shapes": [0.5, 0.8], "cvs": [0.05, 0.5, 2], "precision": 1.1, "level": 0.99},
        {"scale_mean": 2_000_000, "shapes": [3, 3], "cvs": [0.3]},
        {"shapes": [0.1, 50], "cvs": [0.01, 100], "precision": 1.011, "scale_mean": 1e6},
        {"shapes": [8], "precision": 50, "level": 0.5},
    ],
)
def test_a_rerun_keeps_every_case_and_its_curves_reach_its_plans(inputs):
    study = ZhangStudy(**inputs)
    results = study.results()
    for shape, by_cv in results["table_2"]["lsappf"].items():
        assert list(by_cv) == list(results["absolute_lengths"][shape]) == [f"{cv:g}" for cv in study.all_cvs]
        for cv, needed in by_cv.items():
            a, b = results["table_1"][shape][cv].values()
            least = needed["least"]
            assert 0 < b < np.inf and least < results["curves"]["failures"][-1]
            assert zhang.lsappf(a, least, float(shape), study.level) <= study.precision
            assert least == 0 or zhang.lsappf(a, least - 1, float(shape), study.level) > study.precision


def test_a_length_that_rises_at_first_is_planned_from_where_it_stays_within_the_target():
    a, failures = 20, np.arange(1000)  # an infinite cv at a shape of 0.1
    lower, upper = stats.gamma.ppf([[0.75], [0.25]], a + failures) ** -10.0
    misses = failures[(upper - lower) / special.poch(a + failures, -10) > 5 / 6]
    assert misses[0] > 0
    assert np.ceil(zhang.failures_needed(zhang.erpcil, 5 / 6, a, shape=0.1, level=0.5)) == misses[-1] + 1


def test_a_prior_beyond_floating_point_is_refused_with_a_remedy():
    with pytest.raises(InputError, match="unit of time"):
        ZhangStudy(shapes=[50], scale_mean=1e9)
