"""Load a notebook from the book's sources, and execute it with papermill."""

import logging
import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from lifetest.errors import BuildError
from lifetest.resources import BOOK

if TYPE_CHECKING:
    from nbformat import NotebookNode

RESULTS = "application/json"
"""The type of the output in which a notebook records its results."""
BOOK_ONLY = "book-only"
"""The tag of cells that teach from the book's example, and have no place beside a user's own answer."""


def names() -> list[str]:
    return sorted(path.stem for path in BOOK.glob("*.py"))


def title(name: str) -> str:
    heading = re.search(r"(?m)^# # (.*)", (BOOK / f"{name}.py").read_text("utf-8"))
    return heading[1] if heading else name


def load(name: str, without: str = "") -> "NotebookNode":
    """A notebook of the book, not executed. Cells tagged `without` are left out."""
    import jupytext

    notebook: NotebookNode = jupytext.read(BOOK / f"{name}.py", fmt="py:percent")
    notebook.cells = [cell for cell in notebook.cells if without not in cell.metadata.get("tags", ())]
    notebook.metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    return notebook


def read(path: Path) -> "NotebookNode":
    import nbformat

    notebook: NotebookNode = nbformat.read(path, 4)  # type: ignore[no-untyped-call]
    return notebook


def text(notebook: "NotebookNode") -> str:
    import nbformat

    return str(nbformat.writes(notebook))  # type: ignore[no-untyped-call]


def execute(name: str, parameters: Mapping[str, object], folder: Path, without: str = "") -> "NotebookNode":
    """The notebook, executed in `folder`. Cells tagged `without` are left out."""
    import papermill

    logging.getLogger("papermill").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as scratch, open(os.devnull, "w") as silence:
        try:
            notebook: NotebookNode = papermill.execute_notebook(
                load(name, without),  # a node, so that papermill never reads a user's braces as a template for a path
                None,
                dict(parameters),
                kernel_name="python3",
                progress_bar=False,
                kernel_manager_class=_kernel_manager(Path(scratch), folder, silence),
                start_timeout=120,
            )
        except papermill.PapermillExecutionError as error:
            source = "\n".join("    " + line for line in error.source.splitlines()[:8])
            raise BuildError(
                f"Notebook {name} failed in cell {error.cell_index + 1}: {error.ename}: {error.evalue}\n{source}"
            ) from None
        except RuntimeError as error:
            raise BuildError(f"Notebook {name} failed: {error}") from None
    notebook.metadata.pop("papermill", None)
    for number, cell in enumerate(notebook.cells, 1):
        cell.id, cell.metadata = f"cell-{number}", {"tags": cell.metadata.get("tags", [])}
        if cell.cell_type == "code":
            cell.outputs = _joined(cell.outputs)
        for output in cell.get("outputs", ()):
            if output.get("name") == "stderr" and re.search(r"Warning\b", output.text):
                raise BuildError(f"Notebook {name} warned in cell {number}: {output.text}")
    return notebook


def results(notebook: "NotebookNode") -> dict[str, object]:
    forms = (output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ()))
    recorded = [each[RESULTS] for each in forms if RESULTS in each]
    return recorded[-1] if recorded else {"format": 1, "warnings": []}


def _joined(outputs: "list[NotebookNode]") -> "list[NotebookNode]":
    """A kernel sends printed text in pieces, as its timing falls. Here they are put together."""
    joined: list[NotebookNode] = []
    for output in outputs:
        if joined and output.output_type == "stream" and output.name == joined[-1].get("name"):
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


def _kernel_manager(scratch: Path, folder: Path, silence: TextIO) -> type:
    """Starts this very interpreter, whatever kernels the user has installed, on private sockets."""
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager

    has_sockets = os.name == "posix" and len(str(scratch)) < 90  # a socket's path has a short limit
    sockets = {"transport": "ipc", "ip": str(scratch / "k")} if has_sockets else {}
    environment = {
        **os.environ,
        "PYTHONSAFEPATH": "1",  # a user's own random.py or lifetest.py must not stand in for the real one
        "IPYTHONDIR": str(scratch),
        "OPENBLAS_NUM_THREADS": "1",
    }

    class Manager(AsyncKernelManager):
        def __init__(self, **options: object) -> None:
            super().__init__(**options, **sockets, kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))

        async def start_kernel(self, **options: object) -> None:  # type: ignore[override]
            await super().start_kernel(**{**options, "cwd": str(folder), "env": environment, "stderr": silence})

    return Manager
