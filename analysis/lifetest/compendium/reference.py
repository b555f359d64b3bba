"""Reference text made from the code. A line `<!-- generated: NAME -->` in a page stands for one of these."""

import ast
import inspect
import json
import platform
import re
import subprocess
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields
from importlib.metadata import distribution, version
from typing import Any

import lifetest
from lifetest.answers import COMMANDS, after
from lifetest.answers.vocabulary import SECTIONS
from lifetest.audit.claims import MAX_CLAIMS
from lifetest.files.documents import MAX_BYTES, read_document
from lifetest.inference import sampling
from lifetest.model.stopping.inspection import MAX_INSPECTIONS
from lifetest.parameters import SWITCH, declared, flag
from lifetest.planning import problem, simulation
from lifetest.resources import DATA, PACKAGE, ROOT
from lifetest.sources import STUDIES

PACKAGES = (
    "lifetest",
    "numpy",
    "scipy",
    "pandas",
    "matplotlib",
    "emcee",
    "papermill",
    "jupytext",
    "jupyter-book",
)


def filled(page: str) -> str:
    return re.sub(r"<!-- generated: ([\w-]+) -->", lambda match: "\n\n".join(PARTS[match[1]]()), page)


def footer(name: str) -> str:
    """What ends each notebook's page. A source's chapter has its own example of a rerun."""
    rerun = "" if name in STUDIES else f", or rerun it with <code>lifetest run {name} --out _build/{name}</code>"
    return (
        f'<p class="page-source">This page is a notebook: <a href="_sources/{name}.ipynb" download>download it</a>'
        f'{rerun}. Works cited are in the <a href="bibliography.html">bibliography</a>.</p>'
    )


def commit() -> str:
    """The commit that the sources come from, in a clone or an install from git."""
    try:
        if (ROOT / ".git").exists():
            return subprocess.check_output(
                ["git", "describe", "--always", "--dirty", "--abbrev=12"],
                cwd=ROOT,
                text=True,
                stderr=subprocess.DEVNULL,
            ).strip()
        return json.loads(distribution("lifetest").read_text("direct_url.json") or "")["vcs_info"]["commit_id"][:12]
    except (OSError, ValueError, KeyError, subprocess.CalledProcessError):
        return "not recorded"


def _table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", r"\|").replace("*", r"\*") for cell in line) + " |" for line in lines
    )


def _parameters() -> Iterator[str]:
    for title, section in SECTIONS.items():
        rows = []
        for name, parameter in section.items():
            users = {command: f for command, f in COMMANDS.items() if name in declared(f)}
            default = inspect.signature(next(iter(users.values()))).parameters[name].default
            takes = (
                ""
                if parameter.kind is SWITCH
                else f" Takes {parameter.kind.description}{', repeatable' * parameter.repeated}."
            )
            meaning = f"{parameter.help[0].upper()}{parameter.help[1:]}.{takes}" + (
                f" Default {default}." if default else ""
            )
            rows.append((f"`{flag(name)}`", meaning, "all" if len(users) == len(COMMANDS) else ", ".join(users)))
        yield f"### {title}"
        yield _table(("Flag", "Meaning", "Commands"), rows)


def _documented(result: type) -> Iterator[tuple[str, str]]:
    """A dataclass's public fields, each with the string that follows its declaration."""
    notes: dict[str, str] = {}
    for owner in result.__mro__[:-1]:
        body = list(ast.iter_child_nodes(ast.parse(inspect.getsource(owner)).body[0]))
        for node, following in zip(body, body[1:], strict=False):
            if isinstance(node, ast.AnnAssign) and isinstance(following, ast.Expr):
                notes[ast.unparse(node.target)] = " ".join(ast.literal_eval(following.value).split())
    for name in (each.name for each in fields(result) if not each.name.startswith("_")):
        yield (
            f"`{name}`",
            notes[name] if name in notes or not name.endswith("_se") else f"The simulation error of `{name[:-3]}`.",
        )


def _python() -> Iterator[str]:
    for function in COMMANDS.values():
        signature = inspect.signature(function)
        bare = ", ".join(str(each.replace(annotation=each.empty)) for each in signature.parameters.values())
        bare = bare.replace("data, ", "data, *, ") if bare.startswith("data") else f"*, {bare}"
        yield f"## {function.__name__}"
        yield inspect.getdoc(function) or ""
        yield f"```python\n{textwrap.fill(f'lifetest.{function.__name__}({bare})', 76, subsequent_indent='    ')}\n```"
        yield f"It returns a `{signature.return_annotation.__name__}`, whose fields are also the JSON keys:"
        yield _table(("Field", "Meaning"), _documented(signature.return_annotation))
    yield "## LifeData"
    yield inspect.getdoc(lifetest.LifeData) or ""
    for method in (lifetest.LifeData.from_times, lifetest.LifeData.from_intervals):
        arguments = ", ".join(inspect.signature(method).parameters)
        yield f"`LifeData.{method.__name__}({arguments})`\n: {inspect.getdoc(method)}"
    yield "## InputError"
    yield f"{inspect.getdoc(lifetest.InputError)} It is a `ValueError`."


def _chapters() -> Iterator[str]:
    for name, study in STUDIES.items():
        defaults = {each.name: each.default for each in fields(study)}
        rows = [
            (
                f"`{key}`",
                f"{p.help}: {p.kind.description}{' (a list)' * p.repeated}",
                f"`{textwrap.shorten(json.dumps(defaults[key]), 44, placeholder=' …')}`",
            )
            for key, p in study.parameters().items()
        ]
        yield f"### {name}"
        yield _table(("Parameter", "Meaning", "Default"), rows)


def _code() -> Iterator[str]:
    for name, study in STUDIES.items():
        yield f"## {study.citation}"
        yield f"From `{study.__module__}`."
        for result in study.result_names():
            yield f'<h3 id="{name}-{result.replace("_", "-")}"><code>{result}</code></h3>'
            yield f"```python\n{textwrap.dedent(inspect.getsource(getattr(study, result).func))}```"


def _exhibits() -> Iterator[str]:
    for name, study in STUDIES.items():
        exhibits = read_document(DATA / "published" / f"{name}.yml")["exhibits"]
        rows = [
            (
                f'<a href="{name}.html#{each["anchor"]}">{each["label"]}</a>',
                each["shows"],
                each.get("chosen", ""),
            )
            for each in exhibits
        ]
        yield f"## {study.citation}"
        yield _table(("In the source", "Shows", "Chosen or added here"), rows)


def _limits() -> Iterator[str]:
    limits = {
        "Units in a plan": problem.MAX_UNITS,
        "Simulated tests": simulation.MAX_TESTS,
        "Simulated tests times failures in each": simulation.MAX_ROWS,
        "Inspections": MAX_INSPECTIONS,
        "Distinct rows for `--after`": after.MAX_EARLIER_ROWS,
        "Distinct ages of running units": after.MAX_AGES,
        "Distinct rows for the posterior of an accelerated test": sampling.MAX_ROWS,
        "Claims in a file": MAX_CLAIMS,
        "Bytes in a claims or parameter file": MAX_BYTES,
    }
    yield _table(("What", "At most"), ((what, f"{limit:,}") for what, limit in limits.items()))


def _layout() -> Iterator[str]:
    rows = []
    for layer in (
        "model",
        "inference",
        "planning",
        "files",
        "answers",
        "sources",
        "audit",
        "plots",
        "compendium",
        "cli",
    ):
        about = ast.get_docstring(ast.parse((PACKAGE / layer / "__init__.py").read_text("utf-8"))) or ""
        rows.append((f"`{layer}`", about.splitlines()[0]))
    yield _table(("Subpackage", "Its job"), rows)


def _colophon() -> Iterator[str]:
    seeds = [(f"Seed of {name}", study.seed) for name, study in STUDIES.items() if hasattr(study, "seed")]
    default = inspect.signature(lifetest.plan).parameters["seed"].default
    rows = [
        ("Commit", commit()),
        ("Python", platform.python_version()),
        *((name, version(name)) for name in PACKAGES),
    ]
    yield _table(("Built with", "Value"), [*rows, *seeds, ("Seed of every other simulation", default)])


def _benchmarks() -> Iterator[str]:
    record = json.loads((DATA / "benchmarks.json").read_text("utf-8"))
    yield _table(record["header"], record["rows"])
    yield from record["notes"]


PARTS: dict[str, Callable[[], Iterator[str]]] = {
    "parameters": _parameters,
    "python": _python,
    "chapters": _chapters,
    "code": _code,
    "exhibits": _exhibits,
    "limits": _limits,
    "layout": _layout,
    "colophon": _colophon,
    "benchmarks": _benchmarks,
}
