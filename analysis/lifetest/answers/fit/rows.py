"""The rows of a fit's tables, and how the engine's intervals become their fields."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from lifetest.numerics import Array

FIELDS = ["lower", "estimate", "upper", "lower_se", "estimate_se", "upper_se"]
"""An interval and its simulation errors, in the engine's order."""


class Candidate(NamedTuple):
    """One distribution's maximum likelihood fit, or the `problem` that prevents it."""

    distribution: str
    loglik: float | None = None
    aic: float | None = None
    estimate: float | None = None
    lower: float | None = None
    upper: float | None = None
    problem: str | None = None


class Part(NamedTuple):
    """One group or failure mode, or the `problem` that leaves it without an estimate."""

    name: str
    units: int
    failures: int
    shape: float | None
    scale: float | None
    estimate: float | None
    lower: float | None
    upper: float | None
    shape_lower: float | None
    shape_upper: float | None
    scale_lower: float | None
    scale_upper: float | None
    mu: float | None
    sigma: float | None
    problem: str | None


class Contrast(NamedTuple):
    """The quantity `of` one group, set against that of another."""

    kind: str
    of: str
    to: str
    estimate: float | None
    lower: float | None
    upper: float | None
    estimate_se: float | None = None
    lower_se: float | None = None
    upper_se: float | None = None


class Removal(NamedTuple):
    """The system's quantity without one mode."""

    name: str
    estimate: float | None
    lower: float | None
    upper: float | None
    estimate_se: float | None = None
    lower_se: float | None = None
    upper_se: float | None = None


class Dominance(NamedTuple):
    """The ages between which a mode has the highest fitted hazard."""

    name: str
    start: float
    end: float


def or_none(values: Array) -> list[float | None]:
    return [None if math.isnan(each) else each for each in values.tolist()]


def as_fields(values: Array, names: Sequence[str] = FIELDS) -> dict[str, float | None]:
    """An interval of the engine's, and then any simulation errors, as fields of a result."""
    return dict(zip(names, or_none(values), strict=False))
