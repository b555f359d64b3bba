"""Parts that several notebooks share: the figures of each kind of answer, and the audit's tables."""

import shlex
from collections.abc import Sequence
from dataclasses import asdict, replace

from matplotlib.axes import Axes

from lifetest.answers.fit_report import FitResult
from lifetest.answers.outlook import Outlook
from lifetest.answers.plan_report import PlanResult
from lifetest.audit import Finding, audit, published_claims
from lifetest.compendium.page import Page
from lifetest.inference.model import Model
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.plots import fits, plans, posteriors
from lifetest.sources import STUDIES
from lifetest.sources.study import Study


def plan_figures(page: Page, result: Outlook) -> None:
    if result._work is None:  # no further test is needed
        return
    page.figure(
        f"precision-{page.figures + 1}",
        "Precision against the size of the test, by the large-sample formula, with this plan's simulated average "
        f"(two standard errors either way); and how precision varied over the {result.tests:,} simulated tests.",
        plans.precision_against_units(result),
        plans.chance_of_reaching(result),
    )
    if isinstance(result, PlanResult) and result.frontier:
        page.figure("frontier", "The plans that just meet the target, and their cost.", *plans.frontier(result))


def fit_figures(page: Page, result: FitResult, points: bool = True) -> None:
    """`points` is false where the data are only a total time, as with replacement."""
    work = result._work
    panels = [fits.probability_plot(work, points=points)] + ([fits.life_against_stress(work)] if work.relation else [])
    page.figure(
        f"probability-{page.figures + 1}",
        "Probability plot. The points assume no distribution and allow for censoring and counts. The band is "
        "pointwise, by the same method as the interval above." + " Then life against stress." * bool(work.relation),
        *panels,
    )
    if work.model.bayesian and not work.bound_only:
        caption = "Prior, likelihood and posterior. The likelihood is maximized over the other parameters."
        page.figure(f"posterior-{page.figures + 1}", caption, *posteriors.prior_and_posterior(work))
    if panels := compared(result):
        page.figure("compared", "The best of the distributions, each on its own paper.", *panels)


def compared(result: FitResult) -> list[Axes]:
    best = ((DISTRIBUTIONS[each.distribution], each.aic) for each in result.comparison[:4] if each.aic is not None)
    return [
        fits.probability_plot(replace(result._work, model=Model(life)), f"{life.title}, AIC {aic:.1f}")
        for life, aic in best
    ]


def findings_table(page: Page, anchor: str, caption: str, findings: Sequence[Finding], linked: bool = False) -> None:
    """With `linked`, each row names its source, and leads to its chapter and to the code that computed it."""
    rows, notes, links = [], [], {}
    for i, each in enumerate(findings):
        claim, study = each.claim, STUDIES.get(each.claim.source)
        source = f"{study.citation if study else claim.source}: " if linked else ""
        rows.append([source + claim.where, claim.printed, each.shown, each.verdict.replace("-", " ")])
        cause = f"Cause: {each.cause}" if each.disagrees else each.cause
        notes.append(" ".join(filter(None, [claim.description, cause])))
        if linked and study:
            links[i, 0] = f"{claim.source}.html#audit-and-rerun"
        if linked and study and claim.key:
            links[i, 2] = f"reference/code.html#{claim.source}-{claim.key.split('/')[0].replace('_', '-')}"
    page.table(anchor, caption, ["Where", "Printed", "Computed", "Verdict"], rows, links=links, notes=notes)


def conclude(page: Page, study: Study, *example: str) -> None:
    """End a source's chapter: its audit if the inputs are the published ones, how to rerun it, and its results."""
    results = {"source": study.name, "as_published": study.as_published, "parameters": asdict(study)}
    if study.as_published:
        found = audit(published_claims(study.name), study)
        counts = ", ".join(f"{count} “{verdict.replace('-', ' ')}”" for verdict, count in found.counts.items() if count)
        page.say(
            f"The verdicts on this source's {len(found.findings)} claims are {counts}. The [audit](audit) lists them."
        )
        if disagreements := [each for each in found.findings if each.disagrees]:
            findings_table(page, "disagreements", "Where the source and the recomputation disagree.", disagreements)
        results["claims"] = found.to_dict()["claims"]
    else:
        page.say("These inputs are not the publication's, so nothing here is compared with its printed values.")
    page.say("To rerun this chapter on other inputs (see [rerunning](reference/rerunning) for all of them):")
    page.command(shlex.join(["lifetest", "run", study.name, "-p", *example, "--out", f"_build/{study.name}"]))
    page.record(results | study.results())


def printed(study: Study) -> dict[str, str]:
    """What the source printed for each result key; nothing, if the inputs are not the source's."""
    return (
        {claim.key: claim.printed for claim in published_claims(study.name) if claim.key} if study.as_published else {}
    )
