"""What each exhibit holds and draws, what it says of itself, and what it refuses."""

import re
from functools import cache

import numpy as np
import pandas as pd
import pytest
from lifetest.audit import audit, published_claims
from lifetest.sources import STUDIES
from lifetest_papers import draper_guttman as draper
from lifetest_papers import hong, rodrigues
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers import zhang_meeker as zhang
from lifetest_papers.exhibit import arguments, call_of
from matplotlib.container import ErrorbarContainer
from matplotlib.patches import StepPatch
from scipy import stats
from second_routes import ROUTES

EXHIBITS = {(source, each.name): each for source, study in STUDIES.items() for each in study.exhibits}
FIGURES = [key for key, each in EXHIBITS.items() if each.draw]


@cache
def frame_of(key):
    return EXHIBITS[key].function()


def spoilt(column, se):
    """A number moves by 3% and ten standard errors, and a standard error trebles. A label or a flag moves on by one."""
    if pd.api.types.is_bool_dtype(column):
        return ~column
    if pd.api.types.is_numeric_dtype(column):
        return column * (3 if column.name.endswith("_se") else 1.03) + 10 * se
    labels = list(column.unique())
    return column.map(dict(zip(labels, [*labels[1:], labels[0]], strict=True)))


@pytest.mark.parametrize("key", EXHIBITS, ids="/".join)
def test_each_column_is_confirmed_by_another_route_that_would_notice_a_change(key):
    table = EXHIBITS[key].flat(frame_of(key))
    ROUTES[key](table)
    for name in table.columns:
        with pytest.raises((AssertionError, ValueError, LookupError)):
            ROUTES[key](table.assign(**{name: spoilt(table[name], table.get(f"{name}_se", 0))}))
            pytest.fail(f"{name} is not confirmed")


def by(column, x, y, label=lambda value: f"{value:g}".replace("inf", "∞")):
    return lambda rows: {label(value): (own[x], own[y]) for value, own in rows.groupby(column)}


def on_paper(rows):
    lines = by("curve", "time", "z", str)(rows.assign(z=stats.gumbel_l.ppf(rows.fraction)))
    return lines | {"stop time": ([rows.stop_time.iloc[0]] * 2, [0, 1])}


def bundle(rows):
    lines = on_paper(rows)
    return lines | {
        "fits": [each[:2] for each in lines["fits"]],
        "0.1 quantile": ([0, 1], [stats.gumbel_l.ppf(0.1)] * 2),
    }


def coverage(rows):
    names = {"total_time": "(1.2) with total time", "posterior": "posterior", "printed": "(1.2) as printed"}
    rows = rows[(rows.replacement == "without") | (rows.form != "printed")]
    return by("form", "mean", "percent", names.get)(rows.assign(percent=100 * rows.share))


def comparison(rows):
    return {"formula (10)": (rows.units, rows.formula), "simulated": (rows.units, rows.simulated)}


LEGENDS = {
    "zhang-meeker/figure-1": by("cv", "lsappf", "failures"),
    "zhang-meeker/figure-2": by("cv", "erpcil", "failures"),
    "zhang-meeker/figure-3": lambda rows: {
        "prior with cv = ∞": (rows.lsappf, rows.failures),
        "maximum likelihood": (rows.classical, rows.failures),
    },
    "draper-guttman/densities": by("curve", "theta", "density_of_log", str),
    "draper-guttman/prediction": lambda rows: by("curve", "life", "y", str)(
        rows.assign(y=100 * rows.chance.clip(1e-9))
    ),
    "draper-guttman/coverage": coverage,
    "hong/figure-1": by("p_c", "p", "V"),
    "hong/figure-2": by("p_c", "lsappf", "units"),
    "hong/figure-3": by("p_c", "lsappf", "units"),
    "hong/figure-4": comparison,
    "hong/figure-5": comparison,
    "hong/figure-6": lambda rows: {
        "with the prior": (rows.prior, rows.units),
        "classical": (rows.classical, rows.units),
    },
    "meeker-escobar-pascual/planning-values": on_paper,
    "meeker-escobar-pascual/sample-size-tool": by("level", "precision", "units"),
    "meeker-escobar-pascual/factors-by-quantile": lambda rows: by("p_c", "p", "V")(rows[~rows.ours]),
    "meeker-escobar-pascual/variance-factors": by("p", "p_c", "V"),
    "meeker-escobar-pascual/single-tests": on_paper,
    "meeker-escobar-pascual/summaries": bundle,
    "rodrigues/figure-1": by("curve", "theta", "density", str),
}
"""For a panel's rows: the x and y that each entry of the legend stands for."""


def drawn(handle):
    if isinstance(handle, StepPatch):
        heights, edges, _ = handle.get_data()
        return edges, [*heights, np.nan]
    return (handle.lines[0] if isinstance(handle, ErrorbarContainer) else handle).get_data()


@pytest.mark.parametrize("key", FIGURES, ids="/".join)
def test_each_entry_of_a_legend_draws_the_column_that_it_names(key):
    exhibit, frame = EXHIBITS[key], frame_of(key)
    for axes, rows in zip(exhibit.drawn(frame, {}), exhibit.split(frame), strict=True):
        handles, labels = axes.get_legend_handles_labels()
        expected = LEGENDS["/".join(key)](rows)
        assert set(labels) == set(expected) <= {text.get_text() for text in axes.figure.legends[0].texts}
        for handle, label in zip(handles, labels, strict=True):
            np.testing.assert_allclose(np.array(drawn(handle), float), np.array(expected[label], float), err_msg=label)
        numbers = [
            f"{rows[name].iloc[0]:g}" for name in exhibit.panels if rows[name].dtype.kind in "if" and name != "test"
        ]
        assert set(numbers) <= set(re.findall(r"[\d.]+", axes.get_title("left")))


@pytest.mark.parametrize("key", EXHIBITS, ids="/".join)
def test_a_function_documents_its_arguments_and_its_columns(key):
    function, frame = EXHIBITS[key].function, frame_of(key)
    described = re.findall(r"(?m)^ {8}([\w, ]+):", function.__doc__)
    columns = [name for name in frame.columns.names if name] + [np.ravel(each)[-1] for each in frame.columns]
    named = {*arguments(function, {}), *(each for each in columns if isinstance(each, str))}
    assert named <= {name for line in described for name in line.split(", ")}


def test_a_frame_knows_the_call_that_made_it_and_a_changed_copy_does_not():
    frame = zhang.table_2(1.2, level=0.9)
    assert call_of(frame).function is zhang.table_2 and call_of(frame.round()) is None
    assert (call_of(frame).inputs["precision"], call_of(frame).inputs["shapes"]) == (1.2, zhang.PLANNED_SHAPES)


def test_the_claims_about_a_figure_read_its_frame():
    study = STUDIES["hong"]()
    swapped = frame_of(("hong", "figure-4"))
    study.adopt(call_of(frame_of(("hong", "figure-5"))), swapped)
    (finding,) = audit([each for each in published_claims("hong") if each.id == "hong-figure-5-gap"], study).findings
    assert finding.verdict == "differs"


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: hong.insulation_example(p_c=20), "p_c"),
        (lambda: hong.figure_2(fractions=[5, 20]), "fractions"),
        (lambda: hong.figure_6(aim=hong.Aim(p=10)), "p"),
        (lambda: hong.figure_4(sizes=[10.5]), "sizes"),
        (lambda: hong.figure_6(stats.norm(1, 1)), "prior"),
        (lambda: hong.prior_with(1, -0.1), "sd"),
        (lambda: hong.prior_with(1, 0.1, "uniform"), "family"),
        (lambda: hong.lsappf(185, 0.2, hong.INSULATION, level=95), "level"),
        (lambda: hong.simulation(10, 11, hong.INSULATION), "r"),
        (lambda: draper.table_1(level=95), "level"),
        (lambda: draper.table_1(draper.Example(units=2)), "units"),
        (lambda: draper.table_1(draper.Example([836, np.nan])), "failure_times"),
        (lambda: draper.table_1(draper.Example(prior_time=-1)), "prior_time"),
        (lambda: draper.deadlines(deltas=[10]), "deltas"),
        (lambda: draper.posterior_interval(2, 1000, 95), "level"),
        (lambda: draper.weibull_posterior(draper.Example([836])), "failure_times"),
        (lambda: zhang.table_2(precision=0.8), "precision"),
        (lambda: zhang.table_1(cvs=[0]), "cvs"),
        (lambda: zhang.figure_1(shapes=[]), "shapes"),
        (lambda: zhang.table_1(mean="1"), "mean"),
        (lambda: zhang.lsappf(6, 18, 1, level=95), "level"),
        (lambda: meeker.planning_values(meeker.Guess(fraction=10)), "fraction"),
        (lambda: meeker.planning_values(meeker.Guess("gaussian")), "distribution"),
        (lambda: meeker.trade_off(stop_times=[30, np.nan]), "stop_times"),
        (lambda: meeker.table_c_20([np.inf]), "zetas"),
        (lambda: rodrigues.table_1([rodrigues.Level(10, 1, (6, 8))]), "times"),
        (lambda: rodrigues.totals([rodrigues.Level(-10, 5, (6, 8))]), "stress"),
        (lambda: rodrigues.figure_1(rodrigues.totals(rodrigues.TABLE_1[:1])), "failures"),
    ],
)
def test_what_has_no_meaning_is_refused_by_name(call, name):
    with pytest.raises(ValueError, match=f"^`{name}` must "):
        call()


def test_no_plan_near_a_small_root_has_fewer_than_one_unit():
    plans = hong.insulation_simulated(prior=hong.prior_with(0.1, 0.01), tests=200)
    assert (plans.units >= 1).all() and (plans.simulated > 1).all()


def test_replacement_gives_the_total_time_of_full_stands():
    assert list(draper.table_1(replacement=True).loc["posterior_mean"]) == pytest.approx([2672, 2800])
