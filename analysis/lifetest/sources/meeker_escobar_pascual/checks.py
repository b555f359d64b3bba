"""Numbers that only the audit needs: one for each formula and statement of the slides.

A formula is compared with the general planner at inputs where no symbol is 1 and no two shares are equal, since those
would hide a misplaced one.
"""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers.common import Simulated, normal_quantile, share
from lifetest_papers.location_scale import information
from lifetest_papers.meeker_escobar_pascual import factor_at

from lifetest.model.families import SEV
from lifetest.model.information import fisher_information
from lifetest.model.stopping import Censoring, Group, Groups, Rule
from lifetest.numerics import ignore_float_errors
from lifetest.parameters import Function
from lifetest.sources import engine
from lifetest.sources.study import Record, gap

SIGMA, UNITS, FRACTION, QUANTILE = 0.7, 200, 0.5, 0.1
"""The test on which formulas are checked."""
RULE = Censoring(fraction=FRACTION)


def planned(distribution: str, rule: Rule = RULE, p: float = QUANTILE) -> float:
    """The general planner's precision: a factor, or for normal life a half-width."""
    return engine.precision(engine.problem(distribution, 0, SIGMA, p), rule, UNITS)


def planned_factor(rule: Rule) -> float:
    """The V that the planner's precision factor implies, for Weibull life."""
    return float((np.log(planned("weibull", rule)) / meeker.half_width(SIGMA, 1, UNITS)) ** 2)


def unrestricted_gaps() -> Record:
    """The formulas for a normal life. One for n holds if it gives back the units."""
    V, D = factor_at("lognormal", FRACTION, QUANTILE), planned("normal")
    return {
        "mean_formula": gap(meeker.sample_size_for_mean(SIGMA, planned("normal", Censoring(), 0.5)), UNITS),
        "formula": gap(meeker.sample_size_unrestricted(SIGMA, V, D), UNITS),
        "outside_the_root": gap(meeker.half_width(SIGMA, 1, UNITS) * V, D),  # as printed
        "inside_the_root": gap(meeker.half_width(SIGMA, V, UNITS), D),
    }


def weibull_gaps(units: int) -> Record:
    """The formulas for Weibull life. As printed, f11 is one unit's information divided by the `units`."""
    V, f11 = factor_at("weibull", FRACTION, QUANTILE), fisher_information(SEV, SEV.ppf(FRACTION))[0, 0]
    return {
        "positive_quantile": gap(meeker.sample_size(SIGMA, V, planned("weibull")), UNITS),
        "quantile_factor": gap(V, planned_factor(RULE)),
        "information_of_one_unit": gap(information(FRACTION)[0, 0] / units, f11),
        "information_of_all_units": gap(information(FRACTION)[0, 0], f11),
    }


def exponential_gap(mean: float, stop_time: float) -> float:
    """The relative gap of V for an exponential mean, from the general information integral."""
    f11 = fisher_information(SEV, np.log(stop_time / mean))[0, 0]
    return gap(meeker.exponential_variance_factor(mean, stop_time), 1 / f11)


def multiple_censoring_gap() -> float:
    """The relative gap of V as found from J, for Weibull units with two stop times."""
    times, shares = np.array([0.3, 1.2]), (0.7, 0.3)
    J = meeker.mixed_information(list(-np.expm1(-(times ** (1 / SIGMA)))), shares)
    rule = Groups(tuple(Group(Censoring(time), share) for time, share in zip(times, shares, strict=True)))
    return gap(meeker.variance_factor(J, QUANTILE), planned_factor(rule))


def late_returns() -> float:
    """The fall in log V as the fraction goes from 0.8 to 0.9, over that from 0.1 to 0.2: the greatest such ratio."""
    logs = [
        [np.log(factor_at(name, p_c, p)) for p_c in (0.1, 0.2, 0.8, 0.9)]
        for name in meeker.PLOTTED
        for p in meeker.QUANTILES
    ]
    return float(max(late / early for early, _, late in np.diff(logs)))


def extreme_ratio(distributions: Sequence[str], fractions: Sequence[float]) -> float:
    """V at p = 0.01 or 0.9, over V at a p that is a quarter above the fraction that fails: the least such ratio."""
    return min(
        factor_at(name, fraction, extreme) / factor_at(name, fraction, 1.25 * fraction)
        for name in distributions
        for fraction in fractions
        for extreme in (0.01, 0.9)
    )


@ignore_float_errors
def gain(before: Simulated, after: Simulated) -> Simulated:
    """The share by which the interval for log t_p shortens when its factor goes from `before` to `after`."""
    ratio = np.log(after.value) / np.log(before.value)
    relative_errors = [each.se / (each.value * np.log(each.value)) for each in (before, after)]
    return Simulated(float(1 - ratio), float(ratio * np.hypot(*relative_errors)))


def unrestricted(level: float) -> Record:
    half_width, factor = 0.2, factor_at("lognormal", 0.5, 0.1)
    return {
        "half_width": half_width,
        "mean_units": math.ceil(meeker.sample_size_for_mean(1, half_width, level)),
        "variance_factor": factor,
        "units": math.ceil(meeker.sample_size_unrestricted(1, factor, half_width, level)),
        **unrestricted_gaps(),
    }


def far_off(tests: pd.DataFrame, truth: float) -> Simulated:
    """The share of tests with no estimate, or with one that is out by more than a factor of 2."""
    return share(~tests.estimate.between(truth / 2, 2 * truth))


def statements(factors: pd.DataFrame, distribution: str, p: float, short: float, planned: float, long: float) -> Record:
    """What the slides say of the variance `factors`, and of tests in which these three fractions fail."""
    upper_planned, upper_long = (factor_at(distribution, each, 0.9) for each in (planned, long))
    return {
        "longer_exceptions": int((factors.groupby(["distribution", "p"]).V.diff() >= 0).sum()),
        "late_returns": late_returns(),
        "extreme_ratio": extreme_ratio([distribution], [0.2]),
        "least_extreme_ratio": extreme_ratio(meeker.PLOTTED, [0.1, 0.2, 0.3, 0.4, 0.5]),
        "long_gain_upper": 1 - math.sqrt(upper_long / upper_planned),
        "short_reach": short / p,
    }


CODE: dict[str, Function[object]] = {
    "sample_size": meeker.sample_size,
    "sample_size/z": normal_quantile,
    "trade_off": meeker.judged,
    "exponential": meeker.exponential_example,
    "exponential/formula": meeker.exponential_variance_factor,
    "unrestricted": meeker.half_width,
    "unrestricted/mean_formula": meeker.sample_size_for_mean,
    "unrestricted/formula": meeker.sample_size_unrestricted,
    "multiple_censoring": meeker.mixed_information,
    "formulas": information,
    "formulas/positive_quantile": meeker.sample_size,
    "formulas/quantile_factor": meeker.variance_factor,
    "gains": meeker.judged,
    "far_off": meeker.simulated_tests,
    "statements": meeker.factor_at,
    "statements/longer_exceptions": meeker.variance_factors,
    "statements/late_returns": late_returns,
    "statements/least_extreme_ratio": extreme_ratio,
    "statements/short_reach": meeker.Guess.failing,
}
"""The function behind each result that a claim looks up, by the start of its key."""
