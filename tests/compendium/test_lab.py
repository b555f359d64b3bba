"""The notebooks outside the book: in JupyterLab, and in their repository."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from lifetest import InputError, notebooks
from lifetest.compendium import reference, rerun
from lifetest.compendium.repository import links
from lifetest.guards import outputs
from oracle import ROOT
from playwright.sync_api import expect


@pytest.fixture
def lab(tmp_path):
    """What `make lab` starts, on a copy of the book, as the server describes itself."""
    pytest.importorskip("jupyterlab", reason="`make .venv/lab` installs JupyterLab")
    for folder in ("book", ".jupyter"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    recipe = subprocess.check_output(["make", "--dry-run", "--no-print-directory", "lab"], cwd=ROOT, text=True)
    setting, _, *arguments = shlex.split(recipe.splitlines()[-1])
    own = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    environment = os.environ | dict.fromkeys(own, str(tmp_path / "home")) | dict([setting.split("=")])
    command = [sys.executable, *arguments, "--no-browser", "--port=0", "--LabApp.extension_manager=readonly"]
    with (
        (tmp_path / "log").open("w") as log,
        subprocess.Popen(command, cwd=tmp_path, env=environment, stderr=log) as server,
    ):
        try:
            while not (description := "".join(map(Path.read_text, tmp_path.glob("home/jpserver-*.json")))).endswith(
                "}"
            ):
                assert server.poll() is None, (tmp_path / "log").read_text()
                time.sleep(0.1)
            yield json.loads(description)
        finally:
            server.terminate()


def test_a_chapter_opens_as_a_notebook_and_runs_with_a_changed_parameter(lab, browser):
    assert lab["url"].startswith("http://127.0.0.1:")
    with pytest.raises(HTTPError, match="403"):
        build_opener(ProxyHandler({})).open(f"{lab['url']}api/contents")

    with browser.new_context(viewport={"width": 1200, "height": 900}) as context:
        context.set_default_timeout(120_000)
        page = context.new_page()
        page.goto(f"{lab['url']}lab/tree/book/zhang-meeker.py?token={lab['token']}")
        page.get_by_text("| Idle").wait_for()
        page.locator(".jp-CodeCell .cm-line", has_text="precision = 1.5").first.click()
        page.keyboard.press("Control+End")
        page.keyboard.type("\nprecision = 1.3")
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator("[data-command='runmenu:run-all']").click()
        page.locator(".jp-OutputArea", has_text="derives it").wait_for(state="attached")
        assert "within a factor of 1.3" in page.locator(".jp-Notebook").text_content()
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0


def opened_and_saved(context, lab, path):
    page = context.new_page()
    page.goto(f"{lab['url']}lab/tree/{path}?token={lab['token']}&reset")
    page.get_by_text("| Idle").wait_for()
    page.locator(".jp-MarkdownCell h1").first.click()
    with page.expect_response(lambda response: response.request.method == "PUT" and path in response.url):
        page.keyboard.press("Control+s")
    return page


def test_opening_changes_nothing_and_the_notebook_reads_as_the_book_does(lab, browser, tmp_path):
    mine = tmp_path / "mine" / "zhang-meeker.ipynb"
    mine.parent.mkdir()
    lesson = rerun.execute("zhang-meeker", {"product": "$5 to $10 part", "shapes": [2]}, ROOT)
    outputs.Outputs().write({mine: notebooks.text(lesson)})
    settings = tmp_path / "home/lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"windowingMode": "none"}))  # or only the cells in view are drawn
    with browser.new_context(viewport={"width": 1200, "height": 900}) as context:
        context.set_default_timeout(60_000)
        page = opened_and_saved(context, lab, "mine/zhang-meeker.ipynb")
        assert outputs.is_replaceable(mine)
        solutions = mine.read_text("utf-8").count('"solution"')
        expect(page.locator(".jp-OutputPlaceholder")).to_have_count(solutions, timeout=60_000)  # cells come in turn
        page.locator("mjx-container").first.wait_for()
        seen = page.locator(".jp-Notebook").inner_text()
        assert "$5 to $10 part" in seen
        assert "from lifetest.show" not in seen
        assert page.locator("td.long").first.evaluate("(cell) => getComputedStyle(cell).textAlign") == "left"
        page.close()

        page = opened_and_saved(context, lab, "book/hong.py")
        assert (tmp_path / "book" / "hong.py").read_text("utf-8") == (ROOT / "book" / "hong.py").read_text("utf-8")
        page.get_by_role("link", name="primer").first.click()
        page.locator(".jp-MarkdownCell h1", has_text="A primer").wait_for()


@pytest.mark.parametrize(
    ("url", "binder"),
    [
        ("https://github.com/OWNER/NAME.git", "gh/OWNER/NAME"),
        ("https://example.org/OWNER/NAME/", "git/https%3A%2F%2Fexample.org%2FOWNER%2FNAME"),
    ],
)
def test_pages_link_to_a_configured_repository(tmp_path, url, binder):
    (config := tmp_path / "_config.yml").write_text(f"repository: {{url: '{url}', branch: trunk}}")
    footer = reference.PARTS.footer("hong.py", links(config, "hong.py"))
    assert "/OWNER/NAME/blob/trunk/book/hong.py" in footer
    assert f'"https://mybinder.org/v2/{binder}/trunk?urlpath=lab/tree/book/hong.py"' in footer
    footer = reference.PARTS.footer("reference/layout.md", links(config, "reference/layout.md"))
    assert "/OWNER/NAME/blob/trunk/book/reference/layout.md" in footer
    assert "mybinder" not in footer


def test_no_address_gives_no_links_and_a_bad_one_is_refused(tmp_path):
    config = tmp_path / "_config.yml"
    config.write_text("repository: {url: ''}")
    assert links(config, "hong.py") == {}
    config.write_text("repository: {url: 'git@example.org:NAME'}")
    with pytest.raises(InputError, match="https://"):
        links(config, "hong.py")
