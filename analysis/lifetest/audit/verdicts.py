"""Verdicts. The printed value stays a string, and its digits set the tolerance."""

import math
import re
from decimal import Decimal

from lifetest.errors import InputError

VERDICTS = ("reproduced", "within-simulation-error", "last-digit", "differs", "not-checkable")
AGREEING, DISAGREEING = VERDICTS[:2], VERDICTS[2:4]
FINDINGS = ("error", "unexplained", "slip", "wording", "transcription", "remark")
"""What a disagreement amounts to, gravest first. A remark is the auditor's own, on something that was not claimed."""
OUTCOMES = ("agrees", *FINDINGS, "not-checkable")
"""Every claim has one of these, so they are what is counted."""
FORMULA_GAP = 1e-4
"""A claim that holds from 0 to at most this is a formula: no wording is that strict, and no integral that loose."""
ERRORS = 3.0
"""A simulated value agrees when it is within this many standard errors, the two runs' errors combined."""


def parse(printed: str, decimal: str = "point") -> tuple[float, float]:
    """A printed number, and one unit in its last place. `61%` is 0.61, and `5/6` is exact."""
    text = re.sub(r"\s", "", printed).replace("−", "-")
    if decimal == "comma":
        text = text.translate(str.maketrans(",.", ".,"))
    if ratio := re.fullmatch(r"(\d{1,15})/([1-9]\d{0,14})", text):
        return int(ratio[1]) / int(ratio[2]), 1e-12
    match = re.fullmatch(r"([-+]?(?=\.?\d)(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:[eE][-+]?\d{1,2})?)(%?)", text)
    if not match or len(text) > 60:
        raise InputError(
            f"{printed!r:.60} is not a number. For a decimal comma add `decimal: comma`; for a statement, give the "
            "range in which it `holds`"
        )
    value = Decimal(match[1].replace(",", "")).scaleb(-2 * bool(match[2]))
    return float(value), 10.0 ** int(value.as_tuple().exponent)


def of_number(printed: float, unit: float, computed: float, error: float) -> str:
    distance = abs(computed - printed) / unit
    if distance <= 0.5 + 1e-9:
        return "reproduced"
    if distance <= 0.5 + ERRORS * error / unit:
        return "within-simulation-error"
    return "last-digit" if distance <= 1.5 else "differs"


def of_statement(low: float, high: float, computed: float, error: float) -> str:
    if low <= computed <= high:
        return "reproduced"
    return "within-simulation-error" if low - ERRORS * error <= computed <= high + ERRORS * error else "differs"


def combined_error(se: float | None, tests: float | None, source_tests: int | None) -> float:
    """Our run's standard error with that of the source's, which is ours scaled to its number of tests."""
    if not se or not math.isfinite(se):
        return 0.0
    return se * math.sqrt(1 + (tests / source_tests if tests and source_tests else 0))
