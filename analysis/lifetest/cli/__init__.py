"""The `lifetest` command. Exit status: 0 done, 1 the build or the audit failed, 2 input refused."""

import io
import json
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from lifetest.answers import COMMANDS
from lifetest.answers.result import FORMAT
from lifetest.cli.parser import parser
from lifetest.cli.terminal import showing_progress
from lifetest.errors import BuildError, InputError
from lifetest.text import printable

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a narrow console encoding is no reason to fail
    try:
        options = parser().parse_args(arguments)
        with showing_progress():
            text, data, failures = {"book": _book, "run": _run, "audit": _audit}.get(options.command, _answer)(options)
        print(json.dumps(data, indent=2, allow_nan=False) if options.json else text, flush=True)
        if failures:
            raise BuildError(
                "\n".join(["The audit failed. Correct each claim, or record it as `known` with a cause.", *failures])
            )
    except (InputError, BuildError) as error:
        print(printable(f"lifetest: {error}"), file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        print("lifetest: stopped.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


Outcome = tuple[str, dict[str, Any], list[str]]
"""What to print, what to print with --json, and the verdicts that were not as announced."""


def _answer(options: Namespace) -> Outcome:
    stated = {name: value for name, value in vars(options).items() if name not in ("command", "json", "report")}
    if options.report:
        from lifetest.compendium import rerun

        rerun.check_report(options.report, stated)
    result = COMMANDS[options.command](**stated)
    if options.report:
        rerun.report(options.command, stated, options.report)
    return str(result), result.to_dict(), []


def _audit(options: Namespace) -> Outcome:
    from lifetest.audit import audit, read_claims

    found = audit(read_claims(options.claims) if options.claims else None)
    return found.to_csv().rstrip() if options.csv else str(found), found.to_dict(), found.surprises


def _book(options: Namespace) -> Outcome:
    from lifetest.compendium.book import build, print_to_pdf

    return _written([print_to_pdf(options.out) if options.pdf else build(options.out)])


def _run(options: Namespace) -> Outcome:
    from lifetest.compendium import rerun

    return _written(rerun.run(options.name, rerun.gather(options.name, options.file, options.parameter), options.out))


def _written(paths: list[Path]) -> Outcome:
    names = [str(path) for path in paths]
    return "\n".join(names), {"format": FORMAT, "files": names, "warnings": []}, []
