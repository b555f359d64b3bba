"""From any source to `LifeData`."""

import os
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeAlias, Union

import numpy as np
from numpy.typing import ArrayLike

from lifetest.errors import InputError
from lifetest.files.limits import MAX_BYTES, MAX_ROWS, check_size
from lifetest.files.options import Options
from lifetest.model.data import LifeData

if TYPE_CHECKING:
    from pandas import DataFrame
    from scipy.stats import CensoredData

Source: TypeAlias = Union[str, os.PathLike[str], LifeData, "DataFrame", "CensoredData", ArrayLike]
"""What can be read: the path of a file, a table, or failure times."""


def read_life_data(
    source: Source,
    *,
    stress: str | None = None,
    time: str | None = None,
    status: str | None = None,
    count: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    failed_value: str | None = None,
    ignore: Iterable[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    start: str | None = None,
    end: str | None = None,
    until: str | None = None,
    dates: str | None = None,
    layout: str | None = None,
    codes: str | None = None,
    failures: str | None = None,
    survivors: str | None = None,
    inspected: str | None = None,
) -> LifeData:
    """Read a text table or xlsx file, a DataFrame, a `scipy.stats.CensoredData` or a list of failure times.

    `time` (or `lower` and `upper`), `status` and `count` name columns that are otherwise found by their
    headers. `stress` names the stress of an accelerated test, and `ignore` columns to leave out.
    `failed_value` is the status code that means failed; `decimal` is "point" or "comma". Input that could
    be read in two ways raises `InputError`, which names the option that chooses.
    """
    ignored = (ignore,) if isinstance(ignore, str) else tuple(map(str, ignore or ()))
    code = None if failed_value is None else str(failed_value)
    options = Options(
        stress=stress,
        time=time,
        status=status,
        count=count,
        lower=lower,
        upper=upper,
        failed_value=code,
        ignore=ignored,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        start=start,
        end=end,
        until=until,
        dates=dates,
        layout=layout,
        codes=codes,
        failures=failures,
        survivors=survivors,
        inspected=inspected,
    )
    return read_with(source, options)


def read_with(source: Source, options: Options) -> LifeData:
    if isinstance(source, LifeData):
        options.forbid("a LifeData")
        return source
    if isinstance(source, str | os.PathLike):
        return _from_file(os.fsdecode(source), options)
    if _is_a(source, "pandas", "DataFrame"):
        from lifetest.files.lives import life_data
        from lifetest.files.table import Table

        options.forbid("a DataFrame", ["encoding", "sheet"])
        return life_data(Table.from_frame(source), options)
    if _is_a(source, "scipy.stats", "CensoredData"):
        options.forbid("a CensoredData")
        return _from_censored(source)
    options.forbid("a list of times")
    return _from_times(source)


def _is_a(source: Any, module: str, name: str) -> bool:
    """`isinstance` without the import: nothing is an instance of a class that was never loaded."""
    return isinstance(source, getattr(sys.modules.get(module), name, ()))


def _from_file(path: str, options: Options) -> LifeData:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            size = os.fstat(file.fileno()).st_size
            content = file.read(MAX_BYTES + 1) if size <= MAX_BYTES else b""
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise InputError(f"Cannot read {path!r}: {cause}. Give the path of a CSV or xlsx file.") from None
    check_size(max(size, len(content)), MAX_BYTES, "bytes")

    from lifetest.files.lives import life_data
    from lifetest.files.text import read_text

    if content.startswith(b"PK\x03\x04"):
        from lifetest.files.workbook import read_workbook

        options.forbid("a workbook", ["encoding"])
        return life_data(read_workbook(content, options), options)
    options.forbid("a text file", ["sheet"])
    return life_data(read_text(content, options), options)


def _from_censored(data: Any) -> LifeData:
    check_size(len(data), MAX_ROWS, "rows")
    # SciPy offers no public access to the four arrays.
    exact, left, right, interval = data._uncensored, data._left, data._right, data._interval
    lower = np.concatenate([exact, np.full(len(left), -np.inf), right, interval[:, 0]])
    upper = np.concatenate([exact, left, np.full(len(right), np.inf), interval[:, 1]])
    reading = ("Rows are numbered in the order exact, left-, right- and interval-censored.",)
    return LifeData(lower, upper, np.ones(len(lower)), row=np.arange(1, len(lower) + 1), reading=reading)


def _from_times(source: Any) -> LifeData:
    try:
        times = np.asarray(source)
        sound = times.ndim == 1 and times.dtype.kind in "iufO" and not hasattr(source, "_mask")
        times = times.astype(float) if sound else times
    except (TypeError, ValueError, OverflowError):
        sound = False
    if not sound:
        raise InputError(
            f"Cannot read this {type(source).__name__} as failure times. "
            "Give a flat list of plain numbers, a DataFrame, a CensoredData or the path of a file."
        )
    check_size(len(times), MAX_ROWS, "rows")
    reading = ("Every value is a failure time.",)
    return LifeData(times, times, np.ones(len(times)), row=np.arange(1, len(times) + 1), reading=reading)
