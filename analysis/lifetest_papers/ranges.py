"""What has no meaning is refused. An argument has one range, wherever its name is used."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from typing import ParamSpec, TypeVar

import numpy as np
from numpy.typing import NDArray

P = ParamSpec("P")
R = TypeVar("R")

RANGES: dict[str, tuple[str, Callable[[NDArray[np.float64]], NDArray[np.bool_]]]] = {
    "level": ("above 0 and below 1, such as 0.95 for 95%", lambda x: (x > 0) & (x < 1)),
    "p q fraction deltas": ("above 0 and below 1, such as 0.2 for 20%", lambda x: (x > 0) & (x < 1)),
    "p_c fractions censoring shares": ("above 0 and at most 1, such as 0.2 for 20%", lambda x: (x > 0) & (x <= 1)),
    "target": ("positive", lambda x: x > 0),
    "precision": ("a factor above 1, such as 1.5", lambda x: (x > 1) & (x < np.inf)),
    "units r limit limits sizes tests m lines repeats": ("a whole number from 1 up", lambda x: (x >= 1) & (x % 1 == 0)),
    "cv cvs": ("positive, or infinite", lambda x: x > 0),
    "n shape shapes mean means sd sds ratios fixed_ratios true_mean constant stress stresses use_stress time times "
    "failure_times total_times stop_time stop_times ends exponential_stop_time plans runs": (
        "positive and finite",
        lambda x: (x > 0) & (x < np.inf),
    ),
    "prior_failures prior_time r_sigma failures": ("0 or more, and finite", lambda x: (x >= 0) & (x < np.inf)),
    "power zetas": ("finite", np.isfinite),
}
"""For some names: their range in words, and its test. NaN passes none."""
MAY_BE_EMPTY = ("times", "failure_times")
_BY_NAME = {name: rule for names, rule in RANGES.items() for name in names.split()}


@np.errstate(invalid="ignore")
def check(**values: object) -> None:
    """Raise ValueError if a value is outside its range. The fields of a named tuple are checked by their own names."""
    for name, value in values.items():
        if hasattr(value, "_asdict"):
            check(**value._asdict())
        elif name in ("levels", "versions") and isinstance(value, Mapping | list | tuple):
            for each in value.values() if isinstance(value, Mapping) else value:
                check(test=each)
        elif name in _BY_NAME and value is not None:
            words, holds = _BY_NAME[name]
            try:
                numbers = np.asarray(list(value.items()) if isinstance(value, Mapping) else value)
                is_valid = bool(holds(numbers).all() and (numbers.size or name in MAY_BE_EMPTY))
            except (TypeError, ValueError):
                is_valid = False
            if not is_valid:
                raise ValueError(f"`{name}` must be {words}, but is {value!r:.80}.")


def checked(function: Callable[P, R]) -> Callable[P, R]:
    """The function, with its arguments checked first."""
    signature = inspect.signature(function)

    @wraps(function)
    def wrapper(*args: P.args, **keywords: P.kwargs) -> R:
        check(**signature.bind(*args, **keywords).arguments)
        return function(*args, **keywords)

    return wrapper
