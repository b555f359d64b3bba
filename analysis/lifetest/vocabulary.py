"""Every parameter of the four commands, declared once."""

import inspect
from dataclasses import replace

from lifetest.errors import InputError
from lifetest.files.options import READING
from lifetest.inference.estimation import Side
from lifetest.inference.intervals import Method
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.relations import RELATIONS, TEMPERATURES
from lifetest.parameters import (
    FACTOR,
    FRACTION,
    NON_NEGATIVE,
    POSITIVE,
    REAL,
    SWITCH,
    TEXT,
    Function,
    Inputs,
    Kind,
    Parameter,
    check,
    choice,
    declared,
    number,
    pair,
    whole,
)
from lifetest.planning.problem import MAX_UNITS
from lifetest.planning.simulation import MAX_TESTS


def _short_text(value: object) -> str:
    text = " ".join(TEXT.convert(value).split())
    if not 0 < len(text) <= 40 or not text.isprintable():
        raise ValueError
    return text


PRIOR = replace(TEXT, metavar="PRIOR")
MAX_ALLOWED = 10_000
UNITS = whole(1, MAX_UNITS)
PROPORTION = number(0, 1 + 2e-16, "a fraction above 0 and at most 1 (0.2 for 20%)")
SHAPE = number(1e-4, 1e6, "a number between 0.0001 and 1,000,000")
COMPETING = pair(SHAPE, POSITIVE, "SHAPE:SCALE")
ALLOCATION = pair(REAL, POSITIVE, "STRESS:UNITS")
INTERVAL: Kind[Method] = choice(["calibrated", "likelihood", "wald"])
SIDE: Kind[Side] = choice(["lower", "upper"])
TIME_UNIT = Kind("a short name, such as hours", _short_text, "NAME")

_OF_LIFE_ITSELF = ", ".join(name for name, each in DISTRIBUTIONS.items() if not each.logarithmic)
SECTIONS = {
    "Life": {
        "distribution": Parameter(choice(DISTRIBUTIONS), "the life distribution (Weibull, unless given or implied)"),
        "shape": Parameter(SHAPE, "the shape, 1/sigma"),
        "sigma": Parameter(POSITIVE, f"the spread of log life (of life itself for {_OF_LIFE_ITSELF})"),
        "scale": Parameter(POSITIVE, "the scale, exp(mu): the mean of an exponential, the median of a lognormal"),
        "mu": Parameter(REAL, f"the location of log life (of life itself for {_OF_LIFE_ITSELF})"),
        "point": Parameter(pair(POSITIVE, FRACTION, "TIME:FRACTION"), "a fraction failed by a time", repeated=True),
        "time_unit": Parameter(TIME_UNIT, "the unit of every time, for the wording; nothing is converted"),
        "known_shape": Parameter(SWITCH, "the analysis treats the spread as known"),
        "prior": Parameter(
            PRIOR,
            "a prior for the analysis, as 'sigma ~ gamma(mean=1.2, sd=0.1)' or 'shape between 1.1 and 1.5'",
            True,
        ),
        "planning_prior": Parameter(PRIOR, "a prior that the truth is drawn from, in place of a planning value", True),
        "competing": Parameter(
            COMPETING, "another failure mode, independent and of the same distribution, that removes units", True
        ),
    },
    "Stopping": {
        "units": Parameter(UNITS, "the number of units on test"),
        "stop_time": Parameter(POSITIVE, "stop at this time (Type I)"),
        "stop_failures": Parameter(UNITS, "stop at this failure (Type II; with a stop time, hybrid)"),
        "stop_fraction": Parameter(PROPORTION, "stop when this fraction has failed, rounded up to whole units"),
        "group": Parameter(pair(POSITIVE, POSITIVE, "TIME:SHARE"), "a share of the units with its own stop time", True),
        "remove": Parameter(
            whole(0, MAX_UNITS),
            "survivors withdrawn at the first failure, the second, ...; the last value repeats",
            True,
        ),
        "inspect_every": Parameter(POSITIVE, "failures are only counted, at inspections this far apart"),
        "replacement": Parameter(SWITCH, "failed units are replaced at once (exponential life only)"),
        "total_time": Parameter(
            POSITIVE, "in place of data, for exponential life: the time on test, summed over all units"
        ),
        "total_failures": Parameter(whole(0, MAX_UNITS), "the failures in that total time"),
    },
    "Quantity of interest": {
        "quantile": Parameter(
            FRACTION, "the life by which this fraction fails (0.1 unless another quantity is chosen)"
        ),
        "failing_by": Parameter(NON_NEGATIVE, "the probability of failing by this time"),
        "mean": Parameter(SWITCH, "the mean life"),
        "system": Parameter(SWITCH, "with --competing: the quantity is the whole product's, not the main mode's"),
    },
    "Target": {
        "precision": Parameter(
            FACTOR,
            "the factor sqrt(upper/lower) of the interval, or of its odds; it seldom reaches as far up as down",
        ),
        "half_width": Parameter(POSITIVE, "half the length of the interval, in time or in probability"),
        "lower_within": Parameter(POSITIVE, "a one-sided lower bound is to lie within this distance of the estimate"),
        "upper_within": Parameter(POSITIVE, "a one-sided upper bound is to lie within this distance of the estimate"),
        "level": Parameter(
            number(0.49, 1, "a level from 0.5 to below 1 (0.95 for 95%)"), "the confidence or credibility"
        ),
        "side": Parameter(SIDE, "a one-sided bound on the quantity, in place of its interval"),
        "assurance": Parameter(FRACTION, "size the test so that this share of tests reach the target; simulates"),
        "solve": Parameter(choice(["units", "stop-time", "failures"]), "what to find: units, unless they are given"),
    },
    "Cost": {
        "unit_cost": Parameter(NON_NEGATIVE, "the cost of a unit on test"),
        "hour_cost": Parameter(NON_NEGATIVE, "the cost of running the whole test for one unit of time"),
        "failure_cost": Parameter(NON_NEGATIVE, "the further cost of a unit that fails"),
        "max_units": Parameter(UNITS, "the most units that can be had"),
        "max_time": Parameter(POSITIVE, "the longest that the test can run"),
    },
    "Acceleration": {
        "relation": Parameter(choice(RELATIONS), "how stress acts: log life is linear in log stress, 1/kT or stress"),
        "temperature": Parameter(choice(TEMPERATURES), "the unit of an Arrhenius stress (celsius unless given)"),
        "slope": Parameter(REAL, "the slope of log life: eV for arrhenius; negative for power and linear"),
        "use_stress": Parameter(REAL, "the stress in service"),
        "max_stress": Parameter(REAL, "the highest stress at which the relation still holds"),
        "min_stress": Parameter(REAL, "the lowest stress to test at (the use stress unless given)"),
        "design": Parameter(
            choice(["optimum", "compromise"]), "two levels (optimum), or three with 20% of units halfway"
        ),
        "allocation": Parameter(ALLOCATION, "a level of your own plan: units or a share", True),
    },
    "Demonstration": {
        "reliability": Parameter(FRACTION, "the reliability to show; without it, the greatest that the test shows"),
        "at_time": Parameter(POSITIVE, "the mission time, at which the reliability is required"),
        "mean_life": Parameter(POSITIVE, "the mean life to show"),
        "allowed_failures": Parameter(
            whole(0, MAX_ALLOWED), "the test is passed with at most so many failures (0 unless given)"
        ),
        "true_ratio": Parameter(FACTOR, "a good product's life as a multiple of the required life"),
        "producer_risk": Parameter(FRACTION, "allow enough failures that a good product fails no more often than this"),
    },
    "Method": {
        "method": Parameter(
            choice(["approx", "simulate"]),
            "the large-sample formula or simulated tests; unless given, the formula where it applies",
        ),
        "interval": Parameter(
            INTERVAL,
            "the interval. The calibrated one holds its level with few failures. Unless given, fit uses likelihood, "
            "and a plan's advice calibrated. With a prior, wald plans for the posterior mean ± z sd",
        ),
        "posterior": Parameter(SWITCH, "a Bayesian analysis even without --prior, with flat priors"),
        "compare": Parameter(SWITCH, "also fit the other distributions, side by side"),
        "robustness": Parameter(
            SWITCH, "also simulate the plan when the planning values or the distribution are wrong"
        ),
        "tests": Parameter(whole(10, MAX_TESTS), "tests to simulate (10,000; up to that for the check of a formula)"),
        "steps": Parameter(whole(10, 100_000), "steps of each Markov chain (as many as needed unless given)"),
        "seed": Parameter(whole(0, 2**32 - 1), "the seed of the random numbers"),
        "jobs": Parameter(whole(1, 256), "processes that simulate; the result is the same for any number"),
        "scheduler": Parameter(replace(TEXT, metavar="ADDRESS"), "simulate on the Dask cluster at this address"),
    },
    "Data file": {
        "after": Parameter(
            Kind("life data", lambda source: source, "FILE"), "data so far, whose posterior becomes the prior"
        ),
        "running": Parameter(
            choice(["all", "latest"]),
            "with --after: keep testing all the survivors, or those with the latest time",
        ),
        **READING,
    },
}
VOCABULARY = {name: parameter for section in SECTIONS.values() for name, parameter in section.items()}
FILES = ("data", "after")
"""The parameters that name a file."""


def described(function: Function[object], name: str) -> str:
    """A parameter's help, with its choices and its default in this command."""
    parameter, default = VOCABULARY[name], inspect.signature(function).parameters[name].default
    choices = f": {parameter.kind.description}" if parameter.kind.description.startswith("one of") else ""
    repeats = "; repeatable" if parameter.repeated else ""
    unless_given = f" (default {default})" if default else ""
    return f"{parameter.help}{choices}{repeats}{unless_given}"


def checked_with_files(function: Function[object], values: Inputs) -> Inputs:
    """A command's parameters from a document, checked; its data, if it takes any, come first."""
    own, rest = declared(function), dict(values)
    if "data" not in inspect.signature(function).parameters:
        return check(rest, own, own)
    data, checked = rest.pop("data", None), check(rest, [*own, "data"], own)
    if data is None and checked.keys() & {"total_time", "total_failures"}:
        return checked
    if not isinstance(data, str | list):
        raise InputError("`fit` needs the parameter `data`. Give a file, or a list of failure times.")
    return {
        "data": data if isinstance(data, str) else [Parameter(REAL, "").check("data", each) for each in data],
        **checked,
    }
