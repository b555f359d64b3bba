"""The checks of coverage that earlier releases' validation chapters ran."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from lifetest.inference import conditional
from lifetest.inference.grid import Grid
from lifetest.inference.intervals import Method, bounds
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile, Quantity
from lifetest.model.stopping import Censoring, Group, Groups, Rule
from lifetest.numerics import Simulated, ignore_float_errors
from lifetest.planning.beliefs import Independent
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import draw

TAILS = (0.025, 0.975)
STANDARD = Independent(Priors(Gaussian(np.log(0.5)), Gaussian(0), 0.0, Gaussian(-1)))
"""Scale 1 and shape 2. Under Type II censoring, the coverage of a quantile's interval does not depend on them."""
TRUTH = Parameters(0.0, 0.5, -1.0)
"""The life that `miss_rates` draws from: scale 1, shape 2 and slope -1."""


class Misses(NamedTuple):
    """Among the tests that have a 95% interval, the shares whose interval lies wholly above and below the truth."""

    above: Simulated
    below: Simulated
    with_interval: float
    """The share of all tests."""
    width: float
    """The median, on the working scale."""


def miss_rates(
    model: Model, quantity: Quantity, plan: Plan, methods: Iterable[Method], tests: int, seed: int = 1
) -> dict[Method, Misses]:
    """Each method's misses, on the same simulated tests."""
    life = Parameters(np.full(tests, TRUTH.mu), TRUTH.sigma, TRUTH.slope)
    batch, _ = plan.rule.draw(model.distribution, life, plan.units, np.random.default_rng(seed))
    fitted, truth, found = estimate(model, batch), quantity.value(TRUTH.mu, TRUTH.sigma), {}
    for method in methods:
        lower, _, upper = bounds(model, batch, quantity, method, TAILS, fitted)
        lower, upper = lower[~np.isnan(lower)], upper[~np.isnan(lower)]
        above, below = Simulated.share(lower > truth), Simulated.share(upper < truth)
        width = np.subtract(upper, lower, out=np.full(len(lower), np.inf), where=lower < upper)
        found[method] = Misses(
            above, below, len(lower) / batch.tests, float(np.median(width)) if len(width) else np.nan
        )
    return found


def expecting(failures: int, rule: Rule, distribution: Distribution) -> Plan:
    """A test that stops by the clock, with the units that make it expect about so many failures."""
    each = float(rule.expected_failures(distribution, TRUTH, 1))
    return Plan(rule, max(rule.fewest_units, round(failures / each)))


def type_two(failures: int) -> Plan:
    """A test in which half of the units fail."""
    return Plan(Censoring(failures=failures), 2 * failures)


@ignore_float_errors
def predictive_coverage(distribution: Distribution, plan: Plan, tests: int) -> Simulated:
    """How often the 95% predictive interval under flat priors holds the life of a new unit."""
    model = Model(distribution, priors=Priors())
    life, batch, _ = draw(Problem(model, STANDARD, Quantile(distribution, 0.5)), plan, tests, seed=1)
    new = life.mu + life.sigma * distribution.family.ppf(np.random.default_rng(2).random(tests))
    grid = Grid.of(model, batch, 0)
    ranks = (grid.weight * distribution.family.cdf((new - grid.mu) / grid.sigma)).sum(axis=(0, 1))
    return Simulated.share(np.abs(ranks - 0.5) <= 0.475)


def accelerated(failures: int) -> Plan:
    """A test in which half of the units fail, at two stresses that lie one and two steps from the use stress."""
    counts = (failures - failures // 2, failures // 2)
    return Plan(Groups(tuple(Group(Censoring(failures=r), r, x) for x, r in enumerate(counts, 1))), 2 * failures)


def interval_coverage(quantity: Quantity, plan: Plan, interval: Method | Literal["posterior"], tests: int) -> Simulated:
    """The coverage of a 95% confidence interval, or of the `posterior` one under flat priors."""
    model = Model(quantity.distribution)
    life, batch, _ = draw(Problem(model, STANDARD, quantity), plan, tests, seed=1)
    if interval == "posterior":
        lower, upper = conditional.quantiles(model, batch, quantity, np.array(TAILS))
    else:
        lower, _, upper = bounds(model, batch, quantity, interval, TAILS)
    truth = quantity.value(life.mu, life.sigma)
    return Simulated.share(((lower <= truth) & (truth <= upper))[~np.isnan(lower)])
