"""The paper's example: its inputs, and the results that the chapter records and the audit looks up."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.exhibit import Inputs
from lifetest_papers.zhang_meeker import Criterion, erpcil, hyperparameters, lsappf, normal_length

from lifetest.errors import InputError
from lifetest.parameters import Parameter, number
from lifetest.sources.study import Headline, Record, Study, Tree, exceptions, gap, nested, result
from lifetest.sources.zhang_meeker import checks

LARGEST_POWER = 306
"""b is near the mean scale to the power of the shape, and a float ends soon after this power of ten."""


def by_case(table_1: pd.DataFrame) -> pd.DataFrame:
    """Table 1 with a row for each shape and cv."""
    return pd.DataFrame(table_1.stack("shape")).swaplevel().sort_index()


@dataclass(frozen=True, kw_only=True)
class ZhangStudy(Study):
    name = "zhang-meeker"
    citation = "Zhang and Meeker (2005)"
    exhibits = zhang.EXHIBITS
    code = checks.CODE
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
    shapes: tuple[float, ...] = zhang.SHAPES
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

    def arguments(self) -> Inputs:
        cases = {"shapes": self.all_shapes, "cvs": self.all_cvs, "mean": self.scale_mean}
        return cases | {"precision": self.precision, "p": self.quantile, "level": self.level}

    def headline(self) -> Headline:
        shape, cv = self.example
        return {
            "Shape of the worked example": shape,
            "Its prior cv": cv,
            "Failures that its prior is worth, a": hyperparameters(shape, cv)[0],
            "Failures needed for the factor (LSAPPF)": self.plans(lsappf).least[shape, cv],
            "Failures needed for the length (ERPCIL)": self.plans(erpcil).least[shape, cv],
            "Failures needed without a prior": int(np.ceil(self._classical_root(shape))),
        }

    @property
    def example(self) -> tuple[float, float]:
        """The case that the chapter works through: of those given, the shape nearest to 1 and the cv nearest to 0.5."""
        return min(self.shapes, key=lambda b: abs(np.log(b))), min(self.cvs, key=lambda cv: abs(np.log(2 * cv)))

    @property
    def all_shapes(self) -> list[float]:
        return sorted(set(self.shapes))

    @property
    def all_cvs(self) -> list[float]:
        return [*sorted(set(self.cvs)), np.inf]

    def plans(self, criterion: Criterion) -> pd.DataFrame:
        """Table 2 for one criterion, with every shape and cv."""
        target = self.precision if criterion is lsappf else self.relative_length
        return zhang.plans(criterion, target, self.all_shapes, self.all_cvs, self.level)

    def _roots(self, criterion: Criterion, target: float, shapes: list[float], cvs: list[float]) -> list[float]:
        return list(zhang.plans(criterion, target, shapes, cvs, self.level).root) if shapes and cvs else []

    def _classical_root(self, shape: float) -> float:
        return zhang.classical_failures(self.precision, shape, self.level)

    @result
    def relative_length(self) -> float:
        return zhang.matching_length(self.precision)

    @result
    def table_1(self) -> Tree:
        return nested(by_case(self.compute(zhang.table_1)), "shape", "cv")

    @result
    def table_2(self) -> Tree:
        return {each.__name__: nested(self.plans(each), "shape", "cv") for each in (erpcil, lsappf)}

    @result
    def curves(self) -> Tree:
        """Figures 1 to 3: each criterion against the failures."""
        return {
            "failures": self.compute(zhang.figure_1).failures.unique(),
            "lsappf": nested(self.compute(zhang.figure_1), "shape", "cv", column="lsappf"),
            "erpcil": nested(self.compute(zhang.figure_2), "shape", "cv", column="erpcil"),
            "classical": nested(self.compute(zhang.figure_3), "shape", column="classical"),
        }

    @result
    def absolute_lengths(self) -> Tree:
        cases = self.all_shapes, self.all_cvs, self.scale_mean
        return nested(zhang.expected_lengths(self.precision, *cases, self.quantile, self.level), "shape", "cv")

    @result
    def exponential(self) -> Record:
        return checks.exponential_gaps(self.scale_mean, self.level)

    @result
    def formulas(self) -> Record:
        return checks.formula_gaps()

    @result
    def table_1_variants(self) -> Record:
        return checks.table_1_variants()

    @result
    def statements(self) -> Record:
        """A number for each thing that the prose says. Plans are those of Table 2: shapes to 2, and cvs from 0.5."""
        shapes, lengths = self.all_shapes, self.compute(zhang.expected_lengths)
        tabled = [shape for shape in shapes if shape <= 2], [cv for cv in self.all_cvs if cv >= 0.5]
        exact, normal = (self._roots(by, self.relative_length, *tabled) for by in (erpcil, normal_length))
        approximate, tighter = (self._roots(lsappf, self.precision**k, *tabled) for k in (1, 0.5))
        vague, wide = (self._roots(lsappf, self.precision, tabled[0], [cv]) for cv in (np.inf, 1))

        def worst(criterion: Criterion, roots: list[float]) -> float:
            """The poorest precision of the plans that round their roots to the nearest whole number."""
            plans = zip(product(*tabled), np.round(roots), strict=True)
            return max(
                (float(criterion(hyperparameters(*case)[0], r, case[0], self.level)) for case, r in plans), default=0
            )

        return {
            "rounded_down": sum(round(root) < root for root in exact + approximate),
            "worst_factor": worst(lsappf, approximate),
            "worst_length": worst(erpcil, exact),
            "criteria_gap": checks.greatest_gap(exact, approximate),
            "figure_1_exceptions": exceptions(self.compute(zhang.figure_1), "lsappf", shape=-1, cv=1, failures=-1),
            "steepness": min((new / old for new, old in zip(tighter, approximate, strict=True) if old), default=0.0),
            "figure_3_gap": checks.greatest_gap(
                self._roots(lsappf, self.precision, shapes, [np.inf]), map(self._classical_root, shapes)
            ),
            "absolute_gap": checks.greatest_gap(lengths.normal, lengths.exact),
            "absolute_plans_gap": checks.greatest_gap(normal, exact),
            "wide_prior_gap": checks.greatest_gap(vague, wide),
            "equation_14": gap(zhang.classical_factor(10, 2, self.level), checks.planned_factor(10, 40, 2, self.level)),
            "vague_failures": hyperparameters(1, np.inf)[0],
            "vague_saving": self._classical_root(1) - self._roots(lsappf, self.precision, [1], [np.inf])[0],
            "saving_exceptions": int((by_case(self.compute(zhang.table_1)).groupby("cv").a.diff() >= 0).sum()),
            "pseudo_sample_ratio": hyperparameters(1, 0.1)[0] / hyperparameters(1, 0.2)[0],
        }
