"""Rodrigues, Achcar and Louzada Neto (1990): exponential life under the power rule, by orthogonal parameters."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from lifetest.answers.fit import fit
from lifetest.errors import InputError
from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.quadrature import nodes
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL, Parameters
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Array, Simulated, bisect
from lifetest.parameters import POSITIVE, Kind, Parameter, number, whole
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import draw
from lifetest.sources.study import Study, gap, result, simulated

FLAT = Model(EXPONENTIAL, priors=Priors())
"""Jeffreys' prior (11) is flat in log theta and in the power."""
CORRECTION = (1, 14.0)
"""An inference, not in the source: the last failure of the second level is 14, where the transcription has 10."""


def _times(value: Any) -> tuple[float, ...]:
    items = re.split(r"\s*,\s+|\s+", value.strip()) if isinstance(value, str) else value
    times = tuple(sorted(POSITIVE.convert(item) for item in items))
    if not times:
        raise ValueError
    return times


class Marginal(NamedTuple):
    """The posterior of theta at the first stress: inverse gammas, mixed over nodes of the power (first axis)."""

    weight: Array
    shape: Array
    total: Array

    @classmethod
    def exact(cls, batch: Batch) -> "Marginal":
        fitted = estimate(FLAT, batch)
        slopes, log = nodes(fitted.life.slope, np.sqrt(fitted.covariance[2, 2]), 1)
        mu = np.array([estimate(FLAT, batch.at_use(slope)).life.mu for slope in slopes])
        log = log + [loglik(EXPONENTIAL.family, batch, Parameters(m, 1, s)) for m, s in zip(mu, slopes, strict=True)]
        return cls(special.softmax(log, axis=0), batch.failures, batch.failures * np.exp(mu))

    @classmethod
    def closed_form(cls, batch: Batch) -> "Marginal":
        """(15): the power fixed at its estimate, and half a failure given up."""
        return cls(
            np.ones((1, 1)),
            batch.failures - 0.5,
            batch.failures * np.exp(estimate(FLAT, batch).life.mu)[None],
        )

    def cdf(self, theta: Array) -> Array:
        return (self.weight * special.gammaincc(self.shape, self.total / theta)).sum(axis=0)

    def pdf(self, theta: Array) -> Array:
        ratio = self.total / theta
        return (self.weight * np.exp(self.shape * np.log(ratio) - ratio - special.gammaln(self.shape))).sum(
            axis=0
        ) / theta

    def quantiles(self, p: Array) -> Array:
        return np.exp(bisect(lambda log: self.cdf(np.exp(log)) - p, np.full(len(p), -300.0), 300.0))


@dataclass(frozen=True, kw_only=True)
class Rodrigues(Study):
    name = "rodrigues"
    citation = "Rodrigues et al. (1990)"
    own_parameters = {
        "stresses": Parameter(POSITIVE, "the stresses in rising order; the first is the use stress", True),
        "units": Parameter(whole(1, 10_000), "units at each stress"),
        "failure_times": Parameter(
            Kind("positive times with spaces between", _times, "TIMES"), "the failures at each stress", True
        ),
        "true_constant": Parameter(POSITIVE, "alpha of the power rule that simulated tests follow"),
        "true_power": Parameter(number(-1e-300, 30, "a power from 0 to below 30"), "its beta"),
        "tests": Parameter(whole(100, 20_000), "tests to simulate"),
    }

    stresses: tuple[float, ...] = (10, 20, 30, 40, 50)
    units: int = 30
    failure_times: tuple[Any, ...] = (
        "6 8 10 12 14",
        "4 5 5 6 8 8 9 10",
        "2 3 3 5 6 7 7 8 8 9 10 17",
        "3 3 4 5 6 6 8 9 10 10 12 12 13 14 14 14 15 24",
        "2 3 4 5 5 8 8 8 9 10 12 13 14 14 15 18 18 18 19 20 20 27",
    )
    true_constant: float = 500
    true_power: float = 0.8
    level: float = 0.95
    tests: int = 4000
    seed: int = 1

    def validate(self) -> None:
        if not 2 <= len(self.stresses) == len(self.failure_times) <= 20 or (np.diff(self.stresses) <= 0).any():
            raise InputError("Give from 2 to 20 rising stresses, and one list of failure_times for each.")
        if self.true_power * self.x[-1] > 20:
            raise InputError(
                "With that true_power, life varies by more than a factor of 10^8 over the stresses. Lower it."
            )
        if max(self.counts) > self.units or sum(self.counts) * self.tests > 10**7:
            raise InputError(
                "A level has more failures than units, or failures times tests pass 10,000,000. Correct it."
            )

    @property
    def counts(self) -> list[int]:
        return [len(times) for times in self.failure_times]

    @property
    def x(self) -> Array:
        return np.log(np.array(self.stresses) / self.stresses[0])

    @cached_property
    def data(self) -> dict[str, LifeData]:
        """The data as given; and, with the source's own inputs, as corrected."""
        versions = {"given": self.failure_times}
        if self.as_published:
            level, time = CORRECTION
            versions["corrected"] = tuple(
                (*t[:-1], time) if i == level else t for i, t in enumerate(self.failure_times)
            )
        return {name: self._life_data(times) for name, times in versions.items()}

    def _life_data(self, levels: tuple[tuple[float, ...], ...]) -> LifeData:
        rows = []
        for stress, times in zip(self.stresses, levels, strict=True):
            rows += [(time, 1, 1, stress) for time in times] + [(times[-1], 0, self.units - len(times), stress)]
        time, failed, count, stresses = np.transpose(rows)
        return LifeData.from_times(time, failed=failed, count=count, stress=stresses)

    def batch(self, data: LifeData) -> Batch:
        return Batch.of(data, EXPONENTIAL, np.log(data.stress / self.stresses[0]))

    @property
    def best_data(self) -> LifeData:
        return list(self.data.values())[-1]

    @property
    def design(self) -> tuple[Problem, Plan]:
        """The source's test as a plan, with the power rule that generated its data as the truth."""
        truth = Priors(Gaussian(0), Gaussian(np.log(self.true_means[0])), 0.0, Gaussian(-self.true_power))
        groups = (Group(Censoring(failures=r), self.units, x) for r, x in zip(self.counts, self.x, strict=True))
        problem = Problem(Model(EXPONENTIAL), Independent(truth), Mean(EXPONENTIAL), Criterion(level=self.level))
        return problem, Plan(Groups(tuple(groups)), self.units * len(self.stresses))

    @result
    def true_means(self) -> list[float]:
        return [self.true_constant / stress**self.true_power for stress in self.stresses]

    @result
    def estimates(self) -> dict[str, dict[str, Any]]:
        found = {}
        for name, data in self.data.items():
            batch, p = self.batch(data), np.array([1 - self.level, 1, 1 + self.level]) / 2
            fitted, closed = estimate(FLAT, batch), Marginal.closed_form(batch)
            centre = np.average(self.x, weights=self.counts)
            found[name] = {
                "total_times": [data.count @ (data.lower * (data.stress == stress)) for stress in self.stresses],
                "power": -fitted.life.slope[0],
                "power_standard_error": fitted.covariance[2, 2, 0] ** 0.5,
                "centre": np.exp(centre),
                "lambda": np.exp(fitted.life.mu + fitted.life.slope * centre)[0],
                "mode": (closed.total / (closed.shape + 1)).item(),
                "closed_form": closed.quantiles(p),
                "exact": Marginal.exact(batch).quantiles(p),
            }
        return found

    @result
    def figure_1(self) -> dict[str, Any]:
        data, (low, _, high) = self.best_data, list(self.estimates.values())[-1]["exact"]
        theta = np.linspace(low / 2, high * 1.3, 241)
        answer = fit(data, distribution="exponential", relation="power", use_stress=self.stresses[0], mean=True,
                     posterior=True, level=self.level, seed=self.seed)  # fmt: skip
        draws, edges = np.exp(answer._work.posterior.life.mu).ravel(), theta[::6]
        return {
            "theta": theta,
            "closed_form": Marginal.closed_form(self.batch(data)).pdf(theta),
            "exact": Marginal.exact(self.batch(data)).pdf(theta),
            "emcee": {"edges": edges, "density": np.histogram(draws, edges)[0] / len(draws) / np.diff(edges)},
            "emcee_interval": [
                Simulated(getattr(answer, k), getattr(answer, f"{k}_se")) for k in ("lower", "estimate", "upper")
            ],
            "effective_size": answer.effective_sample_size,
        }

    @result
    def coverage(self) -> dict[str, Any]:
        """The share of simulated repeats of the design whose interval contains the true theta."""
        batch, found = draw(*self.design, self.tests, self.seed)[1], {}
        for name in ("closed_form", "exact"):
            ranks = getattr(Marginal, name)(batch).cdf(self.true_means[0])
            found[name] = simulated(
                Simulated.share(np.abs(ranks[~np.isnan(ranks)] - 0.5) <= self.level / 2), self.tests
            )
        return found

    @result
    def formulas(self) -> dict[str, float]:
        """The equations as transcribed, against the engine."""
        own, (problem, plan), r = list(self.estimates.values())[-1], self.design, np.array(self.counts)
        totals, power, centred = np.array(own["total_times"]), own["power"], self.x - np.log(own["centre"])
        matrix = plan.rule.information(EXPONENTIAL, problem.belief.typical, plan.units)
        shear = np.array([-np.log(own["centre"]), 0, 1])  # a change of slope at fixed lambda
        transcribed = len(r) / np.pi * (np.exp(self.x) * r / r.sum()).sum()
        batch, theta = self.batch(self.best_data), own["mode"]
        jacobian = batch.total(("exact",), lambda rows: rows.y)[0]
        printed_loglik = (
            r.sum() * np.log(own["centre"] / theta) - (totals * np.exp(self.x)).sum() / theta
        )  # at beta = 1
        with np.errstate(over="ignore"):
            return {
                "equation_3": gap(
                    printed_loglik, loglik(EXPONENTIAL.family, batch, Parameters(np.log(theta), 1, -1.0))[0] - jacobian
                ),
                "equation_4": gap((r * self.x**2).sum() * r.sum() * np.log(own["centre"]), matrix[2, 2] * matrix[0, 2]),
                "centre": gap(transcribed, own["centre"]),
                "equation_6": gap(
                    np.float64(own["centre"]) ** (power * own["lambda"]),
                    (totals * np.exp(power * self.x)).sum() / r.sum(),
                ),
                "equation_8": gap(own["lambda"], (totals * np.exp(power * centred)).sum() / r.sum()),
                "equation_9": abs(matrix[0] @ shear) / np.sqrt(matrix[0, 0] * (shear @ matrix @ shear)),
                "equation_10": abs(np.average(centred, weights=totals * np.exp(power * centred))),
                "equation_14": gap((totals * np.exp(power * self.x)).sum(), r.sum() * own["lambda"]),
                "equation_16": gap((totals * np.exp(power * self.x)).sum() / (r.sum() + 0.5), own["mode"]),
            }
