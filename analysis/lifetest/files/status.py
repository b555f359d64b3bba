"""What the cells of a status column mean."""

import re
from difflib import get_close_matches
from enum import IntEnum
from itertools import permutations

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import MISSING, UNSAVED_FORMULA, Cell, code, show, spelt
from lifetest.files.names import STATUS_STEM, lexicon, phrases, yes_means_failed
from lifetest.files.options import Options
from lifetest.files.table import SAMPLE, Column, Notes, flags
from lifetest.numerics import Index


class Status(IntEnum):
    FAILED = 0
    RIGHT = 1
    LEFT = 2
    INTERVAL = 3


WORDS = lexicon(
    {
        Status.FAILED: "f fail fails failed failure failures exact exact_failure event dead died death broke broken "
        "fracture fractured rupture ruptured defective uncensored not_censored non_censored noncensored "
        "ausfall ausgefallen defekt falha falhou falla fallo défaillance défaillant guasto",
        Status.RIGHT: "s c r rc censored censor cens suspend suspended suspension suspensions susp right "
        "survive survived surviving survivor running "
        "still_running working still_working operating operational functioning in_service still_in_service active "
        "alive intact good runout run_out unbroken unfailed not_failed non_failed nonfailure non_failure no_fail "
        "no_failure did_not_fail end_of_test withdrawn ok p pass passed "
        "zensiert intakt censurado censura suspenso suspensão suspendido suspensión censuré censurato",
        Status.LEFT: "l lc left",
        Status.INTERVAL: "i ic interval",
    }
)
_SIDES = lexicon({Status.RIGHT: "r right", Status.LEFT: "l left", Status.INTERVAL: "i int interval"})
WORDS |= {
    spelling: status
    for side, status in _SIDES.items()
    for word in ("cens", "censor", "censored", "censoring")
    for spelling in (f"{side} {word}", side + word, f"{word} {side}")
}
_EVERYDAY = phrases(
    "left right ok pass passed event exact interval working running operating operational functioning active good "
    "intact in_service fracture rupture defective withdrawn end_of_test rc lc ic"
)
_PLAIN = {word: status for word, status in WORDS.items() if word not in _EVERYDAY and len(word) > 1}
_MEANING = ["failed", "survived", "failed by then", "failed in the interval"]
_YES_NO = lexicon({True: "1 yes y true t", False: "0 no n false f"})
_PAIRS = [("0", "1"), ("1", "2"), ("no", "yes"), ("n", "y"), ("false", "true"), ("f", "t")]
"""Codes that go together, so that a column with only one of them implies the other."""
_CONVENTIONS = {
    "R's Surv": "0=survived,1=failed,2=left,3=interval",
    "surpyval": "0=failed,1=survived,-1=left,2=interval",
}
SURVIVED = re.compile(
    r"\b(no|not|without)\W+fail|surviv|suspen|censor|\bstill (run|work|in|op|alive)|\btime limit"
    r"|\b(test|study|trial)\W+(stop|end|over|term|compl|finish|halt)|\bend of\W+(the )?(test|study|trial|obs)"
)
"""Words that say, anywhere in a remark, that a unit may not have failed."""
_NO_MODE = re.compile(
    r"^(0|no|nff|running|stopped|ended|finished|sold)$|^no (fault|damage|defect|issue|problem)"
    r"|\b(remov|retir|schedul|prevent|planned|routine|terminated|completed|withdr|upgrad|in service|in use)"
)
"""Words that say, in the place of a failure mode, that a unit may not have failed."""


def holds_status(column: Column) -> bool:
    """Whether the cells alone show a status column. "C" may be a grade, and "left" a side."""
    codes = column.spellings
    meanings = {WORDS.get(word) for word in codes}
    both = "f" in codes and meanings == {Status.FAILED, Status.RIGHT}
    return None not in meanings and (both or bool(plain_words(column)))


def plain_words(column: Column) -> dict[Cell, Status]:
    """The column's values that could hardly be anything but a status."""
    return {cell: _PLAIN[word] for cell in column.sample if (word := code(cell)) in _PLAIN}


def not_modes(column: Column) -> list[str]:
    """The codes in a column of failure modes that mark a survivor, or may."""
    survivors = [word for word in WORDS if WORDS[word] == Status.RIGHT and word != "right"]
    letters_are_modes = {"a", "b"} <= column.spellings or bool(plain_words(column))

    def doubtful(word: str) -> bool:
        if len(word) == 1 and word.isalpha():
            return word in "cs" and not letters_are_modes
        worded = SURVIVED.search(word) or _NO_MODE.search(word)
        return word in MISSING or bool(worded or get_close_matches(word[:40], survivors, cutoff=0.85))

    return list(filter(doubtful, column.as_spelt))


def read_status(column: Column, notes: Notes) -> Index:
    """Each row's `Status`. Codes that are not known bring a question."""
    if len(column.values) > SAMPLE:
        raise InputError(f"Column {column} has too many values for a status. Give {flags(ignore=column)} if so.")
    options, cells = notes.options, column.as_spelt
    if options.codes is not None:
        meanings = _by_codes(column, options.codes, options.failed_value)
    elif options.failed_value is not None:
        meanings = _by_failed_value(column, code(options.failed_value))
        if code(options.failed_value) not in cells:
            notes.warnings.append(f"No row has the --failed-value {options.failed_value!r}, so no unit failed.")
    elif column.kind == "mode" and not column.spellings <= WORDS.keys():
        meanings = _by_modes(column)
    else:
        meanings = _by_header(column)
    if unknown := [cells[word] for word in cells if word not in meanings]:
        notes.questions.append(_question(column, unknown, meanings, options))
        return np.full(len(column.codes), Status.FAILED)
    key = ", ".join(f"{show(cells[word])} = {_MEANING[meanings[word]]}" for word in list(cells)[:20])
    notes.reading.append(f"Status: column {column} ({key}).")
    return np.array([meanings[code(cell)] for cell in column.values])[column.codes]


def _by_header(column: Column) -> dict[str, Status]:
    """Status words; or numbers, or yes and no, under a name that settles them or spells them out."""
    found = column.as_spelt.keys() - {""}
    if not found <= _YES_NO.keys() or found == {"f"}:
        return WORDS | _legend(column.name)
    yes_fails = yes_means_failed(column.name)
    if yes_fails is None:
        return _legend(column.name)
    return {word: Status.FAILED if _YES_NO[word] == yes_fails else Status.RIGHT for word in found}


def _legend(name: str) -> dict[str, Status]:
    """The codes that a name such as "Status (1=failed, 0=censored)" explains."""
    pairs = re.findall(r"(-?\d)\s*=\s*([^\W\d]+(?:[ -][^\W\d]+)*)", name)
    legend = {digit: WORDS[code(word)] for digit, word in pairs if code(word) in WORDS}
    for one, zero in permutations([Status.FAILED, Status.RIGHT]):
        if legend == {"1": one}:
            legend["0"] = zero
    return legend


def _by_modes(column: Column) -> dict[str, Status]:
    """Each mode is a failure, and a status word marks a survivor."""
    doubtful = not_modes(column)
    meanings = {word: _PLAIN.get(word, Status.FAILED) for word in column.as_spelt if word not in doubtful}
    return meanings | {word: WORDS[word] for word in doubtful if word in WORDS and len(word) > 1}


def _by_failed_value(column: Column, failed: str) -> dict[str, Status]:
    """One code is a failure. The others must be status words, or a single code for survivors."""
    others = column.as_spelt.keys() - {failed}
    meanings = {word: status for word, status in WORDS.items() if status != Status.FAILED}
    if len(others) == 1 and ((word := min(others)) not in WORDS or (word, failed) == ("f", "t")):
        meanings[word] = Status.RIGHT
    return meanings | {failed: Status.FAILED}


def _by_codes(column: Column, text: str, failed_value: str | None) -> dict[str, Status]:
    """Pairs such as 0=survived. The code `blank` is an empty cell, and `other` any that is no status word."""
    pairs = re.findall(r"([^=]+)=([^=,]+)(?:,|$)", text)
    if not pairs or len(pairs) != text.count("=") or any(code(meaning) not in WORDS for _, meaning in pairs):
        raise InputError(
            f"--codes cannot be {text!r}. Give pairs such as 0=survived,1=failed; "
            "the meanings are failed, survived, left and interval."
        )
    given = {"" if code(word) == "blank" else code(word): WORDS[code(meaning)] for word, meaning in pairs}
    if failed_value is not None:
        given[code(failed_value)] = Status.FAILED
    if "other" not in given:
        return WORDS | given
    return {word: _PLAIN.get(word, given["other"]) for word in column.as_spelt if word} | given


def _question(column: Column, unknown: list[Cell], meanings: dict[str, Status], options: Options) -> str:
    """What is not known about a status column, with the flags that would say it."""
    first = column.first(unknown[0])
    if spelt(unknown[0]).startswith("="):
        return column.about(first, UNSAVED_FORMULA)
    # What every piece of advice starts with, and what ends it if the column may be something else.
    naming = "" if options.status or column.kind == "status" else flags(status=column) + " "
    certain = options.status or STATUS_STEM.search(column.name) or column.kind == "mode"
    leaving = "" if certain else f" If it is no status, give {flags(ignore=column)} instead."

    known = meanings.keys() & column.as_spelt
    found = sorted(map(code, unknown))
    if len(column.spellings) > 2 and column.coded and column.kind != "mode":
        return _which_convention(column, naming)
    if not known and (len(found) == 2 or (len(found) == 1 and found[0] in (*_YES_NO, "2"))):
        return _which_of_two(column, found, naming) + leaving
    problem = "is not a known status"
    if options.failed_value is not None:
        problem = f"is neither the --failed-value {options.failed_value!r} nor the one code for survivors"
    if not known:
        return column.about(first, f"{problem}. Say what each code means, as CODE=failed, with --codes") + leaving

    remedies = []
    for meaning in ("survived", "failed", "left", "interval"):
        pairs = [options.codes, *(f"{spelt(cell) or 'blank'}={meaning}" for cell in unknown[:12])]
        pairs += ["other=failed"] if column.kind == "mode" and not options.failed_value else []
        remedies.append(f"{naming}{flags(codes=','.join(filter(None, pairs)))} if they {_MEANING[WORDS[meaning]]}")
    marked = ", ".join(show(cell) if cell != "" else "by a blank" for cell in unknown[:12])
    apart = ". Each code may have a meaning of its own" if len(unknown) > 1 else ""
    return (
        column.about(
            first, f"{problem}. Correct it; or, for the units marked {marked}, give {'; or '.join(remedies)}{apart}"
        )
        + leaving
    )


def _which_convention(column: Column, naming: str) -> str:
    fitting = [
        f"{naming}{flags(codes=pairs)} if they are those of {program}"
        for program, pairs in _CONVENTIONS.items()
        if column.spellings <= set(re.findall(r"-?\d", pairs))
    ]
    fitting.append("--codes with your own meanings, each one of failed, survived, left and interval")
    found = ", ".join(sorted(column.spellings))
    return f"Column {column} has more codes than failed and censored: {found}. Give {'; or '.join(fitting)}."


def _which_of_two(column: Column, found: list[str], naming: str) -> str:
    low, high = found if found[1:] else next(pair for pair in _PAIRS if found[0] in pair)
    held = ", ".join(word or "blanks" for word in found)
    other_way = flags(failed_value=low) if low else flags(codes=f"{high}=survived,blank=failed")
    return (
        f"Column {column} {'looks like a status, with' if naming else 'holds'} {held}, and programs "
        f"differ on which code is a failure. Give {naming}{flags(failed_value=high)} if {high} means failed and "
        f"{low or 'a blank'} censored, or {naming}{other_way} if it is the other way round."
    )
