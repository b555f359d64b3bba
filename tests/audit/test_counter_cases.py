"""Each passing formula and statement, made false in the path that the audit takes."""

import pytest
from counter_cases import passing, verdict
from lifetest.sources import STUDIES
from lifetest_papers import draper_guttman as draper
from lifetest_papers import hong, rodrigues
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.location_scale import information

pytestmark = pytest.mark.slow

CASES = {
    "zhang-meeker": {
        "likelihood": (zhang.total_time, "(units - len(times))", "0"),
        "equation-1": (zhang.density, "(a + 1)", "a"),
        "equation-2": (zhang.posterior, "a + len(times)", "a + units"),
        "equation-3": (zhang.quantile, "log1p(-p)", "log(p)"),
        "equation-5": (zhang.log_variance, "polygamma(1, a + failures)", "1 / (a + failures)"),
        "equation-6": (zhang.precision_factor, "np.sqrt(variance)", "variance"),
        "equation-7": (zhang.length, "(total + b)", "total"),
        "equation-8": (zhang.erpcil, "-1 / shape", "-1"),
        "equation-9": (zhang.exponential_lsappf, "polygamma(1, a + failures)", "1 / (a + failures)"),
        "equation-10": (zhang.exponential_erpcil, "a + failures - 1", "a + failures"),
        "equation-11": (zhang.prior_cv, "np.sqrt", ""),
        "equation-12": (zhang.prior_mean, "b ** (1 / shape)", "b"),
        "equation-13-a": (zhang.exponential_hyperparameters, "+ 2", "+ 1"),
        "information": (zhang.information, "shape**2", "shape"),
        "equation-14": (zhang.classical_factor, "** (1 / shape)", ""),
        "appendix-mean": (zhang.log_moments, "-digamma(a)", "digamma(a)"),
        "appendix-square": (zhang.log_moments, "+ digamma(a) ** 2", ""),
        "figure-1-order": (zhang.log_variance, "/ shape**2", "* shape**2"),
        "steep": (zhang.precision_factor, "np.sqrt(variance)", "100 * variance**2"),
        "wide-prior": (zhang.prior_cv, "np.sqrt", "2 * np.sqrt"),
        "small-shape": (zhang.hyperparameters, "return a,", "return a + 50 * shape,"),
        "criteria-agree": (zhang.matching_length, "precision - 1 / precision", "2 * (precision - 1)"),
        "absolute-criteria": (zhang.normal_length, "2 * normal", "2.3 * normal"),
        "figure-3-close": (zhang.classical_failures, "shape * np", "np"),
    },
    "hong": {
        "approaches-agree": (hong.prior_precision, "1 / prior.var()", "0"),
        "equation-11": (hong.precision_ratio, "/ n /", "/"),
        "no-prior-limit": (hong.variance_factor, "r_sigma * np", "(r_sigma + 0.01) * np"),
        "known-limit": (hong.variance_factor, "np.diag([0, 1])", "np.diag([1, 1])"),
        "curve-minimum": (hong.variance_factor, "Z.ppf(p)", "Z.sf(p)"),
        "heavy-censoring": (hong.variance_factor, "r_sigma * np", "r_sigma * p_c * np"),
        "figure-2-order": (hong.lsappf, "n / sigma**2", "n * sigma**2"),
        "figure-3-order": (hong.prior_at_ratio, "n * ratio", "n / ratio"),
        "first-gain": (hong.prior_at_ratio, "n * ratio", "n * ratio * 10"),
        "second-gain": (hong.prior_at_ratio, "n * ratio", "n * ratio / 10"),
        "gains-diminish": (hong.prior_at_ratio, "n * ratio", "n * ratio / 100"),
        "figure-4-gap": (hong.lsappf, "n / sigma**2", "1.3 * n / sigma**2"),
        "figure-5-gap": (hong.prior_precision, "1 / prior.var()", "1 / prior.std()"),
        "stronger-prior-gap": (hong.prior_precision, "1 / prior.var()", "1 / prior.std() ** 0.1"),
        "few-failures-gap": (hong.weibull_posterior, "special.polygamma(1, r)", "1 / r"),
        "prior-shape": (hong.prior_with, "scale=mean * (ratio + 1)", "scale=mean * (ratio + 3)"),
    },
    "meeker-escobar-pascual": {
        "normal-mean": (meeker.sample_size_for_mean, "sigma**2", "sigma"),
        "unrestricted": (meeker.sample_size_unrestricted, "* factor", ""),
        "positive-quantile": (meeker.sample_size, "np.log(precision)", "(precision - 1)"),
        "exponential-formula": (meeker.exponential_variance_factor, "-np.expm1(-", "("),
        "quantile-factor": (meeker.variance_factor, "2 * z_p", "z_p"),
        "multiple-censoring": (meeker.mixed_information, "zip(shares,", "zip(shares[::-1],"),
        "longer": (information, "min(p_c, 1 - 1e-15)", "min(p_c, 0.5)"),
        "diminishing": (information, "min(p_c, 1 - 1e-15)", "0.02 * np.exp(3 * p_c)"),
        "extreme-quantiles": (meeker.variance_factor, "= Z.ppf(p)", "= -Z.ppf(p)"),
        # Each statement on a plan, made of another plan.
        "half-miss": {"units": 90},
        "variability": {"short_stop_time": 49},
        "no-estimate": {"short_stop_time": 49},
        "stable": {"units": 10},
        "stable-large": {"large_units": 46},
        "planned-gain": {"short_stop_time": 49},
        "long-gain": {"stop_time": 31, "units": 45},
        "long-gain-upper": {"long_stop_time": 51},
        "extrapolation": {"short_stop_time": 45},
    },
    "rodrigues": {
        "centre": (rodrigues.centre, "test.failures @ test.x / test.r", "test.x.mean()"),
        "equation-3": (rodrigues.log_likelihood, "+ power * test.r", "- power * test.r"),
        "equation-4": (rodrigues.information, "= -test.r", "= test.r"),
        "equation-7": (rodrigues.mean_at_centre, "constant /", "constant *"),
        "equation-8": (rodrigues.orthogonal_log_likelihood, "u(test)", "np.exp(test.x)"),
        "equation-9": (rodrigues.orthogonal_information, "np.log(u(test))", "test.x"),
        "equation-10": (rodrigues.power_equation, "test.total_times", "test.failures"),
        "stability": (rodrigues.centre, "test.failures @ test.x / test.r", "test.x.mean()"),
        "equation-11": (rodrigues.jeffreys_prior, "/ lambda_", "/ lambda_**2"),
        "invariance": (rodrigues.jeffreys_prior, "/ lambda_", ""),
        "equation-13": (rodrigues.curvature, "np.log(u(test)) ** 2", "test.x**2"),
        "laplace": (rodrigues.laplace_posterior, "test.r - 1 / 2", "test.r"),
        "equation-16": (rodrigues.mode, "test.r + 1 / 2", "test.r"),
    },
    "draper-guttman": {
        "interval-with": (draper.classical_interval, "1 - level", "1.02 - level"),
        "interval-with-any-mean": (draper.classical_interval, "2 * k + 2", "2 * k"),
        "equation-2-2-mean": (draper.expected_life, "(shape - 1)", "shape"),
        "equation-2-2": (draper.variance, "(shape - 2)", "(shape - 1)"),
        "prior-chi-square": (draper.posterior_interval, "2 * shape, 1 - alpha", "shape, 1 - alpha"),
        "equation-2-4-density": (draper.predictive_density, "(-shape - 1)", "-shape"),
        "equation-2-4": (draper.deadline, "2 * prior_failures", "prior_failures"),
        "no-failure": {"prior_time": 100_000},
        "equation-3-4": (draper.posterior, "test.total_time + prior_time", "test.total_time"),
        "equation-3-5": (draper.posterior, "test.failures + prior_failures", "test.failures + prior_failures + 1"),
        "estimate": (draper.maximum_likelihood, "test.total_time", "test.duration"),
        "equation-4-3": (
            draper.estimates,
            '"predictive_mean": expected_life(shape',
            '"predictive_mean": expected_life(shape + 1',
        ),
        "equation-4-4": (draper.predictive_interval, "(scale, shape)", "(scale, shape - 1)"),
        "means-order": (draper.hybrid_test, "+ (units - k) * end", ""),
    },
}
QUICK = {"hong": {"tests": 1000, "units": 185}, "meeker-escobar-pascual": {"tests": 4000}}


@pytest.mark.parametrize("source", STUDIES)
def test_each_passing_check_has_a_counter_case(source):
    assert CASES.get(source, {}).keys() == passing(source).keys()


@pytest.mark.parametrize(("source", "name"), [(source, name) for source in CASES for name in CASES[source]])
def test_the_verdict_turns(source, name):
    assert verdict(source, name, CASES[source][name], **QUICK.get(source, {})) == "differs"


def test_a_harmless_rewriting_turns_no_verdict():
    assert verdict("zhang-meeker", "information", (zhang.information, "shape**2", "shape * shape")) == "reproduced"
