"""Ordinary questions for `plan`, drawn from a seed. The tests read their answers, and the benchmark times them."""

import numpy as np

DISTRIBUTIONS = ("weibull", "lognormal", "weibull", "loglogistic", "weibull", "frechet", "lognormal", "exponential")
B10 = 1000


def question(seed):
    """A third of the seeds stop at a small fraction of failures, and a quarter give the units."""
    rng = np.random.default_rng(seed)

    def one_of(*options):
        return options[rng.integers(len(options))]

    name = one_of(*DISTRIBUTIONS)
    shape = 1 if name == "exponential" else round(rng.uniform(1.5, 3.5), 1)
    stated = {"distribution": name, "point": f"{B10}:0.1"}
    stop_time = round(B10 * rng.uniform(1.5, 5) ** (1 / shape), -1)

    on_shape = f"shape between {shape / 1.35:.2f} and {shape * 1.35:.2f}"
    on_life = f"t0.1 between {B10 // 2} and {B10 * 2}"
    if name == "exponential":
        stated |= one_of({}, {"prior": [on_life]})
    else:
        plain, known = {"shape": shape}, {"shape": shape, "known_shape": True}
        stated |= one_of(plain, plain, plain, known, *2 * [{"prior": [on_shape]}], {"prior": [on_shape, on_life]})

    if seed % 3 == 0:
        stated |= {"stop_fraction": one_of(0.05, 0.08, 0.1, 0.15)}
        stated |= one_of({}, {}, {"quantile": 0.05}, {"failing_by": B10})
    else:
        stated |= one_of(
            *3 * [{"stop_time": stop_time}],
            *2 * [{"stop_fraction": one_of(0.25, 0.4, 0.6)}],
            {"stop_time": stop_time, "stop_fraction": 0.3},
            {"stop_time": stop_time, "inspect_every": stop_time / 5},
            {"stop_time": stop_time, "competing": f"1:{8 * B10}", "system": one_of(False, True)},
            {"unit_cost": 100, "hour_cost": one_of(1, 5)},
            {},
        )
        has_mean = name not in ("loglogistic", "frechet") or ("prior" not in stated and shape > 2.5)
        stated |= one_of({}, {}, {"quantile": 0.2}, {"failing_by": B10}, {"mean": True} if has_mean else {})

    length = rng.uniform(0.55, 1.1)
    stated["precision"] = round(float(np.exp(length if "failing_by" in stated else length / shape)), 2)
    if seed % 4 == 0:
        stated["units"] = one_of(15, 24, 40, 60, 100)
        if "hour_cost" in stated:
            stated["stop_time"] = stop_time
        if rng.random() < 0.5:
            del stated["precision"]
    elif rng.random() < 0.2:
        stated["assurance"] = one_of(0.8, 0.9)
    return stated
