"""Load a notebook from the book's sources, and execute it with papermill."""

import logging
import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lifetest.errors import BuildError
from lifetest.resources import BOOK

RESULTS = "application/json"
"""The type of the output in which a notebook records its results."""


def names() -> list[str]:
    return sorted(path.stem for path in BOOK.glob("*.py"))


def execute(name: str, parameters: Mapping[str, Any], folder: Path, without: str = "") -> Any:
    """The notebook, executed in `folder`. Cells tagged `without` are left out."""
    import jupytext
    import nbformat
    import papermill

    notebook = jupytext.read(BOOK / f"{name}.py", fmt="py:percent")
    notebook.cells = [cell for cell in notebook.cells if without not in cell.metadata.get("tags", ())]
    notebook.metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    logging.getLogger("papermill").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as scratch, open(os.devnull, "w") as silence:
        # Passed as a node, so that papermill never reads a user's braces as a template for a path.
        try:
            notebook = papermill.execute_notebook(
                nbformat.from_dict(notebook), None, dict(parameters), kernel_name="python3", progress_bar=False,
                kernel_manager_class=_kernel_manager(Path(scratch), folder, silence), start_timeout=120,
            )  # fmt: skip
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


def _joined(outputs: Any) -> Any:
    """A kernel sends printed text in pieces, as its timing falls. Here they are put together."""
    joined: list[Any] = []
    for output in outputs:
        if joined and output.output_type == "stream" and output.name == joined[-1].get("name"):
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


def results(notebook: Any) -> dict[str, Any]:
    recorded = [
        o["data"][RESULTS] for cell in notebook.cells for o in cell.get("outputs", ()) if RESULTS in o.get("data", ())
    ]
    return recorded[-1] if recorded else {"format": 1, "warnings": []}


def _kernel_manager(scratch: Path, folder: Path, silence: Any) -> type:
    """Starts this very interpreter, whatever kernels the user has installed, on private sockets."""
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager

    class Manager(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            sockets = (
                {"transport": "ipc", "ip": str(scratch / "k")} if os.name == "posix" and len(str(scratch)) < 90 else {}
            )
            super().__init__(**options, **sockets, kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            # PYTHONSAFEPATH: a user's own random.py or lifetest.py in the folder must not stand in for the real one.
            environment = {
                **os.environ,
                "PYTHONSAFEPATH": "1",
                "IPYTHONDIR": str(scratch),
                "OPENBLAS_NUM_THREADS": "1",
            }
            await super().start_kernel(**{**options, "cwd": str(folder), "env": environment, "stderr": silence})

    return Manager
