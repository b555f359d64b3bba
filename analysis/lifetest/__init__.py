"""Plan and analyse life tests. Each function is also a command: `plan(stop_time=50)` is `plan --stop-time 50`."""

from lifetest.answers.accelerated import plan_accelerated
from lifetest.answers.accelerated_report import AcceleratedPlanResult
from lifetest.answers.demonstrate import demonstrate
from lifetest.answers.demonstrate_report import DemonstrationResult
from lifetest.answers.fit import fit
from lifetest.answers.fit_report import FitResult
from lifetest.answers.large_sample import information, variance_factor
from lifetest.answers.plan import plan
from lifetest.answers.plan_report import PlanResult
from lifetest.errors import InputError
from lifetest.files import read_life_data as read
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
    "information",
    "plan",
    "plan_accelerated",
    "read",
    "variance_factor",
]
