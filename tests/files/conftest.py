import re
import shlex

import pytest
from lifetest.files import read_life_data


@pytest.fixture
def read(tmp_path):
    """Read text or bytes as a file."""

    def read(content, **options):
        path = tmp_path / "data.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_life_data(path, **options)

    return read


@pytest.fixture
def lives():
    """Life data as a list of (lower, upper, count)."""
    return lambda data: list(zip(data.lower.tolist(), data.upper.tolist(), data.count.tolist(), strict=True))


@pytest.fixture
def advice():
    """The sets of flags that a message suggests, as keywords, split as a shell would split them."""

    def advice(message):
        flag = r"--[a-z-]+[ =](?:'[^']*'(?:\"'\"'[^']*')*|(?!with\b|and\b)[^\s;]+)"
        runs = (shlex.split(run) for run in re.findall(rf"{flag}(?: {flag})*", str(message)))
        return [
            {name[2:].replace("-", "_"): value for name, value in zip(run[::2], run[1::2], strict=True)} for run in runs
        ]

    return advice
