"""One data set under one model: the estimate and interval of any quantity, by whichever route applies."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from lifetest.errors import InputError
from lifetest.inference import existence, intervals, mle, profile
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.existence import refuse_without_answer
from lifetest.inference.grid import Grid
from lifetest.inference.model import Model
from lifetest.inference.posterior import Posterior
from lifetest.inference.sampling import Chain, sample
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import LogSigma, Quantile, Quantity
from lifetest.model.relations import Relation
from lifetest.numerics import Array, Range, blocks, floats, ignore_float_errors
from lifetest.thresholds import SIGMAS_IN_RANGE

Side: TypeAlias = Literal["lower", "upper"]


@dataclass(frozen=True)
class Estimation:
    """An interval is an array of its lower end, the estimate and its upper end, with NaN for what there is not."""

    data: LifeData
    model: Model
    quantity: Quantity
    level: float
    method: intervals.Method = "likelihood"
    """The interval without a prior."""
    side: Side | None = None
    by_clock: bool = False
    """Whether the test is known to have stopped at a time, even if a failure is recorded at that very time."""
    relation: Relation | None = None
    use_stress: float | None = None
    seed: int = 1
    steps: int | None = None
    stream: int = 0
    """Which of a seed's streams gives the draws. Each group or mode has its own, so that theirs can be joined."""

    @property
    def distribution(self) -> Distribution:
        return self.model.distribution

    @property
    def placed(self) -> bool:
        """Whether life can be estimated: an accelerated test needs a use stress."""
        return self.relation is None or self.use_stress is not None

    @property
    def where(self) -> str:
        """The words for the use stress, if there is one: " at 50 °C"."""
        if self.relation is None or self.use_stress is None:
            return ""
        return f" at {'' if self.relation.unit else 'stress '}{self.use_stress:g}{self.relation.unit}"

    @property
    def fraction(self) -> float:
        """The fraction failed that a figure should show: that of the quantile asked for, or else a tenth."""
        return self.quantity.p if isinstance(self.quantity, Quantile) else 0.1

    @cached_property
    def origin(self) -> float:
        """The x from which stress is measured: that of the use stress, or without one the mean."""
        if self.relation is None:
            return 0.0
        if self.use_stress is None:
            return float(np.mean(self._x))
        return self.relation.checked_x(self.use_stress, "--use-stress")

    def x(self, stress: Array) -> Array:
        """Transformed stress, from the origin."""
        assert self.relation is not None
        return floats(self.relation.x(stress) - self.origin)

    @cached_property
    def _x(self) -> Array:
        stress, relation = self.data.stress, self.relation
        assert relation is not None and stress is not None
        self.data.require(
            stress > relation.floor, stress, f"the stress {{}} is too low for {relation.formula}. Correct it"
        )
        if np.ptp(stress[self.data.count > 0]) == 0 and not self.model.stated.slope:
            raise InputError(
                "Every row has the same stress, so no slope can be estimated. Give a prior on it, as in --prior "
                "'slope between 0.6 and 0.8'; or leave out --stress and --relation for the life at that stress."
            )
        return floats(relation.x(stress))

    @cached_property
    def batch(self) -> Batch:
        batch = Batch.of(self.data, self.distribution, self._x - self.origin if self.relation else None)
        if not batch.rows:
            raise InputError("No unit in the data ran for any time. Check the time column.")
        return batch

    @cached_property
    def fitted(self) -> mle.Estimates:
        """The maximum likelihood fit, whatever the priors; NaN if there is none."""
        return mle.estimate(self.model, self.batch)

    @property
    def has_estimate(self) -> bool:
        return bool(np.isfinite(self.fitted.loglik[0]))

    @property
    def loglik(self) -> float:
        """The greatest log-likelihood, with densities on the scale of time."""
        jacobian = self.batch.exact_sum[0] if self.distribution.logarithmic else 0
        return float(self.fitted.loglik[0] - jacobian)

    @property
    def tails(self) -> Range:
        """The probabilities below the interval's two ends."""
        miss = 1 - self.level
        return {"lower": (miss, 1.0), "upper": (0.0, self.level), None: (miss / 2, 1 - miss / 2)}[self.side]

    @property
    def probabilities(self) -> Array:
        """The probabilities below both bounds, wanted or not, with the median's between."""
        miss = (1 - self.level) / (1 if self.side else 2)
        return np.array([miss, 0.5, 1 - miss])

    @cached_property
    def posterior(self) -> Posterior:
        refuse_without_answer(self.model, self.batch)
        closed = Conjugate.of(self.model, self.batch)
        return self.chain or closed or Grid.settled(self.model, self.batch, self.quantity, self.probabilities)

    @cached_property
    def chain(self) -> Chain | None:
        """The Markov chain, which is run only for the posterior of an accelerated test."""
        if not (self.relation and self.model.bayesian):
            return None
        refuse_without_answer(self.model, self.batch)
        return sample(self.model, self.batch, self.seed, self.steps)

    @property
    def bound_only(self) -> bool:
        """Whether nothing failed, so that with a known shape, or a range for it, the data give one bound and no
        more."""
        has_shape = self.model.sigma or self.model.stated.spread
        return bool(has_shape) and not (self.model.stated.life or self.relation or self.data.failures)

    @cached_property
    def poorest_lives(self) -> Parameters:
        """With no failure: for the known sigma, or for each across its range, the shortest life that the data allow."""
        known = self.model.sigma
        low, high = (known, known) if known else self.model.stated.range_of_sigma
        sigmas = np.geomspace(low, high, 1 if known else SIGMAS_IN_RANGE)
        mu = [
            profile.no_failure_bound(self.model, self.batch.take(np.zeros(len(some), dtype=int)), self.level, some)
            for some in (sigmas[block] for block in blocks(len(sigmas), self.batch.size))
        ]
        return Parameters(np.concatenate(mu), sigmas)

    @ignore_float_errors
    def no_failure_bounds(self, quantity: Quantity) -> Array:
        """A quantity's bound under each of the `poorest_lives`."""
        return quantity.natural(quantity.value(self.poorest_lives.mu, self.poorest_lives.sigma))

    @cached_property
    def two_sided(self) -> "Estimation":
        if self.side is None:
            return self
        other = replace(self, side=None)
        vars(other).update(vars(self), side=None)  # with all that has been worked out
        return other

    @property
    def stopped_at_a_failure(self) -> bool:
        return bool(intervals.stopped_at_a_failure(self.batch)[0]) and not self.by_clock

    @property
    def calibration(self) -> intervals.Calibration:
        return intervals.calibration(self.model, self.batch, by_clock=self.by_clock)

    @ignore_float_errors
    def interval(self, quantity: Quantity) -> Array:
        """A quantity's lower end, estimate and upper end, as times or probabilities."""
        if self.bound_only:
            bounds = self.no_failure_bounds(quantity)  # the worst need not be at an end of the range
            found = np.array([bounds.min(), np.nan, np.inf] if quantity.is_time else [0, np.nan, bounds.max()])
        elif self.model.bayesian:
            found = quantity.natural(self.posterior.quantiles(quantity, self.probabilities))
        else:
            found = quantity.natural(self._confidence_interval(quantity))
        return self.on_its_side(found)

    def on_its_side(self, ends: Array) -> Array:
        """An interval without the end that a one-sided bound does not have."""
        return np.where([self.side == "upper", False, self.side == "lower"], np.nan, ends.T).T

    @ignore_float_errors
    def errors(self, quantity: Quantity) -> Array:
        """The simulation errors of a quantity's interval."""
        from_posterior = self.model.bayesian and not self.bound_only
        return self.on_its_side(self.posterior.errors(quantity, self.probabilities) if from_posterior else np.zeros(3))

    def _confidence_interval(self, quantity: Quantity) -> Array:
        self.require_estimate()
        value = self.fitted.of(quantity)[0][0]
        if not np.isfinite(value):  # an infinite mean, or the chance of failing by time 0
            return np.array([np.nan, value, value] if quantity.is_time else [value] * 3)
        found = intervals.bounds(
            self.model, self.batch, quantity, self.method, self.tails, self.fitted, by_clock=self.by_clock
        )
        return np.ravel(found)

    def require_estimate(self) -> None:
        if not self.has_estimate:
            refuse_without_answer(self.model, self.batch)
            if self.batch.truncated:
                raise InputError(f"No estimate exists: {existence.NO_PEAK}.")
            raise InputError(
                "No estimate exists: the likelihood keeps rising without reaching a peak, as when the failures lie "
                "exactly on a line in the stress. Give the shape as known (--known-shape) or a prior (--prior)."
            )

    def sigma_interval(self) -> Array:
        """The two-sided interval of sigma. A known sigma has no ends, and without a failure nothing is learnt of it."""
        if self.model.sigma or self.bound_only:
            return np.array([np.nan, self.model.sigma or np.nan, np.nan])
        return self.two_sided.interval(LogSigma(self.distribution))

    def under(self, distribution: Distribution) -> "Estimation":
        """The same data and question under another distribution, by maximum likelihood with a free shape."""
        return replace(self, model=Model(distribution), quantity=replace(self.quantity, distribution=distribution))

    @cached_property
    def life(self) -> Parameters:
        """The fitted line. With a prior it has the posterior median of sigma, of any slope, and of the quantity."""
        if not self.model.bayesian or self.bound_only:
            return self.fitted.life
        posterior, sigma = self.posterior, self.sigma_interval()[1]
        for quantity in (self.quantity, Quantile(self.distribution, 0.5)):
            mu = quantity.location(posterior.quantiles(quantity, np.array([0.5])), sigma)
            if np.isfinite(mu):  # as it is not from an infinite mean, or the chance of failing by time 0
                break
        return Parameters(mu, sigma, np.median(self.chain.life.slope) if self.chain else 0)
