"""After late entry a likelihood may level off inside the cut-off, and then an end of an interval is open."""

import numpy as np
import pytest
from lifetest import InputError, LifeData, fit
from scipy import stats

LOTS = LifeData.from_times(
    [129, 148, 169, 99, 93, 60, 101, 145, 75, 118],
    failed=[1, 1, 1, 1, 0, 1, 1, 1, 1, 0],
    entry=[50, 75, 70, 66, 62, 41, 53, 55, 68, 62],
).grouped(list("AAAAABBBBB"))


def test_an_odds_ratio_that_the_data_leave_open():
    found = fit(LOTS, distribution="lognormal", failing_by=40)
    assert found.contrast.upper == np.inf and "0.4047 to infinite" in found.summary


def levels_off(part, logarithmic):
    """Whether a constant hazard, in log time or in time, fits within the cut-off. Its best rate has a closed form."""
    data, y = part.analysis.data, np.log if logarithmic else np.array
    exposure = data.count @ (y(data.lower) - y(data.entry))
    jacobian = np.log(data.lower[data.failed]).sum() if logarithmic else 0
    flat = data.failures * (np.log(data.failures / exposure) - 1) - jacobian
    return 2 * (part.loglik - flat) < stats.chi2.ppf(0.95, 1)


@pytest.mark.parametrize("distribution", ["weibull", "lognormal", "loglogistic", "frechet", "normal", "sev"])
@pytest.mark.parametrize("samples", [8, pytest.param(80, marks=pytest.mark.slow)])
def test_no_end_is_finite_where_the_likelihood_has_levelled_off(distribution, samples):
    rng, logarithmic, open_ends = np.random.default_rng(samples), distribution not in ("normal", "sev"), 0
    for _ in range(samples):
        entry = rng.uniform(40, 75, 12).round()
        times = entry + 1 + (60 * rng.weibull(1.5, 12)).round()
        data = LifeData.from_times(times, failed=rng.random(12) < 0.8, entry=entry).grouped(list("AB" * 6))
        try:
            life, chance = (fit(data, distribution=distribution, **each) for each in ({}, {"failing_by": 40}))
        except InputError:
            continue
        if not life.contrast:
            continue
        first, second = (levels_off(life.part(name), logarithmic) for name in "AB")
        least = 0 if logarithmic else -np.inf
        assert [each.lower == least for each in life.groups] == [first, second]
        assert (life.contrast.upper == np.inf, life.contrast.lower == least) == (first, second)
        assert (chance.contrast.lower == 0) >= first and (chance.contrast.upper == np.inf) >= second
        open_ends += first + second
    assert open_ends
