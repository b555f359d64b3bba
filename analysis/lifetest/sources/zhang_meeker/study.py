"""The paper's example: its inputs, and the results that the chapter records and the audit looks up."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.exhibit import Inputs
from lifetest_papers.zhang_meeker import Criterion, erpcil, hyperparameters, lsappf

from lifetest.errors import InputError
from lifetest.parameters import Parameter, number
from lifetest.sources.study import Headline, Record, Study, Tree, nested, result
from lifetest.sources.zhang_meeker import checks
from lifetest.sources.zhang_meeker.checks import by_case

LARGEST_POWER = 306
"""b is near the mean scale to the power of the shape, and a float ends soon after this power of ten."""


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
            "Failures needed without a prior": int(
                np.ceil(zhang.classical_failures(self.precision, shape, self.level))
            ),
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
        """A number for each thing that the prose says."""
        exhibits = self.compute(zhang.table_1), self.compute(zhang.figure_1), self.compute(zhang.expected_lengths)
        plans = checks.of_plans(self.precision, self.level, self.all_shapes, self.all_cvs)
        return plans | checks.of_exhibits(*exhibits) | checks.of_priors(self.precision, self.level, self.all_shapes)
