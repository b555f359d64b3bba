"""The numbers of a single fit."""

from dataclasses import replace

import numpy as np

from lifetest import thresholds
from lifetest.answers.fit.result import FitResult
from lifetest.answers.fit.rows import FIELDS, as_fields, or_none
from lifetest.answers.wording import INTERVALS
from lifetest.errors import InputError
from lifetest.inference import checks
from lifetest.inference.estimation import Estimation
from lifetest.model.quantities import Quantile
from lifetest.numerics import Array, ignore_float_errors

NO_INTERVAL = np.full(3, np.nan)


def _ends_of(name: str, interval: Array) -> dict[str, float | None]:
    lower, _, upper = or_none(interval)
    return {f"{name}_lower": lower, f"{name}_upper": upper}


def asked_interval(analysis: Estimation) -> Array:
    """The interval that was asked for. Without a use stress there is none, though the model must have a fit."""
    if analysis.placed:
        return analysis.interval(analysis.quantity)
    analysis.require_estimate()
    return NO_INTERVAL


@ignore_float_errors
def summarize(analysis: Estimation, time_unit: str | None, beside: bool = False) -> FitResult:
    """The numbers of a fit. `beside` adds the calibrated interval where the default one may miss too often."""
    quantity = analysis.quantity
    if analysis.bound_only and analysis.side == ("upper" if quantity.is_time else "lower"):
        raise InputError("Nothing failed, so the data give a bound on the other side only. Leave out --side.")
    lower, estimate, upper = or_none(asked_interval(analysis))
    ends = {"lower": [lower], "upper": [upper], None: [lower, upper]}[analysis.side]
    if estimate is not None and np.isfinite(estimate) and None in ends:
        raise InputError(
            f"These data give no {INTERVALS[analysis.method]} interval: there are too few failures for it. "
            "Give the shape as known (--known-shape) or a prior (--prior)."
        )
    result = _with_parameters(outline(analysis, time_unit).updated(lower=lower, estimate=estimate, upper=upper))
    if analysis.model.bayesian and not analysis.bound_only:
        return _with_posterior(result)
    if beside and estimate is not None and result.failures < thresholds.LARGE_SAMPLE_FAILURES:
        return result.updated(**_ends_of("calibrated", replace(analysis, method="calibrated").interval(quantity)))
    return result


def outline(analysis: Estimation, time_unit: str | None) -> FitResult:
    """What any fit says of its data and its model."""
    return FitResult(
        units=analysis.data.units,
        failures=analysis.data.failures,
        reading=analysis.data.reading,
        time_unit=time_unit,
        distribution=analysis.distribution.name,
        level=analysis.level,
        analysis=analysis,
    )


def _with_parameters(result: FitResult) -> FitResult:
    analysis = result.analysis
    model = analysis.model
    known, logarithmic = model.sigma, model.distribution.logarithmic
    if logarithmic:
        result = result.updated(**_ends_of("shape", 1 / analysis.sigma_interval()[::-1]))
    if logarithmic and analysis.placed:
        result = result.updated(**_ends_of("scale", analysis.two_sided.interval(Quantile.at(model.distribution))))
    if not analysis.has_estimate:
        return replace(result, sigma=known, shape=1 / known if known and logarithmic else None)

    mu, sigma, slope = np.ravel(analysis.fitted.life).tolist()
    covariance = analysis.fitted.covariance[..., 0]
    to_intercept = np.array([1, 0, -analysis.origin])[: len(covariance)]
    return replace(
        result,
        shape=1 / sigma if logarithmic else None,
        scale=float(np.exp(mu)) if logarithmic and analysis.placed else None,
        mu=mu - slope * analysis.origin,
        se_mu=float(np.sqrt(to_intercept @ covariance @ to_intercept)),
        sigma=sigma,
        se_sigma=None if known else float(np.sqrt(covariance[1, 1])),
        slope=slope if analysis.relation else None,
        se_slope=float(np.sqrt(covariance[2, 2])) if analysis.relation else None,
        loglik=analysis.loglik,
        p_same_shape=checks.same_shape(model, analysis.batch) if analysis.relation and not known else None,
    )


def _with_posterior(result: FitResult) -> FitResult:
    analysis = result.analysis
    posterior, quantity = analysis.posterior, analysis.quantity
    predictive = _ends_of("predictive", posterior.predictive_quantiles(analysis.two_sided.probabilities))
    result = result.updated(**predictive, posterior_mean=posterior.mean(quantity))
    if quantity.distribution.logarithmic:
        scale = analysis.interval(Quantile.at(quantity.distribution))[1]
        result = replace(result, posterior_shape=float(1 / analysis.sigma_interval()[1]), posterior_scale=float(scale))
    if not analysis.chain:
        return result
    errors = as_fields(analysis.errors(quantity), FIELDS[3:])
    return result.updated(**errors, effective_sample_size=analysis.chain.effective_size)
