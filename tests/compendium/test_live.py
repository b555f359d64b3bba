"""The live figures and the calculator, in a browser, against the commands that they show."""

import re
import shlex
import subprocess
import sys
from urllib.parse import urlencode

import numpy as np
import pytest
from lifetest import LifeData, notebooks
from lifetest.compendium import live, rerun
from lifetest.inference import conditional
from lifetest.inference.intervals import bounds
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.sources import STUDIES
from lifetest_papers import rodrigues
from lifetest_papers import zhang_meeker as zhang
from oracle import WITH_SHAPE

MEEKER, DRAPER, ZHANG, HONG = "meeker-escobar-pascual", "draper-guttman", "zhang-meeker", "hong"
PAGES = [MEEKER, DRAPER, ZHANG, HONG, "rodrigues", "calculator"]
SPREADS = ["between", "gamma", "lognormal", "inverse-gamma"]
ERRORS = 3.5
"""Standard errors by which two simulations may differ."""

FILL = """(form, inputs) => {
    for (const [name, value] of Object.entries(inputs)) form.elements[name].value = value;
    form.dispatchEvent(new Event("input"));
}"""
SHOWN = """(form) => ({
    commands: [...form.querySelectorAll("pre")].map((each) => each.textContent),
    numbers: [...form.querySelectorAll("data")].map((each) =>
        [each.dataset.name, Number(each.value), Number(each.dataset.se ?? 0), each.textContent]),
})"""
REACHES = """({ name, units, zeta, last, quantile, level, prior }) => [0, 1, 2, 3].map((stream) => {
    const family = Stats.families[name];
    const test = Simulation.draw(family, units, zeta, last, Simulation.uniforms(100 * units + stream));
    const zp = Stats.quantile(family, quantile), z = Stats.normalScore((1 + level) / 2);
    const belief = prior && Formula.spread(prior);
    const reach = prior ? Intervals.posterior(test, zp, level, belief)
        : name === "exponential" ? Intervals.chiSquare(test, level) : Intervals.calibrated(test, zp, z, level);
    return [test.rows, reach];
})"""


class Figure:
    def __init__(self, tab, site, name, **inputs):
        tab.goto(f"{(site / f'{name}.html').as_uri()}?{urlencode(inputs)}")
        self.form, self.output = tab.locator("form.live"), tab.locator("form.live output")

    @property
    def answer(self):
        self.form.locator("output[aria-busy=false]").wait_for(timeout=120_000)
        return self.output.inner_text()

    def ask(self, inputs, wait=True):
        """The commands, and each number with its standard error. What a reader sees is that number, rounded."""
        self.form.evaluate(FILL, inputs)
        assert not wait or self.answer
        shown = self.form.evaluate(SHOWN)
        for _, value, se, text in shown["numbers"]:
            seen = float(text.split()[0].replace(",", "").removesuffix("%"))
            close = pytest.approx(value, rel=0.05 if se and "unit" not in text else 0.005)
            assert seen == (pytest.approx(100 * value, abs=0.051) if "%" in text else close)
        self.errors = {name: se for name, _, se, _ in shown["numbers"]}
        return {name: value for name, value, _, _ in shown["numbers"]}, shown["commands"]


@pytest.fixture
def figure(tab, site):
    tab.route("**/mathjax.js*", lambda route: route.fulfill(body=""))  # the forms need none, and it takes seconds
    return lambda name, **inputs: Figure(tab, site, name, **inputs)


@pytest.fixture
def run(cli):
    return lambda command, *more: cli(command.removeprefix("lifetest "), *more, "--json").json


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def between(rng):
    return lambda low, high: float(f"{np.exp(rng.uniform(np.log(low), np.log(high))):.4g}")


def assert_same_chance(found, se, expected):
    error = np.hypot(se, expected["probability_met_se"])
    assert found["probability_met"] == pytest.approx(expected["probability_met"], abs=ERRORS * error + 0.001)


def test_meeker(figure, run, between):
    shown = figure(MEEKER)
    for _ in range(8):
        inputs = {"units": round(between(5, 150)), "stop_time": between(25, 150), "precision": between(1.3, 2.2)}
        found, (command, _) = shown.ask(inputs)
        expected = run(command)
        assert (expected["units"], expected["stop_time"], expected["target"]) == tuple(inputs.values())
        assert_same_chance(found, shown.errors["probability_met"], expected)
        assert found["failures"] == pytest.approx(expected["failures"], abs=ERRORS * expected["failures_se"] + 0.001)


def test_draper(figure, run, rng, between, tmp_path):
    shown, endings = figure(DRAPER), set()
    for _ in range(25):
        units, deadline = round(between(3, 30)), between(0.1, 1e5)
        times = [between(deadline / 50, deadline) for _ in range(rng.integers(min(units, 6) + 1))]
        inputs = {"units": units, "stop_time": deadline, "stop_failures": round(between(1, units))}
        inputs |= {"prior_failures": between(0.1, 200), "prior_time": between(deadline / 9, 99 * deadline)}
        found, (command, _) = shown.ask({**inputs, "failure_times": " ".join(map(str, times))})
        feed, fit = command.split(" | ")
        (tmp_path / "times").write_text("\n".join(shlex.split(feed)[2:]))
        expected = run(fit.replace("/dev/stdin", shlex.quote(str(tmp_path / "times"))))
        assert found == pytest.approx({key: expected[key] for key in found}, rel=1e-7), command
        assert len(found) == 5 and found["failures"] == min(len(times), inputs["stop_failures"])
        endings.add((found["failures"] > 0, found["failures"] == inputs["stop_failures"]))
    assert len(endings) == 3


@pytest.mark.skipif(sys.platform == "win32", reason="the command is for a POSIX shell")
def test_drapers_command_runs_in_a_shell(figure):
    found, (command, _) = figure(DRAPER).ask({})
    line = command.replace("lifetest", f"{shlex.quote(sys.executable)} -m lifetest")
    assert f"{found['lower']:,.0f} to {found['upper']:,.0f}" in subprocess.check_output(line, shell=True, text=True)


def test_zhang(figure, run, between):
    shown, needed = figure(ZHANG), set()
    for _ in range(25):
        shape, cv, target = between(0.3, 10), between(0.05, 10), 1 + between(0.05, 2)
        found, (command, _) = shown.ask({"shape": shape, "cv": cv, "precision": target})
        a = zhang.hyperparameters(shape, cv)[0]
        r = np.ceil(zhang.failures_needed(zhang.lsappf, target, a, shape))
        assert found == pytest.approx({"a": a, "stop_failures": r, "precision": zhang.lsappf(a, r, shape)}, rel=1e-7)
        assert run(command, "--tests", 10)["stop_failures"] == max(r, 1)
        needed.add(r > 0)
    assert needed == {True, False}


def test_hong(figure, run, between):
    shown = figure(HONG)
    for _ in range(12):
        mean = between(0.3, 2)
        inputs = {"mean": mean, "sd": mean * between(0.01, 0.5), "stop_fraction": between(0.03, 1)}
        inputs |= {"quantile": between(0.005, 0.7), "precision": between(1.3, 2), "level": between(0.8, 0.99)}
        found, commands = shown.ask(inputs, wait=False)
        assert [found["units"], found["classical"]] == [run(each, "--tests", 10)["units"] for each in commands[:2]]
        assert f"sd={inputs['sd']})" in commands[0] and f"--sigma {mean} " in commands[1]


def test_hongs_figure_advises_what_its_commands_do(figure, run):
    shown = figure(HONG)
    found, commands = shown.ask({"mean": 0.4, "sd": 0.05, "stop_fraction": 0.1})
    assert (found["units"], found["classical"]) == (38, 38)
    assert shown.answer.startswith("Test 41 ± 1 units (stopping at failure 5) with the prior.")
    assert [run(each)["recommended_units"] for each in commands[:2]] == [41, 71]
    assert found["recommended_classical"] == 71


def test_rodrigues(figure, between):
    shown = figure("rodrigues")
    for stress in (2, 100, *(between(2, 100) for _ in range(10))):
        found, (command,) = shown.ask({"use_stress": stress})
        assert f" -p use_stress {stress} " in command
        test = STUDIES["rodrigues"](use_stress=stress).test
        closed, exact = (form(test).interval(0.95)[::2] for form in (rodrigues.closed_form, rodrigues.exact_posterior))
        assert list(found.values()) == pytest.approx([*closed, *exact, rodrigues.leverage(test)], rel=1e-5)


OWN_PROBLEMS = {
    MEEKER: {"distribution": "lognormal", "shape": 1.25, "time": 900, "fraction": 0.2, "stop_time": 1500, "level": 0.9},
    DRAPER: {"failure_times": "5 9 30", "units": 2, "stop_time": 40, "stop_failures": 6, "replacement": "true"},
    ZHANG: {"shape": 3, "cv": 0.3, "precision": 1.2, "level": 0.9},
    HONG: {"distribution": "lognormal", "mean": 0.5, "sd": 0.1, "precision": 1.3, "level": 0.9},
    "rodrigues": {
        "stresses": "100 150 220",
        "units": "8 6 6",
        "failure_times": "; 410 800; 30 90 200",
        "stop_times": "900 900 0",
        "use_stress": 80,
    },
}


@pytest.mark.parametrize("name", OWN_PROBLEMS)
def test_a_figure_takes_a_whole_problem_and_its_rerun_agrees(figure, name):
    found, (*_, command) = figure(name).ask(OWN_PROBLEMS[name])
    _, _, chapter, *words, _, _ = shlex.split(command)
    pairs = list(zip(words[1::3], words[2::3], strict=True))
    study = STUDIES[chapter](**rerun.checked(chapter, rerun.gather(chapter, None, pairs)))
    key, expected = {
        MEEKER: lambda: ("failures", study.units * study.fraction(1500)),
        DRAPER: lambda: ("upper", study.table_1["with"]["6"]["upper"]),
        ZHANG: lambda: ("stop_failures", study.table_2["lsappf"]["3"]["0.3"]["least"]),
        HONG: lambda: ("units", np.ceil(study.root)),
        "rodrigues": lambda: ("upper", study.estimates["given"]["exact"][2]),
    }[name]()
    assert chapter == name and found[key] == pytest.approx(expected, rel=1e-3)


def random_plan(rng, between):
    shape, time = between(0.5, 6), between(0.01, 1e5)
    return {
        "distribution": rng.choice([*WITH_SHAPE, "exponential"]).item(),
        "spread": rng.choice(["shape", *SPREADS]).item(),
        **{"shape": shape, "low": shape, "high": shape * between(1.1, 2.5)},
        **{"mean": 1 / shape, "sd": between(0.01, 0.3) / shape},
        **{"time": time, "fraction": between(0.02, 0.6)},
        "stop_time": time * between(0.85, 4) if rng.random() < 0.6 else "",
        "stop_fraction": between(0.03, 1) if rng.random() < 0.5 else "",
        **{"quantile": between(0.001, 0.9), "precision": 1 + between(0.1, 1.5), "level": between(0.8, 0.995)},
    }


def test_the_calculators_formula(figure, run, rng, between):
    shown = figure("calculator")
    wild = {"distribution": "lognormal", "spread": "between", "low": 1, "high": 4, "time": 40, "fraction": 0.1}
    wild |= {"stop_time": 30, "stop_fraction": "", "quantile": 0.1, "precision": 1.5, "level": 0.95}
    for inputs in (*(random_plan(rng, between) for _ in range(30)), wild):
        found, (command, *_) = shown.ask(inputs, wait=False)
        assert f"--precision {inputs['precision']} " in command
        without_choices = [] if "--prior" in command else ["--interval", "wald"]
        expected = run(command, "--tests", 10, *without_choices)
        assert found["units"] == expected["units"], command
        assert found["precision"] == pytest.approx(expected["precision"], rel=1e-7), command
    assert expected["average"] == "median" and "sized for the median" in shown.output.inner_text()


@pytest.mark.parametrize(
    "case",
    [
        {"distribution": "weibull", "spread": "shape", "stop_fraction": ""},
        {"distribution": "lognormal", "spread": "shape", "stop_time": "", "stop_fraction": 0.5},
        {"distribution": "exponential", "stop_fraction": 0.25},
        {"distribution": "weibull", "spread": "gamma", "stop_fraction": ""},
    ],
    ids=["signed root", "conditional", "chi-square", "posterior"],
)
def test_the_calculators_simulation(figure, run, between, case):
    shape = between(1.5, 2.5)
    inputs = {"shape": shape, "mean": 1 / shape, "sd": between(0.1, 0.3) / shape, "stop_time": between(45, 80)}
    inputs |= {"quantile": between(0.05, 0.2), "precision": between(1.6, 1.9), **case}
    shown = figure("calculator", **inputs)
    found, (advice, chance, sure) = shown.ask({})
    expected = run(advice, "--tests", 2000)
    error = np.hypot(shown.errors["recommended_units"], expected["recommended_se"] or 0)
    assert found["recommended_units"] == pytest.approx(expected["recommended_units"], abs=ERRORS * error + 1)
    for name in ("reach_below", "reach_above"):
        assert found[name] == pytest.approx(expected[name], rel=0.04)
    assert_same_chance(found, shown.errors["probability_met"], run(chance, "--tests", 4000))
    kept = run(chance.replace(f"--units {found['units']:.0f}", f"--units {found['sure']:.0f}"))
    assert 0.885 < kept["probability_met"] < 0.97 and found["sure"] > found["recommended_units"]
    assert "--assurance 0.9" in sure


def test_the_calculators_intervals_on_the_same_data(figure, tab, rng, between):
    """Far sharper than a comparison of two simulations."""
    figure("calculator", precision=0)
    compared, names = 0, [*WITH_SHAPE, "exponential"]
    for i in range(60):
        name, failures = names[i % len(names)], between(4, 40)
        life, failing, quantile, level = DISTRIBUTIONS[name], between(0.02, 0.9), between(0.01, 0.6), between(0.8, 0.99)
        timed, prior = rng.random() < 0.5, {"spread": rng.choice(SPREADS[1:]).item(), "mean": 1.2, "sd": 0.3}
        units = round(failures / failing)
        case = {"name": name, "units": units, "quantile": quantile, "level": level}
        case |= {"zeta": float(life.family.ppf(failing)) if timed else 1e9, "last": round(units * (timed or failing))}
        case["prior"] = prior if i % 3 == 0 and name != "exponential" else None
        for rows, reach in tab.evaluate(REACHES, case):
            y, count, failed = (np.array([row[key] for row in rows]) for key in ("y", "weight", "failed"))
            if failed.sum() < 3:  # the ends are then far off or missing, and no target is met
                continue
            batch, wanted = (
                Batch.of(LifeData.from_times(np.exp(y), failed=failed, count=count), life),
                Quantile(life, quantile),
            )
            if case["prior"]:
                priors = Priors.parse([f"sigma ~ {prior['spread']}(mean=1.2, sd=0.3)"], life)
                p = np.array([1 - level, 1, 1 + level]) / 2
                ends = conditional.quantiles(Model(life, None, priors), batch, wanted, p)
            else:
                ends = bounds(Model(life), batch, wanted, "calibrated", ((1 - level) / 2, (1 + level) / 2))
            expected = np.diff(np.ravel(ends))
            assert sum(reach) == pytest.approx(expected.sum(), rel=0.02), (case, failed.sum())
            assert reach == pytest.approx(expected, abs=0.025 * expected.sum()), (case, failed.sum())
            compared += 1
    assert compared > 200


def test_the_calculator_leaves_a_large_simulation_to_the_command(figure):
    answer = figure("calculator", precision=1.01).answer
    assert answer.startswith("No size is confirmed") and "too long to simulate" in answer


def test_a_calculator_out_of_time_does_not_leave_a_rejected_size_on_top(figure, tab, site):
    """Its patience is made to end once the formula's size has been judged."""
    script = (
        (site / "_static" / "live" / "advice.js").read_text("utf-8").replace("spent < PATIENCE", "!simulations.size")
    )
    tab.route("**/advice.js", lambda route: route.fulfill(body=script, content_type="text/javascript; charset=utf-8"))
    answer = figure("calculator").answer
    assert answer.startswith("The formula's test is too small.") and "too long to simulate" in answer


def test_the_calculator_names_the_failure_to_stop_at_and_no_size_twice(figure):
    stated = {"spread": "between", "low": 2, "high": 3, "stop_time": "", "stop_fraction": 0.1}
    answer = figure("calculator", **stated).answer
    assert answer.startswith("Test 41 ± 1 units (stopping at failure 5)") and "90% sure" not in answer


def test_a_target_that_looks_like_a_percentage_is_questioned(figure):
    assert "If you meant 50%, give 1.5." in figure("calculator", precision=50).answer


@pytest.mark.parametrize("name", PAGES)
def test_by_keyboard_from_the_example_to_an_address_and_back(figure, tab, name):
    shown = figure(name, distribution="exponential") if name == "calculator" else figure(name)
    example = shown.answer
    if name == "calculator":
        tab.focus("[name=precision]")
        tab.keyboard.press("Control+a")
        tab.keyboard.type("1.8")
    else:
        shown.form.locator("[type=range]").first.focus()
        tab.keyboard.press("PageUp")
    changed, address = shown.answer, tab.url
    tab.goto("about:blank")
    tab.goto(address)
    assert shown.answer == changed != example
    assert shown.form.locator("svg[role=img]").count() and "NaN" not in shown.form.inner_html()
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390

    shown.form.locator("input:visible").last.focus()
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    shown.output.filter(has_text="45 units" if name == "calculator" else example.splitlines()[0]).wait_for()
    assert "?" not in tab.url


def test_long_work_leaves_the_page_free_and_gives_way_to_a_new_input(figure, tab):
    shown = figure("calculator", distribution="loglogistic", spread="gamma", precision=1.1)
    tab.evaluate("new Promise(requestAnimationFrame)")
    assert shown.output.get_attribute("aria-busy") == "true"
    shown.ask({"precision": "none"})
    tab.wait_for_timeout(200)
    assert shown.answer.startswith("Precision factor: give")


@pytest.mark.parametrize(
    ("name", "cases"),
    {
        "calculator": [
            ({"precision": "0.9"}, "Precision factor: give a factor above 1"),
            ({"fraction": "10"}, "0.1 for 10%"),
            ({"shape": "1,5"}, "decimal point"),
            ({"stop_time": "1,000"}, "write 1000, with no commas"),
            ({"stop_time": "1.000"}, "write 1000, with no commas"),
            ({"stop_time": "1,200,000"}, "write 1200000"),
            ({"shape": '"><b>2</b>'}, "Shape (1/σ): give"),
            ({"distribution": "gaussian"}, "choose one"),
            ({"spread": "between", "low": 3, "high": 2}, "above the lower"),
            ({"stop_time": "0.001"}, "Even 1,000,000 units"),
        ],
        MEEKER: [({"units": "4.5"}, "Units: give a whole number from 3 to 2,000")],
        DRAPER: [
            ({"failure_times": "100, 2000"}, "2000 is after the deadline"),
            ({"failure_times": "1,108"}, "no commas"),
            ({"units": 3}, "there are 4 failure times"),
            ({"stop_failures": 11}, "at most the number of units"),
        ],
        ZHANG: [({"cv": ""}, "Prior cv: give a number")],
        HONG: [({"sd": 1}, "at most half the mean")],
        "rodrigues": [
            ({"use_stress": -1}, "Use stress: give"),
            ({"failure_times": "1 2; 3"}, "give 5 lists"),
            ({"units": 6}, "8 failures"),
        ],
    }.items(),
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_bad_input_is_explained(figure, name, cases):
    for inputs, message in cases:
        shown = figure(name, **inputs)
        assert message in shown.answer
        assert shown.form.locator("data, svg, pre, .field b").count() == 0


def test_a_still_stands_in_without_scripts_and_in_print(site, browser, tab):
    def visible(page):
        return [page.locator(each).is_visible() for each in ("form.live", "form.live + figure img")]

    with browser.new_context(java_script_enabled=False) as context:
        bare = context.new_page()
        for name in PAGES:
            bare.goto((site / f"{name}.html").as_uri())
            assert visible(bare) == [False, True]
    Figure(tab, site, ZHANG)
    assert visible(tab) == [True, False]
    tab.emulate_media(media="print")
    assert visible(tab) == [False, True]


def test_only_their_pages_load_the_scripts_and_a_rerun_has_none(site):
    loading = (path for path in site.rglob("*.html") if re.search(r'src="[./]*_static/live/', path.read_text("utf-8")))
    assert {path.stem for path in loading} == set(PAGES)
    for name in live.FIGURES:
        cells = notebooks.load(name, without=notebooks.BOOK_ONLY).cells
        assert not any("live_figure" in cell.source or "live figure" in cell.source for cell in cells)
