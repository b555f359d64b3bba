"""Which column serves as what, and what to say about the others."""

import re

import numpy as np

from lifetest.errors import InputError, suggest
from lifetest.files.names import fold, words
from lifetest.files.options import Options
from lifetest.files.status import code, holds_status, plain_words, read_status
from lifetest.files.table import Column, Table, show


def assign_roles(table: Table, options: Options) -> dict[str, Column]:
    """The column for each role that has one: as the user said, else by its name, else by its cells."""
    roles = {role: _find(table, name, f"--{role}") for role, name in options.named.items()}
    ignored = {_find(table, name, "--ignore") for name in options.ignore}
    taken = [*roles.values(), *ignored]
    for column in taken:
        if taken.count(column) > 1:
            raise InputError(f"Column {show(column.name)} is named by two options. Give it one use.")

    def free() -> list[Column]:
        return [column for column in table.columns if column not in ignored and column not in roles.values()]

    if "time" not in roles:
        roles |= _times(free(), roles, table)
    if "status" not in roles:
        roles |= _status(free(), options)
    if "count" not in roles:
        roles |= _count(free())
    for column in free():
        _check_unused(column, roles, table)
    return roles


def _find(table: Table, name: str, flag: str) -> Column:
    for same in (fold, lambda text: "".join(filter(str.isalnum, fold(text)))):
        matches = [column for column in table.columns if same(column.name) == same(name)]
        if len(matches) == 1:
            return matches[0]
    remedy = suggest(name, [column.name for column in table.columns])
    raise InputError(f"{flag}: there is no column {name!r}. {remedy}")


def _list(columns: list[Column]) -> str:
    return ", ".join(show(column.name) for column in columns[:20])


def _times(free: list[Column], named: dict[str, Column], table: Table) -> dict[str, Column]:
    ends = {
        end: [named[end]] if end in named else [column for column in free if column.kind == end]
        for end in ("lower", "upper")
    }
    paired = all(len(columns) == 1 for columns in ends.values())
    times = [column for column in free if column.kind == "time"]
    numeric = [column for column in times if column.numeric]
    asked = ends.keys() & named.keys()
    if paired and (asked or not numeric):
        return {end: columns[0] for end, columns in ends.items()}
    if asked:
        raise InputError("An interval needs two columns. Give both --lower and --upper.")
    found = numeric + [column for column in ends["lower"] + ends["upper"] if column.numeric] or times
    if not found:
        found = [column for column in free if column.kind is None and column.numeric and not _runs(column)]
    if not found and len(table.columns) == len(free) == 1:
        found = free
    if len(found) == 1 and found[0].kind != "lower":
        return {"time": found[0]}
    problem = "Several columns could hold the time:" if found[1:] else "No column is named as a time among"
    columns = _list(found if found[1:] else table.columns)
    raise InputError(f"{problem} {columns}. Name it with --time, or an interval's ends with --lower and --upper.")


def _status(free: list[Column], options: Options) -> dict[str, Column]:
    named = [column for column in free if column.kind == "status"]
    found = [column for column in named if column.sample] or named or list(filter(holds_status, free))
    if not found and options.failed_value is not None:
        raise InputError("--failed-value needs a status column, and none was found. Name it with --status.")
    if len(found) > 1:
        try:
            first, *others = (read_status(column, options.failed_value, Table([])) for column in found)
            agree = all(np.array_equal(first, other) for other in others)
        except InputError:
            agree = False
        if not agree:
            raise InputError(
                f"Several columns could hold the status: {_list(found)}. Choose one with --status. "
                "If they hold numbers of units, give each status a row of its own, with a `count` column."
            )
    return {"status": found[0]} if found else {}


def _count(free: list[Column]) -> dict[str, Column]:
    # Under "units", text is a unit of measurement.
    found = [c for c in free if c.kind == "count" and (c.numeric or words(c.name) != ["units"])]
    if len(found) > 1:
        raise InputError(f"Several columns could hold the count: {_list(found)}. Choose one with --count.")
    if found and _runs(found[0]) and "count" not in words(found[0].name):
        raise InputError(_might_hold(found[0], "count", "runs 1, 2, 3 ..., so it may be row numbers or counts"))
    return {"count": found[0]} if found else {}


def _runs(column: Column) -> bool:
    """Whether the column numbers its rows, from 0 or 1."""
    codes = list(map(code, column.values[:50]))
    distinct = len(column.values) == len(column.codes) > 2
    return distinct and any(codes == [str(start + step) for step in range(len(codes))] for start in (0, 1))


def _might_hold(column: Column, role: str, why: str) -> str:
    name = show(column.name)
    return f"Column {name} {why}. Give --{role} {name} to use it, or --ignore {name} to leave it out."


def _check_unused(column: Column, roles: dict[str, Column], table: Table) -> None:
    """Refuse a column that probably changes the answer, and warn of one that possibly does."""
    name, codes = show(column.name), set(map(code, column.sample))
    if column.kind == "stress":
        if len(codes) > 1:
            remedy = "Analyse each level apart" if "stress" in roles else f"Give --stress {name} to model them"
            table.warnings.append(f"Column {name} looks like a stress, and its levels are pooled. {remedy}.")
        return
    if not codes or _runs(column):
        return
    whole = all(re.fullmatch(r"\d+|\d{1,3}([ ,.]\d{3})+", word) for word in codes)
    if "status" not in roles and (codes == {"0", "1"} or plain_words(column)):
        raise InputError(_might_hold(column, "status", "looks like a status"))
    if column.kind == "maybe count" and whole and "count" not in roles:
        raise InputError(_might_hold(column, "count", "may hold numbers of units"))
    if column.kind in ("time", "lower", "upper", "label"):
        return
    if whole and (column.kind == "maybe count" or (column.kind is None and "count" not in roles)):
        table.warnings.append(_might_hold(column, "count", "was not used, but may hold numbers of units"))
    if "status" not in roles and "time" in roles and (len(codes) <= 2 or not column.numeric):
        table.warnings.append(_might_hold(column, "status", "was not used, but may tell which units failed"))
