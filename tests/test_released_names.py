"""The names that only earlier releases' programs use still give what those releases gave."""

import math

import pytest
from lifetest.audit import calibration
from lifetest.model.distributions import WEIBULL
from lifetest.model.quantities import Quantile
from lifetest.plots import paper
from lifetest.sources import DraperGuttman, MeekerEscobarPascual, Rodrigues, ZhangMeeker, hong, rodrigues
from lifetest.sources import draper_guttman as draper
from lifetest.sources import meeker_escobar_pascual as meeker
from lifetest.sources import zhang_meeker as zhang
from oracle import agrees
from scipy import stats

SPRING = MeekerEscobarPascual()
INSULATION = hong.problem("sigma ~ gamma(mean=1.2, sd=0.1)", precision=1.5)


def test_a_program_for_the_release_gets_what_the_release_gave():
    assert SPRING.z == pytest.approx(1.959964)
    assert SPRING.ask(stop_time=30, precision=1.5).units == 137
    assert SPRING.ask(group=[(30, 0.5), (120, 0.5)], precision=1.5).units == SPRING.multiple_censoring["units"] == 49
    first, second = SPRING.simulation("short-large").precision, SPRING.rows["short-large"].factor
    assert agrees((first.value, math.hypot(first.se, second.se)), second.value)


def test_the_paper_has_room_for_a_far_quantile_and_marks_it():
    axes = paper.simulated_fits(SPRING.problem, 50, SPRING.first_tests("planned", 3)[1], "", quantile=1e-5)
    mark = next(line for line in axes.lines if line.get_label() == "1e-05 quantile")
    assert axes.get_ylim()[0] < mark.get_ydata()[0] == pytest.approx(stats.gumbel_l.ppf(1e-5))


def test_unset_units_read_as_the_formulas_and_stay_unset_among_the_inputs():
    steep, given = MeekerEscobarPascual(shape=5), MeekerEscobarPascual(units="12")
    assert (SPRING.units, steep.units, given.units, given.answer.units) == (45, 7, 12, 45)
    assert [each.inputs()["units"] for each in (SPRING, steep, given)] == [None, None, 12]


def test_the_slides_functions():
    assert meeker.information_table("lognormal", [0]).f11[0] == pytest.approx(0.5 + 1 / math.pi)
    tests = meeker.simulated_intervals(SPRING.problem, 200, 50, tests=100)
    assert (tests.upper / tests.lower).tolist() == pytest.approx((tests.factor**2).tolist())
    row = meeker.trade_off(SPRING.problem, [SPRING.runs["short"]]).loc[45, 30]
    assert row.factor.value == pytest.approx(SPRING.trade_off["short"]["factor"]["value"])


def test_hongs_functions():
    assert hong.lsappf(INSULATION, 185, 0.2) == pytest.approx(1.5001196)
    assert hong.variance_factor("weibull", 0.2, 0.1) == pytest.approx(7.2822882)
    assert hong.sigma_moments(hong.with_prior(INSULATION, 1, 0.4, "lognormal")) == pytest.approx((1, 0.4))
    assert hong.prior_families(INSULATION, 0.2, [0.6]).loc[0.6, "gamma"].tolist() == [259, 260, 260, 260]
    assert hong.plan_table(INSULATION, [186], 0.2, tests=200).whole[186] == pytest.approx(1.4944, abs=5e-5)
    assert agrees(hong.stratified_factor(INSULATION, 185, 0.2, 500), 1.5038)
    assert agrees(hong.simulated_tests(INSULATION, 185, 0.2, 500).precision, 1.5038)


def test_the_other_sources_functions():
    assert DraperGuttman().analysis(5).posterior_mean == pytest.approx(draper.expected_life(6, 12_954))
    assert ZhangMeeker().factor(1, 24) == pytest.approx(zhang.lsappf(6, 18, 1))
    assert zhang.table_1([1], [0.5]).a.tolist() == pytest.approx([6])
    assert rodrigues.summaries(Rodrigues().test, 0.95).Mode.tolist() == pytest.approx([78.8266, 70.468], abs=1e-3)


def test_coverage_of_each_interval():
    quantity, few, many = Quantile(WEIBULL, 0.1), calibration.type_two(3), calibration.type_two(200)
    wald, ratio, posterior = (
        calibration.interval_coverage(quantity, few, each, 1000) for each in ("wald", "likelihood", "posterior")
    )
    assert wald.value < ratio.value < 0.9 and agrees(posterior, 0.95)  # the last is exact under Type II censoring
    assert all(
        agrees(calibration.interval_coverage(quantity, many, each, 1000), 0.95) for each in ("wald", "likelihood")
    )
    assert agrees(calibration.predictive_coverage(WEIBULL, few, 1000), 0.95)
