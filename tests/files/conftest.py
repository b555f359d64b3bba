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
