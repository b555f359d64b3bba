"""Plans among competing modes, against integrals, closed forms, and tests in which every life is drawn."""

import lifetest
import numpy as np
import pandas as pd
import pytest
from lifetest.errors import InputError
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL, Parameters
from lifetest.model.stopping import Censoring, Competing
from lifetest.numerics import Simulated
from lifetest.planning.simulation import draw
from oracle import WITH_SHAPE, agrees, standard
from scipy import integrate, optimize, stats

MAIN = {"shape": 2, "scale": 100}
OTHERS = [(1, 200), (4, 120)]


@pytest.mark.parametrize("name", WITH_SHAPE)
@pytest.mark.parametrize("rule", [Censoring(90), Censoring(fraction=0.2), Censoring()])
def test_information_is_the_variance_of_the_score(name, rule):
    """Over all that a unit can show: a failure of any mode, or survival. The scores are differences."""
    law, mu, sigma = standard(name), np.log([100, 300, 110]), np.array([0.5, 1.5, 0.05])
    y = np.linspace(-30, 9, 30_001)

    def logs(y, mu, sigma):
        z = (y - mu[:, None]) / sigma[:, None]
        logsf = law.logsf(z)
        return np.vstack([law.logpdf(z) - np.log(sigma)[:, None] - logsf, 0 * y]) + logsf.sum(axis=0)

    with np.errstate(all="ignore"):
        chance = integrate.cumulative_trapezoid(np.nan_to_num(np.exp(logs(y, mu, sigma)[0])), y, initial=0)
        end = np.interp(rule.fraction, chance, y) if rule.fraction else np.log(rule.time or 8000)
        y = np.linspace(-30, end, 30_001)
        density, expected = np.exp(logs(y, mu, sigma)), np.empty((2, 2, 3))
        for mode, step in enumerate(1e-6 * np.diag(sigma)):
            moved = [[logs(y, mu + s * step, sigma), logs(y, mu, sigma + s * step)] for s in (1, -1)]
            score = np.subtract(*moved) / 2e-6
            terms = np.where(density > 1e-200, score[:, None] * score * density, 0)
            expected[..., mode] = integrate.simpson(terms[:, :, :3].sum(axis=2), x=y) + terms[:, :, 3, -1]
    acting = Competing(tuple(zip(mu[1:], sigma[1:], strict=True))).acting_on(rule)
    found = acting.information(DISTRIBUTIONS[name], Parameters(mu[:1], sigma[:1]), 1000)[..., 0] / 1000
    assert found == pytest.approx(expected, rel=2e-4, abs=1e-6)


@pytest.mark.parametrize("stop", [{"stop_time": 80}, {"stop_failures": 30}, {}])
def test_equal_weibull_shapes_have_a_closed_form(stop):
    """The system is Weibull too, and each of its failures is the main mode's with the same chance."""
    share = 1 / (1 + (100 / 70) ** 2)
    failed = -np.expm1(-0.64 / share) if "stop_time" in stop else 0.15 / share if stop else 1
    moved = np.array([[1, 0], [np.log(share), 1]])
    gradient = np.array([1, np.log(-np.log(0.9))])
    matrix = share * moved @ lifetest.information("weibull", failed) @ moved.T
    found = lifetest.plan(**MAIN, competing="2:70", units=200, tests=10, **stop)
    assert found.variance_factor == pytest.approx(gradient @ np.linalg.solve(matrix, gradient), rel=1e-6)
    assert (found.failures, found.competing_failures) == pytest.approx(200 * failed * np.array([share, 1 - share]))


@pytest.mark.parametrize("system", [False, True])
@pytest.mark.parametrize(
    "asked",
    [
        {"stop_time": 60, "precision": 1.25},
        {"stop_failures": 12, "units": 30, "interval": "likelihood", "failing_by": 40},
        {"group": ["40:1", "90:2"], "units": 60, "mean": True, "distribution": "lognormal"},
    ],
)
def test_a_negligible_mode_gives_the_ordinary_plan(asked, system):
    plain = lifetest.plan(**MAIN, **asked, tests=200)
    found = lifetest.plan(**MAIN, **asked, tests=200, competing=(3, 1e9), system=system)
    assert (found.units, found.failures) == pytest.approx((plain.units, plain.failures))
    assert found.approximate_precision == pytest.approx(plain.approximate_precision, rel=1e-5)
    assert found.simulated.precision.to_numpy() == pytest.approx(plain.simulated.precision.to_numpy(), rel=1e-4)
    assert len(found.warnings) == len(plain.warnings)


@pytest.mark.parametrize("system", [False, True])
@pytest.mark.parametrize(
    "asked",
    [
        {"stop_time": 100},
        {"stop_fraction": 0.7, "distribution": "loglogistic", "failing_by": 50},
        {"group": ["60:1", "150:1"], "known_shape": True, "mean": True},
        {"stop_time": 100, "prior": "shape between 1.8 and 2.2", "quantile": 0.3},
    ],
)
def test_the_formula_holds_in_a_large_test(asked, system):
    found = lifetest.plan(**MAIN, **asked, competing=OTHERS, system=system, units=1000, tests=100)
    assert np.log(found.simulated_precision) == pytest.approx(np.log(found.precision), rel=0.015)
    assert agrees(Simulated.mean(found.simulated.competing_failures.to_numpy()), found.competing_failures)
    assert found.coverage > 0.88


def naive_test(rng, units, time, last, system):
    """Every life of every unit is drawn. Each failure's or survivor's time, and its mode or -1."""
    shapes, scales = np.transpose([(2, 100), *OTHERS])
    lives = scales * rng.weibull(shapes, (units, 3))
    first, mode = lives.min(axis=1), lives.argmin(axis=1)
    counted = np.sort(first[system | (mode == 0)])
    end = min(time, first.max(), *counted[last - 1 : last])
    return np.minimum(first, end), np.where(first <= end, mode, -1)


@pytest.mark.parametrize(("time", "last", "system"), [(90, 25, False), (np.inf, 9, False), (80, 12, True)])
def test_simulated_tests_match_those_in_which_every_life_is_drawn(time, last, system):
    rng = np.random.default_rng(2)
    naive = [naive_test(rng, 25, time, last, system) for _ in range(2000)]
    rule = Competing(tuple((np.log(scale), 1 / shape) for shape, scale in OTHERS), system).acting_on(
        Censoring(time if time < np.inf else None, last)
    )
    life = Parameters(np.full(2000, np.log(100)), 0.5)
    batch, duration = rule.draw(WEIBULL, life, 25, rng)
    total_time = batch.total(("exact", "right"), lambda rows: np.exp(rows.y)).reshape(3, -1)
    assert stats.ks_2samp(duration, [times.max() for times, _ in naive]).pvalue > 0.001
    for mode, failures in enumerate(batch.failures.reshape(3, -1)):
        assert stats.ttest_ind(failures, [(modes == mode).sum() for _, modes in naive]).pvalue > 0.001
        assert stats.ks_2samp(total_time[mode], [times.sum() for times, _ in naive]).pvalue > 0.001
    failure_sums = [np.log(times[modes == 0]).sum() for times, modes in naive]
    assert stats.ks_2samp(batch.failure_sum[:2000], failure_sums).pvalue > 0.001


def as_file(batch, test, tests):
    rows = [
        (np.exp(y), f"mode {mode}", 1)
        for mode in range(batch.tests // tests)
        for y in batch.rows[0].y[batch.rows[0].weight[:, mode * tests + test] > 0, mode * tests + test]
    ]
    rows.append((np.exp(batch.rows[2].y[0, test]), "censored", int(batch.rows[2].weight[0, test])))
    return pd.DataFrame(rows, columns=["time", "cause", "count"])


@pytest.mark.parametrize("interval", ["wald", "calibrated"])
@pytest.mark.parametrize("system", [False, True])
def test_each_simulated_interval_is_the_one_that_a_fit_prints(interval, system):
    """So few failures that modes go unseen or without an estimate, and some tests end with no unit removed."""
    asked = {"competing": "1:600", "units": 12, "stop_failures": 5, "tests": 10}
    found = lifetest.plan(**MAIN, **asked, interval=interval, system=system)
    batch, factors = draw(found.problem, found.design, 10, seed=1)[1], []
    for test in range(10):
        fit = lifetest.fit(as_file(batch, test, 10), mode="cause", interval=interval)
        fit = fit if system else fit.part("mode 0")
        factors.append(np.sqrt(fit.upper / fit.lower) if fit.lower else np.nan)
    assert 0 < (found.simulated.competing_failures == 0).sum() < 10
    assert found.simulated.precision.to_numpy() == pytest.approx(factors, rel=2e-3, nan_ok=True)


def test_the_precision_agrees_with_naive_tests_fitted_by_modes():
    rng, logs = np.random.default_rng(3), []
    for _ in range(30):
        times, modes = naive_test(rng, 60, 110, 60, True)
        table = pd.DataFrame({"time": times, "cause": np.array(["a", "b", "c", "censored"])[modes]})
        fit = lifetest.fit(table, mode="cause", interval="wald")
        main = next(mode for mode in fit.modes if mode.name == "a")
        logs.append(np.log([fit.upper / fit.lower, main.upper / main.lower]) / 2)
    for system, own in zip((True, False), np.transpose(logs), strict=True):
        found = lifetest.plan(**MAIN, competing=OTHERS, system=system, units=60, stop_time=110, tests=2000)
        assert agrees(Simulated.mean(own), np.log(found.simulated_precision))


def test_exponential_modes_make_an_exponential_system():
    asked = {"distribution": "exponential", "stop_time": 30, "precision": 1.3, "mean": True, "tests": 100}
    found = lifetest.plan(scale=100, competing=["1:50", "1:100"], system=True, **asked)
    plain = lifetest.plan(scale=25, **asked)
    assert (found.units, found.precision) == pytest.approx((plain.units, plain.precision))
    assert found.simulated_precision == pytest.approx(plain.simulated_precision)


def test_a_prior_on_the_main_mode_gives_nearly_the_spread_of_joined_posterior_draws():
    prior = "shape between 1.6 and 2.5"
    found = lifetest.plan(**MAIN, prior=prior, competing="1:400", system=True, units=300, stop_time=90, tests=10)
    table = as_file(draw(found.problem, found.design, 10, seed=1)[1], 0, 10)
    main = lifetest.fit(table, mode="cause", prior=prior).part("mode 0").draws(1000)
    other = lifetest.fit(table, mode="cause", posterior=True).part("mode 1").draws(1000, seed=2)

    def log_b10(a, b):
        return optimize.brentq(lambda y: np.exp((y - a[0]) / a[1]) + np.exp((y - b[0]) / b[1]) + np.log(0.9), 0, 6)

    sd = np.std([log_b10(*pair) for pair in zip(main.to_numpy(), other.to_numpy(), strict=True)])
    assert np.log(found.simulated.precision[0]) == pytest.approx(1.96 * sd, rel=0.1)


def test_the_command_reports_the_modes_and_charges_every_failure(cli):
    line = "plan --shape 2 --scale 100 --competing 1:200 --competing 4:120 --units 80 --stop-time 90 --tests 100"
    found = cli(f"{line} --failure-cost 7 --json").json
    failing = -80 * np.expm1(-0.81 - 0.45 - 0.75**4)
    assert found["competing"] == [{"shape": 1, "scale": 200}, {"shape": 4, "scale": 120}]
    assert (found["failures"] + found["competing_failures"], found["cost"]) == pytest.approx((failing, 7 * failing))
    assert "independent" in found["summary"]
    assert f"{found['competing_failures']:.3g} of the 80" in cli(line).out
    whole = cli(f"{line} --system --failure-cost 7 --json").json
    assert (whole["system"], whole["failures"], whole["cost"]) == pytest.approx((True, failing, 7 * failing))


def test_another_truth_is_matched_in_every_mode():
    found = lifetest.plan(**MAIN, competing="2:100", system=True, units=80, stop_time=60, tests=400, robustness=True)
    rows = {each.truth: each for each in found.robustness}
    assert rows["competing lives 2 times shorter"].precision != rows["as planned"].precision
    assert all(each.coverage > 0.85 for each in found.robustness)


def test_warnings_of_a_stop_that_may_not_come_and_of_a_mode_that_may_not_show():
    found = lifetest.plan(**MAIN, competing="2:100", units=20, stop_failures=10, tests=2000)
    assert agrees(Simulated.share(found.simulated.failures.to_numpy() < 10), stats.binom.cdf(9, 20, 0.5))
    assert any("no unit is left" in each for each in found.warnings)
    found = lifetest.plan(**MAIN, competing="6:90", system=True, quantile=0.5, units=60, stop_time=45, tests=2000)
    chance = integrate.quad(lambda t: stats.weibull_min.pdf(t, 6, scale=90) * np.exp(-((t / 100) ** 2)), 0, 45)[0]
    assert agrees((found.probability_mode_unseen, found.probability_mode_unseen_se), (1 - chance) ** 60, 3)
    assert any("never fails" in each for each in found.warnings)


@pytest.mark.slow
def test_a_search_does_not_settle_on_a_test_too_small_to_show_a_mode():
    asked = {"competing": "6:70", "system": True, "known_shape": True, "quantile": 0.5, "stop_time": 35, "tests": 200}
    small = lifetest.plan(**MAIN, **asked, units=60, interval="calibrated")
    found = lifetest.plan(**MAIN, **asked, precision=1.8, interval="calibrated")
    assert small.precision < 1.8 and small.coverage < 0.85
    assert found.units > 60 and found.coverage > 0.85 and found.solved_se


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"competing": "2"}, "SHAPE:SCALE"),
        ({"competing": "0:5"}, "SHAPE:SCALE"),
        ({"competing": ["1:50"] * 8}, "the limit is 7"),
        ({"competing": None, "system": True}, "without --competing"),
        ({"scale": None, "stop_time": None}, "how long units live"),
        ({"inspect_every": 10}, "outlasted"),
        ({"remove": 1}, "withdraw"),
        ({"distribution": "exponential", "shape": None, "competing": "2:50"}, "has shape 1"),
        ({"distribution": "exponential", "shape": None, "replacement": True}, "loses no"),
        ({"distribution": "normal", "shape": None, "scale": None, "mu": 9, "sigma": 1}, "a shape and a scale"),
        ({"after": [1, 2, 3]}, "one mode"),
    ],
)
def test_what_cannot_be_done_is_refused(asked, words):
    with pytest.raises(InputError, match=words):
        lifetest.plan(**MAIN | {"competing": "1:50", "units": 30, "stop_time": 50} | asked)
