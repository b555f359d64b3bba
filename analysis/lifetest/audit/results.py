"""The results that claims name by key, each computed once."""

import inspect
import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lifetest.answers import COMMANDS
from lifetest.answers.result import plain
from lifetest.audit.claims import Claim
from lifetest.errors import InputError, suggest
from lifetest.parameters import Function
from lifetest.sources import STUDIES
from lifetest.sources.study import Study
from lifetest.text import number, percent, with_error

QUOTE = re.compile(r"\{(?P<key>[A-Za-z_][^{}:\s]*)(?::,?(?:\.(?P<digits>\d))?(?P<style>[dfge%])?)?\}")
"""A computed value in a claim's text: `{key}`, or with a format as in `{key:.3g}`."""
SOLVED = {"units": "units", "stop_time": "stop-time", "stop_failures": "failures"}
"""The keys of a plan that it can be solved for. The one that was has its standard error in `solved_se`."""


class Computed(NamedTuple):
    value: float
    se: float | None = None
    tests: float | None = None
    """The size of the simulation behind it."""


class Results:
    """Runs commands and studies when a claim first needs them. A `seed` replaces that of each that has one."""

    def __init__(self, studies: Iterable[Study], seed: int | None) -> None:
        self.seed = seed
        self.done: dict[str, object] = {study.name: study for study in studies}

    def seeded(self, claim: Claim) -> dict[str, object]:
        """The parameters with which the claim's command, or else its source's study, is run."""
        maker = COMMANDS[claim.command] if claim.command else STUDIES[claim.source]
        takes_seed = self.seed is not None and "seed" in inspect.signature(maker).parameters
        return claim.parameters | ({"seed": self.seed} if takes_seed else {})

    def look_up(self, claim: Claim, key: str, *inside: str) -> Computed:
        """A number in the result of the claim's command, or else in its source's study."""
        given = self.seeded(claim)
        name = f"{claim.command} {given}" if claim.command else claim.source
        if name not in self.done:
            self.done[name] = COMMANDS[claim.command](**given).to_dict() if claim.command else STUDIES[name](**given)
        return look_up(self.done[name], key, *inside)

    def quoted(self, claim: Claim, text: str) -> str:
        """The text with its quoted values filled in. Braces that name no result are the writer's own, and stay."""

        def value(quote: re.Match[str]) -> str:
            try:
                return _formatted(self.look_up(claim, quote["key"]), quote["digits"], quote["style"])
            except InputError:
                return quote[0]

        return QUOTE.sub(value, text) if claim.command or claim.source in STUDIES else text


def code_behind(claim: Claim) -> Function[object] | None:
    """The function that computes a claim's value: its command, or the one that its source names for its key."""
    if claim.command or not claim.key:
        return COMMANDS[claim.command] if claim.command else None
    code, path = STUDIES[claim.source].code, re.split("/" if "/" in claim.key else r"\.", claim.key)
    prefixes = ("/".join(path[:length]) for length in range(len(path), 0, -1))
    return next((code[each] for each in prefixes if each in code), None)


def look_up(results: object, key: str, *inside: str) -> Computed:
    """The number at a path such as `levels.0.units`, or the same with slashes."""
    path = [*key.split("/" if "/" in key else "."), *inside]
    value = results
    for name in path:
        siblings = _entries(value, name)
        if name not in siblings:
            raise InputError(f"The result has no key {name!r}. {suggest(name, siblings)}")
        value = siblings[name]

    last = path[-1]
    if isinstance(value, Mapping) and "value" in value:
        value, se, tests = value["value"], value.get("se"), value.get("tests")
    else:
        was_solved = last in SOLVED and SOLVED[last] == siblings.get("solved")
        se, tests = siblings.get("solved_se" if was_solved else f"{last}_se"), siblings.get("tests")
    if value is not None and not isinstance(value, int | float):
        raise InputError(f"The key {key!r} is not a number. Name one inside it, such as levels.0.units.")
    if value is None or math.isnan(value):
        raise InputError(f"The result has no value for {key!r} with these parameters. Choose another key.")
    return Computed(value, *(each if isinstance(each, int | float) else None for each in (se, tests)))


def _entries(parent: object, wanted: str) -> dict[str, object]:
    """What a result holds, by name. Of a study's results, only the one that is wanted is computed."""
    if isinstance(parent, Study):
        return {name: plain(getattr(parent, name)) if name == wanted else None for name in parent.result_names()}
    if isinstance(parent, list):
        return {str(index): each for index, each in enumerate(parent)}
    return {str(name): each for name, each in parent.items()} if isinstance(parent, Mapping) else {}


def _formatted(computed: Computed, digits: str | None, style: str | None) -> str:
    """A simulated value has the digits that its standard error supports, whatever the format asks for."""
    value, se, _ = computed
    if se:
        return with_error((100 * value, 100 * se), "%") if style == "%" else with_error((value, se))
    if style == "%" and digits is None:
        return percent(value)
    if style in (None, "g"):
        return number(value, int(digits or 4) or 1)
    return format(value, f",.{digits or 0}{'f' if style == 'd' else style}")
