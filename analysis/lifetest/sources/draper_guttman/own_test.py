"""A user's own hybrid test. What describes it comes from their file or from them, and never from the paper."""

from dataclasses import dataclass

import numpy as np

from lifetest.errors import InputError
from lifetest.model.data import LifeData
from lifetest.parameters import Inputs, among
from lifetest.thresholds import HYBRID_MAX_FAILURES

TEST = ("failure_times", "units", "stop_time", "failure_limits", "replacement")
"""The parameters that describe one physical test."""


@dataclass
class _Test:
    failure_times: tuple[float, ...] | None = None
    units: int | None = None
    stop_time: float | None = None
    failure_limits: tuple[int, ...] | None = None
    replacement: bool = False
    time_unit: str | None = None

    def agree(self, name: str, in_file: object) -> None:
        if getattr(self, name) not in (None, in_file):
            raise InputError(f"The data file and the parameter {name} disagree. Leave out one of them.")
        setattr(self, name, in_file)


def own_test(stated: Inputs, file: LifeData | None) -> Inputs:
    """The whole test, from what was `stated` and any file. Whatever neither gives is asked for."""
    test = among(_Test, stated)
    ended_at_a_failure = _take_from(file, test) if file else False
    times = test.failure_times or ()
    seen = len(times)
    if test.units is None:
        raise InputError(f"How many units were on test, with these {seen:,} failures? Give units.")
    all_failed = test.units == seen and not test.replacement
    reached_its_limit = max(test.failure_limits) <= seen if test.failure_limits else all_failed
    if reached_its_limit:
        ended_at_a_failure = True
    elif ended_at_a_failure and test.failure_limits:
        raise InputError(f"The test in the data file ended at failure {seen}. Give no failure_limits above that.")
    elif test.stop_time is None and not ended_at_a_failure:
        raise InputError(
            f"When did the test end? Give stop_time, or failure_limits {seen} if it ended at its last failure."
        )

    test.stop_time = test.stop_time or max(times)
    if test.failure_limits is None:  # as in the paper: a K that was reached, and one that was not
        limits = (seen,) if ended_at_a_failure else (seen, seen + 1)
        test.failure_limits = tuple(limit for limit in limits if limit >= 1)
    return {name: value for name, value in vars(test).items() if value is not None}


def _take_from(file: LifeData, test: _Test) -> bool:
    """A file gives the failures; if it lists survivors, also the units and the end. Say whether a failure was the
    end."""
    data = file.merged()
    failed, survived = data.exact, data.survived
    last, ends = float(data.lower[failed].max(initial=0)), data.lower[survived]
    if test.replacement and not failed.all():
        raise InputError(
            "With replacement the file lists only failures, by the test's clock. Give units and stop_time beside it."
        )
    if not (failed | survived).all() or len(ends) > 1 or (ends < last).any():
        raise InputError(
            "These data are not from a hybrid test, in which each failure has an exact time and all survivors "
            "stop together at the end. Analyse them with `lifetest fit --distribution exponential`."
        )
    if data.failures >= HYBRID_MAX_FAILURES:
        raise InputError(f"This chapter takes fewer than {HYBRID_MAX_FAILURES:,} failures. Use `lifetest fit`.")
    data.require(data.lower > 0, data.lower, "the time {} is not positive. Correct it")

    times = np.repeat(data.lower[failed], data.count[failed].astype(int))
    test.agree("failure_times", tuple(times.tolist()))
    test.time_unit = test.time_unit or data.time_unit
    if not len(ends):
        if (times == test.stop_time).sum() > 1 and test.units != len(times):
            raise InputError("Several times in the data equal the stop_time. If those units survived, leave them out.")
        if test.units is None and test.stop_time is None and not test.replacement:
            test.units = len(times)  # as `lifetest fit` reads such a file
        return False
    test.agree("units", data.units)
    if ends[0] > last:
        test.agree("stop_time", float(ends[0]))
    return bool(ends[0] == last)
