"""A fit by groups or by failure modes, as a result."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from lifetest import thresholds
from lifetest.answers.fit import cautions, parts_wording
from lifetest.answers.fit.result import FitResult
from lifetest.answers.fit.rows import Contrast, Dominance, Part, Removal, as_fields, or_none
from lifetest.answers.fit.summary import outline, summarize
from lifetest.answers.request import need
from lifetest.errors import InputError, check_limit
from lifetest.inference import checks
from lifetest.inference.estimation import Estimation
from lifetest.inference.parts import Parts
from lifetest.numerics import Array, ignore_float_errors
from lifetest.text import counted

MAX_MODES, MAX_ACCELERATED_GROUPS, MAX_MODE_ROWS = 30, 200, 10_000_000


@ignore_float_errors
def fit_parts(whole: Estimation, time_unit: str | None) -> FitResult:
    """Fit each group or mode. In the result the parameters are None; with groups, the estimate too."""
    _refuse_unanswerable(whole)
    parts = Parts(whole)
    result = replace(
        outline(whole, time_unit),
        method=parts_wording.method(parts),
        _parts=parts,
        _fit_alone=partial(_alone, time_unit),
        _tabulate=parts_wording.tables,
    )
    result = _as_modes(result, parts) if parts.are_modes else _as_groups(result, parts)
    return replace(result, summary=parts_wording.summary(result), warnings=tuple(_cautions(result)))


def _alone(time_unit: str | None, analysis: Estimation) -> FitResult:
    return cautions.worded(summarize(analysis, time_unit))


def _refuse_unanswerable(whole: Estimation) -> None:
    data = whole.data
    assert data.labels
    count = len(data.labels.names)
    if whole.relation:
        need("An accelerated test with --by or --mode", use_stress=whole.use_stress)
    if data.labels.kind == "group":
        if whole.relation:
            check_limit("groups with --stress", count, MAX_ACCELERATED_GROUPS, "Fit them a part at a time")
        return
    if not count:
        raise InputError("Nothing failed, so there are no failure modes. Leave out --mode.")
    if count > MAX_MODES or count * len(data.count) > MAX_MODE_ROWS:
        raise InputError(
            f"There are {count:,} failure modes in {len(data.count):,} rows; the limits are {MAX_MODES} modes, and "
            f"{MAX_MODE_ROWS:,} for modes times rows. Give the rare modes one name."
        )
    data.require(
        data.exact | data.survived | (data.count == 0),
        data.upper,
        "--mode needs the time of each failure, since that is how long the unit outlasted the other modes, but this "
        "one was only found by {}. Leave out --mode to fit the time to any failure",
    )


def _rows(parts: Parts) -> tuple[Part, ...]:
    logarithmic, none = parts.whole.distribution.logarithmic, np.full((3, len(parts)), np.nan)
    lower, estimate, upper = parts.intervals(parts.whole.quantity)
    shape_upper, shape, shape_lower = 1 / parts.sigmas if logarithmic else none
    scale_lower, scale, scale_upper = parts.scales if logarithmic else none
    columns = (shape, scale, estimate, lower, upper, shape_lower, shape_upper, scale_lower, scale_upper)
    numbers = map(or_none, (*columns, parts.life.mu, parts.sigmas[1]))
    counts = parts.units.tolist(), parts.failures.tolist()
    return tuple(Part(*row) for row in zip(parts.labels.names, *counts, *numbers, parts.problems, strict=True))


def _as_groups(result: FitResult, parts: Parts) -> FitResult:
    rows, model = _rows(parts), replace(result.analysis.model, priors=None)
    if all(row.estimate is row.lower is row.upper is None for row in rows):
        raise InputError(f"No group has an estimate. For {rows[0].name!r}, {rows[0].problem}.")
    plain, corrected = checks.same_distribution(
        model, parts.samples, lambda kept: parts.batch(kept[parts.labels.codes])
    )
    same_shape = None if model.sigma else checks.common_shape(model, parts.samples)
    result = replace(result, groups=rows, p_same=plain, p_same_corrected=corrected, p_same_shape=same_shape)
    quantity = result.analysis.quantity
    if len(rows) != 2 or not np.isfinite(quantity.value(parts.life.mu, parts.life.sigma)).all():
        return result
    kind = "odds ratio" if not quantity.is_time else "ratio" if quantity.relative else "difference"
    return replace(result, contrast=Contrast(kind, rows[1].name, rows[0].name, **_joined(parts, *parts.contrast())))


def _joined(parts: Parts, interval: Array, errors: Array) -> dict[str, float | None]:
    return as_fields(np.append(interval, errors) if parts.by_draws else interval)


def _as_modes(result: FitResult, parts: Parts) -> FitResult:
    rows, quantity = _rows(parts), result.analysis.quantity
    result = result.updated(modes=rows, **_joined(parts, *parts.system(quantity)))
    if result.estimate is None and not any(parts.problems):
        raise InputError("A mode's posterior is too spread out to draw from. Give a narrower prior (--prior).")
    # The modes that are worst alone are those whose removal gains most.
    removed = parts.worst_first[: thresholds.PARTS_IN_DETAIL] if rows[1:] and result.estimate is not None else []
    return replace(
        result,
        without=tuple(Removal(rows[mode].name, **_joined(parts, *parts.system(quantity, mode))) for mode in removed),
        dominant=tuple(Dominance(rows[mode].name, *ages) for mode, *ages in parts.dominant()),
    )


def _cautions(result: FitResult) -> Iterator[str]:
    rows, kind = result.groups or result.modes, "group" if result.groups else "mode"
    in_series, in_detail = len(result.modes) > 1, len(rows) <= thresholds.PARTS_IN_DETAIL
    if in_series:
        yield (
            "The modes are taken as independent, which the data cannot check. If one cause hastens several, each "
            "mode's own life and the gain from removing it are wrong."
        )
    if len(rows) == 1:
        yield f"There is only one {kind}, so there is nothing to compare."
    if (result.estimate is not None and result.lower is result.upper is None) or (
        result.contrast and result.contrast.lower is None
    ):
        yield (
            f"There is no interval that joins the {kind}s, as happens when one has a single failure or the estimate "
            "is 0 or infinite. A known shape (--known-shape) or a prior on it (--prior) may give one."
        )
    few = [row.name for row in rows if row.estimate is not None and row.failures < thresholds.LARGE_SAMPLE_FAILURES]
    model = result.analysis.model
    if few and in_series and model.priors is not None and not (model.sigma or model.priors.spread):
        yield (
            "With few failures, flat priors on the shapes make the system's early life look shorter than it is, and "
            "more so with each mode. Give a prior on the shape (--prior), or no prior at all."
        )
    if few and not model.bayesian and result.analysis.method != "calibrated":
        yield (
            f"With under {thresholds.LARGE_SAMPLE_FAILURES} failures for {parts_wording.some(few)}, a {kind}'s own "
            "interval may miss more often than it claims (--interval calibrated keeps closer to its level)."
        )
    elif few and in_series and not model.bayesian:
        yield "The system's interval is not calibrated, and with so few failures may miss more often than it claims."
    remarks: dict[str, list[str]] = {}
    for place, row in enumerate(rows):
        if row.problem:
            unbounded = row.lower is row.upper is None
            own = [
                f"No estimate exists: {row.problem}."
                if unbounded
                else "Nothing failed. There is only a one-sided bound."
            ]
        else:
            own = _of_part(result.parts, place, row) if in_detail else []
        for remark in own:
            remarks.setdefault(remark, []).append(row.name)
    for remark, names in remarks.items():
        yield f"For {parts_wording.some(names)}: {remark[0].lower()}{remark[1:]}"
    if not in_detail:
        yield (
            f"With {counted(len(rows), kind)}, none was checked alone for lack of fit or extrapolation, and the "
            "extremes owe something to chance."
        )


def _of_part(parts: Parts, place: int, row: Part) -> list[str]:
    """The checks of a single fit."""
    alone = outline(parts.alone(place), time_unit=None).updated(
        estimate=row.estimate, lower=row.lower, upper=row.upper, slope=float(parts.fitted.life.slope[place])
    )
    try:
        return list(cautions.of_model(alone))
    except InputError as refusal:  # as when a group was tested at one stress only
        return [str(refusal)]
