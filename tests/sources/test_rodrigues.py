"""Rodrigues et al.: the functions against plain integration, hard reruns, and the audit's counter-cases."""

from dataclasses import replace

import numpy as np
import pytest
from lifetest import InputError
from lifetest.audit import audit, published_claims
from lifetest.sources.rodrigues.data import stopping
from lifetest.sources.rodrigues.study import Rodrigues, RodriguesWithFile
from lifetest_papers import rodrigues
from oracle import ROOT
from scipy import integrate, optimize, stats

TIMED = {
    "stresses": [100, 150, 200, 300],
    "units": [40, 20, 10, 5],
    "failure_times": ["none", "410 880", "95 300 520 700", "12 40 66 150 210"],
    "stop_times": [1000, 1000, 1000, 0],
    "use_stress": 60,
}
HARD = {
    "stopped by the clock": TIMED,
    "two failures": {"stresses": [1, 2], "units": 3, "failure_times": [5, 1]},
    "far extrapolation": {"use_stress": 0.001},
    "no effect of stress": {"stresses": [1, 2], "failure_times": ["1 2", "1 2"]},
    "inside the range": {"use_stress": 34},
    "life rises with stress": {"stresses": [1, 2], "failure_times": ["1e6 2e6 4e6", "5e6 9e6 2e7"]},
}


def joint(test, log_theta, power):
    """The posterior density of log theta and the power, up to a constant, written from the model alone."""
    log_means = log_theta - power * np.log(test.stresses / test.use_stress)
    return np.exp(-test.failures @ log_means - test.total_times @ np.exp(np.minimum(-log_means, 300)))


def test_the_exact_mode_is_the_peak_of_a_plain_integral():
    test = Rodrigues().test

    def density(theta):
        return integrate.quad(lambda power: 1e125 * joint(test, np.log(theta), power), -2, 4, epsabs=0)[0] / theta

    peak = optimize.minimize_scalar(lambda theta: -density(theta), bounds=(40, 120)).x
    assert rodrigues.exact_posterior(test).mode() == pytest.approx(peak) == pytest.approx(70.468, abs=1e-3)


def test_with_two_stresses_the_posterior_is_that_of_two_gammas():
    """The line passes through two independent inverse gammas, so log theta is a combination of their logs."""
    test, rng = (
        rodrigues.Totals(np.array([2.0, 8]), np.array([1.0, 3]), np.array([50.0, 9]), 1.0),
        np.random.default_rng(1),
    )
    logs = np.log(test.total_times / rng.gamma(test.failures, size=(200_000, 2))) @ [1.5, -0.5]
    p = np.array([0.025, 0.5, 0.975])
    ends = np.log(rodrigues.exact_posterior(test).quantiles(p))
    assert np.abs((logs[:, None] < ends).mean(axis=0) - p).max() < 4 * np.sqrt(0.25 / len(logs))


def test_the_closed_form_is_an_inverse_gamma():
    test = Rodrigues().test
    scale = test.total_times @ (test.stresses / 10) ** rodrigues.power_estimate(test)[0]
    assert rodrigues.closed_form(test).interval(0.9) == pytest.approx(
        stats.invgamma.ppf([0.05, 0.5, 0.95], 64.5, scale=scale)
    )


def test_the_leverage_foretells_the_coverage():
    study = Rodrigues()
    for stress in (2, 10, 20, 34, 80):
        value, se = study.coverage_at(stress)
        assert abs(value - rodrigues.approximate_coverage(study.test.at(stress), 0.95)) < 3 * se + 0.01


@pytest.mark.parametrize(
    "change", [{"seed": 2}, {"level": 0.9}, {"tests": 100}, {"units": [30] * 5}, {"product": "relay"}]
)
def test_only_other_data_drop_the_correction(change):
    assert rodrigues.mode(RodriguesWithFile(**change).test) == pytest.approx(78.8266, abs=1e-4)


@pytest.mark.parametrize("name", HARD)
def test_hard_inputs(name):
    """The exact interval holds its level exactly if each stress stops at a failure, and else roughly."""
    study = RodriguesWithFile(**HARD[name], tests=600)
    assert np.isfinite([*study.headline().values()][:-1]).all()
    value, se, _ = study.coverage["exact"].values()
    assert abs(value - 0.95) < 3 * se + (0.02 if study.stop_times else 0)
    assert max(study.formulas[f"equation_{number}"] for number in (3, 4, 7, 8, 9, 10, 11, 13, 16)) < 1e-6


def test_other_data_are_simulated_from_their_own_fit():
    study = Rodrigues(**TIMED)
    assert study.test.total_times.tolist() == [40_000, 19_290, 7615, 478]
    assert not study.truth_is_stated and study.truth[1] == rodrigues.power_estimate(study.test)[0]
    assert [stopping(study.best_data, each) for each in (100, 200, 300)] == [
        (40, 1000),
        (10, 1000),
        (5, None),
    ]
    assert replace(study, true_constant=9e4, true_power=1).truth == pytest.approx((1500, 1))


def test_a_file_gives_what_typing_gives(tmp_path):
    life, path = Rodrigues(**TIMED).best_data.merged(), tmp_path / "relays.csv"
    rows = zip(
        life.lower, np.where(life.lower == life.upper, "failed", "running"), life.count, life.stress, strict=True
    )
    path.write_text("hours,status,count,volts\n" + "".join(f"{t},{s},{n:g},{v}\n" for t, s, n, v in rows))
    read = RodriguesWithFile(data=str(path), stress="volts", use_stress=60, tests=100)
    assert read.headline() == Rodrigues(**TIMED, tests=100).headline()
    assert list(read.estimates) == ["given"]


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"units": 20}, "only 20 units"),
        ({"units": [30, 30]}, "one for each stress"),
        ({"stop_times": 20}, "after its stop time"),
        (TIMED | {"stop_times": None}, "how long it ran"),
        ({"stresses": [1, 2], "failure_times": ["none", "1 2"], "stop_times": 5}, "failures at two stresses"),
        ({"use_stress": 1e-30}, "too far"),
        ({"data": str(ROOT / "data/examples/insulating_fluid.csv"), "stress": "kV", "units": 9}, "not both"),
        ({"data": str(ROOT / "data/examples/insulating_fluid.csv")}, "kV"),
    ],
)
def test_refusals_name_the_cause(inputs, message):
    with pytest.raises(InputError, match=message):
        RodriguesWithFile(**inputs)


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_verdicts_hold_for_other_seeds(seed):
    assert not audit(published_claims("rodrigues"), seed=seed).surprises
