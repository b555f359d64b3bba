"""What do these life data say?"""

from dataclasses import replace

from lifetest.answers.fit import cautions
from lifetest.answers.fit.comparison import compared
from lifetest.answers.fit.completion import completed, ends_on_a_tie, from_totals
from lifetest.answers.fit.parts import fit_parts
from lifetest.answers.fit.result import FitResult
from lifetest.answers.fit.summary import summarize
from lifetest.answers.request import Knowledge, Stopping, Texts, need, quantity_of_interest, refuse, stress_relation
from lifetest.answers.result import command
from lifetest.errors import InputError
from lifetest.files.options import Options
from lifetest.files.reading import Source, read_with
from lifetest.inference.estimation import Estimation
from lifetest.model.data import LifeData
from lifetest.model.relations import Relation
from lifetest.parameters import among
from lifetest.thresholds import LARGE_SAMPLE_FAILURES
from lifetest.vocabulary import INTERVAL, SIDE


@command
def fit(
    data: Source | None = None,
    *,
    distribution: str | None = None,
    shape: float | None = None,
    sigma: float | None = None,
    known_shape: bool = False,
    prior: Texts = (),
    time_unit: str | None = None,
    quantile: float | None = None,
    failing_by: float | None = None,
    mean: bool = False,
    level: float = 0.95,
    side: str | None = None,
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
    total_time: float | None = None,
    total_failures: int | None = None,
    seed: int = 1,
    steps: int | None = None,
    time: str | None = None,
    status: str | None = None,
    count: str | None = None,
    lower: str | None = None,
    upper: str | None = None,
    failed_value: str | None = None,
    ignore: Texts = (),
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
    entry: str | None = None,
    by: str | None = None,
    mode: str | None = None,
) -> FitResult:
    """Analyse life data.

    In Python, `data` may be a file, a DataFrame, an array of failure times, a CensoredData or a LifeData.
    Exponential life needs none, if `total_time` and `total_failures` are given.

    Returns
    -------
    FitResult
        The `estimate` with its interval, from `lower` to `upper`. Its methods answer further questions.

    Examples
    --------
    >>> import lifetest
    >>> round(lifetest.fit([10, 20, 60], distribution="exponential", mean=True).estimate)
    30
    """
    asked = locals() | {"known_shape": known_shape or bool(shape or sigma)}
    has_totals = total_time is not None or total_failures is not None
    asked["distribution"] = distribution or ("exponential" if has_totals else "weibull")
    knowledge, stopping, reading = among(Knowledge, asked), among(Stopping, asked), among(Options, asked)
    model, method = knowledge.model(posterior), INTERVAL.convert(interval) if interval else None
    quantity = quantity_of_interest(model.distribution, quantile, failing_by, mean)
    if model.bayesian:
        refuse("to a posterior, which has its own interval", interval=interval)
    if replacement:
        refuse("with --replacement, where the units' own lives are not known", compare=compare)
    if not (model.bayesian and relation):
        refuse("except to the posterior of an accelerated test", steps=steps)

    if has_totals:
        refuse("to totals, which do not show the distribution", compare=compare)
        reading.forbid("totals")
        life = from_totals(data is not None, total_time, total_failures, stopping, model.distribution)
        method = method or "calibrated"  # the chi-square interval, as handbooks have it
    elif data is None:
        raise InputError("`fit` needs data. Give a file, or for exponential life --total-time and --total-failures.")
    else:
        life = read_with(data, reading)
        life = life if stopping == Stopping() else completed(life, stopping, model.distribution)
    if life.stress is not None and model.bayesian:
        need("An accelerated test", relation=relation, use_stress=use_stress)
    tied = not (stop_time or stop_failures) and ends_on_a_tie(life)
    analysis = Estimation(
        life.merged() if model.bayesian else life,
        model,
        quantity,
        level,
        method=method or "likelihood",
        side=SIDE.convert(side) if side else None,
        by_clock=tied or (bool(stop_time) and life.failures not in (stop_failures, None if replacement else units)),
        relation=_relation(life, relation, temperature, use_stress),
        use_stress=use_stress,
        seed=seed,
        steps=steps,
    )
    warnings = list(life.warnings)
    if knowledge.known_shape and not known_shape:
        warnings.append("The shape that you gave was taken as known. Add --known-shape to say so.")
    warnings += cautions.of_units(life, time_unit, temperature)
    if tied and not model.bayesian and method in (None, "calibrated") and life.failures < LARGE_SAMPLE_FAILURES:
        warnings.append(
            "Several failures are recorded at the very time when the survivors left, as happens when times are "
            "rounded and a clock stops the test. The calibrated interval assumes so. If a failure stopped it, give "
            f"--stop-failures {life.failures}."
        )
    time_unit = time_unit or life.time_unit
    if life.labels:
        refuse("with --by or --mode, where no chain is run", steps=steps)
        result = fit_parts(analysis, time_unit)
    else:
        result = summarize(analysis, time_unit, beside=method is None)
        result = cautions.worded(result if life.has_lives else result.updated(units=units))
    return replace(result, warnings=(*warnings, *result.warnings), comparison=compared(analysis) if compare else ())


def _relation(life: LifeData, relation: str | None, temperature: str | None, use: float | None) -> Relation | None:
    if life.stress is None:
        remedy = "Name it with --stress COLUMN"
        refuse("without a column of stresses", remedy, relation=relation, use_stress=use, temperature=temperature)
        return None
    need("An accelerated test", relation=relation)
    assert relation
    return stress_relation(relation, temperature or (life.stress_unit if relation == "arrhenius" else None))
