"""From the parameters as stated to the engine's objects, refusing what is missing or contradictory."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from lifetest.answers.vocabulary import READING
from lifetest.errors import InputError
from lifetest.files import read_life_data
from lifetest.inference.model import Model
from lifetest.model.data import LifeData
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import FailingBy, Mean, Quantile, Quantity
from lifetest.model.relations import RELATIONS, TEMPERATURES, Relation
from lifetest.parameters import flag
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.simulation import TESTS, Settings
from lifetest.planning.workers import Workers

TARGETS = ("precision", "half_width", "lower_within", "upper_within")


class Stated(SimpleNamespace):
    """A command's checked parameters. One that the command does not have reads as None."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)

    def given(self, *names: str) -> list[str]:
        values = ((name, getattr(self, name)) for name in names)
        return [name for name, value in values if value is not None and value is not False and value != ()]

    def one_of(self, *names: str) -> str | None:
        chosen = self.given(*names)
        if len(chosen) > 1:
            raise InputError(f"{flag(chosen[0])} and {flag(chosen[1])} cannot both be given. Keep one.")
        return chosen[0] if chosen else None

    def refuse(self, names: tuple[str, ...], reason: str) -> None:
        for name in self.given(*names):
            raise InputError(f"{flag(name)} does not apply {reason}. Leave it out.")

    def need(self, names: tuple[str, ...], what: str) -> None:
        if missing := [flag(name) for name in names if not self.given(name)]:
            raise InputError(f"{what} needs {' and '.join(missing)}. Give {'them' if missing[1:] else 'it'}.")


def planning_values(stated: Stated) -> Priors:
    """The planning values, as laws of no width."""
    distribution = DISTRIBUTIONS[stated.distribution]
    if not distribution.logarithmic:
        for name in stated.given("shape", "scale"):
            raise InputError(f"A {distribution.title} distribution has no {name}. Use --sigma, with --mu or --point.")
    stated.one_of("shape", "sigma")
    sigma = 1 / stated.shape if stated.shape else stated.sigma
    if distribution.sigma and sigma not in (None, distribution.sigma):
        raise InputError("An exponential distribution has shape 1. Leave the shape out, or use --distribution weibull.")
    sigma = distribution.sigma or sigma
    points = [(float(distribution.family.ppf(p)), float(distribution.y(time))) for time, p in stated.point or ()]
    if stated.one_of("scale", "mu"):
        points.append((0.0, stated.mu if stated.scale is None else float(np.log(stated.scale))))
    if len(points) + bool(sigma) > 2:
        raise InputError(
            "There are more planning values than parameters. Give a spread (--shape or --sigma) with one of "
            "--scale and --point, or two points; for the exponential, one scale or point."
        )
    if len(points) == 2:
        (z_low, y_low), (z_high, y_high) = points = sorted(points)
        if z_low == z_high or y_low >= y_high:
            raise InputError("The two points must differ, with more failed by the later time. Correct --point.")
        sigma = (y_high - y_low) / (z_high - z_low)
    if distribution.logarithmic and not (1e-6 <= (sigma or 1) <= 1e4 and all(abs(y) < 240 for _, y in points)):
        raise InputError(
            "Sigma must lie between 1e-6 and 10,000, and mu within 240 of zero. Check the planning values."
        )
    anchor, life = points[0] if points else (0.0, None)
    return Priors(
        Gaussian(float(np.log(sigma))) if sigma else None,
        None if life is None else Gaussian(life),
        anchor,
        None if stated.slope is None else Gaussian(stated.slope),
    )


def known_sigma(values: Priors) -> float | None:
    return float(np.exp(values.spread.bulk[0])) if values.spread else None


def model(stated: Stated) -> Model:
    distribution, sigma = DISTRIBUTIONS[stated.distribution], known_sigma(planning_values(stated))
    if stated.known_shape and not sigma:
        raise InputError("--known-shape needs the shape's value. Give --shape or --sigma.")
    sigma = sigma if stated.known_shape or distribution.sigma else None
    priors = Priors.parse(stated.prior, distribution, sigma)
    if sigma and priors.spread:
        raise InputError("The shape is both known and given a prior. Leave out the prior, or let the shape be unknown.")
    _refuse_slope(stated, priors)
    if not (priors or stated.posterior or stated.after is not None):
        return Model(distribution, sigma)
    stated.refuse(("interval",), "to a posterior, which has its own interval")
    return Model(distribution, sigma, priors)


def belief(stated: Stated, analysis: Model) -> Independent:
    """For each parameter: its planning prior, or else its planning value, or else its prior."""
    planning = Priors.parse(stated.planning_prior, analysis.distribution, analysis.sigma)
    _refuse_slope(stated, planning)
    if planning.spread and analysis.distribution.sigma:
        raise InputError("Exponential life has no spread to draw. Use --distribution weibull --shape 1 --known-shape.")
    priors = planning.over(planning_values(stated)).over(analysis.priors or Priors())
    if not priors.spread:
        raise InputError(
            "Planning needs the spread of life. Give --shape or --sigma, two of --point, or a prior on it."
        )
    return Independent(priors)


def _refuse_slope(stated: Stated, priors: Priors) -> None:
    if priors.slope and not stated.relation:
        raise InputError("A prior on the slope is for accelerated tests. Leave it out.")


def quantity(stated: Stated, distribution: Distribution) -> Quantity:
    match stated.one_of("quantile", "failing_by", "mean"):
        case "failing_by":
            return FailingBy(distribution, stated.failing_by)
        case "mean":
            return Mean(distribution)
    return Quantile(distribution, stated.quantile or 0.1)


def criterion(stated: Stated, of: Quantity) -> Criterion:
    name = stated.one_of(*TARGETS)
    if name is None:
        stated.refuse(("assurance",), "without a target such as --precision")
        return Criterion("factor" if of.relative else "half-width", None, stated.level)
    if name != "precision" and not of.is_time and getattr(stated, name) >= 1:
        raise InputError(f"For a probability, {flag(name)} is a fraction. Give 0.05 for five percentage points.")
    if name.endswith("within") and stated.level <= 0.5:
        raise InputError("A one-sided bound at a level of 0.5 or less is not beyond the estimate. Raise --level.")
    return Criterion("factor" if name == "precision" else flag(name)[2:], getattr(stated, name), stated.level)


def relation(stated: Stated) -> Relation:
    if stated.relation != "arrhenius":
        stated.refuse(("temperature",), "except to the Arrhenius relation")
    return TEMPERATURES[stated.temperature] if stated.temperature else RELATIONS[stated.relation]


def settings(stated: Stated) -> Settings:
    return Settings(stated.tests or TESTS, stated.seed, Workers(stated.jobs, stated.scheduler))


def life_data(stated: Stated, source: Any) -> LifeData:
    return read_life_data(source, **{name: getattr(stated, name) for name in stated.given("stress", *READING)})
