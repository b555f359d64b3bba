"""How many units, for how long, to show that a requirement is met?"""

from dataclasses import replace

from lifetest.answers.demonstrate import wording
from lifetest.answers.demonstrate.result import DemonstrationResult, assess
from lifetest.answers.demonstrate.solving import Goal, StatedTest, solve
from lifetest.answers.request import PlanningValues, Texts
from lifetest.answers.result import command
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.parameters import TEXT


@command
def demonstrate(
    *,
    distribution: str = "weibull",
    shape: float | None = None,
    sigma: float | None = None,
    time_unit: str | None = None,
    known_shape: bool = False,
    prior: Texts = (),
    reliability: float | None = None,
    at_time: float | None = None,
    mean_life: float | None = None,
    scale: float | None = None,
    level: float = 0.95,
    units: int | None = None,
    stop_time: float | None = None,
    allowed_failures: int | None = None,
    replacement: bool = False,
    true_ratio: float = 2.0,
    producer_risk: float | None = None,
) -> DemonstrationResult:
    """Size a test that shows a reliability, a mean life or a scale. A shape, if given, is taken as known.

    Returns
    -------
    DemonstrationResult
        The test, and the chance that a product passes it.

    Examples
    --------
    >>> import lifetest
    >>> lifetest.demonstrate(reliability=0.9, level=0.9).units
    22
    """
    values = PlanningValues(DISTRIBUTIONS[distribution], shape=shape, sigma=sigma)
    goal = Goal(reliability, at_time, mean_life, scale, level, true_ratio, producer_risk)
    test = StatedTest(units, stop_time, allowed_failures, replacement)
    result = replace(assess(solve(values, TEXT.each(prior), goal, test)), time_unit=time_unit)
    return replace(
        result, summary=wording.summary(result), warnings=tuple(wording.cautions(result)), _tabulate=wording.tables
    )
