"""A demonstration test as a recommendation."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lifetest.answers import stated
from lifetest.answers.result import Result
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean
from lifetest.numerics import gauss_legendre, ignore_float_errors
from lifetest.planning.demonstration import Demonstration, DemonstrationPlan
from lifetest.text import Table, counted, facts, number, percent

RATIOS = (1, 1.25, 1.5, 2, 3, 4, 6, 10)
SHAPE_ERRORS = (2 / 3, 0.8, 1, 1.25, 1.5)


class Chance(NamedTuple):
    ratio: float
    probability_pass: float


class Shape(NamedTuple):
    """At another true sigma: the confidence that this plan gives, and the units that its test time would need."""

    sigma: float
    confidence: float
    units: int | None


@dataclass(frozen=True, kw_only=True, repr=False)
class DemonstrationResult(Result):
    """A demonstration test, and the risks that it carries."""

    units: int
    """Units to test; with replacement, test stands."""
    stop_time: float
    """How long each runs."""
    total_time: float
    """Units times stop time."""
    allowed_failures: int
    """The test is passed with at most so many failures, and can stop at the next."""
    level: float
    """The confidence asked for."""
    confidence: float
    """The confidence that a pass gives; with a prior on life, the posterior probability after the worst pass."""
    scale: float | None
    """exp(mu) of a product just at the requirement, at the central shape."""
    mean_life: float
    """Its mean life. Without a requirement, the requirement is the greatest that the test shows."""
    consumer_risk: float
    """The chance that a product just at the requirement passes."""
    true_ratio: float
    """A good product's life, as a multiple of the required life."""
    probability_pass: float
    """The chance that the good product passes."""
    producer_risk: float
    """The chance that it fails."""
    duration: float
    """The expected length of the test of a product just at the requirement, stopped as soon as it has failed."""
    curve: tuple[Chance, ...]
    """The operating characteristic: ratio and probability_pass."""
    sensitivity: tuple[Shape, ...]
    """For other true values of sigma: this plan's confidence, and the units needed."""
    assurance: float | None = None
    """With a prior on life, the prior chance of passing."""
    prior_probability: float | None = None
    """With a prior on life, the probability of the requirement before any test."""
    units_without_prior: int | None = None
    """With a prior on life, the units that the classical test of the same length needs."""


def _rounded_up(time: float) -> str:
    step = 10.0 ** (math.floor(math.log10(time)) - 5)
    return f"{math.ceil(time / step - 1e-6) * step:g}"


@ignore_float_errors
def recommend(judge: Demonstration, trial: DemonstrationPlan, given: stated.Stated) -> DemonstrationResult:
    life, requirement, sigma = trial.distribution, judge.requirement, stated.known_sigma(judge.priors) or 1
    required, bayesian = requirement.life(sigma), judge.priors.life is not None
    confidence, passes = judge.confidence(trial), judge.passing(trial, given.true_ratio)
    times, weights = gauss_legendre(0, trial.time, 200)
    duration = float(weights @ replace(trial, time=times).chance_of_passing(required))
    mean_life = float(life.time(Mean(life).value(required.mu, sigma)))
    curve = tuple(Chance(ratio, judge.passing(trial, ratio)) for ratio in sorted({*RATIOS, given.true_ratio}))
    lines = [
        ("Total time on test", number(trial.units * trial.time, 6)),
        ("Consumer's risk", f"{percent(judge.passing(trial))} that a product just at the requirement passes"),
        (
            "Producer's risk",
            f"{percent(1 - passes)} that one with {given.true_ratio:g} times that life fails",
        ),
        (
            "Expected duration",
            f"{number(duration)} at the requirement, stopping at failure {trial.allowed + 1}",
        ),
    ]
    warnings: list[str] = []
    extra: dict[str, Any] = {}
    if confidence < given.level - 1e-9:
        warnings.append(f"This test falls short of the {percent(given.level)} asked for. Use more units or time.")
    if passes < 0.5:
        warnings.append(
            f"Even a product with {given.true_ratio:g} times the required life fails this test {percent(1 - passes)} "
            "of the time. Allow more failures, or give --producer-risk."
        )
    if bayesian:
        bare = replace(judge, priors=Priors(judge.priors.spread)).least_units(trial, given.level)
        extra = {
            "assurance": judge.assurance(trial),
            "prior_probability": judge.prior_probability,
            "units_without_prior": bare,
        }
        lines.append(("Assurance", f"{percent(judge.assurance(trial))} prior chance of passing"))
        lines.append(("Before any test", f"{percent(judge.prior_probability)} probability of the requirement"))
        lines.append(("Units needed without the prior", number(bare)))
        if judge.prior_probability >= given.level:
            warnings.append("The prior alone gives the requirement that probability, so this test shows little.")
    tables = [
        facts(lines),
        Table(
            "The chance of passing",
            ("Life / required life", "Chance"),
            [(f"{r:g}", percent(p)) for r, p in curve],
        ),
    ]

    shapes = []
    for error in () if life.sigma else SHAPE_ERRORS:
        other = replace(judge, priors=replace(judge.priors, spread=Gaussian(math.log(sigma / error))))
        if np.isfinite(other.requirement.life(sigma / error).mu):
            shapes.append(Shape(sigma / error, other.confidence(trial), other.least_units(trial, given.level)))
    if shapes:
        name, show = ("shape", lambda s: 1 / s) if life.logarithmic else ("sigma", float)
        rows = [(number(show(s.sigma), 3), percent(s.confidence), number(s.units)) for s in shapes]
        tables.append(Table(f"If the {name} is otherwise", (f"True {name}", "Confidence", "Units needed"), rows))
        worst = min(shapes, key=lambda each: each.confidence)
        if 1 - worst.confidence > 2 * (1 - confidence):
            warnings.append(
                f"The answer leans on the {name}: were it {number(show(worst.sigma), 3)}, a pass would give only "
                f"{percent(worst.confidence)}. A test that ends near the time of the requirement leans on it least."
            )

    goal = f"a mean life of {requirement.time:g}"
    if given.reliability or given.scale:
        goal = (
            f"a scale of {given.scale:g}"
            if given.scale
            else f"a reliability of {given.reliability:.12g} at {given.at_time:g}"
        )
    test = f"Test {counted(trial.units, 'unit')} until time {_rounded_up(trial.time)}"
    if trial.replacement:
        pooled = f"Test any number of units for a total time of {_rounded_up(trial.time)}"
        test = f"{test if given.units or given.stop_time else pooled}, replacing each that fails"
    passing = f"at most {counted(trial.allowed, 'failure')}" if trial.allowed else "no failure"
    return DemonstrationResult(
        summary=f"{test}. With {passing}, that shows at least {goal} with {percent(confidence)} "
        f"{'posterior probability' if bayesian else 'confidence'}.",
        units=trial.units,
        stop_time=trial.time,
        total_time=trial.units * trial.time,
        allowed_failures=trial.allowed,
        level=given.level,
        confidence=confidence,
        scale=float(np.exp(required.mu)) if life.logarithmic else None,
        mean_life=mean_life,
        consumer_risk=judge.passing(trial),
        true_ratio=given.true_ratio,
        probability_pass=passes,
        producer_risk=1 - passes,
        duration=duration,
        curve=curve,
        sensitivity=tuple(shapes),
        warnings=tuple(warnings),
        _tables=tuple(tables),
        _work=(judge, trial),
        **extra,
    )
