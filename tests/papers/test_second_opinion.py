"""The engine confirms each audited number of the small package, at the published inputs and at seeded random ones.

For four sources, the engine takes the place of the package's formulas and simulations, and each result is computed
again. A formula's own claim needs no such repeat, since its value is already the gap between two routes.
"""

import sys
from dataclasses import replace

import lifetest
import numpy as np
import pandas as pd
import pytest
from counter_cases import forget
from lifetest.audit import published_claims
from lifetest.audit.results import QUOTE, Computed, look_up
from lifetest.inference.conjugate import Conjugate
from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.model.batch import Batch
from lifetest.model.distributions import DISTRIBUTIONS, EXPONENTIAL, WEIBULL, Parameters
from lifetest.model.marginals import Gaussian, LogGamma, log_gamma_by_moments
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring
from lifetest.numerics import Simulated, floats, golden_minimum
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import analyse, draw
from lifetest.sources import STUDIES, engine
from lifetest_papers import draper_guttman as draper
from lifetest_papers import hong, location_scale
from lifetest_papers import meeker_escobar_pascual as meeker
from lifetest_papers import zhang_meeker as zhang
from scipy import special

pytestmark = pytest.mark.slow

NAMES = {Z: name for name, Z in location_scale.STANDARD.items()}


def z(level):
    return Criterion(level=level).z


class Zhang:
    def hyperparameters(shape, cv, mean=1):
        law = log_gamma_by_moments(mean, cv, -1 / shape)
        return float(law.shape), float(np.exp(law.location * shape))

    def prior_mean(a, b, shape):
        return np.exp(LogGamma(a, np.log(b) / shape, -1 / shape).log_mgf(1))

    @np.vectorize
    def lsappf(a, failures, shape, level=0.95):
        return np.exp(z(level) * Conjugate(WEIBULL, 1 / shape, floats(a + failures), floats(0)).law.variance ** 0.5)

    @np.vectorize
    def erpcil(a, failures, shape, level=0.95):
        law = LogGamma(a + failures, 0, -1 / shape)
        return np.ptp(np.exp(law.at_score(z(level) * np.array([-1, 1])))) / np.exp(law.log_mgf(1))

    @np.vectorize
    def normal_length(a, failures, shape, level=0.95):
        law = LogGamma(a + failures, 0, -1 / shape)
        return 2 * z(level) * np.sqrt(np.expm1(law.log_mgf(2) - 2 * law.log_mgf(1)))

    def classical_failures(precision, shape, level=0.95):
        one = lifetest.plan(
            shape=shape, known_shape=True, units=9, stop_failures=1, level=level, interval="wald", tests=10
        )
        return (np.log(one.precision) / np.log(precision)) ** 2

    def matching_length(precision):
        margin = np.log(precision)
        return 2 * np.exp(Criterion("half-width").of_interval(Quantile(WEIBULL, 0.1), 0, margin, margin))


def hong_problem(prior, p, level, Z):
    life, (shape,), location = DISTRIBUTIONS[NAMES[Z]], prior.args, np.log(prior.kwds["scale"])
    power = {"gamma": 1, "invgamma": -1}.get(prior.dist.name)
    priors = Priors(LogGamma(shape, location, power) if power else Gaussian(location, shape))
    return Problem(Model(life, None, priors), Independent(priors), Quantile(life, p), Criterion(level=level))


class Hong:
    def lsappf(n, p_c, prior, p=0.1, level=0.95, Z=location_scale.SEV, cut=hong.CUT):
        return engine.precision(hong_problem(prior, p, level, Z), Censoring(fraction=p_c), n, cut)

    def information(p_c, Z=location_scale.SEV):
        return lifetest.information(NAMES[Z], p_c)

    def variance_factor(p_c, p, r_sigma=0, Z=location_scale.SEV):
        (f11, f12), (_, f22) = lifetest.information(NAMES[Z], p_c)
        return 1 / f11 + (DISTRIBUTIONS[NAMES[Z]].family.ppf(p) - f12 / f11) ** 2 / (f22 - f12**2 / f11 + r_sigma)

    def simulated_factors(sigma, n, r, prior, aim, rng):
        problem = hong_problem(prior, aim.p, aim.level, aim.Z)
        batch, _ = Censoring(failures=r).draw(problem.model.distribution, Parameters(0 * sigma, sigma), n, rng)
        if aim.posterior is hong.weibull_posterior:
            return np.exp(z(aim.level) * analyse(problem, batch)[1])
        return np.exp(z(aim.level) * aim.posterior(batch.rows[0].y.T, n, prior, aim.p)[1] ** 0.5)  # one of the slips


class Meeker:
    information = Hong.information

    def variance_factor(f, p, Z=location_scale.SEV):
        (f11, f12), (_, f22) = f
        return 1 / f11 + (DISTRIBUTIONS[NAMES[Z]].family.ppf(p) - f12 / f11) ** 2 / (f22 - f12**2 / f11)

    def sample_size(sigma, factor, precision, level=0.95):
        margin = z(level) * sigma * np.sqrt(factor)
        one = Criterion().of_interval(Quantile(WEIBULL, 0.1), 0, margin, margin)
        return (one / np.log(precision)) ** 2

    def exponential_variance_factor(mean, stop_time):
        return lifetest.plan(
            distribution="exponential", scale=mean, stop_time=stop_time, units=99, tests=10
        ).variance_factor

    def simulated_tests(guess, units, stop_time, tests, p=0.1, level=0.95, seed=1, fit=None):
        stated = {"distribution": guess.distribution, "shape": guess.shape, "point": [guess[2:]], "quantile": p}
        problem = lifetest.plan(**stated, units=units, stop_time=stop_time, tests=10).problem
        batch = draw(problem, Plan(Censoring(stop_time), units), tests, seed)[1]
        value, se = analyse(problem, batch)
        return pd.DataFrame({"failures": batch.failures, "estimate": np.exp(value), "factor": np.exp(z(level) * se)})

    def normal_quantile(level):
        return z(level)


def belief(shape, scale):
    return Conjugate(EXPONENTIAL, 1.0, np.where(floats(shape) > 0, shape, np.nan), floats(np.log(scale)))


class Draper:
    def expected_life(shape, scale):
        return np.exp(LogGamma(shape, np.log(scale), -1).log_mgf(1))

    def chi_square(m, q):
        return 2 * np.exp(-belief(m / 2, 1).law.at_score(special.ndtri(q)))

    def f_point(m, q):
        return belief(m / 2, m / 2).predictive_quantiles(1 - q)

    def predictive_survival(life, shape, scale):
        return belief(shape, scale).predictive_survival(life)

    def simulated_tests(means, units, stop_time, limit, replacement=False, seed=1):
        rule = Censoring(stop_time, limit, replacement=replacement)
        batch, end = rule.draw(EXPONENTIAL, Parameters(np.log(means), 1.0), units, np.random.default_rng(seed))
        return draper.Outcome(batch.failures, batch.total(("exact", "right"), lambda rows: np.exp(rows.y)), end)


STAND_INS = {
    "zhang-meeker": (zhang, Zhang),
    "hong": (hong, Hong),
    "meeker-escobar-pascual": (meeker, Meeker),
    "draper-guttman": (draper, Draper),
}


def with_the_engine(study, keys):
    """The study's numbers, with the engine in the place of the small package's functions wherever they are used."""
    paper, stand_ins = STAND_INS[study.name]
    modules = [each for name, each in sys.modules.items() if name.startswith(("lifetest_papers.", "lifetest.sources"))]
    with pytest.MonkeyPatch.context() as patch, np.errstate(all="ignore"):
        for name in (name for name in vars(stand_ins) if not name.startswith("_")):
            own = getattr(paper, name)
            for module in (each for each in modules if vars(each).get(name) is own):
                patch.setattr(module, name, getattr(stand_ins, name))
        forget()
        try:
            again = type(study)(**study.inputs())
            return {key: look_up(again, key) for key in keys}
        finally:
            forget()


def rodrigues_by_the_engine(study, keys):
    """From the units' own times: maximum likelihood, the likelihood on a grid, and the engine's simulated tests."""
    found, tails, V_1 = {}, np.array([1 - study.level, 1, 1 + study.level]) / 2, study.test.use_stress
    problem, plan = study.design
    for i, stress in enumerate(study.stresses):
        life = Parameters(np.log(study.true_constant) - study.true_power * np.log(stress), 1.0)
        found[f"true_means/{i}"] = float(EXPONENTIAL.quantile(1 - np.exp(-1), life))
        found[f"variants/rounded_means/{i}"] = study.true_constant * round(
            found[f"true_means/{i}"] / study.true_constant, 5
        )

    def closed_form(log_mean, r):
        return np.exp(LogGamma(r - 0.5, np.log(r) + log_mean, -1).at_score(special.ndtri(tails)[:, None]))

    for name, data in study.versions.items():
        batch, r = Batch.of(data, EXPONENTIAL, np.log(data.stress / V_1)), data.failures
        fitted = estimate(Model(EXPONENTIAL), batch)
        (mu,), _, (slope,) = fitted.life
        se_mu, _, se_slope = np.sqrt(np.diag(fitted.covariance[..., 0]))
        slopes = slope + se_slope * np.linspace(-9, 9, 121)

        def density(logs, batch=batch, slopes=slopes, top=fitted.loglik):
            heights = [loglik(EXPONENTIAL.family, batch, Parameters(each + 0 * slopes, 1.0, slopes)) for each in logs]
            return np.exp(heights - top).sum(axis=1)

        logs = mu + se_mu * np.linspace(-9, 9, 1001)
        mass = density(logs)
        exact = np.exp(np.interp(special.ndtri(tails), special.ndtri((mass.cumsum() - mass / 2) / mass.sum()), logs))
        peak = golden_minimum(lambda log, f=density: -f([log])[0] / np.exp(log), mu - 4 * se_mu, mu + se_mu)
        own = {"power": -slope, "mode": np.exp(mu) * r / (r + 0.5), "exact_mode": np.exp(peak)}
        own |= {f"closed_form/{i}": end for i, end in enumerate(closed_form(mu, r)[:, 0])}
        own |= {f"exact/{i}": Computed(end, 2e-5 * end) for i, end in enumerate(exact)}  # the grid's error
        found |= {f"estimates/{name}/{key}": value for key, value in own.items()}

    truth, runs, _ = draw(problem, plan, study.tests, study.seed)
    fitted, centre = estimate(problem.model, runs).life, np.average(study.test.x, weights=study.test.failures)
    for name, x in {"closed_form": 0, "centre": centre}.items():
        lower, _, upper = np.log(closed_form(fitted.mu + fitted.slope * x, r))
        true = truth.mu + truth.slope * x
        found[f"coverage/{name}"] = Computed(*Simulated.share((lower < true) & (true < upper)))
    mean, sd = analyse(replace(problem, model=Model(EXPONENTIAL, None, Priors())), runs)
    found["coverage/exact"] = Computed(*Simulated.share(np.abs(mean - truth.mu) < z(study.level) * sd))
    return {key: found[key] if isinstance(found[key], Computed) else Computed(found[key]) for key in keys}


def audited(study):
    """The key of each number that the audit judges or quotes, but for the gaps of formulas."""
    keys = set()
    for claim in published_claims(study.name):
        texts = [claim.what, claim.reading, claim.cause or "", claim.effect]
        keys |= {quote["key"] for text in texts for quote in QUOTE.finditer(text)}
        if claim.key and not (claim.is_formula or claim.key == "formulas/laplace"):
            keys |= {claim.key, *(each.key for each in claim.variants)}
    if study.as_published:
        return keys
    keys = {key.replace("/corrected/", "/given/") for key in keys}
    return {key for key in keys if not key.startswith(("variants", "closing"))}  # of the printed values


def random_inputs(source, seed):
    """They keep the lists by whose values the audit's keys are named."""
    uniform = np.random.default_rng(seed).uniform
    inputs = {"level": uniform(0.8, 0.99), "seed": seed}
    match source:
        case "zhang-meeker":
            return inputs | {
                "precision": uniform(1.1, 2),
                "scale_mean": uniform(1, 900),
                "quantile": uniform(0.01, 0.5),
            }
        case "hong":
            family = hong.FAMILIES[seed % 3]
            prior = f"sigma ~ {family}(mean={uniform(0.5, 1.5):.3f}, sd={uniform(0.03, 0.12):.3f})"
            aim = {"stop_fraction": uniform(0.1, 0.6), "quantile": uniform(0.02, 0.3), "precision": uniform(1.3, 1.5)}
            return inputs | aim | {"prior": prior, "tests": 2000}
        case "meeker-escobar-pascual":
            guess = {
                "shape": uniform(1, 2.5),
                "point": (uniform(30, 45), uniform(0.1, 0.2)),
                "stop_time": uniform(45, 80),
            }
            aim = {
                "quantile": uniform(0.03, 0.2),
                "precision": uniform(1.2, 1.5),
                "exponential_mean": uniform(200, 3000),
            }
            return inputs | guess | aim | {"tests": 8000}
        case "draper-guttman":
            test = {"failure_times": list(uniform(1, 1300, 4)), "units": int(uniform(6, 30)), "tests": 4000}
            return inputs | test | {"prior_failures": uniform(1.5, 6), "prior_time": uniform(500, 9000)}
        case "rodrigues":
            times = [list(uniform(0, 300 / stress, int(uniform(8, 25)))) for stress in (10, 20, 30, 40, 50)]
            truth = {"true_constant": uniform(100, 900), "true_power": uniform(0.5, 2), "tests": 2000}
            return inputs | truth | {"failure_times": times, "use_stress": uniform(5, 15)}
    pytest.fail(f"Give {source} a case in random_inputs.")


ROUTES = dict.fromkeys(STAND_INS, with_the_engine) | {"rodrigues": rodrigues_by_the_engine}
"""For each source, a function that takes its study and some keys, and gives the engine's number for each."""


@pytest.mark.parametrize("seed", [None, 2, 3])
@pytest.mark.parametrize("source", STUDIES)
def test_the_engine_confirms_each_audited_number(source, seed):
    assert source in ROUTES, "Give the source its second opinion in ROUTES."
    study = STUDIES[source](**random_inputs(source, seed) if seed else {})
    keys = sorted(audited(study))
    own = {key: look_up(study, key) for key in keys}
    second = ROUTES[source](study, keys)

    def agree(key):
        error = np.hypot(own[key].se or 0, second[key].se or 0)
        whole = key == "failures_apart" and seed  # two searches by simulation may end a failure apart
        return own[key].value == pytest.approx(second[key].value, rel=1e-6, abs=4 * error + 1e-9 + bool(whole))

    assert {key: (own[key], second[key]) for key in keys if not agree(key)} == {}
    assert any(own[key].value != second[key].value for key in keys), "the second route was not taken"


@pytest.mark.parametrize("seed", range(3))
def test_the_two_analyses_of_a_simulated_weibull_test_are_the_same(seed):
    rng = np.random.default_rng(seed)
    for n, p_c in ((3, 0.999), (12, 0.1), (400, 0.3)):
        guess = meeker.Guess(shape=rng.uniform(0.5, 9))
        y = meeker.failure_times(guess, n, t_c := guess.quantile(p_c), 300, rng)
        y = y[np.isfinite(y[:, 0])]
        found = np.array(meeker.weibull_fit(y, n, t_c, 0.1))
        assert found == pytest.approx(np.array(engine.fit("weibull")(y, n, t_c, 0.1)), rel=1e-5)

    for n, r, sd in ((10, 2, 1), (185, 37, 0.1), (40, 40, 0.5), (3000, 900, 0.7)):
        prior = hong.prior_with(1, sd, hong.FAMILIES[seed] if r > 2 else "gamma")
        y = hong.failure_times(prior.rvs(20, rng), n, r, rng)
        found = np.array(hong.weibull_posterior(y, n, prior, 0.1))
        assert found == pytest.approx(np.array(engine.posterior("weibull")(y, n, prior, 0.1)), rel=1e-3, abs=1e-4)
