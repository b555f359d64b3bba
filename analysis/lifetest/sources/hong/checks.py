"""The numbers by which the audit judges what the paper says in words, and the slips that it tries."""

import bisect
import math
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
from lifetest_papers import hong
from lifetest_papers.common import Simulated, average, normal_quantile
from lifetest_papers.hong import MEANS, RATIOS, Aim
from lifetest_papers.location_scale import SEV, information

from lifetest.model.marginals import Gaussian, LogGamma
from lifetest.model.priors import Priors
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, golden_minimum, ignore_float_errors
from lifetest.parameters import Function
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import Problem
from lifetest.sources.engine import precision
from lifetest.sources.hong.engine import aim_of, prior_of_sigma
from lifetest.sources.study import Branch, Record, exceptions, gap, paired, simulated

COMPARED_TESTS = 1000
HEAVY = 0.01
"""Our choice for the small fraction failing that the paper speaks of but does not name."""


def limits(problem: Problem) -> Record:
    """What section 3.2 says of (11), as relative gaps, for 100 units of which a fifth fail."""
    aim, prior = aim_of(problem), prior_of_sigma(problem)
    sigma, floor = float(prior.median()), 1 / information(0.2, aim.Z)[0, 0]
    known = replace(problem, belief=Independent(Priors(Gaussian(np.log(sigma)))))

    def factor(ratio: float) -> float:
        return float(hong.variance_factor(0.2, aim.p, ratio, aim.Z))

    def planned(priors: Priors | None) -> float:
        """The planner's variance factor, which adds precisions as in (5)."""
        R = precision(replace(known, model=replace(known.model, priors=priors)), Censoring(fraction=0.2), 100)
        return float(100 * (np.log(R) / normal_quantile(aim.level) / sigma) ** 2)

    return {
        "equation_11": gap(factor(hong.precision_ratio(sigma, 100, prior)), planned(problem.model.priors)),
        "no_prior": gap(factor(1e-9), planned(None)),
        "known": gap(factor(1e9), floor),
        "curve_minimum": gap(np.min(hong.variance_factor(0.2, np.linspace(1e-4, 0.9, 90_000), 0, aim.Z)), floor),
    }


def gains(aim: Aim, p_c: float) -> Record:
    """Section 3.3: the shares of units saved by each of two steps in the ratio, for the smaller prior mean."""
    low, middle, high = (aim.units_at_ratio(p_c, MEANS[0], ratio) for ratio in RATIOS)
    first, second = 1 - middle / low, 1 - high / middle
    return {"first_gain": first, "second_gain": second, "gain_ratio": first / second if second else np.nan}


def length_gap(simulated: Simulated, formula: float) -> Simulated:
    """The relative gap between two factors, in the length of the interval for log t_p."""
    value, se = simulated
    return Simulated(abs(math.log(value) / math.log(formula) - 1), se / value / math.log(formula))


@ignore_float_errors
def family_gap(aim: Aim, units: int, cut: float = 1e-6) -> float:
    """Section 5.2: the greatest relative gap from the gamma prior in the log of (10), over the panels of Figure 2."""
    found = []
    for ratio, mean in product(RATIOS, MEANS):
        priors = [hong.prior_with(mean, mean / np.sqrt(units * ratio), family) for family in hong.FAMILIES]
        lengths = np.log([[aim.lsappf(units, p_c, each, cut) for p_c in hong.COMPARED_FRACTIONS] for each in priors])
        found.append(np.abs(lengths / lengths[0] - 1).max())
    return float(max(found))


def by_curvature(y: Array, n: int, prior: hong.Prior, p: float) -> tuple[Array, Array]:
    """In place of `weibull_posterior`: log t_p at the joint mode of μ and σ, and its variance from the curvature there.

    Given σ, the best μ is σ log(A/r), and the curvature in μ is r/σ². So the variance is σ²/r, plus the square of
    the slope of log t_p along that ridge, over the curvature of the log posterior along it.
    """
    r, x = y.shape[1], y - y[:, -1:]

    def on_the_ridge(sigma: Array) -> Array:
        """The log posterior, and log t_p."""
        log_A = np.log(np.exp(x / sigma[:, None]).sum(axis=1) + n - r)
        height = prior.logpdf(sigma) - r * np.log(sigma) + x.sum(axis=1) / sigma - r * log_A
        return np.array([height, y[:, -1] + sigma * (log_A - np.log(r) + SEV.ppf(p))])

    low, high = np.log(hong.at_score(prior, np.full((len(y), 2), [-8, 8]))).T
    mode = np.exp(golden_minimum(lambda log: -on_the_ridge(np.exp(log))[0], low, high))
    step = mode / 1000
    below, at, above = (on_the_ridge(mode + each) for each in (-step, 0, step))
    curvature = (2 * at[0] - below[0] - above[0]) / step**2
    slope = (above[1] - below[1]) / (2 * step)
    return at[1], mode**2 / r + slope**2 / curvature


def closing(points: pd.DataFrame) -> Simulated:
    """Section 3.4: the gap between formula and simulation at 30 units with 80% failing, less that with 40%."""
    rows = points[points.units == 30].set_index("p_c").loc[[0.8, 0.4]]
    most, fewer = map(length_gap, map(Simulated, rows.simulated, rows.simulated_se), rows.formula)
    return Simulated(most.value - fewer.value, math.hypot(most.se, fewer.se))


def without_jacobian_for_sigma(law: Gaussian | LogGamma) -> Priors:
    """The priors of a sampler that moves in log sigma, but is given the density of sigma."""
    if isinstance(law, LogGamma):
        return Priors(replace(law, shape=law.shape - law.power))
    return Priors(replace(law, mean=law.mean - law.variance))


def without_jacobian_for_mu(law: Gaussian | LogGamma) -> Priors:
    """The priors of a sampler that moves in mu, but is given the flat prior as the density 1/eta of eta.

    That is a density exp(-mu), which a normal law of variance v about -v matches wherever mu² is far below v.
    """
    return Priors(law, life=Gaussian(-1e6, 1e3))


def divergence(aim: Aim) -> Branch:
    """The size up to which the average of Figure 4(a) is infinite, and how it grows there as less tail is cut off."""
    units = hong.infinite_up_to(1, 0.2, aim.level, aim.Z)
    by_tail = {f"{cut:g}": aim.lsappf(max(units, 1), 0.2, hong.WEAK, cut) for cut in hong.CUTS}
    return {"units": units, "failures": units * 0.2, "by_tail": by_tail}


def trends(figure_2: pd.DataFrame, figure_3: pd.DataFrame, aim: Aim) -> Branch:
    """`variance_saved` is the share of (11) that a small amount of prior information, a ratio of 0.1, removes."""
    V = partial(hong.variance_factor, p=aim.p, Z=aim.Z)
    heavy, light = (1 - V(p_c, r_sigma=0.1) / V(p_c) for p_c in (HEAVY, 0.8))
    order = {"ratio": -1, "mean": 1, "p_c": -1, "units": -1}
    return {
        "exceptions": exceptions(figure_2, "lsappf", **order),
        "exceptions_fixed": exceptions(figure_3, "lsappf", **order),
        **gains(aim, HEAVY),
        "fifth_failing": gains(aim, 0.2),
        "variance_saved": {"heavy": heavy, "light": light, "difference": heavy - light},
    }


def gaps(figure_4: pd.DataFrame, figure_5: pd.DataFrame, aim: Aim, seed: int) -> Branch:
    """Sections 3.4 and 5.2: how far the formula is from the simulation, and one family of prior from another."""
    frames = {hong.figure_4: figure_4, hong.figure_5: figure_5}

    def between(figure: Function[pd.DataFrame], sizes: list[int], *fractions: float) -> Simulated:
        """The greatest gap at some of a figure's points. Any that it lacks are added."""
        points = frames[figure]
        if missing := sorted(set(sizes) - set(points.units)):
            points = pd.concat([points, figure(missing, aim, COMPARED_TESTS, seed)], ignore_index=True)
        wanted = points.units.isin(sizes) & points.p_c.isin(fractions or hong.COMPARED_FRACTIONS)
        points = paired(points[wanted]).dropna()
        return max(map(length_gap, points.simulated, points.formula), default=Simulated(np.nan, np.nan))

    large = [105, 150, 200]
    weak, strong = (between(figure, [30], 0.8) for figure in frames)
    narrowing = Simulated(weak.value - strong.value, math.hypot(weak.se, strong.se))
    return {
        "figure_4": simulated(between(hong.figure_4, large), COMPARED_TESTS),
        "figure_5": simulated(between(hong.figure_5, large), COMPARED_TESTS),
        "few_failures": simulated(between(hong.figure_5, [10, 20], 0.2), COMPARED_TESTS),
        "small_test": {"weak": weak, "strong": strong, "narrowing": narrowing},
        "families_100": family_gap(aim, 100),
        "families_50": family_gap(aim, 50),
        "families_50_early_cut": family_gap(aim, 50, 1e-3),
    }


def at_fixed_sigma(n: int, p_c: float, prior: hong.Prior, aim: Aim, tests: int, seed: int) -> Simulated:
    """The mean factor, if the true σ is always the prior's mean and is never drawn."""
    sigma, rng = np.full(tests, prior.mean()), np.random.default_rng(seed)
    return average(hong.simulated_factors(sigma, n, hong.failures(n, p_c), prior, aim, rng))


def failures_apart(root: float, p_c: float, prior: hong.Prior, aim: Aim, tests: int, seed: int) -> int:
    """The failures of the least plan by simulation, less those of the plan nearest to the formula's `root`."""
    near = hong.failures(round(root), p_c)

    def meets(r: int) -> bool:
        return average(hong.simulation(round(r / p_c), r, prior, aim, tests, seed)).value <= aim.precision

    return bisect.bisect(range(4 * near), False, lo=max(2, near // 2), key=meets) - near


CODE: dict[str, Function[object]] = {
    "insulation": hong.insulation_example,
    "insulation/plans": hong.lsappf,
    "insulation/plans/least": hong.units_needed,
    "simulation": hong.insulation_simulated,
    "failures_apart": hong.simulation,
    "limits": hong.variance_factor,
    "trends": gains,
    "trends/exceptions": hong.figure_2,
    "trends/exceptions_fixed": hong.figure_3,
    "trends/variance_saved": hong.variance_factor,
    "gaps": hong.figure_5,
    "gaps/example": hong.insulation_simulated,
    "gaps/figure_4": hong.figure_4,
    "gaps/small_test": hong.figure_4,
    "gaps/families_50": family_gap,
    "gaps/families_100": family_gap,
    "closing": hong.comparison,
    "divergence": hong.infinite_up_to,
}
"""The function behind each result that a claim looks up, by the start of its key."""
