"""Plans and intervals that once broke their promise, and a sweep for their kin."""

import shlex

import numpy as np
import pandas as pd
import pytest
from lifetest import InputError, LifeData, demonstrate, fit, plan, plan_accelerated
from lifetest.numerics import Simulated
from oracle import INSULATION, SPRING, agrees, standard
from scipy import stats

TIMED = {**SPRING, "stop_time": 50, "precision": 1.5}
BOND = {"relation": "arrhenius", "shape": 1.667, "point": "183:0.001", "use_stress": 50, "max_stress": 120}


@pytest.mark.slow
def test_a_plan_for_the_wald_interval_is_not_the_advice_and_the_choices_can_be_rerun(cli):
    found = plan(**TIMED, assurance=0.9)
    assert found.units == pytest.approx(91, abs=2)
    assert found.recommended_units == pytest.approx(116, abs=2)
    formula, average, sure = found.choices
    assert formula.units == 45 < average.units < found.units < sure.units
    for choice in found.choices:
        again = cli(shlex.join(shlex.split(choice.command)[1:]) + " --json --tests 3000").json
        assert abs(again["units"] - choice.units) <= 3 * np.hypot(choice.solved_se or 0, again["solved_se"] or 0)
    assert plan(**TIMED, assurance=0.9, interval="likelihood", tests=4000).units == pytest.approx(110, abs=4)


@pytest.mark.parametrize(
    "stated",
    [
        {**TIMED, "interval": "calibrated", "assurance": 0.9, "tests": 2000},
        {**TIMED, "precision": 1.05},
        {**INSULATION, "precision": 1.5},
    ],
)
def test_a_sound_plan_has_no_warning_and_needs_no_choices(stated):
    found = plan(**stated)
    assert not found.warnings and not found.choices and found.coverage == pytest.approx(0.95, abs=0.02)


def test_a_simulated_search_does_not_size_for_an_interval_that_fails():
    stated = {**SPRING, "stop_fraction": 0.1, "tests": 2000}
    found = plan(**stated, precision=1.5, method="simulate")
    assert found.interval == "calibrated" and found.failures > 5
    assert agrees((found.coverage, found.coverage_se), 0.95)
    wald = plan(**stated, units=11, method="simulate")
    assert agrees((wald.coverage, wald.coverage_se), 0.52) and "misses more often" in wald.warnings[1]
    assert plan(**stated, precision=2, assurance=0.9).units > plan(**stated, precision=2, method="simulate").units > 21


@pytest.mark.parametrize("more", [{"stop_time": 1000}, {"units": 330, "solve": "stop-time"}])
def test_estimates_near_one_do_not_sink_a_plan_for_a_probability(more):
    found = plan(shape=2, point="1000:0.05", failing_by=2000, upper_within=0.15, method="simulate", tests=3000, **more)
    assert (found.units, found.stop_time) == pytest.approx((330, 1000), rel=0.06) and found.precision > 0.14


def test_the_cheapest_plan_for_a_probability_does_not_collapse_either():
    stated = {"shape": 2, "point": "1000:0.05", "failing_by": 2000, "upper_within": 0.15, "method": "simulate"}
    found = plan(**stated, unit_cost=1, hour_cost=1, max_time=1500, tests=500)
    assert found.approximate_precision < 0.2


def test_the_formula_gives_way_when_its_tests_would_have_no_result():
    stated = {"shape": 8, "scale": 5e6, "stop_time": 4e6, "precision": 1.3, "tests": 3000}
    found, formula = plan(**stated), plan(**stated, method="approx")
    assert formula.units == 7 and agrees((formula.probability_no_result, formula.probability_no_result_se), 0.309)
    assert found.interval == "calibrated" and found.units >= 28
    assert plan(**stated, interval="likelihood").units == pytest.approx(30, abs=2)


@pytest.mark.parametrize(("interval", "factor", "coverage"), [("wald", 3.02, 0.77), ("likelihood", 41, 0.94)])
def test_a_row_of_robustness_is_about_one_interval(interval, factor, coverage):
    rows = plan(**SPRING, units=45, stop_time=50, robustness=True, interval=interval, tests=1000).robustness
    row = next(each for each in rows if each.truth == "life 2 times longer")
    assert agrees((row.precision, row.precision_se), factor) and agrees((row.coverage, row.coverage_se), coverage)


@pytest.mark.slow
def test_rare_tests_do_not_decide_an_accelerated_plan():
    stated = {**BOND, "stop_time": 183, "prior": "slope between 0.6 and 0.85", "precision": 2, "method": "simulate"}
    first, second = (plan_accelerated(**stated, seed=seed, tests=2000) for seed in (1, 2))
    assert first.average == "median" and "the median stands in" in first.warnings[0]
    assert abs(first.units - second.units) <= 1 + 3 * np.hypot(first.solved_se, second.solved_se) < 10
    other = plan_accelerated(**stated, units=first.units, seed=3, tests=2000)
    assert other.probability_met == pytest.approx(0.5, abs=0.06)


@pytest.mark.parametrize(
    ("stated", "targets"),
    [({"stop_fraction": 0.1}, (1.4, 1.35, 1.25)), ({"stop_time": 50, "quantile": 0.5}, (3, 2.5, 1.8))],
)
def test_a_stricter_target_needs_no_fewer_units_where_the_wald_interval_takes_over(stated, targets):
    loose, between, strict = (
        plan(**SPRING, **stated, precision=each, method="simulate", tests=2000) for each in targets
    )
    assert (loose.interval, between.interval) == ("calibrated", "wald")
    assert loose.recommended_units <= between.recommended_units <= strict.recommended_units


def test_the_worst_failure_times_that_pass_are_what_fit_would_judge():
    stated = {"distribution": "exponential", "level": 0.9, "prior": "scale ~ inverse-gamma(a=2,b=3000)"}
    found = demonstrate(**stated, mean_life=1000, allowed_failures=2, units=10)
    assert found.worst_confidence == pytest.approx(stats.gamma.cdf((3000 + 8 * found.stop_time) / 1000, 4), abs=1e-6)
    assert found.worst_confidence == pytest.approx(0.873, abs=5e-4) and "87.3%" in found.summary
    early = fit(
        [1e-6] * 2,
        units=10,
        stop_time=found.stop_time,
        mean=True,
        side="lower",
        **stated | {"level": found.worst_confidence},
    )
    assert early.lower == pytest.approx(1000, rel=1e-5)
    assert demonstrate(**stated, mean_life=1000, units=10).worst_confidence == pytest.approx(0.9)


def test_no_failure_times_do_worse_than_the_worst():
    stated = {"prior": ["t0.1 between 50 and 400", "shape between 1 and 3"]}
    found = demonstrate(**stated, reliability=0.9, at_time=100, stop_time=60, allowed_failures=2)
    assert found.worst_confidence < found.confidence
    for times in np.random.default_rng(1).uniform(0, 60, (5, 2)):
        bound = fit(
            times, units=found.units, stop_time=60, side="lower", level=max(found.worst_confidence, 0.5), **stated
        )
        assert bound.lower >= 100


def test_the_units_without_the_prior_are_for_the_same_assurance():
    prior = ["shape between 1.5 and 2.7", "t0.1 between 25 and 65"]
    found = plan(prior=prior, stop_time=50, precision=1.4, assurance=0.8, tests=1000)
    bare = plan(planning_prior=prior, stop_time=50, precision=1.4, assurance=0.8, tests=1000, seed=2)
    error = np.hypot(found.units_without_prior_se, bare.recommended_se)
    assert abs(found.units_without_prior - bare.recommended_units) <= 2 + 3 * error
    found = plan(prior=prior, stop_time=50, precision=1.4, assurance=0.8, tests=1000, interval="wald")
    assert abs(found.units_without_prior - 118) <= 2 + 3 * found.units_without_prior_se


def test_no_further_test_says_which_factor_is_meant():
    data = LifeData.from_times([700, 1500, 1600], failed=[1, 1, 0], count=[1, 1, 10])
    found, fitted = (
        plan(after=data, prior="shape between 1.5 and 3", running="all", precision=3),
        fit(data, prior="shape between 1.5 and 3"),
    )
    assert found.units == 0 and found.precision == pytest.approx(np.sqrt(fitted.upper / fitted.lower))
    assert f"{fitted.upper / fitted.estimate:.2f} upward" in found.summary


def test_exponential_life_gets_the_standard_chi_square_bounds():
    stated = {
        "distribution": "exponential",
        "replacement": True,
        "units": 1,
        "stop_time": 5000,
        "mean": True,
        "level": 0.9,
    }
    found, default = fit([1200], **stated, interval="calibrated"), fit([1200], **stated)
    assert (found.lower, found.upper) == pytest.approx((1053.99, 97478.6), rel=1e-5) and "chi-square" in found.method
    assert (default.calibrated_lower, default.calibrated_upper) == (found.lower, found.upper)
    assert "1,054 to 97,479" in default.summary and "1 stand ran" in str(default)
    assert fit([1200], **stated, interval="calibrated", side="lower").lower == pytest.approx(1285.44, rel=1e-5)
    at_failure = fit([1200], **stated, stop_failures=1, interval="calibrated")
    assert at_failure.lower == pytest.approx(2 * 1200 / stats.chi2.ppf(0.95, 2))


def test_fit_tells_how_the_test_stopped_from_the_data_and_the_flags():
    def method(**stated):
        return fit([3, 7, 9], interval="calibrated", **stated).method

    assert "every unit failed" in method() and "exact conditional" in method(units=9, stop_failures=3)
    assert "stopped at a time" in method(units=9, stop_time=9) and "stopped at a time" in method(units=9, stop_time=12)


def test_a_success_run_needs_no_shape():
    assert demonstrate(reliability=0.9).units == demonstrate(reliability=0.9, at_time=500).units == 29
    shown = demonstrate(units=29, allowed_failures=1)
    assert shown.reliability == pytest.approx(stats.beta.ppf(0.05, 28, 2)) and "0.846608" in shown.summary
    assert shown.stop_time is None and "0.846608" in demonstrate(reliability=0.9, units=29, allowed_failures=1).summary
    longer = demonstrate(shape=2, units=10, stop_time=200, at_time=100)
    assert longer.reliability == pytest.approx(0.05 ** (1 / 40))
    with pytest.raises(InputError, match="needs the shape"):
        demonstrate(reliability=0.9, at_time=100, stop_time=50)


def test_a_chain_that_is_too_short_is_refused_plainly():
    data = LifeData.from_times([5, 9, 2, 3, 1, 2], stress=[1, 1, 2, 2, 3, 3])
    with pytest.raises(InputError) as refusal:
        fit(data, relation="power", use_stress=1, posterior=True, steps=10)
    assert "nan" not in str(refusal.value) and "--steps" in str(refusal.value)


def test_survivors_listed_at_the_stop_time_are_not_failures():
    times = [210, 340, 415, 560, 690, 800, 800, 800]
    tidy = fit(LifeData.from_times(times, failed=np.less(times, 800)))
    assert fit(times, units=8, stop_time=800).estimate == pytest.approx(tidy.estimate)
    assert fit(LifeData.from_times(times, failed=[1] * 8), units=9, stop_time=800).failures == 8


def accelerated(shapes, lives=(900, 300, 100), units=25):
    rng = np.random.default_rng(1)
    times = np.concatenate([life * rng.weibull(shape, units) for shape, life in zip(shapes, lives, strict=True)])
    return pd.DataFrame({"hours": times, "fahrenheit": np.repeat([212, 257, 302], units)})


def test_what_an_accelerated_fit_must_notice():
    stated = {"stress": "fahrenheit", "relation": "arrhenius", "use_stress": 122}
    sound = fit(accelerated((2, 2, 2)), **stated)
    celsius = accelerated((2, 2, 2)).assign(fahrenheit=lambda frame: (frame.fahrenheit - 32) / 1.8)
    assert sound.estimate == pytest.approx(fit(celsius, **stated | {"use_stress": 50}, temperature="celsius").estimate)
    assert sound.p_same_shape > 0.01 and not any("Lack of fit" in each for each in sound.warnings)
    assert any("differ in shape" in each for each in fit(accelerated((0.9, 2, 5)), **stated).warnings)
    assert any("rises with stress" in each for each in fit(accelerated((2, 2, 2), (1, 3, 9)), **stated).warnings)


def test_one_stress_with_a_prior_on_the_slope_moves_the_life_along_it():
    times = accelerated((2, 2, 2)).hours[:25]
    data, stated = LifeData.from_times(times, stress=[100] * 25), {"relation": "arrhenius", "use_stress": 50}
    found = fit(data, **stated, prior="slope between 0.699 and 0.701")
    factor = np.exp(0.7 * 11604.518 * (1 / 323.15 - 1 / 373.15))
    assert agrees((found.estimate, found.estimate_se), factor * fit(times.to_numpy(), posterior=True).estimate)
    with pytest.raises(InputError, match="prior on it"):
        fit(data, **stated)


def some_plan(seed):
    rng = np.random.default_rng(seed)
    rules = [{"stop_time": 60}, {"stop_fraction": 0.3}, {"stop_time": 80, "stop_fraction": 0.4}, {}]
    quantities = [{"quantile": 0.1}, {"quantile": 0.3}, {"mean": True}, {"failing_by": 40}]
    stated = {**SPRING, "distribution": ("weibull", "lognormal", "weibull", "loglogistic")[seed // 2 % 4]}
    stated |= rules[seed % 4] | quantities[rng.integers(4)]
    return stated | {"precision": 3.0 if "failing_by" in stated else 1.7, "interval": "calibrated", "tests": 600}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_asking_for_more_never_needs_fewer_units_and_seeds_agree(seed):
    stated = some_plan(seed)
    base = plan(**stated, assurance=0.7)
    changes = ({"seed": 2}, {"assurance": 0.9}, {"precision": stated["precision"] ** 0.85})
    other_seed, surer, stricter = (plan(**stated | {"assurance": 0.7} | change) for change in changes)
    assert abs(other_seed.units - base.units) <= 1 + 4 * np.hypot(base.solved_se, other_seed.solved_se)
    assert min(surer.units, stricter.units) >= base.units


@pytest.mark.parametrize(("name", "stop"), [("weibull", {"stop_time": 60}), ("lognormal", {"stop_fraction": 0.3})])
@pytest.mark.slow
def test_the_promise_is_kept_when_simulated_tests_go_through_fit(name, stop):
    found = plan(**SPRING, **stop, distribution=name, precision=1.7, assurance=0.8, interval="calibrated", tests=3000)
    rng, reached, covered = np.random.default_rng(1), [], []
    for _ in range(120):
        lives = np.sort(
            40 * np.exp((standard(name).rvs(size=found.units, random_state=rng) - standard(name).ppf(0.1)) / 2)
        )
        end = found.stop_time or lives[found.stop_failures - 1]
        data = LifeData.from_times(np.minimum(lives, end), failed=lives <= end)
        fitted = fit(data, distribution=name, interval="calibrated")
        reached.append(fitted.upper / fitted.lower <= 1.7**2)
        covered.append(fitted.lower <= 40 <= fitted.upper)
    assert agrees(Simulated.share(np.array(reached)), found.probability_met, 3)
    assert np.mean(covered) == pytest.approx(found.coverage, abs=0.06)
