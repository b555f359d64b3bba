"""How many units, for how long, to show that a requirement is met?"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lifetest.answers import stated
from lifetest.answers.demonstrate_report import DemonstrationResult, recommend
from lifetest.answers.vocabulary import MAX_ALLOWED, VOCABULARY
from lifetest.errors import InputError
from lifetest.model.distributions import DISTRIBUTIONS, Distribution
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean, Quantile
from lifetest.numerics import bisect
from lifetest.parameters import checked
from lifetest.planning.demonstration import Demonstration, DemonstrationPlan, Requirement
from lifetest.planning.problem import MAX_UNITS
from lifetest.planning.sample_size import walk
from lifetest.text import counted, percent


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
    success_run = stop_time and stop_time == at_time and not (values.spread or priors) and life.logarithmic
    if success_run:  # a test to the required time shows the reliability whatever the shape
        values = replace(values, spread=Gaussian(0))
    if priors.slope:
        raise InputError("A demonstration runs at one stress, so it has no slope. Remove the prior on the slope.")
    if bool(priors.spread) == bool(values.spread):
        raise InputError("A demonstration needs the shape, once. Give either --shape or --sigma, or a prior on it.")
    priors = replace(priors, spread=priors.spread or values.spread)
    if replacement and not life.sigma:
        raise InputError("Replacement is supported for exponential life only. Use --distribution exponential.")
    if life.sigma and not units and not stop_time:  # only the total time matters
        units, replacement = 1, True
    if not units and not stop_time:
        raise InputError("Give --units to find the test time, or --stop-time to find the units, or both to evaluate.")
    trial = DemonstrationPlan(life, units or 0, stop_time or 0, allowed_failures or 0, replacement)
    if units and trial.allowed >= units and not replacement:
        raise InputError(
            f"With {counted(trial.allowed, 'failure')} allowed, {counted(units, 'unit')} cannot fail. Use more units."
        )
    judge = Demonstration(_requirement(given, life, priors, trial), priors)
    if given.one_of("allowed_failures", "producer_risk") == "producer_risk":
        trial = _allow_enough(judge, trial, given)
    result = recommend(judge, _complete(judge, trial, level), given)
    note = "No shape was given. The plan needs none; the risks for other lives, and the duration, take it as 1."
    return replace(result, warnings=(*result.warnings, note)) if success_run else result


def _requirement(given: stated.Stated, life: Distribution, priors: Priors, trial: DemonstrationPlan) -> Requirement:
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
    sigma = np.exp(priors.spread.bulk[0])
    mu = life.y(trial.time) - sigma * trial.critical_z(given.level)
    shown = float(life.time(Mean(life).value(mu, sigma)))
    if shown <= 0:
        raise InputError("This test shows no positive mean life at that confidence. Use more units or time.")
    return Requirement(Mean(life), shown)


def _complete(judge: Demonstration, trial: DemonstrationPlan, level: float) -> DemonstrationPlan:
    """The trial with its missing units or time filled in."""
    if not trial.units:
        units = judge.least_units(trial, level)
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


def _allow_enough(judge: Demonstration, trial: DemonstrationPlan, given: stated.Stated) -> DemonstrationPlan:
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
