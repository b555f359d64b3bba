"""How many units, for how long, to show that a requirement is met?"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lifetest.answers import stated
from lifetest.answers.result import Result
from lifetest.answers.vocabulary import VOCABULARY
from lifetest.errors import InputError
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.laws import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean, Quantile
from lifetest.numerics import bisect, gauss_legendre, quietly
from lifetest.parameters import checked
from lifetest.planning.demonstration import Judge, Requirement, Trial
from lifetest.planning.problem import MAX_UNITS
from lifetest.planning.search import walk
from lifetest.text import Table, counted, facts, number, percent

RATIOS = (1, 1.25, 1.5, 2, 3, 4, 6, 10)
SHAPE_ERRORS = (2 / 3, 0.8, 1, 1.25, 1.5)
MAX_ALLOWED = 10_000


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


@checked(VOCABULARY)
def demonstrate(
    *,
    distribution: str = "weibull",
    shape: float | None = None,
    sigma: float | None = None,
    known_shape: bool = False,
    prior: str | Sequence[str] = (),
    reliability: float | None = None,
    at_time: float | None = None,
    mean_life: float | None = None,
    scale: float | None = None,
    level: float = 0.95,
    units: int | None = None,
    stop_time: float | None = None,
    allowed_failures: int | None = None,
    replacement: bool = False,
    true_ratio: float = 2.0,
    producer_risk: float | None = None,
) -> DemonstrationResult:
    """Size a test that shows a reliability, a mean life or a scale. A shape, if given, is taken as known."""
    given = stated.Stated(**locals())
    life, values = DISTRIBUTIONS[distribution], stated.planning_values(given)
    priors = Priors.parse(prior, life, stated.known_sigma(values))
    if priors.slope or bool(priors.spread) == bool(values.spread):
        raise InputError(
            "A demonstration needs the shape, once: --shape or --sigma, or else a prior on it; and no slope."
        )
    priors = replace(priors, spread=priors.spread or values.spread)
    if replacement and not life.sigma:
        raise InputError("Replacement is supported for exponential life only. Use --distribution exponential.")
    if life.sigma and not units and not stop_time:  # only the total time matters
        units, replacement = 1, True
    if not units and not stop_time:
        raise InputError("Give --units to find the test time, or --stop-time to find the units, or both to evaluate.")
    trial = Trial(life, units or 0, stop_time or 0, allowed_failures or 0, replacement)
    if units and trial.allowed >= units and not replacement:
        raise InputError(
            f"With {counted(trial.allowed, 'failure')} allowed, {units} units cannot fail the test. Use more."
        )
    judge = Judge(_requirement(given, life, priors, trial), priors)
    if given.one_of("allowed_failures", "producer_risk") == "producer_risk":
        trial = _allow_enough(judge, trial, given)
    return _recommend(judge, _complete(judge, trial, level), given)


def _requirement(given: stated.Stated, life: Distribution, priors: Priors, trial: Trial) -> Requirement:
    name = given.one_of("reliability", "mean_life", "scale")
    if name == "reliability":
        given.need(("at_time",), "A reliability")
        return Requirement(Quantile(life, 1 - given.reliability), given.at_time)
    given.refuse(("at_time",), "without --reliability")
    if name == "scale":
        return Requirement(Quantile(life, float(life.family.cdf(np.float64(0)))), given.scale)
    assert priors.spread
    if not np.isfinite(Mean(life).value(0.0, np.exp(priors.spread.at_score(np.float64(6))))):
        raise InputError(f"A {life.title} mean is infinite when sigma is 1 or more. Show --reliability at --at-time.")
    if name:
        return Requirement(Mean(life), given.mean_life)
    if not (given.units and given.stop_time) or given.prior:
        raise InputError("Say what is to be shown: --reliability with --at-time, or --mean-life, or --scale.")
    sigma = stated.known_sigma(priors)
    mu = life.y(trial.time) - sigma * trial.critical_z(given.level)
    return Requirement(Mean(life), float(life.time(Mean(life).value(mu, sigma))))


def _least_units(judge: Judge, trial: Trial, level: float) -> int | None:
    fewest = 1 if trial.replacement else trial.allowed + 1
    return walk(lambda n: judge.confidence(replace(trial, units=n)) >= level - 1e-13, fewest, 1, fewest, MAX_UNITS)


def _complete(judge: Judge, trial: Trial, level: float) -> Trial:
    """The trial with its missing units or time filled in."""
    if not trial.units:
        units = _least_units(judge, trial, level)
        if units is None:
            best = percent(judge.confidence(replace(trial, units=MAX_UNITS)))
            raise InputError(f"Even {MAX_UNITS:,} units, the limit, give only {best} confidence. Test for longer.")
        return replace(trial, units=units)
    if trial.time:
        return trial
    life, required = trial.distribution, judge.requirement.life(stated.known_sigma(judge.priors))
    classical = required.mu + required.sigma * trial.critical_z(level)

    def surplus(y: float) -> float:
        return judge.confidence(replace(trial, time=float(life.time(y)))) - level

    low, high = classical - 15 * required.sigma, classical + 15 * required.sigma
    if surplus(high) < 0:
        raise InputError(f"No test time gives {percent(level)} confidence under this prior. Use more units.")
    time = float(life.time(bisect(surplus, low, high)))
    if surplus(low) >= 0 or time <= 0:
        raise InputError(
            "No test is needed: the assumptions alone give that confidence. Check the prior and the spread."
        )
    return replace(trial, time=time)


def _allow_enough(judge: Judge, trial: Trial, given: stated.Stated) -> Trial:
    """The trial with the fewest failures allowed that keep the producer's risk down."""
    if trial.units and trial.time:
        raise InputError("--producer-risk needs room to enlarge the test. Leave out --units or --stop-time.")
    most = min(MAX_ALLOWED, trial.units - 1 if trial.units and not trial.replacement else MAX_ALLOWED)

    def risk(allowed: int) -> float:
        return 1 - judge.passing(_complete(judge, replace(trial, allowed=allowed), given.level), given.true_ratio)

    allowed = walk(lambda each: risk(each) <= given.producer_risk, 0, 1, 0, most)
    if allowed is None:
        raise InputError(
            f"With up to {counted(most, 'failure')} allowed the producer's risk is still {percent(risk(most))}. "
            "Use more units, or a greater --true-ratio."
        )
    return replace(trial, allowed=allowed)


def _rounded_up(time: float) -> str:
    step = 10.0 ** (math.floor(math.log10(time)) - 5)
    return f"{math.ceil(time / step - 1e-6) * step:g}"


@quietly
def _recommend(judge: Judge, trial: Trial, given: stated.Stated) -> DemonstrationResult:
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
    warnings, extra = [], {}
    if confidence < given.level - 1e-9:
        warnings.append(f"This test falls short of the {percent(given.level)} asked for. Use more units or time.")
    if passes < 0.5:
        warnings.append(
            f"Even a product with {given.true_ratio:g} times the required life fails this test {percent(1 - passes)} "
            "of the time. Allow more failures, or give --producer-risk."
        )
    if bayesian:
        bare = _least_units(replace(judge, priors=Priors(judge.priors.spread)), trial, given.level)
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
            shapes.append(Shape(sigma / error, other.confidence(trial), _least_units(other, trial, given.level)))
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
