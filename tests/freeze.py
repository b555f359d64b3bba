"""What a release offers to programs. `python tests/freeze.py COMMIT` records it, in a built checkout of that commit."""

import csv
import inspect
import json
import sys
from dataclasses import fields
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from symtable import symtable

import lifetest
import lifetest_papers
import yaml
from lifetest import notebooks
from lifetest.answers import COMMANDS
from lifetest.sources import STUDIES


def public(names):
    return [name for name in names if not name.startswith("_")]


def arguments(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


def surface():
    """The public names, under the place that has them."""
    found = {"lifetest": lifetest.__all__}
    for name, function in COMMANDS.items():
        found[f"{name} parameters"] = arguments(function)
        found[f"{name} keys"] = public(each.name for each in fields(inspect.signature(function).return_annotation))
    for name in lifetest.__all__:
        found |= _described(name, getattr(lifetest, name)) if name.replace("_", "-") not in COMMANDS else {}
    for name, study in STUDIES.items():
        found |= {f"{name} parameters": list(study.parameters()), f"{name} keys": study.result_names()}
        module = import_module(f"lifetest.sources.{name.replace('-', '_')}")
        found[f"{name} module"] = offered = getattr(module, "__all__", public(vars(module)))
        for each in offered:
            if inspect.isclass(member := getattr(module, each)):
                found |= _described(each, member) if issubclass(member, study) else {}
            elif inspect.isfunction(member):
                found |= _described(f"{name} {each}", member)
    return found | _of_the_small_package()


def _of_the_small_package():
    """The functions, classes and constants that each module of `lifetest_papers` defines."""
    found = {}
    for name in public(each.name for each in iter_modules(lifetest_papers.__path__)):
        module = import_module(f"lifetest_papers.{name}")
        top_level = symtable(inspect.getsource(module), name, "exec").get_symbols()
        found[f"{module.__name__} module"] = own = public(each.get_name() for each in top_level if each.is_assigned())
        for each in own:
            if getattr(member := vars(module).get(each), "__module__", "") == module.__name__:
                found |= _described(f"{module.__name__}.{each}", member)
    return found


def exhibit_files(folder):
    """Each exhibit's file in a built book, with its columns if it is a CSV file."""

    def columns(path):
        return next(csv.reader(path.read_text("utf-8").splitlines())) if path.suffix == ".csv" else []

    return {path.relative_to(folder).as_posix(): columns(path) for path in sorted(folder.glob("*/*"))}


def _described(place, member):
    """A function's arguments; or a class's members, and the arguments of its methods."""
    if not inspect.isclass(member):
        return {f"{place} arguments": arguments(member)} if callable(member) else {}
    found = {f"{place} members": public({*dir(member), *getattr(member, "__dataclass_fields__", ())})}
    for name in public(dir(member)):
        if inspect.isfunction(method := getattr(member, name)) or inspect.ismethod(method):
            found[f"{place}.{name} arguments"] = arguments(method)
    return found


def keys(result):
    """The keys of a result at every depth. The first item of a list stands for them all."""
    result = result[0] if isinstance(result, list) and result else result
    return {key: keys(each) for key, each in result.items()} if isinstance(result, dict) else 0


def _write_by_lines(path, entries):
    lines = [f'"{name}":{json.dumps(entry, separators=(",", ":"))}' for name, entry in entries.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    folder = Path(__file__).parent / "released" / sys.argv[1]
    folder.mkdir(exist_ok=True)
    names = {place: " ".join(each) for place, each in surface().items() if each}
    (folder / "names.yml").write_text(yaml.safe_dump(names, sort_keys=False, width=116))
    recorded = {path.stem: notebooks.results(notebooks.read(path)) for path in Path("_build/notebooks").glob("*.ipynb")}
    _write_by_lines(folder / "result-keys.json", {name: keys(recorded[name]) for name in sorted(recorded)})
    _write_by_lines(folder / "exhibits.json", exhibit_files(Path("_build/html/exhibits")))
