"""The answer on standard output, and progress on standard error."""

import codecs
import io
import logging
import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from lifetest import progress
from lifetest.text import printable

QUIET_SECONDS = 2.0
"""Work that ends sooner shows nothing. In a log, lines are this far apart."""


def _spelt(error: UnicodeError) -> tuple[str, int]:
    """What a narrow encoding lacks, in ASCII. A question mark in place of a minus sign would change a number."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end].replace("\N{MINUS SIGN}", "-")
    return lacking.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error("lifetest", _spelt)


def encode_output(encoding: str | None = None) -> None:
    """Make standard output take any character: in this encoding, or else in the console's own."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=encoding, errors="lifetest" if encoding is None else "backslashreplace")


def show(text: str = "", end: str = "\n") -> None:
    """Print at once. If that fails, what is left is dropped, so that Python does not try again as it exits."""
    try:
        print(text, end=end, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        error.filename = "standard output"
        raise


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
            width = shutil.get_terminal_size().columns - 1
            print(f"\r\033[K{text[:width]}", end="", file=sys.stderr, flush=True)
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
