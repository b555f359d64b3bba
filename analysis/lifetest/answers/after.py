"""Planning from the data so far: their posterior is the prior, and the next test is analysed together with them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import special

from lifetest.answers.estimation import refuse_without_answer
from lifetest.answers.stated import Stated
from lifetest.errors import InputError
from lifetest.inference.grid import Grid
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.stopping import Censoring, Group, Groups, Rule
from lifetest.planning.beliefs import Learned
from lifetest.planning.problem import MAX_UNITS, Problem

MAX_EARLIER_ROWS = 20_000
MAX_AGES = 200


def learn(stated: Stated, model: Model, data: LifeData) -> tuple[Learned, Batch]:
    stated.refuse(("scale", "mu", "point", "planning_prior"), "with --after, where the data say what to expect")
    if not stated.known_shape:
        stated.refuse(("shape", "sigma"), "with --after unless it is known (--known-shape)")
    if data.stress is not None:
        raise InputError("--after takes data from one stress. Keep the rows of the stress that you will test at.")
    batch = Batch.of(data.merged(), model.distribution)
    if batch.size > MAX_EARLIER_ROWS:
        raise InputError(
            f"The data so far have {batch.size:,} distinct rows; the limit for --after is {MAX_EARLIER_ROWS:,}. "
            "Round the times, or state what the data show as priors (--prior)."
        )
    refuse_without_answer(model, batch, moments=2)
    return Learned(Grid.of(model, batch)), batch


def precision(problem: Problem) -> float:
    """That of the interval which `fit` gives for the data so far."""
    assert isinstance(problem.belief, Learned) and problem.earlier is not None
    quantity, p = problem.quantity, special.ndtr(problem.criterion.z * np.array([-1, 0, 1]))
    lower, middle, upper = Grid.settled(problem.model, problem.earlier, quantity, p).quantiles(quantity, p)
    with np.errstate(all="ignore"):
        return float(np.exp(problem.criterion.of_interval(quantity, middle, middle - lower, upper - middle)))


def still_running(stated: Stated, model: Model, data: LifeData) -> tuple[Callable[[float], Rule], int, Batch]:
    """The rule for keeping the survivors on test for a further time, their number, and the rest of the data."""
    others = (
        "units",
        "stop_failures",
        "stop_fraction",
        "group",
        "remove",
        "inspect_every",
        "replacement",
        "max_units",
    )
    stated.refuse(others, "with --running, which keeps the survivors on test for a further --stop-time")
    data = data.merged()
    running = np.isinf(data.upper) & (data.count > 0)
    if not running.any():
        raise InputError("Every unit in the data has failed, so none is running. Leave out --running.")
    if stated.running == "latest":
        running &= data.lower == data.lower[running].max()
    ages, counts = data.lower[running], data.count[running]
    if len(ages) > MAX_AGES or counts.sum() > MAX_UNITS:
        raise InputError(
            f"There are {counts.sum():,.0f} survivors of {len(ages):,} ages; the limits are {MAX_UNITS:,} and "
            f"{MAX_AGES}. Round the survivors' times."
        )

    def timed(time: float) -> Rule:
        return Groups(tuple(Group(Censoring(time, age=age), count) for age, count in zip(ages, counts, strict=True)))

    rest = Batch(()) if running.all() else Batch.of(replace(data, count=data.count * ~running), model.distribution)
    return timed, int(counts.sum()), rest
