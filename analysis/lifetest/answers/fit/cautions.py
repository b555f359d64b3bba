"""Warnings about a fit: few failures, extrapolation, lack of fit, and a prior at odds with the data."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lifetest import thresholds
from lifetest.answers.fit import wording
from lifetest.answers.fit.result import FitResult
from lifetest.answers.wording import p_value
from lifetest.inference import checks
from lifetest.inference.estimation import Estimation
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import FailingBy, Mean, Quantile
from lifetest.numerics import Array, ignore_float_errors
from lifetest.text import counted, number


def of_units(data: LifeData, time_unit: str | None, temperature: str | None) -> Iterator[str]:
    """Where a flag contradicts a column's name."""
    if (
        time_unit
        and data.time_unit
        and time_unit.lower().rstrip("s") not in (data.time_unit.rstrip("s"), data.time_unit[0])
    ):
        yield f"The data are in {data.time_unit}, but --time-unit says {time_unit}. Nothing was converted."
    if temperature and data.stress_unit not in (None, temperature):
        yield f"The stress is headed as {data.stress_unit}, but was read as {temperature}, as --temperature says."


def worded(result: FitResult) -> FitResult:
    """A single fit with its words and its warnings."""
    return replace(
        result,
        method=wording.method(result.analysis),
        summary=wording.summary(result),
        warnings=(*_few_failures(result), *of_model(result)),
        _tabulate=wording.tables,
    )


def of_model(result: FitResult) -> Iterator[str]:
    analysis = result.analysis
    if analysis.placed:
        yield from _extrapolation(result)
    else:
        yield "There is no --use-stress, so the model is fitted but no life is estimated."
    if analysis.has_estimate and analysis.relation:
        yield from _acceleration(result)
    if analysis.has_estimate and analysis.data.has_lives:
        yield from _lack_of_fit(analysis, _shapes_differ(result))
    if analysis.model.priors and not analysis.bound_only:
        for name, p in checks.prior_agreement(analysis.model, analysis.batch, analysis.fitted).items():
            if p < thresholds.ALARM:
                yield (
                    f"The prior on {name} and the data conflict (p < {thresholds.ALARM}). The posterior is a "
                    "compromise that neither supports; find out which is wrong."
                )


def _few_failures(result: FitResult) -> Iterator[str]:
    analysis = result.analysis
    model = analysis.model
    if analysis.bound_only:
        shape = "a constant failure rate" if model.distribution.sigma else "the shape that you gave"
        shape = shape if model.sigma else "the range that you gave for the spread, which the data cannot check"
        yield f"Nothing failed, so there is no estimate, only a bound. It rests wholly on {shape}."
        return
    effects = []
    beside = result.calibrated_lower is not None or result.calibrated_upper is not None
    uncalibrated = analysis.placed and not (model.bayesian or analysis.method == "calibrated" or beside)
    if result.failures < thresholds.FEW_FAILURES:
        if model.priors:
            effects.append("the answer leans on the prior")
        effects.append("the distribution cannot be checked")
    if uncalibrated and result.failures < thresholds.LARGE_SAMPLE_FAILURES:
        effects.append(
            f"this interval may miss more often than it claims (--interval calibrated {wording.keeping(analysis)})"
        )
    if effects:
        yield f"With {counted(result.failures, 'failure')}, {' and '.join(effects)}."


def _extrapolation(result: FitResult) -> Iterator[str]:
    analysis = result.analysis
    quantity = analysis.quantity
    distribution = quantity.distribution
    if isinstance(quantity, Mean) and result.estimate == np.inf:
        yield f"At this sigma the mean of a {distribution.title} life is infinite or huge. Use a quantile."
    elif not analysis.bound_only and (result.upper == np.inf or result.lower == -np.inf):
        yield "The interval is open-ended: the data set no limit there."
    time = quantity.time if isinstance(quantity, FailingBy) else result.estimate or 0
    longest = float(distribution.time(analysis.batch.last_seen[0]))
    if analysis.data.has_lives and np.inf > time > thresholds.FAR_IN_TIME * longest > 0:
        yield (
            f"This is a far extrapolation: {number(time, 3)} is {number(time / longest, 2)} times the longest time in "
            "the data. The interval does not allow for the model being wrong out there."
        )
    p = quantity.p if isinstance(quantity, Quantile) else None if quantity.is_time else result.estimate
    if p and result.units and p * result.units < thresholds.FAR_BEFORE_THE_FIRST:
        yield f"This is a far extrapolation: {result.units:,} units say little of a fraction of {number(p, 2)}."
    bound = result.lower if analysis.bound_only and quantity.is_time else None
    data = analysis.data
    x = None if data.stress is None else analysis.x(data.stress)
    yield from of_entry(data, distribution, analysis.fitted.life, bound or time, x)
    if x is not None and result.failures:
        x = x[data.failed & (data.count > 0)]
        gap, span = max(x.min(), -x.max()), np.ptp(x)
        if gap > thresholds.FAR_IN_STRESS * span > 0:
            yield (
                f"This is a far extrapolation in stress: the use stress is {gap / span:.1f} times as far from the "
                "stresses with failures as they are from each other. The interval takes the relation on trust."
            )


@ignore_float_errors
def of_entry(
    data: LifeData, distribution: Distribution, life: Parameters, time: float, x: Array | None = None
) -> Iterator[str]:
    """Whether an answer about the age `time` rests on ages at which hardly any unit was under observation."""
    if data.entry is None:
        return
    ages, where = data.entry, ""
    if x is not None and np.isfinite(life.slope):
        ages = np.where(ages > 0, distribution.time(distribution.y(ages) - life.slope * x), 0)
        where = " (moved to the use stress)"
    order = np.argsort(ages)
    entered = data.count[order].cumsum()
    first, enough = ages[order[np.searchsorted(entered, [1, min(thresholds.THIN_RISK_SET, data.units)])]]
    start = first if first and time <= first else enough
    unseen, wanted = distribution.cdf(np.array([start, time]), life)
    if not start or (time > start and unseen < thresholds.UNSEEN_SHARE * wanted):
        return
    earlier = int(data.count @ (ages < start))
    few = f"only {counted(earlier, 'unit')}" if earlier else "no unit"
    what = "This is" if time <= start else "This is partly"
    yield (
        f"{what} an extrapolation: {few} came under observation before the age of {number(start)}{where}. The share "
        f"that fails younger comes from the {distribution.title} model, and the interval takes that on trust."
    )


def _shapes_differ(result: FitResult) -> bool:
    return result.p_same_shape is not None and result.p_same_shape < thresholds.ALARM


def _acceleration(result: FitResult) -> Iterator[str]:
    analysis = result.analysis
    stress = analysis.data.stress
    assert stress is not None
    at_lowest, at_highest = analysis.x(np.array([stress.min(), stress.max()]))
    if (result.slope or 0) * (at_highest - at_lowest) > 0:
        yield (
            f"Life rises with stress here: the slope, {number(result.slope)}, has the wrong sign for an accelerated "
            "test. Check the column. If the stress was raised in steps until each unit failed, that is not covered."
        )
    if _shapes_differ(result):
        sigmas = checks.sigma_by_level(analysis.model, analysis.batch)
        shapes = ", ".join(number(1 / sigma, 3) for sigma in (sigmas if at_highest > at_lowest else sigmas[::-1]))
        name = "shapes are" if analysis.distribution.logarithmic else "values of 1/sigma are"
        yield (
            f"Lack of fit: the stress levels differ in shape ({p_value(result.p_same_shape or 0)}). From the lowest "
            f"stress up, the {name} {shapes}. The model takes one shape for all, so its life at the use stress is in "
            "doubt."
        )


def _lack_of_fit(analysis: Estimation, shapes_differ: bool) -> Iterator[str]:
    model, batch, fitted = replace(analysis.model, priors=None), analysis.batch, analysis.fitted
    if analysis.relation and (p := checks.linearity(model, batch, fitted)) < thresholds.ALARM:
        yield (
            f"Lack of fit: the stress levels do not lie on the line ({p_value(p)}). A level, often the highest, may "
            "fail in another way; look at life against stress and consider leaving it out."
        )
    elif analysis.data.failures < thresholds.FEW_FAILURES or shapes_differ:
        return
    elif model.sigma and (p := checks.known_shape(model, batch, fitted)) < thresholds.ALARM:
        yield f"Lack of fit: the data disagree with the shape that was taken as known ({p_value(p)}). Estimate it."
    elif not model.sigma and (p := checks.straightness(model, batch, fitted)) < thresholds.ALARM:
        yield (
            f"Lack of fit: the data curve on {model.distribution.title} probability paper ({p_value(p)}). Try "
            "--compare, and look for a second failure mode or a weak subpopulation."
        )
