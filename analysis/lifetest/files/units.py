"""The unit that a column's name, or a row of units below it, gives for a time or a temperature."""

import re

from lifetest.files.names import fold, lexicon, words

_TIME_UNITS = lexicon(
    {
        "milliseconds": "ms msec millisecond milliseconds",
        "seconds": "s sec secs second seconds",
        "minutes": "min mins minute minutes",
        "hours": "h hr hrs hour hours stunden heures horas",
        "days": "d day days tage jours dias días",
        "weeks": "wk wks week weeks",
        "months": "month months",
        "years": "yr yrs year years",
        "cycles": "cycle cycles zyklen ciclos",
        "revolutions": "revs revolutions",
        "operations": "operations",
        "actuations": "actuations",
        "km": "km kms kilometers kilometres",
        "miles": "mi mile miles mileage",
        "thousand hours": "kh khr khrs khours kilohours",
        "thousand cycles": "kcycles kilocycles",
        "million cycles": "megacycles",
    }
)
_MULTIPLE = {
    "thousand": re.compile(
        r"thousands?|(?<![\d.,])(1[, ]?000|'000)s?(?![, ]?\d)|10\^3|1e3|(?<![a-z])(k|kilo)(?![a-z])"
    ),
    "million": re.compile(r"millions?|(?<![\d.,])1[, ]?000[, ]?000s?(?![, ]?\d)|10\^6|1e6|(?<![a-z])mega(?![a-z])"),
}
_RESCALED = {"x", "m", "per", "log", "ln", "hundred", "hundreds", "tens", "billion", "billions", "dozens"}
_SCALES = lexicon(
    {
        "celsius": "c degc degreesc tempc celsius centigrade",
        "kelvin": "k degk degreesk tempk kelvin kelvins",
        "fahrenheit": "f degf degreesf tempf fahrenheit",
    }
)


def time_unit(name: str) -> str | None:
    """A plural such as "hours" or "thousand cycles". None unless the name leaves no doubt."""
    parts = words(name)
    # A letter is a unit after one word, or when it is set off: "time s", "Time to failure (h)", but not "F or S".
    set_off = re.findall(r"(?:[(\[_/,]|\bin) ?([a-z])[)\]]?\s*$", fold(name)) if "f" not in parts else []
    letters = {*set_off, "h", *(parts[1:] if len(parts) == 2 and len(parts[0]) > 1 else [])}
    spelt = [word for word in parts if len(word) > 1 or word in letters]
    units = {_TIME_UNITS[word] for word in spelt if word in _TIME_UNITS}
    if "mileage" in parts and len(units) > 1:
        units.discard("miles")
    if len(units) != 1:
        return None
    unit, text = units.pop(), fold(name.replace("³", "^3").replace("⁶", "^6"))
    for multiple, pattern in _MULTIPLE.items():
        if pattern.search(text):
            return None if " " in unit else f"{multiple} {unit}"
    return None if _RESCALED & set(parts) or re.search(r"\d|/\s*\w+\s*/", text) else unit


def temperature_scale(name: str) -> str | None:
    """Celsius, kelvin or fahrenheit, where the name of a stress says which."""
    parts = words(name)
    scales = {_SCALES[word] for word in parts if word in _SCALES}
    if len(scales) != 1 or re.search(r"1\s*/|inverse|recip", fold(name)):
        return None
    return scales.pop()
