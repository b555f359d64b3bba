"""Complete a list of failure times from the rule that stopped the test (Draper and Guttman 1987)."""

from dataclasses import replace

import numpy as np

from lifetest.answers.stated import Stated
from lifetest.errors import InputError
from lifetest.model.data import LifeData


def completed(data: LifeData, stated: Stated) -> LifeData:
    stated.need(("units",), "Completing a test from its stopping rule")
    if (data.lower != data.upper).any() or data.stress is not None:
        raise InputError(
            "--units completes a plain list of failure times, but these data already have survivors, intervals or "
            "stresses. Leave out --units and the stopping rule."
        )
    units, failures, last = stated.units, data.failures, float(data.upper[data.count > 0].max())
    data.require(
        data.upper <= (stated.stop_time or np.inf),
        data.upper,
        "the failure at {} is after --stop-time. Correct one",
    )
    if failures > (stated.stop_failures or np.inf) or (failures > units and not stated.replacement):
        raise InputError(f"The data have {failures} failures, more than --units or --stop-failures allows. Correct it.")
    end = (
        last if failures == stated.stop_failures or (failures == units and not stated.replacement) else stated.stop_time
    )
    if end is None:
        raise InputError(
            f"With {failures} failures it is not known when the test ended. Give --stop-time or --stop-failures."
        )
    if stated.replacement:
        if stated.distribution != "exponential":
            raise InputError("Replacement is supported for exponential life only. Use --distribution exponential.")
        data.require(data.upper > 0, data.upper, "the time {} is not positive. Correct it")
        # Exponential life depends on the failures and the total time alone, however that is shared out.
        whole = LifeData.from_times([units * end / failures], count=[failures])
        note = f"{units} stands ran with replacement until {end:g}: a total time of {units * end:g}."
    else:
        lower, upper = np.append(data.lower, end), np.append(data.upper, np.inf)
        rows = None if data.row is None else np.append(data.row, 0)
        whole = LifeData(lower, upper, np.append(data.count, units - failures), row=rows)
        note = f"The other {units - failures} of {units} units were taken to survive until {end:g}."
    return replace(whole, time_name=data.time_name, reading=(*data.reading, note), warnings=data.warnings)
