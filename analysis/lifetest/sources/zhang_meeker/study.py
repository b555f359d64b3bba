"""The paper's example: its inputs, and the results that the chapter records and the audit looks up."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from lifetest.errors import InputError
from lifetest.model.marginals import LogGamma, log_gamma_by_moments
from lifetest.numerics import Array
from lifetest.parameters import Parameter, number
from lifetest.sources.study import Headline, Study, Tree, gap, result
from lifetest.sources.zhang_meeker import checks, equations
from lifetest.sources.zhang_meeker.equations import Criterion, erpcil, hyperparameters, lsappf, normal_length

if TYPE_CHECKING:
    from pandas import DataFrame

FAILURES = np.unique(np.geomspace(1, 300, 30).round())
"""The failures at which the criteria are recorded, unless a plan needs more."""
LARGEST_POWER = 306
"""b is near the mean scale to the power of the shape, and a float ends soon after this power of ten."""

ByCase = dict[str, dict[str, dict[str, float]]]
"""A table's rows, by shape and then by cv."""


@dataclass(frozen=True, kw_only=True)
class ZhangMeeker(Study):
    name = "zhang-meeker"
    citation = "Zhang and Meeker (2005)"
    own_parameters = {
        "shapes": Parameter(number(0.099, 51, "a shape from 0.1 to 50"), "known Weibull shapes", True),
        "cvs": Parameter(
            number(0.0099, 101, "a number from 0.01 to 100"),
            "prior coefficients of variation of the scale; an infinite one is always added",
            True,
        ),
        "scale_mean": Parameter(number(1e-12, 1e12, "a number between 1e-12 and 1e12"), "the prior mean of the scale"),
        "precision": Parameter(number(1.01, 100, "a factor between 1.01 and 100"), "the target precision factor"),
    }

    product: str = "component"
    time_unit: str = "time units"
    shapes: tuple[float, ...] = (0.5, 1, 2, 5)
    cvs: tuple[float, ...] = (0.1, 0.2, 0.5, 1)
    scale_mean: float = 1
    precision: float = 1.5
    quantile: float = 0.1
    level: float = 0.95
    seed: int = 1

    def validate(self) -> None:
        if not (1 <= len(self.shapes) <= 6 and 1 <= len(self.cvs) <= 5):
            raise InputError("Give from 1 to 6 shapes and from 1 to 5 cvs, so that the figures can be read.")
        if max(self.shapes) * abs(np.log10(self.scale_mean)) > LARGEST_POWER:
            raise InputError(
                f"The prior's b is near {self.scale_mean:g} to the power {max(self.shapes):g}, which a computer cannot "
                "hold. Give scale_mean in a unit of time that brings it nearer to 1."
            )

    def headline(self) -> Headline:
        shape, cv = self.example
        a = hyperparameters(shape, cv)[0]
        return {
            "Shape of the worked example": shape,
            "Its prior cv": cv,
            "Failures that its prior is worth, a": a,
            "Failures needed for the factor (LSAPPF)": int(np.ceil(self._root(lsappf, self.precision, shape, cv))),
            "Failures needed for the length (ERPCIL)": int(
                np.ceil(self._root(erpcil, self.relative_length, shape, cv))
            ),
            "Failures needed without a prior": int(np.ceil(self._classical_root(shape))),
        }

    @property
    def example(self) -> tuple[float, float]:
        """The case that the chapter works through: of those given, the shape nearest to 1 and the cv nearest to 0.5."""
        return min(self.shapes, key=lambda b: abs(np.log(b))), min(self.cvs, key=lambda cv: abs(np.log(2 * cv)))

    @property
    def all_cvs(self) -> list[float]:
        return [*sorted(set(self.cvs)), np.inf]

    @property
    def z(self) -> float:
        return equations.normal_quantile(self.level)

    def prior(self, shape: float, cv: float) -> LogGamma:
        """The law of the log scale."""
        return log_gamma_by_moments(self.scale_mean, cv, -1 / shape)

    def factor(self, shape: float, total: float) -> float:
        """LSAPPF, where `total` is a + r. The two lengths below take it likewise."""
        return float(lsappf(total, 0, shape, self.level))

    def length(self, shape: float, total: float) -> float:
        return float(erpcil(total, 0, shape, self.level))

    def normal_length(self, shape: float, total: float) -> float:
        return float(normal_length(total, 0, shape, self.level))

    def _root(self, criterion: Criterion, target: float, shape: float, cv: float) -> float:
        return equations.failures_needed(criterion, target, hyperparameters(shape, cv)[0], shape, self.level)

    def _classical_root(self, shape: float) -> float:
        return float((self.z / shape / np.log(self.precision)) ** 2)

    @cached_property
    def _targets(self) -> dict[Criterion, float]:
        return {erpcil: self.relative_length, lsappf: self.precision}

    @result
    def relative_length(self) -> float:
        """The length of an interval from t/R to tR, over t."""
        return self.precision - 1 / self.precision

    @result
    def table_1(self) -> ByCase:
        return _nested(equations.table_1(self.shapes, self.all_cvs, self.scale_mean))

    @result
    def table_2(self) -> dict[str, ByCase]:
        return {
            criterion.__name__: _nested(equations.table_2(criterion, target, self.shapes, self.all_cvs, self.level))
            for criterion, target in self._targets.items()
        }

    @result
    def curves(self) -> Tree:
        """Figures 1 to 3: each criterion against the failures."""
        most = max(FAILURES[-1], 3 * self._classical_root(min(self.shapes)))
        failures = np.unique(np.geomspace(1, most, 30).round())

        def along(criterion: Criterion, shape: float) -> dict[str, Array]:
            return {
                f"{cv:g}": criterion(hyperparameters(shape, cv)[0], failures, shape, self.level) for cv in self.all_cvs
            }

        return {
            "failures": failures,
            "lsappf": {f"{shape:g}": along(lsappf, shape) for shape in self.shapes},
            "erpcil": {f"{shape:g}": along(erpcil, shape) for shape in self.shapes},
            "classical": {f"{b:g}": equations.classical_factor(failures, b, self.level) for b in self.shapes},
        }

    @result
    def absolute_lengths(self) -> ByCase:
        cases = (self.shapes, self.all_cvs, self.scale_mean, self.quantile, self.level)
        return _nested(equations.expected_lengths(self.relative_length, *cases))

    @result
    def exponential(self) -> dict[str, float]:
        return checks.exponential_gaps(self.scale_mean, self.level)

    @result
    def formulas(self) -> dict[str, float]:
        """The relative gap of each general formula from its value by integration."""
        right = checks.by_integration()
        return {name: gap(value, right[name]) for name, value in checks.printed_formulas().items()}

    @result
    def table_1_variants(self) -> dict[str, float]:
        return checks.table_1_variants()

    @result
    def statements(self) -> dict[str, float]:
        """A number for each thing that the prose says. Plans are those of Table 2: shapes to 2, and cvs from 0.5."""
        shapes = sorted(set(self.shapes))
        cases = [(shape, cv) for shape, cv in product(shapes, self.all_cvs) if shape <= 2 and cv >= 0.5]
        exact, approximate, normal = (
            [self._root(criterion, target, *case) for case in cases]
            for criterion, target in (*self._targets.items(), (normal_length, self.relative_length))
        )
        lengths = [self.absolute_lengths[f"{shape:g}"][f"{cv:g}"] for shape, cv in cases]
        vague, wide = ([self._root(lsappf, self.precision, b, cv) for b in shapes] for cv in (np.inf, 1))
        tighter = [self._root(lsappf, self.precision**0.5, *case) for case in cases]
        tabled = sum(shape <= 2 for shape in shapes)

        def worst(criterion: Criterion, roots: list[float]) -> float:
            """The poorest precision of the plans that round their roots to the nearest whole number."""
            plans = zip(cases, np.round(roots), strict=True)
            return max(
                (float(criterion(hyperparameters(*case)[0], r, case[0], self.level)) for case, r in plans), default=0
            )

        return {
            "rounded_down": sum(round(root) < root for root in exact + approximate),
            "worst_factor": worst(lsappf, approximate),
            "worst_length": worst(erpcil, exact),
            "criteria_gap": checks.greatest_gap(exact, approximate),
            "figure_1_exceptions": checks.order_exceptions(lsappf, shapes, self.all_cvs, FAILURES, self.level),
            "steepness": checks.least_ratio(tighter, approximate),
            "figure_3_gap": checks.greatest_gap(vague, [self._classical_root(shape) for shape in shapes]),
            "absolute_gap": checks.greatest_gap(
                [each["normal"] for each in lengths], [each["exact"] for each in lengths]
            ),
            "absolute_plans_gap": checks.greatest_gap(normal, exact),
            "wide_prior_gap": checks.greatest_gap(vague[:tabled], wide[:tabled]),
            "equation_14": checks.classical_gap(equations.classical_factor, self.level),
            "vague_failures": hyperparameters(1, np.inf)[0],
            "vague_saving": self._classical_root(1) - self._root(lsappf, self.precision, 1, np.inf),
            "saving_exceptions": sum(checks.rises([hyperparameters(b, cv)[0] for b in shapes]) for cv in self.all_cvs),
            "pseudo_sample_ratio": (hyperparameters(1, 0.1)[0] - 2) / (hyperparameters(1, 0.2)[0] - 2),
        }


def _nested(table: "DataFrame") -> ByCase:
    nested: ByCase = {}
    for (shape, cv), row in zip(table.index, table.to_dict("records"), strict=True):
        nested.setdefault(f"{shape:g}", {})[f"{cv:g}"] = {str(name): value for name, value in row.items()}
    return nested
