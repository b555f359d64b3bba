# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Validation
#
# Why believe lifetest, when it disagrees with a publication? This chapter checks it in four ways that do not
# depend on those publications. The test suite adds more: R's `survreg` on thirteen real data sets,
# brute-force integrals for every information matrix, and brute-force grids for posteriors and optimum plans.

# %%
import lifetest
import numpy as np
from lifetest.audit import audit, calibration, read_claims
from lifetest.audit.claims import OTHER_TOOLS
from lifetest.compendium.page import Page
from lifetest.compendium.sections import findings_table
from lifetest.inference.model import Model
from lifetest.model.distributions import DISTRIBUTIONS, WEIBULL
from lifetest.model.priors import Priors
from lifetest.model.quantities import FailingBy, Mean, Quantile
from lifetest.model.stopping import Censoring
from lifetest.planning.problem import Plan
from lifetest.plots.style import BLUE, GUIDE, panel
from lifetest.text import percent

page = Page()

# %% [markdown]
# ## Tiny cases, by hand
#
# 1. **Exponential.** Units fail at 1 and 3, and one survives to 4. The mean is estimated by the total time
#    over the failures, $8/2$, and its log has standard error $1/\sqrt 2$.
# 2. **Lognormal.** Units fail at $e$ and $e^3$. The logs have mean 2 and root mean square deviation 1.
# 3. **No failures.** Twenty units of shape 2 survive to 1000. All survive with chance
#    $\exp(-20\,(1000/\eta)^2)$, which is 5% at $\eta = 1000\sqrt{20/\log 20}$.
# 4. **A posterior.** One exponential failure at 1, with a flat prior, makes $1/\theta$ a standard
#    exponential. The median of $\theta$ is $1/\log 2$.
# 5. **A plan.** With a known shape of 2 and 16 failures, the log quantile has standard error $1/8$.
# 6. **A demonstration.** Showing 90% reliability at 90% confidence without a failure takes the least $n$ with
#    $0.9^n \le 0.1$.

# %%
times = lifetest.LifeData.from_times
exponential = lifetest.fit(times([1, 3, 4], failed=[True, True, False]), distribution="exponential", mean=True)
lognormal = lifetest.fit(np.exp([1, 3]), distribution="lognormal")
survivors = lifetest.fit(times([1000], failed=[False], count=[20]), shape=2, known_shape=True, quantile=1 - np.exp(-1))
cases = [
    ("1. mean", 8 / 2, exponential.estimate),
    ("1. standard error", 1 / np.sqrt(2), exponential.se_mu),
    ("2. μ", 2.0, lognormal.mu),
    ("2. σ", 1.0, lognormal.sigma),
    ("3. bound on η", 1000 * np.sqrt(20 / np.log(20)), survivors.lower),
    (
        "4. median",
        1 / np.log(2),
        lifetest.fit([1], distribution="exponential", mean=True, posterior=True).estimate,
    ),
    (
        "5. factor",
        np.exp(1.959963985 / 8),
        lifetest.plan(shape=2, known_shape=True, units=50, stop_failures=16).precision,
    ),
    (
        "6. units",
        np.ceil(np.log(0.1) / np.log(0.9)),
        lifetest.demonstrate(reliability=0.9, at_time=1, stop_time=1, shape=2, level=0.9).units,
    ),
]
assert all(np.isclose(hand, own, rtol=1e-7) for _, hand, own in cases)
page.table(
    "by-hand",
    "By hand and by lifetest. The build fails if they differ.",
    ["Case", "By hand", "lifetest"],
    cases,
    digits=7,
)

# %% [markdown]
# ## Other tools' worked examples
#
# These are kept as a [claims file](reference/stored-files), which you can run yourself:
#
# ```sh
# lifetest audit --claims data/claims/other-tools.yml
# ```

# %%
others = audit(read_claims(OTHER_TOOLS))
assert not others.surprises, others.surprises
findings_table(page, "other-tools", "Worked examples from other tools' documentation.", others.findings, linked=True)

# %% [markdown]
# ## Coverage
#
# A 95% interval should hold the truth in 95% of tests. Each test below stops when half of its units have
# failed. The posterior uses flat priors; under this kind of censoring its interval for a quantile is an exact
# confidence interval, so that column also checks the quadrature.

# %%
TESTS, FAILURES = 2000, (3, 10, 50)
quantities = {
    "Weibull, 0.1 quantile": Quantile(WEIBULL, 0.1),
    "Weibull, probability near 0.1": FailingBy(WEIBULL, 0.325),
    "Weibull, mean": Mean(WEIBULL),
    "Lognormal, 0.1 quantile": Quantile(DISTRIBUTIONS["lognormal"], 0.1),
}
intervals = ("wald", "likelihood", "posterior")
covered = {
    (name, r): [calibration.interval_coverage(quantity, calibration.type_two(r), each, TESTS) for each in intervals]
    for name, quantity in quantities.items()
    for r in FAILURES
}
for r in FAILURES:
    plan = calibration.accelerated(r)
    covered["Weibull, accelerated, 0.1 quantile", r] = [
        *(calibration.interval_coverage(Quantile(WEIBULL, 0.1), plan, each, TESTS) for each in intervals[:2]),
        None,
    ]
for r in FAILURES:
    covered["Weibull, life of a new unit", r] = [
        None,
        None,
        calibration.predictive_coverage(WEIBULL, calibration.type_two(r), TESTS),
    ]
page.table(
    "coverage",
    f"The share of {TESTS:,} simulated tests whose 95% interval holds the truth. The accelerated tests have two levels.",
    ["Quantity", "Failures", "Wald", "Likelihood ratio", "Posterior"],
    [[*case, *shares] for case, shares in covered.items()],
)
wald, ratio, posterior = map(percent, covered["Weibull, 0.1 quantile", 3])
page.say(f"""With three failures, the intervals for the Weibull quantile cover in {wald} (Wald), {ratio} (likelihood ratio) and
    {posterior} (posterior) of tests. With so few failures, prefer `--posterior`.""")
page.say(f"""The likelihood-ratio interval is the default because it fares better for quantiles and means, and does not depend on the scale.
    It is not always better: for a probability with three failures, Wald's covers in {percent(covered["Weibull, probability near 0.1", 3][0])}.
    And in an accelerated test with three failures for its three parameters, it covers in only
    {percent(covered["Weibull, accelerated, 0.1 quantile", 3][1])}.""")

# %% [markdown]
# The posterior of an accelerated test is sampled, which is too slow to repeat thousands of times. It is
# checked against exact integration in the chapter on [Rodrigues et al.](rodrigues), which also gives that
# interval's coverage.
#
# ## Calibration
#
# Draw the truth from the prior, simulate a test, and find the posterior probability below the truth. If the
# posterior is computed correctly, that rank is uniform. As a control that must fail, the second panel
# analyses the same tests with a wrong prior.

# %%
truth = Priors.parse(["shape between 1 and 4", "t0.1 between 20 and 80"], WEIBULL)
wrong = Priors.parse(["shape between 1 and 4", "t0.1 between 35 and 60"], WEIBULL)
panels = []
for title, priors in (("The right prior", truth), ("Control: a wrong prior", wrong)):
    ranks = calibration.ranks(
        Model(WEIBULL, priors=priors), truth, Quantile(WEIBULL, 0.1), Plan(Censoring(50), 20), TESTS
    )
    p = calibration.uniformity(ranks)
    assert (p > 0.001) == (priors is truth)
    axes = panel("Posterior rank of the truth", "Tests", f"{title} ({'p < 0.001' if p < 0.001 else f'p = {p:.2f}'})")
    axes.hist(ranks, bins=10, range=(0, 1), color=BLUE, edgecolor="white")
    for side in (-2, 2):
        axes.axhline(TESTS / 10 + side * np.sqrt(TESTS * 0.09), **GUIDE)
    panels.append(axes)
page.figure(
    "calibration",
    "Ranks in simulated Type I tests of 20 units. The lines are two standard errors about uniform; p is from a chi-square test.",
    *panels,
)
