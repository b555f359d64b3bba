"""Each column of each exhibit, at the published inputs and a few of its points, by a route other than its function.

The routes are the general engine, SciPy's distributions and integrals, and the inputs as the source states them.
"""

from functools import cache

import lifetest
import numpy as np
import pytest
from lifetest.model.stopping import Censoring
from lifetest.planning.problem import Plan
from lifetest.planning.simulation import Settings, simulate
from lifetest.sources import engine
from lifetest.sources.hong import engine as hong_engine
from lifetest_papers import hong
from lifetest_papers import meeker_escobar_pascual as meeker
from oracle import INSULATION, SPRING
from scipy import integrate, optimize, stats

Z = stats.norm.ppf(0.975)
ROUTES = {}


def route(source, *names):
    """The function takes the exhibit's table as its file has it, and fails if a column is wrong."""

    def listed(function):
        ROUTES.update({(source, name): function for name in names})
        return function

    return listed


def close(found, expected, rel=1e-5):
    assert np.asarray(found, dtype=float) == pytest.approx(np.asarray(expected, dtype=float), rel=rel, nan_ok=True)


def some(table, count=7):
    return table.iloc[np.linspace(0, len(table) - 1, count).astype(int)].itertuples()


def values(column):
    return list(column.unique())


def same_simulation(value, se, other, tests_ratio=1):
    """The two agree, and so do their standard errors once the other's tests are allowed for."""
    assert abs(value - other.value) < 4 * np.hypot(se, other.se)
    assert se == pytest.approx(other.se * tests_ratio**0.5, rel=0.3)


# Zhang and Meeker


def scale_of(a, b, shape):
    return stats.gengamma(a, -shape, scale=b ** (1 / shape))


@cache
def worth(shape, cv):
    def excess(a):
        return scale_of(a, 1, shape).std() / scale_of(a, 1, shape).mean() - cv

    return 2 / shape if cv == np.inf else optimize.brentq(excess, 2 / shape + 1e-6, 500)


def lsappf(shape, cv, failures):
    return np.exp(Z * stats.loggamma(worth(shape, cv) + failures).std() / shape)


def erpcil(shape, cv, failures):
    posterior = scale_of(worth(shape, cv) + failures, 1, shape)
    return np.ptp(posterior.interval(0.95)) / posterior.mean()


@route("zhang-meeker", "table-1")
def _(table):
    assert list(table.cv) == [0.1, 0.2, 0.5, 1, np.inf]
    for shape in (0.5, 1, 2, 5):
        a, b = table[f"shape={shape} a"], table[f"shape={shape} b"]
        close(a, [worth(shape, cv) for cv in table.cv])
        close(scale_of(a, b, shape).mean(), np.ones(5))


@route("zhang-meeker", "table-2")
def _(table):
    for _, row in table.iterrows():
        criterion, target = {"erpcil": (erpcil, 5 / 6), "lsappf": (lsappf, 1.5)}[row.criterion]
        for cv in (np.inf, 1, 0.5):
            root, nearest = row[f"cv={cv}"], row[f"nearest cv={cv}"]
            close(criterion(row["shape"], cv, root), target)
            assert abs(nearest - root) < 0.5
            assert row[f"short cv={cv}"] == (criterion(row["shape"], cv, nearest) > target)


@route("zhang-meeker", "figure-1", "figure-2")
def _(table):
    assert (values(table["shape"]), values(table.cv)) == ([0.5, 1, 2, 5], [0.1, 0.2, 0.5, 1, np.inf])
    criterion = {"lsappf": lsappf, "erpcil": erpcil}[table.columns[-1]]
    for _, shape, cv, failures, value in some(table):
        close(value, criterion(shape, cv, failures))


@route("zhang-meeker", "figure-3")
def _(table):
    for _, shape, failures, with_prior, classical in some(table):
        close(with_prior, lsappf(shape, np.inf, failures))
        one = engine.problem("exponential", 0, 1)
        close(classical**shape, engine.precision(one, Censoring(), failures))


@route("zhang-meeker", "expected-lengths")
def _(table):
    for _, shape, cv, failures, exact, normal in table.itertuples():
        assert erpcil(shape, cv, failures) <= 5 / 6 < erpcil(shape, cv, failures - 1)
        life, posterior = stats.weibull_min.ppf(0.1, shape), scale_of(worth(shape, cv) + failures, 1, shape)
        close([exact, normal], [life * erpcil(shape, cv, failures), life * 2 * Z * posterior.std() / posterior.mean()])


# Draper and Guttman

TIMES, GAMMA_PRIOR = [836, 974, 1108, 1236], "scale ~ inverse-gamma(a=2, b=1000)"
BELIEFS = {"prior": (2, 1000), "data alone": (4, 11_954), "posterior": (6, 12_954)}


@route("draper-guttman", "table-1")
def _(table):
    for limit in (4, 5):
        rule = {"units": 10, "stop_time": 1300, "stop_failures": limit}
        fit = lifetest.fit(TIMES, **rule, distribution="exponential", mean=True, prior=GAMMA_PRIOR)
        keys = table.quantity.replace("predictive_mean", "posterior_mean")
        close(table[f"K={limit}"], [getattr(fit, key) for key in keys])


@route("draper-guttman", "deadlines")
def _(table):
    life = stats.lomax(2, scale=1000)
    close(life.sf(table.deadline), table.delta)
    close(table.no_failure, life.sf(10 * table.deadline))


@route("draper-guttman", "densities")
def _(table):
    for row in some(table):
        a, b = BELIEFS[row.curve]
        close(row.density_of_log, row.theta * stats.invgamma.pdf(row.theta, a, scale=b))
    inside = table.theta[table.in_interval]
    close([inside.min(), inside.max()], stats.invgamma.interval(0.95, 6, scale=12_954))


@route("draper-guttman", "prediction")
def _(table):
    lives = {
        "predictive": stats.lomax(6, scale=12_954),
        "from the prior alone": stats.lomax(2, scale=1000),
        "if θ were known to be b/a": stats.expon(scale=12_954 / 6),
    }
    for row in some(table):
        close(row.chance, lives[row.curve].sf(row.life))


@route("draper-guttman", "coverage")
def _(table):
    close(values(table["mean"]), np.geomspace(200, 10_000, 12))
    assert table.share.between(0, 1).all()
    close(table.share_se, np.sqrt(table.share * (1 - table.share) / 20_000), 1e-3)
    rng = np.random.default_rng(2)
    for row in table.iloc[[0, 1, 2, 3, 4, -1, -2, -4, -5]].itertuples():
        lives = np.sort(rng.exponential(row.mean, (40_000, 10)))[:, :5]
        if row.replacement == "with":
            lives = rng.exponential(row.mean / 10, (40_000, 5)).cumsum(axis=1)
        k, end = (lives < 1300).sum(axis=1), np.minimum(lives[:, -1], 1300)
        total = np.minimum(lives, end[:, None]).sum(axis=1) + 5 * end
        total = 10 * end if row.replacement == "with" or row.form == "printed" else total
        if row.form == "posterior":
            holds = abs(stats.invgamma.cdf(row.mean, k + 2, scale=total + 1000) - 0.5) < 0.475
        else:
            holds = ~(stats.gamma.cdf(total / row.mean, k) < 0.025) & (
                stats.gamma.cdf(total / row.mean, k + (k < 5)) < 0.975
            )
        assert abs(holds.mean() - row.share) < 5 * row.share_se


@route("draper-guttman", "weibull-posterior")
def _(table):
    asked = {"units": 10, "stop_time": 1300, "posterior": True}
    weibull, exponential = (lifetest.fit(TIMES, **asked, distribution=each) for each in ("weibull", "exponential"))
    expected = {
        "shape, Weibull": (weibull.shape_lower, weibull.posterior_shape, weibull.shape_upper),
        "quantile, Weibull": (weibull.lower, weibull.estimate, weibull.upper),
        "quantile, exponential": (exponential.lower, exponential.estimate, exponential.upper),
    }
    close(table[["lower", "median", "upper"]], [expected[name] for name in table.quantity], 1e-3)


# Hong et al.


def under(mean, sd):
    return hong_engine.problem(f"sigma ~ gamma(mean={mean}, sd={sd})", precision=1.5)


def by_formula(problem, units, fraction):
    return engine.precision(problem, Censoring(fraction=fraction), units)


def classical(units):
    return by_formula(engine.problem("weibull", 0, 1.2), units, 0.2)


@cache
def by_simulation(sd, mean, units, fraction, tests):
    return simulate(under(mean, sd), Plan(Censoring(fraction=fraction), units), Settings(tests, seed=2))


@route("hong", "figure-1")
def _(table):
    assert (values(table.ratio), values(table.p_c)) == ([0, 0.01, 0.1, 1, 10, 100], [0.01, 0.05, 0.2, 0.5, 0.8, 0.99])
    for row in some(table):
        c = np.array([1, np.log(-np.log(1 - row.p))])
        close(row.V, c @ np.linalg.solve(lifetest.information("weibull", row.p_c) + np.diag([0, row.ratio]), c))


def size_curves(table, ratios, units_in_ratio):
    assert (values(table.ratio), values(table["mean"])) == (ratios, [0.5, 2])
    for row in some(table[table.lsappf < 3]):
        sd = row.mean / np.sqrt(row.ratio * units_in_ratio(row.units))
        close(row.lsappf, by_formula(under(row.mean, sd), row.units, row.p_c), 1e-4)


route("hong", "figure-2")(lambda table: size_curves(table, [0.1, 1, 10], lambda units: units))
route("hong", "figure-3")(lambda table: size_curves(table, [1, 10, 100], lambda units: 1))


@cache
def scatter_over_seeds(sd, units, fraction):
    failures, prior = round(units * fraction), hong.prior_with(1, sd)
    return np.std([hong.stratified_mean(units, failures, prior, seed=seed).value for seed in range(2, 22)], ddof=1)


def compared(table, sd):
    assert values(table.p_c) == [0.2, 0.4, 0.6, 0.8]
    for row in table[table.units == 200].iloc[[0, -1]].itertuples():
        close(row.formula, by_formula(under(1, sd), row.units, row.p_c), 1e-4)
        factors = np.exp(by_simulation(sd, 1, row.units, row.p_c, 4000).log_precision)
        assert abs(row.simulated - factors.mean()) < 4 * np.hypot(row.simulated_se, stats.sem(factors))
        assert 0.6 < row.simulated_se / scatter_over_seeds(sd, row.units, row.p_c) < 1.6


route("hong", "figure-4")(lambda table: compared(table, 1))
route("hong", "figure-5")(lambda table: compared(table, 0.1))


@route("hong", "figure-6")
def _(table):
    for row in some(table, 3):
        close([row.prior, row.classical], [by_formula(under(1.2, 0.1), row.units, 0.2), classical(row.units)])


@route("hong", "insulation-example")
def _(table):
    roots = table.set_index("analysis").root
    close([by_formula(under(1.2, 0.1), roots["prior"], 0.2), classical(roots["classical"])], [1.5, 1.5])
    assert (list(table.units), list(table.nearest)) == ([186, 246], [185, 245])


@route("hong", "insulation-simulated")
def _(table):
    assert table[["plan", "units", "failures"]].to_numpy().tolist() == [
        ["smaller", 180, 36],
        ["nearest", 185, 37],
        ["least", 186, 38],
    ]
    for row in table.itertuples():
        close(
            [row.formula, row.whole],
            [by_formula(under(1.2, 0.1), row.units, p_c) for p_c in (0.2, row.failures / row.units)],
        )
        tests = by_simulation(0.1, 1.2, row.units, 0.2, 10_000)
        same_simulation(row.simulated, row.simulated_se, tests.precision)
        same_simulation(row.met, row.met_se, tests.share_reaching(1.5))


@route("hong", "prior-families")
def _(table):
    for _, row in table.iloc[[0, 4, 6, 8]].iterrows():
        problem = hong_engine.problem(f"sigma ~ {row.family}(mean=1.2, sd={row.sd})", precision=1.5)
        for cut in (1e-3, 1e-6, 1e-9, 1e-12):
            close(row[f"cut={cut:g}"], np.ceil(hong_engine.units_under(problem, Censoring(fraction=0.2), cut)), 0.003)


@route("hong", "other-plans")
def _(table):
    life = "t0.1 between 50 and 200"
    for row in table.itertuples():
        priors = {"shape": INSULATION["prior"], "shape and life": [INSULATION["prior"], life]}[row.prior_on]
        rule = {"II": Censoring(fraction=0.2), "I": Censoring(246)}[row.type]
        root = hong_engine.units_under(hong_engine.problem(priors, life, precision=1.5), rule)
        close([row.root, row.units], [root, np.ceil(root)], 1e-3)


# Meeker, Escobar and Pascual

LIFE = stats.weibull_min(2, scale=40 / np.sqrt(-np.log(0.9)))
PLANS = [(45, 30), (45, 50), (45, 120), (180, 30)]


@cache
def spring(**asked):
    return lifetest.plan(**SPRING, interval="wald", **{"tests": 10} | asked)


def on_the_true_line(table):
    truth = table[table.curve == "planning values"]
    assert len(truth) >= 2
    close(LIFE.cdf(truth.time), truth.fraction)


@route("meeker-escobar-pascual", "planning-values")
def _(table):
    on_the_true_line(table)
    assert table[table.curve == "the guessed point"].iloc[0].tolist()[1:] == [40, 0.1, 50]


@route("meeker-escobar-pascual", "sample-size-tool")
def _(table):
    for row in some(table):
        problem = engine.problem("weibull", np.log(LIFE.kwds["scale"]), 0.5, level=row.level)
        close(engine.precision(problem, Censoring(50), row.units), row.precision)
    assert table[table.ours][["level", "precision"]].to_numpy().tolist() == [[0.95, 1.5]]


@route("meeker-escobar-pascual", "variance-factors", "factors-by-quantile")
def _(table):
    for row in some(table, 12):
        close(row.V, lifetest.variance_factor(row.distribution, row.p_c, row.p))
    (ours,) = table[table.ours].itertuples()
    assert (ours.distribution, ours.p, ours.p_c) == ("weibull", 0.1, pytest.approx(LIFE.cdf(50)))


@route("meeker-escobar-pascual", "single-tests")
def _(table):
    on_the_true_line(table)
    tests = table.groupby(["units", "stop_time", "test"], sort=False)
    assert list(tests.groups) == [(*plan, test) for plan in PLANS for test in (1, 2)]
    for (units, stop_time, _), rows in tests:
        dots, line = (rows[rows.curve == each] for each in ("failures", "fit"))
        close(dots.fraction, (np.arange(len(dots)) + 0.5) / units)
        if len(dots):
            fit = lifetest.fit(dots.time.to_numpy(), units=units, stop_time=stop_time, interval="wald")
            close(stats.weibull_min.cdf(line.time, fit.shape, scale=fit.scale), line.fraction, 1e-4)


@route("meeker-escobar-pascual", "summaries")
def _(table):
    on_the_true_line(table)
    for plan, rows in zip(PLANS, (rows for _, rows in table.groupby(["units", "stop_time"], sort=False)), strict=True):
        runs = meeker.simulated_tests(meeker.SPRING, *plan, 50, fit=engine.fit("weibull")).dropna()
        lines, logs = rows[rows.curve == "fits"], np.log(runs.factor)
        close(stats.gumbel_l.cdf(np.log(lines.time), runs.mu.repeat(2), runs.sigma.repeat(2)), lines.fraction, 1e-3)
        expected = [*plan, np.exp(logs.mean()), np.exp(logs.mean()) * logs.sem(), 50 - len(runs)]
        close(rows[["units", "stop_time", "factor", "factor_se", "no_failure"]].iloc[0], expected, 1e-3)


@route("meeker-escobar-pascual", "trade-off")
def _(table):
    for _, row in table.iloc[1:].iterrows():
        for units, tests in ((45, 50_000), (180, 12_500)):
            close(row[f"units={units} failures"], units * LIFE.cdf(row.stop_time))
            other = spring(
                units=units, stop_time=row.stop_time, method="simulate", tests=5000
            ).sizing.simulation.precision
            same_simulation(row[f"units={units} factor"], row[f"units={units} factor_se"], other, 5000 / tests)


def sizes(row, answer, sigma):
    root = (Z * sigma / np.log(1.5)) ** 2 * answer.variance_factor
    close([row.variance_factor, row.root, row.units], [answer.variance_factor, root, answer.units], 1e-3)


@route("meeker-escobar-pascual", "exponential-example")
def _(table):
    asked = {"scale": 1000, "stop_time": 500, "precision": 1.5, "interval": "wald", "tests": 10}
    sizes(table.iloc[0], lifetest.plan(distribution="exponential", mean=True, **asked), 1)


@route("meeker-escobar-pascual", "multiple-censoring")
def _(table):
    rules = {
        "all at 30": {"stop_time": 30},
        "all at 120": {"stop_time": 120},
        "equal shares": {"group": ("30:1", "120:1")},
    }
    for row in table.itertuples():
        sizes(row, spring(**rules[row.stop], precision=1.5, method="approx"), 0.5)


@route("meeker-escobar-pascual", "table-C.20")
def _(table):
    for row in some(table, 4):
        f = lifetest.information("normal", stats.norm.cdf(row.zeta))
        V = np.linalg.inv(f)
        close(row[2:6], [100 * stats.norm.cdf(row.zeta), f[0, 0], f[1, 1], f[0, 1]], 1e-4)
        close(row[6:], [V[0, 0], V[1, 1], V[0, 1], V[0, 1] / np.sqrt(V[0, 0] * V[1, 1]), *1 / np.diag(f)], 1e-4)


# Rodrigues et al.

STRESSES, FAILURES = np.arange(10, 51, 10), np.array([5, 8, 12, 18, 22])
TOTALS = {"given": np.array([400, 275, 391, 470, 486]), "corrected": np.array([400, 367, 391, 470, 486])}
CENTRE = stats.gmean(STRESSES, weights=FAILURES)


@cache
def fitted(version, stress):
    """Any units with the same failures and total times give the same fit."""
    times, stresses = np.tile(TOTALS[version] / (FAILURES + 1), 2), np.tile(STRESSES, 2)
    data = lifetest.LifeData.from_times(times, failed=np.arange(10) < 5, count=[*FAILURES, *[1] * 5], stress=stresses)
    return lifetest.fit(data, distribution="exponential", relation="power", use_stress=stress, mean=True)


@route("rodrigues", "table-1")
def _(table):
    times = [np.array(each.split(), dtype=float) for each in table.failure_times]
    totals = [each.sum() + (n - r) * each[-1] for each, n, r in zip(times, table.n, table.r, strict=True)]
    close([table.i, table.V, table.r, totals], [range(1, 6), STRESSES, FAILURES, TOTALS["given"]])
    close(np.log(table.theta), np.log(500) - 0.8 * np.log(STRESSES))


@route("rodrigues", "estimates")
def _(table):
    for _, row in table.iterrows():
        in_use = fitted(row.data, 10)
        expected = [CENTRE / 10, fitted(row.data, CENTRE).estimate, -in_use.slope, in_use.estimate * 65 / 65.5]
        close(row[["centre", "lambda", "power", "mode"]], expected)


@cache
def exact_density(mean, stress):
    """The likelihood times 1/mean, summed over a grid of the power and scaled by its integral."""

    def joint(theta):
        means = theta * (STRESSES / stress) ** -np.linspace(-1.5, 3, 200)[:, None]
        return np.exp(290 - (FAILURES * np.log(means) + TOTALS["corrected"] / means).sum(axis=1)).sum() / theta

    return joint(mean) / integrate.quad(joint, 5, 2000, points=[30, 80])[0]


@route("rodrigues", "figure-1")
def _(table):
    assert not table.wide.any() and len(table.groupby(["of", "curve"])) == 6
    for (of, curve), rows in table.groupby(["of", "curve"]):
        stress, peak = {"lambda": CENTRE, "theta_1": 10}[of], rows.density.argmax() + 3
        theta, density = rows.theta.iloc[peak], rows.density.iloc[peak]
        if curve == "closed form":
            close(density, stats.invgamma.pdf(theta, 64.5, scale=65 * fitted("corrected", stress).estimate))
        elif curve == "exact":
            close(density, exact_density(theta, stress), 1e-3)
        else:
            close(density, exact_density(rows.theta.iloc[peak : peak + 2].mean(), stress), 0.1)
