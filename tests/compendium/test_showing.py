"""What a notebook can show, gathered without one; and the reference that is read off the code."""

import base64
import re

import lifetest
import matplotlib
import numpy as np
import pandas as pd
from lifetest.compendium import reference, sections
from lifetest.compendium.standalone import Document
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.numerics import Simulated
from lifetest.plots.style import curves
from lifetest.sources import STUDIES
from matplotlib.figure import Figure
from oracle import ROOT

X = np.arange(1.0, 4)


def cells(page):
    return re.findall(r"<t[hd] [^>]*>(.*?)</t", page.whole(""))


def legends(*orders):
    """For each picture of a figure, whether it has a legend."""
    page = Document()
    page.figure("f", "", *(curves(dict.fromkeys(order, (X, X)), "x", "y") for order in orders))
    return [b"legend_1" in base64.b64decode(each) for each in re.findall(r'base64,(.*?)"', page.whole(""))]


def test_panels_share_a_legend_only_if_it_is_true_of_each():
    assert legends("ab", "abc") == [False, False, True]
    assert legends("ab", "ba") == legends("ab", "cd") == [True, True]


def test_a_callers_figure_and_settings_are_left_alone():
    before, figure = dict(matplotlib.rcParams), Figure()
    axes = curves({"a": (X, X), "b": (X, X)}, "x", "y", key="which", ax=figure.subplots(1, 2)[0])
    Document().figure("f", "", curves({"a": (X, X)}, "x", "y"))
    assert axes.get_legend().get_title().get_text() == "which" and not figure.legends
    assert dict(matplotlib.rcParams) == before


def test_a_frame_keeps_whole_numbers_errors_and_its_named_index():
    columns = {"n": [1000, 20], "<b>": [1.23456, np.nan], "simulated": [Simulated(1, 0.03), Simulated(2, 0.3)]}
    page = Document()
    page.frame("t", "Caption.", pd.DataFrame(columns, pd.Index([0.1, 0.2], name="p")), source="Table 3")
    assert "|".join(cells(page)) == "p|n|&lt;b&gt;|simulated|0.1|1,000|1.235|1.00 ± 0.03|0.2|20||2.00 ± 0.30"
    assert "<b>Table 1</b> (Table 3 in the source). Caption." in page.whole("")


def test_a_rerun_opens_with_what_changed_and_how_the_results_moved():
    study, page = STUDIES["zhang-meeker"], Document()
    sections.opening(page, study())
    assert cells(page) == []
    sections.opening(page, changed := study(precision=1.3))
    assert cells(page)[3:7] == ["precision", "1.5", "1.3", "Result"]
    assert changed.published("level") and not changed.published("level", "precision")
    moved = np.reshape(cells(page)[9:], (-1, 3))
    assert list(moved[:, 1]) != list(moved[:, 2]) and len(moved) == len(changed.headline())


def test_the_python_reference_describes_all_that_is_public(site):
    anchors = set(re.findall(r'id="lifetest\.([\w.]+)"', (site / "reference" / "python.html").read_text("utf-8")))
    assert set(lifetest.__all__) <= anchors
    assert {"PlanResult.plot", "FitResult.quantiles", "PlanResult.simulated", "LifeData.from_times"} <= anchors
    assert {f"PlanResult.{key}" for key in lifetest.plan(shape=2, units=9, tests=10).to_dict()} - anchors == {
        "PlanResult.format"
    }


def test_the_code_page_has_each_result_and_equation():
    text = reference.PARTS.code()
    anchors = re.findall(r'<(?:h4|span) id="(.*?)"', text)
    assert len(anchors) == len(set(anchors)) and set(re.findall(r'href="#(.*?)"', text)) <= set(anchors)
    for name, study in STUDIES.items():
        assert {f"{name}-{each}".replace("_", "-") for each in study.result_names()} <= set(anchors)
        assert any(each.startswith(f"{name}-equations-") for each in anchors)
    figure_4 = text.partition('id="hong-equations-figure-4"')[2].partition("<h4")[0]
    used = {"comparison", "WEAK", "COMPARED-SIZES", "COMPARED-FRACTIONS", "Aim", "AIM"}
    assert used <= set(re.findall(r'href="#hong-equations-(.*?)"', figure_4))


def test_the_calculators_script_has_each_distribution_that_its_form_offers():
    script = (ROOT / "book" / "_static" / "live" / "statistics.js").read_text("utf-8")
    known = re.findall(r"(\w+):", re.search(r"const families = \{(.*?)\}", script, re.DOTALL)[1])
    offered = [name for name, each in DISTRIBUTIONS.items() if each.logarithmic]
    assert set(known) == set(offered), "add it to `families` in statistics.js"
