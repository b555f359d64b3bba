"""Progress on standard error."""

import logging
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from lifetest import progress
from lifetest.text import printable

QUIET_SECONDS = 2.0
"""Work that ends sooner shows nothing. In a log, lines are this far apart."""


class _Handler(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.due, self.shown = time.monotonic() + QUIET_SECONDS, False

    def emit(self, record: logging.LogRecord) -> None:
        text, now = printable(record.getMessage()), time.monotonic()
        if record.levelno > logging.INFO or (now >= self.due and not sys.stderr.isatty()):
            self.clear()
            print(text, file=sys.stderr, flush=True)
            self.due = now + QUIET_SECONDS
        elif now >= self.due:
            print(
                f"\r\033[K{text[: shutil.get_terminal_size().columns - 1]}",
                end="",
                file=sys.stderr,
                flush=True,
            )
            self.due, self.shown = now + 0.1, True

    def clear(self) -> None:
        if self.shown:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
        self.shown = False


@contextmanager
def showing_progress() -> Iterator[None]:
    handler, level = _Handler(), progress.log.level
    progress.log.addHandler(handler)
    progress.log.setLevel(logging.INFO)
    progress.log.propagate = False
    try:
        yield
    finally:
        progress.log.removeHandler(handler)
        progress.log.setLevel(level)
        progress.log.propagate = True
        handler.clear()
