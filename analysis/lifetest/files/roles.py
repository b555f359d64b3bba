"""Which column serves as what: as the user said, else by its name, else by its cells."""

from dataclasses import replace
from operator import ne

import numpy as np

from lifetest.errors import InputError, suggest
from lifetest.files.cells import code, show
from lifetest.files.dates import holds_durations
from lifetest.files.names import STATUS_STEM, Kind, fold, is_a_letter, may_be_no_life
from lifetest.files.status import WORDS, Status, holds_status, not_modes, plain_words, read_status
from lifetest.files.table import Column, Notes, either, flags, listed
from lifetest.numerics import Array

TIMES = ("time", "lower", "upper")


class Roles(dict[str, Column]):
    """The column for each role that has one so far. It starts with those that the user named."""

    def __init__(self, table: list[Column], notes: Notes) -> None:
        options = notes.options
        super().__init__({role: _find(table, name, f"--{role}") for role, name in options.named.items()})
        self.options, self.notes = options, notes
        self.note, self.warn, self.ask = notes.reading.append, notes.warnings.append, notes.questions.append
        self.doubts: list[tuple[Column, str]] = []
        """What speaks against leaving a column unused. All of it goes into one warning."""
        self.numbers: dict[str, Array] = {}
        """Each role's numbers, once the roles are settled. With no column, the count is 1 and the survivors are 0."""
        self.ignored = list({_find(table, name, "--ignore"): None for name in options.ignore})
        if "mode" in self:
            self["mode"].kind = "mode"  # whatever its name
        taken = [column for role, column in self.items() if role != "mode" or column is not self.get("status")]
        taken += self.ignored
        for column in taken:
            if taken.count(column) > 1:
                raise InputError(f"Column {column} is named by two options. Give it one use.")
        self.columns = [column for column in table if column not in self.ignored]

    @property
    def free(self) -> list[Column]:
        """The columns that have no role, and are not ignored."""
        return [column for column in self.columns if column not in self.values()]

    @property
    def times(self) -> list[Column]:
        """The columns that serve as the time, or as the ends of intervals."""
        return self.serving(*TIMES)

    @property
    def layout(self) -> str | None:
        """As the user gave it. Numbers inspected at each time are otherwise taken to be different units."""
        return self.options.layout or ("inspected-once" if "inspected" in self and "time" in self else None)

    def serving(self, *roles: str) -> list[Column]:
        """The columns of those of the roles that have one."""
        return [self[role] for role in roles if role in self]

    def has(self, *roles: str) -> bool:
        """Whether any of these roles has a column."""
        return not self.keys().isdisjoint(roles)

    def drop(self, *roles: str) -> None:
        for role in roles:
            self.pop(role, None)

    def of_kind(self, *kinds: Kind | None) -> list[Column]:
        """The free columns whose names say that they are of these kinds."""
        return [column for column in self.free if column.kind in kinds]

    @property
    def only_failures(self) -> bool:
        """Whether the table has no way to mark a survivor."""
        return self.has("time", "failures") and not self.has("status", "survivors", "inspected")

    def exchange(self, changed: dict[Column, Column]) -> None:
        """Put columns in the place of others, in their roles too."""
        self.columns = [changed.get(column, column) for column in self.columns]
        self.update({role: changed.get(column, column) for role, column in self.items()})

    def ask_which(self, role: str, columns: list[Column], ending: str = "to choose one") -> None:
        choices = either(role, columns)
        self.ask(f"Several columns could hold the {role}: {listed(columns)}. Give {choices} {ending}.")


def _find(table: list[Column], name: str, flag: str) -> Column:
    for same in (fold, lambda text: "".join(filter(str.isalnum, fold(text)))):
        matches = [column for column in table if same(column.name) == same(name)]
        if len(matches) == 1:
            return matches[0]
    remedy = suggest(name, [column.name for column in table])
    raise InputError(f"{flag}: there is no column {name!r}. {remedy}")


def _could_be_times(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.numeric or holds_durations(column)]


def named_times(roles: Roles) -> list[Column]:
    """The free columns that hold times by their names and their cells."""
    return _could_be_times(roles.of_kind("time", "lower", "upper"))


def unnamed_numbers(roles: Roles) -> list[Column]:
    """The free columns that could hold times, though their names do not say so."""
    return _could_be_times([column for column in roles.of_kind(None) if not column.runs])


def find_time(roles: Roles) -> None:
    """One column of times, or the two ends of intervals."""
    if "time" in roles:
        return
    lower, upper = (roles.serving(end) or roles.of_kind(end) for end in ("lower", "upper"))
    found, unnamed = named_times(roles), unnamed_numbers(roles)
    if len(lower) == len(upper) == 1 and (roles.times or not any(column.kind == "time" for column in found)):
        roles.update(lower=lower[0], upper=upper[0])
        return
    if roles.times:
        raise InputError("An interval needs two columns. Give both --lower and --upper.")

    if len(found) == 1 and (may_be_no_life(found[0].name) or is_a_letter(found[0].name) or found[0].kind == "lower"):
        found += [column for column in unnamed if not column.coded and len(column.sample) > 1]
    named = roles.of_kind("time")
    faulty = [column for column in named if any(map(str.isdigit, "".join(column.spellings)))]
    found = found or faulty or named + unnamed or roles.of_kind("entry") or roles.free * (len(roles.columns) == 1)
    if len(found) == 1 and found[0].kind != "lower":
        roles["time"] = found[0]
    else:
        _ask_for_time(roles, found)


def _ask_for_time(roles: Roles, found: list[Column]) -> None:
    """List every column that could be the time. Those `found` by name come first only if the name is plain."""
    varied = [column for column in roles.free if column.numeric and len(column.sample) > 1 and not column.runs]
    columns = [column for column in dict.fromkeys(found + varied) if not column.coded] or found
    columns.sort(key=lambda column: (column.kind != "time" or may_be_no_life(column.name), column.kind is not None))
    problem = f"Several columns could hold the time: {listed(columns)}"
    if not columns[1:]:
        problem = f"No column is named as a time among {listed(roles.columns)}"
    if not columns:
        raise InputError(f"{problem}. Name it with --time, or an interval's ends with --lower and --upper.")
    choices = either("time", columns)
    roles.ask(f"{problem}. Give {choices} if that is how long each unit ran{as_ends(found)}.")
    roles["time"] = columns[0]
    roles.columns = [column for column in roles.columns if column not in columns[1:] or column.kind != "time"]


def as_ends(columns: list[Column]) -> str:
    """Advice to read two of the columns as the ends of intervals, or of an observation, if they could be."""
    for lower, upper in zip(columns, columns[1:], strict=False):
        alike = (
            lower.words - {"in"} == upper.words - {"out"} or lower.kind == "lower" or lower.kind is upper.kind is None
        )
        if alike and not lower.coded and not (lower.roughly > upper.roughly).any():
            ends = f", or {flags(lower=lower, upper=upper)} if units failed between the two"
            watched = f", or {flags(time=upper, entry=lower)} if each was watched only from the first age"
            if lower.kind == "lower":  # a start is asked about as an entry age anyway
                return ends
            for entry in columns:
                if (entry.roughly < lower.roughly).all():
                    three = flags(lower=lower, upper=upper, entry=entry)
                    return f"{ends}, or {three} if they did and were watched only from the age in the third"
            return ends + watched
    return ""


def find_status(roles: Roles) -> None:
    if "status" in roles:
        return
    options, free = roles.options, roles.free
    if "by" in roles and roles["by"].kind == "mode":  # so that it may be found to mark the survivors
        free.append(roles["by"])
    named = [column for column in free if column.kind == "status" and not column.dated]
    modes = roles.serving("mode") or [column for column in free if column.kind == "mode"]
    found = (
        [column for column in named if column.sample]
        or named
        or [column for column in free if holds_status(column)]
        or [column for column in modes if column.sample and (not_modes(column) or (options.mode and options.codes))]
        or [column for column in free if plain_words(column)]
    )
    if len(found) > 1 and not _agree(found, Notes(options)):
        roles.ask_which("status", found)
    if found:
        roles["status"] = found[0]
    elif (binary := list(filter(_two_codes, free)))[1:]:
        none = " ".join(flags(ignore=column) for column in binary)
        roles.ask_which("status", binary, f"to choose one, or {none} if none does")
    elif binary:
        roles["status"] = column = binary[0]
        if options.failed_value or options.codes:
            roles.ask(might_hold(column, "status", "looks like a status"))
    elif options.failed_value is not None or options.codes is not None:
        flag = "--failed-value" if options.codes is None else "--codes"
        raise InputError(f"{flag} needs a status column, and none was found. Name it with --status.")
    else:
        _refuse_ignored_survivors(roles)


def _two_codes(column: Column) -> bool:
    """Zeros and ones, or two other codes under a name that sounds like a status in some language."""
    if column.kind == "stress":
        return False
    named = STATUS_STEM.search(column.name) or (len(column.name) > 1 and code(column.name) in WORDS)
    sounds_so = column.kind is None and bool(named) and (column.coded or not column.numeric)
    return column.spellings == {"0", "1"} or (sounds_so and len(column.spellings) == 2 and not column.dated)


def _agree(columns: list[Column], notes: Notes) -> bool:
    """Whether the columns give one status. The `notes` are scrap, so that this trial says nothing to the user."""
    first, *others = (read_status(column, notes) for column in columns)
    return not notes.questions and all(np.array_equal(first, other) for other in others)


def _refuse_ignored_survivors(roles: Roles) -> None:
    for column in roles.ignored:
        for cell, meaning in plain_words(column).items():
            if meaning == Status.RIGHT:
                raise InputError(
                    f"Column {column} is ignored, but only it marks units as {show(cell)}, and they would count "
                    f"as failures. Do not ignore it: give {flags(status=column)} instead."
                )


def split_marked_survivors(roles: Roles) -> None:
    """Times such as 1000+ or >1000, as textbooks and R print survivors, become a time and a status."""
    time = roles.get("time")
    if time is None or "status" in roles:
        return
    bare = [cell.removesuffix("+").removeprefix(">").strip() if isinstance(cell, str) else cell for cell in time.values]
    if bare == time.values:
        return
    marked = np.fromiter(map(ne, time.values, bare), dtype=int)
    roles.exchange({time: replace(time, values=bare)})
    roles["status"] = Column(time.name, ["failed", "survived"], marked[time.codes], time.rows)
    roles.note("A time that is marked with + or > is a survivor's.")


def find_count(roles: Roles) -> None:
    if "count" in roles:
        return
    # Under "units", text is a unit of measurement.
    found = [column for column in roles.of_kind("count") if column.numeric or column.words != {"units"}]
    if not found:
        return
    roles["count"] = found[0]
    if found[1:]:
        roles.ask_which("count", found)
    elif found[0].runs and "count" not in found[0].words:
        roles.ask(might_hold(found[0], "count", "runs 1, 2, 3 ..., so it may be row numbers or counts"))


def adding_survivors(roles: Roles, last: float) -> str:
    """How to tell `fit` of survivors that a file lacks. A flag cannot say at what stress, or the like, they ran."""
    if roles.has("stress", "by", "entry"):
        return "add a column `survivors` with their numbers, or rows for them and a `status` column"
    return f"give `fit` --units with the number tested, and {flags(stop_time=last)} too"


def might_hold(column: Column, role: str, why: str) -> str:
    use, leave = flags(**{role: column}), flags(ignore=column)
    return f"Column {column} {why}. Give {use} to use it, or {leave} to leave it out."
