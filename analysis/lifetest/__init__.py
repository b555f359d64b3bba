"""Plan and analyse life tests. Each function is also a command: `plan(stop_time=50)` is `plan --stop-time 50`."""

from lifetest.answers.accelerated import AcceleratedPlanResult, plan_accelerated
from lifetest.answers.demonstrate import DemonstrationResult, demonstrate
from lifetest.answers.fit import FitResult, fit
from lifetest.answers.plan import PlanResult, plan
from lifetest.errors import InputError
from lifetest.model.data import LifeData

__all__ = [
    "AcceleratedPlanResult",
    "DemonstrationResult",
    "FitResult",
    "InputError",
    "LifeData",
    "PlanResult",
    "demonstrate",
    "fit",
    "plan",
    "plan_accelerated",
]
