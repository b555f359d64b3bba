"""The four questions that users ask, a folder each. A call becomes a typed request, a result, and then words."""

from lifetest.answers.accelerated import plan_accelerated
from lifetest.answers.accelerated.result import AcceleratedPlanResult
from lifetest.answers.demonstrate import demonstrate
from lifetest.answers.demonstrate.result import DemonstrationResult
from lifetest.answers.fit import fit
from lifetest.answers.fit.result import FitResult
from lifetest.answers.plan import plan
from lifetest.answers.plan.result import PlanResult
from lifetest.answers.result import Result
from lifetest.parameters import Function

COMMANDS: dict[str, Function[Result]] = {
    "plan": plan,
    "fit": fit,
    "plan-accelerated": plan_accelerated,
    "demonstrate": demonstrate,
}

__all__ = [
    "COMMANDS",
    "AcceleratedPlanResult",
    "DemonstrationResult",
    "FitResult",
    "PlanResult",
    "demonstrate",
    "fit",
    "plan",
    "plan_accelerated",
]
