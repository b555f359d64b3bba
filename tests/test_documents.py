import json
import tracemalloc

import pytest
from lifetest.documents import parse_value, read_document
from lifetest.errors import InputError

LEVELS = "abcdefghij"
NESTED = "a: &a [x, x, x, x, x, x]\n" + "".join(
    f"{name}: &{name} [{', '.join([f'*{last}'] * 6)}]\n" for last, name in zip(LEVELS, LEVELS[1:], strict=False)
)


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "given.yml").write_text(text, "utf-8")
        return read_document(tmp_path / "given.yml")

    return read


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"claims:\n- &a {{printed: 1, cause: {'x' * 20_000}}}\n" + "- *a\n" * 2000, "repeat too much"),
        (NESTED, "repeat too much"),
        ("a: &a [*a]", "inside what it repeats"),
        ('a: 1\nb: "\\U00110000"', "line 2: an escape"),
        ('a: "\\UFFFFFFFF"', "an escape"),
        ('a: "\\ud800"', "an escape"),
        ("[" * 2000, "nests too deeply"),
    ],
    ids=lambda value: value[:20],
)
def test_a_hostile_file_gets_a_short_refusal_in_little_memory(read, text, message):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=message) as refusal:
            read(text)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert len(str(refusal.value)) < 400 and peak < 20e6


def test_ordinary_aliases_and_escapes_are_read(read):
    cause = "a long shared cause " * 30
    claims = read(f"- {{printed: 1.50, cause: &c {cause}}}\n" + "- {id: another, printed: 2, cause: *c}\n" * 300)
    assert len(claims) == 301 and claims[0]["printed"] == "1.50" and claims[-1]["cause"] == cause.strip()
    assert read(json.dumps({"product": "𝛽 °C"})) == {"product": "𝛽 °C"}


def test_a_typed_list_that_is_not_sound_stays_text():
    assert parse_value('["\\U00110000"]') == '["\\U00110000"]' and parse_value("[1, 2.50]") == ["1", "2.50"]
