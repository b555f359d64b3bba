"""The series system, against scipy.stats and differences."""

import numpy as np
import pytest
from lifetest.model import series
from lifetest.model.distributions import DISTRIBUTIONS, Parameters
from lifetest.model.quantities import FailingBy, Mean, Quantile
from scipy import integrate, special


@pytest.mark.parametrize("name", [name for name in DISTRIBUTIONS if not DISTRIBUTIONS[name].sigma])
def test_values_and_gradients(name):
    distribution, rng = DISTRIBUTIONS[name], np.random.default_rng(1)
    theta = np.array([rng.normal(2, 0.5, 3), rng.uniform(0.15, 1.5, 3)])
    twins = [distribution.frozen(*each) for each in theta.T]

    def survival(t):
        return np.prod([twin.sf(t) for twin in twins])

    def value(quantity, theta=theta):
        return series.value_and_gradient(quantity, Parameters(*theta))[0]

    quantile, failing, mean = Quantile(distribution, 0.1), FailingBy(distribution, 2.0), Mean(distribution)
    assert survival(quantile.natural(value(quantile))) == pytest.approx(0.9, abs=1e-10)
    assert special.expit(value(failing)) == pytest.approx(1 - survival(2.0))
    with np.errstate(over="ignore"):
        area = integrate.quad(survival, 0, np.inf)[0] - integrate.quad(lambda t: 1 - survival(t), -np.inf, 0)[0]
    assert mean.natural(value(mean)) == pytest.approx(area, rel=1e-5)
    for quantity in (quantile, failing, mean):
        steps = 1e-6 * np.eye(6).reshape(6, 2, 3)
        differences = [(value(quantity, theta + step) - value(quantity, theta - step)) / 2e-6 for step in steps]
        gradient = series.value_and_gradient(quantity, Parameters(*theta))[1]
        assert gradient.ravel() == pytest.approx(differences, abs=1e-6)


def test_heavy_tails_have_a_mean_only_if_their_powers_add_to_more_than_one():
    modes = Parameters(np.zeros((2, 2)), np.array([[1.5, 2.5], [1.5, 2.5]]))
    mean = series.value_and_gradient(Mean(DISTRIBUTIONS["loglogistic"]), modes)[0]
    assert np.exp(mean) == pytest.approx([1.5 * special.beta(1.5, 0.5), np.inf], rel=1e-5)
