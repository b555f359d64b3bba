"""The build, on a book of two small notebooks."""

import errno
import io
import logging
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from lifetest import notebooks
from lifetest.compendium import book, cache, standalone, theme
from lifetest.errors import BuildError, InputError
from lifetest.guards.site import STAMP, Site
from pypdf import PdfReader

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
    for module, name in ((book, "BOOK"), (notebooks, "BOOK"), (cache, "BOOK"), (cache, "DATA"), (cache, "PACKAGE")):
        monkeypatch.setattr(module, name, tmp_path / name.lower())
        (tmp_path / name.lower()).mkdir(exist_ok=True)
    return folder


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_notebook_sees_nothing_of_the_one_before_it(sources, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    (sources / "index.py").write_text(NOTEBOOK.format(name="index", value="(left_over := 1)"))
    (sources / "second.py").write_text(NOTEBOOK.format(name="second", value="left_over"))
    with pytest.raises(BuildError, match="second failed in cell 2: NameError"):
        cache.refresh(tmp_path / "out")


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_jupyter_book_gives_the_same_pages_and_either_way_can_follow_the_other(site, tmp_path):
    out = tmp_path / "_build"
    shutil.copytree(site.parent / "notebooks", out / "notebooks")
    (out / "notebooks" / "demonstrate.ipynb").unlink()  # so that the extension has one to execute
    (out / "html").mkdir()
    (out / "html" / "CNAME").write_text("mine")
    command = [Path(sys.executable).with_name("jupyter-book"), "build", "book", "--path-output", tmp_path, "-W"]
    done = subprocess.run(command, cwd=book.ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Executing 1 of" in done.stderr

    direct, wrapped = files_of(out / "html"), files_of(site)
    differing = {str(name) for name in direct.keys() | wrapped.keys() if direct.get(name) != wrapped.get(name)}
    assert differing == {"CNAME", STAMP, ".buildinfo"}  # the last depends on the sources' path
    taken_over = Site(out / "html")
    taken_over.check()
    assert list(taken_over.foreign()) == [out / "html" / "CNAME"]


LESSON = r"""# %% [markdown] tags=["teaching"]
# # A lesson
#
# $$\begin{aligned} a &= b \\ &= c \end{aligned} \tag{10}$$

# %% tags=["parameters"]
units = 6

# %% tags=["hide-input"]
from lifetest.compendium.page import Page

page = Page()

# %%
print("printed <b>", units * 7)
units + 994

# %%
page.say(f"Spoken of {page.literal('<i>$x$ *y*')}.")

# %%
if units > 6:
    page.say("Unsaid.")

# %% tags=["solution"]
worked = units * 111
page.say(f"It is {worked}.")

# %% tags=["solution"]
page.say("By thought alone.")
"""


def test_a_lesson_is_folded_alike_in_the_book_and_on_its_own(sources, tmp_path, tab):
    (sources / "second.py").write_text(LESSON)
    site = book.build(tmp_path / "out").parent
    notebook = notebooks.read(site / "_sources" / "second.ipynb")
    assert [cell.source for cell in notebook.cells if "parameters" in cell.metadata.tags] == ["units = 6"]
    (tmp_path / "alone.html").write_text(standalone.page(notebook), "utf-8")
    for path, part in ((site / "second.html", "article"), (tmp_path / "alone.html", "main")):
        tab.goto(path.as_uri())
        tab.evaluate("MathJax.startup.promise")
        assert (tab.locator("mjx-container").count(), tab.locator("[data-mjx-error]").count()) == (1, 0)
        seen = tab.inner_text(part)
        for text in ("(10)", "units * 7", "printed <b> 42", "1000", "Spoken of <i>$x$ *y*."):
            assert text in seen
        assert (seen.count("Show code"), seen.count("Show solution")) == (1, 2)
        assert not any(text in seen for text in ("import", "worked", "666", "thought"))
        tab.evaluate("document.querySelectorAll('details').forEach((each) => { each.open = true; })")
        seen = tab.inner_text(part)
        assert all(text in seen for text in ("units = 6", "worked =", "It is 666.", "By thought alone."))
        assert "page.say" not in seen


def test_a_change_of_code_changes_the_fingerprint(sources, tmp_path):
    (tmp_path / "package" / "engine.py").write_text("a = 1")
    before = cache.engine_fingerprint()
    (tmp_path / "package" / "engine.py").write_text("a = 2")
    assert cache.engine_fingerprint() != before


def test_a_folder_that_is_not_a_book_is_left_alone(tmp_path):
    (tmp_path / "html").mkdir()
    (tmp_path / "html" / "mine.txt").write_text("keep")
    with pytest.raises(InputError, match="not a lifetest book"):
        book.build(tmp_path)
    assert (tmp_path / "html" / "mine.txt").read_text() == "keep"


def test_a_users_notebook_is_not_taken_for_the_cache(sources, tmp_path):
    (mine := tmp_path / "out" / "notebooks" / "second.ipynb").parent.mkdir(parents=True)
    mine.write_text('{"cells": []}')
    with pytest.raises(InputError, match="second.ipynb.*--force"):
        book.build(tmp_path / "out")
    assert mine.read_text() == '{"cells": []}'


def test_a_users_pdf_is_kept(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: name if name.startswith("/Applications/Google") else None)
    (tmp_path / "lifetest.pdf").write_bytes(b"%PDF mine")
    with pytest.raises(InputError, match="lifetest.pdf.*--force"):  # and not that no browser was found
        book.print_to_pdf(tmp_path)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_the_printed_contents_have_page_numbers(tmp_path):
    contents = '<div class="printed-contents"><p><a href="#far">Far</a></p></div>'
    pages = '<p style="break-before: page">Between</p><p id="far" style="break-before: page">There</p>'
    (tmp_path / "index.html").write_text(f"<html><head></head><body>{contents}{pages}</body></html>")
    first, _, last = PdfReader(io.BytesIO(book._with_page_numbers("chromium", tmp_path / "index.html"))).pages
    assert "3" in first.extract_text() and "There" in last.extract_text()


@pytest.fixture
def publish(tmp_path):
    """Put a book of these files into `html`, as a build does."""

    def publish(force=False, **files):
        shutil.rmtree(built := tmp_path / "built", ignore_errors=True)
        built.mkdir()
        for name, text in files.items():
            (built / name).write_text(text)
        site = Site(tmp_path / "html", force)
        site.check()
        site.replace(built, repr(files))
        return {path.name: path.read_text() for path in site.folder.iterdir() if path.name != STAMP}

    return publish


def test_a_rebuild_replaces_and_removes_only_its_own_files(publish, tmp_path):
    (tmp_path / "served").mkdir()
    (html := tmp_path / "html").symlink_to(tmp_path / "served")
    publish(index="1", old="1")
    (html / "CNAME").write_text("mine")
    assert publish(index="2") == {"index": "2", "CNAME": "mine"} and html.is_symlink()
    with pytest.raises(InputError, match="CNAME"):
        publish(index="3", CNAME="ours")
    (html / "index").write_text("edited")
    with pytest.raises(InputError, match="index: edited"):
        publish(index="3")
    assert (html / "index").read_text() == "edited"
    assert publish(force=True, index="3") == {"index": "3", "CNAME": "mine"}


def test_a_build_that_was_stopped_while_moving_in_can_be_repeated(publish, monkeypatch):
    publish(a="1", b="1")
    moves, replace = iter([True, True]), os.replace
    with monkeypatch.context() as patch, pytest.raises(StopIteration):
        patch.setattr(os, "replace", lambda *paths: next(moves) and replace(*paths))
        publish(a="2", b="2")
    assert publish(a="3", b="3") == {"a": "3", "b": "3"}


def test_a_book_of_the_first_release_is_known_by_its_times(publish, tmp_path):
    (html := tmp_path / "html").mkdir()
    for name, text, time in [("a", "1", 0), ("b", "edited", 61), ("CNAME", "mine", 30), (STAMP, "0f" * 32, 60)]:
        (html / name).write_text(text)
        os.utime(html / name, (1e9 + time, 1e9 + time))
    with pytest.raises(InputError, match=r"html.b: "):
        publish(a="2", b="2")
    (html / "b").unlink()
    assert publish(a="2", b="2") == {"a": "2", "b": "2", "CNAME": "mine"}


def test_a_compiler_out_of_room_is_told_in_one_line(cli, sources, tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "refresh", lambda *_: (tmp_path / "out").mkdir())
    monkeypatch.setattr(book, "commit", str)
    failed = subprocess.CompletedProcess([], 1, "", f"Traceback\n  ...\nOSError: {os.strerror(errno.ENOSPC)}")
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: failed)
    run = cli("book --out", tmp_path / "out")
    assert (run.status, run.err.count("\n"), "Free some space" in run.err.splitlines()[-1]) == (1, 2, True)


def test_the_page_for_printing_has_contents_and_no_link_to_a_file():
    part = SimpleNamespace(caption="Learn", items=["hong"])
    site_map = SimpleNamespace(root=SimpleNamespace(subtrees=[part]))
    config = SimpleNamespace(external_site_map=site_map, root_doc="index", html_title="lifetest", author="")
    env = SimpleNamespace(titles={"hong": SimpleNamespace(astext=lambda: "Hong et al.")})
    app = SimpleNamespace(builder=SimpleNamespace(name="singlehtml"), config=config, env=env)
    context = {"body": '<a href="index.html#plan">a</a> <a download href="exhibits/a.csv">b</a>'}
    theme._body(app, "index", "", context, None)
    assert re.findall('href="([^"]*)"', context["body"]) == ["#document-hong", "#plan"]
