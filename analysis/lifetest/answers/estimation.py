"""One data set under one model: the estimate and interval of any quantity, by whichever route applies."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference import existence, mle, profile
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.grid import Grid
from lifetest.inference.model import Model
from lifetest.inference.sampling import Chain, sample
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.quantities import Quantity
from lifetest.model.relations import Relation
from lifetest.numerics import Array, bisect, ignore_float_errors


def refuse_without_answer(model: Model, batch: Batch, moments: int = 0) -> None:
    for reason, applies in existence.obstacles(model, batch, moments).items():
        if applies[0]:
            raise InputError(f"{'There is no usable posterior' if model.bayesian else 'No estimate exists'}: {reason}.")


@dataclass(frozen=True)
class Estimation:
    data: LifeData
    model: Model
    quantity: Quantity
    level: float
    wald: bool = False
    relation: Relation | None = None
    use_stress: float | None = None
    seed: int = 1
    steps: int | None = None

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
        return self.relation.x(stress) - self.origin

    @cached_property
    def _x(self) -> Array:
        assert self.relation is not None
        stress = self.data.stress
        self.data.require(
            stress > self.relation.floor,
            stress,
            f"the stress {{}} is too low for {self.relation.formula}. Correct it",
        )
        if np.ptp(stress[self.data.count > 0]) == 0:
            raise InputError(
                "Every row has the same stress, so no slope can be estimated. Leave out --stress and --relation."
            )
        return self.relation.x(stress)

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
    def probabilities(self) -> Array:
        return np.array([1 - self.level, 1, 1 + self.level]) / 2

    @cached_property
    def posterior(self) -> Conjugate | Grid | Chain:
        refuse_without_answer(self.model, self.batch)
        if self.relation:
            return sample(self.model, self.batch, self.seed, self.steps)
        return Conjugate.of(self.model, self.batch) or Grid.settled(
            self.model, self.batch, self.quantity, self.probabilities
        )

    @property
    def bound_only(self) -> bool:
        """Whether nothing failed, so that with its known shape the data give a one-sided bound and no more."""
        flat = not self.model.priors or not self.model.priors.life
        return bool(self.model.sigma and flat and not self.relation and not self.data.failures)

    @property
    def method(self) -> str:
        level = f"{100 * self.level:g}%"
        if self.bound_only:
            return f"one-sided {level} confidence bound from no failures"
        if self.model.bayesian:
            route = {Conjugate: "closed form", Grid: "quadrature", Chain: "emcee"}[type(self.posterior)]
            return f"posterior median and equal-tailed {level} interval, by {route}"
        scale = "log odds" if not self.quantity.is_time else "log time" if self.quantity.relative else "time"
        return f"maximum likelihood, with a {level} " + (
            f"Wald interval on {scale}" if self.wald else "likelihood-ratio interval"
        )

    @ignore_float_errors
    def interval(self, quantity: Quantity) -> Array:
        """The lower bound, the estimate and the upper bound, as times or probabilities; NaN where there is none."""
        if self.bound_only:
            bound = quantity.natural(
                quantity.value(profile.no_failure_bound(self.model, self.batch, self.level), self.model.sigma)
            )
            return np.array([bound, np.nan, np.inf] if quantity.is_time else [0, np.nan, bound])
        if self.model.bayesian:
            return quantity.natural(self.posterior.quantiles(quantity, self.probabilities))
        if np.isnan(self.fitted.loglik[0]):
            refuse_without_answer(self.model, self.batch)
            raise InputError(
                "No estimate exists: the likelihood keeps rising without reaching a peak, as when the failures lie "
                "exactly on a line in the stress. Give the shape as known (--known-shape) or a prior (--prior)."
            )
        value, se = (each[0] for each in self.fitted.of(quantity))
        if not np.isfinite(value):  # an infinite mean, or the chance of failing by time 0
            return quantity.natural(np.array([np.nan, value, value] if quantity.is_time else [value] * 3))
        if self.wald:
            return quantity.natural(value + se * special.ndtri(self.probabilities))
        cutoff = special.ndtri(self.probabilities[2])
        low, high = profile.likelihood_interval(self.model, self.batch, self.fitted, quantity, cutoff)[:, 0]
        if np.isnan(low) or np.isnan(high):
            raise InputError("The search for the likelihood-ratio interval did not converge. Try --interval wald.")
        return quantity.natural(np.array([low, value, high]))

    @ignore_float_errors
    def prediction(self) -> Array:
        """The equal-tailed predictive interval for the life of a new unit, with the median between."""
        if not isinstance(self.posterior, Chain):
            return self.posterior.predictive_quantiles(self.probabilities)
        mu, sigma = (each.ravel()[:: 1 + each.size // 20_000] for each in np.broadcast_arrays(*self.posterior.life[:2]))
        distribution, reach = self.model.distribution, 50 * sigma.max()

        def excess(y: Array) -> Array:
            return distribution.family.cdf((y[:, None] - mu) / sigma).mean(axis=1) - self.probabilities

        return distribution.time(bisect(excess, np.full(3, mu.min() - reach), mu.max() + reach, 40))
