"""The checks of coverage that the first release's validation chapter ran."""

from typing import Literal

import numpy as np

from lifetest.audit.calibration import STANDARD, TAILS
from lifetest.inference import conditional
from lifetest.inference.intervals import Method, bounds
from lifetest.inference.model import Model
from lifetest.model.quantities import Quantity
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Simulated
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import draw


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
