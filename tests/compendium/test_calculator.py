import shlex
from urllib.parse import urlencode

import numpy as np
import pytest

FILL = """(inputs) => {
    const form = document.getElementById("calculator-form");
    for (const [name, value] of Object.entries(inputs)) form.elements[name].value = value;
    form.dispatchEvent(new Event("input"));
}"""


def random_inputs(rng):
    def between(low, high):
        return float(f"{np.exp(rng.uniform(np.log(low), np.log(high))):.4g}")

    shape, time = between(0.5, 6), between(0.01, 1e5)
    return {
        "distribution": rng.choice(["weibull", "lognormal", "loglogistic", "frechet", "exponential"]).item(),
        "spread": rng.choice(["shape", "between", "gamma", "lognormal", "inverse-gamma"]).item(),
        **{
            "shape": shape,
            "low": shape,
            "high": shape * between(1.1, 2.5),
            "mean": 1 / shape,
            "sd": between(0.01, 0.3) / shape,
        },
        **{"time": time, "fraction": between(0.02, 0.6)},
        "stop_time": time * between(0.85, 4) if rng.random() < 0.6 else "",
        "stop_fraction": between(0.03, 1) if rng.random() < 0.5 else "",
        **{"quantile": between(0.001, 0.9), "precision": 1 + between(0.1, 1.5), "level": between(0.8, 0.995)},
    }


def test_equals_the_command_on_fifty_random_inputs(site, tab, cli):
    tab.goto((site / "calculator.html").as_uri())
    rng = np.random.default_rng(1)
    wild = {
        "distribution": "lognormal",
        "spread": "between",
        "low": 1,
        "high": 4,
        "time": 40,
        "stop_time": 30,
        "stop_fraction": "",
    }
    for inputs in (*(random_inputs(rng) for _ in range(50)), random_inputs(rng) | wild):
        tab.evaluate(FILL, inputs)
        command = tab.inner_text("#calculator-result pre")
        assert f"--precision {inputs['precision']} " in command
        expected = cli("", *shlex.split(command)[1:], "--method", "approx", "--tests", 10, "--json").json
        shown = tab.eval_on_selector("#calculator-result .summary", "each => ({...each.dataset})")
        assert int(shown["units"]) == expected["units"], command
        assert float(shown["precision"]) == pytest.approx(expected["precision"], rel=1e-7), command
        assert tab.locator("#calculator-curve polyline").count() == 1
    assert expected["average"] == "median" and "sized for the median" in tab.inner_text("#calculator-result")


def test_keeps_its_inputs_in_the_address(site, tab):
    tab.goto((site / "calculator.html").as_uri())
    assert "Test 45 units" in tab.inner_text("#calculator-result")
    tab.fill("[name=precision]", "1.3")
    answer = tab.inner_text("#calculator-result")
    tab.goto(tab.url)
    assert "precision=1.3" in tab.url and tab.inner_text("#calculator-result") == answer and "Test 45" not in answer


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"precision": "0.9"}, "Precision factor: give a factor above 1"),
        ({"fraction": "10"}, "0.1 for 10%"),
        ({"shape": "1,5"}, "decimal point"),
        ({"shape": "<b>2</b>"}, "Shape (1/σ): give"),
        ({"distribution": "gaussian"}, "choose one"),
        ({"spread": "between", "low": 3, "high": 2}, "above the lower"),
        ({"stop_time": "0.001"}, "Even 1,000,000 units"),
    ],
)
def test_explains_a_bad_input(site, tab, inputs, message):
    tab.goto(f"{(site / 'calculator.html').as_uri()}?{urlencode(inputs)}")
    assert message in tab.inner_text("#calculator-error") and tab.locator("#calculator-result .summary").count() == 0
