"""A planning problem, and a plan."""

from dataclasses import dataclass
from typing import NamedTuple

from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution
from lifetest.model.quantities import Quantity
from lifetest.model.stopping import Rule
from lifetest.planning.beliefs import Belief
from lifetest.planning.criteria import Criterion

MAX_UNITS = 1_000_000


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
    likelihood_ratio: bool = False
    """Whether simulated tests without a prior are judged by likelihood-ratio intervals, not by Wald's."""
    by_median: bool = False
    """Whether the formula gives the median precision, because a prior's tail makes the mean useless."""

    @property
    def average(self) -> str:
        """How precision is averaged. A maximum likelihood factor has no finite mean when failures are few."""
        return "mean" if self.model.bayesian else "geometric mean"


class Plan(NamedTuple):
    rule: Rule
    units: int
