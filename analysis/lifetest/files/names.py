"""What a column's name says about it."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Literal, TypeAlias, TypeVar

T = TypeVar("T")
Kind: TypeAlias = Literal[
    "time", "lower", "upper", "entry", "status", "mode", "count", "maybe count", "stress", "label"
]
Outcome: TypeAlias = Literal["failures", "survivors", "inspected"]


def phrases(text: str) -> frozenset[str]:
    """Phrases are set apart by spaces, and an underscore joins the words of one."""
    return frozenset(phrase.replace("_", " ") for phrase in text.split())


def lexicon(spellings: Mapping[T, str]) -> dict[str, T]:
    """What each of the `phrases` means."""
    return {phrase: meaning for meaning, text in spellings.items() for phrase in phrases(text)}


TIME_UNITS = phrases(
    "sec secs second seconds min mins minute minutes hr hrs hour hours khours day days week weeks month "
    "months yr yrs year years cycle cycles kcycles kilocycles megacycles revolutions revs km kilometers "
    "kilometres mile miles operations actuations"
)
STRESS = phrases(
    "stress celsius kelvin fahrenheit temp temperature deg degc degf degrees volt volts voltage kv kilovolts "
    "ratio load force pressure psi ksi mpa humidity rh current amps strain amplitude field speed rpm hz"
)
GROUP = phrases(
    "group subset lot batch supplier vendor manufacturer maker brand plant site location line shift design type "
    "model material version variant treatment population customer region operator rig stand chamber oven"
)
_TIME = TIME_UNITS | phrases(
    "time times life lives lifetime lifetimes survival age duration ttf runtime mileage distance odometer"
)
NO_LIFE = phrases("cure curing dwell ramp soak model build repair downtime lead storage per ambient")
_LOWER = phrases("lower start begin from left low lo last")
_UPPER = phrases("upper end stop to right high hi")
_ENDS = _TIME | phrases("t h s interval bound limit inspection inspected state of endpoint")
ENTRY = phrases("entry entered enter entering truncation truncated trunc ltrunc tl tstart enrolment enrollment")
_EARLIER = phrases("start initial prior previous install installation installed purchase already first")
_STATUS = phrases("status state event outcome result censor censored censoring cens suspended failed")
_COUNT = phrases(
    "count counts n qty quantity freq frequency units number_of_units unit_count n_units "
    "number_in_state number_in_group no_of_units num_units number_of_items"
)
_MAYBE_COUNT = phrases(
    "count counts n qty quantity freq frequency units number num weight weights wt failures events "
    "survivors suspensions inspected tested removed replicates "
    "anzahl menge cantidad quantidade quantità quantité effectif aantal antal"
)
CUMULATIVE = phrases("cumulative cum cumul accumulated")
REMOVED = phrases("removed removals withdrawn censored suspended suspensions")
CENSORING = re.compile("censor|(?<![a-z])[lri]?cens(?!us)|suspensions|suspended|suspension time", re.IGNORECASE)
TRUNCATION = re.compile("trunc|(?<![a-z])[lr]?trun(?!k|nion)", re.IGNORECASE)
STATUS_STEM = re.compile("cens|zens|fa[il]l|falh|status|estado|stato|zustand|état|situa|event|surv|susp", re.IGNORECASE)
_MASS = phrases("kg g mg lb lbs oz grams")
_LABEL = phrases("id serial sn vin index row date lot batch unit specimen sample item part no")
_YES_MEANS_FAILED = lexicon(
    {
        True: "failed fail failure event observed event_observed dead died death broken uncensored",
        False: "censored right_censored suspended suspension survived runout alive",
    }
)

_FILLER = _TIME | phrases("number of no n num count qty quantity units items parts new at to on h") | CUMULATIVE
_FAILURES = "fail fails failed failing failure failures exact_failures cracked broken dead deaths defective rejects"
_OUTCOMES: dict[str, Outcome] = lexicon(
    {
        "failures": _FAILURES + " total_failures total_failed events",
        "survivors": "censored censoring censor right_censored suspended suspension suspensions survivors survived "
        "surviving removed removals withdrawn remaining running still_running runout runouts run_outs unfailed "
        "uncracked pass passed good " + " ".join(f"not_{word}" for word in _FAILURES.split()),
        "inspected": "inspected tested examined exposed trials sample_size total total_tested",
    }
)
_WHOLE_NAMES: dict[str, Outcome] = lexicon({"failures": "f n_event", "survivors": "s no_failure no_fail"})
"""Names that say so much only as they stand, with no word added or dropped."""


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
    return None if "=" in name else _YES_MEANS_FAILED.get(phrase)


def outcome(name: str) -> Outcome | None:
    """Which units a column is about, be its cells their times or their numbers."""
    parts = words(name)
    if parts[-2:] in (["at", "risk"], ["on", "test"], ["n", "risk"]):
        return "inspected"
    return _WHOLE_NAMES.get(" ".join(parts)) or _OUTCOMES.get(" ".join(word for word in parts if word not in _FILLER))


def may_be_no_life(name: str) -> bool:
    """Whether a name that speaks of time may well be about something else: "Belt Age", "Model year"."""
    found = set(words(name))
    return not outcome(name) and (bool(found & NO_LIFE) or "age" in found or found <= {"year", "month", "day"})


def is_a_letter(name: str) -> bool:
    """Whether a name is one letter, as T or t1, which says little: T is as often a temperature or a truncation age."""
    return len("".join(words(name))) == 1


def kind(name: str) -> Kind | None:
    """What a column holds, going by its name. A "label" identifies a unit or a group."""
    parts = words(name)
    phrase, found = " ".join(parts), set(parts)
    if phrase in _COUNT:
        return "count"
    if found & _LOWER and found <= _LOWER | _ENDS:
        return "lower"
    if found & _UPPER and found <= _UPPER | _ENDS:
        return "upper"
    if found & {"id", "serial", "date"} or fold(name) == "#":
        return "label"
    if found & ENTRY and not found & {"number", "no", "since", "after"}:
        return "entry"
    if found & _EARLIER and found & _TIME and not found & {"to", "since", "after", "from", "failure", "life"}:
        return "entry"
    if found & _TIME or phrase in ("t", "h", "t h", "t s"):
        return "time"
    if phrase in ("no", "number failed", "number censored", "number suspended"):
        return "maybe count"
    if found & {"mode", "modes", "cause", "mechanism", "reason"}:
        return "mode"
    if found & {"failure", "failed"} and found & {"type", "part", "component", "location"}:
        return "mode"
    if found & _STATUS or phrase in ("c", "delta") or yes_means_failed(name) is not None:
        return "status"
    if found & STRESS or "".join(parts) in STRESS:
        return "stress"
    if found & _LABEL and found <= _LABEL | {"number", "num"}:
        return "label"
    if parts[1:] and parts[-1] in ("number", "num", "no") and not outcome(name):  # "Plant number"
        return "label"
    return "maybe count" if found & _MAYBE_COUNT and not found & _MASS else None
