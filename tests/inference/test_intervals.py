import numpy as np
import oracle
import pytest
from lifetest import LifeData
from lifetest.audit.calibration import TRUTH, accelerated, expecting, miss_rates
from lifetest.inference import conditional
from lifetest.inference.contour import Contour
from lifetest.inference.intervals import bounds, calibration, stopped_at_a_failure
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.profile import search
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS, EXPONENTIAL, WEIBULL, Parameters
from lifetest.model.quantities import FailingBy, LogSigma, Mean, Quantile
from lifetest.model.stopping import Censoring, Group, Groups, Inspection
from lifetest.planning.problem import Plan
from oracle import WITH_SHAPE, agrees
from scipy import optimize, special, stats

TAILS = (0.025, 0.975)
Z = stats.norm.ppf(0.975)
LOGNORMAL = DISTRIBUTIONS["lognormal"]
MIXED = LifeData.from_intervals([12, 30, None, 20, 45, 60], [12, 30, 15, 40, 45, None], count=[1, 2, 2, 3, 1, 6])
times = LifeData.from_times


def by(fraction, life=WEIBULL):
    return float(life.quantile(fraction, TRUTH))


def two_stresses(rule):
    return Groups((Group(rule, 2, 0.5), Group(rule, 1, 1.0)))


def drawn(life, rule, units, tests):
    truth = Parameters(np.full(tests, TRUTH.mu), TRUTH.sigma, TRUTH.slope)
    return rule.draw(life, truth, units, np.random.default_rng(3))[0]


def one(data, quantity, method="calibrated", tails=TAILS, sigma=None, **more):
    """The lower bound, the estimate and the upper bound of one data set, on the working scale."""
    life = quantity.distribution
    return np.ravel(bounds(Model(life, sigma), Batch.of(data, life, data.stress), quantity, method, tails, **more))


# Likelihood-ratio bounds


@pytest.mark.parametrize(
    ("name", "kind", "sigma"),
    [
        ("weibull", "time", None),
        ("weibull", "stresses", None),
        ("weibull", "stresses", 0.5),
        ("lognormal", "inspection", None),
        ("lognormal", "time", 0.5),
        ("loglogistic", "progressive", None),
        ("loglogistic", "time", 0.5),
        ("frechet", "time", None),
        ("exponential", "inspection", None),
        ("normal", "stresses", None),
        ("sev", "progressive", None),
        ("logistic", "inspection", None),
        ("lev", "stresses", None),
    ],
)
def test_newton_agrees_with_the_safe_search(name, kind, sigma):
    life = DISTRIBUTIONS[name]
    model, stop = Model(life, sigma), by(0.3, life)
    shift = 0 if life.logarithmic else 5  # inspections need positive times
    rule = {
        "time": Censoring(stop),
        "progressive": Censoring(failures=4, remove=(2,)),
        "inspection": Inspection(stop + 2 * shift, every=(stop + 2 * shift) / (4 + 8 * shift)),
        "stresses": two_stresses(Censoring(float(life.time(life.y(stop) - 0.6)))),
    }[kind]
    truth = Parameters(np.full(12, shift * (kind == "inspection")), TRUTH.sigma, TRUTH.slope)
    batch = rule.draw(life, truth, 15, np.random.default_rng(3))[0]
    late = by(0.1, life) + truth.mu[0]
    for quantity in [Quantile(life, 0.1), FailingBy(life, late), Mean(life)] + [LogSigma(life)] * (not model.sigma):
        some = batch.take(np.flatnonzero(np.isfinite(estimate(model, batch).of(quantity)[0])))
        assert some.tests >= 6
        fitted, cutoff = estimate(model, some), np.resize([-Z, Z, -0.5, 2.6], some.tests)
        contour = Contour.of(model, some, fitted, quantity)
        with np.errstate(all="ignore"):
            found = contour.bound(cutoff, contour.peak)[0]
        assert found == pytest.approx(search(model, some, fitted, quantity, cutoff), rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("name", WITH_SHAPE)
def test_bounds_on_the_spread_are_where_its_profile_falls(name):
    life = DISTRIBUTIONS[name]
    found = bounds(Model(life), Batch.of(MIXED, life), LogSigma(life), "likelihood", TAILS)
    mus = np.linspace(2.5, 5.5, 6001)
    lower, peak, upper = (oracle.loglik(name, MIXED, mus, np.exp(each[0])).max() for each in found)
    assert (2 * (peak - lower), 2 * (peak - upper)) == pytest.approx((Z**2, Z**2), abs=1e-4)


def test_the_upper_bound_of_a_mean_is_the_higher_of_two_peaks():
    data = LifeData.from_intervals(
        [None, 3.216, 5.871, 1.529, 1.143], [1, 3.216, 5.871, 1.529, 1.143], count=[7450, 1, 1, 1, 1]
    )
    batch, model, mean = Batch.of(data, LOGNORMAL), Model(LOGNORMAL), Mean(LOGNORMAL)
    fitted, sigmas = estimate(model, batch), np.geomspace(0.5, 30, 20_001)
    upper = one(data, mean, "likelihood")[2]
    held = oracle.loglik("lognormal", data, upper - sigmas**2 / 2, sigmas).max()
    assert 2 * (fitted.loglik[0] - held) == pytest.approx(Z**2, abs=1e-3)
    contour = Contour.of(model, batch, fitted, mean)
    assert contour.solve(np.array([Z]), contour.peak)[0] < upper - 10  # the nearer peak alone would mislead


def test_a_spread_that_the_data_do_not_bound_is_infinite():
    once = LifeData.from_intervals([None, None, 10, 20], [10, 20, None, None], count=[2, 3, 3, 2])
    for method in ("likelihood", "calibrated"):
        lower, value, upper = bounds(Model(WEIBULL), Batch.of(once, WEIBULL), LogSigma(WEIBULL), method, TAILS)
        assert -np.inf < lower < value < upper == np.inf


# Which case a test is


@pytest.mark.parametrize(
    ("data", "sigma", "expected"),
    [
        (times([3, 5, 9]), None, "conditional"),
        (times([9, 3, 5, 9], failed=[0, 1, 1, 1]), None, "conditional"),
        (times([3, 3, 5, 9, 9], failed=[0, 1, 1, 1, 0]), None, "conditional"),
        (times([3, 5, 9, 10], failed=[1, 1, 1, 0]), None, "signed-root"),
        (times([3, 4, 5, 9], failed=[1, 0, 1, 1]), None, "signed-root"),
        (times([2, 3, 5, 9], failed=[0, 1, 1, 1]), None, "signed-root"),
        (times([5, 9, 9, 2, 3, 3], failed=[1, 1, 0, 1, 1, 0], stress=[1, 1, 1, 2, 2, 2]), None, "conditional"),
        (times([5, 9, 9, 2, 3, 9], failed=[1, 1, 0, 1, 1, 0], stress=[1, 1, 1, 2, 2, 2]), None, "signed-root"),
        (LifeData.from_intervals([1, 3, 9], [2, 3, 9]), None, "signed-root"),
        (times([3, 5, 10], failed=[1, 1, 0]), 0.5, "chi-square"),
        (MIXED, 0.5, "signed-root"),
    ],
)
def test_the_case_is_told_from_the_data(data, sigma, expected):
    assert calibration(Model(WEIBULL, sigma), Batch.of(data, WEIBULL, data.stress)) == expected


def test_a_failure_rounded_to_the_stop_time_does_not_make_a_clock_test_exact():
    failed, quantity = [1, 1, 1, 0], Quantile(WEIBULL, 0.1)
    tied, apart = (times([30, 70, last, 100], failed=failed, count=[1, 1, 1, 300]) for last in (100, 99.9999))
    assert calibration(Model(WEIBULL), Batch.of(tied, WEIBULL), by_clock=True) == "signed-root"
    assert one(tied, quantity, by_clock=True) == pytest.approx(one(apart, quantity), rel=1e-4)
    assert calibration(Model(WEIBULL), Batch.of(times([30, 70, 100]), WEIBULL), by_clock=True) == "conditional"
    assert one(tied, quantity)[2] > one(apart, quantity)[2] + 1


@pytest.mark.parametrize("sigma", [None, 0.5])
def test_a_simulated_test_and_its_data_get_the_same_interval(sigma):
    batch, quantity = drawn(WEIBULL, Censoring(by(0.25), 4, remove=(1,)), 16, 16), Quantile(WEIBULL, 0.1)
    assert (stopped_at_a_failure(batch) == (batch.failures == 4)).all() and 3 < (batch.failures == 4).sum() < 13
    together = np.array(bounds(Model(WEIBULL, sigma), batch, quantity, "calibrated", TAILS))
    for test in range(batch.tests):
        rows = batch.take(np.array([test])).rows
        y, count = (np.concatenate([getattr(each, name)[:, 0] for each in rows]) for name in ("y", "weight"))
        failed = np.concatenate([np.full(len(each.y), each.kind == "exact") for each in rows])
        alone = one(times(np.exp(y), failed=failed, count=count), quantity, sigma=sigma)
        assert alone == pytest.approx(together[:, test], abs=1e-4, nan_ok=True)


# Calibrated bounds against closed forms


def test_chi_square_bounds():
    by_clock, mean = times([2000, 3000], failed=[1, 0]), Mean(EXPONENTIAL)
    assert np.exp(one(by_clock, mean, tails=(0.05, 0.95))) == pytest.approx([1053.99, 5000, 97478.6], rel=5e-6)
    assert np.exp(one(by_clock, mean, tails=(0.1, 1))) == pytest.approx([1285.44, 5000, np.inf], rel=5e-6)
    chance = special.expit(one(by_clock, FailingBy(EXPONENTIAL, 100), tails=(0, 0.9)))
    assert chance == pytest.approx([0, 1 - np.exp(-100 / 5000), 1 - np.exp(-100 / 1285.44)], rel=5e-6)

    scale = Quantile(WEIBULL, 1 - np.exp(-1))
    at_failure = times([3, 4, 4], failed=[1, 1, 0], count=[1, 1, 5])
    expected = np.sqrt(2 * (9 + 6 * 16) / stats.chi2.isf(TAILS, 4))
    assert np.exp(one(at_failure, scale, sigma=0.5)[::2]) == pytest.approx(expected)
    none = times([1000], failed=[0], count=[20])
    assert np.exp(one(none, scale, sigma=0.5)[::2]) == pytest.approx([1000 * np.sqrt(20 / np.log(40)), np.inf])


def test_a_complete_normal_sample_gets_the_textbook_intervals():
    y = np.array([9.1, 10.4, 8.2, 11.9, 10.0, 9.6])
    normal, n, s = DISTRIBUTIONS["normal"], len(y), y.std(ddof=1)
    quantile = y.mean() + s / np.sqrt(n) * stats.nct.ppf(TAILS, n - 1, np.sqrt(n) * stats.norm.ppf(0.1))
    spread = np.log(s * np.sqrt((n - 1) / stats.chi2.isf(TAILS, n - 1)))
    mean = y.mean() + s / np.sqrt(n) * stats.t.ppf(TAILS, n - 1)
    for quantity, exact in [(Quantile(normal, 0.1), quantile), (LogSigma(normal), spread), (Mean(normal), mean)]:
        assert one(times(y), quantity)[::2] == pytest.approx(exact, abs=1e-3)
        modified = np.abs(one(times(y), quantity, by_clock=True)[::2] - exact).max()
        assert modified < np.abs(one(times(y), quantity, "likelihood")[::2] - exact).max() / 5


@pytest.mark.parametrize("name", ["weibull", "lognormal", "loglogistic"])
@pytest.mark.parametrize("sigma", [None, 0.5])
@pytest.mark.parametrize(
    "plan", [Plan(Censoring(failures=100), 400), Plan(two_stresses(Censoring(failures=250)), 900)], ids=["one", "two"]
)
def test_with_many_failures_the_expansion_gives_the_conditional_interval(plan, sigma, name):
    life = DISTRIBUTIONS[name]
    model, batch = Model(life, sigma), drawn(life, *plan, 1)
    for quantity in (Mean(life), FailingBy(life, 0.3)):
        lower, _, upper = bounds(model, batch, quantity, "calibrated", TAILS)
        exact = conditional.quantiles(model, batch, quantity, np.array(TAILS))
        assert np.array([lower, upper]) == pytest.approx(exact, abs=3e-4 * (upper - lower)[0])


@pytest.mark.parametrize("failures", [[40], [40, 40], [15, 40, 85]])
def test_with_few_failing_of_many_the_shape_has_a_gamma_pivot(failures):
    """Given their number r, shape * sum(log(stop/t)) is gamma with shape r. One failure, or a tie, is no exception."""
    data = times([*failures, 100], failed=[1] * len(failures) + [0], count=[1] * len(failures) + [10_000])
    pivot = np.log(100 / np.array(failures)).sum() / np.exp(one(data, LogSigma(WEIBULL))[::2])
    assert stats.gamma.sf(pivot, len(failures)) == pytest.approx(TAILS, abs=1e-3)


@pytest.mark.parametrize("name", ["weibull", "lognormal"])
def test_the_modified_root_by_numerical_derivatives(name):
    """In the quantity and log sigma, unit by unit, without the imagined failure."""
    life, law = DISTRIBUTIONS[name], oracle.standard(name)
    rows = [LifeData(*(each[i : i + 1] for each in (MIXED.lower, MIXED.upper, np.ones(6)))) for i in range(6)]
    log_mgf = (lambda s: special.gammaln(1 + s)) if name == "weibull" else (lambda s: s**2 / 2)

    def slopes(function, point):
        return np.array([(function(point + h) - function(point - h)) / 2e-4 for h in 1e-4 * np.eye(2)])

    for quantity, offset in [(Quantile(life, 0.1), lambda s: s * law.ppf(0.1)), (Mean(life), log_mgf)]:

        def each(point, offset=offset):
            sigma = np.exp(point[1])
            return np.array([oracle.loglik(name, row, point[0] - offset(sigma), sigma) for row in rows])

        def total(point):
            return each(point) @ MIXED.count

        def best(value):
            return np.array([value, optimize.fminbound(lambda s: -total([value, s]), -1.5, 1.5, xtol=1e-7)])

        def curvature(point):
            return -slopes(lambda at: slopes(total, at), point)

        lower, value, upper = one(MIXED, quantity)
        peak = best(value)
        weights = slopes(each, peak) * MIXED.count
        scale = np.sqrt(np.linalg.det(curvature(peak))) / np.linalg.det(weights @ slopes(each, peak).T)
        for point, z in [(best(lower), -Z), (best(upper), Z)]:
            moves = weights @ np.array([each(point) - each(peak), slopes(each, point)[1]]).T
            u = np.linalg.det(moves) * scale / np.sqrt(curvature(point)[1, 1])
            r = np.sign(z) * np.sqrt(2 * (total(peak) - total(point)))
            assert r + np.log(u / r) / r == pytest.approx(z, abs=0.005) and abs(r - z) > 0.02


@pytest.mark.parametrize("method", ["wald", "likelihood", "calibrated"])
@pytest.mark.parametrize("data", [MIXED, times([3, 5, 9, 9], failed=[1, 1, 1, 0])])
def test_one_sided_bounds_rise_with_their_rank_and_match_the_intervals(data, method):
    quantity = FailingBy(WEIBULL, 10)
    uppers = [one(data, quantity, method, (0, p))[2] for p in (0.001, 0.05, 0.4, 0.5, 0.6, 0.95, 0.999)]
    assert (np.diff(uppers) > 0).all()
    lower, value, upper = one(data, quantity, method, (0.05, 0.95))
    assert one(data, quantity, method, (0.05, 1)) == pytest.approx([lower, value, np.inf], abs=1e-4)
    assert one(data, quantity, method, (0, 0.95)) == pytest.approx([-np.inf, value, upper], abs=1e-4)
    assert np.isnan(one(times([5, 5]), quantity, method, (0.05, 1))).all()


@pytest.mark.parametrize("method", ["likelihood", "calibrated"])
def test_a_bound_on_a_quantile_is_a_bound_on_the_chance_of_failing_by_it(method):
    lower = one(MIXED, Quantile(WEIBULL, 0.1), method)[0]
    assert special.expit(one(MIXED, FailingBy(WEIBULL, np.exp(lower)), method)[2]) == pytest.approx(0.1, rel=1e-3)


# Coverage


@pytest.mark.parametrize(
    ("plan", "wald", "likelihood"),
    [
        (Plan(Censoring(failures=2), 11), (29.6, 18.2), (15.4, 13.1)),
        (Plan(Censoring(failures=3), 20), (18.1, 14.8), (8.1, 9.4)),
        (Plan(Censoring(failures=10), 20), (12.9, 0.2), (5.3, 2.1)),
        (Plan(Censoring(by(0.15)), 45), (4.2, 0.8), (3.9, 2.0)),
        (Plan(Censoring(by(0.5)), 10), (13.4, 0.1), (3.9, 1.7)),
        (Plan(Censoring(by(0.01)), 500), (0.0, 14.7), (1.5, 4.0)),
    ],
)
def test_which_interval_holds_its_level(plan, wald, likelihood):
    """Percent wholly above and below the truth, given two failures, from a separate simulation of 8,000 tests."""
    batch, quantity = drawn(WEIBULL, *plan, 4000), Quantile(WEIBULL, 0.1)
    batch, truth = batch.take(np.flatnonzero(batch.failures >= 2)), quantity.value(TRUTH.mu, TRUTH.sigma)
    for method, expected in {"wald": wald, "likelihood": likelihood, "calibrated": (2.5, 2.5)}.items():
        lower, _, upper = bounds(Model(WEIBULL), batch, quantity, method, TAILS)
        for missed, share in zip((lower > truth, upper < truth), np.array(expected) / 100, strict=True):
            assert missed.mean() == pytest.approx(share, abs=4 * np.sqrt((share + 0.001) * (1 / 4000 + 1 / 8000)))


@pytest.mark.parametrize(
    ("quantity", "rule"),
    [
        (Mean(LOGNORMAL), Censoring(by(0.5, LOGNORMAL))),
        (LogSigma(WEIBULL), Censoring(by(0.7))),
        (FailingBy(DISTRIBUTIONS["lev"], -0.6), Censoring(0.3)),
        (Quantile(WEIBULL, 0.5), Inspection(by(0.1), every=by(0.1) / 6)),
        (LogSigma(WEIBULL), two_stresses(Censoring(0.35))),
    ],
)
def test_a_test_that_stops_by_the_clock_misses_less_than_by_the_likelihood_ratio(quantity, rule):
    life = quantity.distribution
    found = miss_rates(Model(life), quantity, expecting(5, rule, life), ["likelihood", "calibrated"], 4000)
    plain, calibrated = (max(each.above.value, each.below.value) for each in found.values())
    assert 0.015 < calibrated < 0.035 < plain


def test_an_accelerated_test_that_stops_at_failures_is_exact():
    found = miss_rates(Model(WEIBULL), Quantile(WEIBULL, 0.1), accelerated(4), ["likelihood", "calibrated"], 600)
    assert agrees(found["calibrated"].above, 0.025) and agrees(found["calibrated"].below, 0.025)
    assert found["likelihood"].above.value + found["likelihood"].below.value > 0.15


def test_the_lower_bound_of_a_mean_from_two_failures_is_held_down():
    plan, mean = Plan(Censoring(failures=2), 3), Mean(WEIBULL)
    plain = conditional.quantiles(Model(WEIBULL), drawn(WEIBULL, *plan, 5000), mean, np.array([0.025]))
    found = miss_rates(Model(WEIBULL), mean, plan, ["calibrated"], 5000, seed=3)["calibrated"]
    assert found.above.value < 0.04 < 0.045 < np.mean(plain > mean.value(TRUTH.mu, TRUTH.sigma))
