"""Parameter and claims files: YAML or JSON, read with every value left as the text that was typed.

So `1.50` keeps its zero, `40:0.1` is not taken for minutes and seconds, and the vocabulary alone converts.
"""

import reprlib
from pathlib import Path
from typing import Any

import yaml

from lifetest.errors import InputError

FORMAT = 1
"""The newest version of these files that can be read."""
MAX_BYTES = 1_000_000


class _Loader(yaml.BaseLoader):
    def construct_scalar(self, node: Any) -> Any:
        return None if node.style is None and node.value in ("", "~", "null") else node.value

    def construct_mapping(self, node: Any, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if not isinstance(key, yaml.ScalarNode) or key.value in seen:
                raise yaml.MarkedYAMLError(
                    problem="a key is repeated, or is not a plain name", problem_mark=key.start_mark
                )
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_document(path: Path) -> Any:
    """The file's content, less its `format` entry."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from None
    if len(raw) > MAX_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_BYTES:,} bytes. Split it.")
    try:
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        is_json = text.lstrip()[:1] in ("{", "[")  # where a tab is only ever white space
        content = yaml.load((text.replace("\t", " ") if is_json else text).rstrip("\x1a"), _Loader)
    except (UnicodeDecodeError, yaml.reader.ReaderError):
        raise InputError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
    except (yaml.MarkedYAMLError, RecursionError) as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "it nests too deeply")
        raise InputError(f"{path}, line {mark.line + 1 if mark else 1}: {problem}. Correct the YAML.") from None
    if isinstance(content, dict) and (version := content.pop("format", None)) not in (None, f"{FORMAT}", f"{FORMAT}.0"):
        raise InputError(
            f"{path} has format {reprlib.repr(version)}; this lifetest reads format {FORMAT}. Upgrade lifetest."
        )
    return content


def parse_value(text: str) -> Any:
    """A value typed on the command line: a list if it is in brackets, else the text."""
    try:
        return yaml.load(text, _Loader) if text.startswith("[") and text.endswith("]") else text
    except (yaml.YAMLError, RecursionError):
        return text
