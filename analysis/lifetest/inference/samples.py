"""One data set cut into many samples, which are then fitted as batches."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.inference.mle import Estimates, estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Parameters
from lifetest.numerics import Array, Index, Mask, floats, ignore_float_errors, stack
from lifetest.parameters import Function


@dataclass(frozen=True)
class Samples:
    """A batch is padded to its longest sample, so samples are batched with those of about their own length."""

    count: int
    batches: tuple[tuple[Index, Batch], ...]
    """Each batch, with the numbers of its samples."""

    @classmethod
    @ignore_float_errors
    def by_x(cls, whole: Batch, count: int) -> Self:
        """From a batch of one data set that has each row's sample in the place of its stress."""
        labelled = [(rows, np.ravel(rows.stress).astype(int)) for rows in whole.rows]
        lengths, seen = np.zeros(count, dtype=int), np.zeros(count)
        for rows, label in labelled:
            lengths += np.bincount(label, minlength=count)
            seen[label] = rows.y[:, 0]
        # Within a band, lengths differ by less than a factor of four.
        bands = np.log2(lengths) // 2
        batches = []
        for band in np.unique(bands[lengths > 0]):
            members = np.flatnonzero(bands == band)
            columns = np.full(count, -1)
            columns[members] = np.arange(len(members))
            parts = (_padded(rows, columns[label], seen[members]) for rows, label in labelled)
            batches.append((members, Batch(tuple(part for part in parts if len(part.y)), len(members))))
        return cls(count, tuple(batches))

    @property
    def accelerated(self) -> bool:
        return self.batches[0][1].accelerated

    @property
    def failures(self) -> Array:
        return self.map(lambda batch: batch.failures)

    @property
    def one_sided(self) -> Mask:
        """Where nothing failed, or everything had before it was seen, so that an infinite mu fits perfectly."""
        return self.map(lambda batch: floats((batch.failures == 0) | np.isinf(batch.last_survival))) > 0

    def map(self, function: Function[Array], *given: Array | Index) -> Array:
        """A function's values, with the samples along the last axis; NaN for one that has no rows.

        The function takes a batch, and its samples' part of anything `given` along such an axis.
        """
        parts = [(own, function(batch, *(each[..., own] for each in given))) for own, batch in self.batches]
        result = np.full((*parts[0][1].shape[:-1], self.count), np.nan)
        for members, values in parts:
            result[..., members] = values
        return result

    def estimates(self, model: Model) -> Estimates:
        def listed(batch: Batch) -> Array:
            fitted = estimate(model, batch)
            return np.vstack([stack(*fitted.life, fitted.loglik), *fitted.covariance])

        found, size = self.map(listed), 2 + self.accelerated
        return Estimates(Parameters(*found[:3]), found[4:].reshape(size, size, -1), found[3])

    def only(self, kept: Mask) -> "Samples":
        """The samples that are kept, numbered afresh from 0."""
        numbers = kept.cumsum() - 1
        return Samples(int(kept.sum()), tuple((numbers[own], batch) for own, batch in self.where(kept).batches))

    def where(self, kept: Mask) -> "Samples":
        """The samples that are kept, under their present numbers."""
        parts = ((members, np.flatnonzero(kept[members]), batch) for members, batch in self.batches)
        return Samples(self.count, tuple((members[own], batch.some(own)) for members, own, batch in parts if len(own)))

    @ignore_float_errors
    def loglik_with_one_sigma(self, model: Model, guess: float) -> float:
        """The greatest log-likelihood when each sample has its own mu and all share sigma.

        The profile in log sigma is nearly a parabola, so the peak of one through three points is found in turn.
        """

        def profile(log_sigma: float) -> float:
            held = Model(model.distribution, float(np.exp(log_sigma)))
            return sum(float(estimate(held, batch).loglik.sum()) for _, batch in self.batches)

        here = np.log(model.sigma or guess)
        # About a third of a standard error of log sigma, over which the parabola fits well.
        width = 0.3 / np.sqrt(sum(batch.failures.sum() for _, batch in self.batches))
        for _ in range(0 if model.sigma else 20):
            below, middle, above = (profile(here + side * width) for side in (-1, 0, 1))
            bend = max(2 * middle - below - above, 1e-12)
            step = np.clip(width * (above - below) / (2 * bend), -1, 1)
            here += step
            if not abs(step) > width / 3:
                break
        return profile(here)


def _padded(rows: Rows, column: Index, seen: Array) -> Rows:
    """Each row in its sample's column, or left out if that is negative. Padding has no weight, at a y in `seen`."""
    kept = np.flatnonzero(column >= 0)
    order = kept[np.argsort(column[kept], kind="stable")]
    column, lengths = column[order], np.bincount(column[kept], minlength=len(seen))
    line = np.arange(len(order)) - (lengths.cumsum() - lengths)[column]

    def spread(values: Array, padding: Array | float) -> Array:
        table = np.full((lengths.max(), len(seen)), padding)
        table[line, column] = values[order, 0]
        return table

    return rows.map(lambda values: spread(values, seen))._replace(
        weight=spread(rows.weight, 0.0),
        upper=None if rows.upper is None else spread(rows.upper, seen + 1),
        x=None,
    )
