"""Recognizing tables that are not one row a unit with a time and a status. Each gives its columns their roles."""

import re
from collections.abc import Sequence
from itertools import permutations

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import Row, filled, is_numeric, spelt
from lifetest.files.dates import to_day
from lifetest.files.decimals import read_numbers
from lifetest.files.names import CUMULATIVE, NO_LIFE, Outcome, fold, outcome
from lifetest.files.roles import TIMES, Roles, adding_survivors, as_ends, named_times, unnamed_numbers
from lifetest.files.status import holds_status
from lifetest.files.table import Column, Notes, either, flags, grid_start, listed
from lifetest.numerics import Array

_WHEN = {
    "readouts": "each number failed since the time before",
    "cumulative": "each number is all that had failed by then",
    "exact": "they failed at exactly these times",
    "inspected-once": "each row is different units, inspected once",
}
_FAILURE_DATE = re.compile("fail|return|claim|broke", re.IGNORECASE)


def could_be_grid(rows: Sequence[Row]) -> bool:
    """Whether the rows are varied numbers, under no header that names each column."""
    start = grid_start(rows)
    body = [[spelt(cell).strip() for cell in filled(row)] for row in rows[start:] if filled(row)]
    cells = [cell for row in body for cell in row]
    varied = 2 * len(set(cells)) > len(cells) and not {"0", "1"} & set(cells)
    if not varied or len(body[0]) < 2 or not all(map(is_numeric, cells)):
        return False
    return max((len(filled(row)) for row in rows[:start]), default=0) != max(map(len, body))


def find_dates(roles: Roles) -> None:
    """Lives between two dates. The user must name the columns, since files hold dates of many kinds."""
    if not {"start", "end"} <= roles.keys():
        _suggest_dates(roles)
    if "end" in roles and "survivors" not in roles:
        for column in roles.free:
            if column.dated and not (column.present & roles["end"].present).any():
                use, leave = flags(survivors=column), flags(ignore=column)
                roles.ask(
                    f"Column {column} has dates only for units with no end. Give {use} if they left "
                    f"the data unfailed on those dates, or {leave} to leave it out."
                )
                roles["survivors"] = column
                return


def _suggest_dates(roles: Roles) -> None:
    options = roles.options
    meant = {options.start, options.end, options.until, options.dates} != {None}
    named = roles.times
    times = [column for column in named or named_times(roles) if not column.dated]
    if not meant and times and (named or any(not column.words & NO_LIFE for column in times)):
        return
    dated = sorted((column for column in roles.columns if column.dated), key=_earliest)
    if len(dated) < 2:
        if meant:
            raise InputError("--start, --end, --until and --dates need two columns of dates. Leave them out.")
        return
    pairs = [(a, b) for a, b in permutations(dated, 2) if roles.get("start", a) is a and roles.get("end", b) is b]
    if not pairs:
        raise InputError(f"--start and --end must name columns of dates. Choose from {listed(dated)}.")
    pairs = [(a, b) for a, b in pairs if a.present.all() and dated.index(a) < dated.index(b)] or pairs
    start, end = min(pairs, key=lambda pair: not _FAILURE_DATE.search(pair[1].name))
    choices = " or ".join(flags(start=a, end=b) for a, b in pairs[:50])
    instead = " in place of the times" if named else ""
    advice = f"The file holds dates. Give {choices}{instead} if each life runs from the one date to the other."
    if not (meant or named or times) and len(unnamed_numbers(roles)) == 1 and end.present.all():
        roles.warn(f"Column {unnamed_numbers(roles)[0]} was taken as the time. {advice}")
        return
    roles.ask(advice)
    roles.drop(*TIMES)
    roles.update(start=start, end=end)


def _earliest(column: Column) -> tuple[bool, float]:
    """Sorts starts before ends: no blanks, and early dates."""
    days = [day for cell in column.sample if (day := to_day(cell, "day-first") or to_day(cell, "month-first"))]
    return not column.present.all(), float(np.mean(days)) if days else np.inf


def _about(roles: Roles, units: Outcome) -> list[Column]:
    """The columns of numbers that are named for these units."""
    return roles.serving(units) or [
        column for column in roles.columns if column.numeric and outcome(column.name) == units
    ]


def find_two_columns_of_times(roles: Roles) -> bool:
    """A column of failure times beside one of survivors' times. Beside a time, they are numbers of units instead."""
    failures, survivors = _about(roles, "failures"), _about(roles, "survivors")
    if len(failures) != 1 or len(survivors) != 1 or ("survivors" not in roles and survivors[0].coded):
        return False
    failed, survived = pair = failures + survivors
    named = roles.times
    if any(column not in pair for column in named or named_times(roles)) or "inspected" in roles:
        return False
    full = failed.present.all() and survived.present.all()
    if full and not roles.has("failures", "survivors") and any(map(_may_be_status, set(roles.columns) - {*pair})):
        return False
    if full and not named and any(column.numeric and column not in pair for column in roles.of_kind(None)):
        return False  # that column may be the time
    if named or "status" in roles or (full and not {"failures", "survivors"} <= roles.keys()):
        advice = flags(failures=failed, survivors=survived)
        roles.ask(
            f"Columns {listed(pair)} look like the times of failures beside those of survivors. "
            f"Give {advice} and no time or status if each cell is a unit of its own."
        )
    roles.drop(*TIMES, "status")
    roles.update(failures=failed, survivors=survived)
    return True


def choose_sample(roles: Roles) -> None:
    """Of samples side by side, keep the columns and the rows of the one that the user names."""
    if roles.times and "time" not in roles:
        return
    samples = _samples(roles)
    if len(samples) < 2:
        return
    statuses = [column for column in roles.columns if column not in samples and _may_be_status(column)]
    counts = [column for column in roles.columns if column.kind == "count"]
    alike = len({frozenset(word for word in sample.words if len(word) > 1) for sample in samples}) == 1
    uneven = len({int(sample.present.sum()) for sample in samples}) > 1
    akin = len({each.kind for each in statuses}) == 1 and bool(set.intersection(*(c.spellings for c in statuses)))
    paired = len(statuses) == len(samples) and (alike or uneven or akin)
    if not (alike or paired or (uneven and not statuses)):
        return
    own = {
        sample: _own_columns(sample, samples, statuses) + _own_columns(sample, samples, counts) for sample in samples
    }
    if "time" not in roles:
        status = {sample: next((c for c in own[sample] if c in statuses), None) for sample in samples}
        choices = " or ".join(flags(time=sample, status=status[sample]) for sample in samples)
        ends = as_ends(samples) if alike and not paired and samples[0].kind == "time" else ""  # time, time2
        roles.ask(
            f"Several columns could hold the time: {listed(samples)} look like samples side by side. "
            f"Give {choices} to fit one of them{ends}."
        )
        roles["time"] = samples[0]
    time = roles["time"]
    others = [column for sample in samples if sample is not time for column in (sample, *own[sample])]
    if "status" in roles and roles["status"] in others and (own[time] or alike):
        theirs = next(sample for sample in samples if roles["status"] in own[sample])
        roles.warn(f"The status {roles['status']} seems to belong to {theirs}, not to {time}.")
    roles.columns = [column for column in roles.columns if column not in others or column in roles.values()]
    roles.note(f"Read as other samples, and not used: {listed(c for c in samples if c is not time)}.")

    needed = [column for column in roles.columns if column in (*roles.values(), *statuses, *counts)]
    kept = np.arange(len(time.rows)) <= max(np.flatnonzero(column.present).max(initial=0) for column in needed)
    if not kept.all():
        if not (alike or paired):
            roles.warn(
                f"Column {time} ends at row {time.rows[kept][-1]}, and the rows below were taken to belong to "
                "other samples. If they are units that have not failed, give them a time and a status."
            )
        roles.exchange({column: column.only(kept) for column in roles.columns})


def _samples(roles: Roles) -> list[Column]:
    """The columns of varied numbers that are of one kind with the time."""
    columns = [column for column in roles.columns if column in roles.free or column is roles.get("time")]
    varied = [column for column in columns if column.numeric and not column.runs and not column.coded]
    varied = [column for column in varied if "0" not in column.spellings]  # no life is zero
    kinds = [roles["time"].kind] if "time" in roles else ["time"] if named_times(roles) else [None, "stress", "label"]
    for kind in kinds:
        samples = [column for column in varied if column.kind == kind]
        if len(samples) > 1 and roles.get("time", samples[0]) in samples:
            return samples
    return []


def _may_be_status(column: Column) -> bool:
    return column.kind == "status" or holds_status(column) or column.spellings == {"0", "1"}


def _own_columns(sample: Column, samples: list[Column], columns: list[Column]) -> list[Column]:
    """Those of the columns that go with a sample: by their order if each has one, else by a mark in their names."""
    if len(columns) == len(samples):
        return [columns[samples.index(sample)]]
    mark = _tokens(sample).difference(*(_tokens(other) for other in samples[:20] if other is not sample))
    return [column for column in columns if mark & _tokens(column)]


def _tokens(column: Column) -> set[str]:
    return set(re.findall(r"\d+|[^\W\d_]+", fold(column.name)))


def find_tallies(roles: Roles) -> None:
    """Numbers of units beside a time: those failed, and perhaps those that survived or were inspected."""
    options = roles.options
    if options.status or options.failed_value or options.codes:
        return
    found: dict[str, Column] = {}
    units: tuple[Outcome, ...] = ("failures", "survivors", "inspected")
    for each in units:
        for column in _about(roles, each):
            if column in (roles.get(each), roles.get("count")) or (column in roles.free and column.kind != "time"):
                found.setdefault(each, column)
    named = roles.keys() & set(units)
    has_status = any(_may_be_status(column) for column in roles.free if column not in found.values())
    if "failures" not in found:
        if named:
            choices = either("failures", unnamed_numbers(roles)) or "--failures"
            raise InputError(f"No column is named as the numbers failed. Give {choices} to name it.")
        if (survivors := found.get("survivors")) and not (survivors.coded or has_status):
            raise InputError(
                f"Column {survivors} looks like numbers of survivors, but no column has the numbers failed. "
                "Add one named `failures`."
            )
        return
    failed = found["failures"]
    counted = _counted(failed, list(found.values()))
    if not named and (has_status or not counted or (roles.get("count") is failed and len(found) == 1)):
        return
    totals = [column for column in roles.columns if column.kind == "count" and column.numeric and not column.runs]
    if len(found) == 1 and totals and totals[0] is not failed:
        found["inspected"] = totals[0]
    if "inspected" in found and "survivors" in found:  # either follows from the other
        spare = "inspected" if named & {"survivors", "inspected"} == {"survivors"} else "survivors"
        roles.drop(spare)
        roles.ignored.append(found.pop(spare))
        roles.columns.remove(roles.ignored[-1])
    roles.drop("count")
    roles.update(found)
    if options.layout is None and "time" in roles and not named >= found.keys():
        _ask_when_they_failed(roles, found)


def _counted(failed: Column, tallies: list[Column]) -> bool:
    """Zeros and ones under `failed` are a status, unless another name or column speaks of numbers."""
    if not failed.spellings <= {"0", "1"} or any(column.kind == "maybe count" for column in tallies):
        return True
    return any(not column.coded and (column.kind == "status" or "size" in column.words) for column in tallies)


def _ask_when_they_failed(roles: Roles, found: dict[str, Column]) -> None:
    failed, time = found["failures"], roles["time"].roughly
    layouts = _possible_layouts(found, time)
    is_one_row = len(time) == 1
    if layouts == ["inspected-once"] and "inspected" in found and found["inspected"].words & {"inspected", "tested"}:
        return
    choices = [f"{flags(layout=layout, **found)} if {_WHEN[layout]}" for layout in layouts]
    if len(found) == 1 and failed.coded and len(failed.spellings) <= 2:
        choices.append(f"{flags(status=failed)} if they are codes for a status")
    if is_one_row:
        roles.ask(f"The one row looks like a test's totals. {_as_totals(roles, found)}")
        if len(found) > 1:
            roles.ask(f"Or give {flags(layout='inspected-once', **found)} if failed units stopped at unknown times.")
        return
    roles.ask(f"Column {failed} looks like numbers of units that failed. Give {'; or '.join(choices)}.")
    if len(found) == 1:
        roles.ask(f"If some never failed, {adding_survivors(roles, np.nan_to_num(time).max())}.")
    in_order = (np.diff(time) > 0).all() and "total" not in roles["time"].words
    if not (in_order or roles.has("stress", "by", "mode", "entry")):
        roles.ask(f"The rows may instead be totals. {_as_totals(roles, found)}")


def _as_totals(roles: Roles, found: dict[str, Column]) -> str:
    """Advice to analyse the total time and the failures in it."""
    scrap, start = Notes(roles.options), "For exponential life, give `fit`"
    numbers = read_numbers({"time": roles["time"], **found}, scrap)
    time, failures = np.nansum(numbers["time"]), np.nansum(numbers["failures"])
    if scrap.questions:
        return f"{start} --total-time and --total-failures in place of the file."
    choices = [f"{flags(total_time=time, total_failures=failures)} if {roles['time']} is summed over all units"]
    if "inspected" in found:
        total = flags(total_time=np.nansum(numbers["time"] * numbers["inspected"]), total_failures=failures)
        choices.insert(0, f"{total} if each of {found['inspected']} ran that long, and failures were replaced")
    return f"{start}, in place of the file, {'; or '.join(choices)}."


def _possible_layouts(found: dict[str, Column], time: Array) -> list[str]:
    """The readings that the numbers allow."""
    if found["failures"].words & CUMULATIVE:
        return ["cumulative"]
    later = np.diff(time) > 0  # else the row starts another stress or group
    if "inspected" in found and (np.diff(found["inspected"].roughly)[later] > 0).any():
        return ["inspected-once"]  # they are not the same units
    never_falls = (np.diff(np.nan_to_num(found["failures"].roughly))[later] >= 0).all()
    allowed = {"cumulative": never_falls, "inspected-once": len(found) > 1}
    return [layout for layout in _WHEN if allowed.get(layout, True)]
