"""How many units, for how long, to show that a requirement is met?"""

from lifetest.answers.demonstrate import wording
from lifetest.answers.demonstrate.result import DemonstrationResult, assess
from lifetest.answers.demonstrate.solving import Stated, solve
from lifetest.answers.request import PlanningValues, Texts
from lifetest.answers.result import command
from lifetest.parameters import among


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
    stated = among(Stated, locals())
    result = assess(solve(PlanningValues(distribution, shape, sigma), stated)).updated(time_unit=time_unit)
    warnings = tuple(wording.cautions(result))
    return result.updated(summary=wording.summary(result), warnings=warnings, _tabulate=wording.tables)
