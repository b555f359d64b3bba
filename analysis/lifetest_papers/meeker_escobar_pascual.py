"""Meeker, Escobar and Pascual (2021), the slides of chapter 13, "Planning life tests for estimation".

Log life is μ + σZ. A test of n `units` stops at the `stop_time` t_c, by when the fraction p_c is expected to fail. It
is to estimate the p quantile, t_p. An argument `factor` is a variance factor V; a simulated test's `factor`, and the
target `precision`, are precision factors R. The slides number no equation, so each is placed by its segment and its
slide's title. Their general forms (I_θ, Avar(ĝ), V_ĝ) are here only as applied to μ and σ: I_θ is n/σ² times the
f_ij of `location_scale`, which are for one unit.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from scipy import special, stats

from lifetest_papers.common import Array, Simulated, Values, average, normal_quantile, share, with_errors
from lifetest_papers.exhibit import Exhibit, traced
from lifetest_papers.location_scale import SEV, STANDARD, TITLES, information
from lifetest_papers.ranges import checked
from lifetest_papers.style import BLUE, GUIDE, ORANGE, add_lines, label, probability_scale


class Guess(NamedTuple):
    """Planning values: a shape (always 1/σ), and a fraction failed by a time. The defaults are the spring's."""

    distribution: str = "weibull"
    shape: float = 2
    time: float = 40
    fraction: float = 0.1

    @property
    def Z(self) -> stats.rv_continuous:
        if self.distribution not in STANDARD:
            raise ValueError(f"`distribution` must be one of {', '.join(STANDARD)}, but is {self.distribution!r}.")
        return STANDARD[self.distribution]

    @property
    def sigma(self) -> float:
        return 1 / self.shape

    @property
    def mu(self) -> float:
        return np.log(self.time) - self.Z.ppf(self.fraction) * self.sigma

    def quantile(self, p: Values) -> Values:
        """Segment 4: t_p, from log t_p = μ + Φ⁻¹(p) σ."""
        return np.exp(self.mu + self.Z.ppf(p) * self.sigma)

    @np.errstate(over="ignore")
    def failing(self, stop_time: float) -> float:
        """Segment 4: p_c = Φ(ζ_c). It is kept above 0, which has no information."""
        zeta = (np.log(stop_time) - self.mu) / self.sigma
        return max(self.Z.cdf(zeta), 1e-50)


SPRING = Guess()
PLANS = ((45, 30), (45, 50), (45, 120), (180, 30))
"""The units and stop times of the four tests that segment 2 simulates."""
QUANTILES = (0.001, 0.01, 0.1, 0.5, 0.9)
FRACTIONS = (0.01, 0.05, 0.1, 0.2, 0.5, 1)
PLOTTED = ("weibull", "lognormal", "loglogistic")


# Segment 1: precision and sample size


def sample_size_for_mean(sigma: float, half_width: Values, level: float = 0.95) -> Values:
    """Sample Size Formula for the Mean of a Normal Distribution."""
    return normal_quantile(level) ** 2 * sigma**2 / half_width**2


def half_width(sigma: Values, factor: Values, units: Values, level: float = 0.95) -> Values:
    """Confidence Interval for an Unrestricted Quantile: D. Our copy of the slide has V outside the root."""
    return normal_quantile(level) * np.sqrt(sigma**2 / units * factor)


def sample_size_unrestricted(sigma: float, factor: float, half_width: Values, level: float = 0.95) -> Values:
    """Sample Size Formulas for an Unrestricted Quantile."""
    return normal_quantile(level) ** 2 * sigma**2 * factor / half_width**2


@np.errstate(over="ignore")
def precision_factor(sigma: Values, factor: Values, units: Values, level: float = 0.95) -> Values:
    """Confidence Interval for a Positive Quantile: R, where the interval runs from t_p/R to t_p R."""
    return np.exp(half_width(sigma, factor, units, level))


@checked
def sample_size(sigma: float, factor: Values, precision: Values, level: float = 0.95) -> Values:
    """Sample Size Formulas for a Positive Quantile: n, not rounded."""
    return normal_quantile(level) ** 2 * sigma**2 * factor / np.log(precision) ** 2


# Segments 3 and 4: the variance factor


def exponential_variance_factor(mean: float, stop_time: float) -> float:
    """Sample Size Needed to Estimate the Mean of an Exponential: V of log θ."""
    return 1 / -np.expm1(-stop_time / mean)


def covariance_factors(f: Array) -> tuple[Values, Values, Values]:
    """Asymptotic Variance-Covariance: V_μ, V_σ and V_(μ,σ), by inverting f."""
    (f11, f12), (_, f22) = f
    determinant = f11 * f22 - f12**2
    return f22 / determinant, f11 / determinant, -f12 / determinant


@checked
def variance_factor(f: Array, p: Values, Z: stats.rv_continuous = SEV) -> Values:
    """Sample Size to Estimate a Quantile of T: V of log t_p, by the delta method."""
    V_mu, V_sigma, V_mu_sigma = covariance_factors(f)
    z_p = Z.ppf(p)
    return V_mu + z_p**2 * V_sigma + 2 * z_p * V_mu_sigma


def mixed_information(fractions: Sequence[float], shares: Sequence[float], Z: stats.rv_continuous = SEV) -> Array:
    """Multiple Censoring: J, when each share δ of the units has its own p_c."""
    parts = zip(shares, fractions, strict=True)
    return np.sum([delta * information(p_c, Z) for delta, p_c in parts], axis=0)


def factor_at(distribution: str, p_c: float, p: float) -> float:
    """V of log t_p, in a test of which the fraction p_c fails."""
    Z = STANDARD[distribution]
    return float(variance_factor(information(p_c, Z), p, Z))


# Segment 2: simulation

Fit = Callable[[Array, int, float, float], tuple[Array, Array, Array]]
"""A function like `weibull_fit`. To simulate another distribution, supply its own."""


def failure_times(guess: Guess, units: int, stop_time: float, tests: int, rng: np.random.Generator) -> Array:
    """The log failure times of simulated tests, a row a test, padded with NaN."""
    p_c = guess.failing(stop_time)
    r = rng.binomial(units, p_c, size=(tests, 1))
    u = rng.uniform(0, p_c, size=(tests, max(r.max(), 1)))  # given that a unit fails
    y = guess.mu + guess.sigma * guess.Z.ppf(u)
    return np.where(np.arange(y.shape[1]) < r, y, np.nan)


def weibull_fit(y: Array, units: int, stop_time: float, p: float) -> tuple[Array, Array, Array]:
    """For each row of log failure times: the maximum likelihood μ and σ, and V from the observed information.

    Let x be each unit's log time on test, less the greatest, and weight the units by exp(x/σ). The likelihood
    equations then say that σ is the weighted mean of x, less its plain mean over the failures.
    """
    r = np.isfinite(y).sum(axis=1)
    last = np.where(r < units, np.log(stop_time), np.nanmax(y, axis=1))
    x = np.nan_to_num(y - last[:, None])  # a survivor is at 0, as are those that have no column
    plain_mean = x.sum(axis=1) / r
    sigma = -plain_mean
    for _ in range(100):  # Newton's method
        weight = np.exp(x / sigma[:, None])
        total = weight.sum(axis=1) + units - x.shape[1]
        mean = (weight * x).sum(axis=1) / total
        slope = 1 + ((weight * x**2).sum(axis=1) / total - mean**2) / sigma**2
        step = (mean - plain_mean - sigma) / slope
        sigma = sigma + step
        if (abs(step) < 1e-9 * sigma).all():
            break
    shift = sigma * np.log(total / r)
    w = (mean - shift) / sigma  # the weighted mean of the standardized times
    observed = r / units * np.array([[np.ones_like(w), w], [w, slope + w**2]])
    return last + shift, sigma, np.asarray(variance_factor(observed, p))


@np.errstate(over="ignore")
@checked
def simulated_tests(
    guess: Guess,
    units: int,
    stop_time: float,
    tests: int,
    p: float = 0.1,
    level: float = 0.95,
    seed: int = 1,
    fit: Fit = weibull_fit,
) -> pd.DataFrame:
    """A row for each simulated test, with its Wald interval if anything failed."""
    assert guess.Z is SEV or fit is not weibull_fit, "only Weibull life has a fit here"
    p_c = guess.failing(stop_time)
    rng = np.random.default_rng([seed, units, round(1e9 * p_c)])  # a stream a plan
    r, (mu, sigma, V) = np.zeros(tests, int), np.full((3, tests), np.nan)
    blocks = 1 + int(tests * units * p_c / 1e5)  # to keep the arrays small
    for block in np.array_split(np.arange(tests), min(blocks, tests)):
        y = failure_times(guess, units, stop_time, len(block), rng)
        r[block] = np.isfinite(y).sum(axis=1)
        seen = block[r[block] > 0]
        mu[seen], sigma[seen], V[seen] = fit(y[r[block] > 0], units, stop_time, p)

    t_p = np.exp(mu + guess.Z.ppf(p) * sigma)
    R = precision_factor(sigma, V, units, level)
    columns = {"failures": r, "mu": mu, "sigma": sigma, "estimate": t_p, "factor": R}
    return pd.DataFrame(columns | {"lower": t_p / R, "upper": t_p * R})


def geometric_mean(factors: "pd.Series[float]") -> Simulated:
    value, se = average(np.log(factors))
    return Simulated(np.exp(value), np.exp(value) * se)


class TradeOff(NamedTuple):
    """What a plan gives, by formula and in simulated tests."""

    units: int
    stop_time: float
    tests: int
    failures: float
    """Expected."""
    probability_no_failure: float
    formula: float
    """The large-sample precision factor."""
    factor: Simulated
    """The geometric mean of the factors, over the tests with a failure."""
    factor_from_two_failures: Simulated
    no_failure: Simulated
    missed: Simulated
    """Meeting the Precision Criterion: the share of tests that do not. A test without an estimate is one of them."""


@cache
def judged(
    guess: Guess,
    units: int,
    stop_time: float,
    tests: int,
    p: float,
    precision: float,
    level: float,
    seed: int,
    fit: Fit,
) -> TradeOff:
    """One plan, by formula and by simulation."""
    runs, p_c = simulated_tests(guess, units, stop_time, tests, p, level, seed, fit), guess.failing(stop_time)
    return TradeOff(
        units,
        stop_time,
        tests,
        failures=units * p_c,
        probability_no_failure=(1 - p_c) ** units,
        formula=float(precision_factor(guess.sigma, factor_at(guess.distribution, p_c, p), units, level)),
        factor=geometric_mean(runs.factor.dropna()),
        factor_from_two_failures=geometric_mean(runs.factor[runs.failures > 1].dropna()),
        no_failure=share(runs.failures == 0),
        missed=share(~(runs.factor <= precision)),
    )


# The exhibits


def on_paper(guess: Guess, fractions: Sequence[float], **fitted: Iterable[Sequence[float]]) -> pd.DataFrame:
    """The two ends of straight lines, on probability paper that has room for these fractions.

    The first is that of the planning values. Each keyword names more lines, and gives the μ and σ of each.
    """
    ends = np.array([min(0.001, min(fractions) / 3), max(0.99, 1 - (1 - max(fractions)) / 3)])
    z, curves = guess.Z.ppf(ends), {"planning values": [(guess.mu, guess.sigma)], **fitted}
    return pd.concat(
        pd.DataFrame({"curve": curve, "time": np.exp(np.clip(mu + sigma * z, -400, 400)), "fraction": ends})
        for curve, lines in curves.items()
        for mu, sigma in lines
    )


@traced
def planning_values(guess: Guess = SPRING, stop_time: float = 50, p: float = 0.1) -> pd.DataFrame:
    """Weibull Probability Paper Showing the Metal Spring cdf.

    Arguments:
        guess: the planning values.
        stop_time: t_c, positive.
        p: the fraction that fails by the quantile, between 0 and 1.

    Columns:
        curve: planning values, or the guessed point.
        time, fraction: a point on probability paper. A line has two.
        stop_time: t_c.
    """
    line = on_paper(guess, [guess.fraction, p, min(guess.failing(stop_time), 0.99)])
    point = pd.DataFrame({"curve": ["the guessed point"], "time": guess.time, "fraction": guess.fraction})
    return pd.concat([line, point]).assign(stop_time=stop_time)


@traced
def sample_size_tool(
    guess: Guess = SPRING, stop_time: float = 50, p: float = 0.1, precision: float = 1.5, level: float = 0.95
) -> pd.DataFrame:
    """Sample Size Tool: the units needed against the target, at several levels.

    Arguments:
        guess: the planning values.
        stop_time: t_c, positive.
        p: the fraction that fails by the quantile, between 0 and 1.
        precision: the target precision factor, above 1.
        level: that of the interval, between 0 and 1.

    Columns:
        level: 0.8, 0.9, 0.99 and the given one.
        precision: a target.
        units: the real n that meets it.
        ours: whether this is the given target and level.
    """
    V = factor_at(guess.distribution, guess.failing(stop_time), p)
    targets = precision ** np.union1d(np.geomspace(0.4, 2.5, 60), 1)
    points = pd.concat(
        pd.DataFrame({"level": each, "precision": targets, "units": sample_size(guess.sigma, V, targets, each)})
        for each in sorted({0.8, 0.9, 0.99, level})
    )
    return points.assign(ours=(points.level == level) & (points.precision == precision))


@traced
def factors_by_quantile(guess: Guess = SPRING, stop_time: float = 50, p: float = 0.1) -> pd.DataFrame:
    """Variance Factor for ML Estimation of Quantiles: V against p, with a curve for each p_c.

    Arguments:
        guess: the planning values.
        stop_time: t_c, positive.
        p: the fraction that fails by the quantile, between 0 and 1.

    Columns:
        distribution: Weibull, lognormal, loglogistic, and that of the guess.
        p: the quantile.
        p_c: the fraction that fails.
        V: the variance factor of log t_p.
        ours: whether this is the planned test.
    """
    ours = guess.distribution, guess.failing(stop_time), p
    quantiles = np.union1d(special.expit(np.linspace(-7, 4.6, 80)), p)  # from about 0.001 to 0.99
    curves = []
    for name, p_c in product(dict.fromkeys([*PLOTTED, guess.distribution]), FRACTIONS):
        V = variance_factor(information(p_c, STANDARD[name]), quantiles, STANDARD[name])
        curves.append(pd.DataFrame({"distribution": name, "p_c": p_c, "p": quantiles, "V": V, "ours": False}))
    planned = pd.DataFrame([(*ours, factor_at(*ours), True)], columns=curves[0].columns)
    return pd.concat([*curves, planned])


@traced
def variance_factors(guess: Guess = SPRING, stop_time: float = 50, p: float = 0.1) -> pd.DataFrame:
    """The same variance factor against p_c, with a curve for each p. It shows what a longer test buys.

    Arguments:
        guess: the planning values.
        stop_time: t_c, positive.
        p: the fraction that fails by the quantile, between 0 and 1.

    Columns:
        distribution: Weibull, lognormal, loglogistic, and that of the guess.
        p: the quantile.
        p_c: the fraction that fails.
        V: the variance factor of log t_p.
        ours: whether this is the planned test.
    """
    p_c, names = guess.failing(stop_time), dict.fromkeys([*PLOTTED, guess.distribution])
    fractions = np.union1d(np.geomspace(min(0.005, p_c / 2), 1, 80), p_c)
    cases = product(names, fractions, sorted({*QUANTILES, p}))
    rows = [(*case, factor_at(*case), case == (guess.distribution, p_c, p)) for case in cases]
    points = pd.DataFrame(rows, columns=["distribution", "p_c", "p", "V", "ours"])
    return points[["distribution", "p", "p_c", "V", "ours"]]


@traced
def single_tests(
    guess: Guess = SPRING,
    plans: Sequence[tuple[int, float]] = PLANS,
    p: float = 0.1,
    repeats: int = 2,
    seed: int = 1,
    fit: Fit = weibull_fit,
) -> pd.DataFrame:
    """Segment 2's single simulated tests of each plan: the failures, and the line that is fitted to them.

    Arguments:
        guess: the planning values.
        plans: the units and the stop time of each plan.
        p: the fraction that fails by the quantile, between 0 and 1.
        repeats: the tests of each plan.
        seed: that of the random numbers.
        fit: the function that fits a test. Life that is not Weibull needs its own.

    Columns:
        curve: planning values, fit, or failures.
        time, fraction: a point on probability paper. A line has two.
        units, stop_time: the plan.
        test: its number, from 1.
    """
    rng, panels = np.random.default_rng(seed), []
    for (n, t_c), test in product(plans, range(repeats)):
        y = failure_times(guess, n, t_c, 1, rng)
        times = np.exp(np.sort(y[np.isfinite(y)]))
        r = len(times)
        lines = on_paper(guess, [0.5 / max(plans)[0]], fit=np.transpose(fit(y, n, t_c, p)[:2]) if r else [])
        dots = pd.DataFrame({"curve": "failures", "time": times, "fraction": (np.arange(r) + 0.5) / n})
        panels.append(pd.concat([lines, dots]).assign(units=n, stop_time=t_c, test=test + 1))
    return pd.concat(panels)


@traced
def summaries(
    guess: Guess = SPRING,
    plans: Sequence[tuple[int, float]] = PLANS,
    p: float = 0.1,
    lines: int = 50,
    seed: int = 1,
    fit: Fit = weibull_fit,
    level: float = 0.95,
) -> pd.DataFrame:
    """Summary of Simulated Weibull Life Tests: the fitted lines of many tests of each plan.

    Arguments:
        guess: the planning values.
        plans: the units and the stop time of each plan.
        p: the fraction that fails by the quantile, between 0 and 1.
        lines: the tests of each plan.
        seed: that of the random numbers.
        fit: the function that fits a test. Life that is not Weibull needs its own.
        level: that of the interval, between 0 and 1.

    Columns:
        curve: planning values, or fits.
        time, fraction: a point on probability paper. A line has two.
        units, stop_time: the plan.
        factor, factor_se: the geometric mean of those tests' precision factors, and its standard error.
        no_failure: how many of them had none, and so have no line.
    """
    panels = []
    for n, t_c in plans:
        runs = simulated_tests(guess, n, t_c, lines, p, level, seed, fit)
        fitted = runs.dropna()
        points = on_paper(guess, [p], fits=fitted[["mu", "sigma"]].to_numpy()).assign(units=n, stop_time=t_c)
        summary = with_errors(factor=geometric_mean(fitted.factor))
        panels.append(points.assign(**summary, no_failure=(runs.failures == 0).sum()))
    return pd.concat(panels)


@traced
def trade_off(
    guess: Guess = SPRING,
    runs: Mapping[int, int] = {45: 50_000, 180: 12_500},
    stop_times: Sequence[float] = (30, 50, 120),
    p: float = 0.1,
    precision: float = 1.5,
    level: float = 0.95,
    seed: int = 1,
    fit: Fit = weibull_fit,
) -> pd.DataFrame:
    """Trade-offs Between Test Length and Sample Size, with a row for each stop time.

    The slides simulate 2,000 tests of each plan, and leave two cells empty.

    Arguments:
        guess: the planning values.
        runs: the tests to simulate, for each number of units.
        stop_times: each positive.
        p: the fraction that fails by the quantile, between 0 and 1.
        precision: the target precision factor, above 1.
        level: that of the interval, between 0 and 1.
        seed: that of the random numbers.
        fit: the function that fits a test. Life that is not Weibull needs its own.

    Columns:
        units: three for each number, as follows.
        factor, factor_se: the geometric mean over the tests with a failure, and its standard error.
        failures: the expected number.
    """
    columns = {}
    for n, tests in runs.items():
        rows = [judged(guess, n, t_c, tests, p, precision, level, seed, fit) for t_c in stop_times]
        cells = [with_errors(factor=each.factor) | {"failures": each.failures} for each in rows]
        columns[n] = pd.DataFrame(cells, pd.Index(stop_times, name="stop_time"))
    return pd.concat(columns, axis="columns", names=["units"])


@traced
def exponential_example(
    mean: float = 1000, exponential_stop_time: float = 500, precision: float = 1.5, level: float = 0.95
) -> pd.DataFrame:
    """Segment 3's insulation: the units needed for the mean of an exponential life.

    Arguments:
        mean: its planning value, positive.
        exponential_stop_time: t_c, positive.
        precision: the target precision factor, above 1.
        level: that of the interval, between 0 and 1.

    Columns:
        variance_factor: V.
        root: the real n that meets the target.
        units: the least whole one.
    """
    V = exponential_variance_factor(mean, exponential_stop_time)
    n = sample_size(1, V, precision, level)
    return pd.DataFrame({"variance_factor": [V], "root": n, "units": int(np.ceil(n))})


@traced
def multiple_censoring(
    guess: Guess = SPRING,
    ends: Sequence[float] = (30, 120),
    p: float = 0.1,
    precision: float = 1.5,
    level: float = 0.95,
) -> pd.DataFrame:
    """Multiple Censoring, for which the slides give no number: all units stopped at one time, or a share at each.

    Arguments:
        guess: the planning values.
        ends: the stop times, each positive.
        p: the fraction that fails by the quantile, between 0 and 1.
        precision: the target precision factor, above 1.
        level: that of the interval, between 0 and 1.

    Columns:
        variance_factor: V.
        root: the real n that meets the target.
        units: the least whole one.
    """
    fractions = [guess.failing(each) for each in ends]
    plans = {f"all at {each:g}": shares for each, shares in zip(ends, np.eye(len(fractions)), strict=True)}
    plans["equal shares"] = np.full(len(fractions), 1 / len(fractions))
    V = np.array(
        [variance_factor(mixed_information(fractions, list(each), guess.Z), p, guess.Z) for each in plans.values()]
    )
    n = sample_size(guess.sigma, V, precision, level)
    return pd.DataFrame({"variance_factor": V, "root": n, "units": np.ceil(n)}, pd.Index(plans, name="stop"))


@traced
def table_c_20(
    zetas: Sequence[float] = tuple(np.arange(-3, 4.1, 0.5)), Z: stats.rv_continuous = stats.norm
) -> pd.DataFrame:
    """Table C.20 of the book, which segment 4 describes: information and variance factors, by ζ_c.

    Arguments:
        zetas: the standardized stop times, each finite.
        Z: the standard variable, from scipy.stats.

    Columns:
        percent: that which fails.
        f11, f22, f12: one unit's scaled information.
        v_mu, v_sigma, v_mu_sigma: the variance and covariance factors.
        correlation: that of the two estimates.
        v_mu_given_sigma, v_sigma_given_mu: each variance factor, if the other parameter is known.
    """
    p_c = Z.cdf(np.array(zetas, dtype=float))
    (f11, f12), (_, f22) = f = np.stack([information(each, Z) for each in p_c], axis=-1)
    V_mu, V_sigma, V_mu_sigma = covariance_factors(f)
    columns = {
        "percent": 100 * p_c,
        "f11": f11,
        "f22": f22,
        "f12": f12,
        "v_mu": V_mu,
        "v_sigma": V_sigma,
        "v_mu_sigma": V_mu_sigma,
        "correlation": V_mu_sigma / np.sqrt(V_mu * V_sigma),
        "v_mu_given_sigma": 1 / f11,
        "v_sigma_given_mu": 1 / f22,
    }
    return pd.DataFrame(columns, pd.Index(zetas, name="zeta"))


# Drawing


def draw_paper(
    points: pd.DataFrame,
    axes: Axes,
    guess: Guess = SPRING,
    stop_times: Sequence[float] = (30, 50, 120),
    time_unit: str = "thousand cycles",
) -> None:
    """Lines and points on probability paper. The range of time has room for every plan, so panels can be compared."""
    truth, t_c = points[points.curve == "planning values"], points.stop_time.iloc[0]
    title = f"{points.units.iloc[0]:,} units, stop at {t_c:g}" if "units" in points else ""
    label(axes, f"Time ({time_unit})", f"Percent failed ({TITLES[guess.distribution]} scale)", title, "x")
    probability_scale(axes, guess.Z.ppf, *truth.fraction)
    axes.set_xlim(0.7 * min(*truth.time, *stop_times), 1.2 * max(*truth.time, *stop_times))
    dots = {"color": "black", "marker": "o", "markersize": 4, "linestyle": "", "zorder": 4}
    looks = {
        "planning values": {"color": BLUE, "linestyle": "-", "linewidth": 2.2, "zorder": 3},
        "fit": {"color": ORANGE, "linestyle": "--"},
        "fits": {"color": ORANGE, "linestyle": "-", "linewidth": 0.6, "alpha": 0.55},
    }
    for curve, rows in points.groupby("curve", sort=False):
        shape = (-1, 2) if curve in looks else (1, -1)
        x, z = rows.time.to_numpy().reshape(shape), np.reshape(guess.Z.ppf(rows.fraction), shape)
        axes.plot(x.T, z.T, **looks.get(str(curve), dots))[0].set_label(curve)  # type: ignore[arg-type]
    if t_c:
        axes.axvline(t_c, label="stop time", **GUIDE)
    axes.legend(loc="upper left")


def draw_summary(
    points: pd.DataFrame,
    axes: Axes,
    guess: Guess = SPRING,
    stop_times: Sequence[float] = (30, 50, 120),
    p: float = 0.1,
    time_unit: str = "thousand cycles",
) -> None:
    draw_paper(points, axes, guess, stop_times, time_unit)
    axes.axhline(guess.Z.ppf(p), color="black", linewidth=1, linestyle="-", label=f"{p:g} quantile", zorder=4)
    factor, se, empty = points[["factor", "factor_se", "no_failure"]].iloc[0]
    words = f"No failure in {empty:.0f}" + (f"\nMean R {factor:.3g} ± {se:.2g}" if np.isfinite(factor) else "")
    box = {"facecolor": "white", "edgecolor": "#BBBBBB", "pad": 3}
    axes.text(0.97, 0.04, words, transform=axes.transAxes, ha="right", fontsize=9, bbox=box, zorder=5)
    axes.legend(loc="upper left")


def draw_sample_size_tool(points: pd.DataFrame, axes: Axes) -> None:
    label(axes, "Target precision factor", "Units needed", log="xy")
    add_lines(axes, points, "precision", "units", "level", "Confidence level")
    axes.plot(points.precision[points.ours], points.units[points.ours], "o", color="black")


def draw_factors_by_quantile(points: pd.DataFrame, axes: Axes) -> None:
    label(axes, "Quantile of interest p", "Variance factor", TITLES[points.distribution.iloc[0]], "xy")
    add_lines(axes, points[~points.ours], "p", "V", "p_c", "Fraction failing")
    axes.plot(points.p[points.ours], points.V[points.ours], "o", color="black")


def draw_variance_factors(points: pd.DataFrame, axes: Axes) -> None:
    label(axes, "Fraction failing by the stop time", "Variance factor", TITLES[points.distribution.iloc[0]], "xy")
    add_lines(axes, points, "p_c", "V", "p", "Quantile p")
    axes.plot(points.p_c[points.ours], points.V[points.ours], "o", color="black")


EXHIBITS = (
    Exhibit("planning-values", planning_values, draw_paper),
    Exhibit("sample-size-tool", sample_size_tool, draw_sample_size_tool),
    Exhibit("factors-by-quantile", factors_by_quantile, draw_factors_by_quantile, ["distribution"]),
    Exhibit("variance-factors", variance_factors, draw_variance_factors, ["distribution"]),
    Exhibit("single-tests", single_tests, draw_paper, ["units", "stop_time", "test"]),
    Exhibit("summaries", summaries, draw_summary, ["units", "stop_time"]),
    Exhibit("trade-off", trade_off),
    Exhibit("exponential-example", exponential_example),
    Exhibit("multiple-censoring", multiple_censoring),
    Exhibit("table-C.20", table_c_20),
)
