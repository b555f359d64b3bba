"""A planning problem, and a plan."""

from dataclasses import dataclass
from typing import NamedTuple

from lifetest.inference.intervals import Method
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution
from lifetest.model.quantities import Quantity
from lifetest.model.stopping import Rule
from lifetest.planning.beliefs import Belief
from lifetest.planning.criteria import Criterion

MAX_UNITS = 1_000_000
MAX_EARLIER_ROWS = 20_000
"""Of the data in hand, which are analysed again with every simulated test."""
MAX_AGES = 200
"""Of the units that are still running, each of which is a group of its own."""


@dataclass(frozen=True)
class Problem:
    model: Model
    """How the test will be analysed."""
    belief: Belief
    """What the truth may be."""
    quantity: Quantity
    criterion: Criterion = Criterion()
    earlier: Batch | None = None
    """Data in hand, which are analysed together with the test's."""
    truth: Distribution | None = None
    """The distribution that simulated lives follow, if it is not the one that the analysis assumes."""
    interval: Method = "wald"
    """The interval of a simulated test without a prior. The formula describes Wald's."""
    by_median: bool = False
    """Whether a plan is judged by its median test, because rare tests would decide the average."""

    @property
    def average(self) -> str:
        """How precision is averaged. A maximum likelihood factor has no finite mean when failures are few."""
        if self.by_median:
            return "median"
        return "mean" if self.model.bayesian else "geometric mean"


class Plan(NamedTuple):
    rule: Rule
    units: int
