import json
import shutil
import subprocess

import lifetest
import numpy as np
import oracle
import pytest
from lifetest import LifeData
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.distributions import DISTRIBUTIONS, Parameters
from lifetest.model.stopping import Censoring
from oracle import EXAMPLES, REFERENCE, WITH_SHAPE, needs_reference
from scipy import special, stats

FITS = json.loads((REFERENCE / "survreg-fits.json").read_text()) if REFERENCE.is_dir() else {"absent": None}
MIXED = LifeData.from_intervals([12, 30, None, 20, 45, 60], [12, 30, 15, 40, 45, None], count=[1, 2, 2, 3, 1, 6])
CUTOFF = stats.chi2.ppf(0.95, 1)


@needs_reference
@pytest.mark.parametrize("name", ["weibull", "lognormal", "loglogistic"])
@pytest.mark.parametrize("file", FITS)
def test_matches_stored_survreg_fits(file, name):
    expected, relation = FITS[file][name], FITS[file].get("relation")
    found = lifetest.fit(
        REFERENCE / "life-data" / file, distribution=name, relation=relation, stress=relation and "stress"
    )
    assert (found.units, found.failures) == (FITS[file]["units"], FITS[file]["failures"])
    assert found.loglik == pytest.approx(expected["loglik"], abs=1e-6)
    for key in {"mu", "sigma", "slope"} & expected.keys():
        assert getattr(found, key) == pytest.approx(expected[key], rel=0, abs=1e-6 * expected[f"se_{key}"])
        assert getattr(found, f"se_{key}") == pytest.approx(expected[f"se_{key}"], rel=1e-5)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_matches_survreg_on_the_time_scale_too():
    names = {"weibull": "weibull", "sev": "extreme", "normal": "gaussian", "logistic": "logistic"}
    script = f"""library(survival); d <- read.csv("motor_insulation.csv")
        for (name in c("{'", "'.join(names.values())}")) {{
          f <- survreg(Surv(hours, status == "failed") ~ celsius, d, dist = name, rel.tolerance = 1e-12)
          cat(sprintf("%.12g", c(coef(f), f$scale, sqrt(vcov(f)[2, 2]), f$loglik[2])), "\\n") }}"""
    lines = subprocess.check_output(["Rscript", "-e", script], cwd=EXAMPLES, text=True).splitlines()
    for name, line in zip(names, lines, strict=True):
        found = lifetest.fit(EXAMPLES / "motor_insulation.csv", distribution=name, stress="celsius", relation="linear")
        values = (found.mu, found.slope, found.sigma, found.se_slope, found.loglik)
        assert values == pytest.approx(list(map(float, line.split())), rel=1e-6)


@pytest.mark.parametrize("name", [n for n in DISTRIBUTIONS if not DISTRIBUTIONS[n].sigma])
def test_every_kind_of_row_gives_the_peak_and_its_curvature(name):
    found = lifetest.fit(MIXED, distribution=name)
    h = 1e-3 * found.sigma
    steps = h * np.array([-1, 0, 1])
    around = oracle.loglik(name, MIXED, found.mu + steps[:, None], found.sigma + steps)
    cross = (around[0, 0] + around[2, 2] - around[0, 2] - around[2, 0]) / 4
    covariance = np.linalg.inv(
        -np.array([[np.diff(around[:, 1], 2)[0], cross], [cross, np.diff(around[1], 2)[0]]]) / h**2
    )
    assert np.abs([around[2, 1] - around[0, 1], around[1, 2] - around[1, 0]]).max() < 1e-7
    assert (found.se_mu, found.se_sigma) == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-4)


@pytest.mark.parametrize("name", WITH_SHAPE)
def test_a_batch_equals_its_tests_fitted_alone(name):
    life = DISTRIBUTIONS[name]
    time = float(life.quantile(0.1, Parameters(0, 1)))
    batch, _ = Censoring(time).draw(life, Parameters(np.zeros(40), 1.0), 20, np.random.default_rng(1))
    together = estimate(Model(life), batch).life.mu
    alone = [estimate(Model(life), batch.take(np.array([i]))).life.mu[0] for i in range(40)]
    assert together == pytest.approx(alone, nan_ok=True)
    assert (np.isnan(together) == (batch.failures == 0)).all() and (batch.failures == 0).any()


@pytest.mark.parametrize("name", ["weibull", "lognormal", "frechet"])
def test_likelihood_bounds_are_where_the_profile_falls(name):
    reference, best = oracle.standard(name), lifetest.fit(MIXED, distribution=name)
    peak, sigmas = oracle.loglik(name, MIXED, best.mu, best.sigma), np.geomspace(0.2, 8, 20_001)
    with np.errstate(all="ignore"):
        log_mgf = {"weibull": special.gammaln(1 + sigmas), "lognormal": sigmas**2 / 2}.get(name)
    locations = [
        ({"quantile": 0.1}, lambda bound: np.log(bound) - sigmas * reference.ppf(0.1)),
        ({"failing_by": 25}, lambda bound: np.log(25) - sigmas * reference.ppf(bound)),
    ] + [({"mean": True}, lambda bound: np.log(bound) - log_mgf)] * (log_mgf is not None)
    for quantity, location in locations:
        found = lifetest.fit(MIXED, distribution=name, **quantity)
        for bound in (found.lower, found.upper):
            assert 2 * (peak - oracle.loglik(name, MIXED, location(bound), sigmas).max()) == pytest.approx(
                CUTOFF, abs=1e-4
            )


def test_likelihood_bounds_of_an_accelerated_test():
    data = LifeData.from_times(
        [90, 200, 300, 30, 55, 80], failed=[1, 1, 0, 1, 1, 0], count=[1, 2, 5, 2, 3, 2], stress=[2] * 3 + [3] * 3
    )
    found = lifetest.fit(data, relation="linear", use_stress=1)
    peak = oracle.loglik("weibull", data, found.mu, found.sigma, found.slope * data.stress)
    for bound in (found.lower, found.upper):

        def held(log_sigma, slope, bound=bound):
            mu = np.log(bound) - np.exp(log_sigma) * stats.gumbel_l.ppf(0.1)
            return oracle.loglik("weibull", data, mu, np.exp(log_sigma), slope * (data.stress - 1))

        assert 2 * (peak - oracle.maximum(held, [np.log(found.sigma), found.slope])) == pytest.approx(CUTOFF, abs=1e-4)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (LifeData.from_times([900, 500, 700, 850], failed=[1, 0, 0, 0]), "only failure is the last time.*known-shape"),
        (LifeData.from_times([5, 5, 5]), "share a time"),
        (LifeData.from_times([1000], failed=[0], count=[20]), "no unit failed"),
        (LifeData.from_intervals([None, None], [3, 5]), "already failed"),
        (LifeData.from_intervals([1, 2], [3, 4]), "one instant"),
        (LifeData.from_intervals([None, 10], [5, None]), "no upper limit on the spread"),
        (LifeData.from_times([9, 1, 2, 3], failed=[0, 1, 1, 1], stress=[1, 2, 2, 2]), "no limit on the slope"),
        (LifeData.from_times([9, 3], stress=[1, 2]), "keeps rising"),
    ],
)
@pytest.mark.parametrize("name", ["weibull", "lognormal", "loglogistic"])
def test_data_without_an_estimate_are_refused_with_the_reason(name, data, reason):
    accelerated = {} if data.stress is None else {"relation": "linear", "use_stress": 0}
    with pytest.raises(lifetest.InputError, match=reason):
        lifetest.fit(data, distribution=name, **accelerated)


def test_an_interval_that_the_data_do_not_bound_is_infinite():
    fans = lifetest.fit(EXAMPLES / "generator_fan.csv", distribution="loglogistic", mean=True)
    assert abs(fans.sigma - 1) < fans.se_sigma and fans.lower < fans.estimate < fans.upper == np.inf
    # A constant chance of failing fits these units, inspected once each, nearly as well as any life does.
    once = LifeData.from_intervals([None, None, 10, 20], [10, 20, None, None], count=[2, 3, 3, 2])
    found = lifetest.fit(once, distribution="normal", mean=True)
    assert (found.lower, found.upper) == (-np.inf, np.inf)
