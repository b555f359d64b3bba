"""How a parameter is declared and checked. It is then a flag, a notebook parameter and a Python keyword."""

import inspect
import math
import os
import reprlib
import shlex
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic, SupportsFloat, TypeAlias, TypeVar

import numpy as np

from lifetest.errors import InputError, check_known

T = TypeVar("T", covariant=True)
A = TypeVar("A")
B = TypeVar("B")
Inputs: TypeAlias = Mapping[str, object]
"""The values of parameters, by name."""
Vocabulary: TypeAlias = Mapping[str, "Parameter"]
Function: TypeAlias = Callable[..., A]  # type: ignore[explicit-any]
"""A function whose keywords are known only at run time, from flags or from a file."""


@dataclass(frozen=True)
class Kind(Generic[T]):
    """A type and a range. `convert` takes text or a value, and raises ValueError or TypeError on a bad one."""

    description: str
    convert: Callable[[object], T]
    metavar: str = "X"

    def items(self, value: object) -> list[object]:
        """One value or several, as a list."""
        if not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping):
            return [value]
        values = list(value)
        is_one_pair = ":" in self.metavar and len(values) == 2 and all(map(_is_single, values))
        return [values] if is_one_pair else values

    def each(self, value: object) -> tuple[T, ...]:
        return tuple(map(self.convert, self.items(value)))


@dataclass(frozen=True)
class Parameter:
    kind: Kind[object]
    help: str
    repeated: bool = False
    """Takes a list of values; on the command line the flag is repeated."""

    def check(self, name: str, value: object) -> object:
        """The value in its standard form. Checking that form again changes nothing."""
        if self.repeated:
            return tuple(self._convert(name, each) for each in self.kind.items(value))
        return self._convert(name, value)

    def _convert(self, name: str, value: object) -> object:
        try:
            return self.kind.convert(value)
        except InputError:
            raise
        except (ValueError, TypeError, OverflowError):
            shown = reprlib.repr(value)
            # To papermill's YAML, 300:0.05 is a number in base sixty.
            hint = (
                " In a YAML file, put it in quotes."
                if ":" in self.kind.metavar and isinstance(value, int | float)
                else ""
            )
            raise InputError(f"{flag(name)} cannot be {shown}. Give {self.kind.description}.{hint}") from None


def _is_single(value: object) -> bool:
    return isinstance(value, int | float) or (isinstance(value, str) and ":" not in value)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def number(low: float, high: float, description: str) -> Kind[float]:
    """A number strictly between two limits."""

    def convert(value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, str | SupportsFloat) or not low < float(value) < high:
            raise ValueError
        return float(value)

    return Kind(description, convert)


def whole(low: int, high: int) -> Kind[int]:
    """A whole number from `low` to `high`."""

    def convert(value: object) -> int:
        result = number(low - 1, high + 1, "").convert(value)
        if not result.is_integer():
            raise ValueError
        return int(result)

    return Kind(f"a whole number from {low:,} to {high:,}", convert, "N")


def choice(names: Iterable[A]) -> Kind[A]:
    known = list(names)
    spellings = list(map(str, known))

    def convert(value: object) -> A:
        return known[spellings.index(_text(value).strip().lower().replace("_", "-"))]

    return Kind("one of " + ", ".join(spellings), convert, "NAME")


def pair(first: Kind[A], second: Kind[B], metavar: str) -> Kind[tuple[A, B]]:
    """Two values, written `A:B`."""

    def convert(value: object) -> tuple[A, B]:
        if not isinstance(value, Iterable):
            raise TypeError
        parts: Iterable[object] = value.split(":") if isinstance(value, str) else value
        left, right = parts
        return first.convert(left), second.convert(right)

    return Kind(f"{metavar}, that is {first.description}, a colon, and {second.description}", convert, metavar)


def _switch(value: object) -> bool:
    return bool(["false", "true"].index(_text(bool(value) if isinstance(value, np.bool_) else value).lower()))


def _text(value: object) -> str:
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], str):
        return value[0]
    if not isinstance(value, str | int | float | os.PathLike):
        raise TypeError
    return str(value)


REAL = number(-1e100, 1e100, "a finite number")
POSITIVE = number(1e-100, 1e100, "a positive number")
NON_NEGATIVE = number(-math.ulp(0), 1e100, "a number that is not negative")
FRACTION = number(0, 1, "a fraction between 0 and 1 (0.1 for 10%)")
FACTOR = number(1, 1e100, "a factor above 1 (1.5 for an upper end 2.25 times the lower)")
SWITCH = Kind("true or false", _switch)
TEXT = Kind("text", _text, "TEXT")


def check(values: Inputs, known: Collection[str], vocabulary: Vocabulary) -> Inputs:
    """Parameters in standard form. A name that is not `known` is refused; None stands for the default."""
    for name in values:
        check_known("parameter", name, known)
    return {name: vocabulary[name].check(name, value) for name, value in values.items() if value is not None}


_signature = lru_cache(inspect.signature)  # reading them anew would slow a small fit by a fifth


def among(group: Function[A], asked: Inputs) -> A:
    """Call a function, or make a group of parameters, with those of the values that it takes."""
    return group(**{name: asked[name] for name in _signature(group).parameters if name in asked})


def declared(function: Function[object]) -> Vocabulary:
    """The parameters of a command, from which its flags and its reference are made."""
    parameters: Vocabulary = vars(function)["parameters"]
    return parameters


def command_line(command: str, values: Inputs, vocabulary: Vocabulary) -> str:
    """The shell command that states these values. One that is not in the vocabulary is a file."""
    words = ["lifetest", command]
    for name, value in values.items():
        if name not in vocabulary:
            words.append(str(value))
        elif value is not None:
            parameter = vocabulary[name]
            for each in parameter.kind.each(value) if parameter.repeated else [parameter.kind.convert(value)]:
                words += _flag_words(flag(name), each)
    return shlex.join(words)


def _flag_words(name: str, value: object) -> list[str]:
    if isinstance(value, bool):
        return [name] if value else []
    parts = value if isinstance(value, tuple) else (value,)
    text = ":".join(repr(part).removesuffix(".0") if isinstance(part, float) else str(part) for part in parts)
    return [f"{name}={text}"] if text.startswith("-") else [name, text]
