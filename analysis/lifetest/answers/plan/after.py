"""Planning from the data so far: their posterior is the prior, and the next test is analysed together with them."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import special

from lifetest.answers.fit.cautions import of_entry
from lifetest.answers.plan.policy import Sized, advised, evaluated, with_average
from lifetest.answers.plan.result import PlanResult, SoFar, planned
from lifetest.answers.plan.sizing import Sizing, refuse_unanswerable
from lifetest.answers.request import Evaluation, Knowledge, Stopping, refuse
from lifetest.errors import InputError, check_limit
from lifetest.inference.existence import refuse_without_answer
from lifetest.inference.grid import Grid
from lifetest.model.batch import Batch
from lifetest.model.data import LifeData
from lifetest.model.distributions import Distribution, Parameters
from lifetest.model.quantities import FailingBy, Quantity
from lifetest.model.stopping import Censoring, Group, Groups, Rule
from lifetest.model.stopping.rule import Drawn
from lifetest.numerics import Array, floats, ignore_float_errors
from lifetest.parameters import among
from lifetest.planning.beliefs import Learned
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import MAX_AGES, MAX_EARLIER_ROWS, MAX_UNITS, Plan, Problem


@ignore_float_errors
def plan_after(
    data: LifeData,
    knowledge: Knowledge,
    quantity: Quantity,
    criterion: Criterion,
    sizing: Sizing,
    evaluation: Evaluation,
    running: str | None,
) -> PlanResult:
    model, earlier = knowledge.model(bayesian=True), _earlier(data, knowledge)
    refuse_without_answer(model, earlier, moments=2)
    problem = Problem(
        model, Learned(Grid.of(model, earlier)), quantity, criterion, earlier, interval=evaluation.first_interval(model)
    )
    refuse_unanswerable(problem, depends_on_time=True)

    p = special.ndtr(criterion.z * np.array([-1, 0, 1]))
    lower, middle, upper = ends = Grid.settled(model, earlier, quantity, p).quantiles(quantity, p)
    reached = float(np.exp(criterion.of_interval(quantity, middle, middle - lower, upper - middle)))
    if running:
        sizing, rest = _still_running(data, model.distribution, running, sizing)
        problem = replace(problem, earlier=rest)

    if sizing.unknown and reached <= (criterion.target or 0):
        result = _no_further(problem, reached, evaluation)
    else:
        result = planned(problem, sizing, evaluation)
    lower, middle, upper = quantity.natural(ends).tolist()
    time = quantity.time if isinstance(quantity, FailingBy) else middle
    data = replace(data, warnings=(*data.warnings, *of_entry(data, model.distribution, problem.belief.typical, time)))
    so_far = SoFar(data, lower, middle, upper, bool(running))
    return result.updated(precision_so_far=reached, time_unit=data.time_unit, so_far=so_far)


def _earlier(data: LifeData, known: Knowledge) -> Batch:
    reason = "with --after, where the data say what to expect"
    refuse(reason, scale=known.scale, mu=known.mu, point=known.point, planning_prior=known.planning_prior)
    if not known.known_shape:
        refuse("with --after unless it is known (--known-shape)", shape=known.shape, sigma=known.sigma)
    if data.stress is not None:
        raise InputError("--after takes data from one stress. Keep the rows of the stress that you will test at.")
    batch = Batch.of(data.merged(), known.life)
    check_limit(
        "distinct rows for --after",
        batch.size,
        MAX_EARLIER_ROWS,
        "Round the times, or state what the data show as priors (--prior)",
    )
    return batch


@dataclass(frozen=True, kw_only=True)
class _Running(Sizing):
    """Survivors that stay on test. The stop time is how much longer they run."""

    ages: Array
    counts: Array
    further: type[Censoring]

    @property
    def unknown(self) -> str | None:
        return None if self.stop_time else "stop-time"

    def until(self, time: float | None) -> Rule:
        survivors = zip(self.ages, self.counts, strict=True)
        return Groups(tuple(Group(self.further(time, age=age), count) for age, count in survivors))

    def plan(self, problem: Problem, evaluation: Evaluation) -> Sized:
        problem, units = with_average(problem, Censoring()), int(self.counts.sum())
        longer = partial(replace(self, stop_time=None)._stop_time, units, remedy="test new units")
        if self.stop_time:
            refuse("when --running is given a --stop-time", solve=self.solve, max_time=self.max_time)
            return evaluated(problem, Plan(self.rule(), units), evaluation, longer)
        if not problem.criterion.target or self.solve not in (None, "stop-time"):
            raise InputError("For a running test give a target (--precision) to find the further time, or --stop-time.")
        return advised(longer, problem, evaluation)


def _still_running(data: LifeData, distribution: Distribution, which: str, sizing: Sizing) -> tuple[Sizing, Batch]:
    """The sizing of a test that keeps the survivors running, and the rest of the data."""
    reason = "with --running, which keeps the survivors on test for a further --stop-time"
    refuse(reason, **vars(among(Stopping, vars(sizing))) | {"stop_time": None}, max_units=sizing.max_units)
    data = data.merged()
    running = data.survived
    if not running.any():
        raise InputError("Every unit in the data has failed, so none is running. Leave out --running.")
    if which == "latest":
        running &= data.lower == data.lower[running].max()
    ages, place = np.unique(data.lower[running], return_inverse=True)
    counts = floats(np.bincount(place, data.count[running]))
    if len(ages) > MAX_AGES or counts.sum() > MAX_UNITS:
        raise InputError(
            f"There are {counts.sum():,.0f} survivors of {len(ages):,} ages; the limits are {MAX_UNITS:,} and "
            f"{MAX_AGES}. Round the survivors' times."
        )
    further, rest = (Censoring, data.count * ~running) if data.entry is None else (_Continued, data.count)
    earlier = Batch.of(replace(data, count=rest), distribution) if rest.any() else Batch(())
    return _Running(**vars(sizing), ages=ages, counts=counts, further=further), earlier


class _Continued(Censoring):
    """Survivors that enter afresh at their present age. Their rows so far, with their ages at entry, then stay."""

    def draw(self, distribution: Distribution, life: Parameters, units: int, rng: np.random.Generator) -> Drawn:
        batch, duration = super().draw(distribution, life, units, rng)
        if not self.age:
            return batch, duration
        entry = np.full((1, 1), distribution.y(self.age))
        rows = tuple(each._replace(entry=np.broadcast_to(entry, (len(each.y), 1))) for each in batch.rows)
        return Batch(rows, batch.tests), duration


def _no_further(problem: Problem, reached: float, evaluation: Evaluation) -> PlanResult:
    return PlanResult(
        units=0,
        recommended_units=0,
        failures=0,
        precision=reached,
        probability_met=1,
        interval="posterior",
        criterion=problem.criterion.name,
        target=problem.criterion.target,
        level=problem.criterion.level,
        method=evaluation.method or "approx",
        average=problem.average(simulated=False),
        seed=evaluation.seed,
        sizing=Sized(problem, Plan(Censoring(), 0), simulated=False),
    )
