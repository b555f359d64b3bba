"""Posterior moments of a quantity for a batch of data sets, by nested quadrature: mu inside log sigma inside
the slope. No Markov chain is run."""

import numpy as np
from scipy import special

from lifetest.inference.conjugate import Conjugate
from lifetest.inference.existence import exists
from lifetest.inference.log_posterior import LogPosterior, combine
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.quadrature import Moments, integrate
from lifetest.model.batch import Batch
from lifetest.model.priors import Priors
from lifetest.model.quantities import Quantile, Quantity
from lifetest.numerics import Array, Index, Values, ignore_float_errors


@ignore_float_errors
def moments(model: Model, batch: Batch, quantity: Quantity) -> tuple[Array, Array]:
    """The posterior mean and standard deviation of a quantity on its working scale; NaN where there are none."""
    priors = model.priors or Priors()
    anchored = priors.life and isinstance(quantity, Quantile) and quantity.value(0, 1) == priors.anchor
    found = np.flatnonzero(exists(model, batch, moments=0 if anchored or not quantity.is_time else 2))
    result = np.full((2, batch.tests), np.nan)
    if len(found):
        batch = batch if len(found) == batch.tests else batch.take(found)
        if quantity.is_time and (closed := Conjugate.of(model, batch)):
            mu = closed.location - closed.sigma * special.digamma(closed.shape)
            result[:, found] = quantity.value(mu, closed.sigma), closed.log_sd
        else:
            whole = (_over_slope if batch.accelerated else _over_spread)(model, batch, quantity, -np.inf)
            result[:, found] = whole.mean, np.sqrt(whole.variance)
    return result[0], result[1]


def _over_slope(model: Model, batch: Batch, quantity: Quantity, reference: Values | None) -> Moments:
    prior = (model.priors or Priors()).slope

    def integrand(slopes: Array, tests: Index, reference: Array | None) -> Moments:
        parts, some = [], batch.take(tests)
        for slope in slopes:
            log = prior.logpdf(slope) if prior else 0
            part = _over_spread(model, some.at_use(slope), quantity, None if reference is None else reference - log)
            parts.append(np.broadcast_arrays(part.log_mass + log, part.mean, part.variance))
        return Moments(*np.swapaxes(parts, 0, 1))

    fitted = estimate(model, batch)
    known = np.isfinite(fitted.life.slope)
    centre, precision = np.where(known, fitted.life.slope, 0), np.where(known, 1 / fitted.covariance[2, 2], 1e-6)
    return integrate(integrand, *combine(centre, precision, prior), reference)


def _over_spread(model: Model, batch: Batch, quantity: Quantity, reference: Values | None) -> Moments:
    density = LogPosterior(model, batch, quantity)
    centre, width = density.spread_guess
    if model.sigma:
        return Moments(*(each[0] for each in density.over_mu(centre[None], np.arange(batch.tests), reference)))
    return integrate(density.over_mu, centre, width, reference)
