"""What was asked, in small typed groups. Each refuses what is contradictory, and makes the engine's objects."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from lifetest.errors import InputError, check_limit
from lifetest.inference.intervals import Method
from lifetest.inference.model import Model
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import FailingBy, Mean, Quantile, Quantity
from lifetest.model.relations import RELATIONS, TEMPERATURES, Relation
from lifetest.model.stopping import Censoring, Competing, Group, Groups, Inspection, Rule
from lifetest.parameters import flag
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import MAX_COMPETING
from lifetest.planning.simulation import TESTS, Settings
from lifetest.planning.workers import Workers

Pair: TypeAlias = tuple[float, float]
Pairs: TypeAlias = str | Sequence[float] | Sequence[str | Sequence[float]]
"""One or several of `A:B`, each as text or as two numbers."""
Texts: TypeAlias = str | Sequence[str]
MAX_GROUPS = 100


def given(**values: object) -> list[str]:
    """The names of those values that were stated. Zero is a value, and an empty list of repeated ones is not."""
    return [name for name, value in values.items() if value is not False and value not in (None, ())]


def at_most_one(**values: object) -> None:
    if len(names := given(**values)) > 1:
        raise InputError(f"{flag(names[0])} and {flag(names[1])} cannot both be given. Keep one.")


def refuse(reason: str, remedy: str = "Leave it out", /, **values: object) -> None:
    if names := given(**values):
        raise InputError(f"{flag(names[0])} does not apply {reason}. {remedy}.")


def need(what: str, /, **values: object) -> None:
    if missing := [flag(name) for name in values if name not in given(**values)]:
        raise InputError(f"{what} needs {' and '.join(missing)}. Give {'them' if missing[1:] else 'it'}.")


def refuse_replacement(distribution: Distribution) -> None:
    if not distribution.sigma:
        raise InputError("Replacement is supported for exponential life only. Use --distribution exponential.")


@dataclass(frozen=True)
class PlanningValues:
    distribution: str
    shape: float | None = None
    sigma: float | None = None
    scale: float | None = None
    mu: float | None = None
    point: tuple[Pair, ...] = ()
    slope: float | None = None

    @property
    def life(self) -> Distribution:
        return DISTRIBUTIONS[self.distribution]

    @cached_property
    def as_priors(self) -> Priors:
        """The values as priors of no width."""
        sigma, points = self._stated_sigma(), self._points()
        if len(points) + bool(sigma) > 2:
            raise InputError(
                "There are more planning values than parameters. Give a spread (--shape or --sigma) with one of "
                "--scale and --point, or two points; for the exponential, one scale or point."
            )
        if len(points) == 2:
            (z_low, y_low), (z_high, y_high) = points
            if z_low == z_high or y_low >= y_high:
                raise InputError("The two points must differ, with more failed by the later time. Correct --point.")
            sigma = (y_high - y_low) / (z_high - z_low)
        if self.life.logarithmic and not (1e-6 <= (sigma or 1) <= 1e4 and all(abs(y) < 240 for _, y in points)):
            raise InputError(
                "Sigma must lie between 1e-6 and 10,000, and mu within 240 of zero. Check the planning values."
            )
        return Priors(
            spread=Gaussian(float(np.log(sigma))) if sigma else None,
            life=Gaussian(points[0][1]) if points else None,
            anchor=points[0][0] if points else 0.0,
            slope=None if self.slope is None else Gaussian(self.slope),
        )

    def _stated_sigma(self) -> float | None:
        distribution = self.life
        if not distribution.logarithmic and (names := given(shape=self.shape, scale=self.scale)):
            raise InputError(
                f"A {distribution.title} distribution has no {names[0]}. Use --sigma, with --mu or --point."
            )
        at_most_one(shape=self.shape, sigma=self.sigma)
        sigma = 1 / self.shape if self.shape else self.sigma
        if distribution.sigma and sigma not in (None, distribution.sigma):
            raise InputError(
                "An exponential distribution has shape 1. Leave the shape out, or use --distribution weibull."
            )
        return distribution.sigma or sigma

    def _points(self) -> list[Pair]:
        """The stated points (z, y) of the line on probability paper, in order."""
        at_most_one(scale=self.scale, mu=self.mu)
        life = self.life
        points = [(float(life.family.ppf(fraction)), float(life.y(time))) for time, fraction in self.point]
        mu = self.mu if self.scale is None else float(np.log(self.scale))
        return sorted(points if mu is None else [*points, (0.0, mu)])


@dataclass(frozen=True)
class Knowledge(PlanningValues):
    """What is known before the test: for the analysis, and for the plan alone."""

    known_shape: bool = False
    prior: tuple[str, ...] = ()
    planning_prior: tuple[str, ...] = ()
    relation: str | None = None

    def model(self, bayesian: bool = False) -> Model:
        """How the data are to be analysed. `bayesian` asks for a posterior even if no prior is stated."""
        distribution, sigma = self.life, self.as_priors.central_sigma
        if self.known_shape and not sigma:
            raise InputError("--known-shape needs the shape's value. Give --shape or --sigma.")
        sigma = sigma if self.known_shape or distribution.sigma else None
        priors = self._parsed(self.prior, sigma)
        if sigma and priors.spread:
            raise InputError(
                "The shape is both known and given a prior. Leave out the prior, or let the shape be unknown."
            )
        return Model(distribution, sigma, priors if priors or bayesian else None)

    def belief(self, model: Model) -> Independent:
        """For each parameter: its planning prior, or else its planning value, or else its prior."""
        planning = self._parsed(self.planning_prior, model.sigma)
        if planning.spread and model.distribution.sigma:
            raise InputError(
                "Exponential life has no spread to draw. Use --distribution weibull --shape 1 --known-shape."
            )
        priors = planning.over(self.as_priors).over(model.stated)
        if not priors.spread:
            raise InputError(
                "Planning needs the spread of life. Give --shape or --sigma, two of --point, or a prior on it."
            )
        return Independent(priors)

    def _parsed(self, statements: tuple[str, ...], sigma: float | None) -> Priors:
        priors = Priors.parse(statements, self.life, sigma)
        if priors.slope and not self.relation:
            raise InputError("A prior on the slope is for accelerated tests. Leave it out.")
        return priors


@dataclass(frozen=True)
class Stopping:
    units: int | None = None
    stop_time: float | None = None
    stop_failures: int | None = None
    stop_fraction: float | None = None
    group: tuple[Pair, ...] = ()
    remove: tuple[int, ...] = ()
    inspect_every: float | None = None
    replacement: bool = False

    def __post_init__(self) -> None:
        at_most_one(stop_failures=self.stop_failures, stop_fraction=self.stop_fraction)
        at_most_one(inspect_every=self.inspect_every, remove=self.remove, replacement=self.replacement)
        if self.remove:
            reason = "with --remove, which stops by time or by a number of failures"
            refuse(reason, stop_fraction=self.stop_fraction, group=self.group)
        if self.group:
            reason = "with --group, where each group stops at its own time"
            refuse(reason, stop_time=self.stop_time, stop_failures=self.stop_failures)
        check_limit("groups", len(self.group), MAX_GROUPS, "Merge those with similar times")

    @property
    def by_failures(self) -> bool:
        return bool(self.stop_failures or self.stop_fraction)

    @property
    def latest_time(self) -> float | None:
        return self.stop_time or max((time for time, _ in self.group), default=None)

    def rule(self) -> Rule:
        if self.replacement and not (self.latest_time or self.by_failures):
            raise InputError("With replacement a test never ends by itself. Give --stop-time or --stop-failures.")
        if self.group:
            return Groups(tuple(Group(self.until(time), share) for time, share in self.group))
        return self.until(self.stop_time)

    def until(self, time: float | None) -> Rule:
        """The rule for units that all have this stop time."""
        if self.inspect_every:
            return Inspection(time, self.stop_failures, self.stop_fraction, self.inspect_every)
        return Censoring(time, self.stop_failures, self.stop_fraction, self.remove, self.replacement)


def competing_modes(life: Distribution, modes: tuple[Pair, ...], system: bool, stopping: Stopping) -> Competing | None:
    """From the shape and scale of each."""
    if not modes:
        refuse("without --competing, where the one mode is the whole product", system=system)
        return None
    if not life.logarithmic:
        raise InputError(
            f"--competing takes a shape and a scale, which a {life.title} distribution does not have. Use a "
            "distribution of log time, such as weibull or lognormal."
        )
    if life.sigma and any(shape != 1 for shape, _ in modes):
        raise InputError(
            "An exponential mode has shape 1. Give --competing 1:MEAN, or use --distribution weibull --shape 1."
        )
    check_limit(
        "competing modes", len(modes), MAX_COMPETING, "Leave out the rarest, or merge those of about the same shape"
    )
    refuse(
        "with --competing: an inspection does not show how long a failed unit outlasted the other modes",
        inspect_every=stopping.inspect_every,
    )
    refuse(
        "with --competing, which leaves it to chance how many survivors there are to withdraw", remove=stopping.remove
    )
    if stopping.replacement:
        raise InputError(
            "--replacement and --competing cannot both be given: where units are replaced, the main mode loses no "
            "time on test. Leave out --competing; for the whole product, plan for one mode with the summed rate."
        )
    return Competing(tuple((float(np.log(scale)), 1 / shape) for shape, scale in modes), system)


def quantity_of_interest(life: Distribution, quantile: float | None, failing_by: float | None, mean: bool) -> Quantity:
    at_most_one(quantile=quantile, failing_by=failing_by, mean=mean)
    if failing_by is not None:
        return FailingBy(life, failing_by)
    return Mean(life) if mean else Quantile(life, quantile or 0.1)


def target(
    quantity: Quantity,
    precision: float | None,
    half_width: float | None,
    lower_within: float | None,
    upper_within: float | None,
    level: float,
    assurance: float | None,
) -> Criterion:
    """The precision to reach. Without one, the terms in which precision is reported."""
    distances = {"half_width": half_width, "lower_within": lower_within, "upper_within": upper_within}
    at_most_one(precision=precision, **distances)
    if precision:
        return Criterion("factor", precision, level, assurance)
    for name, distance in distances.items():
        if distance is None:
            continue
        if not quantity.is_time and distance >= 1:
            raise InputError(f"For a probability, {flag(name)} is a fraction. Give 0.05 for five percentage points.")
        if name != "half_width" and level <= 0.5:
            raise InputError("A one-sided bound at a level of 0.5 or less is not beyond the estimate. Raise --level.")
        return Criterion(name.replace("_", "-"), distance, level, assurance)
    refuse("without a target such as --precision", assurance=assurance)
    return Criterion("factor" if quantity.relative else "half-width", None, level)


@dataclass(frozen=True)
class Evaluation:
    """How a plan's precision is to be found. Where `method` or `interval` is None, lifetest chooses."""

    method: str | None = None
    interval: Method | None = None
    tests: int | None = None
    seed: int = 1
    jobs: int = 1
    scheduler: str | None = None
    robustness: bool = False

    @property
    def settings(self) -> Settings:
        return Settings(self.tests or TESTS, self.seed, Workers(self.jobs, self.scheduler))

    def simulates(self, criterion: Criterion) -> bool:
        """The formula knows nothing of an assurance, or of any interval but Wald's, so they imply simulation."""
        return self.method == "simulate" or criterion.assurance is not None or self.interval not in (None, "wald")

    def first_interval(self, model: Model) -> Method | Literal["posterior"]:
        """The interval of the plan as asked for. Without a prior the default is Wald's, which the formula describes."""
        if model.bayesian and self.interval not in (None, "wald"):
            raise InputError(
                f"--interval {self.interval} does not apply to a posterior, which has its own interval. Leave it out, "
                "or give --interval wald for the posterior mean ± z standard deviations."
            )
        return self.interval or ("posterior" if model.bayesian else "wald")


def stress_relation(relation: str, temperature: str | None) -> Relation:
    if relation != "arrhenius":
        refuse("except to the Arrhenius relation", temperature=temperature)
    return TEMPERATURES[temperature] if temperature else RELATIONS[relation]
