"""What do these life data say?"""

from collections.abc import Sequence
from typing import Any

from lifetest.answers import stated
from lifetest.answers.estimation import Estimation
from lifetest.answers.fit_report import FitResult, report
from lifetest.answers.hybrid import completed
from lifetest.answers.vocabulary import VOCABULARY
from lifetest.errors import InputError
from lifetest.parameters import checked, flag


@checked(VOCABULARY)
def fit(
    data: Any,
    *,
    distribution: str = "weibull",
    shape: float | None = None,
    sigma: float | None = None,
    known_shape: bool = False,
    prior: str | Sequence[str] = (),
    quantile: float | None = None,
    failing_by: float | None = None,
    mean: bool = False,
    level: float = 0.95,
    interval: str | None = None,
    posterior: bool = False,
    compare: bool = False,
    stress: str | None = None,
    relation: str | None = None,
    temperature: str | None = None,
    use_stress: float | None = None,
    units: int | None = None,
    stop_time: float | None = None,
    stop_failures: int | None = None,
    replacement: bool = False,
    seed: int = 1,
    steps: int | None = None,
    time: str | None = None,
    status: str | None = None,
    count: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    failed_value: str | None = None,
    ignore: str | Sequence[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    start: str | None = None,
    end: str | None = None,
    until: str | None = None,
    dates: str | None = None,
    layout: str | None = None,
    codes: str | None = None,
    failures: str | None = None,
    survivors: str | None = None,
    inspected: str | None = None,
) -> FitResult:
    """Analyse life data: a file, a DataFrame, an array of failure times, a CensoredData or a LifeData."""
    given = stated.Stated(**locals())
    notes = []
    if given.given("shape", "sigma") and not known_shape:
        given.known_shape = True
        notes.append("The shape that you gave was taken as known. Add --known-shape to say so.")
    model = stated.model(given)
    if replacement:
        given.refuse(("compare",), "with --replacement, where the units' own lives are not known")
    if not (model.bayesian and relation):
        given.refuse(("steps",), "except to the posterior of an accelerated test")
    quantity = stated.quantity(given, model.distribution)
    life = stated.life_data(given, data)
    if given.given("units", "stop_time", "stop_failures", "replacement"):
        life = completed(life, given)
    law = None
    if life.stress is not None:
        given.need(("relation",) + ("use_stress",) * model.bayesian, "An accelerated test")
        law = stated.relation(given)
        if use_stress is None:
            notes.append("There is no --use-stress, so the model is fitted but no life is estimated.")
    else:
        for name in given.given("relation", "use_stress", "temperature"):
            raise InputError(f"{flag(name)} does not apply without a column of stresses. Name it with --stress COLUMN.")
    life = life.merged() if model.bayesian else life
    work = Estimation(life, model, quantity, level, interval == "wald", law, use_stress, seed, steps)
    return report(work, given, notes)
