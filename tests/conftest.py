import gc
import json
import shlex
import shutil
from typing import NamedTuple

import pytest
from hypothesis import settings
from lifetest.cli import main
from lifetest.compendium.book import BROWSERS, build
from oracle import ROOT

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"site", "browser"} & set(item.fixturenames):
            item.add_marker("slow")


def pytest_collection_finish():
    gc.freeze()  # the libraries and the tests stay to the end, so they need not be searched for garbage


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out, parse_constant=lambda word: pytest.fail(f"{word} is not JSON"))


@pytest.fixture
def cli(capsys):
    """Run `lifetest` in this process. Further arguments are appended as they are."""

    def run(line, *more):
        status = main([*shlex.split(line), *map(str, more)])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def site():
    """The built book. After `make` this takes no time."""
    return build(ROOT / "_build").parent


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip("there is no Chromium or Chrome on the PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@pytest.fixture(scope="session")
def phone(browser):
    """One window for all the tabs, since a new one takes a second to open."""
    window = browser.new_context(viewport={"width": 390, "height": 800})
    window.new_page()
    return window


@pytest.fixture
def tab(phone):
    """A page at phone width. It fails the test on a script error, a missing file or an outside request."""
    page, faults = phone.new_page(), []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    page.route("http*://**/*", refuse)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    yield page
    page.close()
    assert faults == []
