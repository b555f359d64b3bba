"""Zhang and Meeker (2005), "Bayesian life test planning for the Weibull distribution with given shape parameter".

Life is Weibull with the known `shape` β and the unknown `scale` η. The prior of θ = η^β is the inverse gamma IG(a, b).
A test of n `units` stops at r `failures`. An interval has the `level` 1 − α. Numbers in brackets are the paper's
equations. SciPy's `poch(a, k)` is Γ(a + k)/Γ(a), and `polygamma(1, a)` is the trigamma function ψ′(a).
"""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from scipy import optimize, stats
from scipy.special import digamma, gammaln, poch, polygamma

from lifetest_papers.common import Array, Values, normal_quantile
from lifetest_papers.exhibit import Exhibit, headings, traced
from lifetest_papers.ranges import check, checked
from lifetest_papers.style import GUIDE, add_lines, label

SHAPES, CVS = (0.5, 1, 2, 5), (0.1, 0.2, 0.5, 1, np.inf)
"""The cases of Table 1. A cv is the prior's coefficient of variation of the scale."""
PLANNED_SHAPES, PLANNED_CVS = (0.5, 1, 2), (np.inf, 1, 0.5)
"""The cases of Table 2."""
Criterion = Callable[[float, Values, float, float], Values]
"""A measure of precision, from a, the failures, the shape and the level. Smaller is better."""


# Section 3.1: the model


def total_time(times: Array, units: int, shape: float) -> float:
    """TTT_β, the total transformed time on test, from the failure times in order."""
    return np.sum(times**shape) + (units - len(times)) * times[-1] ** shape


def likelihood(scale: float, times: Array, units: int, shape: float) -> float:
    """L(β, η; t)."""
    hazards = shape / scale * (times / scale) ** (shape - 1)
    return np.prod(hazards) * np.exp(-total_time(times, units, shape) / scale**shape)


def density(theta: float, a: float, b: float) -> float:
    """(1): the density of IG(a, b)."""
    return np.exp(a * np.log(b) - gammaln(a) - (a + 1) * np.log(theta) - b / theta)


def posterior(a: float, b: float, times: Array, units: int, shape: float) -> tuple[float, float]:
    """(2): the two parameters of the posterior, which is inverse gamma too."""
    return a + len(times), total_time(times, units, shape) + b


# Section 3.2: the two criteria


def quantile(theta: float, p: float, shape: float) -> float:
    """(3): t_p, the time by which the fraction p fails."""
    return (-theta * np.log1p(-p)) ** (1 / shape)


def precision_factor(variance: Values, level: float = 0.95) -> Values:
    """(4): R, from the posterior variance of log t_p."""
    return np.exp(normal_quantile(level) * np.sqrt(variance))


def log_variance(a: float, failures: Values, shape: float) -> Values:
    """(5): the posterior variance of log t_p."""
    return polygamma(1, a + failures) / shape**2


def lsappf(a: float, failures: Values, shape: float, level: float = 0.95) -> Values:
    """(6): the large-sample approximate posterior precision factor, (4) of (5)."""
    return precision_factor(log_variance(a, failures, shape), level)


def delta(a: float, failures: Values, shape: float, level: float = 0.95) -> Values:
    """The square bracket of (7) and (8), from two quantiles of Gamma(a + r)."""
    q_minus, q_plus = stats.gamma.interval(level, a + failures)
    return 1 / q_minus ** (1 / shape) - 1 / q_plus ** (1 / shape)


def length(a: float, b: float, failures: int, total: float, p: float, shape: float, level: float = 0.95) -> Values:
    """(7): the length of the exact interval for t_p, where `total` is TTT_β."""
    return (-np.log1p(-p)) ** (1 / shape) * delta(a, failures, shape, level) * (total + b) ** (1 / shape)


def erpcil(a: float, failures: Values, shape: float, level: float = 0.95) -> Values:
    """(8): the exact relative posterior credibility interval length."""
    return np.divide(delta(a, failures, shape, level), poch(a + failures, -1 / shape))


def exponential_lsappf(a: float, failures: Values, level: float = 0.95) -> Values:
    """(9): the first criterion at a shape of 1."""
    return np.exp(normal_quantile(level) * np.sqrt(polygamma(1, a + failures)))


def exponential_erpcil(a: float, failures: Values, level: float = 0.95) -> Values:
    """(10): the second criterion at a shape of 1."""
    return np.asarray((a + failures - 1) * delta(a, failures, 1, level), dtype=float)


# Section 4: the prior, and the plans


def prior_cv(a: Values, shape: float) -> Values:
    """(11): the coefficient of variation of the scale."""
    return np.sqrt(poch(a, -2 / shape) / poch(a, -1 / shape) ** 2 - 1)


def prior_mean(a: float, b: float, shape: float) -> float:
    """(12): the mean of the scale."""
    return b ** (1 / shape) * poch(a, -1 / shape)


@checked
def hyperparameters(shape: float, cv: float, mean: float = 1) -> tuple[float, float]:
    """(11) solved for a, and then (12) for b."""
    a = 2 / shape  # at which the cv is infinite
    if np.isfinite(cv):
        most = 10 + 10 / (shape * cv) ** 2  # well past the root
        a += optimize.brentq(lambda x: float(prior_cv(a + x, shape)) - cv, 1e-12, most)
    return a, (mean / prior_mean(a, 1, shape)) ** shape


def exponential_hyperparameters(cv: float, mean: float = 1) -> tuple[float, float]:
    """(13): a and b at a shape of 1. Our copy of the paper has the reciprocal of this b, against (12) and Table 1."""
    return cv**-2 + 2, mean * (cv**-2 + 1)


def matching_length(precision: float) -> float:
    """Section 4.3: the relative length of an interval from t/R to tR."""
    return precision - 1 / precision


def normal_length(a: float, failures: Values, shape: float, level: float = 0.95) -> Values:
    """Section 4.4: 2z posterior standard deviations of t_p, over its posterior mean."""
    return 2 * normal_quantile(level) * prior_cv(a + failures, shape)


def information(failures: float, scale: float, shape: float) -> float:
    """Section 4.5: the Fisher information about the scale."""
    return failures * shape**2 / scale**2


def classical_factor(failures: Values, shape: Values, level: float = 0.95) -> Values:
    """(14): the precision factor of maximum likelihood."""
    return np.exp(normal_quantile(level) / np.sqrt(failures)) ** (1 / shape)


def classical_failures(precision: float, shape: float, level: float = 0.95) -> float:
    """(14), solved for r."""
    return (normal_quantile(level) / (shape * np.log(precision))) ** 2


def log_moments(a: float) -> tuple[float, float]:
    """The appendix: the means of log X and of its square, where X is IG(a, 1)."""
    return -digamma(a), polygamma(1, a) + digamma(a) ** 2


@checked
def failures_needed(criterion: Criterion, target: float, a: float, shape: float, level: float = 0.95) -> float:
    """The real r from which a criterion stays within its target; 0 if it always does."""
    check(shape=shape, level=level, **{"precision" if criterion is lsappf else "target": target})
    # The relative length of a very wide posterior rises at first, for fewer than
    # 1/β² failures. So the search starts from the worst point.
    few = np.arange(1 / shape**2 + 1)
    worst = few[np.argmax(criterion(a, few, shape, level))]
    if criterion(a, worst, shape, level) <= target:
        return 0.0
    return optimize.brentq(lambda r: 1 / float(criterion(a, r, shape, level)) - 1 / target, worst, 1e9, maxiter=500)


@checked
def plans(
    criterion: Criterion, target: float, shapes: Sequence[float], cvs: Sequence[float], level: float = 0.95
) -> pd.DataFrame:
    """The failures needed, by shape and cv: the real `root`, and the `least` whole number that meets the target."""
    cases = pd.MultiIndex.from_product([shapes, cvs], names=["shape", "cv"]).unique()
    roots = [failures_needed(criterion, target, hyperparameters(shape, cv)[0], shape, level) for shape, cv in cases]
    return pd.DataFrame({"root": roots, "least": np.ceil(roots).astype(int)}, cases)


# The exhibits


@traced
def table_1(shapes: Sequence[float] = SHAPES, cvs: Sequence[float] = CVS, mean: float = 1) -> pd.DataFrame:
    """Table 1: the prior's a and b, with a row for each cv and two columns for each shape.

    Arguments:
        shapes: the known Weibull shapes β, each positive.
        cvs: the prior's coefficients of variation of the scale, each positive or infinite.
        mean: the prior mean of the scale, positive.

    Columns:
        shape: β, which heads each pair.
        a: the failures that the prior is worth, by (11).
        b: the transformed time that it is worth, by (12).
    """
    rows = [np.ravel([hyperparameters(shape, cv, mean) for shape in shapes]) for cv in cvs]
    columns = pd.MultiIndex.from_product([shapes, ["a", "b"]], names=["shape", None])
    return pd.DataFrame(rows, pd.Index(cvs, name="cv"), columns)


@traced
def table_2(
    precision: float = 1.5,
    shapes: Sequence[float] = PLANNED_SHAPES,
    cvs: Sequence[float] = PLANNED_CVS,
    level: float = 0.95,
) -> pd.DataFrame:
    """Table 2: the failures needed, with a row for each criterion (erpcil, lsappf) and shape.

    They are not rounded. The paper rounds to the nearest whole number, as `rounded_plans` does; a plan that meets
    its target rounds up.

    Arguments:
        precision: the target precision factor, above 1. That for the relative length is R − 1/R.
        shapes: the known Weibull shapes β, each positive.
        cvs: the prior's coefficients of variation of the scale, each positive or infinite.
        level: that of the interval, between 0 and 1.

    Columns:
        cv: one for each, with the real r at which the criterion meets its target; 0 if the prior alone does.
    """
    targets = {erpcil: matching_length(precision), lsappf: precision}
    roots = {each.__name__: plans(each, target, shapes, cvs, level).root for each, target in targets.items()}
    return pd.concat(roots, names=["criterion"]).unstack("cv")[list(cvs)]


def rounded_plans(roots: pd.DataFrame) -> pd.DataFrame:
    """Table 2's roots, then the `nearest` whole numbers, as the paper prints them, and whether each is `short`."""
    roots = roots.set_axis(headings(roots), axis="columns")
    nearest = roots.round().astype(int)
    return pd.concat([roots, nearest.add_prefix("nearest "), (nearest < roots).add_prefix("short ")], axis="columns")


def _curves(
    criterion: Criterion, precision: float, shapes: Sequence[float], cvs: Sequence[float], level: float
) -> pd.DataFrame:
    """A criterion for each shape and cv, from one failure to well past the largest plan without a prior."""
    r = np.geomspace(1, max(30, 10 * classical_failures(precision, min(shapes), level)), 120)
    values = (
        (shape, cv, criterion(hyperparameters(shape, cv)[0], r, shape, level)) for shape, cv in product(shapes, cvs)
    )
    return pd.concat(pd.DataFrame({"shape": b, "cv": cv, "failures": r, criterion.__name__: y}) for b, cv, y in values)


@traced
def figure_1(
    precision: float = 1.5, shapes: Sequence[float] = SHAPES, cvs: Sequence[float] = CVS, level: float = 0.95
) -> pd.DataFrame:
    """Figure 1: the failures needed, against the precision factor.

    Arguments:
        precision: the target precision factor, above 1. It sets the range.
        shapes: the known Weibull shapes β, each positive.
        cvs: the prior's coefficients of variation of the scale, each positive or infinite.
        level: that of the interval, between 0 and 1.

    Columns:
        shape, cv: the case.
        failures: r, from 1 to well past the largest plan.
        lsappf: the precision factor (6).
    """
    return _curves(lsappf, precision, shapes, cvs, level)


@traced
def figure_2(
    precision: float = 1.5, shapes: Sequence[float] = SHAPES, cvs: Sequence[float] = CVS, level: float = 0.95
) -> pd.DataFrame:
    """Figure 2: the failures needed, against the relative length.

    Arguments:
        precision: the target precision factor, above 1. It sets the range.
        shapes: the known Weibull shapes β, each positive.
        cvs: the prior's coefficients of variation of the scale, each positive or infinite.
        level: that of the interval, between 0 and 1.

    Columns:
        shape, cv: the case.
        failures: r, from 1 to well past the largest plan.
        erpcil: the relative length (8).
    """
    return _curves(erpcil, precision, shapes, cvs, level)


@traced
def figure_3(precision: float = 1.5, shapes: Sequence[float] = SHAPES, level: float = 0.95) -> pd.DataFrame:
    """Figure 3: the precision factor under the vaguest prior, beside that of maximum likelihood.

    Arguments:
        precision: the target precision factor, above 1. It sets the range.
        shapes: the known Weibull shapes β, each positive.
        level: that of the interval, between 0 and 1.

    Columns:
        shape: the case.
        failures: r, from 1 to well past the largest plan.
        lsappf: the precision factor (6) at an infinite cv.
        classical: the precision factor (14).
    """
    points = _curves(lsappf, precision, shapes, [np.inf], level).drop(columns="cv")
    return points.assign(classical=classical_factor(points.failures.to_numpy(), points["shape"].to_numpy(), level))


@traced
def expected_lengths(
    precision: float = 1.5,
    shapes: Sequence[float] = PLANNED_SHAPES,
    cvs: Sequence[float] = PLANNED_CVS,
    mean: float = 1,
    p: float = 0.1,
    level: float = 0.95,
) -> pd.DataFrame:
    """Section 4.4, described but not shown: the expected lengths of two intervals for t_p, by shape and cv.

    Each is a relative length, which no data change, times the posterior mean, whose average is the prior mean.

    Arguments:
        precision: the target precision factor, above 1.
        shapes: the known Weibull shapes β, each positive.
        cvs: the prior's coefficients of variation of the scale, each positive or infinite.
        mean: the prior mean of the scale, positive.
        p: the fraction that fails by the quantile, between 0 and 1.
        level: that of the interval, between 0 and 1.

    Columns:
        failures: the least r that meets the target by ERPCIL.
        exact: the expected length of the exact interval.
        normal: that of the posterior mean ± z standard deviations.
    """
    least, rows = plans(erpcil, matching_length(precision), shapes, cvs, level).least, []
    for (shape, cv), r in zip(least.index, least, strict=True):
        a, life = hyperparameters(shape, cv)[0], mean * quantile(1, p, shape)
        rows.append((r, life * erpcil(a, r, shape, level), life * normal_length(a, r, shape, level)))
    return pd.DataFrame(rows, least.index, ["failures", "exact", "normal"])


# Drawing


def _frame_panel(points: pd.DataFrame, axes: Axes, x: str, target: float, limits: tuple[float, float]) -> None:
    """Mark the target, and show from a little below the curves to ten times the largest plan."""
    most = max(30, 10 * points.failures[points[x] >= target].max())
    fewest = max(1, points.failures[points[x] <= limits[1]].min() / 2)
    axes.axvline(target, **GUIDE)
    axes.set(title=f"β = {points['shape'].iloc[0]:g}", xlim=limits, ylim=(fewest, min(most, points.failures.max())))


def draw_figure_1(points: pd.DataFrame, axes: Axes, precision: float = 1.5) -> None:
    label(axes, "Precision factor R", "Failures needed", log="xy")
    add_lines(axes, points, "lsappf", "failures", "cv", "Prior cv")
    _frame_panel(points, axes, "lsappf", precision, (1, min(precision**2.5, points.lsappf.max() ** 1.15)))


def draw_figure_2(points: pd.DataFrame, axes: Axes, precision: float = 1.5) -> None:
    target = matching_length(precision)
    label(axes, "Relative length", "Failures needed", log="y")
    add_lines(axes, points, "erpcil", "failures", "cv", "Prior cv")
    _frame_panel(points, axes, "erpcil", target, (0, min(2.5 * target, 1.15 * points.erpcil.max())))


def draw_figure_3(points: pd.DataFrame, axes: Axes, precision: float = 1.5) -> None:
    both = [points.assign(cv="prior with cv = ∞"), points.assign(cv="maximum likelihood", lsappf=points.classical)]
    draw_figure_1(pd.concat(both), axes, precision)
    axes.legend()


EXHIBITS = (
    Exhibit("table-1", table_1),
    Exhibit("table-2", table_2, complete=rounded_plans),
    Exhibit("figure-1", figure_1, draw_figure_1, ["shape"]),
    Exhibit("figure-2", figure_2, draw_figure_2, ["shape"]),
    Exhibit("figure-3", figure_3, draw_figure_3, ["shape"]),
    Exhibit("expected-lengths", expected_lengths),
)
