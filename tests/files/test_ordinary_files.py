"""Files laid out as engineers publish them, against Weibull fits by R's survreg."""

from pathlib import Path

import lifetest
import pytest

FILES = Path(__file__).parents[3] / "shared" / "reference" / "ordinary-files"
pytestmark = pytest.mark.skipif(not FILES.is_dir(), reason="the reference data are not beside this checkout")


@pytest.mark.parametrize(
    ("name", "picks", "more", "expected"),
    [
        ("age-beside-time.csv", [0], {}, {"shape": 3.80724, "estimate": 317.289}),
        ("mode-is-status.csv", [], {}, {"shape": 2.8191, "scale": 925.08}),
        ("merged-cells.xlsx", [], {}, {"failures": 25, "estimate": 150.4}),
        ("failures-and-survivors.csv", [], {}, {"shape": 0.934276, "scale": 566.783}),
        ("inspected-failed.csv", [], {}, {"shape": 1.98286, "scale": 523.13}),
        ("side-by-side.csv", [1, 2], {}, {"shape": 2.81751, "scale": 34.1786}),
        ("dates.csv", [0], {"until": "2024-06-30"}, {"shape": 3.47098, "scale": 470.345}),
        ("numeric-codes.csv", [0], {}, {"shape": 1.02237, "scale": 280.289}),
        ("grid.txt", [0], {}, {"shape": 2.60614, "scale": 702.192}),
        ("advice/r-quoted.csv", [0], {}, {"shape": 2.161702, "estimate": 541.44}),
        ("advice/sudden-death.csv", [], {}, {"shape": 3.400517, "estimate": 487.58}),
        ("advice/left-censored-word.csv", [], {}, {"shape": 0.621963, "estimate": 24.49}),
        ("advice/wrong-time-advice.csv", [0], {}, {"shape": 1.329492, "estimate": 46.137}),
        ("advice/harmless-reading.csv", [], {}, {"shape": 3.170869}),
        ("portuguese.csv", [0, 2], {}, {"shape": 2.77857, "scale": 1716.85}),
    ],
)
def test_the_advice_leads_to_the_right_fit(advice, name, picks, more, expected):
    options = {}
    if picks:
        with pytest.raises(lifetest.InputError) as refusal:
            lifetest.fit(FILES / name)
        options = {flag: value for pick in picks for flag, value in advice(refusal.value)[pick].items()}
    found = lifetest.fit(FILES / name, **options, **more).to_dict()
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("hidden-sheet.xlsx", (2, 2, 200)),
        ("very-hidden-sheet.xlsx", (8, 6, 1000)),
        ("formulas-all-zero.xlsx", (8, 8, 1000)),
        ("strict.xlsx", (8, 6, 1000)),
        ("durations.xlsx", (8, 6, 1000)),
    ],
)
def test_workbooks(name, expected):
    data = lifetest.read(FILES / name)
    assert (data.units, data.failures, data.lower.max()) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("at-stop-time.csv", "--units 14 --stop-time 800"),
        ("two-groups.csv", "plainly different lives"),
        ("step-stress.csv", "step-stress"),
        ("advice/stress-joined-name.csv", "--stress 'pstress'"),
    ],
)
def test_warnings(name, message):
    assert message in lifetest.read(FILES / name).warnings[0]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("delayed-entry.csv", "delayed entry"),
        ("repeat-repairs.csv", "Repairs are not modelled"),
        ("advice/repairs-zero-count.csv", "repairs of 8 systems"),
        ("advice/right-truncated.csv", "Right truncation.* not covered"),
        ("two-stresses.csv", "two stresses"),
        ("returns-by-month.csv", "warranty table"),
    ],
)
def test_refusals(name, message):
    with pytest.raises(lifetest.InputError, match=message):
        lifetest.read(FILES / name)


@pytest.mark.parametrize("name", ["harmless-reading.csv", "sudden-death.csv"])
def test_no_warning(name):
    assert lifetest.read(FILES / "advice" / name).warnings == ()


def test_readouts_with_their_survivors():
    data = lifetest.read(FILES / "readouts.csv", layout="readouts")
    whole = lifetest.LifeData.from_intervals([*data.lower, 120], [*data.upper, None], count=[*data.count, 20])
    found = lifetest.fit(whole).to_dict()
    assert (found["shape"], found["estimate"]) == pytest.approx((1.8371, 42.8908), rel=1e-5)
