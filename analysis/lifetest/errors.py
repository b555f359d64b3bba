"""How lifetest refuses input, and how it fails."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that lifetest refuses. The message gives the cause and a remedy.

    Examples
    --------
    >>> import lifetest
    >>> lifetest.fit([10, 20], level=95)
    Traceback (most recent call last):
    lifetest.errors.InputError: --level cannot be 95. Give a level from 0.5 to below 1 (0.95 for 95%).
    """

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows. The fault is in the input, so the way through the code would only bury the message."""
        return [f"InputError: {self}"]


class BuildError(RuntimeError):
    """A notebook, the book or the audit failed."""


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, or else all of them."""
    choices = list(known)
    nearest = get_close_matches(word.lower(), choices, n=1)
    return f"Did you mean {nearest[0]!r}?" if nearest else f"Choose from: {', '.join(choices)}."


def check_known(what: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise InputError(f"There is no {what} {name!r}. {suggest(str(name), known)}")


def check_limit(what: str, count: float, limit: int, remedy: str) -> None:
    if count > limit:
        raise InputError(f"There are {count:,.0f} {what}; the limit is {limit:,}. {remedy}.")
