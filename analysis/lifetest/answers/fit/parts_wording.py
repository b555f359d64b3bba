"""A fit by groups or by failure modes, in words."""

from collections.abc import Iterator, Sequence

from lifetest import thresholds
from lifetest.answers.fit import wording
from lifetest.answers.fit.result import FitResult
from lifetest.answers.fit.rows import Part
from lifetest.answers.wording import INTERVALS, level, p_value, prior_facts, suffix
from lifetest.inference.parts import Parts
from lifetest.text import Facts, Table, counted, facts, number, with_error

SHOWN = 20
"""Rows in the table of groups. With more, it has the worst and the best."""


def _short(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= 40 else name[:37] + "..."


def some(names: Sequence[str]) -> str:
    shown = [repr(_short(name)) for name in names[:4]]
    if len(names) > 4:
        shown.append(f"{len(names) - 4:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))


def method(parts: Parts) -> str:
    whole = parts.whole
    kind = f"one-sided {whole.side} bounds" if whole.side else "intervals"
    if whole.model.bayesian:
        return f"posterior medians and {level(whole.level)} {kind}, by quadrature, with the same priors for each part"
    return f"maximum likelihood, with {level(whole.level)} {INTERVALS[whole.method]} {kind}"


def _joining(parts: Parts) -> str:
    """The method of an interval that joins the parts."""
    if not (parts.by_draws or parts.are_modes) and parts.whole.method == "calibrated":
        return "from the two groups' own calibrated intervals"
    if not parts.by_draws:
        return "Wald, by the delta method" if parts.whole.method == "wald" else "likelihood ratio, over all parameters"
    priors = "" if parts.whole.model.bayesian else " under flat priors"
    return f"{thresholds.JOINT_DRAWS:,} draws from each posterior{priors}"


def _interval(row: Part) -> str:
    if row.lower is row.upper is None:
        return "none"
    side = "upper" if row.lower is None else "lower" if row.upper is None else None
    return wording.span(number(row.lower), number(row.upper), side)


def summary(result: FitResult) -> str:
    sentences = _of_groups if result.groups else _of_modes
    return " ".join(sentences(result, *wording.subject(result)))


def _of_groups(result: FitResult, what: str, unit: str) -> Iterator[str]:
    if (p := result.p_same_corrected) is not None:
        verdict = "differ" if p < 1 - result.level else "cannot be told apart by these data"
        yield f"The {len(result.groups):,} groups {verdict} ({p_value(p)})."
    if found := sorted((row for row in result.groups if row.estimate is not None), key=lambda row: row.estimate or 0):
        ends = [f"{number(row.estimate)}{unit} for {some([row.name])}" for row in found[:1] + found[1:][-1:]]
        yield f"The {what} {'runs from ' + ' to '.join(ends) if found[2:] else 'is ' + ' and '.join(ends)}."
    if contrast := result.contrast:
        difference = contrast.kind == "difference"
        pair = f"{some([contrast.of])} {'less' if difference else 'to'} {some([contrast.to])}"
        joined = contrast._replace(upper=None) if contrast.lower is None else contrast  # half an interval is none
        yield f"The {contrast.kind}, {pair}, is {wording.stated(result.analysis, joined, None, unit * difference)}."
    if lost := [row for row in result.groups if row.estimate is None]:
        yield f"There is no estimate for {some([row.name for row in lost])}."
    if bounded := next((row for row in lost if _interval(row) != "none"), None):
        yield f"For {some([bounded.name])}, where nothing failed, it is {_interval(bounded)}{unit}."


def _of_modes(result: FitResult, what: str, unit: str) -> Iterator[str]:
    if result.estimate is None:
        lost = [row.name for row in result.modes if row.estimate is None]
        yield f"The system's life cannot be estimated, since there is no estimate for {some(lost)}."
    else:
        value = wording.stated(result.analysis, result, result.analysis.side, unit)
        yield f"With {counted(len(result.modes), 'independent mode')}, the {what} is {value}."
    for best in result.without[:1]:
        yield f"Without {some([best.name])} it would be {with_error((best.estimate, best.estimate_se))}{unit}."


def tables(result: FitResult) -> Iterator[Table]:
    side = result.analysis.side
    yield facts(_facts(result))
    yield _each(result)
    if result.without:
        rows = [(_short(row.name), *wording.shown(row, side)) for row in result.without]
        yield Table("The system if one mode were removed", ("Removed", "Estimate", wording.heading(result, side)), rows)
    if result.estimate is not None:
        yield wording.b_lives(result, " of the system")
    yield from wording.closing_tables(result)


def _facts(result: FitResult) -> Facts:
    yield "Model", f"{wording.model(result.analysis)}, for each {'group' if result.groups else 'mode'}"
    yield from prior_facts(result.analysis.model.stated.in_words.values())
    yield "Method", result.method
    if result.modes or result.contrast:
        yield f"Interval of the {result.contrast.kind if result.contrast else 'system'}", _joining(result.parts)
    if result.p_same is not None and result.p_same_corrected is not None:
        both = f"{p_value(result.p_same_corrected)} (likelihood-ratio test; {p_value(result.p_same)} uncorrected)"
        yield "One distribution for all", both
    if result.p_same_shape is not None:
        yield "Same shape for all", f"{p_value(result.p_same_shape)} (likelihood-ratio test)"
    for place, each in enumerate(result.dominant if result.modes[1:] else ()):
        ages = f"from {number(each.start, 3)} to {number(each.end, 3)}{suffix(result.time_unit)}"
        yield "" if place else "Highest fitted hazard", f"{some([each.name])} {ages}"


def _each(result: FitResult) -> Table:
    rows, whole = list(result.groups or result.modes), result.analysis
    title = f"The {wording.subject(result)[0]} of each {'group' if result.groups else 'mode, if it were the only one'}"
    if len(result.groups) > SHOWN:
        found = sorted((row for row in rows if row.estimate is not None), key=lambda row: row.estimate or 0) or rows
        rows = found[: SHOWN // 2] + found[SHOWN // 2 :][-SHOWN // 2 :]
        title += f": the lowest and the highest (--json has all {len(result.groups):,})"
    logarithmic = whole.distribution.logarithmic

    def cells(row: Part) -> list[str]:
        spread, location = (row.shape, row.scale) if logarithmic else (row.sigma, row.mu)
        ends = "" if row.shape_lower is None else f" ({number(row.shape_lower, 3)} to {number(row.shape_upper, 3)})"
        counts = number(row.units), number(row.failures)
        return [
            _short(row.name),
            *counts,
            number(spread) + ends,
            number(location),
            number(row.estimate),
            _interval(row),
        ]

    terms = ("Shape", "Scale") if logarithmic else ("sigma", "mu")
    heading = wording.heading(result, whole.side)
    return Table(title, ("Name", "Units", "Failures", *terms, "Estimate", heading), list(map(cells, rows)))
