"""A user's life data, as the test that the report's functions take."""

import numpy as np
import pandas as pd
from lifetest_papers.rodrigues import Totals

from lifetest.errors import InputError
from lifetest.model.data import LifeData
from lifetest.model.stopping import Censoring, Group, Groups
from lifetest.numerics import floats
from lifetest.planning.problem import Plan


def totals(data: LifeData, use_stress: float | None = None) -> Totals:
    """The failures r_i and the total time on test A_i at each stress. The use stress defaults to the lowest."""
    if data.stress is None:
        raise InputError("The data have no stresses. Name their column with the parameter `stress`.")
    failed = data.exact
    data.require(data.stress > 0, data.stress, "the power rule needs a positive stress, not {}. Correct it")
    data.require(
        failed | data.survived,
        data.upper,
        "a unit failed at some time before {}, but this method needs exact times. Use `lifetest fit`",
    )
    data.require(np.where(failed, data.lower > 0, data.lower >= 0), data.lower, "the time {} is too low. Correct it")
    stresses, group = np.unique(data.stress, return_inverse=True)
    failures, times = np.bincount(group, data.count * failed), np.bincount(group, data.count * data.lower)
    ran = times > 0
    if ran.sum() < 2:
        raise InputError("Units ran at fewer than two stresses, so the power cannot be estimated. Use `lifetest fit`.")
    return Totals(stresses[ran], floats(failures[ran]), floats(times[ran]), use_stress or float(stresses[ran][0]))


def stopping(data: LifeData, stress: float) -> tuple[int, float | None]:
    """The units at a stress, and the time at which they were stopped; None if that was at a failure.

    Survivors of unequal ages fit neither rule. They count as stopped at a failure, or without one at their mean age.
    """
    here = (data.stress == stress) & (data.count > 0)
    ages, counts, failed = data.lower[here], data.count[here], np.isfinite(data.upper[here])
    if not failed.any():
        return int(counts.sum()), float(np.average(ages, weights=counts))
    ends = np.unique(ages[~failed])
    return int(counts.sum()), float(ends[0]) if len(ends) == 1 and ends[0] > ages[failed].max() else None


def plan_of(data: LifeData, test: Totals) -> Plan:
    """The plan that would run this test again."""
    groups = []
    for stress, failures, x in zip(test.stresses, test.failures, test.x, strict=True):
        units, time = stopping(data, stress)
        groups.append(Group(Censoring(time=time) if time else Censoring(failures=int(failures)), units, x))
    return Plan(Groups(tuple(groups)), int(sum(group.share for group in groups)))


def by_stress(data: LifeData) -> pd.DataFrame:
    """The data by stress, with each stress's own estimate of the mean life, A_i / r_i."""
    test = totals(data)
    columns = {
        "Units": [stopping(data, stress)[0] for stress in test.stresses],
        "Failures": test.failures.astype(int),
        "Total time": test.total_times,
        "Time per failure": test.total_times / np.where(test.failures, test.failures, np.nan),
    }
    return pd.DataFrame(columns, index=pd.Index(test.stresses, name="Stress"))
