"""What a column's name says about it."""

import re
import unicodedata
from collections.abc import Mapping
from typing import TypeVar

T = TypeVar("T")


def _set(phrases: str) -> frozenset[str]:
    return frozenset(phrase.replace("_", " ") for phrase in phrases.split())


def lexicon(spellings: Mapping[T, str]) -> dict[str, T]:
    """What each spelling means. Spellings are set apart by spaces, and an underscore joins the words of one."""
    return {phrase: meaning for meaning, phrases in spellings.items() for phrase in _set(phrases)}


TIME_UNITS = _set(
    "sec secs second seconds min mins minute minutes hr hrs hour hours khours day days week weeks month "
    "months yr yrs year years cycle cycles kcycles kilocycles megacycles revolutions revs km kilometers "
    "kilometres mile miles operations actuations"
)
STRESS = _set(
    "stress celsius kelvin fahrenheit temp temperature deg degc degrees volt volts voltage kv kilovolts "
    "ratio load force pressure psi ksi mpa humidity rh current amps strain amplitude field speed rpm hz"
)
_TIME = TIME_UNITS | _set("time times life lifetime lifetimes age duration ttf mileage distance runtime")
_LOWER = _set("lower start begin from left low lo last entry")
_UPPER = _set("upper end stop to right high hi")
_ENDS = _TIME | _set("t h s interval bound limit inspection inspected state of endpoint")
_STATUS = _set("status state event outcome result censor censored censoring cens suspended failed")
_COUNT = _set("count counts n qty quantity freq frequency units number_of_units unit_count n_units")
_COUNT |= _set("number_in_state number_in_group no_of_units num_units number_of_items")
_MAYBE_COUNT = _set(
    "count counts n qty quantity freq frequency units number num weight weights wt failures events "
    "survivors suspensions inspected tested removed replicates"
)
_LABEL = _set("id serial sn index row date lot batch unit specimen sample item part no")
_MEANS_FAILED = _set("failed fail failure event observed event_observed dead died death broken uncensored")
_MEANS_SURVIVED = _set("censored right_censored suspended suspension survived runout alive")


def fold(text: str) -> str:
    """Text without differences of case, spacing or Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def words(name: str) -> list[str]:
    """The words of a name: "startTime_(h)" has start, time and h."""
    spaced = fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name))
    return re.findall(r"[^\W\d_]+", spaced.replace("°", " deg ").replace("#", " number "))


def yes_means_failed(name: str) -> bool | None:
    """Whether 1 or yes under this header is a failure. None if the header does not settle it."""
    phrase = " ".join(word for word in words(name) if word not in ("is", "has", "flag", "indicator"))
    if "=" in name or phrase not in _MEANS_FAILED | _MEANS_SURVIVED:
        return None
    return phrase in _MEANS_FAILED


def kind(name: str) -> str | None:
    """A role, or "maybe count", or "label" for identifiers, or None if the name says nothing."""
    parts = words(name)
    phrase, found = " ".join(parts), set(parts)
    if phrase in _COUNT:
        return "count"
    for end, marks in (("lower", _LOWER), ("upper", _UPPER)):
        if found & marks and found <= marks | _ENDS:
            return end
    if found & {"id", "serial", "date"} or fold(name) == "#":
        return "label"
    if found & _TIME or phrase in ("t", "h", "t h", "t s"):
        return "time"
    if phrase in ("no", "number failed", "number censored", "number suspended"):
        return "maybe count"
    if found & _STATUS or phrase in ("c", "delta") or yes_means_failed(name) is not None:
        return "status"
    if found & STRESS or "".join(parts) in STRESS:
        return "stress"
    if found & _LABEL and found <= _LABEL | {"number", "num"}:
        return "label"
    return "maybe count" if found & _MAYBE_COUNT else None
