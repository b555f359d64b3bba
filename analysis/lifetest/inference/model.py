"""What an analysis assumes."""

from dataclasses import dataclass

from lifetest.model.distributions import Distribution
from lifetest.model.families import Family
from lifetest.model.priors import Priors


@dataclass(frozen=True)
class Model:
    distribution: Distribution
    known_sigma: float | None = None
    priors: Priors | None = None
    """None for maximum likelihood. An empty `Priors` is a Bayesian analysis with every prior flat."""

    @property
    def sigma(self) -> float | None:
        """The spread, if the analysis does not estimate it."""
        return self.distribution.sigma or self.known_sigma

    @property
    def bayesian(self) -> bool:
        return self.priors is not None

    @property
    def stated(self) -> Priors:
        """The priors, which are all flat if there are none."""
        return self.priors or Priors()

    @property
    def family(self) -> Family:
        return self.distribution.family

    def free(self, accelerated: bool) -> list[int]:
        """The places of the parameters that are estimated, among the location, the spread and the slope."""
        spread = [] if self.sigma else [1]
        slope = [2] if accelerated else []
        return [0, *spread, *slope]
