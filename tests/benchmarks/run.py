"""Run the same work through lifetest and its peers, check that the answers agree, and print the ratios.

With --save, the table is recorded in data/benchmarks.json, from which the book shows it.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")  # one core, for lifetest and the peers alike

import json
import platform
import re
import shlex
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

import lifetest
import nbformat
import numpy as np
import peers
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import WEIBULL
from lifetest.parameters import command_line
from lifetest.planning.simulation import Settings, analyse, draw, simulate
from lifetest.resources import DATA
from lifetest.text import Table, number
from lifetest.vocabulary import VOCABULARY
from nbformat.v4 import new_code_cell, new_notebook
from peers import timed

sys.path.append(str(Path(__file__).parents[1]))
from questions import question

SPRING = {"shape": 2, "point": "40:0.1", "stop_time": 50, "units": 45}
SPRING_LINE = "plan --shape 2 --point 40:0.1 --stop-time 50 --precision 1.5"
INSULATION_LINE = "plan --prior 'sigma ~ gamma(mean=1.2, sd=0.1)' --stop-fraction 0.2 --precision 1.5"
README_LINE = f"{SPRING_LINE} --interval calibrated --assurance 0.9"
SIZINGS = {  # each with the most times as long as the README's plan that it should take
    "the insulation plan": (f"{INSULATION_LINE} --method simulate", 1.5),
    "a lognormal mean, calibrated": (
        "plan --distribution lognormal --shape 0.8 --point 1000:0.1 --stop-fraction 0.2 --mean --precision 2.5 "
        "--method simulate --interval calibrated",
        1.5,
    ),
    "a lognormal prior with a competing mode": (
        "plan --distribution lognormal --prior 'shape between 1.05 and 2.10' --point 1000:0.1 --stop-time 3000 "
        "--failing-by 1000 --precision 1.5 --method simulate --competing 1:8000",
        6,
    ),
}
RERUNS = {
    "meeker-escobar-pascual": "shape 1.5",
    "draper-guttman": "prior_failures 3",
    "zhang-meeker": "precision 1.3",
    "hong": "stop_fraction 0.4",
    "rodrigues": "use_stress 5",
}
SWEEP = range(100)
"""The seeds of the ordinary questions that are timed."""
SIGMAS, LIVES = (1.0, 1.4), (50, 200)
HEADER = ("Work", "lifetest", "Peer", "Its time", "Ratio", "Aim")
rows, notes = [], []


def duration(seconds):
    unit, scale = ("µs", 1e6) if seconds < 1e-3 else ("ms", 1e3) if seconds < 1 else ("s", 1)
    return f"{number(seconds * scale, 2)}\N{NO-BREAK SPACE}{unit}"


def record(work, own, peer, theirs, aim=None):
    ratio = theirs / own
    verdict = "" if aim is None else number(aim, 2) + ("" if ratio >= aim else ", missed")
    rows.append((work, duration(own), peer, duration(theirs), number(float(f"{ratio:.2g}"), 2), verdict))
    print("  ".join(rows[-1]), file=sys.stderr)


def seconds_a_test(stated, tests):
    answer = lifetest.plan(**stated, tests=10)
    problem, plan = answer.problem, answer.design
    return timed(lambda: simulate(problem, plan, Settings(tests)))[0] / tests, problem, plan


def as_data(batch, test):
    one = batch.take(np.array([test]))
    time, count, failed = np.hstack([[r.y[:, 0], r.weight[:, 0], [r.kind == "exact"] * len(r.y)] for r in one.rows])
    return lifetest.LifeData.from_times(np.exp(time), failed=failed, count=count).merged()


def unit_by_unit(data):
    counts = data.count.astype(int)
    return np.repeat(data.lower, counts), np.repeat(np.isfinite(data.upper), counts)


def spring_tests(with_r):
    for name, aim in (("weibull", 100), ("lognormal", 30), ("loglogistic", 30)):
        own, problem, plan = seconds_a_test(SPRING | {"distribution": name}, 200_000)
        work = f"Simulate and fit a spring test, {problem.model.distribution.title}"
        if with_r:
            batch = draw(problem, plan, 2000, 1)[1]
            tests = np.flatnonzero(batch.failures >= 3)  # with fewer, survreg often stops short of the maximum
            theirs, answers = peers.survreg([unit_by_unit(as_data(batch, i)) for i in tests], name, "fit")
            agreeing = np.isclose(answers, analyse(problem, batch)[1][tests], rtol=1e-4).mean()
            assert agreeing > 0.99, f"only {agreeing:.1%} of {name} fits agree with survreg"
            record(work, own, "survreg.fit", theirs, aim)
        if name == "weibull":
            theirs, factor = peers.surpyval_plan(float(np.exp(problem.belief.typical.mu)), 100)
            np.testing.assert_allclose(factor, lifetest.plan(**SPRING).precision, rtol=1e-5)
            record(work, own, "surpyval", theirs)


def intervals():
    for name, stated, aim in (("B10 life", SPRING, 7), ("mean life", SPRING | {"mean": True}, 15)):
        wald, ratio, calibrated = (
            seconds_a_test(stated | {"interval": each}, 50_000)[0] for each in ("wald", "likelihood", "calibrated")
        )
        notes.append(
            f"For the {name}, a simulated spring test costs {ratio / wald:.1f} times as much with a likelihood-ratio "
            f"interval as with Wald's (the aim is at most {aim}{', missed' if ratio > aim * wald else ''}), and "
            f"{calibrated / wald:.0f} times with the calibrated one."
        )
    own, problem, plan = seconds_a_test(SPRING | {"interval": "likelihood"}, 50_000)
    data = as_data(draw(problem, plan, 1, 1)[1], 0)
    theirs, ends = peers.surpyval_bounds(*unit_by_unit(data))
    np.testing.assert_allclose(ends, [lifetest.fit(data).lower, lifetest.fit(data).upper], rtol=1e-3)
    record("A spring test with its likelihood-ratio interval", own, "surpyval", theirs)


def sizings():
    readme = command(README_LINE)[0]
    for work, (line, most) in SIZINGS.items():
        record(f"The command, sizing by simulation: {work}", command(line)[0], "the README's plan", readme, 1 / most)
    sweep = [
        command(command_line("plan", question(seed), VOCABULARY).removeprefix("lifetest "), 1)[0] for seed in SWEEP
    ]
    for name, seconds, most in (("median", np.median(sweep), 3), ("slowest", max(sweep), 6)):
        record(
            f"The command: the {name} of {len(SWEEP)} ordinary plans", seconds, "the README's plan", readme, 1 / most
        )


def posteriors():
    for work, name, lives, aim in (
        ("Weibull", "weibull", None, 5000),
        ("Weibull, joint prior", "weibull", LIVES, 500),
        ("lognormal", "lognormal", None, 500),
    ):
        prior = ["sigma between {} and {}".format(*SIGMAS)] + (
            ["t0.1 between {} and {}".format(*lives)] if lives else []
        )
        stated = {"distribution": name, "prior": prior, "stop_fraction": 0.2, "units": 185, "interval": "wald"}
        own, problem, plan = seconds_a_test(stated, 20_000)
        batch = draw(problem, plan, 1, 1)[1]
        data, (mean, sd) = as_data(batch, 0), np.ravel(analyse(problem, batch))
        by_grid, interval = peers.surpyval_posterior(data, name, SIGMAS, lives)
        by_chain, sampled = peers.emcee_posterior(data, name, SIGMAS, lives, [mean, np.log(SIGMAS).mean()])
        fitted = lifetest.fit(data, distribution=name, prior=prior)
        np.testing.assert_allclose(interval, [fitted.lower, fitted.upper], rtol=5e-3)
        np.testing.assert_allclose(sampled, sd, rtol=0.05)
        for peer, theirs in (("surpyval", by_grid), ("emcee", by_chain)):
            record(
                f"Posterior of an insulation test, {work}",
                own,
                peer,
                theirs,
                aim if theirs == min(by_grid, by_chain) else None,
            )


def single_fits(with_r):
    def routes(times, failed):
        def data():
            return lifetest.LifeData.from_times(times, failed=failed)

        yield (
            "the estimate and its covariance",
            lambda: 1 / estimate(Model(WEIBULL), Batch.of(data(), WEIBULL)).life.sigma[0],
        )
        yield "`fit` with a Wald interval and its checks", lambda: lifetest.fit(data(), interval="wald").shape

    lives = np.random.default_rng(1).weibull(2, 1_000_000)
    times, failed = np.minimum(lives, 0.6), lives < 0.6
    if with_r:
        theirs, answers = peers.survreg([(times[:45], failed[:45])] * 300, "weibull", "formula")
        fitted = lifetest.fit(lifetest.LifeData.from_times(times[:45], failed=failed[:45]), interval="wald")
        np.testing.assert_allclose(answers[0], np.log(fitted.upper / fitted.estimate) / peers.Z, rtol=1e-4)
        for route, work in routes(times[:45], failed[:45]):
            record(f"45 rows: {route}", timed(work, 200)[0], "survreg", theirs, 1)
    theirs, shape = peers.surpyval_fit(times, failed)
    for route, work in routes(times, failed):
        own, answer = timed(work)
        np.testing.assert_allclose(answer, shape, rtol=1e-4)
        record(f"A million rows: {route}", own, "surpyval", theirs, 3)


def command(line, repeats=3):
    """Seconds, output and peak memory in MB, start-up included."""
    script = (
        "import sys; from lifetest.cli import main; status = main(); "
        "sys.platform == 'linux' and sys.stderr.write(open('/proc/self/status').read()); "
        "sys.exit(status)"
    )
    words = [sys.executable, "-c", script, *shlex.split(line)]
    seconds, done = timed(lambda: subprocess.run(words, capture_output=True, text=True, check=True), repeats)
    peak = re.search(r"VmHWM:\s+(\d+)", done.stderr)
    return seconds, done.stdout, int(peak[1]) / 1000 if peak else np.nan


def whole_commands():
    long = f"{INSULATION_LINE} --units 185 --method simulate --tests 4000000"
    (one, answer, _), (two, same, _) = command(long), command(f"{long} --jobs 2")
    assert answer == same
    record("4,000,000 insulation tests on two workers", two, "one worker", one, 1.7)
    importing = timed(lambda: subprocess.run([sys.executable, "-c", "import scipy.stats"], check=True), 5)[0]
    for work, line in (("spring", SPRING_LINE), ("insulation", INSULATION_LINE)):
        record(
            f"The command, by formula with its check and advice: {work}",
            command(line, 5)[0],
            "import scipy.stats",
            importing,
            2 / 3,
        )
    most = command(f"{SPRING_LINE} --units 45 --method simulate --tests 10000000", 1)[2]
    base, more_tests = (seconds_a_test(SPRING | {"units": 450}, tests)[0] for tests in (20_000, 200_000))
    more_units = seconds_a_test(SPRING | {"units": 4500}, 20_000)[0]
    notes.append(
        f"The most tests allowed, 10,000,000, peak at {most:.0f} MB. From 20,000 spring tests of 450 units, "
        f"ten times the tests take {10 * more_tests / base:.1f} times as long, "
        f"and ten times the units {more_units / base:.1f} times."
    )


def reruns():
    """A chapter's whole rerun, against papermill on a notebook that only imports the libraries."""
    bare = "import numpy, scipy.stats, pandas, matplotlib.pyplot"
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(new_notebook(cells=[new_code_cell(bare)], metadata=kernel), Path(folder, "bare.ipynb"))
        words = [sys.executable, "-m", "papermill", "bare.ipynb", "out.ipynb"]
        theirs = timed(lambda: subprocess.run(words, cwd=folder, capture_output=True, check=True))[0]
        own = [command(f"run {name} -p {change} --out {folder}/{name}")[0] for name, change in RERUNS.items()]
    for name, seconds in (("mean", np.mean(own)), ("slowest", max(own))):
        record(f"The command: the {name} of the five chapters' reruns", seconds, "a bare papermill notebook", theirs)


def hardware():
    info = Path("/proc/cpuinfo")
    name = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    packages = ", ".join(f"{each} {version(each)}" for each in ("numpy", "scipy", "surpyval", "emcee"))
    machine = f"{name[1] if name else platform.machine()}, {os.cpu_count()} cores, {platform.system()}"
    return f"Measured on {machine}; Python {platform.python_version()}, {packages}."


if __name__ == "__main__":
    with_r = peers.has_r()
    spring_tests(with_r)
    intervals()
    posteriors()
    single_fits(with_r)
    whole_commands()
    sizings()
    reruns()
    notes += [hardware()]
    if not with_r:
        notes.append("R's survival package was not found, so the rows for survreg are left out.")
    print(Table("", HEADER, rows), *notes, sep="\n\n")
    if "--save" in sys.argv:
        content = json.dumps({"header": HEADER, "rows": rows, "notes": notes}, indent=1, ensure_ascii=False)
        (DATA / "benchmarks.json").write_text(content + "\n", "utf-8")
