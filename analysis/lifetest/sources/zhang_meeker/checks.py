"""Numbers that only the audit needs: one for each formula and statement of the paper."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from itertools import product

import numpy as np
import pandas as pd
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.common import normal_quantile
from lifetest_papers.zhang_meeker import Criterion, hyperparameters
from scipy import stats

from lifetest.inference.model import Model
from lifetest.model.distributions import WEIBULL
from lifetest.model.stopping import Censoring
from lifetest.numerics import Array, floats
from lifetest.parameters import Function
from lifetest.sources import engine
from lifetest.sources.study import Record, exceptions, gap

SHAPE, A, B, QUANTILE, LEVEL = 1.7, 4.5, 30.0, 0.2, 0.9
TIMES, UNITS = np.array([0.8, 1.3, 2.1]), 7
"""The prior and the test on which formulas are checked. No symbol is 1, since that would hide a misplaced one."""
R = len(TIMES)


def formula_gaps() -> Record:
    """The relative gap of each general formula from its value by integration. Densities are taken at a scale of 3."""
    theta, total = 3**SHAPE, zhang.total_time(TIMES, UNITS, SHAPE)
    printed = {
        "likelihood": zhang.likelihood(3, TIMES, UNITS, SHAPE),
        "equation_1": zhang.density(theta, A, B),
        "equation_2": zhang.density(theta, *zhang.posterior(A, B, TIMES, UNITS, SHAPE)),
        "equation_3": zhang.quantile(theta, QUANTILE, SHAPE),
        "equation_5": zhang.log_variance(A, R, SHAPE),
        "equation_6": zhang.lsappf(A, R, SHAPE, LEVEL),
        "equation_7": zhang.length(A, B, R, total, QUANTILE, SHAPE, LEVEL),
        "equation_8": zhang.erpcil(A, R, SHAPE, LEVEL),
        "equation_11": zhang.prior_cv(A, SHAPE),
        "equation_12": zhang.prior_mean(A, B, SHAPE),
        "information": zhang.information(R, 3, SHAPE),
        "log_mean": zhang.log_moments(A)[0],
        "log_square": zhang.log_moments(A)[1],
    }
    return {name: gap(printed[name], right) for name, right in by_integration().items()}


def by_integration() -> Record:
    """The formulas' quantities from SciPy's densities, multiplied and summed on a fine grid of log theta."""

    def log_likelihood(scale: Array) -> Array:
        life = stats.weibull_min(SHAPE, scale=scale)
        return floats(np.sum(life.logpdf(TIMES[:, None]), axis=0) + (UNITS - R) * life.logsf(TIMES[-1]))

    log_theta, step = np.linspace(-2, 12, 40_001, retstep=True)
    theta, scale = np.exp(log_theta), np.exp(log_theta / SHAPE)
    prior = stats.invgamma.pdf(theta, A, scale=B) * theta * step
    joint = prior * np.exp(log_likelihood(scale))
    posterior = joint / joint.sum()

    life = stats.weibull_min.ppf(QUANTILE, SHAPE, scale=scale)
    variance = posterior @ np.log(life) ** 2 - (posterior @ np.log(life)) ** 2
    low, high = np.interp([(1 - LEVEL) / 2, (1 + LEVEL) / 2], posterior.cumsum() - posterior / 2, life)
    likelihood, density = np.exp(log_likelihood(floats([3]))[0]), stats.invgamma.pdf(3**SHAPE, A, scale=B)
    return {
        "likelihood": likelihood,
        "equation_1": density,
        "equation_2": density * likelihood / joint.sum(),
        "equation_3": stats.weibull_min.ppf(QUANTILE, SHAPE, scale=3),
        "equation_5": variance,
        "equation_6": np.exp(normal_quantile(LEVEL) * np.sqrt(variance)),
        "equation_7": high - low,
        "equation_8": (high - low) / (posterior @ life),
        "equation_11": np.sqrt(prior @ scale**2 / (prior @ scale) ** 2 - 1),
        "equation_12": prior @ scale,
        "information": (normal_quantile(LEVEL) / np.log(planned_factor(R, UNITS, SHAPE, LEVEL)) / 3) ** 2,
        "log_mean": prior @ np.log(theta / B),
        "log_square": prior @ np.log(theta / B) ** 2,
    }


def exponential_gaps(mean: float, level: float) -> Record:
    """(9), (10) and (13) against the general solution, at a cv of 0.5 and 10 failures."""
    (a, b), (own_a, own_b) = hyperparameters(1, 0.5, mean), zhang.exponential_hyperparameters(0.5, mean)
    return {
        "equation_9": gap(zhang.exponential_lsappf(a, 10, level), zhang.lsappf(a, 10, 1, level)),
        "equation_10": gap(zhang.exponential_erpcil(a, 10, level), zhang.erpcil(a, 10, 1, level)),
        "equation_13_a": gap(own_a, a),
        "equation_13_b": gap(1 / own_b, b),  # as printed
        "equation_13_b_corrected": gap(own_b, b),
    }


def planned_factor(failures: int, units: int, shape: float, level: float) -> float:
    """The general planner's precision factor, for maximum likelihood with a known shape."""
    problem = engine.problem("weibull", 0, 1 / shape, level=level)
    return engine.precision(replace(problem, model=Model(WEIBULL, 1 / shape)), Censoring(failures=failures), units)


def greatest_gap(these: Iterable[float], those: Iterable[float]) -> float:
    """The greatest relative gap between two lists of plans. One that needs no failure has no relative gap."""
    return max((gap(this, that) for this, that in zip(these, those, strict=True) if that), default=0.0)


def table_1_variants() -> Record:
    """Other ways to come to the last digits of five entries of Table 1."""

    def to_places(value: float, places: int, rounding: str = ROUND_HALF_UP) -> float:
        return float(Decimal(str(value)).quantize(Decimal(10) ** -places, rounding))

    (a, b), (flat_a, flat_b) = hyperparameters(2, 0.2), hyperparameters(0.5, 0.1)
    cut_a = to_places(a, 4, ROUND_DOWN)
    return {
        "a_cut": cut_a,
        "b_cut": to_places(b, 4, ROUND_DOWN),
        "b_from_cut_a": zhang.prior_mean(cut_a, 1, 2) ** -2,
        "b_rounded_twice": to_places(to_places(hyperparameters(5, 0.2)[1], 5), 4),
        "a_less_b": flat_a - flat_b,
        "a_for_a_cv_step": flat_a - hyperparameters(0.5, 0.1 + 1e-5)[0],
    }


def by_case(table_1: pd.DataFrame) -> pd.DataFrame:
    """Table 1 with a row for each shape and cv."""
    return pd.DataFrame(table_1.stack("shape")).swaplevel().sort_index()


def roots(
    criterion: Criterion, target: float, shapes: Sequence[float], cvs: Sequence[float], level: float
) -> list[float]:
    return list(zhang.plans(criterion, target, shapes, cvs, level).root) if shapes and cvs else []


def of_plans(precision: float, level: float, shapes: Sequence[float], cvs: Sequence[float]) -> Record:
    """What the prose says of the plans of Table 2, which has shapes up to 2 and cvs from 0.5."""
    shapes, cvs = [shape for shape in shapes if shape <= 2], [cv for cv in cvs if cv >= 0.5]
    length = zhang.matching_length(precision)
    exact = roots(zhang.erpcil, length, shapes, cvs, level)
    normal = roots(zhang.normal_length, length, shapes, cvs, level)
    approximate = roots(zhang.lsappf, precision, shapes, cvs, level)
    tighter = roots(zhang.lsappf, precision**0.5, shapes, cvs, level)
    vague, wide = (roots(zhang.lsappf, precision, shapes, [cv], level) for cv in (np.inf, 1))

    def worst(criterion: Criterion, found: list[float]) -> float:
        """The poorest precision of the plans that round their roots to the nearest whole number."""
        plans = zip(product(shapes, cvs), np.round(found), strict=True)
        return max(
            (float(criterion(hyperparameters(shape, cv)[0], r, shape, level)) for (shape, cv), r in plans), default=0
        )

    return {
        "rounded_down": sum(round(root) < root for root in exact + approximate),
        "worst_factor": worst(zhang.lsappf, approximate),
        "worst_length": worst(zhang.erpcil, exact),
        "criteria_gap": greatest_gap(exact, approximate),
        "steepness": min((new / old for new, old in zip(tighter, approximate, strict=True) if old), default=0.0),
        "absolute_plans_gap": greatest_gap(normal, exact),
        "wide_prior_gap": greatest_gap(vague, wide),
    }


def of_exhibits(table_1: pd.DataFrame, figure_1: pd.DataFrame, lengths: pd.DataFrame) -> Record:
    """What it says of the trends in these."""
    return {
        "figure_1_exceptions": exceptions(figure_1, "lsappf", shape=-1, cv=1, failures=-1),
        "absolute_gap": greatest_gap(lengths.normal, lengths.exact),
        "saving_exceptions": int((by_case(table_1).groupby("cv").a.diff() >= 0).sum()),
    }


def of_priors(precision: float, level: float, shapes: Sequence[float]) -> Record:
    """What it says a prior is worth, against none."""
    classical = [zhang.classical_failures(precision, shape, level) for shape in shapes]
    (exponential,) = roots(zhang.lsappf, precision, [1], [np.inf], level)
    return {
        "figure_3_gap": greatest_gap(roots(zhang.lsappf, precision, shapes, [np.inf], level), classical),
        "equation_14": gap(zhang.classical_factor(10, 2, level), planned_factor(10, 40, 2, level)),
        "vague_failures": hyperparameters(1, np.inf)[0],
        "vague_saving": zhang.classical_failures(precision, 1, level) - exponential,
        "pseudo_sample_ratio": hyperparameters(1, 0.1)[0] / hyperparameters(1, 0.2)[0],
    }


CODE: dict[str, Function[object]] = {
    "table_1": zhang.table_1,
    "table_2": zhang.plans,
    "relative_length": zhang.matching_length,
    "formulas/likelihood": zhang.likelihood,
    "formulas/equation_1": zhang.density,
    "formulas/equation_2": zhang.posterior,
    "formulas/equation_3": zhang.quantile,
    "formulas/equation_5": zhang.log_variance,
    "formulas/equation_6": zhang.lsappf,
    "formulas/equation_7": zhang.length,
    "formulas/equation_8": zhang.erpcil,
    "formulas/equation_11": zhang.prior_cv,
    "formulas/equation_12": zhang.prior_mean,
    "formulas/information": zhang.information,
    "formulas/log_mean": zhang.log_moments,
    "formulas/log_square": zhang.log_moments,
    "exponential": zhang.exponential_hyperparameters,
    "exponential/equation_9": zhang.exponential_lsappf,
    "exponential/equation_10": zhang.exponential_erpcil,
    "statements": zhang.plans,
    "statements/equation_14": zhang.classical_factor,
    "statements/figure_1_exceptions": zhang.figure_1,
    "statements/pseudo_sample_ratio": zhang.hyperparameters,
    "statements/vague_failures": zhang.hyperparameters,
    "statements/saving_exceptions": zhang.table_1,
}
"""The function behind each result that a claim looks up, by the start of its key."""
