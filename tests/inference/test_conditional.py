"""Posterior quantiles of a batch, against closed forms, brute force and their own coverage."""

import numpy as np
import oracle
import pytest
from lifetest import InputError, LifeData
from lifetest.inference import conditional
from lifetest.inference.conditional import moments
from lifetest.inference.grid import Grid
from lifetest.inference.model import Model
from lifetest.inference.sampling import sample
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL, Parameters
from lifetest.model.priors import Priors
from lifetest.model.quantities import FailingBy, LogSigma, Mean, Quantile
from lifetest.model.stopping import Censoring, Group, Groups
from oracle import WITH_SHAPE
from scipy import integrate, interpolate, special, stats

LOGNORMAL, NORMAL = DISTRIBUTIONS["lognormal"], DISTRIBUTIONS["normal"]
P = np.array([0.005, 0.025, 0.5, 0.975])
TRUTH = Parameters(4.0, 0.5, 1.0)
ACCELERATED = LifeData.from_times(
    [90, 200, 300, 30, 55, 80], failed=[1, 1, 0, 1, 1, 0], count=[1, 2, 5, 2, 3, 2], stress=[1] * 3 + [2] * 3
)


def simulated(life, rule, units, tests):
    truth = Parameters(*(np.full(tests, each) for each in TRUTH))
    return rule.draw(life, truth, units, np.random.default_rng(1))[0]


def near(p):
    return pytest.approx(p, abs=1e-4)


@pytest.mark.parametrize("units", [2, 3, 40])
def test_a_complete_lognormal_sample_gives_the_noncentral_t_and_chi_square(units):
    batch = simulated(LOGNORMAL, Censoring(), units, 3)
    y, model, p = batch.rows[0].y, Model(LOGNORMAL), np.tile(P[:, None], 3)
    mean, sd, root = y.mean(axis=0), y.std(axis=0, ddof=1), units**0.5
    for fraction in (0.001, 0.1, 0.5):
        found = conditional.quantiles(model, batch, Quantile(LOGNORMAL, fraction), P)
        assert stats.nct.cdf((found - mean) / sd * root, units - 1, special.ndtri(fraction) * root) == near(p)
    z = special.ndtri_exp(special.log_expit(conditional.quantiles(model, batch, FailingBy(LOGNORMAL, 30), P)))
    assert stats.nct.sf((np.log(30) - mean) / sd * root, units - 1, z * root) == near(p)
    assert stats.chi2.sf(
        (units - 1) * (sd / np.exp(conditional.quantiles(model, batch, LogSigma(model.distribution), P))) ** 2,
        units - 1,
    ) == near(p)


@pytest.mark.parametrize("x", [[1, 1, 2, 3], np.linspace(2, 3, 35)], ids=["levels", "bands"])
@pytest.mark.slow
def test_a_normal_regression_gives_students_t(x):
    x, freedom = np.array(x, dtype=float), len(x) - 2
    y = 20 - 2 * x + np.random.default_rng(1).normal(size=len(x))
    batch, model, line = Batch.of(LifeData.from_times(y), NORMAL, x), Model(NORMAL), stats.linregress(x, y)
    at_use = conditional.quantiles(model, batch, Mean(NORMAL), P)[:, 0]
    assert stats.t.cdf(at_use, freedom, line.intercept, line.intercept_stderr) == near(P)
    squares = ((y - line.intercept - line.slope * x) ** 2).sum()
    assert stats.chi2.sf(
        squares / np.exp(conditional.quantiles(model, batch, LogSigma(model.distribution), P))[:, 0] ** 2, freedom
    ) == near(P)


@pytest.mark.slow
@pytest.mark.parametrize("p", [0.025, 0.5, 0.975])
def test_the_sampled_slope_of_a_normal_regression_has_students_t(p):
    x = np.linspace(2, 3, 12)
    y = 20 - 2 * x + np.random.default_rng(1).normal(size=len(x))
    line, chain = stats.linregress(x, y), sample(Model(NORMAL), Batch.of(LifeData.from_times(y), NORMAL, x), seed=1)
    found, se = chain.quantile(chain.life.slope, p)
    assert se < line.stderr / 10
    assert abs(found - stats.t.ppf(p, len(x) - 2, line.slope, line.stderr)) < 4 * se


@pytest.mark.parametrize("name", WITH_SHAPE)
def test_the_heavy_tails_of_two_failures_agree_with_brute_force(name):
    life, standard = DISTRIBUTIONS[name], oracle.standard(name)
    data = LifeData.from_times([14, 22, 22], failed=[1, 1, 0], count=[1, 1, 9])
    shift, sigma = np.linspace(-8, 14, 1101)[:, None], np.exp(np.linspace(-5, 14, 601))
    density = special.softmax(oracle.loglik(name, data, 3 + sigma * shift, sigma) + np.log(sigma))
    below = integrate.cumulative_simpson(density, axis=0, initial=0)
    for fraction in (0.01, 0.5):
        found = conditional.quantiles(Model(life), Batch.of(data, life), Quantile(life, fraction), P)
        edges = (found - 3) / sigma - standard.ppf(fraction)
        assert sum(np.interp(edges[:, i], shift[:, 0], below[:, i]) for i in range(len(sigma))) == near(P)


@pytest.mark.parametrize(("name", "on_life"), [("weibull", False), ("weibull", True), ("loglogistic", False)])
def test_an_accelerated_posterior_agrees_with_brute_force(name, on_life):
    life = DISTRIBUTIONS[name]
    y, slope, s = np.ix_(np.linspace(1, 11, 201), np.linspace(-2.6, 0.2, 41), np.linspace(-2.5, 1.5, 41))
    mu = y - np.exp(s) * oracle.standard(name).ppf(0.1)
    log = oracle.loglik(name, ACCELERATED, mu, np.exp(s), [slope * x for x in ACCELERATED.stress])
    log += stats.norm.logpdf(slope, -1.2, 0.25) + stats.gamma.logpdf(np.exp(s), 9, scale=1 / 15) + s
    log += on_life * (stats.gamma.logpdf(np.exp(y), 16, scale=25) + y)
    texts = ["slope ~ normal(mean=-1.2, sd=0.25)", "sigma ~ gamma(mean=0.6, sd=0.2)"]
    model = Model(life, priors=Priors.parse(texts + on_life * ["t0.1 ~ gamma(mean=400, sd=100)"], life))
    batch, quantity = Batch.of(ACCELERATED, life, ACCELERATED.stress), Quantile(life, 0.1)

    share, y = special.softmax(log).sum(axis=(1, 2)), y.ravel()
    mean = share @ y
    assert np.ravel(moments(model, batch, quantity)) == pytest.approx(
        [mean, (share @ (y - mean) ** 2) ** 0.5], rel=1e-4
    )
    below = interpolate.CubicSpline(y, share / (y[1] - y[0])).antiderivative()
    assert below(conditional.quantiles(model, batch, quantity, P)[:, 0]) == near(P)


@pytest.mark.parametrize(
    ("name", "known", "rule", "quantity", "tests"),
    [
        ("weibull", None, Censoring(failures=2), Mean, 4000),
        ("weibull", None, Censoring(failures=3, remove=(4,)), lambda life: FailingBy(life, 20), 4000),
        ("loglogistic", None, Censoring(failures=3), Mean, 500),
        ("lognormal", None, Censoring(failures=3), lambda life: Quantile(life, 0.001), 500),
        ("frechet", 0.5, Censoring(failures=1), lambda life: Quantile(life, 0.1), 4000),
        ("weibull", None, Groups(tuple(Group(Censoring(failures=3), 1, x) for x in (-2, -3))), Mean, 300),
    ],
)
def test_the_bounds_are_exact_when_a_failure_stops_the_test(name, known, rule, quantity, tests):
    life, p = DISTRIBUTIONS[name], np.array([0.025, 0.5, 0.975])
    found = conditional.quantiles(Model(life, known), simulated(life, rule, 20, tests), quantity(life), p)
    above = (found > quantity(life).value(TRUTH.mu, TRUTH.sigma)).mean(axis=1)
    assert not np.isnan(found).any()
    assert (np.abs(above - p) < 3.5 * np.sqrt(p * (1 - p) / tests)).all()


def test_an_improper_posterior_is_nan_and_an_open_end_is_infinite():
    batch = simulated(WEIBULL, Censoring(20), 10, 50)
    found = conditional.quantiles(Model(WEIBULL), batch, Quantile(WEIBULL, 0.1), np.array([0, 0.05, 1]))
    proper = batch.failures >= 2
    assert 0 < proper.sum() < 50 and np.isnan(found[:, ~proper]).all()
    assert np.isfinite(found[1, proper]).all() and (found[::2, proper] == [[-np.inf], [np.inf]]).all()


def test_continuous_draws_follow_the_posterior():
    y = np.array([3.1, 3.9, 4.2, 4.8])
    grid = Grid.of(Model(NORMAL, priors=Priors()), Batch.of(LifeData.from_times(y), NORMAL))
    mu, sigma, _ = grid.sample(20_000, np.random.default_rng(1))
    chi_square, z = 3 * y.var(ddof=1) / sigma**2, (mu - y.mean()) / sigma * 2
    assert len(np.unique(mu)) == len(mu) and abs(stats.spearmanr(chi_square, np.abs(z)).statistic) < 0.025
    assert stats.kstest(chi_square, stats.chi2(3).cdf).pvalue > 0.001 and stats.kstest(z, "norm").pvalue > 0.001
    assert stats.chi2.sf(3 * y.var(ddof=1) / np.exp(grid.quantiles(LogSigma(grid.distribution), P)) ** 2, 3) == near(P)


def test_with_one_stress_the_slope_keeps_its_prior():
    data, x = LifeData.from_times([30, 55, 61, 72, 80], failed=[1, 1, 1, 1, 0], count=[1, 1, 1, 2, 5]), -20.0
    model = Model(WEIBULL, priors=Priors.parse(["slope ~ normal(mean=0.7, sd=0.05)"], WEIBULL))
    batch, quantity = Batch.of(data, WEIBULL, np.full(5, x)), Quantile(WEIBULL, 0.1)
    mean, sd = np.ravel(moments(Model(WEIBULL, priors=Priors()), Batch.of(data, WEIBULL), quantity))
    assert np.ravel(moments(model, batch, quantity)) == pytest.approx([mean - 0.7 * x, np.hypot(sd, 0.05 * x)], 1e-4)
    chain = sample(model, batch, 1)
    assert oracle.agrees(chain.quantile(chain.life.slope, 0.9), stats.norm.ppf(0.9, 0.7, 0.05))
    median = chain.quantile(quantity.value(chain.life.mu, chain.life.sigma), 0.5)
    assert oracle.agrees(median, conditional.quantiles(model, batch, quantity, P)[2, 0])


@pytest.mark.parametrize("steps", [1, 10, 50])
def test_a_very_short_chain_gets_a_plain_refusal(steps):
    with pytest.raises(InputError, match=f"chain of {steps} step.* trusted. Raise --steps") as refusal:
        sample(Model(WEIBULL, priors=Priors()), Batch.of(ACCELERATED, WEIBULL, ACCELERATED.stress), 1, steps)
    assert "nan" not in str(refusal.value)
