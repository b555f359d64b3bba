"""The report's example: its inputs, and the results that the chapter shows and the audit reads."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from lifetest.answers.fit import fit
from lifetest.errors import InputError
from lifetest.inference.model import Model
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Mean
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import Array, Simulated
from lifetest.parameters import POSITIVE, Kind, Parameter, number, whole
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem
from lifetest.sources.rodrigues import checks, equations
from lifetest.sources.study import Study, result, simulated

CORRECTION = (1, 14.0)
"""An inference, not in the source: the last failure of the second level is 14, where the transcription has 10."""


def _times(value: Any) -> tuple[float, ...]:
    items = re.split(r"\s*,\s+|\s+", value.strip()) if isinstance(value, str) else value
    times = tuple(sorted(POSITIVE.convert(item) for item in items))
    if not times:
        raise ValueError
    return times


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

    @property
    def test(self) -> equations.Totals:
        return equations.totals(self.best_data)

    @result
    def estimates(self) -> dict[str, dict[str, object]]:
        return {name: self._estimates(equations.totals(data)) for name, data in self.data.items()}

    def _estimates(self, test: equations.Totals) -> dict[str, object]:
        power, se = equations.power_estimate(test)
        return {
            "total_times": test.total_times,
            "power": power,
            "power_standard_error": se,
            "centre": equations.centre(test),
            "lambda": equations.mean_estimate(equations.at_centre(test)),
            "mode": equations.mode(test),
            "closed_form": equations.closed_form(test).interval(self.level),
            "exact": equations.exact_posterior(test).interval(self.level),
        }

    @result
    def figure_1(self) -> dict[str, object]:
        exact = equations.exact_posterior(self.test)
        low, _, high = exact.interval(self.level)
        theta = np.linspace(low / 2, high * 1.3, 241)
        answer = fit(self.best_data, distribution="exponential", relation="power", use_stress=self.stresses[0],
                     mean=True, posterior=True, level=self.level, seed=self.seed)  # fmt: skip
        draws, edges = np.exp(answer.analysis.posterior.life.mu).ravel(), theta[::6]
        return {
            "theta": theta,
            "closed_form": equations.closed_form(self.test).pdf(theta),
            "exact": exact.pdf(theta),
            "emcee": {"edges": edges, "density": np.histogram(draws, edges)[0] / len(draws) / np.diff(edges)},
            "emcee_interval": [
                Simulated(getattr(answer, k), getattr(answer, f"{k}_se")) for k in ("lower", "estimate", "upper")
            ],
            "effective_size": answer.effective_sample_size,
        }

    @result
    def coverage(self) -> dict[str, dict[str, float]]:
        """The share of simulated repeats of the design whose interval contains the true theta."""
        runs = equations.repeats(*self.design, self.test, self.tests, self.seed)
        posteriors = {"closed_form": equations.closed_form(runs), "exact": equations.exact_posterior(runs, 101)}
        return {
            name: simulated(equations.coverage(posterior, self.true_means[0], self.level), self.tests)
            for name, posterior in posteriors.items()
        }

    @result
    def formulas(self) -> dict[str, float]:
        return checks.Formulas(self.best_data, self.test).gaps()
