"""Posterior moments of a quantity for a batch of data sets, by nested quadrature: mu inside any slope inside
log sigma. No Markov chain is run."""

import numpy as np
from scipy import special

from lifetest.inference.conjugate import Conjugate
from lifetest.inference.existence import exists
from lifetest.inference.log_posterior import LogPosterior
from lifetest.inference.model import Model
from lifetest.inference.quadrature import integrate
from lifetest.model.batch import Batch
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile, Quantity
from lifetest.numerics import Array, ignore_float_errors


@ignore_float_errors
def moments(model: Model, batch: Batch, quantity: Quantity) -> tuple[Array, Array]:
    """The posterior mean and standard deviation of a quantity on its working scale; NaN where there are none."""
    priors = model.priors or Priors()
    has_own_prior = priors.life and isinstance(quantity, Quantile) and quantity.value(0, 1) == priors.anchor
    grows_with_sigma = quantity.is_time and not has_own_prior
    found = np.flatnonzero(exists(model, batch, moments=2 if grows_with_sigma else 0))
    result = np.full((2, batch.tests), np.nan)
    if len(found):
        result[:, found] = _moments(model, batch.some(found), quantity)
    return result[0], result[1]


def _moments(model: Model, batch: Batch, quantity: Quantity) -> tuple[Array, Array]:
    if quantity.is_time and (closed := Conjugate.of(model, batch)):
        mu = closed.location - closed.sigma * special.digamma(closed.shape)
        return quantity.value(mu, closed.sigma), closed.sigma * np.sqrt(special.zeta(2, closed.shape))
    posterior = LogPosterior(model, batch, quantity)
    if model.sigma:
        whole = posterior.along_spread(posterior.spread_peak.centre[None], np.arange(batch.tests), -np.inf)
    else:
        whole = integrate(posterior.along_spread, *posterior.spread_peak)
    return whole.mean.ravel(), np.sqrt(whole.variance).ravel()
