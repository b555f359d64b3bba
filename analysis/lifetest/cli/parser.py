"""The command line, made from the functions' signatures and the vocabulary."""

import argparse
import inspect
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from lifetest.answers import COMMANDS
from lifetest.answers.vocabulary import SECTIONS, described
from lifetest.errors import InputError, suggest
from lifetest.parameters import SWITCH, declared, flag

OTHERS = {
    "audit": "Recompute the values that the sources print, or those in a claims file.",
    "run": "Rerun a notebook on new inputs.",
    "book": "Execute the notebooks and build the book.",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # so that -1e-3 and -20:50 are values

    def parse_known_args(self, *arguments: Any, **options: Any) -> Any:
        known, rest = super().parse_known_args(*arguments, **options)
        if rest:
            word = rest[0].split("=")[0]
            remedy = (
                suggest(word, self._option_string_actions) if word.startswith("-") else "Quote a value that has spaces."
            )
            raise InputError(f"{word!r} is not understood. {remedy}")
        return known, rest

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}. See `{self.prog} --help`.")


class _Once(argparse.Action):
    def __call__(self, parser: Any, namespace: argparse.Namespace, values: Any, option: str | None = None) -> None:
        if getattr(namespace, self.dest, None) not in (None, values):
            raise InputError(f"{option} is given twice, with different values. Keep one.")
        setattr(namespace, self.dest, values)


class _Version(argparse.Action):
    def __call__(self, parser: Any, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"lifetest {version('lifetest')}")
        parser.exit()


def parser() -> argparse.ArgumentParser:
    top = _Parser(prog="lifetest", description="Plan and analyse life tests; regenerate and audit five publications.")
    top.add_argument("--version", action=_Version, nargs=0, default=argparse.SUPPRESS, help="show the version")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")
    purposes = {name: inspect.getdoc(function) for name, function in COMMANDS.items()} | OTHERS
    own = {name: commands.add_parser(name, help=purpose, description=purpose) for name, purpose in purposes.items()}
    for name, command in own.items():
        forms = command.add_mutually_exclusive_group()
        forms.add_argument("--json", action="store_true", help="print one JSON object")
        if name == "audit":
            forms.add_argument("--csv", action="store_true", help="print CSV")
        if name in COMMANDS:
            command.add_argument("--report", type=Path, metavar="FILE.html", help="also write one self-contained page")
            _add_flags(command, COMMANDS[name])
    own["fit"].add_argument("data", metavar="FILE", help="life data: CSV, TSV, a white-space table or xlsx")
    own["audit"].add_argument(
        "--claims", type=Path, metavar="FILE", action=_Once, help="your own list of printed values"
    )
    own["book"].add_argument("--out", type=Path, default=Path("_build"), metavar="DIR", help="where to build (_build)")
    own["book"].add_argument("--pdf", action="store_true", help="print the book to DIR/lifetest.pdf, with Chromium")
    run = own["run"].add_argument
    run("name", metavar="NAME", help="a chapter, such as hong, or a command, such as plan")
    run(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("KEY", "VALUE"),
        help="set a parameter",
    )
    run(
        "-f",
        "--file",
        type=Path,
        metavar="YAML",
        action=_Once,
        help="a file of parameters, which -p overrides",
    )
    run("--out", type=Path, required=True, metavar="DIR", help="where to write the results")
    return top


def _add_flags(command: argparse.ArgumentParser, function: Callable[..., Any]) -> None:
    for title, section in SECTIONS.items():
        group = command.add_argument_group(title)
        for name, parameter in section.items():
            if name in declared(function):
                how: dict[str, Any] = {
                    "action": "append" if parameter.repeated else _Once,
                    "metavar": parameter.kind.metavar,
                }
                how = {"action": "store_true"} if parameter.kind is SWITCH else how
                group.add_argument(
                    flag(name),
                    default=argparse.SUPPRESS,
                    help=described(function, name).replace("%", "%%"),
                    **how,
                )
