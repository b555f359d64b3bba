"""The answer on standard output."""

import codecs
import io
import os
import sys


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
