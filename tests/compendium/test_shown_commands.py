"""Every command and every piece of Python that the README and the book show is run.

Lines in `console` blocks, which start with `$`, are the set-up and the cluster; they have their own tests here.
"""

import html
import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest
from lifetest import notebooks
from lifetest.audit import audit, read_claims
from lifetest.compendium import kernel, rerun
from lifetest.sources import STUDIES
from oracle import EXAMPLES, ROOT

pytestmark = pytest.mark.slow

DOCUMENTS = [ROOT / "README.md", *sorted((ROOT / "book").rglob("*.md")), *sorted((ROOT / "book").glob("*.py"))]


def blocks(path, language):
    text = path.read_text("utf-8")
    text = re.sub(r"(?m)^# ?", "", text) if path.suffix == ".py" else text
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)


def having(language):
    return pytest.mark.parametrize("path", [p for p in DOCUMENTS if blocks(p, language)], ids=lambda path: path.stem)


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    shutil.copy(EXAMPLES / "hybrid_test.csv", tmp_path / "failures.csv")  # the reader's own, in Draper and Guttman
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)  # activated, as the README says

    def run(line):
        program, *arguments = shlex.split(line)
        if program == "papermill":
            shutil.copytree(ROOT / "book", tmp_path / "book", dirs_exist_ok=True)
            done = subprocess.run([program, *arguments], capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
            return done.stdout or Path(arguments[1]).read_text("utf-8")
        done = cli("", *arguments)
        assert (program, done.status) == ("lifetest", 0), done.err
        return done.out

    return run


@having("sh")
def test_typed_commands(run, path):
    for line in "".join(blocks(path, "sh")).replace("\\\n", "").splitlines():
        assert run(line)


def test_the_readme_shows_real_output(run):
    pairs = re.findall(r"(?ms)^```sh\n([^`]*?)\n```\n\n```text\n(.*?)^```", (ROOT / "README.md").read_text("utf-8"))
    assert len(pairs) >= 2
    for line, shown in pairs:
        assert set(shown.splitlines()) - {"  ..."} <= set(run(line).splitlines())


@pytest.mark.parametrize("name", notebooks.names())
def test_commands_that_notebooks_display_give_the_answer_shown(site, run, name):
    cells = json.loads((site.parent / "notebooks" / f"{name}.ipynb").read_text("utf-8"))["cells"]
    page = "".join(
        "".join(output.get("data", {}).get("text/html", "")) for cell in cells for output in cell.get("outputs", ())
    )
    answer = r'(?:<div class="lifetest-result[^>]*><p class="summary">(.*?)</p>)?'
    shown = re.findall(rf'<pre class="command">(.*?)</pre></div>{answer}', page)
    for line, summary in ([html.unescape(re.sub("<[^>]+>", "", each)) for each in pair] for pair in shown):
        found = json.loads(run(line + " --json"))
        if line.startswith("lifetest run"):
            assert len(found["files"]) >= 4
        elif name in STUDIES and not summary:  # a chapter offers the command, and gives its answer in its own words
            assert found["summary"]
        else:
            assert found["summary"] == summary
    assert len([summary for _, summary in shown if summary]) == page.count('</pre></div><div class="lifetest-result')


@pytest.mark.parametrize("name", [name for name in notebooks.names() if name not in STUDIES])
def test_the_rerun_that_ends_each_page(site, run, name, monkeypatch):
    def as_built(_, executed, source, place, parameters):
        """The build has just executed the notebook in this very way."""
        assert (executed, place, parameters) == (name, ROOT, {})
        return notebooks.read(site.parent / "notebooks" / f"{name}.ipynb")

    if name != "fit":
        monkeypatch.setattr(kernel, "started", nullcontext)
        monkeypatch.setattr(kernel, "execute", as_built)
    (line,) = re.findall("<code>(lifetest run .*?)</code>", (site / f"{name}.html").read_text("utf-8"))
    assert {f"{name}.ipynb", f"{name}.html", "results.json"} <= {Path(each).name for each in run(line).splitlines()}


def test_plain_papermill_takes_lists_and_gives_only_the_users_answer(run, tmp_path):
    shutil.copy(EXAMPLES / "hybrid_test.csv", tmp_path / "mine.csv")
    run("""papermill book/fit.py fit.ipynb -p data mine.csv -p prior '["shape between 1 and 3"]'""")
    notebook = notebooks.read(tmp_path / "fit.ipynb")
    assert notebooks.results(notebook) == json.loads(
        run("lifetest fit mine.csv --prior 'shape between 1 and 3' --json")
    )
    shown = json.dumps([cell.get("outputs", cell.source) for cell in notebook.cells])
    assert shown.count("lifetest-result") == 1
    assert not re.search(r"\b(fans?|turbine)\b", shown)


def test_a_reruns_notebook_runs_where_it_lies(run, tmp_path, monkeypatch):
    run("lifetest run fit -p data data/examples/generator_fan.csv --out mine")
    monkeypatch.chdir(tmp_path / "mine")
    run("papermill fit.ipynb again.ipynb")
    assert notebooks.results(notebooks.read(Path("again.ipynb"))) == json.loads(Path("results.json").read_text())


@having("python")
@pytest.mark.usefixtures("run")
def test_python(path, capsys):
    for block in blocks(path, "python"):
        exec(block, {})
        assert capsys.readouterr().out


def test_the_example_files(tmp_path):
    parameters, claims = (tmp_path / name for name in ("parameters.yml", "claims.yml"))
    for path, text in zip(
        (parameters, claims), blocks(ROOT / "book" / "reference" / "stored-files.md", "yaml"), strict=True
    ):
        path.write_text(text)
    assert rerun.checked("plan", rerun.gather("plan", parameters, []))["stop_fraction"] == 0.2
    assert audit(read_claims(claims)).counts["reproduced"] == 1


def test_every_make_target_that_is_shown_exists():
    targets = {
        target for path in DOCUMENTS for target in re.findall(r"(?:`|\$ )make ([a-z]+)", path.read_text("utf-8"))
    }
    assert {"test", "serve", "pdf", "bench"} <= targets
    subprocess.run(["make", "--dry-run", *targets], cwd=ROOT, check=True, capture_output=True)


def test_the_cluster_commands(run):
    pytest.importorskip("distributed")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = str(probe.getsockname()[1])
    *servers, line = (
        blocks(ROOT / "book" / "speed.md", "console")[0].replace("8786", port).replace("$ ", "").splitlines()
    )
    words = [shlex.split(server.removesuffix(" &")) for server in servers]
    started = [subprocess.Popen([sys.executable, "-m", *each], stderr=subprocess.PIPE, text=True) for each in words]
    try:
        assert any("Registered to" in said for said in started[1].stderr)
        assert run(line) == run(line.split(" --scheduler")[0])
    finally:
        for process in reversed(started):
            process.terminate()
            process.communicate()
