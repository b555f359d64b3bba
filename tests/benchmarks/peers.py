"""The peers. Each function returns seconds for one piece of work, and the answers to compare."""

import shutil
import subprocess
import tempfile
import time
import warnings
from pathlib import Path

import emcee
import numpy as np
import surpyval
from scipy import special

Z = special.ndtri(0.975)


def timed(work, repeats=3):
    """The best of several runs, and the last result."""
    best = np.inf
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
    return best, result


def has_r():
    command = ["Rscript", "-e", "library(survival)"]
    return bool(shutil.which("Rscript")) and subprocess.run(command, capture_output=True).returncode == 0


def survreg(tests, distribution, entry):
    """Fitting alone: R is not charged for simulating. The answers are standard errors of log t0.1."""
    rows = [
        (i, time, failed) for i, (times, flags) in enumerate(tests) for time, failed in zip(times, flags, strict=True)
    ]
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(path := Path(folder, "tests.csv"), rows, "%.17g", ",", header="test,time,failed", comments="")
        command = ["Rscript", Path(__file__).with_name("survreg.R"), path, distribution, entry]
        seconds, *answers = (float(x.replace("NA", "nan")) for x in subprocess.check_output(command, text=True).split())
    return seconds, np.array(answers)


def surpyval_plan(scale, tests):
    """Its own simulation of the spring test. It reports the scatter of estimates, which lifetest does not."""
    plan = surpyval.test_planning.life_test_precision(surpyval.Weibull, (scale, 2.0), 45, censor_time=50.0)
    with warnings.catch_warnings(action="ignore"):
        return timed(lambda: plan.simulate(tests, random_state=1), 1)[0] / tests, plan.precision


def surpyval_fit(times, failed):
    seconds, fitted = timed(lambda: surpyval.Weibull.fit(times, 1 - failed.astype(int)))
    return seconds, fitted.params[1]


def surpyval_bounds(times, failed):
    """A fit and its likelihood-ratio interval for t0.1."""
    with warnings.catch_warnings(action="ignore"):
        seconds, ends = timed(lambda: surpyval.Weibull.fit(times, 1 - failed.astype(int)).quantile_cb(0.1, method="lr"))
    return seconds, np.ravel(ends)


def surpyval_posterior(data, distribution, sigmas, lives):
    """The 95% interval for t0.1, with central 95% ranges for sigma and, optionally, t0.1."""
    fitter = {"weibull": surpyval.Weibull, "lognormal": surpyval.LogNormal}[distribution]
    name, ends = ("beta", sorted(1 / each for each in sigmas)) if distribution == "weibull" else ("sigma", sigmas)
    priors = {name: surpyval.prior.between(*ends, mass=0.95)}
    if lives:
        priors = surpyval.prior.on_quantities(fitter, B10=surpyval.prior.between(*lives, mass=0.95), **priors)
    censored, counts = np.isinf(data.upper).astype(int), data.count.astype(int)
    with warnings.catch_warnings(action="ignore"):
        seconds, interval = timed(
            lambda: fitter.fit_bayes(data.lower, censored, counts, priors=priors).quantile_cri(0.1)
        )
    return seconds, np.ravel(interval)


def emcee_posterior(data, distribution, sigmas, lives, start):
    """The standard deviation of log t0.1. Vectorized, started at the answer, and charged for 1,000 effective draws."""
    y, count, failed = np.log(data.lower)[:, None], data.count, np.isfinite(data.upper)[:, None]
    z_p = np.log(-np.log(0.9)) if distribution == "weibull" else special.ndtri(0.1)

    def log_prior(value, ends):
        return -0.5 * ((value - np.log(ends).mean()) / (np.ptp(np.log(ends)) / (2 * Z))) ** 2 if ends else 0

    def log_posterior(points):
        quantile, log_sigma = points.T
        z = (y - quantile) / np.exp(log_sigma) + z_p
        if distribution == "weibull":
            terms = failed * (z - log_sigma) - np.exp(z)
        else:
            terms = np.where(failed, -0.5 * z * z - log_sigma, special.log_ndtr(-z))
        return count @ terms + log_prior(log_sigma, sigmas) + log_prior(quantile, lives)

    sampler = emcee.EnsembleSampler(64, 2, log_posterior, moves=emcee.moves.DEMove(), vectorize=True)
    sampler.random_state = np.random.RandomState(1).get_state()
    state = sampler.run_mcmc(np.random.default_rng(1).normal(start, 0.05, (64, 2)), 200)
    sampler.reset()
    seconds = timed(lambda: sampler.run_mcmc(state, 1500), 1)[0]
    effective = 64 * 1500 / sampler.get_autocorr_time()[0]
    return seconds * 1000 / effective, sampler.get_chain()[..., 0].std()
