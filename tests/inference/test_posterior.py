import lifetest
import numpy as np
import oracle
import pytest
from lifetest import InputError, LifeData
from lifetest.audit import calibration
from lifetest.inference.conditional import moments
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.grid import Grid
from lifetest.inference.model import Model
from lifetest.inference.sampling import sample
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL
from lifetest.model.priors import Priors
from lifetest.model.quantities import FailingBy, Mean, Quantile
from lifetest.model.stopping import Censoring, Inspection
from lifetest.numerics import Simulated
from lifetest.planning.problem import Plan
from oracle import WITH_SHAPE, agrees
from scipy import integrate, special, stats

TIMED = LifeData.from_times([14, 22, 31, 35, 47, 50], failed=[1, 1, 1, 1, 1, 0], count=[1, 1, 1, 1, 1, 15])
INSPECTED = LifeData.from_intervals([None, 20, 40], [20, 40, None], count=[1, 3, 16])
NO_FAILURE = LifeData.from_times([30], failed=[0], count=[20])
ACCELERATED = LifeData.from_times(
    [90, 200, 300, 30, 55, 80], failed=[1, 1, 0, 1, 1, 0], count=[1, 2, 5, 2, 3, 2], stress=[1] * 3 + [2] * 3
)
# Each prior, with its log density over (log t0.1, log sigma) from scipy.stats.
GAMMA = "sigma ~ gamma(mean=0.6, sd=0.2)", lambda y, s: stats.gamma.logpdf(np.exp(s), 9, scale=1 / 15) + s
SHAPE = "shape ~ inverse-gamma(mean=2, sd=1)", lambda y, s: stats.invgamma.logpdf(np.exp(-s), 6, scale=10) - s
LIFE = "t0.1 ~ gamma(mean=40, sd=10)", lambda y, s: stats.gamma.logpdf(np.exp(y), 16, scale=2.5) + y
CASES = [(TIMED, [GAMMA]), (TIMED, [SHAPE, LIFE]), (TIMED, [LIFE]), (INSPECTED, [GAMMA]), (NO_FAILURE, [SHAPE, LIFE])]


@pytest.mark.parametrize(("data", "priors"), CASES)
@pytest.mark.parametrize("name", WITH_SHAPE)
def test_agrees_with_a_brute_force_grid(name, data, priors):
    life, reference, texts = DISTRIBUTIONS[name], oracle.standard(name), [text for text, _ in priors]
    y, s = np.linspace(-2, 7, 1201)[:, None], np.linspace(-6, 7, 261)
    mu, sigma = y - np.exp(s) * reference.ppf(0.1), np.exp(s)
    log = oracle.loglik(name, data, mu, sigma) + sum(density(y, s) for _, density in priors)
    weight = special.softmax(log)
    model, batch = Model(life, priors=Priors.parse(texts, life)), Batch.of(data, life)
    for p in (0.1, 0.4):
        values = mu + sigma * reference.ppf(p)
        mean = (weight * values).sum()
        expected = mean, np.sqrt((weight * (values - mean) ** 2).sum())
        assert np.ravel(moments(model, batch, Quantile(life, p))) == pytest.approx(expected, rel=1e-4)

    found = lifetest.fit(data, distribution=name, prior=texts)
    below = integrate.cumulative_simpson(weight.sum(axis=1), initial=0)
    expected = np.exp(np.interp([0.025, 0.5, 0.975], below / below[-1], y[:, 0]))
    assert (found.lower, found.estimate, found.upper) == pytest.approx(expected, rel=1e-4)
    with np.errstate(over="ignore"):
        shares = [
            (weight * reference.cdf((np.log(end) - mu) / sigma)).sum()
            for end in (found.predictive_lower, found.predictive_upper)
        ]
    assert shares == pytest.approx([0.025, 0.975], abs=1e-4)
    # t0.1 is below its upper bound exactly when the chance of failing by that bound is above 0.1.
    assert lifetest.fit(data, distribution=name, prior=texts, failing_by=found.upper).lower == pytest.approx(
        0.1, rel=1e-4
    )


@pytest.mark.parametrize("prior", [[], ["scale ~ conjugate(mean=80, sd=30)"], ["t0.1 ~ conjugate(low=10, high=60)"]])
def test_the_closed_form_agrees_with_quadrature(prior):
    model, batch, p = (
        Model(WEIBULL, 0.5, Priors.parse(prior, WEIBULL, 0.5)),
        Batch.of(TIMED, WEIBULL),
        np.array([0.025, 0.5, 0.9]),
    )
    closed, grid = Conjugate.of(model, batch), Grid.of(model, batch, 3)
    for quantity in (Quantile(WEIBULL, 0.1), Mean(WEIBULL), FailingBy(WEIBULL, 30)):
        assert closed.quantiles(quantity, p) == pytest.approx(grid.quantiles(quantity, p), abs=1e-7)
    assert closed.predictive_quantiles(p) == pytest.approx(grid.predictive_quantiles(p))


@pytest.mark.parametrize(
    ("name", "rule", "quantity"),
    [
        ("weibull", Censoring(50), lambda life: Quantile(life, 0.1)),
        ("weibull", Censoring(60, 4), Mean),
        ("lognormal", Censoring(failures=3, remove=(2,)), lambda life: Quantile(life, 0.5)),
        ("loglogistic", Inspection(60, every=30), lambda life: FailingBy(life, 30)),
        ("frechet", Censoring(failures=4), lambda life: Quantile(life, 0.1)),
        ("normal", Censoring(failures=4), Mean),
    ],
)
def test_simulation_based_calibration_and_its_control(name, rule, quantity):
    life = DISTRIBUTIONS[name]
    spread = "sigma ~ gamma(mean=0.5, sd=0.15)" if life.logarithmic else "sigma ~ gamma(mean=20, sd=6)"
    truth, wrong = (Priors.parse([spread, f"t0.1 between {ends}"], life) for ends in ("20 and 80", "45 and 60"))

    def p_value(priors, tests):
        return calibration.uniformity(
            calibration.ranks(Model(life, priors=priors), truth, quantity(life), Plan(rule, 15), tests)
        )

    assert p_value(truth, 1000) > 0.001
    assert p_value(wrong, 200) < 1e-6


def test_an_improper_posterior_gets_no_number():
    spread = Model(WEIBULL, priors=Priors.parse([GAMMA[0]], WEIBULL))
    assert np.isnan(moments(spread, Batch.of(NO_FAILURE, WEIBULL), Quantile(WEIBULL, 0.1))).all()
    for data, priors in (
        (NO_FAILURE, [LIFE[0]]),
        (LifeData.from_times([3, 9], failed=[1, 0]), []),
    ):
        with pytest.raises(InputError, match="no usable posterior"):
            lifetest.fit(data, prior=priors, posterior=True)
    bound = lifetest.fit(NO_FAILURE, prior=GAMMA[0])  # which is a confidence bound, and has no draws
    with pytest.raises(InputError, match="no usable posterior"):
        bound.draws(10)


def chain_mean(chain, quantity):
    return Simulated.mean(quantity.value(chain.life.mu, chain.life.sigma).mean(axis=0))


@pytest.mark.parametrize("metropolis", [False, True])
def test_emcee_agrees_with_quadrature_but_not_under_another_prior(metropolis):
    model, other = (Model(WEIBULL, priors=Priors.parse(texts, WEIBULL)) for texts in ([GAMMA[0]], [GAMMA[0], LIFE[0]]))
    batch, quantity = Batch.of(TIMED, WEIBULL), Quantile(WEIBULL, 0.1)
    sampled = chain_mean(sample(model, batch, 1, metropolis=metropolis), quantity)
    assert agrees(sampled, moments(model, batch, quantity)[0][0])
    assert not agrees(sampled, moments(other, batch, quantity)[0][0])


@pytest.mark.parametrize(("name", "priors"), [("weibull", []), ("lognormal", ["slope between -2 and -0.5", GAMMA[0]])])
def test_emcee_agrees_with_quadrature_over_the_slope(name, priors):
    life = DISTRIBUTIONS[name]
    model, batch = Model(life, priors=Priors.parse(priors, life)), Batch.of(ACCELERATED, life, ACCELERATED.stress)
    assert agrees(
        chain_mean(sample(model, batch, 1), Quantile(life, 0.1)), moments(model, batch, Quantile(life, 0.1))[0][0]
    )


def test_a_short_chain_is_refused():
    with pytest.raises(InputError, match="chain of 60 steps is shorter"):
        lifetest.fit(ACCELERATED, relation="linear", use_stress=0, posterior=True, steps=60)


def test_coverage_of_each_interval():
    def coverage(failures, interval):
        test = {"units": 2 * failures, "stop_failures": failures, "method": "simulate", "tests": 1000}
        answer = lifetest.plan(shape=2, scale=1, interval=interval, **test)
        return Simulated(answer.coverage, answer.coverage_se)

    wald, ratio, conditional = (coverage(3, each) for each in ("wald", "likelihood", "calibrated"))
    assert wald.value < ratio.value < 0.9 and agrees(conditional, 0.95)  # the last is exact under Type II censoring
    assert all(agrees(coverage(200, each), 0.95) for each in ("wald", "likelihood"))


@pytest.mark.parametrize(
    ("data", "stated", "reason"),
    [
        (
            LifeData.from_times([9, 9], failed=[0, 0], stress=[1, 2]),
            {"prior": [GAMMA[0], LIFE[0]]},
            "no limit on the slope",
        ),
        (LifeData.from_times([8, 4, 2], stress=[1, 2, 3]), {"posterior": True}, "one instant"),
        (LifeData.from_times([9, 3], stress=[1, 2]), {"prior": "slope between -2 and -1"}, "one instant"),
    ],
)
def test_an_improper_accelerated_posterior_is_not_sampled(data, stated, reason):
    with pytest.raises(InputError, match=reason):
        lifetest.fit(data, relation="linear", use_stress=0, **stated)
