"""Every distribution under every stopping rule: the information against integrals of squared scores, and
simulated tests against both a naive simulation and the large-sample approximation."""

import numpy as np
import pytest
from lifetest.inference.model import Model
from lifetest.model.distributions import DISTRIBUTIONS, EXPONENTIAL, WEIBULL, Parameters
from lifetest.model.marginals import Gaussian
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile
from lifetest.model.stopping import Censoring, Group, Groups, Inspection
from lifetest.numerics import Simulated
from lifetest.planning.approximation import precision
from lifetest.planning.beliefs import Independent
from lifetest.planning.criteria import Criterion
from lifetest.planning.problem import Plan, Problem
from lifetest.planning.simulation import Settings, simulate
from oracle import agrees, standard
from scipy import integrate, stats

MU, UNITS = 5.0, 60
RULES = (
    "time",
    "failures",
    "complete",
    "hybrid by time",
    "hybrid by failures",
    "groups",
    "removal",
    "inspection",
    "aged",
)


def score(log, h=1e-5):
    """Of log(mu, sigma), at (0, 1)."""
    return np.array([log(h, 1) - log(-h, 1), log(0, 1 + h) - log(0, 1 - h)]) / (2 * h)


def failing(reference, low, high, given=0):
    """The squared score, integrated over the failures between two fractions."""
    z = np.linspace(reference.ppf(max(low, 1e-15)), reference.ppf(min(high, 1 - 1e-15)), 2001)
    s = score(lambda mu, sigma: reference.logpdf((z - mu) / sigma) - np.log(sigma)) - np.reshape(given, (-1, 1))
    return integrate.simpson(s[:, None] * s * reference.pdf(z), x=z)


def survival_score(reference, p):
    return score(lambda mu, sigma: reference.logsf((reference.ppf(p) - mu) / sigma))


def censored(reference, p):
    return failing(reference, 0, p) + ((1 - p) * np.outer(*[survival_score(reference, p)] * 2) if p < 1 else 0)


def case(name, rule):
    """A rule, and the information of one unit under it."""
    life, reference = DISTRIBUTIONS[name], standard(name)
    sigma = life.sigma or 0.7

    def time(p):
        return float(life.time(MU + sigma * reference.ppf(p)))

    if rule == "removal":  # one survivor is withdrawn at each failure until the time by which 40% would fail
        total, survival, share, at_risk = 0, 1.0, 1.0, UNITS
        while (after := survival * (1 - 1 / at_risk)) > 0.6:
            total += (
                share * failing(reference, 1 - survival, 1 - after)
                + np.outer(*[survival_score(reference, 1 - after)] * 2) / UNITS
            )
            survival, at_risk = after, at_risk - 2
            share = at_risk / UNITS / survival
        last = failing(reference, 1 - survival, 0.4) + 0.6 * np.outer(*[survival_score(reference, 0.4)] * 2)
        return Censoring(time(0.4), remove=(1,)), total + share * last
    if rule == "inspection":
        every = time(0.15)
        edges = (life.y(np.array([every, min(2 * every, time(0.8))])) - MU) / sigma

        def cells(mu, sigma):
            return np.diff(reference.cdf((edges - mu) / sigma), prepend=0, append=1)

        s = score(lambda mu, sigma: np.log(cells(mu, sigma)))
        return Inspection(min(2 * every, time(0.8)), every=every), (s * cells(0, 1)) @ s.T
    if rule == "aged":
        given = survival_score(reference, 0.1)
        rest = survival_score(reference, 0.6) - given
        return Censoring(time(0.6) - time(0.1), age=time(0.1)), (
            failing(reference, 0.1, 0.6, given) + 0.4 * np.outer(rest, rest)
        ) / 0.9
    if rule == "groups":
        groups = Group(Censoring(time(0.1)), 1), Group(Censoring(time(0.7)), 2)
        return Groups(groups), (censored(reference, 0.1) + 2 * censored(reference, 0.7)) / 3
    chosen, p = {
        "time": (Censoring(time(0.3)), 0.3),
        "failures": (Censoring(fraction=0.25), 0.25),
        "complete": (Censoring(), 1),
        "hybrid by time": (Censoring(time(0.2), fraction=0.5), 0.2),
        "hybrid by failures": (Censoring(time(0.5), fraction=0.2), 0.2),
    }[rule]
    return chosen, censored(reference, p)


def truth(name, count=1):
    return Parameters(np.full(count, MU), np.full(count, DISTRIBUTIONS[name].sigma or 0.7))


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_information_matches_an_independent_integral(name, rule):
    chosen, expected = case(name, rule)
    assert chosen.information(DISTRIBUTIONS[name], truth(name), UNITS)[..., 0] / UNITS == pytest.approx(
        expected, abs=2e-6
    )


def relative_gap(life, rule, units):
    """Between the simulated half-width and the approximate one."""
    belief = Independent(Priors(Gaussian(np.log(life.sigma or 0.7)), Gaussian(MU)))
    problem = Problem(
        Model(life), belief, Quantile(life, 0.1), Criterion("factor" if life.logarithmic else "half-width")
    )
    formula, (value, se) = (
        precision(problem, Plan(rule, units)),
        simulate(problem, Plan(rule, units), Settings(150)).precision,
    )
    size = problem.criterion.size
    return size(value) / size(formula) - 1, size(value + se) / size(value) - 1


@pytest.mark.parametrize("rule", RULES[:-1])  # aged units are only ever analysed with those that failed before
@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_simulation_approaches_the_approximation(name, rule):
    """The gap is of order 1/n, so the bound on it falls tenfold with ten times the units."""
    for units in (200, 2000):
        gap, se = relative_gap(DISTRIBUTIONS[name], case(name, rule)[0], units)
        assert abs(gap) < 12 / units + 4 * se
    assert se < 0.01


def test_replacement_gives_a_poisson_count():
    rule, life = Censoring(100.0, replacement=True), truth("exponential", 20_000)
    mean = UNITS * 100 / np.exp(MU)
    assert rule.information(EXPONENTIAL, life, UNITS)[0, 0, 0] == pytest.approx(mean)
    batch, _ = rule.draw(EXPONENTIAL, life, UNITS, np.random.default_rng(1))
    assert agrees(Simulated.mean(batch.failures), mean)
    assert agrees(Simulated.mean((batch.failures - mean) ** 2), mean)
    assert batch.total(("exact", "right"), lambda rows: np.exp(rows.y)) == pytest.approx(UNITS * 100)
    gap, se = relative_gap(EXPONENTIAL, rule, 2000)
    assert abs(gap) < 12 / 2000 + 4 * se


def naive_test(rng, units, time, failures, remove):
    """Failures and duration, from every unit's life."""
    lives, failed = sorted(100 * rng.weibull(2, units)), 0
    while lives[0] <= time:
        last, failed = lives.pop(0), failed + 1
        for _ in range(min(remove, len(lives))):
            lives.pop(rng.integers(len(lives)))
        if failed == failures or not lives:
            return failed, last
    return failed, time


@pytest.mark.parametrize(("time", "failures", "remove"), [(60, 6, 0), (110, 6, 2), (150, None, 3), (200, None, 0)])
def test_draws_match_a_naive_simulation(time, failures, remove):
    rng, rule = np.random.default_rng(1), Censoring(time, failures, remove=(remove,) * bool(remove))
    naive = np.array([naive_test(rng, 20, time, failures, remove) for _ in range(3000)])
    batch, duration = rule.draw(WEIBULL, Parameters(np.full(3000, np.log(100)), 0.5), 20, rng)
    assert stats.ks_2samp(naive[:, 0], batch.failures, method="asymp").pvalue > 0.001
    assert stats.ks_2samp(naive[:, 1], duration, method="asymp").pvalue > 0.001
    assert (batch.total(("exact", "right")) == 20).all()


@pytest.mark.parametrize("replacement", [False, True])
def test_expected_failures_of_a_hybrid_test_are_exact(replacement):
    count = stats.poisson(20 * 50 / np.exp(MU)) if replacement else stats.binom(20, -np.expm1(-50 / np.exp(MU)))
    expected = Censoring(50, 6, replacement=replacement).expected_failures(EXPONENTIAL, truth("exponential"), 20)
    assert expected == pytest.approx(count.pmf(np.arange(100)) @ np.minimum(np.arange(100), 6))


@pytest.mark.parametrize(
    ("units", "fraction", "failures"), [(185, 0.2, 37), (186, 0.2, 38), (100, 0.07, 7), (3, 0.01, 1)]
)
def test_a_fraction_is_rounded_up(units, fraction, failures):
    assert Censoring(fraction=fraction).last_failure(units) == failures


@pytest.mark.parametrize("extra", [{}, {"replacement": True}, {"remove": (1,)}, {"age": 10.0}])
def test_the_data_alone_tell_whether_the_clock_or_a_failure_ended_a_test(extra):
    rule = Censoring(0.15 * np.exp(MU), 3, **extra)
    batch, duration = rule.draw(EXPONENTIAL, truth("exponential", 500), 20, np.random.default_rng(1))
    last_failure, by_clock = batch.greatest(("exact",), lambda rows: rows.y), duration == rule.time
    assert 100 < by_clock.sum() < 400
    assert ((batch.last_survival > last_failure) == by_clock).all()
    if rule.replacement:
        assert batch.total(("exact", "right"), lambda rows: np.exp(rows.y)) == pytest.approx(20 * duration)
    else:
        assert (batch.rows[-1].y[0] == last_failure)[~by_clock].all()


def test_a_rule_is_described_with_the_unit_of_time():
    assert Inspection(50, every=1).describe(9, "hours") == "until 50 hours, inspecting every 1 hour"
    assert Inspection(50, every=1).describe(9) == "until time 50, inspecting every 1"
