"""Lets papermill read the book's notebooks as they are kept: `papermill book/hong.py hong.ipynb`.

Papermill finds this through an entry point, and gives it every path that begins with `book`.
"""

from lifetest import notebooks


class _Handler:
    def read(self, path: str) -> str:
        if not path.endswith(".py"):
            return str(self.__getattr__("read")(path))  # type: ignore[operator]
        import jupytext

        return notebooks.text(jupytext.read(path))

    def __getattr__(self, name: str) -> object:
        """All else is done as for any local file."""
        from papermill.iorw import papermill_io

        return getattr(papermill_io.get_handler("local"), name)


HANDLER = _Handler()
