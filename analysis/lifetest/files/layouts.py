"""Recognizing tables that are not one row a unit with a time and a status. Each gives its columns their roles."""

import re
from collections.abc import Sequence

import numpy as np

from lifetest.errors import InputError
from lifetest.files.cells import Row, code, filled, is_numeric, spelt
from lifetest.files.dates import to_day
from lifetest.files.names import Outcome, fold, may_be_no_life, outcome
from lifetest.files.options import either, flags
from lifetest.files.roles import Roles, as_ends, named_times, unnamed_numbers
from lifetest.files.status import holds_status
from lifetest.files.table import Column, grid_start, listed


def grid_advice(rows: Sequence[Row], refusal: InputError) -> InputError:
    """The refusal of a table, with or in place of which to suggest a grid, if the rows could be one."""
    start = grid_start(rows)
    body = [cells for row in rows[start:] if (cells := filled(row))]
    cells = [spelt(cell).strip() for row in body for cell in row]
    widths = [len(row) for row in body]
    if (
        not body
        or widths[0] < 2
        or not all(map(is_numeric, cells))
        or 2 * len(set(cells)) <= len(cells)
        or "0" in cells
    ):
        return refusal
    title = max((len(filled(row)) for row in rows[:start]), default=0)
    advice = f"Give {flags(layout='grid')} if every number is a failure time."
    if title == widths[0] or (widths[0] == 2 and len(set(widths)) == 1 and title):
        return refusal
    if widths[0] > 2 and (title == 1 or widths[-1] < widths[0] or len(body) == 1):
        return InputError(f"The file looks like a grid of times, with no column for each role. {advice}")
    return InputError(f"{refusal} {advice}")


def find_dates(roles: Roles) -> None:
    """Lives between two dates. The user must name the columns, since files hold dates of many kinds."""
    options = roles.options
    if not {"start", "end"} <= roles.keys():
        meant = any(value is not None for value in (options.start, options.end, options.until, options.dates))
        timed = [column for column in named_times(roles) if not may_be_no_life(column.name)]
        named = [roles[role] for role in ("time", "lower", "upper") if role in roles]
        if not meant and (any(not column.dated for column in named) or (timed and not named)):
            return
        dated = sorted((column for column in roles.columns if column.dated), key=_earliest)
        if len(dated) < 2:
            if meant:
                raise InputError("Dates need two columns. Give both --start and --end.")
            return
        if not meant and (named_times(roles) or unnamed_numbers(roles)) and all(c.present.all() for c in dated):
            others = either([flags(time=column.name) for column in named_times(roles) + unnamed_numbers(roles)])
            roles.ask(f"Give {others} if that is how long each unit ran.")
        failing = [column for column in dated if re.search("fail|return|claim|broke", fold(column.name))]
        end = roles.get("end") or (failing or dated)[-1]
        starts = [roles["start"]] if "start" in roles else [c for c in dated if c is not end and c.present.all()]
        starts = starts or [column for column in dated if column is not end]
        choices = either([flags(start=start.name, end=end.name) for start in starts])
        instead = " in place of the times" if named else ""
        roles.ask(f"The file holds dates. Give {choices}{instead} if each life runs from the one date to the other.")
        for role in ("time", "lower", "upper"):
            roles.pop(role, None)
        roles.update(start=starts[0], end=end)
    if "survivors" not in roles:
        for column in roles.free:
            if column.dated and not (column.present & roles["end"].present).any():
                use, leave = flags(survivors=column.name), flags(ignore=column.name)
                roles.ask(
                    f"Column {column} has dates only for units with no end. Give {use} if they left "
                    f"the data unfailed on those dates, or {leave} to leave it out."
                )
                roles["survivors"] = column
                break


def _earliest(column: Column) -> tuple[bool, float]:
    """Sorts starts before ends: no blanks, and early dates."""
    days = [day for cell in column.sample if (day := to_day(cell, "day-first") or to_day(cell, "month-first"))]
    return not column.present.all(), float(np.mean(days)) if days else np.inf


def _about(roles: Roles, units: Outcome) -> list[Column]:
    """The columns of numbers that are named for these units."""
    if units in roles:
        return [roles[units]]
    return [column for column in roles.columns if column.numeric and outcome(column.name) == units]


def find_two_columns_of_times(roles: Roles) -> bool:
    """A column of failure times beside one of survivors' times. Beside a time, they are numbers of units instead."""
    failures, survivors = _about(roles, "failures"), _about(roles, "survivors")
    if len(failures) != 1 or len(survivors) != 1 or ("survivors" not in roles and survivors[0].coded):
        return False
    pair = failures + survivors
    named = [roles[role] for role in ("time", "lower", "upper") if role in roles]
    if any(column not in pair for column in named or named_times(roles)) or "inspected" in roles:
        return False
    full = failures[0].present.all() and survivors[0].present.all()
    if full and not named and any(c.numeric and c.kind is None and c not in pair for c in roles.free):
        return False  # that column may be the time
    if named or "status" in roles or (full and not {"failures", "survivors"} <= roles.keys()):
        advice = flags(failures=failures[0].name, survivors=survivors[0].name)
        roles.ask(
            f"Columns {listed(pair)} look like the times of failures beside those of survivors. "
            f"Give {advice} and no time or status if each cell is a unit of its own."
        )
    for role in ("time", "lower", "upper", "status"):
        roles.pop(role, None)
    roles.update(failures=failures[0], survivors=survivors[0])
    return True


def choose_sample(roles: Roles) -> None:
    """Of samples side by side, keep the columns and the rows of the one that the user names."""
    if roles.timed and "time" not in roles:
        return
    samples = _samples(roles)
    if len(samples) < 2:
        return
    statuses = [column for column in roles.columns if column not in samples and _may_be_status(column)]
    counts = [column for column in roles.columns if column.kind == "count"]
    alike = len({frozenset(word for word in sample.words if len(word) > 1) for sample in samples}) == 1
    paired = len(statuses) == len(samples)
    uneven = len({int(sample.present.sum()) for sample in samples}) > 1 and not statuses
    if not (alike or paired or uneven):
        return
    own = {
        sample: _own_columns(sample, samples, statuses) + _own_columns(sample, samples, counts) for sample in samples
    }
    if "time" not in roles:
        status = {sample: next((c.name for c in own[sample] if c in statuses), None) for sample in samples}
        choices = either([flags(time=sample.name, status=status[sample]) for sample in samples])
        roles.ask(
            f"Several columns could hold the time: {listed(samples)} look like samples side by side. "
            f"Give {choices} to fit one of them{'' if paired else as_ends(samples)}."
        )
        roles["time"] = samples[0]
    time = roles["time"]
    others = [column for sample in samples if sample is not time for column in (sample, *own[sample])]
    if "status" in roles and roles["status"] in others and (own[time] or alike):
        theirs = next(sample for sample in samples if roles["status"] in own[sample])
        roles.notes.warnings.append(f"The status {roles['status']} seems to belong to {theirs}, not to {time}.")
    roles.columns = [column for column in roles.columns if column not in others or column in roles.values()]
    roles.notes.reading.append(f"Read as other samples, and not used: {listed(c for c in samples if c is not time)}.")

    needed = [column for column in roles.columns if column in (*roles.values(), *statuses, *counts)]
    kept = np.arange(len(time.rows)) <= max(np.flatnonzero(column.present).max(initial=0) for column in needed)
    if not kept.all():
        if not (alike or paired):
            roles.notes.warnings.append(
                f"Column {time} ends at row {time.rows[kept][-1]}, and the rows below were taken to belong to "
                "other samples. If they are units that have not failed, give them a time and a status."
            )
        roles.exchange({column: column.only(kept) for column in roles.columns})


def _samples(roles: Roles) -> list[Column]:
    """The columns of varied numbers that are of one kind with the time."""
    columns = [column for column in roles.columns if column in roles.free or column is roles.get("time")]
    varied = [column for column in columns if column.numeric and not column.runs and not column.coded]
    varied = [column for column in varied if "0" not in map(code, column.sample)]  # no life is zero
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
    times = [roles[role] for role in ("time", "lower", "upper", "stress") if role in roles]
    units: tuple[Outcome, ...] = ("failures", "survivors", "inspected")
    found: dict[str, Column] = {
        each: columns[0] for each in units if (columns := [c for c in _about(roles, each) if c not in times])
    }
    named = roles.keys() & set(units)
    if "failures" not in found:
        if named:
            choices = either([flags(failures=column.name) for column in unnamed_numbers(roles)]) or "--failures"
            raise InputError(f"No column is named as the numbers failed. Give {choices} to name it.")
        return
    failed = found["failures"]
    if not named:
        counted = any(not column.spellings <= {"0", "1"} for column in found.values())
        has_status = any(_may_be_status(column) for column in roles.free if column not in found.values())
        if has_status or not counted or (roles.get("count") is failed and len(found) == 1):
            return
    totals = [column for column in roles.columns if column.kind == "count" and column.numeric and not column.runs]
    if len(found) == 1 and totals and totals[0] is not failed:
        found["inspected"] = totals[0]
    if "inspected" in found and "survivors" in found:  # either follows from the other
        spare = "inspected" if named & {"survivors", "inspected"} == {"survivors"} else "survivors"
        roles.pop(spare, None)
        roles.ignored.append(found.pop(spare))
        roles.columns.remove(roles.ignored[-1])
    roles.pop("count", None)
    roles.update(found)
    if options.layout is None and "time" in roles and not named >= found.keys():
        _ask_when_they_failed(roles, found)


def _ask_when_they_failed(roles: Roles, found: dict[str, Column]) -> None:
    failed, time = found["failures"], roles["time"]
    numbers = np.nan_to_num(failed.roughly)
    rising = len(numbers) > 1 and bool((np.diff(numbers) >= 0).all())
    choices = {"readouts": "each number failed since the time before"}
    if rising:
        choices["cumulative"] = "it is all that had failed by then"
    if failed.words & {"cumulative", "cum"}:
        choices = {"cumulative": "each number is all that had failed by then"}
    elif "inspected" in found or "survivors" in found:
        once = {"inspected-once": "each row is different units, inspected once"}
        if "inspected" in found:
            inspected = found["inspected"].roughly
            if ((np.diff(inspected) > 0) & (np.diff(time.roughly) > 0)).any():  # so they are not the same units
                if outcome(found["inspected"].name):
                    return
                choices = {}
            choices = once | choices
        elif (found["survivors"].roughly > 0).all():
            choices |= once
    evenly = len(numbers) > 2 and len(set(np.diff(time.roughly).round(9))) == 1
    if "readouts" in choices and not evenly:
        choices["exact"] = "they failed at exactly these times"
    names = {role: column.name for role, column in found.items()}
    advice = "; or ".join(f"{flags(layout=layout, **names)} if {meaning}" for layout, meaning in choices.items())
    if len(found) == 1 and failed.spellings <= {"1", "2"}:
        advice += f"; or {flags(status=failed.name)} if they are codes for a status"
    survivors = ""
    if len(found) == 1:
        survivors = (
            f" If some never failed, `fit` also needs --units with the number tested, and {last_time(time)} too."
        )
    roles.ask(f"Column {failed} looks like numbers of units that failed. Give {advice}.{survivors}")


def last_time(time: Column) -> str:
    return flags(stop_time=f"{np.nan_to_num(time.roughly).max():.12g}")
