"""How large an input may be."""

from lifetest.errors import InputError

MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 40_000_000
MAX_PACKING = 200
"""How many times its own size a workbook may unpack to. Real ones reach about 20."""
MAX_ELEMENTS = 15_000_000
"""Elements of XML in a workbook. A full sheet of six columns has 14 million."""
MAX_FORMULAS = 2_000_000
"""Formulas and merged ranges on one sheet. Each is looked at in Python."""
MAX_WORKBOOK_CELLS = 10_000_000
"""Counted to each sheet's last row and column, since the blanks between take memory too."""
MAX_WORKBOOK_MEMORY = 2**30
MAX_WORKBOOK_SECONDS = 30
"""Seconds of processor time. With the limit on memory, it stops whatever the limits on size let through."""


def too_large(limit: int, what: str) -> InputError:
    return InputError(
        f"The data have more than {limit:,} {what}, which is the limit. "
        "Drop the columns that are not needed, and group equal rows under a `count` column."
    )


def check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise too_large(limit, what)
