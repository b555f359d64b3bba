import numpy as np
import pytest
from lifetest import plan
from oracle import INSULATION, SPRING
from scipy import integrate, special, stats

Z = stats.norm.ppf(0.975)
C = np.array([1, stats.gumbel_l.ppf(0.1)])


def weibull_information(p):
    """By the moments of 1 + z over the failures, which is how the Weibull's is usually written."""
    moments = [
        integrate.quad(lambda z, k=k: (1 + z) ** k * stats.gumbel_l.pdf(z), -60, stats.gumbel_l.ppf(p))[0]
        for k in range(3)
    ]
    return np.array([moments[:2], moments[1:]])


def test_a_prior_on_the_spread_is_averaged_over():
    information = weibull_information(0.2)

    def factor(sigma):
        return np.exp(Z * np.sqrt(C @ np.linalg.solve(np.diag([0, 100]) + 186 * information / sigma**2, C)))

    expected = stats.gamma(144, scale=1 / 120).expect(factor, lb=0.3, ub=3)
    assert plan(**INSULATION, units=186, tests=10).precision == pytest.approx(expected, rel=1e-8)


def test_a_prior_on_life_under_a_stop_time():
    sd, scores = np.log(4) / (2 * Z), np.linspace(-5.8, 5.8, 41)
    weights = stats.norm.pdf(scores)
    factors = []
    for quantile in 40 * np.exp(sd * scores):
        information = 30 * 4 * weibull_information(1 - 0.9 ** ((30 / quantile) ** 2))
        factors.append(np.exp(Z * np.sqrt(C @ np.linalg.solve(np.outer(C, C) / sd**2 + information, C))))
    found = plan(shape=2, prior="t0.1 between 20 and 80", stop_time=30, units=30, tests=100)
    assert found.precision == pytest.approx(weights @ factors / weights.sum(), rel=1e-5)


@pytest.mark.parametrize("method, tolerance", [("approx", 1e-12), ("simulate", 1e-6)])  # the second by quadrature
def test_a_conjugate_prior_gives_the_closed_form(method, tolerance):
    found = plan(
        shape=2,
        known_shape=True,
        prior="scale ~ conjugate(a=3, b=9)",
        stop_failures=7,
        units=30,
        method=method,
        interval="wald",
        tests=50,
    )
    assert found.precision == pytest.approx(np.exp(Z * np.sqrt(special.polygamma(1, 10)) / 2), rel=tolerance)


def test_each_criterion_describes_the_same_standard_error():
    stated = {**SPRING, "stop_time": 50, "units": 45, "tests": 10}
    se = np.log(plan(**stated).precision) / Z
    assert plan(**stated, half_width=1).precision == pytest.approx(40 * np.sinh(Z * se))
    assert plan(**stated, lower_within=1).precision == pytest.approx(40 * (1 - np.exp(-stats.norm.ppf(0.95) * se)))
    assert plan(**stated, upper_within=1, level=0.9).precision == pytest.approx(40 * np.expm1(stats.norm.ppf(0.9) * se))
    # At t0.1 the log odds move by hazard/0.1 for each unit of z, which is 2 for each unit of log time.
    assert plan(**stated, failing_by=40).precision == pytest.approx(np.exp(Z * se * 2 * -np.log(0.9) / 0.1))


def test_a_diverging_average_is_flagged_with_its_median():
    wild = plan(prior="sigma ~ gamma(mean=1, sd=1)", stop_fraction=0.2, units=19, tests=500)
    assert "prior's tail" in wild.warnings[0] and wild.median_precision < wild.precision / 3
    assert not plan(**INSULATION, units=186, tests=500).warnings
