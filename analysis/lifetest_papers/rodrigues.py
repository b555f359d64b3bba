"""Rodrigues, Achcar and Louzada Neto (1990), "A Bayesian analysis of the accelerated life tests via the orthogonal
parameters".

Life at the stress V_i is exponential (1), with the mean θ_i = α/V_i^β. Here α is the `constant` and β the `power`.
Each stress sees r_i failures in the total time A_i, and r is their sum. The aim is θ_1, the mean life at the use
stress V_1. Numbers in brackets are the report's equations.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import emcee
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from scipy import optimize, special

from lifetest_papers.common import Array, Simulated, Values, average, normal_quantile, share
from lifetest_papers.exhibit import Exhibit, traced
from lifetest_papers.ranges import check, checked
from lifetest_papers.style import GREEN, add_lines, label

LOG_RANGE = 600.0
"""Mean lives are sought between e^-600 and e^600, which floating point still holds."""


class Level(NamedTuple):
    """A row of Table 1: a stress, its units, and their failure times in order."""

    stress: float
    units: int
    times: Sequence[float]


TABLE_1 = (
    Level(10, 30, (6, 8, 10, 12, 14)),
    Level(20, 30, (4, 5, 5, 6, 8, 8, 9, 10)),
    Level(30, 30, (2, 3, 3, 5, 6, 7, 7, 8, 8, 9, 10, 17)),
    Level(40, 30, (3, 3, 4, 5, 6, 6, 8, 9, 10, 10, 12, 12, 13, 14, 14, 14, 15, 24)),
    Level(50, 30, (2, 3, 4, 5, 5, 8, 8, 8, 9, 10, 12, 13, 14, 14, 15, 18, 18, 18, 19, 20, 20, 27)),
)
"""As our copy has it."""
CORRECTED = (TABLE_1[0], Level(20, 30, (*TABLE_1[1].times[:-1], 14)), *TABLE_1[2:])
"""Our inference: with 14 for the last failure at stress 20, the table gives the report's results."""


class Totals(NamedTuple):
    """All that the likelihood needs: V_i, r_i, A_i and V_1, which need not be among the stresses.

    The last axis is the stress. One before it is for many tests at once.
    """

    stresses: Array
    failures: Array
    total_times: Array
    use_stress: float

    @property
    def x(self) -> Array:
        """log(V_i / V_1)."""
        return np.log(self.stresses / self.use_stress)

    @property
    def r(self) -> Values:
        return self.failures.sum(axis=-1)

    def at(self, stress: float) -> "Totals":
        """The same test, with the mean life at another stress as its aim."""
        return self._replace(use_stress=stress)


def check_levels(levels: Sequence[Level], fewest: int = 0) -> None:
    for stress, units, times in levels:
        if not fewest <= len(times) <= units:
            raise ValueError(
                f"`times` must have from {fewest} to {units} failures, but has {len(times)} at {stress:g}."
            )


def check_estimable(test: Totals) -> None:
    if len(set(test.stresses[test.failures > 0])) < 2:
        raise ValueError("`failures` must be above 0 at two stresses or more, to estimate the power.")


@checked
def totals(levels: Sequence[Level]) -> Totals:
    """r_i and A_i of a test that stops each stress at its last failure. The first stress is the use stress."""
    check_levels(levels, fewest=1)
    rows = [(V, len(t), sum(t) + (n - len(t)) * max(t)) for V, n, t in levels]
    V, r, A = np.array(rows, dtype=float).T
    return Totals(V, r, A, use_stress=V[0])


def bisect(rising: Callable[[Array], Array], reach: Array) -> Array:
    """Where each of many rising functions crosses zero, between -reach and reach."""
    middle = np.zeros_like(reach)
    for halving in range(1, 64):
        middle = middle - np.sign(rising(middle)) * reach / 2**halving
    return middle


# Section 2: the likelihood, and the orthogonal parameters


def mean_life(stress: Values, constant: float, power: float) -> Values:
    """(2): the power rule."""
    return constant / np.float_power(stress, power)


def centre(test: Totals) -> Values:
    """V-dot: the geometric mean of V_i / V_1, weighted by the failures."""
    return np.exp(test.failures @ test.x / test.r)


def log_equivalent_time(test: Totals, power: Values) -> Array:
    """The log of S = Σ A_i (V_i / V_1)^β, the sum in (3), (15) and (16)."""
    terms = np.log(test.total_times) + np.multiply.outer(power, test.x)
    return special.logsumexp(terms, axis=-1)


def log_likelihood(test: Totals, theta: Values, power: Values) -> Values:
    """(3): the log-likelihood of θ_1 and β."""
    S = np.exp(log_equivalent_time(test, power))
    return -test.r * np.log(theta) + power * test.r * np.log(centre(test)) - S / theta


def information(test: Totals, theta: float) -> Array:
    """(4): the Fisher information of θ_1 and β."""
    cross = -test.r / theta * np.log(centre(test))
    return np.array([[test.r / theta**2, cross], [cross, test.failures @ test.x**2]])


def mean_in_use(test: Totals, lambda_: float, power: float) -> Values:
    """(6), which solves (5): θ_1 = λ V-dot^β. Our copy has λ in the exponent."""
    return lambda_ * centre(test) ** power


def mean_at_centre(test: Totals, constant: float, power: float) -> Values:
    """(7): λ."""
    return constant / (test.use_stress * centre(test)) ** power


def at_centre(test: Totals) -> Totals:
    """The test aimed at the stress V_1 V-dot, where by (7) the mean life is λ."""
    return test.at(float(test.use_stress * centre(test)))


def u(test: Totals) -> Array:
    """V_i / (V_1 V-dot): each stress, measured from the centre of the failures."""
    return test.stresses / (test.use_stress * np.expand_dims(centre(test), -1))


def orthogonal_log_likelihood(test: Totals, lambda_: float, power: float) -> float:
    """(8): the log-likelihood of λ and β."""
    return -test.r * np.log(lambda_) - np.sum(test.total_times * u(test) ** power) / lambda_


def orthogonal_information(test: Totals, lambda_: float) -> Array:
    """(9): the Fisher information of λ and β."""
    return np.diag([test.r / lambda_**2, test.failures @ np.log(u(test)) ** 2])


def power_equation(test: Totals, power: Values) -> Array:
    """The left side of (10), which is zero at the estimate of β."""
    terms = test.total_times * u(test) ** np.expand_dims(power, -1) * np.log(u(test))
    return terms.sum(axis=-1)


def power_estimate(test: Totals) -> tuple[Values, Values]:
    """The root of (10), and its standard error; NaN where there is no root."""
    log_u = np.log(u(test))
    has_root = (log_u.min(axis=-1) < -1e-9) & (log_u.max(axis=-1) > 1e-9)
    far = np.where(has_root, 300 / np.ptp(test.x), np.nan)  # short of an overflow
    power = bisect(lambda beta: power_equation(test, beta), far)
    lambda_ = (test.total_times * u(test) ** power[..., None]).sum(axis=-1) / test.r
    return power[()], curvature(test, lambda_, power) ** -0.5


def mean_estimate(test: Totals) -> float:
    """The maximum likelihood estimate of θ_1, which is S / r."""
    return float(np.exp(log_equivalent_time(test, power_estimate(test)[0])) / test.r)


# Section 2, continued: the posterior


def jeffreys_prior(test: Totals, lambda_: float) -> float:
    """(11): the root of the determinant of (9)."""
    return np.sqrt(test.r * test.failures @ np.log(u(test)) ** 2) / lambda_


def curvature(test: Totals, lambda_: Values, power: Values) -> Values:
    """J of (13): minus the second derivative of (8) in β."""
    terms = test.total_times * np.log(u(test)) ** 2 * u(test) ** np.expand_dims(power, -1)
    return terms.sum(axis=-1) / lambda_


class Marginal(NamedTuple):
    """The posterior of a mean life: a mixture of inverse gammas along the last axis."""

    weight: Array
    shape: Array
    log_scale: Array

    def _log_ratio(self, theta: Values) -> Array:
        return np.minimum(self.log_scale - np.log(theta)[..., None], LOG_RANGE)

    def cdf(self, theta: Values) -> Array:
        return (self.weight * special.gammaincc(self.shape, np.exp(self._log_ratio(theta)))).sum(axis=-1)

    def pdf(self, theta: Values) -> Array:
        log_ratio = self._log_ratio(theta)
        parts = np.exp(self.shape * log_ratio - np.exp(log_ratio) - special.gammaln(self.shape))
        return (self.weight * parts).sum(axis=-1) / theta

    def quantiles(self, p: Array) -> Array:
        return np.exp(bisect(lambda log: self.cdf(np.exp(log)) - p, np.full(len(p), LOG_RANGE)))

    def interval(self, level: float) -> Array:
        """The lower end, the median and the upper end of the equal-tailed interval."""
        check(level=level)
        return self.quantiles(np.array([1 - level, 1, 1 + level]) / 2)

    def mode(self) -> float:
        """The peak of the density; 0 if it is still rising where only a millionth of the probability is left."""
        low, high = np.log(self.quantiles(np.array([1e-6, 0.9])))
        peak = optimize.fminbound(lambda log: -float(self.pdf(np.exp(log))), low, high, xtol=1e-10)
        return np.exp(peak) if peak > low + 1e-3 else 0.0


def laplace_posterior(test: Totals) -> Marginal:
    """(14): the posterior (12) of λ, by Laplace's method (13). Our copy of (14) lacks V-dot in its sum.

    In (13) the prior gives λ^-1, the likelihood λ^-r, and J^(-1/2) gives λ^(1/2). So the shape is r − 1/2.
    It is the same as `closed_form(at_centre(test))`.
    """
    scale = np.sum(test.total_times * u(test) ** power_estimate(test)[0])
    return Marginal(np.ones(1), np.array([test.r - 1 / 2]), np.log([scale]))


def closed_form(test: Totals) -> Marginal:
    """(15): inverse gamma with shape r − 1/2 and scale S, at the estimate of β."""
    log_S = log_equivalent_time(test, power_estimate(test)[0])
    return Marginal(np.ones(1), np.expand_dims(test.r - 1 / 2, -1), log_S[..., None])


def mode(test: Totals, power: float | None = None) -> float:
    """(16): the mode of (15), at the estimate of β unless another is given."""
    beta = power_estimate(test)[0] if power is None else power
    return float(np.exp(log_equivalent_time(test, beta)) / (test.r + 1 / 2))


# Our additions: the exact posterior, and how often each interval is right


def exact_posterior(test: Totals, nodes: int = 2001) -> Marginal:
    """The posterior of θ_1 with β integrated out. For `at_centre(test)` it is (12).

    Given β, θ_1 is inverse gamma with shape r and scale S. The values of β spread
    as a sinh, to 80 standard errors, since with few failures its tails are long.
    """
    estimate, se = power_estimate(test)
    steps = np.linspace(-4, 4, nodes).reshape(-1, *[1] * np.ndim(se))
    beta = estimate + 3 * se * np.sinh(steps)
    log_S = log_equivalent_time(test, beta)
    log_density = test.r * (beta * np.log(centre(test)) - log_S)
    weight = special.softmax(log_density + np.log(np.cosh(steps)), axis=0)
    return Marginal(weight.T, np.expand_dims(test.r, -1), log_S.T)


class Chain(NamedTuple):
    """Draws of log θ_1 and β, each of shape (steps, walkers)."""

    log_theta: Array
    power: Array
    effective_size: float

    def interval(self, level: float) -> list[Simulated]:
        """The lower end, median and upper end for θ_1. Errors come from the scatter of 12 stretches of the chain."""
        p = np.array([1 - level, 1, 1 + level]) / 2
        stretches = np.exp([np.quantile(each, p) for each in np.array_split(self.log_theta, 12)])
        whole = np.exp(np.quantile(self.log_theta, p))
        return [Simulated(value, average(each).se) for value, each in zip(whole, stretches.T, strict=True)]


@np.errstate(all="ignore")
def sample(test: Totals, seed: int = 1) -> Chain | None:
    """The exact posterior again, by emcee from (3) alone. It is None if the chain has not settled."""

    def log_posterior(points: Array) -> Array:  # Jeffreys' prior is flat in log θ_1 and β
        return np.nan_to_num(log_likelihood(test, np.exp(points[:, 0]), points[:, 1]), nan=-np.inf)

    rng = np.random.default_rng(seed)
    start = rng.normal(0, 0.01, (64, 2)) + [np.log(mean_estimate(test)), power_estimate(test)[0]]
    sampler = emcee.EnsembleSampler(64, 2, log_posterior, moves=emcee.moves.DEMove(), vectorize=True)
    sampler.random_state = np.random.RandomState(rng.integers(2**32)).get_state()
    sampler.run_mcmc(start, 1500)
    draws, time = sampler.get_chain(discard=300), sampler.get_autocorr_time(discard=300, tol=0).max()
    return Chain(draws[..., 0], draws[..., 1], draws[..., 0].size / time) if len(draws) > 50 * time else None


def leverage(test: Totals) -> Values:
    """h: from the use stress to the centre, in standard deviations of log stress."""
    variance = (test.failures * np.log(u(test)) ** 2).sum(axis=-1) / test.r
    return np.abs(np.log(centre(test))) / np.sqrt(variance)


def approximate_coverage(test: Totals, level: float) -> Values:
    """The large-sample coverage of the interval from (15)."""
    reach = normal_quantile(level) / np.sqrt(1 + leverage(test) ** 2)
    return 2 * special.ndtr(reach) - 1


def repeats(test: Totals, means: Array, tests: int, seed: int = 1) -> Totals:
    """Simulated repeats of a test, with these true mean lives at its stresses."""
    r = np.tile(test.failures, (tests, 1))
    A = np.random.default_rng(seed).gamma(r, means)  # a sum of r_i exponential waits
    return test._replace(failures=r, total_times=A)


def coverage(runs: Totals, truth: float, level: float, exact: bool = False) -> Simulated:
    """The share of repeats whose interval, by (15) or exact, holds the true θ_1."""
    ranks: list[float] = []
    for start in range(0, len(runs.failures), 500):  # to save memory
        r, A = runs.failures[start : start + 500], runs.total_times[start : start + 500]
        some = runs._replace(failures=r, total_times=A)
        nodes = np.clip(30 * np.median(leverage(some)), 101, 801)  # as β matters more
        posterior = exact_posterior(some, int(nodes)) if exact else closed_form(some)
        ranks.extend(posterior.cdf(truth))
    return share(np.abs(np.array(ranks) - 1 / 2) <= level / 2)


# The exhibits

VERSIONS = {"given": totals(TABLE_1), "corrected": totals(CORRECTED)}


@traced
def table_1(levels: Sequence[Level] = TABLE_1, constant: float | None = 500, power: float = 0.8) -> pd.DataFrame:
    """Table 1: the data, and the mean lives from which they were generated.

    Arguments:
        levels: each stress, with its units and no more failure times than that.
        constant: α of (2), positive; None if the true means are not known.
        power: β of (2).

    Columns:
        V: the stress.
        theta: the true mean life there.
        n, r: the units and the failures.
        failure_times: as text, with spaces between.
    """
    check_levels(levels)
    rows = [
        (V, mean_life(V, constant or np.nan, power), n, len(t), " ".join(f"{x:.12g}" for x in t)) for V, n, t in levels
    ]
    return pd.DataFrame(rows, pd.RangeIndex(1, len(rows) + 1, name="i"), ["V", "theta", "n", "r", "failure_times"])


@traced
def estimates(versions: Mapping[str, Totals] = VERSIONS) -> pd.DataFrame:
    """Section 3: the estimates, with a row for each version of the data.

    Arguments:
        versions: the `totals` of each, by name. Each needs failures at two stresses.

    Columns:
        centre: V-dot, which is our addition.
        lambda: the mean life at the centre, by maximum likelihood, which is ours too.
        power: the root of (10).
        mode: (16), the estimate of the mean life at the use stress.
    """
    for test in versions.values():
        check_estimable(test)
    rows = [(centre(t), mean_estimate(at_centre(t)), power_estimate(t)[0], mode(t)) for t in versions.values()]
    return pd.DataFrame(rows, pd.Index(versions, name="data"), ["centre", "lambda", "power", "mode"])


@traced
def figure_1(test: Totals = VERSIONS["corrected"], seed: int = 1) -> pd.DataFrame:
    """Figure 1: the density (15) of θ_1. We add the exact posterior, a histogram from emcee, and the same for λ.

    Arguments:
        test: the `totals`. By default they are those of `CORRECTED`, which differs from `TABLE_1` in one time.
        seed: that of the random numbers.

    Columns:
        of: lambda or theta_1.
        curve: closed form, exact or emcee.
        theta: the mean life. For a histogram, the edges of its bins.
        density: the posterior density there, or in the bin that starts there.
        wide: whether the posterior needs a logarithmic axis.
    """
    check_estimable(test)
    low, _, high = exact_posterior(test).interval(0.95)
    wide, chain, curves = high / low > 12, sample(test, seed), {}
    for name, aimed in (("lambda", at_centre(test)), ("theta_1", test)):
        exact, closed = exact_posterior(aimed), closed_form(aimed)
        (low, _, high), (least, _, most) = exact.interval(0.95), exact.interval(0.995)
        grid = np.geomspace(least, most, 241) if wide else np.linspace(low / 2, 1.3 * high, 241)
        first, _, last = closed.interval(0.999)  # its peak may be very narrow
        theta = np.union1d(grid, np.geomspace(first, last, 61))
        curves[name, "exact"], curves[name, "closed form"] = (theta, exact.pdf(theta)), (theta, closed.pdf(theta))
        if chain:
            draws, edges = chain.log_theta - chain.power * np.log(aimed.use_stress / test.use_stress), grid[::6]
            heights = np.histogram(draws, np.log(edges))[0] / draws.size / np.diff(edges)
            curves[name, "emcee"] = edges, np.append(heights, np.nan)
    return pd.concat(
        pd.DataFrame({"of": name, "curve": curve, "theta": theta, "density": density, "wide": wide})
        for (name, curve), (theta, density) in curves.items()
    )


def draw_figure_1(points: pd.DataFrame, axes: Axes, time_unit: str = "time units") -> None:
    """On a logarithmic axis it draws the density of the logarithm, so that area is still probability."""
    wide, of = bool(points.wide.iloc[0]), points.of.iloc[0]
    title, symbol = ("At the centre of the failures", "λ") if of == "lambda" else ("At the use stress", "θ₁")
    height = "Posterior density of the logarithm" if wide else "Posterior density"
    label(axes, f"Mean life {symbol}, {time_unit}", height, title, "x" if wide else "")
    lines, bins = points[points.curve != "emcee"], points[points.curve == "emcee"]
    add_lines(axes, lines.assign(density=lines.density * (lines.theta if wide else 1)), "theta", "density", "curve")
    if len(bins):
        per_log = np.diff(bins.theta) / np.diff(np.log(bins.theta)) if wide else 1
        axes.stairs(bins.density.iloc[:-1] * per_log, bins.theta, fill=True, color=GREEN, alpha=0.3, label="emcee")
        axes.legend()


EXHIBITS = (
    Exhibit("table-1", table_1),
    Exhibit("estimates", estimates),
    Exhibit("figure-1", figure_1, draw_figure_1, ["of"]),
)
