"""Which stresses, and how many units at each?"""

from functools import partial

from lifetest.answers.accelerated import wording
from lifetest.answers.accelerated.design import Stresses, design_test
from lifetest.answers.accelerated.result import AcceleratedPlanResult, assess
from lifetest.answers.plan.preposterior import with_advice
from lifetest.answers.plan.sizing import refuse_unanswerable
from lifetest.answers.request import (
    Evaluation,
    Knowledge,
    Pairs,
    Texts,
    at_most_one,
    need,
    quantity_of_interest,
    stress_relation,
    target,
)
from lifetest.answers.result import command
from lifetest.errors import InputError
from lifetest.model.stopping import Censoring
from lifetest.parameters import among
from lifetest.planning.problem import Problem
from lifetest.vocabulary import ALLOCATION


@command
def plan_accelerated(
    *,
    distribution: str = "weibull",
    shape: float | None = None,
    sigma: float | None = None,
    scale: float | None = None,
    mu: float | None = None,
    point: Pairs = (),
    time_unit: str | None = None,
    known_shape: bool = False,
    prior: Texts = (),
    planning_prior: Texts = (),
    relation: str | None = None,
    temperature: str | None = None,
    slope: float | None = None,
    use_stress: float | None = None,
    max_stress: float | None = None,
    min_stress: float | None = None,
    design: str | None = None,
    allocation: Pairs = (),
    units: int | None = None,
    stop_time: float | None = None,
    stop_failures: int | None = None,
    stop_fraction: float | None = None,
    quantile: float | None = None,
    failing_by: float | None = None,
    mean: bool = False,
    precision: float | None = None,
    half_width: float | None = None,
    lower_within: float | None = None,
    upper_within: float | None = None,
    level: float = 0.95,
    assurance: float | None = None,
    method: str | None = None,
    interval: str | None = None,
    tests: int | None = None,
    seed: int = 1,
    jobs: int = 1,
    scheduler: str | None = None,
) -> AcceleratedPlanResult:
    """Choose the stresses of an accelerated test and the units at each. Planning values are at the use stress.

    Returns
    -------
    AcceleratedPlanResult
        The `levels` of stress with their units, and the precision to expect.

    Examples
    --------
    >>> import lifetest
    >>> life = {"shape": 2, "scale": 50_000, "relation": "power", "slope": -3, "use_stress": 10}
    >>> len(lifetest.plan_accelerated(**life, max_stress=50, stop_time=1000, units=60).levels)
    2
    """
    asked = locals()
    own = ALLOCATION.each(allocation)
    need("An accelerated plan", relation=relation, use_stress=use_stress, max_stress=own or max_stress)
    at_most_one(stop_failures=stop_failures, stop_fraction=stop_fraction)
    assert relation is not None and use_stress is not None
    knowledge, evaluation = among(Knowledge, asked), among(Evaluation, asked)
    rule = Censoring(stop_time, stop_failures, stop_fraction)
    stresses = Stresses(stress_relation(relation, temperature), use_stress, rule, min_stress, max_stress, design, own)

    model = knowledge.model()
    belief, quantity = knowledge.belief(model), quantity_of_interest(model.distribution, quantile, failing_by, mean)
    if not belief.priors.slope:
        raise InputError(
            "An accelerated plan needs the slope. Give --slope, or a prior such as 'slope between 0.6 and 0.9'."
        )
    criterion = among(partial(target, quantity), asked)
    problem = Problem(model, belief, quantity, criterion, interval=evaluation.first_interval(model))
    refuse_unanswerable(problem, depends_on_time=stop_time is not None)
    region = stresses.region(float(belief.typical.slope))
    sized = design_test(problem, stresses, region, units, evaluation)
    result = with_advice(sized, lambda each: assess(each, stresses, region, evaluation)).updated(time_unit=time_unit)
    warnings = tuple(wording.cautions(result.recommended))
    return result.updated(summary=wording.summary(result), warnings=warnings, _tabulate=wording.tables)
