import numpy as np
import pytest
from lifetest import LifeData
from lifetest.inference import checks
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.nonparametric import plotting_positions
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL
from lifetest.model.priors import Priors
from scipy import stats


def test_plotting_positions_are_the_middles_of_the_kaplan_meier_steps():
    times, failed, counts = (
        np.array([5, 3, 3, 8, 9, 3, 12]),
        np.array([1, 0, 1, 1, 0, 1, 1]),
        np.array([2, 4, 1, 1, 3, 1, 1]),
    )
    each = stats.CensoredData.right_censored(np.repeat(times, counts), np.repeat(failed == 0, counts))
    cdf = stats.ecdf(each).cdf.evaluate
    at, fractions = plotting_positions(LifeData.from_times(times, failed=failed, count=counts), WEIBULL)
    assert at.tolist() == [3, 5, 8, 12]
    assert fractions == pytest.approx((cdf(at) + cdf(at - 0.5)) / 2)


def test_turnbull_estimate_of_units_inspected_once_is_the_isotonic_regression():
    # 1, 4, 2 and 7 of 10 units had failed at times 1 to 4; the middle two are out of order, so are pooled.
    data = LifeData.from_intervals([None] * 4 + [1, 2, 3, 4], [1, 2, 3, 4] + [None] * 4, count=[1, 4, 2, 7, 9, 6, 8, 3])
    at, fractions = plotting_positions(data, WEIBULL)
    assert at.tolist() == [1, 2, 4]
    assert fractions == pytest.approx([0.1, 0.3, 0.7], abs=1e-4)


def p_values(check, model, lives, x=None, tests=60):
    rng, found = np.random.default_rng(1), []
    for _ in range(tests):
        times = lives(rng)
        stop = np.quantile(times, 0.8)
        batch = Batch.of(LifeData.from_times(np.minimum(times, stop), failed=times <= stop), WEIBULL, x)
        found.append(check(model, batch, estimate(model, batch)))
    return np.array(found)


X = np.repeat([0.0, 1, 2], 50)


@pytest.mark.parametrize(
    ("check", "model", "x", "wrong"),
    [
        (checks.straightness, Model(WEIBULL), None, lambda rng: 1 + rng.weibull(1, 150)),
        (checks.known_shape, Model(WEIBULL, 0.5), None, lambda rng: rng.weibull(1, 150)),
        (checks.linearity, Model(WEIBULL), X, lambda rng: rng.weibull(2, 150) * np.exp(-(X == 2).astype(float) * 1.5)),
    ],
)
def test_lack_of_fit_has_honest_p_values_and_power(check, model, x, wrong):
    assert stats.kstest(p_values(check, model, lambda rng: rng.weibull(2, 150), x), "uniform").pvalue > 0.001
    assert (p_values(check, model, wrong, x, tests=5) < 0.01).all()


NARROW = Priors.parse(["shape between 1.9 and 2.1", "t0.1 between 0.31 and 0.34"], WEIBULL)


@pytest.mark.parametrize(
    ("check", "model", "x"),
    [
        (checks.linearity, Model(WEIBULL), np.repeat([0.0, 1, 2], 4)),
        (checks.linearity, Model(WEIBULL), np.repeat([0.0, 1, 2, 3], 3)),
        (lambda model, batch, _: checks.same_shape(model, batch), Model(WEIBULL), np.repeat([0.0, 1, 2], 4)),
        (checks.known_shape, Model(WEIBULL, 0.5), None),
        (lambda *fit: min(checks.prior_agreement(*fit).values()) * 2, Model(WEIBULL, None, NARROW), None),
    ],
)
@pytest.mark.slow
def test_false_alarms_are_rare_in_small_samples(check, model, x):
    """At 5%, which needs fewer samples than 1% to show. Uncorrected, the first of these is about 15%."""
    rng = np.random.default_rng(1)
    batches = [Batch.of(LifeData.from_times(rng.weibull(2, 10 if x is None else 12)), WEIBULL, x) for _ in range(200)]
    alarms = sum(check(model, batch, estimate(model, batch)) < 0.05 for batch in batches)
    assert stats.binomtest(alarms, 200, 0.05, alternative="greater").pvalue > 0.01


def test_on_complete_lognormal_data_the_checks_are_fishers_and_bartletts():
    model, x = Model(DISTRIBUTIONS["lognormal"]), np.repeat([0.0, 1, 3], [5, 8, 6])
    y = np.random.default_rng(1).normal(x**2 / 4, 1 + x / 3)
    batch, groups = (
        Batch.of(LifeData.from_times(np.exp(y)), model.distribution, x),
        [y[x == each] for each in (0, 1, 3)],
    )
    within, about_line = sum(len(each) * each.var() for each in groups), np.polyfit(x, y, 1, full=True)[1][0]
    fisher = stats.f.sf((about_line - within) / (within / 16), 1, 16)
    assert checks.linearity(model, batch, estimate(model, batch)) == pytest.approx(fisher, rel=1e-3)
    assert checks.same_shape(model, batch) == pytest.approx(stats.bartlett(*groups).pvalue, rel=0.3)
