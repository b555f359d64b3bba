"""What a plan says is true as printed: each size, chance and factor is read from the text, and simulated afresh."""

import re
from dataclasses import replace

import numpy as np
import pytest
from lifetest import LifeData, demonstrate, fit, plan, plan_accelerated
from lifetest.planning.problem import Plan
from lifetest.planning.simulation import Settings, simulate
from lifetest.text import chance, supported
from oracle import INSULATION, SPRING
from questions import question

N = r"\d[\d,]*(?:\.\d+)?"
SHARE = rf"(?:about |over |under )?{N}%"
ERRORS = 4
"""The sweep compares some 600 numbers."""


def read(text):
    return float(text.replace(",", ""))


def last_digit(text):
    """What one in the last significant place is worth."""
    whole, _, decimals = text.replace(",", "").partition(".")
    return 10.0 ** -len(decimals) if decimals else 10.0 ** min(len(whole) - len(whole.rstrip("0")), len(whole) - 2)


class Reader:
    """Takes an answer's opening as a person would, and keeps track of the numbers that have been confirmed."""

    def __init__(self, answer, tests=6000):
        self.text = self.unread = answer.summary
        self.problem, self.rule = answer.recommended.sizing.seen.problem, answer.recommended.design.rule
        self.settings, self.own_tests = Settings(tests, seed=77), answer.seen.tests

    def find(self, pattern):
        match = re.search(pattern, self.text)
        if match:
            self.unread = self.unread.replace(match[0], "")
        return match

    def run(self, units, stop="", target=None):
        """New tests of so many units. They stop as the words say, and otherwise by the plan's own rule."""
        rule, problem = self.rule, self.problem
        if time := re.search(rf"until time ({N})", stop):
            rule = replace(rule, time=read(time[1]))
        if failure := re.search(rf"failure (?:number )?({N})", stop):
            rule = replace(rule, fraction=None, failures=int(read(failure[1])))
        if target:
            problem = replace(problem, criterion=replace(problem.criterion, target=target))
        return simulate(problem, Plan(rule, int(read(units))), self.settings)

    def error(self, se):
        return ERRORS * se * np.sqrt(1 + self.settings.tests / self.own_tests)

    def confirm_share(self, words, found):
        said, error = read(re.search(N, words)[0]) / 100, self.error(found.se)
        if words.startswith(("over", "under")):
            assert found.value > said - error if words.startswith("over") else found.value < said + error, words
        else:
            assert abs(found.value - said) <= error + (0.025 if "about" in words else 0.005), (words, found)

    def confirm_factor(self, words, found):
        assert abs(found.value - read(words)) <= self.error(found.se) + last_digit(words) / 2, (words, found)

    def confirm(self):
        target = self.problem.criterion.target
        size = self.find(rf"^(?:Test|A test of) ({N}) units? (until .*?)(?=, or \d|: |\. |,? falls|,? is too)")
        tests = self.run(size[1], size[2])
        reaching = tests.share_reaching(target) if target else None
        if named := self.find(rf"With ({N}) units?( until .*?)?, for the"):
            assert named[1] == size[1]
        if sure := self.find(rf"or ({N}) units to be 90% sure( \(.*?\))?"):
            kept = self.run(sure[1], sure[2] or "").share_reaching(target)
            assert read(sure[1]) > read(size[1]) and kept.value > 0.9 - self.error(kept.se)
        if fault := self.find(rf"formula's ({N}) units?( until .*?)?, (?:only )?({SHARE}) of tests reach the target"):
            self.confirm_share(fault[3], self.run(fault[1], fault[2] or "").share_reaching(target))
        if other := self.find(
            rf"For (?:the target|a factor of ({N})) it takes ({N}) units( \(.*?\))?, with which ({SHARE})"
        ):
            aim = read(other[1]) if other[1] else target
            assert read(other[2]) > read(size[1])
            self.confirm_share(other[4], self.run(other[2], other[3] or "", aim).share_reaching(aim))
        if assured := self.find(rf"within a factor of {N} is ({N}%)(?: ± {N}%| \(of {N} tests\))"):
            self.confirm_share(assured[1], reaching)
            assert reaching.value > self.problem.criterion.assurance - self.error(reaching.se)
        if met := self.find(rf"({SHARE}) of tests reach the target of {N}"):
            self.confirm_share(met[1], reaching)
        if none := self.find(rf"({SHARE}) of tests (?:that )?give no interval"):
            self.confirm_share(none[1], tests.no_result)
        self.confirm_factors(tests)
        if target and self.text.startswith("Test") and not assured:
            assert reaching.value > 0.3  # or the advice would be for an average that no test sees
        wording = r"95%|B\d+ life \(the [\d.]+ quantile\)|failing by 1,000|target of [\d.]+|over 1,000"
        assert not re.search(r"\d", re.sub(wording, "", self.unread)), f"not confirmed: {self.unread}"

    def confirm_factors(self, tests):
        logs = tests.log_precision[tests.usable]
        if mean := self.find(rf"factor of ({N}) \((both )?the (geometric )?mean(?:; the median test gives ({N}))?"):
            average = np.exp(logs.mean()) if mean[3] else np.exp(logs).mean()
            self.confirm_factor(mean[1], tests.precision._replace(value=average))
            self.confirm_factor(mean[4] or mean[1], tests.typical_precision)
            assert np.log(average) < 1.35 * np.median(logs)  # so a few tests do not carry it
        if median := self.find(rf"median test gives a 95% \w+ interval within a factor of ({N})"):
            self.confirm_factor(median[1], tests.typical_precision)
        for pattern, reach in zip((rf"divided by ({N})", rf" times ({N})"), tests.typical_reach, strict=True):
            if said := self.find(pattern):
                self.confirm_factor(said[1], reach)


@pytest.mark.parametrize(
    "seed", [6, 16, 18, 27, *(pytest.param(each, marks=pytest.mark.slow) for each in range(30, 138))]
)
def test_every_number_that_an_ordinary_answer_says(seed):
    Reader(plan(**question(seed))).confirm()


@pytest.mark.parametrize(("true", "false"), [("41 units", "40 units"), ("times 1.54", "times 1.47"), ("99%", "95%")])
def test_the_reader_notices_a_false_number(true, false):
    answer = plan(prior="shape between 2 and 3", stop_fraction=0.1, precision=1.5)
    spoilt = answer.summary.replace(true, false).replace(
        "40 units until failure number 5", "40 units until failure number 4"
    )
    assert spoilt != answer.summary
    with pytest.raises(AssertionError):
        Reader(answer.updated(summary=spoilt)).confirm()


@pytest.mark.parametrize(
    ("stated", "opening"),
    [
        (
            {"prior": "shape between 1.5 and 2.5", "stop_fraction": 0.05, "precision": 1.6},
            "Test 101 units until failure number 6: with the formula's 100 units, only 1% of tests",
        ),
        (
            {"prior": "shape between 2 and 3", "stop_fraction": 0.1, "precision": 1.5},
            "Test 41 units until failure number 5: with the formula's 40 units, under 1% of tests",
        ),
    ],
)
def test_no_alternative_is_named_that_is_not_larger(stated, opening):
    answer = plan(**stated)
    assert answer.summary.startswith(opening) and "sure" not in str(answer)


def test_a_plan_is_not_advised_if_every_test_just_misses():
    answer = plan(distribution="loglogistic", shape=2.2, known_shape=True, stop_fraction=0.1, precision=1.64)
    assert answer.recommended_units > answer.units and answer.seen.probability_met > 0.9


def test_a_given_test_leads_with_what_its_user_will_see():
    answer = plan(prior="shape between 1.5 and 3", point="1000:0.1", units=24, stop_time=1000)
    assert re.search(rf"factor of ({N})", answer.summary)[1] == "2.29" and "1.84" not in answer.summary
    assert "shape is lognormal with mean 2.155 and sd 0.384 (95% between 1.5 and 3)" in str(answer)
    assert answer.precision == pytest.approx(1.844, abs=1e-3) and not any("Go by" in each for each in answer.warnings)


def test_a_test_that_is_too_small_is_called_so_and_set_beside_one_that_would_do():
    answer = plan(shape=2, point="1000:0.1", units=24, stop_time=1000)
    assert answer.summary.startswith("A test of 24 units until time 1000 is too small to be of use.")
    assert "within a factor of 5.3, leaving out the 8% of tests that give no interval" in answer.summary
    assert "geometric mean" not in str(answer) and "1.88" not in answer.summary
    assert f"it takes {answer.units_that_would_do} units" in answer.summary
    assert answer.units_that_would_do == plan(shape=2, point="1000:0.1", stop_time=1000, precision=2).recommended_units


@pytest.mark.parametrize("more", [{}, {"assurance": 0.9}, {"stop_time": None, "stop_fraction": 0.3}])
def test_a_size_that_was_advised_is_not_then_faulted(more):
    stated = {**SPRING, "stop_time": 50, "precision": 1.5, "tests": 2000} | more
    units = plan(**stated).recommended_units
    assert plan(**stated, units=units, seed=2).summary.startswith("Test ")
    assert "falls short" in plan(**stated, units=units * 3 // 4).summary


def test_other_kinds_of_given_test_are_told_what_would_do():
    fixed = plan(**SPRING, units=20, stop_failures=5, precision=1.5, tests=500)
    units, failures = map(int, re.search(r"takes (\d+) units \(stopping at failure (\d+)\)", fixed.summary).groups())
    assert failures == units // 4
    life = {"shape": 2, "scale": 50_000, "relation": "power", "slope": -3, "use_stress": 10, "max_stress": 50}
    small = plan_accelerated(**life, stop_time=1000, units=12, precision=1.8, tests=300)
    assert "each level until time 1000, is too small" in small.summary and small.units_that_would_do > 12
    data = LifeData.from_times([700, 1500, 1600], failed=[1, 1, 0], count=[1, 1, 20])
    running = plan(after=data, prior="shape between 1.5 and 3", running="all", stop_time=50, precision=1.6, tests=300)
    assert re.match("Keeping the 20 survivors .* falls short .* it takes a further", running.summary)


def test_like_is_compared_with_like_and_each_average_is_named():
    answer = plan(prior="sigma ~ gamma(mean=1.2, sd=0.6)", stop_fraction=0.5, precision=1.5)
    assert (answer.units, answer.units_without_prior, answer.recommended_units_without_prior) == (250, 261, 261)
    assert (answer.average, answer.simulated_average) == ("mean", "median")
    assert answer.simulated_precision == pytest.approx(answer.simulated.precision.median(), rel=1e-3)


def test_the_size_without_the_prior_is_for_an_interval_that_holds():
    answer = plan(**INSULATION, precision=1.5)
    bare = plan(planning_prior=INSULATION["prior"], stop_fraction=0.2, precision=1.5, tests=4000, seed=2)
    assert answer.units_without_prior == 246
    assert answer.recommended_units_without_prior == pytest.approx(bare.recommended_units, rel=0.04)
    assert re.search(rf"without the prior +{answer.recommended_units_without_prior} ±", str(answer))


def test_the_reach_is_that_of_the_intervals_that_fit_prints():
    answer = plan(shape=1.5, scale=1000, stop_fraction=0.4, precision=2)
    assert re.search(r"divided by 2\.5\d to the estimate times 1\.5\d", answer.summary)
    rng, ratios = np.random.default_rng(1), []
    for _ in range(150):
        lives = np.sort(1000 * rng.weibull(1.5, answer.recommended_units))
        end = lives[answer.recommended_stop_failures - 1]
        found = fit(LifeData.from_times(np.minimum(lives, end), failed=lives <= end), interval="calibrated")
        ratios.append((found.estimate / found.lower, found.upper / found.estimate))
    assert np.median(ratios, axis=0) == pytest.approx((answer.reach_below, answer.reach_above), rel=0.07)


def test_a_mean_that_a_few_tests_carry_gives_way_to_the_median_and_the_chance():
    answer = plan(**SPRING, stop_time=50, precision=2.5)
    median, share = re.search(rf"median test gives .* factor of ({N}), and (\d+)% of tests", answer.summary).groups()
    assert (read(median), read(share)) == (pytest.approx(1.82, abs=0.04), pytest.approx(79, abs=2))
    assert "expect" not in answer.summary


def test_every_answer_with_a_prior_says_what_it_became():
    shape, life = "shape between 1.5 and 3", "scale ~ inverse-gamma(a=3, b=2000)"
    assert "Prior shape is lognormal with mean 2.155" in " ".join(str(fit([3, 5, 9], prior=shape)).split())
    shown = demonstrate(distribution="exponential", prior=life, mean_life=1000, units=10)
    assert "scale is inverse-gamma with mean 1,000 and sd 1,000" in str(shown)
    believed = plan(planning_prior=shape, units=40, tests=100)
    assert "Planning prior shape is lognormal" in " ".join(str(believed).split())


def test_a_factor_that_looks_like_a_percentage_is_questioned():
    assert "If you meant 50%, give --precision 1.5." in plan(**SPRING, precision=50, tests=200).warnings[0]


def test_a_short_plan_logs_no_progress(cli):
    assert not cli("plan --shape 2 --point 40:0.1 --stop-time 50 --precision 1.5 --tests 1000").err


@pytest.mark.parametrize(
    ("share", "words"),
    [((0.794, 0.004), "79%"), ((0.9996, 0.0002), "over 99%"), ((1, 0.01), "over 98%"), ((0.62, 0.03), "about 60%")],
)
def test_a_chance_in_a_sentence(share, words):
    assert chance(share) == words


@pytest.mark.parametrize(
    ("number", "words"), [((1.4997, 0.003), "1.50"), ((5.31, 0.15), "5.3"), ((1190, 190), "1,200")]
)
def test_a_number_in_a_sentence(number, words):
    assert supported(number) == words
