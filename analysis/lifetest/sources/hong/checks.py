"""The numbers by which the audit judges what the paper says in words, and the slips that it tries."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
from lifetest_papers import hong
from lifetest_papers.common import Simulated, normal_quantile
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
from lifetest.sources.study import Record, gap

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
    "closing": hong.figure_4,
    "divergence": hong.infinite_up_to,
}
"""The function behind each result that a claim looks up, by the start of its key."""
