"""The `lifetest` command. Exit status: 0 done, 1 the build, the audit or a write failed, 2 input refused."""

import gc
import json
import sys
from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from lifetest import progress
from lifetest.answers import COMMANDS
from lifetest.answers.result import Result
from lifetest.cli import terminal
from lifetest.cli.parser import parse
from lifetest.errors import BuildError, InputError
from lifetest.guards.paths import read_once
from lifetest.guards.writing import remedy
from lifetest.parameters import Inputs
from lifetest.resources import FORMAT
from lifetest.text import printable
from lifetest.vocabulary import FILES

FAILED, REFUSED, INTERRUPTED = 1, 2, 130
OUTPUT_OPTIONS = ("command", "json", "report", "plot", "force")


class Outcome(NamedTuple):
    text: str
    data: Mapping[str, object]
    """What to print with --json."""
    surprises: Sequence[str] = ()
    """The audit's verdicts that were not as announced."""


def main(arguments: Sequence[str] | None = None) -> int:
    terminal.encode_output()
    try:
        try:
            _carry_out(parse(arguments))
        finally:
            terminal.show(end="")  # whatever --help has left unwritten
    except InputError as error:
        return _say(error, REFUSED)
    except BuildError as error:
        return _say(error, FAILED)
    except KeyboardInterrupt:
        return _say("stopped.", INTERRUPTED)
    except BrokenPipeError:  # as after `| head`
        pass
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _say(f"{place}{error.strerror or str(error)[:300]}. {remedy(error)}", FAILED)
    return 0


def _say(message: object, status: int) -> int:
    print(printable(f"lifetest: {message}"), file=sys.stderr)
    return status


def _carry_out(options: Namespace) -> None:
    with progress.shown():
        outcome = {"book": _book, "run": _run, "audit": _audit}.get(options.command, _answer)(options)
    terminal.show(json.dumps(outcome.data, indent=2, allow_nan=False) if options.json else outcome.text)
    if outcome.surprises:
        advice = "The audit failed. Correct each claim, or record it as `known` with a cause."
        raise BuildError("\n".join([advice, *outcome.surprises]))


def _answer(options: Namespace) -> Outcome:
    values = {name: value for name, value in vars(options).items() if name not in OUTPUT_OPTIONS and value is not None}
    if options.report or options.plot:
        result = _answer_with_files(options, values)
    else:
        result = COMMANDS[options.command](**values)
    return Outcome(str(result), result.to_dict())


def _answer_with_files(options: Namespace, values: Inputs) -> Result:
    from lifetest.guards.outputs import Outputs

    inputs = [getattr(options, name) for name in FILES if name in values]
    outputs = Outputs(inputs, options.force)
    outputs.check(filter(None, [options.report, options.plot]))
    files: dict[Path, str | bytes] = {}
    with read_once(inputs):
        result = COMMANDS[options.command](**values)
        from lifetest.compendium import report

        if options.report:
            files[options.report] = report.page(options.command, values, result)
        if options.plot:
            files[options.plot] = report.picture(result, options.plot.suffix.lower()[1:])
    outputs.write(files)
    return result


def _audit(options: Namespace) -> Outcome:
    from lifetest.audit import audit, published_claims, read_claims
    from lifetest.compendium.rerun import named_files
    from lifetest.guards.outputs import Outputs

    if options.source and options.claims:
        raise InputError(f"Give the source {options.source!r} or --claims, and not both.")
    claims = read_claims(options.claims) if options.claims else published_claims(options.source or None)
    asked = (each.parameters for claim in claims for each in (claim, *claim.variants))
    data = [path for parameters in asked for path in named_files(parameters).values()]
    outputs = Outputs([*filter(None, [options.claims]), *data], options.force)
    outputs.check(filter(None, [options.report]))
    found = audit(claims, seed=options.seed)
    if options.report:
        from lifetest.compendium import findings

        outputs.write({options.report: findings.report(found)})
    if options.csv:
        terminal.encode_output("utf-8")
    text = found.to_csv().rstrip() if options.csv else found.text(all=options.all)
    return Outcome(text, found.to_dict(), found.surprises)


def _book(options: Namespace) -> Outcome:
    from lifetest.compendium import book

    make = book.print_to_pdf if options.pdf else book.build
    return _written([make(options.out, force=options.force)])


def _run(options: Namespace) -> Outcome:
    from lifetest import notebooks

    if options.name is None:
        from lifetest.cli import chapters

        if options.out or options.file or options.parameter:
            raise InputError("`run` needs the name of a chapter. `lifetest run` alone lists them.")
        titles = {name: notebooks.title(name) for name in notebooks.names()}
        return Outcome(chapters.listing(), {"format": FORMAT, "chapters": titles, "warnings": []})

    from lifetest.compendium import kernel

    with kernel.started() as started:  # first, so that it loads its libraries while we load ours
        with _quick_imports():
            import papermill  # noqa: F401

            from lifetest.compendium import rerun

        values = rerun.gather(options.name, options.file, options.parameter)
        if options.out is None:
            raise InputError(f"A folder for the results is required. Give it as in --out _build/{options.name}.")
        return _written(rerun.run(options.name, values, options.out, options.file, options.force, started))


@contextmanager
def _quick_imports() -> Iterator[None]:
    """Load large libraries without two costs that buy nothing here.

    They leave no garbage, so Python need not search them for it, now or later. And where JupyterLab is installed,
    jsonschema would spend over a second on a grammar of web addresses that no notebook's check uses.
    """
    grammar = "rfc3987_syntax"
    gc.disable()
    sys.modules.setdefault(grammar, None)  # type: ignore[arg-type]  # None makes its import fail, which is allowed for
    try:
        yield
    finally:
        if sys.modules[grammar] is None:
            del sys.modules[grammar]
        gc.freeze()
        gc.enable()


def _written(paths: list[Path]) -> Outcome:
    names = [str(path) for path in paths]
    return Outcome(printable("\n".join(names)), {"format": FORMAT, "files": names, "warnings": []})
