"""Zhang and Meeker: the criteria by other routes, hard reruns, and the audit's checks."""

import numpy as np
import pytest
from counter_cases import assert_all_can_fail
from lifetest import InputError
from lifetest.sources import ZhangMeeker
from lifetest.sources import zhang_meeker as zhang
from lifetest.sources.study import gap
from lifetest.sources.zhang_meeker import checks
from lifetest.sources.zhang_meeker.checks import LEVEL, QUANTILE, SHAPE, TIMES, TOTAL, A, B, R
from scipy import special, stats

PAPER = ZhangMeeker()
TABLED = [(shape, cv) for shape in (0.5, 1, 2) for cv in (0.5, 1, np.inf)]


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
    study = ZhangMeeker(**inputs)
    results = study.results()
    for shape, by_cv in results["table_2"]["lsappf"].items():
        assert list(by_cv) == list(results["absolute_lengths"][shape]) == [f"{cv:g}" for cv in study.all_cvs]
        for cv, needed in by_cv.items():
            a, b = results["table_1"][shape][cv].values()
            least = needed["least"]
            assert 0 < b < np.inf and least < results["curves"]["failures"][-1]
            assert study.factor(float(shape), a + least) <= study.precision
            assert least == 0 or study.factor(float(shape), a + least - 1) > study.precision


def test_a_length_that_rises_at_first_is_planned_from_where_it_stays_within_the_target():
    a, failures = 20, np.arange(1000)  # an infinite cv at a shape of 0.1
    lower, upper = stats.gamma.ppf([[0.75], [0.25]], a + failures) ** -10.0
    misses = failures[(upper - lower) / special.poch(a + failures, -10) > 5 / 6]
    assert misses[0] > 0
    assert np.ceil(zhang.failures_needed(zhang.erpcil, 5 / 6, a, shape=0.1, level=0.5)) == misses[-1] + 1


def test_a_prior_beyond_floating_point_is_refused_with_a_remedy():
    with pytest.raises(InputError, match="unit of time"):
        ZhangMeeker(shapes=[50], scale_mean=1e9)


def roots(criterion, target, cases=TABLED):
    return [zhang.failures_needed(criterion, target, zhang.hyperparameters(*case)[0], case[0]) for case in cases]


def test_every_statement_and_formula_can_fail():
    right, printed, gamma, theta = checks.by_integration(), checks.printed_formulas(), special.gamma, 3**SHAPE
    false_formulas = {
        "likelihood": printed["likelihood"] * np.exp((TOTAL - np.sum(TIMES**SHAPE)) / theta),  # no survivors
        "equation_1": B**A / gamma(A) / theta**A * np.exp(-B / theta),
        "equation_2": stats.invgamma.pdf(theta, A + checks.UNITS, scale=TOTAL + B),
        "equation_3": (-theta * np.log(QUANTILE)) ** (1 / SHAPE),
        "equation_5": 1 / (A + R) / SHAPE**2,
        "equation_6": printed["equation_6"] ** SHAPE,
        "equation_7": printed["equation_7"] * (TOTAL / (TOTAL + B)) ** (1 / SHAPE),
        "equation_8": printed["equation_8"] * gamma(A + R - 1 / SHAPE) / gamma(A + R - 1),
        "equation_11": printed["equation_11"] ** 2,
        "equation_12": B * gamma(A - 1 / SHAPE) / gamma(A),
        "information": R * SHAPE / 3**2,
        "log_mean": special.digamma(A),
        "log_square": special.polygamma(1, A),
    }
    ids = {"log_mean": "appendix-mean", "log_square": "appendix-square"}
    false = {ids.get(name, name.replace("_", "-")): gap(value, right[name]) for name, value in false_formulas.items()}

    shapes, exact = (0.5, 1, 2), roots(zhang.erpcil, 5 / 6)
    by_cv = {cv: roots(zhang.lsappf, 1.5, [(shape, cv) for shape in shapes]) for cv in (0.5, 1)}
    low, high = special.gammaincinv(16, [0.025, 0.975])

    def shape_inverted(a, failures, shape, level):
        return zhang.lsappf(a, failures, 1 / shape, level)

    false |= {
        "equation-9": gap(np.exp(PAPER.z / 16**0.5), zhang.lsappf(6, 10, 1)),
        "equation-10": gap(16 * (1 / low - 1 / high), zhang.erpcil(6, 10, 1)),
        "equation-13-a": gap(0.5**-2 + 1, zhang.hyperparameters(1, 0.5)[0]),
        "equation-14": checks.classical_gap(lambda r, shape, level: zhang.classical_factor(r, 1, level), 0.95),
        "figure-1-order": checks.order_exceptions(shape_inverted, PAPER.shapes, PAPER.all_cvs, zhang.FAILURES, 0.95),
        "steep": checks.least_ratio([2 - 1.5**0.5], [2 - 1.5]),  # a straight line that reaches 0 at a factor of 2
        "wide-prior": checks.greatest_gap(by_cv[1], by_cv[0.5]),  # said of the step from 0.5 to 1
        "small-shape": checks.rises([zhang.hyperparameters(1 / shape, 0.5)[0] for shape in shapes]),
        "criteria-agree": checks.greatest_gap(roots(zhang.erpcil, 1.0), roots(zhang.lsappf, 1.5)),  # 2(R - 1)
        "absolute-criteria": checks.greatest_gap(roots(zhang.normal_length, 0.9 * 5 / 6), exact),
        "figure-3-close": checks.greatest_gap(by_cv[0.5], [(PAPER.z / b / np.log(1.5)) ** 2 for b in shapes]),
    }
    assert_all_can_fail("zhang-meeker", {f"zhang-meeker-{id}": (lambda v=value: v) for id, value in false.items()})
