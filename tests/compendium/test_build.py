"""The build, on a book of two small notebooks."""

import logging
import shutil

import pytest
from lifetest.compendium import book, notebooks
from lifetest.errors import BuildError, InputError

NOTEBOOK = '# %% [markdown]\n# # {name}\n\n# %%\nprint("{name} says", {value})\n'


@pytest.fixture
def sources(tmp_path, monkeypatch):
    folder = tmp_path / "book"
    (folder / "_static").mkdir(parents=True)
    for name in ("references.bib", "_static/icon.svg"):
        shutil.copy(book.BOOK / name, folder / name)
    (folder / "_toc.yml").write_text("format: jb-book\nroot: index\nchapters:\n  - file: second\n")
    for name in ("index", "second"):
        (folder / f"{name}.py").write_text(NOTEBOOK.format(name=name, value="6 * 7"))
    for module, name in ((book, "BOOK"), (notebooks, "BOOK"), (book, "DATA"), (book, "PACKAGE")):
        monkeypatch.setattr(module, name, tmp_path / name.lower())
        (tmp_path / name.lower()).mkdir(exist_ok=True)
    return folder


def test_builds_once_notices_every_change_and_survives_failure(sources, tmp_path, caplog):
    out, second = tmp_path / "out", tmp_path / "out" / "html" / "second.html"

    def executed(failure=None):
        caplog.clear()
        with caplog.at_level(logging.INFO, "lifetest"):
            if failure:
                with pytest.raises(BuildError, match=failure):
                    book.build(out)
            else:
                book.build(out)
        return sorted(message.split()[1] for message in caplog.messages if message.startswith("  ["))

    assert executed() == ["index", "second"] and "second says 42" in second.read_text()
    assert executed() == [] and "up to date" in caplog.text

    (sources / "second.py").write_text(NOTEBOOK.format(name="second", value="1 / 0"))
    assert executed("(?s)second failed in cell 2: ZeroDivisionError.*1 / 0") == []
    assert "second says 42" in second.read_text()

    (sources / "second.py").write_text(
        NOTEBOOK.format(name="second", value="6 * 8") + "\n# %% [markdown]\n# [a](nowhere)\n"
    )
    assert executed("nowhere") == ["second"]
    assert "second says 42" in second.read_text() and sorted(path.name for path in out.iterdir()) == [
        "html",
        "notebooks",
    ]

    (sources / "second.py").write_text(NOTEBOOK.format(name="second", value="6 * 9"))
    (tmp_path / "data" / "new.csv").write_text("1")
    assert executed() == ["index", "second"] and "second says 54" in second.read_text()


def test_a_change_of_code_changes_the_fingerprint(sources, tmp_path):
    (tmp_path / "package" / "engine.py").write_text("a = 1")
    before = book.engine_fingerprint()
    (tmp_path / "package" / "engine.py").write_text("a = 2")
    assert book.engine_fingerprint() != before


def test_a_folder_that_is_not_a_book_is_left_alone(tmp_path):
    (tmp_path / "html").mkdir()
    (tmp_path / "html" / "mine.txt").write_text("keep")
    with pytest.raises(InputError, match="not a lifetest book"):
        book.build(tmp_path)
    assert (tmp_path / "html" / "mine.txt").read_text() == "keep"
