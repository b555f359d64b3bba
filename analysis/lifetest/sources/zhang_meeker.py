"""Zhang and Meeker (2005): planning for the Weibull with a known shape and a conjugate prior."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from scipy import special

from lifetest.answers.plan import plan
from lifetest.errors import InputError
from lifetest.inference.conjugate import Conjugate
from lifetest.model.distributions import WEIBULL
from lifetest.model.marginals import Exponentiated, LogGamma, log_gamma_by_moments
from lifetest.model.quantities import Quantile
from lifetest.numerics import bisect
from lifetest.parameters import Parameter, number
from lifetest.sources.study import Study, gap, result

FAILURES = np.unique(np.geomspace(1, 300, 30).round())
"""The range of Figures 1 to 3."""


@dataclass(frozen=True, kw_only=True)
class ZhangMeeker(Study):
    name = "zhang-meeker"
    citation = "Zhang and Meeker (2005)"
    own_parameters = {
        "shapes": Parameter(number(0.099, 51, "a shape from 0.1 to 50"), "known Weibull shapes", True),
        "cvs": Parameter(
            number(0.0099, 101, "a number from 0.01 to 100"),
            "prior coefficients of variation of the scale",
            True,
        ),
        "scale_mean": Parameter(number(1e-6, 1e6, "a number between 1e-6 and 1e6"), "the prior mean of the scale"),
        "precision": Parameter(number(1.01, 100, "a factor between 1.01 and 100"), "the target precision factor"),
    }

    shapes: tuple[float, ...] = (0.5, 1, 2, 5)
    cvs: tuple[float, ...] = (0.1, 0.2, 0.5, 1)
    scale_mean: float = 1
    precision: float = 1.5
    quantile: float = 0.1
    level: float = 0.95

    def validate(self) -> None:
        if not (1 <= len(self.shapes) <= 6 and 1 <= len(self.cvs) <= 5):
            raise InputError("Give from 1 to 6 shapes and from 1 to 5 cvs, so that the figures can be read.")

    @property
    def all_cvs(self) -> list[float]:
        return [*sorted(set(self.cvs)), np.inf]

    @property
    def z(self) -> float:
        return float(special.ndtri((1 + self.level) / 2))

    def prior(self, shape: float, cv: float) -> LogGamma:
        return log_gamma_by_moments(self.scale_mean, cv, -1 / shape)

    def factor(self, shape: float, total: float) -> float:
        """LSAPPF (6), where `total` is a + r."""
        return float(np.exp(self.z * Conjugate(WEIBULL, 1 / shape, total, 0.0).log_sd))

    def length(self, shape: float, total: float) -> float:
        """ERPCIL (8): the length of the equal-tailed interval over the posterior mean."""
        posterior = Conjugate(WEIBULL, 1 / shape, np.float64(total), np.float64(0))
        ends = np.exp(posterior.law.at_score(np.array([-self.z, self.z])))
        return float(np.ptp(ends) / posterior.mean_scale)

    def normal_length(self, shape: float, total: float) -> float:
        """2 z posterior standard deviations, over the posterior mean."""
        scale = Exponentiated(LogGamma(total, 0, -1 / shape))
        return 2 * self.z * scale.variance**0.5 / scale.mean

    def _by_case(self, value: Callable[[float, LogGamma], Any]) -> dict[str, dict[str, Any]]:
        return {f"{b:g}": {f"{cv:g}": value(b, self.prior(b, cv)) for cv in self.all_cvs} for b in self.shapes}

    @staticmethod
    def _needed(criterion: Callable[[float], float], target: float, earlier: float) -> dict[str, float]:
        """The real r at which a criterion just meets its target, and the least whole r."""
        root = (
            0.0
            if criterion(earlier) <= target
            else float(bisect(lambda r: target - criterion(earlier + r), 0, 1e9, 64))
        )
        return {"root": root, "least": int(np.ceil(root - 1e-9))}

    @result
    def relative_length(self) -> float:
        """The length of an interval from t/R to tR, over t."""
        return self.precision - 1 / self.precision

    @result
    def table_1(self) -> dict[str, Any]:
        """The hyperparameters, by shape and cv."""
        return self._by_case(lambda shape, prior: {"a": prior.shape, "b": float(np.exp(prior.location * shape))})

    @result
    def table_2(self) -> dict[str, Any]:
        """The failures needed, by criterion, shape and cv."""

        def needed(criterion: Callable[[float, float], float], target: float) -> dict[str, Any]:
            return self._by_case(lambda shape, prior: self._needed(partial(criterion, shape), target, prior.shape))

        return {"erpcil": needed(self.length, self.relative_length), "lsappf": needed(self.factor, self.precision)}

    @result
    def curves(self) -> dict[str, Any]:
        """Figures 1 to 3: each criterion against the failures."""
        return {
            "failures": FAILURES,
            "lsappf": self._by_case(lambda shape, prior: [self.factor(shape, prior.shape + r) for r in FAILURES]),
            "erpcil": self._by_case(lambda shape, prior: [self.length(shape, prior.shape + r) for r in FAILURES]),
            "classical": {f"{shape:g}": np.exp(self.z / shape / np.sqrt(FAILURES)) for shape in self.shapes},
        }

    @result
    def absolute_lengths(self) -> dict[str, Any]:
        """Section 4.4: the expected lengths of the interval for the quantile, at Table 2's least r.

        Each is a relative length, which no data change, times the posterior mean, whose average is the prior mean.
        """

        def lengths(shape: float, prior: LogGamma) -> dict[str, float]:
            failures = self._needed(partial(self.length, shape), self.relative_length, prior.shape)["least"]
            mean = self.scale_mean * float(np.exp(Quantile(WEIBULL, self.quantile).value(0, 1 / shape)))
            total = prior.shape + failures
            return {
                "failures": failures,
                "exact": mean * self.length(shape, total),
                "normal": mean * self.normal_length(shape, total),
            }

        return self._by_case(lengths)

    @result
    def exponential(self) -> dict[str, Any]:
        """(9), (10) and (13) as printed, as relative gaps from the general solution, at cv 0.5 and 10 failures."""
        cv, prior, tail = 0.5, self.prior(1, 0.5), (1 - self.level) / 2
        total = prior.shape + 10
        spread = 1 / special.gammaincinv(total, tail) - 1 / special.gammainccinv(total, tail)
        return {
            "equation_9": gap(np.exp(self.z * np.sqrt(special.polygamma(1, total))), self.factor(1, total)),
            "equation_10": gap((total - 1) * spread, self.length(1, total)),
            "equation_13_a": gap(cv**-2 + 2, prior.shape),
            "equation_13_b": gap(1 / (self.scale_mean * (cv**-2 + 1)), np.exp(prior.location)),
            "equation_13_b_corrected": gap(self.scale_mean * (cv**-2 + 1), np.exp(prior.location)),
        }

    @result
    def statements(self) -> dict[str, float]:
        """A number for each thing that the prose says, over the cases of Table 2 (shape to 2, cv from 0.5)."""
        cases = [(f"{b:g}", f"{cv:g}") for b, cv in product(self.shapes, self.all_cvs) if b <= 2 and cv >= 0.5]
        exact, normal = (
            np.array([self.table_2[name][b][cv]["root"] for b, cv in cases]) for name in ("erpcil", "lsappf")
        )
        factors = np.array([list(by_cv.values()) for by_cv in self.curves["lsappf"].values()])[np.argsort(self.shapes)]
        lengths = [self.absolute_lengths[b][cv] for b, cv in cases]
        classical = plan(shape=2, known_shape=True, units=40, stop_failures=10, level=self.level, tests=10).precision
        vague = {b: self.table_2["lsappf"][f"{b:g}"]["inf"]["root"] for b in self.shapes}
        with np.errstate(all="ignore"):
            return {
                "rounded_down": sum(np.round(root) < root for root in [*exact, *normal]),
                "criteria_gap": float(np.abs(exact / normal - 1).max(initial=0)),
                "figure_1_exceptions": sum(
                    (sign * np.diff(factors, axis=i) <= 0).sum() for i, sign in enumerate((-1, 1, -1))
                ),
                "figure_3_gap": max(abs(r / (self.z / b / np.log(self.precision)) ** 2 - 1) for b, r in vague.items()),
                "absolute_gap": max((gap(each["normal"], each["exact"]) for each in lengths), default=0),
                "equation_14": gap(np.exp(self.z / np.sqrt(10)) ** (1 / 2), classical),
                "vague_failures": self.prior(1, np.inf).shape,
                "saving_exceptions": int((np.diff([self.prior(b, 0.5).shape for b in sorted(self.shapes)]) > 0).sum()),
                "pseudo_sample_ratio": (self.prior(1, 0.1).shape - 2) / (self.prior(1, 0.2).shape - 2),
            }
