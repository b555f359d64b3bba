"""One data set taken apart into groups or failure modes. All the parts are fitted at once, as batches."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from scipy import special

from lifetest.errors import InputError
from lifetest.inference import conditional, existence, intervals, joint, profile
from lifetest.inference.contour import is_curved
from lifetest.inference.estimation import Estimation
from lifetest.inference.existence import refuse_without_answer
from lifetest.inference.grid import Grid
from lifetest.inference.mle import Estimates
from lifetest.inference.samples import Samples
from lifetest.model import series
from lifetest.model.batch import Batch
from lifetest.model.data import Labels, LifeData
from lifetest.model.distributions import Parameters
from lifetest.model.quantities import FailingBy, LogSigma, Quantile, Quantity
from lifetest.numerics import Array, Index, Mask, Simulated, ValueAndError, blocks, floats, ignore_float_errors, stack
from lifetest.thresholds import JOINT_DRAWS


def _at_time_zero(quantity: Quantity) -> bool:
    """Whether it is the chance of failing before any unit can."""
    return isinstance(quantity, FailingBy) and quantity.distribution.logarithmic and not quantity.time


@dataclass(frozen=True)
class Parts:
    """Intervals are as in `Estimation`, with the parts along a last axis."""

    whole: Estimation
    """All the rows, with the model and the method for every part."""

    @cached_property
    def data(self) -> LifeData:
        """The data, with failure modes turned into groups."""
        return self.whole.data.merged().as_groups()

    @property
    def labels(self) -> Labels:
        assert self.data.labels
        return self.data.labels

    @property
    def are_modes(self) -> bool:
        return self.whole.data.labels is not None and self.whole.data.labels.kind == "mode"

    def __len__(self) -> int:
        return len(self.labels.names)

    def alone(self, part: int) -> Estimation:
        data = replace(self.data.take(np.flatnonzero(self.labels.codes == part)), labels=None)
        return replace(self.whole, data=data, stream=part)

    def batch(self, rows: Mask) -> Batch:
        """Some of the rows, as one data set."""
        data = self.data.take(np.flatnonzero(rows))
        return Batch.of(data, self.whole.distribution, None if data.stress is None else self.whole.x(data.stress))

    @cached_property
    def samples(self) -> Samples:
        self.whole.batch  # noqa: B018 (it refuses what no part could use)
        if self.whole.relation:  # the tests of a batch share their stresses, so each part is a batch of its own
            each = ((np.array([part]), self.batch(self.labels.codes == part)) for part in range(len(self)))
            return Samples(len(self), tuple((part, batch) for part, batch in each if batch.rows))
        return Samples.by_x(Batch.of(self.data, self.whole.distribution, floats(self.labels.codes)), len(self))

    @cached_property
    def units(self) -> Index:
        return np.bincount(self.labels.codes, self.data.count).astype(int)

    @cached_property
    def failures(self) -> Index:
        return np.bincount(self.labels.codes, self.data.count * self.data.failed).astype(int)

    @cached_property
    def fitted(self) -> Estimates:
        return self.samples.estimates(self.whole.model)

    @cached_property
    def life(self) -> Parameters:
        """Each part's parameters: by maximum likelihood, or with priors the posterior medians."""
        if not self.whole.model.bayesian:
            return self.fitted.life
        distribution = self.whole.distribution
        return Parameters(distribution.y(self.scales[1]), self.sigmas[1])

    @property
    def worst_first(self) -> list[int]:
        """The parts that have an estimate, from the shortest life to the longest."""
        quantity, (mu, sigma, _) = self.whole.quantity, self.life
        order = np.argsort(quantity.value(mu, sigma) * (1 if quantity.is_time else -1))
        return list(order[np.isfinite(mu[order])].tolist())

    @cached_property
    def scales(self) -> Array:
        return self.intervals(Quantile.at(self.whole.distribution), two_sided=True)

    @cached_property
    def sigmas(self) -> Array:
        if known := self.whole.model.sigma:
            return np.repeat([[np.nan], [known], [np.nan]], len(self), axis=1)
        return self.intervals(LogSigma(self.whole.distribution), two_sided=True)

    @ignore_float_errors
    def intervals(self, quantity: Quantity, two_sided: bool = False) -> Array:
        """Each part's own interval. One with a known shape and no failure has a one-sided bound, as it would alone."""
        whole, model = self.whole.two_sided if two_sided else self.whole, self.whole.model

        def of(batch: Batch, own: Index) -> Array:
            if model.bayesian:
                return conditional.quantiles(model, batch, quantity, whole.probabilities)
            fitted = self.fitted.take(own)
            return floats(
                intervals.bounds(model, batch, quantity, whole.method, whole.tails, fitted, by_clock=whole.by_clock)
            )

        found = self.samples.map(of, np.arange(len(self)))
        if _at_time_zero(quantity):
            found[:] = found[1]
        unfailed = self.samples.where(self.failures == 0)
        if unfailed.batches and model.sigma and not model.stated.life and not whole.relation:
            mu = unfailed.map(lambda batch: profile.no_failure_bound(model, batch, whole.level))
            end = 0 if quantity.is_time else 2
            found[end] = np.where(self.failures == 0, quantity.value(mu, model.sigma), found[end])
        return whole.on_its_side(quantity.natural(found))

    @cached_property
    def problems(self) -> list[str | None]:
        """Why each part has no estimate."""
        found = np.full(len(self), "no unit ran for any time", dtype=object)
        for own, batch in self.samples.batches:
            found[own] = np.where(batch.late, existence.NO_PEAK, "the likelihood has no peak")
            for reason, applies in reversed(existence.obstacles(self.whole.model, batch).items()):
                found[own[applies]] = reason
        found[~np.isnan(self.life.mu)] = None
        return list(found)

    @property
    def by_draws(self) -> bool:
        """Whether an interval that joins the parts comes from their posteriors.

        Groups that stopped at a failure have calibrated intervals that are those of posteriors under flat priors.
        """
        whole = self.whole
        if whole.model.bayesian or whole.method != "calibrated" or self.are_modes:
            return whole.model.bayesian
        exact = self.samples.map(lambda batch: floats(intervals.is_conditional(batch, whole.by_clock)))
        return bool(exact.all())

    @cached_property
    def draws(self) -> Parameters:
        """Draws (parts, draws) from each part's posterior, independent of every other part's; NaN if it is improper."""
        whole, found = self.whole, np.full((3, len(self), JOINT_DRAWS), np.nan)
        model = replace(whole.model, priors=whole.model.stated)
        for part in range(len(self)):
            with suppress(InputError):
                refuse_without_answer(model, batch := self.batch(self.labels.codes == part))
                grid = Grid.settled(model, batch, whole.quantity, whole.probabilities)
                found[:, part] = stack(*grid.sample(JOINT_DRAWS, np.random.default_rng([whole.seed, part])))
        return Parameters(*found)

    @ignore_float_errors
    def joined(self, function: joint.Function, kept: Mask, p: Array, with_mu: bool = True) -> Array:
        """A function of the `kept` parts: its bounds of rank p[0] and p[2] about its estimate.

        A second and a third row have these less and plus their simulation errors.
        """
        model, life = self.whole.model, self.life
        if np.isnan(life.mu[kept]).any():
            return np.full((3, 3), np.nan)
        estimate = function(Parameters(life.mu[kept, None], life.sigma[kept, None]))[0][0]
        if not self.by_draws:
            z, wald = special.ndtri(p[::2]), self.whole.method == "wald"
            lower, upper = joint.bounds(model, self.samples.only(kept), int(kept.sum()), function, z, wald, with_mu)[
                :, 0
            ]
            return np.tile([lower, estimate, upper], (3, 1))
        mu, sigma = self.draws.mu[kept], self.draws.sigma[kept]
        values = np.concatenate(
            [function(Parameters(mu[:, some], sigma[:, some]))[0] for some in blocks(JOINT_DRAWS, 8 * len(mu))]
        )
        found, se = np.transpose([Simulated.quantile(values, each) for each in p])
        if np.isnan(mu).any():
            found[:] = np.nan
        if not model.bayesian:
            found[1], se[1] = estimate, 0
        return floats(found + np.outer([0, -1, 1], np.where(np.isfinite(se), se, 0)))

    @ignore_float_errors
    def system(self, quantity: Quantity, without: int = -1) -> ValueAndError:
        """The interval of the series system, perhaps `without` one mode, and its simulation errors."""
        on_its_side, kept = self.whole.on_its_side, np.arange(len(self)) != without
        zeros = on_its_side(np.zeros(3))
        if _at_time_zero(quantity):
            return zeros, zeros
        if kept.sum() == 1:  # a system of one mode is that mode
            return self.intervals(quantity)[:, kept].ravel(), zeros
        function = partial(series.value_and_gradient, quantity)
        found, less, more = quantity.natural(self.joined(function, kept, self.whole.probabilities))
        return on_its_side(found), on_its_side(np.nan_to_num((more - less) / 2))

    @ignore_float_errors
    def contrast(self) -> ValueAndError:
        """The second group against the first, two-sided: a ratio of lives or of odds, or a difference of lives."""
        quantity, p = self.whole.quantity, self.whole.two_sided.probabilities
        model = self.whole.model
        if self.whole.method == "calibrated" and not self.by_draws:
            working = self._own_intervals()
            joined = np.tile(joint.recovered_difference(working[:, 0], working[:, 1]), (3, 1))
        else:
            # In a light tail the spread grows as mu falls, so a mean may go either way: its own interval says which.
            with_mu = model.family.heavy_tailed or not is_curved(model, quantity)
            joined = self.joined(partial(joint.difference, quantity), np.ones(2, dtype=bool), p, with_mu)
            if not with_mu and self.whole.batch.truncated and not self.by_draws:
                working = self._own_intervals()
                (first_open_below, second_open_below), _, (first_open_above, second_open_above) = np.isinf(working)
                joined[:, 0] = -np.inf if second_open_below or first_open_above else joined[:, 0]
                joined[:, 2] = np.inf if second_open_above or first_open_below else joined[:, 2]
        found, less, more = np.exp(joined) if quantity.relative else joined
        return found, np.nan_to_num((more - less) / 2)

    def _own_intervals(self) -> Array:
        """Each group's two-sided interval, on the scale on which groups are compared."""
        quantity = self.whole.quantity
        own = self.intervals(quantity, two_sided=True)
        return floats(quantity.distribution.y(own) if quantity.is_time else special.logit(own))

    @ignore_float_errors
    def dominant(self) -> list[tuple[int, float, float]]:
        """The mode with the highest fitted hazard, from and until what age, while 1% to 99% of systems have failed."""
        distribution, modes = self.whole.distribution, Parameters(*(each[:, None] for each in self.life[:2]))
        first, last = (series.value_and_gradient(Quantile(distribution, p), modes)[0][0] for p in (0.01, 0.99))
        if np.isnan(first):
            return []
        y = np.linspace(first, last, 20_001)  # fine enough for the three digits that are shown
        leader = series.hazards(distribution.family, modes, y)[1].argmax(axis=0)
        starts = np.flatnonzero(np.diff(leader, prepend=-1))
        ages = distribution.time(np.append(y[starts], last)).tolist()
        return list(zip(leader[starts].tolist(), ages, ages[1:], strict=False))
