"""A fit in words."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lifetest import thresholds
from lifetest.answers.fit.result import FitResult, interval_of
from lifetest.answers.fit.rows import Contrast, Removal
from lifetest.answers.wording import INTERVALS, b_life, level, named, p_value, prior_facts, suffix
from lifetest.inference.contour import is_curved
from lifetest.inference.estimation import Estimation
from lifetest.inference.intervals import CALIBRATIONS
from lifetest.model.families import NORMAL
from lifetest.model.quantities import Quantile, Quantity
from lifetest.numerics import ignore_float_errors
from lifetest.text import Facts, Table, counted, facts, number, one, with_error

B_LIVES = (0.01, 0.05, 0.1, 0.5)


def method(analysis: Estimation) -> str:
    share, quantity = level(analysis.level), analysis.quantity
    kind = f"one-sided {analysis.side} bound" if analysis.side else "interval"
    if analysis.bound_only:
        return f"one-sided {share} confidence bound from no failures"
    if analysis.model.bayesian:
        tails = "" if analysis.side else "equal-tailed "
        return f"posterior median and {tails}{share} {kind}, by {analysis.posterior.route}"
    words = f"maximum likelihood, with {one(share)} {INTERVALS[analysis.method]} {kind}"
    if analysis.method == "wald":
        return f"{words} on {'log odds' if not quantity.is_time else 'log time' if quantity.relative else 'time'}"
    return f"{words} ({_case(analysis)})" if analysis.method == "calibrated" else words


def _case(analysis: Estimation) -> str:
    """Which calibrated interval the data get, and why."""
    if not analysis.batch.right_censored:
        reason = "some failures are not timed"
    elif not analysis.data.has_lives:
        reason = f"the test stopped at a {'failure' if analysis.stopped_at_a_failure else 'time'}"
    elif analysis.batch.truncated and analysis.calibration == "signed-root":
        reason = "some units entered late"
    elif not analysis.stopped_at_a_failure:
        reason = "survivors were stopped at a time, not at a failure"
    else:
        reason = (
            "every unit failed" if analysis.data.failures == analysis.data.units else "the test stopped at a failure"
        )
    exact = analysis.calibration == "conditional" and not is_curved(analysis.model, analysis.quantity)
    words = f"{CALIBRATIONS[analysis.calibration]}, as {reason}"
    return f"exact {words}" if exact else words


def keeping(analysis: Estimation) -> str:
    """What the calibrated interval does for these data."""
    return "keeps closer to its level" if analysis.calibration == "signed-root" else "holds its level"


def span(lower: str, upper: str, side: str | None) -> str:
    return {"lower": f"at least {lower}", "upper": f"at most {upper}", None: f"{lower} to {upper}"}[side]


def shown(row: FitResult | Contrast | Removal, side: str | None) -> tuple[str, str]:
    """An estimate and its interval, with any simulation errors."""
    lower, upper = with_error((row.lower, row.lower_se)), with_error((row.upper, row.upper_se))
    return with_error((row.estimate, row.estimate_se)), "none" if lower == upper == "none" else span(lower, upper, side)


def _cells(result: FitResult, quantity: Quantity, side: str | None) -> tuple[str, str]:
    """Any quantity's estimate and interval, for a table."""
    ends, errors = interval_of(result, quantity)
    lower, estimate, upper = map(with_error, zip(ends, np.nan_to_num(errors), strict=True))
    return estimate, span(lower, upper, side)


def heading(result: FitResult, side: str | None) -> str:
    """The heading of a column of intervals."""
    return f"{level(result.level)} {'bound' if side else 'interval'}"


def subject(result: FitResult) -> tuple[str, str]:
    """The quantity, to follow "the", and what follows a value of it."""
    analysis, unit = result.analysis, result.time_unit
    return named(analysis.quantity, unit) + analysis.where, suffix(unit) * analysis.quantity.is_time


def stated(analysis: Estimation, row: FitResult | Contrast, side: str | None, unit: str) -> str:
    """An estimate with any interval or bound, to follow "is"."""
    estimate, ends = shown(row, side)
    if ends == "none":
        return estimate + unit
    if side:
        kind = "posterior probability" if analysis.model.bayesian else "confidence"
        return f"{estimate}{unit}, and {ends}{unit} with {level(analysis.level)} {kind}"
    kind = "credible" if analysis.model.bayesian else "confidence"
    return f"{estimate}{unit}, with {level(analysis.level)} {kind} interval {ends}{unit}"


def summary(result: FitResult) -> str:
    analysis = result.analysis
    quantity, side = analysis.quantity, analysis.side
    if not analysis.placed:
        return f"The {analysis.distribution.title} model was fitted."
    what, unit = subject(result)
    what = what if isinstance(quantity, Quantile) else f"The {what}"
    if analysis.bound_only:
        bound = shown(result, "lower" if quantity.is_time else "upper")[1]
        assumed = "" if analysis.model.sigma else f", if {_assumed_range(analysis)}"
        return f"{what} is {bound}{unit} with {level(result.level)} confidence{assumed}."
    if result.estimate == np.inf and not analysis.model.bayesian:
        return f"{what} is infinite under the fitted model."
    sentence = f"{what} is {stated(analysis, result, side, unit)}."
    if _calibration_matters(result):
        calibrated = span(number(result.calibrated_lower), number(result.calibrated_upper), side)
        sentence += (
            f" With {counted(result.failures, 'failure')}, rely on the calibrated {'bound' if side else 'interval'}, "
            f"which {keeping(analysis)}: {calibrated}{unit}."
        )
    return sentence


def _spreads(analysis: Estimation) -> tuple[str, list[tuple[float, float]]]:
    """The name of the spread as it is usually stated, and at each end of its range its value and the bound."""
    sigmas, bounds = analysis.poorest_lives.sigma, analysis.no_failure_bounds(analysis.quantity)
    by_shape = analysis.model.stated.in_words.get("spread", "").startswith("shape")
    values = np.asarray(1 / sigmas if by_shape else sigmas)
    return "the shape" if by_shape else "sigma", sorted((values[end], bounds[end]) for end in (0, -1))


def _assumed_range(analysis: Estimation) -> str:
    name, ((low, _), (high, _)) = _spreads(analysis)
    return f"{name} lies between {number(low)} and {number(high)}"


@ignore_float_errors
def _calibration_matters(result: FitResult) -> bool:
    """Whether the calibrated interval reaches materially beyond the default one."""
    ends = [result.lower, result.estimate, result.upper, result.calibrated_lower, result.calibrated_upper]
    values = np.array(ends, dtype=float)
    quantity = result.analysis.quantity
    working = quantity.distribution.y(values) if quantity.is_time else np.log(values / (1 - values))
    lower, estimate, upper, calibrated_lower, calibrated_upper = working
    material = 2 * thresholds.MATERIAL_SHIFT
    return bool(
        lower - calibrated_lower > material * (estimate - lower)
        or calibrated_upper - upper > material * (upper - estimate)
    )


def tables(result: FitResult) -> Iterator[Table]:
    analysis = result.analysis
    yield facts(_facts(result))
    has_parameters = analysis.model.sigma or not analysis.bound_only
    if has_parameters and (parameters := list(_parameters(result))):
        estimate = "Posterior median" if analysis.model.bayesian else "Estimate"
        yield Table("Parameters", ("Parameter", estimate, heading(result, None)), parameters)
    if analysis.placed:
        yield b_lives(result, " at the use stress" if analysis.relation else "")
    yield from closing_tables(result)


def closing_tables(result: FitResult) -> Iterator[Table]:
    """What was read, and any comparison of distributions."""
    width = 3 if result.groups else 5  # groups have no one estimate
    data = counted(result.failures, "failure")
    if result.units is not None:
        data = f"{counted(result.units, 'unit')}, {data}"
    yield facts([("Data", data), *(("", line) for line in result.reading)], "What was read")
    if result.comparison:
        rows = [
            (each.distribution, *[""] * (width - 2), f"no fit: {each.problem}")
            if each.problem
            else (
                each.distribution,
                f"{each.loglik:.2f}",
                f"{each.aic:.1f}",
                number(each.estimate),
                span(number(each.lower), number(each.upper), result.analysis.side),
            )[:width]
            for each in result.comparison
        ]
        header = ("Distribution", "Log-likelihood", "AIC", "Estimate", "Interval")
        yield Table("Distributions by maximum likelihood with a free shape, best first", header[:width], rows)


def model(analysis: Estimation) -> str:
    """The model as a formula."""
    distribution = analysis.distribution
    y = "log time" if distribution.logarithmic else "time"
    form = f"mu + slope x + sigma Z, {analysis.relation.formula}" if analysis.relation else "mu + sigma Z"
    given = ", given survival to the age at entry" if analysis.batch.truncated else ""
    return f"{distribution.title}: {y} = {form}{given}"


def _facts(result: FitResult) -> Facts:
    analysis, unit = result.analysis, suffix(result.time_unit)
    yield "Model", model(analysis)
    yield from prior_facts(analysis.model.stated.in_words.values())
    yield "Method", result.method
    if analysis.bound_only and not analysis.model.sigma:
        name, at_ends = _spreads(analysis)
        yield "Assumed", f"{_assumed_range(analysis)}, the prior's central 95% range; the bound is the worst over it"
        yield "At its ends", "; ".join(f"{number(bound)} if {name} is {number(value)}" for value, bound in at_ends)
    if result.calibrated_lower is not None or result.calibrated_upper is not None:
        calibrated = span(number(result.calibrated_lower), number(result.calibrated_upper), analysis.side)
        yield "Calibrated interval", f"{calibrated} ({_case(analysis)})"
    if analysis.placed and not analysis.quantity.is_time:
        upper, estimate, lower = (
            number(None if p is None else 1 - p, 6) for p in (result.lower, result.estimate, result.upper)
        )
        other_side = {"lower": "upper", "upper": "lower", None: None}[analysis.side]
        yield "Reliability", f"{estimate} ({span(lower, upper, other_side)})"
    ends = [result.predictive_lower, result.predictive_upper]
    if None not in ends:
        if result.effective_sample_size:  # whose simulation error supports two digits
            ends = [float(f"{each:.2g}") for each in ends]
        between = " to ".join(map(number, ends))
        yield "Life of a new unit", f"{between}{unit} ({level(result.level)} predictive interval)"
    if result.posterior_mean is not None:
        yield "Posterior mean", number(result.posterior_mean) + unit
    if result.p_same_shape is not None:
        yield "Same shape at each stress", f"{p_value(result.p_same_shape)} (likelihood-ratio test)"
    if chain := analysis.chain:
        yield (
            "Chain",
            f"{chain.steps:,} steps; effective sample size {chain.effective_size:,.0f}; "
            f"autocorrelation time {chain.autocorrelation:.0f}; acceptance {chain.acceptance:.0%}",
        )
    if result.loglik is not None:
        yield "Log-likelihood", f"{result.loglik:.4f}"


def _parameters(result: FitResult) -> Iterator[tuple[str, str, str]]:
    """Shape and scale, and then the terms of the model."""
    analysis = result.analysis
    distribution = analysis.distribution
    bayesian = analysis.model.bayesian and not analysis.bound_only
    digits = 3 if result.effective_sample_size else 6  # a chain's simulation error supports no more

    def row(name: str, lower: float | None, estimate: float | None, upper: float | None) -> tuple[str, str, str]:
        ends = f"{number(lower, min(digits, 4))} to {number(upper, min(digits, 4))}"
        return name, number(estimate, digits), "known" if lower is None else ends

    if distribution.logarithmic:
        name = "Shape (1/sigma)" if distribution.family == NORMAL else "Shape"
        yield row(name, result.shape_lower, result.posterior_shape or result.shape, result.shape_upper)
        name = "Scale at use" if analysis.relation else "Scale"
        if result.time_unit:
            name += f" ({result.time_unit})"
        if result.effective_sample_size:
            yield name, *_cells(replace(result, analysis=analysis.two_sided), Quantile.at(distribution), None)
        elif analysis.placed:
            yield row(name, result.scale_lower, result.posterior_scale or result.scale, result.scale_upper)
    elif bayesian and not analysis.model.sigma:
        yield row("sigma", *analysis.sigma_interval())
    if chain := analysis.chain:
        lower, median, upper = (
            with_error(chain.quantile(chain.life.slope, p)) for p in analysis.two_sided.probabilities
        )
        yield "slope", median, f"{lower} to {upper}"
    terms = (
        ("mu", result.mu, result.se_mu),
        ("slope", result.slope, result.se_slope),
        ("sigma", result.sigma, result.se_sigma),
    )
    for name, value, se in terms:
        if value is not None and result.loglik is not None:
            label = f"{name} (data alone)" if bayesian else name
            yield label, number(value, 6), f"standard error {number(se)}" if se else "known"


def b_lives(result: FitResult, whose: str) -> Table:
    analysis = result.analysis
    side = "lower" if analysis.bound_only else analysis.side
    rows = [(b_life(p), *_cells(result, Quantile(analysis.distribution, p), side)) for p in B_LIVES]
    title = f"B-lives{whose}" + (f", in {result.time_unit}" if result.time_unit else "")
    return Table(title, ("Life", "Estimate", heading(result, side)), rows)
