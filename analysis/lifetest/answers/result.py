"""What every answer has: a sentence, facts, tables and warnings, as text, as HTML and as strict JSON."""

import math
import textwrap
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from html import escape
from typing import Any

import numpy as np

from lifetest.text import Table, html_text, printable

FORMAT = 1
"""The version of stored results, parameter files and claims files."""


def plain(value: Any) -> Any:
    """A value as strict JSON data: NaN and the infinities become None."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {str(key): plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    summary: str
    """The answer in a sentence."""
    warnings: tuple[str, ...] = ()
    """What to know before acting on it."""
    _tables: tuple[Table, ...] = field(default=(), compare=False)
    _work: Any = field(default=None, compare=False)

    @property
    def tables(self) -> tuple[Table, ...]:
        return self._tables

    def to_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        values = {each.name: getattr(self, each.name) for each in fields(self) if not each.name.startswith("_")}
        return plain({"format": FORMAT, **values})

    def __repr__(self) -> str:
        notes = [
            textwrap.fill(f"Warning: {each}", 100, subsequent_indent="  ", break_on_hyphens=False)
            for each in self.warnings
        ]
        parts = [textwrap.fill(self.summary, 100), *map(str, self._tables), "\n".join(notes)]
        return printable("\n\n".join(filter(None, parts)))

    def _repr_html_(self) -> str:
        return self.html(self._tables, self.warnings)

    def html(self, tables: Iterable[Table], warnings: Iterable[str]) -> str:
        notes = "".join(f"<li>{html_text(each)}</li>" for each in warnings)
        return (
            f'<div class="lifetest-result mathjax_ignore"><p class="summary"><b>{escape(self.summary)}</b></p>'
            + (f'<div class="warnings"><p><b>Warnings</b></p><ul>{notes}</ul></div>' if notes else "")
            + "".join(table.html() for table in tables)
            + "</div>"
        )
