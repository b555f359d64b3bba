"""All that exists only for earlier releases: the names that their notebooks import, and the form of their output.

A module that has lost released names forwards to the module here that has the same last name.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec


def forwarding(module: str) -> Callable[[str], object]:
    """The `__getattr__` of such a `module`. Nothing is loaded until a released name is asked for."""

    def find(name: str) -> object:
        own = vars(sys.modules[module])
        is_submodule = "__path__" in own and find_spec(f"{module}.{name}")
        if is_submodule or (name.startswith("_") and name != "__all__"):
            raise AttributeError(name)
        home = import_module(f"{__name__}.{module.rpartition('.')[2]}")
        return [each for each in own | vars(home) if each[0] != "_"] if name == "__all__" else getattr(home, name)

    return find
