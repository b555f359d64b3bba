"""Draper and Guttman (1987), "Bayesian analysis of hybrid life tests with exponential failure times".

Life is exponential with the mean θ. A test of n `units` stops at the `stop_time` t*, or at failure number K, the
`limit`, whichever is first. It sees k `failures` in the `total_time` A. The prior has the parameters γ and t₀, here
`prior_failures` and `prior_time`. Numbers in brackets are the paper's equations.

Prior and posterior are both inverse gamma, so one function serves for either. Its `shape` and `scale` are γ and t₀
before the test, and k + γ and A + t₀ after it. Where the shape is 0 there is no distribution, and the result is NaN.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from scipy import optimize, special, stats

from lifetest_papers.common import Array, Simulated, Values, share, with_errors
from lifetest_papers.exhibit import Exhibit, traced
from lifetest_papers.ranges import check, checked
from lifetest_papers.style import BLUE, COLOURS, DASHES, GUIDE, add_lines, add_simulated, label


class Outcome(NamedTuple):
    """What a hybrid test saw: k, A and the time on the clock at its end. Of many tests, each is an array."""

    failures: Values
    total_time: Values
    duration: Values


class Example(NamedTuple):
    """A test and a prior. The defaults are those of section 5, which tries two values of K on the same data."""

    failure_times: Sequence[float] = (836, 974, 1108, 1236)
    units: int = 10
    stop_time: float = 1300
    limits: Sequence[int] = (4, 5)
    prior_failures: float = 2
    prior_time: float = 1000

    def outcome(self, limit: int | None = None, replacement: bool = False) -> Outcome:
        """What the test sees with this K, or else with the greatest."""
        return hybrid_test(self.failure_times, self.units, self.stop_time, limit or max(self.limits), replacement)

    @property
    def prior(self) -> tuple[float, float]:
        return self.prior_failures, self.prior_time


EXAMPLE = Example()


def chi_square(m: Values, q: float) -> Array:
    """χ²_(m, q): the point that is exceeded with probability q, at m degrees of freedom."""
    distinct, place = np.unique(m, return_inverse=True)  # many tests share a few values
    return np.asarray(stats.chi2.isf(q, distinct))[place].reshape(np.shape(m))


def f_point(m: float, q: Values) -> Values:
    """F_(2, m, q): the point that is exceeded with probability q. With 2 degrees of freedom it has a closed form."""
    return m / 2 * np.expm1(-2 * np.log(q) / m)


# Section 1: the model, and the classical interval


def life_density(x: Values, theta: Values) -> Values:
    """(1.1)."""
    return np.exp(-x / theta) / theta


def life_survival(x: Values, theta: Values) -> Values:
    """(6.1): the chance of outliving x."""
    return theta * life_density(x, theta)


def classical_interval(failures: Values, total_time: Values, limit: int, level: float = 0.95) -> tuple[Array, Array]:
    """(1.2). For the form as printed, give n times the length of the test in place of the total time A."""
    check(level=level)
    k, alpha = np.asarray(failures), 1 - level
    lower = 2 * total_time / chi_square(np.where(k < limit, 2 * k + 2, 2 * k), alpha / 2)
    upper = 2 * total_time / chi_square(2 * k, 1 - alpha / 2)
    return lower, np.where(k > 0, upper, np.inf)


# Section 2: the prior


@np.errstate(all="ignore")
def density(theta: Values, shape: float, scale: float) -> Values:
    """(2.1) and (3.3): the density of θ. Its constant is t₀^γ/Γ(γ); our copy of the paper lacks the exponent."""
    log_constant = shape * np.log(scale) - special.gammaln(shape)
    return np.exp(log_constant - (shape + 1) * np.log(theta) - scale / theta)


def expected_life(shape: float, scale: float) -> float:
    """(2.2), (3.4) and (4.3): the mean of θ, and of a new unit's life."""
    if shape <= 1:
        return np.inf if shape else np.nan
    return scale / (shape - 1)


def variance(shape: float, scale: float) -> float:
    """(2.2): the variance of θ, for a shape above 2."""
    return scale**2 / ((shape - 1) ** 2 * (shape - 2))


@np.errstate(all="ignore")
def predictive_density(life: Values, shape: float, scale: float) -> Values:
    """(2.4) and (4.2): the density of a new unit's life. They are the integrals (2.3) and (4.1), worked out."""
    return np.divide(shape, scale) * (1 + np.divide(life, scale)) ** (-shape - 1)


@np.errstate(all="ignore")
def predictive_survival(life: Values, shape: float, scale: float) -> Values:
    """The chance that a new unit outlives `life`: the upper tail of (2.4) or (4.2)."""
    return (1 + np.divide(life, scale)) ** (-shape or np.nan)


@np.errstate(all="ignore")
def deadline(delta: Values, prior_failures: float, prior_time: float) -> Values:
    """The end of section 2: the t* that one unit outlives with the prior chance δ."""
    return np.divide(prior_time, prior_failures) * f_point(2 * prior_failures, delta)


# Sections 3 and 4: the posterior, and prediction


def likelihood(theta: Values, test: Outcome) -> Values:
    """(3.1), up to a constant."""
    return (1 / theta) ** test.failures * np.exp(-test.total_time / theta)


@checked
def hybrid_test(
    failure_times: Sequence[float],
    units: int,
    stop_time: float,
    limit: int,
    replacement: bool = False,
) -> Outcome:
    """(3.2), or with replacement (3.6): k and A. Its first case is k < K, printed as k ≤ K."""
    x = sorted(time for time in failure_times if time <= stop_time)[:limit]
    k = len(x)
    if k > units and not replacement:
        raise ValueError(f"`units` must be at least the {k} failures, but is {units}.")
    end = x[-1] if k == limit else stop_time
    A = units * end if replacement else sum(x) + (units - k) * end
    return Outcome(k, A, end)


def posterior(test: Outcome, prior_failures: float, prior_time: float) -> tuple[Values, Values]:
    """(3.3): the shape and the scale of the posterior."""
    return test.failures + prior_failures, test.total_time + prior_time


@np.errstate(divide="ignore", over="ignore")
def posterior_interval(shape: Values, scale: Values, level: float = 0.95) -> tuple[Array, Array]:
    """(3.5): the interval for θ. Before the test too, 2 scale/θ is χ²."""
    check(level=level)
    alpha = 1 - level
    lower = 2 * scale / chi_square(2 * shape, alpha / 2)
    upper = 2 * scale / chi_square(2 * shape, 1 - alpha / 2)
    return lower, upper


def maximum_likelihood(test: Outcome) -> Values:
    """The end of section 3.1: the θ at which (3.1) is greatest, if anything has failed."""
    return test.total_time / test.failures


@np.errstate(all="ignore")
def predictive_interval(shape: float, scale: float, level: float = 0.95) -> Array:
    """(4.4): the interval for a new unit's life."""
    check(level=level)
    alpha = 1 - level
    tails = np.array([1 - alpha / 2, alpha / 2])
    return np.divide(scale, shape) * f_point(2 * shape, tails)


def estimates(test: Outcome, prior_failures: float, prior_time: float, level: float = 0.95) -> dict[str, float]:
    """One column of Table 1."""
    shape, scale = map(float, posterior(test, prior_failures, prior_time))
    lower, upper = map(float, posterior_interval(shape, scale, level))
    shortest, longest = predictive_interval(shape, scale, level)
    return {
        "posterior_mean": expected_life(shape, scale),
        "lower": lower,
        "upper": upper,
        "predictive_mean": expected_life(shape, scale),
        "predictive_lower": shortest,
        "predictive_upper": longest,
    }


# Simulation, which is our addition


@checked
def simulated_tests(
    means: Array, units: int, stop_time: float, limit: int, replacement: bool = False, seed: int = 1
) -> Outcome:
    """One hybrid test for each of these true mean lives."""
    rng = np.random.default_rng(seed)
    k, A, clock = np.zeros((3, len(means)))
    for failed in range(limit if replacement else min(limit, units)):
        running = units if replacement else units - failed
        wait = rng.exponential(means / running)  # for the next failure
        left = np.maximum(stop_time - clock, 0)
        k += wait < left
        A += running * np.minimum(wait, left)
        clock += wait
        if (clock > stop_time).all():
            break
    return Outcome(k, A, np.minimum(clock, stop_time))


def coverage(interval: tuple[Array, Array], truth: Values) -> Simulated:
    """The share of intervals that hold the truth. A test without one is a miss."""
    lower, upper = interval
    return share((lower <= truth) & (truth <= upper))


@checked
def coverages(
    mean: float, example: Example = EXAMPLE, level: float = 0.95, tests: int = 20_000, seed: int = 1
) -> pd.DataFrame:
    """The coverage of three intervals at a true mean life and the greatest K, without and with replacement."""
    n, K, rows = example.units, max(example.limits), []
    for case in ("without", "with"):
        runs = simulated_tests(np.full(tests, mean), n, example.stop_time, K, case == "with", seed)
        intervals = {
            "total_time": classical_interval(runs.failures, runs.total_time, K, level),
            "posterior": posterior_interval(*posterior(runs, *example.prior), level),
            "printed": classical_interval(runs.failures, n * runs.duration, K, level),
        }
        for form, ends in intervals.items():
            rows.append({"replacement": case, "form": form, "mean": mean} | with_errors(share=coverage(ends, mean)))
    return pd.DataFrame(rows)


# The exhibits. The paper has no figure, so the three figures are ours.


@traced
def table_1(example: Example = EXAMPLE, level: float = 0.95, replacement: bool = False) -> pd.DataFrame:
    """Table 1: the estimates, with a column for each K of the example.

    Arguments:
        example: the test and the prior. Its times are positive, and it has no more failures than units.
        level: that of the interval, between 0 and 1.
        replacement: whether a unit that fails is replaced at once.

    Columns:
        K: one for each. Its rows are the `posterior_mean` (3.4) of θ and the `lower` and `upper` ends (3.5); then the
            `predictive_mean` (4.3) of a new unit's life, and its `predictive_lower` and `predictive_upper` ends (4.4).
    """
    columns = {K: estimates(example.outcome(K, replacement), *example.prior, level) for K in example.limits}
    return pd.DataFrame(columns).rename_axis(index="quantity", columns="K")


@traced
def deadlines(example: Example = EXAMPLE, deltas: Sequence[float] = (0.25, 0.1, 0.05, 0.01)) -> pd.DataFrame:
    """The end of section 5: t* for each δ.

    Arguments:
        example: the test and the prior. Its times are positive, and it has no more failures than units.
        deltas: prior chances δ that one unit outlives the test, each between 0 and 1.

    Columns:
        deadline: t*.
        no_failure: the prior chance that none of the n units fails by then, which is our addition.
    """
    times = deadline(np.array(deltas), *example.prior)
    columns = {"deadline": times, "no_failure": predictive_survival(example.units * times, *example.prior)}
    return pd.DataFrame(columns, pd.Index(deltas, name="delta"))


@traced
def densities(example: Example = EXAMPLE, level: float = 0.95, replacement: bool = False) -> pd.DataFrame:
    """(2.1) and (3.3) at the greatest K: what is known of the mean life.

    Arguments:
        example: the test and the prior. Its times are positive, and it has no more failures than units.
        level: that of the interval, between 0 and 1.
        replacement: whether a unit that fails is replaced at once.

    Columns:
        curve: posterior, prior, or data alone.
        theta: the mean life.
        density_of_log: θ times its density, which is the density of log θ.
        in_interval: whether θ is within the posterior interval.
    """
    k, A = map(float, example.outcome(replacement=replacement)[:2])
    gamma, t0 = example.prior
    beliefs = {"posterior": (k + gamma, A + t0), "prior": (gamma, t0), "data alone": (k, A)}
    beliefs = {name: (a, b) for name, (a, b) in beliefs.items() if a and (gamma or name == "posterior")}

    def spread_over(a: float, b: float, mass: float, reach: float) -> Array:
        """Points for the bulk of a curve, without the long tail of a vague one."""
        low, high = np.clip(posterior_interval(a, b, mass), b / a / reach, b / a * reach)
        return np.geomspace(low, high, 100)

    interval, bulk = (spread_over(*beliefs["posterior"], mass, 1e5) for mass in (level, 0.995))
    theta = np.unique([interval, bulk, *(spread_over(a, b, 0.995, 30) for a, b in beliefs.values())])
    points = pd.concat(
        pd.DataFrame({"curve": name, "theta": theta, "density_of_log": theta * density(theta, a, b)})
        for name, (a, b) in beliefs.items()
    )
    return points.assign(in_interval=points.theta.between(interval[0], interval[-1]))


@traced
def prediction(example: Example = EXAMPLE, replacement: bool = False) -> pd.DataFrame:
    """(4.2) at the greatest K: the chance that a new unit outlives each time.

    Arguments:
        example: the test and the prior. Its times are positive, and it has no more failures than units.
        replacement: whether a unit that fails is replaced at once.

    Columns:
        curve: predictive, from the prior alone, or if θ were known.
        life: the time.
        chance: that of outliving it.
    """
    a, b = map(float, posterior(example.outcome(replacement=replacement), *example.prior))
    shortest, longest = np.clip(predictive_interval(a, b, 0.994), b / a / 20, b / a * 1e5)
    life = np.geomspace(shortest, longest, 200)
    chances = {
        "predictive": predictive_survival(life, a, b),
        "from the prior alone": predictive_survival(life, *example.prior),
        "if θ were known to be b/a": life_survival(life, b / a),
    }
    return pd.concat(pd.DataFrame({"curve": name, "life": life, "chance": y}) for name, y in chances.items()).dropna()


@traced
def coverage_curves(
    example: Example = EXAMPLE, true_mean: float = 1000, level: float = 0.95, tests: int = 20_000, seed: int = 1
) -> pd.DataFrame:
    """The coverage of (1.2) and (3.5), at the greatest K.

    Arguments:
        example: the test and the prior. Its times are positive, and it has no more failures than units.
        true_mean: a positive mean life. The curves run from a fifth of it to ten times it.
        level: that of the interval, between 0 and 1.
        tests: how many to simulate for each point.
        seed: that of the random numbers.

    Columns:
        replacement: with or without.
        form: (1.2) as printed, (1.2) with the total_time on test, or the posterior interval.
        mean: the true mean life.
        share, share_se: the share of intervals that hold it, and its standard error.
    """
    return pd.concat(coverages(mean, example, level, tests, seed) for mean in true_mean * np.geomspace(0.2, 10, 12))


@traced
def weibull_posterior(example: Example = EXAMPLE, p: float = 0.1, level: float = 0.95) -> pd.DataFrame:
    """Section 6, described but not shown: the same test without replacement, analysed as Weibull life.

    The prior is flat in the logarithms of the shape and the scale, which at a shape of 1 is γ = t₀ = 0. The rows are
    the Weibull shape, and the p quantile of life under each model.

    Arguments:
        example: the test, with failures at two different times. Its prior is not used.
        p: the fraction that fails by the quantile, between 0 and 1.
        level: that of the interval, between 0 and 1.

    Columns:
        lower, median, upper: the posterior median, between the ends of the interval.
    """
    k, A, end = example.outcome()
    failed = np.sort(example.failure_times)[: int(k)] / end
    if len(set(failed)) < 2:
        raise ValueError("`failure_times` must have two different times, to say anything of the shape.")

    # Given β, the times to the power β are exponential, so (3.3) holds with their total for A.
    beta = np.geomspace(1e-3, 1e3, 2001)
    total = (failed ** beta[:, None]).sum(axis=1) + example.units - k
    weight = special.softmax((k - 1) * np.log(beta) + beta * np.log(failed).sum() - k * np.log(total))

    def excess(log_life: float, tail: float) -> float:
        """Of the posterior probability below this t_p, which is in units of the test's length, over `tail`."""
        hazard = -np.log1p(-p) * np.exp(np.minimum(-beta * log_life, 600))
        return weight @ special.gammaincc(k, hazard * total) - tail

    tails = np.array([1 - level, 1, 1 + level]) / 2
    weibull = [end * np.exp(optimize.brentq(excess, -600, 600, (tail,))) for tail in tails]
    rows = {
        "shape, Weibull": np.exp(np.interp(tails, weight.cumsum() - weight / 2, np.log(beta))),
        "quantile, Weibull": weibull,
        "quantile, exponential": -np.log1p(-p) * A / stats.gamma.isf(tails, k),
    }
    return pd.DataFrame(rows, ["lower", "median", "upper"]).T.rename_axis("quantity")


# Drawing


def draw_densities(points: pd.DataFrame, axes: Axes, time_unit: str = "time units") -> None:
    label(axes, f"Mean life θ ({time_unit})", "Density on the logarithmic scale", log="x")
    add_lines(axes, points, "theta", "density_of_log", "curve")
    inside = points[(points.curve == "posterior") & points.in_interval]
    axes.fill_between(inside.theta, inside.density_of_log, color=BLUE, alpha=0.15, linewidth=0)


def draw_prediction(points: pd.DataFrame, axes: Axes, time_unit: str = "time units") -> None:
    label(axes, f"Life of a new unit ({time_unit})", "Chance of lasting (%)", log="xy")
    add_lines(axes, points.assign(chance=100 * points.chance.clip(1e-9)), "life", "chance", "curve")
    axes.set_ylim(0.3, 130)


def draw_coverage(points: pd.DataFrame, axes: Axes, level: float = 0.95, time_unit: str = "time units") -> None:
    case = points.replacement.iloc[0]
    label(axes, f"True mean life ({time_unit})", "Coverage (%)", f"{case.capitalize()} replacement", "x")
    axes.axhline(100 * level, **GUIDE)
    names = {"total_time": "(1.2) with total time", "posterior": "posterior", "printed": "(1.2) as printed"}
    if case == "with":
        del names["printed"]  # the two forms of (1.2) are then the same
    for (form, name), colour, dashes, marker in zip(names.items(), COLOURS, DASHES, "os^", strict=False):
        rows = points[points.form == form]
        axes.plot(rows["mean"], 100 * rows.share, color=colour, linestyle=dashes, linewidth=1)
        add_simulated(axes, rows["mean"], 100 * rows[["share", "share_se"]], name, colour, marker)


EXHIBITS = (
    Exhibit("table-1", table_1),
    Exhibit("deadlines", deadlines),
    Exhibit("densities", densities, draw_densities),
    Exhibit("prediction", prediction, draw_prediction),
    Exhibit("coverage", coverage_curves, draw_coverage, ["replacement"], same_range=True),
    Exhibit("weibull-posterior", weibull_posterior),
)
