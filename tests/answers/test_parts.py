"""Groups and failure modes, against single fits, R's survreg and direct likelihoods."""

import json
import shutil
import subprocess

import lifetest
import numpy as np
import pandas as pd
import pytest
from lifetest import InputError, LifeData, fit
from lifetest.inference import checks
from lifetest.inference.model import Model
from lifetest.inference.samples import Samples
from lifetest.model.batch import Batch
from lifetest.model.distributions import WEIBULL
from matplotlib.figure import Figure
from oracle import EXAMPLES, REFERENCE, WITH_SHAPE, needs_reference, standard
from scipy import optimize, special, stats

PRIOR = "shape between 1 and 5"


def grouped(seed, sizes=(9, 30, 4), stop=130):
    rng, lot = np.random.default_rng(seed), np.repeat(np.arange(len(sizes)), sizes)
    hours = (100 * rng.uniform(0.7, 1.3, len(sizes)))[lot] * rng.weibull(rng.uniform(1, 3, len(sizes))[lot])
    return pd.DataFrame({"hours": hours.clip(max=stop), "failed": (hours < stop) * 1, "lot": lot})


def competing(seed, units=30, shapes=(1, 4), scales=(200, 100), stop=110):
    lives = np.multiply(scales, np.random.default_rng(seed).weibull(shapes, (units, len(shapes))))
    cause = np.where(lives.min(axis=1) < stop, np.array(list("abcde"))[lives.argmin(axis=1)], "censored")
    return pd.DataFrame({"hours": lives.min(axis=1).clip(max=stop), "cause": cause})


def numbers(result):
    return [getattr(result, name) or 0 for name in ("estimate", "lower", "upper", "shape_lower", "scale_upper")]


@needs_reference
def test_ordinary_files():
    files = REFERENCE / "ordinary-files"
    groups = fit(files / "two-groups.csv", by="Supplier").groups
    found = [each for row in groups for each in (row.shape, row.scale, row.estimate)]
    assert found == pytest.approx([2.66578, 244.695, 105.198, 3.2134, 923.843, 458.626], rel=1e-5)
    modes = fit(files / "mode-is-status.csv", mode="Failure Mode").modes
    found = [each for row in modes for each in (row.shape, row.scale)]
    assert found == pytest.approx([2.59989, 1129.29, 3.21978, 1225.98], rel=1e-5)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_groups_agree_with_survreg(tmp_path):
    cases = [(name, grouped(seed, (15, 30, 12))) for seed, name in enumerate(["weibull", "lognormal", "loglogistic"])]
    for name, frame in cases:
        frame.to_csv(tmp_path / name)
    script = """library(survival); for (name in c("weibull", "lognormal", "loglogistic")) {
        d <- read.csv(name); one <- function(d) survreg(Surv(hours, failed) ~ 1, d, dist = name)
        each <- lapply(split(d, d$lot), one); gain <- sum(sapply(each, logLik)) - logLik(one(d))
        cat(sapply(each, coef), sapply(each, `[[`, "scale"), pchisq(2 * gain, 4, lower.tail = FALSE), "\\n")}"""
    (tmp_path / "script.R").write_text(script)
    lines = subprocess.run(["Rscript", "script.R"], cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    for (name, frame), line in zip(cases, lines.splitlines(), strict=True):
        result = fit(frame, by="lot", distribution=name)
        found = [row.mu for row in result.groups] + [row.sigma for row in result.groups] + [result.p_same]
        assert found == pytest.approx(list(map(float, line.split())), rel=1e-5)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"interval": "calibrated", "side": "lower"},
        {"interval": "wald", "failing_by": 50, "distribution": "lognormal"},
        {"shape": 2, "known_shape": True, "mean": True},
        {"prior": PRIOR},
    ],
)
def test_each_part_is_its_own_fit(options):
    frame = grouped(1)
    for row in fit(frame, by="lot", **options).groups:
        assert numbers(row) == pytest.approx(numbers(fit(frame[frame.lot == int(row.name)], **options)), rel=2e-3)
    frame = competing(1)
    for row in fit(frame, mode="cause", **options).modes:
        alone = fit(LifeData.from_times(frame.hours, failed=frame.cause == row.name), **options)
        assert numbers(row) == pytest.approx(numbers(alone), rel=2e-3)


def test_groups_with_stresses_or_inspections():
    motors = pd.read_csv(EXAMPLES / "motor_insulation.csv").assign(lot=np.arange(40) % 2)
    options = {"stress": "celsius", "relation": "arrhenius", "use_stress": 130}
    found = grouped(2, (20, 25)).assign(start=lambda d: d.hours // 30 * 30)
    found = found.assign(end=np.where(found.failed, found.start + 30, np.nan))[["start", "end", "lot"]]
    for frame, own in ((motors, options), (found, {})):
        result = fit(frame, by="lot", **own)
        for row in result.groups:
            assert numbers(row) == pytest.approx(numbers(fit(frame[frame.lot == int(row.name)], **own)), rel=1e-5)
        assert result.contrast.lower < result.groups[1].estimate / result.groups[0].estimate < result.contrast.upper


def extremes(name, samples, rows, function, seed):
    """Of a function of every sample's (mu, log sigma) over the likelihood-ratio region, from several starts."""
    law, rng = standard(name), np.random.default_rng(seed)
    peak = np.array([[row.mu, np.log(row.sigma)] for row in rows]).ravel()
    y, failed = np.log([time for time, _ in samples]), np.array([failed for _, failed in samples], dtype=bool)

    def loglik(point):
        z = (y - point[::2, None]) / np.exp(point[1::2, None])
        return np.where(failed, law.logpdf(z) - point[1::2, None], law.logsf(z)).sum()

    floor = loglik(peak) - stats.chi2.ppf(0.95, 1) / 2
    inside = {"type": "ineq", "fun": lambda point: loglik(point) - floor}
    found, limits = [], np.transpose([peak - 2, peak + 2])
    with np.errstate(all="ignore"):
        for sign in (1, -1) * 3:
            start = peak + 0.1 * rng.normal(size=len(peak))
            best = optimize.minimize(
                lambda x, s=sign: s * function(x[::2], np.exp(x[1::2])), start, constraints=inside, bounds=limits
            )
            found += [sign * best.fun] if loglik(best.x) > floor - 1e-4 else []
    return min(found), max(found)


@pytest.mark.parametrize(("seed", "name"), list(enumerate(WITH_SHAPE)))
def test_joint_intervals_agree_with_a_direct_search(seed, name):
    law, frame = standard(name), grouped(seed, (12, 12))
    result = fit(frame, by="lot", distribution=name)
    samples = [(own.hours, own.failed) for _, own in frame.groupby("lot")]
    ends = extremes(name, samples, result.groups, lambda mu, sigma: np.diff(mu + sigma * law.ppf(0.1))[0], seed)
    assert np.log([result.contrast.lower, result.contrast.upper]) == pytest.approx(ends, abs=1e-3)

    frame = competing(seed)
    result = fit(frame, mode="cause", distribution=name)
    samples = [(frame.hours, frame.cause == row.name) for row in result.modes]
    for time, end in ((result.lower, 1), (result.upper, 0)):  # where a bound on the fraction failed is 0.1
        hazard = extremes(
            name, samples, result.modes, lambda mu, s, t=time: np.log(-law.logsf((np.log(t) - mu) / s).sum()), seed
        )
        assert -np.expm1(-np.exp(hazard[end])) == pytest.approx(0.1, rel=1e-3)
        assert result.failing_by(time).iloc[0][["lower", "upper"][end]] == pytest.approx(0.1, rel=1e-4)


@pytest.mark.parametrize("options", [{}, {"interval": "wald"}, {"posterior": True}])
def test_exponential_modes_make_an_exponential_system(options):
    frame, options = competing(3), {"distribution": "exponential", "mean": True, **options}
    system, pooled = fit(frame, mode="cause", **options), fit(frame, **options)
    for end in ("lower", "estimate", "upper"):
        assert getattr(system, end) == pytest.approx(
            getattr(pooled, end), rel=1e-5, abs=4 * (getattr(system, f"{end}_se") or 0)
        )


def test_the_calibrated_ratio_of_exponential_lives_is_fishers():
    frame = grouped(4, (5, 8), stop=np.inf)
    contrast = fit(frame, by="lot", distribution="exponential", interval="calibrated").contrast
    means = frame.groupby("lot").hours.mean()
    ends = means[1] / means[0] * stats.f.ppf([0.025, 0.975], 10, 16)
    assert (
        np.abs([contrast.lower, contrast.upper] - ends) < 4 * np.array([contrast.lower_se, contrast.upper_se])
    ).all()


def test_removal_and_dominance():
    frame = competing(5, 90, (0.7, 4, 2), (400, 100, 200))
    result = fit(frame, mode="cause")
    lives = {row.name: result.part(row.name).life for row in result.modes}
    for row in result.without:
        assert np.prod([life.sf(row.estimate) for name, life in lives.items() if name != row.name]) == pytest.approx(
            0.9
        )
    assert result.without[0].estimate == max(row.estimate for row in result.without)
    assert (result.dominant[0].name, result.dominant[-1].name) == ("a", "b")
    for name, start, end in result.dominant:
        for age in (1.01 * start, 0.99 * end):
            assert max(lives, key=lambda each: lives[each].pdf(age) / lives[each].sf(age)) == name


def test_a_group_without_an_estimate_does_not_stop_the_others():
    data = LifeData.from_times([3, 5, 9, 20, 20, 4], failed=[1, 1, 1, 0, 0, 1]).grouped(list("aaabbc"))
    result = fit(data)
    assert [row.estimate is None for row in result.groups] == [False, True, True]
    assert "no unit failed" in result.groups[1].problem
    assert "no estimate for 'b' and 'c'" in result.summary
    pooled = fit(LifeData.from_times([3, 5, 9, 20, 20], failed=[1, 1, 1, 0, 0]))
    assert result.p_same == pytest.approx(special.chdtrc(2, 2 * (fit([3, 5, 9]).loglik - pooled.loglik)))
    known = {"shape": 2, "known_shape": True}
    assert fit(data, **known).groups[1].lower == pytest.approx(fit(data, **known).part("b").lower)
    assert result.plot(Figure().add_subplot()).get_legend()


def test_no_pooled_number_passes_for_a_groups():
    result = fit(grouped(1), by="lot")
    found = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert {found[key] for key in ("estimate", "lower", "upper", "shape", "scale", "mu", "loglik")} == {None}
    assert result.quantiles([0.1, 0.5]).loc["1", 0.1].lower == result.groups[1].lower
    assert not result.failing_by(0).to_numpy().any()
    assert not fit(competing(1), mode="cause").failing_by(0).to_numpy().any()
    with pytest.raises(InputError, match=r"\.part\('0'\)\.life"):
        _ = result.life


def test_many_small_groups_that_are_alike_are_not_said_to_differ():
    lives = np.random.default_rng(6).weibull(2, 5000)
    result = fit(LifeData.from_times(lives).grouped(np.arange(5000) // 5))
    assert result.p_same < 1e-4 < 0.05 < result.p_same_corrected
    assert len(str(result).splitlines()) < 60


def test_the_corrected_test_holds_its_level():
    rng, lot, p = np.random.default_rng(7), np.arange(8.0) // 4, []
    for _ in range(300):
        data = LifeData.from_times(rng.weibull(2, 8))
        samples, whole = Samples.by_x(Batch.of(data, WEIBULL, lot), 2), Batch.of(data, WEIBULL)
        p.append(checks.same_distribution(Model(WEIBULL), samples, lambda _, whole=whole: whole))
    plain, corrected = (np.array(p) < 0.05).mean(axis=0)
    assert corrected < 0.05 + 2.5 * np.sqrt(0.05 * 0.95 / 300) < plain


def test_units_completes_a_list_of_failures_with_modes():
    frame = competing(1)
    listed = fit(frame[frame.cause != "censored"], mode="cause", units=30, stop_time=110)
    assert listed.lower == pytest.approx(fit(frame, mode="cause").lower)


def test_compare_adds_the_parts():
    result = fit(competing(1), mode="cause", compare=True)
    weibull = next(each for each in result.comparison if each.distribution == "weibull")
    loglik = sum(result.part(name).loglik for name in "ab")
    assert weibull[1:5] == pytest.approx((loglik, 8 - 2 * loglik, result.estimate, result.lower))


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"by": "lot", "mode": "cause"}, "a system of its own"),
        ({"by": "lot", "units": 50, "stop_time": 110}, "in which group"),
        ({"mode": "cause", "layout": "readouts"}, "needs the time of each failure"),
    ],
)
def test_refusals(options, reason):
    with pytest.raises(InputError, match=reason):
        lifetest.fit(competing(1).assign(lot=np.arange(30) % 2), **options)


def test_a_stop_time_alone_says_how_the_test_stopped():
    data = LifeData.from_times([30, 60, 100, 100], failed=[1, 1, 1, 0], count=[1, 1, 1, 7])
    assert "at a failure" in fit(data, interval="calibrated").method
    assert "at a time" in fit(data, interval="calibrated", stop_time=100).method
    with pytest.raises(InputError, match="after --stop-time"):
        fit(data, stop_time=90)


def test_the_sentence_gives_the_bound_of_a_group_without_failures():
    data = lifetest.LifeData.from_times([10, 20, 60, 60], failed=[1, 1, 0, 0]).grouped(list("aabb"))
    bound = np.sqrt(-np.log(0.9) * 2 * 60**2 / np.log(20))
    summary = lifetest.fit(data, shape=2, known_shape=True).summary
    assert f"For 'b', where nothing failed, it is at least {bound:.2f}." in summary


def test_the_draws_of_two_groups_are_independent():
    frame = pd.DataFrame({"hours": [10, 14, 19, 23, 30] * 2, "lot": ["a"] * 5 + ["b"] * 5})
    fitted = lifetest.fit(frame, by="lot")
    first, second = (fitted.part(name).draws(4000) for name in "ab")
    assert abs(np.corrcoef(first.mu, second.mu)[0, 1]) < 0.06
