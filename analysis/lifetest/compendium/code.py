"""The listing of the code behind the exhibits and the audit, in which each name leads to its definition."""

import ast
import inspect
import sys
import textwrap
from collections.abc import Iterator
from functools import cache
from html import escape
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from pygments.lexers import PythonLexer
from pygments.token import STANDARD_TYPES

from lifetest.parameters import Function
from lifetest.sources import STUDIES

SHARED = ("location_scale", "common", "ranges", "exhibit", "style")
"""The modules of the small package that are no source's own."""
PREFIXES = {f"lifetest_papers.{name}": name for name in SHARED} | {
    module.format(name.replace("-", "_")): f"{name}-{kind}"
    for name in STUDIES
    for kind, module in (("equations", "lifetest_papers.{}"), ("checks", "lifetest.sources.{}.checks"))
}
"""The modules that are listed, and how the anchors of each begin."""


class Entry(NamedTuple):
    """A statement at the top of a module."""

    anchors: list[str]
    heading: str
    """The name of a function or class. A constant has none."""
    html: str


def anchor(function: Function[object]) -> str:
    """That of a listed function; or for a method, of its class."""
    return _anchor(function.__module__, function.__qualname__.partition(".")[0])


def _anchor(module: str, name: str) -> str:
    return f"{PREFIXES[module]}-{name}".replace("_", "-")


def entries(name: str) -> Iterator[Entry]:
    module = import_module(name)
    lines = inspect.getsource(module).splitlines()
    statements = _statements(name)
    for node, following in zip(statements, [*statements[1:], None], strict=True):
        if names := _defined(node):
            first = min(each.lineno for each in (node, *getattr(node, "decorator_list", ())))
            last = following if isinstance(following, ast.Expr) else node  # a constant's description follows it
            html = linked("\n".join(lines[first - 1 : last.end_lineno]), module)
            yield Entry([_anchor(name, each) for each in names], getattr(node, "name", ""), html)


def of_result(function: Function[object]) -> str:
    """The listing of a study's method."""
    return linked(textwrap.dedent(inspect.getsource(function)), sys.modules[function.__module__])


def linked(source: str, module: ModuleType) -> str:
    """Code of this module as one line of HTML, which Markdown leaves alone."""
    targets, parts = _targets(source, module), []
    for start, kind, text in PythonLexer().get_tokens_unprocessed(source):
        html = escape(text).replace("\n", "&#10;")
        if target := targets.get(start + len(text)):
            parts.append(f'<a href="#{target}">{html}</a>')
        else:
            parts.append(f'<span class="{STANDARD_TYPES.get(kind, "")}">{html}</span>' if text.strip() else html)
    return f'<div class="highlight listing"><pre>{"".join(parts)}</pre></div>'


def _targets(source: str, module: ModuleType) -> dict[int, str]:
    """The anchor of each name that has one, by the place at which the name ends."""
    nodes, lines = list(ast.walk(ast.parse(source))), source.splitlines(keepends=True)
    local = {node.arg for node in nodes if isinstance(node, ast.arg)}
    local |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}

    def target(node: ast.Name | ast.Attribute) -> str | None:
        if isinstance(node, ast.Name):
            return None if node.id in local else _home(module, node.id)
        owner = vars(module).get(node.value.id) if isinstance(node.value, ast.Name) else None
        if isinstance(owner, ModuleType):
            return _home(owner, node.attr)
        return _methods(module.__name__).get(node.attr)

    def end(node: ast.expr) -> int:
        *before, own = lines[: node.end_lineno]
        return sum(map(len, before)) + len(own.encode()[: node.end_col_offset].decode())  # the offset is in bytes

    found = {end(node): target(node) for node in nodes if isinstance(node, ast.Name | ast.Attribute)}
    return {place: each for place, each in found.items() if each}


@cache
def _home(module: ModuleType, name: str) -> str | None:
    """The anchor of what a name means in a module: in that module, or else in the one that it was imported from."""
    for each in filter(PREFIXES.__contains__, [module.__name__, *PREFIXES]):
        is_defined = any(name in _defined(node) for node in _statements(each))
        if is_defined and name in vars(module) and vars(import_module(each)).get(name) is vars(module)[name]:
            return _anchor(each, name)
    return None


@cache
def _methods(module: str) -> dict[str, str]:
    """The anchor of the class that has each method, among a listed module's classes."""
    classes = [node for node in _statements(module) if isinstance(node, ast.ClassDef)] if module in PREFIXES else []
    return {
        each.name: _anchor(module, node.name)
        for node in classes
        for each in node.body
        if isinstance(each, ast.FunctionDef)
    }


@cache
def _statements(module: str) -> list[ast.stmt]:
    return ast.parse(inspect.getsource(import_module(module))).body


def _defined(node: ast.stmt) -> list[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    targets = node.targets if isinstance(node, ast.Assign) else [node.target] if isinstance(node, ast.AnnAssign) else []
    return [each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name) and each.id != "_"]
