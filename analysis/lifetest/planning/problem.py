"""A planning problem, and a plan."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from lifetest.inference.intervals import Method
from lifetest.inference.model import Model
from lifetest.model import series
from lifetest.model.batch import Batch
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import Quantity
from lifetest.model.stopping import Competing, Rule
from lifetest.numerics import ValueAndSlope
from lifetest.planning.beliefs import Belief
from lifetest.planning.criteria import Criterion

MAX_UNITS = 1_000_000
MAX_EARLIER_ROWS = 20_000
"""Rows of the data in hand, which are analysed again with every simulated test."""
MAX_AGES = 200
"""Distinct ages of the units that are still running, each of which is a group of its own."""
MAX_COMPETING = 7
"""A system's interval is sought apart for each set of modes that a simulated test may show."""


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
    interval: Method | Literal["posterior"] = "wald"
    """The interval of a simulated test. With a prior, Wald's is the posterior mean ± z standard deviations."""
    by_median: bool = False
    """Whether the formula judges a plan by its median test, because rare tests would decide the average."""
    competing: Competing | None = None
    simulated_by_median: bool = False
    """Whether a simulation does. Its tests vary more than the formula allows for."""
    like_bayesian: bool = False
    """Whether precision is averaged as it is with a prior, so that the two plans can be compared."""

    @property
    def distribution(self) -> Distribution:
        """The one that the analysis assumes."""
        return self.model.distribution

    @property
    def system(self) -> bool:
        """Whether the quantity is that of all the modes together."""
        return self.competing is not None and self.competing.system

    def acting(self, rule: Rule) -> Rule:
        """The rule as it acts among any competing modes."""
        return self.competing.acting_on(rule) if self.competing else rule

    def modes(self, life: Parameters) -> Parameters:
        """The parameters of the modes that the quantity is about, along a first axis."""
        return self.competing.beside(life) if self.competing and self.system else series.of([life])

    def value_and_gradient(self, life: Parameters) -> ValueAndSlope:
        """The quantity on its working scale, and its derivatives in those modes' (mu, sigma): (2, modes, ...)."""
        if self.system:
            return series.value_and_gradient(self.quantity, self.modes(life))
        return self.quantity.value(life.mu, life.sigma), self.quantity.gradient(life.mu, life.sigma)[:, None]

    @property
    def by_arithmetic_mean(self) -> bool:
        return self.model.bayesian or self.like_bayesian

    def average(self, simulated: bool) -> str:
        """How precision is averaged. A maximum likelihood factor has no finite mean when failures are few."""
        if self.simulated_by_median if simulated else self.by_median:
            return "median"
        return "mean" if self.by_arithmetic_mean else "geometric mean"


class Plan(NamedTuple):
    rule: Rule
    units: int
