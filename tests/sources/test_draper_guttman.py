"""Draper and Guttman: the functions by other routes, hard reruns, and a false version of each claim."""

import numpy as np
import pytest
from lifetest import InputError, LifeData, fit
from lifetest.numerics import Simulated
from lifetest.sources import DraperStudy
from lifetest_papers import draper_guttman as draper
from lifetest_papers.draper_guttman import likelihood
from oracle import agrees
from scipy import stats

TIMES = (836, 974, 1108, 1236)


@pytest.mark.parametrize(("shape", "scale"), [(0.4, 3.0), (6, 12_954), (900.5, 2e9)])
def test_the_functions_are_scipys_distributions(shape, scale):
    mean, life = stats.invgamma(shape, scale=scale), stats.lomax(shape, scale=scale)
    x = scale / shape * np.array([0.9, 1.1])
    assert draper.posterior_interval(shape, scale, 0.9) == pytest.approx(mean.interval(0.9))
    assert draper.predictive_interval(shape, scale, 0.9) == pytest.approx(life.interval(0.9))
    assert draper.density(x, shape, scale) == pytest.approx(mean.pdf(x), rel=1e-9, abs=0)
    assert draper.predictive_density(x, shape, scale) == pytest.approx(life.pdf(x), rel=1e-9, abs=0)
    assert draper.deadline(0.2, shape, scale) == pytest.approx(life.isf(0.2))
    assert draper.expected_life(shape, scale) == pytest.approx(life.mean())


def test_the_rule_decides_what_is_seen():
    assert draper.hybrid_test([30, 10, 70], 5, 50, 1) == (1, 50, 10)
    assert draper.hybrid_test([30, 10, 70], 5, 50, 3) == (2, 190, 50)
    assert draper.hybrid_test([30, 10, 70], 5, 50, 2, replacement=True) == (2, 150, 30)


def test_the_classical_interval_has_its_three_cases():
    lower, upper = draper.classical_interval(np.array([0, 2, 3]), 100, limit=3, level=0.9)
    assert lower == pytest.approx(200 / stats.chi2.isf(0.05, [2, 6, 6]))
    assert upper == pytest.approx([np.inf, *200 / stats.chi2.ppf(0.05, [4, 6])])


def test_the_printed_interval_covers_as_in_a_plain_simulation():
    lives = np.sort(np.random.default_rng(5).exponential(1000, (40_000, 10)))[:, :5]
    k, time = (lives < 1300).sum(axis=1), 10 * np.minimum(lives[:, -1], 1300)
    low = stats.chi2.cdf(2 * time / 1000, 2 * np.minimum(k + 1, 5)) > 0.975
    high = stats.chi2.cdf(2 * time / 1000, 2 * k) < 0.025
    plain, own = Simulated.share(~low & ~high), DraperStudy().coverage["without-printed"]
    assert agrees((own["value"], np.hypot(own["se"], plain.se)), plain.value)


RERUNS = [
    {},
    {"prior_failures": 0, "prior_time": 0},
    {"failure_times": [], "prior_failures": 1},
    {"failure_times": [3, 11, 58], "stop_time": 60, "failure_limits": [1, 3, 10], "level": 0.8},
    {"failure_times": range(1, 301), "units": 1000, "stop_time": 400, "failure_limits": [250, 500]},
    {"failure_times": [5], "units": 1, "failure_limits": [1], "prior_failures": 0.01, "prior_time": 0.01},
]


def general_fit(study, limit, replacement):
    seen = sorted(study.failure_times)[:limit]
    prior = [f"scale ~ inverse-gamma(a={study.prior_failures}, b={study.prior_time})"] if study.prior_time else []
    asked = {"distribution": "exponential", "mean": True, "prior": prior, "posterior": True, "level": study.level}
    if not seen:
        return fit(LifeData.from_times([study.stop_time], failed=[False], count=[study.units]), **asked)
    rule = {"units": study.units, "stop_time": study.stop_time, "stop_failures": limit, "replacement": replacement}
    return fit(LifeData.from_times(seen, failed=[True] * len(seen)), **asked, **rule)


@pytest.mark.parametrize("inputs", RERUNS)
def test_a_rerun_agrees_with_the_general_fit(inputs):
    study = DraperStudy(**inputs, tests=100)
    assert study.results() and DraperStudy(**study.inputs()) == study
    for case, columns in study.table_1.items():
        for limit, column in columns.items():
            answer = general_fit(study, int(limit), replacement=case == "with")
            for key in ("failures", "lower", "upper", "predictive_lower", "predictive_upper"):
                assert column[key] == pytest.approx(getattr(answer, key))


def test_the_simulated_mean_follows_the_data_unless_it_is_given():
    short = {"failure_times": [3, 11, 58], "stop_time": 60}
    assert DraperStudy(**short).true_mean == 160  # (72 + 7 × 60) / 3, to two digits
    assert DraperStudy(**short, true_mean=1000).true_mean == 1000
    assert DraperStudy(seed=2, level=0.9, prior_failures=3).true_mean == 1000
    assert DraperStudy(true_mean=1000).as_published


def from_file(tmp_path, text, **inputs):
    (tmp_path / "lives.csv").write_text(text)
    return DraperStudy(data=str(tmp_path / "lives.csv"), **inputs)


BY_CLOCK = "hours,status,count\n30,failed,1\n10,failed,2\n50,censored,4\n"
BY_FAILURE = "hours,status,count\n30,failed,1\n10,failed,2\n30,censored,4\n"


@pytest.mark.parametrize(
    ("text", "inputs", "limits", "total"),
    [
        (BY_CLOCK, {}, (3, 4), 250),
        (BY_FAILURE, {}, (3,), 170),
        (BY_FAILURE, {"stop_time": 90}, (3,), 170),
        ("hours\n1\n2\n3\n4\n5\n6\n", {"units": 8, "stop_time": 10}, (6, 7), 41),
        ("hours,status,count\n50,censored,4\n", {}, (1,), 200),
    ],
)
def test_a_file_gives_the_test_and_none_of_it_is_dropped(tmp_path, text, inputs, limits, total):
    study = from_file(tmp_path, text, **inputs)
    assert (study.failure_limits, study.outcome(max(limits)).total_time, study.time_unit) == (limits, total, "hours")
    assert DraperStudy(**study.inputs()) == study


@pytest.mark.parametrize(
    ("text", "inputs", "message"),
    [
        ("hours,status\n10,censored\n20,failed\n30,censored\n", {}, "not from a hybrid test"),
        (BY_CLOCK, {"units": 9}, "units disagree"),
        (BY_FAILURE, {"failure_limits": [4]}, "ended at failure 3"),
        ("hours\n10\n50\n50\n", {"stop_time": 50}, "If those units survived"),
        (BY_CLOCK, {"prior_failures": 0}, "both 0"),
        ("hours,status,count\n50,censored,4\n", {"prior_failures": 0, "prior_time": 0}, "nothing bounds"),
    ],
)
def test_what_has_no_answer_is_refused(tmp_path, text, inputs, message):
    with pytest.raises(InputError, match=message):
        from_file(tmp_path, text, **inputs)


def test_the_likelihood_is_the_product_over_the_units():
    test, theta = draper.hybrid_test(TIMES, 10, 1300, 5), np.array([900.0, 4000])
    lives = stats.expon(scale=theta)
    assert likelihood(theta, test) == pytest.approx(
        lives.pdf(np.c_[list(TIMES)]).prod(axis=0) * lives.sf(1300) ** 6, rel=1e-9, abs=0
    )
