"""In Jupyter, refuse a cell that would mix a changed parameter with what an earlier cell made from its old value."""

import ast
import reprlib
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from IPython.core.error import InputRejected
from IPython.core.getipython import get_ipython

from lifetest.answers.result import Json, plain
from lifetest.parameters import Inputs

if TYPE_CHECKING:
    from IPython.core.interactiveshell import ExecutionResult

Origins = dict[str, dict[str, Json]]
"""For each variable, the parameters that it was made from, with the values that they had."""


class Stale(InputRejected):
    def _render_traceback_(self) -> list[str]:
        return [str(self)]


class Watch(ast.NodeTransformer):
    """Sees each cell before it runs, and changes none."""

    def __init__(self, page: object, variables: Inputs, parameters: Collection[str]) -> None:
        self.page, self.variables, self.parameters = page, variables, set(parameters)
        self.origins: Origins = {}
        self.pending: Origins = {}
        """What the origins will be, if the cell that is running succeeds."""

    def visit_Module(self, node: ast.Module) -> ast.Module:
        if self.variables.get("page") is not self.page:  # the kernel has gone on to another notebook
            return node
        now = {name: plain(self.variables.get(name)) for name in self.parameters}
        self.pending, edited = dict(self.origins), set[str]()
        for statement in node.body:
            made = set(_names(statement, ast.Store))
            used = {name: now[name] for name in self._parameters_in(statement) - edited}
            for name in set(_names(statement, ast.Load)) - made:
                _refuse_if_changed(name, self.pending.get(name, {}), now, edited)
                used |= self.pending.get(name, {})
            edited |= made & self.parameters  # what they will be is not known until the cell has run
            self.pending |= dict.fromkeys(made - self.parameters, used)
        return node

    def after(self, result: "ExecutionResult | None") -> None:
        if result and result.success:
            self.origins = self.pending
        self.pending = self.origins

    def _parameters_in(self, statement: ast.stmt) -> set[str]:
        """Those that it names, also to `page.checked`. Whatever else that gives may rest on any of them."""
        found = set(_names(statement, ast.Load)) & self.parameters
        for node in ast.walk(statement):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr == "checked":
                asked = {str(each.value) for each in node.args if isinstance(each, ast.Constant)}
                found |= asked if asked <= self.parameters else self.parameters
        return found


def _names(statement: ast.stmt, use: type[ast.expr_context]) -> Iterator[str]:
    return (each.id for each in ast.walk(statement) if isinstance(each, ast.Name) and isinstance(each.ctx, use))


def _refuse_if_changed(name: str, then: dict[str, Json], now: dict[str, Json], edited: set[str]) -> None:
    for parameter, value in then.items():
        if parameter not in edited and value != now[parameter]:
            raise Stale(
                f"`{name}` was made before `{parameter}` became {reprlib.repr(now[parameter])}. Run the cells above "
                "this one again (Run > Run All Above Selected Cell), and then this one."
            )


def watch(page: object, variables: Inputs, parameters: Collection[str]) -> None:
    """Watch the notebook that has these `variables`, for as long as its variable `page` is this page."""
    shell = get_ipython()
    if shell is None or shell.user_ns is not variables:
        return
    for earlier in [each for each in shell.ast_transformers if isinstance(each, Watch)]:
        shell.ast_transformers.remove(earlier)
        shell.events.unregister("post_run_cell", earlier.after)
    watching = Watch(page, variables, parameters)
    shell.ast_transformers.append(watching)
    shell.events.register("post_run_cell", watching.after)
