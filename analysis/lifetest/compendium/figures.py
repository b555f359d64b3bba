"""The figures of each kind of answer, as a page shows them."""

from matplotlib.axes import Axes

from lifetest.answers import AcceleratedPlanResult, DemonstrationResult, FitResult, PlanResult
from lifetest.answers.plan.preposterior import Preposterior
from lifetest.answers.result import Result
from lifetest.compendium.page import Page
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.plots import fits, plans, posteriors
from lifetest.thresholds import THIN_RISK_SET


def answer_figures(page: Page, result: Result) -> None:
    """Show all the figures of any answer."""
    if isinstance(result, FitResult):
        fit_figures(page, result)
    if isinstance(result, DemonstrationResult):
        caption = "The chance of passing, against the true life."
        page.figure("operating-characteristic", caption, plans.operating_characteristic(result))
    if isinstance(result, AcceleratedPlanResult):
        page.figure("levels", "Units and expected failures at each stress.", plans.levels(result.recommended))
    if isinstance(result, PlanResult | AcceleratedPlanResult):
        plan_figures(page, result)


def plan_figures(page: Page, result: Preposterior) -> None:
    result = result.recommended
    if result.sizing.simulation is None:  # no further test is needed
        return
    tests = result.sizing.seen
    page.figure(
        f"precision-{page.figures + 1}",
        "Precision against the size of the test, by the large-sample formula, with this plan's simulated average "
        f"(two standard errors either way); and how precision varied over the {len(tests.usable):,} simulated tests.",
        plans.precision_against_units(tests, result.design),
        plans.chance_of_reaching(tests),
    )
    if isinstance(result, PlanResult) and result.frontier:
        page.figure("frontier", "The plans that just meet the target, and their cost.", *plans.frontier(result))


def fit_figures(page: Page, result: FitResult, points: bool = True) -> None:
    """The probability plot, with the data's `points` if they are wanted, and then any other figures of a fit."""
    work = result.analysis
    late = ""
    if work.batch.truncated:
        late = (
            f" With delayed entry the fit stands in at ages when under {THIN_RISK_SET} units were being observed. "
            "Failures at those ages are not shown, and later points lean on it."
        )
    if result.groups or result.modes:
        each = "group" if result.groups else "mode, with the others as survivors, and of the system (black)"
        caption = f"Probability plot of each {each}. Points assume no distribution, and a band is pointwise.{late}"
        page.figure(f"probability-{page.figures + 1}", caption, fits.parts_plot(result.parts, result.time_unit))
        return
    panels = [fits.probability_plot(work, points=points, unit=result.time_unit)] + (
        [fits.life_against_stress(work)] if work.relation else []
    )
    caption = "Probability plot. The points assume no distribution and allow for censoring and counts."
    if work.bound_only:
        caption = "Probability plot. Nothing failed, so the line is the lower bound on life."
    else:
        caption = caption if work.data.has_lives else "Probability plot. A total time gives no points."
        caption += f" The band is pointwise, by the same method as the interval above.{late}"
    if work.relation:
        caption += " Then life against stress."
    page.figure(f"probability-{page.figures + 1}", caption, *panels)
    if work.model.bayesian and not work.bound_only:
        caption = "Prior, likelihood and posterior. The likelihood is maximized over the other parameters."
        page.figure(f"posterior-{page.figures + 1}", caption, *prior_and_posterior(result))
    if panels := compared(result):
        page.figure("compared", "The best of the distributions, each on its own paper.", *panels)


def prior_and_posterior(result: FitResult) -> list[Axes]:
    """A panel for each parameter of a fit with a prior."""
    return posteriors.prior_and_posterior(result.analysis)


def compared(result: FitResult) -> list[Axes]:
    """A probability plot for each of the best four distributions."""
    best = ((DISTRIBUTIONS[each.distribution], each.aic) for each in result.comparison[:4] if each.aic is not None)
    return [fits.probability_plot(result.analysis.under(life), f"{life.title}, AIC {aic:.1f}") for life, aic in best]
