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

__all__ = [  # in the order of the reference
    "plan",
    "plan_accelerated",
    "demonstrate",
    "fit",
    "read",
    "information",
    "variance_factor",
    "PlanResult",
    "AcceleratedPlanResult",
    "DemonstrationResult",
    "FitResult",
    "LifeData",
    "InputError",
]

for _name in __all__:
    document(globals()[_name])
