"""The sources' results against a recomputation that was made separately, with SciPy."""

import numpy as np
import pytest
from lifetest import InputError
from lifetest.sources import STUDIES, DraperStudy, Hong, MeekerStudy, RodriguesWithFile, ZhangStudy
from oracle import agrees

pytestmark = pytest.mark.slow


def near(found, expected, se, rounding=0.0):
    """A simulated result against another run that has the standard error `se`, and was rounded."""
    value, own = (found["value"], found["se"]) if isinstance(found, dict) else found
    return agrees((value, np.hypot(own, se) + rounding / 4), expected)


def test_zhang_meeker():
    study = ZhangStudy()
    found = [
        study.table_1[shape][cv][k]
        for shape, cv, keys in (("0.5", "0.1", "ab"), ("2", "0.2", "ab"), ("5", "0.2", "b"))
        for k in keys
    ]
    assert found == pytest.approx([404.49813, 402.99782, 7.3676804, 6.6223876, 1.0874496], rel=6e-8)
    roots = [
        study.table_2[name][shape][cv]["root"]
        for name in study.table_2
        for shape in ("0.5", "1", "2")
        for cv in ("inf", "1", "0.5")
    ]
    erpcil = [87.904, 83.532, 71.446, 21.782, 20.782, 17.782, 5.506, 5.212, 4.419]
    assert roots == pytest.approx(
        [*erpcil, 89.964, 85.592, 73.506, 21.863, 20.863, 17.863, 5.327, 5.033, 4.240], abs=5e-4
    )
    assert study.statements["rounded_down"] == 6 and study.exponential["equation_13_b_corrected"] < 1e-12


def test_zhang_meeker_expected_length_by_simulation():
    study, rng = ZhangStudy(), np.random.default_rng(1)
    (a, b), own = study.table_1["2"]["0.5"].values(), study.absolute_lengths["2"]["0.5"]
    total = b + b / rng.gamma(a, size=50_000) * rng.gamma(own["failures"], size=50_000)
    ends = np.quantile(rng.gamma(a + own["failures"], size=2_000_000), [0.975, 0.025]) ** -0.5
    assert np.mean(np.sqrt(-np.log(0.9) * total)) * np.ptp(ends) == pytest.approx(own["exact"], rel=0.015)


def test_hong():
    study = Hong(tests=40_000)
    example = study.insulation
    assert [*example["information"].values(), example["variance_factor"]] == pytest.approx(
        [0.2, -0.31127563, 0.69548808, 7.2822882], rel=2e-8
    )
    assert [plan["units"] for plan in example["plans"].values()] == [180, 185, 186]
    assert [plan["factor"] for plan in example["plans"].values()] == pytest.approx(
        [1.5079602, 1.5001196, 1.4985944], abs=6e-8
    )
    assert example["classical_root"] == pytest.approx(245.03, abs=0.005) and study.divergence["units"] == 19
    assert near(study.simulation["smaller"]["factor"], 1.5118, 5e-5, 5e-5)
    assert near(study.simulation["nearest"]["factor"], 1.5038, 5e-5, 5e-5)
    assert near(study.simulation["nearest"]["met"], 0.45, 0.001, 0.005)
    assert study.simulation["nearest"]["factor"]["se"] * np.sqrt(40) == pytest.approx(0.0007, abs=5e-5)
    assert all(
        near(found, value, 5e-5, 5e-5)
        for found, value in zip(study.explanations.values(), (1.5007, 1.5042, 1.4986), strict=True)
    )


def test_hong_metropolis_agrees_with_quadrature():
    assert all(agrees(row["emcee"], row["quadrature"]) for row in Hong().metropolis)


def test_meeker_escobar_pascual():
    study = MeekerStudy()
    rows = {"short": (2.448, 0.056, 2.02553, 2.589), "planned": (1.557, 0.009, 1.49691, 6.831)}
    rows |= {"long": (1.458, 0.002, 1.46044, 27.566), "short-large": (1.487, 0.008, 1.42321, 10.358)}
    for name, (factor, se, formula, failures) in rows.items():
        row = study.trade_off[name]
        assert near(row["factor"], factor, se / np.sqrt(50), 5e-4)
        assert row["factor"]["se"] * np.sqrt(row["factor"]["tests"] / 2000) == pytest.approx(se, rel=0.1, abs=5e-4)
        assert (round(row["formula"], 5), round(row["failures"], 3)) == (formula, failures)
    short = study.trade_off["short"]
    assert near(short["factor_from_two_failures"], 1.94, 0.004, 0.005) and near(short["no_failure"], 0.069, 0.001)
    assert near(short["no_failure"], short["probability_no_failure"], 0)
    assert (
        near(study.trade_off["planned"]["missed"], 0.48, 0.002, 0.005) and round(study.sample_size["root"], 2) == 44.54
    )
    assert (round(study.exponential["variance_factor"], 6), round(study.exponential["root"], 2)) == (2.541494, 59.39)


def test_rodrigues():
    study = RodriguesWithFile()
    given, corrected = study.estimates.values()
    assert (round(given["power"], 5), round(given["mode"], 3)) == (0.72155, 69.428)
    assert (round(corrected["power"], 6), round(corrected["mode"], 5)) == (0.799452, 78.82659)
    assert [*corrected["closed_form"][::2], *corrected["exact"]] == pytest.approx(
        [63.6, 103.8, 43.2, 81.73, 173.9], abs=0.05
    )
    assert study.true_means[1:3] == pytest.approx([45.514, 32.906], abs=5e-4)
    assert near(study.coverage["closed_form"], 0.5, 0.008) and near(study.coverage["exact"], 0.95, 0.003)
    assert all(map(agrees, study.figure_1["emcee_interval"], corrected["exact"]))


def test_rodrigues_correction_is_for_the_published_data_alone():
    assert list(RodriguesWithFile(units=31).estimates) == ["given"]


def test_draper_guttman():
    study = DraperStudy()
    assert (round(study.stop_times["delta"], 5), round(study.stop_times["by_delta"]["0.1"], 2)) == (0.18904, 2162.28)
    assert near(study.coverage["without-printed"], 0.88, 0.002, 0.005) and near(
        study.coverage["without-total_time"], 0.96, 0.002, 0.005
    )
    assert study.formulas["constant_corrected"] < 1e-9


@pytest.mark.parametrize("name", [name for name, study in STUDIES.items() if "level" in study.parameters()])
def test_only_the_sources_own_inputs_count_as_published(name):
    assert STUDIES[name](level="0.95").as_published and not STUDIES[name](level=0.9).as_published
    with pytest.raises(InputError):
        STUDIES[name](level=2)
