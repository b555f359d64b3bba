"""Lets papermill read the book's notebooks as they are kept: `papermill book/hong.py hong.ipynb`.

Every `import papermill` loads this through an entry point. So it is installed as a copy, `lifetest_papermill`, and
imports nothing of lifetest: that may have been moved, or be hidden by a user's own lifetest.py.
"""

import json
from pathlib import Path


class _Handler:
    """Papermill hands it every path that begins with `book`. Any but a notebook of the book is a local file as ever."""

    def read(self, path: str) -> str:
        file = Path(path)
        if file.parts[0] == "book" and file.suffix == ".py" and file.is_file():
            content = file.read_bytes()
            if content.startswith(b"# ---") and b"lifetest" in content:
                import jupytext

                return json.dumps(jupytext.read(file))
        return str(self.__getattr__("read")(path))  # type: ignore[operator]

    def __getattr__(self, name: str) -> object:
        from papermill.iorw import papermill_io

        return getattr(papermill_io.get_handler("local"), name)


HANDLER = _Handler()
