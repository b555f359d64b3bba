"""A fit by groups or by failure modes, as a result."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, NoReturn

import numpy as np

from lifetest import thresholds
from lifetest.answers.fit import cautions, parts_wording, wording
from lifetest.answers.fit.result import (
    Candidate,
    Contrast,
    Dominance,
    FitResult,
    Part,
    Removal,
    or_none,
    summarize,
)
from lifetest.answers.request import need
from lifetest.errors import InputError, suggest
from lifetest.inference import checks
from lifetest.inference.estimation import Estimation
from lifetest.inference.model import Model
from lifetest.inference.parts import Parts
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.quantities import Quantity
from lifetest.numerics import ignore_float_errors
from lifetest.text import Table, counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

MAX_MODES, MAX_ACCELERATED_GROUPS, MAX_MODE_ROWS = 30, 200, 10_000_000


@dataclass(frozen=True, kw_only=True, repr=False)
class PartsResult(FitResult):
    """No one distribution is fitted, so the parameters are None. With groups, so is the estimate."""

    _parts: Parts = field(compare=False)

    @property
    def parts(self) -> Parts:
        return self._parts

    def part(self, name: object) -> FitResult:
        names = self.parts.labels.names
        if str(name) not in names:
            raise InputError(f"There is no group or mode {str(name)!r}. {suggest(str(name), list(names))}")
        alone = summarize(self.parts.alone(names.index(str(name))), self.time_unit, beside=False, compare=False)
        return replace(alone, summary=wording.summary(alone), warnings=tuple(cautions.of_fit(alone, lives_known=True)))

    def _frame(self, name: str, values: Sequence[float], quantities: Sequence[Quantity]) -> "DataFrame":
        import pandas as pd

        columns, parts = ["lower", "estimate", "upper"], self.parts
        if self.groups:
            rows = np.reshape([parts.intervals(each) for each in quantities], (-1, 3, len(parts))).transpose(2, 0, 1)
            index = pd.MultiIndex.from_product([parts.labels.names, values], names=["group", name])
            return pd.DataFrame(rows.reshape(-1, 3), index, columns)[["estimate", "lower", "upper"]]
        rows = np.reshape([parts.system(each) for each in quantities], (-1, 6))
        frame = pd.DataFrame(rows, pd.Index(values, name=name), columns + [f"{each}_se" for each in columns])
        return frame[
            ["estimate", "lower", "upper", "estimate_se", "lower_se", "upper_se"][: 6 if parts.by_draws else 3]
        ]

    @property
    def life(self) -> NoReturn:
        self._refuse("life")

    def draws(self, n: int, seed: int | None = None) -> NoReturn:
        self._refuse("draws(n)")

    def _refuse(self, what: str) -> NoReturn:
        kind, first = "group" if self.groups else "mode", self.parts.labels.names[0]
        raise InputError(f"Each {kind} has a distribution of its own. Ask for one, as in .part({first!r}).{what}.")

    @cached_property
    def tables(self) -> tuple[Table, ...]:
        return tuple(parts_wording.tables(self))

    def _draw(self, ax: "Axes") -> "Axes":
        from lifetest.plots.fits import parts_plot

        return parts_plot(self.parts, self.time_unit, ax)


@ignore_float_errors
def fit_parts(whole: Estimation, time_unit: str | None, compare: bool) -> PartsResult:
    _refuse_unanswerable(whole)
    parts = Parts(whole)
    rows = _rows(parts)
    result = PartsResult(
        units=whole.data.units,
        failures=whole.data.failures,
        reading=whole.data.reading,
        time_unit=time_unit,
        distribution=whole.model.distribution.name,
        method=parts_wording.method(parts),
        level=whole.level,
        comparison=_compared(parts) if compare else (),
        _work=whole,
        _parts=parts,
    )
    result = _as_modes(result, rows) if parts.are_modes else _as_groups(result, rows)
    return replace(result, summary=parts_wording.summary(result), warnings=tuple(_cautions(result)))


def _refuse_unanswerable(whole: Estimation) -> None:
    data, labels = whole.data, whole.data.labels
    assert labels
    count = len(labels.names)
    if whole.relation:
        need("An accelerated test with --by or --mode", use_stress=whole.use_stress)
    if labels.kind == "group":
        if whole.relation and count > MAX_ACCELERATED_GROUPS:
            raise InputError(f"There are {count:,} groups; with --stress the limit is {MAX_ACCELERATED_GROUPS}.")
        return
    if not count:
        raise InputError("Nothing failed, so there are no failure modes. Leave out --mode.")
    if count > MAX_MODES or count * len(data.count) > MAX_MODE_ROWS:
        raise InputError(
            f"There are {count:,} failure modes in {len(data.count):,} rows; the limits are {MAX_MODES} modes, and "
            f"{MAX_MODE_ROWS:,} for modes times rows. Give the rare modes one name."
        )
    data.require(
        (data.lower == data.upper) | np.isinf(data.upper) | (data.count == 0),
        data.upper,
        "--mode needs the time of each failure, since that is how long the unit outlasted the other modes, but this "
        "one was only found by {}. Leave out --mode to fit the time to any failure",
    )


def _rows(parts: Parts) -> tuple[Part, ...]:
    logarithmic, none = parts.whole.model.distribution.logarithmic, np.full((3, len(parts)), np.nan)
    lower, estimate, upper = parts.intervals(parts.whole.quantity)
    shape_upper, shape, shape_lower = 1 / parts.sigmas if logarithmic else none
    scale_lower, scale, scale_upper = parts.scales if logarithmic else none
    columns = (shape, scale, estimate, lower, upper, shape_lower, shape_upper, scale_lower, scale_upper)
    numbers = map(or_none, (*columns, parts.life.mu, parts.sigmas[1]))
    counts = parts.units.tolist(), parts.failures.tolist()
    return tuple(Part(*row) for row in zip(parts.labels.names, *counts, *numbers, parts.problems, strict=True))


def _as_groups(result: PartsResult, rows: tuple[Part, ...]) -> PartsResult:
    parts, model = result.parts, replace(result.analysis.model, priors=None)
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
    found, errors = (or_none(each[[1, 0, 2]]) for each in parts.contrast())
    return replace(result, contrast=Contrast(kind, rows[1].name, rows[0].name, *found, *errors * parts.by_draws))


def _as_modes(result: PartsResult, rows: tuple[Part, ...]) -> PartsResult:
    parts, quantity = result.parts, result.analysis.quantity

    def system(without: int = -1) -> list[float | None]:
        found, errors = (or_none(each[[1, 0, 2]]) for each in parts.system(quantity, without))
        return found + (errors if parts.by_draws else [None] * 3)

    estimate, lower, upper, estimate_se, lower_se, upper_se = system()
    if estimate is None and not any(parts.problems):
        raise InputError("A mode's posterior is too spread out to draw from. Give a narrower prior (--prior).")
    # The modes that are worst alone are those whose removal gains most.
    order = np.argsort(quantity.value(parts.life.mu, parts.life.sigma) * (1 if quantity.is_time else -1))
    removed = order[: thresholds.PARTS_IN_DETAIL].tolist() if len(parts) > 1 and estimate is not None else []
    return replace(
        result,
        modes=rows,
        estimate=estimate,
        lower=lower,
        upper=upper,
        estimate_se=estimate_se,
        lower_se=lower_se,
        upper_se=upper_se,
        without=tuple(Removal(rows[mode].name, *system(mode)) for mode in removed),
        dominant=tuple(Dominance(rows[mode].name, *ages) for mode, *ages in parts.dominant()),
    )


def _compared(parts: Parts) -> tuple[Candidate, ...]:
    """Each distribution for all the parts, among those that every distribution can fit."""
    whole, others = parts.whole, {}
    found = []
    for name, distribution in DISTRIBUTIONS.items():
        quantity = replace(whole.quantity, distribution=distribution)
        other = Parts(replace(whole, model=Model(distribution), quantity=quantity))
        try:
            others[name] = other, other.fitted.loglik
        except InputError as error:
            found.append(Candidate(name, problem=str(error).split(". ")[0]))
    kept = np.isfinite([loglik for _, loglik in others.values()]).all(axis=0)
    for name, (other, logliks) in others.items():
        if not kept.any():
            found.append(Candidate(name, problem="no part can be fitted by every distribution"))
            continue
        distribution = other.whole.model.distribution
        jacobians = other.samples.map(lambda batch: batch.total(("exact",), lambda rows: rows.y))
        loglik = float((logliks - distribution.logarithmic * jacobians)[kept].sum())
        parameters = int(kept.sum()) * (1 + (not distribution.sigma) + bool(whole.relation))
        answer = or_none(other.system(other.whole.quantity)[0][[1, 0, 2]]) if parts.are_modes else [None] * 3
        found.append(Candidate(name, loglik, 2 * (parameters - loglik), answer[0], answer[1], answer[2]))
    return tuple(sorted(found, key=lambda each: np.inf if each.aic is None else each.aic))


def _cautions(result: PartsResult) -> Iterator[str]:
    rows, kind = result.groups or result.modes, "group" if result.groups else "mode"
    if result.modes[1:]:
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
    if few and result.modes[1:] and model.priors is not None and not (model.sigma or model.priors.spread):
        yield (
            "With few failures, flat priors on the shapes make the system's early life look shorter than it is, and "
            "more so with each mode. Give a prior on the shape (--prior), or no prior at all."
        )
    if few and not model.bayesian and result.analysis.method != "calibrated":
        yield (
            f"With under {thresholds.LARGE_SAMPLE_FAILURES} failures for {parts_wording.some(few)}, a {kind}'s own "
            "interval may miss more often than it claims (--interval calibrated keeps closer to its level)."
        )
    elif few and result.modes[1:] and not model.bayesian:
        yield "The system's interval is not calibrated, and with so few failures may miss more often than it claims."
    remarks: dict[str, list[str]] = {}
    for place, row in enumerate(rows):
        if row.problem:
            bound = " There is only a one-sided bound." * (row.lower is not None or row.upper is not None)
            own = ["Nothing failed." + bound if bound else f"No estimate exists: {row.problem}."]
        else:
            own = _of_part(result, place, row) if len(rows) <= thresholds.PARTS_IN_DETAIL else []
        for remark in own:
            remarks.setdefault(remark, []).append(row.name)
    yield from (
        f"For {parts_wording.some(names)}: {remark[0].lower()}{remark[1:]}" for remark, names in remarks.items()
    )
    if len(rows) > thresholds.PARTS_IN_DETAIL:
        yield (
            f"With {counted(len(rows), kind)}, none was checked alone for lack of fit or extrapolation, and the "
            "extremes owe something to chance."
        )


def _of_part(result: PartsResult, place: int, row: Part) -> list[str]:
    """The checks of a single fit."""
    alone = replace(
        result,
        units=row.units,
        failures=row.failures,
        estimate=row.estimate,
        lower=row.lower,
        upper=row.upper,
        slope=float(result.parts.fitted.life.slope[place]),
        p_same_shape=None,
        _work=result.parts.alone(place),
    )
    try:
        return list(cautions.of_model(alone, lives_known=True))
    except InputError as refusal:  # as when a group was tested at one stress only
        return [str(refusal)]
