"""The four questions that users ask, one function each. The command and the notebooks call these."""

from collections.abc import Callable

from lifetest.answers.accelerated import plan_accelerated
from lifetest.answers.demonstrate import demonstrate
from lifetest.answers.fit import fit
from lifetest.answers.plan import plan
from lifetest.answers.result import Result

COMMANDS: dict[str, Callable[..., Result]] = {
    "plan": plan,
    "fit": fit,
    "plan-accelerated": plan_accelerated,
    "demonstrate": demonstrate,
}
