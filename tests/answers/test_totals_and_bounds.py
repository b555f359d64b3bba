"""Fits from what handbooks give: totals, priors in other spellings, and a test without a failure."""

import re

import numpy as np
import pytest
from lifetest import InputError, LifeData, fit
from scipy import optimize, stats

THREE = LifeData.from_times([640, 910, 1330, 1500], failed=[1, 1, 1, 0], count=[1, 1, 1, 12])
RANGE = "shape between 1.5 and 3"


@pytest.mark.parametrize("failures", [1, 2, 4, 15, 300])
@pytest.mark.parametrize("level", [0.8, 0.95])
@pytest.mark.parametrize("at_a_failure", [False, True])
def test_totals_give_the_chi_square_interval(failures, level, at_a_failure):
    stop = failures if at_a_failure else None
    asked = {"total_time": 525, "total_failures": failures, "stop_failures": stop, "mean": True, "level": level}
    freedom = 2 * failures if at_a_failure else 2 * failures + 2
    found = fit(**asked)
    lower, upper = 1050 / stats.chi2.ppf([(1 + level) / 2, (1 - level) / 2], [freedom, 2 * failures])
    assert (found.lower, found.estimate, found.upper) == pytest.approx((lower, 525 / failures, upper))
    assert fit(**asked, side="lower").lower == pytest.approx(1050 / stats.chi2.ppf(level, freedom))
    assert found.units is None and not any("extrapolation" in each for each in found.warnings)


@pytest.mark.parametrize("failures", [0, 4])
def test_totals_and_a_prior_give_the_conjugate_posterior(failures):
    found = fit(total_time=3000, total_failures=failures, mean=True, prior="rate ~ gamma(shape=2, rate=1000)")
    assert (found.lower, found.upper) == pytest.approx(stats.invgamma.interval(0.95, 2 + failures, scale=4000))


def test_totals_without_a_failure_give_a_bound():
    assert fit(total_time=3000, total_failures=0, mean=True).lower == pytest.approx(6000 / stats.chi2.ppf(0.95, 2))


def test_totals_on_the_command_line_and_in_a_report(cli, tmp_path):
    run = cli("fit --total-time 3000 --total-failures 4 --mean --report", tmp_path / "totals.html")
    assert "is 750, with 95% confidence interval 292.9 to 2,753" in run.out
    assert "summed over all units" in (tmp_path / "totals.html").read_text("utf-8")
    assert "--total-time" in cli("fit --mean").err


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"total_failures": None}, "need both"),
        ({"data": [1, 2]}, "in place of the data"),
        ({"distribution": "weibull"}, "only for exponential"),
        ({"units": 6}, "already the sum"),
        ({"stop_failures": 3}, "more than --stop-failures"),
        ({"time": "hours"}, "does not apply"),
        ({"compare": True}, "do not show the distribution"),
    ],
)
def test_what_totals_cannot_be_used_with(wrong, message):
    with pytest.raises(InputError, match=message):
        fit(**{"total_time": 3000, "total_failures": 4} | wrong)


@pytest.mark.parametrize(
    ("spelling", "same"),
    [
        ("lognormal(mu=0.7, sigma=0.25)", stats.lognorm(0.25, scale=np.exp(0.7))),
        ("dlnorm(sdlog = 0.4, meanlog = -0.1)", stats.lognorm(0.4, scale=np.exp(-0.1))),
        ("LogNormal(mu=0, sigma=1)", stats.lognorm(1)),
        ("gamma(shape=16, rate=8)", stats.gamma(16, scale=1 / 8)),
        ("gamma(scale=0.5, shape=4)", stats.gamma(4, scale=0.5)),
        ("inv_gamma(alpha=6, beta=10)", stats.invgamma(6, scale=10)),
    ],
)
@pytest.mark.parametrize("name", ["shape", "sigma"])
def test_a_prior_as_textbooks_write_it(name, spelling, same):
    family = {"lognorm": "lognormal", "gamma": "gamma", "invgamma": "inverse-gamma"}[same.dist.name]
    ours = fit(THREE, prior=f"{name} ~ {family}(mean={same.mean()}, sd={same.std()})")
    theirs = fit(THREE, prior=f"{name} ~ {spelling}")
    assert (theirs.lower, theirs.upper) == pytest.approx((ours.lower, ours.upper), rel=1e-5)


@pytest.mark.parametrize(
    "spelling", ["gamma(4, 2)", "gamma(beta=2, alpha=4)", "gamma(a=4, b=2)", "lognormal(4, 2)", "lognormal(mu=4, sd=2)"]
)
def test_a_spelling_with_two_meanings_is_asked_about_and_both_answers_are_taken(spelling):
    with pytest.raises(InputError, match="more than one thing") as asked:
        fit(THREE, prior=f"shape ~ {spelling}")
    offered = re.findall(r"'(shape ~ \w+\(\w+=4, \w+=2\))' if", str(asked.value))
    assert len({fit(THREE, prior=each).estimate for each in offered}) == 2


def test_with_no_failure_the_bound_holds_over_the_range_of_the_shape():
    found = fit(LifeData.from_times([1000], failed=[False], count=[24]), prior=RANGE)
    assert "at least 893.1 with 95% confidence, if the shape lies between 1.5 and 3" in found.summary
    assert "945.1 if the shape is 3" in str(found) and found.estimate is None
    assert found.lower == pytest.approx(1000 * (24 * np.log(0.9) / np.log(0.05)) ** (1 / 1.5))


def test_the_worst_shape_may_lie_inside_the_range():
    times, counts = np.array([300, 3000]), np.array([400, 2])
    data = LifeData.from_times(times, failed=[False, False], count=counts)

    def bound(shape):
        return (counts @ times**shape * np.log(0.9) / np.log(0.05)) ** (1 / shape)

    worst = optimize.minimize_scalar(bound, bounds=(1.5, 3))
    assert worst.fun < 0.99 * min(bound(1.5), bound(3))
    assert fit(data, prior=RANGE).lower == pytest.approx(worst.fun, rel=1e-5)


@pytest.mark.parametrize("distribution", ["weibull", "lognormal", "loglogistic", "frechet"])
@pytest.mark.parametrize("asked", [{"quantile": 0.5}, {"failing_by": 200}, {"mean": True}])
def test_the_bound_over_a_range_is_the_worst_of_those_for_known_shapes(distribution, asked):
    data = LifeData.from_times([400, 1000], failed=[False, False], count=[5, 9])
    found = fit(data, distribution=distribution, prior="sigma between 0.3 and 0.8", **asked)
    known = [fit(data, distribution=distribution, sigma=each, **asked) for each in np.linspace(0.3, 0.8, 21)]
    if "failing_by" in asked:
        assert found.upper == pytest.approx(max(each.upper for each in known), rel=1e-3)
    else:
        assert found.lower == pytest.approx(min(each.lower for each in known), rel=1e-3)
