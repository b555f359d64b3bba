"""How a parameter is declared and checked. It is then a flag, a notebook parameter and a Python keyword."""

import inspect
import math
import os
import reprlib
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar

from lifetest.errors import InputError, suggest

P = ParamSpec("P")
R = TypeVar("R")
Vocabulary: TypeAlias = Mapping[str, "Parameter"]


@dataclass(frozen=True)
class Kind:
    """A type and a range. `convert` takes text or a value, and raises ValueError on a bad one."""

    description: str
    convert: Callable[[Any], Any]
    metavar: str = "X"


@dataclass(frozen=True)
class Parameter:
    kind: Kind
    help: str
    repeated: bool = False
    """Takes a list of values; on the command line the flag is repeated."""

    def check(self, name: str, value: Any) -> Any:
        """The value in its standard form. Checking that form again changes nothing."""
        if not self.repeated:
            return self._convert(name, value)
        several = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
        values = list(value) if several else [value]
        if ":" in self.kind.metavar and len(values) == 2 and all(_is_single(each) for each in values):
            values = [values]  # one pair, not two values
        return tuple(self._convert(name, each) for each in values)

    def _convert(self, name: str, value: Any) -> Any:
        try:
            return self.kind.convert(value)
        except InputError:
            raise
        except (ValueError, TypeError, OverflowError):
            shown = reprlib.repr(value)
            raise InputError(f"{flag(name)} cannot be {shown}. Give {self.kind.description}.") from None


def _is_single(value: Any) -> bool:
    return isinstance(value, int | float) or (isinstance(value, str) and ":" not in value)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _between(low: float, high: float) -> Callable[[Any], float]:
    def convert(value: Any) -> float:
        if isinstance(value, bool) or not low < float(value) < high:
            raise ValueError
        return float(value)

    return convert


def number(low: float, high: float, description: str) -> Kind:
    """A number strictly between two limits."""
    return Kind(description, _between(low, high))


def whole(low: int, high: int) -> Kind:
    """A whole number from `low` to `high`."""

    def convert(value: Any) -> int:
        result = _between(low - 1, high + 1)(value)
        if not result.is_integer():
            raise ValueError
        return int(result)

    return Kind(f"a whole number from {low:,} to {high:,}", convert, "N")


def choice(names: Iterable[str]) -> Kind:
    known = list(names)

    def convert(value: Any) -> str:
        word = _text(value).strip().lower().replace("_", "-")
        return known[known.index(word)]

    return Kind("one of " + ", ".join(known), convert, "NAME")


def pair(first: Kind, second: Kind, metavar: str) -> Kind:
    """Two values, written `A:B`."""

    def convert(value: Any) -> tuple[Any, Any]:
        left, right = value.split(":") if isinstance(value, str) else value
        return first.convert(left), second.convert(right)

    return Kind(f"{metavar}, that is {first.description}, a colon, and {second.description}", convert, metavar)


def _switch(value: Any) -> bool:
    value = value.item() if hasattr(value, "item") else value
    return bool(["false", "true"].index(_text(value).lower()))


def _text(value: Any) -> str:
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], str):
        return value[0]
    if not isinstance(value, str | int | float | os.PathLike):
        raise TypeError
    return str(value)


REAL = number(-1e100, 1e100, "a finite number")
POSITIVE = number(1e-100, 1e100, "a positive number")
NON_NEGATIVE = number(-math.ulp(0), 1e100, "a number that is not negative")
FRACTION = number(0, 1, "a fraction between 0 and 1 (0.1 for 10%)")
FACTOR = number(1, 1e100, "a factor above 1 (1.5 for about 50% either way)")
SWITCH = Kind("true or false", _switch)
TEXT = Kind("text", _text, "TEXT")


def check(values: Mapping[str, Any], known: Collection[str], vocabulary: Vocabulary) -> dict[str, Any]:
    """Parameters in standard form. A name that is not `known` is refused; None stands for the default."""
    for name in values:
        if name not in known:
            raise InputError(f"There is no parameter {name!r}. {suggest(str(name), known)}")
    return {name: vocabulary[name].check(name, value) for name, value in values.items() if value is not None}


def declared(function: Callable[..., Any]) -> Vocabulary:
    """The parameters of a `checked` function, from which its flags and its reference are made."""
    return vars(function)["parameters"]


def checked(vocabulary: Vocabulary) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Decorate a function so that its keyword-only arguments are checked against a vocabulary."""

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        arguments = inspect.signature(function).parameters
        own = {name: vocabulary[name] for name, a in arguments.items() if a.kind is a.KEYWORD_ONLY}

        @wraps(function)
        def wrapper(*args: Any, **values: Any) -> R:
            positional = {name: values.pop(name) for name in arguments.keys() - own.keys() if name in values}
            return function(*args, **positional, **check(values, own, own))

        vars(wrapper)["parameters"] = own
        return wrapper

    return decorate
