"""One set of life data, validated once."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from lifetest.errors import InputError
from lifetest.numerics import Array, Index, Mask

ALL_FAILED = "There is no status column, so every row is a failure."
"""A line of the reading, which holds until a stop time marks some rows as survivors."""


class Labels(NamedTuple):
    """Each row's group, or its failure mode. Untrusted text."""

    kind: Literal["group", "mode"]
    names: tuple[str, ...]
    """In order of first appearance."""
    codes: Index
    """Each row's place among the names; -1 for a survivor's mode, and for a row with no units."""

    @classmethod
    def of(cls, kind: Literal["group", "mode"], values: ArrayLike, counted: Mask) -> Self:
        """From a label for each row, of which only the `counted` ones are read."""
        labels = np.asarray(values, dtype=object)
        if labels.shape != counted.shape:
            raise InputError(f"`{kind}` needs one label for each time.")
        places: dict[str, int] = {}
        codes = np.full(len(labels), -1)
        codes[counted] = [places.setdefault(str(label), len(places)) for label in labels[counted].tolist()]
        return cls(kind, tuple(places), codes)


@dataclass(frozen=True, eq=False)
class Spans:
    """Rows of units whose lives lie between two times. Equal ends are an exact failure, and an infinite end is open."""

    lower: Array
    """The age that each row's units are known to have reached."""
    upper: Array
    """The age by which they are known to have failed."""
    count: Array
    """The units in each row."""

    @property
    def failed(self) -> Mask:
        """Whether each row's units are known to have failed, at whatever time."""
        return np.isfinite(self.upper)

    @property
    def exact(self) -> Mask:
        """Whether each row's units failed at a known time."""
        return np.equal(self.lower, self.upper)

    @property
    def survived(self) -> Mask:
        """Whether each row's units were still running when last seen."""
        return np.isinf(self.upper)

    @property
    def last_seen(self) -> Array:
        """When each row's units were found failed, or last found running."""
        return np.where(self.failed, self.upper, self.lower)


@dataclass(frozen=True, eq=False, repr=False)
class LifeData(Spans):
    """Rows of `count` units whose lives lie between `lower` and `upper`.

    Equal ends are an exact failure; an infinite `upper` is a survivor (right-censored); a `lower` of minus
    infinity is a failure found by `upper` (left-censored). Build one with `from_times` or `from_intervals`.

    Examples
    --------
    >>> import lifetest
    >>> lifetest.LifeData.from_times([10, 20, 60], failed=[True, True, False], count=[1, 1, 8])
    LifeData(10 units, 2 failures)
    """

    stress: Array | None = None
    """The stress of each row, in an accelerated test; otherwise None."""
    row: Index | None = None
    """Each row's number in the file that it came from, for messages."""
    time_name: str = "time"
    """What the user calls the time, such as "Hours". Untrusted text."""
    reading: tuple[str, ...] = ()
    """How the source was read: which column served as what. Untrusted text."""
    warnings: tuple[str, ...] = ()
    """What the reader wants the user to check. Untrusted text."""
    time_unit: str | None = None
    """The unit that the source gives for the time, as a plural: "hours"."""
    stress_unit: str | None = None
    """The scale that the source gives for a temperature: celsius, kelvin or fahrenheit."""
    has_status: bool = True
    """False if the source was a bare list of times, all of which were taken as failures."""
    entry: Array | None = None
    """The age at which each row's units came under observation, with 0 for new; None if all were new."""
    labels: Labels | None = None
    """Each row's group or failure mode, if `fit` is to take them apart."""
    has_lives: bool = True
    """False if the rows only share out a total time, which is all that exponential life needs."""

    def __post_init__(self) -> None:
        columns = [self.lower, self.upper, self.count, *self._keys]
        if len({column.shape for column in columns}) > 1 or self.lower.ndim != 1:
            shapes = ", ".join(str(column.shape) for column in columns)
            raise InputError(f"The columns have shapes {shapes}. Give flat columns of one length.")
        whole = np.isfinite(self.count) & (self.count >= 0) & (self.count == np.floor(self.count))
        self.require(whole, self.count, "the count {} is not a whole number of units. Correct it")
        timed = (self.lower < np.inf) & (self.upper > -np.inf)
        timed &= np.isfinite(self.lower) | self.failed
        self.require(timed, self.lower, "there is no finite time ({}). Give one, or remove the row")
        self.require(self.lower <= self.upper, self.lower, "the start {} is after the end. Swap them")
        if self.stress is not None:
            self.require(np.isfinite(self.stress), self.stress, "the stress {} is not a number. Correct it")
        if not self.count.sum():
            raise InputError("The data hold no units. Give at least one row with a time.")
        if self.entry is not None:
            self._enter(self.entry)

    def _enter(self, entry: Array) -> None:
        """A unit was running when it entered, so a failure that was only found later lies after that age."""
        self.require(np.isfinite(entry) & (entry >= 0), entry, "the entry age {} is not an age. Give 0 for a new unit")
        found = self.failed & ~self.exact
        in_time = (entry == 0) | np.where(found, entry < self.upper, entry <= self.lower)
        self.require(in_time, entry, "the entry age {} is after the unit's time. Give both as ages from new")
        object.__setattr__(self, "lower", np.where(entry > 0, np.maximum(self.lower, entry), self.lower))
        object.__setattr__(self, "entry", entry if entry[self.count > 0].any() else None)

    @property
    def _keys(self) -> list[Array | Index]:
        """What else tells rows apart."""
        columns = (self.entry, self.stress, self.labels.codes if self.labels else None)
        return [column for column in columns if column is not None]

    @classmethod
    def from_times(
        cls,
        time: ArrayLike,
        *,
        failed: ArrayLike | None = None,
        count: ArrayLike | None = None,
        stress: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> Self:
        """Life data from the times of failures and of survivors.

        Parameters
        ----------
        time : array_like
            When each row's units failed, or were last seen running.
        failed : array_like of bool, optional
            True for a failure. Without it, every unit failed.
        count : array_like, optional
            The units in each row, if not one.
        stress : array_like, optional
            Each row's stress, in an accelerated test.
        entry : array_like, optional
            The age at which each row's units came under observation, with 0 for new.
        """
        times = _numbers("time", time)
        flags = np.ones_like(times) if failed is None else _numbers("failed", failed)
        if flags.shape != times.shape or not ((flags == 0) | (flags == 1)).all():
            raise InputError("`failed` needs one value for each time: True if it failed, False if not.")
        return cls._of(times, np.where(flags == 1, times, np.inf), count, stress, entry, failed is not None)

    @classmethod
    def from_intervals(
        cls,
        lower: ArrayLike,
        upper: ArrayLike,
        *,
        count: ArrayLike | None = None,
        stress: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> Self:
        """Life data from lives that are known to lie between two times.

        Parameters
        ----------
        lower, upper : array_like
            The two ends, which are equal for an exact failure. None, NaN or an infinity leaves an end open.
        count : array_like, optional
            The units in each row, if not one.
        stress : array_like, optional
            Each row's stress, in an accelerated test.
        entry : array_like, optional
            The age at which each row's units came under observation, with 0 for new.

        Examples
        --------
        >>> import lifetest
        >>> lifetest.LifeData.from_intervals([None, 10, 20], [10, 20, None], count=[1, 4, 5])
        LifeData(10 units, 5 failures)
        """
        start, end = _numbers("lower", lower), _numbers("upper", upper)
        start, end = np.where(np.isnan(start), -np.inf, start), np.where(np.isnan(end), np.inf, end)
        return cls._of(start, end, count, stress, entry)

    @classmethod
    def _of(
        cls,
        lower: Array,
        upper: Array,
        count: ArrayLike | None,
        stress: ArrayLike | None,
        entry: ArrayLike | None,
        has_status: bool = True,
    ) -> Self:
        counts = np.ones_like(lower) if count is None else _numbers("count", count)
        stresses = None if stress is None else _numbers("stress", stress)
        ages = None if entry is None else _numbers("entry", entry)
        return cls(lower, upper, counts, stresses, has_status=has_status, entry=ages)

    def grouped(self, groups: ArrayLike) -> Self:
        """A copy with `groups`, a name for each row, which `fit` then takes apart and compares."""
        return replace(self, labels=Labels.of("group", groups, self.count > 0))

    def with_modes(self, modes: ArrayLike) -> Self:
        """A copy with `modes`, a failure mode for each row, which `fit` then takes apart. Survivors' are not read."""
        return replace(self, labels=Labels.of("mode", modes, (self.count > 0) & self.failed))

    @property
    def units(self) -> int:
        return int(self.count.sum())

    @property
    def failures(self) -> int:
        """Units known to have failed, whether or not the time is exact."""
        return int(self.count @ self.failed)

    def merged(self) -> Self:
        """A copy with equal rows counted together, in order of stress and time. Empty rows are dropped."""
        keys = [self.upper, self.lower, *self._keys]
        order = np.lexsort(keys)
        order = order[self.count[order] > 0]
        changes = np.any([key[order][1:] != key[order][:-1] for key in keys], axis=0)
        starts = np.flatnonzero(np.concatenate([[True], changes]))
        return replace(self.take(order[starts]), count=np.add.reduceat(self.count[order], starts))

    def take(self, rows: Index) -> Self:
        """These rows, which keep their numbers."""
        return replace(
            self,
            lower=self.lower[rows],
            upper=self.upper[rows],
            count=self.count[rows],
            stress=None if self.stress is None else self.stress[rows],
            entry=None if self.entry is None else self.entry[rows],
            labels=self.labels and self.labels._replace(codes=self.labels.codes[rows]),
            row=rows + 1 if self.row is None else self.row[rows],
        )

    def as_groups(self) -> Self:
        """Failure modes as groups. Each has every unit, and those that failed in another way are its survivors."""
        if not self.labels or self.labels.kind == "group":
            return self
        modes, rows = np.indices((len(self.labels.names), len(self.count))).reshape(2, -1)
        copies = self.take(rows)
        upper = np.where(self.labels.codes[rows] == modes, copies.upper, np.inf)
        return replace(copies, upper=upper, labels=self.labels._replace(kind="group", codes=modes))

    def require(self, sound: Mask, values: Array, problem: str) -> None:
        """Refuse the first row that is not `sound`, with its value filled into `problem`."""
        if not sound.all():
            first = int(np.argmin(sound))
            number = first + 1 if self.row is None else int(self.row[first])
            raise InputError(f"Row {number}: {problem.format(f'{values[first]:g}')}.")

    def __repr__(self) -> str:
        return f"LifeData({self.units} units, {self.failures} failures)"


def _numbers(name: str, values: ArrayLike) -> Array:
    try:
        return np.atleast_1d(np.array(values, dtype=float))
    except (TypeError, ValueError) as error:
        raise InputError(f"`{name}` must hold numbers only ({error}). Convert it first.") from None
