"""Hong, King, Zhang and Meeker (2014), "Bayesian life test planning for the log-location-scale family of
distributions".

Log life is μ + σZ, which is (1). A test of n units stops at failure r, so that the fraction p_c = r/n fails. It is to
estimate the p quantile, t_p. The `prior` of σ is a distribution of scipy.stats, and that of μ is flat. Numbers in
brackets are the paper's equations. Its scaled information matrix is `location_scale.information`.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from scipy import optimize, special, stats

from lifetest_papers.common import Array, Simulated, Values, average, normal_quantile, share, with_errors
from lifetest_papers.exhibit import Exhibit, traced
from lifetest_papers.location_scale import SEV, information
from lifetest_papers.ranges import checked
from lifetest_papers.style import GUIDE, add_curves, add_lines, add_simulated, label

if TYPE_CHECKING:
    from scipy.stats._distn_infrastructure import rv_continuous_frozen

Prior: TypeAlias = "rv_continuous_frozen"
Standard: TypeAlias = stats.rv_continuous
FAMILIES = ("gamma", "lognormal", "inverse-gamma")
"""The families of prior in section 5.2."""
CUT = 1e-9
"""The share of each tail of a prior that an average leaves out, since over all of it (10) can be infinite."""
CUTS = (1e-3, 1e-6, CUT, 1e-12)
"""To see whether an average depends on the cut."""
MOST_UNITS = 1e7
"""A target that needs more than this counts as out of reach."""


@lru_cache(1024)
@checked
def prior_with(mean: float, sd: float, family: str = "gamma") -> Prior:
    """Sections 2.3 and 5.2: the prior of σ that has this mean and standard deviation."""
    ratio = (mean / sd) ** 2
    if family == "lognormal":
        return stats.lognorm(np.sqrt(np.log1p(1 / ratio)), scale=mean / np.sqrt(1 + 1 / ratio))
    if family == "inverse-gamma":
        return stats.invgamma(ratio + 2, scale=mean * (ratio + 1))
    if family == "gamma":
        return stats.gamma(ratio, scale=mean / ratio)
    raise ValueError(f"`family` must be one of {FAMILIES}, but is {family!r}.")


def at_score(prior: Prior, score: Array) -> Array:
    """The values of σ at the same quantiles of the prior as these scores have in the standard normal distribution."""
    if not prior.support()[0] >= 0:
        raise ValueError("`prior` must be a distribution of positive values, such as `prior_with` gives.")
    tail = special.ndtr(-abs(score))
    return np.where(score < 0, prior.ppf(tail), prior.isf(tail)).clip(1e-50, 1e50)


@lru_cache(64)
def quadrature(prior: Prior, cut: float, count: int = 100) -> tuple[Array, Array]:
    """Values of σ and their weights, for an average over the prior: Gauss-Legendre quadrature in the normal score."""
    nodes, weights = special.roots_legendre(count)
    score = -special.ndtri(cut) * nodes
    weights = weights * np.exp(-(score**2) / 2)
    return at_score(prior, score), weights / weights.sum()


# Sections 2.2 to 3.3: the large-sample approximation


@np.errstate(over="ignore")
def g(variance: Values, level: float = 0.95) -> Values:
    """(3): the precision factor, from the posterior variance of log t_p."""
    return np.exp(normal_quantile(level) * np.sqrt(variance))


@lru_cache(64)
def prior_precision(prior: Prior) -> Array:
    """(4): the inverse of S. The flat prior of μ has no precision."""
    return np.diag([0, 1 / prior.var()])


@lru_cache(64)
def coefficients(p: float, Z: Standard) -> Array:
    """The vector c for which log t_p = c'θ, where θ = (μ, σ)."""
    return np.array([1, Z.ppf(p)])


@checked
def lsappf(
    n: float, p_c: float, prior: Prior, p: float = 0.1, level: float = 0.95, Z: Standard = SEV, cut: float = CUT
) -> float:
    """(10): the large-sample approximate preposterior precision factor."""
    sigma, weight = quadrature(prior, cut)
    c = coefficients(p, Z)  # log t_p = c'θ
    S_inverse = prior_precision(prior)  # (4)
    fisher = np.multiply.outer(n / sigma**2, information(p_c, Z))  # (9)
    covariance = np.linalg.inv(S_inverse + fisher)  # (5)
    return np.dot(weight, g(c @ covariance @ c, level))  # (8), where (6) and (7) lead


@checked
def variance_factor(p_c: float, p: Values, r_sigma: float = 0, Z: Standard = SEV) -> Values:
    """(11): n Var(log t_p) / σ², at the prior precision ratio r_σ."""
    c = np.stack(np.broadcast_arrays(1, Z.ppf(p)), axis=-1)  # a row for each p
    covariance = np.linalg.inv(r_sigma * np.diag([0, 1]) + information(p_c, Z))
    return (c @ covariance * c).sum(axis=-1)


def precision_ratio(sigma: float, n: float, prior: Prior) -> float:
    """(12): r_σ. At σ = E(σ) it is the prior-predicted ratio of section 3.3."""
    return sigma**2 / n / float(prior.var())


def prior_at_ratio(mean: float, ratio: float, n: float = 1) -> Prior:
    """Section 3.3: the gamma prior whose prior-predicted ratio in a test of n units is `ratio`."""
    return prior_with(mean, mean / np.sqrt(n * ratio))


def units_needed(factor: Callable[[float], Values], target: float) -> float:
    """The real n, from 1 up, at which a factor that falls with n meets its target; infinite if there is none."""
    if not factor(MOST_UNITS) <= target:
        return np.inf
    if factor(1) <= target:
        return 1.0
    return math.exp(optimize.brentq(lambda log: 1 / float(factor(math.exp(log))) - 1 / target, 0, math.log(MOST_UNITS)))


def infinite_up_to(scale: float, p_c: float, level: float = 0.95, Z: Standard = SEV) -> int:
    """Our remark: the greatest n at which (10) is infinite under a gamma prior, as it is while z scale ≥ √(n f11)."""
    return int((normal_quantile(level) * scale) ** 2 / information(p_c, Z)[0, 0])


# Sections 5.1 and 5.3: stopping at a time, and a prior on life


def general_lsappf(
    sigma: Array, f: Array, weight: Array, S_inverse: Array, p: float, level: float, Z: Standard
) -> Callable[[float], float]:
    """(10) as a function of n, where each node of the planning prior has an information f of its own."""
    c = coefficients(p, Z)
    return lambda n: np.dot(weight, g(c @ np.linalg.inv(S_inverse + n * f / sigma[:, None, None] ** 2) @ c, level))


def timed_nodes(prior: Prior, life: Prior, q: float, stop_time: float, Z: Standard, cut: float) -> list[Array]:
    """Section 5.1: σ, f and the weight at each node of the double integral. `life` is the prior of t_q."""
    (sigma, sigma_weight), (t_q, life_weight) = quadrature(prior, cut, 28), quadrature(life, cut, 28)
    zeta = Z.ppf(q) + np.log(stop_time / t_q) / sigma[:, None]
    f = np.array([information(p_c, Z) for p_c in Z.cdf(zeta.clip(-600, 600)).clip(1e-100).ravel()])
    return [np.repeat(sigma, len(t_q)), f, np.outer(sigma_weight, life_weight).ravel()]


def life_precision(life: Prior, q: float, Z: Standard) -> Array:
    """Section 5.3: what an independent prior on t_q adds to (4)."""
    t_q, weight = quadrature(life, CUT)
    d = coefficients(q, Z)  # log t_q = d'θ
    return np.outer(d, d) / np.cov(np.log(t_q), aweights=weight, ddof=0)


# Section 2.5: the simulation approach

Posterior = Callable[[Array, int, Prior, float], tuple[Array, Array]]
"""A function like `weibull_posterior`. To simulate another distribution, supply its own."""


def failures(n: int, p_c: float) -> int:
    """The whole number of failures that ends a real test."""
    return max(1, math.ceil(n * p_c - 1e-9))


def failure_times(sigma: Array, n: int, r: int, rng: np.random.Generator, Z: Standard = SEV) -> Array:
    """Step 2: the first r log lives of n, a row for each σ. μ changes no factor."""
    if r > n:
        raise ValueError(f"`r` must be at most the {n} units, but is {r}.")
    # In cumulative hazard, the waits between failures are exponential.
    waits = rng.exponential(size=(len(sigma), r)) / (n - np.arange(r))
    return sigma[:, None] * Z.ppf(-np.expm1(-waits.cumsum(axis=1)))  # (1), with μ = 0


def weibull_posterior(y: Array, n: int, prior: Prior, p: float) -> tuple[Array, Array]:
    """Step 3: the posterior mean and variance of log t_p, for each row of log times.

    The paper samples by Metropolis; we integrate. Let A be the sum of exp(y/σ) over
    all n units. Given σ, G = A exp(−μ/σ) is gamma with shape r, which leaves one
    integral, over a grid of log σ that closes in on each posterior.
    """
    r, x = y.shape[1], y - y[:, -1:]  # so that a survivor is at 0
    low, high = np.log(at_score(prior, np.full((len(y), 2), [-8, 8]))).T
    for _ in range(8):
        grid, step = np.linspace(low, high, 32, retstep=True)
        sigma = np.exp(grid)
        log_A = np.log(np.exp(x / sigma[..., None]).sum(axis=2) + n - r)
        log = prior.logpdf(sigma) + (2 - r) * grid + x.sum(axis=1) / sigma - r * log_A
        bulk = np.ma.masked_where(log < log.max(axis=0) - 25, grid)
        if bulk.count(axis=0).min() > 20:
            break
        low, high = bulk.min(axis=0).data - step, bulk.max(axis=0).data + step

    weight = special.softmax(log, axis=0)
    given_sigma = sigma * (log_A - special.digamma(r) + SEV.ppf(p))
    mean = (weight * given_sigma).sum(axis=0)
    squares = sigma**2 * special.polygamma(1, r) + (given_sigma - mean) ** 2
    return y[:, -1] + mean, (weight * squares).sum(axis=0)


class Aim(NamedTuple):
    """What a test is for, and the life of its units. The defaults are those of all the paper's examples."""

    p: float = 0.1
    precision: float = 1.5
    level: float = 0.95
    Z: Standard = SEV
    posterior: Posterior = weibull_posterior

    def lsappf(self, n: float, p_c: float, prior: Prior, cut: float = CUT) -> float:
        return lsappf(n, p_c, prior, self.p, self.level, self.Z, cut)

    def settled_lsappf(self, n: float, p_c: float, prior: Prior) -> float:
        """(10); or NaN if it moves by over 1% when a millionth of each tail is cut, since the tail then decides it."""
        value, early = self.lsappf(n, p_c, prior), self.lsappf(n, p_c, prior, 1e-6)
        return value if math.isfinite(value) and abs(early / value - 1) <= 0.01 else np.nan

    def classical_factor(self, n: Values, p_c: float, prior: Prior) -> Values:
        """Section 4.1: the precision factor without a prior, whose mean serves as the planning value of σ."""
        return g(prior.mean() ** 2 / n * variance_factor(p_c, self.p, 0, self.Z), self.level)

    def units_needed(self, p_c: float, prior: Prior, cut: float = CUT) -> float:
        return units_needed(lambda n: self.lsappf(n, p_c, prior, cut), self.precision)

    def units_at_ratio(self, p_c: float, mean: float, ratio: float) -> float:
        """Figure 2, read at the target."""
        return units_needed(lambda n: self.lsappf(n, p_c, prior_at_ratio(mean, ratio, n)), self.precision)


AIM, INSULATION = Aim(), prior_with(mean=1.2, sd=0.1)


def simulated_factors(sigma: Array, n: int, r: int, prior: Prior, aim: Aim, rng: np.random.Generator) -> Array:
    """Steps 2 and 3: the precision factor of one simulated test for each true σ."""
    assert aim.Z is SEV or aim.posterior is not weibull_posterior, "not Weibull life"
    variances = []
    for some in np.array_split(sigma, 1 + len(sigma) * r // 30_000):  # to save memory
        y = failure_times(some, n, r, rng, aim.Z)
        variances.append(aim.posterior(y, n, prior, aim.p)[1])
    return np.asarray(g(np.concatenate(variances), aim.level))


@lru_cache(32)
@checked
def simulation(n: int, r: int, prior: Prior, aim: Aim = AIM, tests: int = 10_000, seed: int = 1) -> Array:
    """Steps 1 to 3. The mean of these factors, which is step 4, estimates (2)."""
    rng = np.random.default_rng(seed)
    return simulated_factors(prior.rvs(tests, rng), n, r, prior, aim, rng)


@np.errstate(over="ignore", invalid="ignore")
def stratified_mean(n: int, r: int, prior: Prior, aim: Aim = AIM, m: int = 1000, seed: int = 1) -> Simulated:
    """(2), from m tests whose σ are spread evenly over the prior and far into its upper tail, and then weighted.

    Under a wide prior a few large σ carry the mean, and a plain sample has too many of them or too few.
    """
    even = special.ndtri((np.arange(m) + 0.5) / m)
    score = 0.5 + 1.5 * even
    weight = special.softmax((even**2 - score**2) / 2)
    factors = simulated_factors(at_score(prior, score), n, r, prior, aim, np.random.default_rng([seed, n, r]))
    mean = np.dot(weight, factors)
    # Neighbours have nearly the same σ, so their differences measure the noise.
    return Simulated(mean, np.sqrt((np.diff(weight * (factors - mean)) ** 2).sum() / 2))


@checked
def comparison(
    sizes: Sequence[int], fractions: Sequence[float], prior: Prior, aim: Aim = AIM, m: int = 1000, seed: int = 1
) -> pd.DataFrame:
    """Section 3.4: the formula (10) and the simulated (2), both at a whole number of failures.

    The paper takes a plain mean, and we `stratified_mean`. The formula is NaN where the prior's far tail decides it.
    """
    rows = []
    for p_c, n in product(fractions, sorted(set(sizes))):
        r = failures(n, p_c)
        row = {"p_c": p_c, "units": n, "formula": aim.settled_lsappf(n, r / n, prior)}
        rows.append(row | with_errors(simulated=stratified_mean(n, r, prior, aim, m, seed)))
    return pd.DataFrame(rows)


# The exhibits. The captions give some of each figure's values, and the rest are our choice.

MEANS, RATIOS, FIXED_RATIOS = (0.5, 2), (0.1, 1, 10), (1, 10, 100)
FRACTIONS, COMPARED_FRACTIONS = (0.01, 0.05, 0.2, 0.4, 0.6, 0.8), (0.2, 0.4, 0.6, 0.8)
SIZES, COMPARED_SIZES = tuple(map(round, np.geomspace(10, 100_000, 25))), (10, 20, 30, 50, 75, 100, 150, 200)
WEAK, STRONG = prior_at_ratio(mean=1, ratio=1), prior_at_ratio(mean=1, ratio=100)


@traced
def figure_1(censoring: Sequence[float] = (0.01, 0.05, 0.2, 0.5, 0.8, 0.99), aim: Aim = AIM) -> pd.DataFrame:
    """Figure 1: the variance factor against the quantile, at six prior precision ratios.

    Arguments:
        censoring: the fractions that fail, each above 0 and at most 1.
        aim: the quantile, the target, the level and the distribution. Only the last counts.

    Columns:
        ratio: r_σ of (12).
        p_c: the fraction that fails.
        p: the quantile.
        V: the variance factor (11).
    """
    p = special.expit(np.linspace(-7, 2.5, 80))  # from about 0.001 to 0.9
    return pd.concat(
        pd.DataFrame({"ratio": ratio, "p_c": p_c, "p": p, "V": variance_factor(p_c, p, ratio, aim.Z)})
        for ratio, p_c in product((0, 0.01, 0.1, 1, 10, 100), censoring)
    )


@checked
def size_curves(
    means: Sequence[float],
    ratios: Sequence[float],
    fractions: Sequence[float],
    aim: Aim,
    fixed: bool,
    sizes: Sequence[int] = SIZES,
) -> pd.DataFrame:
    """(10) against n, under gamma priors. A `fixed` prior has its ratio at n = 1, and the others at each n.

    It is NaN where the far tail of the prior decides it: see `Aim.settled_lsappf`.
    """
    rows = []
    for ratio, mean, n in product(ratios, means, sizes):
        prior = prior_at_ratio(mean, ratio, 1 if fixed else n)
        rows += [(ratio, mean, p_c, n, aim.settled_lsappf(n, p_c, prior)) for p_c in fractions]
    return pd.DataFrame(rows, columns=["ratio", "mean", "p_c", "units", "lsappf"])


@traced
def figure_2(
    means: Sequence[float] = MEANS,
    ratios: Sequence[float] = RATIOS,
    fractions: Sequence[float] = FRACTIONS,
    aim: Aim = AIM,
) -> pd.DataFrame:
    """Figure 2: the units needed against the precision, for priors that tighten as n grows.

    Arguments:
        means: the prior means of σ, each positive.
        ratios: the prior-predicted precision ratios, each positive.
        fractions: those that fail, each above 0 and at most 1.
        aim: the quantile, the target, the level and the distribution.

    Columns:
        ratio, mean: the gamma prior.
        p_c: the fraction that fails.
        units: n.
        lsappf: the precision factor (10); NaN where the prior's far tail decides it.
    """
    return size_curves(means, ratios, fractions, aim, fixed=False)


@traced
def figure_3(
    means: Sequence[float] = MEANS,
    fixed_ratios: Sequence[float] = FIXED_RATIOS,
    fractions: Sequence[float] = FRACTIONS,
    aim: Aim = AIM,
) -> pd.DataFrame:
    """Figure 3: the units needed against the precision, for priors that do not change with n.

    Arguments:
        means: the prior means of σ, each positive.
        fixed_ratios: (mean/sd)² of each prior, which is its ratio at n = 1.
        fractions: those that fail, each above 0 and at most 1.
        aim: the quantile, the target, the level and the distribution.

    Columns:
        ratio, mean: the gamma prior.
        p_c: the fraction that fails.
        units: n.
        lsappf: the precision factor (10); NaN where the prior's far tail decides it.
    """
    return size_curves(means, fixed_ratios, fractions, aim, fixed=True)


@traced
def figure_4(sizes: Sequence[int] = COMPARED_SIZES, aim: Aim = AIM, m: int = 1000, seed: int = 1) -> pd.DataFrame:
    """Figure 4: formula and simulation, under a prior with E(σ) = 1 and a ratio of 1 at n = 1.

    Arguments:
        sizes: the numbers of units, each whole.
        aim: the quantile, the target, the level and the distribution.
        m: the tests to simulate for each point.
        seed: that of the random numbers.

    Columns:
        p_c: the fraction that fails, before it is rounded up to whole units.
        units: n.
        formula: (10); NaN where the prior's far tail decides it.
        simulated, simulated_se: (2) by simulation, and its standard error.
    """
    return comparison(sizes, COMPARED_FRACTIONS, WEAK, aim, m, seed)


@traced
def figure_5(sizes: Sequence[int] = COMPARED_SIZES, aim: Aim = AIM, m: int = 1000, seed: int = 1) -> pd.DataFrame:
    """Figure 5: formula and simulation, under a prior with E(σ) = 1 and a ratio of 100 at n = 1.

    Arguments:
        sizes: the numbers of units, each whole.
        aim: the quantile, the target, the level and the distribution.
        m: the tests to simulate for each point.
        seed: that of the random numbers.

    Columns:
        p_c: the fraction that fails, before it is rounded up to whole units.
        units: n.
        formula: (10); NaN where the prior's far tail decides it.
        simulated, simulated_se: (2) by simulation, and its standard error.
    """
    return comparison(sizes, COMPARED_FRACTIONS, STRONG, aim, m, seed)


@traced
def insulation_example(prior: Prior = INSULATION, p_c: float = 0.2, aim: Aim = AIM) -> pd.DataFrame:
    """Section 4.1: the units needed, with a row for the `prior` and one for the `classical` plan.

    The paper's 185 and 245 are the nearest whole numbers, as in `with_nearest`.

    Arguments:
        prior: that of σ, from `prior_with`.
        p_c: the fraction that fails, above 0 and at most 1.
        aim: the quantile, the target, the level and the distribution.

    Columns:
        root: the real n that meets the target; infinite if none does.
        units: the least whole one.
    """
    roots = [aim.units_needed(p_c, prior), units_needed(lambda n: aim.classical_factor(n, p_c, prior), aim.precision)]
    return pd.DataFrame({"root": roots, "units": np.ceil(roots)}, pd.Index(["prior", "classical"], name="analysis"))


def with_nearest(sizes: pd.DataFrame) -> pd.DataFrame:
    """The insulation example with the whole number `nearest` each root, which is what the paper prints."""
    return sizes.assign(nearest=sizes.root.round())


@traced
def figure_6(prior: Prior = INSULATION, p_c: float = 0.2, aim: Aim = AIM) -> pd.DataFrame:
    """Figure 6: the units needed against the precision in the insulation example.

    Arguments:
        prior: that of σ, from `prior_with`.
        p_c: the fraction that fails, above 0 and at most 1.
        aim: the quantile, the target, the level and the distribution.

    Columns:
        units: n.
        prior: the precision factor (10); NaN where the prior's far tail decides it.
        classical: the factor without a prior, which is our addition.
    """
    roots = insulation_example(prior, p_c, aim).root.clip(upper=MOST_UNITS)
    n = np.unique(np.geomspace(roots.min() / 3, 3 * roots.max(), 60).round().clip(1).astype(int))
    with_prior = [aim.settled_lsappf(each, p_c, prior) for each in n]
    return pd.DataFrame({"units": n, "prior": with_prior, "classical": aim.classical_factor(n, p_c, prior)})


@np.errstate(over="ignore", invalid="ignore")
def judged(n: int, p_c: float, prior: Prior, aim: Aim, tests: int, seed: int) -> dict[str, float]:
    """A plan by formula and by simulation. `whole` is the formula at the real test's failures."""
    r = failures(n, p_c)
    factors = simulation(n, r, prior, aim, tests, seed)
    row = {"units": n, "failures": r, "formula": aim.lsappf(n, p_c, prior), "whole": aim.lsappf(n, r / n, prior)}
    return row | with_errors(simulated=average(factors), met=share(factors <= aim.precision))


def example_plans(root: float, p_c: float, units: int | None = None) -> dict[str, int]:
    """The units `nearest` the root (or those given), one failure `smaller`, and the `least` by the formula."""
    if root == np.inf:
        raise ValueError("No number of units meets the target.")
    nearest = units or round(root)
    return {"smaller": max(nearest - round(1 / p_c), 1), "nearest": nearest, "least": math.ceil(root)}


@traced
def insulation_simulated(
    prior: Prior = INSULATION,
    p_c: float = 0.2,
    aim: Aim = AIM,
    units: int | None = None,
    tests: int = 10_000,
    seed: int = 1,
) -> pd.DataFrame:
    """Section 4.2: three plans near the formula's root, by formula and by simulation.

    The rows are those of `example_plans`. The paper's simulated factors are lower: the book's audit compares them.

    Arguments:
        prior: that of σ, from `prior_with`.
        p_c: the fraction that fails, above 0 and at most 1.
        aim: the quantile, the target, the level and the distribution.
        units: a whole number to take in place of the one nearest the root.
        tests: how many to simulate for each plan.
        seed: that of the random numbers.

    Columns:
        units, failures: n, and the r that ends the test.
        formula: (10) at the fraction p_c.
        whole: (10) at the fraction r/n.
        simulated, simulated_se: the mean factor of the simulated tests, and its standard error.
        met, met_se: the share of them that reach the target, likewise.
    """
    plans = example_plans(aim.units_needed(p_c, prior), p_c, units)
    return pd.DataFrame([judged(n, p_c, prior, aim, tests, seed) for n in plans.values()], pd.Index(plans, name="plan"))


@traced
def prior_families(
    prior: Prior = INSULATION, p_c: float = 0.2, aim: Aim = AIM, sds: Sequence[float] = (0.1, 0.3, 0.6)
) -> pd.DataFrame:
    """Section 5.2, described but not shown: the units needed, with a row for each sd and family of prior.

    Arguments:
        prior: that of σ, from `prior_with`. Only its mean counts.
        p_c: the fraction that fails, above 0 and at most 1.
        aim: the quantile, the target, the level and the distribution.
        sds: the prior standard deviations, each positive.

    Columns:
        cut: one for each share of the prior's tails that the average leaves out. Infinite if no n will do.
    """
    cases = pd.MultiIndex.from_product([sds, FAMILIES], names=["sd", "family"])
    cuts = pd.Index(CUTS, name="cut")
    priors = [prior_with(float(prior.mean()), sd, family) for sd, family in cases]
    return pd.DataFrame(np.ceil([[aim.units_needed(p_c, each, cut) for cut in cuts] for each in priors]), cases, cuts)


LIFE = stats.lognorm(np.log(2) / normal_quantile(0.95), scale=100)
"""Our prior for the insulation's 0.1 quantile, as the paper gives none: 95% sure to be from 50 to 200 hours."""


@traced
def other_plans(
    prior: Prior = INSULATION,
    p_c: float = 0.2,
    aim: Aim = AIM,
    life: Prior = LIFE,
    q: float = 0.1,
    stop_time: float = 246,
) -> pd.DataFrame:
    """Sections 5.1 and 5.3, described but not shown: the units needed by (10) in four ways.

    The rows are the `type` of censoring, II or I, and what the analysis has a `prior_on`.

    Arguments:
        prior: that of σ, from `prior_with`.
        p_c: the fraction that fails, above 0 and at most 1. It stops the Type II test.
        aim: the quantile, the target, the level and the distribution.
        life: the prior of the q quantile of life, as a distribution of scipy.stats.
        q: the fraction that fails by that quantile, between 0 and 1.
        stop_time: that of the Type I test. By the default, a typical insulation has lost a fifth.

    Columns:
        root: the real n that meets the target; NaN where the priors' far tails decide it.
        units: the least whole one.
    """
    on_shape = prior_precision(prior)
    analyses = {"shape": on_shape, "shape and life": on_shape + life_precision(life, q, aim.Z)}
    roots = {}
    for cut in (CUT, 1e-6):
        sigma, weight = quadrature(prior, cut)
        by_failures = [sigma, information(p_c, aim.Z), weight]
        by_time = timed_nodes(prior, life, q, stop_time, aim.Z, cut)
        for (rule, nodes), (name, S_inverse) in product({"II": by_failures, "I": by_time}.items(), analyses.items()):
            sigma, f, weight = nodes
            factor = general_lsappf(sigma, f, weight, S_inverse, aim.p, aim.level, aim.Z)
            roots[cut, rule, name] = units_needed(factor, aim.precision)
    both = pd.Series(roots)
    root = both[CUT].where(abs(both[1e-6] / both[CUT] - 1) <= 0.02)
    return pd.DataFrame({"root": root, "units": np.ceil(root)}).rename_axis(["type", "prior_on"])


# Drawing


def draw_figure_1(points: pd.DataFrame, axes: Axes) -> None:
    label(axes, "Quantile of interest p", "Variance factor V", f"Prior precision ratio {points.ratio.iloc[0]:g}", "xy")
    add_lines(axes, points, "p", "V", "p_c", "Fraction failing")


def draw_figure_2(points: pd.DataFrame, axes: Axes, aim: Aim = AIM, name: str = "ratio") -> None:
    title = f"E(σ) = {points['mean'].iloc[0]:g}, {name} = {points.ratio.iloc[0]:g}"
    label(axes, "Precision factor (LSAPPF)", "Units needed", title, "y")
    add_lines(axes, points, "lsappf", "units", "p_c", "Fraction failing")
    axes.axvline(aim.precision, **GUIDE)
    axes.set(xlim=(1, min(aim.precision**3, 2 * aim.precision)), ylim=(SIZES[0], SIZES[-1]))


def draw_figure_3(points: pd.DataFrame, axes: Axes, aim: Aim = AIM) -> None:
    draw_figure_2(points, axes, aim, "(mean/sd)²")


def draw_comparison(points: pd.DataFrame, axes: Axes) -> None:
    label(axes, "Units on test", "Mean precision factor", f"Fraction failing {points.p_c.iloc[0]:g}", "xy")
    add_curves(axes, {"formula (10)": (points.units, points.formula)})
    if points.formula.count() == 1:  # too few for a line
        axes.lines[0].set(marker="_", markersize=20)
    add_simulated(axes, points.units, points[["simulated", "simulated_se"]])
    least, most = np.nanquantile(points[["formula", "simulated"]].clip(upper=1e100), [0, 1])
    axes.set_ylim(least**0.8, min(most**1.15, 1e4 * least))


def draw_figure_6(points: pd.DataFrame, axes: Axes, aim: Aim = AIM) -> None:
    label(axes, "Precision factor", "Units needed", log="y")
    add_curves(axes, {"with the prior": (points.prior, points.units), "classical": (points.classical, points.units)})
    axes.axvline(aim.precision, **GUIDE)
    axes.set(xlim=(1, aim.precision**2), ylim=points.units.iloc[[0, -1]])
    axes.legend()


EXHIBITS = (
    Exhibit("figure-1", figure_1, draw_figure_1, ["ratio"], same_range=True),
    Exhibit("figure-2", figure_2, draw_figure_2, ["ratio", "mean"]),
    Exhibit("figure-3", figure_3, draw_figure_3, ["ratio", "mean"]),
    Exhibit("figure-4", figure_4, draw_comparison, ["p_c"]),
    Exhibit("figure-5", figure_5, draw_comparison, ["p_c"]),
    Exhibit("figure-6", figure_6, draw_figure_6),
    Exhibit("insulation-example", insulation_example, complete=with_nearest),
    Exhibit("insulation-simulated", insulation_simulated),
    Exhibit("prior-families", prior_families),
    Exhibit("other-plans", other_plans),
)
