"""Parameter and claims files: YAML or JSON, read with every value left as the text that was typed.

So `1.50` keeps its zero, `40:0.1` is not taken for minutes and seconds, and the vocabulary alone converts.
"""

import reprlib
from collections.abc import Hashable
from pathlib import Path

import yaml

from lifetest.errors import InputError
from lifetest.guards import paths
from lifetest.resources import FORMAT

MAX_BYTES = 1_000_000
MAX_GROWTH = 30
"""How many times its length aliases may make a file. Short claims that share a long cause reach about ten."""
MAX_EXPANDED = 4_000_000
MAX_DEPTH = 10
"""The depth of brackets. A claims file in JSON needs seven, and each level slows the reading of all inside it."""


class _Loader(yaml.BaseLoader):
    """Counts the characters that a document would have with its aliases written out, and stops at a limit."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.room = min(MAX_GROWTH * len(text), MAX_EXPANDED) + 1000
        self.sizes: dict[int, int] = {}

    def compose_node(self, parent: yaml.Node | None, index: int) -> yaml.Node | None:
        before, mark = self.room, self.get_mark()
        repeated = self.check_event(yaml.AliasEvent)
        node = super().compose_node(parent, index)
        if not repeated:
            self.room -= 1 + (len(node.value) if isinstance(node, yaml.ScalarNode) else 0)
            self.sizes[id(node)] = before - self.room
        elif id(node) in self.sizes:
            self.room -= self.sizes[id(node)]
        else:
            raise yaml.MarkedYAMLError(problem="an alias (*) stands inside what it repeats", problem_mark=mark)
        if self.room < 0:
            raise yaml.MarkedYAMLError(problem="its aliases (*) repeat too much text", problem_mark=mark)
        return node

    def fetch_flow_collection_start(self, token: type[yaml.Token]) -> None:
        if self.flow_level >= MAX_DEPTH:
            raise yaml.MarkedYAMLError(problem="it nests too deeply", problem_mark=self.get_mark())
        super().fetch_flow_collection_start(token)

    def scan_flow_scalar(self, style: str) -> yaml.ScalarToken:
        mark = self.get_mark()
        try:
            token: yaml.ScalarToken = super().scan_flow_scalar(style)
            token.value = token.value.encode("utf-16", "surrogatepass").decode("utf-16")  # JSON escapes in pairs
        except (ValueError, OverflowError):
            raise yaml.MarkedYAMLError(problem="an escape (\\) names no character", problem_mark=mark) from None
        return token

    def construct_scalar(self, node: yaml.ScalarNode | yaml.MappingNode) -> str | None:  # type: ignore[override]
        plain = getattr(node, "style", None) is None
        return None if plain and node.value in ("", "~", "null") else str(node.value)

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, object]:
        seen = set()
        for key, _ in node.value:
            if not isinstance(key, yaml.ScalarNode) or key.value in seen:
                raise yaml.MarkedYAMLError(
                    problem="a key is repeated, or is not a plain name", problem_mark=key.start_mark
                )
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_document(path: Path) -> object:
    """The file's content, less its `format` entry."""
    try:
        raw = paths.content(path, MAX_BYTES)
    except (OSError, ValueError) as error:
        raise InputError(f"{path} cannot be read: {getattr(error, 'strerror', error)}. Check the path.") from None
    if raw is None:
        raise InputError(f"{path} is larger than the limit of {MAX_BYTES:,} bytes. Split it.")
    try:
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        is_json = text.lstrip()[:1] in ("{", "[")  # where a tab is only ever white space
        content = yaml.load((text.replace("\t", " ") if is_json else text).rstrip("\x1a"), _Loader)
    except (UnicodeDecodeError, yaml.reader.ReaderError):
        raise InputError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
    except (yaml.MarkedYAMLError, RecursionError) as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "it nests too deeply")
        raise InputError(f"{path}, line {mark.line + 1 if mark else 1}: {problem[:200]}. Correct the YAML.") from None
    if isinstance(content, dict) and (version := content.pop("format", None)) not in (None, f"{FORMAT}", f"{FORMAT}.0"):
        raise InputError(
            f"{path} has format {reprlib.repr(version)}; this lifetest reads format {FORMAT}. Upgrade lifetest."
        )
    return content


def parse_value(text: str) -> object:
    """A value typed on the command line: a list if it is in brackets, else the text."""
    try:
        return yaml.load(text, _Loader) if text.startswith("[") and text.endswith("]") else text
    except (yaml.YAMLError, RecursionError):
        return text
