"""The same data under each distribution, side by side."""

import numpy as np

from lifetest.answers.fit.rows import Candidate, as_fields
from lifetest.answers.fit.summary import NO_INTERVAL, asked_interval
from lifetest.errors import InputError
from lifetest.inference.estimation import Estimation
from lifetest.inference.parts import Parts
from lifetest.model.distributions import DISTRIBUTIONS
from lifetest.numerics import Array, ignore_float_errors


def _fitted(analysis: Estimation) -> tuple[Array, Array]:
    """The log-likelihood of each part of the data, and the interval of the whole if it has one."""
    if not analysis.data.labels:
        analysis.require_estimate()
        return np.array([analysis.loglik]), asked_interval(analysis)
    parts = Parts(analysis)
    jacobians = analysis.distribution.logarithmic * parts.samples.map(lambda batch: batch.exact_sum)
    return parts.fitted.loglik - jacobians, parts.system(analysis.quantity)[0] if parts.are_modes else NO_INTERVAL


@ignore_float_errors
def compared(analysis: Estimation) -> tuple[Candidate, ...]:
    """Each distribution, best first by Akaike's criterion, on the parts of the data that all of them can fit."""
    fits, found = {}, []
    for name, distribution in DISTRIBUTIONS.items():
        try:
            fits[name] = _fitted(analysis.under(distribution))
        except InputError as error:
            found.append(Candidate(name, problem=str(error).split(". ")[0]))
    kept = np.isfinite([logliks for logliks, _ in fits.values()]).all(axis=0)
    for name, (logliks, interval) in fits.items():
        loglik = float(logliks[kept].sum())
        parameters = int(kept.sum()) * (1 + (not DISTRIBUTIONS[name].sigma) + bool(analysis.relation))
        if parameters:
            found.append(Candidate(name, loglik, 2 * (parameters - loglik), **as_fields(interval), problem=None))
        else:
            found.append(Candidate(name, problem="no part can be fitted by every distribution"))
    return tuple(sorted(found, key=lambda each: np.inf if each.aic is None else each.aic))
