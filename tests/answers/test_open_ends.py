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


@pytest.mark.parametrize("distribution", ["weibull", "lognormal", "loglogistic", "normal"])
@pytest.mark.slow
def test_no_end_is_finite_where_the_likelihood_has_levelled_off(distribution):
    rng, logarithmic = np.random.default_rng(1), distribution != "normal"
    open_ends = closed = 0
    for _ in range(12):
        entry = rng.uniform(40, 75, 12).round()
        times = entry + 1 + (60 * rng.weibull(1.5, 12)).round()
        data = LifeData.from_times(times, failed=rng.random(12) < 0.8, entry=entry)
        lots = data.grouped(list("AB" * 6))
        try:
            life, chance = (fit(lots, distribution=distribution, **each) for each in ({}, {"failing_by": 40}))
        except InputError:
            continue
        if not life.contrast:
            continue
        alone = (
            fit(data.take(np.arange(start, 12, 2)), distribution=distribution, interval="wald") for start in (0, 1)
        )
        first, second = (levels_off(each, logarithmic) for each in alone)
        least = 0 if logarithmic else -np.inf
        if first:
            assert (life.groups[0].lower, life.contrast.upper, chance.contrast.lower) == (least, np.inf, 0)
        if second:
            assert (life.groups[1].lower, life.contrast.lower, chance.contrast.upper) == (least, least, np.inf)
        open_ends += first + second
        closed += bool(least < life.contrast.lower < life.contrast.upper < np.inf)
    assert open_ends and closed
