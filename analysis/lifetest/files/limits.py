"""How large an input may be."""

from lifetest.errors import InputError

MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 40_000_000
MAX_BYTES = 300_000_000
"""Of a file, and of a workbook once unpacked."""
MAX_PACKING = 200
"""How many times its own size a workbook may unpack to. Real ones reach about 20."""


def check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(
            f"The data have more than {limit:,} {what}, which is the limit. "
            "Drop the columns that are not needed, and group equal rows under a `count` column."
        )
