"""Progress of long work. It goes to the `lifetest` logger at level INFO, which the command shows."""

import logging
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from lifetest.text import printable

log = logging.getLogger("lifetest")
report = log.info
"""For work in hand, which the next report replaces."""
step = partial(log.log, logging.INFO + 1)
"""For work done, which deserves a line."""
QUIET_SECONDS = 2.0
"""Work that ends sooner shows nothing."""
FIRST_LOGGED = 5.0
"""Where a line cannot replace the last, as in a log, the first comes after so many seconds, and each wait doubles."""


class _Handler(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.wait = QUIET_SECONDS if sys.stderr.isatty() else FIRST_LOGGED
        self.due, self.shown = time.monotonic() + self.wait, False

    def emit(self, record: logging.LogRecord) -> None:
        text, now = printable(record.getMessage()), time.monotonic()
        if record.levelno > logging.INFO:
            self.clear()
            print(text, file=sys.stderr, flush=True)
            self.due = now + self.wait
        elif now >= self.due and not sys.stderr.isatty():
            print(text, file=sys.stderr, flush=True)
            self.wait *= 2
            self.due = now + self.wait
        elif now >= self.due:
            width = shutil.get_terminal_size().columns - 1
            print(f"\r\033[K{text[:width]}", end="", file=sys.stderr, flush=True)
            self.due, self.shown = now + 0.1, True

    def clear(self) -> None:
        if self.shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
        self.shown = False


@contextmanager
def shown() -> Iterator[None]:
    """Within the block, progress goes to standard error."""
    handler, level = _Handler(), log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    log.propagate = False
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
        log.propagate = True
        handler.clear()
