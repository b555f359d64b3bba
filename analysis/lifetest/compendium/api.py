"""The two reference pages that are read off the code itself: the Python interface, and the sources' functions."""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path

import lifetest
from lifetest.answers.result import Result
from lifetest.compendium.markup import markdown_table
from lifetest.resources import PAPERS
from lifetest.sources import STUDIES


def python() -> Iterator[str]:
    """Everything in `lifetest.__all__`: functions, then what all results share, then classes."""
    public = {name: getattr(lifetest, name) for name in lifetest.__all__}
    classes = {name: each for name, each in public.items() if inspect.isclass(each)}
    for name in sorted(public.keys() - classes.keys()):
        yield f"## {name}"
        call = textwrap.fill(f"lifetest.{name}{_arguments(public[name])}", 76, subsequent_indent="    ")
        yield f"```python\n{call}\n```"
        yield inspect.getdoc(public[name]) or ""
        returned = inspect.signature(public[name]).return_annotation
        if returned in classes.values():
            yield f"It returns a `{returned.__name__}`."
    yield "## Every result"
    yield "A result's fields are also its JSON keys. All results have these fields, methods and properties."
    yield from _described(Result, set())
    for name, each in classes.items():
        yield f"## {name}"
        own = each.__doc__ or ""
        yield "" if own.startswith(f"{each.__name__}(") else inspect.cleandoc(own)  # a dataclass makes one up
        if issubclass(each, Exception):
            yield f"It is a `{each.__mro__[1].__name__}`."
        else:
            yield from _described(each, set(Result.__mro__))


def _arguments(function: object) -> str:
    """A signature without its types, and without `self`."""
    assert callable(function)
    given = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in given if each.name != "self"]))


def _described(kind: type, known: set[type]) -> Iterator[str]:
    """A class's public fields, methods and properties, but for those that it has from the `known` classes."""
    owners = [owner for owner in reversed(kind.__mro__) if owner.__module__.startswith("lifetest.")]
    owners = [owner for owner in owners if owner not in known]
    names = {each.name for each in fields(kind)} if is_dataclass(kind) else set()
    notes = {name: note for owner in owners for name, note in _field_notes(owner) if name in names}
    notes = {name: note for name, note in notes.items() if note or f"`{name}`" not in (kind.__doc__ or "")}
    if rows := [(f"`{name}`", note or _implied(name)) for name, note in notes.items() if not name.startswith("_")]:
        yield markdown_table(("Field", "Meaning"), rows)
    members = {name: member for owner in owners for name, member in vars(owner).items() if not name.startswith("_")}
    for name, member in members.items():
        if isinstance(member, property | cached_property):
            call = name
        elif inspect.isfunction(member) or isinstance(member, classmethod):
            call = name + _arguments(getattr(kind, name))
        else:
            continue
        if about := inspect.getdoc(getattr(kind, name)):  # one that is not described is not offered
            yield f"`.{call}`\n: {' '.join(about.split())}"


def _field_notes(owner: type) -> Iterator[tuple[str, str]]:
    """Each field that a class declares, with the string that follows its declaration."""
    body = list(ast.iter_child_nodes(ast.parse(inspect.getsource(owner)).body[0]))
    for node, following in pairwise([*body, None]):
        if isinstance(node, ast.AnnAssign):
            note = ast.literal_eval(following.value) if isinstance(following, ast.Expr) else ""
            yield ast.unparse(node.target), " ".join(note.split())


def _implied(name: str) -> str:
    stem, _, ending = name.rpartition("_")
    meanings = {
        "se": f"The simulation error of `{stem}`.",
        "lower": f"The lower end of the interval for `{stem}`.",
        "upper": f"The upper end of the interval for `{stem}`.",
    }
    return meanings.get(ending, "") if stem else ""


def anchor(*names: str) -> str:
    return "-".join(names).replace("_", "-")


def code() -> Iterator[str]:
    """For each source: its module of `lifetest_papers`, the audit's own checks, and the results that lead to them."""
    yield "## Shared by two sources"
    yield from _listing(PAPERS / "location_scale.py", "location-scale", {})
    for name, study in STUDIES.items():
        yield f"## {study.citation}"
        anchors: dict[str, str] = {}
        yield from _listing(PAPERS / f"{name.replace('-', '_')}.py", anchor(name, "equations"), anchors)
        yield from _listing(Path(inspect.getfile(study)).with_name("checks.py"), anchor(name, "checks"), anchors)
        yield f"### The results of `{study.__name__}`"
        for result in study.result_names():
            source = textwrap.dedent(inspect.getsource(getattr(study, result).func))
            yield f'<h4 id="{anchor(name, result)}"><code>{result}</code></h4>'
            yield f"```python\n{source}```"
            if called := [each for each in anchors if re.search(rf"(?<!self)\.{each}\b", source)]:
                links = (f'<a href="#{anchors[each]}"><code>{each}</code></a>' for each in called)
                yield f"<p>It calls {', '.join(links)}.</p>"


def _listing(path: Path, prefix: str, anchors: dict[str, str]) -> Iterator[str]:
    """A module's description and its definitions, whose anchors are added to `anchors`."""
    yield f"### `{path.parent.name}/{path.name}`"
    yield ast.get_docstring(ast.parse(path.read_text("utf-8"))) or ""
    for function, source in _definitions(path):
        anchors[function] = anchor(prefix, function)
        yield f'<h4 id="{anchors[function]}"><code>{function}</code></h4>'
        yield f"```python\n{source}\n```"


def _definitions(path: Path) -> Iterator[tuple[str, str]]:
    """The name and the text of each function and class in a module."""
    text = path.read_text("utf-8")
    for node in ast.parse(text).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            first = min(each.lineno for each in (node, *node.decorator_list))
            yield node.name, "\n".join(text.splitlines()[first - 1 : node.end_lineno])
