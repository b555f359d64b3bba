"""The command line, made from the functions' signatures and the vocabulary."""

import argparse
import inspect
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NoReturn

from lifetest.answers import COMMANDS
from lifetest.errors import InputError, suggest
from lifetest.guards.paths import located
from lifetest.parameters import SWITCH, declared, flag
from lifetest.vocabulary import FILES, SECTIONS, described

OTHERS = {
    "audit": "Recompute the values that the sources print, or those in a claims file.",
    "run": "Rerun a chapter on your own inputs. With no name, list the chapters.",
    "book": "Execute the notebooks and build the book.",
}
PLAN_EXAMPLES = """\
examples:
  lifetest plan --shape 2 --point 40:0.1 --stop-time 50 --precision 1.5
  lifetest plan --shape 2 --point 40:0.1 --stop-time 50 --units 80
  lifetest plan --prior 'shape between 1.5 and 3' --stop-fraction 0.3 --precision 1.5

Most plans need a guess of life (--shape and --point, or --prior), a way to stop
(--stop-time, --stop-failures or --stop-fraction), and either a target (--precision,
with --assurance if you must be sure of it) or a size to evaluate (--units).
"""
PAGES, PICTURES = (".html", ".htm"), (".png", ".svg", ".pdf")


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str | None = None, add_help: bool = True, **_: object) -> None:
        super().__init__(prog, description=description, add_help=add_help, allow_abbrev=False)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # so that -1e-3 and -20:50 are values

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}. See `{self.prog} --help`.")

    def refuse(self, argument: str) -> NoReturn:
        word = argument.split("=")[0]
        is_flag = word.startswith("-")
        remedy = suggest(word, self._option_string_actions) if is_flag else "Quote a value that has spaces."
        raise InputError(f"{word!r} is not understood. {remedy}")


class _Once(argparse.Action):
    def __call__(self, parser: ArgumentParser, namespace: Namespace, values: object, option: str | None = None) -> None:
        if getattr(namespace, self.dest, None) not in (None, values):
            raise InputError(f"{option} is given twice, with different values. Keep one.")
        setattr(namespace, self.dest, values)


class _Version(argparse.Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"lifetest {version('lifetest')}")
        parser.exit()


def parse(arguments: Sequence[str] | None) -> Namespace:
    top = _Parser("lifetest", "Plan and analyse life tests; regenerate and audit five publications.")
    top.add_argument("--version", action=_Version, nargs=0, default=argparse.SUPPRESS, help="show the version")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")
    purposes = {name: (inspect.getdoc(function) or "").split("\n\n")[0] for name, function in COMMANDS.items()}
    own = {}
    for name, purpose in (purposes | OTHERS).items():
        own[name] = commands.add_parser(name, help=purpose, description=purpose, add_help=name != "run")
        _add_output_flags(own[name], name)
        if name in COMMANDS:
            _add_parameters(own[name], name)
            own[name].usage = "lifetest fit [FILE] [flags]" if name == "fit" else f"lifetest {name} [flags]"
    own["plan"].description = f"{purposes['plan']}\n\n{PLAN_EXAMPLES}"
    own["plan"].formatter_class = argparse.RawDescriptionHelpFormatter
    _add_audit_flags(own["audit"])
    _add_run_flags(own["run"])
    own["fit"].add_argument(
        "data", nargs="?", type=located, metavar="FILE", help="life data: a text table or a workbook"
    )
    own["book"].add_argument("--out", type=located, default="_build", metavar="DIR", help="where to build (_build)")
    own["book"].add_argument("--pdf", action="store_true", help="print the book to DIR/lifetest.pdf, with Chromium")

    options, rest = top.parse_known_args(arguments)
    if rest:
        own[options.command].refuse(rest[0])
    if options.command == "run" and options.help:
        from lifetest.cli import chapters

        print(own["run"].format_help() + (f"\n{chapters.parameters(options.name)}" if options.name else ""))
        top.exit()
    return options


def _add_output_flags(command: ArgumentParser, name: str) -> None:
    forms = command.add_mutually_exclusive_group()
    forms.add_argument("--json", action="store_true", help="print one JSON object")
    if name == "audit":
        forms.add_argument("--csv", action="store_true", help="print CSV, in UTF-8")
    if name == "audit" or name in COMMANDS:
        about = "also write one self-contained page"
        command.add_argument("--report", type=partial(_ending_in, PAGES), action=_Once, metavar="FILE.html", help=about)
    if name in COMMANDS:
        about = "also save the main figure, as .png, .svg or .pdf"
        command.add_argument("--plot", type=partial(_ending_in, PICTURES), action=_Once, metavar="FILE", help=about)
    about = "replace a file though it is an input, is not lifetest's, or has been edited"
    command.add_argument("--force", action="store_true", help=about)


def _add_parameters(command: ArgumentParser, name: str) -> None:
    function = COMMANDS[name]
    for title, section in SECTIONS.items():
        add = partial(command.add_argument_group(title).add_argument, default=argparse.SUPPRESS)
        for key, parameter in section.items():
            if key not in declared(function):
                continue
            about = described(function, key).replace("%", "%%")
            if parameter.kind is SWITCH:
                add(flag(key), action="store_true", help=about)
            else:
                action = "append" if parameter.repeated else _Once
                add(
                    flag(key),
                    action=action,
                    type=located if key in FILES else str,
                    metavar=parameter.kind.metavar,
                    help=about,
                )


def _add_audit_flags(command: ArgumentParser) -> None:
    add = command.add_argument
    add("source", nargs="?", metavar="SOURCE", help="one publication, such as hong; all unless given")
    add("--claims", type=located, metavar="FILE", action=_Once, help="your own list of printed values")
    add("--all", action="store_true", help="list every row, and not only the disagreements")
    add("--seed", metavar="S", action=_Once, help="simulate with other random numbers")


def _add_run_flags(command: ArgumentParser) -> None:
    add = command.add_argument
    add("name", nargs="?", metavar="NAME", help="a chapter, such as hong, or a command, such as plan")
    add("-h", "--help", action="store_true", help="show this help, and with NAME that chapter's parameters")
    add("-p", "--parameter", nargs=2, action="append", default=[], metavar=("KEY", "VALUE"), help="set a parameter")
    add("-f", "--file", type=located, metavar="YAML", action=_Once, help="a file of parameters, which -p overrides")
    add("--out", type=located, metavar="DIR", help="where to write the results")


def _ending_in(endings: Sequence[str], text: str) -> Path:
    if Path(text).suffix.lower() not in endings:
        choices = f"{', '.join(endings[:-1])} or {endings[-1]}"
        raise argparse.ArgumentTypeError(f"{text} will not do. Give a name that ends in {choices}")
    return located(text)
