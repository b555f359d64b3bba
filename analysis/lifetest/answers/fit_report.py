"""A fit as a result."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lifetest.answers import stated
from lifetest.answers.estimation import Estimation
from lifetest.answers.fit_cautions import cautions
from lifetest.answers.result import Result
from lifetest.errors import InputError
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.model import Model
from lifetest.inference.sampling import Chain
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.families import SEV
from lifetest.numerics import Array, Simulated, ignore_float_errors
from lifetest.text import Table, counted, facts, number, with_error


class Candidate(NamedTuple):
    """One distribution's maximum likelihood fit, or the `problem` that prevents it."""

    distribution: str
    loglik: float | None = None
    aic: float | None = None
    estimate: float | None = None
    lower: float | None = None
    upper: float | None = None
    problem: str | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class FitResult(Result):
    """An analysis of life data, under  y = mu + slope x + sigma Z  with y log time (or time itself)."""

    units: int
    """Units in the data."""
    failures: int
    """Those known to have failed, whether or not the time is exact."""
    reading: tuple[str, ...]
    """Which column served as what."""
    distribution: str
    """The distribution fitted."""
    method: str
    """How the estimate and the interval were found."""
    level: float
    """The level of the interval."""
    mu: float | None = None
    """The maximum likelihood location, with or without a prior; with a stress, the intercept at x = 0."""
    sigma: float | None = None
    """The maximum likelihood spread, or the known one."""
    slope: float | None = None
    """The maximum likelihood slope in x."""
    se_mu: float | None = None
    """The standard error of mu, from the observed information."""
    se_sigma: float | None = None
    """That of sigma; None if it is known."""
    se_slope: float | None = None
    """That of the slope."""
    shape: float | None = None
    """1/sigma, for a distribution of log time."""
    scale: float | None = None
    """exp(mu), for a distribution of log time; with a stress, at the use stress."""
    loglik: float | None = None
    """The maximum log-likelihood, on the time scale."""
    estimate: float | None = None
    """Of the quantity of interest: by maximum likelihood, or with a prior the posterior median."""
    lower: float | None = None
    """The lower end of its interval."""
    upper: float | None = None
    """The upper end. An end that the data do not bound is infinite (null in JSON)."""
    estimate_se: float | None = None
    """The simulation error of the estimate, when it comes from emcee; likewise `lower_se` and `upper_se`."""
    lower_se: float | None = None
    upper_se: float | None = None
    posterior_mean: float | None = None
    """Of a quantile or of the mean life, where the posterior has a closed form."""
    predictive_lower: float | None = None
    """With a prior, the lower end of the predictive interval for the life of a new unit."""
    predictive_upper: float | None = None
    """Its upper end."""
    effective_sample_size: float | None = None
    """Of the chain, when emcee was run."""
    comparison: tuple[Candidate, ...] = ()
    """With `compare`, best first: distribution, loglik, aic, estimate, lower, upper, problem."""

    @property
    def analysis(self) -> Estimation:
        return self._work


@ignore_float_errors
def report(work: Estimation, given: stated.Stated, notes: list[str]) -> FitResult:
    data, quantity = work.data, work.quantity
    placed = not work.relation or work.use_stress is not None
    interval = (work if placed else replace(work, wald=True)).interval(quantity)
    fields, lines = _parameters(work, placed)
    summary = f"The {work.model.distribution.title} model was fitted."
    if placed:
        fields |= {
            key: None if np.isnan(v) else float(v)
            for key, v in zip(("lower", "estimate", "upper"), interval, strict=True)
        }
        summary = _sentence(work, interval)
        if not quantity.is_time:
            low, middle, high = (number(1 - each, 6) for each in interval[::-1])
            lines.append(("Reliability", f"{middle} ({low} to {high})"))
    if work.model.bayesian and not work.bound_only:
        fields |= _posterior(work, lines)
    read = (given.units, data.failures) if given.replacement else (data.units, data.failures)
    reading = [
        ("Data", f"{counted(read[0], 'unit')}, {counted(read[1], 'failure')}"),
        *(("", line) for line in data.reading),
    ]
    tables = [facts(lines), facts(reading, "What was read")]
    candidates = _compare(work, placed) if given.compare else ()
    if candidates:
        header = ("Distribution", "Log-likelihood", "AIC", "Estimate", "Interval")
        rows = [
            (c.distribution, "", "", "", f"no fit: {c.problem}")
            if c.problem
            else (
                c.distribution,
                f"{c.loglik:.2f}",
                f"{c.aic:.1f}",
                number(c.estimate),
                f"{number(c.lower)} to {number(c.upper)}",
            )
            for c in candidates
        ]
        tables.append(Table("Distributions by maximum likelihood with a free shape, best first", header, rows))
    warnings = [*data.warnings, *notes, *cautions(work, interval if placed else None)]
    return FitResult(
        summary=summary,
        units=read[0],
        failures=read[1],
        reading=data.reading,
        distribution=work.model.distribution.name,
        method=work.method,
        level=work.level,
        comparison=candidates,
        warnings=tuple(warnings),
        _tables=tuple(tables),
        _work=work,
        **fields,
    )


def _sentence(work: Estimation, interval: Array) -> str:
    low, middle, high = map(number, interval)
    if work.model.bayesian and work.relation:
        low, middle, high = map(with_error, _sampled(work))
    at = f" at {work.use_stress:g}{work.relation.unit}" if work.relation else ""
    what, level = f"{str(work.quantity).capitalize()}{at}", f"{100 * work.level:g}%"
    if work.bound_only:
        return f"{what} is {f'at least {low}' if work.quantity.is_time else f'at most {high}'} with {level} confidence."
    if np.isnan(interval[0]):
        return f"{what} is infinite under the fitted model."
    kind = "credible" if work.model.bayesian else "confidence"
    return f"{what} is estimated as {middle}, with {level} {kind} interval {low} to {high}."


def _sampled(work: Estimation) -> list[Simulated]:
    """The interval from a chain, with its simulation errors."""
    chain, quantity = work.posterior, work.quantity
    assert isinstance(chain, Chain)
    return [
        chain.quantile(quantity.natural(quantity.value(chain.life.mu, chain.life.sigma)), p) for p in work.probabilities
    ]


def _loglik(work: Estimation) -> float:
    jacobian = work.batch.total(("exact",), lambda rows: rows.y)[0] if work.model.distribution.logarithmic else 0
    return float(work.fitted.loglik[0] - jacobian)


def _parameters(work: Estimation, placed: bool) -> tuple[dict[str, Any], list[tuple[str, str]]]:
    distribution, known = work.model.distribution, work.model.sigma
    y = "log time" if distribution.logarithmic else "time"
    form = f"mu + slope x + sigma Z, {work.relation.formula}" if work.relation else "mu + sigma Z"
    lines = [("Model", f"{distribution.title}: {y} = {form}"), ("Method", work.method)]
    (mu, sigma, slope), covariance = np.array(work.fitted.life)[:, 0].tolist(), work.fitted.covariance[..., 0]
    if np.isnan(mu):
        return {"sigma": known, "shape": 1 / known if known and distribution.logarithmic else None}, lines
    back = np.array([1, 0, -work.origin])[: len(covariance)]
    fields: dict[str, Any] = {"mu": mu - slope * work.origin, "se_mu": float(back @ covariance @ back) ** 0.5}
    fields |= {"sigma": sigma, "se_sigma": None if known else float(covariance[1, 1]) ** 0.5}
    if work.relation:
        fields |= {"slope": slope, "se_slope": float(covariance[2, 2]) ** 0.5}
    alone = " (data alone)" if work.model.bayesian else ""
    for name in ("mu", "slope", "sigma"):
        if name in fields:
            se = fields[f"se_{name}"]
            lines.append(
                (
                    name + alone,
                    f"{number(fields[name], 6)}, " + (f"standard error {number(se)}" if se else "known"),
                )
            )
    if distribution.logarithmic:
        fields |= {"shape": 1 / sigma, "scale": float(np.exp(mu)) if placed else None}
        if distribution.family == SEV and placed:
            lines.append((f"Shape, scale{alone}", f"{number(1 / sigma, 6)}, {number(fields['scale'], 6)}"))
    fields["loglik"] = _loglik(work)
    return fields, [*lines, ("Log-likelihood", f"{fields['loglik']:.4f}")]


def _posterior(work: Estimation, lines: list[tuple[str, str]]) -> dict[str, float]:
    posterior, quantity = work.posterior, work.quantity
    low, _, high = work.prediction().tolist()
    fields = {"predictive_lower": low, "predictive_upper": high}
    if isinstance(posterior, Chain):  # whose simulation error supports two digits
        low, high = (float(f"{each:.2g}") for each in (low, high))
    lines.append(("Life of a new unit", f"{number(low)} to {number(high)} ({100 * work.level:g}% predictive interval)"))
    if isinstance(posterior, Conjugate) and quantity.is_time and quantity.relative:
        fields["posterior_mean"] = posterior.mean_scale * float(np.exp(quantity.value(0.0, posterior.sigma)))
        lines.append(("Posterior mean", number(fields["posterior_mean"])))
    if isinstance(posterior, Chain):
        points = _sampled(work)
        fields |= {f"{key}_se": point.se for key, point in zip(("lower", "estimate", "upper"), points, strict=True)}
        fields["effective_sample_size"] = posterior.effective_size
        slopes = (with_error(posterior.quantile(posterior.life.slope, p)) for p in work.probabilities)
        lines.append(("Posterior of the slope", "{1} ({0} to {2})".format(*slopes)))
        lines.append(
            (
                "Chain",
                f"{len(posterior.life.mu):,} steps; effective sample size {posterior.effective_size:,.0f}; "
                f"autocorrelation time {posterior.autocorrelation:.0f}; acceptance {posterior.acceptance:.0%}",
            )
        )
    return fields


def _compare(work: Estimation, placed: bool) -> tuple[Candidate, ...]:
    found = []
    for name, distribution in DISTRIBUTIONS.items():
        other = replace(work, model=Model(distribution), quantity=replace(work.quantity, distribution=distribution))
        try:
            low, middle, high = other.interval(other.quantity).tolist()
        except InputError as error:
            found.append(Candidate(name, problem=str(error).split(". ")[0]))
            continue
        if not other.bound_only:
            loglik, free = _loglik(other), 1 + (not distribution.sigma) + bool(work.relation)
            found.append(Candidate(name, loglik, 2 * (free - loglik), *((middle, low, high) if placed else ())))
    return tuple(sorted(found, key=lambda each: np.inf if each.aic is None else each.aic))
