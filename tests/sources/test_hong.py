"""Hong et al. by independent routes, on hard inputs, and with a false version of each statement."""

import math
from dataclasses import replace

import lifetest
import numpy as np
import pytest
from lifetest import InputError
from lifetest.model.stopping import Censoring
from lifetest.numerics import Simulated
from lifetest.sources import Hong
from lifetest.sources.engine import posterior, precision
from lifetest.sources.hong import checks, engine
from lifetest_papers import hong as paper
from oracle import agrees
from scipy import integrate, optimize, special, stats

Z, C = stats.norm.ppf(0.975), np.array([1, stats.gumbel_l.ppf(0.1)])


def by_quad(prior, units, cut):
    """Equation (10) as it is printed, by adaptive quadrature in log sigma."""
    information, before = units * lifetest.information("weibull", 0.2), np.diag([0, 1 / prior.var()])

    def integrand(log):
        variance = C @ np.linalg.solve(before + information / math.exp(2 * log), C)
        return math.exp(Z * variance**0.5 + prior.logpdf(math.exp(log)) + log)

    return integrate.quad(integrand, math.log(prior.ppf(cut)), math.log(prior.isf(cut)))[0] / (1 - 2 * cut)


def weibull_factors(sigma, units, failures, prior, rng, tilt=0):
    """The factor of a test for each sigma, with mu integrated out by hand under a density exp(-tilt mu)."""
    y = sigma[:, None] * np.log(np.sort(rng.exponential(size=(len(sigma), units)))[:, :failures])
    s = np.geomspace(prior.ppf(1e-7), prior.isf(1e-7), 150)[:, None]
    gaps = (y - y[:, -1:]) / s[..., None]
    log_a, shape = np.log(np.exp(gaps).sum(axis=2) + units - failures), failures + tilt * s
    log = prior.logpdf(s) + (2 - failures) * np.log(s) + gaps.sum(axis=2) - shape * log_a + special.gammaln(shape)
    weight, centre = special.softmax(log, axis=0), s * (log_a - special.digamma(shape) + C[1])
    squares = s**2 * special.polygamma(1, shape) + (centre - (weight * centre).sum(axis=0)) ** 2
    return np.exp(Z * np.sqrt((weight * squares).sum(axis=0)))


def same(one, other):
    return agrees((one[0] - other[0], math.hypot(one[1], other[1])), 0)


@pytest.mark.parametrize("family", ["gamma", "lognormal", "inverse-gamma"])
def test_the_criterion_is_the_printed_integral(family):
    problem = engine.problem(f"sigma ~ {family}(mean=1.2, sd=0.4)", precision=1.5)
    prior = engine.prior_of_sigma(problem)
    assert (prior.mean(), prior.std()) == pytest.approx((1.2, 0.4))
    assert precision(problem, Censoring(fraction=0.2), 185) == pytest.approx(by_quad(prior, 185, 1e-9), rel=1e-7)
    assert paper.lsappf(185, 0.2, paper.prior_with(1.2, 0.4, family)) == pytest.approx(
        by_quad(prior, 185, 1e-9), rel=1e-7
    )


def test_the_variance_factor_is_the_printed_matrix_product():
    matrix = lifetest.information("weibull", 0.05) + np.diag([0, 0.3])
    assert paper.variance_factor(0.05, 0.1, 0.3) == pytest.approx(C @ np.linalg.solve(matrix, C))


def test_a_wide_inverse_gamma_prior_shows_that_its_size_comes_from_the_cut():
    table = paper.prior_families(sds=[0.6])
    assert table.loc[0.6, "inverse-gamma"].tolist() == [257, 262, 272, 1009]
    assert table.loc[0.6, "gamma"].tolist() == [259, 260, 260, 260]
    prior = stats.invgamma(6, scale=6)
    assert math.ceil(optimize.brentq(lambda n: by_quad(prior, n, 1e-12) - 1.5, 900, 1100, xtol=0.01)) == 1009


def test_the_formula_is_set_beside_the_simulation_at_the_same_failures():
    row = paper.insulation_simulated(tests=200).loc["least"]
    assert row.failures == 38 and row.whole == pytest.approx(1.4944, abs=5e-5) and row.whole < row.formula


def test_the_stratified_mean_agrees_with_a_plain_sample_and_knows_its_error():
    weak, rng = paper.prior_with(1, 1), np.random.default_rng(1)
    runs = np.array([paper.stratified_mean(200, 40, weak, m=500, seed=seed) for seed in range(24)])
    sigma = -np.log1p(-(np.arange(3000) + rng.random(3000)) / 3000)
    plain = weibull_factors(sigma, 200, 40, stats.expon(), rng)
    assert same(Simulated.mean(runs[:, 0]), (plain.mean(), np.sqrt((np.diff(plain) ** 2).sum() / 2) / 3000))
    assert 0.6 < runs[:, 0].std(ddof=1) / runs[:, 1].mean() < 1.5


def test_the_missing_jacobian_is_a_density_of_one_over_eta():
    rng, prior = np.random.default_rng(2), paper.INSULATION
    found = Hong(tests=2000).variants["nearest"]["jacobian_mu"]
    found = found["value"], found["se"]
    assert same(found, Simulated.mean(weibull_factors(prior.rvs(2000, rng), 185, 37, prior, rng, tilt=1)))
    assert not same(found, Simulated.mean(paper.simulation(185, 37, prior, tests=2000)))


def test_the_missing_jacobian_for_sigma_lowers_the_gamma_priors_shape_by_one():
    rng = np.random.default_rng(1)
    y = paper.failure_times(paper.INSULATION.rvs(5, rng), 185, 37, rng)
    found = posterior("weibull", checks.without_jacobian_for_sigma)(y, 185, paper.INSULATION, 0.1)
    assert found[1] == pytest.approx(
        paper.weibull_posterior(y, 185, stats.gamma(143, scale=1.2 / 144), 0.1)[1], rel=1e-4
    )


def test_more_prior_information_never_needs_more_units():
    study = Hong(prior="sigma ~ gamma(mean=0.5, sd=0.25)", stop_fraction=0.3, quantile=0.5)
    rows = {(row["type"], row["joint"]): row for row in study.extensions["plans"]}
    assert {row["average"] for row in rows.values()} == {"median"}
    assert all(rows[kind, True]["units"] <= rows[kind, False]["units"] for kind in ("I", "II"))
    assert all(1.4 < row["simulated"].value < 1.7 for row in rows.values())


def test_a_size_that_the_cut_decides_is_not_the_headline():
    study = Hong(prior="sigma ~ inverse-gamma(mean=1.2, sd=0.8)", precision=2, quantile=0.2, level=0.99, tests=100)
    label, units = next(iter(study.headline().items()))
    assert study.root > 3000 and "median" in label and 60 < units < 80
    assert "Its mean precision factor by formula" not in replace(study, units=60).headline()
    assert Hong(tests=100).headline()["Units by formula, with the prior"] == 186


def test_a_complete_test_with_its_own_units_and_stop_time():
    study = Hong(stop_fraction=1, units=40, stop_time=500, tests=200)
    assert study.simulation["nearest"]["failures"] == 40 and study.extensions["stop_time"] == 500
    assert study.insulation["information"]["f12"] == pytest.approx(1 - np.euler_gamma)
    assert study.variants == {} and math.isfinite(Hong(stop_fraction=1).type_1_time)


def test_the_figures_follow_their_grids():
    study = Hong(fractions=[0.03], ratios=[5], sigma_means=[10], compared_units=[40, 12])
    (panel,) = study.figure_2
    assert (panel["mean"], panel["ratio"]) == (10, 5) and "0.03" in panel["factor"]
    assert [point["units"] for point in study.figure_5["0.2"]] == [12, 40]


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"units": 5}, "Change `units`"),
        ({"precision": 1.01}, "Change the prior or the precision"),
        ({"precision": 1.0001}, "No number of units"),
        ({"prior": "sigma ~ inverse-gamma(a=2, b=1)"}, "finite variance"),
        ({"fractions": []}, "from 1 to 6 values"),
    ],
)
def test_refusals_name_the_input(inputs, message):
    with pytest.raises(InputError, match=message):
        Hong(**inputs)
