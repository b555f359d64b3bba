"""From any source to `LifeData`."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING, TypeAlias, Union

import numpy as np
from numpy.typing import ArrayLike

from lifetest.errors import InputError
from lifetest.files.limits import MAX_ROWS, check_size, too_large
from lifetest.files.options import READING, ROLES, Options
from lifetest.guards import paths
from lifetest.guards.paths import MAX_BYTES
from lifetest.model.data import LifeData
from lifetest.parameters import among, check

if TYPE_CHECKING:
    from pandas import DataFrame
    from scipy.stats import CensoredData

    Censored: TypeAlias = CensoredData[np.float64, np.float64, np.float64, np.float64]

Source: TypeAlias = Union[str, os.PathLike[str], LifeData, "DataFrame", "Censored", ArrayLike]
"""What can be read: the path of a file, a table, or failure times."""

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_LARGEST_GRID = 200_000
"""A refused file of more bytes is not read again to see whether it is a grid."""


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
    entry: str | None = None,
    by: str | None = None,
    mode: str | None = None,
) -> LifeData:
    """Read life data as `fit` does. The `source` is a file, a DataFrame, a CensoredData or a list of failure times.

    Columns are found by their names where those are plain, and are otherwise named by the keywords.

    Returns
    -------
    LifeData
        Its `reading` says which column served as what, and its `warnings` what to check.

    Raises
    ------
    InputError
        If the source could be read in two ways. The message names the keywords that choose.

    Examples
    --------
    >>> import lifetest, pandas
    >>> lifetest.read(pandas.DataFrame({"hours": [10, 20, 60], "status": ["failed", "failed", "censored"]}))
    LifeData(3 units, 2 failures)
    """
    stated = dict(locals())
    del stated["source"]
    return read_with(source, among(Options, check(stated, READING, READING)))


def read_with(source: Source, options: Options) -> LifeData:
    """`read_life_data`, with its keywords as one value."""
    if isinstance(source, LifeData):
        options.forbid("a LifeData")
        return source
    if isinstance(source, str | os.PathLike):
        return _from_bytes(_content(os.fsdecode(source)), options)
    # Nothing is an instance of a class that was never loaded, so a list need not wait for these imports.
    if "pandas" in sys.modules:
        import pandas

        if isinstance(source, pandas.DataFrame):
            return _from_frame(source, options)
    if "scipy.stats" in sys.modules:
        import scipy.stats

        if isinstance(source, scipy.stats.CensoredData):
            options.forbid("a CensoredData")
            return _from_censored(source)
    options.forbid("a list of times")
    return _from_times(source)


def _content(path: str) -> bytes:
    try:
        content = paths.content(path, MAX_BYTES)
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise InputError(f"Cannot read {path!r}: {cause}. Give the path of a CSV or xlsx file.") from None
    if content is None:
        raise too_large(MAX_BYTES, "bytes")
    return content


def _from_bytes(content: bytes, options: Options) -> LifeData:
    from lifetest.files.layouts import could_be_grid
    from lifetest.files.table import Notes, grid_column, table_columns
    from lifetest.files.text import grid_rows, read_text, to_text
    from lifetest.files.tidy import life_data
    from lifetest.files.workbook import read_sheet

    notes = Notes(options)
    if content.startswith(_WORKBOOKS):
        options.forbid("a workbook", "encoding")
        text, rows = None, read_sheet(content, notes)
    else:
        options.forbid("a text file", "sheet")
        text, rows = to_text(content, notes), []
    if options.layout == "grid":
        options.forbid("a grid", *ROLES, "ignore")
        return life_data(grid_column(rows if text is None else grid_rows(text, notes), notes), notes)
    try:
        return life_data(table_columns(rows, notes) if text is None else read_text(text, notes), notes)
    except InputError as refusal:
        is_grid = False
        if not (options.named or options.layout or len(content) > _LARGEST_GRID):
            with suppress(InputError):  # that it is no grid either is no news
                is_grid = could_be_grid(rows if text is None else grid_rows(text, notes))
        if is_grid:
            raise InputError(f"{refusal} Give --layout grid if every number is a failure time.") from None
        raise


def _from_frame(frame: "DataFrame", options: Options) -> LifeData:
    from lifetest.files.table import Notes, frame_columns
    from lifetest.files.tidy import life_data

    options.forbid("a DataFrame", "encoding", "sheet", *(["layout"] if options.layout == "grid" else []))
    return life_data(frame_columns(frame), Notes(options, reading=["Rows are numbered by position, from 1."]))


def _from_censored(data: "Censored") -> LifeData:
    check_size(len(data), MAX_ROWS, "rows")
    # SciPy offers no public access to the four arrays.
    exact, left, right, interval = (vars(data)[name] for name in ("_uncensored", "_left", "_right", "_interval"))
    lower = np.concatenate([exact, np.full(len(left), -np.inf), right, interval[:, 0]])
    upper = np.concatenate([exact, left, np.full(len(right), np.inf), interval[:, 1]])
    reading = ("Rows are numbered in the order exact, left-, right- and interval-censored.",)
    return LifeData(lower, upper, np.ones(len(lower)), row=np.arange(1, len(lower) + 1), reading=reading)


def _from_times(source: object) -> LifeData:
    try:
        times = np.asarray(source)
        if times.ndim != 1 or times.dtype.kind not in "iufO" or hasattr(source, "_mask"):
            raise TypeError
        times = times.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"Cannot read this {type(source).__name__} as failure times. "
            "Give a flat list of plain numbers, a DataFrame, a CensoredData or the path of a file."
        ) from None
    check_size(len(times), MAX_ROWS, "rows")
    rows, reading = np.arange(1, len(times) + 1), ("Every value is a failure time.",)
    return LifeData(times, times, np.ones(len(times)), row=rows, reading=reading, has_status=False)
