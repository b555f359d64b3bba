"""What the sources have in common."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import ClassVar, SupportsFloat, TypeAlias, TypeVar

import pandas as pd
from lifetest_papers.common import Simulated
from lifetest_papers.exhibit import Call, Exhibit, Function, Inputs, arguments, described
from lifetest_papers.location_scale import STANDARD

from lifetest.numerics import Array
from lifetest.parameters import TEXT, Parameter, choice, whole
from lifetest.vocabulary import VOCABULARY

T = TypeVar("T")
Tree: TypeAlias = "float | str | None | Array | Sequence[Tree] | Mapping[str, Tree]"
"""A result as results.json holds it: numbers and text, in lists and under names."""
Branch: TypeAlias = dict[str, Tree]
"""A result whose parts have names."""
Record: TypeAlias = dict[str, float]
"""A few numbers, each under the name by which a claim looks it up."""
Records: TypeAlias = dict[str, Record]
Headline: TypeAlias = Mapping[str, float | Simulated]

LOG_DISTRIBUTION = Parameter(choice(list(STANDARD)), "the life distribution")
CHAPTER_TESTS = Parameter(whole(100, 1_000_000), "tests to simulate for each plan")
DATA_FILE = Parameter(replace(TEXT, description="a file", metavar="FILE"), "your own life data, read as `fit` reads it")
_SHARED = {
    "product": Parameter(TEXT, "what is tested, as the chapter should call it"),
    "time_unit": Parameter(TEXT, "the unit of time, in the plural"),
    "data": DATA_FILE,
}


class result(cached_property[T]):
    """A study's table, figure data or number. It goes into results.json, and the audit looks it up by name."""


@dataclass(frozen=True, kw_only=True)
class Study:
    """A publication's example. Its fields are the inputs, and their defaults are the published values."""

    name: ClassVar[str]
    citation: ClassVar[str]
    exhibits: ClassVar[Sequence[Exhibit]]
    unshown_files: ClassVar[Sequence[str]] = ()
    """Exhibits whose files every rerun writes, as released, though its page may have no use for them."""
    code: ClassVar[Mapping[str, Function[object]]] = {}
    """The function behind each result that a claim looks up, by the start of its key."""
    own_parameters: ClassVar[dict[str, Parameter]] = {}
    """Inputs that the commands' vocabulary does not have, or that have a narrower range here."""

    def __post_init__(self) -> None:
        """Put the inputs in standard form. None stands for the default, which may itself be to leave one unset."""
        given, parameters = vars(self), self.parameters()
        for each in fields(self):
            value = each.default if given[each.name] is None else given[each.name]
            given[each.name] = None if value is None else parameters[each.name].check(each.name, value)
        self.validate()

    def validate(self) -> None:
        """Refuse inputs that do not go together."""

    @classmethod
    def completed(cls, stated: Inputs) -> Inputs:
        """What a user has `stated`, in standard form, with all that must then not be left to the publication's
        values."""
        return stated

    @classmethod
    def overridden(cls, stored: Inputs, typed: Inputs) -> Inputs:
        """A file's parameters under those that were typed, less any that only followed from what those replace."""
        return {**stored, **typed}

    @property
    def unit(self) -> str:
        """The unit of time."""
        return str(vars(self)["time_unit"])

    @property
    def rerun_tags(self) -> set[str]:
        """Those of the chapter's cells that belong on a page of this user's results."""
        return {"results"}

    def headline(self) -> Headline:
        """The few main results, by label."""
        return {}

    def arguments(self) -> Inputs:
        """The inputs as the functions of `lifetest_papers` take them."""
        raise NotImplementedError

    @cached_property
    def changed(self) -> Inputs:
        """The arguments that differ from the published ones. For the rest, the functions' own defaults serve."""
        published = type(self)().arguments()
        return {name: each for name, each in self.arguments().items() if described(each) != described(published[name])}

    def compute(self, function: Function[pd.DataFrame]) -> pd.DataFrame:
        """Call an exhibit's function on these inputs, once: the page, its files and its results share the answer."""
        if function not in self._frames:
            self._frames[function] = function(**arguments(function, self.changed))
        return self._frames[function].copy()

    def adopt(self, call: Call, frame: pd.DataFrame) -> None:
        """Take a frame that a notebook's cell has made, if it was made from these inputs."""
        if described(call.inputs) == described(arguments(call.function, self.changed)):
            self._frames.setdefault(call.function, frame.copy())

    @cached_property
    def _frames(self) -> dict[object, pd.DataFrame]:
        return {}

    @classmethod
    def parameters(cls) -> dict[str, Parameter]:
        known = {**VOCABULARY, **_SHARED, **cls.own_parameters}
        return {each.name: known[each.name] for each in fields(cls)}

    def inputs(self) -> Inputs:
        return {each.name: vars(self)[each.name] for each in fields(self)}

    @classmethod
    def published_inputs(cls) -> Inputs:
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

    def results(self) -> Branch:
        return {name: getattr(self, name) for name in self.result_names()}


def simulated(estimate: Simulated, tests: int) -> Record:
    """A simulated result with the size of its run, from which the audit works out the error of the source's run."""
    return {"value": estimate.value, "se": estimate.se, "tests": tests}


def gap(printed: SupportsFloat, computed: SupportsFloat) -> float:
    """The relative gap between a formula as printed and the same quantity by another route."""
    return abs(float(printed) / float(computed) - 1)


def exceptions(points: pd.DataFrame, value: str, **signs: int) -> int:
    """The steps between a figure's points at which `value` does not move as it should when one input rises.

    Each input is named with a sign: 1 if the value should rise with it, and -1 if it should fall.
    """
    count = 0
    for name, sign in signs.items():
        steps = points.sort_values(name).groupby([each for each in signs if each != name])[value].diff()
        count += int((sign * steps <= 0).sum())
    return count


def nested(frame: pd.DataFrame, *keys: str, column: str | None = None) -> Branch:
    """A DataFrame as results.json holds it: under the value of each key in turn, a `column`, or else the one row."""
    found: Branch = {}
    for value, rows in frame.groupby(keys[0], sort=False):
        name = value if isinstance(value, str) else format(value, "g")
        if keys[1:]:
            found[name] = nested(rows, *keys[1:], column=column)
        else:
            found[name] = rows[column].to_numpy() if column else records(rows)[0]
    return found


def paired(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with each column `x_se` folded into its `x`, whose cells become `Simulated`."""
    names = [name.removesuffix("_se") for name in frame.columns if str(name).endswith("_se")]
    cells = {name: pd.Series(map(Simulated, frame[name], frame[f"{name}_se"]), frame.index) for name in names}
    return frame.drop(columns=[f"{name}_se" for name in names]).assign(**cells)


def records(frame: pd.DataFrame) -> list[Branch]:
    return [{str(name): cell for name, cell in row.items()} for row in paired(frame).to_dict("records")]
