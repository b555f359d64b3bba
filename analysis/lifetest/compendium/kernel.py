"""Execute the book's notebooks with papermill."""

import logging
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from lifetest.errors import BuildError

if TYPE_CHECKING:
    from nbformat import NotebookNode

_WARM_UP = (
    "import gc; gc.disable(); import lifetest.show, matplotlib.backends.backend_pdf, matplotlib.backends.backend_svg; "
    "gc.freeze(); gc.enable()"
)
"""The libraries leave no garbage, and searching them for it again and again would slow every notebook."""
_AFRESH = "import os; os.chdir({!r}); get_ipython().reset()"


@contextmanager
def started() -> Iterator[KernelManager]:
    """A kernel: this very interpreter, whatever kernels the user has installed, on private sockets.

    It loads the libraries at once, so start it before the caller loads its own. This module itself loads few.
    """
    with tempfile.TemporaryDirectory() as scratch:
        has_sockets = os.name == "posix" and len(scratch) < 90  # a socket's path has a short limit
        kernel = KernelManager(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            client_class="jupyter_client.asynchronous.AsyncKernelClient",
            **{"transport": "ipc", "ip": os.path.join(scratch, "k")} if has_sockets else {},
        )
        settings = {
            "PYTHONSAFEPATH": "1",  # a user's own random.py or lifetest.py must not stand in for the real one
            "LIFETEST_CHECKED": "1",  # see `injected`
            "IPYTHONDIR": scratch,
            "OPENBLAS_NUM_THREADS": "1",
        }
        arguments = ["--HistoryManager.enabled=False", f"--IPKernelApp.exec_lines={_WARM_UP}"]
        kernel.start_kernel(
            cwd=scratch, env=os.environ | settings, stderr=subprocess.DEVNULL, extra_arguments=arguments
        )
        try:
            yield kernel
        finally:
            if process := getattr(kernel.provisioner, "process", None):  # the manager would only poll for its end
                process.kill()
                process.wait()
            kernel.shutdown_kernel(now=True)


def execute(
    kernel: KernelManager,
    name: str,
    source: "NotebookNode",
    folder: Path,
    parameters: Mapping[str, object] | None = None,
) -> "NotebookNode":
    """The notebook of this name, whose cells are those of `source`, executed in `folder` from an empty namespace.

    It holds no times, so the same notebook gives the same bytes.
    A kernel may serve one notebook after another, since loading the libraries takes longer than most notebooks do.
    """
    import papermill
    from nbformat.v4 import new_code_cell

    logging.getLogger("papermill").setLevel(logging.ERROR)
    source.cells.insert(0, new_code_cell(_AFRESH.format(str(folder))))  # type: ignore[no-untyped-call]
    try:
        # A node and no path, so that papermill never reads a user's braces as a template for one.
        notebook: NotebookNode = papermill.execute_notebook(
            source,
            None,
            dict(parameters or {}),
            kernel_name="python3",
            progress_bar=False,
            km=kernel,
            start_timeout=120,
            coalesce_streams=True,  # all that a cell prints becomes one output, in whatever pieces the kernel sends it
        )
    except papermill.PapermillExecutionError as error:
        lines = "\n".join("    " + line for line in error.source.splitlines()[:8])
        raise BuildError(
            f"Notebook {name} failed in cell {error.cell_index}: {error.ename}: {error.evalue}\n{lines}"
        ) from None
    except RuntimeError as error:
        raise BuildError(f"Notebook {name} failed: {error}") from None
    del notebook.cells[0], notebook.metadata["papermill"]

    for number, cell in enumerate(notebook.cells, 1):
        folding = {key: cell.metadata[key] for key in ("jupyter", "collapsed") if key in cell.metadata}
        cell.id, cell.metadata = f"cell-{number}", {"tags": cell.metadata.get("tags", []), **folding}
        for output in cell.get("outputs", ()):
            if output.get("name") == "stderr" and re.search(r"Warning\b", output.text):
                raise BuildError(f"Notebook {name} warned in cell {number}: {output.text}")
    for count, cell in enumerate((cell for cell in notebook.cells if cell.cell_type == "code"), 1):
        for each in (cell, *cell.outputs):
            if "execution_count" in each:
                each.execution_count = count
    return notebook
