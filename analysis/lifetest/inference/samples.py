"""One data set cut into many samples, which are then fitted as batches."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.inference.mle import Estimates, estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch, Rows
from lifetest.model.distributions import Parameters
from lifetest.numerics import Array, Index, Mask, ignore_float_errors, stack
from lifetest.parameters import Function


@dataclass(frozen=True)
class Samples:
    """A batch is padded to its longest sample, so samples are batched with those of about their own length."""

    count: int
    batches: tuple[tuple[Index, Batch], ...]
    """Each batch, with the numbers of its samples."""

    @classmethod
    def by_x(cls, whole: Batch, count: int) -> Self:
        """From a batch of one data set that has each row's sample in the place of its stress."""
        labels = [np.ravel(rows.stress).astype(int) for rows in whole.rows]
        lengths, seen = np.zeros(count, dtype=int), np.zeros(count)
        for rows, label in zip(whole.rows, labels, strict=True):
            lengths += np.bincount(label, minlength=count)
            seen[label] = rows.y[:, 0]
        # Within a band, lengths differ by less than a factor of four.
        bands = np.where(lengths > 0, np.log2(np.maximum(lengths, 1)) // 2, -1)
        batches = []
        for band in np.unique(bands[bands >= 0]):
            members = np.flatnonzero(bands == band)
            columns = np.full(count, -1)
            columns[members] = np.arange(len(members))
            parts = (
                _padded(rows, columns[label], seen[members]) for rows, label in zip(whole.rows, labels, strict=True)
            )
            batches.append((members, Batch(tuple(part for part in parts if len(part.y)), len(members))))
        return cls(count, tuple(batches))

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

        found, size = self.map(listed), 2 + self.batches[0][1].accelerated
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

        here = float(np.log(model.sigma or guess))
        # About a third of a standard error of log sigma, over which the parabola fits well.
        width = 0.3 / np.sqrt(sum(float(batch.failures.sum()) for _, batch in self.batches))
        for _ in range(0 if model.sigma else 20):
            below, middle, above = (profile(here + side * width) for side in (-1, 0, 1))
            bend = max(2 * middle - below - above, 1e-12)
            step = float(np.clip(width * (above - below) / (2 * bend), -1, 1))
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
