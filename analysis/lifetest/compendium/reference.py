"""Reference text made from the code. A line `<!-- generated: NAME -->` in a page stands for one of these."""

import ast
import inspect
import json
import platform
import re
import subprocess
import textwrap
from collections.abc import Callable, Iterator
from importlib.metadata import distribution, version

import lifetest
from lifetest.answers import COMMANDS
from lifetest.audit.claims import MAX_CLAIMS
from lifetest.compendium import api, calculator, exhibits
from lifetest.compendium.markup import markdown_table
from lifetest.compendium.page import typed
from lifetest.files.documents import MAX_BYTES
from lifetest.inference import sampling
from lifetest.model.stopping.inspection import MAX_INSPECTIONS
from lifetest.parameters import SWITCH, declared, flag
from lifetest.planning import problem, simulation
from lifetest.resources import DATA, PACKAGE, ROOT
from lifetest.sources import STUDIES
from lifetest.vocabulary import SECTIONS

PACKAGES = ("lifetest", "numpy", "scipy", "pandas", "matplotlib", "emcee", "papermill", "jupytext", "jupyter-book")
LAYERS = ("model", "inference", "planning", "files", "plots", "answers", "sources", "audit", "compendium", "cli")


def filled(page: str) -> str:
    return re.sub(r"<!-- generated: ([\w-]+) -->", lambda match: "\n\n".join(PARTS[match[1]]()), page)


def footer(name: str, links: str = "") -> str:
    """What ends each notebook's page. A source's chapter has its own example of a rerun."""
    rerun = "" if name in STUDIES else f", or rerun it with <code>lifetest run {name} --out _build/{name}</code>"
    return (
        f'<p class="page-source">This page is a notebook: <a href="_sources/{name}.ipynb" download>download it</a>'
        f"{rerun}. In a clone, <code>make lab</code> opens it in JupyterLab. {links} "
        'Works cited are in the <a href="bibliography.html">bibliography</a>.</p>'
    )


def commit() -> str:
    """The commit that the sources come from, in a clone or an install from git."""
    try:
        if (ROOT / ".git").exists():
            describe = ["git", "describe", "--always", "--dirty", "--abbrev=12"]
            return subprocess.check_output(describe, cwd=ROOT, text=True, stderr=subprocess.DEVNULL).strip()
        origin = json.loads(distribution("lifetest").read_text("direct_url.json") or "")
        return str(origin["vcs_info"]["commit_id"][:12])
    except (OSError, ValueError, KeyError, subprocess.CalledProcessError):
        return "not recorded"


def _parameters() -> Iterator[str]:
    for title, section in SECTIONS.items():
        rows = []
        for name, parameter in section.items():
            users = {command: f for command, f in COMMANDS.items() if name in declared(f)}
            default = inspect.signature(next(iter(users.values()))).parameters[name].default
            meaning = re.sub(r"--[a-z-]+", r"`\g<0>`", f"{parameter.help[0].upper()}{parameter.help[1:]}.")
            if parameter.kind is not SWITCH:
                meaning += f" Takes {parameter.kind.description}{', repeatable' if parameter.repeated else ''}."
            if default:
                meaning += f" Default {default}."
            rows.append((f"`{flag(name)}`", meaning, "all" if len(users) == len(COMMANDS) else ", ".join(users)))
        yield f"### {title}"
        yield markdown_table(("Flag", "Meaning", "Commands"), rows)


def _chapters() -> Iterator[str]:
    for name, study in STUDIES.items():
        published, rows = study.published_inputs(), []
        for key, parameter in study.parameters().items():
            meaning = f"{parameter.help}: {parameter.kind.description}{' (a list)' if parameter.repeated else ''}"
            value = textwrap.shorten(typed(published[key]), 44, placeholder=" …")
            rows.append((f"`{key}`", meaning, "not set" if published[key] is None else f"`{value}`"))
        yield f"### {name}"
        yield markdown_table(("Parameter", "Meaning", "Published value"), rows)


def _exhibits() -> Iterator[str]:
    for name, study in STUDIES.items():
        rows, entries = [], exhibits.index(name)
        for exhibit in study.exhibits:
            entry, function = entries[exhibit.name], exhibit.function.__name__
            page = f'<a href="{name}.html#{entry["anchor"]}">{entry["label"]}</a>'
            files = (
                f'<a download href="{exhibits.FOLDER}/{name}/{each}">{each[-3:].upper()}</a>' for each in exhibit.names
            )
            code = (
                f'<a href="reference/code.html#{api.anchor(name, "equations", function)}"><code>{function}</code></a>'
            )
            chosen = f". We chose {entry['chosen']}." if "chosen" in entry else ""
            rows.append((page, entry["shows"] + chosen, f"{code}<br>{' '.join(files)}"))
        yield f"## {study.citation}"
        yield markdown_table(("In the source", "Shows", "Function and files"), rows)


def _limits() -> Iterator[str]:
    limits = {
        "Units in a plan": problem.MAX_UNITS,
        "Simulated tests": simulation.MAX_TESTS,
        "Simulated tests times failures in each": simulation.MAX_ROWS,
        "Inspections": MAX_INSPECTIONS,
        "Distinct rows for `--after`": problem.MAX_EARLIER_ROWS,
        "Distinct ages of running units": problem.MAX_AGES,
        "Distinct rows for the posterior of an accelerated test": sampling.MAX_ROWS,
        "Claims in a file": MAX_CLAIMS,
        "Bytes in a claims or parameter file": MAX_BYTES,
    }
    yield markdown_table(("What", "At most"), ((what, f"{limit:,}") for what, limit in limits.items()))


def _layout() -> Iterator[str]:
    rows = []
    for layer in LAYERS:
        about = ast.get_docstring(ast.parse((PACKAGE / layer / "__init__.py").read_text("utf-8"))) or ""
        rows.append((f"`{layer}`", about.splitlines()[0]))
    yield markdown_table(("Subpackage", "Its job"), rows)


def _colophon() -> Iterator[str]:
    seeds = [(f"Seed of {name}", study.seed) for name, study in STUDIES.items() if hasattr(study, "seed")]
    default = inspect.signature(lifetest.plan).parameters["seed"].default
    rows = [("Commit", commit()), ("Python", platform.python_version()), *((name, version(name)) for name in PACKAGES)]
    yield markdown_table(("Built with", "Value"), [*rows, *seeds, ("Seed of every other simulation", default)])


def _benchmarks() -> Iterator[str]:
    record = json.loads((DATA / "benchmarks.json").read_text("utf-8"))
    yield markdown_table(record["header"], record["rows"])
    yield from record["notes"]


PARTS: dict[str, Callable[[], Iterator[str]]] = {
    "parameters": _parameters,
    "python": api.python,
    "calculator": calculator.markup,
    "chapters": _chapters,
    "code": api.code,
    "exhibits": _exhibits,
    "limits": _limits,
    "layout": _layout,
    "colophon": _colophon,
    "benchmarks": _benchmarks,
}
