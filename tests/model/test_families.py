import numpy as np
import pytest
from lifetest.model.distributions import DISTRIBUTIONS, Parameters
from lifetest.model.quantities import FailingBy, Mean, Quantile
from oracle import standard
from scipy import integrate

Z = np.linspace(-5, 3, 17)
pytestmark = pytest.mark.parametrize("name", DISTRIBUTIONS)


def test_matches_scipy(name):
    family, reference = DISTRIBUTIONS[name].family, standard(name)
    for function in ("logpdf", "logcdf", "logsf"):
        assert getattr(family, function)(Z) == pytest.approx(getattr(reference, function)(Z), rel=1e-9, abs=1e-14)
    assert family.ppf(np.array([1e-9, 0.3, 0.99])) == pytest.approx(reference.ppf([1e-9, 0.3, 0.99]))
    assert family.mean == pytest.approx(reference.mean())


def test_hazard_is_inverted_far_into_both_tails(name):
    family, hazards = DISTRIBUTIONS[name].family, np.geomspace(1e-200, 600, 50)
    assert -family.logsf(family.at_hazard(hazards)) == pytest.approx(hazards, rel=1e-9, abs=0)


def test_score_is_the_derivative(name):
    reference, h = standard(name), 1e-4
    slope, curvature = DISTRIBUTIONS[name].family.score(Z)
    assert slope == pytest.approx((reference.logpdf(Z + h) - reference.logpdf(Z - h)) / (2 * h), abs=1e-5)
    assert curvature + 0 * Z == pytest.approx(
        (reference.logpdf(Z + h) - 2 * reference.logpdf(Z) + reference.logpdf(Z - h)) / h**2, abs=1e-4
    )


@pytest.mark.parametrize(("kind", "function"), [("exact", "logpdf"), ("right", "logsf"), ("left", "logcdf")])
def test_pooling_keeps_the_likelihood_at_every_shift(name, kind, function):
    z, weight = np.array([[-2.0], [0.3], [1.0]]), np.array([[2.0], [0], [5]])
    pooled, count, constant = DISTRIBUTIONS[name].family.pool(kind, 2 * z, weight, np.array([2.0]))
    log, shifts = getattr(standard(name), function), np.array([-1, 0, 2.5])
    assert (count * log(pooled - shifts)).sum(axis=0) + constant == pytest.approx(
        (weight * log(z - shifts)).sum(axis=0)
    )


def test_mean_is_the_integral(name):
    life, reference = DISTRIBUTIONS[name], standard(name)
    expected = integrate.quad(lambda z: life.time(1 + 0.4 * z) * reference.pdf(z), -40, 80, points=[-3, 0, 3])[0]
    assert life.time(Mean(life).value(1.0, 0.4)) == pytest.approx(expected)


def test_quantities_have_true_gradients_and_inverses(name):
    life, h = DISTRIBUTIONS[name], 1e-6
    time = float(life.quantile(0.2, Parameters(3, 0.4)))
    assert FailingBy(life, time).natural(FailingBy(life, time).value(3.0, 0.4)) == pytest.approx(0.2)
    for quantity in (Quantile(life, 0.1), Mean(life), FailingBy(life, time)):
        value = quantity.value
        slopes = [(value(3 + h, 0.4) - value(3 - h, 0.4)) / (2 * h), (value(3, 0.4 + h) - value(3, 0.4 - h)) / (2 * h)]
        assert quantity.gradient(3.0, 0.4) == pytest.approx(slopes, rel=1e-6)
        assert quantity.location(value(3.0, 0.4), 0.4) == pytest.approx(3)


def test_the_scipy_twin_is_the_same_distribution(name):
    life, p = DISTRIBUTIONS[name], np.array([0.01, 0.5, 0.9])
    at = Parameters(3.0, life.sigma or 0.4)
    assert life.frozen(at.mu, at.sigma).ppf(p) == pytest.approx(life.quantile(p, at))
    assert Quantile.at(life).value(at.mu, at.sigma) == pytest.approx(3)
