"""Draper and Guttman (1987): the Bayesian analysis of hybrid life tests with exponential life."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from lifetest.answers import FitResult
from lifetest.answers.fit import fit
from lifetest.errors import InputError
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.model import Model
from lifetest.model.data import LifeData
from lifetest.model.distributions import EXPONENTIAL, Parameters
from lifetest.model.marginals import Exponentiated, LogGamma
from lifetest.model.priors import Priors
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, Simulated, gauss_legendre
from lifetest.parameters import FRACTION, POSITIVE, Parameter, number, whole
from lifetest.sources.study import Study, gap, result, simulated


@dataclass(frozen=True, kw_only=True)
class DraperGuttman(Study):
    name = "draper-guttman"
    citation = "Draper and Guttman (1987)"
    own_parameters = {
        "failure_times": Parameter(POSITIVE, "the failure times seen; no other unit fails before the stop time", True),
        "failure_limits": Parameter(whole(1, 200), "values of K, the failure that stops the test", True),
        "prior_failures": Parameter(
            number(0.1, 1e4, "a number between 0.1 and 10,000"), "gamma: the failures that the prior is worth"
        ),
        "prior_time": Parameter(POSITIVE, "t0: the total time that the prior is worth"),
        "tail_areas": Parameter(FRACTION, "values of delta, the prior chance that a unit outlives the test", True),
        "true_mean": Parameter(POSITIVE, "the mean life at which coverage is tabulated"),
        "tests": Parameter(whole(100, 100_000), "tests to simulate"),
    }

    units: int = 10
    stop_time: float = 1300
    failure_limits: tuple[int, ...] = (4, 5)
    failure_times: tuple[float, ...] = (836, 974, 1108, 1236)
    prior_failures: float = 2
    prior_time: float = 1000
    tail_areas: tuple[float, ...] = (0.25, 0.1, 0.05, 0.01)
    true_mean: float = 1000
    level: float = 0.95
    tests: int = 20_000
    seed: int = 1

    def validate(self) -> None:
        if not 1 <= len(self.failure_limits) <= 4 or not self.tail_areas:
            raise InputError("Give from 1 to 4 failure_limits, and at least one of tail_areas.")
        if max(self.failure_times, default=0) > self.stop_time:
            raise InputError(f"Some failure_times are after the stop_time of {self.stop_time:g}. Leave those out.")
        if max(len(self.failure_times), *self.failure_limits) > self.units:
            raise InputError(
                f"There are more failure_times or failure_limits than the {self.units} units. Use more units."
            )

    @property
    def prior(self) -> Conjugate:
        return Conjugate(EXPONENTIAL, 1.0, np.float64(self.prior_failures), np.log(self.prior_time))

    def analysis(self, limit: int, replacement: bool = False) -> FitResult:
        """What `lifetest fit` makes of the failures that a test with this K would see."""
        seen = sorted(self.failure_times)[:limit]
        prior = f"scale ~ inverse-gamma(a={self.prior_failures}, b={self.prior_time})"
        stated: dict[str, Any] = {
            "distribution": "exponential",
            "mean": True,
            "prior": prior,
            "level": self.level,
        }
        if not seen:
            return fit(LifeData.from_times([self.stop_time], failed=[False], count=[self.units]), **stated)
        return fit(
            seen,
            units=self.units,
            stop_time=self.stop_time,
            stop_failures=limit,
            replacement=replacement,
            **stated,
        )

    @result
    def table_1(self) -> dict[str, dict[str, dict[str, Any]]]:
        def column(answer: FitResult) -> dict[str, Any]:
            posterior = answer.analysis.posterior
            score, weight = gauss_legendre(-8, 8, 200)  # E(X | data) by integrating the predictive quantiles
            lives = posterior.predictive_quantiles(special.ndtr(score))
            finite = np.isfinite(answer.posterior_mean or np.inf)
            return {
                "failures": answer.failures,
                "total_time": float(np.exp(posterior.location[0])) - self.prior_time,
                "posterior_mean": answer.posterior_mean,
                "lower": answer.lower,
                "upper": answer.upper,
                "predictive_mean": float((weight * np.exp(-(score**2) / 2)) @ lives / np.sqrt(2 * np.pi))
                if finite
                else np.inf,
                "predictive_lower": answer.predictive_lower,
                "predictive_upper": answer.predictive_upper,
            }

        cases = {"without": False, "with": True}
        return {case: {str(k): column(self.analysis(k, on)) for k in self.failure_limits} for case, on in cases.items()}

    @result
    def stop_times(self) -> dict[str, Any]:
        """Section 2: the t* that a unit outlives with prior chance delta."""
        times = self.prior.predictive_quantiles(1 - np.array(self.tail_areas))
        return {
            "prior_mean": self.prior.mean_scale,
            "delta": float(self.prior.predictive_survival(self.stop_time)),
            "no_failure": float(self.prior.predictive_survival(self.units * self.stop_time)),
            "by_delta": {f"{delta:g}": time for delta, time in zip(self.tail_areas, times, strict=True)},
        }

    @result
    def densities(self) -> dict[str, Any]:
        """Of the mean life and of a new unit's life: before the test, and after it at each K."""
        theta = np.linspace(0.002, 1.3, 200) * max(c["upper"] for case in self.table_1.values() for c in case.values())

        def curves(shape: float, total: float) -> dict[str, Array]:
            log = shape * np.log(total / theta) - total / theta - special.gammaln(shape)
            return {"mean": np.exp(log) / theta, "life": shape / total * (1 + theta / total) ** (-shape - 1)}

        after = {
            case: {
                k: curves(self.prior_failures + c["failures"], self.prior_time + c["total_time"])
                for k, c in columns.items()
            }
            for case, columns in self.table_1.items()
        }
        return {"time": theta, "prior": curves(self.prior_failures, self.prior_time), **after}

    def classical(self, failures: Array, total: Array, limit: int) -> tuple[Array, Array]:
        """The interval (1.2), given whatever is to stand for the total time."""
        tail = (1 - self.level) / 2
        with np.errstate(all="ignore"):
            upper = np.where(failures > 0, total / special.gammaincinv(failures, tail), np.inf)
        return total / special.gammainccinv(failures + (failures < limit), tail), upper

    def covered(self, mean: float) -> dict[str, dict[str, float]]:
        """The share of simulated tests, at the greatest K, whose interval contains the true mean."""
        limit, life, found = max(self.failure_limits), Parameters(np.full(self.tests, np.log(mean)), 1.0), {}
        for case, replacement in (("without", False), ("with", True)):
            rule = Censoring(self.stop_time, limit, replacement=replacement)
            batch, end = rule.draw(EXPONENTIAL, life, self.units, np.random.default_rng(self.seed))
            posterior = Conjugate.of(Model(EXPONENTIAL, priors=Priors(life=self.prior.law)), batch)
            assert posterior is not None
            score = special.ndtri((1 + self.level) / 2)
            intervals: dict[str, Array] = {
                "printed": self.classical(batch.failures, self.units * end, limit),
                "total_time": self.classical(
                    batch.failures, batch.total(("exact", "right"), lambda rows: np.exp(rows.y)), limit
                ),
                "posterior": np.exp([posterior.law.at_score(-score), posterior.law.at_score(score)]),
            }
            for name, (lower, upper) in intervals.items():
                found[f"{case}-{name}"] = simulated(Simulated.share((lower <= mean) & (mean <= upper)), self.tests)
        return found

    @result
    def classical_intervals(self) -> dict[str, dict[str, Any]]:
        """(1.2) on the data, without replacement: as transcribed, and with the total time on test."""
        found = {}
        for k, column in self.table_1["without"].items():
            failures, limit = column["failures"], int(k)
            end = sorted(self.failure_times)[limit - 1] if failures == limit else self.stop_time
            totals = {"printed": self.units * end, "total_time": column["total_time"]}
            found[k] = {
                name: np.array(self.classical(np.array(failures), total, limit)) for name, total in totals.items()
            }
        return found

    @result
    def coverage(self) -> dict[str, dict[str, float]]:
        return self.covered(self.true_mean)

    @result
    def coverage_curves(self) -> dict[str, Any]:
        means = self.true_mean * np.geomspace(0.2, 10, 12)
        return {"mean": means, "coverage": [self.covered(mean) for mean in means]}

    @result
    def formulas(self) -> dict[str, float]:
        """The equations as transcribed, as relative gaps from the engine or from a numerical integral."""
        shape, total = self.prior_failures, self.prior_time
        log, weight = gauss_legendre(self.prior.law.at_score(-8.0), self.prior.law.at_score(8.0), 400)
        log_mass = special.logsumexp(-shape * log - total / np.exp(log), b=weight)
        times = sorted(self.failure_times)
        limit, wide = max(len(times), 1), Exponentiated(LogGamma(shape + 2, np.log(total), -1))
        at_limit = float(np.exp(self.analysis(limit).analysis.posterior.location[0])) - total
        means = [column["posterior_mean"] for column in self.table_1["without"].values()]
        with np.errstate(all="ignore"):
            return {
                "constant": gap(np.exp(np.log(total) - special.gammaln(shape) + log_mass), 1),
                "constant_corrected": gap(np.exp(shape * np.log(total) - special.gammaln(shape) + log_mass), 1),
                "equation_2_2": gap(total**2 / ((shape + 1) ** 2 * shape), wide.variance),
                "equation_2_4": gap(
                    total / shape * special.fdtri(2, 2 * shape, 0.9), self.prior.predictive_quantiles(0.9)
                ),
                "equation_3_2": gap(sum(times) + (self.units - len(times)) * self.stop_time, at_limit),
                "means_ratio": means[0] / means[-1],
            }
