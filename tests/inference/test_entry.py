"""Delayed entry, against a likelihood written out directly."""

import lifetest
import numpy as np
import pytest
from lifetest.inference import existence
from lifetest.inference.likelihood import plateau
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.nonparametric import plotting_positions
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL, Parameters
from oracle import LOGS, ON_LOG_TIME, WITH_SHAPE
from scipy import optimize, stats

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def direct(distribution, data, mu, sigma, slope=0.0):
    """The log-likelihood on the scale of y, at arrays of parameters."""
    logpdf, logsf = LOGS[ON_LOG_TIME.get(distribution.name, distribution.name)]
    mu, sigma, slope = (np.asarray(each)[..., None] for each in (mu, sigma, slope))
    centre = mu + slope * (0 if data.stress is None else data.stress)
    lower, upper, entry = ((distribution.y(t) - centre) / sigma for t in (data.lower, data.upper, data.entry))
    between = logsf(lower) + np.log(-np.expm1(logsf(upper) - logsf(lower)))
    seen = np.where(data.lower == data.upper, logpdf(lower) - np.log(sigma), between)
    reached = np.where(data.entry > 0, logsf(entry), 0)
    total = np.where(reached > -1e6, seen - reached, -np.inf) @ data.count  # beyond, the difference is rounding
    return np.where(np.isnan(total), -np.inf, total)


def highest(function, centre, reach, starts=2):
    """Nelder and Mead's search from the best of many random points."""
    points = np.array(centre) + np.array(reach) * np.random.default_rng(0).standard_t(3, (2000, len(centre)))
    best = points[np.argsort(-function(*points.T))[:starts]]
    options = {"xatol": 1e-4, "fatol": 1e-7}
    found = (optimize.minimize(lambda p: -function(*p), p, method="Nelder-Mead", options=options) for p in best)
    return -min(each.fun for each in found)


def random_data(distribution, seed, units=25, new=0.0, inspected=False, stressed=False):
    """Units with mu 5 and sigma 0.5 (or the distribution's own), of which the share `new` were seen from new."""
    rng, family, sigma = np.random.default_rng(seed), distribution.family, distribution.sigma or 0.5
    x = rng.integers(0, 3, units) * 1.0 * stressed
    gone = rng.uniform(0.05, 0.7, units) * (np.arange(units) >= new * units)

    def time(p):
        return distribution.time(5 - 0.4 * x + sigma * family.ppf(p))

    entry = np.where(gone > 0, time(gone), 0)
    life, end = (time(gone + (1 - gone) * rng.uniform(low, 1, units)) for low in (0, 0.4))
    lower, upper = np.minimum(life, end), np.where(life < end, life, np.inf)
    if inspected:
        vague, visit = (life < end) & (rng.random(units) < 0.6), time(gone + 0.3 * (1 - gone))
        lower = np.where(vague, np.where(life > visit, visit, -np.inf), lower)
        upper = np.where(vague, np.where(life > visit, end, visit), upper)
    return LifeData.from_intervals(
        lower, upper, count=rng.integers(1, 3, units), stress=x if stressed else None, entry=entry
    )


CASES = [  # the data, and any known sigma
    ({}, None),
    ({"new": 0.2, "inspected": True}, None),
    ({"new": 0.2, "stressed": True}, None),
    ({"inspected": True}, 0.5),
]


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_the_estimate_is_the_highest_point(name):
    distribution = DISTRIBUTIONS[name]
    for seed, (kind, known) in enumerate(CASES):
        data, known = random_data(distribution, seed, 40, **kind), distribution.sigma or known
        fitted = estimate(Model(distribution, known), Batch.of(data, distribution, data.stress))
        size = 2 + (data.stress is not None)

        def loglik(mu, log_sigma, *slope, data=data, known=known):
            return direct(distribution, data, mu, known or np.exp(log_sigma), *slope)

        assert fitted.loglik[0] == pytest.approx(highest(loglik, [5, -0.7, 0][:size], [1] * size, 1), abs=1e-4)
        assert fitted.loglik == pytest.approx(direct(distribution, data, *fitted.life))


@pytest.mark.parametrize("name", WITH_SHAPE)
def test_small_samples_get_no_false_peak(name):
    """Each either has the highest point, or has none above the plateau."""
    distribution, missing = DISTRIBUTIONS[name], 0
    for seed in range(15):
        data = random_data(distribution, seed, 5)
        batch, model = Batch.of(data, distribution), Model(distribution)
        if existence.exists(model, batch)[0]:
            top = highest(lambda mu, s, data=data: direct(distribution, data, mu, np.exp(s)), [5, -0.7], [2, 1], 1)
            found = estimate(model, batch).loglik[0]
            missing += np.isnan(found)
            assert top < np.nan_to_num(found, nan=plateau(distribution.family, batch, None)[0]) + 1e-4
    assert missing < 8


@pytest.mark.parametrize("name", ["weibull", "lognormal", "loglogistic"])
def test_likelihood_bounds_are_on_the_profile(name):
    distribution = DISTRIBUTIONS[name]
    data = random_data(distribution, 1, 40, new=0.1, inspected=True)
    result, z = lifetest.fit(data, distribution=name), distribution.family.ppf(0.1)
    peak = result.analysis.fitted.loglik[0]
    for y in np.log([result.lower, result.upper]):
        held = highest(lambda s, y=y: direct(distribution, data, y - np.exp(s) * z, np.exp(s)), [-0.7], [1], 1)
        assert 2 * (peak - held) == pytest.approx(3.8415, abs=1e-3)


def test_nothing_bounds_life_when_the_plateau_is_in_reach():
    data = LifeData.from_times([120, 150, 170, 260, 300, 480], entry=[100] * 6)
    result = lifetest.fit(data)
    # The limit is Pareto's distribution, whose log is exponential.
    pareto = 6 * np.log(6 / np.log(data.lower / 100).sum()) - 6 - np.log(data.lower).sum()
    assert 0 < 2 * (result.loglik - pareto) < 3.84
    assert (result.lower, result.shape_lower) == (0, 0)
    assert result.estimate < result.upper < np.inf


@pytest.mark.parametrize(
    ("name", "seed", "kind", "prior"),
    [
        ("weibull", 0, {}, ["shape between 1 and 4"]),
        ("weibull", 1, {"new": 0.4, "inspected": True}, []),
        ("lognormal", 2, {}, ["t0.1 between 10 and 300"]),
        ("loglogistic", 3, {"inspected": True}, ["shape between 1 and 4", "scale between 10 and 1000"]),
        ("frechet", 35, {"new": 0.2}, []),  # whose slices have long shoulders
    ],
)
def test_posteriors_against_a_grid(name, seed, kind, prior):
    distribution = DISTRIBUTIONS[name]
    data = random_data(distribution, seed, 6, **kind)
    result = lifetest.fit(data, distribution=name, prior=prior, posterior=not prior)
    priors, u, v = result.analysis.model.priors, np.linspace(-7, 7, 800)[:, None], np.linspace(-3.2, 3.2, 120)
    y, log_sigma = 4.5 + 0.3 * np.sinh(u), -0.7 + 0.4 * np.sinh(v)
    sigma = np.exp(log_sigma)
    mu = y - sigma * distribution.family.ppf(0.1)
    log = direct(distribution, data, mu, sigma) + np.log(np.cosh(u) * np.cosh(v))
    log += priors.spread.logpdf(log_sigma) if priors.spread else 0
    log += priors.life.logpdf(mu + priors.anchor * sigma) if priors.life else 0
    mass = np.exp(log - log.max()).sum(axis=1)
    ranks = np.interp(np.log([result.lower, result.estimate, result.upper]), y[:, 0], mass.cumsum() - mass / 2)
    assert ranks / mass.sum() == pytest.approx([0.025, 0.5, 0.975], abs=0.002)


@pytest.mark.parametrize(
    ("times", "entry", "options", "reason"),
    [
        ([101, 102, 104, 110, 150, 900, 5000], [100] * 7, {}, "a scale or a shape of 0"),
        ([120, 150, 170, 260], [100] * 4, {"posterior": True}, "prior on the spread gives that infinite weight"),
        ([120, 150], [100] * 2, {"distribution": "loglogistic", "prior": "shape between 1 and 4"}, "prior on life"),
        ([10, 20, 30, 500], [0, 0, 0, 500], {}, "very ages of entry"),
        ([10, 20, 30, 500], [0, 0, 0, 500], {"prior": "shape between 1 and 4"}, "very ages of entry"),
        ([10, 20], [10, 20], {"distribution": "exponential", "prior": "scale between 1 and 30"}, "very ages of entry"),
    ],
)
def test_refusals(times, entry, options, reason):
    with pytest.raises(lifetest.InputError, match=reason):
        lifetest.fit(LifeData.from_times(times, entry=entry), **options)


def test_only_the_total_time_stays_exact():
    data = LifeData.from_times([3, 5, 8, 9], entry=[0, 0, 4, 6])
    assert "modified likelihood-ratio, as some units entered late" in lifetest.fit(data, interval="calibrated").method
    known = lifetest.fit(data, shape=2, known_shape=True, interval="calibrated")
    total = 9 + 25 + (64 - 16) + (81 - 36)
    assert [known.scale_lower, known.scale_upper] == pytest.approx(
        np.sqrt(2 * total / stats.chi2.ppf([0.975, 0.025], 8))
    )
    unfailed = LifeData.from_times([5, 9], failed=[False, False], entry=[3, 6])
    bound = lifetest.fit(unfailed, distribution="exponential", mean=True).lower
    assert bound == pytest.approx(5 / np.log(20))


def test_plotting_positions_count_only_the_units_at_risk():
    data = LifeData.from_times([2, 4, 6, 9, 9], failed=[1, 1, 1, 0, 0], entry=[1, 1, 3, 1, 1])
    left = np.cumprod([1, 3 / 4, 3 / 4, 2 / 3])
    middles = (left[1:] + left[:-1]) / 2
    assert plotting_positions(data, WEIBULL)[1] == pytest.approx(1 - middles)
    assert plotting_positions(data, WEIBULL, Parameters(np.log(10), 1))[1] == pytest.approx(1 - np.exp(-0.1) * middles)
