"""What the five sources have in common."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import ClassVar, SupportsFloat, TypeAlias, TypeVar

from lifetest.answers.vocabulary import VOCABULARY
from lifetest.numerics import Array, Simulated
from lifetest.parameters import TEXT, Parameter, choice, whole

T = TypeVar("T")
Tree: TypeAlias = "float | str | None | Array | Sequence[Tree] | Mapping[str, Tree]"
"""A result as results.json holds it: numbers and text, in lists and under names."""
Headline: TypeAlias = Mapping[str, float | Simulated]

LOG_DISTRIBUTION = Parameter(choice(["weibull", "lognormal", "loglogistic", "frechet"]), "the life distribution")
CHAPTER_TESTS = Parameter(whole(100, 1_000_000), "tests to simulate for each plan")
PRODUCT = Parameter(TEXT, "what is tested, as the chapter should call it")
TIME_UNIT = Parameter(TEXT, "the unit of time, in the plural")
DATA_FILE = Parameter(replace(TEXT, description="a file", metavar="FILE"), "your own life data, read as `fit` reads it")
_SHARED = {"product": PRODUCT, "time_unit": TIME_UNIT, "data": DATA_FILE}


class result(cached_property[T]):
    """A study's table, figure data or number. It goes into results.json, and the audit looks it up by name."""


@dataclass(frozen=True, kw_only=True)
class Study:
    """A publication's example. Its fields are the inputs, and their defaults are the published values."""

    name: ClassVar[str]
    citation: ClassVar[str]
    own_parameters: ClassVar[dict[str, Parameter]] = {}
    """Inputs that the commands' vocabulary does not have, or that have a narrower range here."""

    def __post_init__(self) -> None:
        vars(self).update(self._checked(self.inputs()))
        self.validate()

    def validate(self) -> None:
        """Refuse inputs that do not go together."""

    def headline(self) -> Headline:
        """The few main results, by label. A rerun's page opens with how they moved."""
        return {}

    @classmethod
    def parameters(cls) -> dict[str, Parameter]:
        known = {**VOCABULARY, **_SHARED, **cls.own_parameters}
        return {each.name: known[each.name] for each in fields(cls)}

    def inputs(self) -> dict[str, object]:
        return {each.name: vars(self)[each.name] for each in fields(self)}

    @classmethod
    def published_inputs(cls) -> dict[str, object]:
        return cls().inputs()

    def published(self, *names: str) -> bool:
        """Whether these inputs have their published values."""
        own, published = self.inputs(), self.published_inputs()
        return all(own[name] == published[name] for name in names)

    @property
    def as_published(self) -> bool:
        return self.published(*self.inputs())

    @classmethod
    def result_names(cls) -> list[str]:
        members = (each for owner in reversed(cls.__mro__) for each in vars(owner).items())
        return [name for name, member in members if isinstance(member, result)]

    def results(self) -> dict[str, Tree]:
        return {name: getattr(self, name) for name in self.result_names()}

    @classmethod
    def _checked(cls, inputs: Mapping[str, object]) -> dict[str, object]:
        """The inputs in standard form. One whose default is None may be left unset."""
        optional = {each.name for each in fields(cls) if each.default is None}
        return {
            name: parameter.check(name, inputs[name])
            for name, parameter in cls.parameters().items()
            if not (name in optional and inputs[name] is None)
        }


def simulated(estimate: Simulated, tests: int) -> dict[str, float]:
    """A simulated result with the size of its run, from which the audit works out the error of the source's run."""
    return {"value": estimate.value, "se": estimate.se, "tests": tests}


def gap(printed: SupportsFloat, computed: SupportsFloat) -> float:
    """The relative gap between a formula as printed and the engine."""
    return abs(float(printed) / float(computed) - 1)
