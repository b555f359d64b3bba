"""What a result offers beyond its fields, each by a route that shares no code with it."""

import doctest
import inspect
import pickle
import re

import lifetest
import matplotlib
import numpy as np
import pandas as pd
import pytest
from lifetest import InputError, LifeData, fit, plan
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.numerics import Simulated
from matplotlib.figure import Figure
from oracle import EXAMPLES, INSULATION, SPRING, WITH_SHAPE, agrees, loglik, maximum, standard
from scipy import integrate, stats

FANS = EXAMPLES / "generator_fan.csv"
MOTORS = {"data": EXAMPLES / "motor_insulation.csv", "stress": "celsius", "relation": "arrhenius", "use_stress": 130}
SAMPLE = np.array([12.0, 31, 47, 58, 64, 90, 133, 171])


def test_read_takes_the_flags_of_fit():
    frame = pd.read_csv(FANS)
    data = lifetest.read(frame.set_axis(["a", "b"], axis=1), time="a", status="b")
    assert (data.units, data.failures) == (len(frame), (frame.status == "failed").sum())
    assert fit(data).estimate == fit(FANS).estimate


@pytest.mark.parametrize("name", WITH_SHAPE)
def test_information_is_the_variance_of_the_score(name):
    law, zeta = standard(name), standard(name).ppf(0.3)

    def score(log_chance, y):
        h = 1e-5
        steps = ((h, 0), (0, h))
        return np.array([(log_chance(y, a, 1 + b) - log_chance(y, -a, 1 - b)) / (2 * h) for a, b in steps])

    def seen(y):
        return np.outer(*[score(law.logpdf, y)] * 2) * law.pdf(y)

    expected = integrate.quad_vec(seen, law.ppf(1e-14), zeta)[0] + np.outer(*[score(law.logsf, zeta)] * 2) * 0.7
    assert lifetest.information(name, 0.3) == pytest.approx(expected, rel=1e-5)
    c = np.array([1, law.ppf(0.05)])
    assert lifetest.variance_factor(name, 0.3, 0.05) == pytest.approx(c @ np.linalg.solve(expected, c), rel=1e-5)


def test_information_and_the_variance_factor_broadcast():
    fractions, quantiles = np.array([[0.2], [0.5], [1]]), np.array([0.1, 0.5])
    factors = lifetest.variance_factor("lognormal", fractions, quantiles)
    assert lifetest.information("weibull", fractions).shape == (3, 1, 2, 2)
    assert factors[2] == pytest.approx(1 + stats.norm.ppf(quantiles) ** 2 / 2)
    assert lifetest.variance_factor("exponential", 0.25, quantiles) == pytest.approx([4, 4])


@pytest.mark.parametrize("arguments", [("weibul", 0.2, 0.1), ("weibull", 20, 0.1), ("weibull", [0.1] * 2, [0.1] * 3)])
def test_bad_arguments_to_the_variance_factor(arguments):
    with pytest.raises(InputError):
        lifetest.variance_factor(*arguments)


def test_quantiles_of_a_complete_lognormal_sample_are_noncentral_t():
    found = fit(SAMPLE, distribution="lognormal", interval="calibrated").quantiles([0.01, 0.5])
    y, root = np.log(SAMPLE), np.sqrt(len(SAMPLE))
    for p, row in found.iterrows():
        t = stats.nct.ppf([0.025, 0.975], len(y) - 1, root * stats.norm.ppf(p))
        assert [row.lower, row.upper] == pytest.approx(np.exp(y.mean() + t * y.std(ddof=1) / root), rel=1e-3)
        assert row.estimate == pytest.approx(np.exp(y.mean() + stats.norm.ppf(p) * y.std()))
    assert list(found.columns) == ["estimate", "lower", "upper"]


@pytest.mark.parametrize("stated", [{}, {"interval": "wald"}, {"prior": "shape between 1 and 2"}, {"side": "lower"}])
def test_further_questions_get_the_answers_of_a_new_fit(stated):
    fitted = fit(FANS, **stated)
    for row, other in (
        (fitted.quantiles(0.02), fit(FANS, **stated, quantile=0.02)),
        (fitted.failing_by([8000]), fit(FANS, **stated, failing_by=8000)),
    ):
        expected = np.array([other.estimate, other.lower, other.upper], dtype=float)
        assert row.to_numpy()[0] == pytest.approx(expected, rel=1e-4, nan_ok=True)


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_the_frozen_distribution_has_the_fits_likelihood(name):
    fitted = fit(SAMPLE, distribution=name)
    assert fitted.life.logpdf(SAMPLE).sum() == pytest.approx(fitted.loglik)
    assert fitted.life.ppf(0.1) == pytest.approx(fitted.estimate)


def test_the_frozen_distribution_with_a_stress_or_a_prior():
    for fitted in (fit(**MOTORS), fit(FANS, prior="shape between 2 and 3")):
        assert fitted.life.ppf(0.1) == pytest.approx(fitted.estimate)
    with pytest.raises(InputError, match="use stress"):
        fit(**MOTORS | {"use_stress": None}).life  # noqa: B018


@pytest.mark.parametrize("posterior", [True, False])
def test_draws_under_flat_priors_are_students_t_and_chi_square(posterior):
    draws, y = fit(SAMPLE, distribution="lognormal", posterior=posterior).draws(4000), np.log(SAMPLE)
    assert list(draws.columns) == ["mu", "sigma"] and draws.mu.is_unique
    assert stats.kstest((draws.mu - y.mean()) / stats.sem(y), stats.t(7).cdf).pvalue > 0.001
    assert stats.kstest(8 * y.var() / draws.sigma**2, stats.chi2(7).cdf).pvalue > 0.001


def test_draws_from_a_closed_form_and_from_a_chain():
    draws = fit(SAMPLE, distribution="exponential", prior="scale ~ inverse-gamma(a=2, b=100)").draws(4000)
    assert stats.kstest(np.exp(draws.mu), stats.invgamma(10, scale=100 + SAMPLE.sum()).cdf).pvalue > 0.001
    fitted = fit(**MOTORS, posterior=True)
    draws = fitted.draws(5000)
    log_b10 = draws.mu + draws.slope * 11604.518 / 403.15 + draws.sigma * np.log(-np.log(0.9))
    assert agrees(Simulated.share(log_b10 < np.log(fitted.estimate)), 0.5)


def test_shape_and_scale_intervals_are_where_the_profile_likelihood_drops():
    fitted, data = fit(FANS), lifetest.read(FANS).merged()
    peak, drop = loglik("weibull", data, fitted.mu, fitted.sigma), stats.chi2.ppf(0.95, 1) / 2
    for shape in (fitted.shape_lower, fitted.shape_upper):
        best = maximum(lambda mu, shape=shape: loglik("weibull", data, mu, 1 / shape), [fitted.mu])
        assert peak - best == pytest.approx(drop, abs=1e-5)
    for scale in (fitted.scale_lower, fitted.scale_upper):
        best = maximum(lambda sigma, scale=scale: loglik("weibull", data, np.log(scale), sigma), [fitted.sigma])
        assert peak - best == pytest.approx(drop, abs=1e-5)


@pytest.mark.parametrize("stated", [{}, {"interval": "wald"}, {"interval": "calibrated"}, {"posterior": True}])
def test_a_one_sided_bound_is_an_end_of_the_interval_at_twice_the_risk(stated):
    both = fit(FANS, **stated, level=0.9)
    lower, upper = (fit(FANS, **stated, side=side).to_dict() for side in ("lower", "upper"))
    assert (lower["lower"], upper["upper"]) == pytest.approx((both.lower, both.upper), rel=1e-4)
    assert lower["upper"] is None and upper["lower"] is None and "at least" in lower["summary"]


def test_the_simulated_tests_are_those_that_the_plan_reports():
    found = plan(**SPRING, stop_time=50, units=45, precision=1.5, method="simulate")
    tests = found.simulated
    assert len(tests) == found.tests and (tests.duration == 50).all()
    assert stats.gmean(tests.precision.dropna()) == pytest.approx(found.precision)
    assert (tests.precision <= 1.5).mean() == pytest.approx(found.probability_met)
    assert agrees(Simulated.mean(tests.failures.to_numpy()), 45 * (1 - 0.9 ** (1.25**2)))
    assert plan(**INSULATION, units=50, tests=20).simulated.duration.isna().all()


ANSWERS = {
    "fit": lambda: fit(FANS),
    "accelerated fit": lambda: fit(**MOTORS),
    "bound": lambda: fit(LifeData.from_times([9], failed=[0], count=[5]), shape=2, known_shape=True),
    "plan": lambda: plan(**SPRING, stop_time=50, units=45, tests=200),
    "no further": lambda: plan(after=FANS, precision=3, stop_time=100),
    "accelerated": lambda: lifetest.plan_accelerated(
        **SPRING, relation="power", slope=-3, use_stress=1, max_stress=3, stop_time=20, units=60, tests=50
    ),
    "demonstration": lambda: lifetest.demonstrate(reliability=0.9),
}


@pytest.mark.parametrize("name", ANSWERS)
def test_every_result_plots_itself_and_leaves_the_style_alone(name):
    answer, before, own = ANSWERS[name](), matplotlib.rcParams.copy(), Figure().add_subplot()
    assert answer.plot(own) is own and own.has_data() and own.get_xlabel()
    assert dict.__eq__(matplotlib.rcParams, before)
    assert str(pickle.loads(pickle.dumps(answer))) == str(answer)


def test_a_plot_without_axes_is_a_pyplot_figure():
    from matplotlib import pyplot

    axes = ANSWERS["demonstration"]().plot()
    assert axes.figure is pyplot.gcf()
    pyplot.close()


def test_answers_speak_as_engineers_do():
    text = str(fit(FANS))
    assert text.startswith("B10 life (the 0.1 quantile) is 3,137 hours")
    assert text.index("Shape") < text.index("Scale") < text.index("\n  mu ") < text.index("B50")
    assert "3,137 km" in fit(FANS, time_unit="km").summary
    assert any("Nothing was converted" in each for each in fit(FANS, time_unit="km").warnings)
    assert "until 50 days" in plan(**SPRING, stop_time=50, units=45, time_unit="days", tests=20).summary


@pytest.mark.parametrize("name", lifetest.__all__)
def test_help_has_an_example_and_every_example_runs(name):
    member = getattr(lifetest, name)
    assert ">>>" in member.__doc__
    examples = doctest.DocTestFinder().find(member, module=False, globs={})
    assert sum(doctest.DocTestRunner().run(each).failed for each in examples) == 0


@pytest.mark.parametrize("name", [name for name in lifetest.__all__ if name.islower()])
def test_help_names_every_parameter(name):
    function = getattr(lifetest, name)
    named = re.findall(r"(?m)(?:^|`)(\w+)(?:`|$| : )", inspect.getdoc(function))
    assert set(inspect.signature(function).parameters) <= set(named)


def test_help_on_a_result_has_its_own_fields_and_those_that_it_inherits():
    assert {"summary", "recommended_units", "stop_time"} <= set(lifetest.PlanResult.__doc__.splitlines())
