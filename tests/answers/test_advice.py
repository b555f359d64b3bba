"""A plan's first sentence is advice that holds; and the answers of `fit` and `demonstrate` that once were not."""

import re

import numpy as np
import pandas as pd
import pytest
from lifetest import InputError, LifeData, demonstrate, fit, plan
from lifetest.inference import conditional
from lifetest.inference.condensing import condensed
from lifetest.inference.intervals import bounds
from lifetest.planning.simulation import draw
from oracle import INSULATION, REFERENCE, SPRING, agrees, needs_reference
from scipy import stats

PRIOR = {"point": "40:0.1", "prior": "shape ~ lognormal(mean=2, sd=0.4)"}
TIMED = {**PRIOR, "stop_time": 50}
FILES = REFERENCE / "ordinary-files" / "advice"


def first_size(answer):
    return int(re.match(r"Test ([\d,]+) ", answer.summary)[1].replace(",", ""))


@pytest.mark.parametrize(
    ("stated", "chance"),
    [
        ({**PRIOR, "units": 12, "stop_failures": 3, "precision": 2}, 0.71),
        ({**TIMED, "units": 36, "failing_by": 40, "lower_within": 0.06}, 0.725),
        ({**TIMED, "units": 35, "failing_by": 40, "upper_within": 0.1}, 0.95),
        ({**TIMED, "units": 66, "lower_within": 14}, 0.87),
        ({**TIMED, "units": 16, "precision": 2}, 0.35),
    ],
)
def test_a_simulated_test_with_a_prior_gets_the_equal_tailed_interval(stated, chance):
    """The chances are from separate simulations through `fit`, with a standard error of under a point."""
    assert plan(**stated, method="simulate", tests=4000).probability_met == pytest.approx(chance, abs=0.03)


def test_its_coverage_is_that_of_the_interval_that_fit_prints():
    assert plan(**TIMED, precision=1.5, tests=4000).coverage == pytest.approx(0.945, abs=0.015)


def test_the_wald_interval_with_a_prior_is_hongs():
    stated = {**PRIOR, "stop_failures": 3, "precision": 2, "assurance": 0.8, "tests": 3000}
    assert plan(**stated, interval="wald").units == pytest.approx(12, abs=1)
    with pytest.raises(InputError, match="--interval wald"):
        plan(**stated, interval="calibrated")


@pytest.mark.parametrize(
    ("stated", "formula", "advised"),
    [
        ({**SPRING, "stop_time": 50, "precision": 1.5}, 45, 80),
        ({**TIMED, "precision": 2}, 16, 26),
        ({**INSULATION, "precision": 1.5}, 186, 186),
        ({"distribution": "lognormal", "shape": 1.5, "point": "1000:0.1", "stop_time": 1500, "precision": 2.5}, 5, 24),
    ],
)
def test_the_first_sentence_gives_the_recommended_units(stated, formula, advised):
    answer = plan(**stated, method="approx", tests=2000)
    assert answer.units == formula
    assert answer.recommended_units == pytest.approx(advised, abs=3 if advised > formula else 0)
    assert first_size(answer) == answer.recommended_units
    assert len(str(answer).splitlines()) <= 24


@pytest.mark.slow
def test_sizes_that_once_rose_and_fell():
    assert plan(**PRIOR, stop_failures=3, precision=2, assurance=0.8).recommended_units == pytest.approx(16, abs=1)
    answers = [plan(**TIMED, precision=each, method="simulate", tests=4000) for each in (1.65, 1.7, 1.75, 1.8, 1.9)]
    assert {each.average for each in answers} == {"mean"}
    assert np.all(np.diff([each.recommended_units for each in answers]) < 0)
    sizes = [first_size(plan(point="1000:0.1", shape=3, stop_time=1000, precision=each)) for each in (1.5, 1.7, 2, 3)]
    assert sizes == pytest.approx([86, 73, 64, 52], abs=3)


def test_a_size_is_said_once():
    text = str(plan(**SPRING, stop_time=50, precision=1.5))
    assert ", or 116 units to be 90% sure" in " ".join(text.split())
    assert text.count("45 units") == 1
    assert "Warning" not in text


@pytest.mark.parametrize(("solve", "key"), [("stop-time", "stop_time"), ("failures", "stop_failures")])
def test_a_stop_that_is_solved_for_is_advised_too(solve, key):
    answer = plan(**SPRING, units=60, precision=1.6, solve=solve, tests=1000)
    assert getattr(answer, f"recommended_{key}") > getattr(answer, key)
    assert answer.recommended.precision <= 1.6


def test_no_plan_is_advised_if_simulation_confirms_none():
    answer = plan(**SPRING, stop_time=50, precision=1.5, max_units=50, tests=1000)
    assert (answer.units, answer.recommended_units) == (45, None)
    assert answer.summary.startswith("Simulation confirms no plan")


def test_a_plan_with_a_prior_is_not_told_to_add_one():
    with pytest.raises(InputError, match="cannot be reached") as refusal:
        plan(**PRIOR, stop_failures=3, precision=1.1)
    assert "add a prior" not in str(refusal.value)


def test_units_lost_to_another_mode_read_as_a_count():
    assert "of the 45, on average" in str(plan(**SPRING, stop_time=50, units=45, competing="1:30000", tests=100))


def test_condensed_survivors_give_the_same_posterior():
    stated = {"distribution": "lognormal", "prior": "shape between 1.05 and 2.1", "point": "1000:0.1"}
    answer = plan(**stated, stop_time=3000, competing="1:2000", units=170, tests=10)
    problem, p = answer.problem, np.array([0.025, 0.975])
    batch = draw(problem, answer.design, 30, 1)[1].some(np.arange(30))
    fewer = condensed(problem.model.distribution.family, batch)
    exact, quick = (conditional.quantiles(problem.model, each, problem.quantity, p) for each in (batch, fewer))
    assert fewer.size < batch.size - 50
    assert np.max(abs(quick - exact) / np.diff(exact, axis=0)) < 1e-3


@pytest.mark.parametrize("asked", [{"mean": True}, {"quantile": 0.1}])
def test_the_expansion_in_a_simulation_gives_the_same_lengths(asked):
    answer = plan(distribution="lognormal", shape=0.8, scale=1, units=150, stop_failures=30, tests=10, **asked)
    problem, batch = answer.problem, draw(answer.problem, answer.design, 50, 1)[1]
    lengths = []
    for simulated in (False, True):
        lower, _, upper = bounds(
            problem.model, batch, problem.quantity, "calibrated", (0.025, 0.975), simulated=simulated
        )
        lengths.append(np.mean(upper - lower))
    assert lengths[1] == pytest.approx(lengths[0], rel=1e-3)
    assert lengths[1] != lengths[0]


def question(seed):
    """An ordinary question. Every other one has a prior."""
    rng = np.random.default_rng(seed)
    shape, rules = (
        rng.uniform(1.2, 3.5),
        [{"stop_time": 55}, {"stop_fraction": 0.3}, {"stop_time": 70, "stop_fraction": 0.5}],
    )
    stated = {
        "distribution": ["weibull", "weibull", "lognormal"][seed % 3],
        "point": "40:0.1",
        **rules[rng.integers(3)],
    }
    stated |= {"quantile": rng.choice([0.05, 0.1, 0.2]), "precision": np.exp(rng.uniform(0.6, 1.3) / shape)}
    stated |= {"prior": [f"shape between {shape / 1.35} and {shape * 1.35}"]} if seed % 2 else {"shape": shape}
    return stated | {"assurance": 0.8 if seed % 4 < 2 else None, "tests": 600}


def reached_by_fit(answer, tests, rng, prior):
    """Whether `fit` meets the plan's target for a quantile, on each of so many new tests of the advised plan.

    The lives are drawn unit by unit, and share no code with the planner's own simulation.
    """
    advised = answer.recommended
    life, p, reached = advised.problem.model.distribution, advised.problem.quantity.p, []
    for mu, sigma in zip(*advised.problem.belief.draw(tests, rng)[:2], strict=True):
        lives = np.sort(life.time(mu + sigma * life.family.ppf(rng.random(advised.units))))
        end = min(advised.stop_time or np.inf, lives[(advised.stop_failures or advised.units) - 1])
        data = LifeData.from_times(np.minimum(lives, end), failed=lives <= end)
        try:
            found = fit(data, distribution=life.name, quantile=p, prior=prior, interval=None if prior else "calibrated")
            reached.append((found.upper or np.inf) <= advised.target**2 * (found.lower or 0))
        except InputError:  # the test has no estimate
            reached.append(False)
    return np.array(reached)


@pytest.mark.slow
@pytest.mark.parametrize("first", [0, 25])
def test_a_sweep_of_ordinary_questions(first):
    """The advice is monotone, two seeds agree, and the chance promised is the chance seen through `fit`."""
    rng, promised, seen = np.random.default_rng(first), [], []
    for stated in map(question, range(first, first + 25)):
        answer, other_seed = plan(**stated), plan(**stated, seed=2)
        stricter = plan(**stated | {"precision": stated["precision"] ** 0.9})
        assert stricter.recommended_units >= answer.recommended_units, stated
        assert stricter.recommended.average == answer.recommended.average or stricter.recommended.method == "approx"
        errors = [each.recommended_se or 0.02 * each.units for each in (answer, other_seed)]  # or the formula's margin
        assert abs(answer.recommended_units - other_seed.recommended_units) <= 1 + 4 * np.hypot(*errors), stated

        sized = {key: value for key, value in stated.items() if key != "assurance"} | {"method": "simulate"}
        check = plan(**sized, units=answer.recommended_units, interval=None if "prior" in stated else "calibrated")
        promised.append(check.probability_met)
        assert check.probability_met >= (stated["assurance"] or 0) - 0.03
        seen.append(reached_by_fit(answer, 24, rng, stated.get("prior", ())).mean())
    gaps = np.subtract(seen, promised)
    print(f"promised {np.mean(promised):.3f}, seen {np.mean(seen):.3f} ± {stats.sem(gaps):.3f}")
    assert agrees((gaps.mean(), stats.sem(gaps)), 0, errors=3.5)


def test_tied_failures_at_the_end_are_a_sign_of_a_clock():
    data = LifeData.from_times([5, 10, 10], failed=[True, True, False], count=[1, 2, 52])
    stated = {"distribution": "exponential", "mean": True, "level": 0.9, "side": "lower", "interval": "calibrated"}
    assert fit(data, **stated).lower == pytest.approx(2 * 545 / stats.chi2.ppf(0.9, 8))
    assert "--stop-failures 3" in fit(data, **stated).warnings[0]
    assert fit(data, **stated, stop_failures=3).lower == pytest.approx(2 * 545 / stats.chi2.ppf(0.9, 6))


@pytest.fixture
def two_lots():
    lives = np.random.default_rng(3).weibull(2, 30) * np.repeat([150, 90], 15)
    return pd.DataFrame({"time": np.minimum(lives, 70), "failed": lives < 70, "lot": np.repeat(["A", "B"], 15)})


def test_a_ratio_stays_within_what_its_groups_own_ends_allow(two_lots):
    found = fit(two_lots, by="lot", interval="calibrated")
    first, second = found.groups
    assert second.lower / first.upper < found.contrast.lower < found.contrast.upper < second.upper / first.lower


def test_a_system_without_one_of_its_two_modes_is_the_other(two_lots):
    found = fit(two_lots.assign(lot=two_lots.lot.where(two_lots.failed)), mode="lot", interval="calibrated")
    left = {mode.name: (mode.lower, mode.upper) for mode in found.modes}
    assert {each.name: (each.lower, each.upper) for each in found.without} == {"A": left["B"], "B": left["A"]}


@needs_reference
def test_the_posteriors_shape_and_scale_are_in_the_result():
    found = fit(FILES / "two-small-lots.csv", ignore="lot", prior="shape between 3 and 5").to_dict()
    assert (found["shape"], found["posterior_shape"]) == pytest.approx((2.364, 3.479), abs=1e-3)
    assert found["scale_lower"] < found["posterior_scale"] < found["scale_upper"]


@pytest.mark.parametrize("prior", ["scale ~ inverse-gamma(a=2.863, b=1522.46)", "rate ~ gamma(a=2.863, b=1522.46)"])
def test_a_total_time_is_compared_with_a_total_time(prior):
    found = demonstrate(distribution="exponential", mean_life=500, level=0.8, allowed_failures=2, prior=prior)
    assert found.total_time == pytest.approx(1756.12, abs=0.01)
    assert found.total_time_without_prior == pytest.approx(500 * stats.chi2.ppf(0.8, 6) / 2)
    assert "Units needed" not in str(found)


def test_a_prior_on_the_rate_needs_exponential_life():
    by_rate, by_scale = "rate ~ gamma(mean=0.01, sd=0.005)", "scale ~ inverse-gamma(a=4, b=400)"
    first, second = (fit([50, 90], distribution="exponential", prior=each) for each in (by_rate, by_scale))
    assert first.lower == pytest.approx(second.lower)
    with pytest.raises(InputError, match="exponential"):
        fit([50, 90], prior=by_rate)


def test_an_exponential_test_with_only_a_time_shows_a_mean_life():
    found = demonstrate(distribution="exponential", stop_time=10_000, allowed_failures=6, level=0.8)
    assert found.mean_life == pytest.approx(20_000 / stats.chi2.ppf(0.8, 14))
    assert "--units 1 --replacement" in found.warnings[0]


def test_a_given_plan_is_also_told_what_the_calibrated_interval_gives():
    given = {"shape": 2, "point": "40:0.1", "stop_time": 50, "units": 45, "precision": 1.5}
    calibrated = plan(**given, interval="calibrated")
    assert f"and {calibrated.probability_met:.0%} of tests reach" in plan(**given).summary
    assert "calibrated" not in plan(**given, interval="wald").summary


def test_the_best_precision_that_a_refusal_quotes_can_be_had():
    question = {"shape": 2, "point": "1000:0.1", "stop_failures": 5, "tests": 1000}
    with pytest.raises(InputError, match="calibrated") as refusal:
        plan(**question, precision=1.3)
    best, se = map(float, re.search(r"reaches ([\d.]+) ± ([\d.]+)", str(refusal.value)).groups())
    assert plan(**question, precision=best + se).recommended_units


def test_a_program_is_warned_when_no_plan_is_recommended():
    answer = plan(shape=2, point="1000:0.1", stop_time=1500, precision=1.81, max_units=20, tests=1000)
    assert answer.recommended_units is None
    assert answer.warnings == ("No plan is recommended.",)


@pytest.mark.parametrize(
    ("stop", "remedy"),
    [
        ({"stop_failures": 10}, "Allow more failures."),
        ({"stop_time": 2000}, "Use more units or time."),
        ({}, "Use more units."),
    ],
)
def test_a_plan_that_falls_short_is_told_what_would_help(stop, remedy):
    answer = plan(shape=2, point="1000:0.1", units=30, precision=1.1, tests=100, **stop)
    assert answer.warnings[0].endswith(remedy)


@pytest.mark.slow
def test_the_cheapest_plan_does_not_stop_at_a_jump_that_one_test_makes():
    question = {"shape": 1.5, "point": "1000:0.05", "precision": 2, "unit_cost": 200, "hour_cost": 5, "max_time": 3000}
    advised = plan(**question).recommended
    other = plan(**question, interval="calibrated", seed=2)
    assert advised.cost == pytest.approx(other.cost, rel=0.03)
