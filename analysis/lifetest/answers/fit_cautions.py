"""Warnings about a fit: few failures, extrapolation, lack of fit, and a prior at odds with the data."""

from collections.abc import Iterator

import numpy as np

from lifetest.answers.estimation import Estimation
from lifetest.answers.plan_cautions import FEW_FAILURES
from lifetest.inference import checks
from lifetest.inference.mle import EVERY, estimate
from lifetest.inference.model import Model
from lifetest.model.quantities import FailingBy, Mean
from lifetest.numerics import Array
from lifetest.text import counted, number

ALARM = 0.01
"""A check warns when its p-value is below this."""
FAR = 3.0
"""A time this many times the longest one seen is a far extrapolation."""


def cautions(work: Estimation, interval: Array | None) -> Iterator[str]:
    failures = work.data.failures
    if work.bound_only:
        yield "Nothing failed, so there is no estimate, only a bound. It rests wholly on the shape that you gave."
    elif failures < FEW_FAILURES:
        effect = "this interval may cover less often than it claims (a posterior does better)"
        effect = "the level is only approximate" if work.model.sigma else effect
        effect = "the answer leans on the prior" if work.model.bayesian else effect
        yield f"With {counted(failures, 'failure')}, {effect} and the distribution can hardly be checked."
    if interval is not None:
        yield from _extrapolation(work, interval)
    if np.isfinite(work.fitted.loglik[0]):
        yield from _lack_of_fit(work)
    if work.model.priors:
        yield from _conflict(work)


def _extrapolation(work: Estimation, interval: Array) -> Iterator[str]:
    quantity, distribution = work.quantity, work.model.distribution
    if isinstance(quantity, Mean) and distribution.logarithmic and np.isinf(interval[1]) and not work.bound_only:
        yield f"At this sigma the mean of a {distribution.title} life is infinite or huge. Use a quantile."
    elif not work.bound_only and np.isinf(interval).any():
        yield "The interval is open-ended: the data set no limit there."
    time = quantity.time if isinstance(quantity, FailingBy) else interval[1]
    longest = float(distribution.time(work.batch.greatest(EVERY, lambda rows: rows.last)[0]))
    if np.isfinite(time) and time > FAR * longest > 0:
        yield (
            f"This is a far extrapolation: {number(time, 3)} is {number(time / longest, 2)} times the longest time in "
            "the data. The interval does not allow for the model being wrong out there."
        )
    p = getattr(quantity, "p", None if quantity.is_time else interval[1])
    if p and p * work.data.units < 0.01:
        yield f"This is a far extrapolation: {work.data.units:,} units say little of a fraction of {number(p, 2)}."
    if work.relation:
        x = np.concatenate([rows.x.ravel() for rows in work.batch.rows if rows.kind != "right"] or [np.zeros(1)])
        if (gap := max(x.min(), -x.max())) > np.ptp(x) * 1.5 and np.ptp(x):
            yield (
                f"This is a far extrapolation in stress: the use stress is {gap / np.ptp(x):.1f} times as far from "
                "the stresses with failures as they are from each other. The interval takes the relation on trust."
            )


def _lack_of_fit(work: Estimation) -> Iterator[str]:
    model, batch, fitted = Model(work.model.distribution, work.model.sigma), work.batch, work.fitted
    if work.relation and (p := checks.linearity(model, batch, fitted)) < ALARM:
        yield (
            f"Lack of fit: the stress levels do not lie on the line ({_p(p)}). A level, often the highest, may fail in "
            "another way; look at life against stress and consider leaving it out."
        )
    elif work.data.failures < 5:
        return
    elif model.sigma and (p := checks.known_shape(model, batch, fitted)) < ALARM:
        yield f"Lack of fit: the data disagree with the shape that was taken as known ({_p(p)}). Estimate it."
    elif not model.sigma and (p := checks.straightness(model, batch, fitted)) < ALARM:
        yield (
            f"Lack of fit: the data curve on {model.distribution.title} probability paper ({_p(p)}). Try --compare, "
            "and look for a second failure mode or a weak subpopulation."
        )


def _conflict(work: Estimation) -> Iterator[str]:
    priors, fitted, found = work.model.priors, work.fitted, {}
    assert priors is not None
    if not work.data.failures:
        found["life"] = checks.prior_chance_of_no_failure(work.model, work.batch)
    if priors.spread and np.isfinite(sigma := fitted.life.sigma[0]):
        found["the spread"] = checks.agreement(priors.spread, np.log(sigma), fitted.covariance[1, 1, 0] ** 0.5 / sigma)
    elif priors.spread:  # the data alone give no fit: judge the other priors at the spread's prior median
        fitted = estimate(Model(work.model.distribution, float(np.exp(priors.spread.bulk[0]))), work.batch)
    (mu, sigma, slope), covariance = np.array(fitted.life)[:, 0], fitted.covariance[..., 0]
    if priors.life and np.isfinite(mu):
        anchor = np.array([1, priors.anchor])
        found["life"] = checks.agreement(
            priors.life, mu + priors.anchor * sigma, (anchor @ covariance[:2, :2] @ anchor) ** 0.5
        )
    if priors.slope and np.isfinite(slope):
        found["the slope"] = checks.agreement(priors.slope, slope, covariance[2, 2] ** 0.5)
    for name, p in found.items():
        if p < ALARM:
            yield (
                f"The prior on {name} and the data conflict ({_p(p)}). The posterior is a compromise that neither "
                "supports; find out which is wrong."
            )


def _p(value: float) -> str:
    return "p < 0.0001" if value < 1e-4 else f"p = {value:.1g}"
