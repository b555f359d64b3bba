"""The five chapters as a reader in Jupyter has them: a value is changed, a cell is run, and the page follows."""

import base64
import io
import re
from html import unescape

import pandas as pd
import pytest
from bs4 import BeautifulSoup
from lifetest import InputError, notebooks
from lifetest.compendium import folding
from lifetest.compendium.cells import Share, as_csv
from lifetest.compendium.lesson import Lesson
from lifetest.compendium.page import Page
from lifetest.plots.style import house_style
from lifetest.sources import STUDIES
from lifetest_papers import zhang_meeker as zhang
from matplotlib import pyplot

NUMBER = re.compile(r"(?<![\w.(])\d[\d,]*(?:\.\d+)?")


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr(Page, "show", lambda _, output: outputs.append(output.get("text/html", "")))
    with house_style():
        yield outputs


def is_visible(cell):
    return cell.cell_type == "code" and not cell.metadata.get("jupyter", {}).get("source_hidden")


def last(shown, anchor):
    return next(BeautifulSoup(each, "html.parser") for each in reversed(shown) if f'id="{anchor}"' in each)


def file_of(figure):
    link = figure.select_one("a[download$='.csv']")
    return pd.read_csv(io.BytesIO(base64.b64decode(link["href"].partition(",")[2])))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "edit", "anchor", "cell", "expected", "words"),
    [
        ("zhang-meeker", "precision = 1.2", "failures-needed", (3, "cv=inf"), 458.75, "(LSAPPF) of 1.2"),
        ("hong", "stop_fraction = 0.4", "insulation-units", (0, "units"), 130, "when 40% fail"),
        ("meeker-escobar-pascual", "shape = 5", "multiple-censoring", (0, "units"), 117, "all at 30"),
        ("draper-guttman", "replacement = True", "estimates", (0, "K=5"), 2800, "with replacement"),
        ("rodrigues", "use_stress = 20", "estimates", (1, "mode"), 78.82659 / 2**0.7994516, "45.29"),
    ],
)
def test_an_edit_and_the_visible_cells_are_all_that_an_exhibit_needs(shown, name, edit, anchor, cell, expected, words):
    parameters, setup, *cells = (each for each in notebooks.load(name).cells if each.cell_type == "code")
    variables = {}
    for source in (parameters.source, setup.source, parameters.source, edit):
        exec(source, variables)
    for each in filter(is_visible, cells):
        exec(each.source, variables)
    figure = last(shown, anchor)
    assert file_of(figure).loc[cell] == pytest.approx(expected, abs=0.005)
    assert words in figure.text and "*" not in figure.text
    files = {file for html in shown for file in re.findall(r'download="(.*?)"', html)}
    missing = {file for each in STUDIES[name].exhibits for file in each.names} - files
    assert missing == ({"weibull-posterior.csv"} if "replacement" in edit else set())


@pytest.mark.parametrize("name", STUDIES)
def test_each_exhibit_is_called_in_a_visible_cell(name):
    notebook = notebooks.load(name)
    visible = "\n".join(cell.source for cell, way in folding.cells(notebook) if way is folding.Code.VISIBLE)
    for exhibit in STUDIES[name].exhibits:
        assert re.search(rf"(\w+) = \w+\.{exhibit.function.__name__}\(.*\n *page\.exhibit\(\1\b", visible), exhibit.name
    assert "study" not in visible


def test_a_caption_follows_its_frame_and_a_second_run_keeps_the_label(shown):
    variables = {"precision": 1.5}
    page, lengths = Lesson("zhang-meeker", variables), zhang.expected_lengths()
    old = zhang.table_2(variables["precision"])
    variables["precision"] = 1.2
    for frame in (old, lengths, lengths, lengths.head(2), lengths):
        page.exhibit(frame)
    assert "(LSAPPF) of 1.5" in shown[0]
    assert [re.search("<b>(.*?)[.<]", each)[1] for each in shown] == [
        "Table 2",
        "Table A",
        "Table A",
        "Table B",
        "Table A",
    ]


def test_a_readers_own_table_figure_or_function_is_shown_the_same_way(shown):
    page = Lesson("zhang-meeker", {})
    figure, axes = pyplot.subplots(1, 2)
    for own in (figure, axes, axes[0]):
        page.exhibit(own, "My <b>picture</b>")
    assert all("<b>Figure A.</b> My &lt;b&gt;picture" in each and "<img" in each for each in shown)
    assert not pyplot.fignum_exists(figure.number)
    page.exhibit(lambda: pd.DataFrame({"x": [1.5], "x_se": [0.1]}, ["mine"]), "My table")
    assert "Table A." in shown[-1] and "mine" in shown[-1] and "1.50 ± 0.10" in shown[-1]
    with pytest.raises(InputError, match="Give a DataFrame"):
        page.exhibit(3)


def test_a_cell_may_try_what_a_rerun_would_refuse(shown):
    variables = {}
    page = Lesson("zhang-meeker", variables)
    variables["shapes"] = list(range(1, 9))
    page.exhibit(zhang.table_1(variables["shapes"]))
    assert "a, β = 8" in shown[0]


def test_a_tables_file_has_numbers_as_numbers():
    columns = [("share", ["71.5% ± 0.2%", Share(0.5, 0.01), "0% (of 2,000 tests)"]), ("name", ["007", "1,190", "B10"])]
    table = pd.read_csv(io.StringIO(as_csv(columns)), dtype={"name": str})
    assert list(table.share) == [0.715, 0.5, 0] and list(table["share, standard error"][:2]) == [0.002, 0.01]
    assert list(table.name) == ["007", "1190.0", "B10"]


def page_of(site, name):
    return BeautifulSoup((site / f"{name}.html").read_text("utf-8"), "html.parser")


def numbers(text):
    return [each.replace(",", "").rstrip(".") for each in NUMBER.findall(unescape(text))]


def is_rounded_from(said, held):
    places = len(said.partition(".")[2])
    return any(abs(float(said) - float(each)) <= 0.51 * 10.0**-places for each in held)


@pytest.mark.parametrize("name", STUDIES)
def test_a_chapter_opens_in_three_voices_whose_numbers_are_in_its_tables(site, name):
    page = page_of(site, name)
    _, *voices, _ = page.select(".in-brief > p")
    assert [voice.strong.text.split()[0] for voice in voices] == ["The", "Recomputed,", "Our"]
    held = numbers(" ".join(page.find(id=each).get_text(" ") for each in ("printed", "advice")))
    for voice in voices:
        assert [said for said in numbers(voice.text) if not is_rounded_from(said, held)] == []
        for link in voice.select("a"):
            assert page.select_one(f"{link['href']} figcaption b").text.startswith(link.text)


def test_one_question_has_one_answer(site):
    readme = (site.parents[1] / "README.md").read_text("utf-8")
    (sure,) = re.findall(r"Test (\d+) units until time 50", readme)
    assert f"Test {sure} units" in page_of(site, "index").text and f"Test {sure} units" in page_of(site, "plan").text
    assert f"or {sure} to be 90% sure" in " ".join(page_of(site, "meeker-escobar-pascual").text.split())


@pytest.mark.parametrize("name", STUDIES)
def test_a_file_holds_the_table_beside_its_link_and_a_caption_leads_to_its_function(site, name):
    page = page_of(site, name)
    for exhibit in STUDIES[name].exhibits:
        figure = page.select_one(f"a[href$='/{exhibit.name}.csv']").find_parent("figure")
        assert figure.select_one("a.made-by")["href"].endswith(exhibit.function.__name__.replace("_", "-"))
        if exhibit.draw:
            continue
        file = pd.read_csv(site / "exhibits" / name / f"{exhibit.name}.csv").rename(columns=str.lower)
        headings = [(each.small or each).text.lower() for each in figure.select("th")]
        assert sorted(headings) == sorted(each for each in file if not each.endswith("_se") and "short" not in each)
        for row, (_, stored) in zip(figure.select("tbody tr"), file.iterrows(), strict=True):
            for heading, cell in zip(headings, row.select("td"), strict=True):
                if isinstance(stored[heading], int | float) and (said := numbers(cell.text)):
                    assert is_rounded_from(said[0], [abs(stored[heading]) * (100 if "%" in cell.text else 1)])


def test_each_cell_that_differs_from_print_is_marked(site):
    def marked(name, anchor, mark):
        return [each.text for each in page_of(site, name).select(f"#{anchor} td") if each.text.endswith(mark)]

    assert marked("zhang-meeker", "failures-needed", "†") == ["71†", "5†", "4†", "5†", "5†", "4†"]
    assert len(marked("zhang-meeker", "hyperparameters", "*")) == 5
    assert marked("rodrigues", "data", "*") == ["45.51*", "4 5 5 6 8 8 9 10*", "32.91*"]
    assert len(marked("rodrigues", "estimates", "*")) == len(marked("hong", "insulation-simulated", "*")) == 2
    assert page_of(site, "audit").get_text().count("‡") == 6 + 1
