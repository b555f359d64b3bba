"""The numbers by which the audit judges what the paper says in words, and the slips that it tries."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
from lifetest_papers import hong
from lifetest_papers.common import Simulated, normal_quantile
from lifetest_papers.hong import MEANS, RATIOS, Aim
from lifetest_papers.location_scale import information

from lifetest.model.marginals import Gaussian, LogGamma
from lifetest.model.priors import Priors
from lifetest.model.stopping import Censoring
from lifetest.numerics import ignore_float_errors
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
