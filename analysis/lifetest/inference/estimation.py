"""One data set under one model: the estimate and interval of any quantity, by whichever route applies."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from lifetest.errors import InputError
from lifetest.inference import existence, intervals, mle, profile
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.grid import Grid
from lifetest.inference.model import Model
from lifetest.inference.sampling import Chain, sample
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import Parameters
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile, Quantity
from lifetest.model.relations import Relation
from lifetest.numerics import Array, bisect, floats, ignore_float_errors

Side: TypeAlias = Literal["lower", "upper"]
PREDICTIVE_DRAWS = 20_000


def refuse_without_answer(model: Model, batch: Batch, moments: int = 0) -> None:
    for reason, applies in existence.obstacles(model, batch, moments).items():
        if applies[0]:
            raise InputError(f"{'There is no usable posterior' if model.bayesian else 'No estimate exists'}: {reason}.")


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
    def placed(self) -> bool:
        """Whether life can be estimated: an accelerated test needs a use stress."""
        return self.relation is None or self.use_stress is not None

    @property
    def where(self) -> str:
        """The words for the use stress, if there is one: " at 50 °C"."""
        if self.relation is None or self.use_stress is None:
            return ""
        return f" at {'' if self.relation.unit else 'stress '}{self.use_stress:g}{self.relation.unit}"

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
        if np.ptp(stress[self.data.count > 0]) == 0 and not (self.model.priors or Priors()).slope:
            raise InputError(
                "Every row has the same stress, so no slope can be estimated. Give a prior on it, as in --prior "
                "'slope between 0.6 and 0.8'; or leave out --stress and --relation for the life at that stress."
            )
        return floats(relation.x(stress))

    @cached_property
    def batch(self) -> Batch:
        batch = Batch.of(self.data, self.model.distribution, self._x - self.origin if self.relation else None)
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
        """On the time scale."""
        jacobian = self.batch.total(("exact",), lambda rows: rows.y)[0] if self.model.distribution.logarithmic else 0
        return float(self.fitted.loglik[0] - jacobian)

    @property
    def tails(self) -> tuple[float, float]:
        """The probabilities below the interval's two ends."""
        miss = 1 - self.level
        return {"lower": (miss, 1.0), "upper": (0.0, self.level), None: (miss / 2, 1 - miss / 2)}[self.side]

    @property
    def probabilities(self) -> Array:
        """The same for both bounds, wanted or not, with the median between."""
        miss = (1 - self.level) / (1 if self.side else 2)
        return np.array([miss, 0.5, 1 - miss])

    @cached_property
    def posterior(self) -> Conjugate | Grid | Chain:
        refuse_without_answer(self.model, self.batch)
        if self.relation:
            return sample(self.model, self.batch, self.seed, self.steps)
        closed = Conjugate.of(self.model, self.batch)
        return closed or Grid.settled(self.model, self.batch, self.quantity, self.probabilities)

    @property
    def bound_only(self) -> bool:
        """Whether nothing failed, so that with its known shape the data give a one-sided bound and no more."""
        flat = not self.model.priors or not self.model.priors.life
        return bool(self.model.sigma and flat and not self.relation and not self.data.failures)

    @cached_property
    def two_sided(self) -> "Estimation":
        if self.side is None:
            return self
        other = replace(self, side=None)
        vars(other).update({name: vars(self)[name] for name in ("batch", "fitted", "posterior") if name in vars(self)})
        return other

    @property
    def stopped_at_a_failure(self) -> bool:
        return bool(intervals.stopped_at_a_failure(self.batch)[0]) and not self.by_clock

    @property
    def calibration(self) -> intervals.Calibration:
        return intervals.calibration(self.model, self.batch, by_clock=self.by_clock)

    @ignore_float_errors
    def interval(self, quantity: Quantity) -> Array:
        """As times or probabilities."""
        if self.bound_only:
            mu = profile.no_failure_bound(self.model, self.batch, self.level)[0]
            bound = quantity.natural(quantity.value(mu, self.model.sigma or 1))
            found = np.array([bound, np.nan, np.inf] if quantity.is_time else [0, np.nan, bound])
        elif self.model.bayesian:
            found = quantity.natural(self.posterior.quantiles(quantity, self.probabilities))
        else:
            found = quantity.natural(self._confidence_interval(quantity))
        return self.on_its_side(found)

    def on_its_side(self, ends: Array) -> Array:
        """Without the end that a one-sided bound does not have."""
        return np.where([self.side == "upper", False, self.side == "lower"], np.nan, ends.T).T

    @ignore_float_errors
    def errors(self, quantity: Quantity) -> Array:
        """The simulation errors of that interval: zero unless it comes from a Markov chain."""
        errors = np.zeros(3)
        if self.model.bayesian and self.relation and isinstance(chain := self.posterior, Chain):
            values = quantity.natural(quantity.value(chain.life.mu, chain.life.sigma))
            errors = np.array([chain.quantile(values, p).se for p in self.probabilities])
        return self.on_its_side(errors)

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

    @ignore_float_errors
    def sigma_interval(self) -> Array:
        """Two-sided. A known sigma has no ends."""
        if self.model.sigma:
            return np.array([np.nan, self.model.sigma, np.nan])
        p = np.array([1 - self.level, 1, 1 + self.level]) / 2
        if not self.model.bayesian:
            found = intervals.spread_bounds(
                self.model, self.batch, self.method, (p[0], p[2]), self.fitted, by_clock=self.by_clock
            )
            return np.exp(floats(np.ravel(found)))
        if isinstance(self.posterior, Chain):
            return floats(np.quantile(self.posterior.life.sigma, p))
        assert isinstance(self.posterior, Grid)
        return self.posterior.spread_quantiles(p)

    @cached_property
    def life(self) -> Parameters:
        """The fitted line. With a prior it has the posterior median of sigma, of any slope, and of the quantity."""
        if not self.model.bayesian or self.bound_only:
            return self.fitted.life
        posterior, sigma = self.posterior, self.sigma_interval()[1]
        for quantity in (self.quantity, Quantile(self.model.distribution, 0.5)):
            mu = quantity.location(posterior.quantiles(quantity, np.array([0.5])), sigma)
            if np.isfinite(mu):  # as it is not from an infinite mean, or the chance of failing by time 0
                break
        return Parameters(mu, sigma, np.median(posterior.life.slope) if isinstance(posterior, Chain) else 0)

    @ignore_float_errors
    def prediction(self) -> Array:
        """The equal-tailed predictive interval for the life of a new unit, with the median between."""
        p = np.array([1 - self.level, 1, 1 + self.level]) / 2
        if not isinstance(self.posterior, Chain):
            return self.posterior.predictive_quantiles(p)
        draws = np.broadcast_arrays(*self.posterior.life[:2])
        mu, sigma = (each.ravel()[:: 1 + each.size // PREDICTIVE_DRAWS] for each in draws)
        distribution, reach = self.model.distribution, 50 * sigma.max()

        def excess(y: Array) -> Array:
            return floats(distribution.family.cdf((y[:, None] - mu) / sigma).mean(axis=1) - p)

        return distribution.time(bisect(excess, np.full(3, mu.min() - reach), mu.max() + reach, 40))

    def draws(self, count: int, rng: np.random.Generator) -> Parameters:
        """From the posterior, with mu at the origin of x."""
        posterior = self.posterior
        if isinstance(posterior, Grid):
            return posterior.sample(count, rng)
        if isinstance(posterior, Conjugate):
            return Parameters(posterior.law.draw(count, rng), np.full(count, posterior.sigma))
        chain = np.broadcast_arrays(*posterior.life)
        chosen = rng.choice(chain[0].size, count, replace=count > chain[0].size)
        return Parameters(*(each.ravel()[chosen] for each in chain))
