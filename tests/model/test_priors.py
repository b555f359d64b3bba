import numpy as np
import pytest
from lifetest import InputError
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL
from lifetest.model.priors import Priors
from lifetest.numerics import Simulated
from oracle import agrees
from scipy import integrate, stats

FAMILIES = ("gamma", "lognormal", "inverse-gamma", "conjugate")


def life(text):
    return Priors.parse([text], WEIBULL, 0.5).life


@pytest.mark.parametrize("family", FAMILIES)
def test_mean_and_sd_are_as_stated(family):
    reference, x = life(f"scale ~ {family}(mean=50, sd=10)"), np.linspace(1, 7, 4001)
    density = np.exp(reference.logpdf(x))
    mass, first, second = (integrate.simpson(density * np.exp(k * x), x=x) for k in range(3))
    assert (first / mass, second / mass - (first / mass) ** 2) == pytest.approx((50, 100))
    assert agrees(Simulated.mean(np.exp(reference.draw(20_000, np.random.default_rng(1)))), 50)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("high", [20.01, 80, 2e6])
def test_a_range_is_central(family, high):
    reference = life(f"t0.1 ~ {family}(low=20, high={high})")
    assert np.exp(reference.at_score(stats.norm.ppf([0.025, 0.975]))) == pytest.approx([20, high])


def test_a_prior_on_the_shape_is_one_on_its_reciprocal():
    reference = Priors.parse(["  Shape ~ Gamma( mean = 2, sd = 0.5 )"], WEIBULL).spread
    assert np.exp(-reference.at_score(np.array([1.0]))) == pytest.approx(
        stats.gamma(16, scale=1 / 8).ppf(stats.norm.cdf(-1))
    )


def test_plain_words():
    assert Priors.parse(["shape between 1.1 and 1.5"], WEIBULL) == Priors.parse(
        ["shape~lognormal(high=1.5,low=1.1)"], WEIBULL
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sigma ~ gama(mean=1, sd=1)", "Did you mean 'gamma'"),
        ("sigam ~ gamma(mean=1, sd=1)", "Did you mean 'sigma'"),
        ("sigma ~ gamma(mean=1+1, sd=1)", "plain number"),
        ("sigma ~ gamma(mean=len('ab'), sd=1)", "plain number"),
        ("sigma ~ gamma(mean=nan, sd=1)", "finite"),
        ("sigma ~ gamma(mean=1, mean=2, sd=1)", "named once"),
        ("sigma ~ gamma(mean=1, low=2)", "give mean and sd"),
        ("sigma ~ gamma(mean=-1, sd=1)", "positive"),
        ("shape between 2 and 1", "less than"),
        ("t1.5 between 1 and 2", "not a parameter"),
        ("sigma ~ normal(mean=1, sd=1)", "slope only"),
        ("scale ~ conjugate(mean=1, sd=1)", "known shape"),
        ("sigma ~ gamma(mean=1, sd=1e-9)", "narrower"),
        ("gamma", "not recognized"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        Priors.parse([text], WEIBULL)


def test_one_prior_a_parameter_and_only_those_that_exist():
    with pytest.raises(InputError, match="two priors on the spread"):
        Priors.parse(["shape between 1 and 2", "sigma between 1 and 2"], WEIBULL)
    with pytest.raises(InputError, match="has no shape"):
        Priors.parse(["shape between 1 and 2"], DISTRIBUTIONS["normal"])
