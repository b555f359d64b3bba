"""The public names, which `lifetest` offers as its own."""

from lifetest.answers import (
    AcceleratedPlanResult,
    DemonstrationResult,
    FitResult,
    PlanResult,
    demonstrate,
    fit,
    plan,
    plan_accelerated,
)
from lifetest.answers.large_sample import information, variance_factor
from lifetest.docstrings import document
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


for _name in __all__:
    document(globals()[_name])
