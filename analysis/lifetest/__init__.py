"""Plan and analyse life tests. Each function is also a command: `plan(stop_time=50)` is `plan --stop-time 50`."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lifetest.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        """Load a name when it is first used, so that importing a part of the package loads only that part."""
        if find_spec(f"lifetest.{name}"):
            return import_module(f"lifetest.{name}")
        return getattr(import_module("lifetest.public"), name)

    def __dir__() -> list[str]:
        return [*globals(), *__getattr__("__all__")]
