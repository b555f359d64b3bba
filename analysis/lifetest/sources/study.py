"""What the five sources have in common."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, ClassVar

from lifetest.answers.vocabulary import VOCABULARY
from lifetest.numerics import Simulated
from lifetest.parameters import Parameter, choice, whole

LOG_DISTRIBUTION = Parameter(choice(["weibull", "lognormal", "loglogistic", "frechet"]), "the life distribution")
CHAPTER_TESTS = Parameter(whole(100, 1_000_000), "tests to simulate for each plan")


class result(cached_property):
    """A study's table, figure data or number. It goes into results.json, and the audit looks it up by name."""


@dataclass(frozen=True, kw_only=True)
class Study:
    name: ClassVar[str]
    citation: ClassVar[str]
    own_parameters: ClassVar[dict[str, Parameter]] = {}
    """Inputs that the commands' vocabulary does not have, or that have a narrower range here."""

    def __post_init__(self) -> None:
        for name, parameter in self.parameters().items():
            object.__setattr__(self, name, parameter.check(name, getattr(self, name)))
        self.validate()

    def validate(self) -> None:
        """Refuse inputs that do not go together."""

    @classmethod
    def parameters(cls) -> dict[str, Parameter]:
        return {each.name: (VOCABULARY | cls.own_parameters)[each.name] for each in fields(cls)}

    @property
    def as_published(self) -> bool:
        return self == type(self)()

    @classmethod
    def result_names(cls) -> list[str]:
        members = (each for owner in reversed(cls.__mro__) for each in vars(owner).items())
        return [name for name, member in members if isinstance(member, result)]

    def results(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.result_names()}


def simulated(estimate: Simulated, tests: int) -> dict[str, float]:
    """A simulated result with the size of its run, from which the audit works out the error of the source's run."""
    return {"value": estimate.value, "se": estimate.se, "tests": tests}


def gap(printed: Any, computed: Any) -> float:
    """The relative gap between a formula as printed and the engine."""
    return abs(float(printed) / float(computed) - 1)
