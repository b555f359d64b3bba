"""Prior, likelihood and posterior in one picture, each scaled to its peak. The likelihood is profiled."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes

from lifetest.inference.estimation import Estimation
from lifetest.inference.likelihood import loglik
from lifetest.inference.mle import estimate
from lifetest.inference.model import Model
from lifetest.inference.posterior import Density
from lifetest.inference.profile import deviance
from lifetest.inference.sampling import kernel_density
from lifetest.model.distributions import Parameters
from lifetest.model.marginals import Marginal
from lifetest.model.quantities import LogSigma, Quantile, Quantity
from lifetest.numerics import Array, ValueAndError, ignore_float_errors
from lifetest.plots.style import curves, legend_below


@ignore_float_errors
def prior_and_posterior(work: Estimation) -> list[Axes]:
    """A panel for life, one for sigma unless it is known, and one for any slope."""
    priors, distribution = work.model.stated, work.distribution
    life = Quantile.at(distribution, priors.anchor) if priors.life else Quantile(distribution, work.fraction)
    panels = [_of_quantity(work, f"Life by which {100 * life.p:.3g}% fail", life, priors.life)]
    if not work.model.sigma:
        panels.append(_of_quantity(work, "Sigma", LogSigma(distribution), priors.spread))
    return [*panels, _slope(work)] if work.relation else panels


def _of_quantity(work: Estimation, label: str, quantity: Quantity, prior: Marginal | None) -> Axes:
    def likelihood(value: float) -> Array:
        if isinstance(quantity, LogSigma):
            return estimate(Model(quantity.distribution, float(np.exp(value))), work.batch).loglik
        if work.has_estimate:
            return -deviance(work.model, work.batch, work.fitted, quantity, np.array([value])) / 2
        # There is no fit to profile from: hold the spread at its prior median.
        sigma = work.model.sigma or work.model.stated.central_sigma or np.nan
        return loglik(work.model.family, work.batch, Parameters(quantity.location(value, sigma), sigma, np.nan))

    density = work.posterior.density(quantity)
    return _panel(work, label, prior, likelihood, work.fitted.of(quantity), density, quantity.relative)


def _slope(work: Estimation) -> Axes:
    assert work.chain
    fitted = work.fitted.life.slope, work.fitted.covariance[2, 2] ** 0.5

    def likelihood(value: float) -> Array:
        return estimate(work.model, work.batch.at_use(value)).loglik

    prior, shape = work.model.stated.slope, kernel_density(work.chain.life.slope)
    return _panel(work, "Slope", prior, likelihood, fitted, shape, log=False)


def _panel(
    work: Estimation,
    label: str,
    prior: Marginal | None,
    likelihood: Callable[[float], Array],
    fitted: ValueAndError,
    posterior: Density,
    log: bool,
) -> Axes:
    """`fitted` is the estimate from the data alone and its standard error, so that the likelihood's peak is in view."""
    where, density = posterior
    peak = fitted[0] + fitted[1] * np.linspace(-2, 2, 17)
    reach = [where[0], where[-1], *peak, *(prior.at_score(np.array([-2.8, 2.8])) if prior else ())]
    low, high = np.nanmin(reach), np.nanmax(reach)
    x = np.linspace(low - (high - low) / 10, high + (high - low) / 10, 300)
    coarse = np.union1d(x[:: 6 if work.batch.size < 1000 else 40], peak[np.isfinite(peak)])
    height = np.ravel([likelihood(value) for value in coarse])
    series = {"posterior": (where, density / density.max())}
    if prior:
        series["prior"] = (x, np.exp(prior.logpdf(x) - prior.logpdf(x).max()))
    else:
        series["prior (flat)"] = (x, np.full_like(x, 0.1))
    if np.isfinite(height).any():
        series["likelihood"] = (coarse, np.exp(height - np.nanmax(height)))
    shown = {name: (np.exp(at) if log else at, y) for name, (at, y) in series.items()}
    axes = curves(shown, label, "Height, relative to the peak", log="x" if log else "", ylim=(0, 1.05))
    legend_below(axes, None, 3)
    return axes
